// Simulated servers for every style of paging. They share no code with the client.
//
// A world is { pages, size, first, pastTheEnd }. `pages` is the list cut into pages, of which some may be empty. `first` is
// what the server counts from. Past the end it sends an `empty` page, its last one again (`clamp`), or a 404.
import { FLAG, INTEGER, listSpec, object, TEXT } from './paging.js';

const ITEMS = { type: 'array', items: {} };
const notFound = () => new Response('', { status: 404 });
const withHeaders = (body, headers) => Response.json(body, { headers });

/** `reply` gets the facts of the page at a number, which the server clamps to its first. */
function byNumber(number, { pages, first, pastTheEnd }, reply) {
  let index = Math.max(Number(number ?? first) - first, 0);
  const isPast = index > 0 && index >= pages.length;
  if (isPast && pastTheEnd === 404) return notFound();
  if (isPast && pastTheEnd === 'clamp') index = Math.max(pages.length - 1, 0);
  const hasMore = index + 1 < pages.length;
  return reply({ items: pages[index] ?? [], number: index + first, hasMore, total: pages.flat().length });
}

function byOffset(offset, { pages, size, first, pastTheEnd }, reply) {
  const all = pages.flat();
  let index = Math.max(Number(offset ?? first) - first, 0);
  const isPast = index > 0 && index >= all.length;
  if (isPast && pastTheEnd === 404) return notFound();
  if (isPast && pastTheEnd === 'clamp') index = Math.max(all.length - size, 0);
  const next = index + size < all.length ? index + size + first : null;
  return reply({ items: all.slice(index, index + size), offset: index + first, next, total: all.length });
}

function byCursor(cursor, { pages }, reply) {
  const index = cursor ? Number(cursor.slice(1)) : 0;
  const next = index + 1 < pages.length ? `c${index + 1}` : undefined;
  const previous = index > 0 ? `c${index - 1}` : undefined;
  return reply({ items: pages[index] ?? [], next, previous, total: pages.flat().length });
}

const numbered = (fields, reply, traits, page = INTEGER) => ({
  spec: listSpec({ page, limit: INTEGER }, object({ items: ITEMS, ...fields })),
  answer: (query, world) => byNumber(query.page, world, reply),
  startAt: (index, { first }) => ({ page: index + first }),
  goesBack: true,
  ...traits,
});

const offset = (fields, reply) => ({
  spec: listSpec({ offset: INTEGER, limit: INTEGER }, object({ items: ITEMS, ...fields })),
  answer: (query, world) => byOffset(query.offset, world, reply),
  startAt: (index, { first, size }) => ({ offset: index * size + first }),
  goesBack: true,
});

const cursor = (fields, reply, traits) => ({
  spec: listSpec({ cursor: TEXT, limit: INTEGER }, object({ items: ITEMS, ...fields })),
  answer: (query, world) => byCursor(query.cursor, world, reply),
  startAt: (index) => ({ cursor: `c${index}` }),
  hasGaps: true,
  ...traits,
});

const linkTo = (name, value, relation) => (value === undefined ? [] : `</x?${name}=${value}>; rel="${relation}"`);

function linked(headers) {
  const reply = ({ items, next, previous }) =>
    withHeaders(items, {
      link: [linkTo('cursor', next, 'next'), linkTo('cursor', previous, 'prev'), '</x>; rel=first'].flat().join(', '),
    });
  return {
    ...cursor({}, reply, { goesBack: true }),
    spec: listSpec({ cursor: TEXT, limit: INTEGER }, ITEMS, { headers }),
  };
}

const TWO_WAYS = listSpec(
  { marker: TEXT, offset: INTEGER, limit: INTEGER },
  object({ items: ITEMS, next_marker: TEXT, total: INTEGER }),
);

/**
 * `startAt` gives the arguments for the page at an index. A style `hasGaps` if it can say that there is more after an
 * empty page, and `goesBack` if it shows the way to the previous one.
 */
export const PAGED_SERVERS = {
  'bare page numbers': numbered({}, ({ items }) => ({ items })),
  'page numbers with a minimum of 0': numbered({}, ({ items }) => ({ items }), {}, { ...INTEGER, minimum: 0 }),
  'page numbers and a total': numbered({ total: INTEGER }, ({ items, total }) => ({ items, total })),
  'page numbers that the reply repeats': numbered({ page: INTEGER }, ({ items, number }) => ({ items, page: number })),
  'page numbers and a flag': numbered({ hasMore: FLAG }, ({ items, hasMore }) => ({ items, hasMore }), {
    hasGaps: true,
  }),
  'page numbers and their count': {
    ...numbered({ pages: INTEGER }),
    answer: (query, world) => byNumber(query.page, world, ({ items }) => ({ items, pages: world.pages.length })),
    hasGaps: true,
  },
  'the next page number': numbered(
    { next_page: INTEGER },
    ({ items, number, hasMore }) => ({ items, next_page: hasMore ? number + 1 : 0 }),
    { hasGaps: true },
  ),
  'bare offsets': offset({}, ({ items }) => ({ items })),
  'offsets and a total': offset({ total: INTEGER }, ({ items, total }) => ({ items, total })),
  'offsets that the reply repeats': offset({ offset: INTEGER }, ({ items, offset }) => ({ items, offset })),
  'the next offset': offset({ next_offset: INTEGER }, ({ items, next }) => ({ items, next_offset: next })),
  cursors: cursor({ next_cursor: TEXT }, ({ items, next }) => ({ items, next_cursor: next })),
  'cursors both ways, and a total': cursor(
    { next: TEXT, prev_cursor: TEXT, total: INTEGER },
    ({ items, next, previous, total }) => ({ items, next, prev_cursor: previous, total }),
    { goesBack: true },
  ),
  'next URLs': cursor(
    { next: TEXT, previous: TEXT, nextLink: TEXT },
    ({ items, next, previous }) => ({
      items,
      nextLink: next && `?cursor=${next}`,
      previous: previous && `?cursor=${previous}`,
    }),
    { goesBack: true },
  ),
  'a Link header': linked(['Link']),
  'a Link header that is not declared': linked([]),
  'markers or offsets, of which the server has only markers': {
    spec: TWO_WAYS,
    answer: ({ marker }, world) => byCursor(marker, world, ({ items, next }) => ({ items, next_marker: next })),
    startAt: (index) => ({ marker: `c${index}` }),
    hasGaps: true,
  },
  'markers or offsets, of which the server has only offsets': {
    ...offset({}, ({ items, total }) => ({ items, total })),
    spec: TWO_WAYS,
    goesBack: false,
  },
  'the ids of the first and the last item': {
    spec: listSpec(
      { starting_after: INTEGER, ending_before: INTEGER, limit: INTEGER },
      object({ items: { type: 'array', items: object({ id: INTEGER }) }, has_more: FLAG }),
    ),
    answer({ starting_after: after, ending_before: before }, { pages, size }) {
      if (after && before) return new Response('', { status: 400 });
      const rest = pages.flat().filter(({ id }) => (before ? id < before : id > (after ?? 0)));
      return { items: before ? rest.slice(-size) : rest.slice(0, size), has_more: rest.length > size };
    },
    startAt: (index, { size }) => (index ? { starting_after: index * size } : {}),
    needsIds: true,
    goesBack: true,
  },
};
