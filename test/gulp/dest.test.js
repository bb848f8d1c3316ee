import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { finished } from 'node:stream/promises';
import gulpApi from 'gulp';
import swagger, { dest } from 'gulp-openapi-compiler';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, write } from '../support/files.js';
import { GULP, gulp, start, until } from '../support/processes.js';
import { copyNamedIn, specWith, stubPack } from '../support/stubs.js';

const PRELUDE = `import { Transform } from 'node:stream'; import { gzipSync } from 'node:zlib';
  import gulp from 'gulp'; import swagger, { dest, watch } from 'gulp-openapi-compiler';
  const options = { codegen: { pack: 'pack' } };
  const apart = { ...options, filename: (file) => file.stem };
  const each = (change) => new Transform({ objectMode: true, transform(file, _, done) {
    Promise.resolve(file).then(change).then((result) => done(null, result), (error) => { this.emit('error', error); done(); });
  } });
  const rename = (extname) => each((file) => Object.assign(file.clone(), { extname }));
  const pretty = async (text) => (await import('prettier')).format(text, { parser: 'babel' });
  const format = () => each(async (file) => Object.assign(file, { contents: Buffer.from(await pretty(String(file.contents))) }));
  const generated = () => gulp.src('api.json').pipe(swagger(options));`;

function projectWith(tasks, files = { 'api.json': specWith('a', 'b') }) {
  const at = project({ ...stubPack(), 'gulpfile.js': PRELUDE + tasks, ...files });
  const names = () => Object.keys(readTree(at('out'))).filter((name) => !/^\.|stubs/.test(name));
  return { at, names, run: (...args) => gulp(args, at()) };
}

