// A value as the text of a reply.
import { toJson } from '../values/json.js';
import { essenceOf, isJson, isJsonSequence } from '../values/media-types.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const asText = (value: unknown): string => (typeof value === 'string' ? value : toJson(value));

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

/** Each field is an element. The spec's `xml` settings, other than the root's name, are not applied. */
function toXml(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => toXml(name, item)).join('');
  const tag = name.replace(/[^\p{L}\p{N}_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
  const inner = isObject(value)
    ? Object.entries(value)
        .map(([key, field]) => toXml(key, field))
        .join('')
    : asText(value ?? '').replace(/[&<>]/g, (special) => `&#${special.charCodeAt(0)};`);
  return `<${tag}>${inner}</${tag}>`;
}

function toEvent(event: unknown): string {
  const { data = '', ...fields } = isObject(event) && 'data' in event ? event : { data: event };
  const head = Object.entries(fields).map(([name, value]) => `${name}: ${asText(value).replace(/[\r\n]/g, ' ')}\n`);
  return `${head.join('')}${asText(data).replace(/^/gm, 'data: ')}\n\n`;
}

export const boundaryOf = (mediaType: string): string | undefined => /;\s*boundary="?([^";]+)/i.exec(mediaType)?.[1];

/** The items of a list are unnamed parts, and the fields of an object are named ones. */
function toMultipart(value: unknown, boundary: string): string {
  const named = Object.entries(isObject(value) ? value : {}).flatMap(([name, field]) =>
    asList(field).map((item): [string, unknown] => [
      `Content-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"\r\n`,
      item,
    ]),
  );
  const parts = (Array.isArray(value) ? value.map((item): [string, unknown] => ['', item]) : named).map(
    ([head, item]) => {
      const type = typeof item === 'object' ? 'Content-Type: application/json\r\n' : '';
      return `--${boundary}\r\n${head}${type}\r\n${asText(item)}\r\n`;
    },
  );
  return `${parts.join('')}--${boundary}--\r\n`;
}

export function writeBody(value: unknown, mediaType: string, xmlRoot = 'root'): string {
  if (isJson(mediaType)) return toJson(value);
  if (typeof value === 'string') return value;
  if (/^multipart\//i.test(mediaType)) return toMultipart(value, boundaryOf(mediaType)!);
  if (essenceOf(mediaType) === 'text/event-stream') return asList(value).map(toEvent).join('');
  if (isJsonSequence(mediaType))
    return asList(value)
      .map((item) => `${mediaType.includes('seq') ? '\x1e' : ''}${toJson(item)}\n`)
      .join('');
  if (!/xml$/.test(essenceOf(mediaType))) return toJson(value);
  return toXml(xmlRoot, Array.isArray(value) ? { item: value } : value);
}
