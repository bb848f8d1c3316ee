import type { Operation } from '../operation.js';
import type { Options } from '../options.js';
import type { PagingDescriptor } from '../paging/descriptor.js';
import { fetchPage, firstPosition } from '../paging/fetch-page.js';
import { itemsOn, pagingHeaders } from '../paging/places.js';
import { nextPosition } from '../paging/positions.js';
import { bindable, keyFactory, withSignal, type Given } from './factories.js';
import { keyOf, type KeyScope } from './keys.js';
import type { InfiniteFactory, InfiniteKeyFactory, PageParam, QueryContext } from './types.js';
import { followingRefs } from './vue-refs.js';

function nextPageParam(bodies: unknown[], params: PageParam[], paging: PagingDescriptor): PageParam | undefined {
  const pages = bodies.map((body, index) => {
    const position = params[index] ?? {};
    return { body, position, headers: position.headers, count: itemsOn({ body }, paging).length };
  });
  return nextPosition(pages, paging);
}

export function defineInfiniteQuery<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
  { paging }: { paging: PagingDescriptor },
): InfiniteFactory<Parameters, Responses, Alternatives, Auth> {
  return bindable(unbound, (operation) =>
    followingRefs((given: Given, call: Options = {}) => {
      const parameters = typeof given === 'symbol' ? undefined : given;
      const queryFn = async ({ pageParam, signal }: QueryContext & { pageParam: PageParam }): Promise<unknown> => {
        const reply = await fetchPage(operation, paging, pageParam, parameters, withSignal(operation, call, signal));
        const headers = pagingHeaders(reply.headers, paging);
        // Query stores this object beside the page, so the headers outlast `setQueryData` and hydration.
        if (headers) pageParam.headers = headers;
        return reply.body ?? null;
      };
      return {
        queryKey: keyOf(operation, scope, given, call, true),
        queryFn: typeof given === 'symbol' ? given : queryFn,
        // A new one for each cache that these options are given to.
        get initialPageParam() {
          return firstPosition(parameters, paging);
        },
        getNextPageParam: (_last: unknown, bodies: unknown[], _lastParam: PageParam, params: PageParam[]) =>
          nextPageParam(bodies, params, paging),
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
