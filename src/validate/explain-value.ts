// Mistakes in one value as a whole, apart from its fields and items.
import { didYouMean } from '../diagnostics/near-miss.js';
import { count, describeType, describeValue, enumerate, quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';
import { stringify } from '../json/stringify.js';
import { isNumeric, isObject, type Json } from '../json/value.js';
import type { Version } from '../spec/version.js';
import { typeHint, valueHint } from './version-hints.js';
import { subjectAt, type SpecProblem } from './spec-problem.js';
import { matches, type Rule } from './official.js';

const PATTERN_MEANINGS: [pattern: RegExp, meaning: string][] = [
  [/^\^3/, 'a full version such as 3.0.3 or 3.1.0'],
  [/^\^\/$/, 'a path that starts with "/"'],
  [/^\^\[\^\{\}\/ :/, 'a host name with an optional port, without a scheme or a path'],
  [/^\^\[\^\{\}\]/, 'a name without braces'],
  [/^\^\[Bb\]/, '"bearer" when there is a "bearerFormat"'],
  [/^\^\[\^#\]/, 'a URL without a fragment'],
  [/^\^\[0-9A-Za-z!#/, 'an HTTP token, without spaces, brackets or separators'],
];

export function wrongType(version: Version, path: Path, value: Json, wanted: string[]): SpecProblem {
  const message = `${subjectAt(path)} must be ${enumerate(wanted.flatMap(describeType), 'or')}, but it is ${describeValue(value)}.`;
  return { code: 'wrong-type', path, message, wanted, hint: typeHint(version, path.at(-1), value, wanted) };
}

function showValue(value: Json): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'object' && value !== null) return describeValue(value);
  return stringify(value);
}

function notAllowedHint(version: Version, path: Path, value: Json, allowed: Json[]): string | undefined {
  const names = allowed.filter((item) => typeof item === 'string');
  if (value === null && names.includes('null')) return 'Put quotes around "null".';
  if (typeof value !== 'string') return undefined;
  return valueHint(version, path.at(-1), value) ?? didYouMean(value, names);
}

export function notAllowed(version: Version, path: Path, value: Json, allowed: Json[]): SpecProblem {
  const options = enumerate(allowed.map(showValue), 'or');
  return {
    code: 'invalid-value',
    path,
    message: `${subjectAt(path)} cannot be ${showValue(value)} here; it must be ${options}.`,
    hint: notAllowedHint(version, path, value, allowed),
  };
}

/** A text that is the same for equal values, whatever the order of their keys. */
function canonical(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return stringify(value);
  const keys = Object.keys(value).sort();
  const fields = keys.map((key) => `${stringify(key)}:${canonical(value[key]!)}`);
  return `{${fields.join()}}`;
}

function repeatedItems(path: Path, items: Json[]): SpecProblem[] {
  const seen = new Set<string>();
  const problems: SpecProblem[] = [];
  for (const [index, item] of items.entries()) {
    const text = canonical(item);
    if (seen.has(text)) {
      const what = typeof item === 'object' && item ? 'this item' : describeValue(item);
      const message = `${subjectAt(path)} lists ${what} twice.`;
      problems.push({ code: 'duplicate-item', path: [...path, String(index)], message, hint: 'Remove one of them.' });
    }
    seen.add(text);
  }
  return problems;
}

/** Checks a value that has the right type. */
export function explainValue(version: Version, path: Path, value: Json, rule: Rule): SpecProblem[] {
  const invalid = (complaint: string, hint?: string): SpecProblem[] => [
    { code: 'invalid-value', path, message: `${subjectAt(path)} ${complaint}.`, hint },
  ];
  const allowed = rule.enum ?? (rule.const === undefined ? undefined : [rule.const]);
  if (allowed && !allowed.includes(value)) return [notAllowed(version, path, value, allowed)];

  const { pattern, minimum, exclusiveMinimum, minItems = 0, minProperties = 0, maxProperties = Infinity } = rule;
  if (typeof value === 'string' && pattern && !matches(pattern, value)) {
    const meaning = PATTERN_MEANINGS.find(([known]) => known.test(pattern))?.[1] ?? `a match for ${pattern}`;
    const isKey = value === path.at(-1);
    return invalid(isKey ? `must be ${meaning}` : `must be ${meaning}, but it is ${quote(value)}`);
  }
  if (isNumeric(value)) {
    const above = exclusiveMinimum === true ? minimum : exclusiveMinimum;
    if (typeof above === 'number' && value <= above) return invalid(`must be more than ${above}, but it is ${value}`);
    if (minimum !== undefined && value < minimum) return invalid(`must be at least ${minimum}, but it is ${value}`);
  }
  if (Array.isArray(value)) {
    if (value.length < minItems) return invalid('must not be an empty list', 'Add an item, or remove the field.');
    return rule.uniqueItems ? repeatedItems(path, value) : [];
  }
  if (!isObject(value)) return [];
  const fields = Object.keys(value).length;
  if (fields < minProperties) return invalid('must not be empty');
  if (fields > maxProperties) return invalid(`must have only ${count(maxProperties, 'entry')}, but it has ${fields}`);
  return [];
}
