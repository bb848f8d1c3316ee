// By its tag, since a Blob from a frame or from a test's DOM is of another class.
const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1);

/** The name of a value's built-in class. Those of happy-dom and of React Native have no tag. */
export function kindOf(value: unknown): string {
  const tag = tagOf(value);
  if (tag !== 'Object' || Object.getPrototypeOf(value) === Object.prototype) return tag;
  if (value instanceof Blob) return 'name' in value ? 'File' : 'Blob';
  return typeof FormData !== 'undefined' && value instanceof FormData ? 'FormData' : tag;
}

/** A file or bytes as a `Blob`, and nothing for any other value. It throws for a stream. */
export function asBlob(value: unknown): Blob | undefined {
  if (value instanceof Blob || /^(Blob|File)$/.test(tagOf(value))) return value as Blob;
  if (Symbol.asyncIterator in Object(value)) throw new TypeError('Cannot send a stream: pass a Blob or bytes.');
  return /.Array|^ArrayBuffer|^DataView/.test(tagOf(value)) ? new Blob([value as ArrayBuffer]) : undefined;
}
