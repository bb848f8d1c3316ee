// Django's list has the trails 1 to 10, and a page has three unless it is asked for up to four.
import assert from 'node:assert/strict';
import { InfiniteQueryObserver, QueryClient } from '@tanstack/query-core';
import * as api from '../backend.js';
import type { Calls } from './expect.js';

const idsFrom = (first: number): number[] => Array.from({ length: 11 - first }, (_, index) => first + index);

async function idsOf(pages: { items(): AsyncIterable<{ id: number }> }): Promise<number[]> {
  const ids = [];
  for await (const { id } of pages.items()) ids.push(id);
  return ids;
}

/** Scrolls to the end with room for one page, and gives the ids that it sees on the way back. */
async function idsBackwards(options: ReturnType<typeof api.cursorListInfiniteOptions>): Promise<number[]> {
  const cache = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity, retry: false } } });
  const observer = new InfiniteQueryObserver(cache, { ...options, maxPages: 1 });
  const shown = (): number[] => observer.getCurrentResult().data?.pages[0]?.results?.map(({ id }) => id) ?? [];
  while ((await observer.fetchNextPage({ throwOnError: true })).hasNextPage);
  const ids = shown();
  while (observer.getCurrentResult().hasPreviousPage) {
    await observer.fetchPreviousPage({ throwOnError: true });
    ids.unshift(...shown());
  }
  return ids;
}

export const calls: Calls = {
  async 'pages by number'(options) {
    assert.deepEqual(await idsOf(api.numberedListPages({}, options)), idsFrom(1));
    assert.deepEqual(await idsOf(api.numberedListPages({ page: 2, page_size: 99 }, options)), idsFrom(5));
    assert.deepEqual(await idsOf(api.numberedListPages({}, { ...options, defaults: { page: 4 } })), idsFrom(10));
  },

  async 'pages by limit and offset'(options) {
    assert.deepEqual(await idsOf(api.offsetListPages({}, options)), idsFrom(1));
    assert.deepEqual(await idsOf(api.offsetListPages({ offset: 1, limit: 99 }, options)), idsFrom(2));
    assert.deepEqual(await idsOf(api.offsetListPages({ offset: 10 }, options)), []);
  },

  async 'pages by cursor'(options) {
    assert.deepEqual(await idsOf(api.cursorListPages({}, options)), idsFrom(1));
    const { body } = await api.cursorList({}, options);
    const cursor = new URL(body.next ?? '').searchParams.get('cursor') ?? '';
    assert.deepEqual(await idsOf(api.cursorListPages({ cursor }, options)), idsFrom(4));
  },

  async 'pages backwards in each style'(options) {
    assert.deepEqual(await idsBackwards(api.cursorListInfiniteOptions({}, options)), idsFrom(1));
    assert.deepEqual(await idsBackwards(api.numberedListInfiniteOptions({}, options)), idsFrom(1));
    assert.deepEqual(await idsBackwards(api.offsetListInfiniteOptions({ offset: 2 }, options)), idsFrom(1));
  },
};
