import type { Json } from './value.js';

export interface Extent {
  /** Characters of JSON text, escapes not counted. */
  size: number;
  depth: number;
}

/** Measures what values would print as, in time proportional to their distinct parts rather than to the text. */
export class Measurer {
  readonly #known = new Map<object, Extent>();

  /** Measures a value that others share. Remembering the innermost first keeps recursion shallow. */
  remember(value: Json): void {
    if (typeof value !== 'object' || !value) return;
    // Its fields too, because a copy with another description shares those instead.
    for (const part of [...Object.values(value), value]) {
      if (typeof part === 'object' && part) this.#known.set(part, this.measure(part));
    }
  }

  measure(value: Json): Extent {
    const extent = { size: 0, depth: 0 };
    this.#add(value, 0, extent);
    return extent;
  }

  #add(value: Json, depth: number, extent: Extent): void {
    if (typeof value !== 'object' || !value) {
      extent.size += typeof value === 'string' ? value.length + 2 : String(value).length;
      return;
    }
    const known = this.#known.get(value);
    if (known) {
      extent.depth = Math.max(extent.depth, depth + known.depth);
      extent.size += known.size;
      return;
    }
    extent.depth = Math.max(extent.depth, depth + 1);
    // The opening bracket. Each child then counts the comma or the closing bracket after it.
    extent.size++;
    const before = extent.size;
    if (Array.isArray(value)) {
      for (const item of value) this.#add(item, depth + 1, extent);
      extent.size += value.length;
    } else {
      for (const key in value) {
        this.#add(value[key]!, depth + 1, extent);
        extent.size += key.length + '"":,'.length;
      }
    }
    // Without children, the closing bracket has not been counted.
    if (extent.size === before) extent.size++;
  }
}
