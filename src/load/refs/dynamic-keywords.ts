// What joining leaves in a document for `dynamic-references.ts`. It is plain JSON, so that it outlasts an overlay.
import { decodeLeniently } from '../../json/pointer.js';
import { asArray, asObject, filterKeys, isObject, type Json, type JsonObject } from '../../json/value.js';

/** Stands beside a `$ref` that was written as a `$dynamicRef`, and has the name of the anchor. */
export const DYNAMIC_NAME = '$dynamicName';

/** Starts the key in `$defs` of an anchor that a schema has from the file that it was taken out of. */
export const OUTER_ANCHOR = '$dynamicAnchor:';

/** A schema with a `$ref` to the starting point of its `$dynamicRef`. */
export function withStartingPoint(schema: JsonObject, reference: string): JsonObject {
  const rest = filterKeys(schema, (key) => key !== '$dynamicRef');
  if ('$ref' in rest) return { ...rest, allOf: [...asArray(rest.allOf), { $dynamicRef: reference }] };
  const name = /#([^/]+)$/.exec(reference)?.[1];
  if (!name) return { ...rest, $ref: reference };
  return { ...rest, $ref: reference, [DYNAMIC_NAME]: decodeLeniently(name) };
}

/** A schema that is taken out of its file, with an entry in `$defs` for each dynamic anchor that it leaves behind. */
export function withOuterAnchors(schema: Json, names: string[]): Json {
  if (!names.length || !isObject(schema)) return schema;
  const anchors = names.map((name): [string, Json] => [
    OUTER_ANCHOR + name,
    { $dynamicAnchor: name, $ref: `#${name}` },
  ]);
  return { ...schema, $defs: { ...asObject(schema.$defs), ...Object.fromEntries(anchors) } };
}

export function withoutDynamicKeywords(schema: JsonObject): JsonObject {
  const keys = ['$id', '$anchor', '$dynamicAnchor', DYNAMIC_NAME];
  const plain = filterKeys(schema, (key) => !keys.includes(key));
  if (!Object.keys(asObject(plain.$defs)).some((key) => key.startsWith(OUTER_ANCHOR))) return plain;
  const $defs = filterKeys(asObject(plain.$defs), (key) => !key.startsWith(OUTER_ANCHOR));
  return Object.keys($defs).length ? { ...plain, $defs } : filterKeys(plain, (key) => key !== '$defs');
}
