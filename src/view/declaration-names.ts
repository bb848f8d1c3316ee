import { memoize, once } from '../json/lazy.js';
import type { Model } from '../model/api.js';
import type { Declaration } from '../types/declarations.js';
import type { EnumMember } from '../types/type.js';
import type { ViewContext } from './context.js';
import { MEMBER_NAMING, nameOfMember } from './enums.js';
import type { NameForms } from '../naming/forms.js';
import { nameForms } from '../naming/names.js';

export interface DeclarationNames extends NameForms<Declaration> {
  /** For a language in which the values of an enum are names beside the types. */
  ofEnumValue(declaration: Declaration, member: EnumMember): string;
}

type Item = Model | Declaration | { name: string };

/** Models keep the names that they have without declarations, and the others take what those leave. */
export function nameDeclarations({ api, names, declarations, reserved, naming, types }: ViewContext): DeclarationNames {
  const written = (item: Item): string => ('origin' in item ? names.models.name(item) : item.name);
  const rules = { written, fallback: 'model', reserved, language: naming.language };
  const inline = declarations().all.filter(({ model }) => !model);
  const forms = nameForms<Item>(api.models.all, { ...rules, later: inline });
  const typeNameOf = (declaration: Declaration): string => forms.typeName(declaration.model ?? declaration);

  /** For each value of an enum, the words of its qualified name, such as `PetStatus Sold`. */
  const valuesOf = memoize((declaration: Declaration) => {
    const type = types.resolve(declaration.type);
    const members = type.kind === 'enum' ? type.members : [];
    const own = nameForms(members, { ...MEMBER_NAMING, ...naming, written: nameOfMember });
    return new Map(members.map((member) => [member, { name: `${typeNameOf(declaration)} ${own.typeName(member)}` }]));
  });
  // The types keep their names, and the values of enums take what those leave.
  const valueNames = once(() => {
    const { all } = declarations();
    const typeNames = all.map((declaration) => ({ name: typeNameOf(declaration) }));
    const enumValues = all.flatMap((declaration) => [...valuesOf(declaration).values()]);
    return nameForms<Item>(typeNames, { ...rules, later: enumValues });
  });

  const form = (name: keyof NameForms<Item>) => (declaration: Declaration) =>
    forms[name](declaration.model ?? declaration);
  return {
    name: form('name'),
    memberName: form('memberName'),
    identifier: form('identifier'),
    typeName: form('typeName'),
    fileName: form('fileName'),
    ofEnumValue: (declaration, member) => valueNames().typeName(valuesOf(declaration).get(member)!),
  };
}
