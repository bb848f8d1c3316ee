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

export function stringSchema({ format = '', limits }: ValueView, formats: ZodSettings['formats']): string {
  const { minLength, maxLength, pattern } = limits;
  // Zod 4.5.0 throws on such bounds.
  if (minLength !== undefined && maxLength !== undefined && minLength > maxLength)
    return 'z.string().check(also(z.never()))';

  const isChecked = formats.has(format);
  const exactSchema = isChecked ? EXACT_FORMATS[format] : undefined;
  const regex = pattern === undefined ? undefined : regexOf(pattern);
  let schema = exactSchema ?? 'z.string()';
  if (minLength !== undefined) schema += `.min(${minLength})`;
  if (maxLength !== undefined) schema += `.max(${maxLength})`;
  if (regex !== undefined) schema += `.regex(${regex})`;
  if (isChecked && !exactSchema) schema += `.check(format('${format}'))`;
  return schema;
}

/** `z.int()` takes only safe integers, so it serves where the limits keep to those. */
function integerSchema(limits: ValueView['limits']): string {
  const isSafe = (...bounds: unknown[]): boolean =>
    bounds.some((bound) => Math.abs(Number(bound)) <= Number.MAX_SAFE_INTEGER);
  const isBounded = isSafe(limits.minimum, limits.exclusiveMinimum) && isSafe(limits.maximum, limits.exclusiveMaximum);
  return isBounded ? 'z.int()' : 'integer()';
}

export function numberSchema({ isInteger, limits }: ValueView): string {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = limits;
  let schema = isInteger ? integerSchema(limits) : 'z.number()';
  // A limit may be a bigint, which `z.number()` does not take.
  if (minimum !== undefined) schema += `.min(${Number(minimum)})`;
  if (exclusiveMinimum !== undefined) schema += `.gt(${Number(exclusiveMinimum)})`;
  if (maximum !== undefined) schema += `.max(${Number(maximum)})`;
  if (exclusiveMaximum !== undefined) schema += `.lt(${Number(exclusiveMaximum)})`;
  if (multipleOf !== undefined) schema += `.check(multipleOf(${Number(multipleOf)}))`;
  return schema;
}

/** Absent for a limit that is missing or infinite. */
function roundedLimit(limit: number | bigint | undefined, round: (value: number) => number): bigint | undefined {
  if (typeof limit !== 'number') return limit;
  return Number.isFinite(limit) ? BigInt(round(limit)) : undefined;
}

/** The least integer that the limits admit. */
function leastInteger({ minimum, exclusiveMinimum }: LimitsView): bigint | undefined {
  const inclusive = roundedLimit(minimum, Math.ceil);
  const exclusive = roundedLimit(exclusiveMinimum, Math.floor);
  if (exclusive === undefined) return inclusive;
  return inclusive !== undefined && inclusive > exclusive ? inclusive : exclusive + 1n;
}

/** The greatest integer that the limits admit. */
function greatestInteger({ maximum, exclusiveMaximum }: LimitsView): bigint | undefined {
  const inclusive = roundedLimit(maximum, Math.floor);
  const exclusive = roundedLimit(exclusiveMaximum, Math.ceil);
  if (exclusive === undefined) return inclusive;
  return inclusive !== undefined && inclusive < exclusive ? inclusive : exclusive - 1n;
}

export function int64Schema(value: ValueView): string {
  const { limits } = value;
  const bounds = { minimum: leastInteger(limits), maximum: greatestInteger(limits), multipleOf: limits.multipleOf };
  const options: string[] = [];
  for (const [name, bound] of Object.entries(bounds)) {
    if (typeof bound === 'bigint') options.push(`${name}: ${bigintExpression(bound)}`);
    else if (bound !== undefined) options.push(`${name}: ${bound}`);
  }
  if (value.isEnum) {
    const members = value.enum.map((member) => bigintExpression(member.value as bigint));
    options.push(`among: ${list(members)}`);
  }
  const name = value.convertedTo === 'bigint' ? 'int64' : 'int64Text';
  return options.length ? `${name}({ ${options.join(', ')} })` : `${name}()`;
}

/** Whether the values of an enum are all strings, booleans or finite numbers, which `z.literal` can hold. */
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
