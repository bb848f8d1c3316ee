// Which value of a discriminator means which type. https://spec.openapis.org/oas/v3.1.1#discriminator-object
import { memoize, once } from '../json/lazy.js';
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import type { Composer } from './composition.js';
import type { EnumType, Lazy, ResolvedType, Tag, Type } from './type.js';

/** What tags need of the reader of types. */
interface ModelReader {
  readonly composer: Composer;
  ofModel(model: Model): Type;
  resolve(type: Type): ResolvedType;
}

/** A model that extends one with a discriminator, or that one itself. */
export interface Subtype {
  model: Model;
  /** The values that mean this very model, and none of its descendants. */
  tag: Tag;
  /** Whether only the parent's mapping ties it to the parent, so that its own type lacks the parent's properties. */
  isOnlyMapped: boolean;
}

/** What a type itself says about the discriminator's property. */
interface Declared extends Pick<Tag, 'nullable' | 'required' | 'readOnly' | 'writeOnly'> {
  /** Absent if it takes any string. */
  listed: Json[] | undefined;
}

/** The values that a model goes by. */
interface Meaning {
  values: Json[];
  /** Whether it has them from an ancestor, which goes by them too. */
  isShared: boolean;
}

interface Lineage {
  property: string;
  /** Those with the discriminator and those below them, the most general first. */
  ancestors: Model[];
}

// Unions in unions, each with a discriminator, are looked at once. This bounds those without.
const DEEPEST_UNION = 6;

export function discriminatorProperty({ discriminator }: JsonObject): string | undefined {
  return asString(discriminator) ?? asString(asObject(discriminator).propertyName);
}

/** The schema with a model's discriminator: its own, or a part that is written in its `allOf`. */
function holderIn(schema: Json): JsonObject | undefined {
  const own = asObject(schema);
  if (discriminatorProperty(own) !== undefined) return own;
  return asArray(own.allOf).map(holderIn).findLast(Boolean);
}

const propertyIn = ({ schema }: Model): string | undefined => discriminatorProperty(holderIn(schema) ?? {});

function mayExtend({ origin, schema }: Model): boolean {
  const { allOf, $ref, properties } = asObject(schema);
  return origin !== 'part' && (asArray(allOf).length > 0 || ($ref !== undefined && properties !== undefined));
}

function tagOf(property: string, values: Json[], declared: Declared): Tag {
  const { listed, nullable, required, readOnly, writeOnly } = declared;
  const narrows = !listed || values.length < listed.length;
  // The specification requires the property, whether or not the schema does.
  const isRequired = (required || narrows) && !readOnly && !writeOnly;
  return { property, values, narrows, nullable, required: isRequired, readOnly, writeOnly };
}

const UNDECLARED: Declared = { listed: undefined, nullable: false, required: false, readOnly: false, writeOnly: false };

export class Tags {
  readonly #reader: ModelReader;
  readonly #models: Models;
  /** Every schema of the API that has a discriminator. */
  readonly #holders: Lazy<JsonObject[]>;
  readonly #bySchema = once(() => new Map<Json, Model>(this.#models.all.map((model) => [model.schema, model])));

  constructor(reader: ModelReader, models: Models, holders: Lazy<JsonObject[]>) {
    this.#reader = reader;
    this.#models = models;
    this.#holders = holders;
  }

