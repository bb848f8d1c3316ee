import type { OnMismatch, OperationDescriptor } from '../descriptors.js';

/** A value, or a function that gives it for each call. `undefined` and `null` mean that there is none. */
export type Provided<T> =
  T | null | undefined | ((operation: OperationDescriptor) => T | null | undefined | PromiseLike<T | null | undefined>);

export interface Login {
  username: string;
  password: string;
}

export type Credentials = Record<string, Provided<string | Login>>;

/** What decides the request that is built. */
export interface RequestOptions<Auth = Credentials> {
  /** Used in place of any server of the spec. */
  baseUrl?: string | undefined;
  /** One of the operation's servers by its index, a URL, or a function that chooses among their URLs. */
  server?:
    number | string | ((urls: string[], operation: OperationDescriptor) => number | string | undefined) | undefined;
  serverVariables?: Record<string, string> | undefined;
  /** Credentials, by the name of their security scheme. */
  auth?: Auth | undefined;
  /** Values, or functions that give them, for parameters that an operation declares and a call leaves out. */
  defaults?: Record<string, unknown> | undefined;
  /** Further headers. */
  headers?: Record<string, string | undefined> | Headers | undefined;
  /** The media type to send, if the operation takes several. */
  contentType?: string | undefined;
  /** The media type to ask for, if the operation offers several. */
  accept?: string | undefined;
}

/** Sees each request, and may change it, send it again, or answer it without calling `next`. */
export type Middleware = (
  request: Request,
  next: (request: Request) => Promise<Response>,
  operation: OperationDescriptor,
) => Response | Promise<Response>;

/** What the types of some platforms lack. Next.js adds its own `next` to `RequestInit`. */
interface FurtherRequestInit {
  cache?: 'default' | 'force-cache' | 'no-cache' | 'no-store' | 'only-if-cached' | 'reload';
  priority?: 'auto' | 'high' | 'low';
  next?: { revalidate?: number | false; tags?: string[] };
}

type PassedInit = Omit<RequestInit, 'body' | 'credentials' | 'headers' | 'method' | 'signal' | 'window'> &
  Omit<FurtherRequestInit, keyof RequestInit>;

/** The rest of `RequestInit`, which is passed on to `fetch`. */
type FetchOptions = { [Name in keyof PassedInit]?: PassedInit[Name] | undefined };

/** The options of a client, and of a single call. */
export interface Options<Auth = Credentials> extends RequestOptions<Auth>, FetchOptions {
  /** The first is the outermost. Those of a call come after those of its client. */
  middleware?: Middleware[] | undefined;
  /** `init` is there if the options have more of `RequestInit`, since a `Request` cannot hold all of that. */
  fetch?: ((request: Request, init?: RequestInit) => Response | Promise<Response>) | undefined;
  /** In a browser, `include` sends cookies to another origin. */
  credentials?: 'omit' | 'same-origin' | 'include' | undefined;
  signal?: AbortSignal | undefined;
  /** Reopens an event stream that ends or breaks, with `Last-Event-ID`: up to this many times in a row, or 5. */
  reconnect?: boolean | number | undefined;
  /** In a client with validation, what to do about a reply that does not match the spec. Default: `throw`. */
  onInvalidResponse?: OnMismatch | undefined;
}

/** A call's options over its client's. */
export function mergeOptions<T extends Options>(client: T, call: T): T {
  return {
    ...client,
    // A server that is chosen for one call wins over the client's base URL.
    ...(call.server !== undefined && { baseUrl: undefined }),
    ...Object.fromEntries(Object.entries(call).filter(([, value]) => value !== undefined)),
    serverVariables: { ...client.serverVariables, ...call.serverVariables },
    auth: { ...client.auth, ...call.auth },
    defaults: { ...client.defaults, ...call.defaults },
    middleware: [...(client.middleware ?? []), ...(call.middleware ?? [])],
  };
}
