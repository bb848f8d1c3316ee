import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dump } from 'js-yaml';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, write } from '../support/files.js';
import { CLI, cli, start, tsc, until } from '../support/processes.js';
import { ref, shortSpec } from '../support/specs.js';

const NAME = 'openapi-compiler.config';
const FILES = { 'api.json': shortSpec(), 'title.mustache': '{{swaggerObject.info.title}}' };

const titleBuild = (out, filename, input = 'api.json') => ({
  input,
  out,
  codegen: { template: 'title.mustache', filename },
});
const retitle = (title) => ({
  overlay: '1.0.0',
  info: { title, version: '1' },
  actions: [{ target: '$.info', update: { title } }],
});
const written = (root) => Object.keys(readTree(root)).filter((name) => !name.endsWith('.openapi-compiler.json'));

/** A config that is code is run by Node itself, so it gets a process of its own. */
const runnerFor = (extension) => (extension.endsWith('js') ? cli : command);

describe('the config file', () => {
  const build = titleBuild('out', 'é.txt');
  const json = JSON.stringify(build, null, 2);
  const texts = {
    js: `module.exports = ${json};`,
    cjs: `module.exports = ${json};`,
    mjs: `export default Promise.resolve(${json});`,
    json,
    yaml: dump(build),
    yml: dump(build),
  };

  for (const [extension, text] of Object.entries(texts)) {
    it(`is read as .${extension}, however it was saved`, async () => {
      const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
      for (const contents of [text, windows, Buffer.from(windows, 'utf16le')]) {
        const at = folder({ ...FILES, [`${NAME}.${extension}`]: contents });
        assert.equal((await runnerFor(extension)(['build'], at())).stderr, '');
        assert.deepEqual(written(at()), ['api.json', `${NAME}.${extension}`, 'out/é.txt', 'title.mustache']);
      }
    });
  }

  it('is TypeScript where Node runs that, and otherwise says so', async () => {
    const at = folder({ ...FILES, [`${NAME}.mts`]: `const config: object = ${json};\nexport default config;` });
    const { status, stderr } = await cli(['build'], at());
    assert.equal(status, process.features.typescript ? 0 : 2);
    if (status) assert.match(stderr, /config\.mts.*does not run TypeScript/);
    else assert.equal(read(at('out/é.txt')), 'Case');
  });

  it('has paths and packages that are relative to itself, unlike those of flags', async () => {
    const at = folder({
      'app/api.json': shortSpec(),
      'app/fix.json': retitle('Fixed'),
      'app/title.mustache': FILES['title.mustache'],
      'app/word.json': { type: 'string' },
      'app/node_modules/stubs/pack.yaml': 'files: [{copy: stub.txt}]',
      'app/node_modules/stubs/stub.txt': 'stub',
      'app/my.json': [
        { ...titleBuild('out', 'title.txt'), overlays: ['fix.json'], references: { folder: '.' } },
        { input: shortSpec({ body: { $ref: 'word.json' } }), out: 'out', codegen: { pack: 'stubs' } },
        { input: 'api.json', out: 'spec' },
      ],
      'flag.json': retitle('Flag'),
    });
    assert.equal((await command(['build', '--config', 'app/my.json'], at())).stderr, '');
    assert.deepEqual([read(at('app/out/title.txt')), read(at('app/out/stub.txt'))], ['Fixed', 'stub']);
    assert.deepEqual(written(at('app/spec')), ['schema.json']);
    await command(['build', '--config', 'app/my.json', '--overlay', 'flag.json'], at());
    assert.equal(read(at('app/out/title.txt')), 'Flag');
  });

  it('lets builds share and nest their folders, and checks them all', async () => {
    const at = folder(FILES);
    const run = (builds, ...flags) => (write(at(`${NAME}.json`), builds), command(['build', ...flags], at()));
    const builds = [
      titleBuild('out/in', 'c'),
      titleBuild('out', 'a'),
      titleBuild('./out/', 'b'),
      titleBuild('far', 'd'),
    ];
    await run(builds);
    await run(builds);
    assert.deepEqual([written(at('out')), written(at('far'))], [['a', 'b', 'in/c'], ['d']]);
    assert.equal((await run(builds, '--check')).status, 0);
    fs.rmSync(at('far/d'));
    assert.equal((await run(builds, '--check')).status, 1);
    await run([titleBuild('out', 'in/c'), titleBuild('out/in', 'e')]);
    assert.deepEqual(written(at('out')), ['in/c', 'in/e']);
  });

  it('writes nothing if one build fails, or two write one path', async () => {
    for (const [second, words] of [
      [titleBuild('far', 'b', 'gone.json'), /no such file/],
      [titleBuild('out/in', 'a'), /yaml:7:3 error output-collision: The builds 1 \(api.json\) and 2 .* both write/],
    ]) {
      const at = folder({ ...FILES, [`${NAME}.yaml`]: dump([titleBuild('out', 'in/a'), second]) });
      const { status, stderr } = await command(['build'], at());
      assert.deepEqual([status, fs.existsSync(at('out'))], [1, false]);
      assert.match(stderr, words);
    }
  });

  for (const [extension, text, line, words] of [
    ['yaml', 'input: a\nout: b\ncodegen:\n- type: fetch\n- type: fecth', 5, /"codegen\[1].type" must be/],
    ['yaml', '- {input: a, out: b}\n- input: a', 2, /"out" is needed/],
    ['yaml', 'input: a\nout: b\ncodegen:\n  type: fetch\n  names:\n    models:\n      a.b: 1', 7, /a name with/],
    ['yaml', '', 1, /empty/],
    ['json', '{\n"input": "a",\n"uot": "b"}', 3, /Did you mean "out"/],
    ['json', '{\n"input": "a"\n"out": "b"}', 3, /syntax/],
    ['json', '[]', 1, /A config is an object/],
    [
      'mjs',
      `// type: x\nexport default { input: 'a', out: 'b', codegen: [\n{ type: 'fetch' },\n{ 'type': 1 }] }`,
      4,
      /must be/,
    ],
    ['mjs', `export default [\n{ input: 'a', out: 'b' },\n{ input: 'a' }]`, 3, /"out" is needed/],
    ['mjs', 'export default {\ninput: "a"\nout: "b" }', 3, /cannot be loaded/],
    ['js', 'export default {\ninput: "a"\nout: "b" }', 3, /cannot be loaded/],
    ['mjs', '\nthrow new Error("no token")', 2, /no token/],
    ['mjs', 'export const input = "a"', 1, /no default export/],
    ['cjs', 'module.exports = {\ninput: nothing }', 2, /nothing is not defined/],
  ]) {
    it(`gives the line in .${extension} for ${words.source}`, async () => {
      const { status, stderr } = await runnerFor(extension)(['build'], folder({ [`${NAME}.${extension}`]: text })());
      assert.equal(status, 2);
      assert.ok(stderr.startsWith(`${NAME}.${extension}:${line}:`), stderr);
      assert.match(stderr, words);
    });
  }

  it('refuses calls that leave in doubt what is meant', async () => {
    const at = folder({ ...FILES, [`${NAME}.json`]: [build, titleBuild('far', 'a', 'other.json')] });
    for (const [args, words, cwd = at()] of [
      [['build', '--type', 'fetch'], /--type needs a SPEC/],
      [['build', '--watch', '--out', 'x'], /--out cannot stand/],
      [['build', 'api.json', '--config', 'x'], /exclude each other/],
      [['build', '--config', 'gone.yaml'], /gone.yaml.*no such file/],
      [['view'], /Name api.json or other.json/],
      [['build'], /openapi-compiler init/, folder()()],
      [['build'], /Keep one/, folder({ [`${NAME}.json`]: build, [`${NAME}.yml`]: build })()],
    ]) {
      const { status, stderr } = await command(args, cwd);
      assert.equal(status, 2);
      assert.match(stderr, words);
    }
  });

  for (const [extension, prefix] of Object.entries({ mjs: 'export default ', cjs: 'module.exports = ', json: '' })) {
    it(`is followed by --watch as .${extension}, through a mistake`, async () => {
      const at = folder(FILES);
      const save = (config) => write(at(`${NAME}.${extension}`), prefix + JSON.stringify(config));
      save(titleBuild('out', 'a'));
      const watcher = start([CLI, 'build', '--watch'], at());
      await until(() => read(at('out/a')));
      save({ input: 'api.json' });
      await until(() => watcher.stderr.includes('"out" is needed'));
      save(titleBuild('out', 'b'));
      await until(() => written(at('out')).join() === 'b');
      write(at('title.mustache'), 'new');
      await until(() => read(at('out/b')) === 'new');
      watcher.child.kill('SIGINT');
      await watcher.ended;
      assert.deepEqual(written(at('out')), ['b']);
    });
  }

  it('gives validate, view and mock their spec', async () => {
    const at = folder({
      ...FILES,
      'fix.json': retitle('Fixed'),
      [`${NAME}.json`]: { ...build, overlays: ['fix.json'] },
    });
    assert.match((await command(['validate'], at())).stdout, /1 spec checked: 0 errors/);
    assert.equal(JSON.parse((await command(['view'], at())).stdout).api.title, 'Fixed');
    const mock = start([CLI, 'mock', '--port', '0'], at());
    const [url] = await until(() => /http:\/\/127\.0\.0\.1\S+/.exec(mock.stdout));
    assert.equal((await fetch(`${url}/x`)).status, 200);
    write(at('api.json'), shortSpec({ body: ref('Gone') }));
    assert.equal((await command(['validate'], at())).status, 1);
  });

  it('has a type, beside which code for one target still compiles', async () => {
    const at = project({
      'use.ts': `import type { CodegenOptions, CompileOptions, Config } from 'gulp-openapi-compiler';
        export const config: Config = [{ input: 'a', out: 'b', codegen: [{ type: 'fetch', format: (text) => text.trim() }] }];
        // @ts-expect-error
        export const wrong: Config = { input: 'a', out: 'b', codegen: [{ tpye: 'fetch' }] };
        export function released(options: CompileOptions): CodegenOptions | undefined {
          if (options.codegen) options.codegen.className = options.codegen.type;
          return Math.random() ? options.codegen : { ...options.codegen, strict: true };
        }`,
    });
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
    assert.equal((await tsc([...flags, 'use.ts'], at())).stdout, '');
  });
});
