import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { createClient } from 'gulp-openapi-compiler/client';
import { configure, configureXhr, sharedAngularClient, TestBed, withAngular } from '../../support/angular.js';
import { angularJs, nodeClass } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { until } from '../../support/processes.js';
import { seeded } from '../../support/random-runs.js';
import { serve } from '../../support/server.js';
import { remembered, sharedFetchClient } from '../../support/shared-runtime.js';
import { shortSpec } from '../../support/specs.js';

const EVENTS = 'text/event-stream';
const LINES = 'application/jsonl';
const SEQUENCE = 'application/json-seq';
const JSON_DATA = { properties: { data: { type: 'string', contentMediaType: 'application/json', contentSchema: {} } } };

const streaming = (type, itemSchema = type === EVENTS ? JSON_DATA : {}) =>
  shortSpec({
    version: '3.2.0',
    op: { responses: { 200: { description: 'ok', content: { [type]: { itemSchema } } } } },
  });

async function all(items, into = []) {
  for await (const item of items) into.push(item);
  return into;
}

/** A server that answers each request with the next function, after the head of a stream. */
function serveInTurn(type, ...answers) {
  return serve((request, response) => answers.shift()(response.setHeader('content-type', type)));
}

const ending = (text) => (response) => response.end(text);
const breaking = (text) => (response) =>
  response.write(text, () => setTimeout(() => response.socket.resetAndDestroy(), 100));
const withStatus = (status, type) => (response) => response.writeHead(status, { 'content-type': type }).end();

/** An Observable's values, as the other clients give them. */
async function* iterate(observable) {
  let subscription;
  const queue = [];
  let wake;
  const push = (step) => {
    queue.push(step);
    wake?.();
  };
  try {
    subscription = observable.subscribe({
      next: (value) => push({ value }),
      error: (error) => push({ error }),
      complete: () => push({ done: true }),
    });
    for (;;) {
      if (!queue.length) await new Promise((resolve) => (wake = resolve));
      const { value, error, done } = queue.shift();
      if (error) throw error;
      if (done) return;
      yield value;
    }
  } finally {
    subscription.unsubscribe();
  }
}

const angular = (setUp) => async (spec, options) => {
  const api = await sharedAngularClient(spec);
  setUp([api.provideApi(options)], options.baseUrl);
  return iterate(TestBed.inject(api.DefaultService).run());
};

const sharedNodeClass = remembered(nodeClass);

const ON_FETCH = {
  'the fetch client': async (spec, options) =>
    (await (await sharedFetchClient(spec)).createClient(options).apis.default.run()).body,
  'the dynamic client': async (spec, options) => (await (await createClient(spec, options)).apis.default.run()).body,
  'the Node class': async (spec, { baseUrl, reconnect, signal }) =>
    (await new (await sharedNodeClass(spec)).API(baseUrl).run({ $reconnect: reconnect, $signal: signal })).body,
};

const CLIENTS = {
  ...ON_FETCH,
  'an operation that is imported alone': async (spec, options) =>
    (await (await sharedFetchClient(spec)).run({}, options)).body,
  "Angular's fetch backend": angular((providers) => configure(providers)),
  "Angular's XHR backend": angular(configureXhr),
};

