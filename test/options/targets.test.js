import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compile, watch } from 'gulp-openapi-compiler';
import { command } from '../support/commands.js';
import { runs } from '../support/effort.js';
import { folder, project, read, readTree, ROOT, write } from '../support/files.js';
import { cli, gulp, node, until } from '../support/processes.js';
import { failure, ORCHARD, shortSpec } from '../support/specs.js';

const PRETTIER = path.join(ROOT, 'node_modules/prettier/bin/prettier.cjs');

const onePack = (text, name = 'out.txt') => ({
  'pack.yaml': `files: [{template: ${name}}]`,
  [`${name}.mustache`]: text,
});
const inside = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, contents]) => [`${prefix}/${name}`, contents]));
const filesOf = async (input, options) =>
  Object.fromEntries((await compile(input, options)).files.map((file) => [file.path, file.contents]));

describe('a list of targets', () => {
  const template = { class: '{{#methods}}{{methodName}}{{/methods}}' };

  it('gives each target what it would get alone, in any order', async () => {
    const codegen = [
      { template: { class: '{{#methods}}{{methodName}}{{/methods}}{{&swaggerJSON}}' }, filename: 'class.txt' },
      { type: 'fetch', filename: 'big', int64: 'bigint', dates: 'date', names: { models: (name) => `${name}Dto` } },
      { type: 'fetch', filename: 'plain', validate: true },
      { pack: folder(onePack('{{&swaggerObject.paths}}'))(), filename: 'paths.txt' },
      { type: 'markdown', filename: 'docs' },
    ];
    const spec = shortSpec({
      op: { parameters: [{ name: 'at', in: 'query', schema: { type: 'string', format: 'date-time' } }] },
      schemas: { Id: { type: 'integer', format: 'int64' } },
    });
    const alone = Object.assign({}, ...(await Promise.all(codegen.map((one) => filesOf(spec, { codegen: one })))));
    assert.deepEqual(await filesOf(spec, { codegen }), alone);
    assert.deepEqual(await filesOf(spec, { codegen: codegen.toReversed() }), alone);
  });

  it('keeps what one target writes into its view from the others', async () => {
    const vandal = folder({
      ...onePack('{{spoil}}'),
      'pack.mjs': `export const fields = { root: { spoil(root) {
        const found = new Set([root.api, root.models, root.operations, root.swaggerObject]);
        for (const value of found) {
          for (const key in value) if (typeof value[key] === 'object' && value[key] && found.size < 5000) found.add(value[key]);
        }
        for (const value of found) Array.isArray(value) ? value.reverse() : Reflect.set(value, 'description', 'spoilt');
      } } };`,
    })();
    const others = [
      { type: 'markdown', filename: 'docs' },
      { type: 'mock', filename: 'mock' },
      { type: 'fetch', filename: 'client', validate: true },
      { template: { class: '{{&swaggerJSON}}{{&JSONSchemas}}' }, filename: 'spec.txt' },
    ];
    const expected = { ...(await filesOf(ORCHARD, { codegen: others })), 'out.txt': '' };
    assert.deepEqual(await filesOf(ORCHARD, { codegen: [{ pack: vandal }, ...others] }), expected);
  });

  it('puts a target’s filename inside the top-level one', async () => {
    const pack = folder(onePack('x'))();
    for (const [options, paths] of [
      [{ filename: 'top', codegen: { pack } }, ['top']],
      [{ filename: 'top', codegen: [{ pack }] }, ['top']],
      [{ codegen: { pack, filename: 'own.txt' } }, ['own.txt']],
      [{ codegen: { pack, filename: 'own' } }, ['own/out.txt']],
      [{ codegen: { pack, filename: 'v1.0/' } }, ['v1.0/out.txt']],
      [{ filename: 'top', codegen: { template, filename: 'own' } }, ['top/own']],
      [{ filename: 'top', codegen: [{ pack }, { pack, filename: 'a\\b.txt' }] }, ['top/out.txt', 'top/a/b.txt']],
    ])
      assert.deepEqual(Object.keys(await filesOf(shortSpec(), options)), paths);
  });

  it('names both targets that write one path', async () => {
    for (const filename of ['docs/README.md', 'DOCS/readme.md', 'docs', './docs/README.md/x']) {
      const docs = { pack: folder(onePack('x', 'README.md'))(), filename: 'docs' };
      const [{ code, message }] = await failure(shortSpec(), { codegen: [docs, { template, filename }] });
      assert.equal(code, 'output-collision');
      assert.match(message, /^codegen\[0] \(.+\) and codegen\[1] \(a template\) both write/);
    }
  });

  it('reports a warning once, and the errors of all targets', async () => {
    const codegen = ['a', 'b'].map((filename) => ({ type: 'fetch', filename, names: { models: { Gone: 'X' } } }));
    const { diagnostics } = await compile(shortSpec(), { codegen, exclude: { tags: ['none'] } });
    assert.deepEqual(diagnostics.map(({ code }) => code).sort(), ['unmatched-filter', 'unmatched-name']);
    const broken = ['{{one}}', '{{two}}'].map((text) => ({ pack: folder(onePack(text))() }));
    assert.equal((await failure(shortSpec(), { codegen: broken })).length, 2);
  });

  it('says which target has a wrong option', async () => {
    for (const [codegen, message] of [
      [[], /empty list/],
      [[{ type: 'fetch' }, { tpye: 'fetch' }], /"codegen\[1].tpye". Did you mean "type"/],
      [[{ type: 'fetch' }, false], /"codegen\[1]" must be an object/],
      [[{ type: 'fetch' }, { template }], /"codegen\[1].filename" is needed/],
      [{ type: 'fetch', format: 'biome' }, /"prettier" or a function/],
    ])
      await assert.rejects(compile(shortSpec(), { codegen }), { name: 'TypeError', message });
  });

  it('works in gulp, and in watch()', async () => {
    const codegen = ['a.txt', 'b.txt'].map((filename) => ({ template, filename }));
    const at = project({
      'api.json': shortSpec(),
      'gulpfile.js': `import gulp from 'gulp'; import swagger from 'gulp-openapi-compiler';
        export default () => gulp.src('api.json')
          .pipe(swagger((file) => file.stem, { codegen: ${JSON.stringify(codegen)} })).pipe(gulp.dest('out'));`,
    });
    assert.equal((await gulp([], at())).status, 0);
    assert.deepEqual(readTree(at('out')), { 'api/a.txt': 'run', 'api/b.txt': 'run' });

    const seen = [];
    const stream = watch(at('api.json'), { codegen }).on('data', (file) => seen.push(file.relative));
    await until(() => seen.length === 2).finally(() => stream.close());
    assert.deepEqual(seen, ['a.txt', 'b.txt']);
  });
});

