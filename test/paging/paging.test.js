import assert from 'node:assert/strict';
import { QueryClient } from '@tanstack/query-core';
import fc from 'fast-check';
import { runs } from '../support/effort.js';
import { folder } from '../support/files.js';
import {
  collect,
  FLAG,
  idsOf,
  importPaged,
  INTEGER,
  LIST,
  listSpec,
  object,
  queryOf,
  TEXT,
} from '../support/paging.js';
import { sendJson, serve } from '../support/server.js';
import { generate, json, onlyError, placeOf, renderInPack } from '../support/specs.js';

async function described(spec) {
  const text = await renderInPack(spec, '{{#operations}}{{&paging.pagingDescriptor}}{{/operations}}');
  return text ? JSON.parse(text) : undefined;
}

const SIZE = 3;
const from = (all, start) => all.slice(Number(start), Number(start) + SIZE);
const after = (all, start, make = String) =>
  Number(start) + SIZE < all.length ? make(Number(start) + SIZE) : undefined;

/** Each has a spec, and a server that gives the body and the headers for a query or a request's body. */
const STYLES = {
  'a Link header': {
    spec: listSpec({ page: INTEGER, per_page: INTEGER }, LIST, { headers: ['Link'] }),
    answer: (all, { page = 1 }) => [
      from(all, (page - 1) * SIZE),
      {
        link: `</x?a=1,2>; title="x, <y>; rel=next"; rel=first${page * SIZE < all.length ? `, </x?page=${Number(page) + 1}>; REL="last next"` : ''}`,
      },
    ],
  },
  'the id of the last item': {
    spec: listSpec({ starting_after: TEXT }, object({ data: LIST, has_more: FLAG })),
    answer: (all, { starting_after: id = -1 }) => [
      { data: from(all, Number(id) + 1), has_more: Boolean(after(all, Number(id) + 1)) },
    ],
  },
  'a nested cursor': {
    spec: listSpec({ cursor: TEXT }, object({ members: LIST, response_metadata: object({ next_cursor: TEXT }) })),
    answer: (all, { cursor = 0 }) => [
      { members: from(all, cursor), response_metadata: { next_cursor: after(all, cursor) ?? '' } },
    ],
  },
  'a cursor in a header': {
    spec: listSpec({ cursor: INTEGER }, LIST, { headers: ['X-Next-Cursor'] }),
    answer: (all, { cursor = 0 }) => [from(all, cursor), { 'x-next-cursor': after(all, cursor) ?? '' }],
  },
  'a cursor in the body of a search': {
    spec: listSpec({}, object({ hits: LIST, nextPageToken: TEXT }), {
      method: 'post',
      op: { requestBody: json(object({ pageToken: TEXT })) },
    }),
    answer: (all, { pageToken = 0 }) => [{ hits: from(all, pageToken), nextPageToken: after(all, pageToken) }],
  },
  'an offset and a total': {
    spec: listSpec({ offset: INTEGER, limit: INTEGER }, object({ rows: LIST, total: INTEGER })),
    answer: (all, { offset = 0 }) => [{ rows: from(all, offset), total: all.length }],
  },
  'bare page numbers': {
    spec: listSpec({ page: INTEGER }, LIST),
    answer: (all, { page = 1 }) => [from(all, (page - 1) * SIZE)],
    endsEmpty: true,
    isFirstGuessed: true,
  },
  'pages that only the reply counts from zero': {
    spec: listSpec({ page: INTEGER }, object({ items: LIST, page: INTEGER, pages: INTEGER })),
    answer: (all, { page = 0 }) => [
      { items: from(all, page * SIZE), page: Number(page), pages: Math.ceil(all.length / SIZE) },
    ],
  },
  "Spring's pages": {
    spec: listSpec(
      { pageable: object({ page: { ...INTEGER, minimum: 0 }, size: INTEGER }) },
      object({ content: LIST, sort: LIST, number: INTEGER, totalElements: INTEGER, last: FLAG }),
    ),
    answer: (all, { page = 0 }) => [{ content: from(all, page * SIZE), last: !after(all, page * SIZE) }],
  },
  "Django's pages": {
    spec: listSpec({ page: INTEGER }, object({ count: INTEGER, next: TEXT, previous: TEXT, results: LIST })),
    answer: (all, { page = 1 }) => [
      { results: from(all, (page - 1) * SIZE), next: page * SIZE < all.length ? `?page=${Number(page) + 1}` : null },
    ],
  },
  'a link that may be an object': {
    spec: listSpec(
      { cursor: TEXT },
      object({ data: LIST, links: object({ next: { anyOf: [TEXT, object({ href: TEXT })] } }) }),
    ),
    answer: (all, { cursor = 0 }) => [
      {
        data: from(all, cursor),
        links: {
          next: after(all, cursor, (next) => (next > SIZE ? `/x?cursor=${next}` : { href: `/x?cursor=${next}` })),
        },
      },
    ],
  },
  'x-ms-pageable': {
    spec: listSpec({}, object({ value: LIST, other: LIST }), {
      op: { 'x-ms-pageable': { nextLinkName: 'odata.more' } },
    }),
    answer: (all, { at = 0 }) => [{ value: from(all, at), 'odata.more': after(all, at, (next) => `/more?at=${next}`) }],
  },
  'stated paging': {
    spec: listSpec({ p: INTEGER }, object({ 'a.b': LIST, c: LIST })),
    paging: { 'GET /x': { page: 'p', first: 0, items: 'a.b', totalPages: { header: 'X-Pages' } } },
    answer: (all, { p = 0 }) => [{ 'a.b': from(all, p * SIZE) }, { 'x-pages': String(Math.ceil(all.length / SIZE)) }],
  },
};

