// The schemas of one operation: its arguments, its body and its responses.
import type { BodyView, ContentView, OperationView, ParameterView, ResponseView } from '../../view/types.js';
import { replyContent } from '../fetch/signature.js';
import { statusKey } from '../source-text.js';
import type { Catalog } from './catalog.js';
import { limitedFile } from './checks.js';
import { block, call, list } from './layout.js';
import { withTextReading } from './query-text.js';
import type { SchemaWriter } from './writer.js';

/** A stream that is sent is a list of items. Of a stream that is received, the schema checks one item. */
function streamSchema(content: ContentView, writer: SchemaWriter): string {
  const item = content.streamItem ? writer.write(content.streamItem) : 'z.unknown()';
  if (content.direction !== 'request') return item;
  if (!/event-stream/i.test(content.mediaType)) return call('z.array', item);

  writer.isInferred = false;
  const isItemInData = content.tsType.includes('{ data: ');
  const event = isItemInData ? writer.looseObject(`{ data: ${item} }`) : item;
  return `z.union([z.array(${event}), z.string()])`;
}

/** A body as the `fetch` client takes or gives it. */
function contentSchema(content: ContentView, writer: SchemaWriter): string {
  const { form } = content;
  if (form === 'data') return writer.write(content);
  if (form === 'text') return 'z.string()';
  if (form === 'stream') return streamSchema(content, writer);

  // In JSON, a length is that of a string inside the file.
  const file = (schema: string): string => (content.isJson ? schema : limitedFile(schema, content));
  if (form === 'textOrFile') return `z.union([${writer.write(content)}, ${file('anyFile()')}])`;
  if (content.direction !== 'request') return file('anyFile()');
  return form === 'file' ? file('anyBlob()') : `z.union([${file('anyBlob()')}, z.string()])`;
}

/** One content for each type. A second media type that would admit anything is left out, as it is from the client's type. */
function typedContents({ content, contents }: BodyView): ContentView[] {
  const byType = new Map([[content.tsType, content]]);
  for (const other of contents) {
    if (other.tsType !== 'unknown') byType.set(other.tsType, other);
  }
  return [...byType.values()];
}

function argumentEntry(parameter: ParameterView, writer: SchemaWriter, catalog: Catalog): string {
  const own = catalog.inline(
    writer,
    () => writer.write(parameter),
    () => parameter.qualifiedTsType,
  );
  const schema = catalog.settings.queryText ? withTextReading(own, parameter) : own;
  const member = parameter.required ? schema : (writer.withDefault(schema, parameter) ?? `${schema}.optional()`);
  return writer.entry(parameter.key, writer.described(member, parameter.description), parameter.tsComment);
}

function bodyConstant(name: string, body: BodyView, catalog: Catalog): string {
  const contents = typedContents(body);
  const write = (writer: SchemaWriter): string => {
    const schemas = contents.map((content) => contentSchema(content, writer));
    const schema = schemas.length > 1 ? call('z.union', list(schemas)) : schemas[0]!;
    return writer.described(schema, body.description);
  };
  const type = (): string =>
    contents.map(({ qualifiedTsType }) => qualifiedTsType.trim().replace(/^\| /, '')).join(' | ');
  return catalog.constant(name, write, type);
}

function argumentsConstant(operation: OperationView, catalog: Catalog): string {
  const { parameters, body, parametersTypeName, bodyTypeName } = operation;
  const flat = [...parameters, ...(body?.fields ?? [])];
  return catalog.constant(`${parametersTypeName}Schema`, (writer) => {
    const entries = flat.map((parameter) => argumentEntry(parameter, writer, catalog));
    if (body && !body.fields.length) {
      const schema = `${bodyTypeName}Schema`;
      entries.push(body.required ? `body: ${schema}` : `body: ${schema}.optional()`);
    }
    return writer.looseObject(block(entries));
  });
}

function responseSchema(response: ResponseView, method: string, writer: SchemaWriter, catalog: Catalog): string {
  const content = replyContent(response, method);
  if (!content) return response.hasUndeclaredBody ? 'z.unknown()' : 'z.undefined()';
  const type = (): string => (content.streamItem ?? content).qualifiedTsType;
  return catalog.inline(writer, () => contentSchema(content, writer), type);
}

function responsesConstant({ responses, method, responsesTypeName }: OperationView, catalog: Catalog): string {
  const name = `${responsesTypeName}Schemas`.replace(/ResponsesSchemas$/, 'ResponseSchemas');
  return catalog.constant(name, (writer) => {
    const entries = responses.map(
      (response) => `${statusKey(response.status)}: ${responseSchema(response, method, writer, catalog)}`,
    );
    return block(entries);
  });
}

export function operationSchemas(operation: OperationView, catalog: Catalog): string[] {
  const { parameters, body, bodyTypeName } = operation;
  const constants: string[] = [];
  if (body) constants.push(bodyConstant(`${bodyTypeName}Schema`, body, catalog));
  if (body || parameters.length) constants.push(argumentsConstant(operation, catalog));
  constants.push(responsesConstant(operation, catalog));
  return constants;
}
