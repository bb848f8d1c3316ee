import { isObject } from '../json/value.js';
import { hasLetters } from '../naming/names.js';
import type { NameOptions } from '../naming/renaming.js';
import { described, fields, flag, is, rule } from './checks.js';

const newNames = fields(
  {},
  is('a name with a letter or a digit', (value) => typeof value === 'string' && hasLetters(value), {
    type: 'string',
    pattern: '[\\p{L}\\p{N}]',
  }),
);
const plainObject = is('a plain object or a function', (value) => isObject(value) && !(value instanceof Map), {
  type: 'object',
});

const renamer = rule((value, name) => {
  if (typeof value === 'function') return;
  plainObject(value, name);
  newNames(value, name);
}, newNames.schema);

export const checkNames = fields({
  tidy: described('Drops the prefixes and suffixes that frameworks add to names.', flag),
  operations: described('New names for operations, by operationId or as in "GET /pets".', renamer),
  models: described("New names for models, by the spec's names.", renamer),
  tags: described("New names for tags, by the spec's names.", renamer),
});

/** A copy that shares no map with the caller's object. */
export function readNames(names: NameOptions | undefined): NameOptions | undefined {
  if (!names) return undefined;
  const copy = <Renamer>(given: Renamer): Renamer => (typeof given === 'object' ? { ...given } : given);
  return { tidy: names.tidy, operations: copy(names.operations), models: copy(names.models), tags: copy(names.tags) };
}
