// Zod's `pick`, `omit`, `partial`, `merge` and `extend` compile on an object with checks, and then throw. The checks
// that come from a spec teach these methods what to do with them. One that you add yourself is still Zod's to judge.
import type * as z from 'zod';

type Check = z.core.$ZodCheck<never>;
type Method = (...values: unknown[]) => z.ZodType;

/** The methods that give a schema for only a part of a value. */
const NARROWING = ['pick', 'omit', 'partial', 'exactPartial'];

const checksOf = (schema: z.ZodType): Check[] => schema._zod.def.checks ?? [];
const holdsForParts = (check: Check): boolean => check._zod.onattach.includes(attachForParts);
const isFromSpec = (check: Check): boolean => holdsForParts(check) || check._zod.onattach.includes(attachForWhole);

function withoutSpecChecks(schema: z.ZodType): Record<string, Method> {
  const checks = checksOf(schema).filter((check) => !isFromSpec(check));
  return schema.clone({ ...schema._zod.def, checks }) as unknown as Record<string, Method>;
}

function replaceMethod(schema: z.ZodType, name: string, isKept: (check: Check) => boolean): void {
  if (!(name in schema)) return;
  const method: Method = (...values) => {
    const derived = withoutSpecChecks(schema)[name]!(...values);
    return derived.check(...(checksOf(schema).filter(isKept) as z.core.$ZodCheck<unknown>[]));
  };
  Object.defineProperty(schema, name, { value: method, configurable: true, writable: true });
}

/** Zod calls this for each schema that has the check, also for each copy, before the schema has its methods. */
function attachForWhole(attached: z.core.$ZodType): void {
  const schema = attached as z.ZodType;
  if (schema._zod.def.type !== 'object' && schema._zod.def.type !== 'tuple') return;
  (schema._zod.deferred ??= []).push(() => {
    for (const name of NARROWING) replaceMethod(schema, name, holdsForParts);
    for (const name of ['extend', 'merge']) replaceMethod(schema, name, isFromSpec);
  });
}

/** Does what `attachForWhole` does. It is a function of its own so that `holdsForParts` can tell the two marks apart. */
function attachForParts(attached: z.core.$ZodType): void {
  attachForWhole(attached);
}

/** Marks a check that a part of a valid value may fail, such as `minProperties`. A schema for a part goes without it. */
export function forWhole<Marked extends Check>(check: Marked): Marked {
  check._zod.onattach.push(attachForWhole);
  return check;
}

/** Marks a check that every part of a valid value passes too, such as `maxProperties`. */
export function forParts<Marked extends Check>(check: Marked): Marked {
  check._zod.onattach.push(attachForParts);
  return check;
}
