import assert from 'node:assert/strict';
import Ajv04 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020.js';
import { compile } from 'gulp-openapi-compiler';
import { createClient } from 'gulp-openapi-compiler/client';
import { TOLERATED_FORMS } from '../../dist/validate/tolerated/forms.js';
import { fetchClient, importGenerated } from '../support/clients.js';
import { command } from '../support/commands.js';
import { folder } from '../support/files.js';
import { failure, json, OK, readCases, ref, render, renderInPack, shortSpec } from '../support/specs.js';

const GENERATE = { codegen: { type: 'fetch' } };
const cases = readCases('tolerated');
const TEXT = { type: 'string' };

async function assertSchema(spec, { version, schema: { accepts, rejects } }, validate) {
  const { request } = JSON.parse(await render(spec, '{{&JSONSchemas}}', { validate }))['/x'].post;
  const isValid = new (version === '2.0' ? Ajv04 : Ajv2020)({ strict: false, validateFormats: false }).compile(request);
  for (const value of accepts) assert.ok(isValid(value), `must accept ${JSON.stringify(value)}`);
  for (const value of rejects) assert.ok(!isValid(value), `must reject ${JSON.stringify(value)}`);
}

async function assertCalls(spec, { call, line, refuses = [] }) {
  const { mock } = await importGenerated(spec, { type: 'mock' });
  const options = { baseUrl: 'http://127.0.0.1', fetch: mock };
  for (const client of [(await fetchClient(spec)).createClient(options), await createClient(spec, options)]) {
    assert.equal((await client.buildRequest({ operationId: 'run', parameters: call })).url, options.baseUrl + line);
    assert.equal((await client.apis.default.run(call)).status, 200);
    for (const parameters of refuses) await assert.rejects(client.apis.default.run(parameters), /change the route/);
  }
}

describe('a flaw with one clear meaning', () => {
  for (const testCase of cases) {
    const spec = shortSpec(testCase);
    it(`${testCase.form} in ${testCase.version ?? '3.0'}`, async () => {
      const errors = await failure(spec);
      assert.deepEqual(await failure(spec, { ...GENERATE, validate: 'error' }), errors);
      const { diagnostics } = await compile(spec, GENERATE);
      assert.deepEqual(
        diagnostics.map(({ severity, pointer }) => [severity, pointer]),
        errors.map(({ pointer }) => ['warning', pointer]),
      );
      const { reading } = TOLERATED_FORMS.find(({ form }) => form.startsWith(testCase.form));
      assert.ok(
        diagnostics.some(({ hint }) => hint === reading),
        JSON.stringify(diagnostics),
      );

      for (const validate of testCase.schema ? [undefined, 'warn'] : []) await assertSchema(spec, testCase, validate);
      if (testCase.contains) assert.ok((await render(spec, '{{&JSONSchemas}}')).includes(testCase.contains));
      if (testCase.template) assert.equal(await renderInPack(spec, testCase.template[0]), testCase.template[1]);
      if (testCase.call) await assertCalls(spec, testCase);
    });
  }

  for (const [version, parameter, keyword] of [
    ['3.0.3', { name: 'q', in: 'query', schema: TEXT, const: 'only' }, 'const'],
    ['2.0', { name: 'b', in: 'body', schema: TEXT, oneOf: [{ minLength: 1 }] }, 'oneOf'],
  ]) {
    it(`another version's ${keyword} directly on a parameter in ${version} is reported once`, async () => {
      const { diagnostics } = await compile(shortSpec({ version, op: { parameters: [parameter] } }), GENERATE);
      assert.deepEqual(
        diagnostics.map(({ pointer, hint }) => [pointer, hint]),
        [[`/paths/~1x/get/parameters/0/${keyword}`, 'It is read as part of "schema".']],
      );
    });
  }

  it('has a case for each row of the table', () => {
    const untested = TOLERATED_FORMS.filter(({ form }) => !cases.some((testCase) => form.startsWith(testCase.form)));
    assert.deepEqual(untested, []);
  });

  it('is checked by a client with validation as it was meant', async () => {
    const spec = shortSpec({
      version: '2.0',
      op: { parameters: [{ name: 'n', in: 'query', type: 'integer', exclusiveMinimum: 0 }] },
    });
    const { apis } = await createClient(spec, { validate: true, fetch: () => new Response() });
    await assert.rejects(apis.default.run({ n: 0 }), { name: 'ApiValidationError' });
    assert.equal((await apis.default.run({ n: 1 })).status, 200);
  });

  it('tells resource names apart in the mock', async () => {
    const answering = (example) => ({ get: { responses: { 200: { description: '', ...json({ example }) } } } });
    const paths = {
      '/{rest=**}': answering('other'),
      '/v1/{name=racks/*}': answering('rack'),
      '/v1/{name=racks/*/jars/*}': answering('jar'),
    };
    const { mock } = await importGenerated(shortSpec({ top: { paths } }), { type: 'mock' });
    const ask = async (path) => (await mock(new Request(`http://127.0.0.1${path}`))).json();
    assert.deepEqual(await Promise.all(['/v1/racks/1', '/v1/racks/1/jars/2', '/v1/jars/2'].map(ask)), [
      'rack',
      'jar',
      'other',
    ]);
  });
});

