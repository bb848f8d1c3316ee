// What ends a list, what is an error, and what goes back to the server.
import assert from 'node:assert/strict';
import { dehydrate, hydrate, InfiniteQueryObserver, QueryClient } from '@tanstack/query-core';
import {
  collect,
  deepFreeze,
  FLAG,
  idsOf,
  importPaged,
  INTEGER,
  LIST,
  listSpec,
  object,
  serving,
  TEXT,
} from '../support/paging.js';
import { json, renderInPack } from '../support/specs.js';

const rows = (from, to) => Array.from({ length: Math.max(to - from + 1, 0) }, (_, index) => ({ id: from + index }));
const status = (code, headers) => new Response(null, { status: code, headers });
const raw = (text) => new Response(text, { headers: { 'content-type': 'application/json' } });
const withLink = (body, next) => Response.json(body, { headers: next ? { link: `<${next}>; rel="next"` } : {} });
const list = (query, fields, more) => listSpec(query, object({ items: LIST, ...fields }), more);
const pageAt = (number, last) => rows(number * 2 - 1, Math.min(number * 2, last));

const TIME = { ...TEXT, format: 'date-time' };
const CURSOR = list({ cursor: TEXT }, { next_cursor: TEXT, total: INTEGER, has_more: FLAG });
const PAGES = list({ page: { ...INTEGER, minimum: 1 } }, { total: INTEGER, has_more: FLAG, page: INTEGER });
const OFFSETS = list({ offset: INTEGER, limit: INTEGER }, { total: INTEGER, offset: INTEGER });
const URLS = list({ syncToken: TEXT, key: TEXT, api_key: TEXT }, { nextLink: TEXT });
const BY_ID = list({ starting_after: INTEGER, ending_before: INTEGER }, { has_more: FLAG });
const FROM = list({ from: INTEGER, limit: INTEGER }, { next: INTEGER });
const GUESSED = listSpec({ since: INTEGER, per_page: INTEGER }, LIST);

