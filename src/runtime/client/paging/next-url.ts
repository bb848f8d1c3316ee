// Sends a call to the URL that a reply has named, and makes positions of the links in its reply.
import type { Definition } from '../features.js';
import type { Middleware, Options } from '../options.js';
import { createRequest } from '../request/send.js';
import { isSurelyCredential, mayBeCredential } from './credentials.js';
import type { FullPagingDescriptor } from './descriptor.js';
import type { Position } from './positions.js';

/** Any other header may be a credential: an API key can have any name, and middleware can add one. */
const HARMLESS_HEADER = /^(accept(-.*)?|user-agent)$/;

/** A value this long equals a credential only if it is that credential. */
const SHORTEST_SECRET = 8;

/** One `name=value` of a query. A query is changed pair by pair, since writing it anew could break a signature. */
interface QueryPair {
  text: string;
  name: string;
  value: string;
}

function queryPairsOf({ search }: URL): QueryPair[] {
  const texts = search.slice(1).split('&').filter(Boolean);
  return texts.flatMap((text) => [...new URLSearchParams(text)].map(([name, value]) => ({ text, name, value })));
}

function withQueryPairs(url: URL, pairs: QueryPair[]): URL {
  return Object.assign(new URL(url), { search: pairs.map(({ text }) => text).join('&') });
}

function headersOf(request: Request, isKept: (name: string) => boolean): Record<string, string> {
  const headers: Record<string, string> = {};
  request.headers.forEach((value, name) => {
    if (isKept(name)) headers[name] = value;
  });
  return headers;
}

/** Watches and steers the request for one page, from outside the user's middleware and from inside it. */
export class PageRequest {
  /** For the values that have to go back as the server wrote them. */
  copyOfResponse: Response | undefined;
  lacksArguments = false;
  readonly #definition: Definition;
  readonly #paging: FullPagingDescriptor;
  readonly #position: Position;
  /** What the call would ask for by its own arguments. */
  #ownUrl = new URL('http://localhost');
  /** Where the page came from, after any redirect. */
  #pageUrl = this.#ownUrl;
  /** Whether the page is on another origin, which must get no credentials. */
  #isForeign = false;
  /** The values of the credentials that were sent. */
  readonly #secrets = new Set<string>();

  constructor(definition: Definition, paging: FullPagingDescriptor, position: Position) {
    this.#definition = definition;
    this.#paging = paging;
    this.#position = position;
  }

  /** The options of the client and of the call, with one middleware added before all of theirs and one after. */
  around(client: Options, call: Options): [client: Options, call: Options] {
    const send = call.fetch ?? client.fetch;
    let lastUrl: string | undefined;
    // A function of the user's may give a response that does not know its URL.
    const watched: Options['fetch'] =
      send &&
      ((...args) => {
        lastUrl = args[0].url;
        return send(...args);
      });

    const innermost: Middleware = async (given, next) => {
      this.#noteSecrets(given);
      const request = this.#isForeign ? this.#withoutCredentials(given) : given;
      const response = await next(request);
      // Only a redirect counts. A URL that middleware or the user's `fetch` has rewritten would be rewritten twice.
      const finalUrl = response.redirected ? response.url : (lastUrl ?? response.url);
      if (finalUrl && finalUrl !== request.url) this.#pageUrl = new URL(finalUrl);
      return response;
    };
    const outermost: Middleware = async (request, next) => {
      const response = await this.#send(request, next);
      const paging = this.#paging;
      const sendsValueBack = paging.next ?? paging.itemCursor ?? paging.previous ?? paging.currentOffset;
      if (response.ok && sendsValueBack) this.copyOfResponse = response.clone();
      return response;
    };
    return [
      { ...client, middleware: [outermost, ...(client.middleware ?? [])] },
      { ...call, fetch: watched, middleware: [...(call.middleware ?? []), innermost] },
    ];
  }

