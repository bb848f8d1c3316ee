import type { EventForm, OperationDescriptor } from '../../descriptors.js';
import type { BodyWriter, EventCursor, Features, ParseJson } from '../features.js';
import { parseJson, toJson } from '../../values/json.js';
import { own } from '../../provided.js';
import { isJsonSequence } from '../../values/media-types.js';

export interface ServerEvent {
  data: unknown;
  event?: string;
  id?: string;
  retry?: number;
}

const RECORD_SEPARATOR = '\x1e';
/** A connection that stays open for this many milliseconds works, even if it brings nothing. */
const LONG_CONNECTION = 5000;

export const isEventStream = (mediaType: string): boolean => /^text\/event-stream/i.test(mediaType);

/** Leaving the loop early closes the connection. */
async function* textsOf(response: Response, signal: AbortSignal | undefined): AsyncGenerator<string> {
  // React Native and the polyfills of `fetch` give a body only as a whole.
  if (!response.body?.getReader) {
    yield await response.text();
    return;
  }
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  const cancel = (): Promise<void> => reader.cancel().catch(() => {});
  const onAbort = (): void => void cancel();
  signal?.addEventListener('abort', onAbort);
  try {
    while (!signal?.aborted) {
      const { done, value } = await reader.read();
      if (signal?.aborted) break;
      const text = decoder.decode(value, { stream: !done });
      if (text) yield text;
      if (done) return;
    }
    throw signal.reason;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await cancel();
  }
}

async function* linesOf(texts: AsyncIterable<string>, lineEnd: RegExp): AsyncGenerator<string> {
  let rest = '';
  let endedInReturn = false;
  for await (const text of texts) {
    // Where a CR alone ends a line, the LF of a CRLF may come with the next chunk.
    const lines = (endedInReturn ? text.replace(/^\n/, '') : text).split(lineEnd);
    endedInReturn = text.endsWith('\r') && lineEnd.test('\r');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    yield* lines;
  }
  if (rest) yield rest;
}

async function* jsonLines(texts: AsyncIterable<string>, parse: ParseJson): AsyncGenerator<unknown> {
  for await (const line of linesOf(texts, /\n/)) if (line.trim()) yield parse(line);
}

/** Each record as soon as it is complete: at a line end outside all brackets, or else at the next separator. */
async function* recordsOf(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let record = '';
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  for await (const text of texts) {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index]!;
      if (character === RECORD_SEPARATOR || (character === '\n' && depth <= 0 && !isInString)) {
        yield record + text.slice(start, character === '\n' ? index + 1 : index);
        record = '';
        start = index + 1;
        depth = 0;
        isInString = false;
        isEscaped = false;
      } else if (isEscaped) isEscaped = false;
      else if (character === '"') isInString = !isInString;
      else if (isInString) isEscaped = character === '\\';
      else if (character === '[' || character === '{') depth++;
      else if (character === ']' || character === '}') depth--;
    }
    record += text.slice(start);
  }
  yield record;
}

// https://www.rfc-editor.org/rfc/rfc7464#section-2.3
async function* jsonSequence(texts: AsyncIterable<string>, parse: ParseJson): AsyncGenerator<unknown> {
  for await (const record of recordsOf(texts)) {
    if (!record.trim()) continue;
    let item: unknown;
    try {
      // Only white space shows that a number has all its digits.
      if (/\w$/.test(record.slice(-1))) throw new SyntaxError();
      item = parse(record);
    } catch {
      console.warn('A truncated record of a JSON sequence was skipped.');
      continue;
    }
    yield item;
  }
}

