// Mistakes in which fields an object has.
import { nearMiss } from '../diagnostics/near-miss.js';
import { enumerate, quote, withArticle } from '../diagnostics/wording.js';
import { append } from '../json/maps.js';
import type { Path } from '../json/pointer.js';
import type { JsonObject } from '../json/value.js';
import { versionName, type Version } from '../spec/version.js';
import { fieldHint, type FieldHint } from './version-hints.js';
import type { SpecProblem } from './spec-problem.js';
import { matches, type Rule, type RuleOrFlag } from './official.js';

/** An object under examination. */
export interface Subject {
  version: Version;
  path: Path;
  value: JsonObject;
  /** What messages call it, such as "query parameter". */
  noun: string;
  /** The rules that apply to it. */
  rules: Rule[];
  /** The fields of all its variants, such as those of a parameter in any location. */
  possibleFields: Set<string>;
}

const MOST_FIELDS_LISTED = 16;

/** The rules that name a field, by name or by pattern. */
export function namedRules({ properties = {}, patternProperties = {} }: Rule, key: string): RuleOrFlag[] {
  const rules = Object.hasOwn(properties, key) ? [properties[key]!] : [];
  for (const [pattern, rule] of Object.entries(patternProperties)) {
    if (matches(pattern, key)) rules.push(rule);
  }
  return rules;
}

export function unknownKeys({ value, rules }: Subject): string[] {
  const isUnknown = (key: string): boolean => {
    const omitsKey = (rule: Rule): boolean => !namedRules(rule, key).length;
    // `additionalProperties` sees only the fields of its own rule, and `unevaluatedProperties` those of all.
    if (rules.some((rule) => rule.additionalProperties === false && omitsKey(rule))) return true;
    return rules.some((rule) => rule.unevaluatedProperties === false) && rules.every(omitsKey);
  };
  return Object.keys(value).filter(isUnknown);
}

/** The report for an unknown key, if it is close to the name of a field that the object lacks. */
export function misspelling(
  { version, path, value, noun, possibleFields }: Subject,
  key: string,
): (SpecProblem & { meant: string }) | undefined {
  if (possibleFields.has(key) || fieldHint(version, noun, key)) return undefined;
  const absent = [...possibleFields].filter((field) => !Object.hasOwn(value, field));
  const meant = key === 'ref' ? '$ref' : nearMiss(key, absent);
  if (!meant) return undefined;
  const message = `${quote(key)} is not a field of ${withArticle(noun)}.`;
  return {
    code: 'unknown-field',
    path: [...path, key],
    atKey: true,
    message,
    hint: `Did you mean ${quote(meant)}?`,
    meant,
  };
}

function unknownField({ version, path, noun, possibleFields, value }: Subject, key: string): SpecProblem {
  const report = (message: string, hint?: string): SpecProblem => ({
    code: 'unknown-field',
    path: [...path, key],
    atKey: true,
    message,
    hint,
  });
  if (noun === 'paths object')
    return report(`The path ${quote(key)} must start with "/".`, `Did you mean ${quote(`/${key}`)}?`);
  if (noun === 'responses object') {
    const range = version === '2.0' ? '' : ', a range such as 4XX';
    return report(`${quote(key)} is not a status code.`, `Use three digits${range} or "default".`);
  }
  if (possibleFields.has(key)) {
    const location = typeof value.in === 'string' ? ` in ${value.in}` : '';
    const withContent = 'content' in value ? ' with "content"' : '';
    const message = `${quote(key)} does not apply to this ${noun}${location}${withContent}.`;
    return { ...report(message, 'Remove it.'), isInapplicable: true };
  }
  const fields = [...possibleFields].filter((field) => field !== '$ref');
  const listed =
    fields.length <= MOST_FIELDS_LISTED ? `Its fields are ${enumerate(fields, 'and')}.` : 'Check its indentation.';
  const hint = noun === 'schema' ? 'If it is a property, put it under "properties".' : listed;
  return report(
    `${quote(key)} is not a field of ${withArticle(noun)}.`,
    `${hint} A field of your own must start with "x-".`,
  );
}

/** Reports unknown fields. `replaced` are the fields that they were written instead of, which need no report as missing. */
export function explainUnknown(subject: Subject, keys: string[]): { problems: SpecProblem[]; replaced: string[] } {
  const { version, path, noun } = subject;
  const problems: SpecProblem[] = [];
  const hinted = new Map<FieldHint, string[]>();
  for (const key of keys) {
    const row = fieldHint(version, noun, key);
    if (row) append(hinted, row, key);
    else problems.push(unknownField(subject, key));
  }
  for (const [{ hint }, fields] of hinted) {
    const what = fields.length > 1 ? 'are not fields' : 'is not a field';
    const message = `${enumerate(fields.map(quote), 'and')} ${what} of ${withArticle(noun)} in ${versionName(version)}.`;
    problems.push({
      code: 'unknown-field',
      path: [...path, fields[0]!],
      atKey: true,
      message,
      hint,
      covers: fields.slice(1),
    });
  }
  const replaced = [...hinted.keys()].flatMap(({ replaces = [] }) => replaces);
  // A response under a wrong status code is still a response.
  if (keys.length && noun === 'responses object') replaced.push('default');
  return { problems, replaced };
}

/** `choices` are the fields of which one is needed. */
export function missingField(
  { path, noun, value }: Pick<Subject, 'path' | 'noun' | 'value'>,
  choices: string[],
): SpecProblem {
  const report = (message: string, hint?: string): SpecProblem => ({
    code: 'missing-field',
    fields: choices,
    path,
    atKey: true,
    message,
    hint,
  });
  if (noun === 'responses object') return report('An operation needs at least one response.');
  if (choices[0] === 'required' && value.in === 'path') return report('A path parameter must have required: true.');
  const name = typeof value.name === 'string' ? ` ${quote(value.name)}` : '';
  const needed = choices.length > 1 ? 'one of' : 'the field';
  return report(`The ${noun}${name} needs ${needed} ${enumerate(choices.map(quote), 'or')}.`);
}

export function conflictingFields({ path, noun }: Pick<Subject, 'path' | 'noun'>, fields: string[]): SpecProblem {
  const message = `The ${noun} cannot have both ${enumerate(fields.map(quote), 'and')}.`;
  return {
    code: 'conflicting-fields',
    fields,
    path: [...path, fields.at(-1)!],
    atKey: true,
    message,
    hint: 'Remove one of them.',
  };
}
