import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { Validator } from '@cfworker/json-schema';
import { createClient } from 'gulp-openapi-compiler/client';
import { folder, write } from '../../support/files.js';
import { ask, mockOf, sending, SHOP } from '../../support/mocks.js';
import { cli, CLI, start, until } from '../../support/processes.js';
import { json, OK, ORCHARD, ref, shortSpec, writeCase } from '../../support/specs.js';
import { readWireCases, withFiles } from '../../support/wire.js';

const fieldsOf = ({ status, body }) => [status, ...body.errors.map(({ field }) => field).sort()];

describe("the mock's replies", () => {
  const replyFor = async (media, schemas, type = 'application/json', version = '3.0.3') =>
    (
      await ask(
        (
          await mockOf(
            shortSpec({
              version,
              schemas,
              op: { responses: { 200: { description: '', content: { [type]: media } } } },
            }),
          )
        ).mock,
        '/x',
      )
    ).body;
  it('have distinct items that keep their format and bounds', async () => {
    const formats = ['uuid', 'date', 'date-time', 'time', 'email', 'uri', 'ipv4', 'ipv6', 'hostname', 'duration'];
    const kinds = [
      ...formats.map((format) => ({ type: 'string', format })),
      { type: 'string', maxLength: 2 },
      { type: 'string', pattern: '^[A-Z]{3}$' },
      { type: 'integer', maximum: 0, multipleOf: 5 },
    ];
    const schema = {
      properties: { ...kinds.map((items) => ({ type: 'array', minItems: 3, uniqueItems: true, items })) },
    };
    const reply = await replyFor({ schema });
    assert.equal(Object.keys(reply).length, kinds.length);
    assert.deepEqual(new Validator(schema, '2020-12', false).validate(reply).errors, []);
  });

  it('are well-formed multipart data', async () => {
    const content = { 'multipart/form-data': { example: { tags: ['a', 'b'], size: { n: 1 } } } };
    const { mock } = await mockOf(shortSpec({ op: { responses: { 200: { description: '', content } } } }));
    const form = await (await mock(new Request('http://mock.test/x'))).formData();
    assert.deepEqual(
      [...form],
      [
        ['tags', 'a'],
        ['tags', 'b'],
        ['size', '{"n":1}'],
      ],
    );
  });

  const Jar = { type: 'object', example: { odd: true }, properties: { lid: { type: 'string' } } };

  it("start a list with its model's example", async () => {
    const [first, ...others] = await replyFor({ schema: { type: 'array', items: ref('Jar') } }, { Jar });
    assert.deepEqual([first, new Set(others.map(({ lid }) => lid)).size], [{ odd: true }, 4]);
  });

  for (const [name, media, schemas, wanted, ...rest] of [
    ["the response's own example", { schema: ref('Jar'), example: { own: 1 } }, { Jar }, { own: 1 }],
    ["the schema's example as it stands", { schema: ref('Jar') }, { Jar }, { odd: true }],
    ['an example that is falsy', { schema: { type: 'boolean' }, example: false }, {}, false],
    [
      'property examples, defaults, enums and bounds, without writeOnly',
      {
        schema: {
          properties: {
            a: { example: 'e', default: 'd' },
            b: { default: 0 },
            c: { enum: ['x'] },
            e: { type: 'integer', minimum: 7, exclusiveMaximum: true, maximum: 8 },
            f: { type: 'string', writeOnly: true },
          },
        },
      },
      {},
      { a: 'e', b: 0, c: 'x', e: 7 },
    ],
    [
      'a cycle that ends',
      { schema: ref('N') },
      { N: { properties: { n: { enum: [1] }, next: ref('N'), all: { type: 'array', items: ref('N') } } } },
      { n: 1, all: [{ n: 1 }] },
    ],
    [
      'XML',
      { schema: ref('N') },
      { N: { properties: { a: { example: '<' } } } },
      '<N><a>&#60;</a></N>',
      'application/xml',
    ],
    [
      'events',
      {
        itemSchema: {
          properties: { data: { type: 'string', contentSchema: { const: { a: 1 } } }, event: { const: 'e' } },
        },
      },
      {},
      'event: e\ndata: {"a":1}\n\n',
      'text/event-stream',
      '3.2.0',
    ],
  ]) {
    it(`are ${name}`, async () => assert.deepEqual(await replyFor(media, schemas, ...rest), wanted));
  }

  it('follow Prefer and Accept', async () => {
    const examples = (...names) => ({ examples: Object.fromEntries(names.map((name) => [name, { value: name }])) });
    const responses = {
      201: {
        description: '',
        headers: { 'X-Left': { schema: { type: 'integer' }, example: 9 } },
        content: { 'text/plain': { example: 'plain' }, 'application/json': examples('one', 'two') },
      },
      '4XX': { description: '', content: { 'application/json': examples('gone') } },
    };
    const { mock } = await mockOf(shortSpec({ op: { responses } }));
    const summary = async (headers) =>
      ask(mock, '/x', { headers }).then(({ status, body }) => `${status} ${body.detail ?? body}`);
    assert.equal((await ask(mock, '/x')).headers.get('x-left'), '9');
    assert.deepEqual(
      await Promise.all(
        [
          {},
          { prefer: 'example="two"' },
          { prefer: 'code=404' },
          { prefer: 'example=gone' },
          { accept: 'text/*, */*;q=0.1' },
        ].map(summary),
      ),
      [...['201 one', '201 two', '404 gone', '400 gone', '201 plain']],
    );
    assert.match(await summary({ prefer: 'code=500' }), /^500 .*does not declare/);
    assert.match(await summary({ prefer: 'code=99' }), /^400 .*no status from 200 to 599/);
    assert.match(await summary({ prefer: 'code=201, example=gone' }), /^400 .*only one, two/);
  });
});

