import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import express from 'express';
import { fetchClient } from '../support/clients.js';
import { command } from '../support/commands.js';
import { project, read, ROOT, write } from '../support/files.js';
import { json, OK, onlyError, ref, renderInPack, shortSpec } from '../support/specs.js';

const PACK = path.join(ROOT, 'example/packs/express');
const ANY_REPLY = { 200: { description: 'ok', ...json({}) } };

const servers = [];
const closeServers = () => servers.splice(0).forEach((server) => server.close().closeAllConnections());

async function listen(router) {
  const server = express().use(router).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

function operationAt(route, operationId, more) {
  const parameters = [...route.matchAll(/\{(.+?)\}/g)].map(([, name]) => ({
    ...{ name, in: 'path', required: true },
    schema: { type: 'string' },
  }));
  return [route, { get: { operationId, parameters, responses: ANY_REPLY, ...more } }];
}

const specOf = (paths, schemas) => shortSpec({ schemas, top: { paths: Object.fromEntries(paths) } });

async function build(at, spec) {
  write(at('api.json'), spec);
  const { status, stderr } = await command(['build', 'api.json', '--pack', PACK, '--out', 'server'], at());
  assert.equal(status, 0, stderr);
}

const serveBuilt = async (at) => listen((await import(pathToFileURL(at('server/routes.js')))).router);

const echo = (name) => `export default (input, request, response) => response.json({ name: '${name}', input });\n`;

/** A server whose handlers answer with their name and their input, and the generated client for it. */
async function echoing(spec, names) {
  const at = project(Object.fromEntries(names.map((name) => [`server/handlers/${name}.js`, echo(name)])));
  await build(at, spec);
  const baseUrl = await serveBuilt(at);
  const client = await fetchClient(spec);
  const call = (name, input) =>
    client[name](input, { baseUrl }).then(
      ({ body }) => body,
      ({ status, body }) => [status, ...body.errors],
    );
  return { baseUrl, call };
}

describe('the Express example', () => {
  afterEach(closeServers);

  it('keeps an edited handler through a rebuild, and adds one for a new operation', async () => {
    const at = project();
    const first = operationAt('/users/{user-id}', 'user');
    await build(at, specOf([first]));
    const edited = read(at('server/handlers/user.js')).replace(/response\.status.*/, 'response.json(input);');
    write(at('server/handlers/user.js'), edited);
    const grown = specOf([first, operationAt('/teams', 'delete')]);
    await build(at, grown);
    assert.equal(read(at('server/handlers/user.js')), edited);

    const baseUrl = await serveBuilt(at);
    const { default: calls } = (await fetchClient(grown)).createClient({ baseUrl }).apis;
    assert.deepEqual((await calls.user({ 'user-id': 'a/b c' })).body, { 'user-id': 'a/b c' });
    await assert.rejects(calls.delete(), { status: 501 });
  });

  it('routes odd paths, and tries text before variables', async () => {
    const routes = [
      ['/users/{user-id}', 'user', { 'user-id': '7' }],
      ['/users/{user-id}:ban', 'ban', { 'user-id': '7' }],
      ['/users/me', 'me', {}],
      ['/users/Me', 'capital', {}],
      ['/{owner}/files/{name}.{ext}', 'file', { owner: 'a', name: 'b', ext: 'c' }],
      ['/shared/files/{name}', 'shared', { name: 'b.c' }],
      ["/items({id})/$count/*+!'[1]", 'count', { id: '1' }],
      ['/café/a b', 'cafe', {}],
    ];
    const spec = specOf(routes.map(([route, name]) => operationAt(route, name)));
    const { call } = await echoing(
      spec,
      routes.map(([, name]) => name),
    );
    for (const [, name, input] of routes) assert.deepEqual(await call(name, input), { name, input });
  });

  it('refuses a path that Express cannot match', async () => {
    const { message } = await onlyError(specOf([operationAt('/{id}{ext}', 'file')]), { codegen: { pack: PACK } });
    assert.match(message, /two variables of \/\{id\}\{ext\}/);
  });

  it('converts and checks parameters', async () => {
    const integers = { type: 'array', items: { type: 'integer' } };
    const size = { type: 'object', properties: { width: { type: 'integer' } } };
    const parameters = [
      { name: 'limit', in: 'query', required: true, schema: { type: 'integer', minimum: 0 } },
      { name: 'ids', in: 'query', schema: integers },
      { name: 'piped', in: 'query', style: 'pipeDelimited', explode: false, schema: integers },
      { name: 'deep', in: 'query', style: 'deepObject', explode: true, schema: size },
      { name: 'spread', in: 'query', schema: size },
      { name: 'filter', in: 'query', ...json(size) },
      { name: 'X-Dry', in: 'header', schema: { type: 'boolean' } },
      { name: 'theme', in: 'cookie', schema: { enum: ['a+b c'] } },
    ];
    const { call } = await echoing(specOf([operationAt('/x', 'find', { parameters })]), ['find']);
    const input = { limit: 0, ids: [1], piped: [2, 3], 'X-Dry': false, theme: 'a+b c' };
    Object.assign(input, { deep: { width: 4 }, spread: { width: 5 }, filter: { width: 6 } });
    assert.deepEqual(await call('find', input), { name: 'find', input });
    assert.deepEqual(await call('find', { limit: -1 }), [400, 'limit must be >= 0.']);
    assert.deepEqual(await call('find', { limit: 1, ids: [1, 'x'] }), [400, 'ids/1 must be integer.']);
    assert.deepEqual(await call('find', { limit: 1, filter: { width: '1' } }), [400, 'filter/width must be integer.']);
  });

  for (const version of ['2.0', '3.0.3'])
    it(`checks bodies in ${version}`, async () => {
      const tree = version === '2.0' ? { $ref: '#/definitions/Tree' } : ref('Tree');
      const properties = {
        id: { type: 'string', readOnly: true },
        age: { type: 'integer', minimum: 0, exclusiveMinimum: true },
        parent: tree,
      };
      const spec = shortSpec({ version, body: tree, schemas: { Tree: { required: ['id', 'age'], properties } } });
      const { call, baseUrl } = await echoing(spec, ['run']);
      const body = { age: 1, parent: { age: 2 } };
      assert.deepEqual(await call('run', { body }), { name: 'run', input: { body } });
      assert.deepEqual(await call('run', { body: { age: '1', parent: { age: 0 } } }), [
        400,
        'body/age must be integer.',
        'body/parent/age must be > 0.',
      ]);
      const statusOf = async (text, type) =>
        (await fetch(`${baseUrl}/x`, { method: 'POST', body: text, headers: { 'content-type': type } })).status;
      assert.equal(await statusOf('{', 'application/json'), 400);
      assert.equal(await statusOf(undefined, 'application/json'), 400);
      assert.equal(await statusOf('{"age":1}', 'text/plain'), 415);
    });

  it('converts and checks a form', async () => {
    const schema = { properties: { age: { type: 'integer' }, tags: { type: 'array', items: { type: 'string' } } } };
    const requestBody = { content: { 'application/x-www-form-urlencoded': { schema } } };
    const { call } = await echoing(shortSpec({ method: 'post', op: { requestBody, responses: ANY_REPLY } }), ['run']);
    const input = { body: { age: 1, tags: ['a'] } };
    assert.deepEqual(await call('run', input), { name: 'run', input });
    assert.deepEqual(await call('run', { body: { age: 'x' } }), [400, 'body/age must be integer.']);
  });
});

describe('expressPath in the docs', () => {
  afterEach(closeServers);

  it('gives paths that Express matches', async () => {
    const [, module] = /```js\n([^`]*helpers[^]*?expressPath[^]*?)^```/m.exec(read(path.join(ROOT, 'docs/packs.md')));
    const cases = [
      ['/users/{user-id}', '/users/7', { 'user-id': '7' }],
      ['/jobs/{id}:cancel', '/jobs/7:cancel', { id: '7' }],
      ['/items({id})/*', '/items(7)/*', { id: '7' }],
    ];
    const spec = specOf(cases.map(([route], index) => operationAt(route, `op${index}`, { responses: OK })));
    const paths = await renderInPack(spec, '{{#operations}}{{expressPath}}\n{{/operations}}', {
      files: { 'pack.mjs': module },
    });
    const router = express.Router();
    for (const route of paths.trim().split('\n')) router.get(route, ({ params }, response) => response.json(params));
    const baseUrl = await listen(router);
    for (const [, url, params] of cases) assert.deepEqual(await (await fetch(baseUrl + url)).json(), params);
    assert.equal((await fetch(`${baseUrl}/jobs/7:resume`)).status, 404);
  });
});
