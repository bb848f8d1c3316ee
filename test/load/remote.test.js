import assert from 'node:assert/strict';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import zlib from 'node:zlib';
import { compile } from 'gulp-openapi-compiler';
import { isPrivateAddress } from '../../dist/load/read/private-hosts.js';
import { folder } from '../support/files.js';
import { serveDocuments } from '../support/server.js';
import { dereference, onlyError, render, shortSpec } from '../support/specs.js';

const referring = ($ref) => shortSpec({ schemas: { A: { $ref } } });
const redirect = (location) => (request, response) => response.writeHead(302, { location }).end();
const WORD = 'type: string';
const http = { headers: { 'X-Key': 'secret' } };

describe('a spec from a URL', () => {
  it('resolves references and servers from where it ends up', async () => {
    const spec = {
      ...referring('../models/a.yaml'),
      servers: [{ url: '../{stage}', variables: { stage: { default: 'live' } } }],
    };
    const packed = (request, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(zlib.gzipSync(WORD));
    const { url, requests } = await serveDocuments({
      '/spec': redirect('/v1/docs/api'),
      '/v1/docs/api': spec,
      '/v1/models/a.yaml': '$ref: b',
      '/v1/models/b': packed,
    });
    assert.equal(
      await render(`${url}/spec`, '{{&domain}} {{swaggerObject.components.schemas.A.type}}', { http }),
      `${url}/v1/live string`,
    );
    assert.deepEqual(
      requests.map(({ headers }) => headers['x-key']),
      Array(4).fill('secret'),
    );
  });

  it('sends the headers to no other origin, through a reference or a redirect', async () => {
    const other = await serveDocuments({ '/a': WORD, '/api': referring('a') });
    const own = await serveDocuments({ '/api': referring(`${other.url}/a`), '/moved': redirect(`${other.url}/api`) });
    for (const route of ['/api', '/moved'])
      await compile(own.url.replace('//', '//user:pass@') + route, { http, references: { privateHosts: true } });
    assert.deepEqual(
      own.requests.map(({ headers }) => headers.authorization),
      Array(2).fill('Basic dXNlcjpwYXNz'),
    );
    assert.deepEqual(
      other.requests.map(({ headers }) => headers['x-key'] ?? headers.authorization),
      Array(3).fill(undefined),
    );
  });

  it('needs an option to reach another private host, by address, by name or by redirect', async () => {
    const other = await serveDocuments({ '/a': WORD });
    const byName = other.url.replace('127.0.0.1', 'localhost');
    const own = await serveDocuments({
      '/1': referring(`${other.url}/a`),
      '/2': referring(`${byName}/a`),
      '/3': referring('/hop'),
      '/hop': redirect(`${other.url}/a`),
    });
    for (const input of [`${own.url}/1`, `${own.url}/2`, `${own.url}/3`, referring(`${other.url}/a`)]) {
      const error = await onlyError(input);
      assert.equal(error.code, 'forbidden-reference');
      assert.match(error.hint, /privateHosts/);
    }
    assert.equal(other.requests.length, 0);
    await compile(referring(`${other.url}/a`), { http: { ...http, origin: other.url } });
    assert.equal(other.requests[0].headers['x-key'], 'secret');
  });

  it('tells private addresses from public ones', () => {
    const inside = [
      '127.8.9.1',
      '10.1.1.1',
      '172.31.0.1',
      '192.168.0.1',
      '169.254.1.1',
      '0.0.0.0',
      '[::1]',
      '[::ffff:7f00:1]',
      'fd00::1',
      'fe80::1',
    ];
    assert.deepEqual([...inside, '172.32.0.1', '203.0.113.9', '2001:db8::1'].filter(isPrivateAddress), inside);
  });

  it('never reads a local file', async () => {
    const file = pathToFileURL(folder({ 'a.yaml': WORD })('a.yaml')).href;
    const withId = shortSpec({ version: '3.1.0', schemas: { A: { $id: file, items: { $ref: 'a.yaml#/type' } } } });
    const { url } = await serveDocuments({
      '/1': referring(file),
      '/2': referring('/hop'),
      '/hop': redirect(file),
      '/3': withId,
    });
    for (const route of ['/1', '/2', '/3'])
      assert.match((await onlyError(url + route)).message, /may not read the local file|redirects to a file:/);
  });

  it('can have remote references turned off', async () => {
    const other = await serveDocuments({ '/a': WORD });
    const error = await onlyError(referring(`${other.url}/a`), { references: { remote: false, privateHosts: true } });
    assert.deepEqual([error.code, other.requests.length], ['forbidden-reference', 0]);
  });

  it('explains a refusal, a login page, a slow server, a loop and an endless reply', async () => {
    const { url } = await serveDocuments({
      '/denied': (request, response) => response.writeHead(401).end(),
      '/login': '<!doctype html><form>',
      '/slow': (request, response) => response.write('openapi: '),
      '/loop': redirect('/loop'),
      '/large': (request, response) => response.write(' '.repeat(5000)),
    });
    const message = async (route, options) =>
      (await onlyError(url.replace('//', '//u:hunter2@') + route, options)).message;
    assert.equal(await message('/denied'), `Cannot fetch ${url}/denied: the server answered 401 Unauthorized.`);
    assert.match(await message('/login'), /HTML page/);
    assert.match(await message('/slow', { http: { timeout: 100 } }), /within 100 ms/);
    assert.match(await message('/loop'), /redirects more than/);
    assert.match(await message('/large', { limits: { size: 1000 } }), /larger than 1,000 bytes/);
  });
});

describe('references.folder', () => {
  it('confines references, also through a symbolic link', async () => {
    const specs = {
      'api/1.json': referring('in/a.yaml'),
      'api/2.json': referring('../api-secret/a.yaml'),
      'api/3.json': referring('link.yaml'),
    };
    const at = folder({ ...specs, 'api/in/a.yaml': WORD, 'api-secret/a.yaml': WORD });
    fs.symlinkSync(at('api-secret/a.yaml'), at('api/link.yaml'));
    const options = { references: { folder: at('api') } };
    assert.equal((await dereference(at('api/1.json'), options)).components.schemas.A.type, 'string');
    for (const name of ['api/2.json', 'api/3.json'])
      assert.equal((await onlyError(at(name), options)).code, 'forbidden-reference');
  });
});
