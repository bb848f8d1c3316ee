// What an infinite query keeps beside each page. Query owns its cached data, so that is never written into.
import type { PageParam } from './types.js';

/** What only the reply for a page can tell. */
export type Findings = Pick<PageParam, 'headers' | 'next' | 'previous'>;

/** The params that have not been fetched yet, and so are in no cache. */
const unfetchedParams = /* @__PURE__ */ new WeakSet<PageParam>();
/** A refetch starts from the cached param of the first page. What it finds waits here until the data is stored. */
const pendingFindings = /* @__PURE__ */ new WeakMap<PageParam, Findings>();

export function newParam(position: PageParam): PageParam {
  const param = { ...position };
  unfetchedParams.add(param);
  return param;
}

/** Writes the findings into a param that no cache holds yet. For any other param they are kept aside. */
export function recordFindings(param: PageParam, findings: Findings): void {
  if (unfetchedParams.delete(param) && !Object.isFrozen(param)) Object.assign(param, findings);
  else pendingFindings.set(param, findings);
}

export const withFindings = (param: PageParam): PageParam => ({ ...param, ...pendingFindings.get(param) });

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** `fresh`, with the parts of `old` in the place of those that are equal, so that a view need not render them again. */
function withSharedParts(old: unknown, fresh: unknown): unknown {
  const areLists = Array.isArray(old) && Array.isArray(fresh);
  const areObjects = isPlainObject(old) && isPlainObject(fresh);
  if (old === fresh || !(areLists || areObjects)) return fresh;
  const oldFields = new Map(Object.entries(old as object));
  const fields = Object.entries(fresh as object).map(
    ([key, value]) => [key, withSharedParts(oldFields.get(key), value)] as const,
  );
  const isSame = ([key, value]: readonly [string, unknown]): boolean =>
    oldFields.has(key) && oldFields.get(key) === value;
  if (fields.length === oldFields.size && fields.every(isSame)) return old;
  return areLists ? fields.map(([, value]) => value) : Object.fromEntries(fields);
}

/** As Query's own `structuralSharing`, but it also stores what a refetch has found, so that hydration keeps that. */
export function shareWithFindings(old: unknown, fresh: unknown): unknown {
  // Query also calls this with what `select` returns.
  const params = isPlainObject(fresh) && Array.isArray(fresh['pageParams']) ? (fresh['pageParams'] as PageParam[]) : [];
  if (!params.some((param) => pendingFindings.has(param))) return withSharedParts(old, fresh);
  return withSharedParts(old, { ...(fresh as object), pageParams: params.map(withFindings) });
}
