// Keeps count of how far paging has got, from the start that the call's arguments or their defaults name.
import type { Arguments } from '../../descriptors.js';
import { isSet } from '../../provided.js';
import type { FullPagingDescriptor, Keys } from './descriptor.js';
import { digestOf, digestOfPage } from './digests.js';
import { numberAt, valueAt, type Page } from './places.js';
import { counterOf, NO_PROGRESS, type Position, type Progress } from './positions.js';

/** Some APIs are asked for their first page with one of these as the cursor. */
const OPENING_CURSORS: unknown[] = ['', '*', '0', 0, '-1', -1];

export function progressAtStart(
  position: Position,
  given: Arguments | undefined,
  paging: FullPagingDescriptor,
): Progress {
  const argumentAt = (keys: Keys | undefined): unknown => (keys && valueAt(given, keys)) ?? undefined;
  const chosen = position.value ?? argumentAt(paging.parameter);
  const chosenByFallback = argumentAt(paging.fallback?.parameter);
  const counts = paging.kind === 'page' || paging.kind === 'offset';
  const hasFallbackArgument = isSet(chosenByFallback ?? argumentAt(paging.fallback?.size));
  const usesFallback = !counts || (chosen === undefined && hasFallbackArgument);
  const counter = counterOf(paging, usesFallback);
  const first = counter?.isFirstKnown ? counter.first : undefined;
  const progress: Progress = { ...NO_PROGRESS, usesFallback, first };

  if (chosen === undefined && isSet(argumentAt(paging.before)))
    return { ...progress, start: 'cursor', isReversed: true };
  const hasCursor = !counts && chosen !== undefined && !OPENING_CURSORS.includes(chosen);
  if (hasCursor || position.url !== undefined) return { ...progress, start: 'cursor' };
  const stated = usesFallback ? chosenByFallback : chosen;
  if (stated === undefined) return progress;
  const count = Number(stated);
  if (Number.isNaN(count) || (paging.isVague && paging.next)) return { ...progress, start: 'cursor' };
  const isPastBeginning = count > (first ?? 0);
  return { ...progress, count, start: isPastBeginning ? count : undefined };
}

/** The first page of a list may say what its server counts from. Until that is known, the lower guess loses no page. */
function withCountOfFirstPage(progress: Progress, page: Page, length: number, paging: FullPagingDescriptor): Progress {
  const counter = counterOf(paging, progress.usesFallback);
  if (!counter || progress.pages > 0 || progress.start !== undefined) return progress;
  const stated = numberAt(page, counter.kind === 'page' ? paging.currentPage : paging.currentOffset);
  // After a single item, an offset of 1 may as well be that of the next page.
  const startsAtOne = stated === 1 && (counter.kind === 'page' || length > 1);
  if (stated === 0 || startsAtOne) return { ...progress, count: stated, first: stated };
  return { ...progress, count: progress.first ?? 0 };
}

/** The progress after a page, of whose `items` so many are `fresh`. */
export function withPage(
  progress: Progress,
  page: Page,
  items: unknown[],
  fresh: number,
  paging: FullPagingDescriptor,
): Progress {
  const statedTotal = numberAt(page, paging.total);
  const totals = [progress.total, statedTotal].filter((total) => total !== undefined);
  return {
    ...withCountOfFirstPage(progress, page, items.length, paging),
    pages: progress.pages + 1,
    items: progress.items + fresh,
    fullest: Math.max(progress.fullest, items.length),
    emptyPages: fresh || !paging.items ? 0 : progress.emptyPages + 1,
    total: totals.length ? Math.min(...totals) : undefined,
    lastTotal: statedTotal,
    statedPage: numberAt(page, paging.currentPage),
    lastPage: items.length ? digestOfPage(items) : progress.lastPage,
    lastItem: items.length ? digestOf(items.at(-1)) : progress.lastItem,
    lastLength: items.length || progress.lastLength,
  };
}
