// https://spec.openapis.org/oas/v3.1.1#discriminator-object
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { partsOf, valuesOf } from './compose.js';

/** A property that tells which model a value is, and the values that mean one model. */
export interface Marking {
  property: string;
  values: string[];
}

export function discriminatorProperty({ discriminator }: JsonObject): string | undefined {
  return asString(discriminator) ?? asString(asObject(discriminator).propertyName);
}

/** Works out which value of a discriminator means which model. */
export class Discriminators {
  readonly #models: Models;
  readonly #mappings = new Map<JsonObject, Map<Model, string[]>>();
  #inherited: Map<Model, Marking> | undefined;

  constructor(models: Models) {
    this.#models = models;
  }

  /** The marking of one of the choices of a schema with a discriminator. */
  ofChoice(parent: JsonObject, choice: Json): Marking | undefined {
    const property = discriminatorProperty(parent);
    const model = this.#models.targetOf(choice);
    if (property === undefined || !model) return undefined;
    const fallback = asString(asObject(parent.discriminator).defaultMapping);
    if (fallback !== undefined && this.#models.named(fallback) === model) return undefined;
    return this.#marking(model, property, [parent]);
  }

  /** The marking of a model that extends one with a discriminator. Its descendants are of its kind too. */
  ofModel(model: Model): Marking | undefined {
    return (this.#inherited ??= this.#findInherited()).get(model);
  }

  #findInherited(): Map<Model, Marking> {
    const markings = new Map<Model, Marking>();
    const { all } = this.#models;
    if (!all.some(({ schema }) => asObject(schema).discriminator)) return markings;
    const bySchema = new Map<Json, Model>(all.map((model) => [model.schema, model]));
    const lineages: [Marking, JsonObject[]][] = [];
    for (const model of all.filter(
      ({ schema, origin }) => origin !== 'part' && asArray(asObject(schema).allOf).length,
    )) {
      const ancestors = partsOf(model.schema, this.#models).filter(
        (part) => part !== model.schema && bySchema.has(part),
      );
      const property = ancestors.map(discriminatorProperty).find((name) => name !== undefined);
      const parents = [...ancestors, asObject(model.schema)].filter((part) => discriminatorProperty(part) === property);
      const marking = property === undefined ? undefined : this.#marking(model, property, parents);
      if (!marking) continue;
      markings.set(model, { ...marking, values: [...marking.values] });
      lineages.push([marking, ancestors]);
    }
    for (const [{ values }, ancestors] of lineages) {
      for (const ancestor of ancestors) markings.get(bySchema.get(ancestor)!)?.values.push(...values);
    }
    return markings;
  }

  #marking(model: Model, property: string, parents: JsonObject[]): Marking | undefined {
    const mapped = [...new Set(parents.flatMap((parent) => this.#mapping(parent).get(model) ?? []))];
    const { 'x-ms-discriminator-value': azure, 'x-discriminator-value': own } = asObject(model.schema);
    const wanted = mapped.length ? mapped : [asString(own ?? azure) ?? model.name];
    // A model that lists its own values knows better than a name that was only implied.
    const declarations = partsOf(model.schema, this.#models).flatMap((part) =>
      partsOf(asObject(part.properties)[property], this.#models),
    );
    const listed = valuesOf(declarations);
    const isText = declarations.every(({ type }) => type === undefined || [type].flat().includes('string'));
    const values = listed ? wanted.filter((value) => listed.includes(value)) : wanted;
    return isText && values.length && values.length !== listed?.length ? { property, values } : undefined;
  }

  #mapping(parent: JsonObject): Map<Model, string[]> {
    let mapping = this.#mappings.get(parent);
    if (mapping) return mapping;
    this.#mappings.set(parent, (mapping = new Map<Model, string[]>()));
    for (const [value, target] of Object.entries(asObject(asObject(parent.discriminator).mapping))) {
      const model = this.#models.named(asString(target) ?? '');
      if (model) mapping.set(model, [...(mapping.get(model) ?? []), value]);
    }
    return mapping;
  }
}
