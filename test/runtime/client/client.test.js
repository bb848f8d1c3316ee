import assert from 'node:assert/strict';
import { once } from 'node:events';
import zlib from 'node:zlib';
import { createClient as createDynamic } from 'gulp-openapi-compiler/client';
import { bundle, fetchClient, generateInto } from '../../support/clients.js';
import { write } from '../../support/files.js';
import { sendJson, serve, serveDocuments } from '../../support/server.js';
import { generate, json, OK, ORCHARD, ref, shortSpec } from '../../support/specs.js';

const TREE = { id: 1, kind: 'pear' };
const answering = (body, status) => serve((request, response) => sendJson(response, body, status));
const replying = (headers, body) => serve((request, response) => response.writeHead(200, headers).end(body));

describe('the fetch client', () => {
  let api;
  before(async () => (api = await fetchClient(ORCHARD)));

  it('can be imported though an operation is named then', async () => {
    const generated = await fetchClient(shortSpec({ op: { operationId: 'then' } }));
    assert.equal(generated.then2.descriptor.id, 'then');
  });

  it('calls by tag, by id, by path, or alone', async () => {
    const { url: baseUrl, requests } = await answering([TREE]);
    const client = api.createClient({ baseUrl });
    const results = [
      await client.apis.trees.listTrees({ limit: 1 }),
      await client.execute({ operationId: 'listTrees', parameters: { limit: 1 } }),
      await client.execute({ path: '/trees', method: 'get', parameters: { limit: 1 } }),
      await api.listTrees({ limit: 1 }, { baseUrl }),
    ];
    assert.deepEqual(
      results.map(({ status, headers, body }) => [status, headers.get('content-type'), body]),
      Array(4).fill([200, 'application/json', [TREE]]),
    );
    assert.deepEqual(
      requests.map(({ url }) => url),
      Array(4).fill('/trees?limit=1'),
    );
    await assert.rejects(client.execute({ operationId: 'climbTree' }), /no operation climbTree/);
    await assert.rejects(client.buildRequest({ path: '/trees', method: 'put' }), /no operation put \/trees/);
  });

  it('rejects with an ApiError', async () => {
    const { url: baseUrl } = await answering({ title: 'No room' }, 409);
    const error = await api.plantTree({ body: TREE }, { baseUrl }).catch((thrown) => thrown);
    assert.ok(error instanceof api.ApiError && api.plantTree.isError(error) && !api.listTrees.isError(error));
    assert.deepEqual(
      [error.status, error.body, error.message],
      [409, { title: 'No room' }, 'plantTree failed with status 409.'],
    );
  });

  it('keeps the status of an error that breaks off, and rejects a success with malformed JSON', async () => {
    const cut = await serve((request, response) =>
      response.writeHead(500, { 'content-length': 99 }).write('x', () => response.destroy()),
    );
    await assert.rejects(api.listTrees({}, { baseUrl: cut.url }), { status: 500 });
    const { url: baseUrl } = await replying({ 'content-type': 'application/json' }, '[1,');
    await assert.rejects(api.listTrees({}, { baseUrl }), { status: 200, body: '[1,' });
  });

  it('chooses a server by index, URL or function, with variables', async () => {
    const servers = [
      { url: 'https://a.test' },
      { url: 'https://{zone}.test/', variables: { zone: { default: 'b' } } },
      { url: '/relative' },
    ];
    const { createClient } = await fetchClient(shortSpec({ top: { servers } }));
    const urlWith = async (client, call) => (await createClient(client).buildRequest({ operationId: 'run' }, call)).url;
    assert.equal(await urlWith({}), 'https://a.test/x');
    assert.equal(await urlWith({ server: 1 }), 'https://b.test/x');
    assert.equal(
      await urlWith({ server: 'https://{zone}.test/' }, { serverVariables: { zone: 'c' } }),
      'https://c.test/x',
    );
    assert.equal(await urlWith({ baseUrl: 'https://own.test' }, { server: (urls) => urls[1] }), 'https://b.test/x');
    await assert.rejects(urlWith({ server: 7 }), /cannot use the server 7/);
    await assert.rejects(urlWith({ server: 2 }), /set baseUrl/);
  });

  it("asks for credentials on each call, passes over one that is absent, and prefers the call's own", async () => {
    const tokens = ['t1', undefined, 't2'];
    const client = api.createClient({
      baseUrl: 'http://127.0.0.1',
      auth: { oauth: async () => tokens.shift(), key: () => 'k', login: { username: 'u', password: 'p' } },
    });
    const sent = async (auth) => {
      const { headers } = await client.buildRequest({ operationId: 'plantTree', parameters: { body: TREE } }, { auth });
      return `${headers.get('authorization')} ${headers.get('x-key')}`;
    };
    assert.deepEqual(
      [await sent(), await sent(), await sent({ key: 'own' }), await sent()],
      ['Bearer t1 null', 'Basic dTpw k', 'Basic dTpw own', 'Bearer t2 null'],
    );
  });

  it('lets the caller choose both media types, and add headers', async () => {
    const content = { 'application/x-www-form-urlencoded': {}, 'multipart/form-data': {}, 'application/json': {} };
    const { createClient } = await fetchClient(
      shortSpec({
        method: 'post',
        op: {
          requestBody: { content },
          responses: { 200: { description: '', content: { 'text/csv': {}, 'application/json': {} } } },
        },
      }),
    );
    const client = createClient({
      baseUrl: 'http://127.0.0.1',
      headers: { 'Content-Type': 'text/wrong', 'X-A': '1', 'X-B': '1' },
    });
    const sent = async (options) => {
      const request = await client.buildRequest(
        { operationId: 'run', parameters: { body: { at: new Date(0) } } },
        options,
      );
      return [...request.headers.values(), await request.text()].join(' ');
    };
    assert.equal(await sent(), 'application/json application/json 1 1 {"at":"1970-01-01T00:00:00.000Z"}');
    const options = {
      contentType: 'application/x-www-form-urlencoded',
      accept: 'text/csv',
      headers: new Headers({ 'x-b': '2' }),
    };
    assert.equal(await sent(options), 'text/csv application/x-www-form-urlencoded 1 2 at=1970-01-01T00%3A00%3A00.000Z');
  });

  it('runs middleware that changes, retries and answers', async () => {
    const { url: baseUrl, requests } = await serve((request, response) =>
      sendJson(response, TREE, requests.length < 2 ? 503 : 201),
    );
    const seen = [];
    const middleware = [
      (request, next, operation) => (
        seen.push(operation.id),
        operation.method === 'GET' ? Response.json([]) : next(request)
      ),
      async (request, next) => ((await next(request)).ok ? assert.fail() : next(request)),
    ];
    const tag = (request, next) => (request.headers.set('x-try', String(requests.length)), next(request));
    const { trees } = api.createClient({ baseUrl, middleware }).apis;
    assert.deepEqual(
      [(await trees.plantTree({ body: TREE }, { middleware: [tag] })).status, (await trees.listTrees()).body],
      [201, []],
    );
    assert.deepEqual(
      requests.map(({ headers, body }) => `${headers['x-try']} ${body}`),
      [0, 1].map((n) => `${n} ${JSON.stringify(TREE)}`),
    );
    assert.deepEqual(seen, ['plantTree', 'listTrees']);
  });

  it('takes a custom fetch, and a signal', async () => {
    assert.equal(
      (await api.listTrees({}, { baseUrl: '', fetch: (request) => Response.json(request.url) })).body,
      'http://localhost/trees',
    );
    const aborter = new AbortController();
    const { url: baseUrl } = await serve(() => aborter.abort());
    await assert.rejects(api.listTrees({}, { baseUrl, signal: aborter.signal }), { name: 'AbortError' });
  });

  describe('on a redirect', () => {
    const options = {
      auth: { key: 'k', login: { username: 'u', password: 'p' } },
      headers: { 'x-secret': 's', cookie: 'c=1' },
    };
    const secretsIn = ({ headers }) =>
      ['x-key', 'authorization', 'x-secret', 'cookie'].filter((name) => headers[name]).length;

    for (const [status, method, body] of [
      [302, 'GET', ''],
      [303, 'GET', ''],
      [307, 'POST', JSON.stringify(TREE)],
    ]) {
      it(`${status}: takes credentials along within the origin, and never beyond or back`, async () => {
        const storage = await serve((request, response) =>
          response.writeHead(status, { location: `${own.url}/back` }).end(),
        );
        const hops = { '/trees': '/moved', '/moved': `${storage.url}/file?signature=a%2Bb` };
        const own = await serve((request, response) =>
          hops[request.url]
            ? response.writeHead(status, { location: hops[request.url] }).end()
            : sendJson(response, TREE),
        );
        assert.deepEqual((await api.plantTree({ body: TREE }, { ...options, baseUrl: own.url })).body, TREE);
        assert.deepEqual([...own.requests, ...storage.requests].map(secretsIn), [4, 4, 0, 0]);
        const [stored] = storage.requests;
        assert.deepEqual([stored.url, stored.method, String(stored.body)], ['/file?signature=a%2Bb', method, body]);
      });
    }

    it('gives up on a loop', async () => {
      const { url: baseUrl } = await serve((request, response) =>
        response.writeHead(302, { location: '/trees' }).end(),
      );
      await assert.rejects(api.listTrees({}, { baseUrl }), /Cannot follow the redirect/);
    });
  });

  for (const [disposition, name] of [
    ['attachment; filename="a \\"b\\"; c.pdf"', 'a "b"; c.pdf'],
    ["attachment; filename=plain.pdf; filename*=UTF-8''%E2%82%AC.pdf", '€.pdf'],
    ['attachment; filename="../../etc/passwd"', 'passwd'],
    ['inline', ''],
  ]) {
    it(`names a download from ${disposition}`, async () => {
      const { url: baseUrl } = await replying(
        { 'content-type': 'application/pdf', 'content-disposition': disposition },
        'PDF',
      );
      const { body } = await api.listTrees({}, { baseUrl });
      assert.deepEqual([body.name, body.type, await body.text()], [name, 'application/pdf', 'PDF']);
    });
  }

  it('decodes text in the charset of the reply', async () => {
    const { url: baseUrl } = await replying(
      { 'content-type': 'text/plain; charset=ISO-8859-1' },
      Buffer.from('é', 'latin1'),
    );
    assert.equal((await api.listTrees({}, { baseUrl })).body, 'é');
  });

  describe('streams', () => {
    const clientFor = (type, media, codegen) =>
      fetchClient(shortSpec({ version: '3.2.0', op: { responses: { 200: { content: { [type]: media } } } } }), codegen);
    const JSON_EVENTS = { itemSchema: { properties: { data: { type: 'string', contentSchema: { type: 'object' } } } } };

    for (const [type, media, text, items] of [
      [
        'text/event-stream',
        {},
        ': hi\r\nevent: a\r\nid: 7\r\ndata: é\r\ndata:2\r\n\r\nretry: 5\rdata\r\rdata: cut',
        [
          { event: 'a', id: '7', data: 'é\n2' },
          { id: '7', retry: 5, data: '' },
        ],
      ],
      ['text/event-stream', JSON_EVENTS, 'data: {"a":1}\n\ndata: [DONE]\n\n', [{ data: { a: 1 } }]],
      ['application/x-ndjson', {}, '{"a":"é"}\r\n\n2', [{ a: 'é' }, 2]],
      ['application/json-seq', {}, '\x1e{"a":\n1}\n\x1e2\n', [{ a: 1 }, 2]],
    ]) {
      it(`reads ${JSON.stringify(text)} one byte at a time`, async () => {
        const bytes = () => ReadableStream.from([...Buffer.from(text)].map((byte) => Uint8Array.of(byte)));
        const { body } = await (
          await clientFor(type, media)
        ).run({}, { fetch: () => new Response(bytes(), { headers: { 'content-type': type } }) });
        const received = [];
        for await (const item of body) received.push(item);
        assert.deepEqual(received, items);
      });
    }

    for (const stop of ['break', 'abort']) {
      it(`gives items as they come, and closes the connection on ${stop}`, async () => {
        let closed;
        const { url: baseUrl } = await serve((request, response) => {
          closed = once(response, 'close');
          response.writeHead(200, { 'content-type': 'application/jsonl' }).write('1\n');
        });
        const aborter = new AbortController();
        const items = (
          await (await clientFor('application/jsonl', {})).run({}, { baseUrl, signal: aborter.signal })
        ).body[Symbol.asyncIterator]();
        assert.equal((await items.next()).value, 1);
        if (stop === 'break') await items.return();
        else await assert.rejects((aborter.abort(), items.next()), { name: 'AbortError' });
        await closed;
      });
    }

    it('validates each item', async () => {
      const { url: baseUrl } = await replying({ 'content-type': 'application/jsonl' }, '1\n"two"\n');
      const { body } = await (
        await clientFor('application/jsonl', { itemSchema: { type: 'integer' } }, { validate: true })
      ).run({}, { baseUrl });
      assert.equal((await body.next()).value, 1);
      await assert.rejects(body.next(), { name: 'ApiValidationError' });
    });
  });

  it('bundles one operation in about 4 kB, whatever else the spec has', async () => {
    const sizeWith = async (others) => {
      const spec = shortSpec({ body: ref('M'), schemas: { M: { type: 'object' } } });
      for (let n = 0; n < others; n++)
        spec.paths[`/${n}`] = {
          post: { tags: n % 2 ? ['t'] : [], requestBody: { content: { 'multipart/form-data': {} } }, responses: OK },
        };
      const at = await generateInto(spec, { type: 'fetch' });
      write(at('main.ts'), "import { run } from './index.js'; run({ body: {} });");
      const code = bundle(at('main.ts'), { minify: true });
      assert.ok(zlib.gzipSync(code).length <= 4300);
      return bundle(at('main.ts'), { minifyWhitespace: true, minifySyntax: true }).length;
    };
    assert.equal(await sizeWith(200), await sizeWith(0));
  });
});

