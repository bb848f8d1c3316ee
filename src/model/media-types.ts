import type { Content, Schema } from './api.js';

/** A media type without its parameters, in lower case. */
export function essenceOf(mediaType: string): string {
  return mediaType.split(';')[0]!.trim().toLowerCase();
}

export function isJson(mediaType: string): boolean {
  return /[/+]json$/.test(essenceOf(mediaType));
}

export function isMultipart(mediaType: string): boolean {
  return essenceOf(mediaType).startsWith('multipart/');
}

export function isUrlEncoded(mediaType: string): boolean {
  return essenceOf(mediaType) === 'application/x-www-form-urlencoded';
}

export function isForm(mediaType: string): boolean {
  return isUrlEncoded(mediaType) || isMultipart(mediaType);
}

/** Plain JSON, else any JSON, else the first; one that has a schema before one that has none. */
export function preferredContent(contents: Content[]): Content | undefined {
  const rank = ({ mediaType, schema }: Content): number =>
    (isJson(mediaType) ? 4 : 0) +
    (schema === undefined ? 0 : 2) +
    (essenceOf(mediaType) === 'application/json' ? 1 : 0);
  return contents.reduce<Content | undefined>(
    (best, content) => (best && rank(best) >= rank(content) ? best : content),
    undefined,
  );
}

/** The schema of a whole body. A stream counts as the list of its items. */
export function wholeSchema(content: Content | undefined): Schema | undefined {
  return (
    content?.schema ?? (content?.itemSchema === undefined ? undefined : { type: 'array', items: content.itemSchema })
  );
}

/** Server-sent events, or one JSON value after another. */
export function isStream(mediaType: string): boolean {
  return /^text\/event-stream$|[/+-](jsonl|jsonlines|ndjson|json-seq)$/.test(essenceOf(mediaType));
}

export function isText(mediaType: string): boolean {
  return (
    /^text\/|[/+-](xml|yaml|javascript|urlencoded)$|;\s*charset=/i.test(mediaType) ||
    /[/+](xml|yaml)$/.test(essenceOf(mediaType))
  );
}

/** A range with an asterisk, which says nothing about the format. */
export function isWildcard(mediaType: string): boolean {
  return essenceOf(mediaType).includes('*');
}
