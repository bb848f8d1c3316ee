// The names that APIs give to the parts of paging, in lower case and without punctuation.

const anyOf = (patterns: string): RegExp => new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);

/** The arguments that can choose a page. */
const POSITIONS = {
  cursor:
    anyOf(`(page|start|next|after)?cursor(mark)? (next)?page(token|key) (next|pagination|paging|skip|start|scroll)token next
    (xms)?continuation(token)? continue (next|page)?marker nextpage (page)?after(id)? start(ing)?after bookmark scrollid
    exclusivestartkey`),
  /** A cursor only if it is a string. */
  vagueCursor: anyOf('page offset position start token'),
  page: anyOf('page(number|num|no|nr|index)? currentpage'),
  offset: anyOf('(page|sysparm)?offset skip start(index|at|row|position) firstresult'),
  /** An offset only beside a size, since it is often a time. */
  vagueOffset: anyOf('start from'),
};

/** In a request. */
export const REQUEST = {
  ...POSITIONS,
  position: new RegExp(
    Object.values(POSITIONS)
      .map(({ source }) => source)
      .join('|'),
  ),
  /** A cursor that is the id of the last item. */
  itemCursor: anyOf('startingafter after(id)?'),
  size: anyOf(`(page)?size (page|sysparm)?limit (items|results|hits|records)?perpage max(results?|items|records|count|pagesize|keys)?
    pagelen(gth)? count top take rows first xmsmaxitemcount`),
  /** An object that holds the others. */
  holder: anyOf('body page pageable paging pagination page(request|info|options) options'),
  /** An object whose fields are those of the items. */
  filter: anyOf('filters? where fields sort order(by)? example'),
  /** A size that is only ever that of a page. */
  pageSize: anyOf('page(size|limit|len(gth)?) (items|results|hits|records)?perpage'),
  /** An id or a time that a list continues from, which no field of the reply gives. */
  bound: anyOf('since(id)? maxid minid'),
  /** A cursor to go backwards from. */
  before: anyOf('(page)?before(id|cursor)? end(ing)?before'),
};

/** In a reply. A header's name is read without `X-` and `Pagination-`. */
export const REPLY = {
  next: anyOf(`next(page)?(cursor|token|marker|key) (xms)?continuation(token)? continue endcursor nextcontinuationtoken
    lastevaluatedkey aftercursor nextforwardtoken`),
  /** The next cursor if nothing has a clearer name. */
  vagueNext: anyOf('next(page)? cursor after lastid'),
  nextPage: anyOf('next(page(number)?)?'),
  nextOffset: anyOf('next next(page)?(offset|start(index|at)?|skip|from)'),
  currentOffset: anyOf('(current|page)?offset skip start(index|at)? from'),
  nextUrl: anyOf('(odata)?next(page|records)?(link|url|uri|href)'),
  /** A URL or a cursor. */
  vagueUrl: anyOf('next(page)?'),
  previous: anyOf('prev(ious)?(page)?'),
  previousUrl: anyOf('prev(ious)?(page)?(link|url|uri|href)?'),
  previousCursor: anyOf('prev(ious)?(page)?(cursor|token|marker|key)? startcursor before'),
  hasPrevious: anyOf('hasprev(ious)?(page)?'),
  total: anyOf(
    'total(count|results?|items|elements|entries|records|rows|hits|size|(item|record|entry|result)s?count)? odatacount numfound',
  ),
  totalPages: anyOf('(total|num|numberof|nb)?pages (total)?pages?count'),
  currentPage: anyOf('(current)?page(number|num|index)? number'),
  hasMore: anyOf('has(more|next)(page|pages|items|results)? more(items|results)?(available)? (is)?truncated'),
  isLast: anyOf('(is)?last(page)? endofstream'),
  /** An object that holds the others. */
  holder: anyOf(
    '(response)?meta(data)? pag(e|es|er|ing|ination)(info|meta|metadata|details)? links? cursors? next(page)? (result)?info',
  ),
  items: anyOf('items data results? values? content records entries elements list rows hits objects resources edges'),
  /** A list that stands beside the items. */
  aside: anyOf('errors? warnings? links included includes facets unreachables? (response)?meta(data)? sort schemas'),
};
