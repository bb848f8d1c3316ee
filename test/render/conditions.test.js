import assert from 'node:assert/strict';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { setups, SPEC as FERRY } from '../fixtures/ferry/setups.js';
import { folder, read, ROOT } from '../support/files.js';
import { failure, generate, OK, onlyError, packWith, placeOf, renderWith, shortSpec } from '../support/specs.js';

const example = { 'terms and conditions': 'T', 'a|b': 'P', 'a=b': 'E', 'first name': 'F' };
const SPEC = shortSpec({
  version: '3.1.0',
  method: 'put',
  op: { summary: 'a && b || "c"', description: "it's" },
  schemas: { Pet: { type: 'object', examples: [example], if: { required: ['a'] }, else: { title: 'L' } } },
});
const section = (name, text = 'y') => `{{#${name}}}${text}{{/${name}}}`;
const verdict = (condition) => `${section(condition)}{{^${condition}}}n{{/${condition}}}`;

describe('&& and ||', () => {
  it('agree with JavaScript for every way to join four tests', async () => {
    const join = (texts) => texts.flatMap((text) => ['&&T', '&&F', ' || T', ' || F'].map((next) => text + next));
    const forms = join(join(join(['T', 'F'])));
    const want = forms.map((form) => (new Function('T', 'F', `return ${form}`)(true, false) ? 'y' : 'n')).join('');
    for (const tests of [
      { T: 'method == "PUT"', F: "method != 'PUT'" },
      { T: 'responses', F: 'parameters' },
    ]) {
      const text = forms.map((form) => verdict(form.replace(/[TF]/g, (letter) => tests[letter]))).join('');
      assert.equal(await renderWith(SPEC, {}, section('operations', text)), want);
    }
  });

  it('are text inside quotes', async () => {
    const conditions = [
      `summary == 'a && b || "c"'`,
      `summary == "a && b || "c""`,
      `summary != "||" && summary != '&&' && "a b" != summary`,
      `description == "it's" && description == 'it's'`,
    ];
    assert.equal(await renderWith(SPEC, {}, section('operations', conditions.map(verdict).join(''))), 'yyyy');
  });

  it('decide whether a file is written, and count as a use of a variable', async () => {
    const entry = (output, when) => ({ template: 'main', each: 'operation', output, when });
    const files = [entry('a', 'method == "GET" || summary && responses'), entry('b', 'body&&mine||deprecated')];
    const result = await compile(SPEC, packWith({ files }, '', {}, { mustache: { mine: true } }));
    assert.deepEqual([result.files.map((file) => file.path), result.diagnostics], [['a'], []]);
  });

  it('have every name checked, also one that is never reached', async () => {
    const text = section('webhooks', section('method == "PUT" && sumary || nmae != "x"'));
    const problems = await failure(SPEC, packWith({}, text));
    assert.deepEqual(problems.map(({ hint }) => /mean "(\w+)"/.exec(hint)[1]).sort(), ['name', 'summary']);
  });
});

