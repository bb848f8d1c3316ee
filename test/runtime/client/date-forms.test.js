import assert from 'node:assert/strict';
import { createClient } from 'gulp-openapi-compiler/client';
import { fetchClient, nodeClass } from '../../support/clients.js';
import { serve } from '../../support/server.js';
import { ref, renderWith, shortSpec } from '../../support/specs.js';

const dateTime = (limits) => ({ type: 'string', format: 'date-time', ...limits });
const ending = (rest) => ({ pattern: String.raw`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d${rest}$` });
const SECONDS = '2029-07-08T09:10:11';

describe('a Date', () => {
  for (const [name, schema, given, wanted] of [
    ['without limits', dateTime(), `${SECONDS}Z`, `${SECONDS}.000Z`],
    ['with an optional fraction', dateTime(ending(String.raw`(\.\d+)?Z`)), `${SECONDS}Z`, `${SECONDS}.000Z`],
    ['without a fraction', dateTime(ending('Z')), `${SECONDS}Z`, `${SECONDS}Z`],
    ['with six digits', dateTime(ending(String.raw`\.\d{6}Z`)), `${SECONDS}.12Z`, `${SECONDS}.120000Z`],
    ['with one digit', dateTime(ending(String.raw`\.\dZ`)), `${SECONDS}.5Z`, `${SECONDS}.5Z`],
    ['with an offset', dateTime(ending(String.raw`[+-]\d\d:\d\d`)), `${SECONDS}Z`, `${SECONDS}+00:00`],
    ['with a maxLength', dateTime({ maxLength: 20 }), `${SECONDS}Z`, `${SECONDS}Z`],
    ['with a minLength', dateTime({ minLength: 27 }), `${SECONDS}Z`, `${SECONDS}.000000Z`],
    [
      'with two patterns',
      { allOf: [dateTime({ pattern: '^[^.]*$' }), { pattern: ':00$' }] },
      `${SECONDS}Z`,
      `${SECONDS}+00:00`,
    ],
    [
      'in a union',
      { anyOf: [dateTime(ending('Z')), dateTime(ending(String.raw`\.\d{6}Z`))] },
      `${SECONDS}.001Z`,
      `${SECONDS}.001000Z`,
    ],
    ["with Java's format for a pattern", dateTime({ pattern: 'yyyy-MM-dd' }), `${SECONDS}Z`, `${SECONDS}.000Z`],
    ['whose milliseconds do not fit', dateTime(ending('Z')), `${SECONDS}.001Z`, /no room for the milliseconds/],
    ['that must have no offset', dateTime(ending('')), `${SECONDS}Z`, /none of the forms/],
    ['after the year 9999', dateTime(), '+010000-01-01T00:00:00Z', /years 0 to 9999/],
    ['before the year 0', dateTime(ending('Z')), '-000001-01-01T00:00:00Z', /years 0 to 9999/],
  ]) {
    it(`${name} is ${typeof wanted === 'string' ? 'sent and read back' : 'refused'}`, async () => {
      const spec = shortSpec({ version: '3.1.0', body: { properties: { at: schema } } });
      const sent = [];
      const fetch = async (request) => {
        sent.push(await request.json());
        return Response.json(sent[0]);
      };
      const validate = !schema.pattern?.includes('yyyy');
      const { apis } = await createClient(spec, { baseUrl: 'http://127.0.0.1', dates: 'date', validate, fetch });
      const body = { at: new Date(given) };
      if (typeof wanted !== 'string') return assert.rejects(apis.default.run({ body }), wanted);
      assert.deepEqual((await apis.default.run({ body })).body, body);
      assert.deepEqual(sent, [{ at: wanted }]);
    });
  }

  const spec = shortSpec({
    method: 'post',
    schemas: { Moment: dateTime(ending(String.raw`\+00:00`)), Moments: { type: 'array', items: ref('Moment') } },
    op: {
      parameters: [{ name: 'since', in: 'query', schema: ref('Moment') }],
      requestBody: {
        content: {
          'application/x-www-form-urlencoded': { schema: { required: ['at'], properties: { at: ref('Moments') } } },
        },
      },
    },
  });
  const date = new Date(`${SECONDS}Z`);

  for (const [client, send] of Object.entries({
    'the fetch client': async (baseUrl) =>
      (await fetchClient(spec, { dates: 'date' })).run({ since: date, body: { at: [date] } }, { baseUrl }),
    'the Node class': async (url) =>
      new (await nodeClass(spec, { dates: 'date' })).API(url).run({ since: date, at: [date] }),
  })) {
    it(`has its form in a parameter and a form of ${client}`, async () => {
      const { url, requests } = await serve((request, response) => response.end());
      await send(url);
      const text = encodeURIComponent(`${SECONDS}+00:00`);
      assert.deepEqual([requests[0].url, String(requests[0].body)], [`/x?since=${text}`, `at=${text}`]);
    });
  }

  it('is described as before in the fields that ejected packs read', async () => {
    const literal = (field) => `{{#jsLiteral}}{{${field}}}{{/jsLiteral}}`;
    const print = (api, operation) => {
      const template = `${literal(`api.${api}`)}{{#operations}}${literal(operation)}{{/operations}}`;
      return renderWith(spec, {}, template, {}, { dates: 'date' });
    };
    assert.match(await print('completeDescriptor', 'completeDescriptor'), /dateTime[^]*nulls/);
    assert.doesNotMatch(await print('descriptor', 'fullDescriptor'), /dateTime|nulls/);
  });
});
