// The optional parts of the runtime that an operation needs.
import type { Operation } from '../model/api.js';
import { isJson, isMultipart, isStream, isUrlEncoded } from '../model/media-types.js';
import type { OperationDescriptor, ParameterDescriptor } from '../runtime/descriptors.js';
import type { Features } from '../runtime/client/features.js';
import { charsetOf } from '../runtime/values/media-types.js';
import { successesOf } from '../types/content-forms.js';

type Needs = Partial<Record<keyof Features, unknown>>;

const namesOf = (needs: Needs): string[] => (Object.keys(needs) as (keyof Needs)[]).filter((name) => needs[name]);

/** Those that every copy of the runtime has, so this never gives another name. */
export function basicFeatures(operation: Operation, { parameters = [], body }: OperationDescriptor): string[] {
  const isStyled = ({
    in: place,
    style,
    type,
    allowReserved,
    segments,
    delimiters,
    explode,
  }: ParameterDescriptor): unknown =>
    style ?? type ?? allowReserved ?? segments ?? delimiters ?? (explode && (place === 'path' || place === 'header'));
  return namesOf({
    writeStyled:
      parameters.some(isStyled) ||
      Object.values(body?.fields ?? {}).some((fields) => Object.values(fields).some(({ style }) => style)),
    writeUrlEncoded: body?.types.some(isUrlEncoded),
    writeMultipart: body?.types.some(isMultipart),
    writeSequence: body?.types.some(isStream),
    readStream: successesOf(operation).some(({ contents }) => contents.some(({ mediaType }) => isStream(mediaType))),
  });
}

export function furtherFeatures({ parameters = [], body, replies }: OperationDescriptor, basic: string[]): string[] {
  const contents = Object.values(replies ?? {}).flatMap((byType) => Object.values(byType));
  const isPlain = (type: string): boolean => isJson(type) && /^(utf-?8)?$/i.test(charsetOf(type) ?? '');
  const convert = [...parameters, ...contents, body ?? {}].some(
    (described) => 'conversion' in described && described.conversion,
  );
  return namesOf({
    writeBody: body && (body.requires !== undefined || !body.types.every(isPlain)),
    readReply: replies !== undefined || basic.includes('readStream') || convert,
    readMultipart: contents.some(({ parts }) => parts),
    convert,
  });
}
