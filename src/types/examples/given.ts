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

/** The examples of a type, the most specific first. That of a base is no example of a type that adds properties to it. */
export function examplesOf({ annotations, schema, isMerged }: Type): Json[] {
  const { all } = annotations;
  const isComplete = (part: JsonObject): boolean =>
    part === schema ||
    all
      .slice(isMerged ? 0 : all.indexOf(part) + 1)
      .every((other) => other === part || !(other.properties ?? other.required));
  const wraps = (part: JsonObject): boolean =>
    part.$ref !== undefined ||
    part.allOf !== undefined ||
    all.every((other) => other === part || !(other.properties ?? other.required));
  return all
    .filter((part) => exampleIn(part) !== undefined && isComplete(part) && (part === schema || wraps(part)))
    .map((part) => exampleIn(part)!)
    .reverse();
}
