import assert from 'node:assert/strict';
import path from 'node:path';
import { Window } from 'happy-dom';
import { JSDOM } from 'jsdom';
import { fetchClient, importGenerated, nodeClass } from '../../support/clients.js';
import { DOM_CASES } from '../../support/dom-cases.js';
import { ROOT } from '../../support/files.js';
import { serve } from '../../support/server.js';
import { shortSpec } from '../../support/specs.js';

const GALLERY = path.join(ROOT, 'test/fixtures/gallery.yaml');

/** Replaces globals for each test of the current block. */
function withGlobals(make) {
  let originals;
  beforeEach(async () => {
    // Node loads its own fetch when it is first used, and that must see Node's classes.
    await new Response('').text();
    const globals = make();
    originals = Object.keys(globals).map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)]);
    for (const [name, value] of Object.entries(globals))
      Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  });
  afterEach(() => {
    for (const [name, descriptor] of originals) {
      if (descriptor) Object.defineProperty(globalThis, name, descriptor);
      else delete globalThis[name];
    }
  });
}

const pick = (window, names) => Object.fromEntries(names.map((name) => [name, window[name]]));

const FILE_CLASSES = ['Blob', 'File', 'FormData', 'FileReader'];

const happyWindow = () =>
  new Window({ url: 'http://localhost', settings: { fetch: { disableSameOriginPolicy: true } } });

const ENVIRONMENTS = {
  "Node's own classes": () => ({}),
  "jsdom's files": () =>
    pick(new JSDOM('', { url: 'http://localhost' }).window, [
      ...FILE_CLASSES,
      'location',
      'document',
      'AbortController',
    ]),
  "happy-dom's files": () => pick(happyWindow(), FILE_CLASSES),
  "happy-dom's files and fetch": () => {
    const window = happyWindow();
    return { ...pick(window, [...FILE_CLASSES, 'Request', 'Response', 'Headers']), fetch: window.fetch.bind(window) };
  },
};

for (const [name, globals] of Object.entries(ENVIRONMENTS)) {
  describe(`with ${name}`, () => {
    let generated;
    before(async () => {
      generated = {
        client: await fetchClient(GALLERY, { validate: true }),
        mock: (await importGenerated(GALLERY, { type: 'mock' })).mock,
        schemas: await importGenerated(GALLERY, { type: 'zod' }),
        API: (await nodeClass(GALLERY)).API,
      };
    });
    withGlobals(globals);
    const recording = () => serve((_, response) => response.writeHead(204).end());

    for (const [title, run] of Object.entries(DOM_CASES))
      it(title, async () => run({ ...generated, server: await recording() }));

    it('the Node class sends and receives a file', async () => {
      const { url, requests } = await recording();
      await new generated.API(url).putOriginal({ body: new Blob(['abc']) });
      assert.equal(`${requests[0].body}`, 'abc');
      const { body } = await new generated.API({ domain: url, fetch: generated.mock }).getOriginal();
      assert.equal(`${body.subarray(1, 4)}`, 'PNG');
    });
  });
}

