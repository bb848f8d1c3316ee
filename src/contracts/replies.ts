// What the runtime must know to read a reply, beyond its content type.
import type { Content, Operation, Response } from '../model/api.js';
import { isJson, isMultipart, isWildcard } from '../model/media-types.js';
import type { ContentDescriptor, OperationDescriptor } from '../runtime/descriptors.js';
import { charsetOf } from '../runtime/values/media-types.js';
import { valueKindOf } from '../types/enums.js';
import { isKeyed, propertiesOf } from '../types/structure.js';
import type { ArrayType, TupleType, Type } from '../types/type.js';
import {
  contentForm,
  isNumberOrBoolean,
  isStructured,
  mayHaveUndeclaredBody,
  successesOf,
} from '../types/content-forms.js';
import { conversionTableOf } from './conversions.js';
import type { DescribedApi } from '../released/described-api.js';

type Declared = [mediaType: string, content: ContentDescriptor];

const ANYTHING: Declared = ['*/*', {}];

function formOf(type: Type, { types }: DescribedApi): ContentDescriptor['as'] {
  const resolved = types.resolve(type);
  if (resolved.kind === 'binary') return 'file';
  if (isNumberOrBoolean(resolved)) return 'scalar';
  return isStructured(resolved, types) ? 'json' : undefined;
}

function describePart(type: Type | undefined, compiled: DescribedApi): ContentDescriptor {
  if (!type) return {};
  const isText = !compiled.isForReleasedRuntime && valueKindOf(compiled.types.resolve(type)) === 'string';
  return { as: isText ? 'text' : formOf(type, compiled) };
}

/** For a multipart reply that is a list: the parts by their position, with `*` for all later ones. */
function describePositions(list: ArrayType | TupleType, compiled: DescribedApi): ContentDescriptor {
  const parts: Record<string, ContentDescriptor> = {};
  if (list.kind === 'tuple') {
    for (const [index, item] of list.prefixItems.entries()) parts[index] = describePart(item(), compiled);
  }
  parts['*'] = describePart(list.items?.(), compiled);
  return { as: 'parts', parts };
}

function describeField(field: Type, compiled: DescribedApi): ContentDescriptor {
  const resolved = compiled.types.resolve(field);
  if (resolved.kind !== 'array') return describePart(field, compiled);
  return { ...describePart(resolved.items?.(), compiled), isList: true };
}

function describeMultipart(type: Type, compiled: DescribedApi): ContentDescriptor {
  const { types } = compiled;
  const resolved = types.resolve(type);
  if (resolved.kind === 'array' || resolved.kind === 'tuple') return describePositions(resolved, compiled);

  const forms =
    resolved.kind === 'union' ? [resolved.common(), ...resolved.members().map((member) => member.type)] : [resolved];
  const parts = new Map<string, ContentDescriptor>();
  for (const form of forms.map((written) => types.resolve(written))) {
    for (const property of propertiesOf(form)) parts.set(property.name, describeField(property.type(), compiled));
    if (isKeyed(form) && form.values) parts.set('*', describeField(form.values(), compiled));
  }
  return { as: 'fields', parts: Object.fromEntries(parts) };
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
  if (isMultipart(mediaType)) return [[mediaType, { ...describeMultipart(type, compiled), conversion }]];
  const as = formOf(type, compiled);
  return [[mediaType, { as: as === 'json' && isJson(mediaType) ? undefined : as, conversion }]];
}

/** An error that is declared as the same data in JSON and in a media type for bytes or text has the type of the data. */
export function isMislabelled(content: Content, { contents }: Response, { types }: DescribedApi): boolean {
  if (contents.length < 2 || !/^(encoded|text)$/.test(contentForm(content, 'response', types))) return false;
  if (/xml|yaml/i.test(content.mediaType)) return false;
  const isAlsoJson = contents.some(({ mediaType, schema }) => isJson(mediaType) && schema === content.schema);
  return isAlsoJson && isStructured(types.ofContent(content), types);
}

function describeResponse(response: Response, isSuccess: boolean, compiled: DescribedApi): Declared[] {
  return response.contents.flatMap((content): Declared[] => {
    if (isSuccess || !isMislabelled(content, response, compiled)) return describeContent(content, compiled);
    return [[content.mediaType, { as: 'json', conversion: conversionTableOf(compiled)?.ofContent(content) }]];
  });
}

/** Whether the reply's `Content-Type` is not enough to read it. */
function needsDescriptor([mediaType, { as, conversion }]: Declared, isSuccess: boolean): boolean {
  if (conversion || (as && as !== 'json')) return true;
  // A transport cannot prepare for an error, so an error's wildcard or charset is of no use to it.
  if (!isSuccess) return false;
  if (isWildcard(mediaType) && as !== 'json' && !isJson(mediaType)) return true;
  return !/^(utf-?8)?$/i.test(charsetOf(mediaType) ?? '');
}

/** How to read each reply, by status and media type. Nothing if each reply's `Content-Type` says all. */
export function describeReplies(operation: Operation, compiled: DescribedApi): OperationDescriptor['replies'] {
  const { responses, method } = operation;
  if (method === 'HEAD') return undefined;
  if (!responses.length) return { default: Object.fromEntries([ANYTHING]) };

  const successes = successesOf(operation);
  const replies = responses.map((response) => {
    const isSuccess = successes.includes(response);
    const contents = mayHaveUndeclaredBody(response, operation)
      ? [ANYTHING]
      : describeResponse(response, isSuccess, compiled);
    return { response, isSuccess, contents, isNeeded: contents.some((one) => needsDescriptor(one, isSuccess)) };
  });

  // The errors of an operation that gives JSON are labelled as JSON, and are not worth the code that reads any other.
  const givesJson = successes.some(({ contents }) => contents.some(({ mediaType }) => isJson(mediaType)));
  if (givesJson && !replies.some(({ isNeeded }) => isNeeded)) return undefined;
  for (const reply of replies) {
    const { response, isSuccess } = reply;
    reply.isNeeded ||= !isSuccess && response.contents.some((content) => isMislabelled(content, response, compiled));
  }

  const needed = replies.filter(({ isNeeded }) => isNeeded);
  if (!needed.length) return undefined;
  // A range such as 4XX would take over each status that is left out.
  const hasRange = needed.some(({ response }) => !/^\d+$/.test(response.status));
  const kept = replies.filter(({ isNeeded, isSuccess }) => hasRange || isNeeded || isSuccess);
  return Object.fromEntries(kept.map(({ response, contents }) => [response.status, Object.fromEntries(contents)]));
}
