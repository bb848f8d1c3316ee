import assert from 'node:assert/strict';
import { InfiniteQueryObserver, QueryClient } from '@tanstack/query-core';
import fc from 'fast-check';
import { runs } from '../support/effort.js';
import { PAGED_SERVERS } from '../support/paged-servers.js';
import { collect, deepFreeze, importPaged, serving } from '../support/paging.js';

const RUNS = { seed: 22, numRuns: Number(process.env.FUZZ ?? runs(4, 20)) };

const SETTINGS = fc.record({
  length: fc.nat(12),
  size: fc.integer({ min: 1, max: 4 }),
  first: fc.constantFrom(0, 1),
  pastTheEnd: fc.constantFrom('empty', 'clamp', 404),
  gaps: fc.array(fc.nat(5), { maxLength: 3 }),
  hasIds: fc.boolean(),
  // The server may send fewer items than it is asked for.
  asks: fc.constantFrom('nothing', 'the size', 'too many'),
  start: fc.option(fc.nat(5), { nil: undefined }),
  isStartDefault: fc.boolean(),
  maxPages: fc.integer({ min: 1, max: 3 }),
});

/** A server with its list, the call to make, and the items before and from the start. */
function stage(style, settings) {
  const { length, size, gaps, hasIds, asks, isStartDefault } = settings;
  const all = Array.from({ length }, (_, index) =>
    hasIds || style.needsIds ? { id: index + 1 } : { name: `${index}` },
  );
  const pages = Array.from({ length: Math.ceil(length / size) }, (_, index) =>
    all.slice(index * size, (index + 1) * size),
  );
  if (style.hasGaps) for (const gap of gaps) pages.splice(gap, 0, []);
  const world = { ...settings, pages };
  const start = settings.start === undefined || !pages.length ? undefined : settings.start % pages.length;
  const position = start === undefined ? {} : style.startAt(start, world);
  const limit = { 'the size': size, 'too many': size + 3 }[asks];
  const { urls, options } = serving((query) => style.answer(query, world));
  const call = isStartDefault ? [{ limit }, { ...options, defaults: position }] : [{ limit, ...position }, options];
  return { call, urls, all, pageCount: pages.length - (start ?? 0), expected: pages.slice(start).flat() };
}

const itemsIn = (page) => page.items ?? page;

/** Goes as far as it can in one direction, and gives the pages in the order in which they arrived. */
async function scroll(observer, direction) {
  const arrived = [];
  while (observer.getCurrentResult()[`has${direction}Page`]) {
    const { data } = await observer[`fetch${direction}Page`]({ throwOnError: true });
    assert.ok(
      arrived.push(itemsIn(deepFreeze(data).pages.at(direction === 'Next' ? -1 : 0))) < 100,
      'It does not end.',
    );
  }
  return arrived;
}

describe('against simulated servers', () => {
  for (const [name, style] of Object.entries(PAGED_SERVERS)) {
    describe(name, () => {
      let api;
      before(async () => (api = await importPaged(style.spec)));

      it('the iterator delivers every item once, with few requests to spare', async () => {
        const property = fc.asyncProperty(SETTINGS, async (settings) => {
          const { call, urls, expected, pageCount } = stage(style, settings);
          assert.deepEqual(await collect(api.runPages(...call).items()), expected);
          // One finds out what the server counts from, and one that the list has ended. Items without ids need one more.
          assert.ok(urls.length <= pageCount + (settings.hasIds ? 2 : 3), urls.join('\n'));
        });
        await fc.assert(property, RUNS);
      });

      it('an infinite query does so too, with maxPages, a frozen cache and a refetch', async () => {
        const property = fc.asyncProperty(SETTINGS, async (settings) => {
          const { call, all, expected } = stage(style, settings);
          const cache = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, retry: false } } });
          const observer = new InfiniteQueryObserver(cache, {
            ...api.runInfiniteOptions(...call),
            maxPages: settings.maxPages,
          });
          deepFreeze((await observer.refetch({ throwOnError: true })).data);
          const opening = deepFreeze((await observer.refetch({ throwOnError: true })).data).pages.map(itemsIn);
          assert.deepEqual([...opening, ...(await scroll(observer, 'Next'))].flat(), expected);
          if (!style.goesBack) return;

          const kept = observer.getCurrentResult().data.pages.map(itemsIn);
          assert.deepEqual([...(await scroll(observer, 'Previous')).reverse(), ...kept].flat(), all);
          const front = observer.getCurrentResult().data.pages.map(itemsIn);
          assert.deepEqual([...front, ...(await scroll(observer, 'Next'))].flat(), all);
        });
        await fc.assert(property, RUNS);
      });
    });
  }
});
