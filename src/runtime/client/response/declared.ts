// A reply's body as the spec declares it, for every transport.
import type { ContentDescriptor, OperationDescriptor, ReplyHead } from '../../descriptors.js';
import type { Definition, ParseJson, ReplyOptions } from '../features.js';
import { parseJson } from '../../values/json.js';
import { charsetOf, isJson, isText } from '../../values/media-types.js';
import { forMediaType, forStatus } from './lookup.js';
import { decodeText, expectsFile, readBody, toFile, typeOf, type Bytes } from './response.js';

type Declared = [mediaType: string, content: ContentDescriptor];

const isFile = (declared: Declared | undefined): boolean => declared?.[1].as === 'file';

/** The declared contents that an `Accept` header asks for. A range that starts with `*` asks for none in particular. */
function askedFor(accept: string, byType: Record<string, Declared>): Declared[] {
  const wanted = accept.split(/,\s*/).filter((type) => type && !type.startsWith('*'));
  return wanted.map((type) => forMediaType(byType, type)).filter((declared): declared is Declared => Boolean(declared));
}

/** What the spec says about a reply. A server may name a file's real type, which the spec cannot know. */
function declaredFor(
  { replies, accept: usual = '' }: OperationDescriptor,
  reply: ReplyHead,
  accept = usual,
): Declared | undefined {
  const all = Object.entries(forStatus(replies, reply.status) ?? {});
  const byType = Object.fromEntries(all.map((declared) => [declared[0], declared]));
  const asked = reply.status < 300 ? askedFor(accept, byType) : [];
  if (asked.length && asked.every(isFile)) return asked[0];
  const type = typeOf(reply.headers);
  const ofKind = (test: (mediaType: string) => boolean): Declared | undefined =>
    test(type) ? all.find(([mediaType]) => test(mediaType)) : undefined;
  return forMediaType(byType, type) ?? ofKind(isJson) ?? ofKind(isText) ?? all.find(isFile) ?? all[0];
}

/** Without `TextDecoder`, as in a test's DOM, text is UTF-8 or else Latin-1. */
export function decode(bytes: Bytes, mediaType: string): string {
  if (typeof TextDecoder === 'undefined') {
    const escaped = Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
    try {
      return decodeURIComponent(escaped);
    } catch {
      return unescape(escaped);
    }
  }
  // The platform takes `utf-16` for little-endian, whatever the byte order mark says.
  const isBigEndian = /^utf-16$/i.test(charsetOf(mediaType) ?? '') && bytes[0] === 0xfe;
  return decodeText(bytes, isBigEndian ? 'charset=utf-16be' : mediaType);
}

/** Parses text that the spec declares as JSON, a number or a boolean. Text that is not what it declares stays text. */
function fromText(value: unknown, { as }: ContentDescriptor, parse: ParseJson): unknown {
  if (typeof value !== 'string' || (as !== 'scalar' && as !== 'json')) return value;
  try {
    if (as === 'json') return parse(value);
    const parsed = parse(value.toLowerCase());
    return /number|bigint|boolean/.test(typeof parsed) ? parsed : value;
  } catch {
    return value;
  }
}

/** Reads one reply. Its steps are apart, since a transport may have taken the first ones itself. */
export class DeclaredReply {
  readonly parse: ParseJson;
  readonly #definition: Definition;
  readonly #reply: ReplyHead;
  readonly #options: ReplyOptions;
  readonly #mediaType: string;
  readonly #content: ContentDescriptor;

