// How a body is written, and each field of a form.
import type { Content } from '../model/api.js';
import { essenceOf, isForm, isJson, isMultipart, isUrlEncoded, isWildcard } from '../model/media-types.js';
import { withFields } from './kinds.js';
import type { ContentView, FormFieldView, ValueView } from './types.js';

export function encodingOf({ mediaType, form, type }: ContentView): string {
  if (form === 'file' || form === 'encoded') return 'bytes';
  if (form === 'stream') return essenceOf(mediaType) === 'text/event-stream' ? 'text' : 'jsonLines';
  if (isMultipart(mediaType)) return 'multipart';
  if (isUrlEncoded(mediaType)) return 'urlEncoded';
  if (isJson(mediaType)) return 'json';
  return isWildcard(mediaType) && form === 'data' && type !== 'string' ? 'json' : 'text';
}

const USUAL_MEDIA_TYPES: Record<string, string> = {
  json: 'application/json',
  multipart: 'multipart/form-data',
  text: 'text/plain',
};

export function sentMediaTypeOf({ mediaType, encodedAs }: ContentView): string {
  if (!isWildcard(mediaType)) return mediaType;
  return USUAL_MEDIA_TYPES[encodedAs] ?? 'application/octet-stream';
}

/** Each item of a list is a part of its own. */
const partOf = (field: ValueView): ValueView => field.items ?? field;

const isFile = (part: ValueView): boolean => part.isBinary || part.choices.some(({ isBinary }) => isBinary);

/** https://spec.openapis.org/oas/v3.2.0#encoding-object */
function usualContentType(part: ValueView): string {
  if (isFile(part)) return 'application/octet-stream';
  const kinds = part.isUnion ? part.choices : [part];
  const isStructured = kinds.every(({ type }) => type === 'object' || type === 'array');
  return isStructured ? 'application/json' : 'text/plain';
}

export function formFieldViews(content: Content, { properties, direction }: ContentView): FormFieldView[] {
  if (!isForm(content.mediaType)) return [];
  const present = properties.filter(({ readOnly, writeOnly }) => (direction === 'request' ? !readOnly : !writeOnly));
  return present.map((property) => {
    const { serialization, contentType } = content.encodings.find(({ name }) => name === property.name) ?? {};
    return withFields(property, {
      style: serialization?.style ?? 'form',
      explode: serialization?.explode ?? true,
      allowReserved: serialization?.allowReserved ?? false,
      hasStyle: serialization !== undefined,
      contentType: contentType ?? usualContentType(partOf(property)),
      isFile: isFile(partOf(property)),
    });
  });
}
