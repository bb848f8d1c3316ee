import assert from 'node:assert/strict';
import { JSDOM } from 'jsdom';
import { ask, mockOf, sending, SHOP } from '../../support/mocks.js';
import { OK, ORCHARD, shortSpec } from '../../support/specs.js';

let createMock;

describe('a mock with state', () => {
  let mock;
  const call = (method, path, body) => ask(mock, `/v1${path}`, body ? sending(method, body) : { method });
  const names = async (query = '') => (await call('GET', `/users${query}`)).body.map(({ name }) => name);
  before(async () => ({ createMock } = await mockOf(SHOP)));
  beforeEach(() => void (mock = createMock({ state: true })));

  it('lists, reads, changes and deletes what is created', async () => {
    const sent = { name: 'Ann', nickname: 'A', role: 'admin', address: { city: 'Ulm' } };
    const { status, body: ann, headers } = await call('POST', '/users', { ...sent, password: 'hunter2' });
    assert.deepEqual(
      [status, headers.get('location'), ann],
      [201, '/v1/users/1', { ...sent, id: 1, createdAt: ann.createdAt }],
    );
    await call('POST', '/users', { name: 'Bob' });
    assert.deepEqual([await names(), await names('?role=admin')], [['Ann', 'Bob'], ['Ann']]);
    assert.deepEqual((await call('GET', '/users/1')).body, ann);

    const { nickname, ...rest } = ann;
    await call('PATCH', '/users/1', { id: 9, nickname: null, address: { country: 'DE' } });
    assert.deepEqual((await call('GET', '/users/1')).body, { ...rest, address: { city: 'Ulm', country: 'DE' } });
    const steps = [
      { op: 'add', path: '/nickname', value: nickname },
      { op: 'remove', path: '/address/country' },
    ];
    assert.deepEqual((await call('PATCH', '/users/1', steps)).body, ann);
    await call('PUT', '/users/1', { name: 'Anne' });
    assert.deepEqual((await call('GET', '/users/1')).body, { id: 1, name: 'Anne', createdAt: ann.createdAt });

    const statuses = [];
    for (const method of ['DELETE', 'DELETE', 'GET']) statuses.push((await call(method, '/users/1')).status);
    assert.deepEqual([statuses, await names()], [[200, 404, 404], ['Bob']]);
  });

  it('counts an item that is updated once towards the size of its store', async () => {
    await call('POST', '/users', { name: 'Ann' });
    await call('POST', '/users', { name: 'Bob' });
    // Together these updates are larger than the store, which would then remove Ann.
    const address = { city: 'x'.repeat(4_000_000) };
    for (let count = 0; count < 6; count++) assert.equal((await call('PATCH', '/users/2', { address })).status, 200);
    assert.deepEqual(await names(), ['Ann', 'Bob']);
  });

  it('keeps a collection for each parent, in its wrapper, and deletes it with the parent', async () => {
    await call('POST', '/users', { name: 'Ann' });
    const { data } = (await call('POST', '/users/1/orders', { data: { note: 'soon' } })).body;
    assert.match(`${data.id} ${data.userId} ${data.note}`, /^[\da-f-]{36} 1 soon$/);
    assert.deepEqual((await call('GET', `/users/1/orders/${data.id}`)).body, { data });
    assert.deepEqual((await call('GET', '/users/1/orders')).body, { items: [data], total: 1 });
    assert.equal((await call('GET', '/users/2/orders')).body.total, 0);
    await call('DELETE', '/users/1');
    assert.equal((await call('GET', '/users/1/orders')).body.total, 0);
  });

  it('refuses an id that is taken, and gives the oldest away when there are no more', async () => {
    const spec = structuredClone(SHOP);
    spec.components.schemas.User.properties.id = { type: 'integer' };
    spec.paths['/users/{userId}'].parameters[0].schema = { type: 'integer', minimum: 1, maximum: 2 };
    mock = (await mockOf(spec)).createMock({ state: true });
    const statuses = [];
    for (const user of [
      { id: 1, name: 'a' },
      { id: 1, name: 'b' },
      { id: 0, name: 'c' },
      { id: 0, name: 'd' },
    ])
      statuses.push((await call('POST', '/users', user)).status);
    assert.deepEqual(
      [statuses, await names()],
      [
        [201, 409, 201, 201],
        ['c', 'd'],
      ],
    );
  });

  it('is bounded, is its own, is not changed by a failure, and can be reset', async () => {
    for (let count = 1; count <= 1002; count++) await call('POST', '/users', { name: `${count}` });
    await call('POST', '/users?__code=500', { name: 'failed' });
    const kept = await names();
    assert.deepEqual([kept.length, kept[0], kept.at(-1)], [1000, '3', '1002']);
    assert.deepEqual((await ask(createMock({ state: true }), '/v1/users')).body, []);
    mock.reset();
    assert.deepEqual([await names(), (await call('POST', '/users', { name: 'Ann' })).body.id], [[], 1]);
    for (const name of 'abc') await call('POST', '/users', { name, nickname: name.repeat(8e6) });
    assert.deepEqual(await names(), ['b', 'c']);
  });
});

