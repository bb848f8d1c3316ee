// Paging as far as the names and types in a spec show it. A name alone is never enough: the reply has to agree.
import { asString, isObject } from '../../json/value.js';
import type { Operation } from '../../model/api.js';
import type { PagingDescriptor, Place } from '../../runtime/paging/descriptor.js';
import { onlyReads } from '../reading.js';
import type { Field, Messages } from './fields.js';
import { findItems, isNamedByPath } from './items.js';
import { describeParameter, statedFirst } from './parameter.js';
import { REPLY, REQUEST } from './words.js';

const NUMBER = ['integer', 'number'];
const TEXT = ['string', 'any'];
const SCALAR = [...NUMBER, ...TEXT];

/** The first of the fields that has such a name and may be of one of the kinds. */
type Finder = (name: RegExp, kinds: string[]) => Field | undefined;

interface Evidence {
  operation: Operation;
  input: Finder;
  output: Finder;
  headers: Field[];
  body: Field;
  items: Field | undefined;
}

/** The fields, and then those inside the ones that merely hold others. */
function withHeld(fields: Field[], holder: RegExp, depth = 2): Field[] {
  const held = depth ? fields.filter(({ word }) => holder.test(word)).flatMap(({ children }) => children) : [];
  return held.length ? [...fields, ...withHeld(held, holder, depth - 1)] : fields;
}

function inputFinder({ inputs }: Messages, { method }: Operation): Finder {
  // `fetch` sends no body with GET.
  const usable = inputs().filter(({ parameter }) => (parameter ? parameter.location !== 'path' : method !== 'GET'));
  // Specs that were converted from AWS's models repeat a body's cursor in the query, where it has no effect.
  const inBody = ({ keys }: Field): number => Number(keys[0] === 'body');
  const fields = withHeld(usable, REQUEST.holder).sort((a, b) => inBody(b) - inBody(a));
  // JSON:API has `page[number]`, whether as one parameter or as a field of `page`.
  const isNamed = ({ word, keys }: Field, name: RegExp): boolean =>
    name.test(word) || (keys.at(-2) === 'page' && name.test(`page${word}`));
  return (name, kinds) => fields.find((field) => isNamed(field, name) && field.is(...kinds));
}

function outputFinder(body: Field, items: Field | undefined, headers: Field[]): Finder {
  const wrapper =
    items && items.keys.length > 1 ? body.children.find(({ keys }) => keys[0] === items.keys[0]) : undefined;
  const fields = [...withHeld([...body.children, ...(wrapper?.children ?? [])], REPLY.holder), ...headers];
  const isNamed = ({ word, parameter }: Field, name: RegExp): boolean =>
    name.test(word) || (parameter !== undefined && name.test(word.replace(/^x?(pagination)?/, '')));
  return (name, kinds) => fields.find((field) => isNamed(field, name) && field.is(...kinds));
}

function findNextUrl({ operation, output, headers, items }: Evidence, cursor: Field | undefined): Place | undefined {
  // The request for a URL is a GET, so it would lose a body.
  if (operation.method !== 'GET') return undefined;
  const clear = output(REPLY.nextUrl, TEXT);
  if (clear) return clear.place;
  const vague = output(REPLY.vagueUrl, [...TEXT, 'object']);
  const field = vague?.is('object') ? vague.children.find(({ word }) => /^(href|ur[il]|link)$/.test(word)) : vague;
  if (items && field) {
    const isUrl =
      field !== vague ||
      /^ur[il]/.test(field.type.format ?? '') ||
      /link/i.test(field.keys.join()) ||
      /\b(ur[il]|link)\b/i.test(field.description) ||
      /^(https?:)?\/|^\?/.test(asString(field.type.annotations.get('example')) ?? '') ||
      (!cursor && output(REPLY.previous, TEXT));
    if (isUrl) return field.place;
  }
  const hasLink = headers.some(({ word }) => word === 'link') || /\blink\W* header/i.test(cursor?.description ?? '');
  return items && hasLink ? { header: 'link' } : undefined;
}

function byCursor({ input, output, items }: Evidence): PagingDescriptor | undefined {
  const cursor = input(REQUEST.cursor, [...SCALAR, 'map']) ?? input(REQUEST.vagueCursor, ['string']);
  if (!cursor) return undefined;
  const isClear = REQUEST.cursor.test(cursor.word);
  const kinds = cursor.is('map') ? ['map'] : isClear ? SCALAR : ['string'];
  // A `token` is more often a credential.
  const next =
    cursor.word === 'token'
      ? output(/^nexttoken$/, kinds)
      : (output(new RegExp(`^next${cursor.word}$`), kinds) ??
        output(REPLY.next, kinds) ??
        (isClear && (items ?? input(REQUEST.size, SCALAR))
          ? (output(REPLY.vagueNext, kinds) ?? output(new RegExp(`^${cursor.word}$`), kinds))
          : undefined));
  if (next) return { ...describeParameter('cursor', cursor), next: next.place };
  const id = REQUEST.itemCursor.test(cursor.word) && items?.item.children.find(({ word }) => word === 'id');
  const isSure = cursor.word === 'afterid' || output(REPLY.hasMore, ['boolean']);
  const isTime = /^date/.test(cursor.type.format ?? '');
  return id && isSure && !isTime ? { ...describeParameter('cursor', cursor), itemCursor: id.keys } : undefined;
}

