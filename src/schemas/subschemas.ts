import { isObject, mapChildren, type Json, type JsonObject } from '../json/value.js';
import { SCHEMA_LIST_KEYWORDS, SCHEMA_MAP_KEYWORDS, SUBSCHEMA_KEYWORDS } from '../spec/grammar.js';

const SINGLE = new Set(SUBSCHEMA_KEYWORDS);
const MANY = new Set([...SCHEMA_LIST_KEYWORDS, ...SCHEMA_MAP_KEYWORDS]);

/** Keywords whose subschemas describe the very value that their parent describes. */
export const IN_PLACE = new Set(['allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependentSchemas', 'dependencies']);

/** Maps the schemas directly inside a schema, and returns the schema itself if none of them changed. */
export function mapSubschemas(schema: JsonObject, map: (subschema: Json, keyword: string) => Json): JsonObject {
  return mapChildren(schema, (value, keyword) => {
    if (typeof value !== 'object') return value;
    if (SINGLE.has(keyword) && isObject(value)) return map(value, keyword);
    // A list under `dependencies` holds names.
    const mapItem = (item: Json): Json =>
      keyword === 'dependencies' && Array.isArray(item) ? item : map(item, keyword);
    return SINGLE.has(keyword) || MANY.has(keyword) ? mapChildren(value, mapItem) : value;
  });
}

/** Calls `visit` for the schemas directly inside a schema, local definitions aside. */
export function forEachSubschema(schema: JsonObject, visit: (subschema: Json, keyword: string) => void): void {
  for (const keyword in schema) {
    const value = schema[keyword];
    if (typeof value !== 'object' || !value || keyword === '$defs' || keyword === 'definitions') continue;
    if (SINGLE.has(keyword) && isObject(value)) visit(value, keyword);
    else if (MANY.has(keyword) || SINGLE.has(keyword)) {
      const inner = Object.values(value);
      for (let index = 0; index < inner.length; index++) visit(inner[index]!, keyword);
    }
  }
}

/** Calls `visit` for a schema and for all that are written inside it. */
export function visitSchemas(schema: Json | undefined, visit: (schema: JsonObject) => void): void {
  if (!isObject(schema)) return;
  visit(schema);
  forEachSubschema(schema, (inner) => visitSchemas(inner, visit));
}
