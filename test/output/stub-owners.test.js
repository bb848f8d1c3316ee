import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, ROOT, write } from '../support/files.js';
import { CLI, GULP, gulp, start, until } from '../support/processes.js';
import { OK, shortSpec } from '../support/specs.js';
import { specWith, stubPack } from '../support/stubs.js';

const EXPRESS = path.join(ROOT, 'example/packs/express');
const BUILD = ['build', 'api.json', '--pack', EXPRESS, '--out', 'out'];
const MANIFEST = 'out/.openapi-compiler.json';
const FIRST = 'out/handlers/remove-item.js';
const SECOND = 'out/handlers/remove-item2.js';

const GULPFILE = `import gulp from 'gulp'; import swagger, { dest, watch } from 'gulp-openapi-compiler';
  const options = { codegen: { pack: ${JSON.stringify(EXPRESS)} } };
  export const own = () => gulp.src('api.json').pipe(swagger(options)).pipe(dest('out'));
  export const plain = () => gulp.src('api.json').pipe(swagger(options)).pipe(gulp.dest('out'));
  export const plainWatching = () => watch('api.json', options).pipe(gulp.dest('out'));
  export const watching = () => watch('api.json', options).pipe(dest('out'));`;

/** From each path to its operationId. */
function specOf(operations) {
  const paths = Object.entries(operations).map(([route, operationId]) => [
    route,
    { delete: { operationId, responses: OK } },
  ]);
  return shortSpec({ top: { paths: Object.fromEntries(paths) } });
}

const OLD = { '/old': 'remove_item' };
const BOTH = { '/new': 'removeItem', ...OLD };

const WRITERS = {
  build: (at, ...flags) => command([...BUILD, ...flags], at()),
  'dest()': (at) => gulp(['own'], at()),
  'gulp.dest': (at) => gulp(['plain'], at()),
};

const addCode = (text) => `${text}// My code.\n`;
const replaceAll = () => '// My code.\n';

/** A project whose handlers have been written, and edited. */
async function implemented(operations, edit = replaceAll, writer = 'build') {
  const at = project({ 'gulpfile.js': GULPFILE });
  function build(next, ...flags) {
    write(at('api.json'), specOf(next));
    return WRITERS[writer](at, ...flags);
  }

  async function assertRefuses(next, words, ...flags) {
    const before = readTree(at('out'));
    const { status, stderr } = await build(next, ...flags);
    assert.match(stderr, words);
    assert.doesNotMatch(stderr, /Node\.js v/, 'It crashed');
    assert.deepEqual([status, readTree(at('out'))], [1, before]);
  }

  async function assertAccepts(next) {
    const { status, stderr } = await build(next);
    assert.deepEqual([status, stderr], [0, '']);
  }

  await assertAccepts(operations);
  for (const [name, text] of Object.entries(readTree(at('out/handlers'))))
    write(at(`out/handlers/${name}`), edit(text));
  return { at, build, assertRefuses, assertAccepts };
}

/** The second release listed only the paths. */
function forgetOwners(at) {
  const manifest = JSON.parse(read(at(MANIFEST)));
  write(at(MANIFEST), { ...manifest, writtenOnce: Object.keys(manifest.writtenOnce) });
}

const MISFIT =
  /remove-item\.js was written for the operation "remove_item" \(DELETE \/old\), but would now serve the operation "removeItem" \(DELETE \/new\)\. Its code belongs in out.handlers.remove-item2\.js\.\n *Nothing was written/;

