import { CONSTRAINED_TYPES } from '../types/constraints.js';
import type { Constraints, Type } from '../types/type.js';
import { asViewPart } from './kinds.js';
import type { ConstraintView, LimitsView } from './types.js';

const NAMES = [...CONSTRAINED_TYPES.keys()] as (keyof Constraints)[];

const flagOf = (name: string): string => `has${name.charAt(0).toUpperCase()}${name.slice(1)}`;

// Every object has every field, so that a template never sees an outer one. Only those that are set are printed.
const NO_LIMITS = Object.defineProperties(
  asViewPart({}),
  Object.fromEntries(
    NAMES.flatMap((name): [string, PropertyDescriptor][] => [
      [name, { value: undefined, writable: true }],
      [flagOf(name), { value: false, writable: true }],
    ]),
  ),
);

export function constraintViews(types: Type[]): ConstraintView[] {
  const all = Object.assign({}, ...types.map(({ constraints }) => constraints)) as Constraints;
  return NAMES.map((name) => ({ name, value: all[name] })).filter(({ value }) => value !== undefined);
}

export function limitsView(constraints: ConstraintView[]): LimitsView {
  const limits = Object.create(NO_LIMITS) as LimitsView & Record<string, unknown>;
  for (const { name, value } of constraints) {
    limits[name] = value;
    limits[flagOf(name)] = true;
  }
  return limits;
}
