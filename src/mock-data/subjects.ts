// What an operation is about, as far as its path and its types show: one resource, or a list of them.
import { memoize } from '../json/lazy.js';
import type { Operation, Parameter } from '../model/api.js';
import type { MockList, MockOperation } from '../runtime/mock/data.js';
import { WITHHELD_SEARCH } from '../runtime/mock/sent-fields.js';
import { singular, wordsOf } from '../runtime/mock/values/words.js';
import type { Keys } from '../runtime/client/paging/descriptor.js';
import type { ApiTypes } from '../types/api-types.js';
import type { CompiledApi } from '../types/compiled.js';
import { propertiesOf } from '../types/structure.js';
import type { Property, Type } from '../types/type.js';
import { argumentKeys } from '../naming/argument-keys.js';
import { SCALAR, TEXT } from '../paging/evidence.js';
import { messagesOf, type Field } from '../paging/fields.js';
import { findItems, isNamedByPath } from '../paging/items.js';
import { pagingOf } from '../paging/paging.js';
import { releasedDescriptor } from '../released/paging-descriptor.js';
import { REPLY, REQUEST } from '../paging/words.js';

const MOST_STATED_ITEMS = 1000;

const WRAPPER = /^(data|result|item|payload|resource|record|response|value)$/;

const compact = (name: string): string => wordsOf(name).replaceAll('_', '');

/** Without a suffix such as `.json`. */
export const segmentsOf = ({ route }: Operation): string[] =>
  route
    .replace(/\?.*|\.json$/, '')
    .split('/')
    .filter(Boolean);

export const variableIn = (segment: string | undefined): string | undefined =>
  /^\{([^{}]*)\}$/.exec(segment ?? '')?.[1];

const nounOf = (segment: string | undefined): string => singular(wordsOf(segment ?? ''));

const lastNoun = (operation: Operation): string => nounOf(segmentsOf(operation).findLast((one) => !one.includes('{')));

const childNamed = (field: Field | undefined, word: string): Field | undefined =>
  field?.children.find((child) => child.word === word);

const fieldAt = (start: Field | undefined, keys: Keys): Field | undefined =>
  keys.reduce((field, key) => field?.children.find((child) => child.keys.at(-1) === key), start);

const modelNames = memoize(
  ({ api, types }: CompiledApi) => new Map(api.models.all.map((model) => [types.ofModel(model), model.name])),
);

export const modelNameOf = ({ type }: Field, compiled: CompiledApi): string | undefined =>
  modelNames(compiled).get(type) ?? type.bases[0]?.name;

/** The resource in a body such as `{ data: … }` or `{ pet: … }`, or else the body. */
function unwrapped(body: Field, operation: Operation): Field {
  const objects = body.children.filter((child) => child.is('object'));
  const inner = objects.filter(({ word }) => WRAPPER.test(word) || word === compact(lastNoun(operation)));
  const isResource = childNamed(body, 'id') ?? childNamed(body, 'name');
  return inner.length === 1 && !isResource && body.children.length <= 6 ? inner[0]! : body;
}

/** Whether an array in a reply is what the operation lists, rather than a property of one resource. */
function isListed(array: Field, body: Field, operation: Operation): boolean {
  if (array === body || REPLY.items.test(array.word)) return true;
  const endsInVariable = variableIn(segmentsOf(operation).at(-1));
  return operation.method === 'GET' && !endsInVariable && isNamedByPath(array, operation);
}

/** The list in a reply, for an operation whose paging does not say. A body with an `id` is one resource. */
function findList(body: Field | undefined, operation: Operation): Field | undefined {
  if (!body || childNamed(body, 'id')) return undefined;
  const array = findItems(body, operation);
  return array && isListed(array, body, operation) ? array : undefined;
}

function listOf(operation: Operation, compiled: CompiledApi): MockList | undefined {
  const messages = messagesOf(operation, compiled.types);
  const body = messages.body();
  const paging = pagingOf(operation, compiled);
  const items = paging?.items ?? findList(body, operation)?.keys;
  if (!items) return undefined;
  const inputAt = ([key, ...deeper]: Keys = []): Field | undefined => {
    const input = messages.inputs().find(({ keys }) => keys[0] === key);
    return fieldAt(input, deeper);
  };
  const isSize = (input: Field): boolean => input.parameter?.location === 'query' && REQUEST.size.test(input.word);
  const size = paging?.size ?? messages.inputs().find(isSize)?.keys;
  const totalHeader = messages.headers().find(({ place }) => JSON.stringify(place) === JSON.stringify(paging?.total));
  const stated = Number(totalHeader?.parameter?.examples[0]?.value);
  return {
    ...(paging && releasedDescriptor(paging)),
    statedLength: Number.isInteger(stated) && stated > 0 && stated <= MOST_STATED_ITEMS ? stated : undefined,
    items,
    size,
    defaultSize: Number(inputAt(size)?.type.annotations.get('default')) || undefined,
    cursorFormat: inputAt(paging?.parameter)?.type.format,
  };
}

/** The resource in an operation's reply. Of a list, an item. */
export function resourceIn(operation: Operation, compiled: CompiledApi): { field: Field | undefined; list?: MockList } {
  const body = messagesOf(operation, compiled.types).body();
  const list = listOf(operation, compiled);
  if (list) return { field: fieldAt(body, list.items)?.item, list };
  return { field: body && unwrapped(body, operation) };
}

/** The resource in an operation's request. */
export function sentResource(operation: Operation, types: ApiTypes): Field | undefined {
  const body = messagesOf(operation, types)
    .inputs()
    .find(({ parameter }) => !parameter);
  return body && unwrapped(body, operation);
}

