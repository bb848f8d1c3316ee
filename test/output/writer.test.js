import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { planOutput } from '../../dist/output/plan.js';
import { writeOutput } from '../../dist/output/writer.js';
import { folder, read, readTree, write } from '../support/files.js';

const MANIFEST = '.openapi-compiler.json';

// Windows has no such modes, and allows links to files only in developer mode.
const itOnPosix = process.platform === 'win32' ? it.skip : it;

/** A folder `out` that a first run has written. `update` is a further run, and returns its warnings. */
function written(first) {
  const at = folder();
  function update(files, inputs = []) {
    const warnings = [];
    const warn = (message) => warnings.push(message);
    const planned = Object.entries(files).map(([path, contents]) => ({ path, contents }));
    writeOutput(planOutput(at('out'), planned, inputs, warn), warn);
    return warnings;
  }
  assert.deepEqual(update(first), []);
  return { at, update };
}

/** Folders too, so that an empty one or the staging folder shows. */
const entriesOf = (root) =>
  fs
    .readdirSync(root, { recursive: true })
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();

const modeOf = (file) => fs.statSync(file).mode & 0o777;

/** Runs `work` while a function of `fs` fails for some arguments, as a full or broken disk cannot be had on demand. */
function whileFailing(name, isRefused, work) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (isRefused(...args)) throw Object.assign(new Error(`EIO: i/o error, call '${args[0]}'`), { code: 'EIO' });
    return real(...args);
  };
  try {
    work();
  } finally {
    fs[name] = real;
  }
}

describe('the writer', () => {
  itOnPosix('keeps the mode of a file that it replaces', () => {
    const { at, update } = written({ 'run.sh': 'old', secret: 'old' });
    fs.chmodSync(at('out/run.sh'), 0o755);
    fs.chmodSync(at('out/secret'), 0o400);
    update({ 'run.sh': 'new', secret: 'new' });
    assert.deepEqual([read(at('out/run.sh')), modeOf(at('out/run.sh'))], ['new', 0o755]);
    assert.deepEqual([read(at('out/secret')), modeOf(at('out/secret'))], ['new', 0o400]);
  });

  it('does not touch a folder that is up to date', () => {
    const { at, update } = written({ a: 'a' });
    fs.utimesSync(at('out'), 1000, 1000);
    update({ a: 'a' });
    assert.equal(fs.statSync(at('out')).mtimeMs, 1_000_000);
  });

  it('removes the folders that it empties, and no others', () => {
    const { at, update } = written({ 'a/b/c/gone': '', 'd/e/gone': '' });
    write(at('out/d/mine'), '');
    fs.mkdirSync(at('out/empty'));
    update({});
    assert.deepEqual(entriesOf(at('out')), [MANIFEST, 'd', 'd/mine', 'empty']);
  });

  it('turns a file into a folder, and back', () => {
    const { at, update } = written({ a: 'file' });
    update({ 'a/b/c': 'inner' });
    assert.equal(read(at('out/a/b/c')), 'inner');
    update({ a: 'again' });
    assert.equal(read(at('out/a')), 'again');
  });

  for (const [blocked, cause] of [
    ['folder', 'a folder is in its place'],
    ['file/a', 'a file is in the place of one of its folders'],
    ['file/a/b', 'a file is in the place of one of its folders'],
  ]) {
    it(`puts back what it replaced, removed and added if it cannot write ${blocked}`, () => {
      const { at, update } = written({ replaced: 'old', 'deep/er/stale': 'old', turned: 'old' });
      write(at('out/folder/mine'), 'mine');
      write(at('out/file'), 'mine');
      const state = () => [readTree(at('out')), entriesOf(at('out'))];
      const before = state();
      assert.throws(
        () => update({ replaced: 'new', 'add/ed/a': 'new', 'turned/a': 'new', [blocked]: 'new' }),
        new RegExp(`Cannot write .*${blocked.replaceAll('/', '.')}: ${cause}\\. The earlier output is unchanged\\.$`),
      );
      assert.deepEqual(state(), before);
    });
  }

  it('keeps what it could not put back, says where, and puts back the rest', () => {
    const { at, update } = written({ a: 'old a', b: 'old b', c: 'old c' });
    const isRefused = (from, to) => to === at('out/c') || read(from) === 'old b';
    whileFailing('renameSync', isRefused, () =>
      assert.throws(
        () => update({ a: 'new', b: 'new', c: 'new' }),
        ({ message }) => {
          const [, kept] = /c: EIO: i\/o error\. Earlier files that could not be put back are in (.*)\.$/.exec(message);
          return Object.values(readTree(kept)).includes('old b');
        },
      ),
    );
    assert.deepEqual([read(at('out/a')), read(at('out/c'))], ['old a', 'old c']);
  });

  it('does not try a rename again unless the file is held open', () => {
    const { update } = written({ a: 'old' });
    let tries = 0;
    whileFailing(
      'renameSync',
      () => ++tries,
      () => assert.throws(() => update({ a: 'new' }), /EIO/),
    );
    assert.equal(tries, 1);
  });

  it('names five edited files, counts the others, and copies all', () => {
    const names = [...'abcdefg'].map((name) => `in/${name}`);
    const each = (contents) => Object.fromEntries(names.map((name) => [name, contents]));
    const { at, update } = written(each('old'));
    for (const name of names) write(at(`out/${name}`), 'mine');
    const warnings = update(each('new'));
    assert.equal(warnings.length, 6);
    const [, copies] = /^The same goes for 2 more files\. All copies are in (.*)/.exec(warnings[5]);
    assert.deepEqual(readTree(copies), each('mine'));
    if (process.platform !== 'win32') assert.equal(modeOf(path.dirname(copies)), 0o700);
  });
});

