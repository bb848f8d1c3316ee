// How an operation is paged: as `codegen.paging` says, or else its extension, or else its names and types.
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, Halt, type Position, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import type { Api, Operation } from '../model/api.js';
import type { FullPagingDescriptor } from '../runtime/client/paging/descriptor.js';
import type { Spec } from '../spec/spec.js';
import type { CompiledApi } from '../types/compiled.js';
import { operationSubjects } from '../naming/renaming.js';
import { messagesOf } from './fields.js';
import { recognisePaging } from './recognition.js';
import { readStatement, StatementError, type PagingStatement } from './statement.js';

/** `false` for no paging at all. A key is an `operationId`, the default name of an operation without one, or `GET /path`. */
export type PagingOptions = false | Record<string, PagingStatement | false | undefined>;

const EXTENSION = 'x-codegen-paging';
const OPTION = 'codegen.paging';

export function pagingOf(operation: Operation, { types, statedPaging }: CompiledApi): FullPagingDescriptor | undefined {
  if (statedPaging?.has(operation)) return statedPaging.get(operation);
  return recognisePaging(operation, messagesOf(operation, types));
}

function positionOf({ path, method }: Operation, spec: Spec, inside: string[]): Position {
  return spec.locate([...spec.pathOfField(['paths', path], method.toLowerCase()), ...inside], true);
}

/** The option's entries by operation. `unfiltered` has those too that `include` and `exclude` drop. */
function matchOption(
  option: Exclude<PagingOptions, false>,
  api: Api,
  unfiltered: () => Api,
  report: (message: string, hint: string | undefined) => void,
): Map<Operation, unknown> {
  const entries = new Map(Object.entries(option).filter(([, statement]) => statement !== undefined));
  if (!entries.size) return new Map();
  const subjects = operationSubjects(api, api.operations);
  let known = subjects.flatMap(({ keys }) => keys);
  if ([...entries.keys()].some((key) => !known.includes(key))) {
    const whole = unfiltered();
    known = [...known, ...operationSubjects(whole, whole.operations).flatMap(({ keys }) => keys)];
  }
  for (const key of entries.keys())
    if (!known.includes(key)) report(`${quote(key)} in ${OPTION} matches no operation.`, didYouMean(key, known));
  const statements = new Map<Operation, unknown>();
  for (const { item, keys } of subjects) {
    const key = keys.find((candidate) => entries.has(candidate));
    if (key !== undefined) statements.set(item, entries.get(key));
  }
  return statements;
}

/** The same API with the paging that is stated for it. A wrong statement ends the run. */
export function withStatedPaging(
  compiled: CompiledApi,
  option: PagingOptions | undefined,
  spec: Spec,
  unfiltered: () => Api,
): CompiledApi {
  const { api, types } = compiled;
  if (option === false) return { ...compiled, statedPaging: new Map(api.operations.map((item) => [item, undefined])) };
  const problems: Problem[] = [];
  const ofOption = matchOption(option ?? {}, api, unfiltered, (message, hint) =>
    problems.push(error('invalid-paging', { source: spec.root }, message, hint)),
  );
  const statedPaging = new Map<Operation, FullPagingDescriptor | undefined>();
  for (const item of api.operations) {
    const isOption = ofOption.has(item);
    const statement = isOption ? ofOption.get(item) : item.source[EXTENSION];
    if (statement === undefined) continue;
    try {
      statedPaging.set(item, statement === false ? undefined : readStatement(statement, item, messagesOf(item, types)));
    } catch (thrown) {
      if (!(thrown instanceof StatementError)) throw thrown;
      const inExtension = thrown.field ? [EXTENSION, thrown.field] : [EXTENSION];
      const at = positionOf(item, spec, isOption ? [] : inExtension);
      const origin = isOption ? OPTION : EXTENSION;
      const name = quote(item.id ?? `${item.method} ${item.path}`);
      problems.push(error('invalid-paging', at, `In ${origin} for ${name}, ${thrown.message}`, thrown.hint));
    }
  }
  if (problems.length) throw new Halt(problems);
  return { ...compiled, statedPaging };
}
