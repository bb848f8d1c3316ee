import { withKnownBody } from '../client/request/foreign-bodies.js';

/** The arguments of `fetch`. */
export type FetchArguments = [input: Request | URL | string, init?: RequestInit];

function toRequest(...[input, init]: FetchArguments): Request {
  if (typeof input === 'object' && 'url' in input) return init ? new Request(input, init) : input;
  const page = (globalThis as { location?: { href: string } }).location?.href ?? '';
  const base = /^https?:/.test(page) ? page : 'http://localhost';
  return new Request(new URL(input, base), init);
}

function wait(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener('abort', end);
  });
}

/** Makes a handler behave like `fetch`: it takes the same arguments, can be aborted, and answers after `delay` ms. */
export function asFetch(
  handle: (request: Request) => Promise<Response>,
  delay: number,
): (...args: FetchArguments) => Promise<Response> {
  return async (...args) => {
    const [input, init] = args;
    const request = init?.body ? toRequest(input, await withKnownBody(init)) : toRequest(...args);
    const { signal, url } = request;
    if (delay && !signal.aborted) await wait(delay, signal);
    if (signal.aborted) throw signal.reason;
    const response = await handle(request);
    if (!response.url) Object.defineProperty(response, 'url', { value: url, configurable: true });
    return response;
  };
}
