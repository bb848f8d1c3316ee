import assert from 'node:assert/strict';
import { mock } from 'node:test';
import fc from 'fast-check';
import { createClient } from 'gulp-openapi-compiler/client';
import { lastValueFrom, toArray } from 'rxjs';
import { configure, importWithAngular, TestBed, withAngular } from '../../support/angular.js';
import { angularJsPage, bundle, fetchClient, generateInto, nodeClass } from '../../support/clients.js';
import {
  AT,
  CASES,
  echoPaths,
  held,
  ID,
  INSTANT,
  ISO,
  list,
  LONG,
  object,
  reply,
  specOf,
  TEXT,
  toSource,
  toWire,
  typedValues,
  writeSpec,
} from '../../support/conversions.js';
import { runs } from '../../support/effort.js';
import { project, readTree, write } from '../../support/files.js';
import { CLI, start, tsc, until } from '../../support/processes.js';
import { seeded } from '../../support/random-runs.js';
import { serve } from '../../support/server.js';
import { generateSharing, importSharing, remembered } from '../../support/shared-runtime.js';
import { generate, json, OK, ref, shortSpec } from '../../support/specs.js';
import { partsOf } from '../../support/wire.js';

const BOTH = { int64: 'bigint', dates: 'date' };
const MODES = [
  BOTH,
  { int64: 'string', validate: true },
  { ...BOTH, validate: true },
  { int64: 'string', dates: 'date' },
];
const ENTRY = { id: ID, at: AT };
const ESCAPED = encodeURIComponent(ISO);

const content = (type, schema) => ({ content: { [type]: { schema } } });
const get = (operationId, response) => ({ get: { operationId, responses: { 200: reply(response) } } });
const post = (operationId, requestBody) => ({ post: { operationId, requestBody, responses: OK } });
const FORM = object({ id: LONG, at: INSTANT, ids: list(LONG) }, { entry: ref('Entry') });

const PATHS = {
  ...echoPaths(Object.values(CASES).map(([schema]) => schema)),
  '/entry': get('entry', json(object({ id: LONG }, { at: INSTANT, size: { type: 'integer' } }))),
  '/count': get('count', content('text/plain', LONG)),
  '/any': get('any', content('*/*', ref('Entry'))),
  '/lines': get('lines', content('application/jsonl', ref('Entry'))),
  '/events': get('events', content('text/event-stream', ref('Entry'))),
  '/send-lines': post('sendLines', content('application/jsonl', ref('Entry'))),
  '/multipart': post('multipart', content('multipart/form-data', FORM)),
  '/encoded': post('encoded', content('application/x-www-form-urlencoded', FORM)),
  '/find/{id}/{at}': {
    get: {
      operationId: 'find',
      parameters: [
        { name: 'id', in: 'path', required: true, schema: ref('Id') },
        { name: 'at', in: 'path', required: true, schema: INSTANT },
        { name: 'ids', in: 'query', schema: list(LONG) },
        { name: 'deep', in: 'query', style: 'deepObject', explode: true, schema: ref('Entry') },
        { name: 'filter', in: 'query', ...json(ref('Entry')) },
        { name: 'tenant', in: 'header', schema: LONG },
        { name: 'since', in: 'header', schema: INSTANT },
        { name: 'visit', in: 'cookie', schema: LONG },
      ],
      responses: OK,
    },
  },
};
const FIND = { ...ENTRY, ids: [ID, 1n], deep: ENTRY, filter: ENTRY, tenant: ID, since: AT };

const SWAGGER = {
  swagger: '2.0',
  info: { title: 'Case', version: '1' },
  paths: {
    '/x/{id}': {
      post: {
        operationId: 'run',
        consumes: ['application/x-www-form-urlencoded'],
        parameters: [
          { name: 'id', in: 'path', required: true, ...LONG },
          { name: 'ids', in: 'query', collectionFormat: 'pipes', ...list(LONG) },
          { name: 'at', in: 'formData', ...INSTANT },
          { name: 'owner', in: 'formData', ...LONG },
        ],
        responses: { 200: reply({ schema: { $ref: '#/definitions/Entry' } }) },
      },
    },
  },
  definitions: { Entry: object({ id: LONG, at: { ...INSTANT, 'x-nullable': true } }) },
};

