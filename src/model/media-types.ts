import { memoize } from '../json/lazy.js';
import * as runtime from '../runtime/values/media-types.js';
import type { Content, Schema } from './api.js';

// Types must promise what the runtime delivers, so both judge a media type by the same rules.
// A spec has a few media types, which are asked about many thousand times.
export const essenceOf = memoize(runtime.essenceOf);
export const isJson = memoize(runtime.isJson);
export const isText = memoize(runtime.isText);
const isJsonSequence = memoize(runtime.isJsonSequence);

export function isMultipart(mediaType: string): boolean {
  return essenceOf(mediaType).startsWith('multipart/');
}

export function isUrlEncoded(mediaType: string): boolean {
  return essenceOf(mediaType) === 'application/x-www-form-urlencoded';
}

export function isForm(mediaType: string): boolean {
  return isUrlEncoded(mediaType) || isMultipart(mediaType);
}

function rankOf({ mediaType, schema }: Content): number {
  let rank = 0;
  if (isJson(mediaType)) rank += 4;
  if (schema !== undefined) rank += 2;
  if (essenceOf(mediaType) === 'application/json') rank += 1;
  return rank;
}

/** Plain JSON, else any JSON, else the first; one that has a schema before one that has none. */
export function preferredContent(contents: Content[]): Content | undefined {
  if (contents.length < 2) return contents[0];
  return contents.reduce((best, content) => (rankOf(content) > rankOf(best) ? content : best));
}

export function preferredFirst(contents: Content[]): Content[] {
  const preferred = preferredContent(contents);
  return preferred ? [preferred, ...contents.filter((content) => content !== preferred)] : [];
}

/** The schema of a whole body. A stream counts as the list of its items. */
export function wholeSchema(content: Content | undefined): Schema | undefined {
  if (content?.itemSchema === undefined) return content?.schema;
  return content.schema ?? { type: 'array', items: content.itemSchema };
}

/** Server-sent events, or one JSON value after another. */
export function isStream(mediaType: string): boolean {
  return essenceOf(mediaType) === 'text/event-stream' || isJsonSequence(mediaType);
}

/** A range with an asterisk, which says nothing about the format. */
export function isWildcard(mediaType: string): boolean {
  return essenceOf(mediaType).includes('*');
}
