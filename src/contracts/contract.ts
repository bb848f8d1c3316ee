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
import { dispatcher } from '../types/dispatch.js';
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
  if (kept.patternProperties) {
    const entries = Object.entries(asObject(kept.patternProperties));
    kept.patternProperties = Object.fromEntries(
      entries.map(([key, value]) => (portablePattern(key) === undefined ? ['', {}] : [portablePattern(key)!, value])),
    );
  }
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
  const shared = new SharedSchemas({ ...schemaSettings, dialect: '2020-12', rewrite: dispatcher(types, api.models) });
  const holders: JsonObject[] = [];
  const compile = (entries: [string, Json | undefined][], direction: Direction): Record<string, object> => {
    const holder = Object.fromEntries(entries.map(([key, schema]) => [key, shared.add(schema ?? {}, direction)]));
    holders.push(holder);
    return holder;
  };
  const schemasOf = (operation: Operation): OperationSchemas => {
    const { body, responses } = operation;
    const parameters = [...argumentKeys(operation)].map(([{ schema }, key]): [string, Json] => [key, schema]);
    const replies = (contents: Content[]): Record<string, object> =>
      compile(
        contents.map((content) => [content.mediaType, replySchema(content, types)]),
        'response',
      );
    return {
      ...(parameters.length > 0 && { parameters: compile(parameters, 'request') }),
      ...(body &&
        !body.fields.length && {
          body: compile(
            body.contents.map((content) => [content.mediaType, requestSchema(content, types)]),
            'request',
          ),
        }),
      ...(directions.includes('response') && {
        responses: Object.fromEntries(responses.map(({ status, contents }) => [status, replies(contents)])),
      }),
    };
  };
  const operations = Object.fromEntries(
    api.operations.map((operation) => [`${operation.method} ${operation.path}`, schemasOf(operation)]),
  );
  const $defs = shared.finish();
  for (const holder of [...holders, $defs]) for (const key in holder) holder[key] = essentials(holder[key]!, flags);
  return { $defs: $defs as Contract['$defs'], operations };
}
