// The API of api.yaml on loopback. It shares no code with the package.
import { once } from 'node:events';
import http from 'node:http';

const HEADERS = { 'content-type': 'application/json', 'access-control-allow-origin': '*' };

/** `calls` lists each request, as in `GET /plants/1`. */
export async function serveApi() {
  const calls = [];
  const server = http.createServer((request, response) => {
    calls.push(`${request.method} ${request.url}`);
    const id = /^\/plants\/(\d+)$/.exec(request.url)?.[1];
    if (!id) return response.writeHead(404, HEADERS).end('{}');
    response.writeHead(200, HEADERS).end(JSON.stringify({ id: Number(id), name: `Fern ${id}` }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    calls,
    close: () => server.close().closeAllConnections(),
  };
}
