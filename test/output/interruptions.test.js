// Signals, kills and races, with real processes. A preloaded script picks the moment, so nothing here depends on timing.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { command } from '../support/commands.js';
import { project, read, readTree, write } from '../support/files.js';
import { CLI, cli, GULP, gulp, node, start, until } from '../support/processes.js';
import { copyNamedIn, specWith } from '../support/stubs.js';

const describeOnPosix = process.platform === 'win32' ? describe.skip : describe;
const itOnLinux = process.platform === 'linux' ? it : it.skip;

/** Before the rename with the number MOMENT, it sends SIGNAL to its own process, or else waits for the file `go`. */
const PRELOAD = `const fs = require('fs'), { renameSync } = fs;
  let renames = 0;
  fs.renameSync = (from, to) => {
    if (to.startsWith(require('path').resolve('out')) && ++renames === Number(process.env.MOMENT)) {
      if (process.env.SIGNAL) process.kill(process.pid, process.env.SIGNAL);
      else fs.writeFileSync('paused', '');
      while (!process.env.SIGNAL && !fs.existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
    renameSync(from, to);
  };`;

const GULPFILE = `import gulp from 'gulp'; import swagger, { dest, watch } from 'gulp-openapi-compiler';
  import fs from 'node:fs';
  const optionsFor = (word) => ({ codegen: { pack: 'pack', mustache: { word } } });
  const build = (word, spec = word + '.json') => gulp.src(spec).pipe(swagger(optionsFor(word))).pipe(dest('out'));
  export const plain = () => build('new');
  export const watching = () => watch('new.json', optionsFor('new')).pipe(dest('out'));
  export const handled = () => {
    process.once('SIGINT', () => console.log('handled with', fs.readdirSync('out').length));
    return build('new');
  };
  const idle = async () => {
    setInterval(() => {}, 1000);
    // A signal that comes in the very turn in which the listener is removed gets lost.
    while (process.listenerCount('SIGINT')) await new Promise(setImmediate);
    console.log('no listener');
  };
  export const later = gulp.series(plain, idle);
  export const both = gulp.parallel(() => build('new', 'new.json'), () => build('third', 'new.json'));`;

const MODELS = { old: [...'abcdx'], new: [...'nabcd'], third: [...'abcdt'] };
const buildOf = (word) => ['build', `${word}.json`, '--pack', 'pack', '--out', 'out', '--var', `word=${word}`];

/** A project in which `old.json` has been built. Every file says which build wrote it. */
async function built() {
  const at = project({
    'pack/pack.yaml': { files: [{ template: 'model', each: 'model', output: '{{fileName}}.txt' }] },
    'pack/model.mustache': '{{word}}',
    'moment.cjs': PRELOAD,
    'gulpfile.js': GULPFILE,
    ...Object.fromEntries(Object.entries(MODELS).map(([word, names]) => [`${word}.json`, specWith(...names)])),
  });
  assert.equal((await command(buildOf('old'), at())).status, 0);
  const startAt = (moment, args, signal = '') =>
    start(['--require', './moment.cjs', ...args], at(), { MOMENT: moment, SIGNAL: signal });

  function assertHolds(word) {
    const names = MODELS[word].map((name) => `${name}.txt`).sort();
    assert.deepEqual(fs.readdirSync(at('out')).sort(), ['.openapi-compiler.json', ...names]);
    assert.deepEqual(Object.values(readTree(at('out'))).slice(1), Array(names.length).fill(word));
  }

  async function assertBuildsQuietly(word) {
    const { status, stderr } = await command(buildOf(word), at());
    assert.deepEqual([status, stderr], [0, '']);
    assertHolds(word);
  }
  return { at, startAt, assertHolds, assertBuildsQuietly };
}

const stagingIn = (at) => fs.readdirSync(at('out')).filter((name) => name.startsWith('.staging-'));

