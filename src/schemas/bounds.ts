import { error, Halt, warning, type Position, type Problem } from '../diagnostics/problem.js';
import type { Extent } from '../json/measure.js';
import { Measurer } from '../json/measure.js';
import { stringify } from '../json/stringify.js';
import type { Json } from '../json/value.js';

/** Past either bound, inlined JSON is of no use: too large to ship, or too deep for parsers and validators. */
const INLINE_BOUNDS: Extent = { size: 50_000_000, depth: 1000 };

// Below the longest string that V8 can hold, with room for escapes.
const LONGEST_TEXT = 400_000_000;

export function isTooLarge({ size, depth }: Extent): boolean {
  return size > INLINE_BOUNDS.size || depth > INLINE_BOUNDS.depth;
}

export function referencesKept(at: Position, what: string, { size }: Extent, outcome: string, hint?: string): Problem {
  const excess =
    size > INLINE_BOUNDS.size
      ? `be over ${INLINE_BOUNDS.size / 1e6} MB`
      : `nest over ${INLINE_BOUNDS.depth} levels deep`;
  return warning('references-kept', at, `With references inlined, ${what} would ${excess}, so ${outcome}.`, hint);
}

/** Prints what nothing has measured yet. A long text that is aliased many times can be too much even with references kept. */
export function printChecked(value: Json, what: string, at: Position): string {
  if (new Measurer().measure(value).size <= LONGEST_TEXT) return stringify(value);
  throw new Halt(
    error('limit-exceeded', at, `Even with references kept, ${what} would be over ${LONGEST_TEXT / 1e6} MB.`),
  );
}
