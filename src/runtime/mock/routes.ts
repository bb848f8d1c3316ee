import { own } from '../provided.js';
import type { MockOperation } from './data.js';
import { ProblemDetails } from './problem.js';

const MOST_BASE_SEGMENTS = 6;

/** What the wildcards in a parameter's `segments` match. */
const SEGMENT_WILDCARDS: Record<string, string> = { '*': '[^/]+', '**': '.+' };

interface Route {
  operation: MockOperation;
  base: string;
  hasLiteral: boolean;
  pattern: RegExp;
  names: string[];
  /** A digit for each segment, lower for a more literal one. */
  rank: string;
  /** What the path itself puts into the query. */
  query: [string, string][];
}

export interface Match {
  operation: MockOperation;
  /** The path parameters, still percent-encoded. */
  values: Map<string, string>;
}

const escapeLiteral = (text: string): string =>
  text.replace(/[^!#-;=?-_a-~]/gu, encodeURIComponent).replace(/[^\w/%]/g, '\\$&');

/** The lowest wins: a literal, then text with a variable, then a variable alone, and last one for many segments. */
function rankOfSegment(segment: string): number {
  if (segment === '{**}') return 3;
  if (segment === '{*}') return 2;
  return segment.includes('{') ? 1 : 0;
}

/** The group that captures a path variable. `separator` is the text since the variable before, if there is one. */
function variablePattern(segments: string | undefined, separator: string | undefined): string {
  if (segments !== undefined) {
    const patterns = segments.split('/').map((segment) => own(SEGMENT_WILDCARDS, segment) ?? escapeLiteral(segment));
    return `(${patterns.join('/')})`;
  }
  if (!separator || separator.includes('/')) return '([^/]+)';
  // Of several variables in one segment only the first may contain their separator, which keeps matching linear.
  return `((?:(?!${escapeLiteral(separator)})[^/])+)`;
}

function toRoute(operation: MockOperation, basePath: string): Route {
  const segmentsOf = (name: string): string | undefined =>
    operation.parameters?.find((parameter) => parameter.in === 'path' && parameter.name === name)?.segments;
  const [path = '', query = ''] = (basePath + (operation.route ?? operation.path)).split('?');
  // Literal texts are at the even indexes, and the names of variables at the odd ones.
  const pieces = path.split(/\{(.*?)\}/);
  const source = pieces.map((piece, index) => {
    if (index % 2 === 0) return escapeLiteral(piece);
    const separator = index > 1 ? pieces[index - 1] : undefined;
    return variablePattern(segmentsOf(piece), separator);
  });
  const rank = path
    .replace(/\{(.*?)\}/g, (_, name: string) => (segmentsOf(name) ?? '*').replace(/\*+/g, '{$&}'))
    .split('/')
    .map(rankOfSegment);
  const fixed = [...new URLSearchParams(query)].filter(([, value]) => !value.includes('{'));
  return {
    operation,
    base: basePath,
    hasLiteral: /\w/.test(operation.path.replace(/\{.*?\}/g, '')),
    pattern: new RegExp(`^${source.join('')}$`),
    names: pieces.filter((_, index) => index % 2),
    rank: rank.join(''),
    query: fixed,
  };
}

export const basePathsOf = ({ basePaths }: MockOperation, basePath: string | undefined): string[] =>
  (basePath === undefined ? basePaths : [basePath]).map((base) => base.replace(/\/+$/, ''));

/** Says where a path is served, if only its start is wrong. */
function notFound(pathname: string, routes: Route[]): ProblemDetails {
  const segments = pathname.split('/').slice(1);
  const endings = segments.slice(0, MOST_BASE_SEGMENTS).map((_, start) => `/${segments.slice(start).join('/')}`);
  for (const ending of endings) {
    // A route of nothing but variables would match any ending.
    const route = routes.find(({ pattern, base, hasLiteral }) => hasLiteral && pattern.test(base + ending));
    if (route)
      return new ProblemDetails(
        404,
        `The spec has no path ${pathname}. The base path is ${route.base || '/'}, so try ${route.base}${ending}.`,
      );
  }
  const bases = [...new Set(routes.map(({ base }) => base))];
  const isOutside = bases.length > 0 && !bases.some((base) => `${pathname}/`.startsWith(`${base}/`));
  const hint = isOutside ? ` The base path is ${bases.join(' or ')}.` : '';
  return new ProblemDetails(404, `The spec has no path ${pathname}.${hint}`);
}

/** Returns the function that finds a request's operation. A literal segment wins over a templated one. */
export function createRouter(
  operations: MockOperation[],
  basePath: string | undefined,
): (method: string, url: URL) => Match {
  const routes = operations.flatMap((operation) =>
    basePathsOf(operation, basePath).map((base) => toRoute(operation, base)),
  );
  routes.sort((a, b) => a.rank.localeCompare(b.rank) || b.query.length - a.query.length);

  return (method, { pathname, searchParams }) => {
    const matching = routes.filter(
      ({ pattern, query }) =>
        pattern.test(pathname) && query.every(([name, value]) => searchParams.getAll(name).includes(value)),
    );
    const [first] = matching;
    if (!first) throw notFound(pathname, routes);
    const best = matching.filter(({ rank }) => rank === first.rank);
    const having = (wanted: string): Route | undefined =>
      best.find(({ operation }) => operation.method.toUpperCase() === wanted);
    const route = having(method.toUpperCase()) ?? (method === 'HEAD' ? having('GET') : undefined);
    const allow = [...new Set(best.map(({ operation }) => operation.method))].join(', ');
    if (!route) throw new ProblemDetails(405, `${pathname} takes ${allow}, not ${method}.`, [], { allow });
    const found = route.pattern.exec(pathname)!;
    return { operation: route.operation, values: new Map(route.names.map((name, index) => [name, found[index + 1]!])) };
  };
}
