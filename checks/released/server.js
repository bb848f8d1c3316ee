// The API of api.yaml, written by hand, and the requests that every client has to send to it.
import { once } from 'node:events';
import http from 'node:http';

export const ID = 9_007_199_254_740_991;
export const ADDED_AT = '2031-02-03T04:05:06Z';
export const BOOK = { kind: 'book', title: 'Tides', pages: 90 };
export const LOAN = { itemId: ID, pin: '0000', priority: 5, delivery: { method: 'post', address: 'Quay 1' } };

const FILTER = { condition: 'new|worn', since: '2031-01-02T03:04:05Z' };
const HEADERS = ['authorization', 'x-branch', 'x-staff-key'];

export const REQUESTS = [
  { route: 'GET /v1/items', query: FILTER },
  { route: 'GET /v1/items', query: { ...FILTER, pageToken: 'page 2' } },
  { route: 'POST /v1/items', 'x-staff-key': 'staff', json: BOOK },
  { route: 'PUT /v1/books', json: BOOK },
  { route: `PUT /v1/items/${ID}/cover`, parts: { caption: 'Front', image: { file: 'cover' } } },
  { route: `GET /v1/items/${ID}/cover` },
  { route: 'POST /v1/loans', authorization: 'Bearer card', 'x-branch': 'north', json: LOAN },
  { route: 'POST /v1/loans', 'x-branch': 'closed', json: LOAN },
  { route: 'GET /v1/returns' },
  { route: 'GET /v1/shelves/a%201' },
];

/** Serves a function from a `Request` to a `Response` on loopback while `use` runs. */
export async function serving(handle, use) {
  const server = http.createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const bytes = Buffer.concat(await incoming.toArray());
    let response;
    try {
      const body = bytes.length ? bytes : undefined;
      response = await handle(new Request(`http://${headers.host}${url}`, { method, headers, body }));
    } catch (error) {
      response = new Response(String(error), { status: 500 });
    }
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    outgoing.end(Buffer.from(await response.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close().closeAllConnections();
  }
}

async function summarize(request) {
  const { pathname, searchParams } = new URL(request.url);
  // The first release's runtime encodes the slash in a value for {name=shelves/*}.
  const summary = { route: `${request.method} ${pathname.replace('/shelves%2F', '/shelves/')}` };
  if (searchParams.size) summary.query = Object.fromEntries(searchParams);
  for (const name of HEADERS) if (request.headers.has(name)) summary[name] = request.headers.get(name);
  const type = request.headers.get('content-type') ?? '';
  if (type.startsWith('application/json')) summary.json = await request.json();
  if (type.startsWith('multipart/form-data')) {
    summary.parts = {};
    for (const [name, part] of await request.formData())
      summary.parts[name] = typeof part === 'string' ? part : { file: await part.text() };
  }
  return summary;
}

const problem = (status, title) =>
  Response.json({ title }, { status, headers: { 'content-type': 'application/problem+json' } });

function answer({ route, query, json, 'x-branch': branch }) {
  switch (route) {
    case 'GET /v1/items': {
      const page = query?.pageToken
        ? { items: [{ id: 2, kind: 'film', title: 'Fog', minutes: null, addedAt: ADDED_AT }] }
        : { items: [{ ...BOOK, id: ID, addedAt: ADDED_AT }], nextPageToken: 'page 2' };
      return Response.json(page, { headers: { 'x-total-count': '2' } });
    }
    case 'POST /v1/items':
      return Response.json({ ...json, id: ID }, { status: 201 });
    case 'PUT /v1/books':
      return Response.json({ ...json, id: ID });
    case `PUT /v1/items/${ID}/cover`:
      return new Response(null, { status: 204 });
    case `GET /v1/items/${ID}/cover`:
      return new Response('cover', {
        headers: { 'content-type': 'image/png', 'content-disposition': 'attachment; filename="front.png"' },
      });
    case 'POST /v1/loans':
      if (branch === 'closed') return problem(409, 'Closed');
      return Response.json({ ...json, pin: undefined, due: ADDED_AT }, { status: 201 });
    case 'GET /v1/returns':
      return new Response('data: one\n\ndata: two\n\n', { headers: { 'content-type': 'text/event-stream' } });
    case 'GET /v1/shelves/a%201':
      return Response.json({ name: 'shelves/a 1' });
    case 'GET /v1/shelves/broken':
      return Response.json({ name: 1 });
    default:
      return problem(404, `No ${route}`);
  }
}

/** Runs `use` with the API's address and the list of the requests that have arrived. */
export function withApi(use) {
  const requests = [];
  async function handle(request) {
    const summary = await summarize(request);
    requests.push(summary);
    // A client that pages for ever ends here.
    return requests.length > 50 ? problem(429, 'Too many requests') : answer(summary);
  }
  return serving(handle, (url) => use(url, requests));
}
