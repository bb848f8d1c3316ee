// Nearly all schemas of a real spec stand alone and have a few everyday keywords. This reads those in one pass and with
// few objects. It gives what the general reading gives, and leaves to that whatever it does not know.
import { hasType, isObject, type Json, type JsonObject } from '../../json/value.js';
import { Annotations } from '../annotations.js';
import { readConstraints } from '../constraints.js';
import type { EnumMember, Type } from '../type.js';
import { start, type Building, type PlainContext } from './building.js';
import { readComposition, readReference } from './compositions.js';
import { readObject } from './objects.js';
import { ANNOTATION, COMPOSITION, CONSTRAINT, NULLABLE, REFERENCE, rolesIn, STRUCTURE, UNKNOWN } from './roles.js';

const SCALARS = new Set<Json | undefined>(['string', 'integer', 'number', 'boolean']);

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

/** Nothing if the schema needs the general reading. Without `mayRefer`, any `$ref` or composition does. */
export function readPlain(schema: JsonObject, context: PlainContext, mayRefer: boolean): Type | undefined {
  const roles = rolesIn(schema);
  if (roles & UNKNOWN) return undefined;
  if (roles & (REFERENCE | COMPOSITION)) {
    if (!mayRefer) return undefined;
    if ((roles & ~ANNOTATION) === REFERENCE) return readReference([schema], context);
    if ((roles & ~(ANNOTATION | NULLABLE)) !== COMPOSITION) return undefined;
    return readComposition(schema, context, (member) => readPlain(member, context, true));
  }

  const { type: name, enum: values, items } = schema;
  const isContainer = (name === 'array' || name === 'object') && values === undefined;
  if (!isContainer && !SCALARS.has(name)) return undefined;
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
