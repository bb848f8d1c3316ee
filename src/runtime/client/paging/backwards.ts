// The way back from a page, which an infinite query needs after a later start and with `maxPages`.
import { isSet } from '../../provided.js';
import { ApiError } from '../response/response.js';
import { digestOf, digestOfPage, idOfItem } from './digests.js';
import { namedPosition, statedFlag } from './evidence.js';
import { fetchPage, type Fetched, type PagedCall } from './fetch-page.js';
import { markOf, type Step } from './next-position.js';
import { flagAt, itemsOn, valueAt } from './places.js';
import { countedPosition, counterOf, NO_PROGRESS, type Position, type Progress } from './positions.js';
import { visit, type Visit } from './visit.js';

/** A page that is reached backwards is a new start. */
function startAt(start: Progress['start'], { first, usesFallback, fullest }: Progress): Progress {
  const isBeginning = typeof start === 'number' && start <= (first ?? 0);
  return { ...NO_PROGRESS, first, usesFallback, fullest, start: isBeginning ? undefined : start };
}

function countedStart(count: number, progress: Progress, until: NonNullable<Position['until']>): Position {
  return { ...countedPosition(count, startAt(count, progress)), until };
}

function countedBack({ page, paging, progress }: Step, count: number): Position | undefined {
  const first = progress.first ?? 0;
  if (count <= first) return undefined;
  const isPageNumber = counterOf(paging, progress.usesFallback)?.kind === 'page';
  const pageSize = page.size ?? (progress.fullest || 1);
  const stride = isPageNumber ? 1 : pageSize;
  return countedStart(Math.max(count - stride, first), progress, { count });
}

function namedBack({ page, paging, position }: Step): Position | undefined {
  const named = namedPosition(page, [paging.previous, paging.previousUrl], /^prev(ious)?$/i, paging);
  if (named) return paging.before && named.url === undefined ? { ...named, via: 'before' } : named;
  if (!paging.itemCursor || !paging.before) return undefined;
  // In the reply to a request with `ending_before`, a flag such as `has_more` is about the items before the page.
  if (position.via === 'before' && statedFlag(page, paging) === false) return undefined;
  const value = valueAt(itemsOn(page.written, paging)[0], paging.itemCursor);
  return isSet(value) ? { value, via: 'before' } : undefined;
}

/** The position of the page before a visited one, or nothing if there is none or no way to it. */
export function previousPosition({ step, reply, next }: Visit): Position | undefined {
  const { page, paging, position, progress } = step;
  // Without a known argument for the start, only the reply can say that there is nothing before it.
  const isBeginning = progress.pages === 1 && progress.start === undefined && paging.kind !== 'url';
  if (isBeginning || progress.isReversed || flagAt(page, paging.hasPrevious) === false) return undefined;
  const items = itemsOn({ body: reply.body }, paging);
  // With a cursor, `count` is only what the fallback counter would be, and the server may not support that one.
  const isCounted = progress.way === 'counted' || position.via === 'fallback' || paging.kind !== 'cursor';
  const isOpaque = next?.progress?.way === 'named' && next.progress.count === undefined;
  if (progress.count !== undefined && isCounted && !isOpaque) {
    const isOffset = counterOf(paging, progress.usesFallback)?.kind === 'offset';
    const overlap = isOffset ? step.length - items.length : 0;
    return countedBack(step, progress.count + overlap);
  }
  const named = namedBack(step);
  if (!named || markOf(named) === markOf(position)) return undefined;
  const until = { item: idOfItem(items[0]) === undefined ? undefined : digestOf(items[0]) };
  return { ...named, until, progress: startAt('cursor', progress) };
}

/**
 * Finds out whether the server counts from 0 or from 1, by comparing the page at 1 with the one that it sends by default.
 * `fetched` is whichever of the two is at `progress.count`.
 */
async function findFirst(
  call: PagedCall,
  progress: Progress,
): Promise<{ first: number | undefined; fetched: Fetched }> {
  const atOne = await fetchPage(call, countedPosition(1, progress));
  const byDefault = await fetchPage(call, countedPosition(undefined, progress)).catch((error: unknown) => {
    // Where the argument is required, the default page is asked for with 0, which a server may refuse.
    if (!(error instanceof ApiError) || ![400, 404, 422].includes(error.status as number)) throw error;
    return atOne;
  });
  const digestAt = ({ page }: Fetched): string => digestOfPage(itemsOn(page, call.paging));
  const fetched = progress.count === 1 ? atOne : byDefault;
  if (digestAt(atOne) !== digestAt(byDefault)) return { first: 0, fetched };
  // Two empty pages look alike, and show nothing.
  return { first: itemsOn(atOne.page, call.paging).length ? 1 : undefined, fetched };
}

/** Visits the page that ends just before the page number or offset `following`. */
async function visitCounted(call: PagedCall, position: Position, following: number): Promise<Visit | undefined> {
  const { progress = NO_PROGRESS } = position;
  const wanted = progress.count ?? 0;
  const found = progress.first === undefined && wanted <= 1 ? await findFirst(call, progress) : undefined;
  const known = { ...progress, first: found?.first ?? progress.first };
  const count = Math.max(wanted, known.first ?? 0);
  if (count >= following) return undefined;

  const isOffset = counterOf(call.paging, progress.usesFallback)?.kind === 'offset';
  const cut = (items: unknown[]): unknown[] => (isOffset ? items.slice(0, following - count) : items);
  const start = countedStart(count, known, { count: following });
  const visited = await visit(call, start, new Set(), { cut, fetched: found?.fetched });
  // The server may send fewer items than it is asked for, which would leave a gap.
  const length = visited?.step.length ?? 0;
  if (!visited || !isOffset || length === 0) return visited;
  if (length < following - count) return visitCounted(call, countedStart(following - length, known, {}), following);
  // What the reply names as next may lie beyond the items that were cut off.
  return {
    ...visited,
    next: countedPosition(following, { ...visited.step.progress, way: 'counted', expects: 'more' }),
  };
}

/** Visits a position that `previousPosition` gave for the page at `origin`. It gives nothing if there turns out to be no such page. */
export async function visitBackwards(
  call: PagedCall,
  position: Position,
  origin: Position | undefined,
): Promise<Visit | undefined> {
  const { count, item } = position.until ?? {};
  if (count !== undefined) return visitCounted(call, position, count);

  function cut(items: unknown[]): unknown[] {
    const index = items.findIndex((one) => digestOf(one) === item);
    return index < 0 ? items : items.slice(0, index);
  }
  // A lone flag may be about the direction of the request, and then says nothing about what follows the page.
  const { hasMore, ...withoutFlag } = call.paging;
  const isFlagReversed = hasMore !== undefined && !call.paging.hasPrevious;
  const paging = isFlagReversed ? withoutFlag : call.paging;
  const visited = await visit({ ...call, paging }, position, new Set(), { cut });
  if (!visited) return undefined;
  const wasCut = visited.step.length < itemsOn(visited.step.page, call.paging).length;
  let { next } = visited;
  if (wasCut) next = origin ?? { failure: 'the way on from a page that overlaps the next is not known' };
  return { ...visited, next, step: { ...visited.step, paging: call.paging } };
}
