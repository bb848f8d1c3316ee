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

/** Nothing if the value does not fit. A number beyond 2^53 does not, since it may have lost digits already. */
export function toConverted(value: unknown, form: Form): unknown {
  if (form === 'Date') return toDate(value);
  const isExact =
    typeof value === 'string'
      ? /^\s*[+-]?\d+\s*$/.test(value)
      : typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!isExact) return undefined;
  const integer = BigInt(value as string | Limit);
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
    const errors = bounds
      .filter(([, limit, passes]) => limit !== undefined && !passes(BigInt(value as string | bigint), limit))
      .map(([name, limit]): [string, object] => [name, { [/^m(in|ax)$/.test(name) ? name : 'limit']: limit, actual }]);
    if (shape.enum && !shape.enum.includes(value)) errors.push(['enum', { limit: shape.enum, actual }]);
    return errors.length ? Object.fromEntries(errors) : null;
  };
  return [validate];
}
