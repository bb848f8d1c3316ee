// One step of paging, for the iterator and for infinite queries alike.
import { ApiError, type Result } from '../response/response.js';
import type { FullPagingDescriptor } from './descriptor.js';
import { digestOfPage } from './digests.js';
import type { FetchedPage } from './evidence.js';
import { fetchPage, type Fetched, type PagedCall } from './fetch-page.js';
import { markOf, nextPosition, type Step } from './next-position.js';
import { isRepeated, overlapOf, testsFirst, withTestedFirst } from './overlap.js';
import { ApiPagingError } from './paging-error.js';
import { itemsOn, numberAt, readPlace, withValueAt } from './places.js';
import { countedPosition, counterOf, type Position, type Progress } from './positions.js';
import { countsFromOne, isWholeWithoutLink, itemsMovedUp, repeatsByChance } from './probes.js';
import { progressAtStart, withPage } from './progress.js';

export interface Visit {
  /** Without the items that have been delivered before. */
  reply: Result;
  step: Step;
  next: Position | undefined;
}

/** Backwards from `before`, the previous page is the next one. A total says nothing about that direction. */
function reversed(call: PagedCall): PagedCall {
  const { isText, size, sizeBefore = size, items, itemCursor, before, previous, previousUrl } = call.paging;
  const hasMore = itemCursor ? call.paging.hasMore : call.paging.hasPrevious;
  const ways = { parameter: before, next: previous, nextUrl: previousUrl, itemCursor };
  return {
    ...call,
    paging: { kind: 'cursor', isText, size: sizeBefore, items, hasMore, ...ways } as FullPagingDescriptor,
  };
}

/** Where nothing promised a further page, a 404 is the end. Counting that was only a trial may also be refused as invalid. */
async function fetchUnlessPastTheEnd(
  call: PagedCall,
  position: Position,
  { expects = 'more' }: Progress,
): Promise<Fetched | undefined> {
  try {
    return await fetchPage(call, position);
  } catch (error) {
    const endings = { more: [], maybe: [404, 416], trial: [400, 404, 416, 422, 501] }[expects];
    if (error instanceof ApiError && endings.some((status) => status === error.status)) return undefined;
    throw error;
  }
}

function expectList(page: FetchedPage, { operation, paging }: PagedCall): void {
  const list = readPlace(page, paging.items) ?? [];
  const isUnparsed = typeof page.body === 'string' && page.body !== '';
  if (Array.isArray(list) && !isUnparsed) return;
  const place = paging.items?.join('.') || 'body';
  throw new ApiPagingError(operation.descriptor.id, `the reply has no list as its ${place}`);
}

/** What a page that has been fetched is judged by. */
interface Arrival {
  call: PagedCall;
  page: FetchedPage;
  progress: Progress;
}

/** Some servers leave a call's filters out of their links. Another total shows that the link led into another list. */
function isOtherList({ call, page, progress }: Arrival): boolean {
  const total = numberAt(page, call.paging.total);
  const hasChanged = total !== undefined && progress.total !== undefined && total !== progress.total;
  return hasChanged && page.lacksArguments && progress.count !== undefined && call.paging.kind !== 'cursor';
}

/** Throws if a page was skipped. It compares the numbers in two replies, which may differ from those in the requests. */
function expectNoLeap({ call, page, progress: { way, statedPage } }: Arrival): void {
  const number = numberAt(page, call.paging.currentPage);
  if (way !== 'counted' || number === undefined || statedPage === undefined || number <= statedPage + 1) return;
  throw new ApiPagingError(call.operation.descriptor.id, `the server went from page ${statedPage} to page ${number}`);
}

