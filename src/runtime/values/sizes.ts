// What `minLength` and `maxLength` count.
import { kindOf } from './bytes.js';

/** An emoji is one character, although `length` counts two. */
export function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** The size in bytes, if the value is a file. */
export function fileSize(value: unknown): number | undefined {
  const kind = kindOf(value);
  if (kind === 'Blob' || kind === 'File') return (value as Blob).size;
  if (kind === 'ArrayBuffer' || ArrayBuffer.isView(value)) return (value as ArrayBuffer).byteLength;
  return undefined;
}
