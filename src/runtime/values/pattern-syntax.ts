// The structure of a pattern, from which the view's examples and the mock's texts are spelt.

export type Alternatives = Term[][];

export type Atom =
  /** One character: a plain one, an escape, a class or the dot. */
  | { kind: 'character'; source: string }
  | { kind: 'anchor'; source: string }
  | { kind: 'group'; alternatives: Alternatives; number: number | undefined }
  | { kind: 'lookaround'; alternatives: Alternatives; isBehind: boolean; isNegative: boolean }
  | { kind: 'backreference'; number: number };

export interface Term {
  atom: Atom;
  /** Absent without a quantifier. */
  times: [least: number, most: number] | undefined;
}

const GROUP_OPENING = /\((\?(?:[ims-]*:|<?[=!]|<[^>]+>))?/y;
const ANCHOR = /[$^]|\\[bB]/y;
const BACKREFERENCE = /\\(?:([1-9]\d*)|k(<[^>]+>))/y;
const CHARACTER =
  /\[(?:\\[^]|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u\w{4}|\\x\w\w|\\c\w|\\?[^]/uy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/y;

class PatternReader {
  readonly #pattern: string;
  /** For each group that captures, its name in angle brackets, or nothing. */
  readonly #groupNames: string[] = [];
  #offset = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
  }

  alternatives(): Alternatives {
    let terms: Term[] = [];
    const alternatives = [terms];
    while (this.#offset < this.#pattern.length && !this.#take(/\)/y)) {
      if (this.#take(/\|/y)) {
        terms = [];
        alternatives.push(terms);
      } else {
        terms.push({ atom: this.#atom(), times: this.#times() });
      }
    }
    return alternatives;
  }

  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const match = token.exec(this.#pattern);
    if (match) this.#offset = token.lastIndex;
    return match;
  }

  #atom(): Atom {
    const opening = this.#take(GROUP_OPENING);
    if (opening) return this.#group(opening[1] ?? '');
    const anchor = this.#take(ANCHOR);
    if (anchor) return { kind: 'anchor', source: anchor[0] };
    const [, digits, name] = this.#take(BACKREFERENCE) ?? [];
    if (digits) return { kind: 'backreference', number: Number(digits) };
    if (name) return { kind: 'backreference', number: this.#groupNames.indexOf(name) + 1 };
    return { kind: 'character', source: this.#take(CHARACTER)![0] };
  }

  /** `marker` is what follows the parenthesis, such as `?:`. */
  #group(marker: string): Atom {
    if (/[=!]$/.test(marker)) {
      const isBehind = marker.includes('<');
      return { kind: 'lookaround', alternatives: this.alternatives(), isBehind, isNegative: marker.endsWith('!') };
    }
    const number = marker.endsWith(':') ? undefined : this.#groupNames.push(marker.slice(1));
    return { kind: 'group', alternatives: this.alternatives(), number };
  }

  #times(): Term['times'] {
    const [quantifier, sign, least, comma, most] = this.#take(QUANTIFIER) ?? [];
    if (!quantifier) return undefined;
    if (sign) return [sign === '+' ? 1 : 0, sign === '?' ? 1 : Infinity];
    if (!comma) return [Number(least), Number(least)];
    return [Number(least), most ? Number(most) : Infinity];
  }
}

/** The pattern must be well-formed, as one from `portablePattern` is. */
export const parsePattern = (pattern: string): Alternatives => new PatternReader(pattern).alternatives();