describe('files by their URI', () => {
  const photo = { uri: 'file:///photos/1.png', name: '1.png', type: 'image/png' };
  const baseUrl = 'http://localhost';
  let client;
  before(async () => (client = await fetchClient(GALLERY, { validate: true })));

  describe('in React Native', () => {
    // Its FormData keeps objects and cannot be iterated, and its Request keeps the body as it is given.
    class NativeFormData {
      parts = [];
      append(name, value) {
        this.parts.push([name, value]);
      }
      getAll(wanted) {
        return this.parts.filter(([name]) => name === wanted).map(([, value]) => value);
      }
    }
    class NativeRequest {
      constructor(input, init = {}) {
        Object.assign(this, typeof input === 'string' ? { url: input } : input, init);
        this.headers = new Headers(this.headers);
      }
      clone() {
        return new NativeRequest(this);
      }
    }
    const fetch = async (uri) => new Response(`the bytes of ${uri}`);
    withGlobals(() => ({ FormData: NativeFormData, Request: NativeRequest, fetch }));

    async function sentBy(operation, parameters) {
      let sent;
      const record = (request) => {
        sent = request;
        return new Response(null, { status: 204 });
      };
      await operation(parameters, { baseUrl, fetch: record });
      return sent;
    }

    it('are sent in a FormData, and data with the same fields stays data', async () => {
      const remote = { ...photo, uri: 'http://localhost/2.png' };
      const body = { photo, extras: [photo, remote], caption: 'Hi', source: photo };
      const sent = await sentBy(client.addPhoto, { body });
      assert.equal(sent.headers.get('content-type'), null);
      assert.deepEqual(sent.body.parts, [
        ['photo', photo],
        ['extras', photo],
        ['extras', remote],
        ['caption', 'Hi'],
        ['source', { string: JSON.stringify(photo), type: 'application/json' }],
      ]);
      assert.equal(
        (await sentBy(client.addPhoto, { body: { source: photo } })).body,
        JSON.stringify({ source: photo }),
      );
    });

    it('leave the other fields checked', async () => {
      await assert.rejects(sentBy(client.addPhoto, { body: { photo, caption: 1 } }), (error) => {
        assert.deepEqual(
          error.issues.map(({ field }) => field),
          ['body.caption'],
        );
        return true;
      });
    });

    it('are sent in a FormData that the caller has made', async () => {
      const body = new FormData();
      body.append('photo', photo);
      assert.equal((await sentBy(client.addPhoto, { body })).body, body);
    });

    it('are read if they are the whole body', async () => {
      const sent = await sentBy(client.putOriginal, { body: photo });
      assert.equal(await sent.body.text(), `the bytes of ${photo.uri}`);
      assert.equal(sent.headers.get('content-type'), 'image/png');
    });

    it('are files among the form parameters of Swagger 2.0', async () => {
      const op = { consumes: ['multipart/form-data'], parameters: [{ name: 'scan', in: 'formData', type: 'file' }] };
      const { run } = await fetchClient(shortSpec({ version: '2.0', method: 'post', op }), { validate: true });
      assert.deepEqual((await sentBy(run, { scan: photo })).body.parts, [['scan', photo]]);
    });

    it('are refused beside a Blob', async () => {
      await assert.rejects(sentBy(client.addPhoto, { body: { photo, extras: [new Blob(['a'])] } }), /"extras"/);
    });
  });

  it('are refused elsewhere', async () => {
    const options = { baseUrl, fetch: () => assert.fail('It was sent.') };
    await assert.rejects(client.addPhoto({ body: { photo } }, options), /outside React Native/);
    await assert.rejects(client.putOriginal({ body: photo }, options), /outside React Native/);
  });
});

describe('a stream whose Response has no body', () => {
  let client;
  before(async () => (client = await importGenerated(GALLERY, { type: 'tanstack-query' })));
  withGlobals(() => ({ ReadableStream: undefined, TextDecoderStream: undefined }));

  const replying = (type, text) => ({
    fetch: () => ({ ok: true, status: 200, headers: new Headers({ 'content-type': type }), text }),
  });

  async function itemsOf(reply) {
    const items = [];
    for await (const item of (await reply).body) items.push(item);
    return items;
  }

  it('gives its items', async () => {
    const lines = replying('application/jsonl', async () => '1\n2');
    assert.deepEqual(await itemsOf(client.listChanges({}, lines)), [1, 2]);
    assert.deepEqual(await client.listChangesOptions({}, lines).queryFn(new AbortController()), [1, 2]);
    const events = replying('text/event-stream', async () => 'data: a\n\ndata: b\n\n');
    assert.deepEqual(await itemsOf(client.listen({}, events)), [{ data: 'a' }, { data: 'b' }]);
  });

  it('fails if its text cannot be read', async () => {
    const broken = replying('application/jsonl', () => Promise.reject(new Error('Broken')));
    await assert.rejects(itemsOf(client.listChanges({}, broken)), /Broken/);
  });
});

describe("a Request that refuses the global AbortSignal, as that of Node 24 does under a test's DOM", () => {
  withGlobals(() => ({
    Request: class extends Request {
      constructor(input, init) {
        if (init?.signal) throw new TypeError('Expected signal to be an instance of AbortSignal.');
        super(input, init);
      }
    },
  }));

  it('lets a call through, which the mock can still abort', async () => {
    const { listPhotos } = await fetchClient(GALLERY);
    const { mock } = await importGenerated(GALLERY, { type: 'mock' });
    assert.equal((await listPhotos({}, { fetch: mock, signal: new AbortController().signal })).status, 200);
    await assert.rejects(listPhotos({}, { fetch: mock, signal: AbortSignal.abort() }), { name: 'AbortError' });
  });
});

describe('without TextDecoder and TextEncoder', () => {
  let client;
  before(async () => (client = await fetchClient(GALLERY)));
  withGlobals(() => ({ TextDecoder: undefined, TextEncoder: undefined }));

  it('a reply is read as UTF-8', async () => {
    const { url: baseUrl } = await serve((_, response) => {
      response.writeHead(200, { 'content-type': 'application/json; charset=utf-8' }).end('{"photos":["Åsa"]}');
    });
    assert.deepEqual((await client.listPhotos({}, { baseUrl })).body, { photos: ['Åsa'] });
  });
});
