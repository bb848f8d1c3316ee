// What a reply states about the pages around it.
import { isSet } from '../../provided.js';
import { toText } from '../request/values.js';
import type { FullPagingDescriptor, Place } from './descriptor.js';
import { flagAt, linkTarget, numberAt, readPlace, valueAt, type Page } from './places.js';
import { counterOf, type Position, type Progress } from './positions.js';

/** A page with all that is needed to go on from it. */
export interface FetchedPage extends Page {
  /** The same with its values as the server wrote them, before any became a `Date` or lost digits. */
  written: Page;
  /** The size that was asked for. */
  size: number | undefined;
  /** Whether it came from a URL that does not repeat all of the call's query. */
  lacksArguments: boolean;
  /** Makes a position of a link on this page. */
  follow(link: string): Position;
}

export type Outlook = 'more' | 'end' | 'unknown';

/** Whether the reply says in so many words that there is more. */
export function statedFlag(page: Page, { hasMore, isLast }: FullPagingDescriptor): boolean | undefined {
  const isLastPage = flagAt(page, isLast);
  if (isLastPage) return false;
  const more = flagAt(page, hasMore);
  if (more !== undefined) return more;
  return isLastPage === false ? true : undefined;
}

/** How many pages or items may lie before the place at which paging started. */
type Range = [fewest: number, most: number];

/** In pages or in items, as the counter has it. A server may count from 0 or from 1. */
function countBeforeStart({ start, first }: Progress): Range {
  if (start === undefined) return [0, 0];
  if (start === 'cursor') return [0, Infinity];
  return [Math.max(start - (first ?? 1), 0), start - (first ?? 0)];
}

/** The -1 makes up for a first page that may have been counted twice. */
const pagesBeforeStart = (progress: Progress): Range =>
  progress.mayHaveRepeated ? [-1, 0] : countBeforeStart(progress);

function itemsBeforeStart(progress: Progress, page: FetchedPage, paging: FullPagingDescriptor): Range {
  const [fewest, most] = countBeforeStart(progress);
  if (counterOf(paging, progress.usesFallback)?.kind !== 'page' || most === 0) return [fewest, most];
  // A server may send fewer items than were asked for, so only a page that it has sent shows the least size.
  return [fewest * progress.fullest, most * Math.max(page.size ?? Infinity, progress.fullest)];
}

/**
 * Compares the pages or items that were read with the reply's `total`, and with the `lowest` total of any reply so far.
 * A total that has been exceeded is no evidence: it is stale, or counts something else.
 */
function compareWithTotal(passed: number, [fewest, most]: Range, total: number | undefined, lowest = total): Outlook {
  if (total === undefined || lowest === undefined) return 'unknown';
  if (fewest + passed === total) return 'end';
  return most + passed < lowest ? 'more' : 'unknown';
}

/** Whether the count of pages may not have been reached. After a later start, that depends on what the server counts from. */
export function mayHaveMorePages(page: Page, progress: Progress, paging: FullPagingDescriptor): boolean {
  const [fewest] = pagesBeforeStart(progress);
  return fewest + progress.pages < (numberAt(page, paging.totalPages) ?? 0);
}

/** What follows a page. `progress` includes that page. */
export function outlookAfter(page: FetchedPage, progress: Progress, paging: FullPagingDescriptor): Outlook {
  const flag = statedFlag(page, paging);
  if (flag !== undefined) return flag ? 'more' : 'end';
  const totalPages = numberAt(page, paging.totalPages);
  const byPages = compareWithTotal(progress.pages, pagesBeforeStart(progress), totalPages);
  if (byPages !== 'unknown' || !paging.items) return byPages;
  // On a full first page, a total of just that size may only count the page.
  const total = numberAt(page, paging.total);
  if (progress.pages === 1 && total === page.size && total === progress.items) return 'unknown';
  const before = itemsBeforeStart(progress, page, paging);
  return compareWithTotal(progress.items, before, total, progress.total);
}

/** A link may be an object in one reply and text in another. */
function namedAt(page: FetchedPage, place: Place | undefined): unknown {
  const isLinkHeader = place && 'header' in place && place.header === 'link';
  const whole = isLinkHeader ? undefined : readPlace(page.written, place);
  const value = valueAt(whole, ['href']) ?? whole;
  const isEmptyObject = typeof value === 'object' && !Object.keys(value ?? {}).length;
  const namesNothing = !isSet(value) || value === '' || value === false || isEmptyObject;
  return namesNothing ? undefined : value;
}

/** The position that a reply names. Specs often fail to say whether that is a value or a URL, or that there is a `Link`. */
export function namedPosition(
  page: FetchedPage,
  [valuePlace, urlPlace]: [Place | undefined, Place | undefined],
  relation: RegExp,
  paging: FullPagingDescriptor,
): Position | undefined {
  const value = namedAt(page, valuePlace);
  if (value !== undefined) {
    const isUrl = typeof value === 'string' && /^(https?:\/\/|\/|\?)/.test(value) && /[?&][^=]+=/.test(value);
    return isUrl ? page.follow(value) : { value };
  }
  const link = namedAt(page, urlPlace);
  if (link !== undefined) {
    const isBareValue = paging.parameter && !/[/?]/.test(toText(link));
    return isBareValue ? { value: link } : page.follow(toText(link));
  }
  const target = linkTarget(page.headers?.['link'], relation);
  return target === undefined ? undefined : page.follow(target);
}
