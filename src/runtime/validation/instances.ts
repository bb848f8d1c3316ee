// The values of a message as JSON Schema sees them.
import { identityOf } from '../values/equality.js';
import { fileSize } from '../values/sizes.js';

export { fileSize };

/** A value at its place in a message. */
export interface Instance {
  /** A JSON type other than `integer`, or `file`. What JSON cannot hold has a name that no schema allows. */
  type: string;
  /** Of a file, its size in bytes. */
  value: unknown;
  /** The properties of an object, or the items of an array. */
  children: ReadonlyMap<string, Instance>;
  parent: Instance | undefined;
  key: string;
}

const NO_CHILDREN: Instance['children'] = new Map();

export function jsonType(value: unknown): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (typeof value === 'bigint') return 'number';
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** A value as it travels: a date is text, and a property that is undefined or inherited is absent. */
export function toInstance(given: unknown, key: string, parent?: Instance): Instance {
  let value: unknown = given ?? null;
  if (typeof value === 'object' && value) {
    const size = fileSize(value);
    if (size !== undefined) return { type: 'file', value: size, children: NO_CHILDREN, parent, key };
    if ('toJSON' in value && typeof value.toJSON === 'function') value = (value as Date).toJSON() ?? null;
  }
  const instance: Instance = { type: jsonType(value), value, children: NO_CHILDREN, parent, key };
  if (typeof value !== 'object' || !value) return instance;
  const children = new Map<string, Instance>();
  const entries = Array.isArray(value)
    ? value.entries()
    : Object.entries(value).filter(([, field]) => field !== undefined);
  for (const [name, child] of entries) children.set(String(name), toInstance(child, String(name), instance));
  instance.children = children;
  return instance;
}

/** Such as `body.pets[0].name`. */
export function fieldOf({ parent, key }: Pick<Instance, 'parent' | 'key'>): string {
  if (!parent) return key;
  const step = /^\d+$/.test(key) ? `[${key}]` : `.${key}`;
  return fieldOf(parent) + step;
}

/** A number of the spec, as exact as the value that it is compared with. A double has lost the same digits. */
export function asPreciseAs<T>(value: unknown, written: T): T | number {
  return typeof value === 'number' && typeof written === 'bigint' ? Number(written) : written;
}

/** The same for each number in a value of the spec. */
function withPrecisionOf(instance: Instance | undefined, written: unknown): unknown {
  if (!instance) return written;
  if (typeof written !== 'object' || !written) return asPreciseAs(instance.value, written);
  const inner = (key: string, part: unknown): unknown => withPrecisionOf(instance.children.get(key), part);
  if (Array.isArray(written)) return written.map((item, index) => inner(String(index), item));
  return Object.fromEntries(Object.entries(written).map(([key, field]) => [key, inner(key, field)]));
}

/** Whether a value is one that the spec writes. A file is not read, so it may be any. */
export function equals(instance: Instance, written: unknown): boolean {
  if (instance.type === 'file') return true;
  if (instance.type !== jsonType(written)) return false;
  if (instance.type === 'string') return instance.value === written;
  return fingerprint(instance) === identityOf(withPrecisionOf(instance, written));
}

/** A text that equal values share. No two files do. */
export function fingerprint(instance: Instance): string {
  return instance.type === 'file' ? `file ${JSON.stringify(fieldOf(instance))}` : identityOf(instance.value);
}
