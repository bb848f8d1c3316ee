import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, read, ROOT } from '../support/files.js';
import { randomKeywordModels, randomValues } from '../support/random-keywords.js';
import { ajvFor, fileValidators } from '../support/schema-files.js';
import { generate, json, OK, readCases, ref, render, shortSpec, writeCase } from '../support/specs.js';

const STRING = { type: 'string' };
const QUICK = { validateSchema: false };

/** The pack's files on disk, with a test of what Ajv makes of one. */
async function written(spec, options = {}, ajvOptions = QUICK) {
  const files = await generate(spec, { ...options, codegen: { type: 'json-schema', ...options.codegen } });
  const at = folder(files);
  const validatorAt = fileValidators(ajvOptions);
  const validatorOf = (name) => validatorAt(at(name));
  async function judge(name, { accepts = [], rejects = [] }) {
    const isValid = await validatorOf(name);
    for (const value of accepts) assert.ok(isValid(value), `${name} must accept ${JSON.stringify(value)}`);
    for (const value of rejects) assert.ok(!isValid(value), `${name} must reject ${JSON.stringify(value)}`);
  }
  return { files, at, judge, validatorOf, names: Object.keys(files).sort(), parsed: (name) => JSON.parse(files[name]) };
}

describe('the json-schema pack', () => {
  for (const testCase of readCases('schemas')) {
    it(testCase.name, async () => {
      const { names, judge } = await written(writeCase(testCase));
      for (const [side, values] of Object.entries(testCase.schema)) {
        const [name, ...others] = names.filter((one) => one.startsWith('operations/') && one.endsWith(`/${side}.json`));
        assert.deepEqual(others, []);
        await judge(name, values);
      }
    });
  }

  for (const version of ['3.0.3', '3.1.0']) {
    it(`gives the verdicts of JSONSchemas on random models of ${version}`, async () => {
      const seeds = [11, 12, 13, 14];
      const schemas = Object.assign({}, ...seeds.map((seed) => randomKeywordModels(seed, `S${seed}`, version > '3.1')));
      const post = (name) => ({
        operationId: name.toLowerCase(),
        requestBody: json(ref(name)),
        responses: { 200: { description: '', ...json(ref(name)) } },
      });
      const paths = Object.fromEntries(Object.keys(schemas).map((name) => [`/${name}`, { post: post(name) }]));
      const spec = shortSpec({ version, schemas, top: { paths } });
      const all = JSON.parse(await render(spec, '{{&JSONSchemas}}'));
      const { validatorOf } = await written(spec, {}, { ...QUICK, ownProperties: true });
      const ajv = ajvFor('2020-12', { ...QUICK, ownProperties: true });
      const values = randomValues(7, 200);
      const verdicts = new Set();
      for (const name of Object.keys(schemas)) {
        const { request, responses } = all[`/${name}`].post;
        for (const [side, schema] of Object.entries({ request, ...responses })) {
          const expected = values.map((value) => ajv.validate(schema, value));
          const isValid = await validatorOf(`operations/${name.toLowerCase()}/${side}.json`);
          assert.deepEqual(
            values.map((value) => isValid(value)),
            expected,
            name,
          );
          for (const verdict of expected) verdicts.add(verdict);
        }
      }
      assert.equal(verdicts.size, 2);
    });
  }

  it('gives a model a further file only for a direction that changes it, or a model inside it', async () => {
    const properties = { id: { ...STRING, readOnly: true }, pin: { ...STRING, writeOnly: true }, tag: ref('Tag') };
    const schemas = {
      Pet: { required: ['id', 'pin'], properties: { ...properties, home: ref('Home') } },
      Home: { properties: { pets: { items: ref('Pet') } } },
      Tag: STRING,
      Unused: { required: ['id'], properties },
    };
    const { names, judge, parsed } = await written(shortSpec({ body: ref('Home'), schemas }), {}, {});
    const models = 'Home Home.request Home.response Pet Pet.request Pet.response Tag Unused'.split(' ');
    assert.deepEqual(names, [
      ...models.map((name) => `models/${name}.json`),
      ...['operations/run/200.json', 'operations/run/request.json'],
    ]);
    assert.deepEqual(parsed('operations/run/request.json'), {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $ref: '../../models/Home.request.json',
    });
    const nested = (pet) => ({ pets: [{ id: 'a', pin: 'b', home: { pets: [pet] } }] });
    const sent = nested({ pin: 'b' });
    const received = nested({ id: 'a' });
    await judge('operations/run/request.json', { accepts: [sent], rejects: [received] });
    await judge('operations/run/200.json', { accepts: [received], rejects: [sent] });
    await judge('models/Home.json', { accepts: [nested({ id: 'a', pin: 'b' })], rejects: [sent, received] });
  });

  it('keeps models apart whose names no file system or URL would', async () => {
    const awkward = [
      'Pet',
      'pet',
      'PET',
      'pet-2',
      'Pet.request',
      'a/b',
      'a b',
      'a_b',
      'a#b?',
      '50%',
      'c:d',
      '..',
      'con',
    ];
    awkward.push('NUL.v1', '名前', 'é', 'e\u0301', '__proto__', 'x'.repeat(300), `${'x'.repeat(300)}y`, '𝒳'.repeat(99));
    const only = (index) => ({ required: ['id'], properties: { id: { readOnly: true }, n: { enum: [index] } } });
    const schemas = Object.fromEntries(awkward.map((name, index) => [name, only(index)]));
    const prefixItems = awkward.map((name) => ref(encodeURIComponent(name.replace('/', '~1'))));
    const specOf = (models) => shortSpec({ version: '3.1.0', body: { prefixItems }, schemas: models });
    const { files, names, judge } = await written(specOf(schemas), { validate: 'warn' });
    assert.equal(names.length, awkward.length * 2 + 2);
    for (const name of ['PET', 'a_b', '名前', 'Pet.request', 'pet-2']) assert.ok(files[`models/${name}.json`], name);
    const right = awkward.map((_, n) => ({ n }));
    const rejects = right.map((_, index) => right.with(index, { n: -1 }));
    await judge('operations/run/request.json', { accepts: [right], rejects });

    const reversed = Object.fromEntries(Object.entries(schemas).reverse());
    assert.deepEqual((await written(specOf(reversed), { validate: 'warn' })).files, files);
  });

  it('loses no parameter, header, media type or status', async () => {
    const content = { 'text/plain; charset=utf-8': { schema: STRING }, '*/*': {} };
    for (const type of ['application/xml', 'application/json']) content[type] = { schema: ref('Count') };
    const parameters = [
      { name: 'id', in: 'path', required: true, schema: ref('Count'), description: 'Which.' },
      { name: 'id', in: 'query', content: { 'application/json': { schema: STRING } } },
      { name: 'Accept', in: 'header', required: true, schema: STRING },
    ];
    const responses = {
      200: { description: '', content, headers: { 'X-Left': { required: true, schema: ref('Count') } } },
      204: { description: '' },
      '4XX': { description: '', ...json(STRING) },
      default: { description: '', ...json({ type: 'boolean' }) },
    };
    const spec = shortSpec({ path: '/{id}', op: { parameters, responses }, schemas: { Count: { type: 'integer' } } });
    const { names, judge } = await written(spec, { validate: 'warn' }, {});
    const verdicts = {
      '200.any-any': { accepts: [1, 'a'] },
      '200.headers': { accepts: [{ 'X-Left': 1 }], rejects: [{}, { 'X-Left': 'a' }] },
      200: { accepts: [1], rejects: ['a'] },
      '200.text-plain-charset-utf-8': { accepts: ['a'], rejects: [1] },
      204: { accepts: [null, ''] },
      '4XX': { accepts: ['a'], rejects: [1] },
      default: { accepts: [true], rejects: [1] },
      parameters: {
        accepts: [{ path: { id: 1 } }, { path: { id: 1 }, query: { id: 'a' }, header: {} }],
        rejects: [{}, { path: {} }, { path: { id: 'a' } }, { path: { id: 1 }, query: { id: 1 } }],
      },
      request: { accepts: [null] },
    };
    const pathOf = (name) => `operations/run/${name}.json`;
    assert.deepEqual(names, ['models/Count.json', ...Object.keys(verdicts).map(pathOf).sort()]);
    for (const [name, values] of Object.entries(verdicts)) await judge(pathOf(name), values);
  });

  it('takes the request of a webhook or a callback for one that the API sends', async () => {
    const post = { requestBody: json(ref('Pet')), responses: OK };
    const spec = shortSpec({
      version: '3.1.0',
      op: { callbacks: { done: { '{$request.query.url}': { post } } } },
      top: { webhooks: { born: { post: { ...post, operationId: 'born' } } } },
      schemas: { Pet: { required: ['id', 'pin'], properties: { id: { readOnly: true }, pin: { writeOnly: true } } } },
    });
    const { judge } = await written(spec);
    for (const name of ['webhooks/born/request.json', 'callbacks/run-done/request.json'])
      await judge(name, { accepts: [{ id: 1 }], rejects: [{ pin: 1 }] });
  });

  for (const [dialect, word] of [
    [undefined, 'draft-04'],
    ['2020-12', '2020-12'],
  ]) {
    it(`writes Swagger 2.0 and its forms in ${word}`, async () => {
      const size = {
        name: 'size',
        in: 'formData',
        required: true,
        type: 'integer',
        minimum: 0,
        exclusiveMinimum: true,
      };
      const spec = shortSpec({
        version: '2.0',
        method: 'post',
        op: { parameters: [size], responses: { 200: { description: '', schema: { $ref: '#/definitions/A' } } } },
        schemas: { A: { id: 'https://a.test/A', properties: { id: { $ref: '#/definitions/B' } } }, B: STRING },
      });
      const { names, judge, parsed } = await written(spec, { schemas: { dialect }, validate: 'warn' }, {});
      for (const name of names) assert.ok(parsed(name).$schema.includes(word), name);
      assert.equal('$ref' in parsed('operations/run/200.json'), Boolean(dialect));
      await judge('operations/run/request.json', { accepts: [{ size: 1 }], rejects: [{}, { size: 0 }] });
      await judge('operations/run/200.json', { accepts: [{ id: 'a' }], rejects: [{ id: 1 }] });
    });
  }

  it('has no example whose id Ajv would take for that of a schema', async () => {
    const properties = { a: { example: { id: 'x', n: 1 } }, b: { ...STRING, example: { inner: { id: 'x' } } } };
    const { judge, parsed } = await written(shortSpec({ version: '2.0', schemas: { A: { properties } } }));
    await judge('models/A.json', { accepts: [{ b: '' }], rejects: [{ b: 1 }] });
    assert.deepEqual(parsed('models/A.json').properties.a, { examples: [{ id: 'x', n: 1 }] });
  });

  it('keeps boolean schemas, every digit, and a $ref that is data', async () => {
    const spec = folder({
      'api.yaml': `{ openapi: 3.1.0, info: { title: a, version: '1' }, components: { schemas: {
        All: true, None: false, Big: { maximum: 18446744073709551615, const: { $ref: '#/$defs/All' } } } } }`,
    })('api.yaml');
    const { files, judge, parsed } = await written(spec);
    await judge('models/All.json', { accepts: [1, null] });
    await judge('models/None.json', { rejects: [1, null] });
    assert.match(files['models/Big.json'], /"maximum": 18446744073709551615,/);
    assert.deepEqual(parsed('models/Big.json').const, { $ref: '#/$defs/All' });
  });

  it('follows codegen.names, also in a discriminator and an extension', async () => {
    const discriminator = { propertyName: 'kind', mapping: { a: ref('Cat').$ref, b: 'Cat' } };
    const schemas = { Pet: { oneOf: [ref('Cat')], discriminator, 'x-like': ref('Cat') }, Cat: { type: 'object' } };
    const { parsed } = await written(shortSpec({ schemas }), { codegen: { names: { models: { Cat: 'Puss' } } } });
    const pet = parsed('models/Pet.json');
    assert.deepEqual(pet.discriminator.mapping, { a: 'Puss.json', b: 'Puss.json' });
    assert.deepEqual([pet.oneOf[0], pet['x-like']], [{ $ref: 'Puss.json' }, { $ref: 'Puss.json' }]);
  });

  it('is loaded by the code in the docs', async () => {
    const code = /```js\n(import fs [^]*?)```/.exec(read(path.join(ROOT, 'docs/schemas.md')))[1];
    const spec = shortSpec({ body: ref('Pet'), schemas: { Pet: STRING } });
    const { at } = await written(spec, { codegen: { filename: 'schemas', names: { operations: { run: 'addPet' } } } });
    fs.symlinkSync(path.join(ROOT, 'node_modules'), at('node_modules'), 'junction');
    fs.writeFileSync(at('main.mjs'), `${code}export { validate };`);
    const { validate } = await import(pathToFileURL(at('main.mjs')));
    assert.deepEqual([validate('a'), validate(1)], [true, false]);
  });
});
