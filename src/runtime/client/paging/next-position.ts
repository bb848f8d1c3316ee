// Which page comes next. What a reply states outranks arithmetic, and only evidence of the end ends the list.
import { isSet } from '../../provided.js';
import { toText } from '../request/values.js';
import type { FullPagingDescriptor } from './descriptor.js';
import { digestOf } from './digests.js';
import {
  mayHaveMorePages,
  namedPosition,
  outlookAfter,
  statedFlag,
  type FetchedPage,
  type Outlook,
} from './evidence.js';
import { itemsOn, numberAt, readPlace, valueAt } from './places.js';
import { countedPosition, counterOf, type Position, type Progress } from './positions.js';

/** A server that filters after paging may send hundreds of empty pages with new cursors. A feed sends them for ever. */
const MOST_EMPTY_PAGES = 1000;
/** Where nothing but a total says that there is more, it is more likely the total that is wrong. */
const MOST_EMPTY_PAGES_BY_TOTAL = 20;

/** A page that has just been read. */
export interface Step {
  paging: FullPagingDescriptor;
  page: FetchedPage;
  position: Position;
  /** It includes this page, and its `count` is still this page's. */
  progress: Progress;
  /** The number of items that the server sent, with any that were seen before. */
  length: number;
  /** The marks of the positions that have been visited. */
  visited: { has(mark: string): boolean };
}

/** A short key for a position, by which one that comes again is recognised. */
export const markOf = ({ url, value, via }: Position): string => digestOf([via, url ?? toText(value ?? '')]);

function failed({ progress }: Step, cause: string): Position {
  return { failure: `${cause}, after ${progress.items} items on ${progress.pages} pages` };
}

/** A clause for the message of a failure. */
function moreIsStated({ page, paging }: Step): string {
  const total = numberAt(page, paging.total);
  const aside = total === undefined ? '' : ` (the total is ${total})`;
  return `the reply says that there is more${aside}`;
}

/** The page number or offset of the next page, by arithmetic. */
function followingCount({ paging, progress, length }: Step): number | undefined {
  const { count, fullest, usesFallback } = progress;
  if (count === undefined) return undefined;
  if (counterOf(paging, usesFallback)?.kind === 'page') return count + 1;
  // After an empty page, a step that is too short can only lead to items that are recognised, and skips none.
  return count + (length || fullest || 1);
}

/** An offset in the reply that lies ahead of this page is that of the next. */
function offsetAhead({ page, paging, position, progress }: Step): Position | undefined {
  const stated = numberAt(page, paging.currentOffset);
  const own = progress.way === 'named' ? Number(position.value) : progress.count;
  if (paging.kind !== 'offset' || stated === undefined || own === undefined || !(stated > own)) return undefined;
  return stated > 1 ? { value: readPlace(page.written, paging.currentOffset) } : undefined;
}

/** Servers write 0 or -1 for "none". Only where the values are ids that go down is 0 a place to go to. */
function meansNone({ value }: Position, { paging }: Step, outlook: Outlook): boolean {
  if (!/^(0|-1)$/.test(toText(value ?? ''))) return false;
  if (Number(value) < 0) return true;
  const mayBeId = paging.isVague || (paging.kind === 'cursor' && outlook === 'more');
  return !mayBeId;
}

