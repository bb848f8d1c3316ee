// How an operation is paged, as data.

/** The keys that lead to a value. None lead to the whole. */
export type Keys = readonly string[];

/** Where a reply has a value: in its body, or in a header whose name is in lower case. */
export type Place = Keys | { header: string };

export interface PagingDescriptor {
  /** What `parameter` holds. With `url` there is no such parameter. */
  kind: 'cursor' | 'page' | 'offset' | 'url';
  /** The argument that chooses the page. Its first key is that of a parameter, or `body`. */
  parameter?: Keys;
  /** Whether that argument is a string. */
  isText?: boolean;
  /** The argument that limits the number of items on a page. */
  size?: Keys;
  /** The number of the first page, or the offset of the first item. */
  first?: number;
  /** The list in the body. */
  items?: Keys;
  /** The value of `parameter` for the next page. */
  next?: Place;
  /** The field of the last item that is the next cursor. */
  itemCursor?: Keys;
  /** The URL of the next page. The header `link` has it under the relation `next`. */
  nextUrl?: Place;
  /** The number of items on all pages. */
  total?: Place;
  totalPages?: Place;
  currentPage?: Place;
  hasMore?: Place;
  isLast?: Place;
}

/** An argument that counts pages or items. */
export interface Counter {
  kind: 'page' | 'offset';
  parameter: Keys;
  isText?: boolean;
  /** The argument that limits the number of items, if this counter has its own. */
  size?: Keys;
  first?: number;
  /** Whether the spec or the user has said what `first` is. Otherwise it is a guess, and the server has to show it. */
  isFirstKnown?: boolean;
}

/** The runtime of an ejected pack knows only the keys of `PagingDescriptor`. */
export interface FullPagingDescriptor extends PagingDescriptor {
  isFirstKnown?: boolean;
  /** The offset has a name such as `from`, which may also take an id. Where the reply names the next, none is worked out. */
  isVague?: boolean;
  /** A second way to choose a page, for a reply that does not support the first. */
  fallback?: Counter;
  /** The offset of this page. Some servers give that of the next one under the same name. */
  currentOffset?: Place;
  /** The spec shows no way on, so only a `Link` header that it does not declare can give one. */
  isLinkGuessed?: boolean;
  /** The argument that takes a cursor to go backwards from, if `parameter` does not. */
  before?: Keys;
  /** The argument that takes the place of `size` beside `before`, as `last` does for `first`. */
  sizeBefore?: Keys;
  /** The cursor of the previous page. */
  previous?: Place;
  previousUrl?: Place;
  hasPrevious?: Place;
}
