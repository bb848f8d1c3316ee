import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { FORMATS } from '../../../dist/runtime/values/formats.js';
import { bundle } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { project, read, ROOT, write } from '../../support/files.js';
import { HIERARCHIES } from '../../support/hierarchies.js';
import { oracleOf, specOf } from '../../support/oracle.js';
import { cli, node, tsc } from '../../support/processes.js';
import { importSharing } from '../../support/shared-runtime.js';
import { generate, json, OK, ORCHARD, ref, shortSpec, withModels } from '../../support/specs.js';
import { agrees, assertVerdicts, zodProject } from '../../support/zod.js';

const TEXT = { type: 'string' };
const WHOLE = { type: 'integer' };
const LONG = { type: 'integer', format: 'int64' };
const TIME = { type: 'string', format: 'date-time' };
const FILE = { type: 'string', format: 'binary' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const whole = (properties, more) => object(properties, { required: Object.keys(properties), ...more });
const listOf = (items) => ({ type: 'array', items });
const zodFiles = (spec) => generate(spec, { codegen: { type: 'zod' } });

/** For each model: its schema, values that it takes, and values that it refuses. Ajv must say the same. */
const CASES = {
  'cycles, and models that are used before they are declared': {
    Aisle: [
      whole({ shelves: listOf(ref('Shelf')) }),
      [{ shelves: [{ aisle: { shelves: [] } }] }],
      [{ shelves: [{ aisle: {} }] }],
    ],
    Shelf: [object({ aisle: ref('Aisle'), next: ref('Shelf') }), [{ next: { next: {} } }], [{ next: { next: 1 } }]],
    Corner: [{ allOf: [ref('Shelf'), whole({ back: ref('Corner') })] }, [], [{}, { back: {} }]],
    Nest: [{ anyOf: [TEXT, listOf(ref('Nest'))] }, [[['a'], []]], [[[1]]]],
  },
  'defaults, which are never filled in': {
    Defaults: [
      object({
        a: { ...WHOLE, default: '3' },
        b: { enum: ['x'], default: 'y' },
        c: { ...listOf(TEXT), default: null },
      }),
      [{}, { a: 1 }],
      [{ a: '3' }],
    ],
  },
  'a discriminator with allOf': {
    Pet: [whole({ kind: TEXT }, { discriminator: { propertyName: 'kind' } }), [{ kind: 'Cat', lives: 9 }], [{}]],
    Cat: [{ allOf: [ref('Pet'), whole({ lives: WHOLE })] }, [{ kind: 'Cat', lives: 9 }], [{ kind: 'Cat' }]],
    Dog: [{ allOf: [ref('Pet'), whole({ bark: TEXT })] }, [{ kind: 'Dog', bark: '' }], [{ bark: '' }]],
    Either: [
      { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      [{ kind: 'Dog', bark: '' }],
      [{ kind: 'Dog' }, 'Dog'],
    ],
  },
  'anyOf, which keeps the keys of every member, and oneOf': {
    Some: [{ anyOf: [whole({ a: TEXT }), whole({ b: TEXT })] }, [{ a: '', b: '', c: 1 }], [{ c: 1 }]],
    One: [{ oneOf: [whole({ a: TEXT }), whole({ b: TEXT })] }, [{ a: '', b: 1 }], [{ a: '', b: '' }]],
    Loose: [{ oneOf: [{ required: ['a'] }, TEXT] }, [{ a: 1 }, 1, null], ['text', {}]],
  },
  'constraints beside a format': {
    Mail: [{ ...TEXT, format: 'email', maxLength: 8, pattern: '^a' }, ['a@b.cd'], ['b@b.cd', 'a@long.example', 'a']],
    Day: [{ ...TEXT, format: 'date', pattern: '^2' }, ['2024-02-29'], ['1999-01-01', '2023-02-29']],
    Untyped: [{ format: 'uuid' }, [1, '00000000-0000-9000-0000-000000000001'], ['x']],
    Price: [{ type: 'number', format: 'double', multipleOf: 0.25, exclusiveMinimum: 0 }, [1.75], [0, 0.3]],
    Leaf: [{ ...TEXT, minLength: 2, maxLength: 2 }, ['🌳🌳'], ['🌳']],
  },
  'patterns with slashes, quotes and Unicode classes': {
    Slash: [{ ...TEXT, pattern: '^/a\\/[/*]/$' }, ['/a/*/'], ['a']],
    Quote: [{ ...TEXT, pattern: '^[\'"`]\\$\\{z\\.a\\(\\}$' }, ["'${z.a(}"], ['x']],
    Greek: [{ ...TEXT, pattern: '^\\p{Script=Greek}\\u{1F333}\n?$' }, ['λ🌳', 'λ🌳\n'], ['a🌳']],
    Empty: [{ ...TEXT, pattern: '' }, [''], [1]],
  },
  'enums with no type, or with null': {
    Mixed: [{ enum: ['a', 1, true, null] }, ['a', 1, true, null], ['1', false]],
    Deep: [{ enum: [{ a: [1] }, []] }, [{ a: [1] }, []], [{}, [1]]],
    Unlisted: [{ type: ['string', 'null'], enum: ['a'] }, ['a'], [null]],
    Short: [{ ...TEXT, enum: ['a', 'long'], maxLength: 2 }, ['a'], ['long']],
    Digits: [{ enum: ['1', '0', '__proto__'] }, ['0', '__proto__'], [0]],
  },
  'date-times with offsets': {
    Moment: [
      TIME,
      ['2024-05-01T12:00:00+05:30', '2024-05-01t12:00:00.123456789z', '2016-12-31T23:59:60Z'],
      ['2024-05-01T12:00:00', '2024-05-01T12:00Z'],
    ],
  },
  'keys and items that are not evaluated': {
    Shape: [
      { oneOf: [whole({ radius: WHOLE }), whole({ side: WHOLE })], unevaluatedProperties: false },
      [{ radius: 1 }],
      [
        { radius: 1, side: '' },
        { side: 1, more: 1 },
      ],
    ],
    Branch: [
      object({ a: WHOLE }, { if: { required: ['a'] }, then: object({ b: TEXT }), unevaluatedProperties: false }),
      [{ a: 1, b: '' }, {}],
      [{ b: '' }],
    ],
    Sealed: [object({ a: TEXT }, { unevaluatedProperties: false }), [{ a: '' }], [{ b: '' }]],
    Grown: [{ allOf: [ref('Sealed'), object({ b: TEXT })] }, [{ a: '' }], [{ b: '' }]],
    Row: [
      { type: 'array', anyOf: [{ prefixItems: [TEXT] }, { prefixItems: [WHOLE, WHOLE] }], unevaluatedItems: false },
      [['a'], [1, 2]],
      [['a', 2]],
    ],
  },
  'names that the output uses itself': {
    ...Object.fromEntries(
      'z models Typed Blob File RegExp Date Record Pet PetSchema define Object Array'
        .split(' ')
        .map((name) => [
          name,
          [object({ self: ref(name), [name]: { ...TEXT, pattern: '\\p{L}' } }), [{}], [{ [name]: '1' }]],
        ]),
    ),
  },
  'keys that every object inherits': {
    Needed: [whole({ constructor: {}, toString: TEXT }), [{ constructor: 1, toString: '' }], [{ toString: '' }]],
    Spare: [object({ constructor: TEXT, valueOf: TEXT }), [{}], [{ valueOf: 1 }]],
    Table: [{ type: 'object', additionalProperties: WHOLE }, [{ constructor: 1 }], [{ constructor: '' }]],
  },
};

describe('the zod pack', () => {
  let all;
  before(() => (all = zodProject()));
  after('pass strict tsc, and have types that agree', () => all.compiles());

  for (const [index, [title, cases]] of Object.entries(CASES).entries())
    it(`handles ${title}`, async () => {
      const schemas = Object.fromEntries(Object.entries(cases).map(([name, [schema]]) => [name, schema]));
      const names = { models: (name) => name };
      const spec = specOf(schemas, '3.1.0');
      const operation = (name) => name[0].toUpperCase() + name.slice(1).toLowerCase();
      const usage = Object.keys(cases).map((name) =>
        agrees(`${operation(name)}BodySchema`, `${operation(name)}Parameters['body']`),
      );
      const zod = await all.add(`case${index}`, spec, { names }, usage);
      const oracle = await oracleOf(spec, { checksFormats: true });
      for (const [name, [, valid, invalid]] of Object.entries(cases)) {
        assertVerdicts(zod[`${operation(name)}BodySchema`], valid, invalid);
        const judge = oracle.compile(oracle.schemaOf(name, 'request'));
        assert.deepEqual(
          [...valid, ...invalid].filter((value) => judge(value)),
          valid,
          name,
        );
      }
    });

  it('agrees with ajv-formats on ordinary texts', async () => {
    const texts = `2024-02-29 2024-13-01 12:00:00Z 25:00:00Z 2024-02-29T12:00:00-08:00 P1DT2H P a@b.example a@ b.example
      -a.example 10.0.0.1 10.0.0.256 ::1 1::2::3 https://b.example/a?b#c /a/b %zz 123e4567-e89b-12d3-a456-426614174000`;
    const formats = [...FORMATS.keys()];
    const spec = specOf(Object.fromEntries(formats.map((format, n) => [`F${n}`, { ...TEXT, format }])), '3.1.0');
    const [zod, oracle] = [await all.add('formats', spec), await oracleOf(spec, { checksFormats: true })];
    const unchecked = await all.add('unchecked', spec, { mustache: { validateFormats: false } });
    for (const [n, format] of formats.entries()) {
      const judge = oracle.compile(oracle.schemaOf(`F${n}`, 'request'));
      // A colon in the first segment is not allowed, though ajv-formats takes it.
      const tried = texts.split(/\s+/).filter((text) => format !== 'uri-reference' || !/^[\d:].*:/.test(text));
      const passing = (schema) => tried.filter((text) => schema.safeParse(text).success);
      assert.deepEqual(
        passing(zod[`F${n}Schema`]),
        tried.filter((text) => judge(text)),
        format,
      );
      assert.deepEqual(passing(unchecked[`F${n}Schema`]), tried);
    }
  });

  it('requires readOnly properties only in responses, and writeOnly ones only in requests', async () => {
    const User = whole({ id: { ...WHOLE, readOnly: true }, secret: { ...TEXT, writeOnly: true }, name: TEXT });
    const spec = shortSpec({ body: ref('Team'), schemas: { User, Team: whole({ lead: ref('User') }) } });
    const usage = ['User', 'UserInput', 'Team', 'TeamInput'].map((name) => agrees(`${name}Schema`, name));
    const zod = await all.add('sides', spec, {}, usage);
    const [sent, received] = [{ lead: { secret: '', name: '' } }, { lead: { id: 1, name: '' } }];
    assertVerdicts(zod.RunBodySchema, [sent], [received]);
    assertVerdicts(zod.RunResponseSchemas[200], [received], [sent]);
  });

  for (const [int64, id] of [
    ['bigint', 7n],
    ['string', '7'],
  ])
    it(`converts dates, and 64-bit integers to a ${int64}, wherever they are`, async () => {
      const iso = '2024-05-01T12:00:00+02:00';
      const at = new Date(iso);
      const both = { id: LONG, at: TIME };
      const cases = {
        Stamp: [whole(both), { id: 7, at: iso }, { id, at }],
        Merged: [
          { allOf: [ref('Stamp'), whole({ more: listOf(LONG) })] },
          { id: 7, at: iso, more: [7] },
          { id, at, more: [id] },
        ],
        Choice: [{ oneOf: [object({ a: TEXT }), TIME, LONG] }, iso, at],
        Digits: [{ oneOf: [TEXT, LONG] }, '12', '12'],
        Beside: [
          whole({ id: LONG }, { oneOf: [whole({ at: TIME }), whole({ b: TEXT })] }),
          { id: 7, at: iso },
          { id, at },
        ],
        Overlap: [{ anyOf: [whole({ id: LONG }), whole({ at: TIME })] }, { at: iso }, { at }],
        Table: [{ type: 'object', additionalProperties: ref('Stamp') }, { a: { id: 7, at: iso } }, { a: { id, at } }],
        Keyed: [
          { type: 'object', patternProperties: { '^n': LONG }, additionalProperties: TIME },
          { n1: 7, t: iso },
          { n1: id, t: at },
        ],
        Pair: [{ type: 'array', prefixItems: [LONG, TIME], minItems: 2, uniqueItems: true }, [7, iso], [id, at]],
        Event: [
          whole({ kind: TEXT }, { discriminator: { propertyName: 'kind' } }),
          { kind: 'Sown', id: 7, at: iso },
          { kind: 'Sown', id, at },
        ],
        Sown: [{ allOf: [ref('Event'), whole(both)] }, { kind: 'Sown', id: 7, at: iso }, { kind: 'Sown', id, at }],
        Bounded: [
          { ...LONG, minimum: 5, ...(int64 === 'bigint' ? { not: { minimum: 8, maximum: 9 } } : { multipleOf: 7 }) },
          7,
          id,
        ],
      };
      const schemas = Object.fromEntries(Object.entries(cases).map(([name, [schema]]) => [name, schema]));
      const usage = Object.keys(cases).flatMap((name) => [
        agrees(`Api${name}Schema`, `Api${name}`),
        agrees(`${name}ResponseSchemas[200]`, `${name}Responses[200]`),
      ]);
      const codegen = { int64, dates: 'date', names: { models: (name) => `Api${name}` } };
      const zod = await all.add(int64, specOf(schemas, '3.1.0'), codegen, usage);
      for (const [name, [, wire, converted]] of Object.entries(cases))
        for (const value of [wire, converted])
          assert.deepEqual(zod[`${name}ResponseSchemas`][200].parse(value), converted, name);
      assertVerdicts(zod.ApiBoundedSchema, [], [4, 8, 8n, 7.5, 'x']);
      assert.equal(String(zod.ApiBoundedSchema.parse(2n ** 63n - 1n)), '9223372036854775807');
    });

  it('reads Swagger 2.0', async () => {
    const parameters = [
      { name: 'size', in: 'query', type: 'number', minimum: 0, exclusiveMinimum: true },
      { name: 'photo', in: 'formData', type: 'file', required: true },
    ];
    const responses = { 200: { description: 'ok', schema: { $ref: '#/definitions/Note' } } };
    const op = { consumes: ['multipart/form-data'], parameters, responses };
    const spec = shortSpec({
      version: '2.0',
      method: 'post',
      op,
      schemas: { Note: whole({ a: { ...TEXT, 'x-nullable': true } }) },
    });
    const zod = await all.add('swagger', spec, {}, [
      agrees('NoteSchema', 'Note'),
      'zod.RunParametersSchema.parse({}) satisfies { photo: Blob };',
    ]);
    const photo = new Blob(['a']);
    assertVerdicts(zod.RunParametersSchema, [{ photo, size: 1 }], [{ photo, size: 0 }, { photo: 1 }, {}]);
    assertVerdicts(zod.RunResponseSchemas[200], [{ a: null }], [{}]);
  });

  it('checks files, text and the items of streams', async () => {
    const item = whole({ n: WHOLE });
    const contents = {
      image: { 'image/png': { schema: FILE } },
      form: { 'multipart/form-data': { schema: whole({ files: listOf(FILE), note: TEXT }) } },
      text: { 'text/plain': { schema: { ...TEXT, maxLength: 3 } } },
      lines: { 'application/jsonl': { itemSchema: item } },
      events: { 'text/event-stream': { schema: item } },
    };
    const paths = Object.entries(contents).map(([operationId, content]) => [
      `/${operationId}`,
      {
        post: {
          operationId,
          requestBody: { required: true, content },
          responses: { 200: { description: 'ok', content }, 204: OK[200] },
        },
      },
    ]);
    const usage = ['Image', 'Form', 'Text', 'Lines', 'Events'].map((name) =>
      agrees(`${name}ParametersSchema`, `${name}Parameters`),
    );
    const spec = shortSpec({ version: '3.2.0', top: { paths: Object.fromEntries(paths) } });
    const zod = await all.add('bodies', spec, {}, [
      ...usage,
      agrees('ImageResponseSchemas[200]', 'ImageResponses[200]'),
    ]);
    const [blob, file] = [new Blob(['a']), new File(['a'], 'a.png')];
    assertVerdicts(zod.ImageBodySchema, [blob, file], [{}]);
    assertVerdicts(zod.ImageResponseSchemas[200], [file], ['a']);
    assertVerdicts(zod.ImageResponseSchemas[204], [undefined], ['a']);
    assertVerdicts(zod.FormBodySchema, [{ files: [blob], note: '' }], [{ files: [1], note: '' }]);
    assertVerdicts(zod.TextBodySchema, ['abc'], [1, 'abcd']);
    assertVerdicts(zod.LinesBodySchema, [[{ n: 1 }]], [{ n: 1 }]);
    for (const name of ['Lines', 'Events']) assertVerdicts(zod[`${name}ResponseSchemas`][200], [{ n: 1 }], [{}]);
  });

  it('keeps text from the spec as text', async () => {
    const text = "*/ throw 1; /* z.string() models.A also(' \\ ${a} \u2028\n// @ts-nocheck";
    const Odd = whole({ [text]: { enum: [text, `${text}${text}`], description: text } }, { description: text });
    const spec = shortSpec({
      op: { tags: [text], parameters: [{ name: text, in: 'query', description: text, schema: ref('Odd') }] },
      schemas: { Odd, Proto: object({ ['__proto__']: TEXT, a: TEXT }) },
      top: { info: { title: text, version: text } },
    });
    const zod = await all.add('text', spec, {}, [agrees('OddSchema', 'Odd')]);
    assertVerdicts(zod.OddSchema, [{ [text]: text }], [{ [text]: '' }]);
    assertVerdicts(zod.ProtoSchema, [{ a: '' }], [{ a: 1 }]);
    const parsed = zod.OddSchema.parse({ [text]: text, ['__proto__']: { isAdmin: true } });
    assert.equal(parsed.isAdmin, undefined);
  });

  it('writes a spec without models, without operations, or with neither', async () => {
    const exportsOf = async (name, spec) => Object.keys(await all.add(name, shortSpec(spec)));
    assert.deepEqual(await exportsOf('no-models', {}), ['RunResponseSchemas']);
    assert.deepEqual(await exportsOf('no-operations', { schemas: { A: TEXT }, top: { paths: {} } }), ['ASchema']);
    assert.deepEqual(await exportsOf('neither', { top: { paths: {} } }), []);
  });

  it('lets a bundler drop the schemas that are not imported', async () => {
    const marked = (name, more) => object({ [`of${name}`]: { ...TEXT, format: 'email' }, ...more });
    const schemas = {
      Kept: marked('Kept', { used: ref('Used') }),
      Used: marked('Used'),
      Child: { allOf: [ref('Used'), marked('Child')] },
      Cycle: marked('Cycle', { next: ref('Cycle') }),
    };
    await all.add('shaken', shortSpec({ body: marked('Body'), schemas }));
    write(all.at('shaken/entry.ts'), "export { KeptSchema } from './zod/index.js';");
    const code = bundle(all.at('shaken/entry.ts'), { external: ['zod'] });
    assert.deepEqual(code.match(/\bof[A-Z]\w+/g), ['ofUsed', 'ofKept']);
  });

  it('reads a tree of tagged unions once, not once for each member at each level', async () => {
    const node = (op) => whole({ op: { const: op }, inner: ref('Term') });
    const schemas = {
      Term: { oneOf: [ref('Plus'), ref('Minus'), whole({ op: { const: '0' } })] },
      Plus: node('+'),
      Minus: node('-'),
    };
    const zod = await all.add('tree', withModels(schemas), {}, [agrees('TermSchema', 'Term')]);
    let reads = 0;
    let term = {
      get op() {
        reads++;
        return 'x';
      },
    };
    for (let level = 0; level < 12; level++) term = { op: '-', inner: term };
    assert.equal(zod.TermSchema.safeParse(term).error.issues[0].path.length, 13);
    assert.ok(reads < 5, `${reads}`);
  });

  it('writes plain Zod in lines that fit', async () => {
    const deep = (level) =>
      level
        ? object({ inner: deep(level - 1) })
        : { ...TEXT, maxLength: 20, enum: Array.from('abcdefg', (one) => one.repeat(8)) };
    const { 'schemas.ts': code } = await zodFiles(
      withModels({ Deep: deep(9), Bare: object({}, { additionalProperties: false }) }),
    );
    assert.doesNotMatch(code, /.{121}|typed|when|lazy/);
    const { LoanSchema, DeepSchema } = await all.add(
      'plain',
      withModels({ Deep: deep(9), Loan: whole({ a: TEXT, b: TEXT }) }),
    );
    assertVerdicts(LoanSchema.pick({ a: true }), [{ a: '' }], [{}]);
    assertVerdicts(DeepSchema, [{ inner: {} }], [{ inner: 1 }]);
    await all.add('orchard', ORCHARD);
  });

  it('names a merged value that contains itself after its place', async () => {
    const link = (name, more) => object({ next: ref(name), ...more });
    const schemas = { A: link('A', { a: TEXT }), B: link('B', { b: WHOLE }), Both: { allOf: [ref('A'), ref('B')] } };
    const zod = await all.add(
      'merged',
      shortSpec({ op: { requestBody: json({ allOf: [ref('B'), ref('A')] }) }, method: 'post', schemas }),
      {},
      [agrees('BothSchema', 'Both')],
    );
    const nested = (end) => Array.from({ length: 70 }).reduce((next) => ({ next }), end);
    for (const schema of [zod.BothSchema, zod.RunBodySchema])
      assertVerdicts(schema, [nested({ b: 1 })], [nested({ b: '' })]);
    assert.deepEqual(
      Object.keys(zod).filter((name) => name.includes('_')),
      [],
    );
  });

  it('infers the types of the client for each shape of hierarchy', async () => {
    for (const [index, [shape, { spec }]] of Object.entries(HIERARCHIES).entries()) {
      const [size, model] = shape.startsWith('children') ? [22, 'Child1'] : [4, 'A0'];
      const usage = [agrees(`${model}Schema`, model), agrees('RunResponseSchemas[200]', 'RunResponses[200]')];
      const zod = await all.add(`hierarchy${index}`, spec(size), {}, usage);
      assertVerdicts(
        zod.RunBodySchema,
        model === 'A0' ? [] : [{ kind: /mapping/.test(shape) ? 'isChild1' : 'Child1', ofChild1: '' }],
        [1],
      );
    }
  });

  it('keeps the methods of an object whose tuple requires all its items', async () => {
    const pair = (minItems) => ({ type: 'array', prefixItems: [TEXT, WHOLE], minItems });
    const schemas = { Full: object({ pair: pair(2) }), Short: object({ pair: pair(1) }) };
    const usage = [
      'zod.FullSchema.pick({ pair: true });',
      agrees('FullSchema', 'Full'),
      agrees('ShortSchema', 'Short'),
    ];
    const zod = await all.add('tuples', specOf(schemas, '3.1.0'), {}, usage);
    assertVerdicts(zod.FullSchema, [{ pair: ['a', 1] }], [{ pair: ['a'] }]);
    assertVerdicts(zod.ShortSchema, [{ pair: ['a'] }, { pair: ['a', 1] }], [{ pair: [] }]);
  });

  for (const [shape, { sizes, spec }] of Object.entries(HIERARCHIES).filter(([name]) =>
    /^diamonds|an enum$/.test(name),
  )) {
    const largest = Math.min(sizes[1], runs(200, Infinity));
    it(`grows in step with ${largest} ${shape}`, async () => {
      const sizeFor = async (size) => Object.values(await zodFiles(spec(size))).join().length;
      const ratio = (await sizeFor(largest)) / (await sizeFor(largest / 4));
      assert.ok(ratio < 5.5, `${ratio}`);
    });
  }

  it('loads 60 levels of diamonds', async () => {
    const { A0Schema } = await importSharing(HIERARCHIES['diamonds of allOf'].spec(60), { type: 'zod' });
    assert.equal(A0Schema.safeParse({}).error.issues.length, 120);
  });

  it('has a docs page whose example runs', async () => {
    const page = read(path.join(ROOT, 'docs/zod.md'));
    const at = project({
      'tsconfig.json': {
        compilerOptions: { strict: true, skipLibCheck: true, target: 'es2022', module: 'nodenext', types: [] },
      },
      'src/check.ts': /^```ts\n([^]*?)^```/m.exec(page)[1],
    });
    fs.cpSync(path.join(ROOT, 'example/api'), at('api'), { recursive: true });
    assert.equal((await cli(/^npx openapi-compiler (.*)/m.exec(page)[1].split(' '), at())).status, 0);
    assert.equal((await tsc([], at())).stdout, '');
    assert.equal((await node(['src/check.js'], at())).stdout, "M0042\n[ 'season' ]\n");
  });
});
