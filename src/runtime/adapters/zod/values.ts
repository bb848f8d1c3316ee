// Values as JSON Schema sees them, also where their dates and 64-bit integers have been converted.

export type Fields = Record<string, unknown>;

const objectTagOf = (value: unknown): string => Object.prototype.toString.call(value);

// A test's DOM has its own `Blob` and `File` beside Node's, and those of happy-dom have no tag.
export const isAnyFile = (value: unknown): boolean =>
  objectTagOf(value) === '[object File]' || (typeof File !== 'undefined' && value instanceof File);

export const isAnyBlob = (value: unknown): boolean =>
  /^\[object (Blob|File)\]$/.test(objectTagOf(value)) || (typeof Blob !== 'undefined' && value instanceof Blob);

export const isRecord = (value: unknown): value is Fields =>
  objectTagOf(value) === '[object Object]' && !isAnyBlob(value);

export const mapFields = (value: Fields, change: (field: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.entries(value).map(([key, field]) => [key, change(field, key)]));

/** A key that holds `undefined` is not in JSON. */
export const keysOf = (value: Fields): string[] => Object.keys(value).filter((key) => value[key] !== undefined);

export function jsonTypeOf(value: unknown): string {
  if (value instanceof Date) return 'string';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'object') return isRecord(value) ? 'object' : 'other';
  return typeof value === 'bigint' ? 'number' : typeof value;
}

/** A check sees the value after its dates and 64-bit integers have been converted. */
export function asOnTheWire(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value)) return value.map(asOnTheWire);
  if (isRecord(value)) return mapFields(value, asOnTheWire);
  return typeof value === 'bigint' ? Number(value) : value;
}

/** Whether a value is or contains a `Date` or a bigint. */
export function holdsConverted(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return typeof value === 'bigint';
  return value instanceof Date || Object.values(value).some(holdsConverted);
}

/** The same value as two schemas give it, with all that either has converted. */
export function merge(first: unknown, second: unknown): unknown {
  if (first === second || first instanceof Date || typeof first === 'bigint') return first;
  if (Array.isArray(first) && Array.isArray(second)) return first.map((item, index) => merge(item, second[index]));
  if (isRecord(first) && isRecord(second)) return mapFields(first, (field, key) => merge(field, second[key]));
  return second ?? first;
}

export { identityOf } from '../../values/equality.js';
