import { writeUrlEncoded } from '../../client/request/forms.js';
import { readBuffered } from '../../client/response/buffered.js';
import { expectedForm } from '../../client/response/declared.js';
import { definitionOf, toPrepared } from './base.js';
import type { RequestArguments } from './call.js';

export { initialize, members, mergeQueryParams } from './base.js';
export { call } from './call.js';

interface HttpResponse {
  data: unknown;
  status: number;
}

type Http = (config: object) => PromiseLike<HttpResponse>;

interface Cache {
  get(key: string): unknown;
  put(key: string, value: unknown, options: unknown): void;
}

export function request($http: Http, ...args: RequestArguments): void {
  const [, , parameters = {}, , , , , deferred] = args;
  const { method, url, headers, body } = toPrepared(...args);
  const cache = method === 'GET' ? (parameters['$cache'] as Cache | undefined) : undefined;
  const cached = cache?.get(url);
  if (cached !== undefined) return deferred.resolve(cached);

  const definition = definitionOf(...args);
  const form = parameters['$operation'] ? expectedForm(definition.descriptor, headers['accept']) : 'text';
  // `$http`'s own parser guesses from the text, and loses the status if the JSON is malformed.
  const transformResponse = (data: unknown, get: (name: string) => string | null, status: number): unknown =>
    status > 0 ? readBuffered(data, { status, headers: { get } }, definition, { accept: headers['accept'] }) : data;
  // An explicit `undefined` keeps `$http` from adding a content type to a FormData.
  const config = {
    method,
    url,
    headers: { 'content-type': undefined, ...headers },
    data: body,
    timeout: parameters['$timeout'],
    transformResponse,
  };
  $http({ ...config, ...(form !== 'text' && { responseType: 'arraybuffer' }) }).then(
    (response) => {
      const reply = { ...response, body: response.data };
      cache?.put(url, reply, parameters['$cacheItemOpts'] ?? {});
      deferred.resolve(reply);
    },
    (failure: HttpResponse) =>
      deferred.reject('status' in Object(failure) ? { ...failure, body: failure.data } : failure),
  );
}

export const transformRequest = (form: object): unknown =>
  writeUrlEncoded(form, 'application/x-www-form-urlencoded', undefined, {})?.payload;

/** `apis[tag][operationId]`, from rows of a tag's names, an operation's names, and a method. */
export function group(
  instance: Record<string, unknown>,
  rows: [tags: string[], names: string[], method: string][],
): object {
  const apis = Object.create(null) as Record<string, Record<string, unknown>>;
  for (const [tags, names, method] of rows) {
    const call = (parameters: unknown): unknown => (instance[method] as (given: unknown) => unknown)(parameters);
    for (const tag of tags) {
      const operations = apis[tag] ?? (Object.create(null) as Record<string, unknown>);
      for (const name of names) operations[name] = call;
      apis[tag] = operations;
    }
  }
  return apis;
}
