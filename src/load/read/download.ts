import http from 'node:http';
import https from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import zlib from 'node:zlib';
import { messageOf } from '../../diagnostics/problem.js';
import { charsetOf } from '../../runtime/values/media-types.js';
import { isPrivateAddress, lookupPublicHost, PrivateHostError } from './private-hosts.js';
import { isRemote, loginHeader, type ReadProblem } from '../../spec/source.js';

export interface DownloadPolicy {
  /** The origin that the user named. It alone gets the headers, and it may be private. */
  origin: string | undefined;
  headers: Record<string, string>;
  privateHosts: boolean;
  timeout: number;
  /** The most bytes to accept, after unpacking. */
  size: number;
  /** Makes the request a POST, which is never redirected. */
  body?: string | undefined;
  signal?: AbortSignal | undefined;
}

export type Download = { url: string; content: Buffer; charset: string | undefined } | ReadProblem | 'too-large';

const MOST_REDIRECTS = 10;
const ACCEPT = 'application/json, application/yaml, */*;q=0.5';

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'the host is unknown',
  EAI_AGAIN: 'the host name could not be looked up',
  ECONNRESET: 'the connection was closed',
};

function request(
  url: URL,
  policy: DownloadPolicy,
  signal: AbortSignal,
  isTrusted: boolean,
): Promise<http.IncomingMessage> {
  const isGuarded = !policy.privateHosts && !isTrusted && url.origin !== policy.origin;
  if (isGuarded && isPrivateAddress(url.hostname)) throw new PrivateHostError(url.hostname);
  const headers = {
    accept: ACCEPT,
    'accept-encoding': 'gzip',
    'user-agent': 'gulp-openapi-compiler',
    ...loginHeader(url),
  };
  const target = new URL(url.origin + url.pathname + url.search);
  const options: http.RequestOptions = {
    headers: url.origin === policy.origin ? { ...headers, ...policy.headers } : headers,
    // A pooled socket would skip the address check, and keep the process alive.
    agent: false,
    method: policy.body === undefined ? 'GET' : 'POST',
    signal,
  };
  if (isGuarded) options.lookup = lookupPublicHost;
  const client = url.protocol === 'https:' ? https : http;
  return new Promise((resolve, reject) =>
    client.request(target, options, resolve).on('error', reject).end(policy.body),
  );
}

async function readBody(response: http.IncomingMessage, size: number): Promise<Buffer | undefined> {
  const isPacked = /gzip|deflate/i.test(response.headers['content-encoding'] ?? '');
  // A failure ends the loop below, so the callback has nothing to add.
  const body: Readable = isPacked ? pipeline(response, zlib.createUnzip(), () => {}) : response;
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    total += chunk.length;
    if (total > size) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function redirectTarget(location: string, from: URL): URL {
  // Node gives each byte of a header as one character, and many servers send a location as raw UTF-8.
  const escapeByte = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;
  const url = new URL(location.replace(/[\x80-\xff]/g, escapeByte), from);
  url.hash = '';
  return url;
}

/** Fetches a document. With `isInput`, the address is the user's own rather than one that a document gave. */
export async function download(address: string, policy: DownloadPolicy, isInput = false): Promise<Download> {
  const failure = (cause: string, hint?: string): ReadProblem => ({
    code: 'unreadable',
    message: `Cannot fetch ${address}: ${cause}.`,
    hint,
  });
  const aborter = new AbortController();
  const { signal } = aborter;
  const abort = (): void => aborter.abort();
  const timer = setTimeout(abort, policy.signal?.aborted ? 0 : policy.timeout);
  policy.signal?.addEventListener('abort', abort);
  let url = new URL(address);
  const { hostname } = url;
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      // A backend may send http to https on its own host.
      const isUpgrade = isInput && url.hostname === hostname && url.protocol === 'https:' && !url.port;
      const response = await request(url, policy, signal, isUpgrade);
      const { statusCode = 0, statusMessage, headers } = response;
      if (statusCode >= 200 && statusCode < 300) {
        const content = await readBody(response, policy.size);
        const charset = charsetOf(headers['content-type'] ?? '');
        return content ? { url: url.href, content, charset } : 'too-large';
      }
      response.destroy();
      const isRedirect = statusCode >= 300 && statusCode < 400;
      if (!isRedirect || !headers.location || policy.body !== undefined) {
        const hint =
          statusCode === 401 || statusCode === 403 ? 'Pass credentials in http.headers (--header).' : undefined;
        return failure(`the server answered ${statusCode} ${statusMessage}`.trim(), hint);
      }
      url = redirectTarget(headers.location, url);
      if (!isRemote(url.href)) return failure(`it redirects to a ${url.protocol} address`);
    }
    return failure(`it redirects more than ${MOST_REDIRECTS} times`);
  } catch (thrown) {
    if (thrown instanceof PrivateHostError) {
      const hint = 'If you trust this spec, set references.privateHosts (--private-hosts).';
      return {
        code: 'forbidden-reference',
        message: `${address} leads to the private or loopback host ${url.host}.`,
        hint,
      };
    }
    if (signal.aborted) return failure(`no full answer within ${policy.timeout} ms`, 'Raise http.timeout (--timeout).');
    return failure(CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown));
  } finally {
    clearTimeout(timer);
    policy.signal?.removeEventListener('abort', abort);
  }
}
