import type { Issue } from '../../validation/schemas.js';
import { Builder, FAILURE_THRESHOLDS, type Order } from './builder.js';
import type { Plan } from './plan.js';

const MOST_ATTEMPTS = 14;

const parentOf = (field: string): string => field.slice(0, Math.max(field.lastIndexOf('.'), field.lastIndexOf('['), 0));

/** The nearest field around an issue that the builder can still do differently, or '' if there is none. */
function fieldToBlame(field: string, builder: Builder, failures: Map<string, number>): string {
  while (field && (!builder.visited.has(field) || failures.get(field) === FAILURE_THRESHOLDS.most))
    field = parentOf(field);
  return field;
}

/**
 * Builds a value, and builds the places that fail its schema again with more caution. That settles what a plan leaves
 * out, such as `not` or a member that overlaps another, and drops an example or an echo that does not fit.
 */
export function buildValid(
  plans: Plan[],
  order: Order,
  issuesOf: (value: unknown) => Issue[],
): { value: unknown; isValid: boolean } {
  const failures = new Map<string, number>();
  let firstValue: unknown;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const builder = new Builder(plans, failures);
    const value = builder.build(order);
    if (attempt === 0) firstValue = value;
    const wrongFields = value === undefined ? ['body'] : issuesOf(value).map(({ field }) => field);
    if (!wrongFields.length) return { value, isValid: true };
    const blamed = new Set(wrongFields.map((field) => fieldToBlame(field, builder, failures)));
    if (blamed.has('')) break;
    for (const field of blamed) failures.set(field, (failures.get(field) ?? 0) + 1);
  }
  return { value: firstValue, isValid: false };
}
