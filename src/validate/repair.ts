import type { Json, JsonObject } from '../json/value.js';
import type { Kind } from '../spec/grammar.js';
import { copyMarks, type Spec } from '../spec/spec.js';
import { removalOf, type Edit, type ProblemInContext } from './problem-in-context.js';
import { ignore } from './tolerated/mending.js';

/** What to do at and under one path. */
interface EditTree {
  changes: Edit['change'][];
  inner: Map<string, EditTree>;
}

/** The kinds for which a value of the wrong type becomes `{}` instead of being removed. */
const KEEPS_ITS_PLACE = new Set<Kind>([
  'schema',
  'parameter',
  'response',
  'mediaType',
  'header',
  'requestBody',
  'pathItem',
]);

/** Drops what cannot be understood, so that a schema constrains less rather than wrongly. */
export function discard(problem: ProblemInContext): Edit[] {
  const { code, path, key, kind, schemaDepth } = problem;
  if (!path.length) return [];
  // Which of several parameters or media types is the wrong one cannot be told.
  if (code === 'conflicting-parameters' || (code === 'invalid-value' && key === 'content')) return [];
  if (code === 'unknown-field' && schemaDepth !== path.length) return ignore(problem);
  // Within a schema the whole keyword goes, since half of one would mean something else.
  if (schemaDepth !== undefined && schemaDepth < path.length) return [removalOf(path.slice(0, schemaDepth + 1))];
  // An object that lacks something is kept: later stages take what there is.
  if (code === 'missing-field') return [];
  if (code === 'wrong-type' && KEEPS_ITS_PLACE.has(kind)) return [{ path, change: () => ({}) }];
  return [removalOf(path)];
}

/** A copy of an object or a list with its children edited, and without those that an edit removes. */
function editChildren(spec: Spec, value: JsonObject | Json[], edits: EditTree['inner']): Json {
  const kept: [string, Json][] = [];
  for (const [key, child] of Object.entries(value)) {
    const edit = edits.get(key);
    const edited = edit ? apply(spec, child, edit) : child;
    if (edited !== undefined) kept.push([key, edited]);
  }
  return Array.isArray(value) ? kept.map(([, child]) => child) : Object.fromEntries(kept);
}

function apply(spec: Spec, value: Json, { changes, inner }: EditTree): Json | undefined {
  let result: Json | undefined = value;
  if (inner.size && typeof value === 'object' && value) result = editChildren(spec, value, inner);
  for (const change of changes) if (result !== undefined) result = change(result);
  if (typeof result === 'object' && result && result !== value) copyMarks(spec.marks, value, result);
  return result;
}

export function repair(spec: Spec, edits: Edit[]): Spec {
  const root: EditTree = { changes: [], inner: new Map() };
  for (const { path, change } of edits) {
    let tree = root;
    for (const key of path) {
      if (!tree.inner.has(key)) tree.inner.set(key, { changes: [], inner: new Map() });
      tree = tree.inner.get(key)!;
    }
    tree.changes.push(change);
  }
  return edits.length ? spec.withDocument(apply(spec, spec.document, root) as JsonObject) : spec;
}
