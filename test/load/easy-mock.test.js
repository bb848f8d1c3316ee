import assert from 'node:assert/strict';
import { compile } from 'gulp-openapi-compiler';
import { builtInNames } from '../../dist/render/packs/locations.js';
import { importGenerated } from '../support/clients.js';
import { folder, read } from '../support/files.js';
import { cli } from '../support/processes.js';
import { sendJson, serve } from '../support/server.js';
import { dereference, onlyError } from '../support/specs.js';

const project = { _id: 'p1', name: 'Bikes', url: '/shop', description: 'For hire', user: { token: 'member-token' } };
const mocks = [
  {
    _id: 'a',
    url: '/bikes/:id(\\d+)',
    method: 'get',
    description: 'One bike',
    serviceName: 'getBike',
    mode: "{ name: 'Blue', mail: 'a@b.test', // note\n gears: [3,], }",
  },
  {
    _id: 'b',
    url: '/bikes',
    method: 'get',
    mode: '{ "list|1-10": [{ "id|+1": 1, "owner": "@cname", "free": "@boolean" }], "size|1": ["s", "m"] }',
  },
  {
    _id: 'c',
    url: '/bikes/{id}',
    method: 'delete',
    mode: '{ a: function () { globalThis.wasRun = true }, b: (globalThis.wasRun = true) }',
  },
  { _id: 'd', url: '/login', method: 'post', mode: '{ ok: true, _res: { status: 403, data: { ok: false } } }' },
  {
    ...{ _id: 'e', url: '/bikes', method: 'post', mode: '{}' },
    parameters: JSON.stringify([
      { name: 'tags', in: 'query', type: 'array', items: { type: 'string' }, example: '' },
      {
        name: 'bike',
        in: 'body',
        required: true,
        schema: {
          $$ref: '#/definitions/Bike',
          properties: { next: { $ref: '#/definitions/Bike' }, n: { type: 'string', required: true } },
        },
      },
    ]),
    response_model: JSON.stringify({
      201: { description: 'Made', schema: { type: 'integer' }, example: 4711 },
      400: { description: 'No', example: '' },
    }),
  },
];
const succeed = (data) => ({ code: 200, success: true, message: 'success', data });
const login = { project: 'p1', username: 'rider', password: 'hunter22' };

/** Gives shorter pages than it is asked for. */
function easyMock() {
  return serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://a');
    if (pathname === '/api/u/login') {
      const { name, password } = JSON.parse(request.body);
      return sendJson(
        response,
        password === login.password
          ? succeed({ token: 'jwt' })
          : { code: -1, success: false, message: `${name} is not ${password}`, data: null },
      );
    }
    if (request.headers.authorization !== 'Bearer jwt') return sendJson(response, {}, 401);
    const page = Number(searchParams.get('page_index'));
    sendJson(
      response,
      succeed(
        searchParams.get('project_id') === 'p1'
          ? { project, mocks: mocks.slice(page * 2 - 2, page * 2) }
          : { project: {}, mocks: [] },
      ),
    );
  });
}

describe('Easy Mock', () => {
  const saved = () => folder({ 'listing.json': succeed({ project, mocks }) })('listing.json');
  const contentOf = (operation, status = 200) => operation.responses[status].content['application/json'];

  it('converts a saved listing, and runs none of it', async () => {
    const { paths, servers } = await dereference(saved());
    assert.deepEqual([servers, Object.keys(paths)], [[{ url: '/mock/p1/shop' }], ['/bikes', '/bikes/{id}', '/login']]);
    const { get: one, delete: scrap } = paths['/bikes/{id}'];
    assert.deepEqual(
      [one.operationId, one.parameters[0].name, contentOf(one).example],
      ['getBike', 'id', { name: 'Blue', mail: 'a@b.test', gears: [3] }],
    );
    const item = {
      type: 'object',
      properties: { id: { type: 'number' }, owner: { type: 'string' }, free: { type: 'boolean' } },
    };
    assert.deepEqual(contentOf(paths['/bikes'].get), {
      schema: { type: 'object', properties: { list: { type: 'array', items: item }, size: { type: 'string' } } },
    });
    assert.deepEqual([contentOf(scrap), globalThis.wasRun], [{ schema: {} }, undefined]);
    assert.deepEqual(contentOf(paths['/login'].post, 403).example, { ok: false });
    const { parameters, requestBody } = paths['/bikes'].post;
    assert.deepEqual(
      [parameters[0].explode, requestBody.content['application/json'].schema],
      [false, { properties: { next: {}, n: { type: 'string' } } }],
    );
    assert.deepEqual(contentOf(paths['/bikes'].post, 201), { schema: { type: 'integer' } });
  });

  it('works with every pack', async () => {
    for (const type of builtInNames())
      assert.deepEqual((await compile(saved(), { codegen: { type } })).diagnostics, []);
    const [{ getBike }, { mock }] = await Promise.all(
      ['fetch', 'mock'].map((type) => importGenerated(saved(), { type })),
    );
    assert.equal((await getBike({ id: '1' }, { fetch: mock })).body.name, 'Blue');
  });

  it('signs in and reads every page, with credentials from options or the environment', async () => {
    const { url } = await easyMock();
    const wanted = { ...(await dereference(saved())), servers: [{ url: `${url}/mock/p1/shop` }] };
    assert.deepEqual(await dereference(url, { easyMock: login }), wanted);
    const at = folder();
    await cli(['build', url, '--easy-mock', 'p1', '--out', '.'], at(), {
      EASY_MOCK_USERNAME: login.username,
      EASY_MOCK_PASSWORD: login.password,
    });
    assert.deepEqual(JSON.parse(read(at('schema.json'))), wanted);
  });

  it('explains a failure without the credentials', async () => {
    const { url } = await easyMock();
    const message = async (change, server = url) =>
      (await onlyError(server, { easyMock: { ...login, ...change } })).message;
    assert.equal(await message({ password: 'wrong-one' }), 'Easy Mock refused the login: "… is not …".');
    assert.match(await message({ password: '' }), /needs a user name and a password/);
    assert.match(await message({ project: 'p2' }), /no project "p2"/);
    const elsewhere = await easyMock();
    const moved = await serve((request, response) =>
      response.writeHead(307, { location: `${elsewhere.url}/api/u/login` }).end(),
    );
    assert.deepEqual([/answered 307/.test(await message({}, moved.url)), elsewhere.requests], [true, []]);
    await assert.rejects(
      compile(url, { easyMock: { ...login, password: 12345678 } }),
      /^(?!.*12345678).*easyMock\.password/,
    );
  });

  it('points at a mock that is wrong', async () => {
    assert.equal(
      (await onlyError({ project, mocks: [mocks[0], { url: 'bikes', method: 'get' }] })).pointer,
      '/mocks/1',
    );
    assert.match((await onlyError({ code: 401, success: false, message: 'token expired' })).message, /token expired/);
  });
});
