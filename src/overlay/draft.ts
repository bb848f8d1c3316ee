import { error, Halt, type Position } from '../diagnostics/problem.js';
import { describeValue, quote } from '../diagnostics/wording.js';
import { toPointer, valueAt, type Path } from '../json/pointer.js';
import { childOf, isObject, setOwn, type Json, type JsonObject } from '../json/value.js';
import { limitExceeded, type Limits } from '../load/limits.js';

/** Finds where the value at a path inside some value was written. */
export type Locate = (path: Path, atKey?: boolean) => Position;

/** A value on its way into the document. */
export interface Addition {
  value: Json;
  locate: Locate;
}

type Container = JsonObject | Json[];

const isContainer = (value: Json | undefined): value is Container => typeof value === 'object' && value !== null;

const inside =
  (locate: Locate, ...keys: string[]): Locate =>
  (path, atKey) =>
    locate([...keys, ...path], atKey);

/** A document that actions change, and that knows in which file each of its values was written. */
export class Draft {
  readonly document: Json;
  readonly #locateRoot: Locate;
  /** The children that were not written in their container, or no longer have the index that they had. */
  readonly #moved = new WeakMap<Container, Map<string, Locate>>();
  readonly #limits: Limits;
  /** How many values actions have added. A few that copy the document into itself would fill the memory. */
  #added = 0;

  constructor(document: Json, locate: Locate, limits: Limits) {
    this.document = this.#clone(document);
    // Cloning counts values, and these were not added by an action.
    this.#added = 0;
    this.#limits = limits;
    this.#locateRoot = locate;
  }

  locate: Locate = (path, atKey) => this.#locatorAt(path)([], atKey);

  /** A snapshot of a part of the document, which may then be merged into that very part. */
  take(path: Path): Addition {
    return { value: this.#clone(valueAt(this.document, path)!), locate: this.#locatorAt(path) };
  }

  remove(paths: Path[]): void {
    const holders = new Map<Container, { keys: Set<string>; locate: Locate }>();
    for (const path of paths) {
      const holder = valueAt(this.document, path.slice(0, -1)) as Container;
      if (!holders.has(holder)) holders.set(holder, { keys: new Set(), locate: this.#locatorAt(path.slice(0, -1)) });
      holders.get(holder)!.keys.add(path.at(-1)!);
    }
    for (const [holder, { keys, locate }] of holders) {
      if (!Array.isArray(holder)) {
        for (const key of keys) delete holder[key];
        continue;
      }
      const kept = this.#childrenOf({ value: holder, locate }).filter(([key]) => !keys.has(key));
      holder.length = 0;
      for (const [, item] of kept) this.#put(holder, String(holder.length), item);
    }
  }

  /** `blame` is where a report stands if the two values cannot be merged. With `isWhole`, a list is appended as one entry. */
  merge(path: Path, addition: Addition, blame: Locate, isWhole: boolean): void {
    const target = valueAt(this.document, path);
    if (Array.isArray(target) && (isWhole || !Array.isArray(addition.value))) this.#append(target, addition);
    else this.#merge(valueAt(this.document, path.slice(0, -1)) as Container, path, target, addition, blame);
    if (this.#added > this.#limits.expansion) throw limitExceeded('expansion', this.#limits, blame([]));
  }

  #merge(holder: Container, path: Path, target: Json | undefined, addition: Addition, blame: Locate): void {
    const { value } = addition;
    if (isObject(target) && isObject(value)) {
      for (const [key, child] of this.#childrenOf(addition))
        this.#merge(target, [...path, key], childOf(target, key), child, inside(blame, key));
    } else if (Array.isArray(target) && Array.isArray(value)) {
      for (const [, item] of this.#childrenOf(addition)) this.#append(target, item);
    } else if (target === undefined || target === null || (!isContainer(target) && !isContainer(value))) {
      this.#put(holder, path.at(-1)!, { ...addition, value: this.#clone(value) });
    } else {
      // A key without a value, as in the specification's own example, changes nothing.
      if (value === null) return;
      const message = `This is ${describeValue(value)}, which cannot be merged into ${describeValue(target)} at ${quote(toPointer(path) || '/')}.`;
      throw new Halt(
        error('invalid-overlay', blame([]), message, 'To replace a value, remove it in an earlier action.'),
      );
    }
  }

  #append(list: Json[], item: Addition): void {
    this.#put(list, String(list.length), { ...item, value: this.#clone(item.value) });
  }

  #put(holder: Container, key: string, { value, locate }: Addition): void {
    setOwn(holder as JsonObject, key, value);
    const moved = this.#moved.get(holder) ?? new Map<string, Locate>();
    moved.set(key, locate);
    this.#moved.set(holder, moved);
  }

  #childrenOf({ value, locate }: Addition): [string, Addition][] {
    const moved = this.#moved.get(value as Container);
    return Object.entries(value as Container).map(([key, child]) => [
      key,
      { value: child, locate: moved?.get(key) ?? inside(locate, key) },
    ]);
  }

  #locatorAt(path: Path): Locate {
    let value: Json | undefined = this.document;
    let locate = this.#locateRoot;
    let start = 0;
    for (const [index, key] of path.entries()) {
      const moved = isContainer(value) ? this.#moved.get(value)?.get(key) : undefined;
      if (moved) {
        locate = moved;
        start = index + 1;
      }
      value = childOf(value, key);
    }
    return inside(locate, ...path.slice(start));
  }

  /** Parsed files never change, and what YAML aliases share must become separate values. */
  #clone(value: Json): Json {
    this.#added++;
    if (!isContainer(value)) return value;
    const copy: Container = Array.isArray(value) ? [] : {};
    for (const [key, child] of Object.entries(value)) setOwn(copy as JsonObject, key, this.#clone(child));
    const moved = this.#moved.get(value);
    if (moved) this.#moved.set(copy, new Map(moved));
    return copy;
  }
}
