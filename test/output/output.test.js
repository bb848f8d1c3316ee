import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { command } from '../support/commands.js';
import { folder, read, readTree, write } from '../support/files.js';
import { CLI, cli, node, start, until } from '../support/processes.js';
import { copyNamedIn, specWith, stubPack } from '../support/stubs.js';

const BUILD = ['build', 'api.json', '--pack', 'pack', '--out', 'out'];

async function built(overwrite) {
  const at = folder({ ...stubPack(overwrite), 'api.json': specWith('a', 'b') });
  const build = (...flags) => command([...BUILD, ...flags], at());
  const setOverwrite = (value) => write(at('pack/pack.yaml'), stubPack(value)['pack/pack.yaml']);
  assert.equal((await build()).status, 0);
  return { at, build, setOverwrite };
}

describe('a file with overwrite: false', () => {
  it('is never changed, removed or checked again', async () => {
    const { at, build } = await built();
    write(at('out/stubs/a.js'), 'mine');
    write(at('pack/stub.mustache'), 'new');
    assert.equal((await build('--check')).status, 0);
    write(at('api.json'), specWith('a', 'c'));
    assert.match((await build('--check')).stdout, /^missing: out.c.js\nmissing: out.stubs.c.js\nstale: out.b.js\n1 op/);
    assert.match((await build()).stderr, /^warning: out.stubs.b\.js was written for the model "b", which is gone.*\n$/);
    assert.deepEqual(readTree(at('out/stubs')), { 'a.js': 'mine', 'b.js': 'stub( "b" )', 'c.js': 'new' });
    // The first release removes only what `files` lists, and refuses a later version.
    const { version, files } = JSON.parse(read(at('out/.openapi-compiler.json')));
    assert.deepEqual([version, Object.keys(files)], [1, ['a.js', 'c.js']]);
  });

  it('is written afresh once it is deleted, which a check does not ask for', async () => {
    const { at, build } = await built();
    fs.rmSync(at('out/stubs/a.js'));
    assert.equal((await build('--check')).status, 0);
    assert.match((await build()).stdout, /1 written/);
    assert.equal(read(at('out/stubs/a.js')), 'stub( "a" )');
  });

  it('stays when its entry changes from generated to written once, and back', async () => {
    const { at, build, setOverwrite } = await built(true);
    write(at('out/stubs/a.js'), 'mine');
    const stubs = readTree(at('out/stubs'));
    setOverwrite(false);
    await build();
    write(at('api.json'), specWith('a'));
    setOverwrite(true);
    assert.match((await build()).stderr, /a\.js was written once, so it is kept/);
    assert.equal((await build('--check')).status, 0);
    assert.deepEqual(readTree(at('out/stubs')), stubs);
    fs.rmSync(at('out/stubs'), { recursive: true });
    await build();
    write(at('pack/stub.mustache'), 'generated');
    assert.deepEqual([(await build()).stderr, read(at('out/stubs/a.js'))], ['', 'generated']);
  });

  it('stays under --watch', async () => {
    const { at } = await built();
    write(at('out/stubs/a.js'), 'mine');
    const run = start([CLI, ...BUILD, '--watch'], at());
    await until(() => run.stdout.includes('0 written'));
    write(at('api.json'), specWith('a', 'c'));
    await until(() => run.stdout.includes('1 removed'));
    assert.deepEqual(readTree(at('out/stubs')), { 'a.js': 'mine', 'b.js': 'stub( "b" )', 'c.js': 'stub( "c" )' });
  });
});

