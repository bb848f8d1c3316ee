// A user's program on the first release's fetch client. It is put beside each client's index.ts, compiled and run.
// Add to it, but never change it to suit a new client: that is the break that it is here to find.
import {
  ApiError,
  borrow,
  createClient,
  type AddItemParameters,
  type ApiClient,
  type ApiClientOptions,
  type ApiErrorOf,
  type ApiMiddleware,
  type Book,
  type BookInput,
  type Condition,
  type Delivery,
  type Item,
  type ItemInput,
  type ListItemsResponses,
  type LoanInput,
  type Priority,
} from './index.js';

export interface StarredItem extends Item {
  stars: number;
}

export const labels: Record<Condition, string> = { new: 'New', worn: 'Worn', 'water-damaged': 'Wet' };
export const plainItem: AddItemParameters = { body: { kind: 'map', title: 'The coast' } };
export const itemOfKind = (kind: string): ItemInput => ({ kind, title: 'Untitled' });
export const asItem = (book: Book): Item => book;
export const isAtlas = (item: Item): boolean => item.kind === 'atlas';
export const pagesOf = (item: Item): number => (item as Book).pages;
export const titleOf = (error: ApiErrorOf<typeof borrow>): string | undefined => error.body?.title;

// @ts-expect-error A client whose types admit anything would pass all the rest.
export const unknownPriority: Priority = 2;
// @ts-expect-error A request needs what is only written.
export const withoutPin: LoanInput = { itemId: 1, delivery: { method: 'pickup', desk: 1 } };

const placeOf = (delivery: Delivery): string =>
  delivery.method === 'post' ? delivery.address : `desk ${delivery.desk}`;

async function listAll(client: ApiClient) {
  const items: [id: number, addedAt: string | undefined][] = [];
  let pageToken: string | undefined;
  let total: string | null;
  do {
    const reply = await client.apis.items.listItems({
      pageToken,
      condition: ['new', 'worn'],
      since: '2031-01-02T03:04:05Z',
    });
    const page: ListItemsResponses[200] = reply.body;
    for (const { id, addedAt } of page.items) items.push([id, addedAt]);
    pageToken = page.nextPageToken;
    total = reply.headers.get('x-total-count');
  } while (pageToken);
  return { items, total };
}

export async function run(baseUrl: string) {
  const called: string[] = [];
  const record: ApiMiddleware = (request, next, operation) => {
    called.push(operation.id);
    return next(request);
  };
  const options: ApiClientOptions = { baseUrl, auth: { staffKey: 'staff' }, middleware: [record] };
  const client = createClient(options);
  const { items, loans, shelves } = client.apis;

  const listed = await listAll(client);
  const book: BookInput = { kind: 'book', title: 'Tides', pages: 90 };
  const added: Item = (await items.addItem({ body: book })).body;
  const { pages } = (await items.replaceBook({ body: book })).body;
  await items.uploadCover({ itemId: added.id, body: { caption: 'Front', image: new Blob(['cover']) } });
  const cover: File = (await items.downloadCover({ itemId: added.id })).body;

  const body: LoanInput = {
    itemId: added.id,
    pin: '0000',
    priority: 5,
    delivery: { method: 'post', address: 'Quay 1' },
  };
  const loan = (await loans.borrow({ Authorization: 'Bearer card', 'X-Branch': 'north', body })).body;
  let refusal;
  try {
    await borrow({ 'X-Branch': 'closed', body }, { baseUrl });
  } catch (error) {
    if (!(error instanceof ApiError) || !borrow.isError(error)) throw error;
    refusal = [error.status, titleOf(error)];
  }

  const events: unknown[] = [];
  for await (const event of (await loans.watchReturns()).body) events.push(event.data);

  return {
    ...listed,
    added,
    pages,
    cover: [cover.name, await cover.text()],
    loan: [loan.due.slice(0, 10), placeOf(loan.delivery)],
    refusal,
    events,
    shelf: (await shelves.getShelf({ name: 'shelves/a 1' })).body.name,
    called,
  };
}
