import { displayName } from '../diagnostics/format.js';
import { maskSecrets, shownName } from '../diagnostics/secrets.js';
import type { Excerpt } from './protocol.js';
import type { Place } from './traced-lines.js';

const ROWS = 6;
const WIDTH = 200;
// A URL with a secret may begin or end outside what is shown.
const MARGIN = 1000;

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function windowOf(line: string, left: number): string {
  const start = Math.max(0, left - MARGIN);
  const shown = maskSecrets(line.slice(start, left + WIDTH + MARGIN)).slice(left - start);
  return (left ? '…' : '') + shorten(shown.trimEnd(), WIDTH);
}

/** The lines at a place, starting with `linesBefore` of those above it. */
export function excerptAt({ source, offset }: Place, linesBefore: number): Excerpt {
  const above = source.text.slice(0, offset).split('\n');
  const line = above.length;
  const column = above.at(-1)!.length + 1;
  const first = Math.max(1, line - linesBefore);
  const texts = source.text.split('\n', first - 1 + ROWS).slice(first - 1);
  const rows = texts.map((text, index): Excerpt['rows'][number] => {
    const number = first + index;
    // A minified file is one long line.
    const left = number === line && column > WIDTH ? column - 1 : 0;
    return [number, windowOf(text, left)];
  });
  return { file: displayName(shownName(source.name)), line, column, rows };
}
