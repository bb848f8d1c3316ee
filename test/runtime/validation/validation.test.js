import assert from 'node:assert/strict';
import net from 'node:net';
import { Validator } from '@cfworker/json-schema';
import Ajv from 'ajv/dist/2020.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { createClient as createDynamic } from 'gulp-openapi-compiler/client';
import { FORMATS } from '../../../dist/runtime/values/formats.js';
import { createCheck } from '../../../dist/runtime/validation/schemas.js';
import { createValidator } from '../../../dist/runtime/validation/validation.js';
import { fetchClient, importGenerated } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { folder, read } from '../../support/files.js';
import { cli, CLI, start, until } from '../../support/processes.js';
import { seeded } from '../../support/random-runs.js';
import { ref, renderInPack, shortSpec } from '../../support/specs.js';

const specOf = (body, schemas) => shortSpec({ version: '3.1.0', body, schemas, op: { tags: ['t'] } });
const lines = (issues) => issues.map(({ field, message }) => `${field}: ${message}`);

/** A spec file in which each string such as `"12n"` is that integer. */
const withIntegers = (spec) => folder({ 'api.json': JSON.stringify(spec).replace(/"(-?\d+)n"/g, '$1') })('api.json');

const contractOf = async (spec) => JSON.parse(await renderInPack(spec, '{{&contractJSON}}'));

/** Checks bodies as generated code does, against the contract after `JSON.parse`. */
async function checkerOf(body, schemas) {
  const contract = await contractOf(withIntegers(specOf(body, schemas)));
  const check = createCheck(contract);
  return (value) => lines(check(contract.operations['POST /x'].body['application/json'], value, 'body'));
}

const OFFLINE = { baseUrl: 'http://127.0.0.1', fetch: async () => new Response(null, { status: 204 }) };

