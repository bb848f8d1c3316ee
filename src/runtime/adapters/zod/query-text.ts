// Reads the text of a parameter as what its schema describes. Text that stands for no such value stays as it is, so the
// schema refuses it. `z.coerce` would take "false" for true, and "" for 0.
import * as z from 'zod';
import { parseExactly } from '../../values/exact-json.js';
import { booleanInText, numberInText } from '../../values/wire-text.js';
import { isRecord, mapFields } from './values.js';

type TextReading = (value: unknown) => unknown;

export const asWritten: TextReading = (value) => value;

export const asNumber: TextReading = (value) => (typeof value === 'string' ? (numberInText(value) ?? value) : value);

export const asBoolean: TextReading = (value) => (typeof value === 'string' ? (booleanInText(value) ?? value) : value);

export const asNull: TextReading = (value) => (value === '' ? null : value);

export const asJson: TextReading = (value) => {
  try {
    return typeof value === 'string' ? parseExactly(value) : value;
  } catch {
    return value;
  }
};

/** Without a separator the parameter is repeated for each item, so a single text is a list of one. */
export function asList(item: TextReading, separator?: string | RegExp): TextReading {
  return (value) => {
    if (Array.isArray(value)) return value.map(item);
    if (typeof value !== 'string') return value;
    if (separator === undefined) return [item(value)];
    return value === '' ? [] : value.split(separator).map(item);
  };
}

/** For an object whose fields are text, as a query parser makes of `filter[age]=3`. */
export function asFields(declared: [name: string, reading: TextReading][], others = asWritten): TextReading {
  const readings = new Map(declared);
  return (value) => (isRecord(value) ? mapFields(value, (field, key) => (readings.get(key) ?? others)(field)) : value);
}

/** For a union: the first reading that makes something else of the value. */
export function asFirst(...readings: TextReading[]): TextReading {
  return (value) => {
    const results = readings.map((reading) => reading(value));
    const index = results.findIndex((result) => result !== value);
    return index < 0 ? value : results[index];
  };
}

/** A value that fits as it is stays, such as "7" for a union of text and numbers. */
export function fromText<Schema extends z.ZodType>(
  reading: TextReading,
  schema: Schema,
): z.ZodType<z.output<Schema>, z.input<Schema> | string | string[]> {
  const decode = (value: unknown): unknown => (schema.safeParse(value).success ? value : reading(value));
  return z.codec(z.unknown(), schema as z.ZodType, { decode, encode: asWritten }) as never;
}