describe('streams', () => {
  withAngular();

  for (const [client, open] of Object.entries(CLIENTS)) {
    describe(`through ${client}`, () => {
      it('go on after an event that is not JSON, with the last id and the retry', async () => {
        const text = '\ufeffid: 7\n\n: ping\nretry: 9\ndata: oops\n\nevent: e\ndata: [1,\ndata: 2]\n\ndata: cut';
        const { url } = await serveInTurn(EVENTS, ending(text));
        assert.deepEqual(await all(await open(streaming(EVENTS), { baseUrl: url })), [
          { id: '7', retry: 9, data: 'oops' },
          { id: '7', event: 'e', data: [1, 2] },
        ]);
      });

      for (const [type, text, item] of [
        [EVENTS, 'data: 1\r\r', { data: 1 }],
        [LINES, '[1]\r\n', [1]],
        [SEQUENCE, '\x1e[\n1]\n', [1]],
      ]) {
        it(`give an item of ${type} at once, and close when the loop is left`, async () => {
          let closed;
          const { url } = await serveInTurn(type, (response) => {
            closed = once(response, 'close');
            response.write(text);
          });
          const seen = [];
          for await (const one of await open(streaming(type), { baseUrl: url, reconnect: true })) {
            seen.push(one);
            break;
          }
          assert.deepEqual(seen, [item]);
          await closed;
        });
      }

      it('skip a truncated record, with a warning', async () => {
        const { url } = await serveInTurn(SEQUENCE, ending('\x1e{"a":"b\n\x1e1\n\x1e12\x1e[2]\n'));
        const [{ warn }, warnings] = [console, []];
        const items = await open(streaming(SEQUENCE), { baseUrl: url });
        console.warn = (message) => warnings.push(message);
        assert.deepEqual(await all(items).finally(() => (console.warn = warn)), [1, [2]]);
        assert.equal(warnings.filter((message) => /truncated/.test(message)).length, 2);
      });

      it('give no half of a line when the connection breaks', async () => {
        const { url } = await serveInTurn(LINES, breaking('1\n23'));
        const seen = [];
        await assert.rejects(all(await open(streaming(LINES), { baseUrl: url }), seen));
        assert.deepEqual(seen, [1]);
      });

      it('reconnect after an end and a break with the last whole id, until a 204', async () => {
        const { url, requests } = await serveInTurn(
          EVENTS,
          ending('retry: 1\nid: a\ndata: 1\n\n'),
          breaking('id: b\ndata: 2\n\nid: c\ndata: 3\n'),
          (response) => response.destroy(),
          ending('data: 3\n\n'),
          withStatus(204, EVENTS),
        );
        const events = await all(await open(streaming(EVENTS), { baseUrl: url, reconnect: true }));
        assert.deepEqual(
          events.map(({ id, data }) => id + data),
          ['a1', 'b2', 'b3'],
        );
        assert.deepEqual(
          requests.map(({ headers }) => headers['last-event-id']),
          [undefined, 'a', 'b', 'b', 'b'],
        );
      });

      it('reconnect for as long as a quiet server shows that it is there', async () => {
        const quiet = Array.from({ length: 7 }, () => ending('retry: 1\n: still here\n'));
        const { url } = await serveInTurn(EVENTS, ...quiet, ending('data: 1\n\ndata: [DONE]\n\n'));
        assert.deepEqual(await all(await open(streaming(EVENTS), { baseUrl: url, reconnect: true })), [{ data: 1 }]);
      });

      it('are JSON or text by the name of the event', async () => {
        const named = (name, data) => ({ properties: { event: { const: name }, data } });
        const spec = streaming(EVENTS, {
          oneOf: [named('tide', { type: 'number' }), named('log', { type: 'string' })],
        });
        const { url } = await serveInTurn(EVENTS, ending('event: tide\ndata: 1\n\nevent: log\ndata: 1\n\n'));
        assert.deepEqual(await all(await open(spec, { baseUrl: url })), [
          { event: 'tide', data: 1 },
          { event: 'log', data: '1' },
        ]);
      });

      for (const [name, last, count, failure] of [
        ['stop at [DONE]', ending('data: [DONE]\n\n'), 2],
        ['give up after as many attempts as they are given', ending(''), 3, /gave up/],
        ['fail with the last break', (response) => response.destroy(), 3, () => true],
        ['fail with an error reply', withStatus(401, 'text/plain'), 2, { status: 401 }],
        ['fail with a reply that is no stream', withStatus(200, 'text/html'), 2, /sent no event stream/],
      ]) {
        it(`that reconnect ${name}`, async () => {
          const { url, requests } = await serveInTurn(EVENTS, ending('retry: 1\ndata: 1\n\n'), last, last, last);
          const seen = [];
          const reading = all(await open(streaming(EVENTS), { baseUrl: url, reconnect: 2 }), seen);
          await (failure ? assert.rejects(reading, failure) : reading);
          assert.deepEqual([seen.length, requests.length], [1, count]);
        });
      }
    });
  }

  for (const [client, open] of Object.entries(ON_FETCH)) {
    it(`are aborted during the pause in ${client}`, async () => {
      const { url, requests } = await serveInTurn(EVENTS, ending('retry: 3600000\ndata: 1\n\n'));
      const controller = new AbortController();
      const seen = [];
      const reading = all(
        await open(streaming(EVENTS), { baseUrl: url, reconnect: true, signal: controller.signal }),
        seen,
      );
      await until(() => seen.length);
      controller.abort();
      await assert.rejects(reading, { name: 'AbortError' });
      assert.equal(requests.length, 1);
    });

    it(`are read as events where the spec declares JSON or nothing, in ${client}`, async () => {
      const { url } = await serve((request, response) =>
        response.setHeader('content-type', EVENTS).write('data: a\n\n'),
      );
      for (const spec of [streaming('application/json'), shortSpec({ version: '2.0' })])
        assert.deepEqual((await (await open(spec, { baseUrl: url })).next()).value, { data: 'a' });
    });
  }

  it('are not opened again in Angular after an unsubscription during the pause', async () => {
    const { url, requests } = await serveInTurn(EVENTS, ending('retry: 300\ndata: 1\n\n'), ending(''));
    const events = await CLIENTS["Angular's fetch backend"](streaming(EVENTS), { baseUrl: url, reconnect: true });
    await events.next();
    await sleep(50);
    await events.return();
    await sleep(400);
    assert.equal(requests.length, 1);
  });

  it('arrive whole in AngularJS', async () => {
    const { url } = await serveInTurn(EVENTS, ending('data: 1\n\n'), (response) =>
      response.setHeader('content-type', LINES).end('1\n'),
    );
    const bodyOf = async (type) => {
      const { API, digest } = await angularJs(streaming(type), url);
      return (await digest(() => new API(url).run())).body;
    };
    assert.equal(await bodyOf(EVENTS), 'data: 1\n\n');
    assert.equal((await bodyOf(LINES)).constructor.name, 'File');
  });
});

