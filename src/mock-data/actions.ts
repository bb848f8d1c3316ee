// The collections that the paths imply, such as `/pets` with `/pets/{id}`, and what each operation does to one.
import type { Operation, Parameter } from '../model/api.js';
import type { MockAction } from '../runtime/mock/data.js';
import { wordsOf } from '../runtime/mock/values/words.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Planner } from './planner.js';
import type { Type } from '../types/type.js';
import { argumentKeys } from '../naming/argument-keys.js';
import { identifyingField, modelNameOf, resourceIn, segmentsOf, sentResource, variableIn } from './subjects.js';

type Kinds = Partial<Record<string, MockAction['kind']>>;

const ON_COLLECTION: Kinds = { GET: 'list', POST: 'create', PUT: 'replace', PATCH: 'update' };
const ON_ITEM: Kinds = { GET: 'read', HEAD: 'read', PUT: 'replace', PATCH: 'update', POST: 'update', DELETE: 'delete' };

const templateOf = (segments: string[]): string => `/${segments.join('/').replace(/\{.*?\}/g, '{}')}`;

function pathParameters(operation: Operation): [Parameter, string][] {
  const inPath = [...argumentKeys(operation)].filter(([{ location }]) => location === 'path');
  const names = [
    ...segmentsOf(operation)
      .join('/')
      .matchAll(/\{(.*?)\}/g),
  ].map(([, name]) => name);
  return names.flatMap((name) => inPath.filter(([parameter]) => parameter.name === name));
}

const isConstrained = ({ kind, format, constraints }: Type): boolean =>
  kind !== 'any' && (kind !== 'string' || Boolean(format ?? constraints.pattern ?? constraints.minLength));

export function findActions(compiled: CompiledApi, planner: Planner): Map<Operation, MockAction> {
  const { api, types } = compiled;
  const byPath = new Map<string, Operation[]>();
  const byParent = new Map<string, Operation[]>();
  for (const operation of api.operations) {
    const segments = segmentsOf(operation);
    for (const [index, key] of [
      [byPath, templateOf(segments)],
      [byParent, templateOf(segments.slice(0, -1))],
    ] as const)
      if (!index.get(key)?.push(operation)) index.set(key, [operation]);
  }

  const actions = new Map<Operation, MockAction>();
  const isList = (operation: Operation): boolean =>
    operation.method === 'GET' && Boolean(resourceIn(operation, compiled).list);
  for (const collection of new Set([...byPath.keys(), ...byParent.keys()])) {
    if (collection.endsWith('}')) continue;
    const own = byPath.get(collection) ?? [];
    const below = byParent.get(collection) ?? [];
    const onItem = below.filter((operation) => variableIn(segmentsOf(operation).at(-1)) && !isList(operation));
    const takesList = (operation: Operation): boolean => sentResource(operation, types)?.is('array') ?? false;
    const create = own.find((operation) => operation.method === 'POST' && !takesList(operation));
    const put = onItem.find(({ method, body }) => method === 'PUT' && body);
    if (create ? !onItem.length && !own.some(isList) : !put) continue;

    const read = onItem.find(({ method }) => method === 'GET');
    const shapes = [read, create ?? put, own.find(isList)].flatMap(
      (one) => (one && resourceIn(one, compiled).field) ?? [],
    );
    const shape = shapes.find(({ children }) => children.length) ?? sentResource((create ?? put)!, types);
    const [parameter] = (onItem[0] && pathParameters(read ?? onItem[0]).at(-1)) ?? [];
    const id = parameter
      ? identifyingField(shape, parameter, types)
      : shape?.children.find(({ word }) => word === 'id');
    const idField = id?.keys.at(-1) ?? parameter?.name ?? 'id';
    const inPath = parameter && types.resolve(types.ofParameter(parameter));
    // A new id has to suit the path as well as the reply.
    const idType = inPath && (!id || isConstrained(inPath)) ? inPath : (id?.type ?? types.of({ type: 'integer' }));
    const common = {
      collection,
      idField,
      idPlan: planner.of(idType),
      hasCreate: Boolean(create),
      hasItemPath: onItem.length > 0,
    };
    const add = (operation: Operation, kind: MockAction['kind'] | undefined, namesItem = false): void => {
      const parents = pathParameters(operation).map(([, key]) => key);
      const item = namesItem ? parents.pop() : undefined;
      if (kind) actions.set(operation, { ...common, kind, parents, item });
    };

    for (const operation of onItem) add(operation, ON_ITEM[operation.method], true);
    for (const operation of own) {
      const sendsId = sentResource(operation, types)?.children.some(({ keys }) => keys.at(-1) === idField);
      if (operation === create || isList(operation) || (/^P(UT|ATCH)$/.test(operation.method) && sendsId))
        add(operation, ON_COLLECTION[operation.method]);
    }
    // Such as `/pets/findByStatus`, if it lists the same model.
    const model = shape && modelNameOf(shape, compiled);
    for (const operation of below.filter((one) => model && isList(one) && !actions.has(one))) {
      const { field } = resourceIn(operation, compiled);
      const isSearch = /^(find|search|list|all|query|by)(_|$)/.test(wordsOf(segmentsOf(operation).at(-1) ?? ''));
      if (isSearch && field && modelNameOf(field, compiled) === model) add(operation, 'list');
    }
  }
  return actions;
}
