import type { OperationDescriptor } from './descriptors.js';

export type Eventually<T> = T | Promise<T>;

export const isSet = (value: unknown): boolean => value !== undefined && value !== null;

/** Reads a key that comes from the spec, where `constructor` is a name like any other. */
export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return key in {} && !Object.hasOwn(record ?? {}, key) ? undefined : record?.[key];
}

/**
 * Calls those of `sources` that are functions, and goes on with the values once they are all there. It stays synchronous
 * unless one of them is a promise, which Angular's testing tools and AngularJS's digest both depend on.
 */
export function provide<T>(
  sources: unknown[],
  operation: OperationDescriptor,
  next: (values: unknown[]) => Eventually<T>,
): Eventually<T> {
  const values = sources.map((source) =>
    typeof source === 'function' ? (source as (operation: OperationDescriptor) => unknown)(operation) : source,
  );
  const hasPromise = values.some((value) => typeof (value as PromiseLike<unknown> | undefined)?.then === 'function');
  return hasPromise ? Promise.all(values).then(next) : next(values);
}
