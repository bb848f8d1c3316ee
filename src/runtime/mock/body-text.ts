// A value as the text of a reply.
import { toJson } from '../values/json.js';
import { essenceOf, isJson, isJsonSequence } from '../values/media-types.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const asText = (value: unknown): string => (typeof value === 'string' ? value : toJson(value));

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

const escapeXml = (text: string): string => text.replace(/[&<>]/g, (special) => `&#${special.charCodeAt(0)};`);

/** Each field is an element. The spec's `xml` settings, other than the root's name, are not applied. */
function toXml(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => toXml(name, item)).join('');
  const tag = name.replace(/[^\p{L}\p{N}_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
  if (!isObject(value)) return `<${tag}>${escapeXml(asText(value ?? ''))}</${tag}>`;
  const children = Object.entries(value).map(([key, field]) => toXml(key, field));
  return `<${tag}>${children.join('')}</${tag}>`;
}

/** An object with `data` is a whole server-sent event. Any other value is the data of one. */
function toEvent(value: unknown): string {
  const event = isObject(value) && 'data' in value ? value : { data: value };
  const { data = '', ...fields } = event;
  const head = Object.entries(fields).map(([name, field]) => `${name}: ${asText(field).replace(/[\r\n]/g, ' ')}\n`);
  const dataLines = asText(data).replace(/^/gm, 'data: ');
  return `${head.join('')}${dataLines}\n\n`;
}

/** JSON Lines, or a JSON text sequence, in which each record starts with a separator. */
function toJsonSequence(items: unknown[], mediaType: string): string {
  const separator = mediaType.includes('seq') ? '\x1e' : '';
  return items.map((item) => `${separator}${toJson(item)}\n`).join('');
}

export const boundaryOf = (mediaType: string): string | undefined => /;\s*boundary="?([^";]+)/i.exec(mediaType)?.[1];

/** The headers and the content of one part. */
function toPartText(value: unknown, name?: string): string {
  let headers = '';
  if (name !== undefined) {
    const escaped = name.replace(/["\r\n]/g, encodeURIComponent);
    headers += `Content-Disposition: form-data; name="${escaped}"\r\n`;
  }
  if (typeof value === 'object') headers += 'Content-Type: application/json\r\n';
  return `${headers}\r\n${asText(value)}`;
}

/** The items of a list are unnamed parts, and the fields of an object are named ones. */
function toPartTexts(value: unknown): string[] {
  if (Array.isArray(value)) return value.map((item) => toPartText(item));
  if (!isObject(value)) return [];
  return Object.entries(value).flatMap(([name, field]) => asList(field).map((item) => toPartText(item, name)));
}

function toMultipart(value: unknown, boundary: string): string {
  const parts = toPartTexts(value).map((part) => `--${boundary}\r\n${part}\r\n`);
  return `${parts.join('')}--${boundary}--\r\n`;
}

export function writeBody(value: unknown, mediaType: string, xmlRoot = 'root'): string {
  if (isJson(mediaType)) return toJson(value);
  if (typeof value === 'string') return value;
  if (/^multipart\//i.test(mediaType)) return toMultipart(value, boundaryOf(mediaType)!);
  if (essenceOf(mediaType) === 'text/event-stream') return asList(value).map(toEvent).join('');
  if (isJsonSequence(mediaType)) return toJsonSequence(asList(value), mediaType);
  if (!/xml$/.test(essenceOf(mediaType))) return toJson(value);
  // A document has only one root, so the items of a list go inside it.
  const root = Array.isArray(value) ? { item: value } : value;
  return toXml(xmlRoot, root);
}
