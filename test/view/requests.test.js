import assert from 'node:assert/strict';
import { renderInPack, shortSpec } from '../support/specs.js';

const TEXT = { type: 'string' };
const LIST = { type: 'array', items: TEXT };
const FILE = { type: 'string', format: 'binary' };

const inPath = (name) => ({ name, in: 'path', required: true, schema: TEXT, example: `a ${name}` });
const render = (spec, text, options) => renderInPack(shortSpec(spec), `{{#operations}}${text}{{/operations}}`, options);
const posting = (mediaType, content, version) => ({
  version,
  method: 'post',
  op: { requestBody: { content: { [mediaType]: content } } },
});

describe('a path in the view', () => {
  const SEGMENTS =
    '{{#pathSegments}}[{{variable.name}}:{{#parts}}({{text}}={{variable.name}}){{/parts}}]{{/pathSegments}}';
  const cases = [
    ['/', [], '/', '', '[:]'],
    ['/pets/{id}/', ['id'], '/pets/{id}/', '', '[:(pets=)][id:({id}=id)][:]'],
    ['/{name}.json', ['name'], '/{name}.json', '', '[:({name}=name)(.json=)]'],
    ['/{a}{b}', ['a', 'b'], '/{a}{b}', '', '[:({a}=a)({b}=b)]'],
    ['/#X-Amz-Target=List', [], '/', '', '[:]'],
    ['/{Key+}?acl&of={id}#v', ['Key', 'id'], '/{Key}', 'acl&of={id}', '[Key:({Key}=Key)]'],
  ];
  for (const [path, names, ...wanted] of cases) {
    it(`splits ${path}`, async () => {
      const spec = { path, op: { parameters: names.map(inPath) } };
      assert.deepEqual((await render(spec, `{{urlPath}} {{pathQuery}} ${SEGMENTS}`)).split(' '), wanted);
    });
  }

  it('has the pairs of its query, the required ones first', async () => {
    const parameters = [
      inPath('id'),
      { name: 'tag', in: 'query', schema: LIST, example: ['a', 'b&c'] },
      { name: 'f', in: 'query', required: true, style: 'deepObject', schema: { type: 'object' }, example: { k: 1 } },
    ];
    const text = '{{#exampleQuery}}{{encoded}} {{name}}:{{value}} {{required}}, {{/exampleQuery}}';
    assert.equal(
      await render({ path: '/x?acl&of={id}', op: { parameters } }, text),
      'acl acl: true, of=a%20id of:a id true, f%5Bk%5D=1 f[k]:1 true, tag=a tag:a false, tag=b%26c tag:b&c false, ',
    );
  });
});

describe('a body in the view', () => {
  const FIELDS =
    '{{#body.content.formFields}}{{name}} {{style}} {{explode}} {{hasStyle}} {{contentType}};{{/body.content.formFields}}';

  it("says how OpenAPI 3's form fields are written", async () => {
    const properties = {
      id: { ...TEXT, readOnly: true },
      tags: LIST,
      meta: { type: 'object' },
      scan: FILE,
      pages: { type: 'array', items: FILE },
    };
    const encoding = { tags: { style: 'pipeDelimited' }, scan: { contentType: 'image/png' } };
    assert.deepEqual(
      (await render(posting('multipart/form-data', { schema: { properties }, encoding }), FIELDS)).split(';'),
      [
        'tags pipeDelimited false true text/plain',
        'meta form true false application/json',
        'scan form true false image/png',
        'pages form true false application/octet-stream',
        '',
      ],
    );
  });

  it("says how Swagger 2.0's are", async () => {
    const parameters = [
      { name: 'csv', in: 'formData', ...LIST },
      { name: 'multi', in: 'formData', ...LIST, collectionFormat: 'multi' },
      { name: 'scan', in: 'formData', type: 'file' },
    ];
    assert.equal(
      await render({ version: '2.0', method: 'post', op: { parameters } }, FIELDS),
      'csv form false true text/plain;multi form true true text/plain;scan form true false application/octet-stream;',
    );
  });

  const form = {
    schema: { properties: { a: LIST, b: { type: 'object' } } },
    encoding: { a: { explode: false } },
    example: { a: ['x', 'y z'], b: { k: 1 }, c: true },
  };
  const cases = [
    ['*/*', { schema: LIST, example: ['\u2028'] }, 'json application/json [\n  "\\u2028"\n]'],
    ['text/*', { schema: TEXT, example: 'a' }, 'text text/plain a'],
    ['image/*', { schema: FILE }, 'bytes application/octet-stream '],
    ['application/xml', { schema: LIST }, 'text application/xml '],
    ['application/jsonl', { itemSchema: { const: 1 } }, 'jsonLines application/jsonl 1\n'],
    [
      'application/x-www-form-urlencoded',
      form,
      'urlEncoded application/x-www-form-urlencoded a=x,y%20z&b=%7B%22k%22%3A1%7D&c=true',
    ],
  ];
  for (const [mediaType, content, wanted] of cases) {
    it(`has an example of ${mediaType} as it is sent`, async () => {
      const text = '{{#body.content}}{{encodedAs}} {{sentMediaType}} {{exampleText}}{{/body.content}}';
      assert.equal(await render(posting(mediaType, content, '3.2.0'), text), wanted);
    });
  }
});

const securitySchemes = {
  key: { type: 'apiKey', in: 'query', name: 'token' },
  jwt: { type: 'http', scheme: 'bearer' },
};
const top = { components: { securitySchemes } };

describe('a requirement in the view', () => {
  it('has the fields of its schemes', async () => {
    const text = `{{allowsAnonymous}} {{#requirements}}{{#schemes}}({{in}} {{parameterName}} {{scopes}}){{/schemes}} {{authorization.name}} {{queryKeys.0.name}}{{/requirements}}`;
    const op = { security: [{}, { key: [], jwt: ['read'] }] };
    assert.equal(await render({ op, top }, text), 'true (query token [])(  ["read"]) jwt key');
  });

  it('leaves what templates of earlier releases see as it was', async () => {
    const spec = posting('multipart/form-data', { schema: { properties: { a: TEXT } } });
    Object.assign(spec.op, { security: [{ key: [] }], parameters: [{ name: 'h', in: 'header', schema: TEXT }] });
    const text = `{{#parameters}}{{#body.content.properties}}{{style}} {{contentType}}{{/body.content.properties}} {{#security}}{{#schemes}}{{in}}{{/schemes}}{{/security}}{{/parameters}} {{urlPath}} {{&security}}`;
    assert.equal(
      await render({ ...spec, top }, text, { mustache: { contentType: 'mine', urlPath: 'mine' } }),
      'simple mine header mine [{"schemes":[{"name":"key","scopes":[]}]}]',
    );
  });
});