/** Each has a spec and a server, and the `ids` that arrive. Then there is the `error`, if the list has not ended. */
const CASES = {
  'cursors that go round': {
    spec: CURSOR,
    answer: ({ cursor = 1 }) => ({
      items: rows(+cursor, +cursor),
      next_cursor: cursor === '3' ? '2' : `${+cursor + 1}`,
    }),
    ids: '1,2,3',
    error: /has been read already, after 3 items on 3 pages/,
  },
  'a server that ignores the cursor, and makes up new ones': {
    spec: CURSOR,
    answer: ({ cursor = '' }) => ({ items: rows(1, 2), next_cursor: `${cursor}x` }),
    ids: '1,2',
    error: /page 2 repeats an earlier one/,
  },
  'an empty page that names itself': {
    spec: CURSOR,
    answer: ({ cursor }) => ({ items: cursor ? [] : rows(1, 2), next_cursor: 'end' }),
    ids: '1,2',
  },
  'a cursor after the last item that the total counts': {
    spec: CURSOR,
    answer: ({ cursor = 'x' }) => ({ items: cursor === 'x' ? rows(1, 2) : [], total: 2, next_cursor: `${cursor}x` }),
    ids: '1,2',
    requests: 2,
  },
  'empty pages for ever': {
    spec: CURSOR,
    answer: ({ cursor = 0 }) => ({ items: cursor === '500' ? rows(1, 1) : [], next_cursor: `${+cursor + 1}` }),
    ids: '1',
    error: /1000 pages in a row are empty/,
    isLong: true,
  },
  'a cursor that is null on the first page, beside page numbers': {
    spec: list({ cursor: TEXT, page: { ...INTEGER, minimum: 1 } }, { next_cursor: TEXT }),
    answer: () => ({ items: rows(1, 2), next_cursor: null }),
    ids: '1,2',
    requests: 1,
  },
  'no cursor, although the total is higher': {
    spec: CURSOR,
    answer: () => ({ items: rows(1, 2), total: 5, next_cursor: null }),
    ids: '1,2',
    error: /there is more \(the total is 5\), but names no next page/,
  },
  'no cursor, although the flag says that there is more': {
    spec: CURSOR,
    answer: () => ({ items: rows(1, 2), has_more: true }),
    ids: '1,2',
    error: /names no next page/,
  },
  'items that are added at the front meanwhile': {
    spec: CURSOR,
    answer: ({ cursor }) =>
      cursor ? { items: rows(3, 3), total: 9 } : { items: rows(1, 2), total: 3, next_cursor: 'a' },
    ids: '1,2,3',
  },
  'a total of -1': {
    spec: PAGES,
    answer: ({ page = 1 }) => ({ items: pageAt(page, 3), total: -1 }),
    ids: '1,2,3',
    requests: 3,
  },
  'a total that is too low': {
    spec: PAGES,
    answer: ({ page = 1 }) => ({ items: pageAt(page, 5), total: 1 }),
    ids: '1,2,3,4,5',
  },
  'a total that the pages never reach': {
    spec: PAGES,
    answer: ({ page = 1 }) => ({ items: pageAt(page, 3), total: 900 }),
    ids: '1,2,3',
    error: /20 pages in a row are empty although .*900/,
  },
  'a server that ignores the page, and has a higher total': {
    spec: PAGES,
    answer: () => ({ items: rows(1, 2), total: 6 }),
    ids: '1,2',
    error: /repeats an earlier one/,
  },
  'a reply that counts from 0 what its parameter counts from 1': {
    spec: PAGES,
    answer: ({ page = 1 }) => ({ items: pageAt(page, 5), page: page - 1 }),
    ids: '1,2,3,4,5',
  },
  'a reply that counts from 1 what its parameter counts from 0': {
    spec: PAGES,
    answer: ({ page = 0 }) => ({ items: pageAt(+page + 1, 6), page: +page + 1 }),
    ids: '1,2',
    error: /went from page 1 to page 3/,
  },
  'a 404 for a page that was announced': {
    spec: PAGES,
    answer: ({ page }) => (page ? status(404) : { items: rows(1, 2), has_more: true }),
    ids: '1,2',
    failure: { name: 'ApiError', status: 404 },
  },
  'a 400 for a page that was not announced': {
    spec: PAGES,
    answer: ({ page }) => (page ? status(400) : { items: rows(1, 2) }),
    ids: '1,2',
    failure: { name: 'ApiError', status: 400 },
  },
  'a reply without a list': { spec: PAGES, answer: () => ({ items: 'none' }), ids: '', error: /no list as its items/ },
  'a first page whose items change while the first number is found out': {
    spec: listSpec({ page: INTEGER }, LIST),
    answer: ({ page }) => pageAt(page ?? 1, 3).map((item) => ({ ...item, views: page })),
    ids: '1,2,3',
  },
  'an item that is pushed onto the next page meanwhile': {
    spec: OFFSETS,
    answer: ({ offset = 0 }) => ({ items: (offset ? rows(0, 5) : rows(1, 5)).slice(+offset, +offset + 2) }),
    ids: '1,2,3,4,5',
  },
  'an offset in the reply that is that of the next page': {
    spec: OFFSETS,
    answer: ({ offset = 0 }) => ({ items: pageAt(offset / 70 + 1, 5), offset: +offset + 70, total: 5 }),
    ids: '1,2,3,4,5',
  },
  'an offset that is a token': {
    spec: list({ offset: TEXT }, { offset: TEXT }),
    answer: ({ offset }) => (offset === 'itr/rec' ? { items: rows(3, 3) } : { items: rows(1, 2), offset: 'itr/rec' }),
    ids: '1,2,3',
  },
  'a token inside an object for the next page': {
    spec: list({ offset: TEXT }, { next_page: object({ offset: TEXT }) }),
    answer: ({ offset }) =>
      offset ? { items: rows(3, 3), next_page: null } : { items: rows(1, 2), next_page: { offset: 'a' } },
    ids: '1,2,3',
  },
  'a number inside such an object': {
    spec: list({ page: INTEGER }, { next: object({ page: INTEGER }) }),
    answer: ({ page = 0 }) => ({ items: pageAt(+page + 1, 5), next: page < 2 ? { page: +page + 1 } : null }),
    ids: '1,2,3,4,5',
  },
  'an item that is removed from the pages before, with offsets': {
    spec: OFFSETS,
    answer: ({ offset }) => ({
      items: rows(offset ? 2 : 1, 9).slice(+(offset ?? 0), +(offset ?? 0) + 3),
      total: offset ? 8 : 9,
    }),
    ids: '1,2,3,4,5,6,7,8,9',
  },
  'such an item, with page numbers': {
    spec: PAGES,
    answer: ({ page }) => ({
      items: rows(page ? 2 : 1, 7).slice((page ?? 1) * 2 - 2, (page ?? 1) * 2),
      total: page ? 6 : 7,
    }),
    ids: '1,2,3,4,5,6,7',
  },
  'items that are removed as they arrive': {
    spec: PAGES,
    answer: ({ page }) => (page ? { items: pageAt(+page + 1, 8), total: 6 } : { items: rows(1, 2), total: 8 }),
    ids: '1,2',
    error: /has lost 2 items/,
  },
  'a total that counts only its page': {
    spec: OFFSETS,
    parameters: { limit: 2 },
    answer: ({ offset = 0 }) => ({ items: pageAt(offset / 2 + 1, 4), total: offset < 4 ? 2 : 0 }),
    ids: '1,2,3,4',
  },
  'links that leave out the filter of the call': {
    spec: list({ page: INTEGER, kind: TEXT }, { next_page_url: TEXT, total: INTEGER }),
    parameters: { kind: 'odd' },
    answer({ page = 1, kind }) {
      const all = rows(1, 9).filter(({ id }) => !kind || id % 2);
      return {
        items: all.slice(page * 2 - 2, page * 2),
        total: all.length,
        next_page_url: page * 2 < all.length ? `?page=${+page + 1}` : null,
      };
    },
    ids: '1,3,5,7,9',
  },
  'a link that starts at the base URL': {
    spec: URLS,
    baseUrl: 'http://127.0.0.1/wiki',
    answer: ({ p = 1 }, { pathname }) =>
      pathname === '/wiki/x' ? { items: rows(+p, +p), nextLink: p < 2 ? '/x?p=2' : null } : status(404),
    ids: '1,2',
  },
  'a link that says that it has no results': {
    spec: GUESSED,
    answer: () => Response.json(rows(1, 2), { headers: { link: '</x?since=2>; rel="next"; results="false"' } }),
    ids: '1,2',
    requests: 1,
  },
  'a limit that belongs to the offset, beside page numbers': {
    spec: list(
      {
        'pagination[page]': INTEGER,
        'pagination[pageSize]': INTEGER,
        'pagination[start]': INTEGER,
        'pagination[limit]': INTEGER,
      },
      { total: INTEGER },
    ),
    parameters: { 'pagination[limit]': 2 },
    answer: ({ 'pagination[page]': page, 'pagination[start]': start = 0 }) =>
      page ? status(400) : { items: pageAt(start / 2 + 1, 3), total: 3 },
    ids: '1,2,3',
  },
  'ids that go down to 0': {
    spec: FROM,
    answer: ({ from = 4 }) => ({
      items: rows(Math.max(from - 1, 0), +from).reverse(),
      next: from > 1 ? from - 2 : null,
    }),
    ids: '4,3,2,1,0',
  },
  'a 0 that means none': {
    spec: FROM,
    answer: ({ from = 0 }) => ({ items: rows(+from + 1, Math.min(+from + 2, 3)), next: +from ? 0 : 2 }),
    ids: '1,2,3',
  },
  'a server that has only the second way, and no total': {
    spec: list({ marker: TEXT, offset: INTEGER }, { next_marker: TEXT }),
    answer: ({ offset = 0 }) => ({ items: rows(+offset + 1, Math.min(+offset + 2, 3)) }),
    ids: '1,2,3',
  },
  'a server that refuses the second way': {
    spec: list({ marker: TEXT, offset: INTEGER }, { next_marker: TEXT }),
    answer: ({ offset }) => (offset ? status(400) : { items: rows(1, 2) }),
    ids: '1,2',
  },
  'an offset from the call, where the operation also has page numbers': {
    spec: list({ page: INTEGER, offset: INTEGER }, { total: INTEGER }),
    parameters: { offset: 1 },
    answer: ({ offset }) => ({ items: rows(+offset + 1, Math.min(+offset + 2, 5)), total: 5 }),
    ids: '2,3,4,5',
  },
  'a skip from the defaults': {
    spec: list({ pageToken: TEXT, skip: INTEGER }, { nextPageToken: TEXT, totalSize: INTEGER }),
    defaults: { skip: async () => 1 },
    answer({ pageToken = 0, skip = 0 }) {
      const start = +pageToken + +skip;
      return {
        items: rows(start + 1, Math.min(start + 2, 6)),
        totalSize: 6,
        nextPageToken: start < 4 ? `${start + 2}` : '',
      };
    },
    ids: '2,3,4,5,6',
  },
  'a start before an item, which goes backwards': {
    spec: BY_ID,
    parameters: { ending_before: 6 },
    answer: ({ ending_before: id, starting_after: other }) =>
      other ? status(400) : { items: rows(Math.max(id - 2, 1), id - 1), has_more: id > 3 },
    ids: '4,5,2,3,1',
  },
  'an item without the id to go on from': {
    spec: BY_ID,
    answer: () => ({ items: [{ id: 1 }, {}], has_more: true }),
    ids: '1,',
    error: /an item has no id/,
  },
  'a page inside an object of any name, beside a default for its size': {
    spec: list(
      {},
      {},
      {
        op: {
          parameters: [
            { name: 'view', in: 'query', style: 'deepObject', schema: object({ page: INTEGER, size: INTEGER }) },
          ],
        },
      },
    ),
    defaults: { view: { size: 2 } },
    answer: ({ 'view[page]': page = 1, 'view[size]': size }) => ({ items: size ? pageAt(page, 3) : [] }),
    ids: '1,2,3',
  },
  'a cursor in brackets': {
    spec: list({ 'pagination[cursor]': TEXT }, { meta: object({ cursor: TEXT }) }),
    answer: ({ 'pagination[cursor]': cursor }) =>
      cursor ? { items: rows(2, 2) } : { items: rows(1, 1), meta: { cursor: 'a' } },
    ids: '1,2',
  },
  'a Link header that outranks the page numbers': {
    spec: listSpec({ page: INTEGER }, LIST),
    answer: ({ page, after }) =>
      page ? status(500) : withLink(after ? rows(3, 3) : rows(1, 2), !after && '/x?after=2'),
    ids: '1,2,3',
    requests: 2,
  },
  'one page from a server that would send a Link header': {
    spec: GUESSED,
    answer: ({ per_page: size }) => (size ? withLink(rows(1, 1), '/x?since=1') : rows(1, 3)),
    ids: '1,2,3',
    requests: 2,
  },
  'a server that turns out to send no Link header': {
    spec: GUESSED,
    answer: ({ per_page: size = 3 }) => rows(1, +size),
    ids: '1,2,3',
    error: /neither a Link header nor/,
  },
  'a number with more digits than JavaScript keeps': {
    spec: list({ cursor: INTEGER }, { next_cursor: INTEGER }),
    codegen: { validate: true },
    answer: ({ cursor }) =>
      cursor
        ? { items: cursor === '900719925474099312345' ? rows(2, 2) : [] }
        : raw('{"items":[{"id":1}],"next_cursor":900719925474099312345}'),
    ids: '1,2',
  },
  'a time that a Date would change': {
    spec: list({ cursor: TIME }, { next_cursor: TIME }),
    codegen: { dates: 'date' },
    answer: ({ cursor }) =>
      cursor
        ? { items: cursor === '2030-01-01T01:00:00.000001+01:00' ? rows(2, 2) : [] }
        : { items: rows(1, 1), next_cursor: '2030-01-01T01:00:00.000001+01:00' },
    ids: '1,2',
  },
  'a relative link on a page that a redirect led to': {
    spec: URLS,
    answer: (_, { pathname, search }) =>
      ({
        '/x': status(307, { location: '/moved/y' }),
        '/moved/y': { items: rows(1, 1), nextLink: 'z?p=2' },
        '/moved/z?p=2': { items: rows(2, 2) },
      })[pathname + search] ?? status(404),
    ids: '1,2',
  },
  'a next URL that gets only what is surely a credential': {
    spec: URLS,
    parameters: { syncToken: 'old', key: 'filter', api_key: 'secret' },
    answer: ({ p }, { search }) =>
      p ? { items: search === '?p=%7e&api_key=secret' ? rows(2, 2) : [] } : { items: rows(1, 1), nextLink: '?p=%7e' },
    ids: '1,2',
  },
  'a next URL that is refused without a plain parameter': {
    spec: URLS,
    parameters: { key: 'secret' },
    answer: ({ p, key }) => (key ? { items: rows(+(p ?? 1), +(p ?? 1)), nextLink: p ? null : '?p=2' } : status(403)),
    ids: '1,2',
  },
  'a search by POST, whose Link header could not carry its body': {
    spec: list({}, { nextPageToken: TEXT }, { method: 'post', op: { requestBody: json(object({ pageToken: TEXT })) } }),
    answer: () => withLink({ items: rows(1, 2) }, '/x?p=2'),
    ids: '1,2',
    requests: 1,
  },
};

