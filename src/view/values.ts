import { memoize, once } from '../json/lazy.js';
import { isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import { isAnnotation } from '../spec/grammar.js';
import type { Declaration } from '../types/declarations.js';
import { sharedConstraintsOf, standaloneMembers } from '../types/members.js';
import { convertedForm } from '../types/scalars.js';
import type { EnumMember, Lazy, Property, ResolvedType, Tag, Type } from '../types/type.js';
import { describedFields, importsOf, namedFields, type TypeForm, type ViewContext } from './context.js';
import { nameDeclarations, type DeclarationNames } from './declaration-names.js';
import { enumViews } from './enums.js';
import { asViewPart, defineKind, type Fields } from './kinds.js';
import { constraintViews, limitsView } from './limits.js';
import type { NameForms } from '../naming/forms.js';
import { nameForms } from '../naming/names.js';
import { ruleView } from './rules.js';
import type { ModelLink, Named, PropertyView, ValueView } from './types.js';
import { commentOn, type Commented } from '../typescript/comments.js';
import type { PrintedType, Printing } from '../typescript/typescript.js';
import { defineMemberships, tagValueViews, variantNames } from './unions.js';

/** A type where it is used. The optional fields are for uses that know better than the type. */
export interface Use {
  type: Lazy<Type>;
  direction: Direction | undefined;
  example?: Json | undefined;
  printing?: Lazy<Printing>;
  /** Its TypeScript type, once that has been asked for. */
  printed?: PrintedType | undefined;
  /** The direction that `tsType` describes. */
  printedAs?: Lazy<Direction | undefined>;
  commented?: Commented;
  isOptional?: boolean;
  /** The model that it is the type of. */
  model?: Model | undefined;
  /** The discriminator's values that mean this type in the union or the family around it. */
  tag?: Tag | undefined;
  /** Whether this is where the type gets its name, rather than where that name is used. */
  isDeclaration?: boolean;
  /** The use that it stands in. */
  outer?: Use;
  /** Whether `outer` holds it in place: as a property, a member or an item of a tuple. */
  isPart?: boolean;
  variantName?: Lazy<string>;
}

interface PropertyUse extends Use {
  property: Property;
  siblings: () => NameForms<Property>;
}

/** The kinds whose JSON type has another name than the kind, or that have none. */
const JSON_TYPES: Partial<Record<Type['kind'], string | undefined>> = {
  binary: 'string',
  tuple: 'array',
  map: 'object',
  any: undefined,
  never: undefined,
};

function jsonTypeOf(type: ResolvedType): string | undefined {
  if (type.kind === 'enum') return type.valueType;
  return type.kind in JSON_TYPES ? JSON_TYPES[type.kind] : type.kind;
}

export const KIND_FLAGS = {
  ...{ isAny: 'any', isNever: 'never', isNull: 'null', isBoolean: 'boolean', isInteger: 'integer', isNumber: 'number' },
  ...{ isString: 'string', isBinary: 'binary', isEnum: 'enum', isArray: 'array', isTuple: 'tuple', isMap: 'map' },
  ...{ isObject: 'object', isUnion: 'union' },
};

const kindFlags = Object.fromEntries(
  Object.entries(KIND_FLAGS).map(([flag, kind]) => [flag, (_: Use, self: ValueView) => self.kind === kind]),
) as Fields<Use, Pick<ValueView, keyof typeof KIND_FLAGS>>;

/** The model that a type refers to, also through the wrappers that add a description or null, or beside other keywords. */
function referredModel({ kind, bases, annotations, schema }: Type): Model | undefined {
  if (bases.length !== 1) return undefined;
  if (kind === 'reference' || (isObject(schema) && schema.$ref !== undefined)) return bases[0];
  const isWrapper = (part: JsonObject): boolean => {
    if (part === schema) return !part.properties;
    return part.$ref !== undefined || Object.keys(part).every(isAnnotation);
  };
  return annotations.own.every(isWrapper) ? bases[0] : undefined;
}

export interface ValueKinds {
  fields: Fields<Use, ValueView>;
  value: (use: Use) => ValueView;
  printed: (use: Use) => PrintedType;
  declarationNames: () => DeclarationNames;
  declarationLink: (declaration: Declaration) => Named;
}

export function defineValues(context: ViewContext): ValueKinds {
  const { types, names, extra } = context;

  const printedAs = (use: Use): Direction | undefined => (use.printedAs ? use.printedAs() : use.direction);
  function printed(use: Use): PrintedType {
    if (use.printed) return use.printed;
    const typescript = context.typescript();
    if (use.printing) use.printed = typescript.print(use.printing(), printedAs(use));
    else use.printed = typescript.ofValue(printedAs(use))(use.type());
    return use.printed;
  }

  /** The types whose keywords hold for a value: of a union, what its members share, or else each of its JSON types. */
  function facetsOf(type: Type): ResolvedType[] {
    const resolved = types.resolve(type);
    if (resolved.kind !== 'union') return [resolved];
    const common = resolved.common();
    return common.schema === true ? resolved.members().flatMap((member) => facetsOf(member.type)) : facetsOf(common);
  }
  const facets = memoize((use: Use) => facetsOf(use.type()));
  /** The first facet that is of one of these kinds. */
  const facet = <Kind extends Type['kind']>(use: Use, ...kinds: Kind[]): (ResolvedType & { kind: Kind }) | undefined =>
    facets(use).find((type): type is ResolvedType & { kind: Kind } => (kinds as string[]).includes(type.kind));

  const inner = (outer: Use, type: Lazy<Type>, more?: Partial<Use>): ValueView =>
    value({ type, direction: outer.direction, outer, ...more });
  /** Like `inner`, but absent where the spec has no schema, or just `true` or `false`. */
  const ifDescribed = (use: Use, type: Lazy<Type> | undefined): ValueView | undefined =>
    type && isObject(type().schema) ? inner(use, type) : undefined;

  const link = memoize(
    defineKind<Model, ModelLink>(
      'link',
      {
        name: (model) => names.models.name(model),
        originalName: ({ name }) => name,
        ...namedFields(
          () => names.models,
          (model: Model) => model,
        ),
      },
      extra,
    ),
  );

  const declarationNames = once(() => nameDeclarations(context));
  const declarationLink = memoize(
    defineKind<Declaration, Named>(
      'link',
      namedFields(declarationNames, (declaration: Declaration) => declaration),
      extra,
    ),
  );
  const declarationOf = ({ type }: Use): Declaration | undefined => context.declarations().of(type());
  /** The nearest declaration around a use. */
  function ownerOf({ outer }: Use): Declaration | undefined {
    if (!outer) return undefined;
    return declarationOf(outer) ?? ownerOf(outer);
  }
  /** Whether no list or map stands between a use and its owner. */
  function isHeldInPlace({ outer, isPart }: Use): boolean {
    if (!outer || !isPart) return false;
    return declarationOf(outer) !== undefined || isHeldInPlace(outer);
  }
  const membershipsOf = defineMemberships(context, declarationNames);

  const any = once(() => value({ type: () => types.of(), direction: undefined }));
  const inTarget = (form: TypeForm) => (_: Use, self: ValueView) => context.targetTypes?.print(form, self, any());

  /** The models that extend a parent with a discriminator, and last the parent itself. */
  const familyOf = (use: Use): ReturnType<typeof types.subtypesOf> => {
    const type = use.type();
    const model = type.kind === 'reference' ? type.model : use.model;
    return model ? types.subtypesOf(types.finalModel(model)) : [];
  };
  const tagOf = (use: Use): Tag | undefined =>
    use.tag ?? types.resolve(use.type()).tag?.() ?? familyOf(use).at(-1)?.tag;
  const unionOf = (use: Use): (ResolvedType & { kind: 'union' }) | undefined => {
    const resolved = types.resolve(use.type());
    return resolved.kind === 'union' ? resolved : undefined;
  };

  function nameProperties(use: Use, properties: Property[]): NameForms<Property> {
    const { naming } = context;
    const owner = naming.language?.membersDifferFromType ? declarationOf(use) : undefined;
    const reserved = owner ? [...naming.reserved, declarationNames().typeName(owner)] : naming.reserved;
    return nameForms(properties, {
      written: ({ name }) => name,
      fallback: 'property',
      ...naming,
      reserved,
      role: 'member',
    });
  }

  const fields: Fields<Use, ValueView> = {
    kind: (use) => types.resolve(use.type()).kind,
    ...kindFlags,
    isOptional: ({ isOptional = false }) => isOptional,
    targetType: inTarget('targetType'),
    baseType(use, self) {
      const goesByName =
        context.targetTypes && !use.isDeclaration && context.declarations().isNamedForCycle(use.type());
      return goesByName ? self.declaration?.typeName : inTarget('baseType')(use, self);
    },
    underlyingType: inTarget('underlyingType'),
    declaration(use) {
      // A declaration spells its type out, unless it is only a name for another.
      if (use.isDeclaration && use.type().kind !== 'reference') return undefined;
      const declaration = declarationOf(use);
      return declaration && declarationLink(declaration);
    },
    isCyclic: (use) => context.declarations().isCyclic(declarationOf(use)),
    closesCycle(use) {
      const declaration = isHeldInPlace(use) ? declarationOf(use) : undefined;
      return declaration !== undefined && context.declarations().holdEachOther(ownerOf(use)!, declaration);
    },
    owner(use) {
      const owner = ownerOf(use);
      return owner && declarationLink(owner);
    },
    memberOf: (use) => membershipsOf(declarationOf(use)),
    variantName: ({ variantName }) => variantName?.(),
    dependencies: (use) => context.declarations().namedBy([use.type()]).map(declarationLink),
    isReference: (use) => use.type().kind === 'reference',
    schema({ type, direction }) {
      const { schema } = type();
      return context.schemas(direction).printable(schema === true ? {} : schema);
    },
    tsType: (use) => printed(use).text,
    convertedTo: (use) => convertedForm(types.resolve(use.type()), context.scalars),
    qualifiedTsType(use) {
      const printing: Printing = use.printing?.() ?? ((printer) => printer.value(use.type()));
      return context.typescript().print(printing, printedAs(use), 'models.').text;
    },
    tsComment: ({ type, commented = { name: '' } }) => commentOn(type(), commented),
    imports: (use) => importsOf(context, printed(use).imports),
    example: ({ type, direction, example }) =>
      example === undefined ? context.sampler(direction).sample(type()) : example,
    type: (use) => (facets(use).length === 1 ? jsonTypeOf(facets(use)[0]!) : undefined),
    format: (use) => facets(use).find(({ format }) => format)?.format,
    nullable: (use) => use.type().nullable,
    hasDefault: (_, self) => self.default !== undefined,
    default: (use) => use.type().annotations.get('default'),
    enum(use, self) {
      const qualifiedName = (member: EnumMember): string | undefined => {
        const declaration = declarationOf(use);
        if (!declaration || types.resolve(declaration.type).kind !== 'enum') return undefined;
        return declarationNames().ofEnumValue(declaration, member);
      };
      return enumViews(facet(use, 'enum')?.members ?? [], context, {
        valueType: self,
        convertedTo: self.convertedTo,
        qualifiedName,
      });
    },
    constraints: (use) => constraintViews(facets(use)),
    limits: (_, self) => limitsView(self.constraints),
    model(use) {
      const target = referredModel(use.type());
      return target && link(target);
    },
    properties(use) {
      const all = facet(use, 'object')?.properties() ?? [];
      const siblings = once(() => nameProperties(use, all));
      return all.map((one) =>
        property({
          property: one,
          type: one.type,
          direction: use.direction,
          commented: one,
          isOptional: !one.required,
          outer: use,
          isPart: true,
          siblings,
        }),
      );
    },
    ownProperties(use, self) {
      const own = facet(use, 'object')?.ownProperties() ?? [];
      const ownNames = new Set(own.map(({ name }) => name));
      return self.properties.filter(({ name }) => ownNames.has(name));
    },
    parents: (use) => (facet(use, 'object')?.parents() ?? []).map(link),
    isClosed: (use) =>
      facet(use, 'object', 'map', 'tuple')?.isClosed ?? facet(use, 'array')?.items?.().schema === false,
    keys: (use) => ifDescribed(use, facet(use, 'object', 'map')?.keys),
    patterns: (use) =>
      (facet(use, 'object', 'map')?.patterns ?? []).map(({ pattern, type }) =>
        asViewPart({ pattern, value: inner(use, type) }),
      ),
    tupleItems(use) {
      const tuple = facet(use, 'tuple');
      if (!tuple) return [];
      return tuple.prefixItems.map((type, index) =>
        inner(use, type, { isOptional: index >= tuple.required, isPart: true }),
      );
    },
    items: (use) => ifDescribed(use, facet(use, 'array', 'tuple')?.items),
    values: (use) => ifDescribed(use, facet(use, 'object', 'map')?.values),
    choices(use) {
      const members = unionOf(use)?.members() ?? [];
      return members.length > 1 ? members.map(({ type, tag }) => inner(use, () => type, { tag, isPart: true })) : [];
    },
    members(use) {
      const union = unionOf(use);
      const members = union ? standaloneMembers(union, types) : [];
      const nameOf = variantNames(members, context);
      return members.map((one) =>
        inner(use, () => one.type, { tag: one.tag, isPart: true, variantName: () => nameOf(one) }),
      );
    },
    common(use) {
      const union = unionOf(use);
      const common = union && sharedConstraintsOf(union, types);
      return common && inner(use, () => common);
    },
    rules: (use) => use.type().rules.map((rule) => ruleView(rule, (type) => inner(use, type))),
    isImplied: (use) => use.type().isImplied ?? false,
    direction: ({ direction }) => direction,
    isExclusive: (use) => unionOf(use)?.isExclusive ?? false,
    subtypes: (use) =>
      familyOf(use)
        .slice(0, -1)
        .map(({ model, tag }) => inner(use, () => types.referenceTo(model), { tag })),
    tagProperty: (use) => unionOf(use)?.discriminator ?? tagOf(use)?.property,
    tagValues: (use) => tagValueViews(tagOf(use), context),
  };

  const value = defineKind('value', fields, extra);

  const property = defineKind<PropertyUse, PropertyView>(
    'property',
    {
      name: (use) => use.property.name,
      ...namedFields(
        ({ siblings }: PropertyUse) => siblings(),
        (use) => use.property,
      ),
      ...describedFields(context, ({ type }: Use) => Object.assign({}, ...type().annotations.all) as JsonObject),
      required: (use) => use.property.required,
      isConditional: (use) => use.property.isConditional,
      readOnly: (use) => use.property.readOnly,
      writeOnly: (use) => use.property.writeOnly,
      deprecated: ({ type }) => type().annotations.get('deprecated') === true,
      ...fields,
    },
    extra,
  );

  return { fields, value, printed, declarationNames, declarationLink };
}