describe('formats', () => {
  const EXAMPLES = {
    date: [
      ['2024-02-29', '2000-02-29', '0001-12-31'],
      ['1900-02-29', '2024-13-01', '2024-04-31', '2024-1-1'],
    ],
    time: [
      ['10:00:00z', '23:59:60Z', '00:59:60.5+01:00'],
      ['10:00:00', '24:00:00Z', '23:59:60+01:00'],
    ],
    'date-time': [
      ['2024-05-06t07:08:09.123456789z', '1990-12-31T15:59:60-08:00', '2024-05-06 07:08:09+05:45'],
      ['2024-05-06', '2024-05-06T07:08:09', '2024-02-30T07:08:09Z', '2024-05-06T07:08:09Z\n'],
    ],
    duration: [
      ['P1Y2M3DT4H5M6S', 'P2W', 'PT1H0.5S'],
      ['P', 'PT', 'P1DT', 'P1S', 'P1W1D'],
    ],
    email: [
      ['a.b+c@example.com', '"a@ b"@example.com', 'a@localhost', 'a@[IPv6:::1]'],
      ['a', 'a..b@c.d', 'a@', 'a@b@c'],
    ],
    hostname: [
      ['localhost', 'xn--bcher-kva.example.'],
      ['', '-a.b', 'a-.b', 'a_b', `${'a'.repeat(64)}.b`],
    ],
    ipv4: [
      ['127.0.0.1', '255.10.0.99'],
      ['256.0.0.1', '1.2.3', '01.2.3.4'],
    ],
    ipv6: [
      ['::', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4', 'fe80::a'],
      ['1::2::3', ':::', '1.2.3.4', '12345::'],
    ],
    uri: [
      ['urn:isbn:1', 'http://u:p@[::1]:80/a%20b?c#d', 'file:///a'],
      ['/a', 'http://a/ b', 'http://a/%2', 'http://a:b/'],
    ],
    'uri-reference': [
      ['', '../a:b', '//a/b', '#c'],
      ['1:a', 'a#b#c', 'a[b]', '\\a'],
    ],
    url: [
      [
        'http://localhost:8080/x',
        'https://averylongbucketnameforproductionassets.example.com?x=1',
        'https://bücher.example/?a[]=1',
      ],
      ['localhost:8080', '/x', 'http://', 'http://a b/', 'http://a:99999/'],
    ],
    uuid: [
      ['00000000-0000-0000-0000-000000000000', '018F4E2A-7B3C-7DEF-CABC-0123456789AB'],
      ['018f4e2a7b3c7defcabc0123456789ab'],
    ],
  };

  it('are those that the manual lists', () => {
    const table = read('docs/clients.md').split('| Format |')[1].split('\n\n')[0];
    const listed = [...table.matchAll(/^\| (`[^|]+)/gm)].flatMap(([, names]) => names.match(/[\w-]+/g));
    assert.deepEqual(listed.sort(), [...FORMATS.keys()].sort());
  });

  for (const [format, hasFormat] of FORMATS) {
    const [good, bad] = EXAMPLES[format];
    it(`tells a ${format} from other text, however long`, () => {
      assert.deepEqual([...good, ...bad].filter(hasFormat), good);
      // A check that backtracks would never end.
      for (const text of good)
        for (let at = 0; at < text.length; at += 3)
          assert.equal(hasFormat(`${text.slice(0, at)}${text.slice(at, at + 2).repeat(100_000)}\0`), false);
    });
  }

  const byAjv = (format) => (text) => {
    const judge = fullFormats[format].validate ?? fullFormats[format];
    return judge.test ? judge.test(text) : judge(text);
  };
  // Ajv also takes offsets without a colon or minutes, and no fractions of a second in a duration.
  const hasOffset = (text) => /(z|[+-]\d\d:\d\d)$/i.test(text);
  // Once optimised, Node 20's URL.canParse refuses Latin-1 letters.
  const isParsed = (text) => {
    try {
      return Boolean(new URL(text));
    } catch {
      return false;
    }
  };
  const JUDGES = {
    date: byAjv('date'),
    time: (text) => hasOffset(text) && /^([01]\d|2[0-3]):[0-5]/.test(text) && byAjv('time')(text),
    'date-time': (text) =>
      byAjv('date')(text.slice(0, 10)) && /^[t ]/i.test(text.slice(10)) && JUDGES.time(text.slice(11)),
    duration: (text) => byAjv('duration')(text.replace(/(\d)\.\d+S$/, '$1S')),
    hostname: byAjv('hostname'),
    ipv4: net.isIPv4,
    ipv6: net.isIPv6,
    url: (text) => /^[a-z][\w+.-]*:\/\/[^/\s?#]\S*$/i.test(text) && isParsed(text),
    uuid: byAjv('uuid'),
  };
  for (const [format, judge] of Object.entries(JUDGES)) {
    it(`agrees with another judge on a damaged ${format}`, () => {
      const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'0123569afTZ:.-+ '));
      const apply = (text, [at, cut, added]) => [...text].toSpliced(at % (text.length + 1), cut, added).join('');
      fc.assert(
        fc.property(fc.constantFrom(...EXAMPLES[format][0]), fc.array(edit, { maxLength: 3 }), (example, edits) => {
          const text = edits.reduce(apply, example);
          assert.equal(FORMATS.get(format)(text), judge(text), text);
        }),
        seeded(runs(300, 2000)),
      );
    });
  }

  it('takes generated addresses', () => {
    const urls = fc.webUrl({
      withFragments: true,
      withQueryParameters: true,
      authoritySettings: { withIPv6: true, withPort: true, withUserInfo: true },
    });
    fc.assert(fc.property(urls, FORMATS.get('uri')), seeded(runs(30, 300)));
    fc.assert(fc.property(fc.emailAddress(), FORMATS.get('email')), seeded(runs(30, 300)));
  });

  const spec = specOf({ properties: { at: { format: 'url' }, other: { format: 'json-pointer' } } });
  const body = { at: 'nowhere', other: 'unchecked' };
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const issues = [{ field: 'body.at', message: 'String does not match format "url".' }];

  it('can be turned off in the clients', async () => {
    const generated = async (mustache) => (await fetchClient(spec, { validate: true, mustache })).createClient(OFFLINE);
    const dynamic = (options) => createDynamic(spec, { ...OFFLINE, validate: true, ...options });
    for (const create of [generated, dynamic]) {
      await assert.rejects((await create({})).apis.t.run({ body }), { issues });
      assert.equal((await (await create({ validateFormats: false })).apis.t.run({ body })).status, 204);
    }
    const at = folder({ 'api.json': JSON.stringify(spec) });
    const variables = ['--var', 'validate=true', '--var', 'validateFormats=false'];
    await cli(['build', 'api.json', '--type', 'angular-http', '--out', 'out', ...variables], at());
    assert.match(read(at('out/api.ts')), /validateFormats: false/);
  });

  it('can be turned off in the mock', async () => {
    const { createMock } = await importGenerated(spec, { type: 'mock' });
    const ask = (options) => createMock(options)(new Request('http://127.0.0.1/x', post));
    assert.deepEqual((await (await ask()).json()).errors, issues);
    assert.equal((await ask({ validateFormats: false })).status, 200);
    const run = start([CLI, 'mock', withIntegers(spec), '--port', '0', '--no-validate-formats']);
    try {
      const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(run.stdout));
      assert.equal((await fetch(`${url}/x`, post)).status, 200);
    } finally {
      run.child.kill();
    }
  });

  it('leaves a contract that the library of ejected runtimes reads, and does not hang on', async () => {
    const properties = { at: { format: 'url' }, on: { format: 'date' }, id: { enum: ['9007199254740993n'] } };
    const { operations } = await contractOf(withIntegers(specOf({ properties })));
    const library = new Validator(operations['POST /x'].body['application/json'], '2020-12');
    assert.ok(library.validate({ at: EXAMPLES.url[0][1], id: 2 ** 53 }).valid);
    assert.ok(!library.validate({ on: 'Monday' }).valid && !library.validate({ id: 1 }).valid);
  });
});

describe('validating large integers, dates and files', () => {
  const [ODD, MAX] = [2n ** 53n + 1n, 2n ** 63n - 1n];
  const file = (size) => new File([new Uint8Array(size)], 'a.bin');
  for (const [schema, good, bad] of [
    [{ enum: [1, `${ODD}n`] }, [1n, ODD, Number(ODD)], [ODD - 1n, ODD + 1n, String(ODD)]],
    [{ const: { ids: [`${MAX}n`] } }, [{ ids: [MAX] }, { ids: [Number(MAX)] }], [{ ids: [MAX + 1n] }]],
    [{ type: 'integer', maximum: `${MAX}n` }, [MAX, Number(MAX)], [MAX + 1n]],
    [{ minimum: `${-MAX - 1n}n`, exclusiveMaximum: `${MAX + 1n}n` }, [-MAX - 1n, MAX], [-MAX - 2n, MAX + 1n]],
    [{ exclusiveMinimum: `${ODD - 1n}n` }, [ODD], [ODD - 1n]],
    [{ multipleOf: 2 }, [ODD + 1n], [ODD]],
    [{ multipleOf: `${ODD}n` }, [ODD * 3n, 0], [ODD - 1n]],
    [{ multipleOf: 0.01 }, [19.99, MAX, 1e21], [0.001, 1e-7]],
    [
      { uniqueItems: true },
      [
        [ODD, ODD - 1n],
        [1n, '1'],
        [file(1), file(1)],
      ],
      [
        [1, 1n],
        [
          { a: ODD, b: 1 },
          { b: 1, a: ODD },
        ],
        [new Date(0), new Date(0)],
      ],
    ],
    [{ type: 'string', format: 'date-time' }, [new Date()], [new Date(NaN), 1n]],
    [{ type: 'number' }, [1n], [NaN, Infinity, file(1)]],
    [{ type: 'string', minLength: 5, maxLength: 6 }, [file(5), new Uint16Array(3)], [file(4), new ArrayBuffer(7)]],
    [{ type: 'string', pattern: '^a$', format: 'uuid', enum: ['a'] }, [file(0)], ['file']],
  ]) {
    it(`judges ${JSON.stringify(schema)}`, async () => {
      const check = await checkerOf(schema);
      for (const value of good) assert.deepEqual(check(value), []);
      for (const value of bad) assert.equal(check(value).length, 1, String(value));
    });
  }

  it('prints all digits in the dynamic client', async () => {
    const client = await createDynamic(withIntegers(specOf({ enum: [`${ODD}n`, 2] })), { ...OFFLINE, validate: true });
    await assert.rejects(client.apis.t.run({ body: 3 }), /It must be one of \[9007199254740993,2\]/);
  });

  it('measures a file that is a whole body, or a part of a reply', () => {
    const small = { type: 'string', maxLength: 2 };
    const content = { 'image/png': small, 'text/xml': { type: 'object' }, 'multipart/mixed': { items: small } };
    const validator = createValidator({
      $defs: {},
      operations: { 'PUT /': { body: content, responses: { 200: content } } },
    });
    const operation = { id: 'put', method: 'PUT', path: '/' };
    const send = (body, type) => validator.request(operation, [], body, type);
    const receive = (body, type) =>
      validator.response(operation, { status: 200, headers: new Headers({ 'content-type': type }) }, body);
    for (const check of [send, receive]) {
      check(file(2), 'image/png');
      check(file(3), 'text/xml');
      assert.throws(() => check(file(3), 'image/png'), /body: File has too many bytes \(3 > 2\)/);
      assert.throws(() => check([file(2), file(3)], 'multipart/mixed; boundary=a'), /spec.\n {2}body\[1\]: File/);
    }
  });
});

describe('the issues of a union', () => {
  const text = { type: 'string' };
  const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
  const schemas = {
    Priced: object({ currency: { enum: ['EUR', 'GBP'] } }),
    CardKind: { const: 'card' },
    Card: { allOf: [ref('Priced'), object({ kind: ref('CardKind'), number: text, cvc: text })] },
    Bank: { ...object({ kind: { enum: ['sepa', 'bacs'] }, iban: text }), additionalProperties: false },
    Cash: object({ kind: { const: 'cash' } }),
    Payment: { oneOf: [ref('Cash'), { anyOf: [ref('Bank'), ref('Card')] }, { type: 'null' }] },
    Cat: object({ pet: text, lives: { type: 'integer' } }),
    Dog: object({ pet: text, breed: text }),
    Pet: { oneOf: [ref('Cat'), ref('Dog'), { type: 'null' }], discriminator: { propertyName: 'pet' } },
    Tree: {
      oneOf: ['a', 'b', 'c'].map((kind) =>
        object({ kind: { const: kind }, next: { anyOf: [ref('Tree'), { type: 'null' }] } }),
      ),
    },
  };
  const card = { kind: 'card', currency: 'EUR', number: '4' };
  const missing = (...fields) => fields.map((field) => `body.${field}: It is required.`);
  const deep = Array.from({ length: 60 }).reduce((next) => ({ kind: 'b', next }), { kind: 'c' });
  const scalars = { anyOf: [{ type: 'integer', exclusiveMinimum: 0 }, { const: 'all' }, { const: 'none' }] };
  const shapes = { oneOf: [object({ radius: text }), object({ width: text, height: text, depth: text })] };

  for (const [title, schema, value, wanted] of [
    ['a constant', ref('Payment'), card, missing('cvc')],
    [
      'a constant, against all resemblance',
      ref('Payment'),
      { kind: 'card', iban: 'x' },
      missing('currency', 'number', 'cvc'),
    ],
    ['an enum', ref('Payment'), { kind: 'bacs', iban: 'x', cvc: '1' }, ['body.cvc: It is not allowed.']],
    [
      'a constant, beside a wrong enum',
      ref('Payment'),
      { ...card, cvc: '1', currency: 'X' },
      ['body.currency: It must be one of ["EUR","GBP"].'],
    ],
    [
      'an unknown constant',
      ref('Payment'),
      { kind: 'gold' },
      ['body.kind: It must be one of ["cash","sepa","bacs","card"].'],
    ],
    [
      'an unknown constant in a known shape',
      ref('Payment'),
      { ...card, kind: 'crad' },
      ['body.kind: It must be one of ["cash","sepa","bacs","card"].'],
    ],
    ['a missing constant', ref('Payment'), {}, missing('kind')],
    ['a discriminator', ref('Pet'), { pet: 'Dog', lives: 9 }, missing('breed')],
    ['an unknown discriminator', ref('Pet'), { pet: 'Eel' }, ['body.pet: It must be one of ["Cat","Dog"].']],
    ['a type', scalars, 0, ['body: 0 is not greater than 0.']],
    ['a type with several values', scalars, 'some', ['body: It must be one of ["all","none"].']],
    [
      'a type that no member has',
      ref('Payment'),
      1,
      ['body: Its type "number" is invalid. Expected "object", "null".'],
    ],
    ['the closest match', shapes, { width: '1' }, missing('height', 'depth')],
    [
      'too many matches',
      { oneOf: [text, { minLength: 1 }] },
      'a',
      ['body: It matches 2 schemas of a oneOf, and must match only one.'],
    ],
    ['constants at each of many levels', ref('Tree'), deep, missing('next.'.repeat(60) + 'next')],
  ]) {
    it(`follow ${title}`, async () => assert.deepEqual((await checkerOf(schema, schemas))(value), wanted));
  }

  it("never change Ajv's verdict", () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
    const named = (item) => fc.dictionary(name, item, { noNullPrototype: true });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'a', 'ab', '😀'),
        few(tie('value')),
        named(tie('value')),
      ),
    }));
    const anyOf = (keywords) =>
      Object.entries(keywords).flatMap(([keys, item]) =>
        keys.split(' ').map((key) => item.map((given) => ({ [key]: given }))),
      );
    const assertion = fc.oneof(
      ...anyOf({
        type: fc.subarray(['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'], { minLength: 1 }),
        const: value,
        enum: few(value, 1),
        'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties':
          fc.nat(2),
        multipleOf: fc.constantFrom(0.5, 2),
        pattern: name,
        uniqueItems: fc.boolean(),
        required: few(name),
        dependentRequired: named(few(name)),
      }),
    );
    const schemaWith = (leaf) =>
      fc.letrec((tie) => ({
        schema: fc.oneof({ maxDepth: 3 }, leaf, { weight: 3, arbitrary: tie('composed') }),
        composed: few(
          fc.oneof(
            leaf,
            fc.record({ if: tie('schema'), then: tie('schema'), else: tie('schema') }),
            ...anyOf({
              'allOf anyOf oneOf anyOf oneOf prefixItems': few(tie('schema'), 1),
              'properties patternProperties dependentSchemas': named(tie('schema')),
              'not items additionalProperties propertyNames': fc.oneof(tie('schema'), fc.boolean()),
            }),
          ),
          1,
        ).map((parts) => Object.assign({}, ...parts)),
      })).schema;
    const schemas = schemaWith(fc.oneof({ weight: 5, arbitrary: assertion }, fc.constant({ $ref: '#/$defs/M' })));
    const ajv = new Ajv({ strict: false, validateSchema: false, allErrors: true });
    const counts = { true: 0, false: 0 };
    const settings = seeded(runs(50, 400));
    fc.assert(
      fc.property(
        schemas,
        schemaWith(assertion),
        fc.array(value, { minLength: 20, maxLength: 20 }),
        (schema, M, values) => {
          const [judge, check] = [ajv.compile({ ...schema, $defs: { M } }), createCheck({ $defs: { M } })];
          for (const given of values) {
            const isValid = check(schema, given, 'body').length === 0;
            let wanted;
            try {
              wanted = judge(given);
            } catch {
              // Ajv's own code throws for a few unions beside patternProperties.
              continue;
            }
            assert.equal(isValid, wanted, JSON.stringify(given));
            counts[wanted]++;
          }
        },
      ),
      settings,
    );
    assert.ok(Math.min(counts.true, counts.false) > 2.5 * settings.numRuns, JSON.stringify(counts));
  });

  it('count what other keywords have evaluated', async () => {
    const closed = await checkerOf({ oneOf: [ref('Card'), ref('Cash')], unevaluatedProperties: false }, schemas);
    assert.deepEqual(closed({ ...card, cvc: '1' }), []);
    assert.deepEqual(closed({ ...card, tip: 1 }), [...missing('cvc'), 'body.tip: It is not allowed.']);
    const list = await checkerOf({ prefixItems: [{}], contains: text, maxContains: 2, unevaluatedItems: false });
    const counts = [[1, 'a'], [1], ['a', 'b', 'c'], [1, 'a', 2]].map((items) => list(items).length);
    assert.deepEqual(counts, [0, 1, 1, 1]);
  });
});