describe('dest()', () => {
  it('is exported in every way, and refuses a wrong call', () => {
    assert.ok(dest === swagger.dest && dest === createRequire(import.meta.url)('gulp-openapi-compiler').dest);
    for (const args of [[], [''], [() => 'out'], ['out', {}]]) assert.throws(() => dest(...args), /path of a folder/);
  });

  it('lists the specs in one order, whichever came first', async () => {
    const at = folder({ 'a.json': specWith('a'), 'b.json': specWith('b'), 'c.json': specWith('c') });
    for (const name of ['b', 'c', 'a']) {
      const generated = gulpApi.src(at(`${name}.json`)).pipe(swagger(`${name}.out.json`));
      await finished(generated.pipe(dest(at('out'))));
    }
    const listed = Object.keys(JSON.parse(read(at('out/.openapi-compiler.json'))).specs);
    assert.deepEqual(listed, ['../a.json', '../b.json', '../c.json']);
  });

  it('removes, restores and keeps copies after other plugins, and passes the files on', async () => {
    const { at, run } = projectWith(`export default () => generated().pipe(rename('.mjs')).pipe(format())
      .pipe(dest('out')).on('data', (file) => console.log(file.path));`);
    assert.ok((await run()).stdout.includes(at('out/a.mjs')));
    write(at('out/a.mjs'), 'edited');
    write(at('out/stubs/a.mjs'), 'mine');
    write(at('api.json'), specWith('a', 'c'));
    assert.equal(read(copyNamedIn((await run()).stderr)), 'edited');
    fs.rmSync(at('out/c.mjs'));
    assert.match((await run()).stderr, /^warning: out.stubs.b\.mjs was written for the model "b", which is gone.*\n$/);
    const { '.openapi-compiler.json': manifest, ...files } = readTree(at('out'));
    assert.deepEqual(JSON.parse(manifest).specs, { '../api.json': { 'a.mjs': 'a.js', 'c.mjs': 'c.js' } });
    assert.deepEqual(files, {
      'a.mjs': 'model("a");\n',
      'c.mjs': 'model("c");\n',
      'stubs/a.mjs': 'mine',
      'stubs/b.mjs': 'stub("b");\n',
      'stubs/c.mjs': 'stub("c");\n',
    });
  });

  it('removes a file that has a new name, but not one that a plugin held back', async () => {
    const { names, run } = projectWith(`export default () => generated().pipe(dest('out'));
      export const some = () => generated().pipe(each((file) => (file.stem === 'a' ? file : undefined)))
        .pipe(rename('.gz')).pipe(each((file) => Object.assign(file, { contents: gzipSync(file.contents) }))).pipe(dest('out'));`);
    await run();
    await run('some');
    assert.deepEqual(names(), ['a.gz', 'b.js']);
    assert.match((await run()).stderr, /^warning: out.stubs.a\.gz .* whose file is now out.stubs.a\.js\..*\n$/);
    assert.deepEqual(names(), ['a.js', 'b.js']);
  });

  it('takes over a folder from the command line, which then finds it up to date', async () => {
    const { at, names, run } = projectWith(`export default () => generated().pipe(dest('out'));`);
    const build = (...flags) => command(['build', 'api.json', '--pack', 'pack', '--out', 'out', ...flags], at());
    await build();
    write(at('api.json'), specWith('a'));
    await run();
    assert.deepEqual([names(), (await build('--check')).status], [['a.js'], 0]);
    write(at('api.json'), specWith());
    await run();
    assert.deepEqual(names(), []);
  });

  it('writes nothing after a failure before it, whether that is handled or not', async () => {
    const { at, run } = projectWith(
      `const all = () => gulp.src('specs/*.json').pipe(swagger(apart));
      const picky = () => each((file) => { if (file.stem === 'z') throw new Error('no z'); return file; });
      export default () => all().pipe(picky()).pipe(format()).pipe(dest('out'));
      export const handled = () => all().on('error', () => {})
        .pipe(picky()).on('error', function () { this.end(); }).pipe(format()).pipe(dest('out'));`,
      { 'specs/one.json': specWith('a'), 'specs/two.json': specWith('b') },
    );
    await run();
    const before = readTree(at('out'));
    write(at('specs/one.json'), specWith('new'));
    for (const second of ['{', specWith('z')]) {
      write(at('specs/two.json'), second);
      assert.equal((await run()).status, 1);
      assert.match((await run('handled')).stderr, /Nothing was written to out/);
      assert.deepEqual(readTree(at('out')), before);
    }
  });

  it('fails the task if it cannot write', async () => {
    const { at, run } = projectWith(`export default () => generated().pipe(dest('out'));
      export const clash = () => generated().pipe(each((file) => Object.assign(file, { stem: 'x' }))).pipe(dest('out'));`);
    write(at('out/stubs'), 'a file');
    for (const [task, words] of [
      ['default', /Cannot write/],
      ['clash', /both be written to x.js/],
    ]) {
      const { status, stderr } = await run(task);
      assert.match(stderr, words);
      assert.deepEqual([status, readTree(at('out'))], [1, { stubs: 'a file' }]);
    }
  });

  it('keeps the files of a spec that since has skipped, until it is deleted', async () => {
    const { at, names } = projectWith(
      `const specs = () => gulp.src('specs/*.json', { since: gulp.lastRun(specs) })
        .on('data', (file) => console.log('read', file.stem)).pipe(swagger(apart)).pipe(dest('out'));
      export default async () => { gulp.watch('specs/*.json', { ignoreInitial: false }, specs); };`,
      { 'specs/one.json': specWith('a'), 'specs/two.json': specWith('b') },
    );
    const running = start([GULP], at());
    await until(() => running.stdout.includes("Finished 'specs'"));
    write(at('specs/one.json'), specWith('c'));
    await until(() => names().includes('one/c.js'));
    assert.deepEqual([names(), running.stdout.match(/read two/g).length], [['one/c.js', 'two/b.js'], 1]);
    fs.rmSync(at('specs/two.json'));
    await until(() => String(names()) === 'one/c.js');
    write(at('specs/one.json'), '{');
    await until(() => running.stderr.includes('syntax'));
    write(at('specs/one.json'), specWith('d'));
    await until(() => String(names()) === 'one/d.js');
  });

  it('writes after each build of watch(), which says how it went', async () => {
    const { at, names } = projectWith(
      `export default () => watch('specs/*.json', apart).pipe(rename('.mjs')).pipe(format())
        .pipe(each((file) => (file.stem === 'hidden' ? undefined : file))).pipe(dest('out'));`,
      { 'specs/one.json': specWith('a', 'b', 'hidden'), 'specs/two.json': specWith('x') },
    );
    const running = start([GULP], at());
    const expect = (...wanted) => until(() => String(names()) === String(wanted));
    await expect('one/a.mjs', 'one/b.mjs', 'two/x.mjs');
    assert.match(running.stderr, /specs.one.json is built: 6 files \(6 changed\)/);
    write(at('out/one/stubs/b.mjs'), 'mine');
    fs.rmSync(at('out/one/a.mjs'));
    write(at('specs/one.json'), '{');
    await until(() => running.stderr.includes('syntax'));
    write(at('specs/one.json'), specWith('a'));
    await expect('one/a.mjs', 'two/x.mjs');
    await until(() => /specs.one.json builds again: 2 files \(0 changed\)/.test(running.stderr));
    assert.deepEqual([read(at('out/one/a.mjs')), read(at('out/one/stubs/b.mjs'))], ['model("a");\n', 'mine']);
    fs.renameSync(at('specs/two.json'), at('specs/three.json'));
    await expect('one/a.mjs', 'three/x.mjs');
  });
});

describe('plain gulp.dest', () => {
  for (const [out, plugins, name, fresh] of [
    ['out', '', 'js', 'stub( "b" )'],
    ['.', ".pipe(rename('.mjs')).pipe(format())", 'mjs', 'stub("b");\n'],
  ]) {
    it(`leaves a file that is written once alone in ${out}`, async () => {
      const { at, run } = projectWith(`export default () => generated()${plugins}.pipe(gulp.dest('${out}'));`);
      await run();
      const stub = at(`${out}/stubs/a.${name}`);
      for (const file of [stub, at(`${out}/a.${name}`)]) write(file, 'mine');
      fs.rmSync(at(`${out}/stubs/b.${name}`));
      const { mtimeMs } = fs.statSync(stub);
      assert.equal((await run()).status, 0);
      assert.deepEqual(readTree(at(`${out}/stubs`)), { [`a.${name}`]: 'mine', [`b.${name}`]: fresh });
      assert.equal(fs.statSync(stub).mtimeMs, mtimeMs);
      assert.match(read(at(`${out}/a.${name}`)), /^model/);
    });
  }

  it('does so after watch() too', async () => {
    const { at } = projectWith(`export default () => watch('api.json', options).pipe(gulp.dest('out'));`);
    write(at('out/stubs/a.js'), 'mine');
    start([GULP], at());
    await until(() => read(at('out/stubs/b.js')));
    assert.equal(read(at('out/stubs/a.js')), 'mine');
  });
});
