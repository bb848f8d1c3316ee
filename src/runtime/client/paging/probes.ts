// Further requests that settle what one reply leaves open.
import type { Arguments } from '../../descriptors.js';
import { digestOf, digestOfPage } from './digests.js';
import { fetchPage, type PagedCall } from './fetch-page.js';
import type { Step } from './next-position.js';
import { itemsOn, linkTarget, withValueAt } from './places.js';
import { countedPosition, counterOf, type Progress } from './positions.js';

async function itemsAt(count: number, call: PagedCall, progress: Progress): Promise<unknown[]> {
  const { page } = await fetchPage(call, countedPosition(count, progress));
  return itemsOn(page, call.paging);
}

const countsPages = ({ paging }: PagedCall, { usesFallback }: Progress): boolean =>
  counterOf(paging, usesFallback)?.kind === 'page';

/** Items without an id may be equal by chance, so the server is asked whether its offset 1 is the first page. */
export async function countsFromOne(call: PagedCall, items: unknown[], progress: Progress): Promise<boolean> {
  if (!items.length || digestOf(items[0]) !== progress.lastItem) return false;
  // A page of equal items looks the same from either offset. Taking them all loses none.
  if (items.length > 1 && items.every((item) => digestOf(item) === progress.lastItem)) return false;
  return digestOfPage(await itemsAt(1, call, progress)) === progress.lastPage;
}

/** Two pages of plain values may be equal by chance. A server that clamps would send the same a third time. */
export async function repeatsByChance(call: PagedCall, items: unknown[], progress: Progress): Promise<boolean> {
  if (typeof items[0] === 'object' || progress.count === undefined) return false;
  const following = progress.count + (countsPages(call, progress) ? 1 : items.length);
  return digestOfPage(await itemsAt(following, call, progress)) !== progress.lastPage;
}

/**
 * The items that have moved up onto the previous page because `removed` items before them were deleted. They are those
 * after the last delivered item, so it gives nothing if that item is no longer on the page.
 */
export async function itemsMovedUp(
  call: PagedCall,
  removed: number,
  progress: Progress,
): Promise<unknown[] | undefined> {
  const { count = 0, first = 0, lastItem } = progress;
  const isPageNumber = countsPages(call, progress);
  const from = Math.max(isPageNumber ? count - 1 : count - removed - 1, first);
  const sent = await itemsAt(from, call, progress);
  if (!isPageNumber && sent.length < count - from) return undefined;
  const earlier = isPageNumber ? sent : sent.slice(0, count - from);
  const index = earlier.findIndex((item) => digestOf(item) === lastItem);
  return index < 0 ? undefined : earlier.slice(index + 1);
}

/** Without a `Link`, a list may be whole, or its server may send none. A page of one item shows which. */
export async function isWholeWithoutLink(call: PagedCall, { page, length }: Step): Promise<boolean> {
  const { size } = call.paging;
  if (page.headers?.['link'] !== undefined || length === 0) return true;
  // No smaller page can be asked for. One item is the whole list, unless only one was wanted.
  if (length === 1) return page.size !== 1;
  if (!size) return false;
  const parameters = withValueAt(call.parameters, size, 1) as Arguments;
  const probe = await fetchPage({ ...call, parameters }, {});
  return linkTarget(probe.page.headers?.['link'], /^next$/i) !== undefined;
}
