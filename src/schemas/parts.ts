import { asArray, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Models } from '../model/api.js';

export type Direction = 'request' | 'response';

/** The flag that keeps a property out of each direction. */
export const ABSENT_FROM = { request: 'readOnly', response: 'writeOnly' } as const;

// Far beyond any real hierarchy; it keeps a generated chain of thousands from taking quadratic time.
const MOST_PARTS = 500;

const hasNoParts = (schema: JsonObject): boolean => schema.$ref === undefined && schema.allOf === undefined;

/** A schema and all that holds together with it through `$ref` and `allOf`, the most general first. */
export function partsOf(schema: Json | undefined, models: Models): JsonObject[] {
  if (!isObject(schema)) return [];
  if (hasNoParts(schema)) return [schema];
  const seen = new Set<JsonObject>();
  const parts: JsonObject[] = [];
  const collect = (part: Json | undefined): void => {
    if (!isObject(part) || seen.has(part) || seen.size >= MOST_PARTS) return;
    seen.add(part);
    collect(models.targetOf(part)?.schema);
    asArray(part.allOf).forEach(collect);
    parts.push(part);
  };
  collect(schema);
  return parts;
}

/** A keyword's value in the most specific part that has it. */
export function keywordOf(parts: JsonObject[], keyword: string): Json | undefined {
  for (let index = parts.length - 1; index >= 0; index--) {
    const value = parts[index]![keyword];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Whether a schema has `readOnly` or `writeOnly`, or parts that may. Most have neither. */
export function mayBeFlagged(schema: Json | undefined): schema is JsonObject {
  return isObject(schema) && (schema.readOnly !== undefined || schema.writeOnly !== undefined || !hasNoParts(schema));
}

/** Whether a flag such as `readOnly` is true for a schema, by its own word or that of its parts. */
export function isFlagged(schema: Json | undefined, flag: string, models: Models): boolean {
  if (!isObject(schema)) return false;
  if (schema[flag] !== undefined || hasNoParts(schema)) return schema[flag] === true;
  // Most of the rest are references to a model without parts, which need no list.
  const target = schema.allOf === undefined ? models.targetOf(schema)?.schema : undefined;
  if (isObject(target) && hasNoParts(target)) return target[flag] === true;
  return keywordOf(partsOf(schema, models), flag) === true;
}
