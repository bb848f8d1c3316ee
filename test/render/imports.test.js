import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import ts from 'typescript';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, ROOT, write } from '../support/files.js';
import { gulp, tsc } from '../support/processes.js';
import { generate, ORCHARD, shortSpec } from '../support/specs.js';

const TYPESCRIPT_PACKS = ['fetch', 'tanstack-query', 'zod', 'mock', 'ngrx'];

/** The relative specifiers in some files, as the compiler finds them. */
function specifiersIn(files) {
  const imports = Object.entries(files).flatMap(([file, text]) =>
    ts.preProcessFile(text).importedFiles.map(({ fileName }) => ({ file, specifier: fileName })),
  );
  return imports.filter(({ specifier }) => specifier.startsWith('.'));
}

const endingIn = (index) => ({ '.js': 'js', '.ts': 'ts', '': 'none' })[/'\.\/client(.*)'/.exec(index)[1]];

async function respelt(text, imports, others = {}) {
  const files = { 'main.ts': text, 'a.ts': '', 'b/index.ts': '', 'c.tsx': '', 'd.mts': '', 'e.d.ts': '', ...others };
  const pack = folder({ 'pack.yaml': { files: Object.keys(files).map((copy) => ({ copy })) }, ...files })();
  return (await generate(shortSpec({}), { codegen: { pack, imports } }))['main.ts'];
}

