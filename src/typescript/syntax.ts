// Text from a spec, written so that it stays text in JavaScript and TypeScript.
import { stringify } from '../json/stringify.js';

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', "'": "\\'" };
const LINE_WIDTH = 100;

export function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

const PLAIN_TEXT = /^[\w ./:{}@+,-]*$/;
/** Quotes, backslashes, and characters that are invisible, end a line or change the direction of text. */
const NEEDS_ESCAPE = /['\\\p{Cc}\p{Surrogate}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function stringLiteral(text: string): string {
  const escaped = PLAIN_TEXT.test(text) ? text : text.replace(NEEDS_ESCAPE, escapeCharacter);
  return `'${escaped}'`;
}

/** A key in a type. In an object literal, `__proto__` needs `objectKey`. */
export function propertyKey(name: string): string {
  return /^([a-z_$][\w$]*|[1-9]\d{0,8})$/i.test(name) ? name : stringLiteral(name);
}

function objectKey(name: string): string {
  return name === '__proto__' ? `['__proto__']` : propertyKey(name);
}

/** For types and literals, which have no empty lines. */
export function indent(text: string): string {
  return `  ${text.replaceAll('\n', '\n  ')}`;
}

/** The end of a comment, and the start of the words in one that compilers and bundlers obey. */
const OBEYED = /\*\/|[@#](?=ts-|jsx|internal|license|preserve|_+[A-Z])/g;

const defuse = (found: string): string => (found === '*/' ? '*\\/' : `${found}\u200b`);

/** A doc comment with its line end, or nothing for no text. */
export function docComment(text: string): string {
  const trimmed = text && text.trim();
  if (!trimmed) return '';
  if (!/[\n\r\u2028\u2029*@#]/.test(trimmed)) return `/** ${trimmed} */\n`;
  const safe = trimmed.search(OBEYED) < 0 ? trimmed : trimmed.replace(OBEYED, defuse);
  const lines = /[\r\u2028\u2029]/.test(safe) ? safe.split(/\r\n|[\n\r\u2028\u2029]/) : safe.split('\n');
  if (lines.length === 1) return `/** ${safe} */\n`;
  let comment = '/**\n';
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!.trimEnd();
    comment += line ? ` * ${line}\n` : ' *\n';
  }
  return `${comment} */\n`;
}

const SPREAD = new WeakSet<object>();

/** Has `literal` write an object on several lines, since git takes changes to adjacent lines for a conflict. */
export function spreadOverLines<Value>(value: Value): Value {
  if (typeof value === 'object' && value) SPREAD.add(value);
  return value;
}

/** Data as a JavaScript expression, on one line where it fits. Fields that are `undefined` are left out. */
export function literal(value: unknown, room = LINE_WIDTH): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || !value) return stringify(value);
  const isList = Array.isArray(value);
  const entries: string[] = [];
  if (isList) {
    for (const item of value) if (item !== undefined) entries.push(literal(item, room - 2));
  } else {
    const items = Object.values(value);
    Object.keys(value).forEach((key, index) => {
      if (items[index] !== undefined) entries.push(`${objectKey(key)}: ${literal(items[index], room - 2)}`);
    });
  }
  if (!entries.length) return isList ? '[]' : '{}';
  const line = entries.join(', ');
  const fits = line.length <= room - 16 && !line.includes('\n');
  if (fits && !SPREAD.has(value)) return isList ? `[${line}]` : `{ ${line} }`;
  const lines = `\n${indent(entries.join(',\n'))},\n`;
  return isList ? `[${lines}]` : `{${lines}}`;
}

/** An integer as `codegen.int64` has it. */
export const convertedLiteral = (value: unknown, form: string): string =>
  form === 'bigint' ? `${stringify(value)}n` : stringLiteral(stringify(value));