describe("the mock's options", () => {
  before(async () => ({ createMock } = await mockOf(SHOP)));

  it('give a refusal the declared body, on request', async () => {
    const refusal = (options) => ask(createMock(options), '/v1/users', sending('POST', {}));
    const [usual, declared] = [await refusal(), await refusal({ declaredErrors: true })];
    assert.deepEqual(
      [usual.status, declared.status, declared.body],
      [422, 400, { error: { status: 400, message: usual.body.detail } }],
    );
  });

  it('give any status that is asked for, even without credentials', async () => {
    const mock = createMock();
    const { body } = await ask(mock, '/v1/users/1', { headers: { prefer: 'code=401' } });
    assert.deepEqual(body, { error: { status: 401, message: 'Unauthorized' } });
    const codes = [202, 204, 302, 404, 418, 503];
    assert.deepEqual(
      await Promise.all(codes.map(async (code) => (await mock(`/v1/users/1?__code=${code}`)).status)),
      codes,
    );
    assert.equal((await (await mockOf(ORCHARD)).mock('/v4/trees?__code=500', { method: 'POST' })).status, 500);
  });

  it('let an operation be overridden', async () => {
    const overrides = {
      listUsers: [{ id: 1 }],
      'DELETE /users/{userId}': new Response('busy', { status: 503 }),
      getUser: ({ parameters }) => (parameters.userId === 2 ? { id: 'two' } : undefined),
      addUser: async ({ request, body, reply }) => [await request.json(), body, reply().status],
    };
    const mock = createMock({ overrides });
    const textOf = async (path, init) => (await ask(mock, `/v1${path}`, init)).text;
    assert.deepEqual([await textOf('/users'), await textOf('/users/2')], ['[{"id":1}]', '{"id":"two"}']);
    assert.match(await textOf('/users/3'), /^\{"id":3,/);
    assert.equal(await textOf('/users', sending('POST', { name: 'A' })), '[{"name":"A"},{"name":"A"},201]');
    for (const id of [1, 2]) assert.equal(await textOf(`/users/${id}`, { method: 'DELETE' }), 'busy');
    assert.throws(() => createMock({ overrides: { getUsers: [] } }), /"getUsers" matches no operation/);
    await assert.rejects(createMock({ overrides: { listUsers: () => assert.fail('mine') } })('/v1/users'), /mine/);
  });

  it('delay a reply, which can be aborted as with fetch', async () => {
    const controller = new AbortController();
    const slow = createMock({ delay: 600_000 })(new URL('http://mock.test/v1/users'), { signal: controller.signal });
    const quick = createMock({ delay: 5 })('/v1/users', sending('POST', { name: 'Ann' }));
    const { status, url } = await Promise.race([slow, quick]);
    assert.deepEqual([status, url], [201, 'http://localhost/v1/users']);
    controller.abort();
    await assert.rejects(slow, { name: 'AbortError' });
  });
});

describe("the mock's help", () => {
  it('names the base path in a 404', async () => {
    const { mock } = await mockOf(SHOP);
    const detailOf = async (path) => (await ask(mock, path)).body.detail;
    for (const path of ['/users/1', '/api/v2/users/1'])
      assert.match(await detailOf(path), /base path is \/v1, so try \/v1\/users\/1\.$/);
    assert.equal(await detailOf('/v1/nothing'), 'The spec has no path /v1/nothing.');
  });

  it('has a page whose links work, and where text stays text', async () => {
    const markup = '"><script>alert(1)</script>';
    const parameters = [
      { name: 'id', in: 'path', required: true, schema: { type: 'string' }, example: markup },
      { name: 'q', in: 'query', required: true, schema: { enum: ['a&b'] } },
    ];
    const paths = {
      '/x/{id}': { get: { summary: markup, parameters, responses: OK } },
      '//other.test': { get: { responses: OK } },
    };
    const { mock } = await mockOf(shortSpec({ top: { info: { title: markup, version: '1' }, paths } }));
    const { document } = new JSDOM((await ask(mock, '/')).text, { url: 'http://mock.test/' }).window;
    assert.deepEqual([document.scripts.length, document.querySelector('h1').textContent], [0, markup]);
    assert.deepEqual(
      [...document.links].map(({ host }) => host),
      ['mock.test', 'mock.test'],
    );
    assert.equal((await mock(document.links[0].href)).status, 200);
    assert.equal((await ask((await mockOf(shortSpec({ path: '/' }))).mock, '/')).text, '');
  });

  it("is served at the root and at the server's base path, and nowhere else", async () => {
    const { mock } = await mockOf(shortSpec({ top: { servers: [{ url: '/v1' }] } }));
    const statuses = [];
    for (const path of ['/', '/v1', '/v2']) statuses.push((await ask(mock, path)).status);
    assert.deepEqual(statuses, [200, 200, 404]);
  });
});
