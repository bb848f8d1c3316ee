// Lists that contain themselves with no reference on the way, because each `$ref` has other keywords beside it.
import assert from 'node:assert/strict';
import path from 'node:path';
import { importGenerated } from '../support/clients.js';
import { ROOT } from '../support/files.js';
import { generate } from '../support/specs.js';

const NEST = { $ref: '#/components/schemas/Nest' };
const narrowed = (keywords) => ({ allOf: [keywords, NEST] });

function specWith(Nest, paths = {}) {
  return { openapi: '3.1.0', info: { title: 'Nests', version: '1' }, paths, components: { schemas: { Nest } } };
}

describe('a type without a name that contains itself', () => {
  const cases = [
    ['list', { type: 'array', items: narrowed({ const: 'a' }) }, 'type NestItem []NestItem'],
    [
      'map',
      { type: 'object', additionalProperties: narrowed({ maxProperties: 2 }) },
      'type NestValue map[string]NestValue',
    ],
  ];
  for (const [kind, schema, declaration] of cases) {
    it(`is declared if it is a ${kind}`, async () => {
      const files = await generate(specWith(schema), { codegen: { pack: path.join(ROOT, 'example/packs/go') } });
      assert.ok(files['models.go'].includes(declaration), files['models.go']);
    });
  }

  it('can be a multipart body', async () => {
    const content = { 'multipart/form-data': { schema: narrowed({ minItems: 1 }) } };
    const list = { type: 'array', items: { anyOf: [{ type: 'integer' }, narrowed({ maxItems: 2 })] } };
    const spec = specWith(list, { '/nests': { post: { operationId: 'addNest', requestBody: { content } } } });
    const { addNest } = await importGenerated(spec, { type: 'fetch' });
    assert.equal(typeof addNest, 'function');
  });

  it('gets a Zod schema that judges every depth, also if it contains itself twice', async () => {
    const half = () => ({ anyOf: [{ type: 'integer' }, narrowed({ maxItems: 2 })] });
    const pair = { type: 'array', prefixItems: [half(), half()] };
    const { NestSchema } = await importGenerated(specWith(pair), { type: 'zod' });
    const nested = (leaf, depth) => (depth ? [1, nested(leaf, depth - 1)] : leaf);
    assert.equal(NestSchema.safeParse(nested(1, 70)).success, true);
    assert.equal(NestSchema.safeParse(nested('one', 70)).success, false);
  });
});
