// One step of paging, for the iterator and for infinite queries alike.
import { ApiError, type Result } from '../response/response.js';
import type { FullPagingDescriptor } from './descriptor.js';
import { digestOf, digestOfPage } from './digests.js';
import type { FetchedPage } from './evidence.js';
import { fetchPage, type Fetched, type PagedCall } from './fetch-page.js';
import { markOf, nextPosition, type Step } from './next-position.js';
import { isRepeated, overlapOf, testsFirst, withTestedFirst } from './overlap.js';
import { ApiPagingError } from './paging-error.js';
import { itemsOn, linkTarget, numberAt, readPlace, withValueAt } from './places.js';
import { countedPosition, counterOf, type Position, type Progress } from './positions.js';
import { progressAtStart, withPage } from './progress.js';

export interface Visit {
  /** Without the items that have been delivered before. */
  reply: Result;
  step: Step;
  next: Position | undefined;
}

/** Backwards from `before`, the previous page is the next one. A total says nothing about that direction. */
function reversed(paging: FullPagingDescriptor): FullPagingDescriptor {
  const { isText, size, items, itemCursor, before, previous, previousUrl, hasMore, hasPrevious } = paging;
  const flag = itemCursor ? hasMore : hasPrevious;
  const fields = {
    isText,
    size,
    items,
    itemCursor,
    parameter: before,
    next: previous,
    nextUrl: previousUrl,
    hasMore: flag,
  };
  return { kind: 'cursor', ...fields } as FullPagingDescriptor;
}

/** Where nothing promised a further page, its absence is the end. A way that was only tried may also be refused. */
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
  if (Array.isArray(list) && (typeof page.body !== 'string' || page.body === '')) return;
  throw new ApiPagingError(
    operation.descriptor.id,
    `the reply has no list as its ${paging.items?.join('.') || 'body'}`,
  );
}

/** Items without an id may be equal by chance, so the server is asked whether its offset 1 is the first page. */
async function countsFromOne(call: PagedCall, items: unknown[], progress: Progress): Promise<boolean> {
  if (!items.length || digestOf(items[0]) !== progress.lastItem) return false;
  // A page of equal items looks the same from either offset. Taking them all loses none.
  if (items.length > 1 && items.every((item) => digestOf(item) === progress.lastItem)) return false;
  const { page } = await fetchPage(call, countedPosition(1, progress));
  return digestOfPage(itemsOn(page, call.paging)) === progress.lastPage;
}

/** Without a `Link`, a list may be whole, or its server may send none. A page of one item shows which. */
async function isWholeWithoutLink(call: PagedCall, { page, length }: Step): Promise<boolean> {
  const { size } = call.paging;
  if (page.headers?.['link'] !== undefined || length === 0 || (length === 1 && page.size !== 1)) return true;
  if (!size || length === 1) return false;
  const probe = await fetchPage(
    { ...call, parameters: withValueAt(call.parameters, size, 1) as PagedCall['parameters'] },
    {},
  );
  return linkTarget(probe.page.headers?.['link'], /^next$/i) !== undefined;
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
  const call = progress.isReversed ? { ...given, paging: reversed(given.paging) } : given;
  const { paging } = call;
  const fetched = known ?? (await fetchUnlessPastTheEnd(call, position, progress));
  if (!fetched) return undefined;
  const { reply, page } = fetched;
  expectList(page, call);
  const sent = itemsOn(page, paging);
  const items = cut ? cut(sent) : sent;
  const kind = counterOf(paging, progress.usesFallback)?.kind;

  const isTest = testsFirst(progress, kind);
  if (isRepeated(items, progress, visited)) {
    // The page came again because the server counts from 1.
    if (isTest && progress.count === 1) return visit(given, countedPosition(2, { ...progress, first: 1 }), visited);
    if (progress.expects !== 'more') return undefined;
    throw new ApiPagingError(id, `page ${progress.pages + 1} repeats an earlier one, although more were announced`);
  }
  if (progress.way === 'counted' && (numberAt(page, paging.currentPage) ?? 0) > (progress.statedPage ?? Infinity) + 1)
    throw new ApiPagingError(id, `the server went from page ${progress.statedPage} to one further than the next`);

  let overlap = overlapOf(items, page, progress, paging);
  if (isTest && kind === 'offset' && !overlap && (await countsFromOne(call, items, progress))) overlap = 1;
  if (overlap > 0 && overlap === items.length && progress.expects !== 'more') return undefined;
  if (isTest) progress = withTestedFirst(progress, items.length, overlap, kind);

  const fresh = items.slice(overlap);
  progress = withPage(progress, page, items, fresh.length, paging);
  visited.add(markOf(position)).add(digestOfPage(items));
  const step: Step = { paging, page, position, progress, length: items.length, visited };
  let next = nextPosition(step);
  if (
    !next &&
    paging.isLinkGuessed &&
    progress.pages === 1 &&
    !position.progress &&
    !(await isWholeWithoutLink(call, step))
  )
    next = { failure: `a page of ${items.length} items has neither a Link header nor any other sign of the end` };

  const body = fresh.length < sent.length ? withValueAt(reply.body, paging.items ?? [], fresh) : reply.body;
  return { reply: { ...reply, body }, step, next };
}
