import assert from 'node:assert/strict';
import fs from 'node:fs';
import { finished } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import gulpApi from 'gulp';
import swagger, { compile, dest, SpecError, watch } from 'gulp-openapi-compiler';
import PluginError from 'plugin-error';
import { folder, project, read, readTree, write } from '../support/files.js';
import { cli, gulp, tsc, until } from '../support/processes.js';
import { shortSpec } from '../support/specs.js';

const named = (title) => shortSpec({ top: { info: { title, version: '1' } } });

const FILES = {
  'a.json': named('A'),
  'b.json': named('B'),
  'pack/pack.yaml': { files: [{ template: 'title.txt.mustache' }] },
  'pack/title.txt.mustache': '{{api.title}}',
};

/** One build, and a list in which one spec has two builds. The paths are absolute, since the tests share a process. */
function setUp() {
  const at = folder(FILES);
  const build = (input, out) => ({ input: at(input), out: at(out), codegen: { pack: at('pack') } });
  const list = [build('a.json', 'out/a'), build('b.json', 'out/b'), build('a.json', 'out/b/again')];
  return { at, config: build('a.json', 'out'), list };
}

const OF_LIST = { 'a/title.txt': 'A', 'b/title.txt': 'B', 'b/again/title.txt': 'A' };

const byPath = (files) => Object.fromEntries(files.map((file) => [file.path, file.contents]));
const compiled = async (...args) => byPath((await compile(...args)).files);

async function emitted(stream) {
  const files = {};
  for await (const file of stream) files[file.relative.replaceAll('\\', '/')] = String(file.contents);
  return files;
}

function written(root) {
  const files = readTree(root);
  delete files['.openapi-compiler.json'];
  return files;
}

describe('a config in the plugin', () => {
  it('gives the files of the command line under real gulp, in each way of writing the task', async () => {
    const at = project({
      ...FILES,
      // Only a run that knows its destination finds this project, and ends the imports to suit it.
      'web/package.json': { dependencies: { next: '16' } },
      'openapi-compiler.config.mjs': `export default [
        { $schema: 'any', input: 'a.json', out: 'web/api/a', codegen: { type: 'fetch', runtime: 'single' } },
        { input: 'b.json', out: 'web/api/b' },
      ];`,
      'gulpfile.js': `import gulp from 'gulp';
        import swagger, { dest } from 'gulp-openapi-compiler';
        import config, * as module from './openapi-compiler.config.mjs';
        export default gulp.series(
          () => gulp.src(['a.json', 'b.json']).pipe(swagger(config)).pipe(gulp.dest((file) => file.base)),
          () => swagger(module).pipe(dest('alone')),
          () => gulp.src(config[0].input).pipe(swagger(config[0])).pipe(gulp.dest('one')),
        );`,
    });
    const { status, stderr } = await gulp([], at());
    assert.deepEqual([status, stderr], [0, '']);
    const byGulp = readTree(at('web/api'));
    fs.rmSync(at('web/api'), { recursive: true });
    assert.equal((await cli(['build'], at())).status, 0);
    assert.match(byGulp['a/index.ts'], /from '\.\/\w+';/);
    assert.deepEqual(written(at('web/api/a')), readTree(at('one')));
    assert.equal(byGulp['b/schema.json'], read(at('web/api/b/schema.json')));
    assert.equal(byGulp['a/index.ts'], read(at('one/index.ts')));
    assert.deepEqual(written(at('alone')), byGulp);
  });

  it('reads the inputs itself if nothing is piped into it, however late it is read', async () => {
    const { at, config, list } = setUp();
    const stream = swagger(list);
    assert.deepEqual(await emitted(swagger({ ...config, input: named('Object') })), { 'title.txt': 'Object' });
    await finished(stream.pipe(dest(at('out'))));
    assert.deepEqual(written(at('out')), OF_LIST);
  });

  it('builds a piped spec in place of the only input, and says so', async () => {
    const { at, config } = setUp();
    const warnings = [];
    const stream = gulpApi.src(at('b.json')).pipe(swagger({ ...config, onWarning: (one) => warnings.push(one) }));
    assert.deepEqual(await emitted(stream), { 'title.txt': 'B' });
    assert.deepEqual(
      warnings.map(({ code, file }) => [code, file]),
      [['invalid-config', at('a.json')]],
    );
  });

  it('keeps what the command line built from an input that did not come', async () => {
    const { at, list } = setUp();
    list[0].out = at('out');
    write(at('openapi-compiler.config.json'), list);
    await cli(['build'], at());
    write(at('a.json'), named('New'));
    const warnings = [];
    const plugin = swagger(list, { onWarning: ({ file }) => warnings.push(file) });
    await finished(
      gulpApi
        .src(at('a.json'))
        .pipe(plugin)
        .pipe(dest(at('out'))),
    );
    assert.deepEqual(written(at('out')), { 'title.txt': 'New', 'b/title.txt': 'B', 'b/again/title.txt': 'New' });
    assert.deepEqual(warnings, [at('b.json')]);
  });

  it('fails for a spec that no build of several has', async () => {
    const { at, list } = setUp();
    write(at('c.json'), named('C'));
    const stream = gulpApi.src(at('c.json')).pipe(swagger(list, { onWarning() {} }));
    await assert.rejects(emitted(stream), /No build of the config has this spec/);
  });

  it('fails for an input that it cannot read', async () => {
    const { at, config } = setUp();
    await assert.rejects(emitted(swagger({ ...config, input: at('none.json') })), PluginError);
  });

  const BUILD = { input: 'a', out: 'b' };
  for (const [args, message] of [
    [[Promise.resolve(BUILD)], /is a promise/],
    [[[BUILD, { input: 'a' }]], /Build 2 of the config: The option "out" is needed/],
    [[{ ...BUILD, out: 1 }], /"out" must be a string/],
    [[{ default: BUILD, validate: 'warn' }], /no option "default"/],
    [[BUILD, 'name'], /options must be an object/],
    [[{ validate: 'warn' }, {}], /With two arguments/],
  ]) {
    it(`throws ${message} at creation`, () => {
      assert.throws(
        () => swagger(...args),
        (error) => error instanceof PluginError && message.test(error.message),
      );
    });
  }
});

