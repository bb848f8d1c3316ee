import assert from 'node:assert/strict';
import { once } from 'node:events';
import path from 'node:path';
import {
  dehydrate,
  hashKey,
  hydrate,
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  skipToken,
} from '@tanstack/query-core';
import { birdsProject } from '../../support/birds.js';
import { bundle, generateInto, importGenerated } from '../../support/clients.js';
import { ROOT, write } from '../../support/files.js';
import { queryOf } from '../../support/paging.js';
import { node, tsc, until } from '../../support/processes.js';
import { sendJson, serve } from '../../support/server.js';
import { failure, shortSpec } from '../../support/specs.js';

const AVIARY = path.join(ROOT, 'test/fixtures/aviary.yaml');
const CODEGEN = { type: 'tanstack-query', int64: 'bigint', dates: 'date' };

const TYPED_USES = `
import { QueryClient, skipToken, useInfiniteQuery, useMutation, useQueries, useQuery, useSuspenseInfiniteQuery, useSuspenseQuery } from '@tanstack/react-query';
import * as api from './aviary/index.js';
import { listBirdsPages } from './aviary/paging.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Wanted>(): <Got>(value: Got, ...proof: Same<Got, Wanted> extends true ? [] : [never]) => void;
declare const id: bigint | undefined;
const cache = new QueryClient();

const bird = useQuery(api.getBirdOptions(id ? { id } : skipToken));
is<api.Bird | undefined>()(bird.data);
if (bird.error?.status === 404) is<string | undefined>()(bird.error.body.title);
const named = useQuery({ ...api.getBirdOptions({ id: 1n }), retry: false, select: ({ name }) => name });
is<string | undefined>()(named.data);
is<404 | undefined>()(named.error?.status);
is<api.Bird>()(useSuspenseQuery(api.getBirdOptions({ id: 1n })).data);
is<api.Bird | undefined>()(useQueries({ queries: [api.getBirdOptions({ id: 1n })] })[0].data);
is<api.Bird | undefined>()(cache.getQueryData(api.getBirdQueryKey({ id: 1n })));
is<api.Bird | undefined>()(cache.getQueryData(api.getBirdOptions({ id: 1n }).queryKey));
is<404 | undefined>()(cache.getQueryState(api.getBirdQueryKey({ id: 1n }))?.error?.status);
is<null>()(await cache.fetchQuery(api.pingOptions2()));
is<number[]>()(await cache.fetchQuery(api.hearCallsOptions()));
is<File>()(await cache.fetchQuery(api.getSongOptions()));

is<api.Bird[][] | undefined>()(useInfiniteQuery(api.listBirdsInfiniteOptions(id ? { club: 'a' } : skipToken)).data?.pages);
is<api.Bird[][]>()(useSuspenseInfiniteQuery(api.listBirdsInfiniteOptions({ club: 'a' })).data.pages);
is<api.Bird[][] | undefined>()(cache.getQueryData(api.listBirdsInfiniteQueryKey({ club: 'a' }))?.pages);
for await (const item of listBirdsPages({ club: 'a' }).items()) is<api.Bird>()(item);

const add = useMutation({ ...api.addBirdMutation(), onSuccess: (data, { body }) => [data.name, body.name] });
is<404 | undefined>()(add.error?.status);
useMutation(api.deleteMutation()).mutate();

const queries: api.ApiQueries2<'club'> = api.createQueries2(api.createClient({ defaults: { club: 'a' } }));
is<api.Bird[]>()(await cache.fetchQuery(queries.listBirdsOptions()));
api.createQueries2(api.createClient({ defaults: { club: 'a' } })).listBirdsInfiniteOptions();

// @ts-expect-error
api.createQueries2(api.createClient()).listBirdsOptions();
// @ts-expect-error
queries.getBirdOptions();
// @ts-expect-error
api.getBirdOptions({ id: 1 });
// @ts-expect-error
add.mutate({ body: {} });
// @ts-expect-error
api.apiQueryKey('fish');
// @ts-expect-error
cache.setQueryData(api.getBirdQueryKey({ id: 1n }), { name: 1 });
// @ts-expect-error
useSuspenseQuery(api.getBirdOptions(skipToken));
`;

