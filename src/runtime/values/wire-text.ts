// What the text of a parameter stands for. Unlike `Number` and `Boolean`, these take only what JSON would write.
import { toInteger } from './exact-json.js';

/** An integer that a number cannot hold becomes a bigint. */
export function numberInText(text: string): number | bigint | undefined {
  if (/^-?\d+$/.test(text)) return toInteger(text);
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

export function booleanInText(text: string): boolean | undefined {
  if (text === 'true') return true;
  return text === 'false' ? false : undefined;
}
