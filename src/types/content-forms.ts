// In which form a client takes or gives a body. Its types and its descriptors both follow this.
import type { Content, Operation, Response } from '../model/api.js';
import { essenceOf, isForm, isJson, isMultipart, isStream, isText, isWildcard } from '../model/media-types.js';
import type { Direction } from '../schemas/parts.js';
import type { ApiTypes } from './api-types.js';
import { valueKindOf } from './enums.js';
import type { ResolvedType, Type } from './type.js';

/**
 * `data` has the type of its schema, `text` is a string and `file` is bytes. `encoded` is a media type that the client
 * does not know, and `textOrFile` a string under a wildcard.
 */
export type ContentForm = 'stream' | 'data' | 'text' | 'file' | 'encoded' | 'textOrFile';

const STRUCTURED = new Set<Type['kind']>(['object', 'map', 'array', 'tuple']);

/** Whether a type is a number or a boolean, or an enum of those. A string does not count. */
export const isNumberOrBoolean = (type: ResolvedType): boolean => /^(number|integer|boolean)$/.test(valueKindOf(type));

/** Whether every value of a type is an object or an array. */
export function isStructured(type: Type, types: ApiTypes, depth = 0): boolean {
  const resolved = types.resolve(type);
  if (resolved.kind !== 'union') return STRUCTURED.has(resolved.kind);
  const isPart = (part: Type): boolean => depth < 3 && isStructured(part, types, depth + 1);
  return isPart(resolved.common()) || resolved.members().every((member) => isPart(member.type));
}

export function contentForm(content: Content, direction: Direction, types: ApiTypes): ContentForm {
  const { mediaType } = content;
  const type = types.ofContent(content);
  const isSent = direction === 'request';
  if (isStream(mediaType) && !isSent) return 'stream';
  if (types.isBytes(type)) return 'file';
  if (isStream(mediaType)) return 'stream';
  if (isJson(mediaType)) return 'data';
  if (isSent && isForm(mediaType)) return 'data';
  if (!isSent && isMultipart(mediaType) && isStructured(type, types)) return 'data';

  const resolved = types.resolve(type);
  if (isWildcard(mediaType)) {
    const hasSchema = content.schema !== undefined;
    const mayBeJson = mediaType.startsWith('*') || (hasSchema && /^application/i.test(mediaType));
    if (isSent && (mayBeJson || hasSchema)) return 'data';
    if (mayBeJson) return resolved.kind === 'string' ? 'textOrFile' : 'data';
  }
  if (!isText(mediaType)) return 'encoded';
  if (valueKindOf(resolved) === 'string') return 'data';
  const isPlain = isSent || /^text\/(plain|\*)$/.test(essenceOf(mediaType));
  return isPlain && isNumberOrBoolean(resolved) ? 'data' : 'text';
}

/** The 2xx responses, or else the `default` one. */
export function successesOf({ responses }: Operation): Response[] {
  const successes = responses.filter(({ status }) => status.startsWith('2'));
  return successes.length ? successes : responses.filter(({ status }) => status === 'default');
}

/** Frameworks leave out what they cannot infer, so a success without content may still have a body. */
export function mayHaveUndeclaredBody(response: Response, operation: Operation): boolean {
  if (response.contents.length || operation.method === 'HEAD' || /^20[45]$/.test(response.status)) return false;
  const successes = successesOf(operation);
  if (!successes.includes(response)) return false;
  return response.status === '200' || successes.every(({ contents }) => !contents.length);
}