describe('any cutting of the bytes gives the same items', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a é😀"\\[}:\r\n\x1e\u2028') });
  const value = fc.oneof(
    text,
    fc.integer(),
    fc.boolean(),
    fc.array(text),
    fc.record({ k: fc.array(text) }, { noNullPrototype: true }),
  );
  const pretty = (item, end) => JSON.stringify(item, null, 1).replaceAll('\n', end);

  for (const [type, ends, write, wanted = (item) => item] of [
    [
      EVENTS,
      ['\n', '\r', '\r\n'],
      (item, end, index) => `: é${end}id: ${index}${end}data: ${pretty(item, `${end}data:`)}${end}${end}`,
      (data, index) => ({ id: `${index}`, data }),
    ],
    [LINES, ['\n', '\r\n', '\n\n'], (item, end) => JSON.stringify(item) + end],
    [SEQUENCE, ['\n', '\r\n'], (item, end) => `\x1e${pretty(item, end)}${end}`],
  ]) {
    it(`for ${type}`, async () => {
      const { run } = await sharedFetchClient(streaming(type));
      const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
      const property = fc.asyncProperty(fc.array(value), fc.constantFrom(...ends), sizes, async (items, end, cuts) => {
        const bytes = Buffer.from(items.map((item, index) => write(item, end, index)).join(''));
        const chunks = [];
        for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
          chunks.push(bytes.subarray(at, at + cuts[chunks.length % cuts.length]));
        const fetch = () => new Response(ReadableStream.from(chunks), { headers: { 'content-type': type } });
        assert.deepEqual(await all((await run({}, { baseUrl: 'http://127.0.0.1', fetch })).body), items.map(wanted));
      });
      await fc.assert(property, seeded(runs(25, 150)));
    });
  }
});