const CURSOR = listSpec({ cursor: TEXT }, object({ items: LIST, next_cursor: TEXT }));

describe('paging', () => {
  for (const [name, { spec, paging, answer, endsEmpty, isFirstGuessed }] of Object.entries(STYLES)) {
    it(`gets each item once, with no request to spare, by ${name}`, async () => {
      const { runPages, runInfiniteOptions } = await importPaged(spec, { paging, validate: true });
      let all;
      const { url: baseUrl, requests } = await serve((request, response) => {
        const [body, headers] = answer(all, request.body.length ? JSON.parse(request.body) : queryOf(request));
        sendJson(response.setHeaders(new Headers(headers)), body);
      });
      const options = { baseUrl, onInvalidResponse: 'ignore' };
      const property = fc.asyncProperty(fc.nat(11), async (length) => {
        all = Array.from({ length }, (_, id) => ({ id }));
        requests.length = 0;
        assert.deepEqual(await collect(runPages({}, options).items()), all);
        const count = Math.ceil(length / SIZE);
        // Where nothing says what the server counts from, one request finds that out.
        const probes = isFirstGuessed && length > 0 ? 1 : 0;
        assert.equal(requests.length, (endsEmpty ? count + 1 : Math.max(count, 1)) + probes);
        const { pages } = await new QueryClient().fetchInfiniteQuery({ ...runInfiniteOptions({}, options), pages: 99 });
        assert.deepEqual(
          pages,
          (await collect(runPages({}, options))).map(({ body }) => body),
        );
      });
      await fc.assert(property, { seed: 15, numRuns: runs(4, 8), examples: [[0], [3], [7]] });
    });
  }

  it('starts where the arguments say, and requests a page only when it is wanted', async () => {
    const { runPages } = await importPaged(STYLES['an offset and a total'].spec);
    const { url: baseUrl, requests } = await serve((request, response) =>
      sendJson(response, { rows: [{ id: request.url }] }),
    );
    for await (const { id } of runPages({ offset: 5, limit: 1 }, { baseUrl }).items()) if (id.includes('6')) break;
    assert.deepEqual(
      requests.map(({ url }) => url),
      ['/x?offset=5&limit=1', '/x?offset=6&limit=1'],
    );
  });

  it('keeps every digit of an id that is the cursor', async () => {
    const id = { ...INTEGER, format: 'int64' };
    const spec = listSpec({ after_id: id }, { type: 'array', items: object({ id }) });
    for (const int64 of ['bigint', 'string']) {
      const { url: baseUrl, requests } = await serve((request, response) =>
        response
          .writeHead(200, { 'content-type': 'application/json' })
          .end(request.url === '/x' ? '[{"id":9007199254740993}]' : '[]'),
      );
      await collect((await importPaged(spec, { int64 })).runPages({}, { baseUrl }));
      assert.equal(requests[1].url, '/x?after_id=9007199254740993');
    }
  });

  describe('a next URL', () => {
    const securitySchemes = {
      header: { type: 'apiKey', in: 'header', name: 'X-Member' },
      query: { type: 'apiKey', in: 'query', name: 'member' },
      bearer: { type: 'http', scheme: 'bearer' },
    };
    const spec = listSpec({ page: INTEGER }, object({ items: LIST, next_url: TEXT }), {
      top: { components: { securitySchemes }, security: [{ header: [], query: [], bearer: [] }] },
    });

    /** The requests that the API's own server gets, and the URLs that middleware sees. */
    async function follow(nextUrl) {
      const { createClient, runPages } = await importPaged(spec);
      const { url: baseUrl, requests } = await serve((request, response) =>
        sendJson(response, requests.length === 1 ? { items: [{ id: 1 }], next_url: nextUrl } : { items: [{ id: 2 }] }),
      );
      const seen = [];
      const sign = (request, next) => {
        seen.push(request.url);
        request.headers.set('x-signed', 'secret-4');
        return next(request);
      };
      const auth = { header: 'secret-1', query: 'secret-2', bearer: 'secret-3' };
      const client = createClient({ baseUrl, auth, middleware: [sign], headers: { cookie: 'a=secret-5' } });
      assert.deepEqual(await idsOf(runPages.for(client)()), [1, 2]);
      return { requests, seen };
    }

    const secretsIn = ({ url, headers }) => JSON.stringify([url, headers]).match(/secret-\d/g)?.length ?? 0;

    it('gets all credentials on the same origin, and is what middleware sees', async () => {
      const { requests, seen } = await follow('/more?at=a%20b');
      assert.deepEqual([requests[1].url, secretsIn(requests[1])], ['/more?at=a%20b&member=secret-2', 5]);
      assert.match(seen[1], /\/more\?/);
    });

    it('gets none on another origin', async () => {
      const other = await serve((request, response) => sendJson(response, { items: [{ id: 2 }] }));
      await follow(`${other.url}/more?member=secret-2&at=2`);
      assert.deepEqual([other.requests[0].url, secretsIn(other.requests[0])], ['/more?at=2', 0]);
    });

    it("goes to the client's server if it has the operation's own parameter, as behind a proxy", async () => {
      const inner = await serve((request, response) => response.end());
      const { requests } = await follow(`${inner.url}/inner/x?page=2`);
      assert.deepEqual([requests[1].url, inner.requests], ['/x?page=2&member=secret-2', []]);
    });

    it('must be one of HTTP', () => assert.rejects(follow('data:application/json,{}'), /no HTTP URL/));
  });

  describe('is not seen in', () => {
    const cases = {
      'a cursor that no reply gives': listSpec({ cursor: TEXT }, object({ items: LIST })),
      'the best few': listSpec({ limit: INTEGER }, LIST),
      'a filter by page': listSpec({ filter: object({ page: INTEGER }) }, LIST),
      'a credential named token': listSpec({ token: TEXT }, object({ items: LIST, token: TEXT })),
      'a page of a document': listSpec({ page: INTEGER }, object({ text: TEXT, fonts: LIST })),
      'one thing that has a list': listSpec({ page: INTEGER, size: INTEGER }, object({ id: INTEGER, tags: LIST })),
      'a time': listSpec({ start: { ...INTEGER, description: 'A timestamp.' }, limit: INTEGER }, LIST),
      'a linked list': listSpec({}, object({ next: TEXT, tags: LIST })),
      'a POST that changes something': listSpec({ page: INTEGER, limit: INTEGER }, LIST, { method: 'post' }),
      'a list that Azure calls whole': listSpec({}, object({ value: LIST, nextLink: TEXT }), {
        op: { 'x-ms-pageable': { nextLinkName: null } },
      }),
    };
    for (const [name, spec] of Object.entries(cases))
      it(name, async () => assert.equal(await described(spec), undefined));
  });

  it('is described in the view', async () => {
    const spec = listSpec(
      { 'page[number]': INTEGER, 'page[size]': INTEGER },
      object({ data: LIST, links: object({ next: TEXT }) }),
      {
        headers: ['X-Total-Count'],
      },
    );
    spec.paths['/x'].get.responses[200].headers['X-Total-Count'].schema = INTEGER;
    const text =
      '{{#operations}}{{#paging}}{{kind}} {{positionAt.keys.0}} {{sizeAt.keys.0}} {{firstPosition}} {{itemsAt.keys.0}} ' +
      '{{#nextUrlAt.keys}}/{{.}}{{/nextUrlAt.keys}} {{totalAt.header}}{{/paging}}{{/operations}}';
    assert.equal(await renderInPack(spec, text), 'page page[number] page[size] 1 data /links/next x-total-count');
  });

  it('can be turned off, and the option wins over the extension', async () => {
    const isPaged = async (spec, paging) =>
      'paging.ts' in (await generate(spec, { codegen: { type: 'fetch', paging } }));
    const off = structuredClone(CURSOR);
    off.paths['/x'].get['x-codegen-paging'] = false;
    const stated = { run: { cursor: 'cursor', next: 'next_cursor' } };
    const outcomes = [
      isPaged(CURSOR),
      isPaged(CURSOR, false),
      isPaged(CURSOR, { run: false }),
      isPaged(off),
      isPaged(off, stated),
    ];
    assert.deepEqual(await Promise.all(outcomes), [true, false, false, false, true]);
  });

  it('explains a wrong statement', async () => {
    const cases = [
      [{ rum: false }, /"rum" in codegen.paging matches no operation.*Did you mean "run"/],
      [{ run: true }, /must be an object, or false/],
      [{ run: {} }, /needs "cursor", "page", "offset" or "nextUrl"/],
      [{ run: { cursor: 'cursor' } }, /"cursor" needs "next"/],
      [{ run: { page: 'cursor', offset: 'cursor' } }, /exclude each other/],
      [{ run: { cursor: 'cursr', next: 'next_cursor' } }, /"cursr", which the request does not have.*"cursor"/],
      [{ run: { cursor: 'cursor', nxt: 'a' } }, /no field "nxt".*"next"/],
      [{ run: { cursor: 'cursor', itemCursor: 'key' } }, /"key", which an item does not have.*Known here: id/],
      [{ run: { page: 'cursor', items: 'next_cursor' } }, /must name a list/],
      [{ run: { nextUrl: { header: 'a b' } } }, /or \{ header: NAME \}/],
    ];
    for (const [paging, expected] of cases) {
      const { code, message, hint } = await onlyError(CURSOR, { codegen: { type: 'fetch', paging } });
      assert.equal(code, 'invalid-paging');
      assert.match(`${message} ${hint}`, expected);
    }
  });

  it('points at the wrong field of the extension', async () => {
    const spec = structuredClone(CURSOR);
    spec.paths['/x'].get['x-codegen-paging'] = { cursor: 'cursor', next: 'nextCursor' };
    const found = await onlyError(folder({ 'api.json': spec })('api.json'), { codegen: { type: 'fetch' } });
    assert.deepEqual([placeOf(found), found.hint], ['api.json: "next": "nextCursor"', 'Did you mean "next_cursor"?']);
  });

  it('may be stated for an operation that is excluded', async () => {
    const files = await generate(CURSOR, {
      exclude: { paths: ['/x'] },
      codegen: { type: 'fetch', paging: { run: false } },
    });
    assert.ok('index.ts' in files);
  });

  it('is left out of a pack with operations of its own, unless it asks for it', async () => {
    const withFiles = (files) =>
      folder({ 'pack.yaml': { extends: 'fetch', files }, 'operations.ts.mustache': 'export {};' })();
    assert.ok(!('paging.ts' in (await generate(CURSOR, { codegen: { pack: withFiles([]) } }))));
    const pack = withFiles([{ template: 'paging.ts.mustache', when: 'hasPaging' }]);
    assert.ok('paging.ts' in (await generate(CURSOR, { codegen: { pack } })));
  });

  it('is left out of a pack that omits what it needs', async () => {
    const pack = folder({ 'pack.yaml': { extends: 'fetch', omit: ['runtime/operation.ts'] } })();
    assert.doesNotMatch(Object.keys(await generate(CURSOR, { codegen: { pack } })).join(), /paging/);
    const wrong = folder({ 'pack.yaml': { files: [{ copy: 'a', needs: ['b'] }] }, a: '' })();
    assert.match((await onlyError(CURSOR, { codegen: { pack: wrong } })).message, /There is no "b"/);
  });
});
