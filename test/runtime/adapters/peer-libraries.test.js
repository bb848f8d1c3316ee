import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { QueryClient, skipToken } from '@tanstack/query-core';
import { computed, reactive, ref, unref } from '@vue/reactivity';
import { bundle, generateInto, importGenerated } from '../../support/clients.js';
import { project, ROOT, write } from '../../support/files.js';
import { tsc } from '../../support/processes.js';
import { generate, withModels } from '../../support/specs.js';

const GALLERY = path.join(ROOT, 'test/fixtures/gallery.yaml');
const TIDES = withModels({ Tide: { type: 'string', enum: ['high', 'low'] } });

describe('Zod in a bundle', () => {
  let at;
  before(async () => {
    at = await generateInto(TIDES, { type: 'zod' });
    write(at('used.ts'), "export { TideSchema } from './index.js';");
    write(at('unused.ts'), "import './index.js';");
  });

  it('is cut down to what a schema uses', () => {
    assert.ok(bundle(at('used.ts'), { minify: true }).length < 100_000);
    assert.doesNotMatch(bundle(at('unused.ts'), { minify: true }), /need Zod/);
  });

  it('is refused by the first schema if it is too old', async () => {
    write(at('old.mjs'), bundle(at('used.ts'), { minify: true, alias: { zod: 'zod-4.1' }, logLevel: 'error' }));
    await assert.rejects(import(pathToFileURL(at('old.mjs'))), /need Zod 4\.5 or later, but Zod 4\.1 is installed/);
  });
});

describe('the compiler', () => {
  const USAGE = `import { ref } from 'vue';
import * as api from './vue/index.js';
import * as plain from './plain/index.js';

api.listPhotosOptions({ album: ref(1), tags: ['a', ref('b')] });
api.listPhotosInfiniteOptions(ref({ album: 1 }));
// @ts-expect-error: The ref holds the wrong type.
api.listPhotosOptions({ album: ref('1') });
// @ts-expect-error: Only Vue Query takes refs.
plain.listPhotosOptions({ album: ref(1) });

const photo = { uri: 'file:///1.png', name: '1.png', type: 'image/png' };
plain.addPhoto({ body: { photo, extras: [photo, new Blob([])] } });
plain.putOriginal({ body: photo }, { cache: 'no-store', keepalive: true, priority: 'low', next: { tags: ['a'] } });
plain.addPhotoMutation({ mode: 'cors' }).mutationFn({ body: { photo } });
declare const upload: plain.Upload;
upload.photo satisfies Blob;
// @ts-expect-error: A file needs its name and type.
plain.putOriginal({ body: { uri: photo.uri } });
// @ts-expect-error: There is no such mode.
plain.createClient({ cache: 'never' });
// @ts-expect-error: The operation decides on the method.
plain.$configure({ method: 'PUT' });
`;
  let complaints;

  before(async () => {
    const paths = {
      zod: ['./node_modules/zod-4.1/index.d.cts'],
      vue: ['./node_modules/@vue/reactivity'],
      '@tanstack/vue-query': ['./node_modules/@tanstack/query-core'],
    };
    const checks = { strict: true, noEmit: true, skipLibCheck: true };
    const compilerOptions = { ...checks, target: 'es2022', module: 'preserve', types: [], paths };
    const at = project({ 'tsconfig.json': { compilerOptions }, 'usage.ts': USAGE });
    const packages = { old: 'query-core-5.59', vue: '@tanstack/vue-query', plain: '@tanstack/query-core' };
    for (const [name, queryPackage] of Object.entries(packages))
      await generateInto(GALLERY, { type: 'tanstack-query', mustache: { queryPackage } }, at, `${name}/`);
    await generateInto(TIDES, { type: 'zod' }, at, 'zod/');
    complaints = (await tsc(['--pretty', 'false'], at())).stdout;
  });

  it('names the version of TanStack Query that is needed', () =>
    assert.match(complaints, /^old\/.*needs TanStack Query 5\.62 or later/m));

  it('names the version of Zod that is needed', () => assert.match(complaints, /^zod\/.*need Zod 4\.5 or later/m));

  it("takes refs for Vue, React Native's files and the rest of RequestInit", () =>
    assert.doesNotMatch(complaints, /^(?!old\/|zod\/)\S/m));
});

describe('a Vue ref among the arguments of a query', () => {
  const options = { fetch: (request) => Response.json({ photos: [new URL(request.url).search] }) };
  let api;
  before(async () => (api = await importGenerated(GALLERY, { type: 'tanstack-query' })));

  /** Vue Query reads options like this. */
  const asVueReads = (given) =>
    computed(() => Object.fromEntries(Object.entries(given).map(([name, value]) => [name, unref(value)])));

  const searchOf = async (query) => (await new QueryClient().fetchQuery(query)).photos[0];

  it('counts as the value that it holds', async () => {
    const given = { album: ref(1), tags: [computed(() => 'a')] };
    const { queryKey } = api.listPhotosOptions({ album: 1, tags: ['a'] });
    assert.deepEqual(api.listPhotosOptions(given).queryKey, queryKey);
    assert.deepEqual(api.listPhotosQueryKey(given), queryKey);
    assert.equal(await searchOf(api.listPhotosOptions(given, options)), '?album=1&tags=a');
    const echo = { fetch: async (request) => Response.json(await request.json()) };
    assert.deepEqual(await api.addPhotoMutation(echo).mutationFn({ body: { caption: ref('Hi') } }), { caption: 'Hi' });
  });

  it('is followed, also after a spread, while an earlier key keeps its own request', async () => {
    const album = ref(1);
    for (const given of [{ album }, computed(() => ({ album: album.value })), reactive({ album })]) {
      album.value = 1;
      const query = asVueReads({ ...api.listPhotosOptions(given, options), staleTime: 1 });
      const first = query.value;
      album.value = 2;
      assert.deepEqual(query.value.queryKey[0].parameters, { album: 2 });
      assert.deepEqual(first.queryKey[0].parameters, { album: 1 });
      assert.deepEqual([await searchOf(first), await searchOf(query.value)], ['?album=1', '?album=2']);
    }
  });

  it('may hold skipToken, also for an infinite query', async () => {
    const given = ref(skipToken);
    const query = asVueReads(api.listPhotosInfiniteOptions(given, options));
    assert.equal(query.value.queryFn, skipToken);
    given.value = { album: 3 };
    assert.deepEqual((await new QueryClient().fetchInfiniteQuery(query.value)).pages, [{ photos: ['?album=3'] }]);
  });
});

describe('the Angular packs', () => {
  it("import only from Angular's public entry points", async () => {
    const code = Object.values(await generate(GALLERY, { codegen: { type: 'ngrx' } })).join('\n');
    const entryPoints = [...new Set(code.match(/(?<=from '@angular\/)[^']+/g))].sort();
    assert.deepEqual(entryPoints, ['common/http', 'core', 'core/rxjs-interop', 'forms']);
    assert.doesNotMatch(code, /ɵ/);
  });
});
