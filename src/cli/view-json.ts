// Says how a view is shown as JSON. What only repeats another part, or the spec, is named rather than printed.
import { messageOf } from '../diagnostics/problem.js';
import { count } from '../diagnostics/wording.js';
import { ADDED, KIND, shownField, WHOLE_SPEC } from '../view/kinds.js';
import { KIND_FLAGS } from '../view/values.js';

export type Fields = Record<string, unknown>;
type Item = Fields & { [KIND]: string; [ADDED]: Set<string> };

/** The names of the fields that a pack adds, by kind. */
export type AddedNames = Record<string, string[] | undefined>;

/** A field that a pack's module adds to an item. */
export interface PackField {
  item: Item;
  name: string;
}

const NOT_SHOWN = '(not shown)';
const OPERATIONS_OF_TAG = ['operations', 'ownOperations'];

// A pack's getters can make up new objects without end.
const DEEPEST = 32;
const MOST_OBJECTS_IN_FIELD = 20_000;

export const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

export const isItem = (value: unknown): value is Item => isObject(value) && KIND in value;

const hasToJson = (value: object): value is { toJSON(): unknown } => typeof (value as Fields).toJSON === 'function';

/** For example, `the model Pet`. */
function describe(item: Item): string {
  const name = ['name', 'status', 'mediaType', 'url'].map((key) => item[key]).find((text) => typeof text === 'string');
  return name === undefined ? `the ${item[KIND]}` : `the ${item[KIND]} ${name}`;
}

function mention(item: Item): string {
  return `(${describe(item)})`;
}

/** As in `JSON.stringify`, a value such as a date says itself how it is written. */
export const jsonForm = (value: unknown): unknown =>
  isObject(value) && hasToJson(value) && !isItem(value) ? value.toJSON() : value;

/** With the inherited ones, since the fields of an item are getters of its kind. */
export function fieldNames(holder: object): string[] {
  const names: string[] = [];
  for (const name in holder) names.push(name);
  return names;
}

/** What stands for an object or a list that lies too deep. Nothing for an empty one, which is as short as it is. */
export function cutNote(value: object): string | undefined {
  if (isItem(value)) return `(cut: ${describe(value)})`;
  if (Array.isArray(value)) return value.length ? `(cut: ${count(value.length, 'item')})` : undefined;
  const { length } = fieldNames(value).filter((name) => (value as Fields)[name] !== undefined);
  return length ? `(cut: ${count(length, 'field')})` : undefined;
}

/** One printing of a view, or of a part of it. */
export class ShownView {
  readonly #root: Fields;
  readonly #added: AddedNames;
  /** For each object in a pack's field, where it has been printed. */
  readonly #printedIn = new WeakMap<object, string>();
  /** An item can be in several lists, and looks the same in each. */
  readonly #packFields = new WeakMap<Item, Map<string, unknown>>();

  constructor(root: Fields, added: AddedNames) {
    this.#root = root;
    this.#added = added;
  }

  /** The fields of an object of the view. Each is worked out only when its turn comes. */
  *fieldsOf(holder: object): Generator<[string, unknown]> {
    for (const name in holder) {
      const value = this.#field(holder as Fields, name);
      if (value === undefined || typeof value === 'function') continue;
      // Of the flags for the kinds, the one that is set says all.
      if (value === false && Object.hasOwn(KIND_FLAGS, name) && isItem(holder)) continue;
      yield [name, value];
    }
  }

  isPackField(item: Item, name: string): boolean {
    // At the root, the variables count as added too, but they are plain data.
    if (item === this.#root) return this.#added.root?.includes(name) ?? false;
    return item[ADDED].has(name);
  }

  /** Plain data for what a pack's field holds, which may be anything. Each object is printed once. */
  asData(held: unknown, { item, name }: PackField): unknown {
    const place = `(as in ${name} of ${describe(item)})`;
    const printedIn = this.#printedIn;
    let objectsLeft = MOST_OBJECTS_IN_FIELD;

    function print(value: unknown, depth: number): unknown {
      if (typeof value === 'function') return '(a function)';
      if (typeof value !== 'object' || !value) return value ?? null;
      if (isItem(value)) return mention(value);
      if (value instanceof RegExp) return String(value);
      if (printedIn.has(value)) return printedIn.get(value);
      if (depth > DEEPEST || objectsLeft === 0) return NOT_SHOWN;
      objectsLeft--;
      if (Array.isArray(value) && !value.length) return [];
      printedIn.set(value, place);
      if (hasToJson(value)) return print(value.toJSON(), depth + 1);
      if (Array.isArray(value) || value instanceof Map || value instanceof Set)
        return [...(value as Iterable<unknown>)].map((member) => print(member, depth + 1));
      return Object.fromEntries(fieldNames(value).map((key) => [key, print((value as Fields)[key], depth + 1)]));
    }

    return print(held, 0);
  }

  #field(holder: Fields, name: string): unknown {
    if (holder === this.#root && WHOLE_SPEC.includes(name)) return NOT_SHOWN;
    if (!isItem(holder)) return holder[name];
    if (this.isPackField(holder, name)) return this.#packField(holder, name);
    if (holder[KIND] === 'tag' && OPERATIONS_OF_TAG.includes(name)) return (holder[name] as Item[]).map(mention);
    return shownField(holder, name);
  }

  #packField(item: Item, name: string): unknown {
    const known = this.#packFields.get(item) ?? new Map<string, unknown>();
    this.#packFields.set(item, known);
    if (known.has(name)) return known.get(name);
    try {
      known.set(name, this.asData(item[name], { item, name }));
    } catch (thrown) {
      // A template may read a field only for the items that it suits.
      known.set(name, `(fails: ${messageOf(thrown)})`);
    }
    return known.get(name);
  }
}
