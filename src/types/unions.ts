import { once } from '../json/lazy.js';
import { asObject, type Json, type JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Choice, Composition } from './composition.js';
import { NO_CONSTRAINTS } from './constraints.js';
import type { Reader, Reading, Surroundings } from './reading.js';
import { discriminatorProperty } from './tags.js';
import type { Lazy, Rule, Tag, Type, TypeBase, UnionMember, UnionType } from './type.js';

/** A value of one of several JSON types. */
export function unionOfTypes(reader: Reader, members: Type[], base: TypeBase): UnionType {
  const all = members.map((type) => ({ type, merged: () => type, tag: undefined }));
  return {
    ...base,
    constraints: NO_CONSTRAINTS,
    kind: 'union',
    members: () => all,
    isExclusive: false,
    discriminator: undefined,
    common: () => reader.of(),
    extension: undefined,
  };
}

const restrictsMembers = ({ kind }: Rule): boolean => kind !== 'unevaluatedProperties';

const onlyBase = ({ bases }: Type): Model | undefined => (bases.length === 1 ? bases[0] : undefined);

/**
 * A member that is a union without a discriminator takes that of the outer union, which is in `holder`. It must list
 * only models, and either be written in place or have them all in the outer mapping.
 */
function underDiscriminator(reader: Reader, member: Type, holder: JsonObject, read: (schema: Json) => Type): Type {
  const inner = reader.resolve(member);
  if (inner.kind !== 'union' || inner.discriminator !== undefined) return member;
  const common = inner.common();
  if (common.kind !== 'any' && common.kind !== 'map') return member;
  if (common.rules.some(restrictsMembers)) return member;
  const types = inner.members().map(({ type }) => type);
  const isKnown = (type: Type): boolean =>
    type.kind === 'reference' && (inner === member || reader.tags.isMapped(holder, type.model));
  if (!types.every(isKnown)) return member;
  const tagged = read({ oneOf: types.map(({ schema }) => schema), discriminator: holder.discriminator! });
  if (tagged.kind !== 'union') return member;
  const { nullable, annotations, schema, bases } = member;
  return {
    ...inner,
    members: tagged.members,
    discriminator: tagged.discriminator,
    nullable,
    annotations,
    schema,
    bases,
    extension: undefined,
  };
}

/** The members of a choice with their tags. `holder` is the schema with the discriminator, if there is one. */
function readUnionMembers(
  reader: Reader,
  choice: Choice,
  holder: JsonObject | undefined,
  surroundings: Surroundings,
  common: Lazy<Type>,
): { schema: Json; type: Type; tag: Tag | undefined }[] {
  const isSelfReference = (schema: Json): boolean =>
    choice.model !== undefined &&
    reader.composer.namedAtTop(schema).at(-1) === choice.model &&
    Object.keys(asObject(schema)).join() === '$ref';
  // A model that lists itself says nothing by that, unless a discriminator gives it a value of its own.
  const hasOwnValue = holder !== undefined && choice.members.some(isSelfReference) && common().kind === 'object';
  const schemas = choice.members.filter((schema) => hasOwnValue || !isSelfReference(schema));
  const read = (schema: Json): Type => reader.inPlace(schema, surroundings, choice.model);
  const written = schemas.map((schema) => (isSelfReference(schema) ? { ...reader.of(), schema } : read(schema)));

  let types = written;
  let tags: (Tag | undefined)[] = [];
  if (holder) {
    const modelOf = (member: Type): Model | undefined =>
      isSelfReference(member.schema) ? choice.model : onlyBase(member);
    tags = reader.tags.ofMembers(holder, written, common, modelOf);
    types = written.map((type, index) => (tags[index] ? type : underDiscriminator(reader, type, holder, read)));
    const hasChanged = types.some((type, index) => type !== written[index]);
    if (hasChanged) tags = reader.tags.ofMembers(holder, types, common, modelOf);
  }
  return types.map((type, index) => ({ schema: schemas[index]!, type, tag: tags[index] }));
}

/** The most specific of the open choices gives the members, and all else is what they have in common. */
export function readUnion(
  reader: Reader,
  { composition, parts, around }: Reading,
  choices: Choice[],
  types: string[] | undefined,
  base: TypeBase,
): UnionType {
  const { composer } = reader;
  const choice = choices.at(-1)!;
  const rest: Composition = { ...composition, settled: new Set([...(composition.settled ?? []), choice]) };
  const inside = { types: types ?? around?.types, nullable: false, parts: [...(around?.parts ?? []), ...parts] };
  const provenance = { schema: base.schema, nullable: false, isMerged: base.isMerged, around };
  // The discriminator may also stand beside the `allOf` that has the choice.
  const candidates = choices.length === 1 ? [choice.holder, asObject(base.schema)] : [choice.holder];
  const holder = candidates.find((part) => part.discriminator);

  const merged = (schema: Json, type: Type): Type => {
    const own = composer.compose([schema], choice.model, { isMember: true });
    const both: Composition = {
      parts: [...rest.parts, ...own.parts],
      bases: [...new Set([...rest.bases, ...own.bases])],
      choices: [...rest.choices, ...own.choices],
      settled: rest.settled,
    };
    return reader.build(both, {
      schema: { allOf: [base.schema, schema] },
      nullable: base.nullable && type.nullable,
      isMerged: true,
      around,
    });
  };
  const common = once(() => reader.build(rest, provenance));
  const members = once((): UnionMember[] => {
    const all = readUnionMembers(reader, choice, holder, inside, common);
    return all.map(({ schema, type, tag }) => ({ type, merged: once(() => merged(schema, type)), tag }));
  });

  const unions = composition.bases.filter(
    (model) => composer.expand({ parts: [], bases: [model], choices: [], settled: composition.settled }).choices.length,
  );
  const added = once(() => {
    const bases = composition.bases.filter((model) => !unions.includes(model));
    return reader.build({ ...composition, bases }, { ...provenance, around: inside });
  });
  return {
    ...base,
    kind: 'union',
    members,
    isExclusive: choice.isExclusive,
    discriminator: holder && discriminatorProperty(holder),
    common,
    extension: unions.length && !composition.settled ? { unions, added } : undefined,
  };
}
