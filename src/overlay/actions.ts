// https://spec.openapis.org/overlay/v1.1.0
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, Halt, isError, warning, type Problem } from '../diagnostics/problem.js';
import { describeValue, enumerate, quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';
import { asArray, asObject, isObject, type Json, type JsonObject } from '../json/value.js';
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

type Expectation = [description: string, test: (value: Json) => boolean];

const TEXT: Expectation = ['a string', (value) => typeof value === 'string'];

const OVERLAY_FIELDS: Record<string, Expectation> = {
  // YAML reads `1.0` as the number 1.
  overlay: [
    'the version 1.0.0 or 1.1.0',
    (value) => typeof value !== 'object' && /^1(\.[01](\.\d+)?)?$/.test(String(value)),
  ],
  info: ['an object', isObject],
  extends: TEXT,
  actions: ['a list of at least one action', (value) => asArray(value).length > 0],
};

const ACTION_FIELDS: Record<string, Expectation> = {
  target: TEXT,
  description: TEXT,
  update: ['a value', () => true],
  copy: TEXT,
  remove: ['true or false', (value) => typeof value === 'boolean'],
};

/** An extension is no mistake in itself, so it is named only where the field that it resembles is missing. */
function extensionHint(value: JsonObject, names: string[]): string | undefined {
  for (const key of Object.keys(value).filter((key) => key.startsWith('x-'))) {
    const hint = names.includes(key.slice(2))
      ? `Did you mean ${quote(key.slice(2))}?`
      : didYouMean(key.slice(2), names);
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
  const complain = (path: Path, message: string, hint?: string, atKey?: boolean): Problem =>
    error('invalid-overlay', { source: at.source, path: [...at.path, ...path], atKey }, message, hint);
  if (!isObject(value)) return [complain([], `An ${noun} is an object, not ${describeValue(value)}.`)];
  const names = Object.keys(fields);
  const problems = Object.entries(value).flatMap(([key, field]) => {
    if (key.startsWith('x-')) return [];
    if (!names.includes(key)) {
      const hint = didYouMean(key, names) ?? `Its fields are ${enumerate(names, 'and')}.`;
      return [complain([key], `${quote(key)} is not a field of an ${noun}.`, hint, true)];
    }
    const [description, test] = fields[key]!;
    return test(field)
      ? []
      : [complain([key], `${quote(key)} must be ${description}, but it is ${describeValue(field)}.`)];
  });
  // A misspelt field has been reported above, but an extension has not.
  const isMisspelt = (name: string): boolean =>
    Object.keys(value).some((key) => !key.startsWith('x-') && didYouMean(key, [name]));
  const absent = required.filter((name) => !(name in value) && !isMisspelt(name));
  for (const name of absent)
    problems.push(complain([], `The ${noun} needs the field ${quote(name)}.`, extensionHint(value, [name])));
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

  const actions = asArray(overlay.actions).flatMap((written, index): Action[] => {
    const at = (...keys: string[]): NodePosition => ({ source, path: ['actions', String(index), ...keys] });
    const found = checkFields(at(), written, 'action', ACTION_FIELDS, ['target']);
    problems.push(...found);
    if (found.length) return [];
    const { target, remove, update, copy } = written as JsonObject;
    if (update !== undefined && copy !== undefined && !remove)
      problems.push(
        error('invalid-overlay', at('copy'), 'An action cannot have both "update" and "copy".', 'Make it two actions.'),
      );
    const hint = extensionHint(written as JsonObject, ['update', 'copy', 'remove']);
    if (hint && update === undefined && copy === undefined && remove === undefined)
      warnings.push(warning('invalid-overlay', at(), 'This action changes nothing.', hint));
    const query = compile(target as string, at('target'), problems);
    const original = typeof copy === 'string' ? compile(copy, at('copy'), problems) : undefined;
    return query ? [{ at, target: query, remove: remove === true, update, copy: original, appendsWhole }] : [];
  });
  if (problems.some(isError)) throw new Halt(problems);
  return actions;
}