function parseData(text: string, form: EventForm, parse: ParseJson): unknown {
  if (form === 'text' || (form === 'mixed' && !/^\s*[[{]/.test(text))) return text;
  try {
    return parse(text);
  } catch {
    return text;
  }
}

/** Passes the lines on, and sets `wasAlive` once the connection has shown that it works. */
async function* notingLife(lines: AsyncIterable<string>, cursor: EventCursor): AsyncGenerator<string> {
  const opened = Date.now();
  try {
    for await (const line of lines) {
      // A part of an event is no sign of life, since the connection may break there every time.
      if (!line || line.startsWith(':')) cursor.wasAlive = true;
      yield line;
    }
  } finally {
    if (Date.now() - opened >= LONG_CONNECTION) cursor.wasAlive = true;
  }
}

// https://html.spec.whatwg.org/multipage/server-sent-events.html#event-stream-interpretation
async function* serverEvents(
  texts: AsyncIterable<string>,
  { events, jsonEvents }: OperationDescriptor,
  parse: ParseJson,
  cursor: EventCursor,
): AsyncGenerator<ServerEvent> {
  const usualForm = events?.['*'] ?? (jsonEvents ? 'json' : 'text');
  let { id } = cursor;
  let event: string | undefined;
  let retry: number | undefined;
  let data: string[] = [];
  for await (const line of notingLife(linesOf(texts, /\r\n?|\n/), cursor)) {
    const [, name, value = ''] = /^([^:]*):? ?([^]*)/.exec(line)!;
    if (name === 'data') data.push(value);
    else if (name === 'event') event = value;
    else if (name === 'id' && !value.includes('\0')) id = value;
    else if (name === 'retry' && /^\d+$/.test(value)) cursor.retry = retry = Number(value);
    if (line) continue;
    // An empty line ends the event. Its id is noted no sooner, or a new connection would skip an event that broke off.
    if (id !== undefined) cursor.id = id;
    const text = data.join('\n');
    // An event without a name is a `message`, and is called so where its type says that.
    if (!event && own(events, 'message')) event = 'message';
    const form = own(events, event ?? '*') ?? usualForm;
    // Many JSON streams end with this marker. In an event that is declared as text, it is handed out too.
    cursor.isDone = jsonEvents === true && text === '[DONE]';
    if (cursor.isDone && form !== 'text') return;
    if (data.length && (text || form !== 'json')) {
      yield {
        ...(event !== undefined && { event }),
        ...(id !== undefined && { id }),
        ...(retry !== undefined && { retry }),
        data: parseData(text, form, parse),
      };
      retry = undefined;
    }
    event = undefined;
    data = [];
  }
}

/** Server-sent events, JSON Lines and JSON text sequences. */
export const readStream: NonNullable<Features['readStream']> = (response, operation, signal, reading = {}) => {
  const { parse = parseJson, cursor = {} } = reading;
  const type = response.headers.get('content-type') ?? '';
  if (isEventStream(type)) return serverEvents(textsOf(response, signal), operation, parse, cursor);
  if (!isJsonSequence(type)) return undefined;
  const readItems = /seq/i.test(type) ? jsonSequence : jsonLines;
  return readItems(textsOf(response, signal), parse);
};

function writeEvent({ data, event, id, retry }: ServerEvent): string {
  const fields = Object.entries({ event, id, retry }).filter(([, value]) => value !== undefined);
  const broken = fields.find(([, value]) => /[\r\n]/.test(`${value}`));
  if (broken) throw new TypeError(`Cannot send an event whose ${broken[0]} has a line break.`);
  if (data !== undefined) {
    const text = typeof data === 'string' ? data : toJson(data);
    for (const line of text.split(/\r\n?|\n/)) fields.push(['data', line]);
  }
  const lines = fields.map((field) => `${field.join(': ')}\n`);
  return `${lines.join('')}\n`;
}

export const writeSequence: BodyWriter = (items, type) => {
  if (!Array.isArray(items)) return undefined;
  if (isEventStream(type)) return { payload: items.map(writeEvent).join(''), type };
  if (!isJsonSequence(type)) return undefined;
  const separator = /seq/i.test(type) ? RECORD_SEPARATOR : '';
  const records = items.map((item) => `${separator}${toJson(item)}\n`);
  return { payload: records.join(''), type };
};
