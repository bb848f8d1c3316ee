// An example value as the text of a reply.
import { stringify } from '../json/stringify.js';
import { asObject, asString, type Json } from '../json/value.js';
import type { Content } from '../model/api.js';
import { isJson, isMultipart, isStream, isWildcard } from '../model/media-types.js';
import { boundaryOf, writeBody } from '../runtime/mock/body-text.js';
import type { ApiTypes } from '../types/api-types.js';
import type { Sampler } from '../types/examples/sampler.js';
import { eventDataOf, streamItemOf } from '../types/streams.js';

/** The value of a reply for which the spec has no example of its own. */
export function sampleContent(content: Content, sampler: Sampler, types: ApiTypes): Json {
  if (isMultipart(content.mediaType) && content.itemSchema !== undefined)
    return sampler.sample(types.ofContent(content));
  if (isStream(content.mediaType)) return sampleStream(content, sampler, types);
  if (content.schema !== undefined) return sampler.sample(types.of(content.schema));
  return isJson(content.mediaType) ? {} : 'example';
}

/** A stream of one item. */
function sampleStream(content: Content, sampler: Sampler, types: ApiTypes): Json {
  const sampleItem = (): Json => sampler.sample(streamItemOf(content, types) ?? types.of({ type: 'string' }));
  const data = eventDataOf(content, types);
  if (!data) return [sampleItem()];
  const event = content.itemSchema === undefined ? {} : asObject(sampleItem());
  return [{ ...event, data: stringify(sampler.sample(data)) }];
}

/** A reply has to say what it is, so a range becomes one media type. */
export function concreteType({ mediaType, schema }: Content, types: ApiTypes): string {
  if (!/^[\w!#$&^.+*-]+\/[ -~]+$/.test(mediaType)) return 'application/octet-stream';
  if (isMultipart(mediaType) && !boundaryOf(mediaType))
    return `${mediaType.replace('/*', '/mixed')}; boundary=mock-boundary`;
  if (!isWildcard(mediaType)) return mediaType;
  if (mediaType.startsWith('image/')) return 'image/png';
  if (mediaType.startsWith('text/')) return 'text/plain';
  const mayBeJson = /^(\*|application)/.test(mediaType) && !types.isBytes(types.of(schema));
  return mayBeJson ? 'application/json' : 'application/octet-stream';
}

function isJsonText(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

export function xmlRootOf({ schema }: Content, types: ApiTypes): string {
  const type = types.of(schema);
  return asString(asObject(type.annotations.get('xml')).name) ?? type.bases[0]?.name ?? 'root';
}

export function toBodyText(value: Json, mediaType: string, content: Content, types: ApiTypes): string {
  if (!isJson(mediaType)) return writeBody(value, mediaType, xmlRootOf(content, types));
  // Many specs give the JSON of an example in a string.
  const isWritten =
    typeof value === 'string' && types.resolve(types.of(content.schema)).kind !== 'string' && isJsonText(value);
  return isWritten ? value : stringify(value);
}
