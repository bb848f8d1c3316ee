// Text from a spec, written so that it stays text in a language that a table describes.
import { stringify } from '../json/stringify.js';
import type { CommentSyntax, Language } from '../naming/language.js';

// Compilers refuse some of these even in a comment, and others end a line or turn the text around.
const INVISIBLE = '\\p{Cc}\\p{Surrogate}\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069\\ufeff\\ufffe\\uffff';

/** Matches each of the texts, the longest first, and each invisible character. */
function textsOrInvisible(texts: string[]): RegExp {
  const longestFirst = texts.toSorted((a, b) => b.length - a.length);
  const escaped = longestFirst.map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  return new RegExp([...escaped, `[${INVISIBLE}]`].join('|'), 'gu');
}

function escapeControl(character: string, form: string): string {
  const code = /\p{Surrogate}/u.test(character) ? 0xfffd : character.charCodeAt(0);
  const hexadecimal = code.toString(16).padStart(4, '0');
  // Only three octal digits are read.
  if (form.includes('OOO') && code > 0xff) return `\\u${hexadecimal}`;
  return form.replace('XXXX', hexadecimal).replace('OOO', code.toString(8).padStart(3, '0'));
}

/** Puts the texts in the places of the `…` in a form such as `listOf(…)`. */
const fill = (form: string, ...texts: string[]): string => form.replace(/…/g, () => texts.shift() ?? '');

/** The fields of a value in the view that decide how the numbers in its literal are written. */
export interface LiteralType {
  type?: string | undefined;
  format?: string | undefined;
  items?: LiteralType | undefined;
  tupleItems?: LiteralType[];
  values?: LiteralType | undefined;
  properties?: (LiteralType & { name: string })[];
}

export class Syntax {
  readonly language: Language;
  readonly #specials: RegExp;

  constructor(language: Language) {
    this.language = language;
    this.#specials = textsOrInvisible(Object.keys(language.escapes));
  }

  /** Safe inside double quotes, where it gives the same text again, and inside a line comment. */
  escape = (text: string): string => {
    const { escapes, controlEscape } = this.language;
    return text.replace(this.#specials, (special) => escapes[special] ?? escapeControl(special, controlEscape));
  };

  string = (text: string): string => `"${this.escape(text)}"`;

  literal = (value: unknown, type: LiteralType = {}): string => {
    const { literals } = this.language;
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'boolean') return literals[`${value}`];
    if (value === null || value === undefined) return literals.null;
    if (typeof value !== 'object') return this.#number(stringify(value), type);
    if (Array.isArray(value)) {
      if (literals.listOfNull && value.length === 1 && value[0] === null) return literals.listOfNull;
      const items = value.map((item, index) => this.literal(item, type.tupleItems?.[index] ?? type.items));
      return fill(literals.list, items.join(literals.separator));
    }
    const entries = Object.entries(value).map(([key, field]) => {
      const fieldType = type.properties?.find(({ name }) => name === key) ?? type.values;
      return fill(literals.entry, this.string(key), this.literal(field, fieldType));
    });
    if (!entries.length && literals.emptyMap) return literals.emptyMap;
    return fill(literals.map, entries.join(literals.entrySeparator ?? literals.separator));
  };

  #number(digits: string, { type, format }: LiteralType): string {
    const { numbers, literals } = this.language;
    const form = numbers[`${type}/${format}`] ?? numbers[`${type}`];
    const isWhole = /^-?\d+$/.test(digits);
    if (form && type === 'number') return fill(form, isWhole ? `${digits}.0` : digits);
    if (form && isWhole) return fill(form, digits);
    const isLong = isWhole && Math.abs(Number(digits)) >= 2 ** 31;
    return isLong && literals.long ? fill(literals.long, digits) : digits;
  }

  comment = (text: string): string => writeComment(text, this.language.comment);

  docComment = (text: string): string => writeComment(text, this.language.docComment);
}

/** A comment with its line end, or nothing for no text. */
export function writeComment(text: string, { start = '', line = '', end = '', replace = {} }: CommentSyntax): string {
  const forbidden = textsOrInvisible(Object.keys(replace));
  const lines = text
    .trim()
    .split(/\r\n|[\n\r\v\f\x85\u2028\u2029]/)
    .map((written) => written.replace(forbidden, (found) => replace[found] ?? ' ').trimEnd());
  if (!lines.join('')) return '';
  if (start && lines.length === 1) {
    const gapBefore = line ? ' ' : '';
    const gapAfter = end.startsWith(' ') ? '' : gapBefore;
    return `${start}${gapBefore}${lines[0]}${gapAfter}${end}\n`;
  }
  const comment = lines.map((written) => (line + written).trimEnd());
  if (start) comment.unshift(start);
  if (end) comment.push(end);
  return `${comment.join('\n')}\n`;
}
