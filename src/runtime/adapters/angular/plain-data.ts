// A store holds only plain data, so a file is in it as a description, and its bytes are kept here.
import { asBlob } from '../../client/request/body.js';

/** A file in the store. `url` is an object URL, for a link or an image. */
export interface StoredFile {
  url: string;
  name: string;
  type: string;
  size: number;
}

export type Stored<Data> = Data extends Blob ? StoredFile : Data;

const files = new Map<unknown, Blob>();

const mapInner = (value: object, map: (inner: unknown) => unknown): unknown =>
  Array.isArray(value)
    ? value.map(map)
    : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, map(inner)]));

/** A copy that NgRx can freeze. A date becomes text, which NgRx can serialize too, unless the types promise a `Date`. */
export function toPlain(value: unknown, keepsDates = false): unknown {
  if (typeof value !== 'object' || !value) return value;
  const blob = asBlob(value);
  if (value instanceof Date) return keepsDates ? new Date(value) : value.toJSON();
  if (!blob) return mapInner(value, (inner) => toPlain(inner, keepsDates));
  const url = URL.createObjectURL(blob);
  files.set(url, blob);
  return { url, name: (blob as File).name ?? '', type: blob.type, size: blob.size } satisfies StoredFile;
}

/** The same value with its files back in it. */
export function fromPlain(value: unknown): unknown {
  if (typeof value !== 'object' || !value || value instanceof Date) return value;
  return files.get((value as StoredFile).url) ?? mapInner(value, fromPlain);
}

/** Frees the files that a value describes. */
export function release(value: unknown): void {
  if (typeof value !== 'object' || !value || !files.size) return;
  const { url } = value as StoredFile;
  if (files.delete(url)) URL.revokeObjectURL(url);
  else Object.values(value).forEach(release);
}
