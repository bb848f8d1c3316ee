import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';
import swagger, { SpecError } from 'gulp-openapi-compiler';
import * as imported from 'gulp-openapi-compiler/client';
import { folder, project } from '../support/files.js';
import { node } from '../support/processes.js';
import { sendJson, serve } from '../support/server.js';

const info = { title: 'Herbarium', version: '1' };
const paths = { '/ferns': { get: { operationId: 'listFerns', responses: { 200: { description: 'ok' } } } } };
const BROKEN = { openapi: '3.1.0', info, paths: { '/ferns': { get: 5 } } };

const FILES = {
  '1.2.json': {
    swaggerVersion: '1.2',
    basePath: '/',
    resourcePath: '/ferns',
    apis: [{ path: '/ferns', operations: [{ method: 'GET', nickname: 'listFerns', type: 'string', parameters: [] }] }],
  },
  '2.0.json': { swagger: '2.0', info, paths },
  '3.0.yaml': `openapi: 3.0.3\ninfo: ${JSON.stringify(info)}\npaths: ${JSON.stringify(paths)}`,
  '3.1.json': { openapi: '3.1.0', info, paths },
  '3.2.json': { openapi: '3.2.0', info, paths },
  'empty.json': { openapi: '3.1.0', info, paths: {} },
  'overlay.json': { overlay: '1.0.0', info, actions: [{ target: '$.paths', update: paths }] },
  'broken.json': BROKEN,
};

// Each input needs another part of the package, which is loaded only then.
const MAIN = `import { createClient } from 'gulp-openapi-compiler/client';
  async function main(baseUrl) {
    const inputs = ['1.2.json', '2.0.json', '3.0.yaml', '3.1.json', '3.2.json', baseUrl + '/spec'];
    const clients = await Promise.all([
      ...inputs.map((input) => createClient(input, { baseUrl, validate: true })),
      createClient('empty.json', { baseUrl, spec: { overlays: ['overlay.json'] } }),
    ]);
    for (const client of clients) console.log((await client.execute({ operationId: 'listFerns' })).body);
    await createClient('broken.json').catch(({ name, diagnostics }) => console.log(name, diagnostics[0].code));
  }
  main(process.argv[2]);`;

describe('the client without a build step', () => {
  for (const [format, outfile] of Object.entries({ esm: 'main.mjs', cjs: 'main.cjs' })) {
    it(`runs from a bundle in the format ${format}, away from node_modules`, async () => {
      const { url } = await serve((request, response) =>
        sendJson(response, request.url === '/spec' ? FILES['3.1.json'] : request.url),
      );
      const at = folder(FILES);
      const entryPoints = [project({ 'main.js': MAIN })('main.js')];
      const options = { bundle: true, minify: true, platform: 'node', logLevel: 'silent' };
      assert.deepEqual(buildSync({ ...options, entryPoints, format, outfile: at(outfile) }).warnings, []);
      assert.deepEqual(await node([outfile, url], at(), { NODE_PATH: '' }), {
        status: 0,
        stdout: `${'/ferns\n'.repeat(7)}SpecError wrong-type\n`,
        stderr: '',
      });
    });
  }

  it('shares its classes with `require` and with the library', async () => {
    const require = createRequire(import.meta.url);
    assert.deepEqual(require('gulp-openapi-compiler/client'), { ...imported });
    assert.equal(require('gulp-openapi-compiler'), swagger);
    await assert.rejects(imported.createClient(BROKEN), SpecError);
  });

  it("reads a spec with a resolver of the user's", async () => {
    const at = folder({ 'api.json': { openapi: '3.1.0', info, paths: { '/ferns': { $ref: 'shelf://ferns' } } } });
    const shelf = { canRead: /^shelf:/, read: () => paths['/ferns'] };
    const client = await imported.createClient(at('api.json'), { spec: { parser: { resolve: { shelf } } } });
    const request = await client.buildRequest({ operationId: 'listFerns' }, { baseUrl: 'http://127.0.0.1' });
    assert.equal(request.url, 'http://127.0.0.1/ferns');
  });
});
