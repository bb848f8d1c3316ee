import { baseOptionsOf, type BoundDefinition } from './binding.js';
import type { Arguments } from '../descriptors.js';
import { isSet } from '../maybe-async.js';
import { execute } from '../operation.js';
import type { Options } from '../options.js';
import { toText } from '../request/values.js';
import type { Result } from '../response/response.js';
import type { PagingDescriptor } from './descriptor.js';
import { towards } from './next-url.js';
import { valueAt, withValueAt } from './places.js';
import type { Position } from './positions.js';

/** Paging starts where the call's own arguments say. */
export function firstPosition(parameters: Arguments | undefined, { parameter }: PagingDescriptor): Position {
  const value = parameter && valueAt(parameters, parameter);
  return isSet(value) ? { value } : {};
}

/** A reply may have as text what the parameter takes as a number, and the other way round. */
function asArgument(value: unknown, { isText }: PagingDescriptor): unknown {
  if (isText) return toText(value);
  return typeof value === 'string' && /^[1-9]\d{0,14}$/.test(value) ? Number(value) : value;
}

export function fetchPage(
  operation: BoundDefinition,
  paging: PagingDescriptor,
  { value, url }: Position,
  parameters: Arguments | undefined,
  call: Options,
): Promise<Result> {
  const client = baseOptionsOf(operation);
  if (url === undefined) {
    const { parameter } = paging;
    const moved =
      parameter && isSet(value) ? withValueAt(parameters, parameter, asArgument(value, paging)) : parameters;
    return execute(operation, moved as Arguments | undefined, client, call);
  }
  const [outermost, innermost] = towards(url, operation, paging);
  return execute(
    operation,
    parameters,
    { ...client, middleware: [outermost, ...(client.middleware ?? [])] },
    { ...call, middleware: [...(call.middleware ?? []), innermost] },
  );
}
