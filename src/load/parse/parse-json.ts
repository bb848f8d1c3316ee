import type { Problem, SourceText } from '../../diagnostics/problem.js';
import { BIGINT_MARK } from '../../json/stringify.js';
import { endOfString } from '../../json/text.js';
import { mapChildren, type Json } from '../../json/value.js';
import { findJsonProblems } from './json-problems.js';
import { limitExceeded, type Limits } from '../limits.js';

export interface Parsed {
  value: Json | undefined;
  problems: Problem[];
}

const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

const NUMBER = /[-+.\deE]+/y;
const SAFE_DIGITS = 15;
const LONG_CONTAINER = 1000;

/**
 * One quick pass for what `JSON.parse` cannot tell: the number of keys as written, and the integers that it would round.
 * It also checks the depth, and fills `source.ends`.
 */
function survey(source: SourceText, limits: Limits): { keys: number; large: [start: number, end: number][] } {
  const { text } = source;
  const large: [number, number][] = [];
  const ends = new Map<number, number>();
  source.ends = ends;
  const starts: number[] = [];
  let keys = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code <= SPACE) continue;
    if (code === QUOTE) offset = endOfString(text, offset) - 1;
    else if (code === COLON) keys++;
    else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) {
      const start = starts.pop() ?? offset;
      if (offset - start > LONG_CONTAINER) ends.set(start, offset + 1);
    } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      starts.push(offset);
      if (starts.length > limits.depth) throw limitExceeded('depth', limits, { source, offset });
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      NUMBER.lastIndex = offset;
      NUMBER.test(text);
      const end = NUMBER.lastIndex;
      if (end - offset > SAFE_DIGITS && isLargeInteger(text.slice(offset, end))) large.push([offset, end]);
      offset = end - 1;
    }
  }
  return { keys, large };
}

export function isLargeInteger(digits: string): boolean {
  return /^-?[1-9]\d{15,300}$/.test(digits) && !Number.isSafeInteger(Number(digits));
}

function markLargeIntegers(text: string, large: [number, number][]): string {
  let marked = '';
  let copied = 0;
  for (const [start, end] of large) {
    marked += `${text.slice(copied, start)}"${BIGINT_MARK}${text.slice(start, end)}"`;
    copied = end;
  }
  return marked + text.slice(copied);
}

function countKeys(value: Json | undefined): number {
  if (typeof value !== 'object' || !value) return 0;
  let keys = 0;
  if (Array.isArray(value)) for (let index = 0; index < value.length; index++) keys += countKeys(value[index]);
  else for (const key in value) keys += typeof value[key] === 'object' ? 1 + countKeys(value[key]) : 1;
  return keys;
}

function restoreLargeIntegers(value: Json): Json {
  if (typeof value !== 'string') return mapChildren(value, restoreLargeIntegers);
  return value.startsWith(BIGINT_MARK) ? BigInt(value.slice(BIGINT_MARK.length)) : value;
}

/** Parses a text that starts with `{` or `[`. */
export function parseJson(source: SourceText, limits: Limits): Parsed {
  const { keys, large } = survey(source, limits);
  let value: Json;
  try {
    value = JSON.parse(markLargeIntegers(source.text, large)) as Json;
  } catch {
    return { value: undefined, problems: findJsonProblems(source) };
  }
  if (large.length) value = restoreLargeIntegers(value);
  const hasDuplicateKeys = countKeys(value) !== keys;
  return { value, problems: hasDuplicateKeys ? findJsonProblems(source) : [] };
}
