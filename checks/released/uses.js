// What a user does with the output of each pack. Each function throws if that does not work.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { QueryClient } from '@tanstack/query-core';
import { build } from 'esbuild';
import { JSDOM, VirtualConsole } from 'jsdom';
import { ADDED_AT, BOOK, ID, LOAN, REQUESTS, serving, withApi } from './server.js';

const require = createRequire(import.meta.url);

const OPERATIONS = [
  'listItems',
  'addItem',
  'replaceBook',
  'uploadCover',
  'downloadCover',
  'borrow',
  'watchReturns',
  'getShelf',
];

const RESULTS = {
  items: [
    [ID, ADDED_AT],
    [2, ADDED_AT],
  ],
  total: '2',
  added: { ...BOOK, id: ID },
  pages: 90,
  refusal: [409, 'Closed'],
  shelf: 'shelves/a 1',
};

async function importBundled(folder, ...modules) {
  const outfile = path.join(folder, 'bundle.mjs');
  const stdin = { contents: modules.map((name) => `export * from './${name}';`).join('\n'), resolveDir: folder };
  await build({ stdin, outfile, bundle: true, format: 'esm', packages: 'external', logLevel: 'silent' });
  return import(pathToFileURL(outfile));
}

async function useFetchClient({ folder, validate }) {
  const { run, addItem, getShelf } = await importBundled(folder, 'program.ts', 'index.ts');
  await withApi(async (baseUrl, requests) => {
    const results = await run(baseUrl);
    assert.deepEqual(requests, REQUESTS);
    assert.deepEqual(results, {
      ...RESULTS,
      cover: ['front.png', 'cover'],
      loan: ['2031-02-03', 'Quay 1'],
      events: ['one', 'two'],
      called: ['listItems', ...OPERATIONS],
    });
    const wrongCalls = [
      addItem({ body: { ...BOOK, title: '' } }, { baseUrl }),
      getShelf({ name: 'shelves/broken' }, { baseUrl }),
    ];
    const outcomes = (await Promise.allSettled(wrongCalls)).map(({ reason }) => reason && (reason.direction ?? reason));
    assert.deepEqual(outcomes, validate ? ['request', 'response'] : [undefined, undefined]);
  });
}

async function useQueries({ folder }) {
  const { listItemsOptions, listItemsInfiniteOptions, addItemMutation } = await importBundled(folder, 'index.ts');
  await withApi(async (baseUrl) => {
    const cache = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
    const { items } = await cache.fetchQuery(listItemsOptions({}, { baseUrl }));
    const { pages } = await cache.fetchInfiniteQuery({ ...listItemsInfiniteOptions({}, { baseUrl }), pages: 9 });
    const ids = pages.flatMap((page) => page.items).map(({ id }) => id);
    assert.deepEqual([items[0].id, ids], [ID, [ID, 2]]);
    const added = await addItemMutation({ baseUrl, auth: { staffKey: 'staff' } }).mutationFn({ body: BOOK });
    assert.deepEqual(added, RESULTS.added);
  });
}

async function useSchemas({ folder }) {
  const { AddItemBodySchema } = await importBundled(folder, 'index.ts');
  const verdicts = [BOOK, { ...BOOK, title: '' }].map((body) => AddItemBodySchema.safeParse(body).success);
  assert.deepEqual(verdicts, [true, false]);
}

/** `call` calls a method by its name. The two classes differ in how they hold bytes and events, and in where a reply's status is. */
async function useClass({ call, image, textOf, eventsOf, statusOf, headerOf }, requests) {
  const filter = { condition: ['new', 'worn'], since: '2031-01-02T03:04:05Z' };
  const first = await call('listItems', filter);
  const second = await call('listItems', { ...filter, pageToken: first.body.nextPageToken });
  const added = (await call('addItem', { body: BOOK })).body;
  const { pages } = (await call('replaceBook', { body: BOOK })).body;
  await call('uploadCover', { itemId: added.id, caption: 'Front', image });
  const cover = await textOf((await call('downloadCover', { itemId: added.id })).body);
  await call('borrow', { authorization: 'Bearer card', xBranch: 'north', body: LOAN });
  const refused = await call('borrow', { xBranch: 'closed', body: LOAN }).then(assert.fail, (error) => error);
  const events = await eventsOf((await call('watchReturns', {})).body);
  const results = {
    items: [...first.body.items, ...second.body.items].map(({ id, addedAt }) => [id, addedAt]),
    total: headerOf(first, 'x-total-count'),
    added: { ...added },
    pages,
    refusal: [statusOf(refused), refused.body.title],
    shelf: (await call('getShelf', { name: 'shelves/a 1' })).body.name,
    cover,
    events,
  };
  assert.deepEqual(requests, REQUESTS);
  assert.deepEqual(results, { ...RESULTS, cover: 'cover', events: ['one', 'two'] });
}

