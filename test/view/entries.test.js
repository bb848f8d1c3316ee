import assert from 'node:assert/strict';
import { renderInPack, shortSpec } from '../support/specs.js';

describe('the entries of an object', () => {
  const spec = shortSpec({ op: { 'x-a': { entries: 0, inner: { b: null } }, 'x-b': [1] } });
  const render = (text, options) => renderInPack(spec, `{{#operations}}${text}{{/operations}}`, options);

  it('have a key, a value and a type', async () => {
    const text = '{{#extensions.@entries}}{{key}} {{type}} {{value}}{{^isLast}}; {{/isLast}}{{/extensions.@entries}}';
    assert.equal(await render(text), 'x-a object {"entries":0,"inner":{"b":null}}; x-b array [1]');
  });

  it('let a partial go through data of any depth', async () => {
    const files = { 'tree.mustache': '{{#@entries}}{{key}}({{#value}}{{> tree}}{{/value}}){{/@entries}}' };
    assert.equal(await render('{{#extensions}}{{> tree}}{{/extensions}}', { files }), 'x-a(entries()inner(b()))x-b()');
  });

  it('are there for a variable too', async () => {
    const mustache = { owners: { ada: 1, bo: 2 } };
    assert.equal(
      await render('{{#owners.@entries}}{{key}}={{value}} {{/owners.@entries}}', { mustache }),
      'ada=1 bo=2 ',
    );
  });
});

describe('the fields that a pack adds', () => {
  it("reach a form's fields and a requirement's schemes", async () => {
    const spec = shortSpec({
      method: 'post',
      op: {
        security: [{ jwt: [] }],
        requestBody: { content: { 'multipart/form-data': { schema: { properties: { a: {} } } } } },
      },
      top: { components: { securitySchemes: { jwt: { type: 'http', scheme: 'bearer' } } } },
    });
    const module = `const loud = ({ name }) => name + '!';
      export const fields = { property: { loud }, securityScheme: { loud } };`;
    const text = '{{#operations}}{{body.content.formFields.0.loud}} {{requirements.0.schemes.0.loud}}{{/operations}}';
    assert.equal(await renderInPack(spec, text, { files: { 'pack.mjs': module } }), 'a! jwt!');
  });
});
