import type { Arguments } from '../../descriptors.js';
import type { Operation } from '../operation.js';
import type { Options } from '../options.js';
import type { Result } from '../response/response.js';
import type { CallArguments, Success } from '../response/results.js';
import { operationIn, type AnyClient, type BoundDefinition } from './binding.js';
import type { FullPagingDescriptor, Keys } from './descriptor.js';
import { DeliveredItems } from './delivered-items.js';
import { withPagingDefaults, type PagedCall } from './fetch-page.js';
import { itemsOn } from './places.js';
import type { Position } from './positions.js';
import { visit, type Visit } from './visit.js';

/** The type of the items of the list that the keys lead to. */
type ItemAt<Value, Path> = unknown extends Value
  ? unknown
  : Path extends readonly [infer Key, ...infer Deeper]
    ? Value extends object
      ? Key extends keyof Value
        ? ItemAt<Value[Key], Deeper>
        : never
      : never
    : Value extends readonly (infer Item)[]
      ? Item
      : never;

/** The replies, page by page. Each loop starts at the first, and requests a page only when it gets there. */
export type Pages<Reply extends { body: unknown }, Paging> = AsyncIterable<Reply> &
  (Paging extends { items: infer Path extends Keys }
    ? {
        /** The items of all pages. */
        items(): AsyncIterable<ItemAt<Reply['body'], Path>>;
      }
    : unknown);

export interface PagesOf<Parameters, Reply extends { body: unknown }, Auth, Paging> {
  (...args: CallArguments<Parameters, Omit<Options<Auth>, 'accept'>>): Pages<Reply, Paging>;
  readonly paging: FullPagingDescriptor;
  /** The same with a client's options. */
  for(client: AnyClient): PagesOf<Parameters, Reply, Auth, Paging>;
}

async function* replies(given: PagedCall): AsyncGenerator<Result> {
  const call = await withPagingDefaults(given);
  const visited = new Set<string>();
  const delivered = new DeliveredItems();
  let position: Position | undefined = {};
  while (position) {
    const visitedPage: Visit | undefined = await visit(call, position, visited);
    if (!visitedPage) return;
    position = visitedPage.next;
    yield delivered.withoutKnown(visitedPage, call.paging);
  }
}

export function pagesOf<Parameters, Responses, Alternatives, Auth, const Paging extends FullPagingDescriptor>(
  operation: Operation<Parameters, Responses, Alternatives, Auth>,
  paging: Paging,
): PagesOf<Parameters, Success<Responses, Alternatives>, Auth, Paging>;
export function pagesOf(operation: BoundDefinition, paging: FullPagingDescriptor): unknown {
  const iterate = (parameters?: Arguments, options: Options = {}): object => ({
    [Symbol.asyncIterator]: () => replies({ operation, paging, parameters, options }),
    async *items() {
      for await (const { body } of replies({ operation, paging, parameters, options }))
        yield* itemsOn({ body }, paging);
    },
  });
  return Object.assign(iterate, {
    paging,
    for: (client: AnyClient) => pagesOf(operationIn(client, operation) as never, paging),
  });
}