describe('a pack from npm', () => {
  const installed = {
    'api.json': shortSpec(),
    'node_modules/@acme/packs/package.json': { exports: { '.': './index.js', './mapped/*': './python/*' } },
    ...inside('node_modules/@acme/packs', onePack('root')),
    ...inside('node_modules/@acme/packs/python', onePack('python')),
    'node_modules/child/pack.yaml': 'extends: parent',
    ...inside('node_modules/child/node_modules/parent', onePack('nested')),
    ...inside('node_modules/parent', onePack('hoisted')),
    ...inside('node_modules/both', onePack('package')),
    ...inside('app/both', onePack('folder')),
    'app/parent/notes.txt': 'A folder that is no pack.',
    'app/mine/pack.yaml': 'extends: "@acme/packs/python"',
  };
  const build = (at, pack) => command(['build', '../api.json', '--out', 'out', '--pack', pack], at('app'));

  for (const [pack, text] of Object.entries({
    '@acme/packs': 'root',
    '@acme/packs/python': 'python',
    '@acme/packs/mapped': 'python',
    child: 'nested',
    parent: 'hoisted',
    both: 'folder',
    mine: 'python',
  })) {
    it(`finds ${pack}`, async () => {
      const at = folder(installed);
      assert.equal((await build(at, pack)).stderr, '');
      assert.equal(read(at('app/out/out.txt')), text);
    });
  }

  it('finds the parent of a linked package from its real place', async () => {
    const at = folder({ ...installed, 'store/linked/pack.yaml': 'extends: parent' });
    fs.cpSync(at('node_modules/child/node_modules'), at('store/node_modules'), { recursive: true });
    fs.symlinkSync(at('store/linked'), at('node_modules/linked'), 'junction');
    await build(at, 'linked');
    assert.equal(read(at('app/out/out.txt')), 'nested');
  });

  it('says that a name is neither a folder nor a package', async () => {
    const { status, stderr } = await build(folder(installed), '@acme/missing');
    assert.equal(status, 1);
    assert.match(stderr, /"@acme\/missing" is neither a folder nor an installed package/);
  });
});

