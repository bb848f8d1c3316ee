import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from 'gulp-openapi-compiler';
import memoize from 'lodash/memoize.js';
import { format } from 'prettier';
import { bundle, generateInto, importGenerated } from '../support/clients.js';
import { command } from '../support/commands.js';
import { folder, project, readTree, ROOT, write } from '../support/files.js';
import { tsc } from '../support/processes.js';
import { generate, ORCHARD, shortSpec } from '../support/specs.js';

const SEEDS = path.join(ROOT, 'example/api/index.yaml');
const SHELTER = path.join(ROOT, 'test/fixtures/shelter.yaml');
const AVIARY = path.join(ROOT, 'test/fixtures/aviary.yaml');
const single = { runtime: 'single' };

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  experimentalDecorators: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: 'declared',
  skipLibCheck: true,
  module: 'preserve',
  target: 'es2022',
  types: [],
};

function packOf(files) {
  return folder({ 'pack.yaml': { files: Object.keys(files).map((copy) => ({ copy })) }, ...files })();
}

const joined = (files) => generate(shortSpec({}), { codegen: { pack: packOf(files), ...single } });

describe("runtime: 'single'", () => {
  it('writes the client for four tags, with paging, as at most 12 files', async () => {
    const parameters = [{ name: 'page', in: 'query', schema: { type: 'integer' } }];
    const responses = {
      200: { description: 'ok', content: { 'application/json': { schema: { type: 'array', items: {} } } } },
    };
    const paths = Object.fromEntries(
      [...'abcd'].map((tag) => [`/${tag}`, { get: { tags: [tag], parameters, responses } }]),
    );
    const at = folder({ 'api.json': { openapi: '3.1.0', info: { title: 'Four', version: '1' }, paths } });
    await command(['build', 'api.json', '--type', 'fetch', '--runtime', 'single', '--out', 'out'], at());
    const files = Object.keys(readTree(at('out')));
    assert.ok(files.includes('paging.ts') && files.includes('runtime.ts') && files.length <= 12, files.join(' '));
  });

  it('has only what the spec needs', async () => {
    const codegen = { type: 'fetch', ...single };
    const form = { content: { 'multipart/form-data': { schema: { type: 'object' } } } };
    const plain = await generate(shortSpec({}), { codegen });
    const uploading = await generate(shortSpec({ method: 'post', op: { requestBody: form } }), { codegen });
    assert.doesNotMatch(plain['runtime.ts'], /export const writeMultipart/);
    assert.match(uploading['runtime.ts'], /export const writeMultipart/);
  });

  it('passes the strict compiler, with declarations, for every pack', async () => {
    const at = project({ 'tsconfig.json': { compilerOptions: STRICT } });
    const scalars = { int64: 'bigint', dates: 'date', ...single };
    await generateInto(AVIARY, { type: 'tanstack-query', validate: true, ...scalars }, at, 'query/');
    await generateInto(shortSpec({}), { type: 'fetch', ...single }, at, 'plain/');
    await generateInto(SHELTER, { type: 'ngrx', validate: true, ...scalars }, at, 'ngrx/');
    await generateInto(ORCHARD, { type: 'zod', ...scalars }, at, 'zod/');
    await generateInto(ORCHARD, { type: 'mock', ...single }, at, 'mock/');
    assert.equal((await tsc([], at())).stdout, '');
  });

  it('gives a client and a mock that behave as those of many files', async () => {
    const results = [];
    for (const runtime of ['files', 'single']) {
      const api = await importGenerated(SEEDS, { type: 'fetch', validate: true, dates: 'date', runtime });
      const { mock } = await importGenerated(SEEDS, { type: 'mock', runtime });
      const options = { baseUrl: 'http://127.0.0.1/v1', fetch: mock };
      const { body } = await api.borrowSeeds({ body: { packetId: 1, member: 'M0042', seeds: 6 } }, options);
      const refusal = await api.borrowSeeds({ body: { packetId: 'one' } }, options).catch(({ issues }) => issues);
      results.push({ body, refusal, list: (await api.listPackets({}, options)).body, names: Object.keys(api) });
    }
    assert.ok(results[0].refusal.length && results[0].list.length);
    assert.deepEqual(results[1], results[0]);
  });

  for (const [type, name] of [
    ['fetch', 'getBird'],
    ['tanstack-query', 'getBirdOptions'],
    ['zod', 'BirdSchema'],
  ]) {
    it(`lets a bundler drop as much of the ${type} pack as of its many files`, async () => {
      const sizes = {};
      for (const runtime of ['files', 'single']) {
        const at = await generateInto(AVIARY, { type, runtime });
        write(at('entry.ts'), `export { ${name} } from './index.js';`);
        sizes[runtime] = bundle(at('entry.ts'), { minify: true, packages: 'external' }).length;
      }
      assert.ok(sizes.single <= sizes.files * 1.01, JSON.stringify(sizes));
    });
  }

  it('joins a copied runtime that has been formatted in another style', async () => {
    const at = project({ 'tsconfig.json': { compilerOptions: STRICT, include: ['out'] } });
    // The packs have many files in common.
    const restyle = memoize((text) => format(text, { parser: 'typescript', semi: false, useTabs: true }));
    for (const type of ['tanstack-query', 'mock']) {
      await command(['eject', type, type], at());
      for (const [name, text] of Object.entries(readTree(at(type))).filter(([name]) => name.endsWith('.ts')))
        write(at(`${type}/${name}`), await restyle(text));
      await generateInto(AVIARY, { pack: at(type), ...single }, at, `out/${type}/`);
    }
    assert.equal((await tsc([], at())).stdout, '');
  });

  it('keeps the meaning of names that collide', async () => {
    const pack = packOf({
      'index.ts': `import { run } from './runtime/run.js';
        import * as first from './runtime/a.js';
        import * as second from './runtime/b.js';
        export * from './runtime/log.js';
        export const result = [run(), first.size, second.size];`,
      'runtime/log.ts': 'export const log: string[] = [];\nexport type Log = string[];',
      'runtime/a.ts': `import { log } from './log.js';\nexport const size = 1, spare = 9;\nconst Map = 'mine';\nlog.push(Map);`,
      'runtime/b.ts': `import { log } from './log.js';
const { size } = { size: 2 };
class Box { size = size; static size() { return size; } }
function twice(value: string): string;
function twice(value: number): number;
function twice(value: any) { return value + value; }
log.push('b');
const all = { short: { size }, key: { size: twice(size) }, method: { size() { return size; } }.size(), text: \`size \${size}\` };
export const seen = [all, new Box().size, Box.size(), new Map([[1, size]]).get(1), true ? size : 0];
export { size };`,
      'runtime/run.ts': `import { size as one } from './a.js';
import * as b from './b.js';
export function run() { const size = 3; const { seen } = b; return [one, b.size, size, seen]; }`,
    });
    const results = [];
    for (const runtime of ['files', 'single']) {
      const at = await generateInto(shortSpec({}), { pack, runtime });
      write(at('bundle.mjs'), bundle(at('index.ts')));
      results.push({ ...(await import(pathToFileURL(at('bundle.mjs')))) });
    }
    assert.deepEqual(results[0].log, ['mine', 'b']);
    assert.deepEqual(results[1], results[0]);
  });

  it('leaves other files of the folder where they are, and finds them from the joined file', async () => {
    const files = await joined({
      'index.ts': "export { a } from './runtime/deep/a';",
      'runtime/deep/a.ts': "import b from '../b.json';\nimport { c } from '../../c';\nexport const a = b + c;",
      'runtime/b.json': '1',
      'c.ts': 'export const c = 2;',
    });
    assert.deepEqual(Object.keys(files).sort(), ['c.ts', 'index.ts', 'runtime.ts', 'runtime/b.json']);
    assert.equal(files['index.ts'], "export { a } from './runtime';");
    assert.match(
      files['runtime.ts'],
      /import { c } from '\.\/c';\nimport { default as b } from '\.\/runtime\/b\.json';/,
    );
  });

  for (const [cause, place, files] of [
    [/export has no name/, 'runtime/a.ts:2', { 'runtime/a.ts': 'export const a = 1;\nexport default a;' }],
    [/runtime\/a\.ts does not export a/, 'index.ts:1', { 'runtime/a.ts': 'const a = 1;' }],
    [/import\(\) has a relative path/, 'runtime/a.ts:1', { 'runtime/a.ts': "export const a = import('./a.js');" }],
    [/all of all is used/, 'index.ts:2', { 'index.ts': "import * as all from './runtime/a.js';\nconsole.log(all);" }],
    [/writes a file of that name/, 'runtime.ts:1', { 'runtime.ts': 'export {};' }],
  ]) {
    it(`says where and why it cannot join: ${cause.source}`, async () => {
      const pack = packOf({
        'index.ts': "export { a } from './runtime/a.js';",
        'runtime/a.ts': 'export const a = 1;',
        ...files,
      });
      const { diagnostics } = await compile(shortSpec({}), { codegen: { pack, ...single } }).catch((error) => error);
      assert.match(diagnostics[0].message, cause);
      assert.ok(`${diagnostics[0].file}:${diagnostics[0].line}`.endsWith(place), JSON.stringify(diagnostics[0]));
    });
  }
});
