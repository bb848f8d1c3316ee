import type { Result } from '../response/response.js';
import type { FullPagingDescriptor } from './descriptor.js';
import { digestOf, idOfItem } from './digests.js';
import { itemsOn, withValueAt } from './places.js';
import type { Visit } from './visit.js';

/** This bounds the memory of a long loop. No item is pushed back by so many between two requests. */
const MOST_REMEMBERED = 10_000;

/** New items at the front of a counted list push the others back, maybe by several pages. */
export class DeliveredItems {
  readonly #digests = new Set<string>();

  /** A reply without the items that have come before, as far as they have an id to be known by. */
  withoutKnown({ reply, step }: Visit, paging: FullPagingDescriptor): Result {
    if (step.progress.count === undefined) return reply;
    const items = itemsOn({ body: reply.body }, paging);
    const digests = items.map((item) => (idOfItem(item) === undefined ? '' : digestOf(item)));
    const fresh = items.filter((_item, index) => !this.#digests.has(digests[index] ?? ''));
    for (const digest of digests) if (digest) this.#digests.add(digest);
    for (const oldest of this.#digests) {
      if (this.#digests.size <= MOST_REMEMBERED) break;
      this.#digests.delete(oldest);
    }
    if (fresh.length === items.length) return reply;
    return { ...reply, body: withValueAt(reply.body, paging.items ?? [], fresh) };
  }
}