describe('codegen.format', () => {
  it('passes each file of its target through a function', async () => {
    const pack = folder(onePack('x'))();
    const codegen = [{ pack, filename: 'a', format: async (contents, file) => `${file}: ${contents}` }, { pack }];
    assert.deepEqual(await filesOf(shortSpec(), { filename: 'top', codegen }), {
      'top/a/out.txt': 'top/a/out.txt: x',
      'top/out.txt': 'x',
    });
  });

  it('reports a function that fails or returns nothing', async () => {
    const pack = folder(onePack('x'))();
    const messageOf = async (format) => (await failure(shortSpec(), { codegen: { pack, format } }))[0].message;
    assert.match(await messageOf(() => Promise.reject(new Error('no'))), /failed on out.txt: no/);
    assert.match(await messageOf(() => {}), /returned no string for out.txt/);
  });

  it('follows the Prettier settings of the real place, so that both checks pass', async () => {
    const at = project({
      '.editorconfig': '[*]\nindent_style = tab\n',
      '.prettierrc': { overrides: [{ files: 'src/api/**', options: { semi: false } }] },
      // Prettier needs many seconds for the runtime.
      '.prettierignore': `src/api/ignored.js\n${runs('src/api/runtime/\n', '')}`,
      'pack/pack.yaml': 'extends: fetch\nfiles: [{copy: a.js}, {copy: ignored.js}, {copy: a.py}, {copy: twice.js}]',
      // Prettier changes its own output for this.
      'pack/twice.js': `const a = the.list().add({ first: '${'a'.repeat(40)}', second: '${'b'.repeat(40)}' });`,
      ...inside('pack', { 'a.js': 'if(a){b();}', 'ignored.js': 'a( );', 'a.py': 'a( )' }),
    });
    const args = ['build', ORCHARD, '--out', 'src/api', '--pack', 'pack', '--format', 'prettier'];
    assert.equal((await command(args, at())).status, 0);
    assert.deepEqual(
      ['a.js', 'ignored.js', 'a.py'].map((name) => read(at(`src/api/${name}`))),
      ['if (a) {\n\tb()\n}\n', 'a( );', 'a( )'],
    );
    assert.equal((await node([PRETTIER, '--check', 'src'], at())).stderr, '');
    assert.equal((await command([...args, '--check'], at())).status, 0);
    const savedAt = () => fs.statSync(at('src/api/.openapi-compiler.json')).mtimeMs;
    const before = savedAt();
    await command(args, at());
    assert.equal(savedAt(), before);
  });

  it('writes nothing if Prettier is missing or fails', async () => {
    const files = { 'api.json': shortSpec(), ...inside('pack', onePack('let a;\nlet = = 1;', 'a.ts')) };
    const args = ['build', 'api.json', '--out', 'out', '--pack', 'pack', '--format', 'prettier'];
    for (const [at, words] of [
      [folder(files), /needs Prettier, which is not installed/],
      [project(files), /a\.ts:2:\d+ error format-failed: Prettier failed on a\.ts[^]*let = = 1/],
    ]) {
      write(at('out/a.ts'), 'earlier');
      const { status, stderr } = await cli(args, at(), { NODE_PATH: '' });
      assert.equal(status, 1);
      assert.match(stderr, words);
      assert.deepEqual(readTree(at('out')), { 'a.ts': 'earlier' });
    }
  });
});
