import { FetchBackend, HttpBackend, HttpClient, HttpResponse, type HttpEvent } from '@angular/common/http';
import {
  inject,
  InjectionToken,
  Injector,
  makeEnvironmentProviders,
  runInInjectionContext,
  type EnvironmentProviders,
} from '@angular/core';
import { catchError, defer, filter, from, map, mergeMap, type Observable } from 'rxjs';
import type { Arguments, OperationDescriptor } from '../../descriptors.js';
import { isJson } from '../../values/media-types.js';
import type { Credentials } from '../../client/options.js';
import { prepareRequest, type Definition, type PreparedRequest } from '../../client/request/request.js';
import type { CallOptions, Endpoint, HttpOptions, Observation, Reply } from './endpoint.js';
import { withFormData } from './form-data.js';
import { bodyOf, responseTypeFor, rethrow, streamedItems, type Backend } from './replies.js';

type AnyOptions = CallOptions<Credentials, Observation, string>;

const API_OPTIONS = /* @__PURE__ */ new InjectionToken<HttpOptions<Credentials>>('API_OPTIONS', {
  factory: () => ({}),
});

export function provideOptions(options: object | (() => object)): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: API_OPTIONS, useFactory: typeof options === 'function' ? options : () => options },
  ]);
}

/** Interceptors and tests expect JSON as an object. HttpClient turns it into the same text again, unless it has long integers. */
function payloadOf({ body, headers }: PreparedRequest): unknown {
  if (typeof body !== 'string' || !isJson(headers['content-type'] ?? '')) return body;
  const isObjectOrList = /^[[{]/.test(body);
  if (!isObjectOrList) return body;
  const hasLongInteger = /[:,[]-?\d{16}/.test(body);
  return hasLongInteger ? body : JSON.parse(body);
}

function kindOfBackend(backend: HttpBackend | null): Backend {
  if (backend instanceof FetchBackend) return 'fetch';
  // By its method, since importing HttpTestingController would put it into every application.
  return backend && 'expectOne' in backend ? 'testing' : 'other';
}

/** Sends operations through HttpClient. Make it in an injection context. */
export class ApiHttp {
  readonly #http = inject(HttpClient);
  readonly #backend = kindOfBackend(inject(HttpBackend, { optional: true }));
  readonly #injector = inject(Injector);
  readonly #options = this.#injectable(inject(API_OPTIONS));

  /** A cold Observable: each subscription builds and sends a request, and unsubscribing cancels it. */
  call<Parameters, Responses, Alternatives, Observe = 'body', Accept extends string = never>(
    endpoint: Endpoint<Parameters, Responses, Alternatives>,
    parameters: Parameters | undefined,
    options: CallOptions<object, Observe, Accept> = {},
  ): Reply<Endpoint<Parameters, Responses, Alternatives>, Observe, Accept> {
    const call = this.#injectable(options as AnyOptions);
    return defer(() => {
      const prepared = prepareRequest(withFormData(endpoint), parameters as Arguments | undefined, this.#options, call);
      if (!('then' in prepared)) return this.#send(endpoint, prepared, call);
      return from(prepared).pipe(mergeMap((request) => this.#send(endpoint, request, call)));
    }) as never;
  }

  /** Lets the functions among credentials and defaults use `inject()`. */
  #injectable<Options extends HttpOptions<Credentials>>(options: Options): Options {
    const wrap = (source: unknown): unknown => {
      if (typeof source !== 'function') return source;
      const provide = source as (operation: OperationDescriptor) => unknown;
      return (operation: OperationDescriptor) => runInInjectionContext(this.#injector, () => provide(operation));
    };
    const wrapAll = (sources: object = {}): object =>
      Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, wrap(source)]));
    return { ...options, auth: wrapAll(options.auth), defaults: wrapAll(options.defaults) };
  }

  #send(definition: Definition, request: PreparedRequest, call: AnyOptions): Observable<unknown> {
    const {
      observe = 'body',
      context,
      withCredentials = this.#options.withCredentials,
      onInvalidResponse = this.#options.onInvalidResponse,
      reconnect = this.#options.reconnect,
    } = call;
    const options = { accept: request.headers['accept'], onInvalidResponse, reconnect };
    const responseType = responseTypeFor(definition, options.accept, this.#backend);
    const isItemByItem = observe === 'body' && responseType === 'text' && definition.features.readStream !== undefined;
    const open = (lastEventId?: string): Observable<HttpEvent<unknown>> =>
      this.#http
        .request(request.method, request.url, {
          // As `fetch` would, in place of Angular's own list.
          headers: { accept: '*/*', ...request.headers, ...(lastEventId && { 'last-event-id': lastEventId }) },
          body: payloadOf(request),
          observe: 'events',
          // The overloads differ only in the type of the body, which is unknown here anyway.
          responseType: responseType as 'json',
          reportProgress: observe === 'events' || isItemByItem,
          ...(context && { context }),
          ...(withCredentials && { withCredentials }),
        })
        .pipe(catchError((failure: unknown) => rethrow(failure, responseType, definition, options)));

    if (isItemByItem) return streamedItems(open, definition, options);
    return open().pipe(
      filter((event) => observe === 'events' || event instanceof HttpResponse),
      map((event) => {
        if (!(event instanceof HttpResponse)) return event;
        const body = bodyOf(event, responseType, definition, options);
        return observe === 'body' ? body : event.clone({ body: body ?? null });
      }),
    );
  }
}
