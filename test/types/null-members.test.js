// OpenAPI 3.0 has no type for null, so some generators write it as a member that says only `nullable: true`.
import assert from 'node:assert/strict';
import Ajv2020 from 'ajv/dist/2020.js';
import { createClient } from 'gulp-openapi-compiler/client';
import { importGenerated } from '../support/clients.js';
import { json, ref, render, shortSpec } from '../support/specs.js';

const MARK = { nullable: true };
const TEXT = { type: 'string' };
const OAK = { kind: 'Oak' };
const tree = (more) => ({ type: 'object', required: ['kind'], properties: { kind: TEXT }, ...more });
const schemas = { Oak: tree(), Elm: tree(), Untyped: tree({ type: undefined }), Maybe: tree(MARK), Free: MARK };

/** A schema, what it accepts besides null, and what it refuses. */
const CASES = {
  anyOf: [{ anyOf: [ref('Oak'), MARK] }, [OAK], [1, {}]],
  oneOf: [{ oneOf: [MARK, ref('Oak')] }, [OAK], [1, {}]],
  described: [{ description: 'A.', anyOf: [TEXT, { ...MARK, description: 'None.' }] }, ['a'], [1]],
  extension: [{ anyOf: [TEXT, { 'x-nullable': true }] }, ['a'], [1]],
  several: [{ oneOf: [TEXT, { type: 'integer' }, MARK] }, ['a', 1], [true]],
  constants: [{ oneOf: [{ enum: ['a'] }, { enum: ['b'] }, MARK] }, ['a'], ['c']],
  typed: [{ type: 'object', anyOf: [ref('Oak'), MARK] }, [OAK], [{}]],
  untyped: [{ oneOf: [ref('Untyped'), MARK] }, [OAK], [{}]],
  twice: [{ oneOf: [ref('Maybe'), MARK] }, [OAK], [{}]],
  tagged: [{ oneOf: [ref('Oak'), ref('Elm'), MARK], discriminator: { propertyName: 'kind' } }, [], [1, {}]],
  nested: [{ allOf: [{ anyOf: [{ anyOf: [TEXT, MARK] }, { type: 'integer' }] }] }, ['a', 1], [true]],
  alone: [MARK, [1], []],
  onlyMember: [{ anyOf: [MARK] }, [1], []],
  referred: [{ anyOf: [TEXT, ref('Free')] }, [1], []],
};

describe('a member that says only nullable', () => {
  const properties = Object.fromEntries(Object.entries(CASES).map(([name, [schema]]) => [name, schema]));
  const reply = { type: 'object', required: Object.keys(properties), properties };
  const spec = JSON.parse(
    JSON.stringify(
      shortSpec({
        body: ref('Holder'),
        op: { responses: { 200: { description: 'ok', ...json(reply) } } },
        schemas: { ...schemas, Holder: { type: 'object', properties } },
      }),
    ),
  );
  let mock, judges;

  before(async () => {
    const { request } = JSON.parse(await render(spec, '{{&JSONSchemas}}'))['/x'].post;
    const { HolderSchema } = await importGenerated(spec, { type: 'zod' });
    ({ mock } = await importGenerated(spec, { type: 'mock' }));
    const baseUrl = 'http://127.0.0.1';
    const checking = await createClient(spec, { baseUrl, validate: true, fetch: mock });
    const trusting = await createClient(spec, { baseUrl, fetch: mock });
    const passes = (client) => (body) => client.apis.default.run({ body }).then(Boolean, () => false);
    judges = {
      JSONSchemas: new Ajv2020({ strict: false }).compile(request),
      zod: (body) => HolderSchema.safeParse(body).success,
      client: passes(checking),
      mock: passes(trusting),
    };
  });

  for (const [name, [, accepted, refused]] of Object.entries(CASES)) {
    it(`gets one verdict from all: ${name}`, async () => {
      const wanted = [null, ...accepted].map((value) => [value, true]).concat(refused.map((value) => [value, false]));
      for (const [judge, passes] of Object.entries(judges))
        for (const [value, verdict] of wanted)
          assert.equal(await passes({ [name]: value }), verdict, `${judge} on ${JSON.stringify(value)}`);
    });
  }

  it('leaves a discriminator at work', async () => {
    assert.equal(await judges.client({ tagged: OAK }), true);
    assert.equal(await judges.client({ tagged: { kind: 'Ash' } }), false);
  });

  it('is written as the type null in JSONSchemas', async () => {
    const { request } = JSON.parse(await render(spec, '{{&JSONSchemas}}'))['/x'].post;
    assert.deepEqual(request.properties.described, { description: 'A.', anyOf: [TEXT, { type: 'null' }] });
  });
});
