import assert from 'node:assert/strict';
import { folder } from '../support/files.js';
import { serveDocuments } from '../support/server.js';
import { dereference, onlyError, render } from '../support/specs.js';

const declaration = (name, basePath = 'http://mill.test/api') => ({
  swaggerVersion: '1.2',
  basePath,
  resourcePath: `/${name}`,
  apis: [
    {
      path: `/${name}/{id}`,
      operations: [
        {
          method: 'GET',
          nickname: `get_${name}`,
          type: 'Sack',
          parameters: [{ paramType: 'path', name: 'id', type: 'integer', required: true }],
        },
      ],
    },
  ],
  models: {
    Sack: { id: 'Sack', required: ['kilos'], properties: { kilos: { type: 'integer' }, inner: { $ref: 'Sack' } } },
  },
});
const listing = (apis = [{ path: '/rye', description: 'Rye' }, { path: '/oat.{format}' }]) => ({
  swaggerVersion: '1.2',
  apiVersion: '3',
  apis,
});
const ROUTES = '{{&domain}}{{#methods}} {{methodName}}:{{&path}}{{/methods}}';
const BOTH = 'http://mill.test/api get_rye:/rye/{id} get_oat:/oat/{id}';

describe('Swagger 1.2', () => {
  it('reads declarations beside the listing', async () => {
    const at = folder({ 'api-docs.json': listing(), 'rye.json': declaration('rye'), 'oat.json': declaration('oat') });
    assert.equal(await render(at('api-docs.json'), ROUTES), BOTH);
    assert.deepEqual((await dereference(at('api-docs.json'))).definitions.Sack.properties.inner, {
      $ref: '#/definitions/Sack',
    });
  });

  it("reads declarations under the listing's URL", async () => {
    const { url } = await serveDocuments({
      '/docs': listing(),
      '/docs/rye': declaration('rye'),
      '/docs/oat.json': declaration('oat'),
    });
    assert.equal(await render(`${url}/docs`, ROUTES), BOTH);
  });

  it('reads embedded declarations, however they are embedded', async () => {
    const [rye, oat] = [declaration('rye'), declaration('oat')];
    for (const spec of [
      { ...rye, apis: [...rye.apis, ...oat.apis] },
      { ...listing(), apiDeclarations: [rye, oat] },
      listing([
        { path: '/rye', apiDeclaration: rye },
        { path: '/oat', ...oat },
      ]),
    ]) {
      assert.equal(await render(spec, ROUTES), BOTH);
    }
  });

  it('moves differing base paths into the paths', async () => {
    const spec = {
      ...listing(),
      apiDeclarations: [declaration('rye', 'http://mill.test/api/v1'), declaration('oat', 'http://mill.test/api/v2')],
    };
    assert.equal(await render(spec, ROUTES), 'http://mill.test/api get_rye:/v1/rye/{id} get_oat:/v2/oat/{id}');
  });

  it('reports a missing declaration in the listing, and a mistake in its declaration', async () => {
    const wrong = declaration('oat');
    wrong.apis[0].operations[0].parameters[0].name = 'number';
    const missing = await onlyError(folder({ 'api.json': listing(), 'rye.json': declaration('rye') })('api.json'));
    assert.equal(missing.pointer, '/apis/1/path');
    const at = folder({ 'api.json': listing(), 'rye.json': declaration('rye'), 'oat.json': wrong });
    const error = await onlyError(at('api.json'));
    assert.deepEqual([error.file, error.pointer], [at('oat.json'), '/apis/0/operations/0/parameters/0/name']);
  });
});