  /** A position may be stored and shown, so it holds neither a credential nor the server's address, which may have one. */
  positionOf(link: string): Position {
    const target = Object.assign(new URL(link, this.#pageUrl), { username: '', password: '' });
    const pairs = queryPairsOf(target);
    const secret = pairs.filter(({ name, value }) => {
      return this.#secrets.has(value) && (value.length >= SHORTEST_SECRET || this.#mayBeSecret(name));
    });
    const kept = pairs.filter((pair) => !secret.includes(pair));
    const url = secret.length ? withQueryPairs(target, kept) : target;
    const isOwnPath = url.origin === this.#ownUrl.origin && url.pathname === this.#ownUrl.pathname;
    const position: Position = { url: isOwnPath ? url.search || '?' : url.href };
    if (secret.length) position.omitted = secret.map(({ name }) => name);
    return position;
  }

  /** The name of the argument that chooses the page, as a query has it. */
  get #pagingName(): string | undefined {
    const { parameters } = this.#definition.descriptor;
    return parameters?.find(({ name, key = name }) => key === this.#paging.parameter?.[0])?.name;
  }

  #mayBeSecret(name: string): boolean {
    return name !== this.#pagingName && mayBeCredential(name, this.#definition.api);
  }

  #noteSecrets(request: Request): void {
    const isOwn = ({ text }: QueryPair): boolean => !this.#position.url?.includes(text);
    // What the server itself has put into the URL is the way on, and no secret of ours.
    const pairs = [...queryPairsOf(this.#ownUrl), ...queryPairsOf(new URL(request.url)).filter(isOwn)];
    for (const { name, value } of pairs) if (this.#mayBeSecret(name)) this.#secrets.add(value);
    const headers = headersOf(request, (name) => this.#mayBeSecret(name));
    for (const value of Object.values(headers)) this.#secrets.add(value.replace(/^\w+ /, ''));
  }

  /** It uses the page's URL and not the request's, to which middleware may have added a key. */
  #withoutCredentials(request: Request): Request {
    const headers = headersOf(request, (name) => HARMLESS_HEADER.test(name));
    return createRequest(this.#pageUrl, { headers, signal: request.signal, credentials: 'omit' });
  }

  #target(url: string): URL {
    const target = new URL(url, this.#ownUrl);
    if (!/^https?:$/.test(target.protocol))
      throw new TypeError(`${this.#definition.descriptor.id}: the next page has no HTTP URL.`);
    const name = this.#pagingName;
    // A server behind a proxy names its inner address, but the spec says that the page is to be had here.
    const isInnerAddress = target.origin !== this.#ownUrl.origin && name !== undefined && target.searchParams.has(name);
    return isInnerAddress ? Object.assign(new URL(this.#ownUrl), { search: target.search }) : target;
  }

  async #send(request: Request, next: (request: Request) => Promise<Response>): Promise<Response> {
    const { url, omitted = [] } = this.#position;
    this.#ownUrl = this.#pageUrl = new URL(request.url);
    if (url === undefined) return next(request);

    let target = this.#target(url);
    this.#isForeign = target.origin !== this.#ownUrl.origin;
    const lacking = queryPairsOf(this.#ownUrl).filter(({ name }) => !this.#isForeign && !target.searchParams.has(name));
    const sendWith = (added: QueryPair[]): Promise<Response> => {
      this.#pageUrl = added.length ? withQueryPairs(target, [...queryPairsOf(target), ...added]) : target;
      const headers = headersOf(request, (name) => name !== 'content-type');
      return next(createRequest(this.#pageUrl, { headers, signal: request.signal, credentials: request.credentials }));
    };
    // Of the call's own query, only credentials are added to a link that lacks them.
    const { api } = this.#definition;
    const credentials = lacking.filter(({ name }) => omitted.includes(name) || isSurelyCredential(name, api));
    const possibleCredentials = lacking.filter((pair) => credentials.includes(pair) || this.#mayBeSecret(pair.name));
    this.lacksArguments = lacking.length > possibleCredentials.length;
    let response = await sendWith(credentials);
    // Some servers write a path from their base URL on, as the spec does.
    const { pathname } = this.#ownUrl;
    const mayLackBasePath = !this.#isForeign && pathname !== target.pathname && pathname.endsWith(target.pathname);
    if (response.status === 404 && mayLackBasePath) {
      void response.body?.cancel();
      target = Object.assign(new URL(target), { pathname });
      response = await sendWith(credentials);
    }
    // A refusal shows that a parameter such as `key` or `token` is a credential.
    const isRefused = response.status === 401 || response.status === 403;
    if (!isRefused || possibleCredentials.length === credentials.length) return response;
    void response.body?.cancel();
    return sendWith(possibleCredentials);
  }
}
