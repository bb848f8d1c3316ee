import type { FullPagingDescriptor, PagingDescriptor } from '../runtime/client/paging/descriptor.js';

/** A runtime that a user has ejected does not compile with a key that it does not know. */
const LATER_KEYS: string[] = [
  'isFirstKnown',
  'isVague',
  'fallback',
  'currentOffset',
  'isLinkGuessed',
  'before',
  'sizeBefore',
  'previous',
  'previousUrl',
  'hasPrevious',
] satisfies Exclude<keyof FullPagingDescriptor, keyof PagingDescriptor>[];

export function releasedDescriptor(paging: FullPagingDescriptor): PagingDescriptor {
  const entries = Object.entries(paging).filter(([key]) => !LATER_KEYS.includes(key));
  return Object.fromEntries(entries) as PagingDescriptor;
}
