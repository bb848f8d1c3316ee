import type { HttpContext, HttpEvent, HttpResponse } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { ApiDescriptor, OnMismatch, OperationDescriptor } from '../../descriptors.js';
import type { Features } from '../../client/features.js';
import type { RequestOptions } from '../../client/options.js';
import type { Definition } from '../../client/request/request.js';
import type { HeadersOf, Outcome, SuccessKey } from '../../client/response/results.js';

/** An operation as data. `types` is never there: it only carries them. */
export interface Endpoint<Parameters, Responses, Alternatives> extends Definition {
  readonly types?: [Parameters, Responses, Alternatives];
}

export type Define = <Parameters, Responses, Alternatives = unknown>(
  descriptor: OperationDescriptor,
  ...features: Features[]
) => Endpoint<Parameters, Responses, Alternatives>;

/** Returns the function that declares the operations of one API. */
export function endpointsOf(api: ApiDescriptor): Define {
  return (descriptor, ...features) => ({ api, descriptor, features: Object.assign({}, ...features) as Features });
}

/** Whether a method is safe, as RFC 9110 calls one that only reads. */
export const isRead = (method: string): boolean => /^(GET|HEAD|OPTIONS|QUERY|TRACE)$/.test(method);

export type Observation = 'body' | 'response' | 'events';

export interface HttpOptions<Auth> extends RequestOptions<Auth> {
  /** Sends cookies to another origin. */
  withCredentials?: boolean | undefined;
  /** With validation, what to do about a reply that does not match the spec. Default: `throw`. */
  onInvalidResponse?: OnMismatch | undefined;
  /** Reopens an event stream that ends or breaks, with `Last-Event-ID`: up to this many times in a row, or 5. */
  reconnect?: boolean | number | undefined;
}

export interface CallOptions<Auth, Observe, Accept extends string> extends HttpOptions<Auth> {
  /** `response` gives the whole reply, and `events` also gives upload and download progress. Default: `body`. */
  observe?: Observe | undefined;
  accept?: Accept | undefined;
  /** For the application's interceptors. */
  context?: HttpContext | undefined;
}

type ItemOf<Body> = Body extends AsyncIterable<infer Item> ? Item : Body;

type Observed<Body, Observe, Headers> = Observe extends 'events'
  ? HttpEvent<Body>
  : Observe extends 'response'
    ? Headers & HttpResponse<Body>
    : ItemOf<Body>;

/** What an operation emits. The body of a stream is emitted item by item. */
export type Emission<Of, Observe = 'body', Accept = never> =
  Of extends Endpoint<unknown, infer Responses, infer Alternatives>
    ? Observed<
        Outcome<Responses, Alternatives, Accept>['body'],
        Observe,
        HeadersOf<Alternatives, SuccessKey<Responses>>
      >
    : never;

export type Reply<Of, Observe = 'body', Accept = never> = Observable<Emission<Of, Observe, Accept>>;