  /** For a model that extends one with a discriminator. */
  lineageOf = memoize((model: Model): Lineage | undefined => {
    if (!mayExtend(model) || !this.#holders().length) return undefined;
    const { composer } = this.#reader;
    const { parts, choices } = composer.expand(composer.ofModel(model));
    const ancestors = parts.flatMap((part) => (part === model.schema ? [] : (this.#bySchema().get(part) ?? [])));
    // A union that does not list this model has no value for it.
    const isRoot = ({ schema }: Model): boolean => {
      const own = holderIn(schema);
      return own !== undefined && !choices.some(({ holder }) => holder === own || holder === schema);
    };
    const root = ancestors.findIndex(isRoot);
    return root < 0 ? undefined : { property: propertyIn(ancestors[root]!)!, ancestors: ancestors.slice(root) };
  });

  /** The values that mean a model or one of its descendants. */
  ofModel = memoize((model: Model): Tag | undefined => {
    const property = this.lineageOf(model)?.property;
    const declared = property === undefined ? undefined : this.#declared(this.#reader.ofModel(model), property);
    if (!declared) return undefined;
    const values = [model, ...this.#descendantsOf(model, property!)].flatMap(
      (member) => this.#meaning(member, property!).values,
    );
    const admitted = declared.listed ? this.#among(declared.listed, values) : [...new Set(values)];
    return tagOf(property!, admitted.length ? admitted : declared.listed!, declared);
  });

  /** All that a value may be where a model with descendants is used: those, and last the model itself. */
  subtypesOf = memoize((parent: Model): Subtype[] => {
    const property = this.lineageOf(parent)?.property ?? propertyIn(parent);
    const own = property === undefined ? undefined : this.#reader.ofModel(parent);
    const declared = own?.kind === 'object' ? this.#declared(own, property!) : undefined;
    if (property === undefined || !declared) return [];
    const subtype = (model: Model, known: Declared, taken: Subtype[] = []): Subtype => {
      const tag = tagOf(property, this.#ownValues(model, property, known, taken), known);
      return { model, tag, isOnlyMapped: false };
    };
    const descendants = this.#descendantsOf(parent, property).map((model) => {
      const known = this.#declared(this.#reader.ofModel(model), property);
      return known && subtype(model, known);
    });
    if (descendants.includes(undefined)) return [];
    const mapped = this.lineageOf(parent) ? [] : this.#onlyMapped(parent, property, declared);
    const others = [...(descendants as Subtype[]), ...mapped];
    return others.length ? [...others, subtype(parent, declared, mapped)] : [];
  });

  /** The tags of a union's members. `holder` has the discriminator, and `modelOf` tells which model a member names. */
  ofMembers(
    holder: JsonObject,
    members: Type[],
    common: Lazy<Type>,
    modelOf: (member: Type) => Model | undefined,
  ): (Tag | undefined)[] {
    const property = discriminatorProperty(holder);
    if (property === undefined) return [];
    const fallback = this.#models.named(asString(asObject(holder.discriminator).defaultMapping) ?? '');
    const shared = this.#declared(common(), property);
    const claims = members.map((member) => {
      const model = modelOf(member);
      const declared = shared && (!model || model !== fallback) ? this.#admitted(member, property) : undefined;
      if (!declared) return undefined;
      const mapped = model && this.#mapping(holder).get(model);
      const isNamed =
        model && (member.kind === 'reference' || !member.bases.length) && this.#reader.resolve(member).kind !== 'union';
      const wanted = mapped ?? (isNamed ? this.#meaning(model, property).values : []);
      const listed = declared.listed ?? shared!.listed;
      const values = listed ? this.#among(listed, wanted) : wanted;
      const descendants = model
        ? this.#descendantsOf(model, property).flatMap((other) => this.#meaning(other, property).values)
        : [];
      return {
        declared: {
          ...declared,
          readOnly: declared.readOnly || shared!.readOnly,
          writeOnly: declared.writeOnly || shared!.writeOnly,
        },
        values: values.length ? values : (declared.listed ?? []),
        descendants,
        isInherited: model && this.ofModel(model),
      };
    });

    // A value that the discriminator gives to no member stays with the one member that admits it.
    const claimed = new Set(claims.flatMap((claim) => claim?.values ?? []));
    const admitters = new Map<Json, number>();
    const sharers = new Map<Json[], number>();
    for (const listed of claims.map((claim) => claim?.declared.listed))
      if (listed) sharers.set(listed, (sharers.get(listed) ?? 0) + 1);
    for (const [listed, count] of sharers)
      for (const value of listed) admitters.set(value, (admitters.get(value) ?? 0) + count);
    const onlyIn = memoize((listed: Json[]) => listed.filter((value) => admitters.get(value) === 1));
    return claims.map((claim) => {
      if (!claim?.values.length) return undefined;
      const { declared, values, descendants, isInherited } = claim;
      const spare = isInherited ? descendants : onlyIn(declared.listed ?? []);
      return tagOf(property, [...new Set([...values, ...spare.filter((value) => !claimed.has(value))])], declared);
    });
  }

  isMapped(holder: JsonObject, model: Model): boolean {
    return this.#mapping(holder).has(model);
  }

  /** Nothing if the property cannot hold a tag. */
  #declared(type: Type, property: string): Declared | undefined {
    const resolved = this.#reader.resolve(type);
    if (resolved.kind === 'union') return this.#declared(resolved.common(), property);
    const found = resolved.kind === 'object' ? resolved.property(property) : undefined;
    if (!found) return UNDECLARED;
    const value = this.#reader.resolve(found.type());
    const listed = value.kind === 'enum' ? this.#valuesOf(value) : undefined;
    const isText = value.kind === 'string' || value.kind === 'any';
    const { required, readOnly, writeOnly } = found;
    return listed || isText ? { listed, nullable: found.type().nullable, required, readOnly, writeOnly } : undefined;
  }

  /** The same with what other discriminators say: that of its parent, or that of the union which it is. */
  #admitted(type: Type, property: string, depth = 0): Declared | undefined {
    const resolved = this.#reader.resolve(type);
    const declared = this.#declared(resolved, property);
    const tag = resolved.tag?.();
    if (tag?.property === property) return { ...tag, listed: tag.values };
    if (!declared || resolved.kind !== 'union' || depth > DEEPEST_UNION) return declared;
    const inner = resolved
      .members()
      .map((member) =>
        member.tag?.property === property
          ? { ...member.tag, listed: member.tag.values }
          : this.#admitted(member.type, property, depth + 1),
      );
    if (!inner.every((member) => member?.listed)) return declared;
    return {
      ...declared,
      listed: [...new Set(inner.flatMap((member) => member!.listed!))],
      nullable: inner.some((member) => member!.nullable),
      required: declared.required || inner.every((member) => member!.required),
    };
  }

  /** The values that a model's parents map to it or else its name, and those of any union. */
  #meaning(model: Model, property: string): Meaning {
    const lineage = this.lineageOf(model);
    const mappedBy = (holders: JsonObject[]): string[] =>
      holders.flatMap(
        (holder) => (discriminatorProperty(holder) === property && this.#mapping(holder).get(model)) || [],
      );
    const inherited = mappedBy([...(lineage?.ancestors ?? []), model].map(({ schema }) => holderIn(schema) ?? {}));
    const { 'x-ms-discriminator-value': azure, 'x-discriminator-value': own } = asObject(model.schema);
    const names = inherited.length ? inherited : [asString(own ?? azure) ?? model.name];
    if (!lineage) return { values: names, isShared: false };
    // Below an ancestor with a discriminator of its own, that one tells the models apart.
    const branch = inherited.length
      ? undefined
      : lineage.ancestors.find((one) => (propertyIn(one) ?? property) !== property);
    const shared =
      branch && !this.lineageOf(branch)?.ancestors.includes(model) ? this.#meaning(branch, property).values : [];
    const wanted = [...new Set([...shared, ...names, ...mappedBy(this.#mappers().get(model) ?? [])])];
    // A model that narrows the property itself knows better than a name that was only implied.
    const [listed, above] = [model, lineage.ancestors.at(-1)!].map(
      (one) => this.#declared(this.#reader.ofModel(one), property)?.listed,
    );
    if (listed && listed.length < (above?.length ?? Infinity)) return { values: listed, isShared: false };
    const values = listed ? this.#among(listed, wanted) : wanted;
    return values.length ? { values, isShared: shared.length > 0 } : { values: listed!, isShared: true };
  }

  /** The values of a model that neither its descendants nor `others` take from it. */
  #ownValues(model: Model, property: string, { listed }: Declared, others: Subtype[]): Json[] {
    const meanings = this.#descendantsOf(model, property).map((other) => this.#meaning(other, property));
    const taken = new Set([
      ...meanings.flatMap(({ values, isShared }) => (isShared ? [] : values)),
      ...others.flatMap(({ tag }) => tag.values),
    ]);
    // A parent also stands for whatever else its mapping has.
    const isRoot = !this.lineageOf(model);
    const mapped = isRoot ? Object.keys(asObject(asObject(holderIn(model.schema)?.discriminator).mapping)) : [];
    const values = listed && isRoot ? listed : [...this.#meaning(model, property).values, ...mapped];
    return [...new Set(values)].filter((value) => !taken.has(value));
  }

  /** The objects that a parent's mapping names although they do not extend it. */
  #onlyMapped(parent: Model, property: string, declared: Declared): Subtype[] {
    return [...this.#mapping(holderIn(parent.schema)!)].flatMap(([model, mapped]) => {
      const type = this.#reader.ofModel(model);
      // Some generators copy the whole discriminator into each child, which makes no child a parent of the others.
      if (type.kind !== 'object' || holderIn(model.schema) || this.lineageOf(model)) return [];
      const own = this.#declared(type, property);
      const lists = [declared.listed, own?.listed];
      const values = lists.reduce<Json[]>((wanted, listed) => (listed ? this.#among(listed, wanted) : wanted), mapped);
      return own && values.length ? { model, tag: tagOf(property, values, declared), isOnlyMapped: true } : [];
    });
  }

  #descendantsOf(model: Model, property: string): Model[] {
    return (
      this.#descendants()
        .get(model)
        ?.filter((other) => this.lineageOf(other)!.property === property) ?? []
    );
  }

  readonly #descendants = once(() => {
    const descendants = new Map<Model, Model[]>();
    for (const model of this.#models.all) {
      for (const ancestor of this.lineageOf(model)?.ancestors ?? [])
        if (!descendants.get(ancestor)?.push(model)) descendants.set(ancestor, [model]);
    }
    return descendants;
  });

  // Thousands of children may share their parent's list, so none of them walks it.
  readonly #valuesOf = memoize(({ members }: EnumType) => members.map(({ value }) => value));

  readonly #positionsIn = memoize((listed: Json[]) => {
    const positions = new Map<Json, number>();
    // A mapping's keys are texts, also for a property that is a number or a flag.
    for (const [index, value] of listed.entries()) if (typeof value !== 'object') positions.set(String(value), index);
    for (const [index, value] of listed.entries()) positions.set(value, index);
    return positions;
  });

  /** The listed values that are wanted, in the order of the list. */
  #among(listed: Json[], wanted: Json[]): Json[] {
    const positions = new Set(wanted.flatMap((value) => this.#positionsIn(listed).get(value) ?? []));
    return [...positions].sort((a, b) => a - b).map((index) => listed[index]!);
  }

  /** For each model, the schemas whose mapping names it. */
  readonly #mappers = once(() => {
    const mappers = new Map<Model, JsonObject[]>();
    for (const holder of this.#holders()) {
      for (const model of this.#mapping(holder).keys())
        if (!mappers.get(model)?.push(holder)) mappers.set(model, [holder]);
    }
    return mappers;
  });

  readonly #mapping = memoize((holder: JsonObject) => {
    const mapping = new Map<Model, string[]>();
    for (const [value, target] of Object.entries(asObject(asObject(holder.discriminator).mapping))) {
      const model = this.#models.named(asString(target) ?? '');
      if (model && !mapping.get(model)?.push(value)) mapping.set(model, [value]);
    }
    return mapping;
  });
}
