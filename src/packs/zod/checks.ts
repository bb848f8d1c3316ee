// What a schema demands beyond its type, as arguments for Zod's `.check()`.
import { isMultiple } from '../../runtime/values/multiples.js';
import { compilePattern } from '../../runtime/values/patterns.js';
import { countCharacters } from '../../runtime/values/sizes.js';
import type { EvaluationView, RuleView, ValueView } from '../../view/types.js';
import { literal, stringLiteral } from '../../typescript/syntax.js';
import { call, list } from './layout.js';
import { numberSchema, regexOf, stringSchema } from './scalars.js';
import type { ZodSettings } from './variables.js';

export const ANYTHING = 'z.unknown()';

/** Writes a value that a rule only tests against. */
type WriteTest = (value: ValueView) => string;

export const checked = (schema: string, checks: string[]): string =>
  checks.length ? call(`${schema}.check`, ...checks) : schema;

export function sizeChecks({ limits: { minProperties, maxProperties } }: ValueView): string[] {
  const checks: string[] = [];
  if (minProperties !== undefined) checks.push(`minProperties(${minProperties})`);
  if (maxProperties !== undefined) checks.push(`maxProperties(${maxProperties})`);
  return checks;
}

export function limitedList(schema: string, { limits, isTuple }: ValueView): string {
  const { minItems, maxItems, uniqueItems } = limits;
  const checks: string[] = [];
  let bounded = schema;
  // A tuple has no `.min()` or `.max()`.
  if (isTuple) {
    if (minItems !== undefined) checks.push(`minItems(${minItems})`);
    if (maxItems !== undefined) checks.push(`maxItems(${maxItems})`);
  } else {
    if (minItems !== undefined) bounded += `.min(${minItems})`;
    if (maxItems !== undefined) bounded += `.max(${maxItems})`;
  }
  if (uniqueItems) checks.push('uniqueItems()');
  return checked(bounded, checks);
}

/** A file, whose bytes the length limits count. */
export function limitedFile(schema: string, { limits: { minLength, maxLength } }: ValueView): string {
  if (maxLength !== undefined) return checked(schema, [`byteCount(${minLength ?? 0}, ${maxLength})`]);
  return checked(schema, minLength ? [`byteCount(${minLength})`] : []);
}

/** Whether a value is a string, a number or a boolean that keeps the limits and has the format. */
export function keepsScalarLimits(
  value: unknown,
  { limits, format = '' }: ValueView,
  formats: ZodSettings['formats'],
): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') {
    const isAbove = value >= (limits.minimum ?? -Infinity) && value > (limits.exclusiveMinimum ?? -Infinity);
    const isBelow = value <= (limits.maximum ?? Infinity) && value < (limits.exclusiveMaximum ?? Infinity);
    return isAbove && isBelow && isMultiple(value, limits.multipleOf ?? 0);
  }
  if (typeof value !== 'string') return typeof value === 'boolean';
  const { minLength = 0, maxLength = Infinity, pattern = '' } = limits;
  const length = countCharacters(value);
  if (length < minLength || length > maxLength) return false;
  return (formats.get(format)?.(value) ?? true) && (compilePattern(pattern)?.test(value) ?? true);
}

/** Whether each listed value is known to keep the limits, so that the list says all. */
const listsOnlyValid = (view: ValueView, formats: ZodSettings['formats']): boolean =>
  view.isEnum && view.enum.every(({ value }) => keepsScalarLimits(value, view, formats));

/** The limits of an enum, or of a value without a type, as checks that each apply to one JSON type. */
export function limitsByType(value: ValueView, formats: ZodSettings['formats']): string[] {
  if ((!value.constraints.length && !value.format) || listsOnlyValid(value, formats)) return [];
  const limited: [type: string, schema: string, bare: string][] = [
    ['string', stringSchema(value, formats), 'z.string()'],
    ['number', numberSchema(value), 'z.number()'],
    ['array', limitedList('z.array(z.unknown())', value), 'z.array(z.unknown())'],
  ];
  const checks = limited
    .filter(([, schema, bare]) => schema !== bare)
    .map(([type, schema]) => call('when', `'${type}'`, schema));
  return [...checks, ...sizeChecks(value)];
}

/** A pattern that JavaScript cannot run is left to the server, and so is any key that it might match. */
const keyPattern = (pattern: string): string => regexOf(pattern) ?? '/^/u';

/** Applies `others` to each key that an object does not declare, and that matches none of its patterns. */
export function unmatchedKeysCheck({ patterns, properties }: ValueView, others: string): string {
  const matched = patterns.map(({ pattern }) => list([keyPattern(pattern), ANYTHING]));
  const declared = properties.map(({ name }) => name);
  return call('patternProperties', list(matched), literal(declared), others);
}

/** An `Evaluated` of the runtime, as an object literal. */
function evaluated({ test, isTotal, names, patterns, count, contains }: EvaluationView, write: WriteTest): string {
  const entries = test ? [`if: ${write(test)}`] : [];
  if (isTotal) return list([...entries, 'all: true'], '{', '}');

  const keys = [...names.map(stringLiteral), ...patterns.map(keyPattern)];
  if (keys.length) entries.push(`keys: ${list(keys)}`);
  if (count) entries.push(`count: ${count}`);
  if (contains.length) entries.push(`contains: ${list(contains.map(write))}`);
  return list(entries, '{', '}');
}

/** How many items must match. One or more is the default, and is left out. */
function countArguments({ least, most }: RuleView): string[] {
  if (most !== undefined) return [String(least), String(most)];
  return least === 1 ? [] : [String(least)];
}

export function ruleCheck(view: RuleView, write: WriteTest): string {
  const { rule, value, test, otherwise, trigger, names, patterns, evaluations } = view;
  // A dependency lists either names or a schema.
  const onlyRequiresNames = rule === 'dependency' && names.length > 0;
  const schema = value && !onlyRequiresNames ? write(value) : ANYTHING;
  switch (rule) {
    case 'impossible':
      return 'also(z.never())';
    case 'condition':
      return call(rule, write(test!), schema, write(otherwise!));
    case 'dependency':
      if (schema === ANYTHING) return call('dependent', stringLiteral(trigger!), literal(names));
      return call('dependent', stringLiteral(trigger!), literal(names), schema);
    case 'contains':
      return call(rule, schema, ...countArguments(view));
    case 'keys': {
      const matched = patterns.map((one) => {
        const canRun = regexOf(one.pattern) !== undefined;
        return list([keyPattern(one.pattern), canRun ? write(one.value) : ANYTHING]);
      });
      if (schema === ANYTHING) return call('patternProperties', list(matched));
      return call('patternProperties', list(matched), literal(names), schema);
    }
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
      return call(rule, schema, list(evaluations.map((one) => evaluated(one, write))));
    default:
      return call(rule, schema);
  }
}
