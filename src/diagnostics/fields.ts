// Checks an object that a user wrote, such as an overlay's action or a pack.yaml, against a table of its fields.
import { asStrings, isObject, type Json, type JsonObject } from '../json/value.js';
import { didYouMean } from './near-miss.js';
import { error, type Position, type Problem } from './problem.js';
import { describeValue, enumerate, quote } from './wording.js';

/** `schema` says the same as `test` in JSON Schema. Its `enum` also gives the hint for a misspelt value. */
export type Expectation = [description: string, test: (value: Json) => boolean, schema?: JsonObject];

/** An expectation in a file for which editors get a JSON Schema. */
export type Field = Required<Expectation>;

export const FLAG: Field = ['true or false', (value) => typeof value === 'boolean', { type: 'boolean' }];
export const OBJECT: Field = ['an object', isObject, { type: 'object' }];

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
    const [description, test, schema] = fields[key]!;
    if (test(value)) continue;
    const message = `${quote(key)} must be ${description}, but it is ${describeValue(value)}.`;
    const hint = typeof value === 'string' ? didYouMean(value, asStrings(schema?.enum)) : undefined;
    problems.push(error(code, locate(key), message, hint));
  }
  return problems;
}
