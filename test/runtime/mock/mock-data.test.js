import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { inflateSync } from 'node:zlib';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { bundle, generateInto } from '../../support/clients.js';
import { runs } from '../../support/effort.js';
import { folder, write } from '../../support/files.js';
import { ask, mockOf, sending, SHOP } from '../../support/mocks.js';
import { closureOf, oracleOf, specOf } from '../../support/oracle.js';
import { randomKeywordModels } from '../../support/random-keywords.js';
import { randomModels } from '../../support/random-schemas.js';
import { generate, json, shortSpec } from '../../support/specs.js';

const replying = (media, version) =>
  mockOf(
    shortSpec({ version, op: { responses: { 200: { description: '', content: { 'application/json': media } } } } }),
  );

describe("the mock's built data", () => {
  let mock, createMock, paging;
  before(async () => {
    ({ mock, createMock } = await mockOf(SHOP));
    const at = await generateInto(SHOP, { type: 'fetch' });
    write(at('paging.mjs'), bundle(at('paging.ts')));
    paging = await import(pathToFileURL(at('paging.mjs')));
  });

  it('is believable, varied, and from reserved ranges', async () => {
    const { body: users } = await ask(mock, '/v1/users');
    assert.deepEqual(
      users.map(({ id }) => id),
      [1, 2, 3, 4, 5],
    );
    assert.equal(new Set(users.map(({ name }) => name)).size, 5);
    for (const { name, email, phone, website, tags, pin } of users) {
      assert.equal(email, `${name.toLowerCase().replace(' ', '.')}@example.com`);
      assert.match(phone, /^\+1\d{3}55501\d\d$/);
      assert.equal(new URL(website).host, 'example.com');
      assert.ok(new Set(tags.map((tag) => tag.name)).size > 1 && pin === undefined);
    }
    assert.deepEqual((await ask(mock, '/v1/users/3')).body, users[2]);
  });

  it('is the same on every run, until the seed changes', async () => {
    const namesFor = async (options) => (await ask(createMock(options), '/v1/users')).body.map(({ name }) => name);
    assert.deepEqual((await namesFor()).slice(0, 2), ['Zofia Novak', 'Kwame Alvarez']);
    assert.notDeepEqual(await namesFor({ seed: 1 }), await namesFor());
  });

  it('gives way to an example, unless it is asked for', async () => {
    const { mock: own } = await replying({
      example: { city: 'Own' },
      schema: { properties: { city: { type: 'string', example: 'Own' } } },
    });
    const cities = [['/x'], ['/x', { headers: { prefer: 'dynamic=true' } }], ['/x?__dynamic=true']];
    assert.deepEqual(await Promise.all(cities.map(async (call) => (await ask(own, ...call)).body.city === 'Own')), [
      true,
      false,
      false,
    ]);
  });

  it('meets patterns, formats and limits', async () => {
    const patterns = String.raw`^[\u4e00-\u9fa5]{2,4}$ ^\p{Lu}\p{Script=Greek}+$ ^[\u{1F600}-\u{1F64F}]$ ^\u00e9\x41\t\.$ ^[а-я]+$
      ^[^\x00-\x7F]{3}$ ^(a|bc)-\1$ ^(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{8,}$ ^([a-z]+-)*[0-9]+$ ^\+[1-9]\d{6,14}$ ^\uD83D\uDE00$`;
    const formats =
      'date date-time time duration email hostname ipv4 ipv6 uri uri-reference uri-template uuid byte json-pointer';
    const kinds = [
      ...patterns.split(/\s+/).map((pattern) => ({ type: 'string', pattern })),
      ...formats.split(' ').map((format) => ({ type: 'string', format })),
      { type: 'string', pattern: '^[a-f]+$', minLength: 30, maxLength: 31 },
      { type: 'string', format: 'email', maxLength: 16 },
      { type: 'string', minLength: 200 },
      { type: 'number', multipleOf: 0.01, exclusiveMinimum: 0 },
      { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
      { type: 'integer', maximum: -7, multipleOf: 3 },
    ];
    const properties = Object.fromEntries(kinds.map((kind, index) => [`p${index}`, kind]));
    const schema = { type: 'object', required: Object.keys(properties), properties };
    const validate = addFormats(new Ajv({ allErrors: true })).compile(schema);
    const { createMock: create } = await replying({ schema }, '3.1.0');
    for (let seed = 0; seed < 30; seed++) {
      const { body, text } = await ask(create({ seed }), '/x');
      assert.ok(validate(body), JSON.stringify(validate.errors) + text);
    }
  });

  for (const [name, modelsOf, version, rounds] of [
    ['compositions', randomModels, '3.0.3', runs(4, 25)],
    ['compositions', randomModels, '3.1.0', runs(4, 25)],
    ['keywords', randomKeywordModels, '3.1.0', runs(15, 25)],
  ]) {
    it(`passes Ajv wherever the plain example does, for random ${name} in ${version}`, async () => {
      const seeds = Array.from({ length: Number(process.env.FUZZ ?? rounds) }, (_, seed) => seed + 1);
      const schemas = Object.assign({}, ...seeds.map((seed) => modelsOf(seed, `S${seed}x`, version === '3.1.0')));
      const spec = specOf(schemas, version);
      for (const { post } of Object.values(spec.paths)) post.requestBody = json({});
      const [oracle, { createMock: create }] = [await oracleOf(spec), await mockOf(spec)];
      const pack = folder({ 'pack.yaml': 'files: [{ template: data.json }]', 'data.json.mustache': '{{&mockJSON}}' })();
      const { operations } = JSON.parse((await generate(spec, { codegen: { pack } }))['data.json']);
      const mocks = [create(), create({ seed: 1 })];
      let [judged, built] = [0, 0];
      for (const { path, replies } of operations) {
        const accepts = oracle.compile(oracle.schemaOf(path.slice(1), 'response'));
        const plain = replies[0].bodies[0].text;
        // Ajv finds no two objects equal that have a key named `constructor`.
        if (!accepts(JSON.parse(plain)) || closureOf(path.slice(1), schemas).includes('{"constructor":[')) continue;
        const first = await ask(mocks[0], path, { method: 'POST' });
        // Whatever is sent, what comes back of it has to fit.
        const wrong = Object.fromEntries(
          Object.keys(Object(first.body)).map((key, index) => [key, [7, 'x', null, [{}]][index % 4]]),
        );
        for (const { body, text } of [first, await ask(mocks[1], path, sending('POST', wrong))]) {
          assert.ok(accepts(body), `${text}\n${closureOf(path.slice(1), schemas)}`);
          judged++;
          built += Number(text !== plain);
        }
      }
      assert.ok(judged > 4 * seeds.length && built > judged / 2, `${built} of ${judged}`);
    });
  }

  it('has real files', async () => {
    const fileOf = async (accept) => Buffer.from(await (await mock('/v1/file', { headers: { accept } })).arrayBuffer());
    const png = await fileOf('image/png');
    assert.equal(inflateSync(png.subarray(png.indexOf('IDAT') + 4, png.indexOf('IEND') - 8)).length, 64 * 9);
    const pdf = String(await fileOf('application/pdf'));
    assert.ok(pdf.startsWith('xref', Number(/startxref\n(\d+)/.exec(pdf)[1])));
    const starts = [...pdf.matchAll(/^(\d{10}) 00000 n/gm)].map(([, at]) => pdf.slice(Number(at), Number(at) + 7));
    assert.deepEqual(
      starts,
      [1, 2, 3, 4, 5].map((number) => `${number} 0 obj`),
    );
  });

  it("echoes the path's id and the request's fields, but nothing secret, read-only or unfit", async () => {
    assert.match((await ask(mock, '/v1/users/9007199254740993')).text, /^\{"id":9007199254740993,/);
    const sent = { name: 'Ann', address: { city: 'Ulm' }, tags: [] };
    const hidden = { id: 5, password: 'hunter2', pin: 'hunter3', createdAt: '1999-01-01T00:00:00Z', other: 'hunter4' };
    const { body, text } = await ask(mock, '/v1/users/77', sending('PATCH', { ...sent, ...hidden, role: 'king' }));
    assert.deepEqual(body, { ...body, ...sent, id: 77 });
    assert.doesNotMatch(text, /hunter|1999|king/);

    const orderWith = async (note) =>
      (await ask(mock, '/v1/users/8/orders', sending('POST', { data: { note } }))).body.data;
    const [short, long] = [await orderWith('short'), await orderWith('far too long')];
    assert.deepEqual([short.note, short.userId, long.note.length <= 9, long.userId], ['short', 8, true, 8]);
    assert.deepEqual([...new Set((await ask(mock, '/v1/users?role=guest')).body.map(({ role }) => role))], ['guest']);
  });

  it("echoes into a schema's example, and leaves the rest of it", async () => {
    const schema = { properties: { id: { type: 'integer' }, name: { type: 'string' } }, example: { id: 1, odd: true } };
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }];
    const { mock: own } = await mockOf(
      shortSpec({ path: '/x/{id}', op: { parameters, responses: { 200: { description: '', ...json(schema) } } } }),
    );
    assert.deepEqual(
      [(await ask(own, '/x/77')).body, (await ask(own, '/x/abc')).body.odd],
      [{ id: 77, odd: true }, true],
    );
  });

  for (const name of ['byPage', 'byOffset', 'byCursor', 'byItem', 'byUrl', 'byLink']) {
    it(`is paged ${name} to an end, as the client follows it`, async () => {
      const pages = paging[`${name}Pages`];
      const found = [];
      for await (const { body } of pages({ limit: 25 }, { fetch: mock, baseUrl: 'http://127.0.0.1/v1' }))
        found.push((body.data ?? body).map(({ id }) => id));
      assert.deepEqual(found.map(({ length }) => length).filter(Boolean), [25, 25, 10]);
      assert.deepEqual(
        found.flat(),
        Array.from({ length: 60 }, (_, index) => index + 1),
      );
    });
  }
});
