// What the keywords of a schema do, as bits, so that one number says which roles it has.
import type { JsonObject } from '../../json/value.js';
import { CONSTRAINED_TYPES } from '../constraints.js';
import { ENUM_EXTENSIONS } from '../enums.js';

export const ANNOTATION = 1;
export const NULLABLE = 2;
export const STRUCTURE = 4;
export const CONSTRAINT = 8;
export const REFERENCE = 16;
export const COMPOSITION = 32;
export const UNKNOWN = 64;

const rolesOf = (names: Iterable<string>, role: number): [string, number][] => [...names].map((name) => [name, role]);

const ROLES = new Map([
  ...rolesOf(
    'description title example examples default deprecated readOnly writeOnly xml externalDocs'.split(' '),
    ANNOTATION,
  ),
  ...rolesOf(['nullable'], NULLABLE),
  ...rolesOf(['allOf', 'anyOf', 'oneOf'], COMPOSITION),
  ...rolesOf('type format enum items properties required additionalProperties'.split(' '), STRUCTURE),
  ...rolesOf(CONSTRAINED_TYPES.keys(), CONSTRAINT),
  ...rolesOf(['$ref'], REFERENCE),
  ...rolesOf(['x-nullable', ...ENUM_EXTENSIONS], UNKNOWN),
]);

export function rolesIn(schema: JsonObject): number {
  let roles = 0;
  for (const keyword in schema) roles |= ROLES.get(keyword) ?? (keyword.startsWith('x-') ? ANNOTATION : UNKNOWN);
  return roles;
}
