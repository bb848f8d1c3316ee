import { didYouMean } from '../diagnostics/near-miss.js';
import { hideSecrets } from '../diagnostics/secrets.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { isObject } from '../json/value.js';

/** The caller's mistake, as opposed to one in a spec or a template. */
export class OptionError extends TypeError {
  readonly #option: string;

  constructor(message: string, option = '') {
    super(message);
    this.#option = option;
  }

  /** The option that is wrong, such as `codegen[1].type`. It is empty for the call as a whole. */
  get option(): string {
    return this.#option;
  }
}

/** Throws if the value of the named option is wrong. */
export type Check = (value: unknown, name: string) => void;

function show(value: unknown): string {
  if (typeof value === 'string') return quote(hideSecrets(value));
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

/** Makes a check from a test. `expectation` completes the sentence "The option must be …". */
export function is(expectation: string, test: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (test(value)) return;
    const subject = name ? `The option ${quote(name)}` : 'The options';
    throw new OptionError(`${subject} must be ${expectation}, but got ${show(value)}.`, name);
  };
}

export function isListOfStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export const anything: Check = () => {};
export const flag = is('true or false', (value) => typeof value === 'boolean');
export const text = is('a string that is not empty', (value) => typeof value === 'string' && value !== '');
export const texts = is('an array of strings', isListOfStrings);
export const callback = is('a function', (value) => typeof value === 'function');
export const record = is('an object', isObject);
export const positive = is('a number above zero', (value) => typeof value === 'number' && value > 0);
export const filename = is(
  'a relative path to a file',
  (value) => typeof value === 'string' && /[^\\/.]/.test(value) && !/\0|[\\/]$/.test(value),
);

export function oneOf(...allowed: unknown[]): Check {
  return is(enumerate(allowed.map(show), 'or'), (value) => allowed.includes(value));
}

/** An object whose fields are all optional. `others` checks those that are not listed. */
export function fields(checks: Record<string, Check>, others?: Check): Check {
  return (value, name) => {
    record(value, name);
    for (const [key, field] of Object.entries(value as object)) {
      const path = name ? `${name}.${key}` : key;
      const check = Object.hasOwn(checks, key) ? checks[key] : others;
      if (!check) {
        const known = Object.keys(checks);
        const hint = didYouMean(key, known) ?? `Known here: ${known.join(', ')}.`;
        throw new OptionError(`There is no option ${quote(path)}. ${hint}`, path);
      }
      if (field !== undefined) check(field, path);
    }
  };
}