describeOnPosix('a signal while files are moved', () => {
  for (const [name, args, signal] of [
    ['build', [CLI, ...buildOf('new')], 'SIGINT'],
    ['build', [CLI, ...buildOf('new')], 'SIGTERM'],
    ['dest()', [GULP, 'plain'], 'SIGINT'],
    ['dest() after watch()', [GULP, 'watching'], 'SIGTERM'],
  ]) {
    it(`lets ${name} finish, and then ends it by ${signal}`, async () => {
      const { startAt, assertHolds } = await built();
      const running = startAt(4, args, signal);
      await running.ended;
      assert.equal(running.child.signalCode, signal);
      assertHolds('new');
    });
  }

  it('lets --watch finish, and end as usual', async () => {
    const { startAt, assertHolds } = await built();
    assert.equal((await startAt(4, [CLI, ...buildOf('new'), '--watch'], 'SIGINT').ended).status, 0);
    assertHolds('new');
  });

  it("goes to a gulpfile's own handler, once, and ends nothing", async () => {
    const { startAt, assertHolds } = await built();
    const { status, stdout } = await startAt(4, [GULP, 'handled'], 'SIGINT').ended;
    assert.deepEqual([status, stdout.match(/handled with.*/g)], [0, ['handled with 6']]);
    assertHolds('new');
  });

  it('is not held back after dest() has written', async () => {
    const { at } = await built();
    const running = start([GULP, 'later'], at());
    await until(() => running.stdout.includes('no listener'));
    running.child.kill('SIGINT');
    await running.ended;
    assert.equal(running.child.signalCode, 'SIGINT');
  });
});

describeOnPosix('a build that is killed', () => {
  const kill = (startAt, moment, word = 'new') => startAt(moment, [CLI, ...buildOf(word)], 'SIGKILL').ended;

  // The first rename sets the stale file aside, and the seventh moves the manifest.
  for (const [moment, next] of [
    [1, 'old'],
    [4, 'old'],
    [4, 'new'],
    [7, 'third'],
  ]) {
    it(`before rename ${moment} is mended by a build of the ${next} spec`, async () => {
      const { at, startAt, assertBuildsQuietly } = await built();
      await kill(startAt, moment);
      assert.equal(stagingIn(at).length, 1);
      const { status, stdout } = await command([...buildOf(next), '--check'], at());
      assert.deepEqual([status, /^interrupted: out..staging-/m.test(stdout)], [1, true]);
      await assertBuildsQuietly(next);
    });
  }

  it('is mended even if the next is killed too', async () => {
    const { startAt, assertBuildsQuietly } = await built();
    await kill(startAt, 6);
    await kill(startAt, 4, 'third');
    await assertBuildsQuietly('old');
  });

  it('is mended by dest(), which still notices an edit', async () => {
    const { at, startAt, assertHolds } = await built();
    await kill(startAt, 5, 'third');
    write(at('out/a.txt'), 'mine');
    const { stderr } = await gulp(['plain'], at());
    assert.match(stderr, /^warning: out.a\.txt was edited by hand.*\n$/);
    assert.equal(read(copyNamedIn(stderr)), 'mine');
    assertHolds('new');
  });

  itOnLinux('holds no lock through another process that has got its pid', async () => {
    const { at, startAt, assertBuildsQuietly } = await built();
    await kill(startAt, 4);
    const [name] = stagingIn(at);
    fs.renameSync(at(`out/${name}`), at(`out/${name.split('-').with(2, process.pid).join('-')}`));
    await assertBuildsQuietly('third');
  });

  it('on another machine holds the lock only until its folder has been silent for a while', async () => {
    const { at, startAt, assertHolds } = await built();
    await kill(startAt, 4);
    const [name] = stagingIn(at);
    const foreign = at(`out/${name.split('-').with(1, '00000000').join('-')}`);
    fs.renameSync(at(`out/${name}`), foreign);
    const heartbeat = setInterval(() => fs.utimesSync(foreign, new Date(), new Date()), 100);
    const next = start([CLI, ...buildOf('third')], at());
    await until(() => next.stderr.includes('Waiting for another build')).finally(() => clearInterval(heartbeat));
    assert.equal(read(at('out/n.txt')), 'new');
    fs.utimesSync(foreign, 0, 0);
    assert.equal((await next.ended).status, 0);
    assertHolds('third');
  });

  it("leaves no folder for good if it was a release's, and the user's own stays", async () => {
    const { at } = await built();
    write(at('out/.staging-Ab12Cd/new-3'), '');
    write(at('out/.staging-server/notes'), '');
    fs.utimesSync(at('out/.staging-Ab12Cd'), 0, 0);
    await command(buildOf('old'), at());
    assert.deepEqual(stagingIn(at), ['.staging-server']);
  });
});

