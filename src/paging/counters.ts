// Paging by a page number or an offset.
import { asString } from '../json/value.js';
import type { Counter, FullPagingDescriptor } from '../runtime/client/paging/descriptor.js';
import { isReadOnlyOperation } from './only-reads.js';
import { NUMBER, SCALAR, type Evidence } from './evidence.js';
import type { Field } from './fields.js';
import { isNamedByPath } from './items.js';
import { describeParameter, statedFirst } from './parameter.js';
import { REPLY, REQUEST } from './words.js';

/** Whether an argument is a page number or an offset. One that is a string could be a cursor, so it needs a hint. */
export function isCounter(field: Field): boolean {
  if (field.is(...NUMBER)) return true;
  const { type, description } = field;
  if (/cursor|token|opaque/i.test(description)) return false;
  if (/\b(number|skip|index)\b/i.test(description)) return true;
  const samples = [type.annotations.get('default'), type.annotations.get('example')];
  return samples.some((sample) => typeof sample === 'number' || /^\d{1,3}$/.test(asString(sample) ?? ''));
}

function counterNamed(name: RegExp, { input }: Evidence): Field | undefined {
  const field = input(name, SCALAR);
  return field && isCounter(field) ? field : undefined;
}

const unlessTime = (field: Field | undefined): Field | undefined =>
  /\b(time(stamp|zone)?|date|epoch|utc|seconds|bytes?)\b/i.test(field?.description ?? '') ? undefined : field;

function byOffset(field: Field, { output }: Evidence, { isVague }: { isVague: boolean }): FullPagingDescriptor {
  return {
    ...describeParameter('offset', field),
    next: output(REPLY.nextOffset, NUMBER)?.place,
    isVague: isVague || undefined,
  };
}

function byPage(field: Field, { output }: Evidence): FullPagingDescriptor {
  const isSpring = output(/^totalelements$/, NUMBER) && output(/^number$/, NUMBER);
  // Beside Laravel's `current_page`, pages count from 1, so that the last one's number is their count.
  const lastPage = output(/^currentpage$/, NUMBER) && output(/^lastpage$/, NUMBER);
  // In `next: { page: 2 }`, the number is not this page's.
  const stated = output(REPLY.currentPage, NUMBER);
  const isOfNext = stated?.keys.slice(0, -1).some((key) => /^next/i.test(key));
  const next = output(REPLY.nextPage, NUMBER) ?? (isOfNext ? stated : undefined);
  const totalPages = output(REPLY.totalPages, NUMBER) ?? lastPage;
  const described = describeParameter('page', field);
  if (isSpring) described.first = statedFirst(field) ?? 0;
  return {
    ...described,
    next: next?.place,
    totalPages: totalPages?.place,
    currentPage: isOfNext ? undefined : stated?.place,
  };
}

export function byCounting(evidence: Evidence): FullPagingDescriptor | undefined {
  const { operation, input, output, body, items } = evidence;
  if (!items || !isReadOnlyOperation(operation)) return undefined;
  const size = input(REQUEST.size, SCALAR);
  const page = counterNamed(REQUEST.page, evidence);
  const clearOffset = counterNamed(REQUEST.offset, evidence);
  const namesNext = output(REPLY.nextOffset, NUMBER) !== undefined;
  const vagueOffset = size || namesNext ? input(REQUEST.vagueOffset, ['integer']) : undefined;
  const offset = unlessTime(clearOffset ?? vagueOffset);

  const isList = items === body || REPLY.items.test(items.word) || isNamedByPath(items, operation);
  const isResource = body.children.some(({ word }) => word === 'id');
  const hasTotal = [REPLY.total, REPLY.totalPages].some((name) => output(name, NUMBER));
  const showsMore = namesNext || output(REPLY.hasMore, ['boolean']) !== undefined;
  const isLikely = size ? isList || !isResource : isList && (page !== undefined || showsMore);
  if (!hasTotal && !isLikely) return undefined;
  if (page) return byPage(page, evidence);
  return offset && byOffset(offset, evidence, { isVague: !clearOffset });
}

/**
 * A page number or an offset that the operation takes besides the paging that was found. A caller may use it to choose
 * where to start, and it must then not shift each later page too.
 */
export function findFallback(found: FullPagingDescriptor, evidence: Evidence): Counter | undefined {
  const isOther = (field: Field | undefined): field is Field =>
    field !== undefined && field.keys.join() !== found.parameter?.join();
  // Beside a page number and its size, a `limit` belongs to the offset.
  const hasPageSize = found.kind === 'page' && evidence.input(REQUEST.pageSize, SCALAR);
  const size = hasPageSize ? evidence.input(/^limit$/, SCALAR)?.keys : undefined;
  const offset = unlessTime(counterNamed(REQUEST.offset, evidence) ?? (size && counterNamed(/^start$/, evidence)));
  if (isOther(offset)) return { ...describeParameter('offset', offset), size } as Counter;
  const page = counterNamed(REQUEST.page, evidence);
  return isOther(page) ? (describeParameter('page', page) as Counter) : undefined;
}
