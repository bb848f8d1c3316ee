// Sends a call to the URL that a reply has named.
import type { Definition } from '../features.js';
import type { Middleware } from '../options.js';
import { createRequest } from '../request/send.js';
import { mayBeCredential } from './credentials.js';
import type { PagingDescriptor } from './descriptor.js';

/** Any other header may be a credential: an API key can have any name, and middleware can add one. */
const HARMLESS_HEADER = /^(accept(-.*)?|user-agent)$/;

/** Changes single pairs of a query, since writing all of it anew could break a signature. */
function withPairs(url: URL, change: (pairs: string[]) => string[]): URL {
  return Object.assign(new URL(url), { search: change(pairsOf(url)).join('&') });
}

const pairsOf = ({ search }: URL): string[] => search.slice(1).split('&').filter(Boolean);

const entryOf = (pair: string): [name: string, value: string] => [...new URLSearchParams(pair)][0]!;

/** The outermost middleware, which changes the URL, and the innermost, which keeps credentials from another origin. */
export function towards(
  url: string,
  { api, descriptor }: Definition,
  paging: PagingDescriptor,
): [Middleware, Middleware] {
  const pagingName = descriptor.parameters?.find(({ name, key = name }) => key === paging.parameter?.[0])?.name;
  const isSecret = (name: string): boolean => name !== pagingName && mayBeCredential(name, api);
  let foreign: URL | undefined;

  const redirect: Middleware = (request, next) => {
    const own = new URL(request.url);
    let target = new URL(url, own);
    if (!/^https?:$/.test(target.protocol)) throw new TypeError(`${descriptor.id}: the next page has no HTTP URL.`);
    // A server behind a proxy names its inner address, but the spec says that the page is to be had here.
    if (target.origin !== own.origin && pagingName && target.searchParams.has(pagingName))
      target = Object.assign(new URL(own), { search: target.search });
    const isForeign = target.origin !== own.origin;

    const secrets = pairsOf(own).filter((pair) => isSecret(entryOf(pair)[0]));
    const isEchoed = (pair: string): boolean => secrets.some((secret) => entryOf(secret)[1] === entryOf(pair)[1]);
    const missing = secrets.filter((pair) => !target.searchParams.has(entryOf(pair)[0]));
    const sent = withPairs(target, (pairs) =>
      isForeign ? pairs.filter((pair) => !isEchoed(pair)) : [...pairs, ...missing],
    );
    if (isForeign) foreign = sent;
    const headers = [...request.headers].filter(([name]) => name !== 'content-type');
    return next(createRequest(sent, { headers, signal: request.signal, credentials: request.credentials }));
  };

  const guard: Middleware = (request, next) => {
    if (!foreign) return next(request);
    const headers = [...request.headers].filter(([name]) => HARMLESS_HEADER.test(name));
    // Not the request's URL, to which middleware may have added a key.
    return next(createRequest(foreign, { headers, signal: request.signal, credentials: 'omit' }));
  };

  return [redirect, guard];
}
