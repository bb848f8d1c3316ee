// What the limits and rules of a type leave for an example to choose from.
import type { Json } from '../../json/value.js';
import type { ApiTypes } from '../api-types.js';
import type { MapType, ObjectType, Property, Type } from '../type.js';
import { fits } from './given.js';
import { isWithin } from './numbers.js';
import { hasLength } from './texts.js';

const DEEPEST = 4;

/** False for `never`, and for a type that is only a guess at what a contradictory schema means. */
export function isPossible(type: Type, types: ApiTypes): boolean {
  const resolved = types.resolve(type);
  if (resolved.kind === 'never' || [...type.rules, ...resolved.rules].some(({ kind }) => kind === 'impossible'))
    return false;
  return resolved.kind !== 'union' || isPossible(resolved.common(), types);
}

/** Whether a value of an `enum` also satisfies the limits, `oneOf` and `anyOf` beside that `enum`. */
export function allows(value: Json, type: Type, types: ApiTypes, depth = 0): boolean {
  if (depth > DEEPEST) return true;
  const resolved = types.resolve(type);
  const inner = (other: Type): boolean => fits(value, other, types) && allows(value, other, types, depth + 1);
  if (typeof value === 'string' && !hasLength(value, resolved.constraints)) return false;
  if (typeof value === 'number' && !isWithin(value, resolved.constraints)) return false;
  if (resolved.kind === 'union') return inner(resolved.common()) && resolved.members().some((one) => inner(one.type));
  return resolved.rules.every((rule) => rule.kind !== 'also' || inner(rule.type()));
}

/** The type of a property with what the object's rules add to it. Absent if an example is better off without it. */
export function typeUnder(property: Property, object: ObjectType | MapType, types: ApiTypes): Type | undefined {
  const { name, isConditional } = property;
  if (object.keys && !fits(name, object.keys(), types)) return undefined;
  const declared = property.type();
  if (isConditional && declared.schema === true) return undefined;
  const binding: Json[] = [];
  for (const rule of object.rules) {
    // A spec's patterns are never run here, so a rule that has some is left alone.
    if (rule.kind !== 'keys' || rule.patterns.length || rule.declared.includes(name)) continue;
    const { schema } = rule.others();
    // Generators close every part of an `allOf`, which leaves only `{}`. That is of no use as an example.
    if (schema !== false) binding.push(schema);
  }
  const type = binding.length ? types.of(declared.schema, ...binding) : declared;
  return isPossible(type, types) ? type : undefined;
}
