// What a form knows about a value: its kind, and the rules of its schema.
import { Validators, type AbstractControl, type ValidatorFn } from '@angular/forms';
import { asBlob, kindOf } from '../../../client/request/body.js';
import { findDuplicate, identityOf } from '../../../values/equality.js';
import { FORMATS } from '../../../values/formats.js';
import { isMultiple } from '../../../values/multiples.js';
import { compilePattern } from '../../../values/patterns.js';
import { countCharacters, fileSize } from '../../../values/sizes.js';
import { convertedValidators, toConverted, type ConvertibleShape } from './converted.js';
import { withOffset } from './local-times.js';

export interface Shape extends ConvertibleShape {
  /** Absent for a value that one control holds whatever it is, such as a union. */
  type?: 'string' | 'number' | 'integer' | 'boolean' | 'file' | 'object' | 'array' | 'map';
  required?: boolean;
  nullable?: boolean;
  default?: unknown;
  /** For an object. A function, so that a model can contain itself. */
  fields?: () => Record<string, Shape>;
  /** Whether it has no control until it gets a value, because it contains the object that it is in. */
  deferred?: boolean;
  /** For an array or a map. */
  item?: Shape;
  /** For a tagged union, the property that tells its members apart. */
  tagProperty?: string;
  members?: Shape[];
  /** For a member of a tagged union, the values of that property that mean it. */
  tags?: unknown[];
  format?: string;
  /** Whether any text passes for its format, because `validateFormats` leaves that out. */
  ignoresFormat?: boolean;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  minProperties?: number;
  maxProperties?: number;
}

export const isRecord = (value: unknown): value is Record<string, unknown> => kindOf(value) === 'Object';

export const isBlank = (value: unknown): boolean => value === null || value === undefined || value === '';

/** A RegExp rather than a string, which Angular would anchor. A pattern that JavaScript cannot run is left to the server. */
function patternRule({ pattern }: Shape): ValidatorFn[] {
  if (pattern === undefined) return [];
  const compiled = compilePattern(pattern);
  return compiled ? [Validators.pattern(compiled)] : [];
}

/** The errors are those of Angular's own validators, which count an emoji twice and a file not at all. */
function lengthRule({ minLength, maxLength }: Shape): ValidatorFn[] {
  if (minLength === undefined && maxLength === undefined) return [];
  const validate: ValidatorFn = ({ value }: { value: unknown }) => {
    if (isBlank(value)) return null;
    const actualLength = typeof value === 'string' ? countCharacters(value) : fileSize(value);
    if (actualLength === undefined) return null;
    if (actualLength < (minLength ?? 0)) return { minlength: { requiredLength: minLength, actualLength } };
    return actualLength > (maxLength ?? Infinity) ? { maxlength: { requiredLength: maxLength, actualLength } } : null;
  };
  return [validate];
}

/** The items are compared as they are sent, where the text "1" of an input is the number 1. */
const refuseDuplicates: ValidatorFn = (control: AbstractControl & { sentValue?(): unknown }) => {
  const actual: unknown = control.value;
  const sent = control.sentValue?.() ?? actual;
  return Array.isArray(sent) && findDuplicate(sent) ? { uniqueItems: { limit: true, actual } } : null;
};

/** Text that is the same for equal values. A file equals only itself. */
export const fingerprint = (value: unknown): string => identityOf(value);

/** What a file input gives through Angular's own accessor. */
const isFakePath = (value: unknown): boolean => typeof value === 'string' && value.startsWith('C:\\fakepath\\');

const isFile = (value: unknown): boolean => !(Symbol.asyncIterator in Object(value)) && asBlob(value) !== undefined;

function formatRule(shape: Shape): ValidatorFn[] {
  const { format = '', ignoresFormat } = shape;
  const hasFormat = ignoresFormat ? undefined : FORMATS.get(format);
  if (!hasFormat) return [];
  const validate: ValidatorFn = ({ value: actual }: { value: unknown }) => {
    if (typeof actual !== 'string' || !actual || hasFormat(toSent(actual, shape) as string)) return null;
    return format === 'email' ? { email: true } : { format: { limit: format, actual } };
  };
  return [validate];
}

const sizeOf = (value: unknown): number => Object.keys(value as object).length;

/** A validator whose error is `{ [name]: { limit, actual } }`, or none without a limit. A blank value passes. */
function limitRule<Limit>(
  name: string,
  limit: Limit | undefined,
  passes: (value: unknown, limit: Limit) => boolean,
): ValidatorFn[] {
  if (limit === undefined) return [];
  const validate: ValidatorFn = ({ value }: { value: unknown }) => {
    if (isBlank(value) || passes(value, limit)) return null;
    return { [name]: { limit, actual: value } };
  };
  return [validate];
}

function rangeRules({ minimum, maximum }: Shape): ValidatorFn[] {
  const validators: ValidatorFn[] = [];
  if (minimum !== undefined) validators.push(Validators.min(Number(minimum)));
  if (maximum !== undefined) validators.push(Validators.max(Number(maximum)));
  return validators;
}

function typeRules({ type }: Shape): ValidatorFn[] {
  if (type === 'file') return limitRule('type', 'file', isFile);
  const validators = limitRule('type', 'file', (value) => !isFakePath(value));
  if (type === 'integer') validators.push(...limitRule('type', type, (value) => Number.isInteger(Number(value))));
  if (type === 'number') validators.push(...limitRule('type', type, (value) => Number.isFinite(Number(value))));
  return validators;
}

/** The validators of a shape, other than `required`. Angular's own are used where they mean the same. */
export function validatorsOf(shape: Shape): ValidatorFn[] {
  if (shape.convertedTo) return convertedValidators(shape);
  return [
    ...lengthRule(shape),
    ...rangeRules(shape),
    ...patternRule(shape),
    ...formatRule(shape),
    ...typeRules(shape),
    ...limitRule(
      'enum',
      shape.enum,
      (value, values) => typeof value === 'object' || values.includes(toSent(value, shape)),
    ),
    ...limitRule('exclusiveMinimum', shape.exclusiveMinimum, (value, limit) => Number(value) > limit),
    ...limitRule('exclusiveMaximum', shape.exclusiveMaximum, (value, limit) => Number(value) < limit),
    ...limitRule('multipleOf', shape.multipleOf, (value, step) => isMultiple(Number(value), Number(step))),
    ...limitRule('minItems', shape.minItems ?? shape.minProperties, (value, limit) => sizeOf(value) >= limit),
    ...limitRule('maxItems', shape.maxItems ?? shape.maxProperties, (value, limit) => sizeOf(value) <= limit),
    ...(shape.uniqueItems ? [refuseDuplicates] : []),
  ];
}

/** A control's value as it is sent. A text input or a select gives a number as a string. */
export function toSent(value: unknown, { type, convertedTo, format, ignoresFormat }: Shape): unknown {
  if (convertedTo) return value;
  if (type === 'string') return ignoresFormat ? value : withOffset(value, format);
  if (type !== 'number' && type !== 'integer') return value;
  return typeof value === 'string' && value.trim() ? Number(value) : value;
}

/** Whether a value is of the kind that a single control of this shape holds. */
export function fitsControl(value: unknown, { type, convertedTo }: Shape): boolean {
  if (value === null || !type) return value !== undefined;
  if (convertedTo) return toConverted(value, convertedTo) !== undefined;
  if (type === 'file') return isFile(value);
  return type === 'integer' ? typeof value === 'number' : typeof value === type;
}
