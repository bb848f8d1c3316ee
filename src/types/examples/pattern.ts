// Texts for a pattern.
import { Chance } from '../../runtime/mock/values/chance.js';
import { spell } from '../../runtime/mock/values/spelling.js';
import { parsePattern, type Alternatives, type Atom, type Term } from '../../runtime/values/pattern-syntax.js';
import { compilePattern, portablePattern } from '../../runtime/values/patterns.js';
import { charactersOf, piecesOf } from './pattern-pieces.js';

const CANDIDATES = [...'a1A0bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ23456789-_. /:@+#$%&*=,;!?'];
const LONGEST = 2000;
const MOST_TRIES = 100;

/** Java's `[\p{Alnum}_]` is never checked. Without Unicode mode it reads as some letters, enough for an example. */
function readLoosely(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}

/** A plain character if there is one, or else the first that a class names, or else any that it has. */
function characterFor(source: string): string {
  if (!/^[[\\.]/.test(source)) return source;
  const test = compilePattern(source) ?? readLoosely(source);
  const named = source.replace(/^[[\\]+/, '').charAt(0);
  const found = [...CANDIDATES, named].find((character) => test?.test(character));
  const [character = named] = found ?? charactersOf(source);
  return character;
}

/** The first alternative everywhere, with each repetition as short as it may be plus `slack` characters in all. */
function spellShortest(whole: Alternatives, slack: number): string {
  const groups = new Map<number | undefined, string>();
  let spare = slack;

  function spellAtom(atom: Atom): string {
    if (atom.kind === 'character') return characterFor(atom.source);
    if (atom.kind === 'backreference') return groups.get(atom.number) ?? '';
    if (atom.kind === 'anchor') return '';
    const text = spellFirst(atom.alternatives);
    if (atom.kind === 'lookaround') return '';
    groups.set(atom.number, text);
    return text;
  }

  function spellTerm({ atom, times: [least, most] = [1, 1] }: Term): string {
    const piece = spellAtom(atom);
    const extra = piece ? Math.min(most - least, Math.floor(spare / piece.length)) : 0;
    spare -= extra * piece.length;
    return piece.repeat(Math.min(least + extra, LONGEST)).slice(0, LONGEST);
  }

  function spellFirst([terms = [], ...others]: Alternatives): string {
    const text = terms.map(spellTerm).join('');
    // The groups in the other alternatives use up slack too. Examples that users have committed depend on that.
    for (const { atom } of others.flat()) if (atom.kind === 'group') spellAtom(atom);
    return text;
  }

  return spellFirst(whole);
}

/** A short text that matches a pattern, in most cases. Lookarounds are passed over. */
export function shortMatch(pattern: string, minLength: number): string | undefined {
  const portable = portablePattern(pattern);
  if (portable === undefined && !readLoosely(pattern)) return undefined;
  const whole = parsePattern(portable ?? pattern);
  const shortest = spellShortest(whole, 0);
  const lacking = Math.max(minLength, 1) - shortest.length;
  return lacking > 0 ? spellShortest(whole, lacking) : shortest;
}

/** Texts to try if the usual one does not fit. Most are spelt as the mock does, and meet a lookaround by chance. */
export function* otherMatches(
  pattern: string,
  { minLength, maxLength }: { minLength: number; maxLength: number },
): Generator<string> {
  const portable = portablePattern(pattern);
  if (portable === undefined) return;
  yield shortMatch(portable, minLength) ?? '';
  const { whole } = piecesOf(portable);
  const stretches = [0, 1, 3, minLength, Math.max(minLength, 12)];
  // Few tries are enough for a long text, and each costs more.
  const mostTries = minLength > LONGEST / 10 ? stretches.length : MOST_TRIES;
  for (let tries = 0; tries < mostTries; tries++) {
    const stretch = stretches[tries % stretches.length] ?? 0;
    const room = tries % 2 ? Math.max(minLength, 1) : Math.min(maxLength, minLength + 12);
    yield spell(whole, new Chance(String(tries), 1), '', stretch, room);
  }
}