const newCache = () => new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, retry: false } } });
const idsIn = ({ pages }) =>
  pages
    .flatMap((page) => page.items ?? page)
    .map(({ id }) => id)
    .join();

describe('paging, on', () => {
  for (const [
    name,
    { spec, codegen, baseUrl, answer, parameters = {}, defaults, ids, error, failure, requests, isLong },
  ] of Object.entries(CASES)) {
    const expected =
      failure ??
      (error && { name: 'ApiPagingError', operationId: 'run', message: RegExp(`${error.source}.*codegen\\.paging`) });

    it(`${name}, ${expected ? 'fails after the items that it could get' : 'gets each item once'}`, async () => {
      const { runPages, runInfiniteOptions } = await importPaged(spec, codegen);
      const { urls, options } = serving(answer, baseUrl);
      const arrived = [];
      const iterate = async () => {
        for await (const { id } of runPages(parameters, { ...options, defaults }).items()) arrived.push(id);
      };
      await (expected ? assert.rejects(iterate, expected) : iterate());
      assert.equal(arrived.join(), ids);
      assert.equal(urls.length, requests ?? urls.length);
      if (isLong) return;

      const observer = new InfiniteQueryObserver(newCache(), runInfiniteOptions(parameters, { ...options, defaults }));
      const scroll = async () => {
        while ((await observer.fetchNextPage({ throwOnError: true })).hasNextPage);
      };
      await (expected ? assert.rejects(scroll, expected) : scroll());
      assert.equal(idsIn(observer.getCurrentResult().data ?? { pages: [] }), ids);
    });
  }

  it('equal numbers, goes on while the total says so', async () => {
    const { runPages } = await importPaged(
      listSpec(
        { offset: INTEGER, limit: INTEGER },
        object({ items: { type: 'array', items: INTEGER }, total: INTEGER }),
      ),
    );
    const { options } = serving(({ offset = 0 }) => ({
      items: [7, 7, 7, 7, 7].slice(+offset, +offset + 2),
      total: 5,
      offset: +offset,
    }));
    assert.deepEqual(await collect(runPages({}, options).items()), [7, 7, 7, 7, 7]);
  });

  it('two pages of plain values that are equal by chance, goes on', async () => {
    const { runPages } = await importPaged(
      listSpec({ offset: INTEGER, limit: INTEGER }, { type: 'array', items: TEXT }),
    );
    const { options } = serving(({ offset = 0 }) => [...'ababc'].slice(+offset, +offset + 2));
    assert.deepEqual(await collect(runPages({}, options).items()), [...'ababc']);
  });

  it('more than a page of new items at the front, gives no item twice', async () => {
    const { runPages } = await importPaged(OFFSETS);
    const { options } = serving(({ offset }) => ({
      items: rows(offset ? -2 : 1, 5).slice(+(offset ?? 0), +(offset ?? 0) + 2),
    }));
    assert.deepEqual(await idsOf(runPages({}, options)), [1, 2, 0, 3, 4, 5]);
  });

  it('a next URL, is still aborted by the signal', async () => {
    const { runPages } = await importPaged(URLS);
    const controller = new AbortController();
    const { options } = serving(({ p }, _url, { signal }) => {
      if (p) controller.abort();
      signal.throwIfAborted();
      return { items: rows(1, 1), nextLink: '?p=2' };
    });
    await assert.rejects(idsOf(runPages({}, { ...options, signal: controller.signal })), { name: 'AbortError' });
  });

  it('a pack of a release, gives its runtime no key that it does not know', async () => {
    const text = await renderInPack(
      BY_ID,
      '{{#operations}}[{{&paging.pagingDescriptor}},{{&paging.fullPagingDescriptor}}]{{/operations}}',
    );
    const [released, { before, ...rest }] = JSON.parse(text);
    assert.deepEqual([released, before], [rest, ['ending_before']]);
  });
});