describe('what only looks like an expression', () => {
  const REFUSED = [
    [section('(name || title) && type'), /no parentheses/],
    [section('(name == "a") || (name == "b")'), /no parentheses/],
    [section('!title'), /\{\{\^x\}\}/],
    [section('name && !title'), /no "!"/],
    [section('not title'), /"not"/],
    [section('name === "Pet"'), /== or !=/],
    [section('name !== "Pet"'), /== or !=/],
    [section('name = "Pet"'), /== or !=/],
    [section('name.length < 9'), /Only == and !=/],
    [section('name.length>=1'), /Only == and !=/],
    [section('name and title'), /&& for "and"/],
    [section('name == "Pet" or name == "Cat"'), /\|\| for "or"/],
    [section('name == "Pet" & type == "object"'), /&& for "and"/],
    [section('name == "Cat" || "Pet"'), /each comparison in full/],
    [section('name &&'), /both sides/],
    [section('name == "Pet'), /two straight quotes/],
    [section('name.startsWith("P")'), /calls no functions/],
    [section('if name'), /no "if"/],
    ['{{else}}', /no "else"/],
    ['{{@index}}', /write index/],
    ['{{name | upperCase}}', /no filters/],
    ['{{upperCase name}}', /\{\{#upperCase\}\}\{\{name\}\}/],
    ['{{title || name}}', /For a fallback/],
  ];

  for (const [place, around] of [
    ['in the view', ['models']],
    ["in the spec's data", ['models', 'schema']],
    ['in data that this spec lacks', ['webhooks', 'extensions']],
  ]) {
    it(`is refused once, at its tag, ${place}`, async () => {
      const tags = REFUSED.map(([tag]) => `\n${tag}`).join('');
      const spec = shortSpec({ schemas: { Pet: { type: 'object' } } });
      const nested = (text) => around.reduceRight((inner, name) => section(name, inner), text);
      const problems = await failure(spec, packWith({}, nested(tags)));
      // What is found without rendering is reported first, so the rest shows when those lines are gone.
      const rest = REFUSED.map(([tag], index) => (problems.some(({ line }) => line === index + 2) ? '\n' : `\n${tag}`));
      // Where the tag could be a key of another spec, it gets a warning.
      problems.push(...(await compile(spec, packWith({}, nested(rest.join(''))))).diagnostics);
      for (const [index, [tag, hint]] of REFUSED.entries()) {
        const found = problems.filter(({ line, code }) => line === index + 2 && code === 'template-syntax');
        assert.equal(found.length, 1, tag);
        assert.match(found[0].hint, hint, tag);
        assert.equal(found[0].column, 1);
      }
    });
  }

  it("is named for Handlebars' blocks", async () => {
    for (const block of ['if', 'each', 'unless', 'with']) {
      const problem = await onlyError(SPEC, packWith({}, `\n{{#${block} models}}a{{/${block}}}`));
      assert.equal(problem.line, 2);
      assert.match(problem.hint, new RegExp(`Mustache has no .*"${block}"`));
    }
  });

  it('is refused in "when"', async () => {
    const problem = await onlyError(SPEC, packWith('files:\n  - template: main\n    when: models and tags\n', ''));
    assert.match(`${placeOf(problem)} ${problem.hint}`, /^pack.yaml: .*models and tags.* Write &&/);
  });

  it('still reads a key or a variable of that name', async () => {
    const keys = Object.keys(example).map((key) => `{{${key}}}`);
    const data = section('example', `${keys.join('')}{{last name}}{{Price (USD)}}`);
    const text = section('models', data + section('schema', section('else', '{{title}}'))) + '{{this}}{{x < y}}';
    assert.equal(await renderWith(SPEC, { variables: { this: 1, 'x < y': 2 } }, text), 'TPEFL12');
  });

  it('is a condition in a file with the class view', async () => {
    const manifest = { files: [{ template: 'main', view: 'class' }] };
    const { hint } = await onlyError(SPEC, packWith(manifest, section('methods', section('method == "PUT"'))));
    assert.match(hint, /flag such as isGET/);
  });
});

describe('a single template', () => {
  function run(text, codegen) {
    const template = folder({ 'routes.mustache': text })('routes.mustache');
    return compile(SPEC, { filename: 'out.txt', codegen: { template, ...codegen } });
  }

  for (const [text, place, names] of [
    ['# {{api.title}}\n{{#operations}}{{path}}{{/operations}}', '{{api.title}}', '"api" and "operations"'],
    ['{{#methods}}{{#kebabCase}}{{path}}{{/kebabCase}}{{/methods}}', '{{#kebabCase}}', '"kebabCase"'],
    ['{{method}} {{path}}', '{{method}}', '"method" and "path"'],
  ]) {
    it(`warns once that only a pack has ${names}`, async () => {
      const [warning, ...others] = (await run(text)).diagnostics;
      assert.deepEqual([warning.severity, others], ['warning', []]);
      assert.ok(placeOf(warning).startsWith(`routes.mustache: ${place}`));
      assert.ok(warning.message.includes(names), warning.message);

      const manifest = /"(files: .*)"/.exec(warning.hint)[1];
      const pack = folder({ 'pack.yaml': manifest, 'routes.mustache': '{{api.title}}' })();
      assert.deepEqual(await generate(SPEC, { codegen: { pack } }), { routes: 'Case' });
    });
  }

  it('says the same in the error of strict', async () => {
    const { diagnostics } = await run('{{#models}}{{/models}}', { strict: true }).catch((error) => error);
    assert.match(diagnostics[0].hint, /Only a pack has it.*pack\.yaml/);
  });

  it('warns of a condition, and keeps its bytes', async () => {
    const { files, diagnostics } = await run(section('methods', verdict('method == "PUT"')));
    assert.equal(files[0].contents, 'n');
    assert.deepEqual(
      new Set(diagnostics.map(({ severity, code }) => `${severity} ${code}`)),
      new Set(['warning template-syntax']),
    );
  });

  it("has no warning for gulp-swagger's variables, for the user's own, or for a name that is merely absent", async () => {
    const text = '{{title}}{{name}}{{models}}{{prepare}}{{api}}{{#methods}}{{tags}}{{operationId}}{{/methods}}';
    const mustache = {
      models: 'mine',
      prepare() {
        this.api = '!';
      },
    };
    const { files, diagnostics } = await run(text, { mustache });
    assert.deepEqual([files[0].contents, diagnostics], ['mine!', []]);
    for (const [name, options] of Object.entries(setups())) {
      const codes = (await compile(FERRY, options)).diagnostics.map(({ code }) => code);
      assert.ok(!codes.includes('unknown-variable') && !codes.includes('template-syntax'), name);
    }
  });
});

describe('the docs on filtering, sorting and grouping', () => {
  it('are a pack that works', async () => {
    const page = read(path.join(ROOT, 'docs/packs.md'));
    const text = page.split('### Filtering, sorting and grouping')[1].split('\n## ')[0];
    const [module, summary, manifest, route] = [...text.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
    const pack = folder({
      'pack.mjs': module,
      'pack.yaml': manifest,
      'summary.txt.mustache': summary,
      'route.mustache': route,
    })();
    const operation = (operationId, responses = OK) => ({ operationId, responses });
    const paths = {
      '/kites': { get: operation('list'), post: operation('add', { 503: { description: 'No wind' } }) },
      '/kites/old': { delete: operation('purge') },
    };
    const spec = shortSpec({ top: { paths }, schemas: { Tail: {}, line: {}, Kite: {} } });
    assert.deepEqual(await generate(spec, { codegen: { pack } }), {
      'summary.txt': 'Writes: add purge\nModels: Kite line Tail\n/kites: GET POST (may give 503)\n/kites/old: DELETE\n',
      'routes/kites.txt': 'GET /kites is list\nPOST /kites is add\n',
      'routes/kites-old.txt': 'DELETE /kites/old is purge\n',
    });
  });
});
