// Nearly all schemas of a real spec stand alone and have a few everyday keywords. This reads those in one pass and with
// few objects. It gives what the general reading gives, and leaves to that whatever it does not know.
import { hasKeys, hasType, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { mayBeFlagged } from '../schemas/parts.js';
import { Annotations } from './annotations.js';
import { CONSTRAINED_TYPES, NO_CONSTRAINTS, readConstraints } from './constraints.js';
import { ENUM_EXTENSIONS } from './enums.js';
import type { Reader } from './reading.js';
import type { Twins } from './twins.js';
import type { EnumMember, Lazy, ObjectType, Property, Type, TypeBase, UnionMember, UnionType } from './type.js';

/** Never added to, so all types can share it. */
const NONE = Object.freeze([]) as never[];
const none = (): never[] => NONE;

// What a keyword does, as bits, so that one number says which roles a schema has.
const [ANNOTATION, NULLABLE, STRUCTURE, CONSTRAINT, REFERENCE, COMPOSITION, UNKNOWN] = [1, 2, 4, 8, 16, 32, 64];

const rolesOf = (names: Iterable<string>, role: number): [string, number][] => [...names].map((name) => [name, role]);

const ROLES = new Map([
  ...rolesOf(
    'description title example examples default deprecated readOnly writeOnly xml externalDocs'.split(' '),
    ANNOTATION,
  ),
  ...rolesOf(['nullable'], NULLABLE),
  ...rolesOf(['allOf', 'anyOf', 'oneOf'], COMPOSITION),
  ...rolesOf('type format enum items properties required additionalProperties'.split(' '), STRUCTURE),
  ...rolesOf(CONSTRAINED_TYPES.keys(), CONSTRAINT),
  ...rolesOf(['$ref'], REFERENCE),
  ...rolesOf(['x-nullable', ...ENUM_EXTENSIONS], UNKNOWN),
]);

function rolesIn(schema: JsonObject): number {
  let roles = 0;
  for (const keyword in schema) roles |= ROLES.get(keyword) ?? (keyword.startsWith('x-') ? ANNOTATION : UNKNOWN);
  return roles;
}

const SCALARS = new Set<Json | undefined>(['string', 'integer', 'number', 'boolean']);

type Building = TypeBase & Record<string, unknown>;

/** Every type starts with the same fields in the same order, which keeps the code that reads them fast. */
function start(kind: string, schema: JsonObject, nullable: boolean, annotations: Annotations): Building {
  const format = kind !== 'reference' && typeof schema.format === 'string' && schema.format ? schema.format : undefined;
  return {
    kind,
    nullable,
    format,
    constraints: NO_CONSTRAINTS,
    rules: NONE,
    annotations,
    schema,
    bases: NONE,
    isMerged: false,
  };
}

/** Nothing if a value is not of the type. */
function membersOf(values: Json[], type: string): EnumMember[] | undefined {
  const members: EnumMember[] = [];
  const distinct = values.length > 1 ? Array.from(new Set(values)) : values;
  for (let index = 0; index < distinct.length; index++) {
    const value = distinct[index] as Json;
    if (value === null) continue;
    if (!hasType(value, type)) return undefined;
    members.push({ value, name: undefined, description: undefined });
  }
  return members.length ? members : undefined;
}

class PlainProperty implements Property {
  readonly name: string;
  readonly required: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly isConditional = false;
  readonly #context: PlainContext;
  readonly #schema: Json;

  constructor(context: PlainContext, name: string, schema: Json, required: boolean) {
    this.#context = context;
    this.#schema = schema;
    this.name = name;
    this.required = required;
    const mayBe = mayBeFlagged(schema);
    this.readOnly = mayBe && context.reader.isFlagged(schema, 'readOnly');
    this.writeOnly = mayBe && context.reader.isFlagged(schema, 'writeOnly');
  }

  get type(): Lazy<Type> {
    return () => this.#context.read(this.#schema);
  }

  glance(): Type {
    return this.#context.reader.glance(this.#schema);
  }
}

function addProperties(type: Building, context: PlainContext, declared: JsonObject, required: Json[]): void {
  let all: Property[] | undefined;
  let byName: Map<string, Property> | undefined;
  const properties = (): Property[] => {
    if (all) return all;
    const needed = required.length ? new Set(required) : undefined;
    all = [];
    for (const name in declared)
      all.push(new PlainProperty(context, name, declared[name]!, needed?.has(name) ?? false));
    return all;
  };
  type.properties = properties;
  type.property = ((name) =>
    (byName ??= new Map(properties().map((one) => [one.name, one]))).get(name)) satisfies ObjectType['property'];
  type.parents = none;
  type.ownProperties = properties;
}

function readObject(context: PlainContext, schema: JsonObject, type: Building): Building | undefined {
  const { properties: declared = {}, required = NONE, additionalProperties: others } = schema;
  if (!isObject(declared) || !Array.isArray(required)) return undefined;
  for (const name of required) if (typeof name !== 'string' || !Object.hasOwn(declared, name)) return undefined;
  type.keys = undefined;
  type.patterns = NONE;
  type.values = others === undefined || others === false ? undefined : () => context.read(others);
  type.isClosed = others === false;
  if (others === false || hasKeys(declared)) addProperties(type, context, declared, required);
  else type.kind = 'map';
  type.twin = context.twins?.earlier(schema);
  return type;
}

export interface PlainContext {
  reader: Reader;
  models: Models;
  twins?: Twins;
  /** Reads what a type contains. */
  read: (schema: Json) => Type;
  /** A reference to a model that cannot be null, with the parts that its annotations come from. */
  partsBehind(model: Model): Lazy<JsonObject[]> | undefined;
  /** A union as the general reading gives it, which alone can merge a member with what stands beside it. */
  generalUnion: (schema: JsonObject) => UnionType;
}

/** `own` are the schema with the `$ref`, and any wrapper around it. */
function readReference(own: JsonObject[], context: PlainContext): Type | undefined {
  const schema = own[own.length - 1]!;
  const model = context.models.targetOf(own[0]);
  const behind = model && context.partsBehind(model);
  if (!behind) return undefined;
  const reference = start(
    'reference',
    schema,
    schema.nullable === true,
    new Annotations(own, () => [...behind(), ...own]),
  );
  reference.bases = [model];
  reference.model = model;
  return reference as unknown as Type;
}

const isBareReference = (schema: Json | undefined): schema is JsonObject =>
  isObject(schema) && (rolesIn(schema) & ~ANNOTATION) === REFERENCE;

/** A wrapper around one reference, or a choice between plain schemas. */
function readComposition(schema: JsonObject, context: PlainContext): Type | undefined {
  const { allOf, anyOf, oneOf } = schema;
  const list = allOf ?? anyOf ?? oneOf;
  if (!Array.isArray(list) || list !== (oneOf ?? anyOf ?? allOf)) return undefined;
  if (list.length < 2) return isBareReference(list[0]) ? readReference([list[0], schema], context) : undefined;
  if (allOf) return undefined;

  const members: UnionMember[] = [];
  for (const member of list) {
    const type = isObject(member) ? readPlain(member, context, true) : undefined;
    if (!type || type.nullable) return undefined;
    const index = members.length;
    members.push({ type, tag: undefined, merged: () => context.generalUnion(schema).members()[index]!.merged() });
  }
  // A choice between constants is an enum.
  if (members.every(({ type }) => type.kind === 'enum')) return undefined;
  const union = start('union', schema, schema.nullable === true, new Annotations([schema]));
  const common = start('any', schema, false, union.annotations);
  union.members = () => members;
  union.isExclusive = list === oneOf;
  union.discriminator = undefined;
  union.common = () => common;
  union.extension = undefined;
  return union as unknown as Type;
}

/** Nothing if the schema needs the general reading. */
export function readPlain(schema: JsonObject, context: PlainContext, mayRefer: boolean): Type | undefined {
  const roles = rolesIn(schema);
  if (roles & UNKNOWN) return undefined;
  if (roles & (REFERENCE | COMPOSITION)) {
    if (!mayRefer) return undefined;
    if ((roles & ~ANNOTATION) === REFERENCE) return readReference([schema], context);
    return (roles & ~(ANNOTATION | NULLABLE)) === COMPOSITION ? readComposition(schema, context) : undefined;
  }

  const { type: name, enum: values, items } = schema;
  const isScalar = SCALARS.has(name);
  if (!isScalar && ((name !== 'array' && name !== 'object') || values !== undefined)) return undefined;
  let type: Building | undefined = start(name as string, schema, schema.nullable === true, new Annotations([schema]));
  if (roles & CONSTRAINT) type.constraints = readConstraints(type.annotations.own, name as string, []);
  if (name === 'object') type = readObject(context, schema, type);
  else if (name === 'array') {
    if (Array.isArray(items)) return undefined;
    type.items = items === undefined ? undefined : () => context.read(items);
  } else if (values !== undefined) {
    const members = Array.isArray(values) && membersOf(values, name as string);
    if (!members) return undefined;
    type.kind = 'enum';
    type.members = members;
    type.valueType = name;
  }
  return type as unknown as Type | undefined;
}

/** A plain scalar that later parts of an `allOf` declare again, without narrowing it. */
export function readRedeclared(schemas: Json[], context: PlainContext): Type | undefined {
  if (!schemas.every(isObject)) return undefined;
  const [first, ...later] = schemas as [JsonObject, ...JsonObject[]];
  const addsNothing = (schema: JsonObject): boolean =>
    schema.type === first.type &&
    (schema.enum ?? schema.format) === undefined &&
    !(rolesIn(schema) & ~(ANNOTATION | NULLABLE | STRUCTURE));
  const type = SCALARS.has(first.type) && later.every(addsNothing) ? readPlain(first, context, false) : undefined;
  if (!type) return undefined;
  type.nullable = schemas.every((schema) => schema.nullable === true);
  type.annotations = new Annotations(schemas);
  type.schema = { allOf: schemas };
  type.isMerged = true;
  return type;
}
