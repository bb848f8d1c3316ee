// Serves the two pages in demo/, with the mock behind them as the API. Build first; `npm run demo` does both.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import readline from 'node:readline';
import { fileURLToPath } from 'node:url';

const here = path.dirname(fileURLToPath(import.meta.url));
const folderOf = (name) => path.dirname(createRequire(import.meta.url).resolve(name));

const FOLDERS = {
  '/build/': path.join(here, 'build'),
  '/swagger-ui/': folderOf('swagger-ui-dist'),
  '/json-schema/': path.join(folderOf('@cfworker/json-schema'), '../esm'),
  '/': path.join(here, 'demo'),
};
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

const cli = path.join(folderOf('gulp-openapi-compiler/package.json'), 'dist/cli/bin.cjs');
const mock = spawn(process.execPath, [cli, 'mock', 'api/index.yaml', '--port', '0'], {
  cwd: here,
  stdio: ['ignore', 'pipe', 'inherit'],
});
mock.on('exit', (status) => process.exit(status));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => mock.kill());
const lines = readline.createInterface({ input: mock.stdout });
const [greeting] = await once(lines, 'line');
const api = new URL(greeting.split(' ').at(-1));
lines.on('line', console.log);

function forward(request, response) {
  const { method, headers, url } = request;
  const onReply = (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers));
  request.pipe(http.request(api, { method, headers, path: url }, onReply).on('error', () => response.destroy()));
}

async function sendFile(request, response) {
  // Parsing as a URL resolves any `..`.
  const pathname = new URL(`http://localhost${request.url}`).pathname.replace(/\/$/, '/index.html');
  const [prefix, folder] = Object.entries(FOLDERS).find(([start]) => pathname.startsWith(start));
  const contents = await fs.readFile(path.join(folder, pathname.slice(prefix.length)));
  response
    .writeHead(200, { 'content-type': `${TYPES[path.extname(pathname)] ?? 'text/plain'}; charset=utf-8` })
    .end(contents);
}

const server = http.createServer((request, response) => {
  if (request.url.startsWith(`${api.pathname}/`)) forward(request, response);
  else sendFile(request, response).catch(() => response.writeHead(404).end());
});
server.on('error', (error) => {
  console.error(`${error.message}. Set PORT to use another.`);
  process.exitCode = 1;
  mock.removeAllListeners('exit').kill();
});
server.listen(process.env.PORT ?? 8080, '127.0.0.1', () =>
  console.log(`Open http://127.0.0.1:${server.address().port}/`),
);
