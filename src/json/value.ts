/** Parsed data. An integer that a double cannot hold is a bigint, so that it keeps its digits. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

const NO_FIELDS: JsonObject = Object.freeze({});

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

// The `as…` readers let later stages read a spec that was only warned about: a field of the wrong type is absent.
export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : NO_FIELDS;
}

export function asArray(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asStrings(value: Json | undefined): string[] {
  return asArray(value).filter((item) => typeof item === 'string');
}

/** Reads a key that the user chose, for whom `constructor` is a name like any other. */
export function childOf(value: Json | undefined, key: string): Json | undefined {
  if (Array.isArray(value)) return /^(0|[1-9]\d*)$/.test(key) ? value[Number(key)] : undefined;
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

/** Writes a key that the user chose; plain assignment to `__proto__` would change the prototype. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

export function filterKeys(object: JsonObject, keep: (key: string) => boolean): JsonObject {
  const kept: JsonObject = {};
  for (const key in object) if (keep(key)) setOwn(kept, key, object[key]!);
  return kept;
}

/** Maps the items or fields of a value, and returns the value itself if none of them changed. */
export function mapChildren<T extends Json>(value: T, map: (child: Json, key: string) => Json): T {
  if (Array.isArray(value)) {
    let items: Json[] = value;
    for (let index = 0; index < value.length; index++) {
      const mapped = map(value[index]!, String(index));
      if (mapped === value[index]) continue;
      if (items === value) items = [...value];
      items[index] = mapped;
    }
    return items as T;
  }
  if (!isObject(value)) return value;
  let fields: JsonObject = value;
  for (const key in fields) {
    const child = fields[key]!;
    const mapped = map(child, key);
    if (mapped === child) continue;
    if (fields === value) fields = { ...fields };
    fields[key] = mapped;
  }
  return fields as T;
}

/** The JSON Schema type of a value, in the narrowest sense. */
export function typeOf(value: Json): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'bigint' || Number.isInteger(value) ? 'integer' : typeof value;
}

export function hasType(value: Json, type: string): boolean {
  return type === 'number' ? isNumeric(value) : typeOf(value) === type;
}

export function hasOneKey(object: JsonObject): boolean {
  return Object.keys(object).length === 1;
}

export function hasKeys(object: JsonObject): boolean {
  for (const _key in object) return true;
  return false;
}
