import type { Range } from './locate.js';
import { maskSecrets } from './secrets.js';

const WIDTH = 100;
const LINES_BEFORE = 2;
// A URL may begin or end outside what is shown of a long line.
const LONGEST_URL = 1000;

/** Replaces what a terminal would obey rather than show, one character for one, so that columns hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) =>
    /\s/.test(control) ? ' ' : '\ufffd',
  );
}

/** Turns offsets in one text into lines, columns and code frames. */
export class Lines {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) this.#starts.push(end + 1);
  }

  describe({ offset, length }: Range): { line: number; column: number; frame: string } {
    const index = this.#indexOf(offset);
    const column = offset - this.#starts[index]!;
    const frame = this.#text.trim() ? this.#frame(index, column, length) : '';
    return { line: index + 1, column: column + 1, frame };
  }

  #indexOf(offset: number): number {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** As much of a row as fits, from the column `left` on, without secrets. `isCut` says that the row goes on. */
  #window(row: number, left: number): { shown: string; isCut: boolean } {
    const start = this.#starts[row]! + left;
    const end = (this.#starts[row + 1] ?? this.#text.length + 1) - 1;
    const margin = Math.min(left, LONGEST_URL);
    const masked = maskSecrets(this.#text.slice(start - margin, Math.min(end, start + WIDTH + LONGEST_URL)));
    return { shown: printable(masked.slice(margin, margin + WIDTH)), isCut: end > start + WIDTH };
  }

  #frame(index: number, column: number, length: number): string {
    // A minified file is one long line, of which only a window is shown.
    const left = column > WIDTH * 0.75 ? column - WIDTH / 2 : 0;
    const gutter = String(index + 1).length;
    const rows: string[] = [];
    let shownLength = 0;
    for (let row = Math.max(0, index - LINES_BEFORE); row <= index; row++) {
      const { shown, isCut } = this.#window(row, left);
      const before = left && shown ? '…' : '';
      const after = isCut ? '…' : '';
      const arrow = row === index ? '>' : ' ';
      rows.push(`${arrow} ${String(row + 1).padStart(gutter)} | ${before}${shown}${after}`.trimEnd());
      shownLength = shown.length;
    }
    const markerStart = column - left;
    const markerLength = Math.max(1, Math.min(length, shownLength - markerStart));
    const indent = left ? markerStart + '…'.length : markerStart;
    rows.push(`  ${' '.repeat(gutter)} | ${' '.repeat(indent)}${'^'.repeat(markerLength)}`);
    return rows.join('\n');
  }
}
