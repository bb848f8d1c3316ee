// Easy Mock keeps the parameters and responses of a spec that it was synchronized with, as JSON text, with references
// mostly resolved and with random examples added. These are rebuilt from what is sound in them.
import {
  asArray,
  asObject,
  asString,
  asStrings,
  filterKeys,
  isObject,
  type Json,
  type JsonObject,
} from '../../../json/value.js';
import { JSON_TYPES } from '../../../spec/grammar.js';

/** Whether a keyword is one that is taken over as it stands, and has a value of the right type. */
function isSound(keyword: string, value: Json): boolean {
  if (['title', 'description', 'format', 'pattern'].includes(keyword)) return typeof value === 'string';
  if (['readOnly', 'uniqueItems', 'nullable', 'x-nullable', 'exclusiveMinimum', 'exclusiveMaximum'].includes(keyword))
    return typeof value === 'boolean';
  if (['minimum', 'maximum'].includes(keyword)) return typeof value === 'number';
  if (['minLength', 'maxLength', 'minItems', 'maxItems'].includes(keyword))
    return typeof value === 'number' && Number.isInteger(value) && value >= 0;
  if (keyword === 'type') return JSON_TYPES.has(value) && value !== 'null';
  if (keyword === 'enum') return asArray(value).length > 0;
  return keyword === 'default';
}

const STYLES = new Map<Json | undefined, string>([
  ['ssv', 'spaceDelimited'],
  ['pipes', 'pipeDelimited'],
]);
const DEEPEST = 50;

function parseStored(stored: Json | undefined): Json | undefined {
  try {
    return typeof stored === 'string' ? (JSON.parse(stored) as Json) : stored;
  } catch {
    return undefined;
  }
}

/** A reference that is left leads into a document that is gone, and so stands for any value. */
function toSchema(written: Json | undefined, depth = 0): JsonObject {
  const source = depth > DEEPEST ? {} : asObject(written);
  const inner = (value: Json): JsonObject => toSchema(value, depth + 1);
  const schema = filterKeys(source, (key) => isSound(key, source[key]!));
  if (source.type === 'file') Object.assign(schema, { type: 'string', format: 'binary' });
  if (source.type === 'array') schema.items = inner(source.items ?? {});
  if (isObject(source.properties))
    schema.properties = Object.fromEntries(
      Object.entries(source.properties).map(([name, value]) => [name, inner(value)]),
    );
  if (isObject(source.additionalProperties)) schema.additionalProperties = inner(source.additionalProperties);
  if (asStrings(source.required).length) schema.required = [...new Set(asStrings(source.required))];
  for (const keyword of ['allOf', 'anyOf', 'oneOf'])
    if (asArray(source[keyword]).length) schema[keyword] = asArray(source[keyword]).map(inner);
  return schema;
}

const valueSchema = (parameter: JsonObject): JsonObject =>
  toSchema(parameter.schema ?? filterKeys(parameter, (key) => key !== 'description'));

function toParameter(source: JsonObject): JsonObject {
  const isKept = (key: string): boolean =>
    key === 'name' || key === 'in' || (key === 'description' && typeof source[key] === 'string');
  const parameter = filterKeys(source, isKept);
  parameter.required = source.in === 'path' || source.required === true;
  if (source.type === 'array' && source.in === 'query') {
    parameter.style = STYLES.get(source.collectionFormat) ?? 'form';
    parameter.explode = source.collectionFormat === 'multi';
  }
  parameter.schema = valueSchema(source);
  return parameter;
}

function toRequestBody(parameters: JsonObject[]): JsonObject | undefined {
  const body = parameters.find((parameter) => parameter.in === 'body');
  if (body)
    return { required: body.required === true, content: { 'application/json': { schema: toSchema(body.schema) } } };
  const fields = parameters.filter((parameter) => parameter.in === 'formData');
  if (!fields.length) return undefined;
  const required = fields.filter((field) => field.required === true).map(({ name }) => name!);
  const schema = toSchema({
    type: 'object',
    required,
    properties: Object.fromEntries(fields.map((field) => [field.name as string, field])),
  });
  const mediaType = fields.some(({ type }) => type === 'file')
    ? 'multipart/form-data'
    : 'application/x-www-form-urlencoded';
  return { required: required.length > 0, content: { [mediaType]: { schema } } };
}

/** The stored parameters that have a name. Of two with the same location and name, the later one counts. */
function readParameters(stored: Json | undefined): JsonObject[] {
  const byIdentity = new Map<string, JsonObject>();
  for (const parameter of asArray(parseStored(stored)).map(asObject)) {
    const { name } = parameter;
    if (typeof name === 'string') byIdentity.set(`${asString(parameter.in)} ${name.toLowerCase()}`, parameter);
  }
  return [...byIdentity.values()];
}

/** `pathNames` are the variables of the mock's URL, which may have been edited since. */
export function toRequest(
  stored: Json | undefined,
  pathNames: string[],
): { parameters: JsonObject[]; requestBody: JsonObject | undefined } {
  const all = readParameters(stored);
  const inPath = pathNames.map(
    (name) => all.find((known) => known.in === 'path' && known.name === name) ?? { name, in: 'path', type: 'string' },
  );
  const others = all.filter((parameter) => ['query', 'header', 'cookie'].includes(parameter.in as string));
  return { parameters: [...inPath, ...others].map(toParameter), requestBody: toRequestBody(all) };
}

interface StoredResponse {
  description: string;
  schema: JsonObject | undefined;
}

/** By status. The schema is Swagger 2.0's, or that of OpenAPI 3's first media type. */
export function toResponses(stored: Json | undefined): Map<string, StoredResponse> {
  const responses = new Map<string, StoredResponse>();
  for (const [status, written] of Object.entries(asObject(parseStored(stored)))) {
    if (!/^([1-5]\d\d|default)$/.test(status)) continue;
    const response = asObject(written);
    const [mediaType] = Object.values(asObject(response.content));
    const { schema } = 'schema' in response ? response : asObject(mediaType);
    responses.set(status, {
      description: asString(response.description) ?? '',
      schema: schema === undefined ? undefined : toSchema(schema),
    });
  }
  return responses;
}
