import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { watch } from 'gulp-openapi-compiler';
import { runs } from '../support/effort.js';
import { folder, project, read, ROOT, write } from '../support/files.js';
import { CLI, GULP, node, start, until } from '../support/processes.js';
import { serveDocuments } from '../support/server.js';
import { shortSpec } from '../support/specs.js';

const specOf = (...names) =>
  shortSpec({ schemas: Object.fromEntries(names.map((name) => [name, { $ref: `models/${name}.yaml` }])) });
const FILES = {
  'api.json': specOf('a', 'b'),
  'models/a.yaml': 'title: A',
  'models/b.yaml': 'title: B',
  'pack/pack.yaml': 'files: [{template: m, each: model, output: "{{name}}.txt"}]',
  'pack/m.mustache': '{{title}}',
};

describe('watch()', () => {
  let stream, log, at;

  function begin(files = FILES, input = 'api.json', options = {}) {
    at = folder(files);
    const own = (log = []);
    let lastFailure;
    const place = (one) => (one.includes('://') ? one : one.replace(/^!?/, (not) => `${not}${at()}/`));
    stream = watch(Array.isArray(input) ? input.map(place) : place(input), {
      codegen: { pack: at('pack') },
      onWarning() {},
      ...options,
    })
      .on('data', (file) => own.push(`${file.relative}=${file.contents}`))
      .on('unlink', (name) => own.push(`-${name}`))
      .on('failure', ({ diagnostics }) => {
        const event = `!${diagnostics.find(({ severity }) => severity === 'error').code}`;
        // One mistake may be seen by several builds, since a save can cause several events.
        if (event !== lastFailure) own.push((lastFailure = event));
      })
      .on('build', () => (lastFailure = undefined));
  }

  /** Waits until exactly this has happened since the last call. */
  async function expect(...events) {
    await until(() => log.length >= events.length);
    assert.deepEqual(log.splice(0), events);
  }

  /** As editors save: a new file that is renamed over the old one. */
  function save(name, contents) {
    write(at('saving.tmp'), contents);
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.renameSync(at('saving.tmp'), at(name));
  }

  afterEach(() => stream.close());

  it('emits only what changed, and follows the set of referenced files', async () => {
    begin();
    await expect('a.txt=A', 'b.txt=B');
    for (const title of ['A2', 'A3']) {
      save('models/a.yaml', `title: ${title}`);
      await expect(`a.txt=${title}`);
    }
    save('api.json', specOf('a', 'new/c'));
    await expect('!unresolved-reference');
    save('models/new/c.yaml', 'title: C');
    await expect('-b.txt', 'new/c.txt=C');
  });

  it('survives a broken first run, a broken save and a deleted file', async () => {
    begin({ ...FILES, 'api.json': '{"openapi' });
    await expect('!syntax');
    save('api.json', specOf('a'));
    await expect('a.txt=A');
    save('models/a.yaml', 'type: text');
    await expect('!invalid-value');
    fs.rmSync(at('models'), { recursive: true });
    await expect('!unresolved-reference');
    save('models/a.yaml', 'title: back');
    await expect('a.txt=back');
  });

  it('follows templates, new partials, the module and what the module imports', async () => {
    begin({ ...FILES, 'api.json': specOf('a') });
    await expect('a.txt=A');
    save('pack/m.mustache', '{{> inner}}');
    await expect('!unknown-partial');
    save('pack/inner.mustache', 'plain');
    await expect('a.txt=plain');
    save('pack/word.mjs', "export default 'one';");
    save('pack/pack.mjs', "import word from './word.mjs'; export const helpers = { say: () => word };");
    save('pack/inner.mustache', '{{#say}}{{/say}}');
    await expect('a.txt=one');
    save('pack/word.mjs', "export default 'two';");
    await expect('a.txt=two');
    save('pack/pack.mjs', 'export const = ;');
    await expect('!invalid-pack');
    save('pack/pack.mjs', "export const helpers = { say: () => 'three' };");
    await expect('a.txt=three');
  });

  for (const [module, imported, before, after] of [
    ['pack.mjs', 'mjs', "export { default } from './word.mjs';", 'export default'],
    ['pack.cjs', 'cjs', "module.exports = require('./word');", 'module.exports ='],
  ]) {
    it(`follows and reloads what a ${module} imports from outside the pack`, async () => {
      const word = imported === 'mjs' ? 'lib/word.mjs' : 'lib/word.js';
      begin({
        ...FILES,
        'api.json': specOf('a'),
        'pack/m.mustache': '{{#say}}{{/say}}',
        [`pack/${module}`]:
          imported === 'mjs'
            ? "import word from '../lib/index.mjs'; export const helpers = { say: () => word };"
            : "const word = require('../lib/index.cjs'); exports.helpers = { say: () => word };",
        [`lib/index.${imported}`]: before,
        [word]: `${after} 'one';`,
      });
      await expect('a.txt=one');
      save(word, `${after} 'two';`);
      await expect('a.txt=two');
      fs.rmSync(at(word));
      await expect('!invalid-pack');
      save(word, `${after} 'three';`);
      await expect('a.txt=three');
    });
  }

  it('takes several inputs and globs, and follows the files that match', async () => {
    const files = { ...FILES, 'specs/one.json': shortSpec({ schemas: { x: { title: 'X' } } }) };
    begin(files, ['api.json', 'specs/**/*.json', '!**/draft.json'], { filename: (file) => file.relative.slice(0, -5) });
    await until(() => log.length === 3);
    assert.deepEqual(log.splice(0).sort(), ['api/a.txt=A', 'api/b.txt=B', 'one/x.txt=X']);
    save('specs/draft.json', '{');
    save('specs/new/two.json', shortSpec({ schemas: { y: { title: 'Y' } } }));
    await expect('new/two/y.txt=Y');
    fs.rmSync(at('specs/one.json'));
    await until(() => log.includes('-one/x.txt'));
  });

  it('refuses two specs that write one path', async () => {
    begin({ ...FILES, 'api.json': specOf('a') }, '*.json');
    await expect('a.txt=A');
    save('other.json', specOf('a'));
    await expect('!output-collision');
  });

  it('takes a file whose name looks like a glob for that file', async () => {
    begin({ ...FILES, '{a,b}.json': specOf('a') }, '{a,b}.json');
    await expect('a.txt=A');
  });

  it('never asks for a file that is written once to be removed', async () => {
    begin({ ...FILES, 'pack/pack.yaml': FILES['pack/pack.yaml'].replace('each', 'overwrite: false, each') });
    await expect('a.txt=A', 'b.txt=B');
    save('api.json', specOf('a'));
    const [build] = await once(stream, 'build');
    assert.deepEqual([build, log], [{ input: at('api.json'), changed: [], removed: [], recovered: false }, []]);
  });

  it('lets the last of a burst of saves win', async () => {
    begin();
    await expect('a.txt=A', 'b.txt=B');
    for (let number = 100; number <= 160; number++) {
      write(at('models/a.yaml'), `title: n${number}`);
      await new Promise((resolve) => setTimeout(resolve, number % 20 ? 1 : 26));
    }
    await until(() => log.at(-1) === 'a.txt=n160');
    write(at('models/b.yaml'), 'title: end');
    await until(() => log.at(-1) === 'b.txt=end');
    assert.equal(log.at(-2), 'a.txt=n160');
  });

  it('does not parse an unchanged file again', async () => {
    const parsed = [];
    const spy = {
      canParse: '.yaml',
      parse: ({ url, data }) => (parsed.push(path.basename(url)), { title: String(data).slice(7) }),
    };
    begin(FILES, 'api.json', { parser: { parse: { spy } } });
    await expect('a.txt=A', 'b.txt=B');
    save('models/b.yaml', 'title: B2');
    await expect('b.txt=B2');
    assert.deepEqual(parsed, ['a.yaml', 'b.yaml', 'b.yaml']);
  });

  describe('after an edit to a template', () => {
    // `visit` tells the view of one build from that of another.
    const module = `let visits = 0; export const fields = { root: { visit: () => ++visits } };`;
    const files = { ...FILES, 'pack/pack.mjs': module, 'pack/m.mustache': '{{title}}{{visit}}' };

    it('keeps the view, also past a broken template, until the spec or the pack.yaml changes', async () => {
      begin({ ...files, 'api.json': specOf('a') });
      await expect('a.txt=A1');
      save('pack/m.mustache', '{{title}} {{visit}}');
      await expect('a.txt=A 1');
      save('pack/m.mustache', '{{#title}}');
      await expect('!template-syntax');
      save('pack/m.mustache', '{{title}}-{{visit}}');
      await expect('a.txt=A-1');
      save('models/a.yaml', 'title: Z');
      await expect('a.txt=Z-2');
      save('pack/pack.yaml', `${FILES['pack/pack.yaml']}\nreserved: [A]`);
      await expect('a.txt=Z-3');
    });

    it('sees a change to the spec that comes with it', async () => {
      begin();
      await expect('a.txt=A', 'b.txt=B');
      save('pack/m.mustache', '{{title}}!');
      save('models/b.yaml', 'title: B2');
      await until(() => log.includes('b.txt=B2!'));
    });

    it('sees a change to the module that comes with it', async () => {
      begin({ ...files, 'api.json': specOf('a') });
      await expect('a.txt=A1');
      save('pack/pack.mjs', module.replace('= 0', '= 70'));
      save('pack/m.mustache', '{{visit}}!');
      await until(() => /^a.txt=7\d!$/.test(log.at(-1)));
    });

    it('reads the spec again if the template is a part of it', async () => {
      const spec = shortSpec({ schemas: { a: { description: { $ref: 'pack/note.mustache' } } } });
      begin({ ...FILES, 'api.json': spec, 'pack/m.mustache': '{{description}}', 'pack/note.mustache': 'old' });
      await expect('a.txt=old');
      save('pack/note.mustache', 'new');
      await expect('a.txt=new');
    });

    it('renders a snippet again that includes it', async () => {
      begin({
        'api.json': shortSpec({ schemas: { a: { type: 'string' } } }),
        'pack/pack.yaml': `${FILES['pack/pack.yaml']}\ntypes: { string: '{{> text}}' }`,
        'pack/m.mustache': '{{underlyingType}}',
        'pack/text.mustache': 'str',
      });
      await expect('a.txt=str');
      save('pack/text.mustache', 'String');
      await expect('a.txt=String');
    });

    it('finds a misspelt name inside what the module gives', async () => {
      const own = `export const fields = { root: { all: ({ models }) => models } };`;
      begin({ ...FILES, 'pack/pack.mjs': own, 'pack/m.mustache': '{{#all}}{{title}}{{/all}}' });
      await expect('a.txt=AB', 'b.txt=AB');
      save('pack/m.mustache', '{{#all}}{{titel}}{{/all}}');
      await expect('!unknown-variable');
    });
  });

  it('polls a URL, through a time when the server fails', async () => {
    const documents = { '/api': specOf('a'), '/models/a.yaml': 'title: A' };
    begin(FILES, `${(await serveDocuments(documents)).url}/api`, { interval: 20 });
    await expect('a.txt=A');
    delete documents['/api'];
    await expect('!unreadable');
    Object.assign(documents, { '/api': specOf('a'), '/models/a.yaml': 'title: A2' });
    await expect('a.txt=A2');
  });

  it('ends on close()', async () => {
    begin();
    await expect('a.txt=A', 'b.txt=B');
    stream.close();
    await once(stream, 'end');
    assert.ok(stream.readableEnded);
  });
});

