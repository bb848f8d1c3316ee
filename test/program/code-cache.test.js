import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folder, readTree, ROOT, write } from '../support/files.js';
import { CLI, node } from '../support/processes.js';
import { specWith, stubPack } from '../support/stubs.js';

// Output is the same with and without a cache, so V8 is asked what it made of the one that it got.
const OBSERVER = `const fs = require('fs'), vm = require('vm');
  vm.Script = class extends vm.Script {
    constructor(code, options) {
      super(code, options);
      const verdict = !options?.cachedData ? 'none' : this.cachedDataRejected ? 'rejected' : 'used';
      if (options?.filename?.endsWith('program.cjs')) fs.writeFileSync('verdict', verdict);
    }
  };`;

const UNSET = { XDG_CACHE_HOME: '', LOCALAPPDATA: '', HOME: undefined, NODE_DISABLE_COMPILE_CACHE: undefined };

/** Builds a small pack in a folder of its own. Coverage, which turns the cache off, is not measured for it. */
async function build(env, spec = specWith('a', 'b')) {
  const at = folder({ ...stubPack(), 'api.json': spec, 'observer.cjs': OBSERVER });
  const args = ['--require', './observer.cjs', CLI, 'build', 'api.json', '--pack', 'pack', '--out', 'out'];
  const { status, stderr } = await node(args, at(), { ...UNSET, NODE_V8_COVERAGE: '', ...env });
  assert.deepEqual([status, stderr], [0, '']);
  assert.deepEqual(fs.readdirSync(at()).sort(), ['api.json', 'observer.cjs', 'out', 'pack', 'verdict']);
  return { verdict: fs.readFileSync(at('verdict'), 'utf8'), output: readTree(at('out')) };
}

