// Starts real backends, generates the fetch client from the spec that each one serves, and calls them with it.
// All but Django, which is there for its paging, serve the same API, so the calls in backends/calls/ are written once.
// A backend's adapter gives them its operations under common names, and whatever else its framework decides.
// Names of backends as arguments run only those.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { pathToFileURL } from 'node:url';
import { CHECKS, install, write } from './install.js';

const SOURCES = path.join(CHECKS, 'backends');
const WORK = path.join(SOURCES, 'work');
const CLI = path.join(CHECKS, '../dist/cli/bin.cjs');
const TSC = path.join(CHECKS, '../node_modules/typescript/bin/tsc');
const NODE = process.execPath;
// Debian's packages are for its own Python, which may not be the first on the PATH.
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const START_TIMEOUT = 60_000;
const CALL_TIMEOUT = 10_000;

// A server listens on a free port of 127.0.0.1, and prints its URL as its first line.
const BACKENDS = {
  'fastify-swagger-2': { server: [NODE, 'fastify/server.js', 'swagger'], spec: '/spec', adapter: 'fastify/swagger-2' },
  'fastify-openapi-3': { server: [NODE, 'fastify/server.js', 'openapi'], spec: '/spec', adapter: 'fastify/openapi-3' },
  nest: {
    prepare: () => run(NODE, TSC, '--project', 'nest'),
    server: [NODE, 'work/nest-server/server.js'],
    spec: '/docs-json',
    adapter: 'nest/operations',
  },
  fastapi: {
    prepare: () =>
      requirePython(
        'fastapi.applications, multipart, uvicorn',
        'python3-fastapi, python3-uvicorn and python3-multipart',
      ),
    server: [PYTHON, 'fastapi/server.py'],
    spec: '/openapi.json',
    adapter: 'fastapi/operations',
  },
  django: {
    prepare: () =>
      requirePython(
        'rest_framework, drf_spectacular',
        'python3-djangorestframework and python3-djangorestframework-spectacular',
      ),
    server: [PYTHON, 'django/server.py'],
    spec: '/spec',
    adapter: 'django/operations',
    clients: ['paging'],
  },
};

// The flags that each client is generated with. Its calls are in backends/calls/, under its name.
const CLIENTS = {
  default: ['--type', 'fetch'],
  bigint: ['--type', 'fetch', '--int64', 'bigint', '--dates', 'date'],
  string: ['--type', 'fetch', '--int64', 'string'],
  paging: ['--type', 'tanstack-query', '--runtime', 'single', '--dates', 'date'],
};
const USUAL_CLIENTS = ['default', 'bigint', 'string'];

const compilerOptions = {
  strict: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
  target: 'es2023',
  module: 'nodenext',
  types: ['node'],
};

function run(command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: SOURCES, encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(stdout + stderr);
}

function requirePython(modules, packages) {
  try {
    run(PYTHON, '-c', `import ${modules}`);
  } catch (error) {
    throw new Error(
      `${PYTHON} cannot run this backend: ${error.message.trim().split('\n').at(-1)}\n` +
        `Install ${packages}, or set PYTHON to a Python that has them.`,
      { cause: error },
    );
  }
}

const results = { passed: 0, failed: 0 };

/** Counts one check, and tells whether it passed. */
async function check(name, action) {
  try {
    await action();
    results.passed++;
    return true;
  } catch (error) {
    console.log(`fails: ${name}\n${error.message.trim().replace(/^/gm, '  ')}`);
    results.failed++;
    return false;
  }
}

async function urlOf(server) {
  const lines = readline.createInterface(server.stdout);
  const [line] = await Promise.race([
    once(lines, 'line', { signal: AbortSignal.timeout(START_TIMEOUT) }),
    once(server, 'exit').then(([code]) => Promise.reject(new Error(`The server exited with code ${code}.`))),
  ]);
  if (!/^http:\/\/127\.0\.0\.1:\d+$/.test(line)) throw new Error(`The server printed this, not its URL: ${line}`);
  return line;
}

/** Puts a client's calls and a backend's adapter beside the generated code, and compiles them all. */
function compileCalls(folder, client, adapter) {
  for (const source of ['calls', path.dirname(adapter)])
    fs.cpSync(path.join(SOURCES, source), path.join(folder, source), { recursive: true });
  write(path.join(folder, 'backend.ts'), `export * from './${adapter}.js';\n`);
  write(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [`calls/${client}.ts`] }));
  run(NODE, TSC, '--project', folder);
}

async function checkClient(backend, client, baseUrl) {
  const { spec, adapter } = BACKENDS[backend];
  const name = `${backend}, ${client} client`;
  const folder = path.join(WORK, backend, client);
  const build = ['build', baseUrl + spec, '--out', path.join(folder, 'api'), ...CLIENTS[client]];
  if (!(await check(`${name}: is generated`, () => run(NODE, CLI, ...build)))) return;
  // tsc writes its output despite type errors, so the calls run in either case.
  await check(`${name}: type-checks`, () => compileCalls(folder, client, adapter));
  let calls = {};
  await check(`${name}: loads`, async () => {
    ({ calls } = await import(pathToFileURL(path.join(folder, `calls/${client}.js`))));
  });
  for (const [title, call] of Object.entries(calls))
    await check(`${name}: ${title}`, () => call({ baseUrl, signal: AbortSignal.timeout(CALL_TIMEOUT) }));
}

let server;
const stopServer = () => server?.kill('SIGKILL');
process.on('exit', stopServer);
// Left to itself, a signal ends the process without an exit event.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

install('backends');
fs.rmSync(WORK, { recursive: true, force: true });
for (const [
  backend,
  {
    prepare,
    clients = USUAL_CLIENTS,
    server: [command, ...args],
  },
] of Object.entries(BACKENDS)) {
  if (process.argv.length > 2 && !process.argv.includes(backend)) continue;
  let baseUrl;
  await check(`${backend}: starts`, async () => {
    prepare?.();
    server = spawn(command, args, { cwd: SOURCES, stdio: ['ignore', 'pipe', 'inherit'] });
    baseUrl = await urlOf(server);
  });
  if (baseUrl) for (const client of clients) await checkClient(backend, client, baseUrl);
  stopServer();
}
console.log(`backends: ${results.passed} passed, ${results.failed} failed`);
process.exitCode = results.failed ? 1 : 0;
