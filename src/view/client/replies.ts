// What the runtime must know to read a reply, beyond its content type.
import type { Content, Operation, Response } from '../../model/api.js';
import { isJson, isMultipart, isWildcard } from '../../model/media-types.js';
import type { ContentDescriptor, OperationDescriptor } from '../../runtime/descriptors.js';
import { charsetOf } from '../../runtime/media-types.js';
import type { ApiTypes } from '../../types/api-types.js';
import type { CompiledApi } from '../../types/compiled.js';
import type { Type } from '../../types/type.js';
import { contentForm, isScalar, isStructured, mayHaveUndeclaredBody, successesOf } from './content-forms.js';
import { conversionTableOf } from './conversions.js';

type Declared = [mediaType: string, content: ContentDescriptor];

const ANYTHING: Declared = ['*/*', {}];

function describePart(type: Type | undefined, types: ApiTypes): ContentDescriptor {
  const resolved = type && types.resolve(type);
  if (!resolved) return {};
  return {
    as:
      resolved.kind === 'binary'
        ? 'file'
        : isScalar(resolved)
          ? 'scalar'
          : isStructured(resolved, types)
            ? 'json'
            : undefined,
  };
}

function describeParts(type: Type, types: ApiTypes): ContentDescriptor {
  const resolved = types.resolve(type);
  if (resolved.kind === 'array' || resolved.kind === 'tuple') {
    const prefix = resolved.kind === 'tuple' ? resolved.prefixItems.map((item) => describePart(item(), types)) : [];
    return {
      as: 'parts',
      parts: { ...Object.fromEntries(prefix.entries()), '*': describePart(resolved.items?.(), types) },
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
      ? { ...describePart(list.items?.(), types), isList: true }
      : describePart(field, types);
  };
  return { as: 'fields', parts: Object.fromEntries(fields.map(([name, field]) => [name, describe(field)])) };
}

function describeContent(content: Content, compiled: CompiledApi): Declared[] {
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
  if (isMultipart(mediaType)) return [[mediaType, { ...describeParts(type, types), conversion }]];
  const { as } = describePart(type, types);
  return [[mediaType, { as: as === 'json' && isJson(mediaType) ? undefined : as, conversion }]];
}

function needsMore([mediaType, { as, conversion }]: Declared): boolean {
  const isOpen = isWildcard(mediaType) && as !== 'json' && !isJson(mediaType);
  return isOpen || Boolean(conversion ?? (as && as !== 'json')) || !/^(utf-?8)?$/i.test(charsetOf(mediaType) ?? '');
}

/** Nothing if each reply's content type says all. */
export function describeReplies(operation: Operation, compiled: CompiledApi): OperationDescriptor['replies'] {
  const { responses, method } = operation;
  if (method === 'HEAD') return undefined;
  if (!responses.length) return { default: Object.fromEntries([ANYTHING]) };
  const successes = successesOf(operation);
  const described = new Map<Response, Declared[]>(
    responses.map((response) => [
      response,
      mayHaveUndeclaredBody(response, operation)
        ? [ANYTHING]
        : response.contents.flatMap((content) => describeContent(content, compiled)),
    ]),
  );
  // A transport cannot prepare for an error, so a wildcard says nothing there.
  const special = responses.filter((response) =>
    described.get(response)!.some((declared) => needsMore(successes.includes(response) ? declared : ['', declared[1]])),
  );
  if (!special.length) return undefined;
  const hasRange = special.some(({ status }) => !/^\d+$/.test(status));
  const kept = responses.filter((response) => hasRange || special.includes(response) || successes.includes(response));
  return Object.fromEntries(kept.map((response) => [response.status, Object.fromEntries(described.get(response)!)]));
}
