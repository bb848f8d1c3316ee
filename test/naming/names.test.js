import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from 'gulp-openapi-compiler';
import { fetchClient, nodeClass } from '../support/clients.js';
import { runs } from '../support/effort.js';
import { seeded } from '../support/random-runs.js';
import { sendJson, serve } from '../support/server.js';
import { generate, json, OK, onlyError, ref, render, renderInPack, shortSpec } from '../support/specs.js';

const operation = (operationId, more) => ({ operationId, responses: OK, ...more });
const specOf = (paths, schemas, top) => shortSpec({ version: '3.1.0', schemas, top: { paths, ...top } });

/** The given fields of each item in the given lists of the view, and the warnings. */
async function viewOf(spec, names, field = '{{name}}') {
  const lists = ['operations', 'webhooks', 'callbacks', 'models', 'tags'];
  const text = lists.map((list) => `{{#${list}}}${field};{{/${list}}}`).join('\n');
  const lines = (await renderInPack(spec, text, { names })).split('\n');
  return Object.fromEntries(lists.map((list, index) => [list, lines[index].split(';').slice(0, -1)]));
}

const KITES = specOf(
  {
    '/kites': {
      get: operation('old_list', {
        tags: ['old-tag'],
        responses: { 200: { description: 'ok', ...json(ref('OldKite')) } },
      }),
      put: operation(undefined, { tags: ['old-tag'] }),
      post: operation(undefined, { tags: ['other'] }),
    },
  },
  { OldKite: { type: 'object', properties: { next: ref('OldKite') } } },
);
const NAMES = {
  operations: { old_list: 'listKites', 'PUT /kites': 'replaceKites', postKites: 'addKite' },
  models: (name) => name.replace('Old', ''),
  tags: { 'old-tag': 'kites' },
};