describe("the mock's checks", () => {
  const headers = { 'x-key': 'k', authorization: 'Bearer t', 'content-type': 'application/json' };
  let mock, createMock;
  before(async () => ({ mock, createMock } = await mockOf(ORCHARD)));

  it('let literal paths win, wherever they are written', async () => {
    const names = ['/{a}/{b}', '/{a}/x', '/p/{b}', '/p/{b}.json', '/p/é', '/{a}.{b}'];
    const operation = (path) => ({
      parameters: [...path.matchAll(/\{(.)\}/g)].map(([, name]) => ({ name, in: 'path', required: true, schema: {} })),
      responses: { 200: { description: '', ...json({ example: path }) } },
    });
    const { mock: router } = await mockOf(
      shortSpec({ top: { paths: Object.fromEntries(names.map((path) => [path, { get: operation(path) }])) } }),
    );
    assert.deepEqual(
      await Promise.all(
        ['/q/r', '/q/x', '/p/x', '/p/a.b.json', '/p/é', '/a.b.c'].map(async (path) => (await ask(router, path)).body),
      ),
      names,
    );
  });

  it('split a segment at its last separator', async () => {
    const parameters = Object.entries({ name: {}, ext: { enum: ['csv'] } }).map(([name, schema]) => ({
      name,
      in: 'path',
      required: true,
      schema,
    }));
    const { mock: files } = await mockOf(shortSpec({ path: '/{name}.{ext}', op: { parameters } }));
    assert.deepEqual([(await ask(files, '/a.v2.csv')).status, (await ask(files, '/a.csv.v2')).status], [200, 400]);
  });

  for (const base of ['Base', 'Pet']) {
    it(`follow a discriminator, with choices that extend ${base}`, async () => {
      const Base = { required: ['kind'], properties: { kind: { type: 'string' } } };
      const kind = (properties) => ({ allOf: [ref(base), { properties }] });
      const Pet = {
        ...Base,
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } },
      };
      const schemas = { Base, Pet, Cat: kind({ lives: { maximum: 9 } }), Dog: kind({}) };
      const { mock: pets } = await mockOf(shortSpec({ body: ref('Pet'), schemas }));
      const post = (body) => ask(pets, '/x', { method: 'POST', headers, body: JSON.stringify(body) });
      assert.equal((await post({ kind: 'cat', lives: 3 })).status, 200);
      assert.equal((await post({ kind: 'Dog', lives: 30 })).status, 200);
      assert.deepEqual(fieldsOf(await post({ kind: 'cat', lives: 30 })), [422, 'body.lives']);
      assert.deepEqual(fieldsOf(await post({ kind: 'eel' })), [422, 'body.kind']);
    });
  }

  it('give 404, 405, 401, 415 and 413 where due', async () => {
    const outcomes = await Promise.all([
      ask(mock, '/trees', { headers }),
      ask(mock, '/v4/trees', { method: 'PUT', headers }),
      ask(mock, '/v4/trees', { method: 'POST', headers: { 'x-key': 'half of a requirement' } }),
      ask(mock, '/v4/trees', { method: 'POST', headers: { ...headers, 'content-type': 'text/csv' }, body: 'a' }),
      ask(createMock({ basePath: '/', bodyLimit: 5 }), '/trees', { method: 'POST', headers, body: '{"kind":"pear"}' }),
      ask(mock, '/v4/trees', { method: 'HEAD', headers }),
    ]);
    assert.deepEqual(
      outcomes.map(({ status, body }) => [status, body.status]),
      [...[404, 405, 401, 415, 413].map((status) => [status, status]), [200, undefined]],
    );
    assert.deepEqual(
      [outcomes[1].headers.get('allow'), outcomes[2].headers.get('content-type')],
      ['GET, POST', 'application/problem+json'],
    );
  });

  it('name each wrong field', async () => {
    const post = (path, body, type = headers) => ask(mock, path, { method: 'POST', headers: type, body });
    assert.deepEqual(fieldsOf(await ask(mock, '/v4/trees?limit=many&kind=pear&kind=fig', { headers })), [
      400,
      'kind[1]',
      'limit',
    ]);
    assert.deepEqual(fieldsOf(await ask(mock, '/v4/trees?limit=%E0', { headers })), [400, 'limit']);
    assert.deepEqual(fieldsOf(await post('/v4/trees', '{"row":0}')), [422, 'body.kind', 'body.row']);
    assert.deepEqual(fieldsOf(await post('/v4/trees', '{"cut')), [400, 'body']);
    assert.deepEqual(fieldsOf(await post('/v4/trees')), [422, 'body']);
    const form = new FormData();
    form.set('crop', '7');
    assert.deepEqual(fieldsOf(await post('/v4/trees/x/harvests', form, { 'x-key': 'k' })), [
      400,
      'body.crop',
      'body.photo',
      'id',
    ]);
  });

  const STYLES = {
    path: ['simple', 'label', 'matrix'],
    query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
    header: ['simple'],
    cookie: ['form', 'cookie'],
  };
  const COUNT = { type: 'integer', maximum: 5 };
  const VALUES = [
    [COUNT, 1, 9, 'c'],
    [{ type: 'array', minItems: 2, items: COUNT }, [1, 2], [1, 9], 'c[1]'],
    [
      { type: 'object', required: ['h', 'on'], properties: { h: COUNT, on: { type: 'boolean' } } },
      { h: 1, on: true },
      { h: 9, on: true },
      'c.h',
    ],
  ];

  for (const [place, style] of Object.entries(STYLES).flatMap(([where, styles]) =>
    styles.map((name) => [where, name]),
  )) {
    it(`read what a client sends as ${style} in ${place}`, async () => {
      for (const [[schema, good, bad, field], explode] of VALUES.flatMap((row) => [
        [row, false],
        [row, true],
      ])) {
        const parameters = [{ name: 'c', in: place, required: true, style, explode, schema }];
        const spec = shortSpec({ version: '3.2.0', path: place === 'path' ? '/x/{c}' : '/x', op: { parameters } });
        const { run } = (await createClient(spec, { fetch: (await mockOf(spec)).mock })).apis.default;
        await run({ c: good });
        assert.deepEqual(fieldsOf(await run({ c: bad }).catch((error) => error)), [400, field]);
      }
    });
  }

  it('accept every request of the wire cases', async function () {
    this.timeout(120_000);
    const refusals = [];
    for (const testCase of readWireCases().filter(({ refused, url, base }) => !refused && !url && !base)) {
      const spec = writeCase(testCase);
      const client = await createClient(spec, { ...testCase.client, fetch: (await mockOf(spec)).mock });
      await client.apis.default
        .run(withFiles(testCase.call))
        .catch((error) => refusals.push(`${testCase.name}: ${JSON.stringify(error.body)}`));
    }
    assert.deepEqual(refusals, []);
  });

  const integers = { type: 'array', items: { type: 'integer' } };
  const taking = (type, schema) => ({ version: '3.2.0', op: { requestBody: { content: { [type]: { schema } } } } });
  const inQuery = (parameter, version) => ({ version, op: { parameters: [{ name: 'q', in: 'query', ...parameter }] } });
  const small = { type: 'string', format: 'binary', maxLength: 2 };

  for (const [name, spec, good, bad, field] of [
    [
      'each value of a repeated key',
      inQuery({ schema: { properties: { n: integers } } }),
      { q: { n: [1, 2] } },
      { q: { n: ['x', 2] } },
      'q.n[0]',
    ],
    [
      'lists in a list',
      inQuery({ type: 'array', collectionFormat: 'pipes', items: integers }, '2.0'),
      { q: [[1, 2]] },
      { q: [[1], [2, 'x']] },
      'q[1][1]',
    ],
    [
      'parts by their position',
      taking('multipart/mixed', { prefixItems: [{ type: 'string' }, integers] }),
      { body: ['1', [1]] },
      { body: ['1', ['1']] },
      'body[1][0]',
    ],
    [
      'the size of a file among them',
      taking('multipart/mixed', { items: small }),
      { body: [new Blob(['ab'])] },
      { body: [new Blob(['abc'])] },
      'body[0]',
    ],
    [
      'the size of a whole file',
      taking('image/png', small),
      { body: new Blob(['é']) },
      { body: new Blob(['éa']) },
      'body',
    ],
    [
      'the bytes of a file that is called text',
      taking('text/plain', small),
      { body: new Blob(['é']) },
      { body: new Blob(['éa']) },
      'body',
    ],
  ]) {
    it(`check ${name}`, async () => {
      const api = shortSpec({ method: 'post', ...spec });
      const { run } = (await createClient(api, { fetch: (await mockOf(api)).mock })).apis.default;
      assert.equal((await run(good)).status, 200);
      assert.deepEqual(fieldsOf(await run(bad).catch((error) => error)).slice(1), [field]);
    });
  }

  it('read multipart data whose boundary has the word urlencoded', async () => {
    const schema = { required: ['n'], properties: { n: { type: 'integer' } } };
    const { mock } = await mockOf(shortSpec({ method: 'post', ...taking('multipart/form-data', schema) }));
    const body = '--urlencoded\r\nContent-Disposition: form-data; name="n"\r\n\r\n1\r\n--urlencoded--\r\n';
    const { status } = await ask(mock, '/x', sending('POST', body, 'multipart/form-data; boundary=urlencoded'));
    assert.equal(status, 200);
  });
});

