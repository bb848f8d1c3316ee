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
    if (texts !== undefined)
      return (
        asString(childOf(texts, Array.isArray(texts) ? String(index) : (asString(value) ?? stringify(value)))) ||
        undefined
      );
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

/** The members of a choice between constants, which is how 3.1 gives each value a title. */
function constantsIn({ members, holder, isExclusive }: Choice): EnumMember[] | undefined {
  const isConstant = (member: Json): member is JsonObject =>
    isObject(member) &&
    listedValues(member)?.length === 1 &&
    (typeof member.type !== 'string' || hasType(listedValues(member)![0]!, member.type)) &&
    Object.keys(member).every(
      (key) =>
        isAnnotation(key) || key === 'const' || key === 'enum' || (key === 'type' && !Array.isArray(member.type)),
    );
  if (holder.discriminator || !members.every(isConstant)) return undefined;
  const constants = members.map((member) => ({
    value: listedValues(member)![0]!,
    name: asString(member.title),
    description: asString(member.description),
  }));
  const isDistinct = new Set(constants.map(({ value }) => keyOf(value))).size === constants.length;
  return isDistinct || !isExclusive ? constants : undefined;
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
  const others = choices.filter((choice) => {
    const constants = constantsIn(choice);
    if (constants) lists.push(constants);
    return !constants;
  });
  if (!lists.length) return { members: undefined, choices };
  const [first, ...rest] = lists.map((list) => new Map(list.map((member) => [keyOf(member.value), member])));
  const members = [...first!].flatMap(([identity, member]) => {
    const all = [member, ...rest.map((list) => list.get(identity))];
    if (member.value === null || all.includes(undefined)) return [];
    const last = (field: 'name' | 'description'): string | undefined => all.findLast((known) => known![field])?.[field];
    return { value: member.value, name: last('name'), description: last('description') };
  });
  return { members, choices: others };
}

/** The one JSON type of some values, if they have one. */
export function commonType(members: EnumMember[], named: string[] | undefined): string | undefined {
  if (named?.length === 1) return named[0];
  const types = new Set(members.map(({ value }) => typeOf(value)));
  if (types.has('number')) types.delete('integer');
  return types.size === 1 ? [...types][0] : undefined;
}
