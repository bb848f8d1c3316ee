import { once } from '../json/lazy.js';
import { typeOf, type Json } from '../json/value.js';
import type { EnumMember } from '../types/type.js';
import type { ViewContext } from './context.js';
import { asViewPart, KIND } from './kinds.js';
import type { LiteralType } from './language-syntax.js';
import { pascalCase } from '../naming/cases.js';
import { memberName } from '../naming/identifiers.js';
import { hasLetters, nameForms } from '../naming/names.js';
import { disambiguate } from '../naming/disambiguation.js';
import { uniqueNames, type Claim } from '../naming/unique.js';
import type { EnumValueView } from './types.js';
import { convertedLiteral, literal } from '../typescript/syntax.js';

/** A value as words, from which its name is made. */
const spelled = (value: Json): string =>
  (typeof value === 'string' ? value : literal(value)).replace(/^-(?=\d)/, 'minus ');

/** The name that the spec gives to a value of an enum, or else words for the value: `-1.5` is `minus 1 point 5`. */
export function nameOfMember({ name, value }: EnumMember): string {
  if (name !== undefined) return name;
  if (value === '') return 'empty';
  return spelled(value).replace(/(?<=^(?:minus )?\d+)\.(?=\d+$)/, ' point ');
}

interface EnumUse {
  valueType?: LiteralType;
  convertedTo?: string | undefined;
  qualifiedName?: (member: EnumMember) => string | undefined;
}

type Naming = Pick<EnumValueView, 'identifier' | 'keyName'>;

export const MEMBER_NAMING = {
  rank: ({ value }: EnumMember) => typeOf(value),
  fallback: 'value',
  spellsDifferences: true,
};

/** A name that the spec gives is kept as it is, if it can be. */
const keyNameFrom = (name: string): string =>
  memberName(name) === name && name !== '__proto__' ? name : memberName(pascalCase(name));

function namer(members: EnumMember[], { naming }: ViewContext): (member: EnumMember) => Naming {
  if (naming.language) {
    const names = nameForms(members, { ...MEMBER_NAMING, ...naming, written: nameOfMember, role: 'enumValue' });
    return (member) => ({ identifier: names.identifier(member), keyName: names.identifier(member) });
  }
  const names = nameForms(members, { ...MEMBER_NAMING, written: ({ value }) => spelled(value) });
  const claims = members.map((member): Claim => {
    const { name = '' } = member;
    const wanted = hasLetters(name) ? keyNameFrom(name) : names.typeName(member);
    return { written: name, wanted, rank: literal(member.value) };
  });
  const named = claims.filter(({ written }) => hasLetters(written));
  disambiguate(named, keyNameFrom);
  const keyNames = uniqueNames(members, (_, index) => claims[index]!);
  return (member) => ({ identifier: names.typeName(member), keyName: keyNames.get(member)! });
}

const javaScriptLiteral = (value: Json, convertedTo: string | undefined): string =>
  convertedTo ? convertedLiteral(value, convertedTo) : literal(value);

export function enumViews(
  members: EnumMember[],
  context: ViewContext,
  { valueType, convertedTo, qualifiedName }: EnumUse = {},
): EnumValueView[] {
  if (!members.length) return [];
  const namesOf = namer(members, context);
  return members.map((member) => {
    const { value, description } = member;
    const qualified = once(() => qualifiedName?.(member));
    const inLanguage = context.syntax?.literal(value, valueType);
    const view = asViewPart({
      value,
      literal: inLanguage ?? javaScriptLiteral(value, convertedTo),
      ...namesOf(member),
      description,
      // A getter, since this name depends on the names of all declarations.
      get qualifiedName() {
        return qualified();
      },
    });
    // Only an item with a kind lets `type`, `default` and the like through. Released packs rely on their being empty.
    return context.syntax ? Object.defineProperty(view, KIND, { value: 'enum value' }) : view;
  });
}
