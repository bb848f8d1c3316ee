import assert from 'node:assert/strict';
import * as z from 'zod';
import { ref, shortSpec } from '../../support/specs.js';
import { assertVerdicts, zodProject } from '../../support/zod.js';

const TEXT = { type: 'string' };
const WHOLE = { type: 'integer' };
const FLAG = { type: 'boolean' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const listOf = (items, more) => ({ type: 'array', items, ...more });
const specOf = (schemas, more) => shortSpec({ version: '3.1.0', schemas, ...more });
const query = (name, schema, more) => ({ name, in: 'query', schema, ...more });

describe("the zod pack's schemas", function () {
  this.timeout(180_000);
  let all;
  before(() => (all = zodProject()));

  it('can be picked from, extended and merged, whatever rules they have', async () => {
    const book = (more) => object({ title: TEXT, year: WHOLE }, more);
    /** For each model: its schema, and a value that only its rule refuses. */
    const cases = {
      Least: [book({ minProperties: 1 }), {}],
      Most: [book({ maxProperties: 1 }), { title: '', year: 1 }],
      Dependent: [book({ dependentRequired: { year: ['title'] } }), { year: 1 }],
      Not: [book({ not: { required: ['year'] } }), { year: 1 }],
      Conditional: [book({ if: { required: ['year'] }, then: { required: ['title'] } }), { year: 1 }],
      Named: [book({ propertyNames: { maxLength: 5 } }), { subtitle: '' }],
      Strict: [book({ additionalProperties: false, minProperties: 1 }), {}],
      Child: [{ allOf: [ref('Least'), object({ pages: WHOLE })] }, {}],
      Beside: [{ ...ref('Least'), not: { required: ['year'] } }, { year: 1 }],
    };
    const schemas = Object.fromEntries(Object.entries(cases).map(([name, [schema]]) => [name, schema]));
    schemas.Pair = { type: 'array', prefixItems: [TEXT, TEXT], items: false, minItems: 2, uniqueItems: true };
    const usage = ['zod.LeastSchema.pick({ title: true }).partial().extend({}).shape.title;'];
    const zod = await all.add('methods', specOf(schemas), {}, usage);
    for (const [name, [, refused]] of Object.entries(cases)) {
      const schema = zod[`${name}Schema`];
      const same = [
        schema.describe('A book'),
        schema.extend({ title: z.string().optional() }),
        schema.merge(z.looseObject({})),
        z.object({}).merge(schema),
      ];
      for (const one of [schema, ...same]) {
        assertVerdicts(one, [{ title: '' }], [refused]);
        const parts = [one.pick({ title: true }), one.omit({ year: true }), one.partial(), one.exactPartial()];
        for (const part of parts) assertVerdicts(part.partial(), [{}, { title: '' }], [{ title: 1 }]);
        assert.ok(one.required().keyof().options.includes('year'));
      }
    }
    assertVerdicts(zod.NamedSchema.partial(), [], [{ subtitle: '' }]);
    assertVerdicts(zod.PairSchema.partial(), [['a']], [['a', 'a']]);
    assert.throws(() => zod.LeastSchema.refine(() => true).partial(), /refinements/);
  });

  it('can encode what they convert', async () => {
    const Stamp = object({ id: { ...WHOLE, format: 'int64' }, at: { ...TEXT, format: 'date-time' }, valueOf: TEXT });
    const zod = await all.add('encoding', specOf({ Stamp }), { int64: 'bigint', dates: 'date' });
    const stamp = { id: 7n, at: new Date(0) };
    assert.deepEqual(zod.StampSchema.parse(zod.StampSchema.encode(stamp)), stamp);
    assert.equal(zod.StampSchema.safeEncode({ at: new Date(NaN) }).success, false);
  });

  it("keep Zod's own issue and JSON Schema for multipleOf", async () => {
    const { PriceSchema } = await all.add('price', specOf({ Price: { type: 'number', multipleOf: 0.01 } }));
    assert.equal(PriceSchema.safeParse(0.001).error.issues[0].code, 'not_multiple_of');
    assert.equal(z.toJSONSchema(PriceSchema).multipleOf, 0.01);
  });

  it('have no index signature with closedTypes, and still keep unknown keys', async () => {
    const titled = (more) => object({ title: TEXT }, more);
    const kind = (name) => object({ kind: { const: name }, title: TEXT }, { required: ['kind'] });
    const schemas = {
      Draft: object({ title: TEXT, inner: titled(), rows: listOf(titled()) }, { minProperties: 1 }),
      Child: { allOf: [ref('Draft'), object({ more: TEXT })] },
      Open: titled({ additionalProperties: true }),
      Tree: object({ title: TEXT, next: ref('Tree') }, { additionalProperties: true }),
      Either: { oneOf: [kind('a'), kind('b')] },
      Table: { type: 'object', additionalProperties: titled() },
    };
    const places = ['Draft', 'Child', 'Open', 'Tree', 'Either', 'RunBody'].map((name) => `${name}Schema>`);
    places.push("DraftSchema>['inner']", "DraftSchema>['rows'] extends (infer Row)[] | undefined ? Row : never");
    places.push('TableSchema>[string]', "RunParametersSchema>['body']");
    const usage = ['input', 'output'].flatMap((side) =>
      places.flatMap((place) => {
        const keys = `keyof NonNullable<z.${side}<typeof zod.${place}>`;
        return [`'title' satisfies ${keys};`, '// @ts-expect-error', `'titel' satisfies ${keys};`];
      }),
    );
    const zod = await all.add(
      'closed',
      specOf(schemas, { body: titled() }),
      { mustache: { closedTypes: true } },
      usage,
    );
    assertVerdicts(zod.DraftSchema, [{ other: 1, inner: { other: 2 }, rows: [{ other: 3 }] }], [{}, { title: 1 }]);
    assertVerdicts(zod.EitherSchema, [{ kind: 'a', other: 1 }], [{ kind: 'c' }]);
  });

  it('have descriptions only if asked', async () => {
    const Seed = object({ name: { ...TEXT, description: "Its name, as in 'Kale'.\n*/" } }, { description: 'A seed' });
    const spec = specOf({ Seed }, { op: { parameters: [query('page', WHOLE, { description: 'From 1' })] } });
    const textsOf = ({ SeedSchema, RunParametersSchema }) =>
      [SeedSchema, SeedSchema.shape.name, RunParametersSchema.shape.page].map(({ description }) => description);
    const described = await all.add('described', spec, { mustache: { descriptions: true } });
    assert.deepEqual(textsOf(described), ['A seed', Seed.properties.name.description, 'From 1']);
    assert.deepEqual(textsOf(await all.add('undescribed', spec)), [undefined, undefined, undefined]);
  });

  it('fill in the defaults that fit, if asked', async () => {
    const schemas = {
      Size: { enum: ['s', 'm'], default: 'm' },
      Order: object({
        count: { ...WHOLE, default: 0 },
        size: ref('Size'),
        note: { type: ['string', 'null'], default: null },
        box: object({ tags: listOf(TEXT) }, { default: { tags: ['a'] } }),
        at: { ...TEXT, format: 'date-time', default: '1970-01-01T00:00:00Z' },
        quoted: { ...WHOLE, default: '3' },
        small: { ...WHOLE, minimum: 1, default: 0 },
        mixed: listOf(TEXT, { default: [1] }),
      }),
      Patch: { allOf: [ref('Order')], minProperties: 1 },
    };
    const spec = specOf(schemas, { op: { parameters: [query('page', { ...WHOLE, default: 1 })] } });
    const usage = ['zod.OrderSchema.parse({}).count.toFixed();', '({}) satisfies z.input<typeof zod.OrderSchema>;'];
    const zod = await all.add('defaults', spec, { dates: 'date', mustache: { defaults: true } }, usage);
    const filled = { count: 0, size: 'm', note: null, box: { tags: ['a'] }, at: new Date(0) };
    zod.OrderSchema.parse({}).box.tags.push('b');
    assert.deepEqual(zod.OrderSchema.parse({}), filled);
    assert.deepEqual(zod.OrderSchema.parse({ count: 2 }), { ...filled, count: 2 });
    assert.deepEqual(zod.RunParametersSchema.parse({}), { page: 1 });
    assertVerdicts(zod.PatchSchema, [{ count: 1 }], [{}]);
  });

  it('read the text of parameters, if asked', async () => {
    /** For each parameter: texts with what they stand for, and texts that are refused. */
    const cases = [
      [query('page', { ...WHOLE, minimum: 0 }), { 2: 2, 0: 0 }, ['', ' ', '0x10', '-1', '1.5', '9007199254740993']],
      [query('rate', { type: ['number', 'null'] }), { '1.5e2': 150, '': null }, ['NaN', 'Infinity']],
      [query('draft', FLAG), { false: false, true: true }, ['', 'no', '0']],
      [query('level', { enum: [1, 'all'] }), { 1: 1, all: 'all' }, ['2']],
      [query('code', { oneOf: [TEXT, WHOLE] }), { 7: '7' }, []],
      [query('ids', listOf(WHOLE)), { 3: [3] }, ['1,2', '']],
      [query('tags', listOf(TEXT), { explode: false }), { 'a,1': ['a', '1'], '': [] }, []],
      [query('flags', listOf(FLAG), { style: 'pipeDelimited' }), { 'true|false': [true, false] }, ['true,false']],
      [query('sizes', listOf(WHOLE), { in: 'header' }), { '1, 2': [1, 2] }, ['1 2']],
      [
        { name: 'near', in: 'query', content: { 'application/json': { schema: listOf(WHOLE) } } },
        { '[1]': [1] },
        ['['],
      ],
    ];
    const filter = query('filter', object({ age: WHOLE, name: TEXT }), { style: 'deepObject', explode: true });
    const spec = specOf({}, { op: { parameters: [...cases.map(([parameter]) => parameter), filter] } });
    const usage = [
      "({ page: '2', ids: ['1'] }) satisfies z.input<typeof zod.RunParametersSchema>;",
      'zod.RunParametersSchema.parse({}) satisfies { page?: number | undefined };',
    ];
    const { RunParametersSchema: schema } = await all.add('text', spec, { mustache: { queryText: true } }, usage);
    for (const [{ name }, meanings, refused] of cases) {
      for (const [text, meaning] of Object.entries(meanings))
        for (const given of [text, meaning]) assert.deepEqual(schema.parse({ [name]: given }), { [name]: meaning });
      assertVerdicts(
        schema,
        [{}],
        refused.map((text) => ({ [name]: text })),
      );
    }
    const parsed = schema.parse({ ids: ['1', '2'], filter: { age: '3', name: '4' } });
    assert.deepEqual(parsed, { ids: [1, 2], filter: { age: 3, name: '4' } });
    assertVerdicts((await all.add('no-text', spec)).RunParametersSchema, [{ page: 2 }], [{ page: '2' }]);
  });

  after('pass strict tsc', () => all.compiles());
});
