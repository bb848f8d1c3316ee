import type { Arguments } from '../../descriptors.js';
import { isSet } from '../../provided.js';
import type { Operation } from '../../client/operation.js';
import type { Options } from '../../client/options.js';
import { previousPosition, visitBackwards } from '../../client/paging/backwards.js';
import type { FullPagingDescriptor } from '../../client/paging/descriptor.js';
import { withPagingDefaults, type PagedCall } from '../../client/paging/fetch-page.js';
import { markOf } from '../../client/paging/next-position.js';
import { linkTarget, valueAt, withValueAt } from '../../client/paging/places.js';
import { visit, type Visit } from '../../client/paging/visit.js';
import { bindable, keyFactory, withSignal, type Given } from './factories.js';
import { keyOf, type Key, type KeyScope } from './keys.js';
import { newParam, recordFindings, shareWithFindings, withFindings, type Findings } from './page-params.js';
import { positionAfterSeeded } from './seeded-pages.js';
import type { InfiniteFactory, InfiniteKeyFactory, PageParam, QueryContext } from './types.js';
import { followingRefs } from './vue-refs.js';

/** With `maxPages` the earlier params are gone, so each carries the marks of the last ten pages and their positions. */
const TRAIL_LENGTH = 20;

/** The headers that the descriptor names, for an application to show. A link among them has no credentials. */
function pagingHeaders({ step: { page, paging } }: Visit): Record<string, string> {
  const { next, nextUrl, total, totalPages, currentPage, hasMore, isLast } = paging;
  const headers: Record<string, string> = {};
  for (const place of [next, nextUrl, total, totalPages, currentPage, hasMore, isLast]) {
    if (!place || !('header' in place)) continue;
    const text = page.headers?.[place.header];
    const value = place.header === 'link' ? linkTarget(text, /^next$/i) : text;
    if (value !== undefined) headers[place.header] = value.includes('?') ? (page.follow(value).url ?? '') : value;
  }
  return headers;
}

/** Query needs a page also where the list turns out to have ended. It gets the last one again, without its items. */
function emptyPage({ client }: QueryContext, queryKey: Key, { items = [] }: FullPagingDescriptor): unknown {
  const cached = client?.getQueryData?.(queryKey) as { pages?: unknown[] } | undefined;
  return withValueAt(cached?.pages?.at(-1), items, []);
}

/** The position in a param, without what has been found out there. */
function positionIn({ value, url, omitted, via, progress, until }: PageParam): PageParam {
  const fields = Object.entries({ value, url, omitted, via, progress, until });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
}

function findingsOf(visited: Visit, marks: Set<string>): Findings {
  const neighbour = positionIn(visited.step.position);
  const previous = previousPosition(visited);
  return {
    headers: pagingHeaders(visited),
    next: visited.next ? { ...visited.next, neighbour, trail: [...marks].slice(-TRAIL_LENGTH) } : null,
    previous: previous ? { ...previous, neighbour, isBackwards: true } : null,
  };
}

/** The empty page that stands where the list has ended leads only to the page that it was reached from. */
function findingsAtTheEnd({ neighbour, isBackwards }: PageParam): Findings {
  if (isBackwards) return { headers: {}, next: neighbour ?? null, previous: null };
  return { headers: {}, next: null, previous: neighbour ?? null };
}

async function fetchParam(call: PagedCall, param: PageParam): Promise<Visit | undefined> {
  const marks = new Set(param.trail);
  const visited = await (param.until ? visitBackwards(call, param, param.neighbour) : visit(call, param, marks));
  const findings = visited ? findingsOf(visited, marks) : findingsAtTheEnd(param);
  // A page may not name the one that it was reached from, least of all if it is empty.
  if (param.isBackwards) findings.next ??= param.neighbour ?? null;
  else if (visited?.step.length === 0) findings.previous ??= param.neighbour ?? null;
  recordFindings(param, findings);
  return visited;
}

function followingParam(next: PageParam | null | undefined, params: PageParam[]): PageParam | undefined {
  if (!next) return undefined;
  const isNamedByReply = !next.failure && next.progress?.way === 'named';
  if (isNamedByReply && params.some((param) => markOf(param) === markOf(next)))
    return newParam({ failure: 'the reply names a next page that has been read already' });
  return newParam(next);
}

function startOf(parameters: Arguments | undefined, { parameter }: FullPagingDescriptor): PageParam {
  const value = parameter && valueAt(parameters, parameter);
  return isSet(value) ? { value } : {};
}

export function defineInfiniteQuery<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
  { paging }: { paging: FullPagingDescriptor },
): InfiniteFactory<Parameters, Responses, Alternatives, Auth> {
  return bindable(unbound, (operation) =>
    followingRefs((given: Given, options: Options = {}) => {
      const parameters = typeof given === 'symbol' ? undefined : given;
      const queryKey = keyOf(operation, scope, given, options, true);
      const queryFn = async (context: QueryContext & { pageParam: PageParam }): Promise<unknown> => {
        const call = { operation, paging, parameters, options: withSignal(operation, options, context.signal) };
        const visited = await fetchParam(await withPagingDefaults(call), context.pageParam);
        return visited ? (visited.reply.body ?? null) : emptyPage(context, queryKey, paging);
      };
      return {
        queryKey,
        queryFn: typeof given === 'symbol' ? given : queryFn,
        // A new one for each cache that these options are given to.
        get initialPageParam() {
          return newParam(startOf(parameters, paging));
        },
        getNextPageParam(
          _last: unknown,
          pages: unknown[],
          lastParam: PageParam,
          params: PageParam[],
        ): PageParam | undefined {
          const { next = positionAfterSeeded(pages, params, parameters, paging) } = withFindings(lastParam);
          return followingParam(next, params);
        },
        getPreviousPageParam(_first: unknown, _pages: unknown[], firstParam: PageParam): PageParam | undefined {
          const { previous } = withFindings(firstParam);
          return previous ? newParam(previous) : undefined;
        },
        structuralSharing: shareWithFindings,
      };
    }),
  );
}

export function defineInfiniteQueryKey<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
): InfiniteKeyFactory<Parameters, Responses, Alternatives, Auth> {
  return keyFactory(unbound, scope, true);
}
