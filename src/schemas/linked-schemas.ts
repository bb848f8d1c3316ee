// Schemas that refer to each other's files.
import { nodesThatReach } from '../json/graph.js';
import { memoize } from '../json/lazy.js';
import { stringify } from '../json/stringify.js';
import { asString, filterKeys, isObject, mapChildren, type Json, type JsonObject } from '../json/value.js';
import type { Dialect, Model } from '../model/api.js';
import type { Direction } from './parts.js';
import { asObjectSchema, type SchemaSettings } from './schema-set.js';
import { mapSubschemas } from './subschemas.js';
import { Translator } from './translator.js';

/** Gives the reference to a model's file. `form` is absent if the model as it is written will do. */
export type Locate = (model: Model, form: Direction | undefined) => string;

const DIALECT_URLS: Record<Dialect, string> = {
  'draft-04': 'http://json-schema.org/draft-04/schema#',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
};

/** With one of these, references would no longer be relative to the file. */
const IDENTIFIERS = ['id', '$id'];

/** Ajv takes an `id` inside `example` for that of a schema, and refuses two that are the same. It looks into no list. */
function withExampleInList(schema: JsonObject, dialect: Dialect): JsonObject {
  const { example, examples = [] } = schema;
  if (!isObject(example) || !Array.isArray(examples)) return schema;
  const identifier = dialect === 'draft-04' ? '"id":"' : '"$id":"';
  if (!stringify(example).includes(identifier)) return schema;
  return { ...filterKeys(schema, (keyword) => keyword !== 'example'), examples: [example, ...examples] };
}

export class LinkedSchemas {
  readonly #settings: SchemaSettings;

  readonly #translatorFor = memoize(
    (direction: Direction | undefined) => new Translator({ ...this.#settings, direction }),
  );

  /** The models that `readOnly` or `writeOnly` change in a direction, and those that use such a model. */
  readonly #changedIn = memoize((direction: Direction): Set<Model> => {
    const { all } = this.#settings.models;
    const translator = this.#translatorFor(direction);
    const directed = all.filter((model) => translator.model(model).isDirected);
    return nodesThatReach(directed, all, (model) => translator.model(model).uses);
  });

  constructor(settings: SchemaSettings) {
    this.#settings = settings;
  }

  /** A schema of the spec as JSON Schema, with references to files. */
  link(written: Json, direction: Direction | undefined, locate: Locate): JsonObject {
    const translator = this.#translatorFor(direction);
    const referenceTo = (model: Model): string =>
      locate(model, direction && this.#changedIn(direction).has(model) ? direction : undefined);

    // This also reaches the references in extensions, and leaves a `$ref` in an example alone.
    const relink = (value: Json): Json => {
      if (typeof value !== 'object' || !value) return value;
      const model = translator.references.get(value);
      const inner = mapChildren(value, relink);
      return model ? { ...(inner as JsonObject), $ref: referenceTo(model) } : inner;
    };
    return asObjectSchema(this.#detach(relink(translator.translate(written).schema), referenceTo));
  }

  /** A linked schema as the whole of a file. */
  document(schema: JsonObject): JsonObject {
    const { dialect } = this.#settings;
    const $schema = DIALECT_URLS[dialect];
    if (dialect !== 'draft-04' || schema.$ref === undefined) return { $schema, ...schema };
    // Draft 4 ignores all that stands beside a reference, even `$schema`.
    const { $ref, ...annotations } = schema;
    return { $schema, ...annotations, allOf: [{ $ref }] };
  }

  /** Mends what, apart from references, ties a schema to its place in the spec. */
  #detach(written: Json, referenceTo: (model: Model) => string): Json {
    if (!isObject(written)) return written;
    const inner = mapSubschemas(written, (subschema) => this.#detach(subschema, referenceTo));
    const anonymous = filterKeys(inner, (keyword) => !IDENTIFIERS.includes(keyword));
    const schema = withExampleInList(anonymous, this.#settings.dialect);
    if (!isObject(schema.discriminator)) return schema;

    const relinkChoice = (choice: Json): Json => {
      const model = this.#settings.models.named(asString(choice) ?? '');
      return model ? referenceTo(model) : choice;
    };
    const discriminator = mapChildren(schema.discriminator, (value, key) => {
      if (key === 'mapping') return mapChildren(value, relinkChoice);
      return key === 'defaultMapping' ? relinkChoice(value) : value;
    });
    return { ...schema, discriminator };
  }
}
