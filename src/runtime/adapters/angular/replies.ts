// HttpClient must be told a reply's form before it sends. This file chooses one, and reads the reply as the fetch client would.
import { HttpErrorResponse, HttpEventType, type HttpEvent, type HttpResponse } from '@angular/common/http';
import { defer, EMPTY, from, mergeMap, Observable, repeat, retry, throwError, timer } from 'rxjs';
import type { ReplyHead } from '../../descriptors.js';
import type { Definition, EventCursor, ReplyOptions } from '../../client/features.js';
import { isJson, isJsonSequence, isText } from '../../values/media-types.js';
import { readBlob } from '../../client/request/foreign-bodies.js';
import { readBuffered } from '../../client/response/buffered.js';
import { DeclaredReply, expectedForm } from '../../client/response/declared.js';
import { Reconnection } from '../../client/response/reconnection.js';
import { expectsFile, hasBody, typeOf } from '../../client/response/response.js';

export type ResponseType = 'json' | 'text' | 'blob' | 'arraybuffer';

/** Whether a call asks for a stream, which HttpClient can hand over piece by piece only as text. */
export const asksForStream = ({ features }: Definition, accept = ''): boolean =>
  features.readStream !== undefined &&
  accept.split(',').some((type) => /event-stream/i.test(type) || isJsonSequence(type));

export type Backend = 'fetch' | 'testing' | 'other';

export function responseTypeFor(definition: Definition, accept = '', backend: Backend = 'other'): ResponseType {
  const { api, descriptor, features } = definition;
  const form = asksForStream(definition, accept) ? 'text' : expectedForm(descriptor, accept);
  // A test's `flush` refuses to make an ArrayBuffer of a value or a text, and has no network that could damage bytes.
  if (form === 'bytes' && backend !== 'testing') return 'arraybuffer';
  if (form === 'file' || (form === 'bytes' && expectsFile(descriptor, accept))) return 'blob';
  // The fetch backend ignores the charset of a reply.
  if (backend === 'fetch' && !features.readStream && accept.split(/,\s*/).some(isText)) return 'arraybuffer';
  // HttpClient's own parser would round a 64-bit integer.
  const needsText = features.readStream ?? (api.conversions?.int64 && features.convert);
  return !needsText && accept.split(',').every(isJson) ? 'json' : 'text';
}

function streamOf(
  body: BodyInit,
  head: ReplyHead,
  definition: Definition,
  options: ReplyOptions,
  cursor: EventCursor = {},
): unknown {
  const reply = new DeclaredReply(definition, head, options);
  const response = new Response(body, { headers: { 'content-type': typeOf(head.headers) } });
  const items = definition.features.readStream!(response, definition.descriptor, undefined, {
    parse: reply.parse,
    cursor,
  });
  return items && reply.finish(items);
}

export function bodyOf(
  response: HttpResponse<unknown>,
  responseType: ResponseType,
  definition: Definition,
  options: ReplyOptions,
): unknown {
  const { body, status } = response;
  const mayStream =
    definition.features.readStream && responseType !== 'blob' && body && hasBody(status, definition.descriptor);
  const items = mayStream && streamOf(body as BodyInit, response, definition, options);
  return items || readBuffered(body, response, definition, options, responseType === 'json');
}

/** Rethrows a failure with its body parsed, although the request asked for a file or for text. */
export function rethrow(
  failure: unknown,
  responseType: ResponseType,
  definition: Definition,
  options: ReplyOptions,
): Observable<never> {
  if (!(failure instanceof HttpErrorResponse) || failure.status < 300) return throwError(() => failure);
  const withBody = (body: unknown): Observable<never> =>
    throwError(() =>
      Object.assign(failure, {
        error: body && readBuffered(body, failure, definition, options, responseType === 'json'),
      }),
    );
  return failure.error instanceof Blob
    ? from(readBlob(failure.error)).pipe(mergeMap(withBody))
    : withBody(failure.error);
}

