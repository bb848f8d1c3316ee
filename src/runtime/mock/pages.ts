// The part of a list that a request asks for, and what the reply says about the rest.
import { isSet } from '../provided.js';
import type { Keys, Place } from '../client/paging/descriptor.js';
import { valueAt } from '../client/paging/places.js';
import type { RoutedCall } from './call.js';
import type { MockList } from './data.js';
import type { Hints } from './values/builder.js';
import { FirstOf, outlineWith } from './values/given.js';

const USUAL_SIZE = 10;

/** A whole list. */
export interface Listing {
  items: unknown[];
  /** The value under the keys in an item, as the reply shows it. */
  shown: (item: unknown, keys: Keys) => unknown;
}

export interface PageOutline {
  given: unknown;
  hints: Hints;
  /** Undefined for one that is not to be sent. */
  headers: Record<string, string | undefined>;
}

export function argumentAt({ parameters, body }: RoutedCall, keys: Keys | undefined): unknown {
  return keys && valueAt({ ...parameters, body }, keys);
}

function cursorFor(offset: number, { isText, cursorFormat }: MockList): string | number {
  if (cursorFormat === 'uuid') return `00000000-0000-4000-8000-${String(offset).padStart(12, '0')}`;
  return isText ? btoa(`after-${String(offset).padStart(6, '0')}`) : offset;
}

/** The number of the first page, or the offset of the first item. */
function firstPositionOf({ kind, first }: MockList): number {
  if (first !== undefined) return first;
  return kind === 'page' ? 1 : 0;
}

/** A cursor that the mock did not give out is past the end, so that no loop goes on for ever. */
function offsetOfCursor(cursor: string, list: MockList, { items, shown }: Listing): number {
  const { itemCursor } = list;
  const cursorAfter = (item: unknown, index: number): unknown =>
    itemCursor ? shown(item, itemCursor) : cursorFor(index + 1, list);
  const index = items.findIndex((item, at) => String(cursorAfter(item, at)) === cursor);
  if (index >= 0) return index + 1;
  const meansStart = cursor === '0' || cursor === '*';
  return meansStart ? 0 : items.length;
}

function offsetOf(call: RoutedCall, list: MockList, listing: Listing, size: number): number {
  const stated = new URL(call.request.url).searchParams.get('__offset');
  if (stated !== null) return Number(stated);
  const position = argumentAt(call, list.parameter);
  if (!isSet(position) || position === '') return 0;
  if (list.kind === 'cursor') return offsetOfCursor(String(position), list, listing);
  const skipped = Number(position) - firstPositionOf(list);
  return list.kind === 'page' ? skipped * size : skipped;
}

/** The name in a query of the argument that chooses the page, such as `page[number]`. */
function pagingQueryName({ operation }: RoutedCall, { parameter = [] }: MockList): string | undefined {
  const carrier = operation.parameters?.find(({ name, key = name }) => key === parameter[0]);
  if (carrier?.in !== 'query') return undefined;
  const brackets = parameter.slice(1).map((key) => `[${key}]`);
  return carrier.name + brackets.join('');
}

function pageSizeOf(call: RoutedCall, list: MockList, total: number): number {
  const asked = Math.floor(Number(argumentAt(call, list.size) ?? list.defaultSize));
  if (asked > 0) return asked;
  // A list that is not paged comes whole.
  return list.kind ? USUAL_SIZE : Math.max(total, 1);
}

export function pageOf(call: RoutedCall, list: MockList, listing: Listing): PageOutline {
  const { kind, itemCursor } = list;
  const first = firstPositionOf(list);
  const total = listing.items.length;
  const size = pageSizeOf(call, list, total);
  const offset = Math.max(0, Math.floor(offsetOf(call, list, listing, size)) || 0);
  const items = listing.items.slice(offset, offset + size);
  const hasMore = offset + size < total;
  const pages = Math.ceil(total / size);
  // These three are offsets, as is each `at` below.
  const next = hasMore ? offset + size : undefined;
  const previous = offset ? Math.max(0, offset - size) : undefined;
  const pastTheEnd = kind === 'page' ? pages * size : total;

  const pageAt = (at: number): number => Math.floor(at / size) + first;
  const positionAt = (at: number): string | number => {
    if (kind === 'page') return pageAt(at);
    if (kind === 'offset') return at + first;
    return cursorFor(at, list);
  };
  const urlAt = (at: number): string => {
    const url = new URL(call.request.url);
    const name = pagingQueryName(call, list);
    // No cursor stands for the start, and one that is a field of an item cannot be worked out from an offset.
    const hasPosition = !itemCursor && (at > 0 || kind !== 'cursor');
    if (name && hasPosition) url.searchParams.set(name, String(positionAt(at)));
    else url.searchParams.set('__offset', String(at));
    return url.href;
  };

  const page: PageOutline = { given: outlineWith(undefined, list.items, items), hints, headers: {} };
  /** Without a value, a field is the first of null, the empty text and `atEnd` that its schema admits. */
  function put(place: Place | undefined, value: string | number | boolean | undefined, atEnd?: unknown): void {
    if (!place) return;
    if ('header' in place) page.headers[place.header] = value?.toString();
    else page.given = outlineWith(page.given, place, value ?? new FirstOf(null, '', atEnd));
  }
  // A schema that requires a next page gets an empty one that names itself, which a client takes for the end.
  put(list.next, next && positionAt(next), positionAt(items.length ? pastTheEnd : offset));
  put(list.nextUrl, next && urlAt(next), items.length ? urlAt(pastTheEnd) : call.request.url);
  put(list.total, total);
  put(list.totalPages, pages);
  put(list.currentPage, pageAt(offset));
  put(list.hasMore, hasMore);
  put(list.isLast, !hasMore);
  if ('link' in page.headers) {
    const last = hasMore ? (pages - 1) * size : undefined;
    const links: string[] = [];
    for (const [relation, at] of Object.entries({ next, prev: previous, last })) {
      if (at !== undefined) links.push(`<${urlAt(at)}>; rel="${relation}"`);
    }
    page.headers['link'] = links.join(', ') || undefined;
  }
  return page;

  /** For the fields beside the list that a client does not need to go on, but that a page may show. */
  function hints(name: string, { kind: type }: { kind: string }): unknown {
    if (/^prev(ious)?(_page)?(_(url|link|cursor|token))?$/.test(name)) {
      if (previous === undefined) return null;
      const isUrl = type === 'string' && list.nextUrl && !/cursor|token/.test(name);
      return isUrl ? urlAt(previous) : positionAt(previous);
    }
    if (/^(limit|size|page_size|per_page)$/.test(name)) return size;
    if (/^(offset|skip|start)$/.test(name)) return offset;
    if (/^(count|number_of_elements)$/.test(name)) return items.length;
    if (/^(total_pages|page_count|pages)$/.test(name)) return pages;
    if (/^total(_(count|items|results|elements))?$/.test(name)) return total;
    if (/^((current_)?page|page_number)$/.test(name)) return kind === 'page' ? pageAt(offset) : offset / size + 1;
    if (/^has_(more|next)/.test(name)) return hasMore;
    if (/^has_prev/.test(name)) return offset > 0;
    return /^(href|self|url)$/.test(name) ? call.request.url : undefined;
  }
}
