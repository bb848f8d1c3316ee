// Tests an example against a spec's pattern. An engine backtracks, which can take without end, and a build must not.
// This follows all offsets that a part of the pattern can reach at once, and gives up after a fixed number of steps.
import { parsePattern, type Alternatives, type Atom, type Term } from '../../runtime/values/pattern-syntax.js';
import { portablePattern } from '../../runtime/values/patterns.js';

const MOST_STEPS = 50_000;

type Offsets = ReadonlySet<number>;

/** For the source of one character, which cannot backtrack. */
const characterTest = (source: string): RegExp => new RegExp(`^${source}$`, 'u');

const filtered = (offsets: Offsets, keeps: (offset: number) => boolean): Offsets => new Set([...offsets].filter(keeps));

class Matcher {
  /** Whether it has run out of steps, or met a backreference, which offsets alone cannot judge. */
  hasGivenUp = false;
  readonly #characters: string[];
  readonly #everywhere: Offsets;
  readonly #tests = new Map<string, RegExp>();
  #steps = 0;

  constructor(text: string) {
    this.#characters = [...text];
    this.#everywhere = new Set([...this.#characters.keys(), this.#characters.length]);
  }

  /** Where a match ends that starts at one of the offsets. */
  ends(alternatives: Alternatives, starts = this.#everywhere): Offsets {
    const ofEach = alternatives.map((terms) => terms.reduce((offsets, term) => this.#afterTerm(term, offsets), starts));
    return new Set(ofEach.flatMap((offsets) => [...offsets]));
  }

  #afterTerm({ atom, times }: Term, starts: Offsets): Offsets {
    if (!times) return this.#afterAtom(atom, starts);
    const [least, most] = times;
    let latest = starts;
    for (let count = 0; count < least && latest.size; count++) latest = this.#afterAtom(atom, latest);
    const reached = new Set(latest);
    for (let count = least; count < most && latest.size; count++) {
      latest = filtered(this.#afterAtom(atom, latest), (offset) => !reached.has(offset));
      for (const offset of latest) reached.add(offset);
    }
    return reached;
  }

  #afterAtom(atom: Atom, starts: Offsets): Offsets {
    if (!starts.size) return starts;
    this.#steps += starts.size;
    if (this.#steps > MOST_STEPS) this.hasGivenUp = true;
    if (this.hasGivenUp) return new Set();
    switch (atom.kind) {
      case 'character':
        return new Set([...starts].flatMap((offset) => (this.#isAt(atom.source, offset) ? offset + 1 : [])));
      case 'anchor':
        return filtered(starts, (offset) => this.#isAnchored(atom.source, offset));
      case 'group':
        return this.ends(atom.alternatives, starts);
      case 'lookaround': {
        const behind = atom.isBehind ? this.ends(atom.alternatives) : undefined;
        const isSeen = (offset: number): boolean =>
          behind ? behind.has(offset) : this.ends(atom.alternatives, new Set([offset])).size > 0;
        return filtered(starts, (offset) => isSeen(offset) !== atom.isNegative);
      }
      case 'backreference':
        this.hasGivenUp = true;
        return new Set();
    }
  }

  #isAt(source: string, offset: number): boolean {
    const character = this.#characters[offset];
    if (character === undefined) return false;
    if (!/^[[\\.]/.test(source)) return source === character;
    const test = this.#tests.get(source) ?? characterTest(source);
    this.#tests.set(source, test);
    return test.test(character);
  }

  #isAnchored(anchor: string, offset: number): boolean {
    if (anchor === '^') return offset === 0;
    if (anchor === '$') return offset === this.#characters.length;
    const isBoundary = this.#isAt('\\w', offset - 1) !== this.#isAt('\\w', offset);
    return isBoundary === (anchor === '\\b');
  }
}

/** False only if the text is known not to match. */
export function mayMatch(pattern: string, text: string): boolean {
  const portable = portablePattern(pattern);
  if (portable === undefined) return true;
  const matcher = new Matcher(text);
  return matcher.ends(parsePattern(portable)).size > 0 || matcher.hasGivenUp;
}
