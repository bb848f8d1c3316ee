// https://www.rfc-editor.org/rfc/rfc2046#section-5.1.1
import type { ContentDescriptor, ReplyHead } from '../../descriptors.js';
import type { Features } from '../features.js';
import { own } from '../../provided.js';
import { hasFileName } from '../../values/media-types.js';
import type { Bytes } from './response.js';

export interface Part {
  name: string | undefined;
  headers: ReplyHead['headers'];
  bytes: Bytes;
}

/** One character for each byte, so that offsets in the text are offsets in the bytes. */
function asBinaryText(bytes: Bytes): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += 8192)
    pieces.push(String.fromCharCode(...bytes.subarray(start, start + 8192)));
  return pieces.join('');
}

function parameterOf(header: string, name: string): string | undefined {
  const parameter = RegExp(`;\\s*${name}\\s*=\\s*(?:"((?:\\\\.|[^"])*)"|([^\\s;]+))`, 'i');
  const [, quoted, bare] = parameter.exec(header) ?? [];
  return quoted?.replace(/\\(.)/g, '$1') ?? bare;
}

function nameIn(disposition: string): string | undefined {
  const name = parameterOf(disposition, 'name')?.replace(/%(22|0d|0a)/gi, unescape);
  try {
    return name && decodeURIComponent(escape(name));
  } catch {
    return name;
  }
}

/** A part's headers, by their names in lower case. A line that starts with white space continues the one before. */
function parsePartHeaders(head: string): Map<string, string> {
  const headers = new Map<string, string>();
  for (const line of head.replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/)) {
    const [name = ''] = line.split(':');
    headers.set(name.trim().toLowerCase(), line.replace(/^[^:]*:/, '').trim());
  }
  return headers;
}

function toPart(text: string, bytes: Bytes): Part {
  const blank = /(^|\r?\n)\r?\n/.exec(text);
  const given = parsePartHeaders(text.slice(0, blank?.index));
  const disposition = given.get('content-disposition') ?? '';
  if (!given.has('content-type')) given.set('content-type', hasFileName(disposition) ? '' : 'text/plain');
  const start = blank ? blank.index + blank[0].length : text.length;
  const isBase64 = /base64/i.test(given.get('content-transfer-encoding') ?? '');
  return {
    name: nameIn(disposition),
    headers: { get: (name) => given.get(name) ?? null },
    bytes: isBase64 ? Uint8Array.from(atob(text.slice(start)), (byte) => byte.charCodeAt(0)) : bytes.subarray(start),
  };
}

/** It throws for a body that lacks its boundary, or breaks off before the last one. */
export function splitParts(bytes: Bytes, mediaType: string): Part[] {
  const boundary = parameterOf(mediaType, 'boundary')?.replace(/\W/g, '\\$&');
  const text = asBinaryText(bytes);
  const parts: Part[] = [];
  let start: number | undefined;
  const delimiters = boundary ? text.matchAll(RegExp(`(?:^|\\r?\\n)--${boundary}(?:(--)|[ \\t]*\\r?\\n)`, 'g')) : [];
  for (const found of delimiters) {
    if (start !== undefined) parts.push(toPart(text.slice(start, found.index), bytes.subarray(start, found.index)));
    const isClosing = found[1] !== undefined;
    if (isClosing) return parts;
    start = found.index + found[0].length;
  }
  throw new SyntaxError('The multipart body is incomplete.');
}

export const readMultipart: NonNullable<Features['readMultipart']> = (bytes, mediaType, { as, parts }, readPart) => {
  const declared = (key: string): ContentDescriptor => own(parts, key) ?? parts?.['*'] ?? {};
  const all = splitParts(bytes, mediaType);
  if (as === 'parts') return all.map((part, index) => readPart(part.bytes, part.headers, declared(`${index}`)));

  // Parts without names are taken to come in the order of the properties.
  const names = Object.keys(parts ?? {}).filter((name) => name !== '*');
  const values = new Map<string, unknown[]>();
  for (const [index, part] of all.entries()) {
    const name = part.name ?? names[Math.min(index, names.length - 1)] ?? `${index}`;
    const value = readPart(part.bytes, part.headers, declared(name));
    const list = values.get(name) ?? [];
    list.push(value);
    values.set(name, list);
  }
  return Object.fromEntries(
    [...values].map(([name, list]) => {
      // A list may also come as one part of JSON.
      const isList = list.length > 1 || (declared(name).isList && !Array.isArray(list[0]));
      return [name, isList ? list : list[0]];
    }),
  );
};
