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
    return { line: index + 1, column: column + 1, frame: this.#text.trim() && this.#frame(index, column, length) };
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

  #frame(index: number, column: number, length: number): string {
    // A minified file is one long line, of which only a window is shown.
    const left = column > WIDTH * 0.75 ? column - WIDTH / 2 : 0;
    const gutter = String(index + 1).length;
    const rows: string[] = [];
    let shown = '';
    for (let row = Math.max(0, index - LINES_BEFORE); row <= index; row++) {
      const start = this.#starts[row]! + left;
      const end = (this.#starts[row + 1] ?? this.#text.length + 1) - 1;
      const margin = Math.min(left, LONGEST_URL);
      const masked = maskSecrets(this.#text.slice(start - margin, Math.min(end, start + WIDTH + LONGEST_URL)));
      shown = printable(masked.slice(margin, margin + WIDTH));
      const text = `${left && shown ? '…' : ''}${shown}${end > start + WIDTH ? '…' : ''}`;
      rows.push(`${row === index ? '>' : ' '} ${String(row + 1).padStart(gutter)} | ${text}`.trimEnd());
    }
    const marker = '^'.repeat(Math.max(1, Math.min(length, shown.length - (column - left))));
    rows.push(`  ${' '.repeat(gutter)} | ${' '.repeat(column - left + (left ? 1 : 0))}${marker}`);
    return rows.join('\n');
  }
}
