// Short stand-ins for items and pages, by which paging notices that it has seen one before.

const IDENTIFYING_KEY = /^_?(id|uu?id|guid)$/i;

/** Two 32-bit hashes, which tell values apart without showing them. */
export function digestOf(value: unknown): string {
  const text = JSON.stringify([value], (_key, inner: unknown) => (typeof inner === 'bigint' ? `${inner}` : inner));
  let low = 0x811c9dc5;
  let high = text.length;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15), 0x2c1b3c6d) + low;
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/** Two equal items with an id are the same item. Without one, they may be two. */
export function idOfItem(item: unknown): unknown {
  if (typeof item !== 'object' || !item) return undefined;
  return Object.entries(item).find(([key]) => IDENTIFYING_KEY.test(key))?.[1] ?? undefined;
}

export const haveIds = (items: unknown[]): boolean => items.every((item) => idOfItem(item) !== undefined);

/** The ids stand for a page where they can, since a field such as a view count may change between two requests. */
export function digestOfPage(items: unknown[]): string {
  const ids = new Set(items.map((item) => digestOf(idOfItem(item))));
  return digestOf(items.length > 1 && ids.size === items.length ? [...ids] : items);
}
