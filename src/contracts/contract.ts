import { portablePattern } from '../runtime/values/patterns.js';
import { asObject, filterKeys, isObject, mapChildren, type Json, type JsonObject } from '../json/value.js';
import { isAnnotation } from '../spec/grammar.js';
import type { Content, Operation } from '../model/api.js';
import { essenceOf, isStream, wholeSchema } from '../model/media-types.js';
import type { Contract, OperationSchemas } from '../runtime/validation/schemas.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Direction } from '../schemas/parts.js';
import { SharedSchemas } from '../schemas/schema-set.js';
import { mapSubschemas } from '../schemas/subschemas.js';
import type { ApiTypes } from '../types/api-types.js';
import { discriminatorRewriter } from '../types/dispatch.js';
import { eventDataOf, eventSchemaOf, streamItemOf } from '../types/streams.js';
import { argumentKeys } from '../naming/argument-keys.js';

const NUMERIC_KEYWORDS = ['const', 'enum', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];

const spellIntegers = (value: Json): Json =>
  typeof value === 'bigint' ? { $integer: String(value) } : mapChildren(value, spellIntegers);

/** `JSON.parse` rounds large integers, so the keywords that hold one are written a second time, with all digits. */
function exactKeywords(schema: JsonObject): string | undefined {
  const entries = NUMERIC_KEYWORDS.flatMap((keyword): [string, Json][] => {
    const spelt = spellIntegers(schema[keyword] ?? null);
    return Object.is(spelt, schema[keyword] ?? null) ? [] : [[keyword, spelt]];
  });
  return entries.length ? JSON.stringify(Object.fromEntries(entries)) : undefined;
}

/** A pattern that JavaScript cannot run gives way to one that admits any key, so that no valid key is refused. */
function withPortableKeys(patternProperties: JsonObject): JsonObject {
  const entries = Object.entries(patternProperties).map(([pattern, schema]): [string, Json] => {
    const portable = portablePattern(pattern);
    return portable === undefined ? ['', {}] : [portable, schema];
  });
  return Object.fromEntries(entries);
}

/** Only what constrains, since this ships inside a client. A pattern that JavaScript cannot run is dropped. */
function essentials(schema: Json, flags: string[]): Json {
  if (!isObject(schema)) return schema;
  const kept = filterKeys(schema, (key) => {
    if (flags.includes(key)) return schema[key] === true;
    return !isAnnotation(key) && !['discriminator', 'contentSchema', 'id', 'pattern'].includes(key);
  });
  const pattern = typeof schema.pattern === 'string' ? portablePattern(schema.pattern) : undefined;
  if (pattern !== undefined) kept.pattern = pattern;
  // Ejected runtimes read the contract too, and their library can hang on this format.
  if (kept.format === 'url') {
    delete kept.format;
    kept['x-format'] = 'url';
  }
  const exact = exactKeywords(kept);
  if (exact) kept['x-exact'] = exact;
  if (kept.patternProperties) kept.patternProperties = withPortableKeys(asObject(kept.patternProperties));
  return mapSubschemas(kept, (inner) => essentials(inner, flags));
}

/** What a client hands out for a reply: of a stream, one item. */
function replySchema(content: Content, types: ApiTypes): Json | undefined {
  if (!isStream(content.mediaType)) return wholeSchema(content);
  if (essenceOf(content.mediaType) !== 'text/event-stream') return streamItemOf(content, types)?.schema;
  const data = eventDataOf(content, types)?.schema;
  return data === undefined ? eventSchemaOf(content, types) : { properties: { data } };
}

/** What a client takes as a body: of a stream, the list of its items, although the spec may describe only one. */
function requestSchema(content: Content, types: ApiTypes): Json | undefined {
  const whole = wholeSchema(content);
  if (!isStream(content.mediaType) || whole === undefined || types.resolve(types.of(whole)).kind === 'array')
    return whole;
  const items = replySchema(content, types);
  return items === undefined ? whole : { items };
}

/**
 * The schemas that a client or a mock checks messages against, in JSON Schema 2020-12 with shared models. `flags` are
 * the annotations to keep where they are true.
 */
export function buildContract(
  { api, types, schemaSettings }: CompiledApi,
  directions: Direction[] = ['request', 'response'],
  flags: string[] = [],
): Contract {
  const shared = new SharedSchemas({
    ...schemaSettings,
    dialect: '2020-12',
    rewrite: discriminatorRewriter(types, api.models),
  });
  const records: JsonObject[] = [];

  function compileAll(entries: [string, Json | undefined][], direction: Direction): Record<string, object> {
    const record = Object.fromEntries(entries.map(([key, schema]) => [key, shared.add(schema ?? {}, direction)]));
    records.push(record);
    return record;
  }

  function compileContents(contents: Content[], direction: Direction): Record<string, object> {
    const schemaOf = direction === 'request' ? requestSchema : replySchema;
    const entries = contents.map((content): [string, Json | undefined] => [
      content.mediaType,
      schemaOf(content, types),
    ]);
    return compileAll(entries, direction);
  }

  function compileOperation(operation: Operation): OperationSchemas {
    const { body, responses } = operation;
    const schemas: OperationSchemas = {};
    const parameters = [...argumentKeys(operation)].map(([{ schema }, key]): [string, Json] => [key, schema]);
    if (parameters.length) schemas.parameters = compileAll(parameters, 'request');
    if (body && !body.fields.length) schemas.body = compileContents(body.contents, 'request');
    if (directions.includes('response')) {
      const byStatus = responses.map(
        ({ status, contents }) => [status, compileContents(contents, 'response')] as const,
      );
      schemas.responses = Object.fromEntries(byStatus);
    }
    return schemas;
  }

  const operations: Contract['operations'] = {};
  for (const operation of api.operations)
    operations[`${operation.method} ${operation.path}`] = compileOperation(operation);

  // The schemas are complete only now, so they are trimmed where they stand.
  const $defs = shared.finish();
  for (const record of [...records, $defs]) {
    for (const [key, schema] of Object.entries(record)) record[key] = essentials(schema, flags);
  }
  return { $defs: $defs as Contract['$defs'], operations };
}
