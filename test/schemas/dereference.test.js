import assert from 'node:assert/strict';
import { compile } from 'gulp-openapi-compiler';
import { folder } from '../support/files.js';
import { dereference, OK, onlyError, ref, render, shortSpec, writeCase } from '../support/specs.js';

const bodyOf = (spec) => spec.paths['/x'].post.requestBody.content['application/json'].schema;
const cyclic = () =>
  shortSpec({
    body: ref('Node'),
    schemas: { Node: { properties: { next: ref('Node'), leaf: ref('Leaf') } }, Leaf: { type: 'string' } },
  });

describe('the dereferenced spec', () => {
  it('inlines all but the references on a cycle', async () => {
    const node = { properties: { next: ref('Node'), leaf: { type: 'string' } } };
    const spec = await dereference(cyclic());
    assert.deepEqual([bodyOf(spec), spec.components.schemas.Node], [node, node]);
  });

  it('adds a model from another file only if a cycle needs it, under a name from its key or file', async () => {
    const files = {
      'sea/parts.yaml': "Leg: {properties: {next: {$ref: '#/Leg'}}}",
      'rail/parts.yaml': "Leg: {properties: {next: {$ref: '#/Leg'}}}",
      'tree.yaml': 'items: {$ref: tree.yaml}',
      'flat.yaml': 'type: string',
    };
    const targets = ['sea/parts.yaml#/Leg', 'rail/parts.yaml#/Leg', 'tree.yaml', 'flat.yaml'];
    for (const order of [targets, targets.toReversed()]) {
      const spec = await dereference(writeCase({ files, body: { anyOf: order.map(($ref) => ({ $ref })) } }));
      assert.deepEqual(Object.keys(spec.components.schemas), ['rail_parts_Leg', 'sea_parts_Leg', 'tree']);
      assert.deepEqual(spec.components.schemas.tree, { items: ref('tree') });
      assert.deepEqual((await compile(spec)).diagnostics, []);
    }
  });

  it('takes the name that the spec gives to a file', async () => {
    const files = { 'tree.yaml': 'items: {$ref: tree.yaml}' };
    const spec = await dereference(
      writeCase({ files, body: { $ref: './tree.yaml' }, schemas: { Oak: { $ref: 'tree.yaml' } } }),
    );
    assert.deepEqual(spec.components.schemas, { Oak: { items: ref('Oak') } });
  });

  it('reads a description from a prose file, and an enum from a list', async () => {
    const files = { 'intro.md': '# Hi: there\r\n\r\n- a\r\n', 'hues.yaml': '[red, tan]' };
    const spec = await dereference(
      writeCase({ files, body: { description: { $ref: 'intro.md' }, enum: { $ref: 'hues.yaml' } } }),
    );
    assert.deepEqual(bodyOf(spec), { description: '# Hi: there\n\n- a\n', enum: ['red', 'tan'] });
  });

  it('merges the fields beside a reference to a path item', async () => {
    const spec = await dereference(
      writeCase({ item: { $ref: 'item.json' }, files: { 'item.json': { put: { responses: OK } } } }),
    );
    assert.deepEqual(Object.keys(spec.paths['/x']), ['get', 'put']);
  });

  it('follows a callback in another file that calls itself back', async () => {
    const files = {
      'hook.json': { '{$url}': { post: { responses: OK, callbacks: { again: { $ref: 'hook.json' } } } } },
    };
    const spec = await dereference(writeCase({ op: { callbacks: { first: { $ref: 'hook.json' } } }, files }));
    assert.deepEqual(spec['x-referenced'].hook['{$url}'].post.callbacks.again, { $ref: '#/x-referenced/hook' });
  });

  it('gives templates an object with real cycles', async () => {
    const path = 'swaggerObject.components.schemas.Node.properties.next.properties.next.properties.leaf.type';
    assert.equal(await render(cyclic(), `{{${path}}}`), 'string');
    assert.equal(await render(cyclic(), `{{${path}}}`, { parser: { dereference: { circular: 'ignore' } } }), '');
  });

  it('does not change a spec that is given as an object', async () => {
    const spec = cyclic();
    await render(
      spec,
      '{{#methods}}{{#parameters}}{{name}}{{/parameters}}{{/methods}}{{swaggerObject}}{{JSONSchemas}}',
    );
    assert.deepEqual(spec, cyclic());
  });
});

describe('the parser options', () => {
  it('can forbid cycles', async () => {
    assert.equal((await onlyError(cyclic(), { parser: { $refs: { circular: false } } })).code, 'circular-reference');
  });

  it('can leave references to other files alone', async () => {
    const spec = await dereference(shortSpec({ body: { $ref: 'gone.yaml' } }), {
      parser: { resolve: { external: false } },
    });
    assert.deepEqual(bodyOf(spec), { $ref: 'gone.yaml' });
  });

  it("take the user's own resolvers and parsers", async () => {
    const at = folder({
      'api.json': shortSpec({ body: { allOf: [{ $ref: 'vault://shelf/jar' }, { $ref: 'hues.csv' }] } }),
      'hues.csv': 'red,tan',
    });
    const parser = {
      resolve: { vault: { canRead: /^vault:/, read: async ({ url }) => `title: ${url}` } },
      parse: { csv: { canParse: '.csv', parse: ({ data }) => ({ enum: String(data).split(',') }) } },
    };
    assert.deepEqual(bodyOf(await dereference(at('api.json'), { parser })).allOf, [
      { title: 'vault://shelf/jar' },
      { enum: ['red', 'tan'] },
    ]);
  });
});