const bodyOf = async ({ body }) => {
  if (!body?.[Symbol.asyncIterator]) return body;
  const items = [];
  for await (const item of body) items.push(item);
  return items;
};

const sharedClient = remembered((spec, codegen) => importSharing(spec, { type: 'fetch', ...codegen }));

/** Without `int64` a client warns, and only once, so it needs a runtime of its own. */
const clientFor = (spec, codegen) => (codegen.int64 ? sharedClient(spec, codegen) : fetchClient(spec, codegen));

/** Each makes a client, and returns `call(name, parameters, options)`. That gives the body, or fails with `body`. */
const CLIENTS = {
  async 'the fetch client'(spec, codegen) {
    const api = await clientFor(spec, codegen);
    return (name, parameters, options) => api.createClient(options).apis.default[name](parameters).then(bodyOf);
  },
  async 'a lone import'(spec, codegen) {
    const api = await clientFor(spec, codegen);
    return (name, parameters, options) => api[name](parameters, options).then(bodyOf);
  },
  async 'the dynamic client'(spec, codegen) {
    const { apis } = await createClient(spec, codegen);
    return (name, parameters, options) => apis.default[name](parameters, options).then(bodyOf);
  },
  async 'the Node class'(spec, codegen) {
    const { API } = await nodeClass(spec, codegen);
    return (name, parameters, { baseUrl, ...options }) =>
      new API({ domain: baseUrl, ...options })[name](parameters).then(bodyOf);
  },
  async 'the AngularJS class'(spec, codegen) {
    const page = await angularJsPage();
    const { API, digest, window } = await page.load(spec, codegen);
    return async (name, parameters, { baseUrl, ...options }) => {
      page.goTo(baseUrl);
      window.console.warn = console.warn;
      return digest(() => new API({ domain: baseUrl, ...options })[name](parameters)).then(
        async (result) => structuredClone(await bodyOf(result)),
        (failure) => Promise.reject({ message: failure.message, body: structuredClone(failure.body) }),
      );
    };
  },
  async Angular(spec, codegen) {
    const api = await importWithAngular((await generateInto(spec, { type: 'angular-http', ...codegen }))('index.ts'));
    return async (name, parameters, options) => {
      TestBed.resetTestingModule();
      configure([api.provideApi(options)]);
      const emitted = await lastValueFrom(TestBed.inject(api.DefaultService)[name](parameters).pipe(toArray())).catch(
        (failure) => Promise.reject(Object.assign(failure, { body: failure.error })),
      );
      return /^(lines|events)$/.test(name) ? emitted : emitted[0];
    };
  },
};

/** A server whose reply is `answer`, which a test may change. Without a text, it returns what it gets. */
async function answering(text, type = 'application/json') {
  const answer = { status: 200, text };
  const { url, requests } = await serve((request, response) =>
    response.writeHead(answer.status, { 'content-type': type }).end(answer.text ?? request.body),
  );
  return { answer, requests, options: { baseUrl: url } };
}

async function assertCompiles(at) {
  const compilerOptions = {
    ...{ strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, noUnusedLocals: true },
    ...{ noEmit: true, skipLibCheck: true, target: 'es2022', module: 'nodenext', types: [] },
  };
  write(at('tsconfig.json'), { compilerOptions });
  const { status, stdout } = await tsc([], at());
  assert.deepEqual([stdout, status], ['', 0]);
}

const typed = (index, value, place) =>
  `export const in${place}: api.Echo${index}Responses[200] = ${toSource(value)};\n` +
  `export const out${place} = () => api.echo${index}({ body: ${toSource(value)} });\n`;

