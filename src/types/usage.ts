// Where models are used. This reads only references and flags, so that it costs little for a whole API.
import { reachable, nodesThatReach } from '../json/graph.js';
import { memoize, once } from '../json/lazy.js';
import { asObject, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Api, Content, Model, Operation, Parameter, Schema } from '../model/api.js';
import { isJson, isMultipart, isStream, isUrlEncoded, isWildcard } from '../model/media-types.js';
import type { Direction } from '../schemas/parts.js';
import { forEachSubschema, IN_PLACE, visitSchemas } from '../schemas/subschemas.js';

/** How a value travels: as a multipart body, as one part or a whole body that may be bytes, or as data. */
export type Medium = 'multipart' | 'part' | 'data';

export interface References {
  all: Model[];
  /** Those that stand for a value of their own, such as a property, rather than being extended or listed. */
  asValues: Model[];
}

function schemasOf({ parameters, body, responses }: Operation, direction: Direction): (Schema | undefined)[] {
  const schemas: (Schema | undefined)[] = [];
  const addContent = ({ schema, itemSchema }: Content): unknown => schemas.push(schema, itemSchema);
  const addParameter = ({ schema }: Parameter): unknown => schemas.push(schema);
  if (direction === 'request') {
    parameters.forEach(addParameter);
    body?.contents.forEach(addContent);
  } else
    for (const { contents, headers } of responses) {
      contents.forEach(addContent);
      headers.forEach(addParameter);
    }
  return schemas;
}

const isOneWay = (schema: JsonObject): boolean => schema.readOnly === true || schema.writeOnly === true;

const mayBeBytes = (schema: JsonObject): boolean =>
  schema.format === 'binary' ||
  schema.type === 'file' ||
  (schema.contentMediaType ?? schema.contentEncoding) !== undefined;

function mediumOf({ mediaType }: Content): Medium {
  if (isMultipart(mediaType)) return 'multipart';
  return isStream(mediaType) || isUrlEncoded(mediaType) ? 'data' : 'part';
}

export class Usage {
  readonly #api: Api;
  readonly #references = new Map<Model, References>();
  readonly #flagged = new Set<Model>();
  readonly #withBytes = new Set<Model>();
  readonly #discriminators: JsonObject[] = [];

  constructor(api: Api) {
    this.#api = api;
    for (const model of api.models.all) this.#references.set(model, this.scan(model.schema, model));
  }

  referencesOf = (model: Model): References => this.#references.get(model)!;

  usesOf = (model: Model): Model[] => this.referencesOf(model).all;

  /** The models that a schema names. `owner` is given for the schema of a model. */
  scan(root: Json | undefined, owner?: Model): References {
    const found: References = { all: [], asValues: [] };
    const visit = (schema: Json | undefined, isValue: boolean): void => {
      if (!isObject(schema)) return;
      const target = schema.$ref === undefined ? undefined : this.#api.models.targetOf(schema);
      if (target) found.all.push(target);
      if (target && isValue) found.asValues.push(target);
      if (owner) {
        if (schema !== root && isOneWay(schema)) this.#flagged.add(owner);
        if (mayBeBytes(schema)) this.#withBytes.add(owner);
        if (schema.discriminator !== undefined) this.#discriminators.push(schema);
      }
      forEachSubschema(schema, (inner, keyword) => visit(inner, isValue || !IN_PLACE.has(keyword)));
    };
    visit(root, !owner);
    return found;
  }

  /** Every schema that has a discriminator, if any model has one. */
  discriminators = once(() => {
    const all = [...this.#discriminators];
    if (!all.length) return all;
    const collect = (schema: JsonObject): void => {
      if (schema.discriminator !== undefined) all.push(schema);
    };
    for (const operation of [...this.#api.operations, ...this.#api.webhooks]) {
      for (const root of schemasOf(operation, 'request')) visitSchemas(root, collect);
      for (const root of schemasOf(operation, 'response')) visitSchemas(root, collect);
    }
    return all;
  });

  /** The models that `readOnly` or `writeOnly` make differ between requests and responses. */
  directional = once(() => {
    const { all } = this.#api.models;
    // A model that is readOnly as a whole changes those that have it as a property.
    const holders = all.filter((model) => this.usesOf(model).some(({ schema }) => isOneWay(asObject(schema))));
    const flagged = [...this.#flagged, ...holders];
    return flagged.length ? nodesThatReach(flagged, all, this.usesOf) : new Set<Model>();
  });

  /** What the operations and webhooks name in one direction. */
  namedIn = memoize((direction: Direction): References =>
    this.#namedBy([...this.#api.operations, ...this.#api.webhooks], direction),
  );

  /** What the bodies and parameters of webhooks and callbacks name. */
  namedInIncoming = (): References => this.#namedBy([...this.#api.webhooks, ...this.#api.callbacks], 'request');

  #namedBy(operations: Operation[], direction: Direction): References {
    const schemas = new Set<Json>();
    for (const operation of operations)
      for (const schema of schemasOf(operation, direction)) if (schema) schemas.add(schema);
    return this.scan({ allOf: [...schemas] });
  }

  /** The models that the operations and webhooks have in one direction. */
  usedIn(direction: Direction): Set<Model> {
    return reachable(this.namedIn(direction).all, this.usesOf);
  }

  /** The models in which, or in a model that they use, something may be bytes. */
  withBytes = once(() =>
    this.#withBytes.size ? nodesThatReach(this.#withBytes, this.#api.models.all, this.usesOf) : this.#withBytes,
  );

  /** For each model that is used, how it travels. */
  media = once(() => {
    const media = new Map<Model, Set<Medium>>();
    const queue: [schema: Json | undefined, medium: Medium, holdsJson?: boolean][] = [];
    const add = (contents: Content[]): void => {
      for (const content of contents) {
        const holdsJson = isJson(content.mediaType) || isWildcard(content.mediaType);
        queue.push([content.schema, mediumOf(content), holdsJson]);
        queue.push([content.itemSchema, isMultipart(content.mediaType) ? 'part' : 'data']);
      }
    };
    for (const { parameters, body, responses } of [...this.#api.operations, ...this.#api.webhooks]) {
      for (const { schema } of parameters) queue.push([schema, 'data']);
      add(body?.contents ?? []);
      for (const { contents } of responses) add(contents);
    }
    for (const [schema, medium, holdsJson] of queue) {
      if (!isObject(schema)) continue;
      const target = this.#api.models.targetOf(schema);
      const isList = holdsJson && asObject(target?.schema).items !== undefined;
      const own = isList ? 'data' : medium;
      if (target && !media.get(target)?.has(own)) {
        media.set(target, new Set([...(media.get(target) ?? []), own]));
        queue.push([target.schema, own, holdsJson]);
      }
      forEachSubschema(schema, (inner, keyword) => {
        // The fields of a multipart body are parts, and so are the items of a field that is a list.
        const isPart = medium === 'multipart' || (medium === 'part' && keyword === 'items' && !holdsJson);
        if (IN_PLACE.has(keyword)) queue.push([inner, medium, holdsJson]);
        else queue.push([inner, isPart ? 'part' : 'data']);
      });
    }
    return media;
  });
}
