import type { OperationDescriptor, ReplyHead } from '../../descriptors.js';
import { parseJson } from '../../values/json.js';
import { charsetOf, isJson, isText } from '../../values/media-types.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Result<Status = number, Body = unknown> {
  status: Status;
  headers: Headers;
  body: Body;
}

/** A reply with a status outside 2xx, or with JSON that is malformed. A body that cannot be parsed is left as text. */
export class ApiError<Status = number, Body = unknown> extends Error implements Result<Status, Body> {
  override readonly name = 'ApiError';
  declare readonly status: Status;
  declare readonly headers: Headers;
  declare readonly body: Body;
  declare readonly operationId: string;

  constructor(operationId: string, result: Result<Status, Body>, cause = 'failed') {
    super(`${operationId} ${cause} with status ${String(result.status)}.`);
    Object.assign(this, result, { operationId });
  }
}

/** The name in a Content-Disposition header, without any folder. https://www.rfc-editor.org/rfc/rfc6266 */
export function fileNameOf(disposition: string | null): string {
  const given: Record<string, string | undefined> = {};
  for (const [, key, quoted, bare] of `${disposition}`.matchAll(/([^\s;=]+)\s*=\s*(?:"((?:\\.|[^"])*)|([^;]*))/g))
    given[key!.toLowerCase()] ??= quoted?.replace(/\\(.)/g, '$1') ?? bare!.trim();
  // `filename*` has a charset, a language and the escaped name, as in `UTF-8'en'a%20b.txt`.
  const [, latin1, encoded] = /(8859-1)?'.*?'(.+)/.exec(given['filename*']!) ?? [];
  let name = given['filename'] ?? '';
  try {
    // Servers also put UTF-8 into the plain name, whose bytes arrive one to a character.
    name = latin1 ? unescape(encoded!) : decodeURIComponent(encoded ?? escape(name));
  } catch {
    // It is not UTF-8.
  }
  return name.replace(/[^]*[\\/]|^\.+$/g, '');
}

export function decodeText(bytes: Bytes, mediaType: string): string {
  try {
    const decoder = new TextDecoder(charsetOf(mediaType));
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    if (charsetOf(mediaType)) return decodeText(bytes, '');
    // Jest's jsdom and React Native may have no `TextDecoder`.
    return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
  }
}

export const typeOf = (headers: ReplyHead['headers']): string => headers.get('content-type') ?? '';

export const toFile = (bytes: Bytes | Blob, headers: ReplyHead['headers']): File =>
  new File([bytes], fileNameOf(headers.get('content-disposition')), { type: typeOf(headers) });

export const hasBody = (status: number, { method }: OperationDescriptor): boolean =>
  method !== 'HEAD' && status !== 204 && status !== 205;

/** A body by its content type. It throws for malformed JSON. */
export function readBody(
  bytes: Bytes,
  { status, headers }: ReplyHead,
  { files }: Pick<OperationDescriptor, 'files'>,
  parse = parseJson,
  decode = decodeText,
): unknown {
  const type = typeOf(headers);
  // A success is also a file if the spec declares its type as one, or if it has content but no type.
  const isFile =
    status < 300 && (files?.some((declared) => type.toLowerCase().startsWith(declared)) || (!type && bytes.length));
  if (isFile || (type && !isJson(type) && !isText(type))) return toFile(bytes, headers);
  const text = decode(bytes, type);
  if (isJson(type) && text) return parse(text);
  return isText(type) ? text : text || undefined;
}

/** Parses a reply, and rejects with an `ApiError` unless it is a success. */
export async function readResponse(
  response: Response,
  operation: OperationDescriptor,
  stream?: AsyncIterable<unknown>,
  read: (bytes: Bytes, reply: ReplyHead, operation: OperationDescriptor) => unknown = readBody,
): Promise<Result> {
  const { status, headers, ok } = response;
  const result: Result = { status, headers, body: stream };
  const type = typeOf(headers);
  // An event stream may never end, so an operation that cannot read events hands it on unread.
  if (ok && /event-stream/.test(type) && response.body) result.body ??= response.body;
  else if (!stream && hasBody(status, operation)) {
    // An error keeps its status even if its body breaks off.
    const buffer = await response
      .arrayBuffer()
      .catch((cause: Error) => (ok ? Promise.reject(cause) : new ArrayBuffer(0)));
    const bytes = new Uint8Array(buffer);
    try {
      result.body = read(bytes, response, operation);
    } catch {
      result.body = decodeText(bytes, type);
      if (ok) throw new ApiError(operation.id, result, 'sent malformed JSON');
    }
  }
  if (!ok) throw new ApiError(operation.id, result);
  return result;
}

/** Whether a success will be a file, for transports that must be told before they send. */
export function expectsFile({ files }: OperationDescriptor, accept = ''): boolean {
  const isFile = (type: string): boolean =>
    files?.some((declared) => type.startsWith(declared)) || (!isJson(type) && !isText(type) && !type.startsWith('*'));
  return accept !== '' && accept.toLowerCase().split(/,\s*/).every(isFile);
}
