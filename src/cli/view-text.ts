// Writes a view as indented JSON, piece by piece. The whole text of a large one is longer than a string can be.
import { cutNote, isObject, jsonForm, type ShownView } from './view-json.js';

const PIECE_LENGTH = 65_536;

// A type that is merged from itself can go on for ever.
const DEEPEST = 1000;

const MOST_KEPT_BYTES = 200_000_000;

export type Piece = string | Buffer;

/** An object or a list whose closing bracket has not been written yet. */
interface Level {
  members: Iterator<[string | number, unknown]>;
  isList: boolean;
  isEmpty: boolean;
  /** A line break, and the indentation of the line on which it opened. */
  lineStart: string;
  /** Whether it is a schema with `$defs`. What its fields hold is mostly the same objects as in other such schemas. */
  hasDefinitions: boolean;
}

function scalarText(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  return JSON.stringify(value) ?? 'null';
}

function closingOf({ isList, isEmpty, lineStart }: Level): string {
  const bracket = isList ? ']' : '}';
  return isEmpty ? bracket : lineStart + bracket;
}

/** The text that `JSON.stringify` gives with an indentation of two, but for what lies inside more than `depth` brackets. */
export class ViewText {
  /** Whether the depth has hidden anything so far. */
  wasCut = false;
  readonly #shown: ShownView;
  readonly #depth: number;
  /** By their indentation, the texts of objects that schemas share. Stripe's view has the same 4 MB thousands of times. */
  readonly #kept = new Map<string, WeakMap<object, Buffer[]>>();
  #keptBytes = 0;

  constructor(shown: ShownView, depth: number) {
    this.#shown = shown;
    this.#depth = depth;
  }

  *pieces(value: unknown): Generator<Piece> {
    yield* this.#piecesAt(value, '\n');
    yield '\n';
  }

  *#piecesAt(whole: unknown, firstLineStart: string): Generator<Piece> {
    const levels: Level[] = [];
    let piece = this.#begin(whole, firstLineStart, levels);
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      if (piece.length >= PIECE_LENGTH) {
        yield piece;
        piece = '';
      }
      const member = level.members.next();
      if (member.done) {
        levels.pop();
        piece += closingOf(level);
        continue;
      }
      const [key, value] = member.value;
      const lineStart = `${level.lineStart}  `;
      piece += level.isEmpty ? lineStart : `,${lineStart}`;
      if (!level.isList) piece += `${JSON.stringify(key)}: `;
      level.isEmpty = false;
      if (levels.at(-2)?.hasDefinitions && isObject(value) && this.#depth === Infinity) {
        yield piece;
        yield* this.#keptText(value, lineStart);
        piece = '';
      } else {
        piece += this.#begin(value, lineStart, levels);
      }
    }
    yield piece;
  }

  /** All of a scalar, or the opening bracket of anything else, which is added to `levels`. */
  #begin(given: unknown, lineStart: string, levels: Level[]): string {
    const value = jsonForm(given);
    if (!isObject(value)) return scalarText(value);
    const note = levels.length >= this.#depth ? cutNote(value) : undefined;
    if (note) {
      this.wasCut = true;
      return scalarText(note);
    }
    if (levels.length > DEEPEST) throw new Error('The view is nested too deeply to print. Limit it with --depth.');
    const isList = Array.isArray(value);
    const members = isList ? value.entries() : this.#shown.fieldsOf(value);
    levels.push({ members, isList, isEmpty: true, lineStart, hasDefinitions: Object.hasOwn(value, '$defs') });
    return isList ? '[' : '{';
  }

  #keptText(value: object, lineStart: string): Buffer[] {
    const known = this.#kept.get(lineStart)?.get(value);
    if (known) return known;
    const text = Array.from(this.#piecesAt(value, lineStart), (piece) => Buffer.from(piece));
    for (const { length } of text) this.#keptBytes += length;
    if (this.#keptBytes > MOST_KEPT_BYTES) {
      this.#kept.clear();
      this.#keptBytes = 0;
    }
    if (!this.#kept.has(lineStart)) this.#kept.set(lineStart, new WeakMap());
    this.#kept.get(lineStart)!.set(value, text);
    return text;
  }
}

/** Takes each piece only when the reader has taken the one before, and stops if the reader has gone, as `head` does. */
export async function writeToStdout(pieces: Iterable<Piece>): Promise<void> {
  for (const piece of pieces) {
    const failure = await new Promise((resolve) => process.stdout.write(piece, resolve));
    if (failure) return;
  }
}
