import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createClient } from 'gulp-openapi-compiler/client';
import { angularJsPage, nodeClass } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { seeded } from '../../support/random-runs.js';
import { serve } from '../../support/server.js';
import { sharedFetchClient } from '../../support/shared-runtime.js';
import { readCases, shortSpec } from '../../support/specs.js';
import { bytesOf, usesNoCookie, wireCases } from '../../support/wire.js';

/** gulp-swagger's classes take the fields of an OpenAPI 3 form one by one. */
const spreadForm = (given) => ({ ...(given.body?.constructor === Object ? given.body : {}), ...given });
const classOptions = ({ baseUrl, ...options }) => ({ domain: baseUrl, ...options });
const fitsClass = (testCase) => !testCase.flatOnly;

describe('on the wire', () => {
  describe('the fetch client', () => {
    wireCases(async (spec, options, parameters) =>
      (await sharedFetchClient(spec)).createClient(options).execute({ operationId: 'run', parameters: parameters() }),
    );

    for (const testCase of readCases('wire').filter(({ url }) => url)) {
      it(testCase.name, async () => {
        const client = (await sharedFetchClient(shortSpec(testCase))).createClient(testCase.client);
        assert.equal((await client.buildRequest({ operationId: 'run', parameters: testCase.call })).url, testCase.url);
      });
    }
  });

  describe('an operation that is imported alone', () => {
    wireCases(async (spec, options, parameters) => (await sharedFetchClient(spec)).run(parameters(), options));
  });

  describe('the dynamic client', () => {
    wireCases(async (spec, options, parameters) => (await createClient(spec, options)).apis.default.run(parameters()));
  });

  describe('the Node class', () => {
    const plain = ({ response, body }) => ({ status: response.statusCode, body });
    wireCases(async (spec, options, parameters) => {
      const { API } = await nodeClass(spec);
      return new API(classOptions(options))
        .run(spreadForm(parameters()))
        .then(plain, (error) => Promise.reject(error.response ? plain(error) : error));
    }, fitsClass);
  });

  describe('the AngularJS class', () => {
    let page;
    before(async () => (page = await angularJsPage()));

    wireCases(
      async (spec, options, parameters) => {
        page.goTo(options.baseUrl);
        const { window, API, digest } = await page.load(spec);
        const { status, body } = await digest(() =>
          new API(classOptions(options)).run(spreadForm(parameters(window.File))),
        ).catch((error) => Promise.reject(Object.assign(error, { body: structuredClone(error.body) })));
        return { status, body: body instanceof window.Blob ? await bytesOf(body, window) : structuredClone(body) };
      },
      (testCase) => fitsClass(testCase) && usesNoCookie(testCase),
    );
  });
});

describe('parameter styles', () => {
  const VALUES = ['', 'red', ['red', 'tan'], { h: 1, s: 2 }];
  const TABLE = [
    ['path', 'matrix', false, ';c', ';c=red', ';c=red,tan', ';c=h,1,s,2'],
    ['path', 'matrix', true, ';c', ';c=red', ';c=red;c=tan', ';h=1;s=2'],
    ['path', 'label', false, '.', '.red', '.red,tan', '.h,1,s,2'],
    ['path', 'label', true, '.', '.red', '.red.tan', '.h=1.s=2'],
    ['path', 'simple', false, '', 'red', 'red,tan', 'h,1,s,2'],
    ['path', 'simple', true, '', 'red', 'red,tan', 'h=1,s=2'],
    ['header', 'simple', false, '', 'red', 'red,tan', 'h,1,s,2'],
    ['header', 'simple', true, '', 'red', 'red,tan', 'h=1,s=2'],
    ['query', 'form', false, 'c=', 'c=red', 'c=red,tan', 'c=h,1,s,2'],
    ['query', 'form', true, 'c=', 'c=red', 'c=red&c=tan', 'h=1&s=2'],
    ['query', 'spaceDelimited', false, 'c=', 'c=red', 'c=red%20tan', 'c=h%201%20s%202'],
    ['query', 'pipeDelimited', false, 'c=', 'c=red', 'c=red%7Ctan', 'c=h%7C1%7Cs%7C2'],
    ['query', 'deepObject', true, 'c=', 'c=red', 'c%5B0%5D=red&c%5B1%5D=tan', 'c%5Bh%5D=1&c%5Bs%5D=2'],
    ['cookie', 'cookie', false, 'c=', 'c=red', 'c=red,tan', 'c=h,1,s,2'],
    ['cookie', 'cookie', true, 'c=', 'c=red', 'c=red; c=tan', 'h=1; s=2'],
  ];

  for (const [place, style, explode, ...wanted] of TABLE) {
    it(`${style} in ${place}, explode ${explode}`, async () => {
      const parameters = [{ name: 'c', in: place, required: true, style, explode, schema: {} }];
      const client = await createClient(
        shortSpec({ version: '3.2.0', path: place === 'path' ? '/x{c}' : '/x', op: { parameters } }),
        { baseUrl: 'http://127.0.0.1' },
      );
      const written = async (c) => {
        const { url, headers } = await client.buildRequest({ operationId: 'run', parameters: { c } });
        return headers.get('c') ?? headers.get('cookie') ?? url.replace(/.*?\/x\??/, '');
      };
      assert.deepEqual(await Promise.all(VALUES.map(written)), wanted);
    });
  }

  it('bring any value to a server as it was given', async () => {
    const { url, requests } = await serve((request, response) => response.end());
    const declare = (name, place, rest) => ({ name, in: place, required: true, schema: {}, ...rest });
    const parameters = [
      declare('p', 'path'),
      declare('m', 'path', { style: 'matrix', explode: true }),
      declare('list', 'query'),
      declare('csv', 'query', { explode: false }),
      declare('deep', 'query', { style: 'deepObject' }),
      declare('json', 'query', { schema: undefined, content: { 'application/json': {} } }),
      declare('c', 'cookie'),
    ];
    const requestBody = { content: { 'application/x-www-form-urlencoded': {} } };
    const { run } = await sharedFetchClient(
      shortSpec({ method: 'post', path: '/x/{p}/{m}', op: { parameters, requestBody } }),
    );
    const text = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'%&=+,;/?#.|[] \n\\"\'$aF0') }),
      fc.string({ unit: 'grapheme' }),
    );
    const texts = fc.array(text, { minLength: 1 });
    const given = fc.record({
      p: text.filter((value) => !/^\.{0,2}$/.test(value)),
      m: texts,
      list: texts,
      csv: texts,
      deep: fc.record({ k: text }),
      json: fc.jsonValue(),
      c: text,
      body: fc.record({ f: text }),
    });

    const property = fc.asyncProperty(given, async (values) => {
      await run(values, { baseUrl: url });
      const { url: target, headers, body } = requests.pop();
      const { pathname, search, searchParams } = new URL(target, url);
      const [, , p, m] = pathname.split('/');
      const received = {
        p: decodeURIComponent(p),
        m: m
          .split(';m')
          .slice(1)
          .map((item) => decodeURIComponent(item.slice(1))),
        list: searchParams.getAll('list'),
        csv: /&csv=([^&]*)/.exec(search)[1].split(',').map(decodeURIComponent),
        deep: { k: searchParams.get('deep[k]') },
        json: JSON.parse(searchParams.get('json')),
        c: decodeURIComponent(headers.cookie.slice(2)),
        body: Object.fromEntries(new URLSearchParams(String(body))),
      };
      assert.deepEqual(received, JSON.parse(JSON.stringify(values)));
    });
    await fc.assert(property, seeded(runs(30, 200)));
  });
});
