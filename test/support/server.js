import { once } from 'node:events';
import http from 'node:http';

const running = new Set();

export function stopServers() {
  for (const server of running) server.close().closeAllConnections();
  running.clear();
}

/** A loopback server for the current test. It records each request, with its body, before `handle` sees it. */
export async function serve(handle) {
  const requests = [];
  const server = http.createServer(async (request, response) => {
    request.body = Buffer.concat(await request.toArray());
    requests.push(request);
    handle(request, response);
  });
  running.add(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server };
}

export function sendJson(response, body, status = 200) {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

/** Serves documents by path. A function handles the request itself. */
export function serveDocuments(documents) {
  return serve((request, response) => {
    const document = documents[request.url];
    if (document === undefined) response.writeHead(404).end();
    else if (typeof document === 'function') document(request, response);
    else response.end(typeof document === 'string' || Buffer.isBuffer(document) ? document : JSON.stringify(document));
  });
}
