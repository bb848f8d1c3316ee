import { typeOf, type Json } from '../json/value.js';
import { asViewPart } from './kinds.js';

interface Entry {
  key: string;
  value: Json;
  type: string;
}

/** The name under which any object has its entries. Without the sign it would be a likely key of a spec's own data. */
export const ENTRIES = '@entries';

export function entriesOf(holder: unknown): Entry[] {
  if (typeof holder !== 'object' || !holder || Array.isArray(holder)) return [];
  const entries: Entry[] = [];
  // The view's own items inherit their fields.
  for (const key in holder) {
    const value = (holder as Record<string, Json | undefined>)[key] ?? null;
    entries.push(asViewPart({ key, value, type: typeOf(value) }));
  }
  return entries;
}
