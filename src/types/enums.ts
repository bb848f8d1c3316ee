import { stringify } from '../json/stringify.js';
import {
  asArray,
  asObject,
  asString,
  childOf,
  hasType,
  isObject,
  typeOf,
  type Json,
  type JsonObject,
} from '../json/value.js';
import { identityOf } from '../runtime/values/equality.js';
import { isAnnotation } from '../spec/grammar.js';
import { listedValues, type Choice } from './composition.js';
import type { EnumMember, ResolvedType } from './type.js';

const NAME_LISTS = ['x-enum-varnames', 'x-enumNames', 'x-enum-names'];
const DESCRIPTION_LISTS = ['x-enum-descriptions', 'x-enumDescriptions'];
const AZURE_ENUM = 'x-ms-enum';
const CONSTANT_KEYWORDS = new Set(['const', 'enum', 'type']);

/** The extensions that name or describe the values of an enum. */
export const ENUM_EXTENSIONS = [AZURE_ENUM, ...NAME_LISTS, ...DESCRIPTION_LISTS];

/** A type's kind, an enum counting as the kind of its values. It is empty if they differ. */
export const valueKindOf = (type: ResolvedType): string => (type.kind === 'enum' ? (type.valueType ?? '') : type.kind);

/** A key that equal values share. A scalar is its own key, and the prefix sets the others apart from strings. */
const keyOf = (value: Json): unknown => (typeof value === 'object' ? `\0${identityOf(value)}` : value);

/** An extension gives a text for each value, as a list in their order or as a map. */
function textFor(part: JsonObject, extensions: string[], value: Json, index: number): string | undefined {
  for (const extension of extensions) {
    const texts = part[extension];
    if (texts === undefined) continue;
    if (Array.isArray(texts)) return asString(texts[index]) || undefined;
    const key = asString(value) ?? stringify(value);
    return asString(childOf(texts, key)) || undefined;
  }
  return undefined;
}

function membersIn(part: JsonObject, values: Json[]): EnumMember[] {
  const azure = new Map(
    asArray(asObject(part[AZURE_ENUM]).values).map((entry) => [asObject(entry).value, asObject(entry)]),
  );
  return values.map((value, index) => ({
    value,
    name: textFor(part, NAME_LISTS, value, index) ?? asString(azure.get(value)?.name),
    description: textFor(part, DESCRIPTION_LISTS, value, index) ?? asString(azure.get(value)?.description),
  }));
}

/** The one value that a schema allows, if the schema says nothing else but annotations and that value's type. */
function constantOf(schema: Json): EnumMember | undefined {
  if (!isObject(schema)) return undefined;
  const values = listedValues(schema);
  if (values?.length !== 1) return undefined;
  const value = values[0]!;
  const { type, title, description } = schema;
  if (Array.isArray(type) || (typeof type === 'string' && !hasType(value, type))) return undefined;
  if (!Object.keys(schema).every((key) => isAnnotation(key) || CONSTANT_KEYWORDS.has(key))) return undefined;
  return { value, name: asString(title), description: asString(description) };
}

/** The members of a choice between constants, which is how 3.1 gives each value a title. */
function constantsIn({ members, holder, isExclusive }: Choice): EnumMember[] | undefined {
  if (holder.discriminator) return undefined;
  const constants: EnumMember[] = [];
  for (const member of members) {
    const constant = constantOf(member);
    if (!constant) return undefined;
    constants.push(constant);
  }
  const isDistinct = new Set(constants.map(({ value }) => keyOf(value))).size === constants.length;
  return isDistinct || !isExclusive ? constants : undefined;
}

/** The values that are in every list, without null. Each has the last name and description that a list gives it. */
function intersectMembers(lists: EnumMember[][]): EnumMember[] {
  const maps = lists.map((list) => new Map(list.map((member) => [keyOf(member.value), member])));
  const members: EnumMember[] = [];
  for (const [key, { value }] of maps[0]!) {
    const entries = maps.map((map) => map.get(key));
    if (value === null || entries.includes(undefined)) continue;
    const name = entries.findLast((entry) => entry?.name)?.name;
    const description = entries.findLast((entry) => entry?.description)?.description;
    members.push({ value, name, description });
  }
  return members;
}

/** The values that all parts list, if any does, and the choices that are not just such lists. */
export function readMembers(
  parts: JsonObject[],
  choices: Choice[],
): { members: EnumMember[] | undefined; choices: Choice[] } {
  const lists: EnumMember[][] = [];
  for (const part of parts) {
    const values = listedValues(part);
    if (values) lists.push(membersIn(part, values));
  }
  const others: Choice[] = [];
  for (const choice of choices) {
    const constants = constantsIn(choice);
    if (constants) lists.push(constants);
    else others.push(choice);
  }
  if (!lists.length) return { members: undefined, choices };
  return { members: intersectMembers(lists), choices: others };
}

/** The one JSON type of some values, if they have one. */
export function commonType(members: EnumMember[], named: string[] | undefined): string | undefined {
  if (named?.length === 1) return named[0];
  const types = new Set(members.map(({ value }) => typeOf(value)));
  if (types.has('number')) types.delete('integer');
  return types.size === 1 ? [...types][0] : undefined;
}
