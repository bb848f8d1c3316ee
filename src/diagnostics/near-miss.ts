import { quote } from './wording.js';

const LONGEST_NAME = 200;

/** Edits between two texts, a swap of neighbours counting as one; anything over `limit` is Infinity. */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const deleted = previous[j]! + 1;
      const inserted = row[j - 1]! + 1;
      const replaced = previous[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? older[j - 2]! + 1 : Infinity;
      row[j] = Math.min(deleted, inserted, replaced, swapped);
    }
    if (Math.min(...row) > limit) return Infinity;
    older = previous;
    previous = row;
  }
  const edits = previous[b.length]!;
  return edits > limit ? Infinity : edits;
}

/** The longer a name is, the more slips it can have and still be recognised. */
function allowedEdits(name: string): number {
  if (name.length < 3) return 0;
  if (name.length < 6) return 1;
  if (name.length < 12) return 2;
  return 3;
}

/** The candidate that `name` is most likely a slip for. */
export function nearMiss(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const lower = name.toLowerCase();
  let limit = allowedEdits(name);
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const edits = distance(lower, candidate.toLowerCase(), limit);
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const meant = nearMiss(name, candidates);
  return meant === undefined ? undefined : `Did you mean ${quote(meant)}?`;
}