describe('the code cache', () => {
  let first, name, bytes;

  const cachesIn = (home) => fs.readdirSync(path.join(home, 'openapi-compiler'));
  const homeWith = (contents) => {
    const at = folder({ [`openapi-compiler/${name}`]: contents });
    fs.chmodSync(at('openapi-compiler'), 0o700);
    fs.chmodSync(at(`openapi-compiler/${name}`), 0o600);
    return at();
  };
  const assertBuilds = async (env, verdict) => assert.deepEqual(await build(env), { verdict, output: first.output });

  before(async () => {
    const home = folder()();
    first = await build({ XDG_CACHE_HOME: home });
    assert.equal(first.verdict, 'none');
    assert.equal(first.output['a.js'], 'model( "a" )');
    name = cachesIn(home).find((one) => one.startsWith('program-'));
    bytes = fs.readFileSync(path.join(home, 'openapi-compiler', name));
  });

  it('is used by a second run, which gives the same output and does not write it again', async () => {
    const home = homeWith(bytes);
    const file = path.join(home, 'openapi-compiler', name);
    fs.utimesSync(file, 1000, 1000);
    await assertBuilds({ XDG_CACHE_HOME: home }, 'used');
    assert.equal(fs.statSync(file).mtimeMs, 1_000_000);
  });

  it('stays valid after a large build, which changes the flags of V8', async () => {
    const large = { ...specWith('a', 'b'), 'x-padding': 'x'.repeat(600_000) };
    const env = { XDG_CACHE_HOME: folder()() };
    assert.equal((await build(env, large)).verdict, 'none');
    assert.equal((await build(env, large)).verdict, 'used');
  });

  for (const [flaw, spoil] of Object.entries({
    truncated: () => bytes.subarray(0, bytes.length >> 1),
    damaged: () => Buffer.from(bytes).fill(0xff, 5000, 5100),
    empty: () => '',
  })) {
    it(`is kept from V8 if it is ${flaw}, and replaced`, async () => {
      const env = { XDG_CACHE_HOME: homeWith(spoil()) };
      await assertBuilds(env, 'none');
      await assertBuilds(env, 'used');
    });
  }

  // Only root can give a file away, and Windows has no such modes.
  const asRoot = process.getuid?.() === 0 ? it : it.skip;
  const withModes = process.getuid ? it : it.skip;
  for (const [flaw, test, expose] of [
    ['its group may write', withModes, (file) => fs.chmodSync(file, 0o770)],
    ['anyone may write', withModes, (file) => fs.chmodSync(file, 0o707)],
    ['another user owns', asRoot, (file) => fs.chownSync(file, 4321, 4321)],
  ]) {
    test(`is replaced if ${flaw} the file`, async () => {
      const env = { XDG_CACHE_HOME: homeWith(bytes) };
      expose(path.join(env.XDG_CACHE_HOME, 'openapi-compiler', name));
      await assertBuilds(env, 'none');
      await assertBuilds(env, 'used');
    });

    test(`is neither read nor written if ${flaw} the folder`, async () => {
      const home = homeWith(bytes);
      expose(path.join(home, 'openapi-compiler'));
      await assertBuilds({ XDG_CACHE_HOME: home }, 'none');
      assert.deepEqual(cachesIn(home), [name]);
    });
  }

  withModes('is used under a umask that lets others write', async () => {
    const env = { XDG_CACHE_HOME: folder()() };
    const umask = process.umask(0);
    try {
      await assertBuilds(env, 'none');
    } finally {
      process.umask(umask);
    }
    await assertBuilds(env, 'used');
  });

  it('is not made by the library', async () => {
    const at = folder({ 'api.json': specWith('a') });
    const script = `require('gulp-openapi-compiler').compile(process.argv[1], { codegen: { type: 'fetch' } })
      .then(({ files }) => console.log(files.length > 0))`;
    const env = { ...UNSET, NODE_V8_COVERAGE: '', XDG_CACHE_HOME: at() };
    assert.equal((await node(['-e', script, at('api.json')], ROOT, env)).stdout, 'true\n');
    assert.deepEqual(fs.readdirSync(at()), ['api.json']);
  });

  it('is done without if a file is in the place of its folder', () =>
    assertBuilds({ XDG_CACHE_HOME: folder({ 'openapi-compiler': '' })() }, 'none'));

  // Modes bind neither root nor Windows.
  (process.getuid?.() ? it : it.skip)('is done without if its folder is read-only', async () => {
    const home = folder()();
    fs.mkdirSync(path.join(home, 'openapi-compiler'), { mode: 0o500 });
    await assertBuilds({ XDG_CACHE_HOME: home }, 'none');
    assert.deepEqual(cachesIn(home), []);
  });

  it('is done without if there is no home', () => assertBuilds({}, 'none'));

  it('is not put into the project by a relative path', () => assertBuilds({ XDG_CACHE_HOME: 'cache' }, 'none'));

  it('is neither read nor written under NODE_DISABLE_COMPILE_CACHE', async () => {
    const home = homeWith(bytes);
    await assertBuilds({ XDG_CACHE_HOME: home, NODE_DISABLE_COMPILE_CACHE: '1' }, 'none');
    assert.deepEqual(cachesIn(home), [name]);
  });

  it('lies in a private folder under HOME by default', async () => {
    const at = folder();
    await assertBuilds({ HOME: at() }, 'none');
    assert.ok(cachesIn(at('.cache')).includes(name));
    if (process.platform !== 'win32') assert.equal(fs.statSync(at('.cache/openapi-compiler')).mode & 0o777, 0o700);
  });

  it('keeps the newest 40 of its files, and all that are not its own', async () => {
    const at = folder();
    fs.mkdirSync(at('openapi-compiler'), { mode: 0o700 });
    const oldestFirst = ['notes.txt', 'unfinished.cache.123', ...Array.from({ length: 45 }, (_, n) => `${n}.cache`)];
    for (const [index, old] of oldestFirst.entries()) {
      write(at(`openapi-compiler/${old}`), '');
      fs.utimesSync(at(`openapi-compiler/${old}`), 1000 + index, 1000 + index);
    }
    await assertBuilds({ XDG_CACHE_HOME: at() }, 'none');
    const left = cachesIn(at());
    const fresh = left.filter((one) => !oldestFirst.includes(one));
    assert.ok(fresh.includes(name));
    assert.deepEqual(left.sort(), ['notes.txt', ...fresh, ...oldestFirst.slice(fresh.length - 40)].sort());
  });
});
