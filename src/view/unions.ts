// What a language needs to declare a union: names for its variants, and the way from a member back to it.
import { once } from '../json/lazy.js';
import type { Declaration } from '../types/declarations.js';
import { standaloneMembers, type StandaloneMember } from '../types/members.js';
import type { Tag } from '../types/type.js';
import { namedFields, type ViewContext } from './context.js';
import type { DeclarationNames } from './declaration-names.js';
import { enumViews } from './enums.js';
import { defineKind } from './kinds.js';
import { nameForms } from '../naming/names.js';
import type { EnumValueView, MembershipView } from './types.js';

interface Membership {
  union: Declaration;
  tagProperty: string | undefined;
  tag: Tag | undefined;
  variantName: () => string;
}

export const tagValueViews = (tag: Tag | undefined, context: ViewContext): EnumValueView[] =>
  enumViews(
    (tag?.values ?? []).map((value) => ({ value, name: undefined, description: undefined })),
    context,
  );

export function variantNames(
  members: StandaloneMember[],
  { declarations, naming, types }: ViewContext,
): (member: StandaloneMember) => string {
  const names = once(() =>
    nameForms(members, {
      written: (member) => declarations().labelOf(member) ?? types.resolve(member.type).kind,
      rank: (member) => String(members.indexOf(member)).padStart(6, '0'),
      fallback: 'variant',
      ...naming,
      role: 'enumValue',
    }),
  );
  return (member) => (naming.language ? names().identifier(member) : names().typeName(member));
}

/** Returns a finder of the unions that a declaration is a member of. */
export function defineMemberships(
  context: ViewContext,
  declarationNames: () => DeclarationNames,
): (member: Declaration | undefined) => MembershipView[] {
  const create = defineKind<Membership, MembershipView>(
    'link',
    {
      ...namedFields(declarationNames, ({ union }: Membership) => union),
      tagProperty: ({ tagProperty }) => tagProperty,
      tagValues: ({ tag }) => tagValueViews(tag, context),
      variantName: ({ variantName }) => variantName(),
    },
    context.extra,
  );
  const byMember = once(() => {
    const declarations = context.declarations();
    const found = new Map<Declaration | undefined, Membership[]>();
    for (const union of declarations.all) {
      if (union.type.kind !== 'union') continue;
      const members = standaloneMembers(union.type, context.types);
      const nameOf = variantNames(members, context);
      for (const member of members) {
        const declaration = declarations.of(member.type);
        const known = found.get(declaration) ?? [];
        if (!declaration || known.at(-1)?.union === union) continue;
        const tagProperty = union.type.discriminator ?? member.tag?.property;
        known.push({ union, tagProperty, tag: member.tag, variantName: () => nameOf(member) });
        found.set(declaration, known);
      }
    }
    return found;
  });
  return (member) => (byMember().get(member) ?? []).map(create);
}
