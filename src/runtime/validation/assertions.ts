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
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || !value) return String(value);
  if (Array.isArray(value)) return `[${value.map(show).join()}]`;
  const fields = Object.entries(value).map(([key, field]) => `${show(key)}:${show(field)}`);
  return `{${fields.join()}}`;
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
    if (allowed.length === 1) return `It must be ${show(allowed[0])}.`;
    return `It must be one of ${show(allowed)}.`;
  },
});

function hasType({ type, value }: Instance, wanted: string): boolean {
  if (wanted === 'integer') return type === 'number' && (typeof value === 'bigint' || Number.isInteger(value));
  return type === wanted || (type === 'file' && wanted === 'string');
}

function oneOfValues(allowed: unknown[]): Assertion {
  const known = new Set(allowed);
  return (instance) => {
    const isAllowed = known.has(instance.value) || allowed.some((value) => equals(instance, value));
    return isAllowed ? undefined : wrongValue(instance, allowed);
  };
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

/** A keyword that applies only to values of one type. `explain` says what is wrong with a value, if anything. */
function assertionOn(type: string, keyword: string, explain: (instance: Instance) => string | undefined): Assertion {
  return (instance) => {
    if (instance.type !== type) return undefined;
    const message = explain(instance);
    return message ? { instance, keyword, message } : undefined;
  };
}

function oneOfTypes(types: string[]): Assertion {
  return (instance) => (types.some((type) => hasType(instance, type)) ? undefined : wrongType(instance, types));
}

function numberAssertions(schema: Assertions): Assertion[] {
  const assertions: Assertion[] = [];
  for (const [keyword, words, holds] of NUMERIC) {
    const limit = schema[keyword];
    if (limit === undefined || (typeof limit !== 'bigint' && !Number.isFinite(limit))) continue;
    const explain = ({ value }: Instance): string | undefined =>
      holds(value as Numeric, asPreciseAs(value, limit)) ? undefined : `${show(value)} ${words} ${limit}.`;
    assertions.push(assertionOn('number', keyword, explain));
  }
  return assertions;
}

function sizeAssertions(schema: Assertions): Assertion[] {
  const assertions: Assertion[] = [];
  for (const [type, unit, tooSmall, tooLarge, measure] of SIZES) {
    const least = schema[`min${unit}`];
    const most = schema[`max${unit}`];
    if (least === undefined && most === undefined) continue;
    const explain = (instance: Instance): string | undefined => {
      const size = measure(instance);
      if (size < (least ?? 0)) return `${tooSmall} (${size} < ${least}).`;
      if (size > (most ?? Infinity)) return `${tooLarge} (${size} > ${most}).`;
      return undefined;
    };
    assertions.push(assertionOn(type, 'size', explain));
  }
  return assertions;
}

function stringAssertions(schema: Assertions, validateFormats: FormatChoice): Assertion[] {
  const assertions: Assertion[] = [];
  const pattern = schema.pattern === undefined ? undefined : compilePattern(schema.pattern);
  if (pattern) {
    const explain = ({ value }: Instance): string | undefined =>
      pattern.test(value as string) ? undefined : `String does not match pattern ${schema.pattern}.`;
    assertions.push(assertionOn('string', 'pattern', explain));
  }
  const format = schema['x-format'] ?? schema.format ?? '';
  const hasFormat = format && chosenFormats(validateFormats).get(format);
  if (hasFormat) {
    const explain = ({ value }: Instance): string | undefined =>
      hasFormat(value as string) ? undefined : `String does not match format "${format}".`;
    assertions.push(assertionOn('string', 'format', explain));
  }
  return assertions;
}

/** One for each name. With a `trigger`, as in `dependentRequired`, they apply only to an object with that property. */
function requiredAssertions(names: string[] | undefined, trigger?: string): Assertion[] {
  if (!Array.isArray(names)) return [];
  const message = trigger === undefined ? 'It is required.' : `It is required with ${show(trigger)}.`;
  return names.map((name) => (instance) => {
    const applies = instance.type === 'object' && (trigger === undefined || instance.children.has(trigger));
    if (!applies || instance.children.has(String(name))) return undefined;
    return { instance, keyword: 'required', message, absent: name };
  });
}

/** A keyword with a value of the wrong type, which a spec that was only warned about may have, asserts nothing. */
export function compileAssertions(written: Assertions, validateFormats: FormatChoice): Assertion[] {
  const schema = withExactIntegers(written);
  const assertions: Assertion[] = [];
  const types = [schema.type ?? []].flat();
  if (types.length) assertions.push(oneOfTypes(types));
  if (schema.const !== undefined) assertions.push(oneOfValues([schema.const]));
  if (Array.isArray(schema.enum)) assertions.push(oneOfValues(schema.enum));
  assertions.push(...numberAssertions(schema), ...sizeAssertions(schema), ...stringAssertions(schema, validateFormats));
  if (schema.uniqueItems) assertions.push(assertionOn('array', 'uniqueItems', explainDuplicate));
  assertions.push(...requiredAssertions(schema.required));
  for (const [trigger, names] of Object.entries(schema.dependentRequired ?? {}))
    assertions.push(...requiredAssertions(names, trigger));
  return assertions;
}
