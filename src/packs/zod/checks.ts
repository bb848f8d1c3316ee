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

/** Writes a value that is only a test. */
type WriteTest = (value: ValueView) => string;

export const checked = (schema: string, checks: string[]): string =>
  checks.length ? call(`${schema}.check`, ...checks) : schema;

export function sizeChecks({ limits }: ValueView): string[] {
  return (['minProperties', 'maxProperties'] as const).flatMap((name) =>
    limits[name] === undefined ? [] : `${name}(${limits[name]})`,
  );
}

export function limitedList(schema: string, { limits, isTuple }: ValueView): string {
  const { minItems: min, maxItems: max, uniqueItems } = limits;
  const bounds = Object.entries({ min, max }).filter(([, bound]) => bound !== undefined);
  const unique = uniqueItems ? ['uniqueItems()'] : [];
  if (isTuple) return checked(schema, [...bounds.map(([name, bound]) => `${name}Items(${bound})`), ...unique]);
  return checked(schema + bounds.map(([name, bound]) => `.${name}(${bound})`).join(''), unique);
}

/** A file, whose bytes the length limits count. */
export function limitedFile(schema: string, { limits: { minLength, maxLength } }: ValueView): string {
  if (maxLength !== undefined) return checked(schema, [`byteCount(${minLength ?? 0}, ${maxLength})`]);
  return checked(schema, minLength ? [`byteCount(${minLength})`] : []);
}

/** Whether a value is a text, a number or a flag that keeps the limits and has the format. */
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

/** The limits of a value whose own schema has no place for them. */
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
export const keyPattern = (pattern: string): string => regexOf(pattern) ?? '/^/u';

function evaluated({ test, isTotal, names, patterns, count, contains }: EvaluationView, write: WriteTest): string {
  const keys = [...names.map(stringLiteral), ...patterns.map(keyPattern)];
  const fields = {
    if: test && write(test),
    all: isTotal && 'true',
    keys: !isTotal && keys.length && list(keys),
    count: !isTotal && count,
    contains: !isTotal && contains.length && list(contains.map(write)),
  };
  const entries = Object.entries(fields).flatMap(([name, code]) => (code ? `${name}: ${code}` : []));
  return list(entries, '{', '}');
}

/** How many items must match. One or more is the default, and is left out. */
function countArguments({ least, most }: RuleView): string[] {
  if (most !== undefined) return [String(least), String(most)];
  return least === 1 ? [] : [String(least)];
}

export function ruleCheck(view: RuleView, write: WriteTest): string {
  const { rule, value, test, otherwise, trigger, names, patterns, evaluations } = view;
  const schema = value && !(rule === 'dependency' && names.length) ? write(value) : ANYTHING;
  const ifAny = schema === ANYTHING ? [] : [schema];
  switch (rule) {
    case 'impossible':
      return 'also(z.never())';
    case 'condition':
      return call(rule, write(test!), schema, write(otherwise!));
    case 'dependency':
      return call('dependent', stringLiteral(trigger!), literal(names), ...ifAny);
    case 'contains':
      return call(rule, schema, ...countArguments(view));
    case 'keys': {
      const matched = patterns.map((one) =>
        list([keyPattern(one.pattern), regexOf(one.pattern) ? write(one.value) : ANYTHING]),
      );
      return call('patternProperties', list(matched), ...(ifAny.length ? [literal(names), schema] : []));
    }
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
      return call(rule, schema, list(evaluations.map((one) => evaluated(one, write))));
    default:
      return call(rule, schema);
  }
}
