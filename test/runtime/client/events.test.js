import assert from 'node:assert/strict';
import { createClient } from 'gulp-openapi-compiler/client';
import { fetchClient } from '../../support/clients.js';
import { mockOf } from '../../support/mocks.js';
import { ref, shortSpec } from '../../support/specs.js';

const TEXT = { type: 'string' };
const whole = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const named = (name, data) => whole({ event: { const: name }, data });
const holding = (contentSchema) => ({ contentMediaType: 'application/json', contentSchema });

const schemas = {
  Tide: whole({ serial: { type: 'integer', format: 'int64' }, at: { type: 'string', format: 'date-time' } }),
  Envelope: whole({ event: TEXT, data: TEXT }),
  TideEvent: { allOf: [ref('Envelope'), named('tide', holding(ref('Tide')))] },
  LogEvent: { allOf: [ref('Envelope'), named('log', {})] },
  Parent: { ...whole({ event: TEXT }), discriminator: { propertyName: 'event' } },
  tide: { allOf: [ref('Parent'), whole({ data: ref('Tide') })] },
  log: { allOf: [ref('Parent'), whole({ data: TEXT })] },
};

const SENT = '{"serial":9007199254740993,"at":"2029-07-08T09:10:11Z"}';
const TIDE = { serial: 9007199254740993n, at: new Date('2029-07-08T09:10:11Z') };
const BY_NAME = [
  `event: tide\ndata: ${SENT}\n\nevent: log\ndata: {}\n\nevent: log\ndata:\n\n`,
  [
    { event: 'tide', data: TIDE },
    { event: 'log', data: '{}' },
    { event: 'log', data: '' },
  ],
];

const specOf = (itemSchema) =>
  shortSpec({
    version: '3.2.0',
    schemas,
    op: { responses: { 200: { description: 'ok', content: { 'text/event-stream': { itemSchema } } } } },
  });

const answering = (text) => () => new Response(text, { headers: { 'content-type': 'text/event-stream' } });
const SETTINGS = { int64: 'bigint', dates: 'date', validate: true };

async function eventsFrom(run, fetch) {
  const events = [];
  for await (const event of (await run({}, { baseUrl: 'http://127.0.0.1', fetch })).body) events.push(event);
  return events;
}

describe('server-sent events', () => {
  for (const [name, itemSchema, text, wanted] of [
    ['a union by name', { oneOf: [named('tide', ref('Tide')), named('log', TEXT)] }, ...BY_NAME],
    ['models that extend an envelope', { anyOf: [ref('TideEvent'), { oneOf: [ref('LogEvent')] }] }, ...BY_NAME],
    [
      'choices beside an envelope',
      { ...ref('Envelope'), oneOf: [named('tide', holding(ref('Tide'))), named('log', {})] },
      ...BY_NAME,
    ],
    [
      'a union with a discriminator',
      { oneOf: [ref('tide'), ref('log')], discriminator: { propertyName: 'event' } },
      ...BY_NAME,
    ],
    ['a parent with a discriminator', ref('Parent'), ...BY_NAME],
    [
      'a union in which one has the default name',
      { oneOf: [named('message', ref('Tide')), named('done', { const: '[DONE]' })] },
      `data: ${SENT}\n\nevent: done\ndata: [DONE]\n\n`,
      [
        { event: 'message', data: TIDE },
        { event: 'done', data: '[DONE]' },
      ],
    ],
    [
      'a union without names',
      { anyOf: [whole({ data: ref('Tide') }), whole({ data: TEXT })] },
      `data: ${SENT}\n\ndata: 12\n\n`,
      [{ data: TIDE }, { data: '12' }],
    ],
    ['an enum of numbers as the data', whole({ data: { enum: [1, 2] } }), 'data: 2\n\n', [{ data: 2 }]],
    ['the payload alone', ref('Tide'), `data: ${SENT}\n\n`, [{ data: TIDE }]],
    [
      'a union of payloads',
      { oneOf: [ref('Tide'), whole({ id: { type: 'integer' } })] },
      'data: {"id":1}\n\n',
      [{ data: { id: 1 } }],
    ],
    ['a payload of text', TEXT, 'data: 12\n\n', [{ data: '12' }]],
  ]) {
    const spec = specOf(itemSchema);

    it(`that are ${name} arrive checked and converted`, async () => {
      const { run } = await fetchClient(spec, SETTINGS);
      assert.deepEqual(await eventsFrom(run, answering(text)), wanted);
    });

    it(`that are ${name} are sent by the mock as the client expects them`, async () => {
      const { apis } = await createClient(spec, SETTINGS);
      assert.notDeepEqual(await eventsFrom(apis.default.run, (await mockOf(spec)).mock), []);
    });
  }

  it('are checked against the JSON of their own kind', async () => {
    const { apis } = await createClient(specOf({ oneOf: [ref('TideEvent'), ref('LogEvent')] }), SETTINGS);
    await assert.rejects(eventsFrom(apis.default.run, answering('event: tide\ndata: {"serial":1}\n\n')), /data\.at/);
  });
});
