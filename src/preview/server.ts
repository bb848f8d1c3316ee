// Serves the page and its data on loopback. No request names a file on the disk, and none changes anything.
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '../diagnostics/problem.js';
import { ownPath } from '../load/own-files.js';
import type { Preview } from './preview.js';
import type { State } from './protocol.js';
import { detailsOf, listingOf } from './view-entries.js';
import { searchView } from './view-search.js';

const PAGE_FILES = new Map([
  ['/', { name: 'page.html', type: 'text/html' }],
  ['/page.mjs', { name: 'page.mjs', type: 'text/javascript' }],
  ['/page.css', { name: 'page.css', type: 'text/css' }],
]);

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  // For the empty icon, without which a browser asks for one.
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

const HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

// In milliseconds.
const TIME_TO_LOAD = 3000;

/** Another site could reach this port through the user's browser, also under a name of its own that it points here. */
function isOwn({ headers, socket, url }: http.IncomingMessage): boolean {
  const ownOrigins = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).origin);
  const origin = `http://${headers.host?.toLowerCase()}`;
  if (!ownOrigins.includes(origin) || (headers.origin ?? origin) !== origin) return false;
  // An image or a script is asked for without an Origin. A link from elsewhere may still lead to the page.
  return url === '/' || ['same-origin', 'none', undefined].includes(headers['sec-fetch-site']);
}

function send(response: http.ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

export class PreviewServer {
  readonly #preview: Preview;
  readonly #server = http.createServer((request, response) => this.#serve(request, response));
  readonly #steps = new EventEmitter();
  readonly #firstRequest = once(this.#steps, 'request');
  readonly #firstListing = once(this.#steps, 'listing');

  constructor(preview: Preview) {
    this.#preview = preview;
  }

  /** Returns the page's URL. */
  async listen(port: number): Promise<string> {
    await once(this.#server.listen(port, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  /** Resolves once a page has the top of the view, or has had the time to ask for it. */
  async pageHasOpened(): Promise<void> {
    await this.#firstRequest;
    await Promise.race([this.#firstListing, delay(TIME_TO_LOAD, undefined, { ref: false })]);
  }

  #serve(request: http.IncomingMessage, response: http.ServerResponse): void {
    if (!isOwn(request)) return send(response, 403, 'text/plain', 'The preview answers only its own page.');
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return send(response.setHeader('allow', 'GET, HEAD'), 405, 'text/plain', 'The preview can only be read.');
    const [route = '', ...query] = (request.url ?? '').split('?');
    this.#steps.emit('request');
    if (route === '/view') this.#steps.emit('listing');
    if (route === '/events') return this.#sendStates(response);
    try {
      const file = PAGE_FILES.get(route);
      if (file) return send(response, 200, file.type, fs.readFileSync(ownPath(`dist/preview/${file.name}`)));
      const data = this.#dataFor(route, new URLSearchParams(query.join('?')));
      if (data === undefined) send(response, 404, 'text/plain', 'The preview has no such thing.');
      else send(response, 200, 'application/json', JSON.stringify(data));
    } catch (thrown) {
      send(response, 500, 'text/plain', messageOf(thrown));
    }
  }

  #dataFor(route: string, query: URLSearchParams): object | undefined {
    const { output, views } = this.#preview;
    const number = (name: string): number => Number(query.get(name));
    if (route === '/file') return output?.rows(query.get('path') ?? '');
    if (route === '/origin') return output?.origin(query.get('path') ?? '', number('line'));
    if (!['/view', '/field', '/search'].includes(route)) return undefined;

    const node = views[number('target')]?.root().find(query.getAll('key'));
    if (!node) return undefined;
    if (route === '/view') return listingOf(node, number('start'));
    return route === '/field' ? detailsOf(node) : searchView(node, query.get('text') ?? '');
  }

  /** Server-sent events: the state now, and after each change. */
  #sendStates(response: http.ServerResponse): void {
    const sendState = (state: State): void => void response.write(`data: ${JSON.stringify(state)}\n\n`);
    response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' }).write('retry: 500\n');
    sendState(this.#preview.state);
    this.#preview.listeners.add(sendState);
    response.on('close', () => this.#preview.listeners.delete(sendState));
  }
}
