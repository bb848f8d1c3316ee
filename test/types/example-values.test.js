import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createCheck } from '../../dist/runtime/validation/schemas.js';
import { mayMatch } from '../../dist/types/examples/pattern-matching.js';
import { runs } from '../support/effort.js';
import { folder } from '../support/files.js';
import { mockOf } from '../support/mocks.js';
import { seeded } from '../support/random-runs.js';
import { generate, json, shortSpec } from '../support/specs.js';

const check = createCheck({ $defs: {}, operations: {} });
const text = (pattern, more) => ({ type: 'string', pattern, ...more });
const stepped = (multipleOf, more) => ({ type: 'number', multipleOf, ...more });

/** For each schema, the view's example and the mock's value. */
async function valuesOf(schemas) {
  const paths = schemas.map((schema, index) => [
    `/${index}`,
    { get: { responses: { 200: { description: 'ok', ...json(schema) } } } },
  ]);
  const spec = shortSpec({ version: '3.1.0', top: { paths: Object.fromEntries(paths) } });
  const template = '{{#operations}}{{#responses}}{{#json}}{{content.example}}{{/json}},{{/responses}}{{/operations}}';
  const examples = JSON.parse(`[${await renderPack(spec, template)}0]`);
  const { mock } = await mockOf(spec);
  const ofMock = async (index) => (await mock(`http://127.0.0.1/${index}`)).json();
  return Promise.all(schemas.map(async (_, index) => [examples[index], await ofMock(index)]));
}

async function renderPack(spec, template) {
  const at = folder({ 'pack.yaml': 'files: [{ template: out.txt.mustache }]', 'out.txt.mustache': template });
  return (await generate(spec, { codegen: { pack: at() } }))['out.txt'];
}

async function assertValid(schemas) {
  for (const [index, values] of (await valuesOf(schemas)).entries())
    for (const value of values) assert.deepEqual(check(schemas[index], value, JSON.stringify(schemas[index])), []);
}

describe("the view's examples and the mock's values", () => {
  it('match their pattern', () =>
    assertValid([
      text(String.raw`^[\u4e00-\u9fa5]{2}$`),
      text(String.raw`^\p{Script=Greek}+\u{1F331}\t\x7e$`),
      text(String.raw`^[🌱-🌳]\uD83C\uDF31$`),
      text(String.raw`^([a-c]{2})-\1-(?<last>x|y)\k<last>$`),
      text(String.raw`^(?=.*[A-Z])(?=.*\d).{8,}$`),
      text(String.raw`^(?!a)[a-z]+$`),
      text(String.raw`^(x|[a-z]{5})$`, { minLength: 5 }),
      text(String.raw`^[\p{L} \'\-]+$`, { minLength: 3 }),
      { type: 'array', minItems: 3, uniqueItems: true, items: text(String.raw`^[\u4e00-\u9fa5]{2}$`) },
    ]));

  it('differ in a list of unique decimal multiples', () =>
    assertValid(
      [stepped(0.01, { exclusiveMinimum: 4.35 }), stepped(0.1, { exclusiveMaximum: -0.3 })].map((items) => ({
        ...{ type: 'array', minItems: 3, uniqueItems: true },
        items,
      })),
    ));

  it("resemble a pattern in Java's syntax, in the view", async () => {
    const spec = shortSpec({ schemas: { Name: text(String.raw`^urn:[\p{Alnum}_]+$`) } });
    assert.equal(await renderPack(spec, '{{#models}}{{example}}{{/models}}'), 'urn:A');
  });

  it('are the one decimal multiple between tight bounds', async () => {
    const cases = [
      [stepped(0.05, { exclusiveMinimum: 0.1, exclusiveMaximum: 0.2 }), 0.15],
      [stepped(0.1, { minimum: 0.3, maximum: 0.3 }), 0.3],
      [stepped(0.01, { minimum: 19.99, exclusiveMaximum: 20 }), 19.99],
      [stepped(0.1, { minimum: -0.75, maximum: -0.65 }), -0.7],
      [stepped(1.5, { type: 'integer', minimum: 1, maximum: 5 }), 3],
      [stepped(2, { enum: [1, 4] }), 4],
    ];
    const values = await valuesOf(cases.map(([schema]) => schema));
    assert.deepEqual(
      values,
      cases.map(([, value]) => [value, value]),
    );
  });

  it('are valid for random steps and bounds that leave a multiple', () => {
    const parts = [fc.integer({ min: 1, max: 99 }), fc.nat(6), fc.integer({ min: -9999, max: 9999 }), fc.boolean()];
    const schemas = fc.sample(fc.tuple(...parts), seeded(runs(25, 150))).map(([digits, places, count, isExclusive]) => {
      const steps = (times) => Number(`${digits * times}e-${places}`);
      const exclusive = { exclusiveMinimum: steps(count - 1), exclusiveMaximum: steps(count + 1) };
      return stepped(steps(1), isExclusive ? exclusive : { minimum: steps(count), maximum: steps(count) });
    });
    return assertValid(schemas);
  });

  it('are made although a pattern would backtrack without end', async () => {
    const spec = shortSpec({ schemas: { Slow: text('^(a+)+(?<!a)$', { minLength: 60 }) } });
    assert.equal(await renderPack(spec, '{{#models}}{{example}}{{/models}}'), 'a'.repeat(60));
  });

  it('are judged by a matcher that agrees with the engine', () => {
    const { pattern } = fc.letrec((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('a', 'b', '.', '[^a]', '\\d', '🌱'),
        fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern')).map((parts) => `${parts.join('')})`),
      ),
      term: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('^', '$', '\\b', '\\B', '|', 'a'),
        fc.tuple(tie('atom'), fc.constantFrom('', '*', '+?', '?', '{2}', '{1,2}')).map((parts) => parts.join('')),
        fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('atom')).map((parts) => `${parts.join('')})`),
      ),
      pattern: fc.array(tie('term'), { maxLength: 3 }).map((terms) => terms.join('')),
    }));
    const texts = fc.string({ unit: fc.constantFrom('a', 'b', '1', ' ', '🌱'), maxLength: 4 });
    const agrees = (source, value) => mayMatch(`^(?:${source})$`, value) === RegExp(`^(?:${source})$`, 'u').test(value);
    fc.assert(fc.property(pattern, texts, agrees), seeded(runs(300, 2000)));
  });
});
