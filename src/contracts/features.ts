// The optional parts of the runtime that an operation needs.
import type { Operation } from '../model/api.js';
import { isJson, isMultipart, isStream, isUrlEncoded } from '../model/media-types.js';
import type { OperationDescriptor, ParameterDescriptor } from '../runtime/descriptors.js';
import type { Features } from '../runtime/client/features.js';
import { charsetOf } from '../runtime/values/media-types.js';
import { successesOf } from '../types/content-forms.js';

type Needs = Partial<Record<keyof Features, unknown>>;

const namesOf = (needs: Needs): string[] => (Object.keys(needs) as (keyof Needs)[]).filter((name) => needs[name]);

/** Whether a parameter needs more than the default style, which the core of the runtime writes. */
function isStyled(parameter: ParameterDescriptor): boolean {
  const { style, type, allowReserved, segments, delimiters, explode } = parameter;
  if (style ?? type ?? allowReserved ?? segments ?? delimiters) return true;
  return explode === true && (parameter.in === 'path' || parameter.in === 'header');
}

/** The features that every copy of the runtime has. An ejected pack imports each name, so none may be added. */
export function basicFeatures(operation: Operation, { parameters = [], body }: OperationDescriptor): string[] {
  const formFields = Object.values(body?.fields ?? {}).flatMap((fields) => Object.values(fields));
  return namesOf({
    writeStyled: parameters.some(isStyled) || formFields.some(({ style }) => style),
    writeUrlEncoded: body?.types.some(isUrlEncoded),
    writeMultipart: body?.types.some(isMultipart),
    writeSequence: body?.types.some(isStream),
    readStream: successesOf(operation).some(({ contents }) => contents.some(({ mediaType }) => isStream(mediaType))),
  });
}

/** The other features that an operation needs, given the names of its basic ones. */
export function furtherFeatures({ parameters = [], body, replies }: OperationDescriptor, basic: string[]): string[] {
  const contents = Object.values(replies ?? {}).flatMap((byType) => Object.values(byType));
  const isUtf8Json = (type: string): boolean => isJson(type) && /^(utf-?8)?$/i.test(charsetOf(type) ?? '');
  const convert = [...parameters, ...contents, body ?? {}].some(
    (described) => 'conversion' in described && described.conversion,
  );
  return namesOf({
    writeBody: body && (body.requires !== undefined || !body.types.every(isUtf8Json)),
    readReply: replies !== undefined || basic.includes('readStream') || convert,
    readMultipart: contents.some(({ parts }) => parts),
    convert,
  });
}
