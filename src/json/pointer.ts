// JSON Pointer, https://www.rfc-editor.org/rfc/rfc6901
import { asObject, childOf, type Json, type JsonObject } from './value.js';

export type Path = readonly string[];

function escapeKey(key: string): string {
  return /[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key;
}

export function toPointer(path: Path): string {
  let pointer = '';
  for (const key of path) pointer += `/${escapeKey(key)}`;
  return pointer;
}

/** The one spelling that a reference into the same document has after loading. */
export function toReference(path: Path): string {
  const encode = (text: string): string => encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
  return `#${toPointer(path).replace(/[^\w\-.~!$&'()*+,;=:@/?]+/g, encode)}`;
}

/** Decodes percent escapes, and leaves a percent sign that starts none. */
export function decodeLeniently(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export function parsePointer(pointer: string): string[] {
  const keys = pointer.split('/').slice(1);
  return pointer.includes('~') ? keys.map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~')) : keys;
}

export function parseReference(reference: string): string[] {
  return parsePointer(decodeLeniently(reference));
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce(childOf, root);
}

/** A copy of `root` in which the object at a path is changed, or made if there was none. */
export function updateAt(
  root: JsonObject,
  [key, ...rest]: Path,
  change: (object: JsonObject) => JsonObject,
): JsonObject {
  if (key === undefined) return change(root);
  return { ...root, [key]: updateAt(asObject(childOf(root, key)), rest, change) };
}
