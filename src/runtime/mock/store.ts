import { toJson } from '../values/json.js';
import type { Fields } from './values/given.js';

const MOST_ITEMS = 1000;
const MOST_CHARACTERS = 20_000_000;

export interface StoredItem {
  /** The seed for the fields that no request has set, which are made up. */
  ordinal: number;
  fields: Fields;
}

/** The path of an item, which those of the collections inside it start with. */
const pathOf = (collection: string, id: string): string => `${collection}/${JSON.stringify(id)}`;

/** The items of all collections. When it is full, the oldest makes room. */
export class Store {
  readonly #entries = new Map<string, { collection: string; item: StoredItem; size: number }>();
  /** How many items were created, by a collection's path in the spec. That has no ids, so this map stays small. */
  readonly #counts = new Map<string, number>();
  #size = 0;

  nextOrdinal(kind: string): number {
    const ordinal = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, ordinal);
    return ordinal;
  }

  list(collection: string): StoredItem[] {
    return [...this.#entries.values()].flatMap((entry) => (entry.collection === collection ? entry.item : []));
  }

  get(collection: string, id: string): StoredItem | undefined {
    return this.#entries.get(pathOf(collection, id))?.item;
  }

  set(collection: string, id: string, item: StoredItem): void {
    const path = pathOf(collection, id);
    const size = path.length + toJson(item.fields).length;
    this.#size += size - (this.#entries.get(path)?.size ?? 0);
    this.#entries.set(path, { collection, item, size });
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= MOST_ITEMS && this.#size <= MOST_CHARACTERS) break;
      if (oldest !== path) this.#remove(oldest);
    }
  }

  /** Together with the collections inside it. */
  delete(collection: string, id: string): void {
    const path = pathOf(collection, id);
    for (const other of this.#entries.keys()) if (other === path || other.startsWith(`${path}/`)) this.#remove(other);
  }

  clear(): void {
    this.#entries.clear();
    this.#counts.clear();
    this.#size = 0;
  }

  #remove(path: string): void {
    this.#size -= this.#entries.get(path)!.size;
    this.#entries.delete(path);
  }
}
