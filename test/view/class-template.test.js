import assert from 'node:assert/strict';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { setups, SPEC } from '../fixtures/ferry/setups.js';
import { folder, read } from '../support/files.js';
import { json, OK, onlyError, ref, render, shortSpec } from '../support/specs.js';

const eachParameter = (text) => `{{#methods}}{{#parameters}}${text};{{/parameters}}{{/methods}}`;

describe('codegen.template', () => {
  for (const [name, options] of Object.entries(setups())) {
    it(`gives the bytes that gulp-swagger gives: ${name}`, async () => {
      assert.equal((await compile(SPEC, options)).files[0].contents, read(path.join(SPEC, '../expected', name)));
    });
  }

  it("takes a path's parameters for no method, and repeats none that is overridden", async () => {
    const item = {
      parameters: [
        { name: 'a', in: 'query', type: 'string' },
        { name: 'b', in: 'query', type: 'string' },
      ],
      'x-note': {},
    };
    const spec = shortSpec({ version: '2.0', item, op: { parameters: [{ name: 'b', in: 'query', type: 'integer' }] } });
    assert.equal(await render(spec, eachParameter('{{name}} {{type}}')), 'b integer;a string;');
    assert.deepEqual(Object.keys(JSON.parse(await render(spec, '{{&JSONSchemas}}'))['/x']), ['get']);
  });

  it('describes a cyclic model with a finite type', async () => {
    const base = { properties: { child: ref('Child') } };
    const spec = shortSpec({
      schemas: { Base: base, Child: { allOf: [ref('Base')], properties: { age: { type: 'integer' } } } },
    });
    const template =
      '{{#definitions}}{{name}}({{#tsType.properties}}{{name}}:{{tsType}}{{target}} {{/tsType.properties}}){{/definitions}}';
    assert.equal(await render(spec, template), 'Base(child:refChild )Child(child:refChild age:number )');
  });

  it('beautifies JavaScript only, unless told otherwise', async () => {
    const output = (filename, beautify) => render(shortSpec(), 'if(a){b()}', { filename, codegen: { beautify } });
    const pretty = 'if (a) {\n    b()\n}';
    assert.deepEqual(
      await Promise.all([output('a.mjs'), output('a.md'), output('a.js', false), output('a.ts', true)]),
      [pretty, 'if(a){b()}', 'if(a){b()}', pretty],
    );
  });

  it('renders nothing for a part that is left out', async () => {
    assert.equal(await render(shortSpec(), '[{{> method}}{{> request}}]'), '[]');
  });

  it('reads a template with a byte order mark or in UTF-16', async () => {
    for (const encoding of ['utf8', 'utf16le'])
      assert.equal(await render(shortSpec(), Buffer.from('\ufeffé {{className}}', encoding)), 'é API');
  });

  for (const [text, line, words] of [
    ['a\n{{#methods}}\nb\n\n', 2, /"methods" is never closed/],
    ['{{#a}}\n {{#b}}{{/b}}\n {{#b}}\n{{/a}}', 3, /"b" is never closed/],
    ['a\n\n{{/methods}}', 3, /never opened/],
    ['{{a}}\n{{b\nc\n', 2, /never closed/],
    ['a\n{{b}\n{{c}}', 2, /not closed before the next/],
    ['\n{{> class}}', 2, /includes itself/],
    ['\n\n{{#fail}}x{{/fail}}', 3, /"fail" failed: out of ink/],
  ]) {
    it(`names the line of the mistake in ${JSON.stringify(text)}`, async () => {
      const template = folder({ 'bad.mustache': text })('bad.mustache');
      const mustache = { fail: () => () => assert.fail('out of ink') };
      const error = await onlyError(shortSpec(), { filename: 'a.txt', codegen: { template, mustache } });
      assert.deepEqual([error.file, error.line], [template, line]);
      assert.match(error.message, words);
    });
  }

  it('names a missing template, and the file that may be meant', async () => {
    const template = folder({ 'class.mustache': '' })('clas.mustache');
    const error = await onlyError(shortSpec(), { filename: 'a.js', codegen: { template } });
    assert.deepEqual([error.file, error.hint], [template, 'Did you mean "class.mustache"?']);
  });

  describe('on OpenAPI 3', () => {
    it('takes the domain from the first server', async () => {
      const servers = [{ url: 'https://{zone}.test/v1/', variables: { zone: { default: 'eu' } } }, { url: '/other' }];
      assert.equal(await render(shortSpec({ top: { servers } }), '{{&domain}}'), 'https://eu.test/v1');
    });

    it('gives a parameter its type, enum and collection format', async () => {
      const parameters = [
        { name: 'a', in: 'query', schema: ref('One') },
        { name: 'b', in: 'query', schema: { type: 'array', items: ref('One') } },
        { name: 'c', in: 'header', schema: { anyOf: [{ type: 'null' }, { type: 'integer' }] } },
      ];
      const spec = shortSpec({
        version: '3.1.0',
        op: { parameters },
        schemas: { One: { type: ['string', 'null'], enum: ['x'] } },
      });
      const output = await render(
        spec,
        eachParameter('{{type}} {{singleton}} {{collectionFormat}} {{items.enum}} {{&tsType.tsType}}'),
      );
      assert.equal(output, 'string x   "x";array  multi x array;integer    number;');
    });

    it('shows a request body as a body parameter, with its headers', async () => {
      const spec = shortSpec({ body: ref('Jar'), schemas: { Jar: { type: 'object' } } });
      assert.equal(
        await render(spec, eachParameter('{{name}} {{isBodyParameter}} {{required}} {{schema.type}}')),
        'body true true object;',
      );
      const headers = await render(spec, '{{#methods}}{{#headers}}{{name}}={{&value}} {{/headers}}{{/methods}}');
      assert.equal(headers, "Accept='application/json' Content-Type='application/json' ");
    });

    it('shows a form as form parameters', async () => {
      const schema = {
        allOf: [{ required: ['scan'], properties: { scan: { type: 'string', format: 'binary' } } }],
        properties: { n: { type: 'integer' } },
      };
      const spec = shortSpec({
        method: 'post',
        op: { requestBody: { content: { 'multipart/form-data': { schema } } } },
      });
      assert.equal(
        await render(spec, eachParameter('{{name}}{{cardinality}} {{type}} {{isFormParameter}}')),
        'scan file true;n? integer true;',
      );
    });

    it('sets the security flags', async () => {
      const securitySchemes = { a: { type: 'http', scheme: 'Bearer' }, b: { type: 'http', scheme: 'basic' } };
      const op = {
        security: [{ a: [] }],
        responses: { ...OK, 201: { description: 'made', ...json({ type: 'string' }) } },
      };
      const output = await render(
        shortSpec({ op, top: { components: { securitySchemes } } }),
        '{{isSecure}} {{isSecureToken}} {{isSecureBasic}}',
      );
      assert.equal(output, 'true true ');
    });
  });
});