describe('builds into one folder', () => {
  async function paused() {
    const project = await built();
    const first = project.startAt(4, [CLI, ...buildOf('new')]);
    await until(() => fs.existsSync(project.at('paused')));
    return { ...project, first };
  }

  it('wait for the one that is writing, as a check does', async () => {
    const { at, first, assertHolds } = await paused();
    const second = start([CLI, ...buildOf('third')], at());
    const check = start([CLI, ...buildOf('old'), '--check'], at());
    await until(() => [second, check].every(({ stderr }) => stderr.includes(`(process ${first.child.pid})`)));
    assert.ok(!fs.existsSync(at('out/t.txt')));
    write(at('go'), '');
    const ended = await Promise.all([first.ended, second.ended, check.ended]);
    assert.deepEqual(
      ended.map(({ status }) => status),
      [0, 0, 1],
    );
    assert.doesNotMatch(second.stderr + check.stderr + check.stdout, /edited|interrupted/);
    assertHolds('third');
  });

  it('go on when the one that they wait for dies', async () => {
    const { at, first, assertHolds } = await paused();
    const second = start([CLI, ...buildOf('third'), '--watch'], at());
    await until(() => second.stdout.includes('Watching'));
    await delay(200);
    first.child.kill('SIGKILL');
    await until(() => second.stdout.includes('written'));
    assertHolds('third');
    assert.doesNotMatch(second.stderr, /edited/);
  });

  it("leave one build's files if many start at once", async () => {
    const { at, assertHolds } = await built();
    const ended = await Promise.all(['new', 'third', 'old', 'new', 'third'].map((word) => cli(buildOf(word), at())));
    for (const { status, stderr } of ended) assert.deepEqual([status, stderr], [0, '']);
    assertHolds(read(at('out/a.txt')));
  });

  it('take turns inside one process', async () => {
    const { at } = await built();
    const { status, stderr } = await gulp(['both'], at());
    assert.deepEqual([status, stderr, stagingIn(at)], [0, '', []]);
    assert.equal(new Set(Object.values(readTree(at('out'))).slice(1)).size, 1);
  });
});

describe('a promise that never settles', () => {
  const TARGET = `{ type: 'markdown', format: () => new Promise(() => {}) }`;
  const configOf = (codegen) => `export default { input: 'api.json', out: 'out', codegen: ${codegen} };`;
  const projectWith = (files) => project({ 'api.json': specWith('a'), ...files });

  for (const flags of [[], ['--check']]) {
    it(`from format fails build ${flags}`, async () => {
      const targets = `[{ ...${TARGET}, filename: 'a' }, { ...${TARGET}, filename: 'b' }]`;
      const at = projectWith({ 'openapi-compiler.config.mjs': configOf(targets) });
      const { status, stderr } = await cli(['build', ...flags], at());
      assert.equal(stderr.match(/format-failed: .* failed on \S+: its promise never settled/g).length, 2);
      assert.doesNotMatch(stderr, /did not finish/);
      assert.deepEqual([status, fs.existsSync(at('out'))], [1, false]);
    });
  }

  it('from format fails a gulp task', async () => {
    const at = projectWith({
      'gulpfile.js': `import gulp from 'gulp'; import swagger, { dest } from 'gulp-openapi-compiler';
        export default () => gulp.src('api.json').pipe(swagger({ codegen: ${TARGET} })).pipe(dest('out'));`,
    });
    const { status, stderr } = await gulp([], at());
    assert.match(stderr, /its promise never settled/);
    assert.deepEqual([status, fs.existsSync(at('out'))], [1, false]);
  });

  it('from format is given up by --watch, which builds again after the next save', async () => {
    const format = `(text) => (globalThis.calls = (globalThis.calls ?? 0) + 1) > 1 ? text : new Promise(() => {})`;
    const at = projectWith({
      'openapi-compiler.config.mjs': configOf(`{ type: 'markdown', format: ${format} }`),
      'hurry.cjs': 'const real = setInterval; globalThis.setInterval = (work, time) => real(work, time / 500);',
    });
    const running = start(['--require', './hurry.cjs', CLI, 'build', '--watch'], at());
    await until(() => running.stderr.includes('did not settle within 60 seconds'));
    write(at('api.json'), specWith('b'));
    await until(() => running.stdout.includes('written'));
  });

  it('in a config fails any command', async () => {
    const at = projectWith({ 'openapi-compiler.config.mjs': 'await new Promise(() => {}); export default {};' });
    const { status, stderr } = await node([CLI, 'validate'], at());
    assert.deepEqual([status, /did not finish/.test(stderr)], [1, true]);
  });
});
