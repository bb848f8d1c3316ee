import type { CallHeaders } from '../../client/features.js';
import { mergeOptions, type Options } from '../../client/options.js';
import { ApiError, type Result } from '../../client/response/response.js';
import { readBlob, withKnownBody } from '../../client/request/foreign-bodies.js';
import { sendRequest, toRequest } from '../../client/request/send.js';
import { readReply } from '../../client/response/reply.js';
import { definitionOf, toPrepared } from './base.js';
import type { Deferred, Instance, RequestArguments } from './call.js';

export { initialize, members, mergeQueryParams } from './base.js';
export { call } from './call.js';

/** A promise that also has the methods of Q's that callers are most likely to use. */
class QLikePromise<T> extends Promise<T> {
  fail(onRejected: (reason: unknown) => unknown): Promise<unknown> {
    return this.catch(onRejected);
  }

  fin(onSettled: () => void): Promise<T> {
    return this.finally(onSettled);
  }

  done(onFulfilled?: (value: T) => unknown, onRejected?: (reason: unknown) => unknown): void {
    void this.then(onFulfilled, onRejected);
  }
}

export function defer(): Deferred {
  const deferred = {} as Deferred;
  deferred.promise = new QLikePromise((resolve, reject) => Object.assign(deferred, { resolve, reject }));
  return deferred;
}

/** A reply in the shape of Node's own, with a file as a Buffer. */
async function toReply(
  { status, headers, body: parsed }: Result,
  statusMessage: string,
): Promise<{ response: object; body: unknown }> {
  const body = parsed instanceof Blob ? Buffer.from(await readBlob(parsed)) : parsed;
  const cookies = headers.getSetCookie();
  const plainHeaders = { ...Object.fromEntries(headers), ...(cookies.length > 0 && { 'set-cookie': cookies }) };
  return { response: { statusCode: status, statusMessage, headers: plainHeaders, body }, body };
}

async function exchange(instance: Instance, args: RequestArguments): Promise<unknown> {
  const { $signal: signal, $accept: accept, $reconnect: reconnect } = args[2] ?? {};
  const definition = definitionOf(...args);
  const options = mergeOptions<Options>({ ...instance.options }, { signal, accept, reconnect } as Options);
  let statusMessage = '';
  const send = async ({ headers }: CallHeaders = {}): Promise<Response> => {
    const prepared = toPrepared(...args);
    Object.assign(prepared.headers, headers);
    const request = toRequest(await withKnownBody(prepared), options);
    const response = await sendRequest(request, definition.descriptor, options);
    statusMessage = response.statusText;
    return response;
  };
  try {
    return await toReply(await readReply(send, definition, options, {}), statusMessage);
  } catch (reason) {
    if (reason instanceof ApiError) Object.assign(reason, await toReply(reason as ApiError, statusMessage));
    throw reason;
  }
}

export function request(instance: Instance, ...args: RequestArguments): void {
  const deferred = args[7];
  exchange(instance, args).then(
    (reply) => deferred.resolve(reply),
    (reason: unknown) => deferred.reject(reason),
  );
}