describe('64-bit integers and dates', function () {
  this.timeout(120_000);
  withAngular();
  afterEach(() => mock.restoreAll());
  const spec = specOf(PATHS);
  const swagger = writeSpec(SWAGGER);

  for (const [title, connect] of Object.entries(CLIENTS)) {
    // The clients share the conversions, so one of them is enough for the rarer mixes of options. A class cannot validate.
    const modes = title.endsWith('class') ? [BOTH, { int64: 'string' }] : MODES.slice(0, 2);
    for (const mode of title === 'the fetch client' ? MODES : modes) {
      describe(`through ${title} with ${JSON.stringify(mode)}`, () => {
        const as = (value) => held(value, mode);
        let call;
        before(async () => (call = await connect(spec, mode)));

        it('travel both ways and in errors, in each kind of type', async () => {
          const { answer, requests, options } = await answering();
          for (const [index, [name, [, ...values]]] of Object.entries(CASES).entries()) {
            for (const value of values) {
              const send = () =>
                call(`echo${index}`, { body: as(value) }, options).catch(({ body, message }) => ({
                  failed: body ?? message,
                }));
              answer.status = 200;
              assert.deepEqual([name, await send(), `${requests.at(-1)?.body}`], [name, as(value), toWire(value)]);
              answer.status = 409;
              assert.deepEqual([name, await send()], [name, { failed: as(value) }]);
            }
          }
        });

        it('arrive in streams, as plain text and under a wildcard', async () => {
          const read = async (name, text, type) => call(name, {}, (await answering(text, type)).options);
          const line = toWire(ENTRY);
          assert.deepEqual(await read('count', `${ID}`, 'text/plain'), as(ID));
          assert.deepEqual(await read('any', line), as(ENTRY));
          // `$http` gives a reply only as a whole.
          if (title === 'the AngularJS class') return;
          assert.deepEqual(await read('lines', `${line}\n{"id":1}\n`, 'application/jsonl'), as([ENTRY, { id: 1n }]));
          const events = await read('events', `id: 1\ndata: ${line}\n\n`, 'text/event-stream');
          assert.deepEqual(
            events.map(({ id, data }) => [id, data]),
            [['1', as(ENTRY)]],
          );
        });

        it('are sent in forms and streams', async () => {
          const { requests, options } = await answering('{}');
          const body = as({ ...ENTRY, ids: [ID, 1n], entry: ENTRY });
          const fields = [
            ['id', `${ID}`],
            ['at', ISO],
            ['ids', `${ID}`],
            ['ids', '1'],
            ['entry', toWire(ENTRY)],
          ];
          await call('multipart', { body }, options);
          await call('encoded', { body }, options);
          await call('sendLines', { body: as([ENTRY, ENTRY]) }, options);
          assert.deepEqual(await partsOf(requests[0]), fields);
          assert.deepEqual([...new URLSearchParams(`${requests[1].body}`)], fields);
          assert.equal(`${requests[2].body}`, `${toWire(ENTRY)}\n`.repeat(2));
        });

        it('are sent as parameters, also from defaults', async () => {
          const { requests, options } = await answering('{}');
          const isPage = title.includes('Angular');
          const { tenant, since, ...given } = as({ ...FIND, ...(!isPage && { visit: ID }) });
          await call('find', given, { ...options, defaults: { tenant, since: () => since } });
          const [{ url, headers }] = requests;
          const [path, query] = url.split('?');
          assert.equal(path, `/find/${ID}/${ESCAPED}`);
          assert.equal(
            decodeURIComponent(query),
            `ids=${ID}&ids=1&deep[id]=${ID}&deep[at]=${ISO}&filter=${toWire(ENTRY)}`,
          );
          assert.deepEqual(
            [headers.tenant, headers.since, headers.cookie],
            [`${ID}`, ISO, isPage ? undefined : `visit=${ID}`],
          );
        });

        it('fail before they are sent if they are neither', async () => {
          const { requests, options } = await answering('{}');
          await assert.rejects(call('find', as({ ...ENTRY, id: '1.5' }), options), {
            message: /"1.5" is not an integer/,
          });
          if (mode.dates)
            await assert.rejects(call('find', { id: 1n, at: new Date(NaN) }, options), { message: /invalid Date/ });
          if (mode.validate) {
            const bounded = `echo${Object.keys(CASES).indexOf('bounds beyond 2^53')}`;
            await assert.rejects(call(bounded, { body: as(ID - 1n) }, options), { message: RegExp(`${ID}`) });
          }
          assert.equal(requests.length, 0);
        });

        it('work in Swagger 2.0', async () => {
          const { requests, options } = await answering(toWire(ENTRY));
          const run = await connect(swagger, mode);
          assert.deepEqual(await run('run', as({ ...ENTRY, ids: [ID, 1n], owner: ID }), options), as(ENTRY));
          assert.deepEqual(
            [decodeURIComponent(requests[0].url), `${requests[0].body}`],
            [`/x/${ID}?ids=${ID}|1`, `at=${ESCAPED}&owner=${ID}`],
          );
        });
      });
    }

    // The dynamic client has its runtime in this process, where it warns only once.
    if (title === 'the dynamic client') continue;
    it(`are numbers by default in ${title}, which warns once of lost digits and can send a bigint`, async () => {
      const warn = mock.method(console, 'warn', () => {});
      const call = await connect(spec, {});
      const { answer, requests, options } = await answering(`{"id":${2 ** 53 - 1},"a":"${ID}","b":0.${ID},"c":1e300}`);
      await call('echo2', { body: ENTRY }, options);
      assert.deepEqual([warn.mock.callCount(), `${requests[0].body}`], [0, toWire(ENTRY)]);
      answer.text = toWire(ENTRY);
      for (let round = 0; round < 2; round++)
        assert.deepEqual(await call('entry', {}, options), { id: 2 ** 53, at: ISO });
      assert.equal(warn.mock.callCount(), 1);
      assert.match(warn.mock.calls[0].arguments[0], /codegen\.int64/);
    });
  }

  describe('in a reply', () => {
    let api;
    before(async () => (api = await fetchClient(spec, BOTH)));
    const read = async (text) => (await api.entry({}, (await answering(text)).options)).body;

    it('may be quoted, or have a fraction or an exponent', async () => {
      for (const text of [`"${ID}"`, `${ID}.0`, '9.007199254740993e15', '90071992547409930E-1'])
        assert.deepEqual(await read(`{"id":${text}}`), { id: ID }, text);
      assert.deepEqual(await read('{"id":1e3,"size":1.2345678901234567e300}'), {
        id: 1000n,
        size: 1.2345678901234567e300,
      });
    });

    it('are read in each spelling of an instant, and stay text if they are none', async () => {
      const at = async (text) => (await read(`{"id":1,"at":"${text}"}`)).at;
      for (const text of [
        '2031-02-03T05:05:06.789123456+01:00',
        '2031-02-03t04:05:06.789z',
        '2031-02-03 04:05:06.789',
        '2031-02-02T22:35:06.789-0530',
      ])
        assert.deepEqual(await at(text), AT, text);
      assert.deepEqual(await at('2016-12-31T23:59:60Z'), new Date('2016-12-31T23:59:59.999Z'));
      for (const text of ['', 'soon', '2031-02-30T00:00:00Z', '2031-13-01T00:00:00Z'])
        assert.equal(await at(text), text);
    });

    it('leave an integer of another format a number, with the warning', async () => {
      const warn = mock.method(console, 'warn', () => {});
      assert.deepEqual([await read(`{"id":1,"size":${ID}}`), warn.mock.callCount()], [{ id: 1n, size: 2 ** 53 }, 1]);
    });
  });

  it('are sent as numbers although the application gives bigints a toJSON', async () => {
    const { requests, options } = await answering('1');
    const api = await sharedClient(spec, BOTH);
    BigInt.prototype.toJSON = function () {
      return `${this}`;
    };
    await api.echo2({ body: ENTRY }, options).finally(() => delete BigInt.prototype.toJSON);
    assert.equal(`${requests[0].body}`, toWire(ENTRY));
  });

  it('keep every digit and instant of random values, and have the generated types', async () => {
    const { numRuns, seed } = seeded(runs(8, 60));
    const random = fc
      .sample(typedValues, { numRuns, seed })
      .map(({ schema, values }) => [schema, ...fc.sample(values, { numRuns: 4, seed })]);
    const cases = [...Object.values(CASES), ...random];
    const all = specOf({ ...PATHS, ...echoPaths(cases.map(([schema]) => schema)) });
    const { requests, options } = await answering();
    const at = project();
    for (const mode of [BOTH, { int64: 'string', dates: 'date', validate: true }]) {
      const api = await sharedClient(all, mode);
      let usage = `import * as api from './index.js';\nexport const find = () => api.find(${toSource(held(FIND, mode))});\n`;
      usage += '// @ts-expect-error\nexport const rounded = () => api.echo0({ body: 1 });\n';
      usage += `// @ts-expect-error\nexport const text = () => api.echo1({ body: '${ISO}' });\n`;
      for (const [index, [schema, ...values]] of cases.entries()) {
        for (const value of values) {
          const { body } = await api[`echo${index}`]({ body: held(value, mode) }, options);
          assert.deepEqual([schema, body, `${requests.at(-1).body}`], [schema, held(value, mode), toWire(value)]);
          // TypeScript refuses an undeclared key in a literal, and cannot exempt a declared one from an index signature.
          if (!value?.stray && !(schema.properties && schema.additionalProperties))
            usage += typed(index, body, requests.length);
        }
      }
      await generateSharing(all, { type: 'fetch', ...mode }, at, `${mode.int64}/`);
      write(at(`${mode.int64}/usage.ts`), usage);
    }
    await assertCompiles(at);
  });

  describe('with the mock', () => {
    const schema = object({
      id: { ...LONG, minimum: ID },
      own: { ...LONG, readOnly: true, examples: [ID + 2n] },
      at: { ...INSTANT, examples: [ISO] },
      low: { ...LONG, minimum: ID, maximum: ID },
    });
    const mocked = specOf({ ...PATHS, ...echoPaths([schema]) });

    async function assertServes(options) {
      for (const mode of MODES.slice(1, 3)) {
        const api = await sharedClient(mocked, mode);
        const body = { ...ENTRY, low: ID };
        assert.deepEqual(
          (await api.echo0({ body: held(body, mode) }, options)).body,
          held({ ...body, own: ID + 2n }, mode),
        );
        assert.equal((await api.find(held({ ...FIND, visit: ID }, mode), options)).status, 200);
        assert.equal((await api.sendLines({ body: held([ENTRY], mode) }, options)).status, 200);
        for (const name of ['multipart', 'encoded'])
          assert.equal(
            (await api[name]({ body: held({ ...ENTRY, ids: [ID], entry: ENTRY }, mode) }, options)).status,
            200,
          );
      }
      const unchecked = await sharedClient(mocked, BOTH);
      await assert.rejects(unchecked.sendLines({ body: [{ at: AT }] }, options), { status: 422 });
      await assert.rejects(unchecked.echo0({ body: { id: ID - 1n, at: AT, low: ID } }, options), { status: 422 });
    }

    it('keep their digits in the generated one', async () => {
      const generated = await importSharing(mocked, { type: 'mock', ...BOTH });
      await assertServes({ baseUrl: 'http://127.0.0.1', fetch: generated.mock });
    });

    it('keep their digits in the command', async () => {
      const run = start([CLI, 'mock', mocked, '--port', '0']);
      const [baseUrl] = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(run.stdout));
      await assertServes({ baseUrl });
    });
  });

  it('leave no code or data in a client whose options are off', async () => {
    const traces = async (codegen) => {
      const at = await generateInto(spec, codegen);
      const files = Object.entries(readTree(at()));
      const code =
        codegen.type === 'node' || codegen.type === 'angular'
          ? files[0][1]
          : bundle(at('index.ts'), { packages: 'external' });
      return [/conversion: ?["'{]/, /is not an integer/].map((trace) => trace.test(code));
    };
    for (const type of ['fetch', 'node', 'angular', 'angular-http']) {
      assert.deepEqual([type, await traces({ type, ...BOTH })], [type, [true, true]]);
      // A class is one file with the whole runtime.
      assert.deepEqual([type, await traces({ type })], [type, [false, type === 'node' || type === 'angular']]);
    }
  });

  it('describe each model once, however often it is used', async () => {
    const sizeAt = async (depth) => {
      const level = (index) => ({
        oneOf: ['a', 'b'].map((key) =>
          object({ [key]: TEXT, left: ref(`M${index + 1}`), right: list(ref(`M${index + 1}`)) }),
        ),
      });
      const schemas = {
        ...Object.fromEntries(Array.from({ length: depth }, (_, index) => [`M${index}`, level(index)])),
        [`M${depth}`]: LONG,
      };
      return (await generate(shortSpec({ body: ref('M0'), schemas }), { codegen: { type: 'fetch', ...BOTH } }))[
        'api.ts'
      ].length;
    };
    const [small, large] = [await sizeAt(20), await sizeAt(40)];
    assert.ok(large > 1.5 * small && large < 2.2 * small, `${small} and ${large}`);
  });
});
