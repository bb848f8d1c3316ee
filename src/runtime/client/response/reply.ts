import type { CallHeaders, Definition, Features, ReplyOptions } from '../features.js';
import { DeclaredReply } from './declared.js';
import { Reconnection } from './reconnection.js';
import { ApiError, hasBody, readResponse, typeOf, type Result } from './response.js';
import { isEventStream, readStream } from './streams.js';

function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, Math.min(milliseconds, 2 ** 31 - 1));
    signal?.addEventListener('abort', end);
  });
}

async function read(
  response: Response,
  reply: DeclaredReply,
  { descriptor }: Definition,
  stream?: AsyncIterable<unknown>,
): Promise<Result> {
  try {
    const result = await readResponse(response, descriptor, stream, (bytes) => reply.fromBytes(bytes));
    return { ...result, body: reply.finish(result.body) };
  } catch (error) {
    // The body of an error reply is converted too.
    if (error instanceof ApiError && !response.ok) Object.assign(error, { body: reply.finish(error.body) });
    throw error;
  }
}

/** The events of one connection after another. A 204 ends them, and any other reply fails them. */
async function* reconnecting(
  first: Response,
  resume: (lastEventId: string | undefined) => Promise<Response>,
  definition: Definition,
  options: ReplyOptions,
): AsyncGenerator<unknown> {
  const { descriptor, features } = definition;
  const { signal } = options;
  const reconnection = new Reconnection(options.reconnect);
  for (let opened: Response | undefined = first; ; opened = undefined) {
    let failure: { cause: unknown } | undefined;
    try {
      const response = opened ?? (await resume(reconnection.lastEventId));
      const reply = new DeclaredReply(definition, response, options);
      if (!response.ok || response.status === 204 || !isEventStream(typeOf(response.headers))) {
        const result = await read(response, reply, definition);
        if (result.status === 204) return;
        throw new ApiError(descriptor.id, result, 'sent no event stream');
      }
      const reading = { parse: reply.parse, cursor: reconnection.cursor };
      yield* (features.readStream ?? readStream)(response, descriptor, signal, reading)!;
    } catch (cause) {
      if (cause instanceof ApiError || signal?.aborted) throw cause;
      failure = { cause };
    }
    const milliseconds = reconnection.nextPause();
    if (milliseconds === undefined) {
      if (failure) throw failure.cause;
      const error = reconnection.errorAtEnd(descriptor.id);
      if (error) throw error;
      return;
    }
    if (!signal?.aborted) await pause(milliseconds, signal);
    if (signal?.aborted) throw signal.reason;
  }
}

function withLastEventId(call: CallHeaders, lastEventId: string | undefined): CallHeaders {
  const { headers: given = {} } = call;
  const entries = Symbol.iterator in given ? (given as Iterable<[string, string]>) : Object.entries(given);
  const headers = Object.fromEntries<string | undefined>(entries);
  if (lastEventId) headers['last-event-id'] = lastEventId;
  return { ...call, headers };
}

export const readReply: NonNullable<Features['readReply']> = async (send, definition, options, call) => {
  const { descriptor, features } = definition;
  const response = await send();
  const reply = new DeclaredReply(definition, response, options);
  const isEvents = isEventStream(typeOf(response.headers));
  if (!response.ok || !hasBody(response.status, descriptor) || (reply.isFile && !isEvents))
    return read(response, reply, definition);
  if (isEvents && options.reconnect) {
    const resume = (lastEventId: string | undefined): Promise<Response> => send(withLastEventId(call, lastEventId));
    return read(response, reply, definition, reconnecting(response, resume, definition, options));
  }
  const stream = (features.readStream ?? readStream)(response, descriptor, options.signal, { parse: reply.parse });
  return read(response, reply, definition, stream);
};