describe('watching in a process of its own', () => {
  const rebuilds = runs(100, 500);
  it(`keeps memory flat over ${rebuilds} rebuilds, and lets the process end after close()`, async () => {
    const warmUp = rebuilds / 5;
    const fileSize = 10_000_000 / rebuilds;
    const script = `import fs from 'node:fs'; import { once } from 'node:events'; import { watch } from 'gulp-openapi-compiler';
      const stream = watch('api.json', { codegen: { pack: 'pack' } }).resume();
      const heap = [];
      for (let n = 0; n <= ${rebuilds}; n++) {
        await once(stream, 'build');
        if (n === ${warmUp} || n === ${rebuilds}) heap.push((gc(), process.memoryUsage().heapUsed));
        const padding = 'x'.repeat(${fileSize}) + n;
        if (n % 2) fs.writeFileSync('models/a.yaml', 'title: ' + padding);
        else fs.writeFileSync('pack/m.mustache', '{{title}}{{!' + padding + '}}');
      }
      stream.close();
      console.log(heap[1] - heap[0]);`;
    const { status, stdout } = await node(['--expose-gc', 'run.js'], project({ ...FILES, 'run.js': script })());
    assert.equal(status, 0);
    // Keeping each edition of either file would add 4 MB.
    assert.ok(Number(stdout) < 2e6, `grew by ${stdout}`);
  }).timeout(120_000);

  it('works as build --watch, until Ctrl-C', async () => {
    const at = folder(FILES);
    const run = start([CLI, 'build', 'api.json', '--pack', 'pack', '--out', 'out', '--watch'], at());
    await until(() => read(at('out/b.txt')) === 'B');
    write(at('api.json'), '{');
    await until(() => run.stderr.includes('nothing was written'));
    assert.equal(read(at('out/b.txt')), 'B');
    write(at('api.json'), specOf('a'));
    await until(() => !fs.existsSync(at('out/b.txt')));
    run.child.kill('SIGINT');
    assert.equal((await run.ended).status, 0);
  });

  it('works with plain gulp.watch, which sees edited templates', async () => {
    const gulpfile = `import gulp from 'gulp'; import swagger from 'gulp-openapi-compiler';
      const build = () => gulp.src('api.json').pipe(swagger('a.txt', { codegen: { template: 't.mustache' } })).pipe(gulp.dest('out'));
      export default () => gulp.watch('*.mustache', { ignoreInitial: false }, build);`;
    const at = project({ 'gulpfile.js': gulpfile, 'api.json': shortSpec(), 't.mustache': 'one' });
    start([GULP], at());
    await until(() => read(at('out/a.txt')) === 'one');
    write(at('t.mustache'), 'two');
    await until(() => read(at('out/a.txt')) === 'two');
  });

  it("works as the example's gulp watch", async () => {
    const at = project();
    fs.cpSync(path.join(ROOT, 'example'), at(), { recursive: true, filter: (file) => path.basename(file) !== 'build' });
    const run = start([GULP, 'watch'], at());
    await until(() => read(at('build/api.js')).includes('"autumn"'));
    write(at('api/models/season.yaml'), 'type: strng');
    await until(() => run.stderr.includes('season.yaml:1:7 error'));
    write(at('api/models/season.yaml'), 'enum: [monsoon]');
    await until(
      () => read(at('build/api.js')).includes('"monsoon"') && read(at('build/schema.json')).includes('"monsoon"'),
    );
  });
});
