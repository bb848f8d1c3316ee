import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { configure, TestBed, withAngular } from '../../support/angular.js';
import { runs } from '../../support/effort.js';
import { seeded } from '../../support/random-runs.js';
import { importSharing } from '../../support/shared-runtime.js';
import { json, shortSpec } from '../../support/specs.js';

const NO_CONTENT = { 204: { description: 'Done' } };
const OFFLINE = { baseUrl: 'http://127.0.0.1', fetch: () => new Response(null, { status: 204 }) };

/** For each schema an operation whose body has it as the property `value`. */
function specOf(schemas, mediaType) {
  const paths = schemas.map((value, index) => {
    const { content } = json({ type: 'object', required: ['value'], properties: { value } });
    const requestBody = { required: true, content: { [mediaType]: content['application/json'] } };
    return [`/${index}`, { post: { operationId: `send${index}`, requestBody, responses: NO_CONTENT } }];
  });
  return shortSpec({ version: '3.1.0', top: { paths: Object.fromEntries(paths) } });
}

function requestFor(value, mediaType) {
  if (mediaType === 'application/json')
    return { method: 'POST', headers: { 'content-type': mediaType }, body: JSON.stringify({ value }) };
  const body = new FormData();
  for (const file of [value].flat()) body.append('value', file);
  return { method: 'POST', body };
}

/** Returns a function that asks all four about a value of one of the schemas. */
async function judgesOf(schemas, { mediaType = 'application/json', validateFormats = true } = {}) {
  const spec = specOf(schemas, mediaType);
  const mustache = { validateFormats };
  const client = await importSharing(spec, { type: 'fetch', validate: true, mustache });
  const zod = await importSharing(spec, { type: 'zod', mustache });
  const mock = (await importSharing(spec, { type: 'mock' })).createMock({ validateFormats });
  const forms = await importSharing(spec, { type: 'angular-forms', mustache });
  TestBed.resetTestingModule();
  configure([forms.provideApi({ baseUrl: OFFLINE.baseUrl })]);

  return async (index, value) => {
    const { form } = TestBed.inject(forms[`Send${index}FormService`]);
    form.setValue({ body: { value } });
    const refusal = await client[`send${index}`]({ body: { value } }, OFFLINE).then(
      () => undefined,
      (error) => error,
    );
    if (refusal && refusal.name !== 'ApiValidationError') throw refusal;
    const { status } = await mock(`http://127.0.0.1/${index}`, requestFor(value, mediaType));
    assert.ok(status === 204 || status === 422, `${status}`);
    const isValid = zod[`Send${index}BodySchema`].safeParse({ value }).success;
    return { client: !refusal, zod: isValid, forms: form.valid, mock: status === 204 };
  };
}

const unanimous = (verdict) => ({ client: verdict, zod: verdict, forms: verdict, mock: verdict });

/** Each case is a schema, the values that it takes, and those that it refuses. */
async function assertCases(cases, options) {
  const ask = await judgesOf(
    cases.map(([schema]) => schema),
    options,
  );
  for (const [index, [schema, valid, invalid]] of cases.entries()) {
    for (const value of [...valid, ...invalid]) {
      const label = `${inspect(value)} for ${JSON.stringify(schema)}`;
      assert.deepEqual({ label, ...(await ask(index, value)) }, { label, ...unanimous(valid.includes(value)) });
    }
  }
}

const text = (more) => ({ type: 'string', ...more });
const matching = (pattern) => text({ pattern });

const ATOMS = String.raw`a é 🌱 . \d \w \p{L} \' \- \_ \é [\w-.] [a\-\'] [\p{L}\ ] [^a] { } ] (a|1) \h \A [[:alpha:]]`;
const FORMATTED = `2024-02-29 2023-02-29 1900-02-29 0000-02-29 23:59:60Z 12:00:60Z 2024-02-29t12:00:00+01:00 P1W PT a@b
  a..b@c b.example. -a 10.0.0.1 10.0.0.01 ::1 1:::2 urn:a https://bücher.example/ /a%2 123E4567-e89b-02d3-f456-426614174000`;
const FORMATS = 'date time date-time duration email hostname ipv4 ipv6 uri uri-reference url uuid'.split(' ');

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const oneOf = (words) => fc.constantFrom(...words.split(/\s+/));
const decimal = fc
  .tuple(fc.integer({ min: -3e7, max: 3e7 }), fc.nat(3))
  .map(([n, places]) => Number(`${n}e-${places}`));
const term = fc.tuple(oneOf(ATOMS), fc.constantFrom('', '', '+', '*', '{2}')).map((parts) => parts.join(''));
const pair = fc.tuple(fc.nat(1), fc.nat(1), fc.boolean());

