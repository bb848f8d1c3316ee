// The same tests for the package as `require` gives it, and as `import` does.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { pipeline } = require('node:stream/promises');
const gulp = require('gulp');

const baseUrl = process.env.API_URL;
const TYPES = fs.readdirSync('node_modules/gulp-openapi-compiler/templates');
const BROKEN = { openapi: '3.1.0', info: { title: 'Broken', version: '1' }, paths: { '/a': { get: 5 } } };

/** In milliseconds. Jest's five seconds are too few on a busy machine. */
const TIMEOUT = 60_000;

/** What a pack gives outside Jest. */
function expectedFiles(options) {
  const script = `require('gulp-openapi-compiler').compile('api.yaml', ${JSON.stringify(options)})
    .then(({ files }) => console.log(JSON.stringify(files)))`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { maxBuffer: Infinity }));
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
}

function writePack(files) {
  const pack = fs.mkdtempSync(path.resolve('pack-'));
  writeFiles(pack, { 'pack.yaml': 'files: [{ template: a, output: a.js }]', 'a.mustache': '{{word}}( )', ...files });
  return pack;
}

module.exports = function defineTests(swagger, { createClient, ApiError }) {
  const { compile, dest, SpecError } = swagger;
  const test = (title, body) => globalThis.test(title, body, TIMEOUT);

  afterEach(() => {
    jest.restoreAllMocks();
  });

  test('each built-in pack gives what it gives outside Jest', async () => {
    const options = { codegen: TYPES.map((type) => ({ type, filename: type })) };
    const { files } = await compile('api.yaml', options);
    expect(files.map((file) => file.path)).toContain('zod/index.ts');
    expect(files).toEqual(expectedFiles(options));
  });

  test("a pack's module is loaded, and again after an edit to a file that it imports", async () => {
    const pack = writePack({
      'pack.mjs': "import word from './word.mjs'; export const fields = { root: { word: () => word } };",
      'word.mjs': "export default 'first';",
    });
    const render = async () => (await compile('api.yaml', { codegen: { pack } })).files[0].contents;
    expect(await render()).toBe('first( )');
    writeFiles(pack, { 'word.mjs': "export default 'second';" });
    expect(await render()).toBe('second( )');
  });

  test("a failure in a pack's module is reported with its line", async () => {
    const pack = writePack({ 'pack.mjs': "\nthrow new Error('wilted');" });
    const { diagnostics } = await compile('api.yaml', { codegen: { pack } }).catch((thrown) => thrown);
    expect(diagnostics).toMatchObject([{ line: 2, message: "The pack's module cannot be loaded: wilted" }]);
  });

  test('Prettier formats the output', async () => {
    const codegen = { pack: writePack({ 'a.mustache': 'grow( )' }), format: 'prettier' };
    expect((await compile('api.yaml', { codegen })).files[0].contents).toBe('grow();\n');
  });

  test('a wrong spec is explained, by the library and by the client', async () => {
    for (const read of [compile, createClient]) {
      const thrown = await read(BROKEN).catch((error) => error);
      expect(thrown).toBeInstanceOf(SpecError);
      expect(thrown.diagnostics).toMatchObject([{ code: 'wrong-type' }]);
    }
  });

  test('the plugin writes a client', async () => {
    const out = fs.mkdtempSync('out-');
    await pipeline(gulp.src('api.yaml'), swagger({ codegen: { type: 'fetch' } }), dest(out));
    expect(fs.readFileSync(path.join(out, 'models.ts'), 'utf8')).toContain('Plant');
  });

  test('the client calls a server', async () => {
    const client = await createClient('api.yaml', { baseUrl, validate: true });
    expect((await client.apis.plants.getPlant({ id: 1 })).body).toEqual({ id: 1, name: 'Fern 1' });
  });

  test('the client calls a stubbed fetch', async () => {
    const client = await createClient('api.yaml', { baseUrl });
    jest.spyOn(globalThis, 'fetch').mockResolvedValue(Response.json({ reason: 'stubbed' }, { status: 418 }));
    const thrown = await client.apis.plants.getPlant({ id: 2 }).catch((error) => error);
    expect(thrown).toBeInstanceOf(ApiError);
    expect(thrown).toMatchObject({ status: 418, body: { reason: 'stubbed' } });
  });
};
