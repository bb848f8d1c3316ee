import { warning, type Problem } from '../diagnostics/problem.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { asArray, filterKeys, hasOneKey, isObject, type Json, type JsonObject } from '../json/value.js';
import { isAnnotation, type Kind } from './grammar.js';
import type { NodePosition } from './source.js';
import { hasFullJsonSchema, versionName, type Version } from './version.js';

/** A reference without the fields beside it that its version ignores, and a warning if there were any. */
export function dropIgnoredSiblings(
  node: JsonObject,
  kind: Kind,
  version: Version,
  at: () => NodePosition,
  problems: Problem[],
): JsonObject {
  if (hasOneKey(node)) return node;
  if (kind === 'pathItem' || kind === 'extension' || (kind === 'schema' && hasFullJsonSchema(version))) return node;
  const isKept = (key: string): boolean =>
    key === '$ref' || (kind === 'schema' ? isAnnotation(key) : /^(description$|summary$|x-)/.test(key));
  const ignored = Object.keys(node).filter((key) => !isKept(key));
  if (!ignored.length) return node;

  const { source, path } = at();
  const verb = ignored.length > 1 ? 'are' : 'is';
  const message = `${enumerate(ignored.map(quote), 'and')} beside "$ref" ${verb} ignored in ${versionName(version)}.`;
  const hint =
    kind === 'schema'
      ? 'To apply both, move the reference into allOf: [{ $ref: … }].'
      : 'Change the target, or write this one out in full.';
  problems.push(
    warning('ignored-beside-reference', { source, path: [...path, ignored[0]!], atKey: true }, message, hint),
  );
  return filterKeys(node, isKept);
}

/** A target as it stands in place of a reference. Constraints beside a schema's apply too; other fields override. */
export function inPlaceOf(reference: JsonObject, target: Json, isSchema: boolean): Json {
  if (hasOneKey(reference)) return target;
  const siblings = filterKeys(reference, (key) => key !== '$ref');
  if (isSchema) {
    const canMerge = isObject(target) && Object.keys(siblings).every(isAnnotation);
    if (!canMerge) return { ...siblings, allOf: [...asArray(siblings.allOf), target] };
  }
  // The siblings are spread twice, so that they come first and also win.
  return isObject(target) ? { ...siblings, ...target, ...siblings } : target;
}
