// Reads values at the places that a descriptor names.
import { isSet, own } from '../../provided.js';
import type { Keys, PagingDescriptor, Place } from './descriptor.js';

type Fields = Record<string, unknown> | undefined;

/** What paging reads of a reply. */
export interface Page {
  body: unknown;
  /** By their names in lower case. */
  headers?: Record<string, string> | undefined;
}

export const valueAt = (whole: unknown, keys: Keys): unknown =>
  keys.reduce((value, key) => own(value as Fields, key), whole);

/** A copy that has another value under the keys. */
export function withValueAt(whole: unknown, [key, ...deeper]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(whole as Fields), [key]: withValueAt(own(whole as Fields, key), deeper, value) };
}

export function readPlace({ body, headers }: Page, place: Place | undefined): unknown {
  if (!place) return undefined;
  return 'header' in place ? own(headers, place.header) : valueAt(body, place);
}

/** A count or an index. A negative one stands for one that is not known. */
export function numberAt(page: Page, place: Place | undefined): number | undefined {
  const value = readPlace(page, place);
  return isSet(value) && value !== '' && Number(value) >= 0 ? Number(value) : undefined;
}

/** In a header, a flag is text. */
export function flagAt(page: Page, place: Place | undefined): boolean | undefined {
  const value = readPlace(page, place);
  if (!isSet(value)) return undefined;
  return typeof value === 'string' ? !/^(false|0|)$/i.test(value) : Boolean(value);
}

/** Many servers leave an empty list out. */
export function itemsOn(page: Page, { items }: PagingDescriptor): unknown[] {
  const list = readPlace(page, items);
  return Array.isArray(list) ? list : [];
}

const LINK_WITH_PARAMETERS = /<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^,"])*)/g;
/** Its name, and its value either in quotes or bare. */
const LINK_PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*))/g;

/** The target of a relation in a `Link` header. https://www.rfc-editor.org/rfc/rfc8288#section-3 */
export function linkTarget(header: string | undefined, relation: RegExp): string | undefined {
  for (const [, target, parameters = ''] of header?.matchAll(LINK_WITH_PARAMETERS) ?? []) {
    const pairs = [...parameters.matchAll(LINK_PARAMETER)];
    const [, , quoted, bare] = pairs.find(([, name]) => name?.toLowerCase() === 'rel') ?? [];
    // Sentry always has both links, and says so if one leads nowhere.
    if (/;\s*results="?false/.test(parameters)) continue;
    const relations = (quoted ?? bare ?? '').split(/\s+/);
    if (relations.some((name) => relation.test(name))) return target;
  }
  return undefined;
}
