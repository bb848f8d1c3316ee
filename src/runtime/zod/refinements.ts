// What JSON Schema says, and Zod has no exact construct for.
import * as z from 'zod';
import { FORMATS } from '../validation/formats.js';
import {
  asOnTheWire,
  type Fields,
  holdsConverted,
  identityOf,
  isAnyBlob,
  isAnyFile,
  isRecord,
  jsonTypeOf,
  keysOf,
  mapFields,
  merge,
} from './values.js';
import { demandRecentZod } from './version.js';

type Payload = z.core.ParsePayload<unknown>;
type Check = z.core.$ZodCheck<unknown>;

/** A schema whose type is stated rather than inferred. */
export type Typed<Type> = z.ZodType<Type, Type>;

/** One call around a whole schema lets a bundler drop it. */
export function define<Schema>(make: () => Schema): Schema {
  demandRecentZod();
  return make();
}

/** The same for a schema that contains itself, or whose type Zod would infer otherwise than the client has it. */
export const typed = <Type>(make: () => z.ZodType): Typed<Type> => define(make) as Typed<Type>;

/** Takes `undefined` as `.optional()` does, but has the type of a property that may be absent. */
export const optional = <Schema extends z.ZodType>(schema: Schema): z.ZodExactOptional<Schema> =>
  schema.optional() as unknown as z.ZodExactOptional<Schema>;

/** Zod's own, for members that are objects although their stated types do not show it. */
export const discriminatedUnion = <const Members extends z.ZodType[]>(
  property: string,
  members: Members,
): z.ZodUnion<Members> => z.discriminatedUnion(property, members as never) as unknown as z.ZodUnion<Members>;

/** Zod's `instanceof`, with its issue, for a class of which there may be several. */
function instanceOfAny<Instance>(name: string, test: (value: unknown) => boolean): z.ZodCustom<Instance, Instance> {
  return z.instanceof({ name, [Symbol.hasInstance]: test } as never);
}

export const anyBlob = (): z.ZodCustom<Blob, Blob> => instanceOfAny('Blob', isAnyBlob);

export const anyFile = (): z.ZodCustom<File, File> => instanceOfAny('File', isAnyFile);

/** `z.int()` stops at 2^53. */
export const integer = (): z.ZodNumber => z.number().refine(Number.isInteger, 'Invalid input: expected an integer');

/** Zod would take an inherited `constructor` or `toString` for a property of that name. */
export const ownKeys = (schema: z.ZodType): z.ZodType =>
  z.preprocess((value) => (isRecord(value) ? Object.assign(Object.create(null) as Fields, value) : value), schema);

function refuse({ issues, value }: Payload, message: string, path: PropertyKey[] = []): void {
  issues.push({ code: 'custom', message, path, input: value, continue: true });
}

const rule = (test: (value: unknown) => boolean, message: string): Check =>
  z.check<unknown>((payload) => void (test(payload.value) || refuse(payload, message)));

export const format = (name: string): Check =>
  rule((value) => typeof value !== 'string' || FORMATS.get(name)!(value), `Invalid ${name}`);

function attempt(schema: z.ZodType, value: unknown): z.ZodSafeParseResult<unknown> {
  const result = schema.safeParse(value);
  return result.success || !holdsConverted(value) ? result : schema.safeParse(asOnTheWire(value));
}

function demand(payload: Payload, schema: z.ZodType, value: unknown, path: PropertyKey[] = []): unknown {
  const result = attempt(schema, value);
  for (const issue of result.error?.issues ?? [])
    payload.issues.push({
      ...issue,
      path: [...path, ...issue.path],
      input: value,
      continue: true,
    } as z.core.$ZodRawIssue);
  return result.success ? merge(value, result.data) : value;
}

const depending = (choose: (value: unknown) => z.ZodType | false | undefined): Check =>
  z.check<unknown>((payload) => {
    const schema = choose(payload.value);
    if (schema) payload.value = demand(payload, schema, payload.value);
  });

/** `allOf`. Zod's own intersection lets one side excuse the keys that the other refuses. */
export const also = (schema: z.ZodType): Check => depending(() => schema);

export const not = (schema: z.ZodType): Check =>
  rule((value) => !attempt(schema, value).success, 'Invalid input: it fits a schema that it must not');

export const condition = (test: z.ZodType, then: z.ZodType, otherwise: z.ZodType): Check =>
  depending((value) => (attempt(test, value).success ? then : otherwise));

/** Keywords about one JSON type say nothing about a value of another. */
export const when = (type: 'string' | 'number' | 'array' | 'object', schema: z.ZodType): Check =>
  depending((value) => jsonTypeOf(value) === type && schema);

const forRecords = (check: (value: Fields, payload: Payload) => void): Check =>
  z.check<unknown>((payload) => void (isRecord(payload.value) && check(payload.value, payload)));