describe('the plan for a folder', () => {
  for (const [relative, message] of [
    ['../a', /is not allowed in/],
    [MANIFEST, /is not allowed in/],
    ['nul.txt', /Windows/],
  ])
    it(`refuses ${relative}`, () => assert.throws(() => written({ [relative]: '' }), message));

  it('takes other line ends for no edit', () => {
    const { at, update } = written({ same: 'a\n', changed: 'a\n', stale: 'a\n' });
    for (const name of ['same', 'changed', 'stale']) write(at(`out/${name}`), 'a\r\n');
    assert.deepEqual(update({ same: 'a\n', changed: 'b\n' }), []);
    assert.deepEqual(entriesOf(at('out')), [MANIFEST, 'changed', 'same']);
    assert.deepEqual([read(at('out/same')), read(at('out/changed'))], ['a\r\n', 'b\n']);
  });

  it('leaves a manifest as a formatter has laid it out', () => {
    const { at, update } = written({ 'a b': '' });
    const compact = JSON.stringify(JSON.parse(read(at(`out/${MANIFEST}`))));
    write(at(`out/${MANIFEST}`), compact);
    update({ 'a b': '' });
    assert.equal(read(at(`out/${MANIFEST}`)), compact);
    update({ ab: '' });
    assert.deepEqual(Object.keys(JSON.parse(read(at(`out/${MANIFEST}`))).files), ['ab']);
  });

  it('does not remove an earlier output that is now an input', () => {
    const { at, update } = written({ 'api.json': '{}' });
    update({}, [at('out/api.json')]);
    assert.equal(read(at('out/api.json')), '{}');
  });

  it('removes nothing outside the folder, and nothing wanted, on the word of a manifest', () => {
    const { at, update } = written({ a: 'same' });
    write(at('beside/b'), 'same');
    fs.symlinkSync(at('beside'), at('out/link'), 'junction');
    const { a } = JSON.parse(read(at(`out/${MANIFEST}`))).files;
    write(at(`out/${MANIFEST}`), { version: 1, files: { '../beside/b': a, 'link/b': a, './a': a, 'a\0': a } });
    assert.deepEqual(update({ a: 'same' }), []);
    assert.deepEqual([read(at('beside/b')), read(at('out/a'))], ['same', 'same']);
  });
});
