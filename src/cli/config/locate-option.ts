import type { Position, SourceText } from '../../diagnostics/problem.js';
import type { Path } from '../../json/pointer.js';

type Holder = Record<string, unknown>;

const isHolder = (value: unknown): value is Holder => typeof value === 'object' && value !== null;

/** The keys that lead to an option such as `codegen[1].type`, as far as it is there. A key may have dots of its own. */
function pathTo(option: string, value: unknown): string[] {
  const key = Object.keys(isHolder(value) ? value : {})
    .filter((candidate) => `${option}.`.startsWith(`${candidate}.`))
    .sort((a, b) => b.length - a.length)[0];
  return key === undefined ? [] : [key, ...pathTo(option.slice(key.length + 1), (value as Holder)[key])];
}

/** The objects that have a key, in the order in which a literal would write that key. */
function holdersOf(key: string, value: unknown, seen = new Set<unknown>()): unknown[] {
  if (!isHolder(value) || seen.has(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([name, inner]) => [
    ...(name === key ? [value] : []),
    ...holdersOf(key, inner, seen),
  ]);
}

// Comments and strings are matched too, so that nothing inside them is taken for a key.
const TOKENS = /\/\/.*|\/\*[^]*?\*\/|`(?:\\.|[^`\\])*`|(?:(["'])((?:\\.|(?!\1).)*)\1|([\w$]+))(\s*:)?/g;

/** Where a script writes the last key of a path. If the text does not settle that, the key before it is tried. */
function searchScript(source: SourceText, config: unknown, path: Path): Position {
  const key = path.at(-1);
  if (key === undefined) return { source, offset: Math.max(source.text.search(/export default|module\.exports/), 0) };
  const holder = path.slice(0, -1).reduce((value, step) => (value as Holder)[step], config);
  const holders = holdersOf(key, config);
  const written = [...source.text.matchAll(TOKENS)].filter(
    ([, , quoted, bare, colon]) => colon && (quoted ?? bare) === key,
  );
  // If the text has the key once for each object that holds it, the two are in the same order.
  const index = written.length === holders.length ? holders.indexOf(holder) : 0;
  const isCertain = written.length === holders.length || written.length === 1;
  const match = isCertain ? written[index] : undefined;
  if (match) return { source, offset: match.index, length: match[0].length - match[4]!.length };
  return searchScript(source, config, path.slice(0, -1));
}

/** Where a config writes an option, or else the nearest thing around it. */
export function locateOption(source: SourceText, config: unknown, option: string): Position {
  const path = pathTo(option.replace(/\[(\d+)]/g, '.$1').replace(/^\./, ''), config);
  if (source.format !== 'text') return { source, path, atKey: true };
  // An item of a list has no key to look for, so its first field stands for it.
  const value = path.reduce((outer, step) => (outer as Holder)[step], config);
  const first = /^\d+$/.test(path.at(-1) ?? '') && isHolder(value) ? Object.keys(value).slice(0, 1) : [];
  return searchScript(source, config, [...path, ...first]);
}
