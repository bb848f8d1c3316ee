import { asArray, asObject, asStrings, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Models, Schema } from '../model/api.js';

export type Direction = 'request' | 'response';

/** The flag that keeps a property out of each direction. */
export const ABSENT_FROM = { request: 'readOnly', response: 'writeOnly' } as const;

// Far beyond any real hierarchy; it keeps a generated chain of thousands from taking quadratic time.
const MOST_PARTS = 500;

/** A schema and all that holds together with it through `$ref` and `allOf`, the most general first. */
export function partsOf(schema: Json | undefined, models: Models): JsonObject[] {
  if (!isObject(schema)) return [];
  if (schema.$ref === undefined && schema.allOf === undefined) return [schema];
  const seen = new Set<JsonObject>();
  const parts: JsonObject[] = [];
  const collect = (part: Json | undefined): void => {
    if (!isObject(part) || seen.has(part) || seen.size >= MOST_PARTS) return;
    seen.add(part);
    collect(models.targetOf(part)?.schema);
    asArray(part.allOf).forEach(collect);
    parts.push(part);
  };
  collect(schema);
  return parts;
}

/** A keyword's value in the most specific part that has it. */
export function keywordOf(parts: JsonObject[], keyword: string): Json | undefined {
  return parts.findLast((part) => part[keyword] !== undefined)?.[keyword];
}

export function isFlagged(schema: Json | undefined, flag: string, models: Models): boolean {
  if (!isObject(schema)) return false;
  const isAlone = schema.$ref === undefined && schema.allOf === undefined;
  return (isAlone ? schema[flag] : keywordOf(partsOf(schema, models), flag)) === true;
}

export interface Property {
  name: string;
  /** Where several parts declare the property, all of their schemas hold. */
  schema: Schema;
  required: boolean;
}

export function propertiesOf(parts: JsonObject[]): Property[] {
  const required = new Set(parts.flatMap((part) => asStrings(part.required)));
  const schemas = new Map<string, Json[]>();
  for (const part of parts) {
    for (const [name, schema] of Object.entries(asObject(part.properties)))
      schemas.set(name, [...(schemas.get(name) ?? []), schema]);
  }
  return [...schemas].map(([name, all]) => ({
    name,
    schema: all.length > 1 ? { allOf: all } : (all[0] as Schema),
    required: required.has(name),
  }));
}

const OBJECT_KEYWORDS = ['properties', 'additionalProperties', 'patternProperties', 'required'];

/** The types that one schema names, or else the one that its keywords suggest. */
export function ownTypes(schema: JsonObject): string[] {
  if (typeof schema.type === 'string') return [schema.type];
  if (Array.isArray(schema.type)) return asStrings(schema.type);
  for (const keyword of OBJECT_KEYWORDS) if (schema[keyword] !== undefined) return ['object'];
  return schema.items !== undefined || schema.prefixItems !== undefined ? ['array'] : [];
}

/** The type other than null that the most specific part gives. */
export function mainType(parts: JsonObject[]): string | undefined {
  const typed = parts.findLast((part) => part.type !== undefined) ?? parts.findLast((part) => ownTypes(part).length);
  const types = typed ? ownTypes(typed) : [];
  return types.find((type) => type !== 'null') ?? types[0];
}

/** The only values that one schema allows, if it lists them. */
export function listedValues(schema: JsonObject): Json[] | undefined {
  return schema.const !== undefined ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : undefined;
}

export function valuesOf(parts: JsonObject[]): Json[] | undefined {
  return parts.map(listedValues).findLast((values) => values);
}

export function choicesOf(schema: JsonObject): Json[] {
  return asArray(schema.oneOf ?? schema.anyOf);
}

export function isOnlyNull(schema: Json): boolean {
  const values = listedValues(asObject(schema));
  return values ? values.every((value) => value === null) : ownTypes(asObject(schema)).join() === 'null';
}

/** The same as `partsOf`, but a choice between null and one other schema counts as that schema. */
export function partsBesideNull(schema: Json | undefined, models: Models): JsonObject[] {
  const parts = partsOf(schema, models);
  const others = parts.map((part) => choicesOf(part).filter((choice) => !isOnlyNull(choice)));
  return [...others.flatMap((choices) => (choices.length === 1 ? partsOf(choices[0], models) : [])), ...parts];
}

/** Whether a schema stands for bytes rather than for text. */
export function isBinary(schema: JsonObject): boolean {
  if (schema.type === 'file' || schema.format === 'binary') return true;
  const { contentMediaType, contentEncoding } = schema;
  return (
    typeof contentMediaType === 'string' &&
    contentEncoding === undefined &&
    !/^text\/|json|xml|jwt/i.test(contentMediaType)
  );
}
