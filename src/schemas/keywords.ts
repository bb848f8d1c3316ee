// Rewrites one schema's own keywords from OpenAPI's spelling to JSON Schema's. Subschemas are the translator's.
import {
  asArray,
  asObject,
  filterKeys,
  hasKeys,
  isNumeric,
  isObject,
  type Json,
  type JsonObject,
} from '../json/value.js';
import { isAnnotation } from '../spec/grammar.js';
import type { Dialect } from '../model/api.js';

const without = (schema: JsonObject, ...keys: string[]): JsonObject => filterKeys(schema, (key) => !keys.includes(key));

/** Keywords under which null can fail although `type` admits it. */
const INDIRECT = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const', 'if'];

const CHOICES = ['anyOf', 'oneOf'];

const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

export function isMarkedNullable(schema: JsonObject): boolean {
  return schema.nullable === true || schema['x-nullable'] === true;
}

function saysOnlyNullable(schema: Json): boolean {
  if (!isObject(schema) || !isMarkedNullable(schema)) return false;
  return Object.keys(schema).every((keyword) => keyword === 'nullable' || isAnnotation(keyword));
}

/**
 * The members of a choice without `{nullable: true}`. Alone, that admits any value. Beside other members it is how
 * generators such as Rust's schemars write null, for which OpenAPI 3.0 has no type.
 */
export function withoutNullMarks(members: Json[]): Json[] {
  if (!members.some(saysOnlyNullable) || members.every(saysOnlyNullable)) return members;
  return members.filter((member) => !saysOnlyNullable(member));
}

/** Turns a member `{nullable: true}` into `nullable: true` on the schema that has the choice. */
export function liftNullMarks(written: JsonObject): JsonObject {
  let schema = written;
  for (const keyword of CHOICES) {
    const members = schema[keyword];
    if (!Array.isArray(members)) continue;
    const others = withoutNullMarks(members);
    if (others !== members) schema = { ...schema, [keyword]: others, nullable: true };
  }
  return schema;
}

/** The members of a schema that is only a choice of any of them, or else the schema itself. */
function alternativesIn(schema: JsonObject): Json[] {
  const { anyOf, oneOf } = schema;
  if (Object.keys(schema).length > 1) return [schema];
  if (Array.isArray(anyOf)) return anyOf;
  return Array.isArray(oneOf) && oneOf.length === 1 ? oneOf : [schema];
}

/** Makes a schema that is marked nullable admit null, whatever else it says, since that is what its author means. */
export function admitNull(written: JsonObject): JsonObject {
  if (!isMarkedNullable(written)) return 'nullable' in written ? without(written, 'nullable') : written;
  const schema = without(written, 'nullable', 'x-nullable');
  if (INDIRECT.some((keyword) => keyword in schema)) {
    const constraints = filterKeys(schema, (key) => !isAnnotation(key));
    return { ...filterKeys(schema, isAnnotation), anyOf: [...alternativesIn(constraints), { type: 'null' }] };
  }
  const including = (list: Json[], item: Json): Json[] => (list.includes(item) ? list : [...list, item]);
  if (schema.type !== undefined && schema.type !== 'null') schema.type = including([schema.type].flat(), 'null');
  if (Array.isArray(schema.enum)) schema.enum = including(schema.enum, null);
  return schema;
}

/** Draft 4's words for what later drafts say otherwise. What it has no words for stays, and is ignored there. */
function toDraft4(written: JsonObject): JsonObject {
  let schema = written;
  for (const [exclusive, bound] of BOUNDS) {
    const limit = schema[exclusive];
    const inclusive = schema[bound];
    if (!isNumeric(limit)) continue;
    const isLooser = isNumeric(inclusive) && (bound === 'minimum' ? limit < inclusive : limit > inclusive);
    schema = isLooser ? without(schema, exclusive) : { ...schema, [bound]: limit, [exclusive]: true };
  }
  const { const: only, prefixItems, items, dependentRequired, dependentSchemas } = schema;
  if (only !== undefined) schema = { ...without(schema, 'const'), enum: [only] };
  if (prefixItems !== undefined) {
    schema = { ...without(schema, 'prefixItems'), items: prefixItems };
    if (items !== undefined) schema.additionalItems = items;
  }
  if (!(dependentRequired ?? dependentSchemas)) return schema;
  const dependencies = {
    ...asObject(schema.dependencies),
    ...asObject(dependentRequired),
    ...asObject(dependentSchemas),
  };
  return { ...without(schema, 'dependentRequired', 'dependentSchemas'), dependencies };
}

/** JSON Schema 2020-12's words for what earlier drafts say otherwise. */
function to2020(written: JsonObject): JsonObject {
  let schema = written;
  const { items, additionalItems, dependencies } = schema;
  if (Array.isArray(items)) {
    schema = { ...without(schema, 'items', 'additionalItems'), prefixItems: items };
    if (additionalItems !== undefined) schema.items = additionalItems;
  }
  if (!isObject(dependencies)) return schema;
  schema = without(schema, 'dependencies');
  const lists = filterKeys(dependencies, (name) => Array.isArray(dependencies[name]));
  const schemas = filterKeys(dependencies, (name) => !Array.isArray(dependencies[name]));
  if (hasKeys(lists)) schema.dependentRequired = { ...lists, ...asObject(schema.dependentRequired) };
  if (hasKeys(schemas)) schema.dependentSchemas = { ...schemas, ...asObject(schema.dependentSchemas) };
  return schema;
}

/** Rewrites `exclusiveMinimum: true` and the like, which only draft 4 has, and only beside a bound. */
function translateExclusiveFlags(written: JsonObject, dialect: Dialect): JsonObject {
  let schema = written;
  for (const [exclusive, bound] of BOUNDS) {
    const flag = schema[exclusive];
    const limit = schema[bound];
    if (typeof flag !== 'boolean' || (dialect === 'draft-04' && isNumeric(limit))) continue;
    if (flag && isNumeric(limit)) schema = { ...without(schema, bound), [exclusive]: limit };
    else schema = without(schema, exclusive);
  }
  return schema;
}

/** OpenAPI 3.0 allows these lists to be empty, and JSON Schema does not. */
function withoutEmptyLists(written: JsonObject, dialect: Dialect): JsonObject {
  let schema = written;
  for (const keyword of ['allOf', 'anyOf', 'oneOf', 'required']) {
    if (keyword === 'required' && dialect !== 'draft-04') continue;
    const list = schema[keyword];
    if (list !== undefined && !asArray(list).length) schema = without(schema, keyword);
  }
  return schema;
}

export function translateKeywords(written: JsonObject, dialect: Dialect): JsonObject {
  let schema = liftNullMarks(written);
  if (schema.type === 'file') schema = { ...schema, type: 'string', format: schema.format ?? 'binary' };
  schema = translateExclusiveFlags(schema, dialect);
  schema = dialect === '2020-12' ? to2020(schema) : toDraft4(schema);
  schema = withoutEmptyLists(schema, dialect);

  // What referred to local definitions points at models by now, and the dialect is the same throughout.
  const isLocal = '$defs' in schema || 'definitions' in schema || '$schema' in schema;
  return isLocal ? without(schema, '$defs', 'definitions', '$schema') : schema;
}