describe('a flaw without one clear meaning', () => {
  const inPath = (name) => ({ name, in: 'path', required: true, schema: TEXT });
  for (const [name, testCase, code] of [
    ['a typo', { schemas: { A: { requierd: ['a'] } } }, 'unknown-field'],
    ['a typo inside a tuple', { schemas: { A: { items: [{ tpye: 'string' }] } } }, 'unknown-field'],
    ['a bad type under definitions', { schemas: { A: { definitions: { B: { type: 'text' } } } } }, 'invalid-value'],
    ['a bad type in a list', { schemas: { A: { type: ['string', 'text'] } } }, 'wrong-type'],
    ['a bad type on a parameter', { op: { parameters: [{ name: 'a', in: 'query', type: 'text' }] } }, 'invalid-value'],
    ['a property outside "properties"', { schemas: { A: { type: 'object', name: TEXT } } }, 'unknown-field'],
    ['a keyword inside "properties"', { schemas: { A: { properties: { nullable: true } } } }, 'wrong-type'],
    ['a path outside "paths"', { top: { '/y': { get: { responses: OK } } } }, 'unknown-field'],
    ['a request body in 2.0', { version: '2.0', op: { requestBody: json(TEXT) } }, 'unknown-field'],
    [
      'a misspelt path parameter',
      { path: '/{petId}', op: { parameters: [inPath('petid')] } },
      'path-parameter-mismatch',
    ],
    ['a reference to nowhere', { schemas: { A: ref('B') } }, 'unresolved-reference'],
    ['a reference that YAML took for a comment', { schemas: { A: { $ref: null } } }, 'wrong-type'],
    ['an unknown security scheme', { op: { security: [{ nobody: [] }] } }, 'unknown-security-scheme'],
    ['a repeated operationId', { item: { put: { operationId: 'run', responses: OK } } }, 'duplicate-operation-id'],
  ]) {
    it(`${name} stops a build, which names the ways round`, async () => {
      const { diagnostics, message } = await compile(shortSpec(testCase), GENERATE).catch((error) => error);
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === 'error').map((error) => error.code),
        [code],
      );
      assert.match(message.split('\n').at(-1), /--validate warn.*overlay/);
      assert.ok((await compile(shortSpec(testCase), { ...GENERATE, validate: 'warn' })).files.length > 0);
    });
  }

  it('ends each command with the ways round, but not for a file that cannot be parsed', async () => {
    const at = folder({ 'api.json': shortSpec({ op: { sumary: 's' } }), 'broken.yaml': 'a: [' });
    for (const args of [['build', '--out', 'out'], ['validate'], ['view'], ['mock', '--port', '0']]) {
      const lastLine = async (spec) => {
        const { status, stdout, stderr } = await command([...args, spec], at());
        assert.equal(status, 1);
        return (stdout + stderr).trimEnd().split('\n').at(-1);
      };
      assert.match(await lastLine('api.json'), /--validate warn.*--overlay/);
      assert.doesNotMatch(await lastLine('broken.yaml'), /overlay/);
    }
  });

  it('is all that stops `build`, while `validate` stays strict', async () => {
    const at = folder({ 'api.json': shortSpec({ schemas: { A: { const: 1 } } }) });
    const status = async (...args) => (await command([...args, 'api.json'], at())).status;
    assert.equal(await status('build', '--out', 'out'), 0);
    assert.equal(await status('build', '--out', 'out', '--validate', 'error'), 1);
    assert.equal(await status('validate'), 1);
    assert.equal(await status('validate', '--validate', 'auto'), 0);
  });
});
