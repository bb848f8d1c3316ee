// Vue's refs among the arguments of a factory. Vue knows them by these flags, so nothing here imports it.

interface VueFlags {
  __v_isRef?: boolean;
  __v_isReactive?: boolean;
  value?: unknown;
}

function isPlainData(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || prototype === Object.prototype;
}

function holdsRefs(value: unknown, seen = new Set<unknown>()): boolean {
  const flags = value as VueFlags | null | undefined;
  if (flags?.__v_isRef === true || flags?.__v_isReactive === true) return true;
  if (!isPlainData(value) || seen.has(value)) return false;
  seen.add(value);
  return Object.values(value).some((inner) => holdsRefs(inner, seen));
}

function copyWithoutRefs(value: unknown): unknown {
  const flags = value as VueFlags | null | undefined;
  if (flags?.__v_isRef === true) return copyWithoutRefs(flags.value);
  if (Array.isArray(value)) return value.map(copyWithoutRefs);
  if (!isPlainData(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyWithoutRefs(inner)]));
}

/** A value with what its refs hold now. */
export const withoutRefs = <Value>(value: Value): Value =>
  holdsRefs(value) ? (copyWithoutRefs(value) as Value) : value;

/** To Vue the result is a ref, which `read` keeps up to date. To any other reader it stays what it is now. */
function asVueRef(now: unknown, read: () => unknown): object {
  // A symbol such as `skipToken` cannot carry flags.
  const carrier = typeof now === 'symbol' ? {} : (now as object);
  return Object.defineProperties(carrier, { __v_isRef: { value: true }, value: { get: read } });
}

/**
 * Lets a factory take refs. Vue Query unwraps each ref among a query's options inside a `computed`, so the fields that
 * depend on the arguments are refs too. Unlike a getter, a ref survives when the options are spread.
 */
export function followingRefs<Args extends unknown[]>(make: (...args: Args) => object): (...args: Args) => object {
  return (...args) => {
    if (!holdsRefs(args)) return make(...args);
    const current = (): Record<string, unknown> => make(...(copyWithoutRefs(args) as Args)) as Record<string, unknown>;
    const options = { ...current() };
    for (const name of ['queryKey', 'queryFn', 'initialPageParam']) {
      if (name in options) options[name] = asVueRef(options[name], () => current()[name]);
    }
    return options;
  };
}
