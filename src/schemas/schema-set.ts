import { reachable, nodesThatReach } from '../json/graph.js';
import type { Extent } from '../json/measure.js';
import { parseReference } from '../json/pointer.js';
import { isObject, setOwn, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { isTooLarge } from './bounds.js';
import type { Direction } from './parts.js';
import { Inliner } from './inliner.js';
import { addressOf, Translator, type Translation, type TranslatorSettings } from './translator.js';

export type SchemaSettings = Omit<TranslatorSettings, 'direction'>;

/** The name in `#/$defs/Pet`. */
const nameAt = (address: string): string => parseReference(address)[1]!;

/** A boolean schema as an object, which can take `$defs` beside it. */
export function asObjectSchema(schema: Json): JsonObject {
  if (isObject(schema)) return schema;
  return schema ? {} : { not: {} };
}

/** Makes schemas that stand alone: references are inlined, and those on a cycle go under the schema's own `$defs`. */
export class StandaloneSchemas {
  readonly #translator: Translator;
  readonly #inliner: Inliner;

  constructor(settings: SchemaSettings, direction: Direction | undefined) {
    const translator = new Translator({ ...settings, direction });
    this.#translator = translator;
    const modelAt = (address: string): Model => settings.models.named(nameAt(address))!;
    this.#inliner = new Inliner({
      isReference: (value) => translator.isReference(value),
      isSchema: () => true,
      target: (address) => translator.model(modelAt(address)).schema,
    });
  }

  /** A schema that can be printed: if inlining is too much, every model that it uses goes under its `$defs`. */
  printable(written: Json): JsonObject {
    const { schema, extent } = this.of(written);
    if (!isTooLarge(extent)) return schema;
    const { schema: root, uses } = this.#translator.translate(written);
    const models = [...reachable(uses, (model) => this.#translator.model(model).uses)];
    return {
      ...asObjectSchema(root),
      $defs: Object.fromEntries(models.map((model) => [model.name, this.#translator.model(model).schema])),
    };
  }

  /** The result shares its parts with others, and is cheap however large it would print. */
  of(written: Json): { schema: JsonObject; extent: Extent } {
    const translated = this.#translator.translate(written).schema;
    let schema = asObjectSchema(this.#inliner.inline(translated));
    const remaining = [...this.#inliner.remaining(translated)];
    if (remaining.length) {
      const $defs = Object.fromEntries(remaining.map(([address, target]) => [nameAt(address), target]));
      schema = { ...schema, $defs };
    }
    return { schema, extent: this.#inliner.measure(schema) };
  }
}

/** Makes schemas that point into one `$defs`. A model that differs by direction is in there twice. */
export class SharedSchemas {
  readonly #models: Models;
  readonly #translators: Record<Direction, Translator>;
  readonly #roots: Record<Direction, Translation[]> = { request: [], response: [] };

  constructor(settings: SchemaSettings) {
    this.#models = settings.models;
    const create = (direction: Direction): Translator => new Translator({ ...settings, direction });
    this.#translators = { request: create('request'), response: create('response') };
  }

  /** The schema is complete only after `finish`. */
  add(written: Json, direction: Direction): JsonObject {
    const translation = this.#translators[direction].translate(written);
    this.#roots[direction].push(translation);
    return asObjectSchema(translation.schema);
  }

  /** Returns the `$defs`. */
  finish(): JsonObject {
    const { request, response } = this.#translators;
    const usedIn = (direction: Direction): Set<Model> =>
      reachable(
        this.#roots[direction].flatMap(({ uses }) => uses),
        (model) => this.#translators[direction].model(model).uses,
      );
    const sent = usedIn('request');
    const received = usedIn('response');
    const both = [...sent].filter((model) => received.has(model));
    const directed = both.filter((model) => request.model(model).isDirected || response.model(model).isDirected);

    // A model that differs by direction, or uses one that does, needs a second name for its request form.
    const requestNames = new Map<Model, string>();
    for (const model of nodesThatReach(directed, both, (from) => request.model(from).uses)) {
      let name = `${model.name}.request`;
      while (this.#models.named(name)) name += '_';
      requestNames.set(model, name);
    }
    for (const [reference, model] of request.references) {
      const name = requestNames.get(model);
      if (name !== undefined) (reference as JsonObject).$ref = addressOf(name);
    }

    const definitions: JsonObject = {};
    for (const model of this.#models.all) {
      if (received.has(model)) setOwn(definitions, model.name, response.model(model).schema);
      const name = received.has(model) ? requestNames.get(model) : model.name;
      if (sent.has(model) && name !== undefined) setOwn(definitions, name, request.model(model).schema);
    }
    return definitions;
  }
}
