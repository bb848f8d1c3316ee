// Where a page is, and what is known on the way there. It is plain JSON, since an infinite query keeps it in its cache.
import type { Counter, FullPagingDescriptor } from './descriptor.js';

/** Without a value or a URL, the call's own arguments choose the page. */
export interface Position {
  /** Its cursor, number or offset. */
  value?: unknown;
  url?: string;
  /** The credentials that were taken out of `url`, by their names. */
  omitted?: string[];
  /** The argument that takes `value`, if it is not the descriptor's `parameter`. */
  via?: 'fallback' | 'before';
  /** Absent where paging starts. */
  progress?: Progress;
  /** For the way backwards: the count or the first item of the page that follows, so that the two do not overlap. */
  until?: { count?: number | undefined; item?: string | undefined };
  /** Why there is no such page, although the list has not ended. */
  failure?: string;
}

export interface Progress {
  /** The pages and the items since the start. */
  pages: number;
  items: number;
  /** The page number or offset at which paging started, or `cursor`. Absent if that was the beginning of the list. */
  start?: number | 'cursor' | undefined;
  /** The number or the offset of the page, where it can be worked out. */
  count?: number | undefined;
  /** What the server counts from, once that is known. */
  first?: number | undefined;
  /** Whether `pages` may count the first page twice. */
  mayHaveRepeated?: boolean;
  /** Whether the counter is the descriptor's `fallback`. */
  usesFallback?: boolean | undefined;
  /** How the page was found: the server named it, or it was counted. */
  way?: 'named' | 'counted';
  /** Whether the server has said that there is `more`, has not (`maybe`), or may not support counting at all (`trial`). */
  expects?: 'more' | 'maybe' | 'trial';
  /** The most items that a page has had. */
  fullest: number;
  /** The empty pages in a row before this one. */
  emptyPages: number;
  /** The lowest total so far, and that of the page before. Items that are added at the front later on do not count as missed. */
  total?: number | undefined;
  lastTotal?: number | undefined;
  /** Whether the server's links have turned out to lead into another list. */
  ignoresLinks?: boolean;
  /** The number that the page before gave itself. */
  statedPage?: number | undefined;
  /** The digests of the page before and of its last item, and the number of its items. */
  lastPage?: string | undefined;
  lastItem?: string | undefined;
  lastLength?: number | undefined;
  /** Whether the page is reached backwards from the start, as with `ending_before`. */
  isReversed?: boolean | undefined;
}

export const NO_PROGRESS: Progress = { pages: 0, items: 0, fullest: 0, emptyPages: 0 };

/** The argument that counts pages or items, if the operation has one. */
export function counterOf(paging: FullPagingDescriptor, usesFallback: boolean | undefined): Counter | undefined {
  const counts = paging.kind === 'page' || paging.kind === 'offset';
  return counts && !usesFallback ? (paging as Counter) : paging.fallback;
}

/** The position at a page number or an offset. Without one, the argument is left out. */
export function countedPosition(count: number | undefined, progress: Progress): Position {
  return { value: count ?? null, ...(progress.usesFallback && { via: 'fallback' }), progress: { ...progress, count } };
}
