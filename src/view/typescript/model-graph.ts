import { Components, reachable, reaching } from '../../json/graph.js';
import { asArray, asObject, isObject, type Json } from '../../json/value.js';
import type { Api, Content, Model, Operation, Schema } from '../../model/api.js';
import { choicesOf, type Direction } from '../../schemas/compose.js';
import { visitSchemas } from '../../schemas/subschemas.js';

const ofContents = (contents: Content[]): (Schema | undefined)[] =>
  contents.flatMap(({ schema, itemSchema }) => [schema, itemSchema]);

function schemasOf({ parameters, body, responses }: Operation, direction: Direction): (Schema | undefined)[] {
  if (direction === 'request') return [...parameters.map(({ schema }) => schema), ...ofContents(body?.contents ?? [])];
  return responses.flatMap(({ contents, headers }) => [
    ...ofContents(contents),
    ...headers.map(({ schema }) => schema),
  ]);
}

/** What the references between models mean for their types. */
export class ModelGraph {
  /** Models that are both sent and received, and differ between the two. Each needs a second type. */
  readonly twoWay = new Set<Model>();
  readonly #api: Api;
  readonly #directions = new Map<Model, Direction>();
  readonly #aliases = new Components<Model>((model) => this.#direct(model.schema, true));
  readonly #unions = new Components<Model>((model) => this.#direct(model.schema, false));

  constructor(api: Api) {
    this.#api = api;
    const { models } = api;
    const flagged = new Set<Model>();
    const scan = (root: Json | undefined, owner?: Model): Model[] => {
      const uses: Model[] = [];
      visitSchemas(root, (schema) => {
        const target = schema.$ref === undefined ? undefined : models.targetOf(schema);
        if (target) uses.push(target);
        if (owner && (schema.readOnly === true || schema.writeOnly === true) && schema !== root) flagged.add(owner);
      });
      return uses;
    };
    const edges = new Map(models.all.map((model) => [model, scan(model.schema, model)]));
    const usesOf = (model: Model): Model[] => edges.get(model)!;
    // A model that is readOnly as a whole changes those that have it as a property.
    const isFlaggedWhole = ({ schema }: Model): boolean =>
      asObject(schema).readOnly === true || asObject(schema).writeOnly === true;
    for (const model of models.all) if (usesOf(model).some(isFlaggedWhole)) flagged.add(model);
    if (!flagged.size) return;

    const operations = [...api.operations, ...api.webhooks];
    const usedIn = (direction: Direction): Set<Model> =>
      reachable(
        operations.flatMap((operation) => schemasOf(operation, direction).flatMap((schema) => scan(schema))),
        usesOf,
      );
    const [sent, received] = [usedIn('request'), usedIn('response')];
    for (const model of reaching(flagged, models.all, usesOf)) {
      if (sent.has(model) && received.has(model)) this.twoWay.add(model);
      if (sent.has(model) || received.has(model))
        this.#directions.set(model, received.has(model) ? 'response' : 'request');
    }
  }

  /** The direction that a model's main type describes. With none, it has all of its properties. */
  directionOf(model: Model): Direction | undefined {
    return this.#directions.get(model);
  }

  /** Whether naming `target` at the top of `owner`'s type would make an alias circular, which TypeScript forbids. */
  isCircular(owner: Model, target: Model, asChoice: boolean): boolean {
    const components = asChoice ? this.#unions : this.#aliases;
    Array.from(components.explore(owner));
    return components.areTogether(owner, target);
  }

  /** The models named at the top of a schema's type: all of them, or only those that are choices. */
  #direct(schema: Json | undefined, includesParts: boolean, isChoice = false): Model[] {
    if (!isObject(schema)) return [];
    const target = this.#api.models.targetOf(schema);
    const choices = [...choicesOf(schema), ...(schema.oneOf ? asArray(schema.anyOf) : [])];
    return [
      ...(target && (includesParts || isChoice) ? [target] : []),
      ...asArray(schema.allOf).flatMap((part) => this.#direct(part, includesParts, isChoice)),
      ...choices.flatMap((choice) => this.#direct(choice, includesParts, true)),
    ];
  }
}
