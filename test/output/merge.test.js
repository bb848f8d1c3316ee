import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { hasConflictMarkers, sidesOf } from '../../dist/output/conflicts.js';
import { matches, mergeableFingerprint } from '../../dist/output/fingerprint.js';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, write } from '../support/files.js';
import { gulp } from '../support/processes.js';
import { copyNamedIn, specWith, stubPack } from '../support/stubs.js';

const MANIFEST = 'out/.openapi-compiler.json';

const STOCK_GIT = { GIT_CONFIG_GLOBAL: folder({ config: '' })('config'), GIT_CONFIG_NOSYSTEM: '1' };
const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];

function tryGit(cwd, ...args) {
  // A git hook that runs the tests names its own repository in the environment.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
  const env = { ...Object.fromEntries(inherited), ...STOCK_GIT };
  return spawnSync('git', [...IDENTITY, ...args], { cwd, env, encoding: 'utf8' });
}

function git(cwd, ...args) {
  const { status, stdout, stderr } = tryGit(cwd, ...args);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** A repository whose spec is not under test, and so is never committed. `commit` builds a spec and commits the output. */
async function repository(at, build, base) {
  async function commit(spec) {
    write(at('api.json'), spec);
    const { status, stderr } = await build();
    assert.equal(status, 0, stderr);
    git(at(), 'add', 'out');
    git(at(), 'commit', '--allow-empty', '-m', 'Build');
  }

  /** Returns the files that have conflicts. */
  async function merge(ours, theirs, merged, style = 'merge') {
    git(at(), 'checkout', '-b', 'theirs');
    await commit(theirs);
    git(at(), 'checkout', 'main');
    await commit(ours);
    const { status } = tryGit(at(), '-c', `merge.conflictStyle=${style}`, 'merge', 'theirs');
    write(at('api.json'), merged);
    const conflicts = git(at(), 'diff', '--name-only', '--diff-filter=U').split('\n').filter(Boolean);
    assert.equal(status, conflicts.length ? 1 : 0);
    return conflicts;
  }

  async function assertMergesCleanly(ours, theirs, merged) {
    assert.deepEqual(await merge(ours, theirs, merged), []);
    const { status, stderr } = await build();
    assert.deepEqual([status, stderr, git(at(), 'status', '--porcelain', 'out')], [0, '', '']);
  }

  git(at(), 'init', '--initial-branch=main');
  await commit(base);
  return { commit, merge, assertMergesCleanly };
}

function builder(at, ...target) {
  return (...flags) => command(['build', 'api.json', '--out', 'out', ...target, ...flags], at());
}

/** Each tag has one operation, which returns the model Pet. Each model has the properties that are listed for it. */
function shop(tags, models) {
  const content = { 'application/json': { schema: { $ref: '#/components/schemas/Pet' } } };
  const responses = { 200: { description: 'ok', content } };
  const paths = tags.map((tag) => [`/${tag}`, { get: { operationId: `get_${tag}`, tags: [tag], responses } }]);
  const schemas = Object.entries(models).map(([name, properties]) => [
    name,
    { type: 'object', properties: Object.fromEntries([...properties].map((key) => [key, { type: 'string' }])) },
  ]);
  return {
    openapi: '3.0.3',
    info: { title: 'Shop', version: '1' },
    paths: Object.fromEntries(paths),
    components: { schemas: Object.fromEntries(schemas) },
  };
}

const TAGS = ['apes', 'bees', 'cats', 'yaks', 'zebras'];
const MODELS = { Pet: 'abc', Order: 'abc', User: 'abc' };
const withModels = (changed) => shop(TAGS, { ...MODELS, ...changed });

describe('two branches that change different parts of a spec', () => {
  for (const type of ['fetch', 'zod']) {
    it(`merge in the ${type} pack, if both change one file, and add and remove others`, async () => {
      const at = folder();
      const { assertMergesCleanly } = await repository(at, builder(at, '--type', type), withModels());
      await assertMergesCleanly(
        // The two new names would be neighbours in a sorted list.
        shop(['moles', 'bees', 'cats', 'yaks', 'zebras'], { ...MODELS, Pet: 'abcd', User: 'xabc' }),
        shop(['apes', 'bees', 'cats', 'newts', 'zebras'], { ...MODELS, Order: 'xab', User: 'abcd' }),
        shop(['moles', 'bees', 'cats', 'newts', 'zebras'], { Pet: 'abcd', Order: 'xab', User: 'xabcd' }),
      );
    });
  }

  it('merge in a file that is too long to be listed by line', async () => {
    const many = Object.fromEntries(
      Array.from({ length: 100 }, (_, index) => [`M${index}`, 'abcdefghijklmnopqrstuvw']),
    );
    const at = folder();
    const spec = (changed) => withModels({ ...many, ...changed });
    const { assertMergesCleanly } = await repository(at, builder(at, '--type', 'fetch'), spec());
    const listed = JSON.parse(read(at(MANIFEST))).files['models.ts'];
    assert.ok(listed.length < read(at('out/models.ts')).split('\n').length / 2);
    await assertMergesCleanly(spec({ M50: 'az' }), spec({ M51: 'za' }), spec({ M50: 'az', M51: 'za' }));
  });

  const GULPFILE = `import gulp from 'gulp'; import swagger, { dest } from 'gulp-openapi-compiler';
    export default () => gulp.src('api.json').pipe(swagger({ codegen: { pack: 'pack' } })).pipe(dest('out'));`;

  for (const [how, buildIn] of [
    ['the command line', (at) => builder(at, '--pack', 'pack')],
    ['Prettier', (at) => builder(at, '--pack', 'pack', '--format', 'prettier')],
    ['dest()', (at) => () => gulp([], at())],
  ]) {
    it(`merge short files and files that are written once, with ${how}`, async () => {
      const pack = stubPack();
      pack['pack/pack.yaml'].files.push({ template: 'list', output: 'list.js' });
      pack['pack/list.mustache'] = '{{#models}}\n// {{name}}\n{{/models}}\n';
      const at = project({ ...pack, 'gulpfile.js': GULPFILE });
      const { assertMergesCleanly } = await repository(at, buildIn(at), specWith('a', 'z'));
      await assertMergesCleanly(specWith('a', 'm', 'z'), specWith('a', 'z', 'n'), specWith('a', 'm', 'z', 'n'));
    });
  }

  it('leave files that still count as generated, and edits that still count as edits', async () => {
    const at = folder();
    const build = builder(at, '--type', 'fetch');
    const { merge } = await repository(at, build, withModels());
    const next = shop(['apes', 'bees', 'cats'], { ...MODELS, User: 'z' });
    assert.deepEqual(await merge(withModels({ Pet: 'ab' }), withModels({ Order: 'ab' }), next), []);
    fs.appendFileSync(at('out/operations/yaks.ts'), '// Mine.\n');
    assert.match(
      (await build()).stderr,
      /^warning: out.operations.yaks\.ts is no longer generated, but was edited.*\n$/,
    );
    assert.ok(!fs.existsSync(at('out/operations/zebras.ts')));
  });
});

describe('the manifest in git', () => {
  it('changes by one line for a new field', async () => {
    const at = folder();
    const { commit } = await repository(at, builder(at, '--type', 'fetch'), withModels());
    await commit(withModels({ Order: 'abxc' }));
    assert.equal(git(at(), 'diff', '--numstat', 'HEAD~', '--', MANIFEST), `1\t0\t${MANIFEST}\n`);
  });

  it('lets a fresh clone with a newer spec tell a committed edit from generated files', async () => {
    const origin = folder();
    await repository(origin, builder(origin, '--type', 'fetch'), withModels());
    const edited = read(origin('out/client.ts')).replace('createClient', 'makeClient');
    write(origin('out/client.ts'), edited);
    git(origin(), 'commit', '-am', 'Edit');

    const at = folder();
    git(at(), '-c', 'core.autocrlf=true', 'clone', origin(), '.');
    write(at('api.json'), shop(['apes'], { Pet: 'z' }));
    const { stderr } = await builder(at, '--type', 'fetch')();
    assert.match(stderr, /^warning: out.client\.ts was edited by hand.*\n$/);
    assert.equal(read(copyNamedIn(stderr)).replaceAll('\r', ''), edited);
    assert.deepEqual(fs.readdirSync(at('out/operations')), ['apes.ts']);
  });

  async function conflicted(style) {
    const at = folder();
    const build = builder(at, '--type', 'fetch');
    const { merge } = await repository(at, build, withModels());
    const ours = shop([...TAGS, 'moles'], { ...MODELS, Pet: 'abcx' });
    const theirs = shop([...TAGS, 'newts'], { ...MODELS, Pet: 'abcy', User: 'a' });
    const conflicts = await merge(ours, theirs, withModels({ Pet: 'abcxy' }), style);
    assert.ok(conflicts.includes(MANIFEST) && conflicts.includes('out/models.ts'));
    return { at, build };
  }

  for (const style of ['merge', 'diff3', 'zdiff3']) {
    it(`is recovered from a conflict in the style ${style}, which fails a check`, async () => {
      const { at, build } = await conflicted(style);
      const manifest = read(at(MANIFEST));
      git(at(), 'checkout', '--theirs', 'out/index.ts');
      assert.equal((await build()).stderr, '');

      const fresh = folder({ 'api.json': read(at('api.json')) });
      await builder(fresh, '--type', 'fetch')();
      assert.deepEqual(readTree(at('out')), readTree(fresh('out')));

      write(at(MANIFEST), manifest);
      const { status, stdout } = await build('--check');
      assert.equal(status, 1);
      assert.match(stdout, /^conflicted: out..openapi-compiler\.json\n.*1 out of date/);
    });
  }

  it('takes a file for generated whose conflict was settled by keeping both sides', async () => {
    const { at, build } = await conflicted('merge');
    write(at('out/models.ts'), read(at('out/models.ts')).replace(/^[<=>]{7}.*\n/gm, ''));
    assert.equal((await build()).stderr, '');
  });

  it('protects an edit while it has a conflict', async () => {
    const { at, build } = await conflicted('merge');
    for (const name of ['models.ts', 'operations/newts.ts']) fs.appendFileSync(at(`out/${name}`), '// Mine.\n');
    const { stderr } = await build();
    assert.match(read(copyNamedIn(stderr)), /Mine/);
    assert.match(read(at('out/operations/newts.ts')), /Mine/);
    assert.ok(!fs.existsSync(at('out/operations/moles.ts')));
  });

  it('is recovered from a conflict between two manifests of a release', async () => {
    const old = '01d09d19c2139a46aebfb577780d123d';
    const lines = ['{ "version": 1, "files": {', '<<<<<<< HEAD', `"ours": "${old}",`, '=======', `"theirs": "${old}"`];
    const at = folder({
      ...stubPack(),
      'api.json': specWith(),
      [MANIFEST]: [...lines, '>>>>>>> other', '} }'].join('\r\n'),
      'out/ours': 'old\n',
      'out/theirs': 'old\n',
    });
    assert.equal((await builder(at, '--pack', 'pack')()).stderr, '');
    assert.deepEqual(fs.readdirSync(at('out')), ['.openapi-compiler.json']);
  });
});

describe('conflict markers', () => {
  it('are told from the longer ones inside a base, and from an underlined heading', () => {
    const base = '<<<<<<<<< a\n1\n=========\n2\n>>>>>>>>> b\n';
    const text = `Heading\n=======\n<<<<<<< HEAD\nours\n||||||| base\n${base}=======\ntheirs\n>>>>>>> other\nend`;
    assert.deepEqual(sidesOf(text), ['Heading\n=======\nours\nend', 'Heading\n=======\ntheirs\nend']);
    assert.deepEqual([hasConflictMarkers(text), hasConflictMarkers('"<<<<<<< a": 1')], [true, false]);
  });
});

describe('a fingerprint', () => {
  const linesOf = (total) => Array.from({ length: total }, (_, index) => `${index % 40 ? '  ' : ''}line ${index}\n`);
  const bytesOf = (lines) => Buffer.from(lines.join(''));

  for (const total of [100, 2100]) {
    it(`notices a changed, a missing and a moved line among ${total}`, () => {
      const lines = linesOf(total);
      const fingerprint = mergeableFingerprint(bytesOf(lines));
      assert.ok(matches(bytesOf(lines), fingerprint));
      for (let index = total - 90; index < total; index++) {
        const changed = lines.with(index, lines[index].trimEnd());
        const moved = lines.toSpliced(index - 1, 2, lines[index], lines[index - 1]);
        for (const edited of [changed, moved, lines.toSpliced(index, 1)])
          assert.ok(!matches(bytesOf(edited), fingerprint), `line ${index}`);
      }
    });
  }

  it('keeps its unit when a file crosses the limit', () => {
    const short = bytesOf(linesOf(1999));
    const long = bytesOf(linesOf(2001));
    assert.deepEqual([mergeableFingerprint(short).by, mergeableFingerprint(long).by], ['line', 'block']);
    assert.equal(mergeableFingerprint(long, mergeableFingerprint(short)).by, 'line');
    assert.equal(mergeableFingerprint(short, mergeableFingerprint(long)).by, 'block');
  });
});
