// Data as text that git can merge. It is JSON in a template literal, on short lines. Every entry ends with a comma, so
// that adding one after the last changes no other line.
import { stringify } from '../json/stringify.js';
import { escapeCharacter } from '../typescript/syntax.js';

const WIDEST = 100;

/** Edits add entries under these keys, so each entry has a line of its own however short they are. */
const GROWING = new Set(['$defs', 'operations', 'models', 'properties', 'parameters', 'responses', 'replies']);

/** Git takes changes to adjacent lines for a conflict, so the first and last line of these keep neighbours apart. */
const SPACED = new Set(['$defs', 'operations', 'models']);

/** What would end the literal, and what JSON leaves as it is although editors and compilers stumble over it. */
const UNSAFE = /[\\`\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]|\$(?=\{)/g;

const escapeUnsafe = (found: string): string => ('`$'.includes(found) ? `\\${found}` : escapeCharacter(found));

function entriesOf(value: object, key: string, margin: string): string[] {
  const areSpaced = SPACED.has(key);
  if (Array.isArray(value)) return value.map((item) => print(item ?? null, '', margin, areSpaced));
  const entries: string[] = [];
  for (const [name, item] of Object.entries(value)) {
    if (item !== undefined) entries.push(`${JSON.stringify(name)}:${print(item, name, margin, areSpaced)}`);
  }
  return entries;
}

function fitsLine(entries: string[]): boolean {
  let width = 0;
  for (const entry of entries) {
    width += entry.length + 1;
    if (width > WIDEST || entry.includes('\n')) return false;
  }
  return true;
}

function print(value: unknown, key: string, margin: string, isSpaced: boolean): string {
  if (typeof value !== 'object' || value === null) return stringify(value);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const inner = `${margin}\t`;
  const entries = entriesOf(value, key, inner);
  if (!entries.length) return `${open}${close}`;
  if (!isSpaced && !GROWING.has(key) && fitsLine(entries)) return `${open}${entries.join()}${close}`;
  return `${open}\n${inner}${entries.join(`,\n${inner}`)},\n${margin}${close}`;
}

export function printListing(data: object): string {
  return `\`${print(data, '', '', true).replace(UNSAFE, escapeUnsafe)}\``;
}
