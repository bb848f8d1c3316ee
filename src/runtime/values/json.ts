import { asBlob } from './bytes.js';

/** `JSON.stringify` that writes all digits of a bigint, and refuses a file. */
export function toJson(value: unknown): string {
  // A bigint is first written as a string that starts with this mark, and then loses the mark and its quotes.
  const mark = Math.random();
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    const given = this[key];
    if (asBlob(given)) throw new TypeError('Cannot send a file as JSON.');
    // Many applications give bigints a `toJSON`, which has been applied to `item`.
    return typeof given === 'bigint' ? `${mark}${given}` : item;
  }).replace(RegExp(`"${mark}(.*?)"`, 'g'), '$1');
}

let hasWarned: boolean | undefined;

/** Warns of the first number from 2^53 to 2^64, where integers lose digits. */
export function checkDigits(value: unknown): unknown {
  // Squares are compared, so that the sign does not matter.
  if (typeof value === 'number' && value * value >= 2 ** 106 && value * value <= 2 ** 128) {
    if (!hasWarned) console.warn('A reply lost digits: set codegen.int64.');
    hasWarned = true;
  }
  return value;
}

/** `JSON.parse` that warns if an integer loses digits. */
export const parseJson = (text: string): unknown =>
  JSON.parse(text, /\d{16}/.test(text) ? (_, value) => checkDigits(value) : undefined);