describe('codegen.names', () => {
  it("renames a client's functions, and its errors keep the spec's ids", async () => {
    const { url, requests } = await serve((request, response) => sendJson(response, {}, 500));
    const { createClient } = await fetchClient(KITES, { names: NAMES });
    const { apis } = createClient({ baseUrl: url });
    await assert.rejects(apis.kites.listKites(), { operationId: 'old_list' });
    await assert.rejects(apis.kites.replaceKites(), { operationId: 'putKites' });
    const api = new (await nodeClass(KITES, { names: NAMES })).API(url);
    await assert.rejects(api.addKite());
    assert.deepEqual(
      requests.map(({ method }) => method),
      ['GET', 'PUT', 'POST'],
    );
  });

  for (const type of [
    'fetch',
    'tanstack-query',
    'angular-http',
    'angular-forms',
    'ngrx',
    'markdown',
    'node',
    'angular',
  ]) {
    it(`leaves nothing of the old names in ${type} but the id`, async () => {
      const text = Object.entries(await generate(KITES, { codegen: { type, names: NAMES } })).join();
      assert.match(text, /listKites/);
      assert.doesNotMatch(text.replace(/id: ["']old_list["']/g, ''), /old.?(list|kite|tag)/i);
    });
  }

  it("links to Swagger UI by the spec's names", async () => {
    const codegen = { type: 'angular-http', names: NAMES, mustache: { swaggerUi: 'https://ui.test/' } };
    assert.match(Object.values(await generate(KITES, { codegen })).join(), /#\/old-tag\/old_list/);
  });

  it('shows templates both names, and leaves JSONSchemas alone', async () => {
    const { operations, models, tags } = await viewOf(KITES, NAMES, '{{originalName}} {{name}} {{fileName}}');
    assert.deepEqual(
      [operations[1], models[0], tags[0]],
      ['putKites replaceKites replace-kites', 'OldKite Kite kite', 'old-tag kites kites'],
    );
    const text =
      '{{#methods}}{{methodName}} {{/methods}}{{#definitions}}{{name}} {{#tsType.properties}}{{target}}{{/tsType.properties}}{{/definitions}}';
    const codegen = { names: NAMES };
    assert.equal(await render(KITES, text, { codegen }), 'listKites replaceKites addKite Kite Kite');
    assert.equal(await render(KITES, '{{&JSONSchemas}}', { codegen }), await render(KITES, '{{&JSONSchemas}}'));
  });

  it('gives a function the method and the path, and keeps a name if it returns nothing', async () => {
    const operations = (name, { method, path }) => (method === 'PUT' ? `${name} at ${path}` : undefined);
    const view = await viewOf(KITES, { operations }, '{{memberName}}');
    assert.deepEqual(view.operations, ['oldList', 'putKitesAtKites', 'postKites']);
  });

  it('warns of a key that matches nothing, unless a filter dropped it, and of one name for two', async () => {
    const names = { operations: { old_lst: 'a', postKites: 'b', putKites: 'oldList' } };
    const { diagnostics } = await compile(KITES, {
      codegen: { type: 'markdown', names },
      exclude: { tags: ['other'] },
    });
    assert.deepEqual(diagnostics.map(({ code, hint }) => [code, hint]).sort(), [
      ['duplicate-name', 'The second is named "old_list2" instead.'],
      ['unmatched-name', 'Did you mean "old_list"?'],
    ]);
  });

  it('reports a function that fails or returns no name, and a wrong map', async () => {
    const messageFor = async (models) =>
      (await onlyError(KITES, { codegen: { type: 'fetch', names: { models } } })).message;
    assert.match(await messageFor(() => assert.fail('boom')), /"OldKite".*codegen.names.models failed: boom/);
    assert.match(await messageFor(() => 7), /returned a value of type number/);
    assert.match(await messageFor(async () => assert.fail('late')), /returned a promise/);
    for (const models of [{ OldKite: '' }, new Map(), ['a']])
      await assert.rejects(compile(KITES, { codegen: { type: 'fetch', names: { models } } }), TypeError);
  });
});

describe('tidy names', () => {
  const tagged = (id, tag) => operation(id, { tags: [tag] });
  const spec = specOf(
    {
      '/items/{id}': { get: operation('read_item_items__id__get'), put: operation('handle_it_put') },
      '/users': { get: operation('UsersController_findAll'), post: operation('UsersController_create') },
      '/teams': { get: operation('TeamsController_findAll') },
      '/pets': { post: tagged('saveUsingPOST_1', 'pet-controller'), get: tagged('listUsingGET', 'pet-controller') },
      '/shops': { post: tagged('saveUsingPOST', 'shop-controller'), get: tagged('shops', 'shop') },
    },
    {
      Body_read_item_items__id__get: {},
      'def-0': { title: 'Kite' },
      'def-1': {},
      'def-2': { title: 'Line' },
      Line: {},
      'com.acme.Pet': {},
      'com.acme.v1.Shop': {},
      'com.acme.v2.Shop': {},
    },
  );
  spec.paths['/items/{id}'].parameters = [{ name: 'id', in: 'path', required: true, schema: {} }];

  it('drop what frameworks add, as far as names stay apart', async () => {
    const { operations, models, tags } = await viewOf(spec, { tidy: true });
    assert.equal(
      operations.join(' '),
      'read_item handle_it_put usersFindAll create teamsFindAll petSave list shopSave shops',
    );
    assert.equal(models.join(' '), 'ReadItemBody Kite def-1 def-2 Line Pet V1Shop V2Shop');
    assert.equal(tags.join(' '), 'default pet shop-controller shop');
  });

  it('give way to explicit names', async () => {
    const names = { tidy: true, operations: { shops: 'create', listUsingGET: 'listUsingGET' } };
    const { operations } = await viewOf(spec, names);
    assert.deepEqual([operations[3], operations[6], operations[8]], ['usersCreate', 'listUsingGET', 'create']);
  });

  it('never make two names one, whatever the order of the spec', async () => {
    const word = fc.constantFrom('save', 'Save', 'pet', 'petSave', 'pet_save', 'save2');
    const shapes = [
      (a) => a,
      (a) => `${a}UsingGET`,
      (a) => `${a}UsingGET_1`,
      (a, b) => `${b}Controller_${a}`,
      (a, b) => `com.${b}.X${a}`,
      (a) => `${a}-controller`,
    ];
    const name = fc.tuple(fc.constantFrom(...shapes), word, word).map(([shape, a, b]) => shape(a, b));
    const entries = fc.uniqueArray(fc.tuple(name, fc.option(word, { freq: 2, nil: undefined })), {
      minLength: 2,
      selector: ([id]) => id,
    });
    const check = async (given) => {
      const map = Object.fromEntries(given);
      const named = (ids, field) => {
        const paths = Object.fromEntries(ids.map((id) => [`/${id}`, { get: tagged(id, id) }]));
        const schemas = Object.fromEntries(ids.map((id) => [id, {}]));
        return viewOf(specOf(paths, schemas), { tidy: true, operations: map, models: map, tags: map }, field);
      };
      const field = '{{name}} {{memberName}} {{typeName}} {{fileName}}';
      const [forwards, backwards] = [
        await named(Object.keys(map), field),
        await named(Object.keys(map).reverse(), field),
      ];
      for (const list of ['operations', 'models', 'tags']) {
        assert.deepEqual(forwards[list], backwards[list].reverse());
        for (const form of [0, 1, 2, 3])
          assert.equal(new Set(forwards[list].map((line) => line.split(' ')[form])).size, given.length);
      }
    };
    await fc.assert(fc.asyncProperty(entries, check), seeded(runs(8, 50)));
  });
});

describe('callbacks', () => {
  const callback = (more) => ({
    '{$request.body#/url}': { post: operation(undefined, { requestBody: json({}), ...more }) },
  });
  const retry = { $ref: '#/components/callbacks/retry' };
  const spec = specOf(
    {
      '/a': {
        post: operation('subscribe', { callbacks: { onData: callback({ callbacks: { onAck: callback() } }), retry } }),
      },
      '/b': {
        post: operation('subscribe_on_data', {
          callbacks: { retry, done: callback({ operationId: 'finished', tags: ['own'] }) },
        }),
      },
    },
    { FinishedBody: {} },
    {
      webhooks: { newPet: { post: operation() } },
      components: { callbacks: { retry: callback({ callbacks: { retry } }) } },
    },
  );
  const listed = (list, text) => renderInPack(spec, `{{#${list}}}${text};{{/${list}}}`);

  it('are listed once each, with names that cost no operation its own', async () => {
    assert.equal(
      await listed('callbacks', '{{name}} {{parametersTypeName}} {{bodyTypeName}} {{#tags}}{{typeName}}{{/tags}}'),
      'subscribeOnData2 SubscribeOnData2Parameters OnDataCallbackBody Default;retry RetryParameters RetryCallbackBody Default;' +
        'finished FinishedParameters FinishedBody2 Own;onDataOnAck OnDataOnAckParameters OnAckCallbackBody Default;',
    );
    assert.equal(
      await listed('operations', '{{memberName}}:{{#callbacks}} {{name}}{{/callbacks}}'),
      'subscribe: subscribeOnData2 retry;subscribeOnData: retry finished;',
    );
    assert.equal(await listed('webhooks', '{{bodyTypeName}}'), 'NewPetWebhookBody;');
  });

  it('can be printed though they lead back to themselves', async () => {
    const printed = JSON.parse(await renderInPack(spec, '{{#json}}{{callbacks}}{{/json}}'));
    assert.deepEqual(printed[1].callbacks, ['(the callback retry)']);
  });
});
