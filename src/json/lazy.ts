type Getters<T> = { [Key in keyof T]: () => T[Key] };

/** Adds fields that are computed when they are first read. Otherwise they are ordinary fields. */
export function withLazy<Base extends object, Extra>(target: Base, getters: Getters<Extra>): Base & Extra {
  for (const key in getters) {
    const set = (value: unknown): void =>
      void Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
    const get = (): unknown => {
      const value = getters[key]();
      set(value);
      return value;
    };
    Object.defineProperty(target, key, { get, set, enumerable: true, configurable: true });
  }
  return target as Base & Extra;
}

/** Adds computed fields that listing or printing the object does not show. */
export function withHidden<Base extends object, Extra>(target: Base, getters: Getters<Extra>): Base & Extra {
  for (const key in getters) if (!(key in target)) Object.defineProperty(target, key, { get: once(getters[key]) });
  return target as Base & Extra;
}

export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) {
      value = compute(key);
      known.set(key, value);
    }
    return value as Value;
  };
}
