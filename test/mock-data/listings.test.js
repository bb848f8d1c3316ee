import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { format } from 'prettier';
import { bundle, generateInto } from '../support/clients.js';
import { runs } from '../support/effort.js';
import { folder, read, write } from '../support/files.js';
import { ask, mockOf, sending, SHOP } from '../support/mocks.js';
import { specOf } from '../support/oracle.js';
import { randomKeywordModels } from '../support/random-keywords.js';
import { randomModels } from '../support/random-schemas.js';
import { importSharing } from '../support/shared-runtime.js';
import { generate, json, ORCHARD, ref, renderInPack, shortSpec } from '../support/specs.js';

const NUMBERED_DATA = 'export const data = JSON.parse({{#stringLiteral}}{{mockJSON}}{{/stringLiteral}});';

async function importFile(at, name) {
  write(at('bundle.mjs'), bundle(at(name), { target: 'es2017' }));
  return import(pathToFileURL(at('bundle.mjs')));
}

/** The mock of a pack that has its data from `mockJSON`, and the built-in one. */
async function bothMocks(spec) {
  const pack = folder({ 'pack.yaml': 'extends: mock', 'data.ts.mustache': NUMBERED_DATA })();
  const entries = ['index.js', 'data.js'];
  return [await importSharing(spec, { pack }, entries), await importSharing(spec, { type: 'mock' }, entries)];
}

const factsOf = ({ operations }) =>
  operations.map(({ replies, resource }) => ({
    texts: replies.map(({ bodies }) => bodies?.map(({ text }) => text)),
    withheld: [...new Set(resource.withheld?.map((keys) => JSON.stringify(keys)))].sort(),
    writable: resource.writable ?? [],
  }));

async function assertSameReplies(spec) {
  const [numbered, listed] = await bothMocks(spec);
  assert.notEqual(numbered.data.operations.length, 0);
  assert.deepEqual(factsOf(listed.data), factsOf(numbered.data));
  for (const options of [{}, { seed: 5, state: true }]) {
    const [expected, actual] = [numbered, listed].map(({ createMock }) => createMock(options));
    for (const { method, path, link, basePaths, body } of numbered.data.operations) {
      const url = basePaths[0] + (link ?? path.replace(/\{.*?\}/g, '1'));
      const init = body ? sending(method, { name: 'Ada', pin: '1', ash: 7 }) : { method };
      assert.equal((await ask(actual, url, init)).text, (await ask(expected, url, init)).text, `${method} ${url}`);
    }
  }
}

describe("the mock's listing", () => {
  it('gives the replies that mockJSON gives', async () => {
    await assertSameReplies(SHOP);
    await assertSameReplies(ORCHARD);
  });

  for (const [name, modelsOf, version] of [
    ['compositions', randomModels, '3.0.3'],
    ['keywords', randomKeywordModels, '3.1.0'],
  ]) {
    it(`gives those replies for random ${name}`, async () => {
      const seeds = Array.from({ length: Number(process.env.FUZZ ?? runs(2, 15)) }, (_, seed) => seed + 1);
      const schemas = Object.assign({}, ...seeds.map((seed) => modelsOf(seed, `S${seed}x`, version === '3.1.0')));
      const spec = specOf(schemas, version);
      await assertSameReplies(spec);
      for (const { post } of Object.values(spec.paths)) post.requestBody = json({});
      await assertSameReplies(spec);
    });
  }

  it('gives those replies for inherited cycles, references that add something, and odd names', async () => {
    const schemas = {
      Child: { allOf: [ref('Base'), { properties: { colour: { ...ref('Colour'), example: 'red' } } }] },
      Base: { properties: { inner: { properties: { child: ref('Child'), base: ref('Base') } }, 2: ref('Colour') } },
      Colour: { enum: ['blue', 'red'], default: 'blue' },
      Shown: { properties: { base: ref('Base') }, example: { base: {} } },
      'Shown itself': { properties: { shown: ref('Shown') } },
      ['__proto__']: { properties: { ['__proto__']: { type: 'integer' } } },
    };
    const paths = Object.keys(schemas).map((name, index) => [
      `/m${index}`,
      { get: { responses: { 200: { description: '', ...json(ref(encodeURIComponent(name))) } } } },
    ]);
    await assertSameReplies(shortSpec({ version: '3.1.0', schemas, top: { paths: Object.fromEntries(paths) } }));
  });

  it('has the values of an enum once', async () => {
    const schemas = { Colour: { enum: ['blue', 'mauve'] } };
    const body = { properties: { a: ref('Colour'), b: { ...ref('Colour'), example: 'blue' } } };
    const files = await generate(shortSpec({ version: '3.1.0', schemas, body }), { codegen: { type: 'mock' } });
    // Once for building values, and once for checking them.
    assert.equal(files['data.ts'].match(/mauve/g).length, 2);
  });

  it('has an inherited enum once', async () => {
    const child = { allOf: [ref('Parent'), { properties: { size: { type: 'integer' } } }] };
    const schemas = { First: child, Second: child, Parent: { properties: { colour: { enum: ['blue', 'mauve'] } } } };
    const spec = shortSpec({ schemas, body: { properties: { a: ref('First'), b: ref('Second') } } });
    const files = await generate(spec, { codegen: { type: 'mock' } });
    assert.equal(files['data.ts'].match(/mauve/g).length, 2);
    await assertSameReplies(spec);
  });

  it('keeps all digits of a large integer', async () => {
    const spec = shortSpec({
      op: { responses: { 200: { description: '', ...json({ properties: { n: { enum: [7] } } }) } } },
    });
    const at = folder({ 'api.json': JSON.stringify(spec).replace('[7]', '[9007199254740993]') });
    assert.equal((await ask((await mockOf(at('api.json'))).mock, '/x')).text, '{"n":9007199254740993}');
  });
});

describe('a listing', () => {
  const ODD = [
    '`',
    '${a}',
    '\\${a}',
    '\\',
    '\\u0041',
    ',\n}',
    ',\r\n]',
    '\u2028\u2029\u0085\u202e',
    '\ud800',
    '😀 $',
    '{{a}}',
  ];
  const body = { properties: Object.fromEntries(ODD.map((text) => [text, { enum: ODD, example: text }])) };
  const spec = shortSpec({ body });

  for (const [name, change] of Object.entries({
    'as it is written': (text) => text,
    'after Prettier': (text) => format(text, { parser: 'typescript' }),
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  })) {
    it(`keeps the spec's text ${name}`, async () => {
      const client = await generateInto(spec, { type: 'fetch', mustache: { validate: true } });
      write(client('contract.ts'), await change(read(client('contract.ts'))));
      const { contract } = await importFile(client, 'contract.ts');
      assert.deepEqual(contract, JSON.parse(await renderInPack(spec, '{{&contractJSON}}')));

      const at = await generateInto(spec, { type: 'mock' });
      write(at('data.ts'), await change(read(at('data.ts'))));
      const { mock } = await importFile(at, 'index.ts');
      const reply = await ask(mock, '/x', sending('POST', {}));
      assert.deepEqual(reply.body, Object.fromEntries(ODD.map((text) => [text, text])));
    });
  }
});
