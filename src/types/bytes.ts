// A schema only says that a string may hold bytes. Whether it does depends on where it travels.
import { memoize, once } from '../json/lazy.js';
import type { Model } from '../model/api.js';
import type { ArrayType, Lazy, ObjectType, Property, ResolvedType, TupleType, Type, UnionType } from './type.js';

/** `bytes` for a string that is never anything else, and `either` for one that a file or a text can give. */
export function bytesIn({ kind, format, annotations }: ResolvedType): 'bytes' | 'either' | undefined {
  if (kind === 'binary') return 'bytes';
  if (kind !== 'string') return undefined;
  const mediaType = annotations.text('contentMediaType');
  const encoding = annotations.text('contentEncoding');
  if (format === 'binary' || encoding === 'binary') return 'bytes';
  if (mediaType === undefined || encoding !== undefined) return undefined;
  return /^text\/|json|xml|jwt/i.test(mediaType) ? 'either' : 'bytes';
}

const MOST_OPEN = 100;

type Conversion = (type: Type) => Type;

/** Gives the types of multipart bodies and of their parts. A type without bytes is returned as it is. */
export class Bytes {
  readonly #resolve: (type: Type) => ResolvedType;
  /** The types that are being converted, since a list or a union may contain itself. */
  readonly #open = new Set<Type>();
  readonly #openLists: ArrayType[] = [];

  constructor(resolve: (type: Type) => ResolvedType) {
    this.#resolve = resolve;
  }

  /** One field of a multipart body. Each item of a list is a part of its own. */
  asPart: Conversion = memoize((type: Type) =>
    this.#convert(type, this.asPart, (resolved) => {
      const bytes = resolved.kind === 'string' && bytesIn(resolved);
      if (bytes) return { ...resolved, kind: 'binary', acceptsText: bytes === 'either' };
      return resolved.kind === 'array' ? this.#inList(resolved) : resolved;
    }),
  );

  /** A whole multipart body, whose properties or items are its parts. */
  asMultipart: Conversion = memoize((type: Type) =>
    this.#convert(type, this.asMultipart, (resolved) => {
      if (resolved.kind === 'array') return this.asPart(resolved) as ResolvedType;
      if (resolved.kind === 'tuple') return this.#inTuple(resolved);
      if (resolved.kind !== 'object' && resolved.kind !== 'map') return resolved;
      const written = resolved.values?.();
      const values = written && this.asPart(written);
      const object = values && values !== written ? { ...resolved, values: () => values } : resolved;
      if (object.kind === 'map') return object;
      const isModel = type.kind === 'reference' && object === resolved;
      return this.#withParts(object, isModel ? type.model : undefined);
    }),
  );

  /** Applies `change` to the resolved type, or `recurse` to each member of a union. */
  #convert(type: Type, recurse: Conversion, change: (resolved: ResolvedType) => ResolvedType): Type {
    const resolved = this.#resolve(type);
    const isInside = this.#open.has(resolved) && resolved !== type;
    if (isInside || this.#open.size > MOST_OPEN) return type;
    this.#open.add(resolved);
    const changed = resolved.kind === 'union' ? this.#inUnion(resolved, recurse) : change(resolved);
    this.#open.delete(resolved);
    if (changed === resolved) return type;
    const { nullable, annotations, schema, bases } = type;
    return { ...changed, nullable, annotations, schema, bases, tag: type.tag };
  }

  #inList(list: ArrayType): ArrayType {
    // A reference on the way back to the list ends the second round. Without one, the rounds would never end.
    const rounds = this.#openLists.filter((open) => open === list).length;
    if (!list.items || rounds === 2) return list;
    this.#openLists.push(list);
    const items = this.asPart(list.items());
    this.#openLists.pop();
    return items === list.items() ? list : { ...list, items: () => items };
  }

  #inTuple(tuple: TupleType): TupleType {
    const { prefixItems, items } = tuple;
    const all = items ? [...prefixItems, items] : prefixItems;
    if (all.every((item) => this.asPart(item()) === item())) return tuple;
    const asPart =
      (item: Lazy<Type>): Lazy<Type> =>
      () =>
        this.asPart(item());
    return { ...tuple, prefixItems: prefixItems.map(asPart), items: items && asPart(items) };
  }

  #inUnion(union: UnionType, convert: Conversion): UnionType {
    const isSame = (type: Type): boolean => convert(type) === type;
    if (isSame(union.common()) && union.members().every(({ type }) => isSame(type))) return union;
    const members = union
      .members()
      .map((member) => ({ ...member, type: convert(member.type), merged: () => convert(member.merged()) }));
    return { ...union, members: () => members, common: () => convert(union.common()), extension: undefined };
  }

  /** With `model`, the result extends that model and changes only its files. */
  #withParts(object: ObjectType, model: Model | undefined): ObjectType {
    const changed = new Map<string, Property>();
    for (const property of object.properties()) {
      const type = this.asPart(property.type());
      const { name, required, readOnly, writeOnly, isConditional } = property;
      if (type !== property.type())
        changed.set(name, { name, required, readOnly, writeOnly, isConditional, type: () => type });
    }
    if (!changed.size) return object;
    const replaced = (properties: Lazy<Property[]>): Property[] =>
      properties().map((one) => changed.get(one.name) ?? one);
    return {
      ...object,
      properties: once(() => replaced(object.properties)),
      property: (name) => changed.get(name) ?? object.property(name),
      parents: model ? () => [model] : object.parents,
      ownProperties: once(() => {
        const own = model ? [] : replaced(object.ownProperties);
        return [...new Set([...own, ...changed.values()])];
      }),
    };
  }
}
