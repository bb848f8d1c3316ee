// Which value of a discriminator means which type. https://spec.openapis.org/oas/v3.1.1#discriminator-object
import { memoize, once } from '../json/lazy.js';
import { asArray, asObject, asString, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import type { Composer } from './composition.js';
import { append } from '../json/maps.js';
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

/** The values of the discriminator that mean a model. */
interface Meaning {
  values: Json[];
  /** Whether the values mean one of the model's ancestors too. */
  isShared: boolean;
}

/** How a model descends from one with a discriminator. */
interface Lineage {
  /** The discriminator's property. */
  property: string;
  /** The model with the discriminator, and then the ancestors below it. */
  ancestors: Model[];
}

/** The values that one member of a union asks for, before it is compared with the other members. */
interface Claim {
  declared: Declared;
  values: Json[];
  /** The values that mean the descendants of the member's model. */
  descendantValues: Json[];
  /** Whether the member's model has a tag from a parent with a discriminator. */
  isInherited: boolean;
}

// How deep to look into nested unions that have no discriminator. One that has a discriminator ends the search.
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

/** The value that means a model which no mapping names. */
function impliedValue({ name, schema }: Model): string {
  const { 'x-ms-discriminator-value': azure, 'x-discriminator-value': own } = asObject(schema);
  return asString(own ?? azure) ?? name;
}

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

const hasList = (declared: Declared | undefined): declared is Declared & { listed: Json[] } =>
  declared?.listed !== undefined;

const UNDECLARED: Declared = { listed: undefined, nullable: false, required: false, readOnly: false, writeOnly: false };

const mappingOf = (holder: JsonObject | undefined): JsonObject => asObject(asObject(holder?.discriminator).mapping);

/** For each value, the number of members whose `enum` has it. Members often share a list, which is walked only once. */
function countListedValues(claims: (Claim | undefined)[]): Map<Json, number> {
  const usesOfList = new Map<Json[], number>();
  for (const claim of claims) {
    const listed = claim?.declared.listed;
    if (listed) usesOfList.set(listed, (usesOfList.get(listed) ?? 0) + 1);
  }
  const counts = new Map<Json, number>();
  for (const [listed, uses] of usesOfList) {
    for (const value of listed) counts.set(value, (counts.get(value) ?? 0) + uses);
  }
  return counts;
}

/** Works out the tags of models and of the members of unions. A `holder` is a schema that has a discriminator. */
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

  /** Absent unless the model extends one with a discriminator. */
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
    const root = ancestors.find(isRoot);
    if (!root) return undefined;
    return { property: propertyIn(root)!, ancestors: ancestors.slice(ancestors.indexOf(root)) };
  });

  /** The values that mean a model or one of its descendants. */
  ofModel = memoize((model: Model): Tag | undefined => {
    const property = this.lineageOf(model)?.property;
    if (property === undefined) return undefined;
    const declared = this.#declared(this.#reader.ofModel(model), property);
    if (!declared) return undefined;
    const family = [model, ...this.#descendantsOf(model, property)];
    const values = family.flatMap((member) => this.#meaning(member, property).values);
    if (!declared.listed) return tagOf(property, [...new Set(values)], declared);
    const admitted = this.#among(declared.listed, values);
    return tagOf(property, admitted.length ? admitted : declared.listed, declared);
  });

  /** All that a value may be where a model with descendants is used: those, and last the model itself. */
  subtypesOf = memoize((parent: Model): Subtype[] => {
    const property = this.lineageOf(parent)?.property ?? propertyIn(parent);
    if (property === undefined) return [];
    const parentType = this.#reader.ofModel(parent);
    if (parentType.kind !== 'object') return [];
    const declared = this.#declared(parentType, property);
    if (!declared) return [];
    const subtype = (model: Model, known: Declared, taken: Subtype[] = []): Subtype => {
      const tag = tagOf(property, this.#ownValues(model, property, known, taken), known);
      return { model, tag, isOnlyMapped: false };
    };
    const descendants: Subtype[] = [];
    for (const model of this.#descendantsOf(parent, property)) {
      const known = this.#declared(this.#reader.ofModel(model), property);
      if (!known) return [];
      descendants.push(subtype(model, known));
    }
    const mapped = this.lineageOf(parent) ? [] : this.#onlyMapped(parent, property, declared);
    const others = [...descendants, ...mapped];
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
    const defaultModel = this.#models.named(asString(asObject(holder.discriminator).defaultMapping) ?? '');
    const shared = this.#declared(common(), property);
    if (!shared) return [];

    const claims = members.map((member): Claim | undefined => {
      const model = modelOf(member);
      // The `defaultMapping` stands for every other value, so it has no tag.
      if (model && model === defaultModel) return undefined;
      const own = this.#admitted(member, property);
      if (!own) return undefined;
      const wanted = model ? this.#valuesOfMember(member, model, holder, property) : [];
      const values = this.#among(own.listed ?? shared.listed, wanted);
      const descendants = model ? this.#descendantsOf(model, property) : [];
      return {
        declared: { ...own, readOnly: own.readOnly || shared.readOnly, writeOnly: own.writeOnly || shared.writeOnly },
        values: values.length ? values : (own.listed ?? []),
        descendantValues: descendants.flatMap((descendant) => this.#meaning(descendant, property).values),
        isInherited: model !== undefined && this.ofModel(model) !== undefined,
      };
    });

    // A value that the discriminator gives to no member stays with the one member that admits it.
    const claimed = new Set(claims.flatMap((claim) => claim?.values ?? []));
    const counts = countListedValues(claims);
    const onlyIn = memoize((listed: Json[]) => listed.filter((value) => counts.get(value) === 1));
    return claims.map((claim) => {
      if (!claim?.values.length) return undefined;
      const { declared, values, descendantValues, isInherited } = claim;
      const further = isInherited ? descendantValues : onlyIn(declared.listed ?? []);
      const unclaimed = further.filter((value) => !claimed.has(value));
      return tagOf(property, [...new Set([...values, ...unclaimed])], declared);
    });
  }

  /**
   * The values that a union's mapping gives to a member's model, or else the model's own if the member is just that
   * model.
   */
  #valuesOfMember(member: Type, model: Model, holder: JsonObject, property: string): Json[] {
    const mapped = this.#mapping(holder).get(model);
    if (mapped) return mapped;
    const extendsModel = member.kind !== 'reference' && member.bases.length > 0;
    if (extendsModel || this.#reader.resolve(member).kind === 'union') return [];
    return this.#meaning(model, property).values;
  }

  isMapped(holder: JsonObject, model: Model): boolean {
    return this.#mapping(holder).has(model);
  }

  /** What a type says about the discriminator's property. Absent if the property cannot hold a tag. */
  #declared(type: Type, property: string): Declared | undefined {
    const resolved = this.#reader.resolve(type);
    if (resolved.kind === 'union') return this.#declared(resolved.common(), property);
    const found = resolved.kind === 'object' ? resolved.property(property) : undefined;
    if (!found) return UNDECLARED;
    const value = this.#reader.resolve(found.type());
    const listed = value.kind === 'enum' ? this.#valuesOf(value) : undefined;
    if (!listed && value.kind !== 'string' && value.kind !== 'any') return undefined;
    const { required, readOnly, writeOnly } = found;
    return { listed, nullable: found.type().nullable, required, readOnly, writeOnly };
  }

  /**
   * Like `#declared`, but narrowed by the discriminator of the type's parent, or by the members if the type is a union.
   */
  #admitted(type: Type, property: string, depth = 0): Declared | undefined {
    const resolved = this.#reader.resolve(type);
    const declared = this.#declared(resolved, property);
    const tag = resolved.tag?.();
    if (tag?.property === property) return { ...tag, listed: tag.values };
    if (!declared || resolved.kind !== 'union' || depth > DEEPEST_UNION) return declared;
    const inner = resolved.members().map((member) => {
      if (member.tag?.property === property) return { ...member.tag, listed: member.tag.values };
      return this.#admitted(member.type, property, depth + 1);
    });
    if (!inner.every(hasList)) return declared;
    return {
      ...declared,
      listed: [...new Set(inner.flatMap((member) => member.listed))],
      nullable: inner.some((member) => member.nullable),
      required: declared.required || inner.every((member) => member.required),
    };
  }

  /**
   * The values that mean a model: those that its ancestors map to it or else its name, and those that any union maps to
   * it.
   */
  #meaning(model: Model, property: string): Meaning {
    const ancestors = this.lineageOf(model)?.ancestors;
    const holders = [...(ancestors ?? []), model].map(({ schema }) => holderIn(schema) ?? {});
    const mapped = this.#mappedValues(holders, model, property);
    const names = mapped.length ? mapped : [impliedValue(model)];
    if (!ancestors) return { values: names, isShared: false };

    const shared = mapped.length ? [] : this.#valuesFromBranch(model, ancestors, property);
    const mappedAnywhere = this.#mappedValues(this.#mappers().get(model) ?? [], model, property);
    const wanted = [...new Set([...shared, ...names, ...mappedAnywhere])];
    const listed = this.#listedBy(model, property);
    const listedByParent = this.#listedBy(ancestors.at(-1)!, property);
    if (!listed) return { values: wanted, isShared: shared.length > 0 };
    // A model that narrows the property itself knows better than a name that was only implied.
    if (!listedByParent || listed.length < listedByParent.length) return { values: listed, isShared: false };
    const values = this.#among(listed, wanted);
    if (!values.length) return { values: listed, isShared: true };
    return { values, isShared: shared.length > 0 };
  }

  /** The values of `property` that some discriminators map to a model. */
  #mappedValues(holders: JsonObject[], model: Model, property: string): string[] {
    return holders.flatMap((holder) => {
      if (discriminatorProperty(holder) !== property) return [];
      return this.#mapping(holder).get(model) ?? [];
    });
  }

  /**
   * The models below an ancestor with a second discriminator share that ancestor's values, since the second tells them
   * apart.
   */
  #valuesFromBranch(model: Model, ancestors: Model[], property: string): Json[] {
    const branch = ancestors.find((ancestor) => (propertyIn(ancestor) ?? property) !== property);
    if (!branch) return [];
    const isCycle = this.lineageOf(branch)?.ancestors.includes(model);
    return isCycle ? [] : this.#meaning(branch, property).values;
  }

  #listedBy(model: Model, property: string): Json[] | undefined {
    return this.#declared(this.#reader.ofModel(model), property)?.listed;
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
    const mapped = isRoot ? Object.keys(mappingOf(holderIn(model.schema))) : [];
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
      if (!own) return [];
      const values = this.#among(own.listed, this.#among(declared.listed, mapped));
      return values.length ? { model, tag: tagOf(property, values, declared), isOnlyMapped: true } : [];
    });
  }

  #descendantsOf(model: Model, property: string): Model[] {
    const descendants = this.#descendants().get(model) ?? [];
    return descendants.filter((descendant) => this.lineageOf(descendant)?.property === property);
  }

  readonly #descendants = once(() => {
    const descendants = new Map<Model, Model[]>();
    for (const model of this.#models.all) {
      for (const ancestor of this.lineageOf(model)?.ancestors ?? []) append(descendants, ancestor, model);
    }
    return descendants;
  });

  // Thousands of children may share their parent's list, so none of them walks it.
  readonly #valuesOf = memoize(({ members }: EnumType) => members.map(({ value }) => value));

  readonly #positionsIn = memoize((listed: Json[]) => {
    const positions = new Map<Json, number>();
    // A mapping's keys are strings, even if the property is a number or a boolean.
    for (const [index, value] of listed.entries()) if (typeof value !== 'object') positions.set(String(value), index);
    for (const [index, value] of listed.entries()) positions.set(value, index);
    return positions;
  });

  /** The wanted values that an `enum` lists, in its order. Without a list, all of them. */
  #among(listed: Json[] | undefined, wanted: Json[]): Json[] {
    if (!listed) return wanted;
    const positions = new Set(wanted.flatMap((value) => this.#positionsIn(listed).get(value) ?? []));
    return [...positions].sort((a, b) => a - b).map((index) => listed[index]!);
  }

  /** For each model, the schemas whose mapping names it. */
  readonly #mappers = once(() => {
    const mappers = new Map<Model, JsonObject[]>();
    for (const holder of this.#holders()) {
      for (const model of this.#mapping(holder).keys()) append(mappers, model, holder);
    }
    return mappers;
  });

  /** A discriminator's mapping turned round: the values for each model. */
  readonly #mapping = memoize((holder: JsonObject) => {
    const mapping = new Map<Model, string[]>();
    for (const [value, target] of Object.entries(mappingOf(holder))) {
      const model = this.#models.named(asString(target) ?? '');
      if (model) append(mapping, model, value);
    }
    return mapping;
  });
}