describe('an infinite query', () => {
  const LINKED = listSpec({}, LIST, {
    headers: ['Link'],
    top: { components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } }, security: [{ token: [] }] },
  });
  const restored = (cache) => {
    const other = newCache();
    hydrate(other, JSON.parse(JSON.stringify(dehydrate(cache))));
    return other;
  };

  it('stores what a refetch finds, without a change to the earlier data', async () => {
    const { runInfiniteOptions } = await importPaged(LINKED);
    let next;
    const { options } = serving(({ p }) => (p ? rows(2, 2) : withLink(rows(1, 1), next)));
    const cache = newCache();
    const observer = new InfiniteQueryObserver(cache, runInfiniteOptions({}, options));
    const { data, hasNextPage } = await observer.refetch();
    const before = structuredClone(data);
    next = '?p=2';
    assert.deepEqual([hasNextPage, (await observer.refetch()).hasNextPage, data], [false, true, before]);
    assert.equal(observer.getCurrentResult().data.pages, data.pages, 'Equal pages are shared.');
    const later = await new InfiniteQueryObserver(restored(cache), runInfiniteOptions({}, options)).fetchNextPage();
    assert.equal(idsIn(later.data), '1,2');
  });

  it('keeps neither a token that a link repeats nor the secret in a base URL', async () => {
    const { runInfiniteOptions } = await importPaged(LINKED);
    const { options, urls } = serving(({ p }, url) =>
      p ? rows(2, 2) : withLink(rows(1, 1), `${url.href}?p=2&access_token=hush-hush`),
    );
    const cache = newCache();
    const call = { ...options, baseUrl: 'http://127.0.0.1/bot-hush', auth: { token: 'hush-hush' } };
    assert.equal(idsIn(await cache.fetchInfiniteQuery({ ...runInfiniteOptions({}, call), pages: 2 })), '1,2');
    assert.doesNotMatch(JSON.stringify(dehydrate(cache)), /hush/);
    assert.equal(urls[1], 'http://127.0.0.1/bot-hush/x?p=2');
  });

  for (const [name, spec, page, param, query] of [
    ['a cursor', CURSOR, { items: rows(1, 2), next_cursor: 'a' }, {}, '?cursor=a'],
    ['a page number', PAGES, { items: rows(1, 2) }, { value: 3 }, '?page=4'],
    ['the header that a release stored', LINKED, rows(1, 2), { headers: { link: '/x?p=2' } }, '?p=2'],
  ]) {
    it(`goes on from initial data by ${name}`, async () => {
      const { runInfiniteOptions } = await importPaged(spec);
      const { options, urls } = serving(() => (Array.isArray(page) ? rows(3, 3) : { items: rows(3, 3) }));
      const initialData = deepFreeze({ pages: [page], pageParams: [param] });
      const observer = new InfiniteQueryObserver(newCache(), { ...runInfiniteOptions({}, options), initialData });
      assert.equal(idsIn((await observer.fetchNextPage({ throwOnError: true })).data), '1,2,3');
      assert.deepEqual(urls, [`http://127.0.0.1/x${query}`]);
    });
  }

  it('keeps its pages in a refetch that starts from an empty one in front of them', async () => {
    const { runInfiniteOptions } = await importPaged(list({ cursor: TEXT }, { next_cursor: TEXT, prev_cursor: TEXT }));
    const { options } = serving(({ cursor }) =>
      cursor === 'b' ? { items: [] } : { items: rows(1, 2), prev_cursor: 'b' },
    );
    const observer = new InfiniteQueryObserver(newCache(), runInfiniteOptions({ cursor: 'a' }, options));
    await observer.refetch();
    assert.equal((await observer.fetchPreviousPage()).data.pages.length, 2);
    assert.equal(idsIn((await observer.refetch()).data), '1,2');
  });

  it('asks for the last items before a cursor, in place of the first', async () => {
    const pageInfo = object({ startCursor: TEXT, endCursor: TEXT, hasPreviousPage: FLAG });
    const { runInfiniteOptions } = await importPaged(
      list({ after: TEXT, before: TEXT, first: INTEGER, last: INTEGER }, { pageInfo }),
    );
    const { options, urls } = serving(({ before }) => ({
      items: pageAt(before ? 1 : 2, 4),
      pageInfo: { startCursor: 's', hasPreviousPage: !before },
    }));
    const observer = new InfiniteQueryObserver(newCache(), runInfiniteOptions({ after: 'a', first: 2 }, options));
    await observer.refetch();
    const { data, hasPreviousPage } = await observer.fetchPreviousPage();
    assert.deepEqual([idsIn(data), hasPreviousPage, urls[1]], ['1,2,3,4', false, 'http://127.0.0.1/x?before=s&last=2']);
  });

  it('does not count backwards with offsets that are ids', async () => {
    const { runInfiniteOptions } = await importPaged(OFFSETS);
    const { options } = serving(CASES['an offset in the reply that is that of the next page'].answer);
    const observer = new InfiniteQueryObserver(newCache(), { ...runInfiniteOptions({}, options), maxPages: 1 });
    await observer.refetch();
    assert.equal((await observer.fetchNextPage()).hasPreviousPage, false);
  });

  it('notices a circle that is longer than maxPages', async () => {
    const { runInfiniteOptions } = await importPaged(CURSOR);
    const { options } = serving(CASES['cursors that go round'].answer);
    const observer = new InfiniteQueryObserver(newCache(), { ...runInfiniteOptions({}, options), maxPages: 1 });
    for (const id of ['1', '2', '3']) assert.equal(idsIn((await observer.fetchNextPage()).data), id);
    assert.equal((await observer.fetchNextPage()).error.name, 'ApiPagingError');
  });
});
