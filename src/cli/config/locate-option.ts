import type { Position, SourceText } from '../../diagnostics/problem.js';
import type { Path } from '../../json/pointer.js';

type Holder = Record<string, unknown>;

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;

const valueAt = (config: unknown, path: Path): unknown => path.reduce((outer, step) => (outer as Holder)[step], config);

/** The keys that lead to an option such as `codegen.1.type`, as far as it is there. A key may have dots of its own. */
function pathTo(option: string, value: unknown): string[] {
  if (!isHolder(value)) return [];
  const keys = Object.keys(value).filter((key) => `${option}.`.startsWith(`${key}.`));
  const [longest] = keys.sort((a, b) => b.length - a.length);
  if (longest === undefined) return [];
  return [longest, ...pathTo(option.slice(longest.length + 1), value[longest])];
}

/** The objects that have a key, in the order in which a literal would write that key. */
function holdersOf(key: string, value: unknown, seen = new Set<unknown>()): unknown[] {
  if (!isHolder(value) || seen.has(value)) return [];
  seen.add(value);
  const holders: unknown[] = [];
  for (const [name, inner] of Object.entries(value)) {
    if (name === key) holders.push(value);
    for (const holder of holdersOf(key, inner, seen)) holders.push(holder);
  }
  return holders;
}

// Comments and strings are matched too, so that nothing inside them is taken for a key.
const TOKENS = /\/\/.*|\/\*[^]*?\*\/|`(?:\\.|[^`\\])*`|(?:(["'])((?:\\.|(?!\1).)*)\1|([\w$]+))(\s*:)?/g;

/** Each place at which a script writes a word or a string as a key. */
function placesOfKey(key: string, source: SourceText): Position[] {
  const places: Position[] = [];
  for (const match of source.text.matchAll(TOKENS)) {
    const [whole, , quoted, bare, colon] = match;
    if (colon && (quoted ?? bare) === key)
      places.push({ source, offset: match.index, length: whole.length - colon.length });
  }
  return places;
}

/** Where a script writes the last key of a path. If the text does not settle that, the key before it is tried. */
function searchScript(source: SourceText, config: unknown, path: Path): Position {
  const key = path.at(-1);
  if (key === undefined) return { source, offset: Math.max(source.text.search(/export default|module\.exports/), 0) };
  const parentPath = path.slice(0, -1);
  const holders = holdersOf(key, config);
  const places = placesOfKey(key, source);
  let place: Position | undefined;
  // If the text has the key once for each object that holds it, the two are in the same order.
  if (places.length === holders.length) place = places[holders.indexOf(valueAt(config, parentPath))];
  else if (places.length === 1) place = places[0];
  return place ?? searchScript(source, config, parentPath);
}

/** Where a config writes an option, or else the nearest thing around it. */
export function locateOption(source: SourceText, config: unknown, option: string): Position {
  const path = pathTo(option.replace(/\[(\d+)]/g, '.$1').replace(/^\./, ''), config);
  if (source.format !== 'text') return { source, path, atKey: true };
  // An item of a list has no key to look for, so its first field stands for it.
  const value = valueAt(config, path);
  const isListItem = /^\d+$/.test(path.at(-1) ?? '');
  const first = isListItem && isHolder(value) ? Object.keys(value).slice(0, 1) : [];
  return searchScript(source, config, [...path, ...first]);
}
