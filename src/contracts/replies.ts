// What the runtime must know to read a reply, beyond its content type.
import type { Content, Operation, Response } from '../model/api.js';
import { isJson, isMultipart, isWildcard } from '../model/media-types.js';
import type { ContentDescriptor, OperationDescriptor } from '../runtime/descriptors.js';
import { charsetOf } from '../runtime/values/media-types.js';
import { valueKindOf } from '../types/enums.js';
import type { Type } from '../types/type.js';
import { contentForm, isScalar, isStructured, mayHaveUndeclaredBody, successesOf } from '../types/content-forms.js';
import { conversionTableOf } from './conversions.js';
import type { DescribedApi } from '../released/described-api.js';

type Declared = [mediaType: string, content: ContentDescriptor];

const ANYTHING: Declared = ['*/*', {}];

function formOf(type: Type, { types }: DescribedApi): ContentDescriptor['as'] {
  const resolved = types.resolve(type);
  if (resolved.kind === 'binary') return 'file';
  if (isScalar(resolved)) return 'scalar';
  return isStructured(resolved, types) ? 'json' : undefined;
}

function describePart(type: Type | undefined, compiled: DescribedApi): ContentDescriptor {
  if (!type) return {};
  const isText = !compiled.isForReleasedRuntime && valueKindOf(compiled.types.resolve(type)) === 'string';
  return { as: isText ? 'text' : formOf(type, compiled) };
}

function describeParts(type: Type, compiled: DescribedApi): ContentDescriptor {
  const { types } = compiled;
  const resolved = types.resolve(type);
  if (resolved.kind === 'array' || resolved.kind === 'tuple') {
    const prefix = resolved.kind === 'tuple' ? resolved.prefixItems.map((item) => describePart(item(), compiled)) : [];
    return {
      as: 'parts',
      parts: { ...Object.fromEntries(prefix.entries()), '*': describePart(resolved.items?.(), compiled) },
    };
  }
  const holders =
    resolved.kind === 'union' ? [resolved.common(), ...resolved.members().map((member) => member.type)] : [resolved];
  const fields = holders
    .map((holder) => types.resolve(holder))
    .flatMap((holder): [string, Type][] => [
      ...(holder.kind === 'object' ? holder.properties() : []).map((property): [string, Type] => [
        property.name,
        property.type(),
      ]),
      ...('values' in holder && holder.values ? [['*', holder.values()] as [string, Type]] : []),
    ]);
  const describe = (field: Type): ContentDescriptor => {
    const list = types.resolve(field);
    return list.kind === 'array'
      ? { ...describePart(list.items?.(), compiled), isList: true }
      : describePart(field, compiled);
  };
  return { as: 'fields', parts: Object.fromEntries(fields.map(([name, field]) => [name, describe(field)])) };
}

function describeContent(content: Content, compiled: DescribedApi): Declared[] {
  const { types } = compiled;
  const { mediaType } = content;
  const type = types.ofContent(content);
  const form = contentForm(content, 'response', types);
  // An object under an unknown media type is still read as JSON if the server calls it that.
  if (form === 'file' || (form === 'encoded' && !isStructured(type, types))) return [[mediaType, { as: 'file' }]];
  const conversion =
    form === 'text' || form === 'encoded' ? undefined : conversionTableOf(compiled)?.ofContent(content);
  // This is how Spring describes any bytes.
  if (form === 'textOrFile' && types.resolve(type).format === 'byte')
    return [
      [mediaType, { as: 'file' }],
      ['application/json', {}],
      ['text/plain', {}],
    ];
  if (form !== 'data') return [[mediaType, { conversion }]];
  if (isMultipart(mediaType)) return [[mediaType, { ...describeParts(type, compiled), conversion }]];
  const as = formOf(type, compiled);
  return [[mediaType, { as: as === 'json' && isJson(mediaType) ? undefined : as, conversion }]];
}

/** An error that is declared as the same data in JSON and in a media type for bytes or text has the type of the data. */
export function isMislabelled(content: Content, { contents }: Response, { types }: DescribedApi): boolean {
  if (contents.length < 2 || !/^(encoded|text)$/.test(contentForm(content, 'response', types))) return false;
  if (/xml|yaml/i.test(content.mediaType)) return false;
  const hasJsonTwin = contents.some(({ mediaType, schema }) => isJson(mediaType) && schema === content.schema);
  return hasJsonTwin && isStructured(types.ofContent(content), types);
}

function describeResponse(response: Response, isSuccess: boolean, compiled: DescribedApi): Declared[] {
  return response.contents.flatMap((content): Declared[] => {
    if (isSuccess || !isMislabelled(content, response, compiled)) return describeContent(content, compiled);
    return [[content.mediaType, { as: 'json', conversion: conversionTableOf(compiled)?.ofContent(content) }]];
  });
}

function needsMore([mediaType, { as, conversion }]: Declared): boolean {
  const isOpen = isWildcard(mediaType) && as !== 'json' && !isJson(mediaType);
  return isOpen || Boolean(conversion ?? (as && as !== 'json')) || !/^(utf-?8)?$/i.test(charsetOf(mediaType) ?? '');
}

/** Nothing if each reply's content type says all. */
export function describeReplies(operation: Operation, compiled: DescribedApi): OperationDescriptor['replies'] {
  const { responses, method } = operation;
  if (method === 'HEAD') return undefined;
  if (!responses.length) return { default: Object.fromEntries([ANYTHING]) };
  const successes = successesOf(operation);
  const described = new Map<Response, Declared[]>(
    responses.map((response) => [
      response,
      mayHaveUndeclaredBody(response, operation)
        ? [ANYTHING]
        : describeResponse(response, successes.includes(response), compiled),
    ]),
  );
  // A transport cannot prepare for an error, so a wildcard says nothing there.
  const special = responses.filter((response) =>
    described.get(response)!.some((declared) => needsMore(successes.includes(response) ? declared : ['', declared[1]])),
  );
  // The errors of an operation that gives JSON are labelled as JSON, and are not worth the code that reads any other.
  const givesJson = successes.some(({ contents }) => contents.some(({ mediaType }) => isJson(mediaType)));
  if (!special.length && givesJson) return undefined;
  for (const response of responses) {
    const mayBeMislabelled = response.contents.some((content) => isMislabelled(content, response, compiled));
    if (mayBeMislabelled && !successes.includes(response)) special.push(response);
  }
  if (!special.length) return undefined;
  const hasRange = special.some(({ status }) => !/^\d+$/.test(status));
  const kept = responses.filter((response) => hasRange || special.includes(response) || successes.includes(response));
  return Object.fromEntries(kept.map((response) => [response.status, Object.fromEntries(described.get(response)!)]));
}
