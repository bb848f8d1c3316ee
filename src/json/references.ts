import type { Json, JsonObject } from './value.js';

export type Reference = JsonObject & { $ref: string };

export function referencesIn(
  value: Json,
  isReference: (value: Json) => value is Reference,
  found: Reference[] = [],
): Reference[] {
  if (typeof value !== 'object' || !value) return found;
  if (isReference(value)) found.push(value);
  if (Array.isArray(value)) for (const item of value) referencesIn(item, isReference, found);
  else for (const key in value) referencesIn(value[key]!, isReference, found);
  return found;
}