/** `dependentRequired` and `dependentSchemas`. */
export const dependent = (trigger: string, required: string[], schema?: z.ZodType): Check =>
  forRecords((value, payload) => {
    const keys = keysOf(value);
    if (!keys.includes(trigger)) return;
    for (const key of required) if (!keys.includes(key)) refuse(payload, `Required beside "${trigger}"`, [key]);
    if (schema) payload.value = demand(payload, schema, value);
  });

export const propertyNames = (schema: z.ZodType): Check =>
  forRecords((value, payload) => {
    for (const key of keysOf(value)) demand(payload, schema, key, [key]);
  });

/** A key has the schema of each pattern that it matches. If it matches none and is not `declared`, it has `others`. */
export const patternProperties = (
  patterns: [RegExp, z.ZodType][],
  declared: string[] = [],
  others?: z.ZodType,
): Check =>
  forRecords((value, payload) => {
    payload.value = mapFields(value, (field, key) => {
      const schemas = patterns.filter(([pattern]) => pattern.test(key)).map(([, schema]) => schema);
      if (!schemas.length && others && !declared.includes(key)) schemas.push(others);
      return field === undefined
        ? field
        : schemas.reduce((result: unknown, schema) => demand(payload, schema, result, [key]), field);
    });
  });

/** What some schemas evaluate, `if` the value fits them. */
export interface Evaluated {
  if?: z.ZodType;
  all?: true;
  keys?: (string | RegExp)[];
  /** How many of the first items. */
  count?: number;
  contains?: z.ZodType[];
}

const thatApply = (all: Evaluated[], value: unknown): Evaluated[] =>
  all.filter((one) => !one.if || attempt(one.if, value).success);

export const unevaluatedProperties = (schema: z.ZodType, evaluated: Evaluated[]): Check =>
  forRecords((value, payload) => {
    const keys = thatApply(evaluated, value).flatMap((one) => (one.all ? [/^/] : (one.keys ?? [])));
    const isEvaluated = (key: string): boolean =>
      keys.some((one) => (typeof one === 'string' ? one === key : one.test(key)));
    payload.value = mapFields(value, (field, key) =>
      field === undefined || isEvaluated(key) ? field : demand(payload, schema, field, [key]),
    );
  });

export const unevaluatedItems = (schema: z.ZodType, evaluated: Evaluated[]): Check =>
  z.check<unknown>((payload) => {
    if (!Array.isArray(payload.value)) return;
    const applying = thatApply(evaluated, payload.value);
    payload.value = payload.value.map((item: unknown, index) => {
      const evaluates = ({ all, count = 0, contains: tests = [] }: Evaluated): boolean =>
        all ?? (index < count || tests.some((test) => attempt(test, item).success));
      return applying.some(evaluates) ? item : demand(payload, schema, item, [index]);
    });
  });

export const minProperties = (least: number): Check =>
  rule(
    (value) => !isRecord(value) || keysOf(value).length >= least,
    `Too small: expected at least ${least} properties`,
  );

export const maxProperties = (most: number): Check =>
  rule((value) => !isRecord(value) || keysOf(value).length <= most, `Too big: expected at most ${most} properties`);

export const contains = (schema: z.ZodType, least = 1, most = Infinity): Check =>
  rule(
    (value) => {
      const count = Array.isArray(value) ? value.filter((item) => attempt(schema, item).success).length : undefined;
      return count === undefined || (count >= least && count <= most);
    },
    `Invalid input: expected ${most === Infinity ? `at least ${least}` : `${least} to ${most}`} matching items`,
  );

export const uniqueItems = (): Check =>
  rule((value) => {
    const files = new Map<unknown, number>();
    return !Array.isArray(value) || new Set(value.map((item) => identityOf(item, files))).size === value.length;
  }, 'Invalid input: expected no item twice');

/** An enum of lists or objects, which `z.literal` cannot hold. */
export function listed(values: unknown[]): Check {
  const identities = values.map((value) => identityOf(value));
  return rule((value) => identities.includes(identityOf(value)), 'Invalid option');
}

/**
 * A discriminator whose values the members' own schemas do not fix. It chooses among members that would all fit. A value
 * that `otherwise` takes is valid whatever its tag says, as it is in JSON Schema.
 */
export function tagged(
  property: string,
  members: [values: unknown[], schema: z.ZodType][],
  otherwise: z.ZodType,
): z.ZodType {
  const byTag = new Map(members.flatMap(([values, schema]) => values.map((value) => [value, schema] as const)));
  return z.unknown().check((payload) => {
    const { value } = payload;
    const chosen = isRecord(value) ? byTag.get(value[property]) : undefined;
    const first = chosen?.safeParse(value);
    const last = first?.success ? first : otherwise.safeParse(value);
    if (last.success) payload.value = last.data;
    else
      for (const issue of (first?.error ?? last.error).issues)
        payload.issues.push({ ...issue, input: value } as z.core.$ZodRawIssue);
  });
}
