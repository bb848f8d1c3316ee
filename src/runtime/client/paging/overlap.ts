// Keeps items from coming twice: from a server that clamps or ignores a position, or counts from 1 where 0 was guessed.
import type { FullPagingDescriptor } from './descriptor.js';
import { digestOf, digestOfPage, haveIds, idOfItem } from './digests.js';
import { numberAt, type Page } from './places.js';
import { counterOf, type Progress } from './positions.js';

/** Whether a page has been delivered already. */
export function isRepeated(items: unknown[], progress: Progress, visited: { has(mark: string): boolean }): boolean {
  if (!items.length) return false;
  const digest = digestOfPage(items);
  if (haveIds(items)) return visited.has(digest) || digest === progress.lastPage;
  if (digest !== progress.lastPage) return false;
  if (progress.expects !== 'more') return true;
  // Two pages of equal numbers may well follow each other, and so may equal objects on a page that the server named.
  return progress.way === 'counted' && typeof items[0] === 'object';
}

/** Whether this is the second page of a list that was assumed to count from 0. It shows whether the server does. */
export function testsFirst({ pages, start, way, count, items, first }: Progress, kind: string | undefined): boolean {
  if (pages !== 1 || start !== undefined || way !== 'counted') return false;
  // A reply that calls itself page 0 may still be asked for as page 1.
  if (kind === 'page') return count === 1;
  return first === undefined && count === items;
}

/** Notes what the server counts from, after a second page that was no repetition of the first. */
export function withTestedFirst(
  progress: Progress,
  length: number,
  overlap: number,
  kind: string | undefined,
): Progress {
  if (kind === 'offset') {
    if (!length) return progress;
    // A server that counts from 1 sends the last item of the first page again.
    return { ...progress, first: overlap === 1 ? 1 : 0 };
  }
  // Two empty pages may be one page twice.
  if (length === 0 && progress.items === 0 && progress.first === undefined)
    return { ...progress, mayHaveRepeated: true };
  return { ...progress, first: 0 };
}

/** How many items at the front of a page that was counted were on the page before. */
export function overlapOf(items: unknown[], page: Page, progress: Progress, paging: FullPagingDescriptor): number {
  const { way, count, lastItem, usesFallback } = progress;
  if (way !== 'counted' || progress.isReversed) return 0;
  const isOffset = counterOf(paging, usesFallback)?.kind === 'offset';
  const stated = isOffset ? numberAt(page, paging.currentOffset) : undefined;
  if (stated !== undefined && count !== undefined && stated < count) return Math.min(count - stated, items.length);
  // A server that clamps sends a full last page, which ends with all of the short one that it has just sent.
  const { lastLength = items.length, lastPage, expects } = progress;
  const endsAlike = lastLength < items.length && digestOfPage(items.slice(-lastLength)) === lastPage;
  if (endsAlike && expects !== 'more') return items.length;
  return items.findIndex((item) => idOfItem(item) !== undefined && digestOf(item) === lastItem) + 1;
}
