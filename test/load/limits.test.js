import assert from 'node:assert/strict';
import fs from 'node:fs';
import { compile } from 'gulp-openapi-compiler';
import { runs } from '../support/effort.js';
import { folder } from '../support/files.js';
import { HIERARCHIES } from '../support/hierarchies.js';
import { CLI, node } from '../support/processes.js';
import { generate, onlyError, ref, render, renderInPack, shortSpec } from '../support/specs.js';

const HEAD = 'openapi: 3.0.3\ninfo: {title: T, version: "1"}\npaths: {}\n';
/** The length of a chain. Code that follows one by recursion, a few calls to a link, runs out of stack. */
const LINKS = runs(3000, 10_000);

const range = (length) => Array.from({ length }, (_, index) => index);
const chain = (length, link, end) =>
  Object.fromEntries(range(length + 1).map((n) => [`M${n}`, n < length ? link(`M${n + 1}`) : end]));

describe('limits', () => {
  const aliases = range(12).map((n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  const merges = range(3000).map((n) => `x-${n + 1}: &a${n + 1} {<<: *a${n}, k${n}: 1}`);
  const doubling = chain(
    40,
    (next) => Object.fromEntries(['a', 'b'].map((key) => [key, { properties: { $ref: `#/x-maps/${next}` } }])),
    {},
  );
  for (const [name, text, limit] of [
    ['aliases that multiply', `${HEAD}x-0: &a0 [1]\n${aliases.join('\n')}`, 'expansion'],
    ['merge keys that pile up', `${HEAD}x-0: &a0 {k: 1}\n${merges.join('\n')}`, /expansion|depth/],
    [
      'copies that multiply',
      shortSpec({ body: { properties: { $ref: '#/x-maps/M0' } }, top: { 'x-maps': doubling } }),
      'expansion',
    ],
    ['deep JSON', `{"x":${'['.repeat(200_000)}`, 'depth'],
    ['deep YAML', `${HEAD}x-deep: ${'['.repeat(200_000)}`, 'depth'],
    ['a huge file', undefined, 'size'],
  ]) {
    it(`refuses ${name} under a 512 MB heap`, async () => {
      const at = folder({ 'api.yaml': text ?? HEAD });
      if (!text) fs.truncateSync(at('api.yaml'), 3e9);
      const { status, stdout, stderr } = await node(
        ['--max-old-space-size=512', CLI, 'validate', 'api.yaml', '--format=json'],
        at(),
      );
      assert.deepEqual([status, stderr], [1, '']);
      assert.match(JSON.parse(stdout)[0].hint, new RegExp(limit));
    });
  }

  it('can be lowered and raised', async () => {
    const at = folder({
      'api.json': shortSpec({ body: { $ref: 'a.yaml' } }),
      'a.yaml': 'items: {$ref: b.yaml}',
      'b.yaml': '{}',
    });
    assert.match((await onlyError(at('api.json'), { limits: { files: 2 } })).message, /more than 2 files/);
    await compile(at('api.json'), { limits: { files: 3 } });
    const deep = shortSpec({ body: range(300).reduce((items) => ({ items }), {}) });
    assert.equal((await onlyError(deep)).code, 'limit-exceeded');
    await compile(deep, { limits: { depth: 400 } });
  });

  const EVERYTHING =
    '{{JSONSchemas.length}} {{swaggerJSON.length}} {{swaggerObject.openapi}} {{#methods}}{{#parameters}}{{tsType.tsType}}{{/parameters}}{{/methods}}';
  for (const [name, link] of Object.entries({
    aliases: ref,
    properties: (next) => ({ properties: { next: ref(next) } }),
    allOf: (next) => ({ allOf: [ref(next)] }),
  })) {
    for (const end of [{ type: 'string' }, { items: ref('M0') }]) {
      it(`follows a chain of ${LINKS} ${name} that ends in ${JSON.stringify(end)}`, async () => {
        assert.match(
          await render(shortSpec({ body: ref('M0'), schemas: chain(LINKS, link, end) }), EVERYTHING),
          /^\d+ \d+ 3.0.3 \w+$/,
        );
      });
    }
  }

  for (const [name, { spec }] of Object.entries(HIERARCHIES).filter(([name]) => name.startsWith('diamonds'))) {
    it(`gets through many levels of ${name}`, async function () {
      // At 60 levels, two of these shapes run the mock's planner up to its limit, which takes half a minute.
      this.timeout(300_000);
      for (const [codegen, levels] of [
        [{ type: 'fetch', validate: true }, 60],
        [{ type: 'mock' }, runs(8, 60)],
      ]) {
        const files = await generate(spec(levels), { codegen });
        assert.match(Object.values(files).join(), new RegExp(`B${levels}\\b`));
      }
    });
  }

  for (const name of ['chain of aliases', 'chain of oneOf']) {
    it(`types and samples a ${name} of ${LINKS}`, async () => {
      const spec = HIERARCHIES[name].spec(LINKS);
      const { 'models.ts': models } = await generate(spec, { codegen: { type: 'fetch' } });
      assert.match(models, new RegExp(`type A${LINKS - 1} = A${LINKS}\\b`));
      const example = '{{#operations}}{{#json}}{{body.content.example}}{{/json}}{{/operations}}';
      assert.deepEqual(Object.values(JSON.parse(await renderInPack(spec, example))), ['string']);
    });
  }

  it(`follows a chain of ${LINKS} references through another file`, async () => {
    const parameters = chain(LINKS, (next) => ({ $ref: `#/${next}` }), {
      name: 'a',
      in: 'query',
      schema: { $ref: 'models.json#/M0' },
    });
    const models = chain(LINKS, (next) => ({ items: { $ref: `#/${next}` }, type: 'array' }), {});
    const at = folder({
      'api.json': shortSpec({ op: { parameters: [{ $ref: 'p.json#/M0' }] } }),
      'p.json': parameters,
      'models.json': models,
    });
    assert.match(await render(at('api.json'), EVERYTHING), / array$/);
  });

  it(`reports a loop of ${LINKS} references once`, async () => {
    assert.equal((await onlyError(shortSpec({ schemas: chain(LINKS, ref, ref('M0')) }))).code, 'reference-loop');
  });
});
