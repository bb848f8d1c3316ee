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

const isDate = ({ type }: Field): boolean => /^date/.test(type.format ?? '');

/** Whether a field with a vague name such as `next` holds a URL rather than a cursor. */
function looksLikeUrl({ type, keys, description }: Field): boolean {
  if (/^ur[il]/.test(type.format ?? '')) return true;
  if (/link/i.test(keys.join()) || /\b(ur[il]|link)\b/i.test(description)) return true;
  const example = asString(type.annotations.get('example')) ?? '';
  return /^(https?:)?\/|^\?/.test(example);
}

/** The next page's URL under a name such as `next`, or inside an object of that name. */
function findVagueUrl({ output }: Evidence, cursor: Field | undefined): Field | undefined {
  const field = output(REPLY.vagueUrl, [...TEXT, 'object']);
  if (!field) return undefined;
  if (field.is('object')) return field.children.find(({ word }) => /^(href|ur[il]|link)$/.test(word));
  if (looksLikeUrl(field)) return field;
  // If no argument takes a cursor, a pair of `next` and `previous` can only be URLs.
  return !cursor && output(REPLY.previous, TEXT) ? field : undefined;
}

function findNextUrl(evidence: Evidence, cursor: Field | undefined): Place | undefined {
  const { operation, output, headers, items } = evidence;
  // The request for a URL is a GET, so it would lose a body.
  if (operation.method !== 'GET') return undefined;
  const clear = output(REPLY.nextUrl, TEXT);
  if (clear) return clear.place;
  if (!items) return undefined;
  const vague = findVagueUrl(evidence, cursor);
  if (vague) return vague.place;
  const hasLink = headers.some(({ word }) => word === 'link') || /\blink\W* header/i.test(cursor?.description ?? '');
  return hasLink ? { header: 'link' } : undefined;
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

  // Otherwise the cursor may be the id of the last item, as with `starting_after`.
  if (!REQUEST.itemCursor.test(cursor.word) || isDate(cursor)) return undefined;
  if (cursor.word !== 'afterid' && !output(REPLY.hasMore, ['boolean'])) return undefined;
  const id = items?.item.children.find(({ word }) => word === 'id');
  return id && { ...describeParameter('cursor', cursor), itemCursor: id.keys };
}

/** Paging by a `Link` header that the spec does not declare, but that its prose or the arguments make likely. */
function byUndeclaredLink({ operation, input, body, items }: Evidence): FullPagingDescriptor | undefined {
  if (operation.method !== 'GET' || !items) return undefined;
  const prose = [operation.description, input(REQUEST.position, SCALAR)?.description].join(' ');
  const isDescribed = /\blink\W* (response )?header/i.test(prose);
  const hasBound = input(REQUEST.bound, SCALAR) && input(REQUEST.size, SCALAR);
  const hasCursor = input(/cursor$/, TEXT) ?? (input(REQUEST.size, SCALAR) && input(REQUEST.cursor, TEXT));
  // A reply that is an object would name the next page in one of its fields.
  const isLikely = items === body && (input(REQUEST.pageSize, NUMBER) ?? hasBound ?? hasCursor);
  if (!isDescribed && !isLikely) return undefined;
  const cursor = input(REQUEST.cursor, TEXT);
  const way: FullPagingDescriptor = cursor ? describeParameter('cursor', cursor) : { kind: 'url' };
  return { ...way, nextUrl: { header: 'link' }, isLinkGuessed: !isDescribed || undefined };
}

/** What an infinite query needs in order to page backwards, where it cannot simply count. */
function backwardPaging(found: FullPagingDescriptor, { input, output }: Evidence): Partial<FullPagingDescriptor> {
  const hasPrevious = output(REPLY.hasPrevious, ['boolean'])?.place;
  const inBody = found.nextUrl && !('header' in found.nextUrl);
  const previousUrl = inBody ? output(REPLY.previousUrl, [...TEXT, 'object'])?.place : undefined;
  if (found.kind !== 'cursor') return { previousUrl, hasPrevious };

  const previous = found.next && output(REPLY.previousCursor, SCALAR);
  const before = input(REQUEST.before, SCALAR);
  // A plain `before` is as often a filter, unless the reply has a cursor for it.
  const isCursor = before && !isDate(before) && (previous ?? /^end/.test(before.word));
  // A `startCursor` is of use only with an argument such as `before`, while a `prevCursor` goes where the next one
  // does.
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
  if (typeof nextLinkName !== 'string' || !nextLinkName || body.is('array')) return undefined;
  // Another operation may take the link with another method.
  if (operationName && method !== 'GET') return undefined;
  const items = body.children.find((field) => field.keys[0] === itemName && field.is('array'));
  return { kind: 'url', items: items?.keys, nextUrl: [nextLinkName] };
}

/** The field with the number of items on all pages, unless that is only an estimate. */
function findTotal({ output, items }: Evidence, nextUrl: Place | undefined): Field | undefined {
  let total = output(REPLY.total, NUMBER);
  // Django's `count` is the total. Elsewhere it is as often the number of items on this page.
  if (!total && nextUrl && items?.word === 'results') total = output(/^count$/, NUMBER);
  return /estimat|approximat/i.test(total?.description ?? '') ? undefined : total;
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
  let found = hasPosition ? (byCursor(evidence) ?? byCounting(evidence)) : undefined;
  if (nextUrl && cursor) found ??= describeParameter('cursor', cursor);
  if (nextUrl && (items ?? size)) found ??= { kind: 'url' };
  found ??= byUndeclaredLink(evidence);
  if (!found) return undefined;

  const isUrlItself = JSON.stringify(found.next) === JSON.stringify(nextUrl);
  const fallback = items && findFallback(found, evidence);
  const countsItems = found.kind === 'offset' || fallback?.kind === 'offset';
  const paging: FullPagingDescriptor = {
    ...found,
    size,
    items: items?.keys,
    next: isUrlItself ? undefined : found.next,
    nextUrl: nextUrl ?? found.nextUrl,
    total: findTotal(evidence, nextUrl)?.place,
    hasMore: output(REPLY.hasMore, ['boolean'])?.place,
    isLast: output(REPLY.isLast, ['boolean'])?.place,
    fallback,
    currentOffset: countsItems ? output(REPLY.currentOffset, NUMBER)?.place : undefined,
  };
  return { ...paging, ...backwardPaging(paging, evidence) };
}
