import assert from 'node:assert/strict';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { isNewerViewField } from '../../dist/released/first-names.js';
import { read, ROOT } from '../support/files.js';
import { generate, onlyError, ORCHARD, packWith, placeOf, renderWith, shortSpec } from '../support/specs.js';

const SPEC = shortSpec({
  body: { $ref: '#/components/schemas/Pet' },
  op: { parameters: [{ name: 'q', in: 'query', schema: { type: 'integer', default: 0 } }] },
  schemas: { Pet: { properties: { size: { enum: ['big'] } } } },
});
const inSections = (names, text) => names.reduceRight((inner, name) => `{{#${name}}}${inner}{{/${name}}}`, text);
const withModule = (text, module) => [{}, text, { 'pack.mjs': module }];

describe('a comparison', () => {
  it('holds if both sides print the same', async () => {
    const holds = ['in == "query"', "in=='query'", 'in != "path"', 'default == 0', 'default == "0"', 'name == key'];
    holds.push('required == false', 'format == null', 'operation.responses.0.status == 200', 'name != "a = b"');
    const fails = ['in == "path"', 'in != "query"', 'default == false', 'default == null', 'format == ""'];
    const text = [...holds, ...fails].map((test) => `{{#${test}}}y{{/${test}}}{{^${test}}}n{{/${test}}}`).join('');
    assert.equal(
      await renderWith(SPEC, {}, inSections(['operations', 'parameters'], text)),
      'y'.repeat(holds.length) + 'n'.repeat(fails.length),
    );
  });

  it('can decide whether a file is written', async () => {
    const files = [{ template: 'main', each: 'operation', when: 'method == "DELETE"', output: '{{fileName}}' }];
    assert.deepEqual(Object.keys(await generate(ORCHARD, packWith({ files }, ''))), ['delete-trees-by-id']);
  });

  it('has its variables checked', async () => {
    const problem = await onlyError(SPEC, packWith({}, inSections(['operations', 'method == GET'], '')));
    assert.match(placeOf(problem), /^main.mustache: \{\{#method == GET/);
    assert.match(problem.hint, /put it in quotes/);
  });
});

describe("a module's fields", () => {
  const PLACES = [
    ['models'],
    ['declarations.0'],
    ['models', 'properties'],
    ['operations', 'parameters'],
    ['operations', 'body', 'content'],
  ];

  it('reach all values from fields.value, but replace no name', async () => {
    const module = 'export const fields = { value: { loud: ({ kind }) => `${kind}!`, name: () => "mine" } };';
    const text = PLACES.map((place) => inSections(place, '{{loud}}{{name}} ')).join('');
    assert.equal(
      await renderWith(SPEC, ...withModule(text, module)),
      'object!Pet enum!PetSize enum!size integer!q object!mine ',
    );
  });

  it("have names checked inside a list of the view's own items, and inside no other", async () => {
    const module = `export const fields = { root: {
      posts: ({ operations }) => operations.filter(() => true),
      own: () => [{ a: 1 }],
    } };`;
    const problem = await onlyError(SPEC, packWith(...withModule('\n{{#posts}}{{sumary}}{{/posts}}', module)));
    assert.deepEqual([problem.line, problem.hint], [2, 'Did you mean "summary"?']);
    const text = '{{#posts}}{{operation.method}} {{isLast}}{{/posts}}{{#own}} {{a}}{{b}}{{/own}}';
    assert.equal(await renderWith(SPEC, ...withModule(text, module)), 'POST true 1');
  });

  describe('and its variables and helpers win over a field that the view has gained', () => {
    const shapes = JSON.parse(read(path.join(ROOT, 'dist/view/view-schema.json')));
    const documented = [...read(path.join(ROOT, 'docs/view.md')).matchAll(/^## (\w+)/gm)].map(([, shape]) => shape);
    const gained = [...new Set(documented.flatMap((shape) => Object.keys(shapes[shape].fields)))].filter(
      isNewerViewField,
    );
    const places = [[], ...PLACES.slice(2), ['models'], ['models', 'properties', 'enum'], ['tags']];
    const everywhere = (tag, where = places) =>
      where.map((place) => inSections(place, gained.map(tag).join(''))).join('');
    const each = (value) => `{ ${gained.map((name) => `${name}: ${value}`)} }`;
    const expectOwn = (text, count = places.length) => assert.equal(text, 'own;'.repeat(gained.length * count));

    it('as a variable', async () => {
      for (const name of ['kind', 'isString', 'members', 'limits', 'declarations', 'keyName'])
        assert.ok(gained.includes(name), name);
      const variables = Object.fromEntries(gained.map((name) => [name, { text: 'own' }]));
      const text = everywhere((name) => `{{${name}.text}};`);
      expectOwn(await renderWith(SPEC, { variables }, text));
      expectOwn(await renderWith(SPEC, {}, text, {}, { mustache: variables }));
    });

    it('as a helper', async () => {
      const text = everywhere((name) => `{{#${name}}}ow{{/${name}}};`);
      expectOwn(await renderWith(SPEC, ...withModule(text, `export const helpers = ${each('(text) => text + "n"')};`)));
    });

    it('as a field of an outer item', async () => {
      const module = `const own = ${each('() => [{ text: "own" }]')}; export const fields = { model: own, operation: own };`;
      const text = everywhere((name) => `{{#${name}}}{{text}}{{/${name}}};`, places.slice(1, -1));
      expectOwn(await renderWith(SPEC, ...withModule(text, module)), places.length - 2);
    });
  });
});

describe('a variable that the pack has no use for', () => {
  const warningsOf = async (options) =>
    (await compile(SPEC, options)).diagnostics.filter(({ code }) => code === 'unused-variable');

  it('is a warning with the near miss', async () => {
    const [warning, ...others] = await warningsOf({ codegen: { type: 'fetch', mustache: { valdate: true } } });
    assert.deepEqual([warning.severity, warning.hint, others], ['warning', 'Did you mean "validate"?', []]);
    assert.match(warning.message, /"valdate"/);
  });

  it('is none that is declared, or read by a template, a path, a condition, a snippet or the module', async () => {
    const manifest = {
      variables: { declared: 1 },
      types: { any: '{{inSnippet}}' },
      files: [{ template: 'main', output: '{{inPath}}', when: 'inCondition == 1' }],
    };
    const text = '{{#webhooks}}{{unreached.length}}{{/webhooks}}{{field}}{{! inComment }}';
    const module = 'export const fields = { root: { field: (view) => view.inModule } };';
    const names = ['declared', 'inSnippet', 'inPath', 'inCondition', 'unreached', 'inModule', 'inComment'];
    const mustache = Object.fromEntries(names.map((name) => [name, '1']));
    const warnings = await warningsOf(packWith(manifest, text, { 'pack.mjs': module }, { mustache }));
    assert.deepEqual(
      warnings.map(({ message }) => /"(.+)"/.exec(message)[1]),
      ['inComment'],
    );
  });
});
