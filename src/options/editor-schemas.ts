// The JSON Schemas that the build writes into schemas/. The program itself does not include this module.
import { isObject, mapChildren, type Json, type JsonObject } from '../json/value.js';
import { manifestSchema } from '../render/packs/manifest.js';
import { configSchema } from './config.js';

/** Each part that has a title is written once, under `definitions`. */
function toDocument(description: string, schema: JsonObject): JsonObject {
  const definitions: JsonObject = {};
  function shorten(part: Json): Json {
    const short = mapChildren(part, shorten);
    if (!isObject(part) || typeof part.title !== 'string') return short;
    definitions[part.title] = short;
    return { $ref: `#/definitions/${part.title}` };
  }
  const body = mapChildren(schema, shorten);
  // Draft 7 is the latest that the usual editors all read.
  return { $schema: 'http://json-schema.org/draft-07/schema#', description, ...body, definitions };
}

/** By the names of their files. */
export function editorSchemas(): Record<string, JsonObject> {
  return {
    'pack.schema.json': toDocument('The pack.yaml of a pack for gulp-openapi-compiler.', manifestSchema()),
    'config.schema.json': toDocument('A config of gulp-openapi-compiler: one build, or a list.', configSchema()),
  };
}
