// Reads parameters in their styles: the inverse of what clients do to write them.
import type { Encoding } from '../descriptors.js';
import { charsetOf } from '../values/media-types.js';
import { decodeText } from '../client/response/response.js';
import type { Typing } from './typing.js';

export type Decode = (text: string) => string;

/** Names are decoded. Values are not yet, since an escaped comma is no delimiter. */
export type RawPairs = [name: string, value: unknown][];

const DELIMITERS: Record<string, RegExp> = {
  spaceDelimited: /%20|\+| /,
  pipeDelimited: /%7C|\|/i,
  tabDelimited: /%09|\t/,
};
const STYLES: Record<string, string> = { ' ': 'spaceDelimited', '|': 'pipeDelimited', '\t': 'tabDelimited' };
const DEEPEST = 32;

export const decodeForm: Decode = (text) => decodeURIComponent(text.replace(/\+/g, ' '));

/** The same for a form in the charset that its media type names. */
export function formDecoder(mediaType: string): Decode {
  if (/^(utf-?8)?$/i.test(charsetOf(mediaType) ?? '')) return decodeForm;
  return (text) =>
    decodeText(
      Uint8Array.from(unescape(text.replace(/\+/g, ' ')), (byte) => byte.charCodeAt(0)),
      mediaType,
    );
}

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

function groupValues<Value>(pairs: [key: string, value: Value][]): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const [key, value] of pairs) {
    const group = groups.get(key) ?? [];
    group.push(value);
    groups.set(key, group);
  }
  return groups;
}

/** A value with the keys in its brackets: `filter[a][b]=1` has the keys `a` and `b`. */
type DeepEntry = [keys: string[], value: unknown];

function nest(entries: DeepEntry[]): unknown {
  if (entries.every(([keys]) => !keys.length))
    return entries.length > 1 ? entries.map(([, value]) => value) : entries[0]![1];
  const byFirstKey = entries.map(([[key = '', ...deeper], value]): [string, DeepEntry] => [key, [deeper, value]]);
  return Object.fromEntries([...groupValues(byFirstKey)].map(([key, inner]) => [key, nest(inner)]));
}

/** A key that repeats holds a list. */
function toObject(pairs: RawPairs, typing: Typing): object {
  const lists = groupValues(pairs);
  const isList = (key: string): boolean => typing.field(key).may('array') && !typing.field(key).may('string');
  const entries = [...lists].map(([key, list]): [string, unknown] => {
    const isOneValue = list.length === 1 && !isList(key);
    return [key, isOneValue ? list[0] : list];
  });
  return Object.fromEntries(entries);
}

/** An item of a list, which in Swagger 2.0 may be a list with a delimiter of its own. */
function readItem(text: string, [delimiter, ...deeper]: string[], decode: Decode): unknown {
  if (!delimiter) return decode(text);
  // A delimiter such as a space may come percent-encoded.
  const spellings = DELIMITERS[STYLES[delimiter] ?? ''] ?? delimiter;
  const items = text ? text.split(spellings) : [];
  return items.map((item) => readItem(item, deeper, decode));
}

/** An object that is not exploded has its keys and values in turns, as in `a,1,b,2`. */
function alternatingPairs(items: string[], decode: Decode): RawPairs {
  const pairs: RawPairs = [];
  for (let index = 0; index < items.length; index += 2) pairs.push([decode(items[index]!), decode(items[index + 1]!)]);
  return pairs;
}

/** The ways to read one value that is joined by a delimiter, the likeliest first: as a list, an object or a text. */
function readJoined(
  text: string,
  delimiter: string | RegExp,
  { explode, delimiters }: { explode: boolean; delimiters: string[] },
  typing: Typing,
  decode: Decode,
): unknown[] {
  const items = text ? text.split(delimiter) : [];
  const readings: unknown[] = [];
  if (typing.may('array')) readings.push(items.map((item) => readItem(item, delimiters, decode)));
  if (typing.may('object')) {
    if (explode) {
      const pairs: RawPairs = items.map(splitPair).map(([key, value]) => [decode(key), decode(value)]);
      readings.push(toObject(pairs, typing));
    } else if (items.length % 2 === 0) {
      readings.push(Object.fromEntries(alternatingPairs(items, decode)));
    }
  }
  return [...readings, decode(text)];
}

/** The ways to read a path segment or a header. */
export function readUnnamed(
  name: string,
  text: string,
  { style = 'simple', explode = false, delimiters = [] }: Encoding,
  typing: Typing,
  decode: Decode,
): unknown[] {
  if (style === 'matrix')
    return readNamed(name, splitPairs(text, ';', decode), { explode }, typing, decode, () => false);
  if (style === 'label' && !text.startsWith('.')) return [];
  const delimiter = style === 'label' && explode ? '.' : (DELIMITERS[style] ?? /, ?/);
  const joined = style === 'label' ? text.slice(1) : text;
  return readJoined(joined, delimiter, { explode, delimiters }, typing, decode);
}

/** The ways to read a value from a query, a form or the cookies; none if it is absent. `isOther` knows the names of the other values. */
export function readNamed(
  name: string,
  pairs: RawPairs,
  encoding: Encoding,
  typing: Typing,
  decodeOne: Decode,
  isOther: (name: string) => boolean,
): unknown[] {
  const { style = 'form', explode = style === 'form' || style === 'cookie', delimiters = [] } = encoding;
  const decode = (value: unknown): unknown =>
    typeof value === 'string' ? readItem(value, delimiters, decodeOne) : value;
  if (style === 'deepObject') {
    const keysIn = (key: string): string[] => key.slice(name.length + 1, -1).split('][', DEEPEST);
    const bracketed = pairs.filter(([key]) => key.startsWith(`${name}[`) && key.endsWith(']'));
    const entries = bracketed.map(([key, value]): DeepEntry => [keysIn(key), decode(value)]);
    if (entries.length) return [nest(entries)];
  }

  const values = pairs.filter(([key]) => key === name).map(([, value]) => value);
  const [first] = values;
  if (!explode && values.length === 1 && typeof first === 'string')
    return readJoined(first, DELIMITERS[style] ?? ',', { explode, delimiters }, typing, decodeOne);
  if (values.length > 1) return [values.map(decode)];
  if (values.length === 1) return typing.may('array') ? [[decode(first)], decode(first)] : [decode(first)];

  // An exploded object does not show its own name. Each of its fields is a pair.
  if (!explode || !typing.may('object')) return [];
  const { names } = typing;
  const fields = pairs.filter(([key]) => (names.length ? names.includes(key) : !isOther(key)));
  const decoded: RawPairs = fields.map(([key, value]) => [key, decode(value)]);
  return decoded.length ? [toObject(decoded, typing)] : [];
}
