import assert from 'node:assert/strict';
import Ajv04 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020.js';
import { compile } from 'gulp-openapi-compiler';
import tv4 from 'tv4';
import { folder } from '../support/files.js';
import { readCases, ref, render, shortSpec, writeCase } from '../support/specs.js';

const validatorFor = (Ajv) => (schema) => new Ajv({ strict: false, validateFormats: false }).compile(schema);
const withTv4 = (schema) => (value) => tv4.freshApi().validate(value, structuredClone(schema));

const FORMS = {
  inline: {},
  shared: { refs: 'shared' },
  '2020-12': { dialect: '2020-12' },
};

describe('JSONSchemas', () => {
  for (const testCase of readCases('schemas')) {
    for (const [form, schemas] of Object.entries(FORMS)) {
      it(`${testCase.name} (${form})`, async () => {
        const text = await render(writeCase(testCase), '{{&JSONSchemas}}', { schemas });
        for (const part of testCase.contains ?? []) assert.ok(text.includes(part), `lacks ${part}`);
        assert.doesNotMatch(text, /"nullable":true|"#\/(components|definitions)/);
        const all = JSON.parse(text);
        assert.equal('$defs' in all, form === 'shared');

        const operation = all[testCase.path ?? '/x'][testCase.body ? 'post' : (testCase.method ?? 'get')];
        const isDraft4 = testCase.version === '2.0' && !schemas.dialect;
        for (const [side, { accepts, rejects }] of Object.entries(testCase.schema)) {
          const schema = {
            ...(all.$defs && { $defs: all.$defs }),
            ...(side === 'request' ? operation.request : operation.responses[side]),
          };
          for (const create of isDraft4 ? [validatorFor(Ajv04), withTv4] : [validatorFor(Ajv2020)]) {
            const isValid = create(schema);
            for (const value of accepts) assert.ok(isValid(value), `${side} must accept ${JSON.stringify(value)}`);
            for (const value of rejects) assert.ok(!isValid(value), `${side} must reject ${JSON.stringify(value)}`);
          }
        }
      });
    }
  }

  it('gives {} for a response without a body, and leaves a schema that needs no translation as written', async () => {
    const body = {
      'x-note': 1,
      required: ['a'],
      type: 'object',
      example: { a: 1 },
      properties: { a: { format: 'odd' } },
    };
    const spec = shortSpec({ body });
    spec.paths['/x'].post.responses[204] = { description: 'none' };
    const wanted = { '/x': { post: { request: body, responses: { 200: body, 204: {} } } } };
    assert.equal(await render(spec, '{{&JSONSchemas}}'), JSON.stringify(wanted));
  });

  it('keeps references, and says so, when inlining would be enormous', async () => {
    const schemas = { M40: { type: 'string' } };
    for (let level = 0; level < 40; level++)
      schemas[`M${level}`] = { properties: { a: ref(`M${level + 1}`), b: ref(`M${level + 1}`) } };
    const template = folder({ t: '[{{&JSONSchemas}}, {{&swaggerJSON}}]' })('t');
    const { files, diagnostics } = await compile(shortSpec({ body: ref('M0'), schemas }), {
      filename: 'a.json',
      codegen: { template },
    });
    const [all, spec] = JSON.parse(files[0].contents);
    assert.deepEqual(all['/x'].post.request, { $ref: '#/$defs/M0' });
    assert.equal(Object.keys(all.$defs).length, 41);
    assert.deepEqual(spec.components.schemas, schemas);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['references-kept', 'references-kept'],
    );
  });
});