/** The items of a stream as they arrive, or else the one body. */
function itemsOf(
  events: Observable<HttpEvent<unknown>>,
  definition: Definition,
  options: ReplyOptions,
  cursor: EventCursor,
): Observable<unknown> {
  return new Observable((subscriber) => {
    let writer: ReadableStreamDefaultController<Uint8Array> | undefined;
    let written = 0;
    let failure: { cause: unknown } | undefined;
    const write = (text: string): void => {
      if (text) writer?.enqueue(new TextEncoder().encode(text));
      written += text.length;
    };
    // The rest of a line waits, since it may end in half a character, or in half a number if the connection breaks.
    const writeLines = (all: string): void => {
      const text = all.slice(written);
      const lastLineEnd = Math.max(...['\n', '\r', '\x1e'].map((end) => text.lastIndexOf(end)));
      write(text.slice(0, lastLineEnd + 1));
    };
    const begin = (reply: ReplyHead): void => {
      let controller: typeof writer;
      const bytes = new ReadableStream<Uint8Array>({ start: (given) => void (controller = given) });
      const items = streamOf(bytes, reply, definition, options, cursor);
      if (!items) return;
      writer = controller;
      cursor.isDone = !/event-stream/i.test(typeOf(reply.headers));
      from(items as AsyncIterable<unknown>).subscribe({
        next: (item) => subscriber.next(item),
        error: (cause: unknown) => subscriber.error(failure?.cause ?? cause),
        complete: () => (failure ? subscriber.error(failure.cause) : subscriber.complete()),
      });
    };
    const endWithoutStream = (response: HttpResponse<unknown>): void => {
      try {
        const isResumed = cursor.isDone === false;
        cursor.isDone = true;
        if (!isResumed) subscriber.next(readBuffered(response.body, response, definition, options));
        else if (response.status !== 204)
          throw new Error(`${definition.descriptor.id} sent no event stream with status ${response.status}.`);
        subscriber.complete();
      } catch (mismatch) {
        subscriber.error(mismatch);
      }
    };
    return events.subscribe({
      next(event) {
        const isReply = event.type === HttpEventType.ResponseHeader || event.type === HttpEventType.Response;
        if (isReply && event.ok && !writer && hasBody(event.status, definition.descriptor)) begin(event);
        if ('partialText' in event && typeof event.partialText === 'string') writeLines(event.partialText);
        if (event.type !== HttpEventType.Response) return;
        if (!writer) return endWithoutStream(event);
        const whole = (event.body as string | null) ?? '';
        write(whole.slice(written));
        writer.close();
      },
      error(cause: unknown) {
        // The items that have arrived come first.
        failure = { cause };
        if (writer) writer.close();
        else subscriber.error(cause);
      },
    });
  });
}

/** The same over one connection after another, if `reconnect` is set. */
export function streamedItems(
  open: (lastEventId: string | undefined) => Observable<HttpEvent<unknown>>,
  definition: Definition,
  options: ReplyOptions,
): Observable<unknown> {
  const reconnection = new Reconnection(options.reconnect);
  const pauseOr = (otherwise: Observable<never>): Observable<unknown> => {
    // Only an event stream that has begun is opened again.
    const milliseconds = reconnection.cursor.isDone === false ? reconnection.nextPause() : undefined;
    return milliseconds === undefined ? otherwise : timer(milliseconds);
  };
  const end = defer(() => {
    const error = reconnection.errorAtEnd(definition.descriptor.id);
    return error ? throwError(() => error) : EMPTY;
  });
  const isBrokenConnection = (failure: unknown): boolean =>
    failure instanceof HttpErrorResponse && failure.status < 300;
  return defer(() => itemsOf(open(reconnection.lastEventId), definition, options, reconnection.cursor)).pipe(
    retry({
      delay: (failure: unknown) =>
        isBrokenConnection(failure) ? pauseOr(throwError(() => failure)) : throwError(() => failure),
    }),
    repeat({ delay: () => pauseOr(end) }),
  );
}
