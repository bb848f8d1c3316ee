// An ejected pack checks `descriptor` against the types of the runtime that it copied, so that field can never get
// another key. What later runtimes need is only in `fullDescriptor` and `completeDescriptor`.
import type { Encoding, OperationDescriptor } from '../runtime/descriptors.js';

const ENCODING_KEYS = ['style', 'explode', 'allowReserved', 'type', 'fields'] as const;
const PARAMETER_KEYS = ['name', 'in', 'key', 'required', ...ENCODING_KEYS] as const;
const BODY_KEYS = ['types', 'required', 'fields'] as const;
const OPERATION_KEYS = [
  ...['id', 'method', 'path', 'route', 'parameters', 'body'],
  ...['accept', 'files', 'jsonEvents', 'servers', 'security'],
] as (keyof OperationDescriptor)[];

function pick<Full extends object>(full: Full, keys: readonly (keyof Full)[]): Full {
  return Object.fromEntries(Object.entries(full).filter(([key]) => keys.includes(key as keyof Full))) as Full;
}

function mapValues<Value>(record: Record<string, Value> | undefined, change: (value: Value) => Value): typeof record {
  return record && Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function basicEncoding<Full extends Encoding>(full: Full, keys: readonly (keyof Full)[] = ENCODING_KEYS): Full {
  return { ...pick(full, keys), ...(full.fields && { fields: mapValues(full.fields, basicEncoding) }) };
}

export function basicDescriptor(full: OperationDescriptor): OperationDescriptor {
  const { parameters, body } = full;
  return {
    ...pick(full, OPERATION_KEYS),
    parameters: parameters?.map((parameter) => basicEncoding(parameter, PARAMETER_KEYS)),
    body: body && {
      ...pick(body, BODY_KEYS),
      fields: mapValues(body.fields, (fields) => mapValues(fields, basicEncoding)!),
    },
  };
}
