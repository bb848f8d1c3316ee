// Options for TanStack Query. Nothing here imports it at run time: `skipToken` is a symbol, which is handed back.
import type { Arguments } from '../../descriptors.js';
import { execute, type Operation } from '../../client/operation.js';
import type { Options } from '../../client/options.js';
import { baseOptionsOf, operationIn, type AnyClient, type BoundDefinition } from '../../client/paging/binding.js';
import { keyOf, type Key, type KeyScope } from './keys.js';
import type {
  Bindable,
  BoundFactories,
  MutationFactory,
  QueryContext,
  QueryFactory,
  QueryKeyFactory,
} from './types.js';
import { followingRefs, withoutRefs } from './vue-refs.js';

export type Given = Arguments | symbol | undefined;

/** Makes a factory, and gives it the method `for(client)`. The result is `never` so that each caller can state its type. */
export function bindable(operation: BoundDefinition, make: (operation: BoundDefinition) => object): never {
  const bind = (client: AnyClient): object => bindable(operationIn(client, operation), make);
  return Object.assign(make(operation), { for: bind }) as never;
}

export function keyFactory(unbound: BoundDefinition, scope: KeyScope, infinite?: true): never {
  return bindable(
    unbound,
    (operation) =>
      (parameters: Given, call: Options = {}) =>
        keyOf(operation, scope, withoutRefs(parameters), withoutRefs(call), infinite),
  );
}

/** Both Query and the caller can abort a request. */
export function withSignal(operation: BoundDefinition, call: Options, signal: AbortSignal): Options {
  const own = call.signal ?? baseOptionsOf(operation).signal;
  return { ...call, signal: own ? AbortSignal.any([own, signal]) : signal };
}

async function dataOf(operation: BoundDefinition, parameters: Arguments | undefined, call: Options): Promise<unknown> {
  return (await execute(operation, parameters, baseOptionsOf(operation), call)).body ?? null;
}

const isStream = (body: unknown): body is AsyncIterable<unknown> =>
  Symbol.asyncIterator in Object(body) && !('getReader' in Object(body));

/** A stream can be read only once, so the cache holds its items, from the moment that each arrives. */
async function collect(stream: AsyncIterable<unknown>, key: Key, { client, signal }: QueryContext): Promise<unknown[]> {
  let items: unknown[] = [];
  for await (const item of stream) {
    if (signal.aborted) throw signal.reason;
    items = [...items, item];
    client?.setQueryData(key, items);
  }
  return items;
}

export function defineQuery<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
): QueryFactory<Parameters, Responses, Alternatives, Auth> {
  return bindable(unbound, (operation) =>
    followingRefs((parameters: Given, call: Options = {}) => {
      const queryKey = keyOf(operation, scope, parameters, call);
      if (typeof parameters === 'symbol') return { queryKey, queryFn: parameters };
      const queryFn = async (context: QueryContext): Promise<unknown> => {
        const data = await dataOf(operation, parameters, withSignal(operation, call, context.signal));
        return isStream(data) ? collect(data, queryKey, context) : data;
      };
      return { queryKey, queryFn };
    }),
  );
}

export function defineQueryKey<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
): QueryKeyFactory<Parameters, Responses, Alternatives, Auth> {
  return keyFactory(unbound, scope);
}

export function defineMutation<Parameters, Responses, Alternatives, Auth>(
  unbound: Operation<Parameters, Responses, Alternatives, Auth>,
  scope: KeyScope,
): MutationFactory<Parameters, Responses, Alternatives, Auth> {
  return bindable(unbound, (operation) => (call: Options = {}) => ({
    mutationKey: keyOf(operation, scope, undefined, withoutRefs(call)),
    mutationFn: (parameters?: Arguments) => dataOf(operation, withoutRefs(parameters), withoutRefs(call)),
  }));
}

export function bindFactories<Factories, Keys>(modules: object[], client: AnyClient): BoundFactories<Factories, Keys> {
  const entries = modules.flatMap((factories) => Object.entries(factories as Record<string, Bindable>));
  return Object.fromEntries(entries.map(([name, factory]) => [name, factory.for(client)])) as never;
}
