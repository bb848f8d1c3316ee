// Controls for 64-bit integers and dates, which hold what `codegen.int64` and `codegen.dates` make of them.
import type { ValidatorFn } from '@angular/forms';
import { isMultiple } from '../../../values/multiples.js';
import { toDate } from './local-times.js';

type Form = 'bigint' | 'string' | 'Date';
type Limit = number | bigint;

/** The part of a shape that also applies to a converted value. */
export interface ConvertibleShape {
  /** What `codegen.int64` or `codegen.dates` makes of it. */
  convertedTo?: Form;
  enum?: unknown[];
  minimum?: Limit;
  maximum?: Limit;
  exclusiveMinimum?: Limit;
  exclusiveMaximum?: Limit;
  multipleOf?: Limit;
}

/** A number beyond 2^53 is not exact, since it may have lost digits already. */
function isExactInteger(value: unknown): value is string | Limit {
  if (typeof value === 'string') return /^\s*[+-]?\d+\s*$/.test(value);
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

/** Nothing if the value does not fit. */
export function toConverted(value: unknown, form: Form): unknown {
  if (form === 'Date') return toDate(value);
  if (!isExactInteger(value)) return undefined;
  const integer = BigInt(value);
  return form === 'string' ? `${integer}` : integer;
}

/** The errors have the names and fields of those of a number. */
export function convertedValidators(shape: ConvertibleShape): ValidatorFn[] {
  const form = shape.convertedTo!;
  const bounds: [string, Limit | undefined, (value: bigint, limit: Limit) => boolean][] = [
    ['min', shape.minimum, (value, limit) => value >= limit],
    ['max', shape.maximum, (value, limit) => value <= limit],
    ['exclusiveMinimum', shape.exclusiveMinimum, (value, limit) => value > limit],
    ['exclusiveMaximum', shape.exclusiveMaximum, (value, limit) => value < limit],
    ['multipleOf', shape.multipleOf, isMultiple],
  ];
  const validate: ValidatorFn = ({ value: actual }: { value: unknown }) => {
    if ((actual ?? '') === '') return null;
    const value = toConverted(actual, form);
    if (value === undefined) return { type: { limit: form === 'Date' ? 'date-time' : 'integer', actual } };
    const errors: [string, object][] = [];
    for (const [name, limit, passes] of bounds) {
      if (limit === undefined || passes(BigInt(value as string | bigint), limit)) continue;
      // Angular's own errors are `{ min: { min, actual } }` and `{ max: { max, actual } }`.
      const limitKey = name === 'min' || name === 'max' ? name : 'limit';
      errors.push([name, { [limitKey]: limit, actual }]);
    }
    if (shape.enum && !shape.enum.includes(value)) errors.push(['enum', { limit: shape.enum, actual }]);
    return errors.length ? Object.fromEntries(errors) : null;
  };
  return [validate];
}