describe('the tanstack-query pack', () => {
  let api, cache;
  before(async () => (api = await importGenerated(AVIARY, CODEGEN)));
  beforeEach(() => (cache = new QueryClient()));
  afterEach(() => cache.clear());

  it('has exact types, and examples that compile and run', async () => {
    const mustache = { queryPackage: '@tanstack/react-query' };
    const at = await birdsProject({ mustache });
    await generateInto(AVIARY, { ...CODEGEN, mustache }, at, 'aviary/');
    await generateInto(shortSpec(), CODEGEN, at, 'unpaged/');
    await generateInto({ ...shortSpec(), paths: {} }, CODEGEN, at, 'empty/');
    write(at('uses.ts'), TYPED_USES);
    const strict = { strict: true, exactOptionalPropertyTypes: true, noUnusedLocals: true, verbatimModuleSyntax: true };
    const output = { target: 'es2022', module: 'nodenext', jsx: 'react-jsx', declaration: true, outDir: 'out' };
    write(at('tsconfig.json'), { compilerOptions: { ...strict, ...output, skipLibCheck: true, types: [] } });
    assert.equal((await tsc([], at())).stdout, '');
    assert.equal((await node(['out/keys.js'], at())).stdout, 'Wren\n3\n2\n1\n');
    assert.equal((await node(['out/pages.js'], at())).stdout, '200 2\n200 0\nWren\nHeron\n');
  });

  it("gives the reply's body, and fails with its error", async () => {
    const { url: baseUrl } = await serve((request, response) =>
      request.url === '/birds/1'
        ? sendJson(response, { title: 'Flown' }, 404)
        : sendJson(response, { id: 2, name: request.url }),
    );
    const id = 9007199254740993n;
    await cache.fetchQuery(api.getBirdOptions({ id }, { baseUrl }));
    assert.deepEqual(cache.getQueryData(api.getBirdQueryKey({ id }, { baseUrl })), { id: 2n, name: `/birds/${id}` });
    await assert.rejects(cache.fetchQuery(api.getBirdOptions({ id: 1n }, { baseUrl })), {
      status: 404,
      body: { title: 'Flown' },
    });
  });

  it('gives null for no body, and a file as it is', async () => {
    const { url: baseUrl } = await serve((request, response) =>
      request.url === '/song'
        ? response.writeHead(200, { 'content-type': 'audio/ogg' }).end('la')
        : response.writeHead(204).end(),
    );
    assert.equal(await cache.fetchQuery(api.pingOptions2({}, { baseUrl })), null);
    assert.equal(await (await cache.fetchQuery(api.getSongOptions({}, { baseUrl }))).text(), 'la');
  });

  it('shows the items of a stream as they arrive', async () => {
    let stream;
    const { url: baseUrl } = await serve((request, response) => {
      stream = response.writeHead(200, { 'content-type': 'application/jsonl' });
      stream.write('1\n');
    });
    const options = api.hearCallsOptions({}, { baseUrl });
    const whole = cache.fetchQuery(options);
    assert.deepEqual(await until(() => cache.getQueryData(options.queryKey)), [1]);
    stream.end('2\n');
    assert.deepEqual(await whole, [1, 2]);
  });

  it("aborts a request when the query is cancelled, or by the client's own signal", async () => {
    const open = [];
    const { url: baseUrl } = await serve((request, response) => open.push(response));
    const own = new AbortController();
    const queries = api.createQueries2(api.createClient({ baseUrl, signal: own.signal }));
    for (const [start, abort] of [
      [() => cache.prefetchQuery(queries.getBirdOptions({ id: 1n })), () => cache.cancelQueries()],
      [() => cache.prefetchInfiniteQuery(queries.listBirdsInfiniteOptions({ club: 'a' })), () => cache.cancelQueries()],
      [() => cache.prefetchQuery(queries.getBirdOptions({ id: 2n })), () => own.abort()],
    ]) {
      const ended = start();
      const closed = once(await until(() => open.pop()), 'close');
      abort();
      await Promise.all([closed, ended]);
    }
  });

  it('takes skipToken, and then shows no data of another query', () => {
    cache.setQueryData(api.searchBirdsQueryKey(), { name: 'Wren' });
    const observer = new QueryObserver(cache, api.searchBirdsOptions(skipToken));
    const unsubscribe = observer.subscribe(() => {});
    const { data, fetchStatus } = observer.getCurrentResult();
    unsubscribe();
    assert.deepEqual(
      [data, fetchStatus, api.listBirdsInfiniteOptions(skipToken).queryFn],
      [undefined, 'idle', skipToken],
    );
  });

  it("mutates with a client's options", async () => {
    const { url: baseUrl, requests } = await serve((request, response) => sendJson(response, JSON.parse(request.body)));
    const { addBirdMutation } = api.createQueries2(api.createClient({ baseUrl, auth: { bearer: 't' } }));
    assert.deepEqual(await new MutationObserver(cache, addBirdMutation()).mutate({ body: { name: 'Wren' } }), {
      name: 'Wren',
    });
    assert.equal(requests[0].headers.authorization, 'Bearer t');
  });

  it('goes on by a Link header after hydration and setQueryData, and refetches all pages', async () => {
    let last = 2;
    const { url: baseUrl } = await serve((request, response) => {
      const page = Number(queryOf(request).page ?? 1);
      if (page < last) response.setHeader('link', `</birds?page=${page + 1}>; rel="next"`);
      sendJson(response, [{ name: `${page} of ${last}` }]);
    });
    const options = () => api.listBirdsInfiniteOptions({ club: 'a' }, { baseUrl });
    const server = new QueryClient();
    await server.prefetchInfiniteQuery(options());
    hydrate(cache, JSON.parse(JSON.stringify(dehydrate(server))));
    cache.setQueryData(options().queryKey, (data) => ({ ...data, pages: [[{ name: 'edited' }]] }));
    const observer = new InfiniteQueryObserver(cache, options());
    const shown = ({ data, hasNextPage }) => [...data.pages.flat().map(({ name }) => name), hasNextPage];
    assert.deepEqual(shown(await observer.fetchNextPage()), ['edited', '2 of 2', false]);
    last = 3;
    assert.deepEqual(shown(await observer.refetch()), ['1 of 3', '2 of 3', true]);
  });

  describe('keys', () => {
    it('match by API, tag, operation and part of the parameters', () => {
      const keys = {
        bird: api.getBirdQueryKey({ id: 1n }),
        early: api.listBirdsQueryKey({ club: 'a', since: new Date(0) }),
        late: api.listBirdsQueryKey({ club: 'b', since: new Date(1) }, { server: 1 }),
        pages: api.listBirdsInfiniteQueryKey({ club: 'a' }),
        search: api.searchBirdsQueryKey({ body: { colour: 'red', size: 1 } }),
        ping: api.pingQueryKey(),
      };
      for (const [name, key] of Object.entries(keys)) cache.setQueryData(key, name);
      const matched = (queryKey) =>
        cache
          .getQueriesData({ queryKey })
          .map(([, name]) => name)
          .join(' ');
      assert.equal(matched(api.apiQueryKey()), Object.keys(keys).join(' '));
      assert.equal(matched(api.apiQueryKey('lists')), 'early late pages search');
      assert.equal(matched(api.listBirdsQueryKey()), 'early late pages');
      assert.equal(matched(api.listBirdsInfiniteQueryKey()), 'pages');
      assert.equal(matched(api.listBirdsQueryKey({ club: 'a', page: undefined })), 'early pages');
      assert.equal(matched(api.listBirdsQueryKey({ since: new Date(1) })), 'late');
      assert.equal(matched(api.listBirdsQueryKey({}, { server: 1 })), 'late');
      assert.equal(matched(api.searchBirdsQueryKey({ body: { colour: 'red' } })), 'search');
    });

    it('differ wherever the data may', () => {
      const key = api.listBirdsQueryKey;
      const keys = [
        key(),
        api.listBirdsInfiniteQueryKey(),
        ...['a', 'b'].flatMap((text) => [
          key({}, { baseUrl: `https://${text}.test` }),
          key({}, { baseUrl: `https://a.test/${text}` }),
          key({}, { serverVariables: { region: text } }),
          key({}, { headers: new Headers({ 'accept-language': text }) }),
          key({}, { accept: text }),
          key.for(api.createClient({ baseUrl: `/${text}` }))(),
          key.for(api.createClient({ defaults: { club: text } }))(),
          key({ 'X-Ring': text }),
          key({ access_token: text }),
          api.searchBirdsQueryKey({ body: { photo: new Blob([text]) } }),
        ]),
      ];
      assert.equal(new Set(keys.map(hashKey)).size, keys.length);
    });

    it('hold no credential, and stay when a token is renewed', () => {
      const options = (secret) => ({
        baseUrl: `https://me:${secret}@a.test/v1`,
        auth: { member: secret },
        headers: { Authorization: secret, cookie: secret },
      });
      const parameters = { access_token: 'hush', pin: 'hush', member: 'hush', Authorization: 'hush', 'X-Ring': 'hush' };
      const keys = [
        api.listBirdsOptions(parameters, options('hush')).queryKey,
        api.listBirdsInfiniteOptions({}, { defaults: parameters, headers: { 'x-any': 'hush' } }).queryKey,
        ...['https://a.test/bothush', 'https://a.test?key=hush', 'https://me:hush/@a.test'].map((baseUrl) =>
          api.pingQueryKey({}, { baseUrl }),
        ),
        api.searchBirdsQueryKey({ body: { login: { password: 'hush' } } }),
        api.addBirdMutation.for(api.createClient(options('hush')))().mutationKey,
      ];
      assert.doesNotMatch(JSON.stringify(keys), /hush/);
      assert.deepEqual(api.pingQueryKey({}, options('old')), api.pingQueryKey({}, options('new')));
    });
  });

  it('leaves operations their names', () => {
    assert.deepEqual([api.pingOptions.descriptor.method, api.createQueries.descriptor.method], ['OPTIONS', 'PUT']);
  });

  it('makes a query of a search, and of what the variable names', async () => {
    assert.deepEqual([typeof api.searchBirdsMutation, typeof api.addBirdOptions], ['function', 'undefined']);
    const { addBirdQueryKey } = await importGenerated(AVIARY, {
      ...CODEGEN,
      mustache: { queries: 'addBird', apiName: 'zoo' },
    });
    assert.deepEqual(addBirdQueryKey(), [{ api: 'zoo', tags: { birds: true }, operation: 'addBird' }]);
    const [{ message }] = await failure(AVIARY, { codegen: { ...CODEGEN, mustache: { queries: 'addFish' } } });
    assert.match(message, /"addFish", but there is no such operation/);
  });

  it('lets a bundler drop all but the factory that is imported', async () => {
    const at = await generateInto(AVIARY, CODEGEN);
    write(at('one.ts'), "export { getBirdOptions } from './index.js';");
    const code = bundle(at('one.ts'), { minify: true });
    assert.match(code, /getBird/);
    assert.doesNotMatch(code, /listBirds|addBird|hearCalls|mutationFn|getNextPageParam|nextUrl|tanstack/);
  });
});
