// Schemas with only everyday keywords are read by a quicker way, which must give what the general one gives.
import assert from 'node:assert/strict';
import { visitSchemas } from '../../dist/schemas/subschemas.js';
import { runs } from '../support/effort.js';
import { randomKeywordModels } from '../support/random-keywords.js';
import { dice, randomModels } from '../support/random-schemas.js';
import { generate, json, OK, ref, shortSpec } from '../support/specs.js';

const ROUNDS = Number(process.env.ROUNDS ?? runs(2, 8));

/** Objects as real specs have them, and children that declare their properties again. */
function everydayModels(seed, prefix) {
  const { pick, some, oneIn } = dice(seed);
  const names = ['A', 'B', 'C'].map((name) => prefix + name);
  const maybe = (keywords) => (oneIn(3) ? keywords : {});
  const notes = () => ({
    ...maybe({ description: pick(['One.', 'Two\nlines.']) }),
    ...maybe(pick([{ readOnly: true }, { writeOnly: true }, { readOnly: false }, { deprecated: true }])),
    ...maybe({ nullable: true }),
  });
  const object = (depth) => {
    const keys = some(['a', 'b', 'c']);
    const properties = Object.fromEntries(keys.map((key) => [key, value(depth + 1)]));
    const others = maybe({ additionalProperties: pick([false, true, { type: 'string' }]) });
    return { type: 'object', properties, ...maybe({ required: some(keys) }), ...others };
  };
  const leaves = [
    () => ({ type: 'string' }),
    () => ({
      type: 'string',
      ...maybe({ format: pick(['date', 'binary']) }),
      ...maybe({ maxLength: 9, default: 'x' }),
    }),
    () => ({ type: 'string', enum: some(['x', 'y', null]) }),
    () => ({ type: 'integer', ...maybe({ minimum: 1 }), ...maybe({ enum: [1, 2] }) }),
    () => ref(pick(names)),
  ];
  const list = (depth) => ({ type: 'array', items: value(depth + 1) });
  const wrapper = () => ({ [pick(['allOf', 'anyOf', 'oneOf'])]: [{ ...ref(pick(names)), ...maybe(notes()) }] });
  const choice = (depth) => ({ [pick(['anyOf', 'oneOf'])]: some([0, 1, 2]).map(() => value(depth + 1)) });
  // Generated specs repeat an object in many places, often with one small difference.
  const repeated = [];
  const again = () => {
    if (repeated.length < 2) repeated.push({ ...object(2), properties: { a: value(2), b: value(2), c: value(2) } });
    const copy = structuredClone(pick(repeated));
    if (oneIn(3)) Object.assign(copy.properties.b, notes());
    return { ...copy, ...maybe(maybe(pick([{ required: ['c'] }, { additionalProperties: { type: 'integer' } }]))) };
  };
  const nested = [object, list, wrapper, choice, again, again];
  const value = (depth) => ({ ...pick(depth < 2 ? [...leaves, ...nested] : leaves)(depth), ...notes() });
  const models = names.map((name) => [name, { ...object(0), ...notes() }]);
  const copies = { type: 'object', properties: Object.fromEntries([...'abcdefgh'].map((key) => [key, again()])) };
  return {
    ...Object.fromEntries(models),
    [`${prefix}Again`]: { allOf: [object(0), object(0)] },
    [`${prefix}Copies`]: copies,
  };
}

/** A keyword that means nothing, and that the quick way does not know. */
function withIdleKeyword(schemas) {
  const copy = structuredClone(schemas);
  for (const model of Object.values(copy)) visitSchemas(model, (schema) => void (schema.$comment = 'idle'));
  return copy;
}

describe('plain schemas', () => {
  for (const [version, makers] of [
    ['3.0.3', [everydayModels, randomModels]],
    ['3.1.0', [everydayModels, randomModels, randomKeywordModels]],
  ])
    for (const type of ['fetch', 'zod', 'markdown'])
      it(`give the ${type} pack what any schema would, in ${version}`, async () => {
        const parts = Array.from({ length: ROUNDS }, (_, seed) =>
          makers.map((make, index) => make(seed * 7919 + 1, `S${seed}K${index}`, version === '3.1.0')),
        );
        const schemas = Object.assign({}, ...parts.flat());
        const options = { codegen: { type }, validate: 'warn' };
        // So that these are printed both as they are sent and as they are received.
        const body = {
          type: 'array',
          items: {
            anyOf: Object.keys(schemas)
              .filter((name) => name.endsWith('Copies'))
              .map(ref),
          },
        };
        const quick = await generate(shortSpec({ version, schemas, body }), options);
        const general = await generate(shortSpec({ version, schemas: withIdleKeyword(schemas), body }), options);
        assert.match(Object.values(quick).join(), /S0K0Again/);
        for (const file in general) assert.equal(quick[file], general[file], file);
      });

  it('import what a repeated object names in every file that has it', async () => {
    const properties = { owner: ref('User'), id: { type: 'integer' }, name: { type: 'string' } };
    const post = (tag) => ({
      tags: [tag],
      requestBody: json({ type: 'object', properties: { shop: { type: 'object', properties } } }),
      responses: OK,
    });
    const paths = Object.fromEntries(['a', 'b', 'c'].map((tag) => [`/${tag}`, { post: post(tag) }]));
    const files = await generate(shortSpec({ schemas: { User: { type: 'string' } }, top: { paths } }), {
      codegen: { type: 'fetch' },
    });
    for (const tag of 'abc')
      assert.match(files[`operations/${tag}.ts`], /import type \{\s+User,\s+\}[^]*owner\?: User/);
  });
});
