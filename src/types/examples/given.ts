// The examples and defaults that a spec gives. In many specs some of them do not fit their schema.
import { asArray, hasType, isObject, type Json, type JsonObject } from '../../json/value.js';
import { identityOf } from '../../runtime/values/equality.js';
import type { ApiTypes } from '../api-types.js';
import type { Type } from '../type.js';

const DEEPEST = 4;

function exampleIn(part: JsonObject): Json | undefined {
  return part.example !== undefined ? part.example : asArray(part.examples)[0];
}

const isEqual = (one: Json, other: Json): boolean =>
  typeof one === 'object' ? identityOf(one) === identityOf(other) : one === other;

/** Whether a value is of the right kind for a type. */
export function fits(value: Json, type: Type, types: ApiTypes, depth = 0): boolean {
  const resolved = types.resolve(type);
  if (resolved.kind === 'any' || depth > DEEPEST) return true;
  if (value === null) return type.nullable || resolved.kind === 'null';
  switch (resolved.kind) {
    case 'enum':
      return resolved.members.some((member) => isEqual(member.value, value));
    case 'union':
      return resolved.members().some((member) => fits(value, member.type, types, depth + 1));
    case 'array':
      return (
        Array.isArray(value) && value.every((item) => !resolved.items || fits(item, resolved.items(), types, depth + 1))
      );
    case 'tuple':
      return Array.isArray(value);
    case 'object':
    case 'map':
      return isObject(value);
    default:
      return hasType(value, resolved.kind === 'binary' ? 'string' : resolved.kind);
  }
}

/**
 * The examples of a type, the most specific first. A base's example is left out if the type adds properties to the
 * base.
 */
export function examplesOf({ annotations, schema, isMerged }: Type): Json[] {
  const { all } = annotations;
  const examples: Json[] = [];
  for (const part of all) {
    const example = exampleIn(part);
    if (example === undefined) continue;
    // A part with `$ref` or `allOf` includes the parts before it, so only a later one can add to it.
    const includesEarlier = !isMerged && (part.$ref !== undefined || part.allOf !== undefined);
    const others = includesEarlier ? all.slice(all.indexOf(part) + 1) : all;
    const addsProperties = (other: JsonObject): unknown => other !== part && (other.properties ?? other.required);
    if (part === schema || !others.some(addsProperties)) examples.push(example);
  }
  return examples.reverse();
}
