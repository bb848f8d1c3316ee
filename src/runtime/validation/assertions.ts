// The keywords of JSON Schema that judge a value without subschemas.
import { findDuplicate } from '../values/equality.js';
import { chosenFormats, type FormatChoice } from '../values/format-choice.js';
import { isMultiple } from '../values/multiples.js';
import { compilePattern } from '../values/patterns.js';
import { countCharacters } from '../values/sizes.js';
import { asPreciseAs, equals, type Instance } from './instances.js';

type Numeric = number | bigint;

export interface Assertions {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  minimum?: Numeric;
  maximum?: Numeric;
  exclusiveMinimum?: Numeric;
  exclusiveMaximum?: Numeric;
  multipleOf?: Numeric;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;
  required?: string[];
  dependentRequired?: Record<string, string[]>;
  /** A format under a name that older runtimes, which hang on it, do not read. */
  'x-format'?: string;
  /** JSON text with those keywords that would lose digits. A large integer in it is `{ "$integer": "digits" }`. */
  'x-exact'?: string;
}

/** A keyword that a value fails. */
export interface Failure {
  instance: Instance;
  keyword: string;
  message: string;
  /** The property that the value lacks. */
  absent?: string;
  /** The types that would have passed. */
  types?: string[];
  /** The values that would have passed. */
  allowed?: unknown[];
}

export type Assertion = (instance: Instance) => Failure | undefined | false;

/** As JSON, which `JSON.stringify` refuses to write for a bigint. */
export function show(value: unknown): string {
  if (typeof value !== 'object' || !value) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (Array.isArray(value)) return `[${value.map(show).join()}]`;
  return `{${Object.entries(value)
    .map(([key, field]) => `${show(key)}:${show(field)}`)
    .join()}}`;
}

// A union's other members fail all the time, so these two messages are only written when they are read.
export const wrongType = (instance: Instance, types: string[]): Failure => ({
  instance,
  keyword: 'type',
  types,
  get message() {
    return `Its type "${instance.type}" is invalid. Expected "${types.join('", "')}".`;
  },
});

export const wrongValue = (instance: Instance, allowed: unknown[]): Failure => ({
  instance,
  keyword: 'enum',
  allowed,
  get message() {
    return `It must be ${allowed.length === 1 ? show(allowed[0]) : `one of ${show(allowed)}`}.`;
  },
});

function hasType({ type, value }: Instance, wanted: string): boolean {
  if (wanted === 'integer') return type === 'number' && (typeof value === 'bigint' || Number.isInteger(value));
  return type === wanted || (type === 'file' && wanted === 'string');
}

function oneOfValues(allowed: unknown[]): Assertion {
  const known = new Set(allowed);
  return (instance) =>
    !known.has(instance.value) && !allowed.some((value) => equals(instance, value)) && wrongValue(instance, allowed);
}

const NUMERIC = [
  ['minimum', 'is less than', (value, limit) => value >= limit],
  ['maximum', 'is greater than', (value, limit) => value <= limit],
  ['exclusiveMinimum', 'is not greater than', (value, limit) => value > limit],
  ['exclusiveMaximum', 'is not less than', (value, limit) => value < limit],
  ['multipleOf', 'is not a multiple of', isMultiple],
] satisfies [keyof Assertions, string, (value: Numeric, written: Numeric) => boolean][];

const SIZES = [
  ['string', 'Length', 'String is too short', 'String is too long', ({ value }) => countCharacters(value as string)],
  ['file', 'Length', 'File has too few bytes', 'File has too many bytes', ({ value }) => value as number],
  ['array', 'Items', 'Array has too few items', 'Array has too many items', ({ children }) => children.size],
  ['object', 'Properties', 'It has too few properties', 'It has too many properties', ({ children }) => children.size],
] satisfies [string, 'Length' | 'Items' | 'Properties', string, string, (instance: Instance) => number][];

function explainDuplicate({ value }: Instance): string | undefined {
  const indexes = findDuplicate(value as unknown[]);
  return indexes && `Duplicate items at indexes ${indexes.join(' and ')}.`;
}

function withExactIntegers(schema: Assertions): Assertions {
  const revive = (_: string, value: { $integer?: string } | null): unknown =>
    value?.$integer ? BigInt(value.$integer) : value;
  return schema['x-exact'] ? { ...schema, ...(JSON.parse(schema['x-exact'], revive) as Assertions) } : schema;
}

/** A keyword with a value of the wrong type, which a spec that was only warned about may have, asserts nothing. */
export function compileAssertions(written: Assertions, validateFormats: FormatChoice): Assertion[] {
  const schema = withExactIntegers(written);
  const assertions: Assertion[] = [];
  const add = (type: string, keyword: string, explain: (instance: Instance) => string | undefined | false): void => {
    assertions.push((instance) => {
      const message = instance.type === type && explain(instance);
      return message ? { instance, keyword, message } : undefined;
    });
  };
  const addRequired = (names: string[] | undefined, given?: string): void => {
    const message = given === undefined ? 'It is required.' : `It is required with ${show(given)}.`;
    for (const absent of Array.isArray(names) ? names : []) {
      assertions.push((instance) => {
        const applies = instance.type === 'object' && (given === undefined || instance.children.has(given));
        return applies && !instance.children.has(String(absent)) && { instance, keyword: 'required', message, absent };
      });
    }
  };

  const types = [schema.type ?? []].flat();
  if (types.length)
    assertions.push((instance) => !types.some((type) => hasType(instance, type)) && wrongType(instance, types));
  if (schema.const !== undefined) assertions.push(oneOfValues([schema.const]));
  if (Array.isArray(schema.enum)) assertions.push(oneOfValues(schema.enum));

  for (const [keyword, words, holds] of NUMERIC) {
    const limit = schema[keyword];
    if (typeof limit !== 'bigint' && !Number.isFinite(limit)) continue;
    add(
      'number',
      keyword,
      ({ value }) => !holds(value as Numeric, asPreciseAs(value, limit!)) && `${show(value)} ${words} ${limit}.`,
    );
  }
  for (const [type, unit, tooSmall, tooLarge, measure] of SIZES) {
    const least = schema[`min${unit}`];
    const most = schema[`max${unit}`];
    if (least === undefined && most === undefined) continue;
    add(type, 'size', (instance) => {
      const size = measure(instance);
      if (size < (least ?? 0)) return `${tooSmall} (${size} < ${least}).`;
      return size > (most ?? Infinity) && `${tooLarge} (${size} > ${most}).`;
    });
  }

  const pattern = schema.pattern === undefined ? undefined : compilePattern(schema.pattern);
  if (pattern)
    add(
      'string',
      'pattern',
      ({ value }) => !pattern.test(value as string) && `String does not match pattern ${schema.pattern}.`,
    );
  const format = schema['x-format'] ?? schema.format ?? '';
  const hasFormat = format && chosenFormats(validateFormats).get(format);
  if (hasFormat)
    add('string', 'format', ({ value }) => !hasFormat(value as string) && `String does not match format "${format}".`);

  if (schema.uniqueItems) add('array', 'uniqueItems', explainDuplicate);
  addRequired(schema.required);
  for (const [given, names] of Object.entries(schema.dependentRequired ?? {})) addRequired(names, given);
  return assertions;
}
