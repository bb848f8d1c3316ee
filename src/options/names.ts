import { isObject } from '../json/value.js';
import { hasLetters } from '../naming/names.js';
import type { NameOptions } from '../naming/renaming.js';
import { fields, flag, is, type Check } from './checks.js';

const newNames = fields(
  {},
  is('a name with a letter or a digit', (value) => typeof value === 'string' && hasLetters(value)),
);
const plainObject = is('a plain object or a function', (value) => isObject(value) && !(value instanceof Map));

const renamer: Check = (value, name) => {
  if (typeof value === 'function') return;
  plainObject(value, name);
  newNames(value, name);
};

export const checkNames = fields({ tidy: flag, operations: renamer, models: renamer, tags: renamer });

/** A copy that shares no map with the caller's object. */
export function readNames(names: NameOptions | undefined): NameOptions | undefined {
  if (!names) return undefined;
  const copy = <Renamer>(given: Renamer): Renamer => (typeof given === 'object' ? { ...given } : given);
  return { tidy: names.tidy, operations: copy(names.operations), models: copy(names.models), tags: copy(names.tags) };
}
