import { didYouMean } from '../diagnostics/near-miss.js';
import { hideSecrets } from '../diagnostics/secrets.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { isObject, type Json, type JsonObject } from '../json/value.js';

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

/** A check that also says in JSON Schema what it accepts. Only the build asks for that, to write it for editors. */
export type Rule = Check & { schema: () => JsonObject };

/** The schema of what only a script can give. A field that has it is left out of its object's schema. */
const NO_DATA: JsonObject = { not: {} };

export function rule(check: Check, schema: () => JsonObject): Rule {
  return Object.assign((value: unknown, name: string) => check(value, name), { schema });
}

/** Adds the text that an editor shows for an option. */
export function described(description: string, plain: Rule): Rule {
  return rule(plain, () => ({ description, ...plain.schema() }));
}

function show(value: unknown): string {
  if (typeof value === 'string') return quote(hideSecrets(value));
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

/** Makes a rule from a test. `expectation` completes the sentence "The option must be …". */
export function is(expectation: string, test: (value: unknown) => boolean, schema: JsonObject): Rule {
  const check: Check = (value, name) => {
    if (test(value)) return;
    const subject = name ? `The option ${quote(name)}` : 'The options';
    throw new OptionError(`${subject} must be ${expectation}, but got ${show(value)}.`, name);
  };
  return rule(check, () => schema);
}

export const anything = is('anything', () => true, {});
export const flag = is('true or false', (value) => typeof value === 'boolean', { type: 'boolean' });
export const text = is('a string that is not empty', (value) => typeof value === 'string' && value !== '', {
  type: 'string',
  minLength: 1,
});
export const texts = is(
  'an array of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  { type: 'array', items: { type: 'string' } },
);
export const callback = is('a function', (value) => typeof value === 'function', NO_DATA);
export const record = is('an object', isObject, { type: 'object' });
export const positive = is('a number above zero', (value) => typeof value === 'number' && value > 0, {
  type: 'number',
  exclusiveMinimum: 0,
});

/** A string that `pattern` finds something in. */
export function matching(expectation: string, pattern: RegExp): Rule {
  const test = (value: unknown): boolean => typeof value === 'string' && pattern.test(value);
  return is(expectation, test, { type: 'string', pattern: pattern.source });
}

// More than dots and slashes, and no slash at its end.
export const filename = matching('a relative path to a file', /^(?![\\/.]*$)[^\0]*[^\0\\/]$/);

export function oneOf(...allowed: Json[]): Rule {
  return is(enumerate(allowed.map(show), 'or'), (value) => allowed.includes(value as Json), { enum: allowed });
}

/** Checks an object whose fields are all optional. `others` checks those that are not listed. */
export function checkFields(value: unknown, name: string, checks: Record<string, Check>, others?: Check): void {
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
}

function schemaOfFields(rules: Record<string, Rule>, others: Rule | undefined): JsonObject {
  const properties: JsonObject = {};
  for (const [key, { schema }] of Object.entries(rules)) if (schema() !== NO_DATA) properties[key] = schema();
  return { type: 'object', properties, additionalProperties: others?.schema() ?? false };
}

/** The rule for such an object. */
export function fields(rules: Record<string, Rule>, others?: Rule): Rule {
  return rule(
    (value, name) => checkFields(value, name, rules, others),
    () => schemaOfFields(rules, others),
  );
}

/** The same rule, for an object that needs one of its fields. That field's absence is reported as a wrong text. */
export function needing(key: string, object: Rule): Rule {
  const check: Check = (value, name) => {
    object(value, name);
    text((value as Record<string, unknown>)[key], `${name}.${key}`);
  };
  return rule(check, () => ({ ...object.schema(), required: [key] }));
}
