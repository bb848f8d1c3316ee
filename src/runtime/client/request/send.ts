import type { OperationDescriptor } from '../../descriptors.js';
import type { Options } from '../options.js';
import type { PreparedRequest } from './request.js';
import { pageLocation } from './servers.js';

type FetchSettings = [name: keyof Request & keyof RequestInit, value: unknown][];

/** The options that are not the client's own. They are left over rather than listed, since each platform adds some. */
function fetchSettingsIn(options: Options): FetchSettings {
  const own =
    /^(baseUrl|server(Variables)?|auth|defaults|headers|contentType|accept|middleware|fetch|credentials|signal|reconnect|onInvalidResponse|method|body)$/;
  return Object.entries(options).filter(([name]) => !own.test(name)) as FetchSettings;
}

/** Node 24 refuses the `AbortSignal` of a test's DOM, even one that it has made itself. Middleware and mocks still get it. */
export function createRequest(input: Request | URL | string, init: RequestInit): Request {
  try {
    return new Request(input, init);
  } catch {
    return Object.defineProperty(new Request(input, { ...init, signal: null }), 'signal', { value: init.signal });
  }
}

export function toRequest({ url, method, headers, body }: PreparedRequest, options: Options): Request {
  const isRelative = !/^\w+:\/\//.test(url);
  // In a test's DOM, `Request` is Node's, which knows nothing of the page.
  const { document } = globalThis as { document?: { baseURI: string } };
  const location = pageLocation();
  const page = location && (document?.baseURI ?? location.href);
  if (isRelative && !page && !options.fetch) throw new TypeError(`${url} is not a full URL: set baseUrl.`);
  // `Request` ignores what it does not know. Under exactOptionalPropertyTypes, RequestInit takes no `undefined`.
  const init: object = { ...options, method, headers, body };
  return createRequest(isRelative ? new URL(url, page ?? 'http://localhost') : url, init);
}

/** `fetch` itself would take custom headers along to another origin. `request` stays unread, so it can be sent again. */
async function followRedirects(
  request: Request,
  send: NonNullable<Options['fetch']>,
  settings: FetchSettings,
  redirects = 0,
): Promise<Response> {
  const { url, signal } = request;
  // This shows the platform's default for each setting, and whether it lets a script set a cookie.
  const blank = new Request(url, { headers: { cookie: '1' } });
  // A setting that middleware has changed wins. One that it has lost, or that a `Request` cannot hold, is put back.
  const entries = settings.map(([name, value]) => [name, request[name] === blank[name] ? value : request[name]]);
  const { redirect = request.redirect, ...init } = Object.fromEntries(entries) as RequestInit;
  // A browser drops the cookie. It also hides redirects from scripts, so there `fetch` has to follow them.
  const isManual = redirect === 'follow' && blank.headers.has('cookie');
  const outgoing = createRequest(request.clone(), { ...init, signal, redirect: isManual ? 'manual' : redirect });
  const response = await (entries.length ? send(outgoing, init) : send(outgoing));
  const { status } = response;
  const location = response.headers.get('location');
  const { method } = outgoing;
  if (!isManual || !location || !/30[12378]/.test(`${status}`)) return response;

  void response.body?.cancel();
  // A header's bytes arrive one to a character, and `URL` would encode those of UTF-8 a second time.
  const target = new URL(location.replace(/[\x80-\xff]/g, escape), url);
  // As many as `fetch` follows.
  if (redirects > 19 || !/^http/.test(target.protocol))
    throw new TypeError(`Cannot follow the redirect to ${target.origin}.`);
  const becomesGet = status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST';
  const isSameOrigin = target.origin === new URL(url).origin;
  const headers = [...request.headers].filter(([name]) => {
    // Any other header may be a credential: an API key can have any name, and middleware can add one.
    const isSafe = isSameOrigin || /^(accept(-.*)?|content-type|range|user-agent)$/.test(name);
    return isSafe && !(becomesGet && name === 'content-type');
  });
  const body = request.body && !becomesGet ? await request.clone().arrayBuffer() : null;
  const redirected = createRequest(target, { method: becomesGet ? 'GET' : method, headers, body, signal });
  return followRedirects(redirected, send, entries as FetchSettings, redirects + 1);
}

/** Sends a request through each middleware in turn, and then with `fetch`. */
export function sendRequest(request: Request, operation: OperationDescriptor, options: Options): Promise<Response> {
  const step =
    (index: number) =>
    async (current: Request): Promise<Response> => {
      const middleware = options.middleware?.[index];
      if (middleware) return middleware(current, step(index + 1), operation);
      return followRedirects(current, options.fetch ?? fetch, fetchSettingsIn(options));
    };
  return step(0)(request);
}