/** Counting would pass over as many items as have been removed from the pages before. */
async function missedItems({ call, page, progress }: Arrival): Promise<unknown[]> {
  const removed = (progress.lastTotal ?? 0) - (numberAt(page, call.paging.total) ?? Infinity);
  // A total that only counts the page says nothing about the list.
  const isOfList = (progress.lastTotal ?? 0) > progress.fullest;
  if (removed <= 0 || !isOfList || progress.way !== 'counted' || progress.count === undefined) return [];
  const missed = await itemsMovedUp(call, removed, progress);
  if (missed) return missed;
  const cause = `the list has lost ${removed} items since the last page, so that counting would skip some`;
  throw new ApiPagingError(call.operation.descriptor.id, cause);
}

async function nextOf(step: Step, call: PagedCall): Promise<Position | undefined> {
  const next = nextPosition(step);
  const isOnlyPage = !next && !step.position.progress;
  if (!isOnlyPage || !call.paging.isLinkGuessed) return next;
  if (await isWholeWithoutLink(call, step)) return undefined;
  return { failure: `a page of ${step.length} items has neither a Link header nor another sign of the end` };
}

interface Shortcuts {
  /** The part of the page that is wanted. */
  cut?: (items: unknown[]) => unknown[];
  /** The page, if it has been fetched already. */
  fetched?: Fetched | undefined;
}

/**
 * Fetches the page at a position, and works out the next. It gives nothing if the list turns out to have ended before
 * it. `visited` gets the marks of the position and of the page.
 */
export async function visit(
  given: PagedCall,
  position: Position,
  visited: Set<string>,
  { cut, fetched: known }: Shortcuts = {},
): Promise<Visit | undefined> {
  const { id } = given.operation.descriptor;
  if (position.failure) throw new ApiPagingError(id, position.failure);
  let progress = position.progress ?? progressAtStart(position, given.parameters, given.paging);
  const call = progress.isReversed ? reversed(given) : given;
  const { paging } = call;
  const fetched = known ?? (await fetchUnlessPastTheEnd(call, position, progress));
  if (!fetched) return undefined;

  const { reply, page } = fetched;
  expectList(page, call);
  const sent = itemsOn(page, paging);
  const items = cut ? cut(sent) : sent;
  const arrival = { call, page, progress };
  if (isOtherList(arrival)) {
    return visit(given, countedPosition(progress.count, { ...progress, way: 'counted', ignoresLinks: true }), visited);
  }

  const kind = counterOf(paging, progress.usesFallback)?.kind;
  const showsFirst = testsFirst(progress, kind);
  if (isRepeated(items, progress, visited)) {
    // The page came again because the server counts from 1.
    if (showsFirst && progress.count === 1) return visit(given, countedPosition(2, { ...progress, first: 1 }), visited);
    const cause = `page ${progress.pages + 1} repeats an earlier one, although more were announced`;
    if (progress.expects === 'more') throw new ApiPagingError(id, cause);
    if (!(await repeatsByChance(call, items, progress))) return undefined;
  }
  expectNoLeap(arrival);

  let overlap = overlapOf(items, page, progress, paging);
  const mayCountFromOne = showsFirst && kind === 'offset' && !overlap;
  if (mayCountFromOne && (await countsFromOne(call, items, progress))) overlap = 1;
  if (overlap > 0 && overlap === items.length && progress.expects !== 'more') return undefined;
  if (showsFirst) progress = withTestedFirst(progress, items.length, overlap, kind);

  // The missed items take the places of removed ones, so they do not count towards the total.
  const missed = overlap ? [] : await missedItems({ ...arrival, progress });
  const fresh = items.slice(overlap);
  progress = withPage(progress, page, items, fresh.length, paging);
  visited.add(markOf(position)).add(digestOfPage(items));
  const step: Step = { paging, page, position, progress, length: items.length, visited };
  const isAsSent = !missed.length && fresh.length === sent.length;
  const body = isAsSent ? reply.body : withValueAt(reply.body, paging.items ?? [], [...missed, ...fresh]);
  return { reply: { ...reply, body }, step, next: await nextOf(step, call) };
}
