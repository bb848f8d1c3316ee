import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { setups, SPEC } from '../../fixtures/ferry/setups.js';
import { angularJs, nodeClass } from '../../support/clients.js';
import { folder } from '../../support/files.js';
import { sendJson, serve } from '../../support/server.js';
import { generate, OK, onlyError, shortSpec } from '../../support/specs.js';
import { partsOf } from '../../support/wire.js';

const echo = () =>
  serve((request, response) => sendJson(response, { seen: request.url }, request.url.includes('bad') ? 404 : 200));
const parts = (files) => ({
  template: Object.fromEntries(Object.entries(files).map(([part, text]) => [part, folder({ part: text })('part')])),
});

describe('the Node class', () => {
  it("keeps gulp-swagger's parameters and results", async () => {
    const { url, requests } = await echo();
    const { Ferries } = await nodeClass(SPEC, { className: 'Ferries' });
    assert.equal(new Ferries().domain, 'https://ferry.test/api');
    const { response, body } = await new Ferries(url).crossings_list_all({
      decks: ['car', 'bus'],
      'f.day': 1,
      xForwardedPort: 'p',
      internal: 'no',
      $queryParameters: { extra: [1, 2] },
    });
    assert.deepEqual(
      [response.statusCode, response.headers['content-type'], body],
      [200, 'application/json', { seen: '/crossings?decks=car%7Cbus&extra=1&extra=2&f.day=1' }],
    );
    assert.deepEqual([requests[0].headers['x-port_code2go'], requests[0].headers['x-forwarded-port']], ['north', 'p']);
    const error = await new Ferries({ domain: url })
      .crossings_list_all({ $queryParameters: { 'page-size': 'bad' } })
      .fail((reason) => reason);
    assert.deepEqual([error.response.statusCode, error.body], [404, { seen: '/crossings?page-size=bad' }]);
  });

  it('keeps apart names that would collide', async () => {
    const { url, requests } = await echo();
    const query = (name) => ({ name, in: 'query', schema: {} });
    const get = (operationId) => ({
      get: { operationId, parameters: ['$filter', 'filter', 'Sent', 'Sent<'].map(query), responses: OK },
    });
    const api = new (await nodeClass(shortSpec({ top: { paths: { '/r': get('request'), '/t': get('token') } } }))).API(
      url,
    );
    await api.request_({ $filter: 'a', filter: 'b' });
    await api.token_({ sent: 1 });
    assert.deepEqual(
      requests.map(({ url }) => url),
      ['/r?%24filter=a&filter=b', '/t?Sent=1'],
    );
  });

  it('takes a form as its body too, and refuses a stream', async () => {
    const { url, requests } = await echo();
    const schema = { properties: { 'a-b': { type: 'string' }, file: { type: 'string', format: 'binary' } } };
    const requestBody = { content: { 'multipart/form-data': { schema } } };
    const api = new (await nodeClass(shortSpec({ method: 'post', op: { requestBody } }))).API(url);
    await api.run({ body: { 'a-b': 'c' } });
    assert.match(String(requests[0].body), /name="a-b"\r\n\r\nc\r\n/);
    await assert.rejects(api.run({ file: Readable.from(['x']) }), /Cannot send a stream/);
  });

  it('uploads a Buffer, and takes the body under its own name', async () => {
    const { url, requests } = await echo();
    const api = new (await nodeClass(SPEC)).API(url);
    await api.putCrossingsByCrossingId2ndDeckHtmlPlanPdf({ crossingId: 1, plan: Buffer.from('P'), isDraft: true });
    await api.postCrossings({ crossing: { from: 'north' } });
    assert.deepEqual(
      [await partsOf(requests[0]), String(requests[1].body)],
      [
        [
          ['plan', 'P', 'plan'],
          ['is draft', 'true'],
        ],
        '{"from":"north"}',
      ],
    );
    await assert.rejects(api.postCrossings(), /"body" is required/);
  });

  for (const [set, method, wanted] of [
    [(api) => api.setApiKey('k'), 'get', '/ x-key=k'],
    [(api) => api.setApiKey('k', 'key', true), 'get', '/?key=k '],
    [(api) => api.setToken('t'), 'get', '/ '],
    [(api) => api.setToken('t', 'X-Key'), 'get', '/ x-key=t'],
    [(api) => api.setToken('t'), 'postCrossings', '/crossings authorization=Bearer t'],
    [(api) => api.setBasicAuth('u', 'p'), 'postCrossings', '/crossings authorization=Basic dTpw'],
  ]) {
    it(`sends ${wanted} for ${method} after ${set}`, async () => {
      const { url, requests } = await echo();
      const api = new (await nodeClass(SPEC)).API(url);
      set(api);
      await api[method]({ crossing: {} });
      const sent = ['authorization', 'x-key']
        .filter((name) => requests[0].headers[name])
        .map((name) => `${name}=${requests[0].headers[name]}`);
      assert.equal(`${requests[0].url} ${sent}`, wanted);
    });
  }

  it('takes no API key to another origin', async () => {
    const storage = await echo();
    const { url } = await serve((request, response) => response.writeHead(302, { location: storage.url }).end());
    await new (await nodeClass(SPEC)).API({ domain: url, apiKey: { value: 'k' } }).get();
    assert.equal(storage.requests[0].headers['x-key'], undefined);
  });

  it('requires nothing, and keeps text from the spec as text', async () => {
    const evil = "a'b*/\n`${x}`\\";
    const spec = shortSpec({
      op: { operationId: evil, summary: evil },
      top: { info: { title: evil, version: '1', description: evil }, servers: [{ url: evil }] },
    });
    assert.doesNotMatch((await generate(spec, { codegen: { type: 'node' } }))['api.js'], /\brequire\(/);
    const api = new (await nodeClass(spec)).API();
    assert.deepEqual([api.domain, typeof api["a'b*/_`$_x_`\\"]], [evil, 'function']);
  });

  it("lets a user's template override the methods, the request or the class", async () => {
    const { url, requests } = await echo();
    const method = `{{className}}.prototype.{{methodName}} = function (parameters) {
      var deferred = Q.defer();
      this.request('{{method}}', this.domain + '{{&path}}', parameters, {}, this.setAuthHeaders({ 'X-Node': ['{{isNode}}'] }), mergeQueryParams(parameters, { a: 1 }), {}, deferred);
      return deferred.promise;
    };`;
    const withMethod = new (await nodeClass(SPEC, parts({ method }))).API({ domain: url, token: { value: 't' } });
    assert.deepEqual((await withMethod.get({ $queryParameters: { b: 2 } })).body, { seen: '/?a=1&b=2' });
    assert.deepEqual([requests[0].headers['x-node'], requests[0].headers.authorization], ['true', 'Bearer t']);

    const request = "deferred.resolve(method + ' ' + url);";
    assert.equal(await new (await nodeClass(SPEC, parts({ request }))).API(url).get(), `GET ${url}/`);
    const own = `function API() { this.domain = '/own'; } API.prototype.request = function (method, url, p, b, h, q, f, deferred) { ${request} };\n{{#methods}}\n{{> method}}\n{{/methods}}\nexports.API = API;`;
    assert.equal(await new (await nodeClass(SPEC, parts({ class: own }))).API().get(), 'GET /own/');
  });

  it('gives what the templates alone give if they override everything', async () => {
    const options = setups()['beautified.txt'];
    assert.deepEqual(
      await generate(SPEC, { ...options, codegen: { ...options.codegen, type: 'angular' } }),
      await generate(SPEC, options),
    );
    assert.equal((await onlyError(SPEC, { codegen: { ...options.codegen, type: 'fetch' } })).code, 'invalid-pack');
  });
});

describe('the AngularJS class', () => {
  const spec = shortSpec({
    op: {
      operationId: 'list-all',
      tags: ['Pet Store'],
      parameters: [
        { name: 'X-Token', in: 'header', schema: {} },
        { name: 'q', in: 'query', schema: {} },
      ],
    },
  });

  it('settles inside a digest with the $http response, and offers apis[tag][operationId]', async () => {
    const { url } = await echo();
    const { API, digest, injector } = await angularJs(spec, url, {
      type: 'angularjs',
      moduleName: 'shop',
      className: 'Shop',
    });
    const api = new API(url);
    for (const call of [
      () => api.list_all(),
      () => api.apis['Pet Store']['list-all'](),
      () => api.apis.petStore.listAll(),
    ]) {
      const summary = await digest(() =>
        call().then(({ status, data }) => `${status} ${data.seen} ${injector.get('$rootScope').$$phase}`),
      );
      assert.equal(summary, '200 /x $digest');
    }
    await assert.rejects(
      digest(() => api.list_all({ q: 'bad' })),
      (failure) => failure.status === 404 && failure.body.seen === '/x?q=bad',
    );
  });

  it('reads defaults from functions on each call', async () => {
    const { url, requests } = await echo();
    const { API, digest, window } = await angularJs(spec, url);
    const api = new API({
      domain: url,
      defaults: { 'X-Token': () => window.localStorage.getItem('token'), q: async () => 'later' },
    });
    await digest(() => api.list_all());
    window.localStorage.setItem('token', 't');
    await digest(() => api.list_all());
    assert.deepEqual(
      requests.map((request) => `${request.url} ${request.headers['x-token']}`),
      ['/x?q=later undefined', '/x?q=later t'],
    );
  });

  it('has $cache, $timeout, $on and $broadcast', async () => {
    const { url, requests } = await serve((request, response) => request.url.includes('slow') || sendJson(response, 1));
    const { API, digest, injector } = await angularJs(spec, url);
    const api = new API(url);
    const $cache = injector.get('$cacheFactory')('replies');
    for (const q of ['a', 'a', 'b']) assert.equal((await digest(() => api.list_all({ q, $cache }))).data, 1);
    assert.equal(requests.length, 2);
    await assert.rejects(
      digest(() => api.list_all({ q: 'slow', $timeout: 30 })),
      { xhrStatus: 'timeout' },
    );

    let heard = 0;
    api
      .$on(injector.get('$rootScope').$new(), '/x', () => heard++)
      .$broadcast('/x')
      .$broadcast('/other');
    assert.equal(heard, 1);
  });
});