describe('a generated file that was edited', () => {
  it('is copied out of the folder before it is overwritten', async () => {
    const { at, build } = await built();
    write(at('out/a.js'), 'mine');
    write(at('pack/model.mustache'), 'new');
    assert.equal((await build('--check')).stderr, '');
    const { stderr } = await build();
    assert.match(stderr, /^warning: out.a\.js was edited by hand[^\n]*\n$/);
    assert.deepEqual([read(copyNamedIn(stderr)), read(at('out/a.js'))], ['mine', 'new']);
    assert.ok(copyNamedIn(stderr).startsWith(process.env.XDG_STATE_HOME));
  });

  it('is copied too if no manifest lists it, and if there is no home to write to', async () => {
    const at = folder({ ...stubPack(), 'api.json': specWith('a'), 'out/a.js': 'mine', 'tmp/.keep': '' });
    const { stderr } = await cli(BUILD, at(), { XDG_STATE_HOME: at('api.json'), TMPDIR: at('tmp') });
    assert.match(stderr, /is not listed as generated/);
    assert.equal(read(copyNamedIn(stderr)), 'mine');
  });

  it('is not overwritten if no copy can be kept', async () => {
    const at = folder({ ...stubPack(), 'api.json': specWith('a'), 'out/a.js': 'mine' });
    const { status } = await cli(BUILD, at(), { XDG_STATE_HOME: at('api.json'), TMPDIR: at('api.json') });
    assert.deepEqual([status, readTree(at('out'))], [1, { 'a.js': 'mine' }]);
  });

  it('keeps the newest 20 sets of copies', async () => {
    const { at, build } = await built();
    const edit = async () => (write(at('out/a.js'), 'mine'), copyNamedIn((await build()).stderr));
    const first = await edit();
    const sets = path.dirname(path.dirname(first));
    for (let day = 1; day <= 25; day++) {
      write(path.join(sets, `day-${day}/a.js`), 'older');
      fs.utimesSync(path.join(sets, `day-${day}`), day * 86_400, day * 86_400);
    }
    const second = await edit();
    assert.deepEqual([fs.readdirSync(sets).length, read(first), read(second)], [20, 'mine', 'mine']);
  });
});

describe('output on Windows', () => {
  const compileTo = (output) => {
    const at = folder({ 'pack.yaml': { files: [{ template: 'm', each: 'model', output }] }, 'm.mustache': '' });
    return compile(specWith('con'), { codegen: { pack: at() } });
  };

  for (const output of ['{{name}}', 'NUL.tar.gz', 'aux/a.ts', 'a/Com1 .ts', 'lpt².c', 'a.', 'a /b', 'a./b'])
    it(`refuses ${output}`, () => assert.rejects(compileTo(output), /invalid-output-path.*Windows/));

  for (const output of ['{{fileName}}.ts', 'console.ts', 'a.con', 'com10', './.a/../b'])
    it(`takes ${output}`, async () => assert.equal((await compileTo(output)).files.length, 1));

  it('refuses such a --filename', async () => {
    const at = folder({ 'api.json': specWith() });
    const { status, stderr } = await command(['build', 'api.json', '--out', 'out', '--filename', 'prn.json'], at());
    assert.deepEqual([status, /Windows reserves/.test(stderr)], [1, true]);
  });

  // Other systems rename an open file without complaint, so the refusals are put in front of the real call.
  async function buildWhileHeld(codes) {
    const { at } = await built();
    write(at('pack/model.mustache'), 'new');
    write(
      at('hold.cjs'),
      `const fs = require('fs'), { renameSync } = fs, codes = ${JSON.stringify(codes)};
      fs.renameSync = (from, to) => {
        if (to.endsWith('b.js') && codes.length) throw Object.assign(new Error('held'), { code: codes.shift() });
        renameSync(from, to);
      };`,
    );
    const { status } = await node(['--require', './hold.cjs', CLI, ...BUILD], at());
    return [status, read(at('out/a.js')), read(at('out/b.js'))];
  }

  it('waits for a file that is briefly held open', async () =>
    assert.deepEqual(await buildWhileHeld(['EPERM', 'EBUSY', 'EACCES']), [0, 'new', 'new']));

  it('gives up on one that stays open, and puts the rest back', async () =>
    assert.deepEqual(await buildWhileHeld(Array(50).fill('EBUSY')), [1, 'model( "a" )', 'model( "b" )']));
});
