// `codegen.paging`. Its statements are checked later, together with the operations that they describe.
import { isObject, type JsonObject } from '../json/value.js';
import type { PagingStatement } from '../paging/statement.js';
import { is, text, texts } from './checks.js';

const PATH = [{ type: 'string' }, texts.schema()];
const HEADER = {
  type: 'object',
  properties: { header: { description: 'The name of a header of the reply.', ...text.schema() } },
  required: ['header'],
};

const path = (description: string): JsonObject => ({ description, anyOf: PATH });
const place = (description: string): JsonObject => ({ description, anyOf: [...PATH, HEADER] });

// The type keeps this to the fields that a statement has.
const properties: Record<keyof PagingStatement, JsonObject> = {
  cursor: path('The parameter that takes a cursor, or a field as in body.cursor.'),
  page: path('The parameter that takes a page number.'),
  offset: path('The parameter that takes the number of items to skip.'),
  size: path('The parameter that limits the number of items on a page.'),
  first: { description: 'The number of the first page, or the offset of the first item.', type: 'integer', minimum: 0 },
  items: path('The list in the reply. It is looked for if it is left out.'),
  next: place('Where the reply has the cursor, number or offset of the next page.'),
  itemCursor: path('In place of "next": the field of the last item that is the next cursor.'),
  nextUrl: place('In place of "next": where the reply has the URL of the next page.'),
  total: place('Where the reply has the number of items.'),
  totalPages: place('Where the reply has the number of pages.'),
  currentPage: place('Where the reply has the number of this page.'),
  hasMore: place('A flag in the reply that is false on the last page.'),
  isLast: place('A flag in the reply that is true on the last page.'),
};

const OFF = { enum: [false] };
const statement = { anyOf: [OFF, { type: 'object', properties, additionalProperties: false }] };

export const checkPaging = is('an object or false', (value) => value === false || isObject(value), {
  anyOf: [OFF, { type: 'object', additionalProperties: statement }],
});
