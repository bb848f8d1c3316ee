import assert from 'node:assert/strict';
import { createClient } from 'gulp-openapi-compiler/client';
import { angularJs, fetchClient, nodeClass } from '../support/clients.js';
import { serve } from '../support/server.js';
import { shortSpec } from '../support/specs.js';

const returning = (type, schema) =>
  shortSpec({ op: { responses: { 200: { description: 'ok', content: { [type]: { schema } } } } } });

/** Text as Node writes it into a header in UTF-8. */
const raw = (text) => Buffer.from(text).toString('latin1');

describe("a download's name", () => {
  let api;
  before(async () => (api = await fetchClient(returning('application/pdf'))));

  for (const [parameters, name] of [
    ['filename=a.pdf', 'a.pdf'],
    ['FILENAME = "a b.pdf" ; size=1', 'a b.pdf'],
    ['filename=a.pdf ;', 'a.pdf'],
    ["filename='a.pdf'", "'a.pdf'"],
    ['filename="m\\ap.pdf"', 'map.pdf'],
    ['filename="50%41.pdf"', '50%41.pdf'],
    ['filename="C:\\\\scans\\\\a.pdf"', 'a.pdf'],
    ['filename=".."', ''],
    ['note="\\"\\\\";filename="a.pdf"', 'a.pdf'],
    ['note="; filename=b.pdf"; filename=a.pdf', 'a.pdf'],
    ['filename="a; filename*=UTF-8\'\'b"', "a; filename*=UTF-8''b"],
    ['xfilename=b.pdf', ''],
    ['filename="é.pdf"', 'é.pdf'],
    [raw('filename="日é.pdf"'), '日é.pdf'],
    ["filename*=utf-8'de'%c3%a4.pdf; filename=a.pdf", 'ä.pdf'],
    ["filename* = UTF-8''%2541.pdf", '%41.pdf'],
    ["filename*=UTF-8''it's.pdf", "it's.pdf"],
    ["filename*=UTF-8''8859-1'a'%C3%A4", "8859-1'a'ä"],
    ['filename*="UTF-8\'\'a%20b.pdf"', 'a b.pdf'],
    ["filename*=ISO-8859-1''%E4.pdf", 'ä.pdf'],
    ["filename*=UTF-8''..%2F..%5Ca.pdf", 'a.pdf'],
    ["filename*=UTF-8''%E4.pdf; filename=a.pdf", 'a.pdf'],
    ["filename*=UTF-8''; filename=a.pdf", 'a.pdf'],
    ['filename*=b.pdf; filename=a.pdf', 'a.pdf'],
  ]) {
    it(`is read from ${parameters}`, async () => {
      const { url } = await serve((request, response) =>
        response.writeHead(200, { 'content-disposition': `attachment; ${parameters}` }).end('PDF'),
      );
      assert.equal((await api.run({}, { baseUrl: url })).body.name, name);
    });
  }
});

describe('files', () => {
  const taking = (type) => shortSpec({ method: 'post', op: { requestBody: { content: { [type]: {} } } } });
  const bodyOf = async (type, body, options) => {
    const client = (await fetchClient(taking(type))).createClient({ baseUrl: 'http://127.0.0.1' });
    return (await client.buildRequest({ operationId: 'run', parameters: { body } }, options)).text();
  };

  it('are sent from any view of bytes, but never inside JSON', async () => {
    const { buffer } = new TextEncoder().encode('abc');
    for (const view of [new DataView(buffer, 1), new Uint8Array(buffer, 1), Buffer.from('bc'), buffer.slice(1)]) {
      assert.equal(await bodyOf('application/octet-stream', view), 'bc');
      await assert.rejects(bodyOf('application/json', { view }), /Cannot send a file as JSON/);
    }
  });

  it('are refused in a FormData for a URL-encoded form, whose texts are sent', async () => {
    const form = new FormData();
    form.append('a', 'é');
    assert.equal(await bodyOf('application/x-www-form-urlencoded', form), 'a=%C3%A9');
    form.append('b', new Blob([]));
    await assert.rejects(bodyOf('application/x-www-form-urlencoded', form), /Cannot send a file/);
  });

  it('do not get JSON under an XML label that the call chooses', () =>
    assert.rejects(bodyOf('application/json', {}, { contentType: 'application/xml' }), /Cannot send an object/));

  it('keep every byte and their names in a multipart reply that the platform wrote', async () => {
    const bytes = Uint8Array.from({ length: 20_000 }, (_, index) => index);
    const form = new FormData();
    form.append('scän', new File([bytes], '日.txt', { type: 'text/plain' }));
    const written = new Response(form);
    const body = Buffer.from(await written.arrayBuffer());
    const { url } = await serve((request, response) => response.setHeaders(written.headers).end(body));
    const spec = returning('multipart/form-data', { properties: { scän: { type: 'string', format: 'binary' } } });
    const { scän } = (await (await fetchClient(spec)).run({}, { baseUrl: url })).body;
    assert.deepEqual([scän.name, new Uint8Array(await scän.arrayBuffer())], ['日.txt', bytes]);
  });
});

describe('AngularJS in a DOM without TextDecoder', () => {
  it('reads an undeclared reply as UTF-8', async () => {
    const { url } = await serve((request, response) => response.setHeader('content-type', 'text/plain').end('日'));
    const { window, API, digest } = await angularJs(shortSpec(), url);
    delete window.TextDecoder;
    assert.equal((await digest(() => new API(url).run())).body, '日');
  });
});

describe('a Location', () => {
  for (const [client, call] of Object.entries({
    fetch: async (baseUrl) => (await fetchClient(shortSpec())).run({}, { baseUrl }),
    dynamic: async (baseUrl) => (await createClient(shortSpec(), { baseUrl })).apis.default.run(),
    Node: async (baseUrl) => new (await nodeClass(shortSpec())).API(baseUrl).run(),
  })) {
    it(`in raw UTF-8 is encoded once by the ${client} client`, async () => {
      const { url, requests } = await serve((request, response) =>
        response.writeHead(request.url === '/x' ? 302 : 200, { location: raw('/é%20à?q=日') }).end(),
      );
      await call(url);
      assert.equal(requests[1].url, '/%C3%A9%20%C3%A0?q=%E6%97%A5');
    });
  }
});
