import assert from 'node:assert/strict';
import vm from 'node:vm';
import fc from 'fast-check';
import { compile } from 'gulp-openapi-compiler';
import { folder } from '../support/files.js';
import { seeded } from '../support/random-runs.js';
import { failure, generate, OK, onlyError, ORCHARD, renderInPack, shortSpec } from '../support/specs.js';

const packOf = (files, variables) => ({ codegen: { pack: folder(files)(), mustache: variables } });
const titled = (title) => shortSpec({ top: { info: { title, version: '1' } } });

describe('packs', () => {
  it('write one file in all, or one for each operation, model or tag', async () => {
    const files = [
      { template: 'all.txt.mustache' },
      ...['operation', 'model', 'tag'].map((each) => ({ template: 'one', each, output: `${each}/{{fileName}}` })),
      { copy: 'as/is.txt' },
      { template: 'one', each: 'operation', when: 'deprecated', output: 'old/{{index}}' },
    ];
    const output = await generate(
      ORCHARD,
      packOf({
        'pack.yaml': { files },
        'all.txt.mustache': '{{api.title}}',
        'one.mustache': '{{name}} {{isLast}}',
        'as/is.txt': '{{x}}',
      }),
    );
    assert.deepEqual(
      Object.keys(output).filter((name) => !name.startsWith('model/')),
      [
        ...[
          'all.txt',
          'operation/list-trees',
          'operation/plant-tree',
          'operation/delete-trees-by-id',
          'operation/log-harvest',
        ],
        ...['tag/trees', 'tag/harvest-log', 'as/is.txt', 'old/2'],
      ],
    );
    assert.deepEqual(
      [output['all.txt'], output['tag/harvest-log'], output['model/kind'], output['as/is.txt']],
      ['Orchard', 'Harvest Log true', 'Kind false', '{{x}}'],
    );
  });

  it('take filename as the name of a single file, or as a folder for several', async () => {
    const names = async (files) =>
      Object.keys(await generate(ORCHARD, { filename: 'x', ...packOf({ 'pack.yaml': { files }, a: '', b: '' }) }));
    assert.deepEqual(
      [await names([{ copy: 'a' }]), await names([{ copy: 'a' }, { copy: 'b' }])],
      [['x'], ['x/a', 'x/b']],
    );
  });

  it('extend a folder: overriding by name, including the original, omitting and adding', async () => {
    const at = folder({
      'base/pack.yaml': {
        variables: { v: 'base', w: 'base' },
        files: [{ template: 'a' }, { template: 'b' }, { template: 'c' }],
      },
      'base/a.mustache': '{{> parts/p}} {{v}} {{w}} {{#h}}{{/h}} {{f}}',
      'base/b.mustache': '',
      'base/c.mustache': '{{> p}}',
      'base/parts/p.mustache': 'old',
      'base/pack.mjs':
        "export const helpers = { h: () => 'old' }; export const fields = { root: { f: () => 'kept' } };",
      'own/pack.yaml': {
        extends: '../base',
        variables: { w: 'own' },
        omit: ['b.mustache'],
        files: [{ template: 'c', output: 'moved' }],
      },
      'own/parts/p.mustache': 'new({{> super}})',
      'own/pack.cjs': "module.exports = { helpers: { h: () => 'new' } };",
    });
    assert.deepEqual(await generate(ORCHARD, { codegen: { pack: at('own') } }), {
      a: 'new(old) base own new kept',
      moved: 'new(old)',
    });
  });

  it('extend a built-in pack', async () => {
    const [original, changed] = [
      await generate(ORCHARD, { codegen: { type: 'markdown' } }),
      await generate(ORCHARD, packOf({ 'pack.yaml': 'extends: markdown', 'model.mustache': 'about {{name}}' })),
    ];
    assert.deepEqual([changed['index.md'], changed['models/tree.md']], [original['index.md'], 'about Tree']);
  });

  it('indent nested partials and the values in them', async () => {
    const files = { 'a.mustache': 'a:\n\n\t{{> b}}\n', 'b.mustache': '{{text}}\n' };
    assert.equal(
      await renderInPack(ORCHARD, '  {{> a}}\n- {{> b}}', { files, mustache: { text: '1\n2' } }),
      '  a:\n\n  \t1\n  \t2\n- 1\n2\n',
    );
  });

  it('give the same for a pack that is saved with a BOM, CRLF or as UTF-16', async () => {
    for (const encoding of ['utf8', 'utf16le']) {
      const save = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding);
      const options = packOf({
        'pack.yaml': save('files:\n  - template: a\n'),
        'a.mustache': save('{{#api}}\né {{title}}\n{{/api}}\n'),
      });
      assert.deepEqual(await generate(ORCHARD, options), { a: 'é Orchard\n' });
    }
  });

  it('never let an absent field fall through, and reach outer items by their kind', async () => {
    const spec = shortSpec({ op: { description: 'outer', parameters: [{ name: 'p', in: 'query', schema: {} }] } });
    const inner =
      '[{{description}}|{{#schema}}{{description}}{{name}}{{/schema}}|{{operation.description}}|{{extensions.x-none}}]';
    assert.equal(
      await renderInPack(spec, `{{#operations}}{{#parameters}}${inner}{{/parameters}}{{/operations}}`),
      '[|p|outer|]',
    );
  });

  it("tell an item's position in any list, and run the user's lambdas", async () => {
    const mustache = { list: ['a', 'b'], twice: () => (text, render) => render(text + text) };
    assert.equal(
      await renderInPack(ORCHARD, '{{#list}}{{#twice}}{{index}}{{/twice}}{{.}}{{isFirst}}{{isLast}} {{/list}}', {
        mustache,
      }),
      '00atruefalse 11bfalsetrue ',
    );
  });

  it('compute only what a template reads', async () => {
    const module =
      "export const fields = { model: { boom() { throw new Error('read'); }, twice: (model, view) => model.name + view.api.title } };";
    assert.equal(await renderInPack(ORCHARD, '{{models.0.twice}}', { files: { 'pack.mjs': module } }), 'KindOrchard');
    await assert.rejects(
      renderInPack(ORCHARD, '\n {{models.0.boom}}', { files: { 'pack.mjs': module } }),
      /main\.mustache:2:2 error template-failed: "models.0.boom" failed: read/,
    );
  });

  for (const [helper, text, wanted] of [
    ['camelCase', 'X-Request-ID', 'xRequestId'],
    ['camelCase', 'HTTPServer getByID', 'httpServerGetByID'],
    ['pascalCase', 'tide_chart', 'TideChart'],
    ['kebabCase', 'listHTTPServerURLs v2Beta', 'list-http-server-urls-v2-beta'],
    ['snakeCase', 'ÉtéChaud हिंदी', 'été_chaud_हिंदी'],
    ['constantCase', 'petStore', 'PET_STORE'],
    ['titleCase', 'pet-store', 'Pet Store'],
    ['upperCase', 'a\nb', 'A\\nB'],
    ['toIdentifier', '2 for 1', '_2_for_1'],
    ['toIdentifier', 'class', 'class_'],
    ['stringLiteral', "it's\n", "'it\\'s\\n'"],
    ['docComment', 'a */ b\nc', '/**\n * a *\\/ b\n * c\n */'],
    ['docComment', ' ', ''],
    ['json', 'a"', '"a\\""'],
    ['indent', "'", "  \\'"],
  ]) {
    it(`have the helper ${helper}: ${JSON.stringify(text)}`, async () => {
      assert.equal(
        await renderInPack(titled(text), `{{#${helper}}}{{api.title}}{{/${helper}}}`, { output: 'a.ts' }),
        wanted,
      );
    });
  }

  it('escape for the file that is written', async () => {
    const outputs = await Promise.all(
      ['a.html', 'a.json', 'a.md'].map((output) =>
        renderInPack(titled('<"&\n'), '{{api.title}}|{{&api.title}}', { output }),
      ),
    );
    assert.deepEqual(outputs, ['&lt;&quot;&amp;\n|<"&\n', '<\\"&\\n|<"&\n', '<"&\n|<"&\n']);
  });

  it('keep any text as text in JavaScript', async () => {
    const template =
      '{{#texts}}/**{{.}}*/ /* *{{.}}/ */ // {{.}}\nout.push(\'{{.}}\', "{{.}}", `{{.}}`, `${{.}}`.slice(1), `{{.}}{`.slice(0, -1), {{#stringLiteral}}{{.}}{{/stringLiteral}});\n{{#docComment}}{{.}}{{/docComment}}{{/texts}}';
    const texts = fc.sample(
      fc.string({ unit: fc.constantFrom(...'\'"`\\${}*/<\n\r\u2028\0u', '\ud800', '春'), minLength: 1 }),
      seeded(500),
    );
    const out = [];
    vm.runInNewContext(await renderInPack(ORCHARD, template, { output: 'a.js', mustache: { texts } }), { out });
    assert.deepEqual(
      out,
      texts.flatMap((text) => Array(6).fill(text)),
    );
  });

  it('report every misspelt variable and partial, in sections that are not reached too', async () => {
    const main =
      '{{api.titel}}\n{{#webhooks}}{{#parameters}} {{requierd}}{{/parameters}}{{> rwo}}{{> row}}{{/webhooks}}\n{{#camelcase}}{{opts.levle}}{{/camelcase}}';
    const options = packOf(
      {
        'pack.yaml': 'files: [{template: main}]',
        'main.mustache': main,
        'row.mustache': '{{sumary}}{{#body}}{{> row}}{{/body}}',
      },
      { opts: { level: 1 } },
    );
    assert.deepEqual(
      (await failure(ORCHARD, options)).map(
        ({ file, line, column, hint }) => `${file.split('/').at(-1)}:${line}:${column} ${hint}`,
      ),
      [
        'main.mustache:1:1 Did you mean "title"?',
        'main.mustache:2:30 Did you mean "required"?',
        'main.mustache:2:57 Did you mean "row"?',
        'main.mustache:3:1 Did you mean "camelCase"?',
        'row.mustache:1:1 Did you mean "summary"?',
      ],
    );
  });

  it('check a class template only on request', async () => {
    const template = folder({
      t: '{{#methods}}{{#parameters}}{{format}}{{x-a}}{{mine}}{{/parameters}}{{methodname}}{{/methods}}',
    })('t');
    const options = (strict) => ({ filename: 'a', codegen: { template, strict, mustache: { mine: 1 } } });
    await compile(ORCHARD, options(false));
    assert.equal((await onlyError(ORCHARD, options(true))).hint, 'Did you mean "methodName"?');
  });

  for (const [tags, output, code] of [
    [['../up'], '{{name}}.md', 'invalid-output-path'],
    [['/etc/x'], '{{name}}', 'invalid-output-path'],
    [['..\\..\\up'], 'a/{{name}}', 'invalid-output-path'],
    [['a:b'], 'x{{name}}', 'invalid-output-path'],
    [['a'], 'x/{{description}}', 'invalid-output-path'],
    [['Pets', 'pets'], '{{name}}.md', 'output-collision'],
    [['a', 'a/b'], '{{name}}', 'output-collision'],
  ]) {
    it(`refuse the path ${output} for ${tags}`, async () => {
      const spec = shortSpec({ op: { tags } });
      const options = (path) =>
        packOf({ 'pack.yaml': `files:\n  - template: a\n    each: tag\n    output: '${path}'`, 'a.mustache': '' });
      const error = await onlyError(spec, options(output));
      assert.deepEqual([error.code, error.line], [code, 4]);
      assert.equal(Object.keys(await generate(spec, options('{{fileName}}'))).length, tags.length);
    });
  }

  for (const [files, line, words] of [
    [{}, 1, /Cannot read the pack/],
    [{ 'pack.yaml': '\nfile: []' }, 2, /Did you mean "files"/],
    [{ 'pack.yaml': 'files:\n- template: a\n  each: tags\n  output: x', 'a.mustache': '' }, 3, /Did you mean "tag"/],
    [{ 'pack.yaml': 'files:\n- {template: a, each: tag}' }, 2, /needs an "output"/],
    [{ 'pack.yaml': 'files:\n- template: a\n  output: {{name}}' }, 3, /Put quotes/],
    [{ 'pack.yaml': 'files:\n- template: mian', 'main.mustache': '' }, 2, /Did you mean "main.mustache"/],
    [{ 'pack.yaml': 'files:\n- copy: ../secret' }, 2, /no "..\/secret" in the pack/],
    [{ 'pack.yaml': 'extends: markdwon' }, 1, /Did you mean "markdown"/],
    [{ 'pack.yaml': 'extends: .' }, 1, /extends itself/],
    [{ 'pack.yaml': 'version: 2\nextends: markdown' }, 1, /format that this release reads/],
    [{ 'pack.yaml': 'extends: markdown', 'pack.mjs': '\n\nexport const = 1' }, 3, /cannot be loaded/],
    [
      { 'pack.yaml': 'extends: markdown', 'pack.mjs': 'export const fields = { operations: {} }' },
      1,
      /Did you mean "operation"/,
    ],
  ]) {
    it(`explain ${JSON.stringify(files)}`, async () => {
      const error = await onlyError(shortSpec({ op: { responses: OK } }), packOf(files));
      assert.match(`${error.message} ${error.hint}`, words);
      assert.equal(error.line, line);
    });
  }
});
