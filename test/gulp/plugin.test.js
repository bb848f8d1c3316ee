import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import swagger from 'gulp-openapi-compiler';
import PluginError from 'plugin-error';
import Vinyl from 'vinyl';
import { folder, project, readTree } from '../support/files.js';
import { GULP, gulp, start, until } from '../support/processes.js';
import { shortSpec } from '../support/specs.js';

const VALID = JSON.stringify(shortSpec());
const DOUBTFUL = 'swagger: "2.0"\ninfo: {title: T, version: 1.10}\npaths: {}\n';

const file = (name, text, base = '/project/api') =>
  new Vinyl({ base, path: `${base}/${name}`, contents: typeof text === 'string' ? Buffer.from(text) : text });

function through(stream, ...files) {
  return new Promise((resolve) => {
    const result = { files: [], errors: [] };
    stream.on('data', (output) => result.files.push(output)).on('error', (error) => result.errors.push(error));
    stream.on('end', () => resolve(result));
    for (const input of files) stream.write(input);
    stream.end();
  });
}

function deepFreeze(value) {
  for (const child of Object.values(value)) if (typeof child === 'object') deepFreeze(child);
  return Object.freeze(value);
}

describe('the plugin', () => {
  it('passes a valid file on, and a null file too', async () => {
    const inputs = [file('a.json', VALID), file('folder', null)];
    const { files } = await through(swagger(), ...inputs);
    assert.ok(files[0] === inputs[0] && files[1] === inputs[1]);
    assert.equal(String(files[0].contents), VALID);
  });

  it("compiles the file's contents, and resolves references from its path", async () => {
    const at = folder({ 'v1/api.json': 'not what is compiled', 'v1/word.yaml': 'type: string' });
    const input = file('v1/api.json', JSON.stringify(shortSpec({ schemas: { Word: { $ref: 'word.yaml' } } })), at());
    const [output] = (await through(swagger('out/schema.json'), input)).files;
    assert.equal(output.path, at('out/schema.json'));
    assert.deepEqual(JSON.parse(output.contents).components.schemas, { Word: { type: 'string' } });
  });

  it('reads streamed contents, and passes them on whole', async () => {
    const streamed = () => file('a.json', Readable.from([Buffer.from(VALID.slice(0, 9)), Buffer.from(VALID.slice(9))]));
    for (const stream of [swagger(), swagger('b.json')])
      assert.equal(String((await through(stream, streamed())).files[0].contents), VALID);
  });

  it('takes many specs, a filename function, and the same options twice', async () => {
    const template = folder({ t: '{{className}} {{extra.word}}' })('t');
    const options = deepFreeze({
      filename: ({ stem }) => `${stem}.txt`,
      codegen: { template, mustache: { extra: { word: 'w' } } },
    });
    for (const stream of [swagger(options), swagger(options.filename, options)]) {
      const { files } = await through(stream, file('a.json', VALID), file('b.json', VALID));
      assert.deepEqual(
        files.map(({ relative, contents }) => `${relative}: ${contents}`),
        ['a.txt: API w', 'b.txt: API w'],
      );
    }
  });

  it('refuses two outputs on one path', async () => {
    const { files, errors } = await through(swagger('schema.json'), file('a.json', VALID), file('b.json', VALID));
    assert.equal(files.length, 1);
    assert.equal(errors[0].diagnostics[0].code, 'output-collision');
  });

  it('emits a PluginError with diagnostics, and nothing else, for a bad spec', async () => {
    const stream = swagger(({ stem }) => `${stem}.out`);
    const { files, errors } = await through(
      stream,
      file('a.json', VALID),
      file('b.yaml', 'openapi: 3.0.3\npaths: {}'),
      file('c.json', VALID),
    );
    assert.deepEqual(
      files.map(({ relative }) => relative),
      ['a.out', 'c.out'],
    );
    assert.ok(errors[0] instanceof PluginError);
    assert.deepEqual(
      errors[0].diagnostics.map(({ code, file: name }) => [code, name]),
      [['missing-field', '/project/api/b.yaml']],
    );
  });

  it('gives warnings to a callback', async () => {
    const warnings = [];
    await through(swagger({ onWarning: ({ code }) => warnings.push(code) }), file('a.yaml', DOUBTFUL));
    assert.deepEqual(warnings, ['unquoted-version']);
  });

  for (const [args, message] of [
    [[{ filname: 'a' }], /no option "filname". Did you mean "filename"/],
    [['aux.json'], /Windows reserves/],
    [[7], /"filename" must be/],
    [[null], /options must be an object/],
    [['a', 'b'], /options must be an object/],
    [[{ codegen: { template: 't' } }], /"filename" is needed/],
    [['a', { codegen: {} }], /"codegen" needs/],
    [['a', { codegen: { template: { clas: 't' } } }], /"codegen.template.clas"/],
    [['a', { codegen: { template: 't', beautify: 'no' } }], /"codegen.beautify" must be true or false/],
    [['a', { codegen: { type: 'cobol' } }], /"codegen.type" must be/],
    [['a', { codegen: { type: 'node', validate: true } }], /"codegen.validate" is for the fetch/],
    [['a', { codegen: { type: 'angularjs', validate: true } }], /is for the fetch, angular-http, /],
    [[{ schemas: { refs: 'all' } }], /"schemas.refs" must be "inline" or "shared"/],
    [[{ limits: { size: -1 } }], /"limits.size"/],
    [[{ http: { headers: { key: 'secret\n' } } }], /^(?!.*secret).*"http.headers.key"/],
  ]) {
    it(`throws at creation for ${JSON.stringify(args)}`, () => {
      assert.throws(
        () => swagger(...args),
        (error) => error instanceof PluginError && message.test(error.message),
      );
    });
  }

  describe('under gulp', () => {
    // No glob: one that starts at the project's root has gulp walk through all of node_modules.
    const task = "exports.default = () => gulp.src('api.yaml').pipe(swagger('schema.json')).pipe(gulp.dest('build'));";
    const gulpfile = `const gulp = require('gulp'); const swagger = require('gulp-openapi-compiler'); ${task}`;

    it('writes the output and logs warnings', async () => {
      const at = project({ 'gulpfile.cjs': gulpfile, 'api.yaml': DOUBTFUL });
      const { status, stderr } = await gulp([], at());
      assert.equal(status, 0);
      assert.match(stderr, /api\.yaml:2:27 warning unquoted-version/);
      assert.equal(JSON.parse(readTree(at('build'))['schema.json']).info.version, '1.10');
    });

    it('reads UTF-16 and Windows-1252, although gulp.src takes them for UTF-8', async () => {
      const text = 'swagger: "2.0"\ninfo: {title: Café, version: "1"}\npaths: {}\n';
      for (const bytes of [Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')]) {
        const at = project({ 'gulpfile.cjs': gulpfile, 'api.yaml': bytes });
        await gulp([], at());
        assert.equal(JSON.parse(readTree(at('build'))['schema.json']).info.title, 'Café');
      }
    });

    const BROKEN = 'openapi: 3.0.3\ninfo: {title: T}\npaths: {}';
    const withTask = (code) => gulpfile.replace(task, code);

    it('fails the task though the source has already ended', async () => {
      const at = project({
        'gulpfile.cjs': gulpfile.replace("'schema.json'", "{ codegen: { type: 'fetch' } }"),
        'api.yaml': BROKEN,
      });
      const { status, stderr } = await gulp([], at());
      assert.deepEqual([status, /missing-field/.test(stderr)], [1, true]);
    });

    it('goes on with the other specs if the error is handled', async () => {
      const handled = withTask(`exports.default = () => gulp.src(['a.yaml', 'b.yaml']).pipe(swagger())
        .on('error', (error) => console.error('handled', error.diagnostics.length)).pipe(gulp.dest('build'));`);
      const at = project({ 'gulpfile.cjs': handled, 'a.yaml': BROKEN, 'b.yaml': DOUBTFUL });
      const { status, stderr } = await gulp([], at());
      assert.deepEqual([status, /handled 1/.test(stderr), Object.keys(readTree(at('build')))], [0, true, ['b.yaml']]);
    });

    it('lets gulp.watch outlive a broken spec', async () => {
      const watching =
        withTask(`const build = () => gulp.src('api.yaml').pipe(swagger('schema.json')).pipe(gulp.dest('build'));
        exports.default = () => void gulp.watch('api.yaml', { ignoreInitial: false }, build);`);
      const at = project({ 'gulpfile.cjs': watching, 'api.yaml': BROKEN });
      const running = start([GULP], at());
      await until(() => running.stderr.includes('missing-field'));
      fs.writeFileSync(at('api.yaml'), DOUBTFUL);
      assert.equal(await until(() => JSON.parse(readTree(at('build'))['schema.json']).info.version), '1.10');
    });

    it('fails the task with a report and no stack trace', async () => {
      const at = project({ 'gulpfile.cjs': gulpfile.replace('api.yaml', 'specs/*.yaml'), 'specs/api.yaml': BROKEN });
      const { status, stderr } = await gulp([], at());
      assert.equal(status, 1);
      assert.match(stderr, /api\.yaml:2:1 error missing-field/);
      assert.doesNotMatch(stderr, /\n\s+at |diagnostics:/);
      assert.ok(!fs.existsSync(at('build')));
    });
  });
});
