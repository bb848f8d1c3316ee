// The inverse of what clients do in ../styles.ts.
import type { Encoding } from '../descriptors.js';
import type { Typing } from './typing.js';

export type Decode = (text: string) => string;

/** Names are decoded. Values are not yet, since an escaped comma is no delimiter. */
export type RawPairs = [name: string, value: unknown][];

const DELIMITERS: Record<string, RegExp> = {
  spaceDelimited: /%20|\+| /,
  pipeDelimited: /%7C|\|/i,
  tabDelimited: /%09|\t/,
};
const DEEPEST = 32;

export const decodeForm: Decode = (text) => decodeURIComponent(text.replace(/\+/g, ' '));

function splitPair(text: string): [string, string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

export function splitPairs(text: string, separator: string | RegExp, decode: Decode): RawPairs {
  return text
    .split(separator)
    .filter(Boolean)
    .map(splitPair)
    .map(([name, value]) => [decode(name), value]);
}

function nest(entries: [keys: string[], value: unknown][]): unknown {
  if (entries.every(([keys]) => !keys.length))
    return entries.length > 1 ? entries.map(([, value]) => value) : entries[0]![1];
  const groups = new Map<string, typeof entries>();
  for (const [[key = '', ...rest], value] of entries)
    if (!groups.get(key)?.push([rest, value])) groups.set(key, [[rest, value]]);
  return Object.fromEntries([...groups].map(([key, inner]) => [key, nest(inner)]));
}

/** The ways to read one value that is joined by a delimiter, the likeliest first. */
function readJoined(
  text: string,
  delimiter: string | RegExp,
  hasNames: boolean,
  typing: Typing,
  decode: Decode,
): unknown[] {
  const items = text ? text.split(delimiter) : [];
  const fields = hasNames
    ? items.map(splitPair)
    : items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1] ?? '']]));
  return [
    ...(typing.may('array') ? [items.map(decode)] : []),
    ...(typing.may('object') && (hasNames || items.length % 2 === 0)
      ? [Object.fromEntries(fields.map((pair) => pair.map(decode) as [string, string]))]
      : []),
    decode(text),
  ];
}

/** The ways to read a path segment or a header. */
export function readUnnamed(
  name: string,
  text: string,
  { style = 'simple', explode = false }: Encoding,
  typing: Typing,
  decode: Decode,
): unknown[] {
  if (style === 'matrix')
    return readNamed(name, splitPairs(text, ';', decode), { explode }, typing, decode, () => false);
  if (style === 'label' && !text.startsWith('.')) return [];
  const delimiter = style === 'label' && explode ? '.' : (DELIMITERS[style] ?? /, ?/);
  return readJoined(style === 'label' ? text.slice(1) : text, delimiter, explode, typing, decode);
}

/** The ways to read a value from a query, a form or the cookies; none if it is absent. `isOther` knows the names of the other values. */
export function readNamed(
  name: string,
  pairs: RawPairs,
  encoding: Encoding,
  typing: Typing,
  decodeText: Decode,
  isOther: (name: string) => boolean,
): unknown[] {
  const { style = 'form', explode = style === 'form' || style === 'cookie' } = encoding;
  const decode = (value: unknown): unknown => (typeof value === 'string' ? decodeText(value) : value);
  const bracketed =
    style === 'deepObject' ? pairs.filter(([key]) => key.startsWith(`${name}[`) && key.endsWith(']')) : [];
  if (bracketed.length)
    return [
      nest(bracketed.map(([key, value]) => [key.slice(name.length + 1, -1).split('][', DEEPEST), decode(value)])),
    ];

  const values = pairs.filter(([key]) => key === name).map(([, value]) => value);
  const [first] = values;
  if (!explode && values.length === 1 && typeof first === 'string')
    return readJoined(first, DELIMITERS[style] ?? ',', false, typing, decodeText);
  if (values.length)
    return [
      ...(typing.may('array') || values.length > 1 ? [values.map(decode)] : []),
      ...(values.length === 1 ? [decode(first)] : []),
    ];

  const { names } = typing;
  const spread =
    explode && typing.may('object')
      ? pairs.filter(([key]) => (names.length ? names.includes(key) : !isOther(key)))
      : [];
  return spread.length ? [Object.fromEntries(spread.map(([key, value]) => [key, decode(value)]))] : [];
}
