// When two values are equal to JSON Schema: the order of keys does not count, nor whether an integer is a bigint.
import { fileSize } from './sizes.js';

/** Gives each file that has been seen a number. */
interface FileNumbers {
  get(file: object): number | undefined;
  set(file: object, number: number): unknown;
}

const knownFiles = /* @__PURE__ */ new WeakMap<object, number>();
let filesSeen = 0;

function fileIdentity(file: object, files: FileNumbers): string {
  const number = files.get(file) ?? filesSeen++;
  files.set(file, number);
  return `#${number}`;
}

function scalarIdentity(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return 'null';
  // A long number prints with fewer digits than the bigint that equals it.
  return String(Number.isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value);
}

/** A text that equal values share. As in JSON, a date is text and an undefined property absent. A file equals itself. */
export function identityOf(given: unknown, files: FileNumbers = knownFiles): string {
  if (typeof given !== 'object' || !given) return scalarIdentity(given);
  if (fileSize(given) !== undefined) return fileIdentity(given, files);
  const value: unknown = typeof (given as Date).toJSON === 'function' ? (given as Date).toJSON() : given;
  if (typeof value !== 'object' || !value) return scalarIdentity(value);
  if (Array.isArray(value)) return `[${Array.from(value, (item) => identityOf(item, files)).join()}]`;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  const texts = fields.map(([key, field]) => `${JSON.stringify(key)}:${identityOf(field, files)}`);
  return `{${texts.sort().join()}}`;
}

/** The indexes of the first two equal items. No file repeats another, since a server gets each as a part of its own. */
export function findDuplicate(items: readonly unknown[]): [number, number] | undefined {
  const forgetful: FileNumbers = { get: () => undefined, set: () => undefined };
  const indexes = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const identity = identityOf(item, forgetful);
    const earlier = indexes.get(identity);
    if (earlier !== undefined) return [earlier, index];
    indexes.set(identity, index);
  }
  return undefined;
}