describe('openapi-compiler mock', () => {
  const specWith = (example) =>
    shortSpec({
      top: { servers: [{ url: 'https://api.test/v2/' }] },
      item: { post: { requestBody: json({}), responses: OK }, trace: { responses: OK } },
      op: { responses: { 200: { description: '', ...json({ example }) } } },
    });

  async function begin(...flags) {
    const at = folder({ 'api.json': specWith('one') });
    const run = start([CLI, 'mock', 'api.json', '--port', '0', ...flags], at());
    const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+\/v2/.exec(run.stdout));
    return { at, run, url, get: async () => (await fetch(`${url}/x`)).json() };
  }

  it('serves under the base path, reloads, keeps the last good spec, and ends on Ctrl-C', async () => {
    const { at, run, get } = await begin();
    assert.equal(await get(), 'one');
    write(at('api.json'), '{');
    await until(() => run.stdout.includes('last good spec'));
    assert.equal(await get(), 'one');
    write(at('api.json'), specWith('two'));
    await until(async () => (await get()) === 'two');
    run.child.kill('SIGINT');
    assert.equal((await run.ended).status, 0);
  });

  it('lists the routes, says why it refuses, and keeps state over a reload', async () => {
    const at = folder({ 'api.json': SHOP });
    const run = start(
      [CLI, 'mock', 'api.json', '--port', '0', '--state', '--seed', '7', '--delay', '1', '--declared-errors'],
      at(),
    );
    const [url] = await until(() => /http:\S+/.exec(run.stdout));
    const post = (body) => fetch(`${url}/users`, sending('POST', body));
    assert.equal((await (await post({ name: 5 })).json()).error.status, 400);
    await until(() => /^POST \/v1\/users 400 body.name: Its type "number" is invalid/m.test(run.stdout));
    assert.match(run.stdout, /^ {2}DELETE +\/v1\/users\/\{userId\}$/m);

    const user = await (await post({ name: 'Ann' })).json();
    const { createMock } = await mockOf(SHOP);
    assert.deepEqual(
      user,
      (await ask(createMock({ seed: 7, state: true }), '/v1/users', sending('POST', { name: 'Ann' }))).body,
    );
    assert.ok((await (await fetch(`${url}/by-url`)).json()).next.startsWith(`${url}/by-url?`));
    write(at('api.json'), { ...SHOP, info: { title: 'Other', version: '2' } });
    await until(() => run.stdout.includes('Reloaded'));
    assert.deepEqual(await (await fetch(`${url}/users`)).json(), [user]);
    assert.equal((await fetch(new URL('/__reset', url), { method: 'POST' })).status, 204);
    assert.deepEqual(await (await fetch(`${url}/users`)).json(), []);
  });

  it('allows local origins, and others only on request', async () => {
    const { url } = await begin('--cors', 'https://asked.test');
    const allowed = async (origin) =>
      (
        await fetch(`${url}/x`, { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } })
      ).headers.has('access-control-allow-origin');
    const origins = [
      'http://localhost:4200',
      'http://127.0.0.1:1',
      'https://asked.test',
      'https://localhost.other.test',
      'null',
    ];
    assert.deepEqual(await Promise.all(origins.map(allowed)), [true, true, true, false, false]);
  });

  it('outlives malformed and oversized requests', async () => {
    const { url, get } = await begin('--body-limit', '100000');
    const post = (framing, body) =>
      `POST /v2/x HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n${framing}\r\n\r\n${body}`;
    const statusOf = async (text) => {
      const socket = net.connect(new URL(url).port, '127.0.0.1');
      socket.write(text);
      const [reply] = await once(socket, 'data');
      socket.destroy();
      return String(reply).split(' ')[1];
    };
    const requests = {
      'nonsense\r\n\r\n': '400',
      'GET /v2/%zz HTTP/1.1\r\nHost: a\r\n\r\n': '404',
      'GET // HTTP/1.1\r\nHost: [\r\n\r\n': '404',
      'OPTIONS * HTTP/1.1\r\nHost: a\r\n\r\n': '400',
      'TRACE /v2/x HTTP/1.1\r\nHost: a\r\n\r\n': '200',
      [post('Content-Length: 999999999', '{')]: '413',
      [post('Transfer-Encoding: chunked', `20000\r\n${' '.repeat(0x20000)}\r\n`)]: '413',
      [post('Content-Length: 100000', '['.repeat(50_000) + ']'.repeat(50_000))]: '400',
    };
    assert.deepEqual(await Promise.all(Object.keys(requests).map(statusOf)), Object.values(requests));
    const leaver = net.connect(new URL(url).port, '127.0.0.1');
    leaver.write(post('Content-Length: 50', '{'), () => leaver.destroy());
    assert.equal((await fetch(`${url}/x`, { method: 'POST', body: ' '.repeat(5e6) })).status, 413);
    assert.equal(await get(), 'one');
  });

  it('says so if the spec is bad or the port is taken', async () => {
    const { at, url } = await begin();
    assert.match((await cli(['mock', 'api.json', '--port', new URL(url).port], at())).stderr, /is in use/);
    assert.equal((await cli(['mock', 'gone.json', '--port', '0'], at())).status, 1);
  });
});
