// Which defaults are filled in. In many specs some do not fit their schema, and would make a valid value fail.
import { findDuplicate, identityOf } from '../../runtime/values/equality.js';
import type { ValueView } from '../../view/types.js';
import { literal } from '../../typescript/syntax.js';
import { bigintExpression } from '../source-text.js';
import { keepsScalarLimits } from './checks.js';
import { isOmitted } from './unions.js';
import type { ZodSettings } from './variables.js';

const DEEPEST_DEFAULT = 8;

const isBetween = (count: number, least = 0, most = Infinity): boolean => count >= least && count <= most;

class DefaultJudge {
  readonly #formats: ZodSettings['formats'];

  constructor(formats: ZodSettings['formats']) {
    this.#formats = formats;
  }

  /** True only if a value is known to fit. Rules such as `not` are not evaluated, so with one it is false. */
  fits(value: unknown, view: ValueView, depth: number): boolean {
    if (depth > DEEPEST_DEFAULT || view.rules.some(({ rule }) => rule !== 'orNull')) return false;
    if (value === null) return view.nullable || view.isNull || view.isAny;
    // A bigint inside another value would be written as a number, and lose digits.
    if (typeof value === 'bigint' && (depth > 0 || !view.convertedTo)) return false;
    if (view.isUnion) return this.#fitsUnion(value, view, depth);
    if (view.isEnum && !view.enum.some((member) => identityOf(member.value) === identityOf(value))) return false;
    if (Array.isArray(value)) return this.#fitsList(value, view, depth);
    if (typeof value === 'object') return this.#fitsObject(value as Record<string, unknown>, view, depth);
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    const isOfKind = view.isAny || view.isEnum || view.kind === typeof value || (view.isInteger && isWhole);
    return isOfKind && keepsScalarLimits(value, view, this.#formats);
  }

  #fitsUnion(value: unknown, { choices, members, common, isExclusive }: ValueView, depth: number): boolean {
    const fitting = (choices.length ? choices : members).filter((choice) => this.fits(value, choice, depth + 1));
    if (!isBetween(fitting.length, 1, isExclusive ? 1 : Infinity)) return false;
    return !common || this.fits(value, common, depth + 1);
  }

  #fitsList(items: unknown[], view: ValueView, depth: number): boolean {
    const { minItems, maxItems, uniqueItems } = view.limits;
    if (!view.isArray && !view.isTuple && !view.isAny && !view.isEnum) return false;
    if (!isBetween(items.length, minItems, maxItems) || (uniqueItems && findDuplicate(items))) return false;
    return items.every((item, index) => this.#fitsInside(item, view.tupleItems[index] ?? view.items, view, depth));
  }

  #fitsObject(fields: Record<string, unknown>, view: ValueView, depth: number): boolean {
    const { properties, limits, values } = view;
    const keys = Object.keys(fields);
    if (!view.isObject && !view.isMap && !view.isAny && !view.isEnum) return false;
    if (!isBetween(keys.length, limits.minProperties, limits.maxProperties)) return false;
    if (properties.some((one) => one.required && !isOmitted(one) && !keys.includes(one.name))) return false;
    const viewOf = (key: string): ValueView | undefined => properties.find(({ name }) => name === key) ?? values;
    return keys.every((key) => this.#fitsInside(fields[key], viewOf(key), view, depth));
  }

  /** For an item or a field of `outer`. One without a schema fits unless `outer` is closed. */
  #fitsInside(value: unknown, view: ValueView | undefined, outer: ValueView, depth: number): boolean {
    return view ? this.fits(value, view, depth + 1) : !outer.isClosed;
  }
}

/** The code of a function that gives a value's default, such as `() => 10`. Absent unless the default fits. */
export function defaultMaker(view: ValueView, formats: ZodSettings['formats']): string | undefined {
  if (!view.hasDefault || !new DefaultJudge(formats).fits(view.default, view, 0)) return undefined;
  const code = typeof view.default === 'bigint' ? bigintExpression(view.default) : literal(view.default);
  return code.startsWith('{') ? `() => (${code})` : `() => ${code}`;
}

/** Whether an object has a rule that would see a filled default, and might then give another verdict. */
export function dependsOnKeys({ rules, limits }: ValueView): boolean {
  return limits.hasMinProperties || limits.hasMaxProperties || rules.some(({ rule }) => rule !== 'orNull');
}
