import { stringify } from '../json/stringify.js';
import type { Json } from '../json/value.js';
import { hideSecrets } from './secrets.js';

const LONGEST_QUOTE = 200;

export function quote(written: string): string {
  if (written.length <= LONGEST_QUOTE) return `"${written}"`;
  // Secrets are hidden before the text is cut, since half a URL would not be recognised.
  const text = hideSecrets(written.slice(0, LONGEST_QUOTE * 10));
  return text.length > LONGEST_QUOTE ? `"${text.slice(0, LONGEST_QUOTE)}…"` : `"${text}"`;
}

/** `a`, `a or b`, `a, b or c`. */
export function enumerate(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** A number with commas, as in 1,000. `toLocaleString` would first load the locale's data, which takes 20 ms. */
export const withThousandsSeparators = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',');

export function count(amount: number, noun: string): string {
  return `${withThousandsSeparators(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function withArticle(noun: string): string {
  return `${/^([aeio]|xml|http)/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function describeValue(value: Json): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (value === null) return 'empty (null)';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'boolean' ? stringify(value) : `the number ${value}`;
}

export function describeType(type: string): string[] {
  return { array: ['a list'], boolean: ['true', 'false'], null: ['null'] }[type] ?? [withArticle(type)];
}