describe('a file that is written once', () => {
  for (const writer of Object.keys(WRITERS)) {
    it(`is not handed to a new operation by ${writer}, which goes on once it has been moved`, async () => {
      const { at, assertRefuses, assertAccepts } = await implemented(OLD, addCode, writer);
      await assertRefuses(BOTH, MISFIT);
      fs.renameSync(at(FIRST), at(SECOND));
      await assertAccepts(BOTH);
      assert.match(read(at(SECOND)), /My code/);
      assert.match(read(at(FIRST)), /^\/\/ DELETE \/new/);
      await assertAccepts(BOTH);
    });

    it(`is not handed by ${writer} to the operation that remains`, async () => {
      const { assertRefuses } = await implemented(BOTH, replaceAll, writer);
      await assertRefuses(OLD, /remove-item\.js was written for /);
    });
  }

  it('fails a check, whatever is left of its text', async () => {
    const { assertRefuses } = await implemented(OLD);
    await assertRefuses(BOTH, MISFIT, '--check');
  });

  for (const [name, args] of [
    ['--watch', [CLI, ...BUILD, '--watch']],
    ['watch()', [GULP, 'watching']],
  ]) {
    it(`is guarded under ${name}, which goes on`, async () => {
      const { at } = await implemented(OLD);
      const running = start(args, at());
      await until(() => /written|is built/.test(running.stdout + running.stderr));
      write(at('api.json'), specOf(BOTH));
      await until(() => MISFIT.test(running.stderr));
      for (const route of ['/first', '/second']) {
        write(at('api.json'), specOf({ [route]: 'other' }));
        await until(() => read(at('out/routes.js')).includes(route));
      }
      assert.equal(running.stderr.match(/which is gone/g).length, 1);
    });
  }

  it('holds back a build of watch() from gulp.dest, which gets all of it with the next', async () => {
    const { at } = await implemented(OLD, addCode, 'gulp.dest');
    write(at('api.json'), specOf(BOTH));
    const running = start([GULP, 'plainWatching'], at());
    await until(() => MISFIT.test(running.stderr));
    assert.doesNotMatch(read(at('out/routes.js')), /\/new/);
    fs.renameSync(at(FIRST), at(SECOND));
    write(at('api.json'), { ...specOf(BOTH), 'x-saved': true });
    await until(() => read(at('out/routes.js')).includes('/new') && read(at(FIRST)));
  });

  it('follows its operation to another path or another spelling', async () => {
    const { assertAccepts, assertRefuses } = await implemented(OLD);
    await assertAccepts({ '/moved': 'remove_item' });
    await assertAccepts({ '/moved': 'removeItem' });
    await assertRefuses({ '/other': 'remove-item' }, /"removeItem" \(DELETE \/moved\), but would now serve/);
  });

  it('stays with its route if its name goes to another', async () => {
    const { assertRefuses } = await implemented({ '/v1': 'drop' });
    await assertRefuses({ '/v1': 'dropOld', '/v2': 'drop' }, /Its code belongs in out.handlers.drop-old\.js/);
  });

  it('lets a new operation take a later number', async () => {
    const { at, assertAccepts } = await implemented({ '/new': 'removeItem' });
    await assertAccepts(BOTH);
    assert.match(read(at(SECOND)), /^\/\/ DELETE \/old/);
  });

  it('can be moved along a chain of names', async () => {
    const { at, assertRefuses, assertAccepts } = await implemented(BOTH, addCode);
    const three = { '/newest': 'RemoveItem', ...BOTH };
    await assertRefuses(three, /remove-item\.js was written.*\n.*remove-item2\.js was written.*\n.*those files/);
    fs.renameSync(at(SECOND), at('out/handlers/remove-item3.js'));
    fs.renameSync(at(FIRST), at(SECOND));
    await assertAccepts(three);
  });

  it('is reported while its operation is gone or renamed, also by a check that passes', async () => {
    const { at, build, assertAccepts } = await implemented({ '/a': 'first', '/b': 'second' });
    const next = { '/a': 'renamed' };
    for (const flags of [[], ['--check']]) {
      const { status, stderr } = await build(next, ...flags);
      assert.match(
        stderr,
        /first\.js .* which is now the operation "renamed" \(DELETE \/a\) in out.handlers.renamed\.js/,
      );
      assert.match(stderr, /second\.js was written for the operation "second" \(DELETE \/b\), which is gone/);
      assert.equal(status, 0);
    }
    fs.renameSync(at('out/handlers/first.js'), at('out/handlers/renamed.js'));
    fs.rmSync(at('out/handlers/second.js'));
    await assertAccepts(next);
  });

  const tagged = (...tags) => shortSpec({ op: { tags } });
  const withEnums = (more) => shortSpec({ schemas: { Pet: { properties: { kind: { enum: ['a', 'b'] } } }, ...more } });
  for (const [each, before, after] of [
    ['model', specWith('pet_kind'), specWith('PetKind', 'pet_kind')],
    ['tag', tagged('pet_kind'), tagged('PetKind', 'pet_kind')],
    ['enum', withEnums(), withEnums({ PetKind: { enum: ['c', 'd'] } })],
  ]) {
    it(`belongs to its ${each} too`, async () => {
      const files = [{ template: 'stub', each, output: '{{fileName}}.txt', overwrite: false }];
      const at = folder({ 'pack/pack.yaml': { files }, 'pack/stub.mustache': '', 'api.json': before });
      const build = () => command(['build', 'api.json', '--pack', 'pack', '--out', 'out'], at());
      await build();
      write(at('out/pet-kind.txt'), 'mine');
      write(at('api.json'), after);
      const { status, stderr } = await build();
      assert.match(stderr, new RegExp(`pet-kind\\.txt was written for the ${each} .* would now serve`));
      assert.equal(status, 1);
    });
  }

  it('has only its public keys in the result of compile()', async () => {
    const pack = folder(stubPack())('pack');
    for (const codegen of [{ pack }, { pack, format: (text) => text }]) {
      assert.deepEqual((await compile(specWith('a'), { codegen })).files, [
        { path: 'a.js', contents: 'model( "a" )' },
        { path: 'stubs/a.js', contents: 'stub( "a" )', overwrite: false },
      ]);
    }
  });
});

describe('a file that a release wrote once', () => {
  it('gets its owner from a build that changes no names', async () => {
    const { at, assertAccepts } = await implemented(BOTH);
    const manifest = read(at(MANIFEST));
    forgetOwners(at);
    await assertAccepts(BOTH);
    assert.equal(read(at(MANIFEST)), manifest);
  });

  it('is not given away on a guess, and the advice leads out', async () => {
    const { at, assertRefuses, assertAccepts } = await implemented(OLD);
    forgetOwners(at);
    await assertRefuses(BOTH, /Nothing says whether .*remove-item\.js was written for .* or for /);
    fs.renameSync(at(FIRST), at('mine.js'));
    await assertAccepts(BOTH);
    fs.renameSync(at('mine.js'), at(SECOND));
    await assertAccepts(BOTH);
  });

  it('stays if its text shows that it is in the right place', async () => {
    const { at, assertAccepts } = await implemented({ '/new': 'removeItem' }, addCode);
    forgetOwners(at);
    await assertAccepts(BOTH);
  });

  it('is found out if the release has already handed it on', async () => {
    const { at, assertRefuses } = await implemented(BOTH, addCode);
    forgetOwners(at);
    fs.copyFileSync(at(SECOND), at(FIRST));
    await assertRefuses(BOTH, MISFIT);
  });

  it('is reported if nothing generates it', async () => {
    const { at, build } = await implemented(OLD);
    forgetOwners(at);
    assert.match((await build({ '/a': 'other' })).stderr, /remove-item\.js was written once, and is no longer part/);
  });
});
