import type { Path } from '../json/pointer.js';
import { childOf, isObject, setOwn, type Json, type JsonObject } from '../json/value.js';
import { childKind, itemKind, type Kind } from '../load/grammar.js';
import { passMarks, type Spec } from '../load/spec.js';
import type { Mistake } from './mistake.js';

/** What to do at and under one path. */
interface Edit {
  action?: 'remove' | 'empty';
  inner: Map<string, Edit>;
}

const KEEPS_ITS_PLACE = new Set<Kind>([
  'schema',
  'parameter',
  'response',
  'mediaType',
  'header',
  'requestBody',
  'pathItem',
]);

/** The part that has to go: within a schema the whole keyword, since half of one would mean something else. */
function editFor(document: JsonObject, { code, path }: Mistake): [Path, Edit['action']] {
  let [kind, value]: [Kind, Json | undefined] = ['root', document];
  let schemaDepth: number | undefined;
  for (const [index, key] of path.entries()) {
    kind = Array.isArray(value) ? itemKind(kind) : childKind(kind, key);
    value = childOf(value, key);
    if (kind === 'schema') schemaDepth = index + 1;
  }
  if (code === 'duplicate-item' || (code === 'unknown-field' && schemaDepth !== path.length)) return [path, 'remove'];
  if (schemaDepth !== undefined && schemaDepth < path.length) return [path.slice(0, schemaDepth + 1), 'remove'];
  // An object that lacks something is kept: later stages take what there is.
  if (code === 'missing-field') return [path, undefined];
  return [path, KEEPS_ITS_PLACE.has(kind) && code === 'wrong-type' ? 'empty' : 'remove'];
}

function apply(spec: Spec, value: Json, { inner }: Edit): Json {
  if (!inner.size || typeof value !== 'object' || !value) return value;
  const edited = Object.entries(value).flatMap(([key, child]): [string, Json][] => {
    const edit = inner.get(key);
    if (edit?.action === 'remove') return [];
    return [[key, edit?.action === 'empty' ? {} : edit ? apply(spec, child, edit) : child]];
  });
  const copy = isObject(value) ? {} : edited.map(([, child]) => child);
  if (isObject(copy)) for (const [key, child] of edited) setOwn(copy, key, child);
  passMarks(spec.marks, value, copy);
  return copy;
}

/** The spec without what could not be understood, so that a schema constrains less rather than wrongly. */
export function repair(spec: Spec, mistakes: Mistake[]): Spec {
  const root: Edit = { inner: new Map() };
  for (const mistake of mistakes) {
    // Which of several parameters or media types is the wrong one cannot be told.
    if (
      mistake.code === 'conflicting-parameters' ||
      (mistake.code === 'invalid-value' && mistake.path.at(-1) === 'content')
    )
      continue;
    const [path, action] = editFor(spec.document, mistake);
    const others = (mistake.covers ?? []).map((key) => [...path.slice(0, -1), key]);
    for (const target of action && path.length ? [path, ...others] : []) {
      let edit = root;
      for (const key of target) {
        if (!edit.inner.has(key)) edit.inner.set(key, { inner: new Map() });
        edit = edit.inner.get(key)!;
      }
      edit.action = action;
    }
  }
  return root.inner.size ? spec.withDocument(apply(spec, spec.document, root) as JsonObject) : spec;
}
