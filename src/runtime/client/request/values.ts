// Parameter values in the default style of their location. styles.ts builds the others on this.
import type { ParameterDescriptor } from '../../descriptors.js';
import { toJson } from '../../values/json.js';
import { isSet } from '../../provided.js';

export type Escape = (text: string) => string;

export type Pair = [name: string, value: string];

export const verbatim: Escape = (text) => text;

/** Everything but RFC 3986's unreserved characters. */
export const percentEncode: Escape = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

export const isComposite = (value: unknown): value is object =>
  typeof value === 'object' && isSet(value) && !('toJSON' in value!);

/** A value as text: a date in ISO form, and anything nested as JSON. */
export function toText(value: unknown): string {
  if (isComposite(value)) return toJson(value);
  return String((value as Partial<Date> | undefined)?.toJSON?.() ?? value);
}

/** Exploded, each item or field gets a pair of its own. Otherwise there is one, with all of them joined. */
export function toPairs(
  name: string,
  value: unknown,
  explode: boolean,
  escape: Escape,
  escapeName = escape,
  delimiter = ',',
): Pair[] {
  const isObject = isComposite(value) && !Array.isArray(value);
  const pairs = Object.entries(isComposite(value) ? value : [value]).flatMap(([key, field]: [string, unknown]) => {
    // A list in an exploded object repeats its key.
    const items = explode && isObject ? [field].flat() : [field];
    return items.filter(isSet).map((item): Pair => [escapeName(isObject ? key : name), escape(toText(item))]);
  });
  if (explode) return pairs;
  return [[escapeName(name), pairs.flatMap((pair) => (isObject ? pair : pair[1])).join(delimiter)]];
}

export const joinPair = (pair: Pair): string => pair.join('=');

/** The pieces of a query or of a cookie header, or the one piece of a path or of a header. */
export function writePlain({ name, in: place, explode = true }: ParameterDescriptor, value: unknown): string[] {
  if (place === 'query' || place === 'cookie') return toPairs(name, value, explode, percentEncode).map(joinPair);
  return [toPairs(name, value, false, place === 'path' ? percentEncode : verbatim)[0]![1]];
}
