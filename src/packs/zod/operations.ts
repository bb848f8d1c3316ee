// The schemas of one operation: its arguments, its body and its responses.
import type { BodyView, ContentView, OperationView, ParameterView } from '../../view/types.js';
import { memberKey } from '../source-text.js';
import type { Catalog } from './catalog.js';
import { limitedFile } from './checks.js';
import { block, call, list } from './layout.js';
import { withTextReading } from './query-text.js';
import type { SchemaWriter } from './writer.js';

/** A body as the `fetch` client takes or gives it. Of a stream that arrives, one item. */
function contentSchema(content: ContentView, writer: SchemaWriter): string {
  const { form, streamItem } = content;
  const isSent = content.direction === 'request';
  if (form === 'data') return writer.write(content);
  if (form === 'text') return 'z.string()';
  // In JSON, a length is that of a string inside the file.
  const file = (schema: string): string => (content.isJson ? schema : limitedFile(schema, content));
  if (form === 'textOrFile') return `z.union([${writer.write(content)}, ${file('anyFile()')}])`;
  if (form !== 'stream') {
    if (!isSent) return file('anyFile()');
    return form === 'file' ? file('anyBlob()') : `z.union([${file('anyBlob()')}, z.string()])`;
  }
  const item = streamItem ? writer.write(streamItem) : 'z.unknown()';
  if (!isSent) return item;
  if (!/event-stream/i.test(content.mediaType)) return call('z.array', item);
  writer.isInferred = false;
  const isData = content.tsType.includes('{ data: ');
  return `z.union([z.array(${isData ? writer.looseObject(`{ data: ${item} }`) : item}), z.string()])`;
}

/** A second media type that would admit anything is left out, as it is from the client's type. */
const typedContents = ({ content, contents }: BodyView): ContentView[] => [
  ...new Map(
    [content, ...contents.filter((other) => other.tsType !== 'unknown')].map((one) => [one.tsType, one]),
  ).values(),
];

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

export function operationSchemas(operation: OperationView, catalog: Catalog): string[] {
  const { parameters, body, responses, method, parametersTypeName, bodyTypeName, responsesTypeName } = operation;
  const written: string[] = [];
  if (body) {
    const contents = typedContents(body);
    const write = (writer: SchemaWriter): string => {
      const schemas = contents.map((content) => contentSchema(content, writer));
      return writer.described(schemas.length > 1 ? call('z.union', list(schemas)) : schemas[0]!, body.description);
    };
    const type = (): string =>
      contents.map(({ qualifiedTsType }) => qualifiedTsType.trim().replace(/^\| /, '')).join(' | ');
    written.push(catalog.constant(`${bodyTypeName}Schema`, write, type));
  }

  const flat = [...parameters, ...(body?.fields ?? [])];
  const writeArguments = (writer: SchemaWriter): string => {
    const entries = flat.map((parameter) => argumentEntry(parameter, writer, catalog));
    if (body && !body.fields.length) entries.push(`body: ${bodyTypeName}Schema${body.required ? '' : '.optional()'}`);
    return writer.looseObject(block(entries));
  };
  if (flat.length || body) written.push(catalog.constant(`${parametersTypeName}Schema`, writeArguments));

  const writeResponses = (writer: SchemaWriter): string =>
    block(
      responses.map(({ status, content, hasUndeclaredBody }) => {
        const key = /^\d+$/.test(status) ? status : memberKey(status);
        if (!content || method === 'HEAD' || /^20[45]$/.test(status))
          return `${key}: z.${hasUndeclaredBody ? 'unknown' : 'undefined'}()`;
        const type = (): string => (content.streamItem ?? content).qualifiedTsType;
        return `${key}: ${catalog.inline(writer, () => contentSchema(content, writer), type)}`;
      }),
    );
  return [
    ...written,
    catalog.constant(`${responsesTypeName}Schemas`.replace(/ResponsesSchemas$/, 'ResponseSchemas'), writeResponses),
  ];
}
