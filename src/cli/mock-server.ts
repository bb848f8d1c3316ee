// Node's HTTP server in front of the mock's handler, with CORS for front ends that run on this machine.
import http from 'node:http';
import { ProblemDetails } from '../runtime/mock/problem.js';

/** A reply, and why the request was refused, if it was. */
export interface Answer {
  response: Response;
  refusal?: ProblemDetails | undefined;
}

type Answerer = (request: Request) => Promise<Answer>;

const LOCAL_ORIGIN = /^https?:\/\/(([\w-]+\.)*localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/;

function corsHeaders(
  { method, headers }: http.IncomingMessage,
  origins: string[],
): http.OutgoingHttpHeaders | undefined {
  const { origin } = headers;
  if (!origin || !(LOCAL_ORIGIN.test(origin) || origins.includes(origin))) return undefined;
  const cors = { 'access-control-allow-origin': origin, 'access-control-allow-credentials': 'true' };
  if (method !== 'OPTIONS') return cors;
  return {
    ...cors,
    'access-control-allow-methods': headers['access-control-request-method'] ?? '',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
  };
}

/** The body is handed over as it is read, so that the handler's limit holds. What it leaves unread is discarded. */
function bodyOf(incoming: http.IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = incoming.iterator({ destroyOnReturn: false }) as AsyncIterator<Uint8Array, undefined>;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { done, value } = await chunks.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** The links in a reply have to lead back by the way that the request came. */
function originOf({ headers: { host = '' }, socket }: http.IncomingMessage): string {
  const isPlain = /^[\w.:[\]-]+$/.test(host) && URL.canParse(`http://${host}`);
  return isPlain ? `http://${host}` : `http://127.0.0.1:${socket.localPort}`;
}

function reasonOf({ message, errors }: ProblemDetails): string {
  const reasons = errors.slice(0, 3).map(({ field, message: why }) => `${field}: ${why}`);
  const more = errors.length > reasons.length ? ` And ${errors.length - reasons.length} more.` : '';
  return (reasons.join(' ') || message).slice(0, 500) + more;
}

function toRequest(incoming: http.IncomingMessage): Request {
  const { method = 'GET', url = '/' } = incoming;
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const hasBody = method !== 'GET' && method !== 'HEAD';
  const init = {
    // `Request` refuses TRACE, which a spec may have. So the real method is set afterwards.
    method: method === 'TRACE' ? 'OPTIONS' : method,
    headers,
    body: hasBody ? bodyOf(incoming) : null,
    duplex: 'half',
  };
  const absoluteUrl = url.startsWith('/') ? originOf(incoming) + url : url;
  return Object.defineProperty(new Request(absoluteUrl, init), 'method', { value: method });
}

function logLine({ method, url }: http.IncomingMessage, { response, refusal }: Answer): string {
  // The query is left out, since it may hold a key.
  const line = `${method} ${url?.split('?')[0]} ${response.status}`;
  return refusal ? `${line} ${reasonOf(refusal)}` : line;
}

async function answer(incoming: http.IncomingMessage, mock: Answerer): Promise<Answer> {
  try {
    return await mock(toRequest(incoming));
  } catch {
    const refusal = new ProblemDetails(400, 'The request line cannot be read.');
    return { response: refusal.toResponse(), refusal };
  }
}

export function createMockServer(mock: Answerer, origins: string[], log: (line: string) => void): http.Server {
  async function serve(incoming: http.IncomingMessage, outgoing: http.ServerResponse): Promise<void> {
    const cors = corsHeaders(incoming, origins);
    const isPreflight = incoming.method === 'OPTIONS' && incoming.headers['access-control-request-method'];
    if (cors && isPreflight) {
      outgoing.writeHead(204, cors).end();
      return;
    }
    const { response, refusal } = await answer(incoming, mock);
    const body = Buffer.from(await response.arrayBuffer());
    const exposed = cors && { 'access-control-expose-headers': [...response.headers.keys()].join(', ') };
    outgoing
      .writeHead(response.status, { ...Object.fromEntries(response.headers), vary: 'Origin', ...cors, ...exposed })
      .end(body);
    // A client that is still sending would otherwise not get to read the reply.
    incoming
      .on('data', () => {})
      .removeAllListeners('readable')
      .resume();
    log(logLine(incoming, { response, refusal }));
  }
  return http.createServer((incoming, outgoing) => void serve(incoming, outgoing).catch(() => outgoing.destroy()));
}