function byCounting({ operation, input, output, body, items }: Evidence): PagingDescriptor | undefined {
  if (!items || !onlyReads(operation)) return undefined;
  const size = input(REQUEST.size, SCALAR);
  // A string may well be a cursor.
  const counter = (name: RegExp): Field | undefined =>
    [input(name, SCALAR)].find((field) => field && (field.is(...NUMBER) || isCounter(field)));
  const page = counter(REQUEST.page);
  const offset = counter(REQUEST.offset) ?? (size && input(REQUEST.vagueOffset, ['integer']));
  const field = page ?? offset;
  if (!field || (!page && /\b(time(stamp|zone)?|date|epoch|utc|seconds|bytes?)\b/i.test(field.description)))
    return undefined;
  const isList = items === body || REPLY.items.test(items.word) || isNamedByPath(items, operation);
  const isCounted = output(REPLY.total, NUMBER) ?? output(REPLY.totalPages, NUMBER);
  const isResource = body.children.some(({ word }) => word === 'id');
  if (!isCounted && !(size ? isList || !isResource : page && isList)) return undefined;

  if (!page) return { ...describeParameter('offset', field), next: output(REPLY.nextOffset, NUMBER)?.place };
  const described = describeParameter('page', page);
  const isSpring = output(/^totalelements$/, NUMBER) && output(/^number$/, NUMBER);
  return {
    ...described,
    first: isSpring ? (statedFirst(page) ?? 0) : described.first,
    next: output(REPLY.nextPage, NUMBER)?.place,
    totalPages: output(REPLY.totalPages, NUMBER)?.place,
    currentPage: output(REPLY.currentPage, NUMBER)?.place,
  };
}

function isCounter({ type, description }: Field): boolean {
  const samples = [type.annotations.get('default'), type.annotations.get('example')];
  if (/cursor|token|opaque/i.test(description)) return false;
  return (
    samples.some((sample) => typeof sample === 'number' || /^\d{1,3}$/.test(asString(sample) ?? '')) ||
    /\b(number|skip|index)\b/i.test(description)
  );
}

/** https://github.com/Azure/autorest/blob/main/docs/extensions/readme.md#x-ms-pageable */
function byAzureExtension({ source, method }: Operation, body: Field): PagingDescriptor | undefined {
  const { nextLinkName, itemName = 'value', operationName } = source['x-ms-pageable'] as Record<string, unknown>;
  // Another operation may take the link with another method.
  if (typeof nextLinkName !== 'string' || !nextLinkName || (operationName && method !== 'GET') || body.is('array'))
    return undefined;
  const items = body.children.find((field) => field.keys[0] === itemName && field.is('array'));
  return { kind: 'url', items: items?.keys, nextUrl: [nextLinkName] };
}

export function recognisePaging(operation: Operation, messages: Messages): PagingDescriptor | undefined {
  if (!/^(GET|POST|QUERY)$/.test(operation.method)) return undefined;
  const body = messages.body();
  if (!body) return undefined;
  const input = inputFinder(messages, operation);
  const isStated = isObject(operation.source['x-ms-pageable']);
  // Most operations are ruled out here, before their replies are looked at.
  const hasPosition = input(REQUEST.position, [...SCALAR, 'map']) !== undefined;
  if (!isStated && !hasPosition && operation.method !== 'GET') return undefined;
  const items = findItems(body, operation);
  const size = input(REQUEST.size, SCALAR)?.keys;
  if (isStated) {
    const stated = byAzureExtension(operation, body);
    return stated && { ...stated, size, items: stated.items ?? items?.keys };
  }

  const output = outputFinder(body, items, messages.headers());
  const evidence = { operation, input, output, headers: messages.headers(), body, items };
  const cursor = hasPosition ? input(REQUEST.cursor, SCALAR) : undefined;
  const nextUrl = findNextUrl(evidence, cursor);
  if (!hasPosition && !nextUrl) return undefined;
  const found =
    byCursor(evidence) ?? byCounting(evidence) ?? (nextUrl && cursor && describeParameter('cursor', cursor));
  if (!found && !(nextUrl && (items ?? size))) return undefined;

  const isUrlItself = JSON.stringify(found?.next) === JSON.stringify(nextUrl);
  // Django's `count` is the total. Elsewhere it is as often the number of items on this page.
  const total =
    output(REPLY.total, NUMBER) ?? (nextUrl && items?.word === 'results' ? output(/^count$/, NUMBER) : undefined);
  return {
    kind: 'url',
    ...found,
    size,
    items: items?.keys,
    next: isUrlItself ? undefined : found?.next,
    nextUrl,
    total: total?.place,
    hasMore: output(REPLY.hasMore, ['boolean'])?.place,
    isLast: output(REPLY.isLast, ['boolean'])?.place,
  };
}
