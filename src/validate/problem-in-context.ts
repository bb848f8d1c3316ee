import type { Path } from '../json/pointer.js';
import { asObject, childOf, type Json, type JsonObject } from '../json/value.js';
import { childKind, itemKind, type Kind } from '../spec/grammar.js';
import type { Spec } from '../spec/spec.js';
import type { Version } from '../spec/version.js';
import type { SpecProblem } from './spec-problem.js';

/** A problem with its surroundings in the document. */
export interface ProblemInContext extends SpecProblem {
  version: Version;
  /** The last key of the path. */
  key: string;
  value: Json | undefined;
  kind: Kind;
  /** The object that has the value. It is empty for an item of a list. */
  owner: JsonObject;
  ownerKind: Kind;
  /** How many keys of the path lead to the innermost schema. */
  schemaDepth: number | undefined;
}

export function inContext({ document, version }: Spec, problem: SpecProblem): ProblemInContext {
  let kind: Kind = 'root';
  let ownerKind: Kind = 'root';
  let value: Json | undefined = document;
  let owner: Json | undefined;
  let schemaDepth: number | undefined;
  for (const [index, key] of problem.path.entries()) {
    owner = value;
    ownerKind = kind;
    kind = Array.isArray(value) ? itemKind(kind) : childKind(kind, key);
    value = childOf(value, key);
    if (kind === 'schema') schemaDepth = index + 1;
  }
  const key = problem.path.at(-1) ?? '';
  return { ...problem, version, key, value, kind, owner: asObject(owner), ownerKind, schemaDepth };
}

/** A change to the value at a path, after the changes inside it. `undefined` removes the value. */
export interface Edit {
  path: Path;
  change: (value: Json) => Json | undefined;
}

export const removalOf = (path: Path): Edit => ({ path, change: () => undefined });

/** The keys that one report stands for. */
export const keysOf = ({ key, covers = [] }: ProblemInContext): string[] => [key, ...covers];

export const ownerPathOf = ({ path }: ProblemInContext): Path => path.slice(0, -1);
