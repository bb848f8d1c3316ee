import type { Json } from '../../json/value.js';
import { isObject } from '../../json/value.js';
import { resolveUrl, type NodePosition, type Source } from '../../spec/source.js';

/** What references are resolved against at some point in a file. */
export interface Scope {
  source: Source;
  base: string;
}

/** A value in a file. `base` is the one around it, before its own `$id`. */
export interface SourceNode extends Scope, NodePosition {
  value: Json;
}

export function referenceOf(value: Json | undefined): string | undefined {
  return isObject(value) && typeof value.$ref === 'string' ? value.$ref : undefined;
}

/** The base URL inside a value: https://json-schema.org/draft/2020-12/json-schema-core#section-8.2.1 */
export function baseInside(value: Json, base: string): string {
  if (!isObject(value)) return base;
  const id = 'openapi' in value ? value.$self : value.$id;
  if (typeof id !== 'string') return base;
  return resolveUrl(id, base)?.split('#')[0] || base;
}
