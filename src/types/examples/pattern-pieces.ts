// A pattern as the pieces that the mock spells texts from.
import type { Piece } from '../../runtime/mock/values/plan.js';
import { parsePattern, type Alternatives, type Atom, type Term } from '../../runtime/values/pattern-syntax.js';
import { compilePattern } from '../../runtime/values/patterns.js';

const MOST_TIMES = 10_000;
const MOST_CHARACTERS = 40;

const SMALL = 'abcdefghijklmnopqrstuvwxyz';
const ALPHANUMERIC = [...SMALL, ...SMALL.toUpperCase(), ...'0123456789'];
const SIGNS = [...' -_./:@+#$%&*=,;!?'];

/** Some characters of a class that has no plain ones, letters if there are any. */
function scan(test: RegExp): string {
  const letters: string[] = [];
  const others: string[] = [];
  for (let point = 0; point < 0x30000 && letters.length < MOST_CHARACTERS; point++) {
    const character = String.fromCodePoint(point);
    if (!test.test(character) || /\p{Cs}/u.test(character)) continue;
    if (/\p{L}/u.test(character)) letters.push(character);
    else others.push(character);
  }
  const visible = others.filter((character) => !/[\p{C}\p{Z}]/u.test(character));
  const best = [letters, visible].find((found) => found.length) ?? others;
  return best.slice(0, MOST_CHARACTERS).join('');
}

const scanned = new Map<string, string>();

/**
 * The characters to choose from for one character of a pattern, such as `a`, `\d` or `[^,]`. With `wantsSigns`, a class
 * gives its punctuation too, which a lookahead may ask for.
 */
export function charactersOf(source: string, { wantsSigns = false } = {}): string {
  if (!/^[[\\.]/.test(source)) return source;
  if (/^\\[^\da-z]$/i.test(source)) return source.slice(1);
  const test = compilePattern(`^${source}$`);
  if (!test) return '';
  const among = (characters: string[]): string => characters.filter((character) => test.test(character)).join('');
  const plain = wantsSigns ? among([...ALPHANUMERIC, ...SIGNS.slice(1)]) : among(ALPHANUMERIC);
  if (!wantsSigns && plain.startsWith(SMALL)) return SMALL;
  const readable = plain || among(SIGNS).charAt(0);
  if (readable) return readable;
  const unusual = scanned.get(source) ?? scan(test);
  scanned.set(source, unusual);
  return unusual;
}

/**
 * Takes a portable pattern apart. `mayHang` says that testing a text against the pattern could backtrack for very long.
 */
export function piecesOf(pattern: string): { whole: Piece; mayHang: boolean } {
  const wantsSigns = pattern.includes('(?=');
  const hasBackreference = /\\[1-9k]/.test(pattern);
  let choices = 0;
  let repetitions = 0;
  let mayHang = false;

  /** Absent for anchors and lookarounds, which match no characters. */
  function fromAtom(atom: Atom): Piece | undefined {
    if (atom.kind === 'anchor') return undefined;
    if (atom.kind === 'character') return { characters: charactersOf(atom.source, { wantsSigns }) };
    if (atom.kind === 'backreference') return { group: atom.number };
    // What a lookaround repeats can hang too.
    const alternatives = fromAlternatives(atom.alternatives);
    if (atom.kind === 'lookaround') return undefined;
    return { alternatives, group: hasBackreference ? atom.number : undefined };
  }

  function fromTerm({ atom, times }: Term): Piece | undefined {
    const choicesBefore = choices;
    const piece = fromAtom(atom);
    if (!times) return piece;
    const least = times[0];
    const most = times[1] === Infinity ? MOST_TIMES : times[1];
    if (most > 3 && choices > choicesBefore) mayHang = true;
    if (most > least) choices++;
    if (most === MOST_TIMES) repetitions++;
    return piece && { ...piece, times: [least, most] };
  }

  function fromAlternatives(alternatives: Alternatives): Piece[][] {
    choices += alternatives.length - 1;
    return alternatives.map((terms) => terms.flatMap((term) => fromTerm(term) ?? []));
  }

  const whole = { alternatives: fromAlternatives(parsePattern(pattern)) };
  return { whole, mayHang: mayHang || repetitions > 6 };
}
