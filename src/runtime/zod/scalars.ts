// Each of these takes a value as JSON has it or as the client has it, and gives it as the client has it.
import * as z from 'zod';
import { toDate } from '../dates.js';

export interface Bounds {
  minimum?: bigint;
  maximum?: bigint;
  multipleOf?: bigint;
  /** The values of an enum. */
  among?: bigint[];
}

function toBigint(value: unknown, { minimum, maximum, multipleOf, among }: Bounds, context: z.RefinementCtx): bigint {
  const isInteger =
    typeof value === 'bigint' || Number.isInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value));
  const exact = BigInt(isInteger ? (value as string) : 0);
  const flaw = [
    !isInteger && 'Invalid input: expected an integer',
    minimum !== undefined && exact < minimum && `Too small: expected at least ${minimum}`,
    maximum !== undefined && exact > maximum && `Too big: expected at most ${maximum}`,
    multipleOf && exact % multipleOf !== BigInt(0) && `Invalid number: must be a multiple of ${multipleOf}`,
    among && !among.includes(exact) && 'Invalid option',
  ].find(Boolean);
  if (flaw) context.addIssue({ code: 'custom', message: flaw, input: value });
  return exact;
}

export const int64 = (bounds: Bounds = {}): z.ZodType<bigint, bigint | number> =>
  z.union([z.bigint(), z.number()]).transform((value, context) => toBigint(value, bounds, context));

export const int64Text = (bounds: Bounds = {}): z.ZodType<string, string | bigint | number> =>
  z.union([z.string(), z.bigint(), z.number()]).transform((value, context) => `${toBigint(value, bounds, context)}`);

/** `text` is what the value must be if it is not a `Date` yet. */
export const dateTime = (text: z.ZodString): z.ZodType<Date, Date | string> =>
  z.union([z.date(), text.transform(toDate).pipe(z.date())]);
