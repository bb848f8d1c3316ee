// What an operation is about, as far as its path and its types show: one resource, or a list of them.
import { memoize } from '../json/lazy.js';
import type { Operation, Parameter } from '../model/api.js';
import type { MockList, MockOperation } from '../runtime/mock/data.js';
import { WITHHELD_SEARCH } from '../runtime/mock/sent-fields.js';
import { singular, wordsOf } from '../runtime/mock/values/words.js';
import type { Keys } from '../runtime/client/paging/descriptor.js';
import type { ApiTypes } from '../types/api-types.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Property, Type } from '../types/type.js';
import { argumentKeys } from '../naming/argument-keys.js';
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

function listOf(operation: Operation, compiled: CompiledApi): MockList | undefined {
  const messages = messagesOf(operation, compiled.types);
  const body = messages.body();
  const paging = pagingOf(operation, compiled);
  const inputAt = ([key, ...deeper]: Keys = []): Field | undefined =>
    fieldAt(
      messages.inputs().find(({ keys }) => keys[0] === key),
      deeper,
    );
  const found = body && !childNamed(body, 'id') ? findItems(body, operation) : undefined;
  const isList =
    found &&
    (found === body ||
      REPLY.items.test(found.word) ||
      (isNamedByPath(found, operation) && !variableIn(segmentsOf(operation).at(-1)) && operation.method === 'GET'));
  const items = paging?.items ?? (isList ? found.keys : undefined);
  if (!items) return undefined;
  const size =
    paging?.size ??
    messages.inputs().find((input) => input.parameter?.location === 'query' && REQUEST.size.test(input.word))?.keys;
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
  return list ? { field: fieldAt(body, list.items)?.item, list } : { field: body && unwrapped(body, operation) };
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
  const isText = types.resolve(types.ofParameter(parameter)).kind === 'string' && !/id$/.test(words.at(-1)!);
  const isFit = (field: Field | undefined): boolean =>
    field !== undefined && (isText ? field.is('string', 'any') : field.is('string', 'integer', 'number', 'any'));
  const names = [words.join(''), words.at(-1)!, 'id', 'uuid', ...(isText ? ['login', 'slug', 'key', 'name'] : [])];
  return names.map((name) => childNamed(resource, name)).find(isFit);
}

/** The properties, at any depth, that only one side of the API may have, and passwords. */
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
    for (const property of type.kind === 'object' ? type.properties() : []) {
      if (isWithheld(property)) found.push([...keys, property.name]);
      else if (keys.length < WITHHELD_SEARCH.depth) visit(property.type(), [...keys, property.name]);
    }
  }
  return found;
}

export function describeSubject(operation: Operation, compiled: CompiledApi): Pick<MockOperation, 'list' | 'resource'> {
  const { types } = compiled;
  const { field: resource, list } = resourceIn(operation, compiled);
  const sent = sentResource(operation, types);
  const segments = segmentsOf(operation);
  const modelName = compact((resource && modelNameOf(resource, compiled)) ?? '');
  const pagingKeys = [list?.parameter?.[0], list?.size?.[0]];
  const fields: [string, string][] = [];
  let identifier: string | undefined;

  for (const [parameter, key] of argumentKeys(operation)) {
    const word = compact(parameter.name);
    let field: Field | undefined;
    if (parameter.location === 'path') {
      const at = segments.findIndex((segment) => segment.includes(`{${parameter.name}}`));
      const noun = compact(nounOf(segments[at - 1]));
      const isLast = !segments.slice(at + 1).some((segment) => segment.includes('{'));
      // As in `/orders/{id}/cancel`, which gives the order.
      const isOwn = !list && isLast && (at === segments.length - 1 || (noun !== '' && modelName.endsWith(noun)));
      if (isOwn) identifier = key;
      field = isOwn
        ? identifyingField(resource, parameter, types)
        : ((/^(id|name)$/.test(word) ? undefined : childNamed(resource, word)) ?? childNamed(resource, `${noun}id`));
    } else if (parameter.location === 'query' && !pagingKeys.includes(key) && (list || operation.method !== 'GET'))
      field = childNamed(resource, word);
    if (field) fields.push([key, field.keys.at(-1)!]);
  }

  const isOneSided = ({ readOnly, writeOnly, type }: Property): boolean =>
    readOnly || writeOnly || types.resolve(type()).format === 'password';
  const withheld = sent && [
    ...withheldIn(sent.type, types, isOneSided),
    ...(resource ? withheldIn(resource.type, types, ({ readOnly, writeOnly }) => readOnly || writeOnly) : []),
  ];
  const isWithheld = (name: string): boolean => withheld!.some((keys) => keys.length === 1 && keys[0] === name);
  const inReply = list ? [] : (resource?.keys ?? []);
  return {
    list,
    resource: {
      name: lastNoun(operation),
      inReply: inReply.length ? inReply : undefined,
      inRequest: sent && sent.keys.length > 1 ? sent.keys.slice(1) : undefined,
      fields: fields.length ? Object.fromEntries(fields) : undefined,
      identifier,
      withheld: withheld?.length
        ? [...new Map(withheld.map((keys) => [JSON.stringify(keys), keys])).values()]
        : undefined,
      writable: sent?.children.map(({ keys }) => keys.at(-1)!).filter((name) => !isWithheld(name)),
    },
  };
}
