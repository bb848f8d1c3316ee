import type { ApiTypes } from './api-types.js';
import type { ResolvedType, Tag, Type } from './type.js';

/** One thing that a value may be, with the values of the discriminator that mean it. */
export interface Alternative {
  type: ResolvedType;
  tag?: Tag | undefined;
}

/** The members of a union or the descendants of a parent, at any depth. Any other type is its own only alternative. */
export function alternativesOf(type: Type, types: ApiTypes, tag?: Tag, depth = 0): Alternative[] {
  const resolved = types.resolve(type);
  // A union may contain itself.
  if (resolved.kind === 'union' && depth < 4)
    return resolved.members().flatMap((member) => alternativesOf(member.merged(), types, member.tag ?? tag, depth + 1));
  const family = type.kind === 'reference' ? types.subtypesOf(types.finalModel(type.model)) : [];
  if (!family.length) return [{ type: resolved, tag }];
  return family.map((subtype) => ({ type: types.resolve(types.ofModel(subtype.model)), tag: subtype.tag }));
}
