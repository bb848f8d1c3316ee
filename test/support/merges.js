// Edits to a spec as two branches would make them, and what real git says about the generated files.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Runs git in a new folder that has the texts as files. */
function git(texts, ...args) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'merge-'));
  for (const [name, text] of Object.entries(texts)) fs.writeFileSync(path.join(cwd, name), text);
  const result = spawnSync('git', [...args, ...Object.keys(texts)], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  fs.rmSync(cwd, { recursive: true });
  if (result.error) throw result.error;
  if (result.stderr) throw new Error(result.stderr);
  return result;
}

/** The merged text, or `null` for a conflict. A file that does not exist is `undefined`. */
export function mergeTexts(base, ours, theirs) {
  if (ours === base || ours === theirs) return theirs;
  if (theirs === base) return ours;
  const { status, stdout } = git({ ours: ours ?? '', base: base ?? '', theirs: theirs ?? '' }, 'merge-file', '-p');
  return status === 0 ? stdout : null;
}

/** The lines that git shows as added or removed. */
export function changedLines(before = '', after = '') {
  if (before === after) return [];
  const { stdout } = git({ before, after }, 'diff', '--no-index', '--no-color', '--no-ext-diff', '--unified=0');
  const hunks = stdout.slice(stdout.indexOf('\n@@'));
  return hunks.split('\n').filter((line) => /^[+-]/.test(line));
}

/** A copy of an object with an entry after the one at an index. */
function withEntry(object, index, key, value) {
  return Object.fromEntries(Object.entries(object).toSpliced(index + 1, 0, [key, value]));
}

const FIELDS = [
  { type: 'string' },
  { type: 'string', format: 'date-time', readOnly: true },
  { type: 'array', items: { type: 'integer', format: 'int64' } },
  { type: 'object', properties: { at: { type: 'string', format: 'date-time' } } },
];

const modelsOf = (spec) => Object.values(spec.components.schemas);
const objectsOf = (spec) => modelsOf(spec).filter((model) => model.properties);
const operationsOf = (spec) =>
  Object.values(spec.paths).flatMap((item) => Object.values(item).filter((one) => one.responses));
const enumsIn = (model) =>
  [model, ...Object.values(model.properties ?? {})].filter((schema) => schema.enum && schema.type === 'string');
const at = (list, place) => list[place % list.length];

/** Each changes a spec. `place` chooses where, and `word` is new to it. */
export const EDITS = {
  field(spec, place, word) {
    at(objectsOf(spec), place).properties[word] = structuredClone(at(FIELDS, place));
  },
  'enum value'(spec, place, word) {
    at(modelsOf(spec).flatMap(enumsIn), place).enum.push(word);
  },
  parameter(spec, place, word) {
    const operation = at(operationsOf(spec), place);
    operation.parameters = [...(operation.parameters ?? []), { name: word, in: 'query', schema: { type: 'string' } }];
  },
  model(spec, place, word) {
    const { schemas } = spec.components;
    const model = { type: 'object', properties: { since: { type: 'string', format: 'date-time' } } };
    at(objectsOf(spec), place).properties[word] = { $ref: `#/components/schemas/${word}` };
    spec.components.schemas = withEntry(schemas, place % Object.keys(schemas).length, word, model);
  },
  operation(spec, place, word) {
    const index = place % Object.keys(spec.paths).length;
    const { tags } = Object.values(Object.values(spec.paths)[index]).findLast((one) => one.responses);
    const schema = { type: 'object', properties: { [word]: { type: 'string' } } };
    const responses = { 200: { description: 'ok', content: { 'application/json': { schema } } } };
    spec.paths = withEntry(spec.paths, index, `/${word}`, { get: { operationId: word, tags, responses } });
  },
};

export function edited(spec, kind, place, word) {
  const copy = structuredClone(spec);
  EDITS[kind](copy, place, word);
  return copy;
}
