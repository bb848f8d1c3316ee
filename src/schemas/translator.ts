import { toReference } from '../json/pointer.js';
import type { Reference } from '../json/references.js';
import {
  asArray,
  asObject,
  asStrings,
  filterKeys,
  isObject,
  mapChildren,
  type Json,
  type JsonObject,
} from '../json/value.js';
import { inPlaceOf } from '../spec/siblings.js';
import type { Dialect, Model, Models } from '../model/api.js';
import { ABSENT_FROM, isFlagged, partsOf, type Direction } from './parts.js';
import { admitNull, translateKeywords } from './keywords.js';
import { IN_PLACE, mapSubschemas } from './subschemas.js';

/** A schema as JSON Schema, with references into `$defs`. */
export interface Translation {
  schema: Json;
  uses: Model[];
  /** Whether it differs from what is written because of its direction, leaving aside the models it uses. */
  isDirected: boolean;
}

export interface TranslatorSettings {
  models: Models;
  dialect: Dialect;
  /** Absent for a schema that keeps all that it requires. */
  direction: Direction | undefined;
  /** What stands for a reference to something other than a model. Any other value is returned as it is. */
  inlineOther: (value: Json) => Json;
  /** Applied to each schema before it is translated. */
  rewrite?: (schema: JsonObject) => JsonObject;
}

const NONE: ReadonlySet<string> = new Set();
const DEEPEST_COPY = 20;

export const addressOf = (name: string): string => toReference(['$defs', name]);

/** Whether a schema may require properties, itself or through its parts. Only then do the absent ones matter. */
function mayRequire(schema: JsonObject): boolean {
  if (schema.$ref && schema.properties) return true;
  return Boolean(schema.required ?? schema.allOf ?? schema.anyOf ?? schema.oneOf ?? schema.if);
}

/** Turns the spec's schemas into real JSON Schema for one direction. What needs no translation stays as written. */
export class Translator {
  /** The references that it made, and the model of each. */
  readonly references = new Map<Json, Model>();
  readonly #settings: TranslatorSettings;
  readonly #models = new Map<Model, Translation>();
  readonly #addresses = new Map<Model, string>();
  readonly #absent = new Map<JsonObject, string[]>();
  readonly #specializing = new Set<Model>();
  #current: Translation = { schema: {}, uses: [], isDirected: false };

  constructor(settings: TranslatorSettings) {
    this.#settings = settings;
  }

  isReference(value: Json): value is Reference {
    return this.references.has(value);
  }

  translate(schema: Json): Translation {
    const translation: Translation = { schema, uses: [], isDirected: false };
    this.#current = translation;
    translation.schema = this.#convert(schema, NONE);
    return translation;
  }

  model(model: Model): Translation {
    if (!this.#models.has(model)) this.#models.set(model, this.translate(model.schema));
    return this.#models.get(model)!;
  }

  /** `inherited` are the properties that a schema around this one keeps out of the direction. */
  #convert(given: Json, inherited: ReadonlySet<string>): Json {
    if (!isObject(given)) return typeof given === 'boolean' ? given : {};
    const { models, dialect, rewrite } = this.#settings;
    const written = rewrite?.(given) ?? given;
    const absent = mayRequire(written) ? this.#absentProperties(written, inherited) : inherited;

    let schema = translateKeywords(this.#withoutRequiring(written, absent), dialect);
    schema = mapSubschemas(schema, (inner, keyword) => this.#convert(inner, IN_PLACE.has(keyword) ? absent : NONE));
    schema = mapChildren(schema, (value, key) =>
      typeof value === 'object' && key.startsWith('x-') ? this.#convertExtension(value) : value,
    );
    if (schema.$ref === undefined) return admitNull(schema);

    const target = models.targetOf(written);
    if (!target) return admitNull(filterKeys(schema, (key) => key !== '$ref'));
    if (this.#requiresAny(target, absent)) {
      // The model requires what this use of it rules out, so this use needs a copy of its own.
      this.#specializing.add(target);
      const copy = this.#convert(target.schema, absent);
      this.#specializing.delete(target);
      return admitNull(inPlaceOf(schema, copy, true) as JsonObject);
    }

    if (!this.#addresses.has(target)) this.#addresses.set(target, addressOf(target.name));
    const result = admitNull({ ...schema, $ref: this.#addresses.get(target)! });
    // Admitting null moves a reference into the first member of an `anyOf`.
    const reference = '$ref' in result ? result : asArray(result.anyOf)[0]!;
    this.references.set(reference, target);
    this.#current.uses.push(target);
    return result;
  }

  /** A reference in an extension must lead somewhere in the result too. */
  #convertExtension = (value: Json): Json => {
    if (this.#settings.models.targetOf(value)) return this.#convert(value, NONE);
    const inlined = this.#settings.inlineOther(value);
    return inlined === value ? mapChildren(value, this.#convertExtension) : inlined;
  };

  #withoutRequiring(schema: JsonObject, absent: ReadonlySet<string>): JsonObject {
    if (!absent.size || !asStrings(schema.required).some((name) => absent.has(name))) return schema;
    this.#current.isDirected = true;
    const required = asStrings(schema.required).filter((name) => !absent.has(name));
    return required.length ? { ...schema, required } : filterKeys(schema, (key) => key !== 'required');
  }

  /** The inherited names, and those of the properties that a schema's parts keep out of the direction. */
  #absentProperties(schema: Json, inherited: ReadonlySet<string>): ReadonlySet<string> {
    const { models, direction } = this.#settings;
    if (!direction) return NONE;
    const names = partsOf(schema, models).flatMap((part) => this.#absentIn(part, direction));
    return names.length ? new Set([...inherited, ...names]) : inherited;
  }

  #absentIn(part: JsonObject, direction: Direction): string[] {
    const known = this.#absent.get(part);
    if (known) return known;
    const properties = asObject(part.properties);
    const flag = ABSENT_FROM[direction];
    const names = Object.keys(properties).filter((name) => isFlagged(properties[name], flag, this.#settings.models));
    this.#absent.set(part, names);
    return names;
  }

  #requiresAny(target: Model, names: ReadonlySet<string>): boolean {
    if (!names.size || this.#specializing.has(target) || this.#specializing.size > DEEPEST_COPY) return false;
    const own = this.#absentProperties(target.schema, NONE);
    const required = partsOf(target.schema, this.#settings.models).flatMap((part) => asStrings(part.required));
    return required.some((name) => names.has(name) && !own.has(name));
  }
}
