// What JSON Schema says, and Zod has no exact construct for.
import * as z from 'zod';
import { findDuplicate, identityOf } from '../../values/equality.js';
import { FORMATS } from '../../values/formats.js';
import { isMultiple } from '../../values/multiples.js';
import { fileSize } from '../../values/sizes.js';
import { forParts, forWhole } from './deriving.js';
import {
  asOnTheWire,
  type Fields,
  holdsConverted,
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

const specCheck = (check: (payload: Payload) => void): Check => forWhole(z.check<unknown>(check));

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

/** The same with a default, which is read as a given value would be. Each result gets a copy of its own. */
export const withDefault = <Schema extends z.ZodType>(schema: Schema, make: () => unknown): z.ZodPrefault<Schema> =>
  schema.prefault(make as () => z.input<Schema>);

/** Keeps unknown keys as `z.looseObject` does, but its type has only the known ones, so a misspelt key does not compile. */
export const openObject = <Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodObject<z.core.util.Writeable<Shape>> => z.looseObject(shape);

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

/** Zod's own check, with its issue and its JSON Schema. Its test would let through what is nearly a multiple. */
export function multipleOf(step: number): z.core.$ZodCheck<number> {
  const check = z.multipleOf(step) as z.core.$ZodCheck<number>;
  check._zod.check = ({ value, issues }) => {
    if (isMultiple(value, step)) return;
    issues.push({ code: 'not_multiple_of', origin: 'number', divisor: step, input: value, continue: true });
  };
  return check;
}

/** `minLength` and `maxLength` count the bytes of a file. */
export const byteCount = (minimum: number, maximum = Infinity): Check =>
  specCheck(({ value, issues }) => {
    const size = fileSize(value);
    if (size === undefined) return;
    const issue = { origin: 'file', inclusive: true, input: value, continue: true };
    if (size < minimum) issues.push({ ...issue, code: 'too_small', minimum });
    if (size > maximum) issues.push({ ...issue, code: 'too_big', maximum });
  });

/** For a tuple, which has no `.min()` or `.max()`. */
export const minItems = (least: number): z.core.$ZodCheckMinLength => forWhole(z.minLength(least));

export const maxItems = (most: number): z.core.$ZodCheckMaxLength => forParts(z.maxLength(most));

const withoutPrototype = (value: unknown): unknown =>
  isRecord(value) ? Object.assign(Object.create(null) as Fields, value) : value;

/** Zod would take an inherited `constructor` or `toString` for a property of that name. */
export function ownKeys(schema: z.ZodType): z.ZodType {
  // Unlike `z.preprocess`, a codec can also `encode`, for which the copy is made at the other end.
  const unchanged = (value: unknown): unknown => value;
  const decoded = z.codec(z.unknown(), schema, { decode: withoutPrototype, encode: unchanged });
  return z.codec(decoded, z.unknown(), { decode: unchanged, encode: withoutPrototype });
}

function refuse({ issues, value }: Payload, message: string, path: PropertyKey[] = []): void {
  issues.push({ code: 'custom', message, path, input: value, continue: true });
}

const rule = (test: (value: unknown) => boolean, message: string): Check =>
  specCheck((payload) => {
    if (!test(payload.value)) refuse(payload, message);
  });

export const format = (name: string): Check =>
  rule((value) => typeof value !== 'string' || FORMATS.get(name)!(value), `Invalid ${name}`);

/** Parses a value. If it fails with converted dates or 64-bit integers in it, it is tried again as JSON has it. */
function attempt(schema: z.ZodType, value: unknown): z.ZodSafeParseResult<unknown> {
  const result = schema.safeParse(value);
  return result.success || !holdsConverted(value) ? result : schema.safeParse(asOnTheWire(value));
}

/** Adds the issues that `schema` finds in a value to the payload. Returns the value with what the schema has converted. */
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

/** A check against the schema that `choose` gives for the value, if it gives one. */
const depending = (choose: (value: unknown) => z.ZodType | false | undefined): Check =>
  specCheck((payload) => {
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
  specCheck((payload) => {
    if (isRecord(payload.value)) check(payload.value, payload);
  });

/** `dependentRequired` and `dependentSchemas`. */
export const dependent = (trigger: string, required: string[], schema?: z.ZodType): Check =>
  forRecords((value, payload) => {
    const keys = keysOf(value);
    if (!keys.includes(trigger)) return;
    for (const key of required) if (!keys.includes(key)) refuse(payload, `Required beside "${trigger}"`, [key]);
    if (schema) payload.value = demand(payload, schema, value);
  });

export const propertyNames = (schema: z.ZodType): Check =>
  forParts(
    forRecords((value, payload) => {
      for (const key of keysOf(value)) demand(payload, schema, key, [key]);
    }),
  );

/** A key has the schema of each pattern that it matches. If it matches none and is not `declared`, it has `others`. */
export const patternProperties = (
  patterns: [RegExp, z.ZodType][],
  declared: string[] = [],
  others?: z.ZodType,
): Check =>
  forParts(
    forRecords((value, payload) => {
      payload.value = mapFields(value, (field, key) => {
        if (field === undefined) return field;
        const schemas = patterns.filter(([pattern]) => pattern.test(key)).map(([, schema]) => schema);
        if (!schemas.length && others && !declared.includes(key)) schemas.push(others);
        return schemas.reduce((result: unknown, schema) => demand(payload, schema, result, [key]), field);
      });
    }),
  );

/** What some schemas evaluate, `if` the value fits them. */
export interface Evaluated {
  if?: z.ZodType;
  all?: true;
  keys?: (string | RegExp)[];
  /** How many of the first items. */
  count?: number;
  contains?: z.ZodType[];
}

const applicable = (all: Evaluated[], value: unknown): Evaluated[] =>
  all.filter((one) => !one.if || attempt(one.if, value).success);

export const unevaluatedProperties = (schema: z.ZodType, evaluated: Evaluated[]): Check =>
  forRecords((value, payload) => {
    const keys = applicable(evaluated, value).flatMap((one) => (one.all ? [/^/] : (one.keys ?? [])));
    const isEvaluated = (key: string): boolean =>
      keys.some((one) => (typeof one === 'string' ? one === key : one.test(key)));
    payload.value = mapFields(value, (field, key) =>
      field === undefined || isEvaluated(key) ? field : demand(payload, schema, field, [key]),
    );
  });

export const unevaluatedItems = (schema: z.ZodType, evaluated: Evaluated[]): Check =>
  specCheck((payload) => {
    if (!Array.isArray(payload.value)) return;
    const applying = applicable(evaluated, payload.value);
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
  forParts(
    rule((value) => !isRecord(value) || keysOf(value).length <= most, `Too big: expected at most ${most} properties`),
  );

export function contains(schema: z.ZodType, least = 1, most = Infinity): Check {
  const hasMatches = (value: unknown): boolean => {
    if (!Array.isArray(value)) return true;
    const count = value.filter((item) => attempt(schema, item).success).length;
    return count >= least && count <= most;
  };
  const expected = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return rule(hasMatches, `Invalid input: expected ${expected} matching items`);
}

export const uniqueItems = (): Check =>
  forParts(rule((value) => !Array.isArray(value) || !findDuplicate(value), 'Invalid input: expected no item twice'));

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
    const member = isRecord(value) ? byTag.get(value[property]) : undefined;
    const asMember = member?.safeParse(value);
    const result = asMember?.success ? asMember : otherwise.safeParse(value);
    if (result.success) {
      payload.value = result.data;
      return;
    }
    // The member that the tag names has the more telling issues.
    const { issues } = asMember?.error ?? result.error;
    for (const issue of issues) payload.issues.push({ ...issue, input: value } as z.core.$ZodRawIssue);
  });
}
