// Paging as far as the names and types in a spec show it. A name alone is never enough: the reply has to agree.
import { asString, isObject } from '../json/value.js';
import type { Operation } from '../model/api.js';
import type { FullPagingDescriptor, Place } from '../runtime/client/paging/descriptor.js';
import { byCounting, findFallback, isCounter } from './counters.js';
import { inputFinder, NUMBER, outputFinder, SCALAR, TEXT, type Evidence } from './evidence.js';
import { toWord, type Field, type Messages } from './fields.js';
import { findItems } from './items.js';
import { describeParameter } from './parameter.js';
import { REPLY, REQUEST } from './words.js';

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

/** The field of the reply that has the next value of a cursor. */
function findNextCursor(cursor: Field, { input, output, items }: Evidence): Field | undefined {
  const ownWord = toWord(cursor.parameter?.name.split(/[[.]/).at(-1) ?? cursor.word);
  const isClear = REQUEST.cursor.test(cursor.word) || REQUEST.cursor.test(ownWord);
  const scalarKinds = isClear ? SCALAR : ['string'];
  const kinds = cursor.is('map') ? ['map'] : scalarKinds;
  // A `token` is more often a credential.
  if (ownWord === 'token') return output(/^nexttoken$/, kinds);
  const clear = output(new RegExp(`^next${ownWord}$`), kinds) ?? output(REPLY.next, kinds);
  if (clear) return clear;
  const sameName = output(new RegExp(`^${ownWord}$`), kinds);
  // An offset or a position that is text and counts nothing can only have come from a reply.
  if (ownWord === 'offset' || ownWord === 'position') return items && !isCounter(cursor) ? sameName : undefined;
  if (!isClear || !(items ?? input(REQUEST.size, SCALAR))) return undefined;
  return output(REPLY.vagueNext, kinds) ?? sameName;
}

function byCursor(evidence: Evidence): FullPagingDescriptor | undefined {
  const { input, output, items } = evidence;
  const cursor = input(REQUEST.cursor, [...SCALAR, 'map']) ?? input(REQUEST.vagueCursor, ['string']);
  if (!cursor) return undefined;
  const next = findNextCursor(cursor, evidence);
  if (next) return { ...describeParameter('cursor', cursor), next: next.place };
  const id = REQUEST.itemCursor.test(cursor.word) && items?.item.children.find(({ word }) => word === 'id');
  const isSure = cursor.word === 'afterid' || output(REPLY.hasMore, ['boolean']);
  const isTime = /^date/.test(cursor.type.format ?? '');
  return id && isSure && !isTime ? { ...describeParameter('cursor', cursor), itemCursor: id.keys } : undefined;
}

/** A way on that the spec does not show, but that its arguments make likely. A reply has to bear it out. */
function byUndeclaredLink({ operation, input, body, items }: Evidence): FullPagingDescriptor | undefined {
  if (operation.method !== 'GET' || !items) return undefined;
  const prose = [operation.description, input(REQUEST.position, SCALAR)?.description].join(' ');
  const isDescribed = /\blink\W* (response )?header/i.test(prose);
  const hasBound = input(REQUEST.bound, SCALAR) && input(REQUEST.size, SCALAR);
  const hasCursor = input(/cursor$/, TEXT) ?? (input(REQUEST.size, SCALAR) && input(REQUEST.cursor, TEXT));
  // A reply that is an object would have its way on among its fields.
  const isLikely = items === body && (input(REQUEST.pageSize, NUMBER) ?? hasBound ?? hasCursor);
  if (!isDescribed && !isLikely) return undefined;
  const cursor = input(REQUEST.cursor, TEXT);
  const way: FullPagingDescriptor = cursor ? describeParameter('cursor', cursor) : { kind: 'url' };
  return { ...way, nextUrl: { header: 'link' }, isLinkGuessed: !isDescribed || undefined };
}

/** What an infinite query needs in order to page backwards, where it cannot simply count. */
function waysBack(found: FullPagingDescriptor, { input, output }: Evidence): Partial<FullPagingDescriptor> {
  const hasPrevious = output(REPLY.hasPrevious, ['boolean'])?.place;
  const inBody = found.nextUrl && !('header' in found.nextUrl);
  const previousUrl = inBody ? output(REPLY.previousUrl, [...TEXT, 'object'])?.place : undefined;
  if (found.kind !== 'cursor') return { previousUrl, hasPrevious };

  const previous = found.next && output(REPLY.previousCursor, SCALAR);
  const before = input(REQUEST.before, SCALAR);
  // A plain `before` is as often a filter, unless the reply has a cursor for it.
  const isCursor = before && !/^date/.test(before.type.format ?? '') && (previous ?? /^end/.test(before.word));
  const needsBefore = previous && !previous.word.startsWith('prev');
  const isUsable = isCursor || !needsBefore;
  return {
    before: isCursor ? before.keys : undefined,
    sizeBefore: isCursor && found.size?.at(-1) === 'first' ? input(/^last$/, NUMBER)?.keys : undefined,
    previous: isUsable ? previous?.place : undefined,
    previousUrl,
    hasPrevious,
  };
}

/** https://github.com/Azure/autorest/blob/main/docs/extensions/readme.md#x-ms-pageable */
function byAzureExtension({ source, method }: Operation, body: Field): FullPagingDescriptor | undefined {
  const { nextLinkName, itemName = 'value', operationName } = source['x-ms-pageable'] as Record<string, unknown>;
  // Another operation may take the link with another method.
  if (typeof nextLinkName !== 'string' || !nextLinkName || (operationName && method !== 'GET') || body.is('array'))
    return undefined;
  const items = body.children.find((field) => field.keys[0] === itemName && field.is('array'));
  return { kind: 'url', items: items?.keys, nextUrl: [nextLinkName] };
}

export function recognisePaging(operation: Operation, messages: Messages): FullPagingDescriptor | undefined {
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
  const byParameter = hasPosition ? (byCursor(evidence) ?? byCounting(evidence)) : undefined;
  const way = byParameter ?? (nextUrl && cursor && describeParameter('cursor', cursor));
  const byUrl: FullPagingDescriptor | undefined = nextUrl && (items ?? size) ? { kind: 'url' } : undefined;
  const found = way ?? byUrl ?? byUndeclaredLink(evidence);
  if (!found) return undefined;

  const isUrlItself = JSON.stringify(found.next) === JSON.stringify(nextUrl);
  // Django's `count` is the total. Elsewhere it is as often the number of items on this page.
  const total =
    output(REPLY.total, NUMBER) ?? (nextUrl && items?.word === 'results' ? output(/^count$/, NUMBER) : undefined);
  const fallback = items && findFallback(found, evidence);
  const countsItems = found.kind === 'offset' || fallback?.kind === 'offset';
  const paging: FullPagingDescriptor = {
    ...found,
    size,
    items: items?.keys,
    next: isUrlItself ? undefined : found.next,
    nextUrl: nextUrl ?? found.nextUrl,
    total: /estimat|approximat/i.test(total?.description ?? '') ? undefined : total?.place,
    hasMore: output(REPLY.hasMore, ['boolean'])?.place,
    isLast: output(REPLY.isLast, ['boolean'])?.place,
    fallback,
    currentOffset: countsItems ? output(REPLY.currentOffset, NUMBER)?.place : undefined,
  };
  return { ...paging, ...waysBack(paging, evidence) };
}
