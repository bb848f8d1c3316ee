// Pages that were put into the cache by hand, or stored by an earlier release, have no findings beside them.
import type { Arguments } from '../../descriptors.js';
import type { FullPagingDescriptor } from '../../client/paging/descriptor.js';
import type { FetchedPage } from '../../client/paging/evidence.js';
import { markOf, nextPosition } from '../../client/paging/next-position.js';
import { itemsOn, valueAt } from '../../client/paging/places.js';
import type { Position } from '../../client/paging/positions.js';
import { progressAtStart, withPage } from '../../client/paging/progress.js';
import type { PageParam } from './types.js';

function seededPage(body: unknown, { headers = {} }: PageParam, size: number | undefined): FetchedPage {
  const page = { body, headers: { ...headers } };
  // A param has only the target of the relation `next`.
  if (headers['link'] !== undefined) page.headers['link'] = `<${headers['link']}>; rel=next`;
  return { ...page, written: page, size, lacksArguments: false, follow: (url) => ({ url }) };
}

/** What follows the last of the pages, as far as their bodies tell. */
export function positionAfterSeeded(
  bodies: unknown[],
  params: PageParam[],
  parameters: Arguments | undefined,
  paging: FullPagingDescriptor,
): Position | undefined {
  const size = Number(paging.size && valueAt(parameters, paging.size)) || undefined;
  const visited = new Set<string>();
  let progress = progressAtStart(params[0] ?? {}, parameters, paging);
  let next: Position | undefined;
  for (const [index, body] of bodies.entries()) {
    const position = params[index] ?? {};
    const page = seededPage(body, position, size);
    const items = itemsOn(page, paging);
    // The param says which number a page has, also if the server turned out to count from 1.
    const isCounted = index > 0 && paging.kind !== 'cursor' && typeof position.value === 'number';
    if (isCounted) progress = { ...progress, count: position.value as number };
    progress = withPage(progress, page, items, items.length, paging);
    visited.add(markOf(position));
    next = nextPosition({ paging, page, position, progress, length: items.length, visited });
    progress = next?.progress ?? progress;
  }
  return next;
}
