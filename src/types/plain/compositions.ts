import { isObject, type Json, type JsonObject } from '../../json/value.js';
import { Annotations } from '../annotations.js';
import type { Type, UnionMember } from '../type.js';
import { start, type PlainContext } from './building.js';
import { ANNOTATION, REFERENCE, rolesIn } from './roles.js';

/** `own` are the schema with the `$ref`, and any wrapper around it. */
export function readReference(own: JsonObject[], context: PlainContext): Type | undefined {
  const schema = own[own.length - 1]!;
  const model = context.models.targetOf(own[0]);
  const partsOfModel = model && context.partsOfModel(model);
  if (!partsOfModel) return undefined;
  const annotations = new Annotations(own, () => [...partsOfModel(), ...own]);
  const reference = start('reference', schema, schema.nullable === true, annotations);
  reference.bases = [model];
  reference.model = model;
  return reference as unknown as Type;
}

const isBareReference = (schema: Json | undefined): schema is JsonObject =>
  isObject(schema) && (rolesIn(schema) & ~ANNOTATION) === REFERENCE;

/** A wrapper around one reference, or a choice between plain schemas. */
export function readComposition(
  schema: JsonObject,
  context: PlainContext,
  readMember: (member: JsonObject) => Type | undefined,
): Type | undefined {
  const { allOf, anyOf, oneOf } = schema;
  const list = allOf ?? anyOf ?? oneOf;
  const hasOneKeyword = list === (oneOf ?? anyOf ?? allOf);
  if (!Array.isArray(list) || !hasOneKeyword) return undefined;
  if (list.length < 2) return isBareReference(list[0]) ? readReference([list[0], schema], context) : undefined;
  if (allOf) return undefined;

  const members: UnionMember[] = [];
  for (const member of list) {
    const type = isObject(member) ? readMember(member) : undefined;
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
