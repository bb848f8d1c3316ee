import type { FullPagingDescriptor } from '../runtime/client/paging/descriptor.js';
import type { Field } from './fields.js';

type Kind = FullPagingDescriptor['kind'];

const FROM_ZERO =
  /\b(zero|0)[- ](based|indexed)|\b(start(s|ing)?|begin(s|ning)?) (at|from|with) (page )?(0|zero)\b|\(0\.\.N\)/i;
const FROM_ONE = /\b(one|1)[- ](based|indexed)|\b(start(s|ing)?|begin(s|ning)?) (at|from|with) (page )?(1|one)\b/i;

const FIRSTS: unknown[] = [0, 1, '0', '1'];

const asFirst = (value: unknown): number | undefined => (FIRSTS.includes(value) ? Number(value) : undefined);

function describedFirst({ description }: Field): number | undefined {
  if (FROM_ZERO.test(description)) return 0;
  return FROM_ONE.test(description) ? 1 : undefined;
}

/** What a page number or an offset counts from, as far as the spec hints at it. */
export function statedFirst(field: Field): number | undefined {
  const { annotations, constraints } = field.type;
  return asFirst(annotations.get('default')) ?? asFirst(constraints.minimum) ?? describedFirst(field);
}

/** Many servers that count from 1 take 0 for "not given". So a 0 is known only if the description says it too. */
function isFirstKnown(kind: Kind, field: Field): boolean {
  const first = statedFirst(field);
  if (first !== 0) return first !== undefined;
  return describedFirst(field) === 0 || (kind === 'offset' && asFirst(field.type.annotations.get('default')) === 0);
}

/** The part of a descriptor that is about the argument which chooses the page. */
export function describeParameter(kind: Kind, field: Field): FullPagingDescriptor {
  const isText = field.is('string') || (kind === 'cursor' && field.is('any')) || undefined;
  const described = { kind, parameter: field.keys, isText };
  if (kind === 'cursor') return { ...described, first: undefined };
  const first = statedFirst(field) ?? (kind === 'page' ? 1 : 0);
  return { ...described, first, isFirstKnown: isFirstKnown(kind, field) || undefined };
}
