import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { logDiagnostics } from '../diagnostics/format.js';
import { printable } from '../diagnostics/frame.js';
import { isError } from '../diagnostics/problem.js';
import { count } from '../diagnostics/wording.js';
import { stringify } from '../json/stringify.js';
import { OptionError } from '../options/checks.js';
import type { Render } from '../render/render.js';
import type { MockData } from '../runtime/mock/data.js';
import { createHandler, type Mock, type MockHost } from '../runtime/mock/handler.js';
import type { ProblemDetails } from '../runtime/mock/problem.js';
import { Store } from '../runtime/mock/store.js';
import { FORMATS } from '../runtime/values/formats.js';
import { buildMockData } from '../mock-data/data.js';
import { DEFAULT_POLL_INTERVAL, Session } from '../watch/session.js';
import { EXIT, type Call, type Command } from './command.js';
import { interrupted } from './interrupt.js';
import { createMockServer } from './mock-server.js';
import { FILTER_FLAGS, READING_FLAGS, VALIDATE_FLAG } from './spec-flags.js';
import { onlySpecOf } from './specs.js';

const DEFAULT_PORT = 4010;

// The same text that the `mock` pack embeds.
const render: Render = (compile) => [{ path: 'mock.json', contents: stringify(buildMockData(compile())) }];

function handlerOptions(call: Call): Parameters<typeof createHandler>[1] {
  const ignored = call.all('ignore-format').map((name) => [name, false] as const);
  return {
    bodyLimit: call.number('body-limit'),
    validateFormats: call.has('no-validate-formats') ? false : Object.fromEntries(ignored),
    state: call.has('state'),
    seed: call.one('seed'),
    delay: call.number('delay'),
    declaredErrors: call.has('declared-errors'),
  };
}

/** Listens on loopback, and returns the server's origin. */
async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Choose another with --port.`) : error;
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function printRoutes({ operations }: MockData, origin: string): void {
  const url = origin + (operations[0]?.basePaths[0] ?? '');
  console.log(printable(`Serving ${count(operations.length, 'operation')} at ${url}`));
  for (const { method, basePaths, path } of operations)
    console.log(printable(`  ${method.padEnd(7)} ${basePaths[0]!.replace(/\/+$/, '')}${path}`));
}

export const mockCommand: Command = {
  usage: 'mock [SPEC]',
  summary: 'Serve example replies on loopback, and check the requests',
  operands: [0, 1],
  flags: {
    port: { value: 'N', short: 'p', help: `The port; 0 takes a free one (default ${DEFAULT_PORT})` },
    state: { help: 'Keep what is created, until POST /__reset' },
    seed: { value: 'N', help: 'The seed of the data that the mock builds (default 0)' },
    delay: { value: 'MS', help: 'Wait this long before each reply' },
    'declared-errors': { help: "Refuse a request with the operation's own error body" },
    cors: { value: 'ORIGIN', multiple: true, help: 'An origin to allow besides those on this machine' },
    'body-limit': { value: 'BYTES', help: 'The largest request body (default 10000000)' },
    'no-validate-formats': { help: 'Check no format, such as date-time, in requests' },
    'ignore-format': {
      value: 'NAME',
      multiple: true,
      choices: [...FORMATS.keys()],
      help: 'Do not check this format, such as time',
    },
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const port = call.number('port') ?? DEFAULT_PORT;
    const options = handlerOptions(call);
    if (port > 65_535) throw new OptionError('--port must be at most 65535.');
    const { input, settings } = await onlySpecOf(call, mockCommand);
    const target = { kind: 'custom', prepare: () => render } as const;
    const refusals = new WeakMap<Request, ProblemDetails>();
    // One store for all handlers, so that a change to the spec keeps what was created.
    const host: MockHost = { store: new Store(), onRefusal: (request, problem) => refusals.set(request, problem) };
    let current: { data: MockData; mock: Mock } | undefined;
    let onLoaded = (): void => {};

    const session = new Session(
      { input, settings: { ...settings, targets: [{ target }] } },
      DEFAULT_POLL_INTERVAL,
      ({ files, diagnostics, newWarnings }) => {
        logDiagnostics([...newWarnings, ...diagnostics.filter(isError)]);
        if (current) console.log(files ? 'Reloaded.' : 'Still serving the last good spec.');
        const data = files && (JSON.parse(files[0]!.contents) as MockData);
        if (data) current = { data, mock: createHandler(data, options, host) };
        onLoaded();
      },
    );
    const server = createMockServer(
      async (request) => ({ response: await current!.mock(request), refusal: refusals.get(request) }),
      call.all('cors'),
      (line) => console.log(printable(line)),
    );
    try {
      await new Promise<void>((resolve) => (onLoaded = resolve));
      if (!current) return EXIT.failed;
      const origin = await listen(server, port);
      // Before anything is printed, since whoever reads that may send the signal at once.
      const ended = interrupted();
      printRoutes(current.data, origin);
      await ended;
      return EXIT.fine;
    } finally {
      session.close();
      server.close().closeAllConnections();
    }
  },
};
