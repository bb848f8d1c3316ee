import assert from 'node:assert/strict';
import path from 'node:path';
import Ajv04 from 'ajv-draft-04';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { compile, SpecError } from 'gulp-openapi-compiler';
import { load } from 'js-yaml';
import { explain } from '../../dist/validate/explain.js';
import { OfficialSchema } from '../../dist/validate/official.js';
import { setups, SPEC } from '../fixtures/ferry/setups.js';
import { runs } from '../support/effort.js';
import { folder, read, ROOT, write } from '../support/files.js';
import { mutated } from '../support/mutations.js';
import { seeded } from '../support/random-runs.js';
import { dereference, render, shortSpec } from '../support/specs.js';

const ORCHARD = read(path.join(ROOT, 'test/fixtures/orchard.yaml'));

/** The options of every kind of output. */
const TARGETS = [
  setups()['plain.txt'],
  { codegen: { type: 'fetch', validate: true } },
  { codegen: { type: 'angular' } },
  { codegen: { type: 'ngrx' } },
  { codegen: { type: 'tanstack-query' } },
  { codegen: { type: 'mock' } },
  { codegen: { type: 'markdown' }, exclude: { paths: ['/trees', '/'] } },
];

/** The result of a run, or nothing if it ended with a proper report. */
async function gracefulResult(input, options) {
  const outcome = await compile(input, { ...options, references: { remote: false } }).catch((error) => error);
  if (outcome instanceof Error && !(outcome instanceof SpecError)) throw outcome;
  for (const diagnostic of outcome.diagnostics) {
    assert.doesNotMatch(diagnostic.code, /internal|template-failed|limit-exceeded/, JSON.stringify(diagnostic));
    assert.doesNotMatch(diagnostic.message, /undefined|\[object /);
    assert.ok(diagnostic.line >= 1 && diagnostic.column >= 1);
  }
  return outcome instanceof Error ? undefined : outcome;
}

describe('mutated specs', function () {
  this.timeout(0);
  let specs;

  before(async () => {
    const later = (openapi) => ({
      ...load(ORCHARD.replace('exclusiveMinimum: true, nullable: true', 'const: 1')),
      openapi,
    });
    specs = [
      await dereference(SPEC, { parser: { $refs: { internal: false } } }),
      load(ORCHARD),
      later('3.1.0'),
      later('3.2.0'),
    ];
  });

  it('give a result or a report, never a crash', async () => {
    const results = TARGETS.map(() => 0);
    const property = fc.asyncProperty(mutated(specs), async (spec) => {
      for (const [index, target] of TARGETS.entries())
        if (await gracefulResult(spec, { ...target, validate: 'warn' })) results[index]++;
    });
    const settings = seeded(runs(8, 150));
    await fc.assert(property, settings);
    assert.ok(Math.min(...results) > settings.numRuns / 2, `too few results: ${results}`);
  });

  it('give real JSON Schemas, whatever was wrong', async () => {
    const [draft4, modern] = [Ajv04, Ajv2020].map((Ajv) => new Ajv({ validateFormats: false }));
    const template = folder({ 'class.mustache': '{{&JSONSchemas}}' })('class.mustache');
    let judged = 0;
    const property = fc.asyncProperty(mutated(specs), async (spec) => {
      const result = await gracefulResult(spec, { filename: 'out.txt', codegen: { template }, validate: 'warn' });
      if (!result) return;
      const operations = Object.values(JSON.parse(result.files[0].contents)).flatMap(Object.values);
      if (operations.length) judged++;
      const ajv = 'openapi' in spec ? modern : draft4;
      for (const { request = {}, responses } of operations) {
        for (const schema of [request, ...Object.values(responses)])
          assert.ok(ajv.validateSchema(schema), ajv.errorsText());
      }
    });
    const settings = seeded(runs(30, 200));
    await fc.assert(property, settings);
    assert.ok(judged > settings.numRuns / 2, `only ${judged} specs gave schemas`);
  });

  it('lose a keyword whose reference is broken', async () => {
    const spec = shortSpec({ body: { type: { $ref: 'gone.yaml' }, minimum: 1 } });
    assert.deepEqual(JSON.parse(await render(spec, '{{&JSONSchemas}}', { validate: 'warn' }))['/x'].post.request, {
      minimum: 1,
    });
  });

  it('get an explanation exactly if the official schema rejects them', () => {
    for (const [index, version] of ['2.0', '3.0', '3.1', '3.2'].entries()) {
      const compiled = new OfficialSchema(version);
      // Without the compiled validators' help, the explanation must reach the same verdict by itself.
      const alone = Object.assign(new OfficialSchema(version), { surelyAccepts: () => false });
      const property = fc.property(mutated([specs[index]]), (spec) => {
        for (const schema of [compiled, alone])
          assert.equal(explain(schema, spec).length === 0, compiled.surelyAccepts('#', spec));
      });
      fc.assert(property, seeded(runs(12, 150)));
    }
  });

  it('give a report when their text is damaged', async () => {
    const at = folder();
    const damage = fc.tuple(
      fc.constantFrom(ORCHARD, JSON.stringify(load(ORCHARD), null, 1)),
      fc.noBias(fc.nat()),
      fc.nat(30),
      fc.constantFrom('', ...'\n\t"\':,{}[]&*!|>#%-\\\0é', '\n---\n', '<<: ', '? '),
    );
    const outcomes = new Set();
    const property = fc.asyncProperty(damage, async ([text, where, length, insertion]) => {
      const offset = where % text.length;
      write(at('api'), text.slice(0, offset) + insertion + text.slice(offset + length));
      outcomes.add((await gracefulResult(at('api'), { ...TARGETS[0], validate: 'warn' })) ? 'result' : 'report');
    });
    await fc.assert(property, seeded(runs(50, 400)));
    assert.deepEqual([...outcomes].sort(), ['report', 'result']);
  });
});
