// Each of these takes a value as JSON has it or as the client has it, and gives it as the client has it.
import * as z from 'zod';
import { toDate } from '../../values/dates.js';
import { isMultiple } from '../../values/multiples.js';

export { asBoolean, asFields, asFirst, asJson, asList, asNull, asNumber, asWritten, fromText } from './query-text.js';

export interface Bounds {
  minimum?: bigint;
  maximum?: bigint;
  multipleOf?: bigint | number;
  /** The values of an enum. */
  among?: bigint[];
}

/** The message for the first bound that an integer breaks. */
function brokenBound(integer: bigint, { minimum, maximum, multipleOf: step, among }: Bounds): string | undefined {
  if (minimum !== undefined && integer < minimum) return `Too small: expected at least ${minimum}`;
  if (maximum !== undefined && integer > maximum) return `Too big: expected at most ${maximum}`;
  if (step && !isMultiple(integer, step)) return `Invalid number: must be a multiple of ${step}`;
  if (among && !among.includes(integer)) return 'Invalid option';
  return undefined;
}

function toBigint(value: unknown, bounds: Bounds, payload: z.core.ParsePayload): bigint {
  const isInteger =
    typeof value === 'bigint' || Number.isInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value));
  const exact = BigInt(isInteger ? (value as string) : 0);
  const message = isInteger ? brokenBound(exact, bounds) : 'Invalid input: expected an integer';
  if (message) payload.issues.push({ code: 'custom', message, input: value });
  return exact;
}

// These are codecs, since `encode` throws on a transform.

export function int64(bounds: Bounds = {}): z.ZodType<bigint, bigint | number> {
  const convert = (value: unknown, payload: z.core.ParsePayload): bigint => toBigint(value, bounds, payload);
  return z.codec(z.union([z.bigint(), z.number()]), z.bigint(), { decode: convert, encode: convert });
}

export function int64Text(bounds: Bounds = {}): z.ZodType<string, string | bigint | number> {
  const convert = (value: unknown, payload: z.core.ParsePayload): string => `${toBigint(value, bounds, payload)}`;
  return z.codec(z.union([z.string(), z.bigint(), z.number()]), z.string(), { decode: convert, encode: convert });
}

/** `text` is what the value must be if it is not a `Date` yet. */
export const dateTime = (text: z.ZodString): z.ZodType<Date, Date | string> =>
  z.union([
    z.date(),
    z.codec(text, z.date(), { decode: (value) => toDate(value) as Date, encode: (date) => date.toJSON() }),
  ]);