describe('codegen.imports', () => {
  for (const [imports, ending] of Object.entries({ ts: '.ts', none: '' })) {
    it(`"${imports}" respells every import of the built-in packs, and nothing else`, async () => {
      for (const type of TYPESCRIPT_PACKS) {
        const usual = await generate(ORCHARD, { codegen: { type } });
        const files = await generate(ORCHARD, { codegen: { type, imports } });
        assert.ok(specifiersIn(files).length > 5);
        for (const { file, specifier } of specifiersIn(files)) {
          const target = path.posix.join(path.posix.dirname(file), specifier);
          assert.ok((ending ? target : `${target}.ts`) in files, `${type}: ${specifier} in ${file}`);
        }
        for (const [file, text] of Object.entries(usual))
          assert.equal(files[file], text.replace(/( from '\.[^']*)\.js'/g, `$1${ending}'`));
      }
    });
  }

  it('holds for an ejected pack and for one that extends it', async () => {
    const at = folder({
      'mine/pack.yaml': 'extends: ../ejected\nfiles: [{ template: hooks/use.ts.mustache }]',
      'mine/hooks/use.ts.mustache': "export { createClient } from '../index.js';\n",
      'package.json': { type: 'module' },
      'tsconfig.json': {
        compilerOptions: {
          strict: true,
          module: 'nodenext',
          noEmit: true,
          allowImportingTsExtensions: true,
          types: [],
          skipLibCheck: true,
        },
        include: ['out'],
      },
    });
    await command(['eject', 'fetch', 'ejected'], at());
    await command(['build', ORCHARD, '--pack', 'mine', '--imports', 'ts', '--out', 'out'], at());
    const specifiers = specifiersIn(readTree(at('out'))).map(({ specifier }) => specifier);
    assert.ok(specifiers.includes('../index.ts') && specifiers.every((specifier) => specifier.endsWith('.ts')));
    assert.equal((await tsc([], at())).stdout, '');
  });

  for (const [written, imports, expected] of [
    ['import A, * as a from "./a.js"', 'ts', 'import A, * as a from "./a.ts"'],
    ["import './a.js';export*from'./a.js'", 'none', "import './a';export*from'./a'"],
    ["import type from from './a'", 'js', "import type from from './a.js'"],
    ["import type {\n  A, // it's so\n} from './a.ts';", 'js', "import type {\n  A, // it's so\n} from './a.js';"],
    ["const a = `${await import('./a.js')}`", 'ts', "const a = `${await import('./a.ts')}`"],
    [
      "let r = /['`]/, h = n! / 2; type A = import('./a.js').A",
      'ts',
      "let r = /['`]/, h = n! / 2; type A = import('./a.ts').A",
    ],
    ["export * as b from './b'", 'js', "export * as b from './b/index.js'"],
    ["import './c.js'; import './d.mjs'", 'ts', "import './c.tsx'; import './d.mts'"],
    ["import './c.js'; import './d.mjs'", 'none', "import './c'; import './d.mjs'"],
  ]) {
    it(`"${imports}" respells ${JSON.stringify(written)}`, async () => {
      assert.equal(await respelt(written, imports), expected);
    });
  }

  it('leaves text, and imports of what is not generated', async () => {
    const text = [
      "// import a from './a.js'",
      "/** import './a.js' */",
      `const quoted = "import a from './a.js'";`,
      "const template = `\nimport a from './a.js' ${`\nimport './a.js'`}`;",
      "import mine from '../mine.js';",
      "import typed from './e.js';",
      "const list = Array.from('./a.js'), other = loader.import('./a.js');",
    ].join('\n');
    assert.equal(await respelt(text, 'none'), text);
  });

  it('follows an import into another target', async () => {
    const pack = folder({ 'pack.yaml': 'files: [{ copy: use.ts }]', 'use.ts': "import '../client/index.js';" })();
    const codegen = [
      { type: 'fetch', filename: 'client' },
      { pack, filename: 'hooks', imports: 'none' },
    ];
    assert.equal((await generate(ORCHARD, { codegen }))['hooks/use.ts'], "import '../client/index';");
  });

  it('is still a variable for a class template', async () => {
    const template = folder({ 'a.mustache': "{{#imports}}import '{{&.}}';{{/imports}}" })('a.mustache');
    for (const imports of [['./a.js'], './a.js']) {
      const files = await generate(ORCHARD, { filename: 'a.ts', codegen: { template, imports } });
      assert.equal(files['a.ts'], "import './a.js';");
    }
  });

  it('refuses another ending', async () => {
    for (const target of [{ type: 'fetch' }, { pack: path.join(ROOT, 'templates/zod') }]) {
      await assert.rejects(
        compile(ORCHARD, { codegen: { ...target, imports: 'mjs' } }),
        /"js", "ts" or "none", but got "mjs"/,
      );
    }
  });
});

describe('without codegen.imports', () => {
  const options = (compilerOptions) => ({ compilerOptions });
  const NEXT = { dependencies: { next: '16' } };
  const JEST = { devDependencies: { jest: '30' } };
  const NODE =
    '{ "compilerOptions": { /* "a": "//", */ "module": "NodeNext", "rewriteRelativeImportExtensions": true, }, }';

  for (const [name, expected, files] of [
    ['no project', 'js', {}],
    ['Next.js', 'none', { 'package.json': NEXT, 'tsconfig.json': options({ moduleResolution: 'bundler' }) }],
    ['Next.js, saved as UTF-16', 'none', { 'package.json': Buffer.from(`\ufeff${JSON.stringify(NEXT)}`, 'utf16le') }],
    ['a Next.js app in a workspace', 'none', { 'package.json': {}, 'app/package.json': NEXT }],
    ['a library beside Next.js', 'js', { 'package.json': NEXT, 'app/package.json': { type: 'module' } }],
    ['Expo', 'none', { 'package.json': { dependencies: { expo: '54' } } }],
    ['Jest', 'none', { 'package.json': JEST, 'tsconfig.json': options({ module: 'nodenext' }) }],
    ['Jest with a mapper', 'js', { 'package.json': { ...JEST, jest: { moduleNameMapper: { '^(.*)\\.js$': '$1' } } } }],
    ['Jest beside compiled ES modules', 'js', { 'package.json': { ...JEST, type: 'module' }, 'tsconfig.json': {} }],
    [
      'webpack with an alias',
      'js',
      { 'package.json': { devDependencies: { webpack: '5' } }, 'webpack.config.js': 'extensionAlias' },
    ],
    ['Node without a build', 'ts', { 'package.json': { type: 'module' }, 'tsconfig.json': NODE }],
    [
      'Node, by an inherited tsconfig',
      'ts',
      { 'tsconfig.json': { extends: ['@acme/node', './tsconfig'] }, 'node_modules/@acme/node/tsconfig.json': NODE },
    ],
    ['Node without a tsconfig', 'ts', { 'package.json': { scripts: { dev: 'node --watch src/main.ts' } } }],
    ['Node with a loader', 'js', { 'package.json': { scripts: { dev: 'node --import tsx src/main.ts' } } }],
    ['Deno', 'ts', { 'deno.json': {} }],
    [
      'Vite',
      'js',
      {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': options({ moduleResolution: 'bundler', allowImportingTsExtensions: true, noEmit: true }),
      },
    ],
    ['settings that are broken', 'js', { 'package.json': '{', 'tsconfig.json': '[' }],
  ]) {
    it(`gives "${expected}" for ${name}`, async () => {
      const out = folder(files)('app/src/api');
      assert.equal((await command(['build', ORCHARD, '--type', 'fetch', '--out', out], ROOT)).status, 0);
      assert.equal(endingIn(read(path.join(out, 'index.ts'))), expected);
    });
  }

  it("looks at a gulpfile's project, unless the option is given", async () => {
    const at = project({
      'gulpfile.mjs': `
        import gulp from 'gulp';
        import swagger from 'gulp-openapi-compiler';
        const codegen = [{ type: 'fetch', filename: 'found' }, { type: 'fetch', filename: 'given', imports: 'js' }];
        export default () => gulp.src('api.yaml').pipe(swagger({ codegen })).pipe(gulp.dest('src'));`,
    });
    write(at('package.json'), NEXT);
    fs.copyFileSync(ORCHARD, at('api.yaml'));
    await gulp([], at());
    assert.equal(endingIn(read(at('src/found/index.ts'))), 'none');
    assert.equal(endingIn(read(at('src/given/index.ts'))), 'js');
  });
});