/** The number or the offset that a position states, as its value or in its URL. */
function countIn({ value, url = '' }: Position, { paging }: Step): number | undefined {
  if (paging.kind === 'cursor' || (paging.isVague && paging.next)) return undefined;
  const query = new URLSearchParams(url.split('?')[1]);
  const name = paging.parameter?.join() ?? '';
  const text = toText(value ?? query.get(name) ?? '');
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

/** The count of a page that the server names. That of the second page shows what the server counts from. */
function countsByName(named: Position, step: Step): Pick<Progress, 'count' | 'first'> {
  const { start, first, pages, usesFallback } = step.progress;
  const calculated = followingCount(step);
  const isFirstGuessed = start === undefined && first === undefined;
  const isPageNumber = counterOf(step.paging, usesFallback)?.kind === 'page';
  if (usesFallback) return { count: isFirstGuessed && isPageNumber ? undefined : calculated, first };

  const stated = countIn(named, step);
  const shift = (stated ?? NaN) - (calculated ?? NaN);
  if (isFirstGuessed && pages === 1 && (shift === 0 || shift === 1)) return { count: stated, first: shift };
  // An offset that is not what counting gives is an id or a token, with which nothing can be worked out.
  return { count: isPageNumber || shift === 0 ? stated : undefined, first };
}

/** Goes on to the position that the reply names. */
function byName(named: Position, step: Step, outlook: Outlook): Position | undefined {
  const { paging, position, progress, length, visited } = step;
  const isEmpty = paging.items !== undefined && length === 0;
  const mark = markOf(named);
  if (visited.has(mark)) {
    // An empty page that names itself is how some APIs say that there is nothing new.
    const isIdle = isEmpty && mark === markOf(position) && outlook !== 'more';
    if (isIdle || outlook === 'end') return undefined;
    return failed(step, 'the reply names a next page that has been read already');
  }
  if (isEmpty && outlook === 'end') return undefined;
  const isDoubtful = outlook === 'end' || (outlook !== 'more' && Number(named.value ?? NaN) === 0);
  const expects = isDoubtful ? 'maybe' : 'more';
  return { ...named, progress: { ...progress, ...countsByName(named, step), way: 'named', expects } };
}

function byLastItem(step: Step, outlook: Outlook): Position | undefined {
  const { page, paging, progress, length } = step;
  if (length === 0 && outlook === 'more') return failed(step, `a page is empty although ${moreIsStated(step)}`);
  if (length === 0) return undefined;
  const item = itemsOn(page.written, paging).at(progress.isReversed ? 0 : -1);
  const value = valueAt(item, paging.itemCursor ?? []);
  if (!isSet(value)) return failed(step, `an item has no ${paging.itemCursor?.join('.')} to go on from`);
  if (step.visited.has(markOf({ value }))) return failed(step, 'a page ends with the same item as an earlier one');
  return { value, progress: { ...progress, way: 'counted', expects: outlook === 'more' ? 'more' : 'maybe' } };
}

function byCounting(step: Step, expects: NonNullable<Progress['expects']>): Position | undefined {
  const { page, paging, progress, length } = step;
  if (length === 0 && expects !== 'more' && !mayHaveMorePages(page, progress, paging)) return undefined;
  const count = followingCount(step);
  if (count === undefined) return failed(step, `${moreIsStated(step)}, but names no next page`);
  const isOnlyByTotal = statedFlag(page, paging) === undefined && numberAt(page, paging.totalPages) === undefined;
  if (isOnlyByTotal && progress.emptyPages >= MOST_EMPTY_PAGES_BY_TOTAL)
    return failed(step, `${progress.emptyPages} pages in a row are empty although ${moreIsStated(step)}`);
  return countedPosition(count, { ...progress, way: 'counted', expects });
}

/** Whether a first reply that names no next page may come from a server that supports only page numbers or offsets. */
function mayOnlyCount({ page, paging, progress, length }: Step): boolean {
  if (progress.pages > 1 || progress.count === undefined) return false;
  const places = [paging.next, paging.nextUrl];
  if (places.some((place) => readPlace(page, place) !== undefined)) return false;
  return page.size === undefined ? paging.next !== undefined : length >= page.size;
}

/** Nothing at the end of the list, and a position with a `failure` if there is neither a way on nor an end. */
export function nextPosition(step: Step): Position | undefined {
  const { page, paging, progress } = step;
  if (statedFlag(page, paging) === false) return undefined;
  const outlook = outlookAfter(page, progress, paging);
  if (progress.emptyPages >= MOST_EMPTY_PAGES) return failed(step, `${progress.emptyPages} pages in a row are empty`);

  const relation = progress.isReversed ? /^prev(ious)?$/i : /^next$/i;
  const named = namedPosition(page, [paging.next, paging.nextUrl], relation, paging) ?? offsetAhead(step);
  if (named && !progress.ignoresLinks && !meansNone(named, step, outlook)) return byName(named, step, outlook);
  if (outlook === 'end') return undefined;
  if (paging.itemCursor) return byLastItem(step, outlook);
  if (outlook === 'more') return byCounting(step, 'more');

  // A server that names its next pages says that there is none by naming none.
  const declaresNext = (paging.next ?? paging.nextUrl) !== undefined;
  if (progress.way === 'counted' || (!progress.way && !declaresNext)) return byCounting(step, 'maybe');
  return mayOnlyCount(step) ? byCounting(step, 'trial') : undefined;
}
