// Turns a view into data that JSON can hold. What only repeats another part, or the spec, is named rather than printed.
import { messageOf } from '../diagnostics/problem.js';
import { memoize } from '../json/lazy.js';
import { ADDED, KIND, shownField } from '../view/kinds.js';
import { KIND_FLAGS } from '../view/values.js';

type Fields = Record<string, unknown>;
type Item = Fields & { [KIND]: string; [ADDED]: Set<string> };

/** The names of the fields that a pack adds, by kind. */
export type AddedNames = Record<string, string[] | undefined>;

const NOT_SHOWN = '(not shown)';
const WHOLE_SPEC = [
  'swaggerObject',
  'swaggerJSON',
  'JSONSchemas',
  'contractJSON',
  'mockJSON',
  'contractListing',
  'mockListing',
  'schemaFiles',
];
const OPERATIONS_OF_TAG = ['operations', 'ownOperations'];

// A pack's getters can make up new objects without end.
const DEEPEST = 32;
const MOST_OBJECTS_IN_FIELD = 20_000;

const isItem = (value: object): value is Item => KIND in value;

const hasToJson = (value: object): value is { toJSON(): unknown } => typeof (value as Fields).toJSON === 'function';

/** For example, `the model Pet`. */
function describe(item: Item): string {
  const name = ['name', 'status', 'mediaType', 'url'].map((key) => item[key]).find((text) => typeof text === 'string');
  return name === undefined ? `the ${item[KIND]}` : `the ${item[KIND]} ${name}`;
}

function mention(item: Item): string {
  return `(${describe(item)})`;
}

function mapFields(holder: object, change: (name: string) => unknown): Fields {
  const entries: [string, unknown][] = [];
  for (const name in holder) entries.push([name, change(name)]);
  return Object.fromEntries(entries);
}

/** Returns a printer for the fields that a pack adds, which may hold anything. It prints each object once. */
function addedFieldPrinter(): (item: Item, name: string) => unknown {
  const printedIn = new Map<object, string>();
  return (item, name) => {
    const place = `(as in ${name} of ${describe(item)})`;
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
      return mapFields(value, (key) => print((value as Fields)[key], depth + 1));
    }

    try {
      return print(item[name], 0);
    } catch (thrown) {
      // A template may read a field only for the items that it suits.
      return `(fails: ${messageOf(thrown)})`;
    }
  };
}

/** `part` is `root`, or an item in it. */
export function viewAsJson(part: Fields, root: Fields, added: AddedNames): unknown {
  const printAdded = addedFieldPrinter();

  function printField(holder: Fields, name: string): unknown {
    if (holder === root && WHOLE_SPEC.includes(name)) return NOT_SHOWN;
    if (!isItem(holder)) return print(holder[name]);
    // At the root, the variables count as added too, but they are plain data.
    const isPackField = holder[ADDED].has(name) && (holder !== root || added.root?.includes(name));
    if (isPackField) return printAdded(holder, name);
    if (holder[KIND] === 'tag' && OPERATIONS_OF_TAG.includes(name)) return (holder[name] as Item[]).map(mention);
    return print(shownField(holder, name));
  }

  // What the spec shares stays shared until it is written out.
  const printObject = memoize((value: object): unknown => {
    if (Array.isArray(value)) return value.map(print);
    if (!isItem(value) && hasToJson(value)) return value;
    const fields = mapFields(value, (name) => printField(value as Fields, name));
    // Of the flags for the kinds, the one that is set says all.
    if (isItem(value)) for (const flag of Object.keys(KIND_FLAGS)) if (fields[flag] === false) delete fields[flag];
    return fields;
  });

  function print(value: unknown): unknown {
    return typeof value === 'object' && value ? printObject(value) : value;
  }

  return print(part);
}
