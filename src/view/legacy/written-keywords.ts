// gulp-swagger's variables are keywords copied out of a schema as they are written, and must keep their bytes.
import { asArray, asObject, asStrings, type Json, type JsonObject } from '../../json/value.js';
import type { Models, Schema } from '../../model/api.js';
import { partsOf } from '../../schemas/parts.js';
import { isOnlyNull, namedTypes } from '../../types/composition.js';
import { impliedType } from '../../types/json-types.js';

export function propertiesOf(parts: JsonObject[]): { name: string; schema: Schema; required: boolean }[] {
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

/** The type other than null that the most specific part gives. */
export function mainType(parts: JsonObject[]): string | undefined {
  const types = namedTypes(parts.findLast((part) => part.type !== undefined) ?? {});
  if (!types) return impliedType(parts);
  return types.find((type) => type !== 'null') ?? types[0];
}

/** The same as `partsOf`, but a choice between null and one other schema counts as that schema. */
export function partsBesideNull(schema: Json | undefined, models: Models): JsonObject[] {
  const parts = partsOf(schema, models);
  const chosen = parts.flatMap((part) => {
    const choices = asArray(part.oneOf ?? part.anyOf).filter((choice) => !isOnlyNull(choice));
    return choices.length === 1 ? partsOf(choices[0], models) : [];
  });
  return [...chosen, ...parts];
}
