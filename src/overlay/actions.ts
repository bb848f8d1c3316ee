// https://spec.openapis.org/overlay/v1.1.0
import { fieldProblems, FLAG, OBJECT, type Expectation } from '../diagnostics/fields.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, Halt, isError, warning, type Problem } from '../diagnostics/problem.js';
import { describeValue, quote } from '../diagnostics/wording.js';
import { asArray, asObject, filterKeys, isObject, type Json, type JsonObject } from '../json/value.js';
import type { NodePosition, Source } from '../spec/source.js';
import type { Query, QueryCompiler } from './query.js';

export interface Action {
  at: (...keys: string[]) => NodePosition;
  target: Query;
  remove: boolean;
  update: Json | undefined;
  copy: Query | undefined;
  /** Whether a list in `update` is one entry of a list that is the target, as in 1.0. From 1.1 on, the two are joined. */
  appendsWhole: boolean;
}

const TEXT: Expectation = ['a string', (value) => typeof value === 'string'];

const OVERLAY_FIELDS: Record<string, Expectation> = {
  // YAML reads `1.0` as the number 1.
  overlay: [
    'the version 1.0.0 or 1.1.0',
    (value) => typeof value !== 'object' && /^1(\.[01](\.\d+)?)?$/.test(String(value)),
  ],
  info: OBJECT,
  extends: TEXT,
  actions: ['a list of at least one action', (value) => asArray(value).length > 0],
};

const ACTION_FIELDS: Record<string, Expectation> = {
  target: TEXT,
  description: TEXT,
  update: ['a value', () => true],
  copy: TEXT,
  remove: FLAG,
};

/** An extension is no mistake in itself, so it is named only where the field that it resembles is missing. */
function extensionHint(value: JsonObject, names: string[]): string | undefined {
  for (const key of Object.keys(value)) {
    if (!key.startsWith('x-')) continue;
    const name = key.slice('x-'.length);
    const hint = names.includes(name) ? `Did you mean ${quote(name)}?` : didYouMean(name, names);
    if (hint) return `${quote(key)} is an extension, and has no effect. ${hint}`;
  }
  return undefined;
}

function checkFields(
  at: NodePosition,
  value: Json,
  noun: string,
  fields: Record<string, Expectation>,
  required: string[],
): Problem[] {
  if (!isObject(value)) return [error('invalid-overlay', at, `An ${noun} is an object, not ${describeValue(value)}.`)];
  const withoutExtensions = filterKeys(value, (key) => !key.startsWith('x-'));
  const problems = fieldProblems(withoutExtensions, fields, {
    code: 'invalid-overlay',
    locate: (key) => ({ source: at.source, path: [...at.path, key] }),
    unknownMessage: (key) => `${key} is not a field of an ${noun}.`,
    knownFieldsHint: (names) => `Its fields are ${names}.`,
  });
  for (const name of required) {
    // A misspelt field has been reported above, but an extension has not.
    const isMisspelt = Object.keys(withoutExtensions).some((key) => didYouMean(key, [name]));
    if (name in value || isMisspelt) continue;
    const message = `The ${noun} needs the field ${quote(name)}.`;
    problems.push(error('invalid-overlay', at, message, extensionHint(value, [name])));
  }
  return problems;
}

/** The actions of an overlay. It halts with all that is wrong with them. */
export function readActions(source: Source, compile: QueryCompiler, warnings: Problem[]): Action[] {
  const overlay = asObject(source.value);
  const root = { source, path: [] };
  if (isObject(source.value) && ('openapi' in overlay || 'swagger' in overlay))
    throw new Halt(
      error('invalid-overlay', root, 'This is a spec, not an overlay.', 'An overlay starts with overlay: 1.1.0.'),
    );
  const problems = checkFields(root, source.value!, 'overlay', OVERLAY_FIELDS, ['overlay', 'actions']);
  if (!problems.length && !overlay.info)
    warnings.push(warning('invalid-overlay', root, 'The overlay has no "info", which other tools require.'));
  const appendsWhole = typeof overlay.overlay !== 'object' && !String(overlay.overlay).startsWith('1.1');

  const actions: Action[] = [];
  for (const [index, written] of asArray(overlay.actions).entries()) {
    const at = (...keys: string[]): NodePosition => ({ source, path: ['actions', String(index), ...keys] });
    const found = checkFields(at(), written, 'action', ACTION_FIELDS, ['target']);
    problems.push(...found);
    if (found.length || !isObject(written)) continue;
    const { target, remove, update, copy } = written;
    if (update !== undefined && copy !== undefined && !remove)
      problems.push(
        error('invalid-overlay', at('copy'), 'An action cannot have both "update" and "copy".', 'Make it two actions.'),
      );
    const hint = extensionHint(written, ['update', 'copy', 'remove']);
    if (hint && update === undefined && copy === undefined && remove === undefined)
      warnings.push(warning('invalid-overlay', at(), 'This action changes nothing.', hint));
    const query = compile(target as string, at('target'), problems);
    const original = typeof copy === 'string' ? compile(copy, at('copy'), problems) : undefined;
    if (query) actions.push({ at, target: query, remove: remove === true, update, copy: original, appendsWhole });
  }
  if (problems.some(isError)) throw new Halt(problems);
  return actions;
}
