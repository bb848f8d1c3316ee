// The YAML files that set up a pack, checked field by field.
import { pathToFileURL } from 'node:url';
import { fieldProblems, OBJECT, type Field } from '../../diagnostics/fields.js';
import { error, Halt, isError, type Position, type Problem } from '../../diagnostics/problem.js';
import { describeValue, enumerate } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { asObject, isObject, type Json, type JsonObject } from '../../json/value.js';
import { DEFAULT_LIMITS } from '../../load/limits.js';
import { parseSource } from '../../load/parse/parse.js';
import type { Source } from '../../spec/source.js';
import type { TemplateFiles } from '../template-files.js';

export type Fields = Record<string, Field>;

export const TEXT: Field = [
  'a string that is not empty',
  (value) => typeof value === 'string' && value !== '',
  { type: 'string', minLength: 1 },
];
export const TEXTS: Field = [
  'a list of strings',
  (value) => Array.isArray(value) && value.every(TEXT[1]),
  { type: 'array', items: TEXT[2] },
];

export const oneOf = (choices: readonly string[]): Field => [
  enumerate([...choices], 'or'),
  (value) => choices.includes(value as string),
  { enum: [...choices] },
];

/** Any text, for which an editor offers the usual values. */
export const textSuchAs = (usual: string[]): Field => [TEXT[0], TEXT[1], { anyOf: [{ enum: usual }, TEXT[2]] }];

/** An object whose contents are checked in a later step. `schema` says what that step accepts. */
export const objectOf = (schema: JsonObject): Field => [OBJECT[0], OBJECT[1], schema];

/** Adds the text that an editor shows for a field. */
export function described(description: string, [wanted, test, schema]: Field): Field {
  return [wanted, test, { description, ...schema }];
}

/** What `checkFields` accepts, as a JSON Schema. */
export function schemaOfFields(fields: Fields): JsonObject {
  const properties = Object.fromEntries(Object.entries(fields).map(([name, [, , schema]]) => [name, schema]));
  return { type: 'object', properties, additionalProperties: false };
}

export class SettingsFile {
  readonly problems: Problem[];
  readonly #source: Source;

  constructor(file: string, reader: TemplateFiles) {
    const { text } = reader.read(file, 'the pack');
    this.#source = parseSource({ name: file, url: pathToFileURL(file).href, content: text }, DEFAULT_LIMITS);
    this.problems = this.#source.problems
      .filter(isError)
      .map((problem) => (problem.code === 'not-a-spec' ? { ...problem, code: 'invalid-pack' } : problem));
    this.haltIfWrong();
  }

  get value(): Json {
    return this.#source.value!;
  }

  at = (...path: Path): Position => ({ source: this.#source, path });

  complain(path: Path, message: string, hint?: string): void {
    this.problems.push(error('invalid-pack', this.at(...path), message, hint));
  }

  haltIfWrong(): void {
    if (this.problems.length) throw new Halt(this.problems);
  }

  checkFields(value: Json, fields: Fields, path: Path): JsonObject {
    if (!isObject(value)) this.complain(path, `This must be an object, but it is ${describeValue(value)}.`);
    const object = asObject(value);
    const problems = fieldProblems(object, fields, {
      code: 'invalid-pack',
      locate: (key) => this.at(...path, key),
      unknownMessage: (key) => `There is no field ${key} here.`,
      knownFieldsHint: (names) => `The fields are ${names}.`,
    });
    for (const problem of problems) this.problems.push(problem);
    return object;
  }
}
