import type { ApiTypes } from './api-types.js';
import type { ResolvedType, Tag, Type, UnionType } from './type.js';

const KEYWORDS_OF_CONTENTS = ['items', 'unevaluatedItems', 'additionalProperties', 'unevaluatedProperties'];

export interface StandaloneMember {
  /** The member, merged with what stands beside the choice if it lacks some of that. */
  type: Type;
  written: Type;
  tag: Tag | undefined;
}

/** A union's members for a language without intersections: each with the properties that stand beside the choice. */
export function standaloneMembers(union: UnionType, types: ApiTypes): StandaloneMember[] {
  const common = types.resolve(union.common());
  const lacksSomething = (member: Type): boolean => {
    const resolved = types.resolve(member);
    if (common.kind === 'array') return common.items !== undefined && resolved.kind === 'array' && !resolved.items;
    if (common.kind !== 'object') return false;
    const isThere = ({ name, required }: { name: string; required: boolean }): boolean => {
      const own = resolved.kind === 'object' ? resolved.property(name) : undefined;
      return own !== undefined && (own.required || !required);
    };
    return !common.properties().every(isThere);
  };
  return union
    .members()
    .map(({ type, merged, tag }) => ({ type: lacksSomething(type) ? merged() : type, written: type, tag }));
}

/** The kind that a type would have if its schema said only `type`. */
function bareKindOf(type: ResolvedType): string | undefined {
  if (type.kind === 'enum') return type.valueType;
  return type.kind === 'object' ? 'map' : type.kind;
}

/** What a union demands of every value besides fitting a member. Absent if each member implies that already. */
export function sharedConstraintsOf(union: UnionType, types: ApiTypes): Type | undefined {
  const common = union.common();
  const { kind, rules, constraints, format, annotations } = types.resolve(common);
  const isBare = !rules.length && !Object.keys(constraints).length && format === undefined;
  if (kind === 'any' && isBare) return undefined;
  const impliesCommon = (member: Type): boolean => {
    const own = types.resolve(member);
    if (member.nullable && !union.nullable) return false;
    const isKindAlone =
      isBare && annotations.all.every((part) => !KEYWORDS_OF_CONTENTS.some((keyword) => keyword in part));
    if (isKindAlone && bareKindOf(own) === kind && kind !== 'union') return true;
    const parts = new Set(own.annotations.all);
    return own.kind !== 'any' && annotations.all.every((part) => parts.has(part));
  };
  return union.members().every(({ type }) => impliesCommon(type)) ? undefined : common;
}