/** Kinds of schema, each with values that are as likely to fit as not. A form takes the empty text for no value. */
const KINDS = [
  {
    schema: fc.record({
      type: fc.constantFrom('number', 'number', 'integer'),
      multipleOf: fc.constantFrom(0.01, 0.05, 0.1, 0.25, 2.5, 3, 1e-7),
    }),
    value: fc.oneof(decimal, fc.constantFrom(0.1 + 0.2, 1e21, 2 ** 52 + 1, 1e-7, 0)),
  },
  {
    schema: some({
      minimum: fc.nat(2),
      exclusiveMinimum: fc.nat(2),
      maximum: fc.nat(6),
      exclusiveMaximum: fc.nat(6),
    }).map((bounds) => ({ type: 'number', ...bounds })),
    value: fc.nat(12).map((halves) => halves / 2),
  },
  {
    schema: fc.array(term, { minLength: 1, maxLength: 2 }).map((terms) => matching(`^${terms.join('')}`)),
    value: fc.string({ unit: oneOf("a é 🌱 1 ' - _ . { ] h A"), minLength: 1, maxLength: 3 }),
  },
  {
    schema: some({ minLength: fc.nat(3), maxLength: fc.nat(4) }).map(text),
    value: fc.string({ unit: oneOf('a 🌱'), minLength: 1, maxLength: 4 }),
  },
  { schema: fc.constantFrom(...FORMATS).map((format) => text({ format })), value: oneOf(FORMATTED) },
  {
    schema: some({ minItems: fc.nat(2), maxItems: fc.nat(4) }).map((counts) => ({
      ...{ type: 'array', uniqueItems: true, items: { type: 'object' } },
      ...counts,
    })),
    value: fc.array(
      pair.map(([a, b, isTurned]) => (isTurned ? { b, a } : { a, b })),
      { maxLength: 3 },
    ),
  },
];

describe('the client, Zod, forms and the mock', function () {
  this.timeout(120_000);
  withAngular();

  it('give the same verdict on random values of random schemas', async () => {
    const rounds = KINDS.flatMap(({ schema, value }) =>
      fc.sample(fc.noBias(fc.tuple(schema, fc.array(value, { minLength: 20, maxLength: 20 }))), seeded(runs(3, 20))),
    );
    const ask = await judgesOf(rounds.map(([schema]) => schema));
    const tally = { true: 0, false: 0 };
    for (const [index, [schema, values]] of rounds.entries()) {
      for (const value of values) {
        const label = `${inspect(value)} for ${JSON.stringify(schema)}`;
        const verdicts = await ask(index, value);
        assert.deepEqual({ label, ...verdicts }, { label, ...unanimous(verdicts.client) });
        tally[verdicts.client]++;
      }
    }
    assert.ok(Math.min(tally.true, tally.false) > (10 * rounds.length) / 3, JSON.stringify(tally));
  });

  it('give the right verdict on decimals, lenient patterns, emoji and keys in another order', () =>
    assertCases([
      [{ type: 'number', multipleOf: 0.01 }, [112022.93, 19.99, -0.07], [112022.935, 1e-12]],
      [{ type: 'number', multipleOf: 0.1 }, [0.3], [0.1 + 0.2]],
      [{ type: 'integer', multipleOf: 2 }, [2 ** 52], [2 ** 52 + 1]],
      [{ type: 'integer', multipleOf: 2.5 }, [5], [3]],
      [matching(String.raw`^[\p{L} \'\-]+$`), ['Anna', "Zoë O'Hara-Li"], ['42', 'p{L}']],
      [matching(String.raw`^[\w-.]+\@\é$`), ['a-b.c@é'], ['a+b@é']],
      [matching(String.raw`^{\d{2}}]$`), ['{12}]'], ['12']],
      [matching(String.raw`\A[a-z]+\z`), ['fern'], ['Afernz', 'fern1']],
      [matching(String.raw`^[\000-\037]$`), ['\t'], ['a']],
      // These are in another language's syntax, and left to the server.
      ...['^[[:alpha:]]+$', String.raw`^\p{Alnum}+$`, String.raw`^\h+$`, '^a{,2}$'].map((pattern) => [
        matching(pattern),
        ['a', '#'],
        [],
      ]),
      [text({ minLength: 2, maxLength: 2 }), ['🌱🌱'], ['🌱', 'abc']],
      [
        { type: 'array', uniqueItems: true, items: { type: 'object' } },
        [[{ a: 1 }, { a: '1' }]],
        [[JSON.parse('{"a":1,"b":2}'), JSON.parse('{"b":2,"a":1}')]],
      ],
    ]));

  it('count the bytes of a file, and take no file for a duplicate', () => {
    const [one, two, three, four] = ['a', 'é', 'abc', '🌱'].map((content) => new File([content], 'scan.bin'));
    const file = text({ format: 'binary', minLength: 2, maxLength: 3 });
    const cases = [
      [file, [two, three], [one, four]],
      [{ contentMediaType: 'image/png', maxLength: 3 }, [three], [four]],
      [{ type: 'array', uniqueItems: true, items: file }, [[two, two]], [[two, four]]],
    ];
    return assertCases(cases, { mediaType: 'multipart/form-data' });
  });

  for (const validateFormats of [{ time: false, uuid: false, date: true }, '-time, -uuid'])
    it(`leave out only the formats in ${JSON.stringify(validateFormats)}`, () => {
      const cases = [
        [text({ format: 'time', maxLength: 8 }), ['09:30:00', 'noon'], ['after lunch']],
        [text({ format: 'uuid' }), ['7'], []],
        [text({ format: 'date' }), ['2031-02-03'], ['today']],
      ];
      return assertCases(cases, { validateFormats });
    });
});
