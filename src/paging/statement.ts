// Paging as an option or an extension states it.
import { didYouMean } from '../diagnostics/near-miss.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { isObject } from '../json/value.js';
import type { Operation } from '../model/api.js';
import type { Keys, FullPagingDescriptor, Place } from '../runtime/client/paging/descriptor.js';
import type { Field, Messages } from './fields.js';
import { findItems } from './items.js';
import { describeParameter } from './parameter.js';

/** Names with dots between them, or as a list if the spec does not declare them and one has a dot of its own. */
type Path = string | string[];

/** A path in the reply's body, or a header of the reply. */
type Location = Path | { header: string };

export interface PagingStatement {
  /** The parameter that takes a cursor, or a path such as `body.cursor`. */
  cursor?: Path;
  /** The one that takes a page number. */
  page?: Path;
  /** The one that takes the number of items to skip. */
  offset?: Path;
  /** The one that limits the number of items on a page. */
  size?: Path;
  /** The number of the first page, or the offset of the first item. */
  first?: number;
  /** The list in the body. It is looked for if it is left out. */
  items?: Path;
  /** The cursor, number or offset of the next page. */
  next?: Location;
  /** The field of the last item that is the next cursor. */
  itemCursor?: Path;
  /** The URL of the next page. */
  nextUrl?: Location;
  total?: Location;
  totalPages?: Location;
  currentPage?: Location;
  hasMore?: Location;
  isLast?: Location;
}

export class StatementError extends Error {
  constructor(
    message: string,
    /** The field of the statement that is wrong. */
    readonly field?: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const KINDS = ['cursor', 'page', 'offset'] as const;
const PLACES = ['next', 'nextUrl', 'total', 'totalPages', 'currentPage', 'hasMore', 'isLast'] as const;
const KNOWN: string[] = [...KINDS, 'size', 'first', 'items', 'itemCursor', ...PLACES];

const suggest = (name: string, known: string[]): string | undefined =>
  didYouMean(name, known) ?? (known.length ? `Known here: ${known.slice(0, 20).join(', ')}.` : undefined);

/** A path is written as `meta.next`, or as a list of names. */
function stepsOf(path: unknown): unknown[] {
  if (typeof path === 'string') return path.split('.');
  return Array.isArray(path) ? path : [path];
}

/**
 * Follows the path that a statement's `field` gives, starting among `fields`. `holder` is their parent, which may admit
 * undeclared ones, and `owner` is what a message calls it.
 */
function follow(field: string, path: unknown, fields: Field[], holder: Field | undefined, owner: string): Field {
  const names = stepsOf(path);
  if (!names.every((name) => typeof name === 'string'))
    throw new StatementError(`${quote(field)} must be a name, or a list of names.`, field);
  if (holder && (path === '' || !names.length)) return holder;
  const nameOf = ({ keys }: Field): string => keys.at(-1)!;
  // A name may have dots of its own, as `@odata.nextLink` has.
  for (let length = names.length; length > 0; length--) {
    const name = names.slice(0, length).join('.');
    const found = fields.find((one) => nameOf(one) === name);
    if (!found) continue;
    if (length === names.length) return found;
    return follow(field, names.slice(length), found.children, found, quote(name));
  }
  if (holder?.isOpen) return holder.undeclared(names);
  const [missing = ''] = names;
  const message = `${quote(field)} names ${quote(missing)}, which ${owner} does not have.`;
  throw new StatementError(message, field, suggest(missing, fields.map(nameOf)));
}

function checkFields(statement: unknown): asserts statement is PagingStatement {
  if (!isObject(statement)) throw new StatementError('it must be an object, or false for no paging.');
  const unknown = Object.keys(statement).find((key) => !KNOWN.includes(key));
  if (unknown !== undefined)
    throw new StatementError(`there is no field ${quote(unknown)}.`, unknown, suggest(unknown, KNOWN));
  const { cursor, first, next, nextUrl, itemCursor } = statement;
  const kinds = KINDS.filter((kind) => statement[kind] !== undefined);
  if (kinds.length > 1) throw new StatementError(`${enumerate(kinds.map(quote), 'and')} exclude each other.`, kinds[1]);
  if (!kinds.length && nextUrl === undefined)
    throw new StatementError('it needs "cursor", "page", "offset" or "nextUrl".');
  if (cursor !== undefined && (next ?? itemCursor ?? nextUrl) === undefined)
    throw new StatementError('"cursor" needs "next", "itemCursor" or "nextUrl".', 'cursor');
  if (itemCursor !== undefined && cursor === undefined)
    throw new StatementError('"itemCursor" needs "cursor".', 'itemCursor');
  if (next !== undefined && !kinds.length)
    throw new StatementError('"next" needs "cursor", "page" or "offset".', 'next');
  if (first !== undefined && !(Number.isInteger(first) && Number(first) >= 0))
    throw new StatementError('"first" must be a whole number, such as 0 or 1.', 'first');
}

/** @throws {StatementError} If it is incomplete, or names what the operation does not have. */
export function readStatement(statement: unknown, operation: Operation, messages: Messages): FullPagingDescriptor {
  checkFields(statement);
  const body = messages.body();
  if (!body) throw new StatementError('the reply is text, a file or a stream, which cannot be paged.');
  const argument = (field: 'size' | (typeof KINDS)[number]): Field =>
    follow(field, statement[field], messages.inputs(), undefined, 'the request');
  const inBody = (field: keyof PagingStatement): Field =>
    follow(field, statement[field], body.children, body, 'the reply');
  const place = (field: (typeof PLACES)[number]): Place | undefined => {
    const given: unknown = statement[field];
    if (!isObject(given)) return given === undefined ? undefined : inBody(field).keys;
    // Few specs declare their headers, so any name will do.
    if (typeof given.header === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(given.header))
      return { header: given.header.toLowerCase() };
    throw new StatementError(`${quote(field)} must be a path in the body, or { header: NAME }.`, field);
  };

  const kind = KINDS.find((candidate) => statement[candidate] !== undefined);
  const described: FullPagingDescriptor = kind ? describeParameter(kind, argument(kind)) : { kind: 'url' };
  const items = statement.items === undefined ? findItems(body, operation) : inBody('items');
  if (items && !items.is('array', 'any')) throw new StatementError('"items" must name a list.', 'items');
  if (!items && (statement.next ?? statement.nextUrl) === undefined)
    throw new StatementError('it needs "items", since the reply has no one list that is clearly meant.');
  const itemCursor = (item: Field): Keys =>
    follow('itemCursor', statement.itemCursor, item.children, item, 'an item').keys;
  return {
    ...described,
    first: statement.first ?? described.first,
    isFirstKnown: statement.first !== undefined || described.isFirstKnown,
    size: statement.size === undefined ? undefined : argument('size').keys,
    items: items?.keys,
    itemCursor: items && statement.itemCursor !== undefined ? itemCursor(items.item) : undefined,
    ...Object.fromEntries(PLACES.map((field) => [field, place(field)])),
  };
}
