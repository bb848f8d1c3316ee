// The files of a good build, and how they differ from those of the good build before it.
import { memoize } from '../json/lazy.js';
import type { OutputFile } from '../render/output.js';
import type { Spec } from '../spec/spec.js';
import { shorten } from './excerpt.js';
import { pairLines, splitLines } from './line-pairs.js';
import { originsIn, type OriginFinder } from './origins.js';
import type { FileSummary, Origin, Row } from './protocol.js';
import { SpecItems } from './spec-items.js';

/** The contents of files by their paths. */
type Texts = Map<string, string>;

// A browser is slow to lay out a line that holds a whole spec.
const LONGEST_ROW = 5000;

function changeOf(before: string | undefined, now: string | undefined): FileSummary['change'] {
  if (before === undefined) return 'added';
  if (now === undefined) return 'removed';
  return before === now ? 'same' : 'changed';
}

function rowsOf(before: string[], after: string[]): Row[] {
  const rows: Row[] = [];
  let next = 0;
  const removeUpTo = (end: number): void => {
    for (; next < end; next++) rows.push(['removed', next + 1, before[next]!]);
  };
  const partners = pairLines(before, after);
  for (const [index, partner] of partners.entries()) {
    const startsChange = partner === undefined && (index === 0 || partners[index - 1] !== undefined);
    if (startsChange) removeUpTo(nextPartner(partners, index) ?? before.length);
    if (partner !== undefined) {
      removeUpTo(partner);
      next++;
    }
    rows.push([partner === undefined ? 'added' : 'same', index + 1, after[index]!]);
  }
  removeUpTo(before.length);
  return rows;
}

function nextPartner(partners: (number | undefined)[], start: number): number | undefined {
  let index = start;
  while (index < partners.length && partners[index] === undefined) index++;
  return partners[index];
}

export class Output {
  readonly texts: Texts;
  readonly #earlier: Texts;
  readonly #files: Map<string, OutputFile>;
  readonly #originsIn: (file: OutputFile) => OriginFinder;

  /** Without `earlier`, nothing counts as changed. */
  constructor(files: OutputFile[], spec: Spec, earlier: Texts | undefined) {
    const specItems = new SpecItems(spec);
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.#originsIn = memoize((file) => originsIn(file, specItems));
    this.texts = new Map(files.map(({ path, contents }) => [path, contents]));
    this.#earlier = earlier ?? this.texts;
  }

  summaries(): FileSummary[] {
    const paths = new Set([...this.texts.keys(), ...this.#earlier.keys()]);
    return [...paths].map((path) => ({ path, change: changeOf(this.#earlier.get(path), this.texts.get(path)) }));
  }

  rows(path: string): Row[] | undefined {
    if (!this.texts.has(path) && !this.#earlier.has(path)) return undefined;
    const rows = rowsOf(splitLines(this.#earlier.get(path) ?? ''), splitLines(this.texts.get(path) ?? ''));
    return rows.map(([change, number, text]) => [change, number, shorten(text.replace(/\r$/, ''), LONGEST_ROW)]);
  }

  /** `line` is counted from 1. */
  origin(path: string, line: number): Origin | undefined {
    const file = this.#files.get(path);
    if (!file || splitLines(file.contents)[line - 1] === undefined) return undefined;
    return this.#originsIn(file)(line - 1);
  }
}