function useNodeClass({ folder, files }) {
  fs.writeFileSync(path.join(folder, 'api.cjs'), files.get('api.js'));
  const { API } = require(path.join(folder, 'api.cjs'));
  return withApi((url, requests) => {
    const api = new API(url);
    api.setApiKey('staff');
    const client = {
      call: (name, parameters) => api[name](parameters),
      image: Buffer.from('cover'),
      textOf: String,
      async eventsOf(stream) {
        const events = [];
        for await (const { data } of stream) events.push(data);
        return events;
      },
      statusOf: ({ response }) => response.statusCode,
      headerOf: ({ response }, name) => response.headers[name],
    };
    return useClass(client, requests);
  });
}

function useAngularJsClass({ files }) {
  return withApi(async (url, requests) => {
    const { window } = new JSDOM('', { url, runScripts: 'outside-only', virtualConsole: new VirtualConsole() });
    try {
      window.eval(fs.readFileSync(require.resolve('angular/angular.min.js'), 'utf8'));
      window.eval(files.get('api.js'));
      const injector = window.angular.bootstrap(window.document.body, ['API'], { strictDi: true });
      const api = new (injector.get('API'))(url);
      api.setApiKey('staff');
      const client = {
        call: (name, parameters) =>
          new Promise((resolve, reject) => {
            api[name](parameters).then(resolve, reject);
            injector.get('$rootScope').$apply();
          }),
        image: new window.Blob(['cover']),
        textOf: (blob) =>
          new Promise((resolve) => {
            const reader = Object.assign(new window.FileReader(), { onloadend: () => resolve(reader.result) });
            reader.readAsText(blob);
          }),
        eventsOf: (text) => text.match(/(?<=^data: ).*/gm),
        statusOf: ({ status }) => status,
        headerOf: ({ headers }, name) => headers(name),
      };
      await useClass(client, requests);
    } finally {
      window.close();
    }
  });
}

async function useMock({ folder }) {
  const { mock } = await importBundled(folder, 'index.ts');
  await serving(mock, async (url) => {
    async function send(status, route, init) {
      const response = await fetch(url + route, init);
      assert.equal(response.status, status, `${route} gave ${response.status}: ${await response.clone().text()}`);
      return response;
    }
    const post = (body, headers) => ({
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });

    const page = await send(200, '/v1/items?condition=new|worn');
    assert.equal(page.headers.get('x-total-count'), '2');
    assert.equal(typeof (await page.json()).items[0].title, 'string');
    await send(400, '/v1/items?pageSize=51');
    await send(201, '/v1/items', post(BOOK, { 'x-staff-key': 'staff' }));
    await send(401, '/v1/items', post(BOOK));

    const loan = await (await send(201, '/v1/loans', post(LOAN, { 'x-branch': 'north' }))).json();
    assert.deepEqual([typeof loan.due, loan.pin], ['string', undefined]);
    await send(422, '/v1/loans', post({ ...LOAN, delivery: { method: 'post' } }, { 'x-branch': 'north' }));

    const form = new FormData();
    form.set('image', new Blob(['cover']));
    await send(204, '/v1/items/1/cover', { method: 'PUT', body: form });
    assert.equal((await send(200, '/v1/items/1/cover')).headers.get('content-type'), 'image/png');
    await send(404, '/v1/items/1/cover', { headers: { prefer: 'code=404' } });
    assert.match(await (await send(200, '/v1/returns')).text(), /^data: /m);
    // The first release's runtime takes a path variable for one segment.
    const shelves = await Promise.all(['/', '%2F'].map((slash) => fetch(`${url}/v1/shelves${slash}a1`)));
    assert.equal((await shelves.find(({ ok }) => ok)?.json())?.name, 'shelves/a1');
  });
}

function readReference({ files }) {
  const expected = {
    'index.md': /Lending library/,
    'items.md': /GET \/v1\/items[^]*pageToken/,
    'models/book.md': /title[^]*pages/,
    'models/delivery.md': /Pickup[^]*Post/,
    'webhooks/loan-overdue.md': /days/,
  };
  for (const [name, pattern] of Object.entries(expected)) assert.match(files.get(name) ?? `No ${name}`, pattern);
  for (const [name, text] of files)
    for (const [, link] of text.matchAll(/\]\(([^)#]+\.md)/g))
      assert.ok(files.has(path.posix.join(path.posix.dirname(name), link)), `${name} links to the missing ${link}`);
}

/** The Angular packs are compiled and not run, so this makes sure that there is something to compile. */
const declares =
  (pattern) =>
  ({ files }) =>
    assert.ok(
      [...files.values()].some((text) => pattern.test(text)),
      `No file has ${pattern}`,
    );

export const USES = {
  fetch: useFetchClient,
  'tanstack-query': useQueries,
  zod: useSchemas,
  node: useNodeClass,
  angular: useAngularJsClass,
  angularjs: useAngularJsClass,
  mock: useMock,
  markdown: readReference,
  'angular-http': declares(/export class ItemsService\b/),
  'angular-forms': declares(/export class BorrowFormService\b/),
  ngrx: declares(/export const listItemsStore\b/),
};