describe('a config in compile()', () => {
  it('may be a build, a list or a module', async () => {
    const { at, config, list } = setUp();
    write(at('config.cjs'), `module.exports = ${JSON.stringify(list)};`);
    assert.deepEqual(await compiled(config), { 'title.txt': 'A' });
    assert.deepEqual(await compiled(list), OF_LIST);
    assert.deepEqual(await compiled(await import(pathToFileURL(at('config.cjs')))), OF_LIST);
  });

  it('gives way to the other argument', async () => {
    const { at, config, list } = setUp();
    assert.deepEqual(await compiled(at('b.json'), config), { 'title.txt': 'B' });
    assert.deepEqual(await compiled(at('b.json'), list), { 'b/title.txt': 'B' });
    assert.deepEqual(await compiled(config, { filename: 'other.txt' }), { 'other.txt': 'A' });
  });

  it('is not mistaken for a spec that has such a key', async () => {
    const spec = { ...named('A'), input: 'a', out: 'b' };
    assert.deepEqual((await compile(spec, { validate: 'warn' })).files, []);
  });

  it('fails if one build does, or two write one path', async () => {
    const { at, config } = setUp();
    await assert.rejects(compile([config, { input: at('none.json'), out: at('other') }]), SpecError);
    await assert.rejects(
      compile([config, { ...config, input: at('b.json') }]),
      /builds 1 and 2 both write "title.txt"/,
    );
    await assert.rejects(compile({ out: 'a' }), /"input" is needed/);
  });
});

describe('a config in watch()', () => {
  it('follows the input of each build', async () => {
    const { at, list } = setUp();
    const stream = watch(list).on('build', () => {});
    const output = stream.pipe(dest(at('out')));
    const holds = (files) => until(() => assert.deepEqual(written(at('out')), files) ?? true);
    try {
      await holds(OF_LIST);
      write(at('a.json'), named('New'));
      await holds({ ...OF_LIST, 'a/title.txt': 'New', 'b/again/title.txt': 'New' });
    } finally {
      stream.close();
      await finished(output);
    }
  });
});

describe('the types', () => {
  it('allow a config wherever it works', async () => {
    const at = project({
      'tsconfig.json': {
        compilerOptions: { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: ['node'] },
      },
      'config.ts': `import type { Config } from 'gulp-openapi-compiler';
        export default { $schema: 'a', input: 'b', out: 'c' } as Config;`,
      'use.ts': `import swagger, { compile, watch } from 'gulp-openapi-compiler';
        import config, * as module from './config.js';
        for (const given of [config, module, [{ input: 'a', out: 'b' }] as const]) {
          swagger(given);
          swagger(given, { onWarning: (warning) => warning.code });
          swagger('name', given);
          compile(given, { validate: 'warn' });
          compile('spec', given);
          watch(given, { interval: 1 });
          watch(['spec'], given);
        }
        swagger({ input: 'a', out: 'b', filename: (file) => file.stem, onWarning: (warning) => warning.code });
        // @ts-expect-error
        swagger({ input: 'a', out: 1 });
        // @ts-expect-error
        swagger(Promise.resolve(config));`,
    });
    assert.equal((await tsc([], at())).stdout, '');
  });
});
