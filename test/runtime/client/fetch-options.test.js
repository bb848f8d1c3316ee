import assert from 'node:assert/strict';
import path from 'node:path';
import { QueryClient } from '@tanstack/query-core';
import { pathToFileURL } from 'node:url';
import { bundle, fetchClient, generateInto } from '../../support/clients.js';
import { ROOT, write } from '../../support/files.js';
import { sendJson, serve } from '../../support/server.js';
import { shortSpec } from '../../support/specs.js';

const GALLERY = path.join(ROOT, 'test/fixtures/gallery.yaml');

async function importGallery() {
  const at = await generateInto(GALLERY, { type: 'tanstack-query' });
  write(at('main.ts'), "export * from './index.js'; export * from './paging.js';");
  write(at('main.mjs'), bundle(at('main.ts')));
  return import(pathToFileURL(at('main.mjs')));
}

/** The first page redirects and names a second one, and the event stream ends on the second connection. */
const serveGallery = () =>
  serve((request, response) => {
    if (request.url === '/photos') response.writeHead(307, { location: '/first' }).end();
    else if (request.url === '/first') sendJson(response, { photos: ['a'], next: '/second' });
    else if (request.url !== '/events') sendJson(response, { photos: ['b'] });
    else if (request.headers['last-event-id']) response.writeHead(204).end();
    else response.writeHead(200, { 'content-type': 'text/event-stream' }).end('retry: 1\nid: 1\ndata: a\n\n');
  });

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

describe('the rest of RequestInit', () => {
  const onRequest = { cache: 'no-store', keepalive: true, mode: 'cors', referrerPolicy: 'no-referrer' };
  const settings = { ...onRequest, priority: 'low', next: { revalidate: 60, tags: ['photos'] } };
  const realFetch = fetch;
  let api, calls, baseUrl;

  before(async () => (api = await importGallery()));
  beforeEach(async () => {
    baseUrl = (await serveGallery()).url;
    calls = [];
    globalThis.fetch = (...args) => {
      calls.push(args);
      return realFetch(...args);
    };
  });
  afterEach(() => (globalThis.fetch = realFetch));

  function assertReached(count) {
    assert.equal(calls.length, count);
    for (const [request, init] of calls) {
      assert.deepEqual(init, settings);
      for (const [name, value] of Object.entries(onRequest)) assert.equal(request[name], value);
    }
  }

  it('reaches fetch through redirects, next pages and middleware that makes a new request', async () => {
    const middleware = [(request, next) => next(new Request(request.url))];
    const options = { baseUrl, middleware, auth: { key: 'secret' }, ...settings };
    assert.deepEqual(await all(api.listPhotosPages({}, options).items()), ['a', 'b']);
    assertReached(3);
  });

  it('reaches fetch when a stream is opened again', async () => {
    await all((await api.listen({}, { baseUrl, reconnect: true, ...settings })).body);
    assertReached(2);
  });

  it("is taken from a client, under a call's own", async () => {
    const client = api.createClient({ baseUrl, ...settings, cache: 'reload' });
    await client.execute({ path: '/photos', method: 'get', parameters: { album: 1 }, cache: 'no-store' });
    await new QueryClient().fetchQuery(api.listPhotosOptions.for(client)({ album: 1 }, { cache: 'no-store' }));
    assertReached(2);
  });

  it('is seen by middleware, whose changes win', async () => {
    const reload = (request, next) => {
      assert.equal(request.cache, 'no-store');
      return next(new Request(request, { cache: 'reload' }));
    };
    await api.listPhotos({}, { baseUrl, cache: 'no-store', middleware: [reload] });
    assert.deepEqual(
      calls.map(([request, init]) => `${request.cache} ${init.cache}`),
      ['reload reload', 'reload reload'],
    );
  });

  it('decides about redirects', async () => {
    await assert.rejects(api.listPhotos({}, { baseUrl, redirect: 'manual' }), { status: 307 });
    await assert.rejects(api.listPhotos({}, { baseUrl, redirect: 'error' }), TypeError);
    assert.deepEqual((await api.listPhotos({}, { baseUrl, redirect: 'follow' })).body.photos, ['a']);
  });

  it('leaves fetch with one argument if there is none', async () => {
    await api.listPhotos({ album: 1 }, { baseUrl, headers: { a: 'b' }, credentials: 'include' });
    assert.equal(calls[0].length, 1);
  });
});

describe('$configure', () => {
  it('gives its options to operations, pages and queries, but not to a client', async () => {
    const api = await importGallery();
    const { url: baseUrl, requests } = await serveGallery();
    const madeBefore = api.listPhotosOptions({ album: 2 });
    api.$configure({ baseUrl, headers: { one: 'shared', two: 'shared' } });

    await api.listPhotos({ album: 1 }, { headers: { two: 'own' } });
    await new QueryClient().fetchQuery(madeBefore);
    await all(api.listPhotosPages({ album: 3 }));
    await api.createClient({ baseUrl }).execute({ operationId: 'listPhotos', parameters: { album: 4 } });
    assert.deepEqual(
      requests.map(({ headers }) => `${headers.one} ${headers.two}`),
      ['shared own', 'shared shared', 'shared shared', 'undefined undefined'],
    );
    assert.equal(api.listPhotosQueryKey()[0].server, baseUrl);

    api.$configure({});
    await assert.rejects(api.listPhotos(), /set baseUrl/);
  });

  it('leaves an operation of that name its own', async () => {
    const api = await fetchClient(shortSpec({ op: { operationId: '$configure' } }));
    api.$configure({ fetch: () => new Response(null, { status: 204 }) });
    assert.equal((await api.configure()).status, 204);
  });

  it('can be imported without any operation', async () => {
    const at = await generateInto(GALLERY, { type: 'fetch', validate: true });
    for (const file of ['index', 'api']) {
      write(at('main.ts'), `import { $configure } from './${file}.js'; $configure({ baseUrl: '/v1' });`);
      assert.ok(!/listPhotos|followRedirects/.test(bundle(at('main.ts'))), file);
    }
  });
});
