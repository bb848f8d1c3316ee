// The collections that the paths imply, such as `/pets` with `/pets/{id}`, and what each operation does to one.
import type { Operation, Parameter } from '../model/api.js';
import type { MockAction } from '../runtime/mock/data.js';
import { wordsOf } from '../runtime/mock/values/words.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Planner } from './planner.js';
import type { Type } from '../types/type.js';
import type { Field } from '../paging/fields.js';
import { groupBy } from '../naming/unique.js';
import { argumentKeys } from '../naming/argument-keys.js';
import { identifyingField, modelNameOf, resourceIn, segmentsOf, sentResource, variableIn } from './subjects.js';

type Kinds = Partial<Record<string, MockAction['kind']>>;

const ON_COLLECTION: Kinds = { GET: 'list', POST: 'create', PUT: 'replace', PATCH: 'update' };
const ON_ITEM: Kinds = { GET: 'read', HEAD: 'read', PUT: 'replace', PATCH: 'update', POST: 'update', DELETE: 'delete' };

const SEARCH_WORDS = /^(find|search|list|all|query|by)(_|$)/;

interface Collection {
  /** Such as `/owners/{}/pets`. */
  path: string;
  /** The operations on that path. */
  own: Operation[];
  /** Those whose path has one more segment. */
  below: Operation[];
  /** Those of them that act on one item, such as `GET /pets/{id}`. */
  onItem: Operation[];
  read: Operation | undefined;
  create: Operation | undefined;
  /** What adds an item: `create`, or else a PUT on the item's path. */
  add: Operation;
}

/** A path without the names of its variables, which may differ between operations. */
const templateOf = (segments: string[]): string => `/${segments.join('/').replace(/\{.*?\}/g, '{}')}`;

const isList = (operation: Operation, compiled: CompiledApi): boolean =>
  operation.method === 'GET' && Boolean(resourceIn(operation, compiled).list);

/** The parameters in the order of the path, each with the key of its argument. */
function pathParameters(operation: Operation): [Parameter, string][] {
  const inPath = [...argumentKeys(operation)].filter(([{ location }]) => location === 'path');
  const path = segmentsOf(operation).join('/');
  const names = [...path.matchAll(/\{(.*?)\}/g)].map(([, name]) => name);
  return names.flatMap((name) => inPath.filter(([parameter]) => parameter.name === name));
}

/** A path is a collection if items can be added to it and reached again. */
function findCollections(compiled: CompiledApi): Collection[] {
  const { api, types } = compiled;
  const byPath = groupBy(api.operations, (operation) => templateOf(segmentsOf(operation)));
  const byParent = groupBy(api.operations, (operation) => templateOf(segmentsOf(operation).slice(0, -1)));
  const collections: Collection[] = [];
  for (const path of new Set([...byPath.keys(), ...byParent.keys()])) {
    if (path.endsWith('}')) continue;
    const own = byPath.get(path) ?? [];
    const below = byParent.get(path) ?? [];
    const onItem = below.filter(
      (operation) => variableIn(segmentsOf(operation).at(-1)) && !isList(operation, compiled),
    );
    const create = own.find((operation) => operation.method === 'POST' && !sentResource(operation, types)?.is('array'));
    const add = create ?? onItem.find(({ method, body }) => method === 'PUT' && body);
    if (!add) continue;
    const isReachable = onItem.length > 0 || own.some((operation) => isList(operation, compiled));
    if (!isReachable) continue;
    const read = onItem.find(({ method }) => method === 'GET');
    collections.push({ path, own, below, onItem, read, create, add });
  }
  return collections;
}

/** What an item looks like: as in the first reply that shows its fields, or else as it is sent. */
function itemOf({ own, read, add }: Collection, compiled: CompiledApi): Field | undefined {
  const list = own.find((operation) => isList(operation, compiled));
  const operations = [read, add, list].filter((operation) => operation !== undefined);
  const received = operations.map((operation) => resourceIn(operation, compiled).field);
  return received.find((field) => field?.children.length) ?? sentResource(add, compiled.types);
}

/** The parameter that names an item, if items have a path. */
function idParameterOf({ read, onItem }: Collection): Parameter | undefined {
  const operation = read ?? onItem[0];
  if (!operation) return undefined;
  const [parameter] = pathParameters(operation).at(-1) ?? [];
  return parameter;
}

function isConstrained({ kind, format, constraints }: Type): boolean {
  if (kind === 'string') return Boolean(format ?? constraints.pattern ?? constraints.minLength);
  return kind !== 'any';
}

/** The name of the field that identifies an item, and the type of a new id. */
function idOf(collection: Collection, item: Field | undefined, { types }: CompiledApi): { name: string; type: Type } {
  const parameter = idParameterOf(collection);
  if (!parameter) {
    const field = item?.children.find(({ word }) => word === 'id');
    return { name: field?.keys.at(-1) ?? 'id', type: field?.type ?? types.of({ type: 'integer' }) };
  }
  const field = identifyingField(item, parameter, types);
  const name = field?.keys.at(-1) ?? parameter.name;
  const inPath = types.resolve(types.ofParameter(parameter));
  // A new id has to suit the path as well as the reply.
  return { name, type: !field || isConstrained(inPath) ? inPath : field.type };
}

/** Whether it changes the item whose id is in its body, as `PUT /pets` may. */
function updatesByBody(operation: Operation, idField: string, { types }: CompiledApi): boolean {
  if (operation.method !== 'PUT' && operation.method !== 'PATCH') return false;
  const fields = sentResource(operation, types)?.children ?? [];
  return fields.some(({ keys }) => keys.at(-1) === idField);
}

/** The operations such as `/pets/findByStatus`, if they list the same model as the collection holds. */
function searchesOf({ below }: Collection, item: Field | undefined, compiled: CompiledApi): Operation[] {
  const model = item && modelNameOf(item, compiled);
  if (!model) return [];
  return below.filter((operation) => {
    if (!isList(operation, compiled)) return false;
    const lastSegment = segmentsOf(operation).at(-1) ?? '';
    if (!SEARCH_WORDS.test(wordsOf(lastSegment))) return false;
    const { field } = resourceIn(operation, compiled);
    return field !== undefined && modelNameOf(field, compiled) === model;
  });
}

export function findActions(compiled: CompiledApi, planner: Planner): Map<Operation, MockAction> {
  const actions = new Map<Operation, MockAction>();
  for (const collection of findCollections(compiled)) {
    const { path, own, onItem, create } = collection;
    const item = itemOf(collection, compiled);
    const id = idOf(collection, item, compiled);
    const common = {
      collection: path,
      idField: id.name,
      idPlan: planner.of(id.type),
      hasCreate: Boolean(create),
      hasItemPath: onItem.length > 0,
    };
    const setAction = (
      operation: Operation,
      kind: MockAction['kind'] | undefined,
      { namesItem = false } = {},
    ): void => {
      if (!kind) return;
      const parents = pathParameters(operation).map(([, key]) => key);
      const itemKey = namesItem ? parents.pop() : undefined;
      actions.set(operation, { ...common, kind, parents, item: itemKey });
    };

    for (const operation of onItem) setAction(operation, ON_ITEM[operation.method], { namesItem: true });
    for (const operation of own) {
      if (operation === create || isList(operation, compiled) || updatesByBody(operation, id.name, compiled))
        setAction(operation, ON_COLLECTION[operation.method]);
    }
    for (const operation of searchesOf(collection, item, compiled)) {
      if (!actions.has(operation)) setAction(operation, 'list');
    }
  }
  return actions;
}
