// Strings, numbers and enums as Zod.
import { portablePattern } from '../../runtime/values/patterns.js';
import type { LimitsView, ValueView } from '../../view/types.js';
import { literal, stringLiteral } from '../../typescript/syntax.js';
import { bigintExpression } from '../source-text.js';
import { call, list } from './layout.js';
import type { ZodSettings } from './variables.js';

/** The formats that Zod checks as their RFCs have it. Its other ones refuse valid values, such as a leap second. */
const EXACT_FORMATS: Record<string, string> = { date: 'z.iso.date()', ipv4: 'z.ipv4()', uuid: 'z.guid()' };

/** Absent for a pattern that JavaScript cannot run. */
export function regexOf(pattern: string): string | undefined {
  const portable = portablePattern(pattern);
  if (portable === undefined) return undefined;
  // TypeScript judges a literal more strictly than an engine does.
  const isPlain = /^[ -~]*$/.test(portable) && !/\(\?<|\\[pPk\d]|\(\?[ims-]/.test(portable);
  return isPlain ? String(new RegExp(portable, 'u')) : `new RegExp(${stringLiteral(portable)}, 'u')`;
}

const methods = (entries: [name: string, argument: unknown][]): string =>
  entries.map(([name, argument]) => (argument === undefined ? '' : `.${name}(${argument as string})`)).join('');

export function stringSchema({ format = '', limits }: ValueView, formats: ZodSettings['formats']): string {
  const known = formats.has(format) ? format : '';
  const start = Object.hasOwn(EXACT_FORMATS, known) ? EXACT_FORMATS[known]! : 'z.string()';
  // Zod 4.5.0 throws on such bounds.
  if (limits.minLength! > limits.maxLength!) return 'z.string().check(also(z.never()))';
  const regex = limits.pattern === undefined ? undefined : regexOf(limits.pattern);
  const check = known && !Object.hasOwn(EXACT_FORMATS, known) ? `format('${known}')` : undefined;
  return (
    start +
    methods([
      ['min', limits.minLength],
      ['max', limits.maxLength],
      ['regex', regex],
      ['check', check],
    ])
  );
}

/** `z.int()` takes only safe integers, so it serves where the limits keep to those. */
function integerSchema(limits: ValueView['limits']): string {
  const isSafe = (...bounds: unknown[]): boolean =>
    bounds.some((bound) => Math.abs(Number(bound)) <= Number.MAX_SAFE_INTEGER);
  const isBounded = isSafe(limits.minimum, limits.exclusiveMinimum) && isSafe(limits.maximum, limits.exclusiveMaximum);
  return isBounded ? 'z.int()' : 'integer()';
}

export function numberSchema({ isInteger, limits }: ValueView): string {
  const start = isInteger ? integerSchema(limits) : 'z.number()';
  const entries: [string, number | undefined][] = [
    ['min', limits.minimum],
    ['gt', limits.exclusiveMinimum],
    ['max', limits.maximum],
    ['lt', limits.exclusiveMaximum],
  ];
  const bounded = start + methods(entries.map(([name, limit]) => [name, limit === undefined ? limit : Number(limit)]));
  return limits.multipleOf === undefined ? bounded : `${bounded}.check(multipleOf(${Number(limits.multipleOf)}))`;
}

/** The bounds of an integer, none of them exclusive. */
function integerBounds({ minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf }: LimitsView): string[] {
  const whole = (limit: unknown, round: (value: number) => number, step = 0): bigint[] =>
    typeof limit === 'bigint' || Number.isFinite(limit)
      ? [BigInt(typeof limit === 'bigint' ? limit : round(limit as number)) + BigInt(step)]
      : [];
  const [least] = [...whole(minimum, Math.ceil), ...whole(exclusiveMinimum, Math.floor, 1)].sort((a, b) =>
    a > b ? -1 : 1,
  );
  const [most] = [...whole(maximum, Math.floor), ...whole(exclusiveMaximum, Math.ceil, -1)].sort((a, b) =>
    a < b ? -1 : 1,
  );
  const bounds = Object.entries({ minimum: least, maximum: most, multipleOf });
  return bounds.flatMap(([name, bound]) => {
    if (bound === undefined) return [];
    return `${name}: ${typeof bound === 'bigint' ? bigintExpression(bound) : bound}`;
  });
}

export function int64Schema(value: ValueView): string {
  const among = value.isEnum
    ? [`among: ${list(value.enum.map((member) => bigintExpression(member.value as bigint)))}`]
    : [];
  const bounds = [...integerBounds(value.limits), ...among];
  return `${value.convertedTo === 'bigint' ? 'int64' : 'int64Text'}(${bounds.length ? `{ ${bounds.join(', ')} }` : ''})`;
}

export const hasPlainMembers = (value: ValueView): boolean =>
  value.enum.every(
    (member) => typeof member.value === 'string' || typeof member.value === 'boolean' || Number.isFinite(member.value),
  );

export function enumSchema(value: ValueView): string {
  const literals = value.enum.map((member) => literal(member.value));
  if (!hasPlainMembers(value)) return call('z.unknown().check', call('listed', list(literals)));
  if (literals.length === 1) return `z.literal(${literals[0]})`;
  // Zod keeps an enum's values as the keys of an object.
  const areKeys = value.enum.every((member) => typeof member.value === 'string' && member.value !== '__proto__');
  return call(areKeys ? 'z.enum' : 'z.literal', list(literals));
}
