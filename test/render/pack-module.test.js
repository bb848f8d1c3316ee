import assert from 'node:assert/strict';
import { compile } from 'gulp-openapi-compiler';
import { folder, write } from '../support/files.js';
import { specWith } from '../support/stubs.js';

function packWith(files, template = '{{#say}}{{/say}}') {
  const at = folder({
    'pack/pack.yaml': 'files: [{template: m, output: m.txt}]',
    'pack/m.mustache': template,
    ...files,
  });
  const render = async () => (await compile(specWith('a'), { codegen: { pack: at('pack') } })).files[0].contents;
  const failure = () => render().then(assert.fail, ({ diagnostics }) => diagnostics[0]);
  return { at, render, failure };
}

const IMPORTING = { 'pack/pack.mjs': "import { say } from '../my lib/say.mjs';\nexport const helpers = { say };" };
const REQUIRING = { 'pack/pack.cjs': "exports.helpers = require('../my lib/say.cjs');" };

describe("a pack's module", () => {
  for (const [cause, file, text, line] of [
    ['a syntax error', 'say.mjs', '\n\nexport const = 1;', 3],
    ['a throw', 'say.mjs', 'export const say = 1;\nnull.x;', 2],
    ['a missing file', 'say.mjs', "export const say = 1;\n\nimport './gone.mjs';", 3],
    ['a missing package', 'say.mjs', "export const say = 1;\nimport 'not-installed/x';", 2],
    ['a missing export', 'say.mjs', "export const say = 1;\nimport { nope } from 'node:fs';", 2],
    ['a syntax error', 'say.cjs', '\nconst = 1;', 2],
    ['a missing file', 'say.cjs', "\n\nrequire('./gone');", 3],
  ]) {
    it(`points at ${cause} in an imported ${file}`, async () => {
      const { at, failure } = packWith({ ...(file === 'say.mjs' ? IMPORTING : REQUIRING), [`my lib/${file}`]: text });
      const found = await failure();
      assert.deepEqual([found.code, found.file, found.line], ['invalid-pack', at(`my lib/${file}`), line]);
    });
  }

  it('gives the line at which a helper throws, also after a reload', async () => {
    const { at, failure } = packWith({ ...IMPORTING, 'my lib/say.mjs': "\nexport const say = () => JSON.parse('{');" });
    assert.match((await failure()).message, /^"say" failed: .* \(at .*my lib.say\.mjs:2\)$/);
    write(at('my lib/say.mjs'), '\n\n\nexport const say = () => null.x;');
    assert.match((await failure()).message, /say\.mjs:4\)$/);
  });

  it('gives the line of the innermost field, or the name of one that throws no Error', async () => {
    const module = `export const fields = { root: {
      outer: (view) => view.inner,
      inner: () => null.x,
      bare() { throw 'text'; } } };`;
    const failureOf = async (template) => (await packWith({ 'pack/pack.mjs': module }, template).failure()).message;
    assert.match(await failureOf('{{outer}}'), /'x'\) \(at [^()]*pack\.mjs:3\)$/);
    assert.match(await failureOf('{{bare}}'), /text \(in bare of .*pack\.mjs\)$/);
  });

  for (const name of ['pack.ts', 'pack.mts']) {
    it(`is loaded from ${name} if this Node runs TypeScript, and says so if not`, async () => {
      const { at, render, failure } = packWith({
        'package.json': { type: 'module' },
        [`pack/${name}`]: "import { word } from '../word.ts';\nexport const helpers = { say: (): string => word };",
        'word.ts': "export const word: string = 'typed';",
      });
      if (!process.features.typescript) return assert.match((await failure()).message, /does not run TypeScript/);
      assert.equal(await render(), 'typed');
      write(at('word.ts'), '\nexport const word: = 1;');
      const { file, line } = await failure();
      assert.deepEqual([file, line], [at('word.ts'), 2]);
    });
  }

  it('is the JavaScript file where there are both', async () => {
    const files = { 'pack/pack.ts': 'not: code:', 'pack/pack.cjs': "exports.helpers = { say: () => 'compiled' };" };
    assert.equal(await packWith(files).render(), 'compiled');
  });
});
