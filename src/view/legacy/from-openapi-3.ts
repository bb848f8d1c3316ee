// Says in Swagger 2.0's terms what an OpenAPI 3 operation takes, so that the same templates work on both.
import { asObject, asString, asStrings, filterKeys, type Json, type JsonObject } from '../../json/value.js';
import type { Body, Models, Operation, Serialization } from '../../model/api.js';
import { isForm, preferredContent, wholeSchema } from '../../model/media-types.js';
import { isFlagged, keywordOf, partsOf } from '../../schemas/parts.js';
import type { ApiTypes } from '../../types/api-types.js';
import { mainType, partsBesideNull, propertiesOf } from './written-keywords.js';

const VALUE_KEYWORDS = [
  ...['format', 'items', 'default', 'enum', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'minLength'],
  ...['maxLength', 'pattern', 'minItems', 'maxItems', 'uniqueItems', 'multipleOf'],
];
const COLLECTION_FORMATS: Record<string, string> = { spaceDelimited: 'ssv', pipeDelimited: 'pipes' };

export function firstType(schema: JsonObject): string | undefined {
  return asStrings([schema.type ?? []].flat()).find((type) => type !== 'null');
}

function valueFields(
  schema: Json,
  { style, explode }: Omit<Serialization, 'allowReserved'>,
  models: Models,
): JsonObject {
  const parts = partsBesideNull(schema, models);
  const type = mainType(parts) ?? 'string';
  const fields: JsonObject = { type };
  for (const keyword of VALUE_KEYWORDS) {
    const value = keywordOf(parts, keyword);
    if (value !== undefined) fields[keyword] = value;
  }
  const constant = keywordOf(parts, 'const');
  if (constant !== undefined) fields.enum = [constant];
  if (type === 'array') {
    const isRepeated = explode && style !== 'simple';
    fields.collectionFormat = isRepeated ? 'multi' : (COLLECTION_FORMATS[style] ?? 'csv');
  }
  return fields;
}

function bodyParameters(body: Body, operation: Operation, models: Models, types: ApiTypes): JsonObject[] {
  const content = preferredContent(body.contents)!;
  const properties = isForm(content.mediaType) ? propertiesOf(partsOf(content.schema, models)) : [];
  if (!properties.length) {
    const name = asString(operation.source['x-codegen-request-body-name']) ?? 'body';
    return [
      { name, in: 'body', ...filterKeys(body.source, (key) => key !== 'content'), schema: wholeSchema(content) ?? {} },
    ];
  }
  return properties
    .filter(({ schema }) => !isFlagged(schema, 'readOnly', models))
    .map(({ name, schema, required }) => {
      const parts = partsOf(schema, models);
      const serialization = content.encodings.find((encoding) => encoding.name === name)?.serialization;
      const fields = valueFields(schema, serialization ?? { style: 'form', explode: true }, models);
      if (types.isBytes(types.of(schema))) fields.type = 'file';
      const description = keywordOf(parts, 'description');
      const extensions = filterKeys(asObject(schema), (key) => key.startsWith('x-'));
      return { name, in: 'formData', ...(description && { description }), required, ...fields, ...extensions };
    });
}

export function asSwagger2(operation: Operation, models: Models, types: ApiTypes): NonNullable<Operation['swagger2']> {
  const { parameters, body, responses } = operation;
  const plain = parameters.map((parameter) => ({
    ...parameter.source,
    ...valueFields(parameter.schema, parameter, models),
  }));
  const produces = [...new Set(responses.flatMap(({ contents }) => contents.map(({ mediaType }) => mediaType)))];
  return {
    parameters: [...plain, ...(body ? bodyParameters(body, operation, models, types) : [])],
    // A request has one content type, and the parameters are those of this one.
    consumes: body && [preferredContent(body.contents)!.mediaType],
    produces: produces.length ? produces : undefined,
  };
}
