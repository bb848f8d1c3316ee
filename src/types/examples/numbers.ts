// The example of a number.
import { isMultiple, timesStep, wholeStep } from '../../runtime/values/multiples.js';
import type { Constraints } from '../type.js';

export function isWithin(
  value: number | bigint,
  { minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Constraints,
): boolean {
  const isAbove = value >= (minimum ?? -Infinity) && value > (exclusiveMinimum ?? -Infinity);
  return isAbove && value <= (maximum ?? Infinity) && value < (exclusiveMaximum ?? Infinity);
}

export const isValidNumber = (value: number, constraints: Constraints): boolean =>
  isWithin(value, constraints) && isMultiple(value, constraints.multipleOf ?? 0);

/** For bounds that leave no integer which a number can hold. */
function exampleBeyondSafe(constraints: Constraints, variant: number): bigint | undefined {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = constraints;
  const step = Number.isInteger(Number(multipleOf)) ? BigInt(multipleOf!) || 1n : 1n;
  const bounds = [
    ...[minimum, exclusiveMinimum].filter((bound) => typeof bound === 'bigint' && bound > 0),
    ...[maximum, exclusiveMaximum].filter((bound) => typeof bound === 'bigint' && bound < 0),
  ] as bigint[];
  const nearest = bounds.flatMap((bound) => [0n, 1n, -1n].map((offset) => (bound / step + offset) * step));
  const fits = (value: bigint): boolean => isWithin(value, constraints);
  const first = nearest.find(fits);
  if (!first) return first;
  const distance = BigInt(variant) * step;
  return [first + distance, first - distance].find(fits) ?? first;
}

/** The bounds, whether they are exclusive or not. */
function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Constraints): { low: number; high: number } {
  return {
    low: Math.max(Number(minimum ?? -Infinity), Number(exclusiveMinimum ?? -Infinity)),
    high: Math.min(Number(maximum ?? Infinity), Number(exclusiveMaximum ?? Infinity)),
  };
}

/** One step, or else a value near a bound. It is worked out in binary, so it may just miss a decimal step. */
function nearestNumber(constraints: Constraints, step: number, variant: number): number {
  const { low, high } = rangeOf(constraints);
  const fits = (value: number): boolean => isWithin(value, constraints);
  const lowest = Math.ceil(low / step);
  const highest = Math.floor(high / step);
  const nearBounds = [lowest, lowest + 1, highest, highest - 1].map((count) => count * step);
  const first = [step, ...nearBounds, (low + high) / 2].find((value) => Number.isFinite(value) && fits(value)) ?? step;
  const varied = [first + variant * step, first - variant * step].find(fits) ?? first;
  // Adding zero turns -0 into 0.
  return varied + 0;
}

/** The valid multiple that is closest to a value, if there is one nearby. */
function multipleNear(value: number, step: number, constraints: Constraints): number | undefined {
  const { low, high } = rangeOf(constraints);
  const count = Math.round(Math.min(Math.max(value, low), high) / step);
  if (!Number.isFinite(count)) return undefined;
  const multiples = [0, 1, -1].map((offset) => timesStep(count + offset, step));
  return multiples.find((multiple) => isValidNumber(multiple, constraints));
}

/** A number within the constraints. Each `variant` gives another, for a list whose items must differ. */
export function exampleNumber(constraints: Constraints, isInteger: boolean, variant: number): number | bigint {
  const exact = exampleBeyondSafe(constraints, variant);
  if (exact) return exact;
  const multiple = Number(constraints.multipleOf ?? 0);
  if (!Number.isFinite(multiple) || multiple <= 0) return nearestNumber(constraints, 1, variant);
  const step = isInteger ? wholeStep(multiple) : multiple;
  const near = nearestNumber(constraints, step, 0);
  const first = isValidNumber(near, constraints) ? near : multipleNear(near, step, constraints);
  if (first === undefined || !variant) return first ?? near;
  const count = Math.round(first / step);
  if (!Number.isFinite(count)) return first;
  const others = [count + variant, count - variant].map((times) => timesStep(times, step));
  return others.find((value) => isValidNumber(value, constraints)) ?? first;
}