  constructor(definition: Definition, reply: ReplyHead, options: ReplyOptions) {
    const { api, descriptor, features } = definition;
    [this.#mediaType, this.#content] = declaredFor(descriptor, reply, options.accept) ?? ['', {}];
    this.#definition = definition;
    this.#reply = reply;
    this.#options = options;
    this.parse = (api.conversions?.int64 && features.convert?.parse) || parseJson;
  }

  get isFile(): boolean {
    return this.#content.as === 'file';
  }

  /** It throws for a body that is malformed. */
  fromBytes(bytes: Bytes): unknown {
    const { descriptor } = this.#definition;
    return this.#read(bytes, this.#reply, this.#content, descriptor.replies ? {} : descriptor);
  }

  /** For a body that the transport has decoded or parsed. */
  fromValue(value: unknown): unknown {
    return fromText(value, this.#content, this.parse);
  }

  /** Checks a success if the client validates, and converts the body or each item of a stream. */
  finish(body: unknown): unknown {
    const { api, descriptor, features } = this.#definition;
    const { validator } = api;
    let checked = body;
    if (validator && this.#reply.status < 300)
      checked = validator.response(descriptor, this.#reply, body, this.#options.onInvalidResponse);
    const converter = features.convert;
    if (!api.conversions || !converter) return checked;
    const convert = (value: unknown): unknown => converter.response(value, api, this.#content.conversion);
    if (Symbol.asyncIterator in Object(checked)) return mapItems(checked as AsyncIterable<unknown>, convert);
    return convert(checked);
  }

  #read(
    bytes: Bytes,
    reply: ReplyHead,
    content: ContentDescriptor,
    operation: Pick<OperationDescriptor, 'files'>,
  ): unknown {
    const { readMultipart } = this.#definition.features;
    const type = typeOf(reply.headers);
    if (content.as === 'file') return toFile(bytes, reply.headers);
    if (content.parts && readMultipart && /^multipart/i.test(type))
      return readMultipart(bytes, type, content, (part, headers, declared) => this.#readPart(part, headers, declared));
    // A server may label an error as the file that was asked for.
    if (content.as === 'json' && reply.status >= 300 && !isJson(type)) {
      const parsed = fromText(decode(bytes, type), content, this.parse);
      if (typeof parsed !== 'string') return parsed;
    }
    // The reply's own charset comes first, and then the one that the spec declares.
    const withCharset: typeof decode = (text, mediaType) => decode(text, `${mediaType};${this.#mediaType}`);
    const isUnlabelled = !type && bytes.length > 0 && content.as === 'scalar';
    const body = isUnlabelled ? decode(bytes, '') : readBody(bytes, reply, operation, this.parse, withCharset);
    return fromText(body, content, this.parse);
  }

  /** A part that is declared as text or data is no file, even if it has a file's name or type. */
  #readPart(bytes: Bytes, headers: ReplyHead['headers'], content: ContentDescriptor): unknown {
    const type = typeOf(headers);
    const isData = content.as === 'text' || content.as === 'scalar' || content.as === 'json';
    if (!isData || isJson(type) || isText(type)) return this.#read(bytes, { status: 200, headers }, content, {});
    const value = fromText(decode(bytes, type), content, this.parse);
    // Decoding would damage bytes that are not what the spec says.
    const isRead = typeof value !== 'string' || (content.as === 'text' && !value.includes('\ufffd'));
    return isRead ? value : toFile(bytes, headers);
  }
}

async function* mapItems(items: AsyncIterable<unknown>, change: (item: unknown) => unknown): AsyncGenerator<unknown> {
  for await (const item of items) yield change(item);
}

/** Whether a body would be damaged if the transport read it as UTF-8 text. */
function needsBytes([type, { as }]: Declared): boolean {
  if (as === 'file') return true;
  const isReadable = isJson(type) || isText(type) || as === 'scalar' || as === 'json';
  const isUtf8 = /^(utf-?8)?$/i.test(charsetOf(type) ?? '');
  return !isReadable || !isUtf8;
}

/**
 * For transports that must be told before they send: whether every success is a `file`, whether one may be `bytes` that
 * only its content type tells apart from text, or whether all is `text`.
 */
export function expectedForm(operation: OperationDescriptor, accept = ''): 'file' | 'bytes' | 'text' {
  const { replies = {} } = operation;
  const statuses = Object.keys(replies).filter((status) => status.startsWith('2'));
  const successKeys = statuses.length ? statuses : ['default'];
  const successes = successKeys.flatMap((status) => Object.entries(replies[status] ?? {}));
  const byType = Object.fromEntries(successes.map((declared) => [declared[0], declared]));
  const asked = askedFor(accept, byType);
  if (asked.length && asked.every(isFile) && statuses.length < 2) return 'file';
  // A server that is asked for one of several media types may send another.
  const isAlwaysFile = successes.length ? successes.every(isFile) : expectsFile(operation, accept);
  if (isAlwaysFile) return 'file';
  return successes.some(needsBytes) || expectsFile(operation, accept) ? 'bytes' : 'text';
}
