import { isNumeric, type Json, type JsonObject } from '../json/value.js';
import type { Constraints } from './type.js';

/** In the order in which they are shown, with the type that each is about. */
export const CONSTRAINED_TYPES = new Map<string, string>([
  ...['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'].map(
    (name) => [name, 'number'] as const,
  ),
  ...['minLength', 'maxLength', 'pattern'].map((name) => [name, 'string'] as const),
  ...['minItems', 'maxItems', 'uniqueItems'].map((name) => [name, 'array'] as const),
  ...['minProperties', 'maxProperties'].map((name) => [name, 'object'] as const),
]);

export const NO_CONSTRAINTS: Constraints = Object.freeze({});

/** The keyword as JSON Schema 2020-12 spells it. Before OpenAPI 3.1, a flag beside a bound makes it exclusive. */
function nameIn(part: JsonObject, keyword: string): string {
  if (keyword === 'minimum' && part.exclusiveMinimum === true) return 'exclusiveMinimum';
  return keyword === 'maximum' && part.exclusiveMaximum === true ? 'exclusiveMaximum' : keyword;
}

/** A higher minimum is tighter, and so is a lower maximum. */
function isTighter(keyword: string, limit: number, earlier: number): boolean {
  const isMinimum = /^(exclusiveM|m)in/.test(keyword);
  const isHigher = limit > earlier;
  return isMinimum ? isHigher : !isHigher;
}

function isValid(keyword: string, value: Json): boolean {
  if (keyword === 'pattern') return typeof value === 'string';
  if (keyword === 'uniqueItems') return value === true;
  return isNumeric(value);
}

/**
 * The constraints of all parts on values of one type, or of any. A type has room for one `pattern` and one
 * `multipleOf`, so any others are added to `displaced`.
 */
export function readConstraints(parts: JsonObject[], type: string | undefined, displaced: JsonObject[]): Constraints {
  let found: JsonObject | undefined;
  const wanted = type === 'integer' ? 'number' : type;
  for (const part of parts) {
    for (const keyword in part) {
      const about = CONSTRAINED_TYPES.get(keyword);
      const value = part[keyword]!;
      if (!about || (wanted && about !== wanted) || !isValid(keyword, value)) continue;
      const name = nameIn(part, keyword);
      found ??= {};
      const earlier = found[name];
      if (earlier === undefined || earlier === value) found[name] = value;
      else if (name === 'pattern' || name === 'multipleOf') {
        displaced.push({ [name]: earlier });
        found[name] = value;
      } else if (isTighter(name, value as number, earlier as number)) found[name] = value;
    }
  }
  return found ?? NO_CONSTRAINTS;
}