/** The field that has the value of the parameter which names a resource: `number` for `issue_number`, or else its id. */
export function identifyingField(
  resource: Field | undefined,
  parameter: Parameter,
  types: ApiTypes,
): Field | undefined {
  const words = wordsOf(parameter.name).split('_');
  const lastWord = words.at(-1)!;
  const isText = types.resolve(types.ofParameter(parameter)).kind === 'string' && !lastWord.endsWith('id');
  const names = [words.join(''), lastWord, 'id', 'uuid'];
  if (isText) names.push('login', 'slug', 'key', 'name');
  const kinds = isText ? TEXT : SCALAR;
  return names.map((name) => childNamed(resource, name)).find((field) => field?.is(...kinds));
}

/** The keys that lead to each property, at any depth, for which `isWithheld` holds. */
function withheldIn(start: Type, types: ApiTypes, isWithheld: (property: Property) => boolean): Keys[] {
  const found: Keys[] = [];
  const waiting: [Type, Keys][] = [[start, []]];
  for (const [written, keys] of waiting) {
    const type = types.resolve(written);
    const visit = (inner: Type, at = keys): void => {
      if (waiting.length < WITHHELD_SEARCH.types && /object|array|union/.test(types.resolve(inner).kind))
        waiting.push([inner, at]);
    };
    if (written.kind === 'reference')
      for (const { model } of types.subtypesOf(types.finalModel(written.model))) visit(types.ofModel(model));
    if (type.kind === 'array' && type.items) visit(type.items());
    if (type.kind === 'union')
      for (const part of [type.common(), ...type.members().map((one) => one.type)]) visit(part);
    for (const property of propertiesOf(type)) {
      if (isWithheld(property)) found.push([...keys, property.name]);
      else if (keys.length < WITHHELD_SEARCH.depth) visit(property.type(), [...keys, property.name]);
    }
  }
  return found;
}

/**
 * The fields of a request that the mock must not repeat: those that only one side of the API may have, and passwords.
 */
function withheldKeys(sent: Field, resource: Field | undefined, types: ApiTypes): Keys[] {
  const isOneSided = ({ readOnly, writeOnly }: Property): boolean => readOnly || writeOnly;
  const isPassword = ({ type }: Property): boolean => types.resolve(type()).format === 'password';
  const inRequest = withheldIn(sent.type, types, (property) => isOneSided(property) || isPassword(property));
  const inReply = resource ? withheldIn(resource.type, types, isOneSided) : [];
  const distinct = new Map([...inRequest, ...inReply].map((keys) => [JSON.stringify(keys), keys]));
  return [...distinct.values()];
}

/** The field that holds the id of a resource further up the path, such as `ownerId` for `/owners/{id}/pets`. */
function parentField(resource: Field | undefined, word: string, noun: string): Field | undefined {
  // A field called `id` or `name` is the resource's own.
  const sameName = word === 'id' || word === 'name' ? undefined : childNamed(resource, word);
  return sameName ?? childNamed(resource, `${noun}id`);
}

/**
 * Pairs an operation's arguments with the fields of the resource that have the same value, and finds the argument that
 * identifies it.
 */
function matchArguments(
  operation: Operation,
  resource: Field | undefined,
  list: MockList | undefined,
  compiled: CompiledApi,
): { fields: [argument: string, field: string][]; identifier: string | undefined } {
  const segments = segmentsOf(operation);
  const modelName = compact((resource && modelNameOf(resource, compiled)) ?? '');
  const pagingKeys = [list?.parameter?.[0], list?.size?.[0]];
  const usesQuery = list !== undefined || operation.method !== 'GET';
  const fields: [string, string][] = [];
  let identifier: string | undefined;

  for (const [parameter, key] of argumentKeys(operation)) {
    const word = compact(parameter.name);
    let field: Field | undefined;
    if (parameter.location === 'path') {
      const at = segments.findIndex((segment) => segment.includes(`{${parameter.name}}`));
      const noun = compact(nounOf(segments[at - 1]));
      const isLastVariable = !segments.slice(at + 1).some((segment) => segment.includes('{'));
      const endsPath = at === segments.length - 1;
      // As in `/orders/{id}/cancel`, which gives the order.
      const namesModel = noun !== '' && modelName.endsWith(noun);
      const isIdentifier = !list && isLastVariable && (endsPath || namesModel);
      if (isIdentifier) identifier = key;
      field = isIdentifier ? identifyingField(resource, parameter, compiled.types) : parentField(resource, word, noun);
    } else if (parameter.location === 'query' && usesQuery && !pagingKeys.includes(key)) {
      field = childNamed(resource, word);
    }
    if (field) fields.push([key, field.keys.at(-1)!]);
  }
  return { fields, identifier };
}

/** Tells the mock where an operation has its resource or list, and what of a request may reappear in the reply. */
export function describeSubject(operation: Operation, compiled: CompiledApi): Pick<MockOperation, 'list' | 'resource'> {
  const { types } = compiled;
  const { field: resource, list } = resourceIn(operation, compiled);
  const sent = sentResource(operation, types);
  const { fields, identifier } = matchArguments(operation, resource, list, compiled);
  const withheld = sent ? withheldKeys(sent, resource, types) : [];
  const isWithheld = (name: string): boolean => withheld.some((keys) => keys.length === 1 && keys[0] === name);
  return {
    list,
    resource: {
      name: lastNoun(operation),
      inReply: !list && resource?.keys.length ? resource.keys : undefined,
      inRequest: sent && sent.keys.length > 1 ? sent.keys.slice(1) : undefined,
      fields: fields.length ? Object.fromEntries(fields) : undefined,
      identifier,
      withheld: withheld.length ? withheld : undefined,
      writable: sent?.children.map(({ keys }) => keys.at(-1)!).filter((name) => !isWithheld(name)),
    },
  };
}
