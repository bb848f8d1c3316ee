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
    // Its fields too, because a copy with another description shares those instead.
    for (const part of typeof value === 'object' && value ? [...Object.values(value), value] : []) {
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
    extent.depth = Math.max(extent.depth, depth + (known?.depth ?? 1));
    extent.size += known?.size ?? 1;
    if (known) return;
    const before = extent.size;
    if (Array.isArray(value)) {
      for (const item of value) this.#add(item, depth + 1, extent);
      extent.size += value.length;
    } else {
      for (const key in value) {
        this.#add(value[key]!, depth + 1, extent);
        extent.size += key.length + 4;
      }
    }
    if (extent.size === before) extent.size++;
  }
}
