// Does the mock with state answer 10,000 requests, 32 at a time, with none failed and a heap that stays flat?
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKS, REAL_SPECS, write } from './install.js';

const [REQUESTS, AT_ONCE, STAGE] = [10_000, 32, 2000];
/** After two stages the store is full, so any growth from there is a leak. */
const [FULL_AFTER, MOST_GROWTH] = [2, 2e6];

const probe = path.join(CHECKS, 'work/mock-probe.mjs');
write(probe, "process.on('message', () => { gc(); process.send(process.memoryUsage()); });");
const mock = fork(path.join(CHECKS, '../dist/cli/bin.cjs'), ['mock', REAL_SPECS.Petstore(), '--port', '0', '--state'], {
  execArgv: ['--expose-gc', '--import', pathToFileURL(probe).href],
  stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
});
process.on('exit', () => mock.kill('SIGKILL'));
const [url] = /http:\S+/.exec(await once(mock.stdout, 'data'));
mock.stdout.resume();

let [sent, failed] = [0, 0];

async function send(status, method, route, body) {
  sent++;
  const headers = { authorization: 'Bearer t', api_key: 'k', 'content-type': 'application/json' };
  try {
    const response = await fetch(url + route, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    if (response.status !== status) throw new Error(`${response.status} ${text}`);
    return { text, location: response.headers.get('location')?.replace('/v2', '') };
  } catch (error) {
    if (failed++ < 5) console.error(`${method} ${route}: ${error.message}`);
    return {};
  }
}

/** Eight requests, which leave two pets behind. */
async function round(name) {
  const pet = { name, photoUrls: [] };
  const { location } = await send(200, 'POST', '/pet', pet);
  const { text } = await send(200, 'GET', location);
  if (text && JSON.parse(text).name !== name) failed++;
  await send(200, 'DELETE', location);
  await send(422, 'POST', '/pet', { name: 1 });
  await send(200, 'GET', '/store/inventory');
  await send(200, 'POST', '/store/order', { quantity: 1 });
  for (const status of ['sold', 'pending']) await send(200, 'POST', '/pet', { ...pet, status });
}

const heaps = [];
const start = performance.now();
while (sent < REQUESTS) {
  let rounds = STAGE / 8;
  const work = async () => {
    while (rounds-- > 0) await round(`pet ${sent}`);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  mock.send('measure');
  const [{ heapUsed, rss }] = await once(mock, 'message');
  heaps.push(heapUsed);
  console.log(`${sent} requests: heap ${(heapUsed / 1e6).toFixed(1)} MB, resident ${(rss / 1e6).toFixed(0)} MB`);
}
const growth = heaps.at(-1) - heaps[FULL_AFTER - 1];
const seconds = (performance.now() - start) / 1000;
console.log(
  `${failed} of ${sent} failed in ${seconds.toFixed(1)} s, and the heap grew by ${(growth / 1e6).toFixed(1)} MB.`,
);
process.exit(failed || growth > MOST_GROWTH ? 1 : 0);