for (const [name, create] of Object.entries({
  generated: async (spec, options) => (await fetchClient(spec, { validate: true })).createClient(options),
  dynamic: (spec, options) => createDynamic(spec, { ...options, validate: true }),
})) {
  describe(`validation in the ${name} client`, () => {
    const fieldsOf = (call) =>
      call.then(
        () => [],
        (error) => error.issues.map(({ field }) => field).sort(),
      );

    it('names the operation and each failing field, and sends nothing', async () => {
      const { url: baseUrl, requests } = await answering(TREE, 201);
      const { trees, harvestLog } = (await create(ORCHARD, { baseUrl })).apis;
      assert.deepEqual(await fieldsOf(trees.listTrees({ limit: 0, kind: ['pear', 'fig'] })), ['kind[1]', 'limit']);
      await assert.rejects(
        trees.plantTree({ body: { row: 0, grafts: [{ kind: 7 }] } }),
        /request of plantTree(?=[^]*body\.kind: It is required)(?=[^]*body\.row: )(?=[^]*body\.grafts\[0\]\.kind: )/,
      );
      assert.equal(requests.length, 0);
      await trees.plantTree({ body: { kind: 'pear', row: null, grafts: undefined } });
      await harvestLog.logHarvest({ id: 1, body: { photo: new Blob() } }, { onInvalidResponse: 'ignore' });
    });

    it('checks replies, or only warns about them', async () => {
      const { url: baseUrl } = await answering([{ kind: 'pear' }]);
      const { trees } = (await create(ORCHARD, { baseUrl })).apis;
      assert.deepEqual(await fieldsOf(trees.listTrees()), ['body[0].id']);
      const heard = [];
      const { warn } = console;
      console.warn = (message) => heard.push(message);
      const { body } = await trees.listTrees({}, { onInvalidResponse: 'warn' }).finally(() => (console.warn = warn));
      assert.deepEqual(
        [body, heard],
        [[{ kind: 'pear' }], ['The response of listTrees does not match the spec.\n  body[0].id: It is required.']],
      );
      const page = await replying({ 'content-type': 'text/html' }, 'Sign in');
      await assert.rejects(trees.listTrees({}, { baseUrl: page.url }), /It is text\/html/);
    });

    it('copes with loose patterns, nullable models and odd names', async () => {
      const properties = {
        'a/b c': { pattern: '^[\\w-.]\\_$' },
        java: { pattern: '(?i)x' },
        inner: { nullable: true, allOf: [ref('M')] },
      };
      const spec = shortSpec({
        method: 'post',
        op: { requestBody: json(ref('M')) },
        schemas: { M: { type: 'object', required: ['constructor'], properties } },
      });
      const { run } = (await create(spec, { fetch: () => new Response() })).apis.default;
      assert.deepEqual(await fieldsOf(run({ body: { constructor: 1, 'a/b c': '-_', java: 'y', inner: null } })), []);
      assert.deepEqual(await fieldsOf(run({ body: { 'a/b c': '!', inner: {} } })), [
        'body.a/b c',
        'body.constructor',
        'body.inner.constructor',
      ]);
    });
  });
}

describe('a client without validation', () => {
  it('carries no schemas and imports no package', async () => {
    assert.doesNotMatch(
      Object.values(await generate(ORCHARD, { codegen: { type: 'fetch' } })).join(),
      /(?<!@)exclusiveMinimum|from '[^.]/,
    );
  });
});

describe('the dynamic client', () => {
  it('takes a URL, from which the server is resolved, and rejects a bad spec', async () => {
    const { url } = await serveDocuments({
      '/v1/api.json': shortSpec({ top: { servers: [{ url: '.' }] } }),
      '/v1/x': 'hi',
    });
    assert.equal((await (await createDynamic(`${url}/v1/api.json`)).apis.default.run()).status, 200);
    await assert.rejects(createDynamic(shortSpec({ op: { sumary: '' } })), { name: 'SpecError' });
  });
});
