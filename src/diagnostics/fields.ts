// Checks an object that a user wrote, such as an overlay's action or a pack.yaml, against a table of its fields.
import { isObject, type Json, type JsonObject } from '../json/value.js';
import { didYouMean } from './near-miss.js';
import { error, type Position, type Problem } from './problem.js';
import { describeValue, enumerate, quote } from './wording.js';

/** `choices` are for the hint. */
export type Expectation = [description: string, test: (value: Json) => boolean, choices?: readonly string[]];

export const FLAG: Expectation = ['true or false', (value) => typeof value === 'boolean'];
export const OBJECT: Expectation = ['an object', isObject];

/** How one kind of file reports its fields. */
export interface FieldReporting {
  code: Problem['code'];
  locate: (key: string) => Position;
  unknownMessage: (quotedKey: string) => string;
  /** For an unknown field that resembles none of the known ones. */
  knownFieldsHint: (names: string) => string;
}

/** An error for each field that is unknown or has a wrong value. It does not look for missing fields. */
export function fieldProblems(
  object: JsonObject,
  fields: Record<string, Expectation>,
  reporting: FieldReporting,
): Problem[] {
  const { code, locate, unknownMessage, knownFieldsHint } = reporting;
  const names = Object.keys(fields);
  const problems: Problem[] = [];
  for (const [key, value] of Object.entries(object)) {
    if (!names.includes(key)) {
      const hint = didYouMean(key, names) ?? knownFieldsHint(enumerate(names, 'and'));
      problems.push(error(code, { ...locate(key), atKey: true }, unknownMessage(quote(key)), hint));
      continue;
    }
    const [description, test, choices] = fields[key]!;
    if (test(value)) continue;
    const message = `${quote(key)} must be ${description}, but it is ${describeValue(value)}.`;
    const hint = choices && typeof value === 'string' ? didYouMean(value, choices) : undefined;
    problems.push(error(code, locate(key), message, hint));
  }
  return problems;
}
