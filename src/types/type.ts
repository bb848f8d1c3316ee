// What a schema means, in a form that knows no target language. Inner types are functions, so that nothing is worked
// out before it is asked for, and a type can contain itself.
import type { Json } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Annotations } from './annotations.js';

export type Lazy<T> = () => T;

/** By their keywords in JSON Schema 2020-12. Of several, the tightest counts. */
export interface Constraints {
  minimum?: number | bigint;
  exclusiveMinimum?: number | bigint;
  maximum?: number | bigint;
  exclusiveMaximum?: number | bigint;
  multipleOf?: number | bigint;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  minProperties?: number;
  maxProperties?: number;
}

export interface PatternProperty {
  pattern: string;
  type: Lazy<Type>;
}

/** The keys or items that some schemas evaluate. */
export interface Evaluation {
  /** What a value must fit for those schemas to count. */
  test: Lazy<Type> | undefined;
  /** Whether the schemas evaluate every key or item, as `additionalProperties` does. */
  isTotal: boolean;
  names: string[];
  patterns: string[];
  /** How many of the first items. */
  count: number;
  /** The items that fit one of these. */
  contains: Lazy<Type>[];
}

/**
 * What a value must also satisfy, although no type system says it. A type with its rules gives the verdict of JSON
 * Schema. A rule about objects or arrays says nothing about any other value.
 */
export type Rule =
  /** The schema contradicts itself, and the type is what its author most likely meant. */
  | { kind: 'impossible' }
  /** Null is valid, whatever the rules before this one say. */
  | { kind: 'orNull' }
  | { kind: 'also' | 'not' | 'propertyNames'; type: Lazy<Type> }
  | { kind: 'condition'; test: Lazy<Type>; then: Lazy<Type>; otherwise: Lazy<Type> }
  /** If an object has the property, it also has those that are `required`, and fits the type. */
  | { kind: 'dependency'; property: string; required: string[]; type: Lazy<Type> }
  | { kind: 'contains'; type: Lazy<Type>; least: number; most: number | undefined }
  /** What is not evaluated has the type. With `overridesType`, that is more exact than `isClosed`, `values` and `items`. */
  | {
      kind: 'unevaluatedProperties' | 'unevaluatedItems';
      type: Lazy<Type>;
      evaluations: Evaluation[];
      overridesType: boolean;
    }
  /** A key has the type of each pattern that it matches. If it matches none and is not `declared`, it has `others`. */
  | { kind: 'keys'; declared: string[]; patterns: PatternProperty[]; others: Lazy<Type> };

/** The values of a discriminator that mean one type. */
export interface Tag extends Pick<Property, 'readOnly' | 'writeOnly'> {
  property: string;
  values: Json[];
  /** Whether the type's own property admits other values too, so that only the discriminator rules them out. */
  narrows: boolean;
  /** Whether a value may have null there. */
  nullable: boolean;
  /** Whether a value must have the property. */
  required: boolean;
}

export interface TypeBase {
  nullable: boolean;
  format: string | undefined;
  /** Those that apply to the kind. */
  constraints: Constraints;
  rules: Rule[];
  annotations: Annotations;
  /** The schema that it was read from. */
  schema: Json;
  /** The models that it narrows, through `$ref` or `allOf`. */
  bases: Model[];
  /** Whether it joins several schemas that nobody wrote together, such as two declarations of one property. */
  isMerged: boolean;
  /** Whether only keywords such as `properties` suggest its kind, so that JSON Schema admits any other value too. */
  isImplied?: boolean;
  /** For a model that extends one with a discriminator: the values that mean it or one of its descendants. */
  tag?: Lazy<Tag | undefined>;
}

export interface SimpleType extends TypeBase {
  kind: 'any' | 'never' | 'null' | 'boolean' | 'integer' | 'number' | 'string';
}

/** Only where bytes can really travel: as a whole body, or as a part of a multipart one. */
export interface BinaryType extends TypeBase {
  kind: 'binary';
  /** Whether its media type is one that can be given as text too. */
  acceptsText: boolean;
}

export interface EnumMember {
  value: Json;
  /** The name that the spec gives it, if any. */
  name: string | undefined;
  description: string | undefined;
}

export interface EnumType extends TypeBase {
  kind: 'enum';
  /** Without null, which `nullable` stands for. */
  members: EnumMember[];
  /** The JSON type of all its values, if they have one. */
  valueType: string | undefined;
}

export interface ArrayType extends TypeBase {
  kind: 'array';
  /** Absent if the spec says nothing about them. */
  items: Lazy<Type> | undefined;
}

export interface TupleType extends TypeBase {
  kind: 'tuple';
  prefixItems: Lazy<Type>[];
  /** How many of those a value has at least. Authors of a tuple mean all of it, unless `minItems` says otherwise. */
  required: number;
  /** The items after those. Absent if the spec says nothing about them. */
  items: Lazy<Type> | undefined;
  isClosed: boolean;
}

/** What an object admits under keys that it does not declare. */
export interface OtherKeys {
  /** From `propertyNames`. */
  keys: Lazy<Type> | undefined;
  patterns: PatternProperty[];
  /** Under a key that matches no pattern. Absent if the spec says nothing, or forbids such keys. */
  values: Lazy<Type> | undefined;
  isClosed: boolean;
}

export interface MapType extends TypeBase, OtherKeys {
  kind: 'map';
}

export interface Property {
  name: string;
  type: Lazy<Type>;
  /** An equal type that is not kept, for a caller that looks once and compares nothing by identity. */
  uncachedType?: Lazy<Type> | undefined;
  required: boolean;
  readOnly: boolean;
  writeOnly: boolean;
  /**
   * Whether only `if`, `then`, `else` or `dependentSchemas` name the property, so that `type` holds only under their
   * condition.
   */
  isConditional: boolean;
}

export interface ObjectType extends TypeBase, OtherKeys {
  kind: 'object';
  /** All of them, the inherited ones first. */
  properties: Lazy<Property[]>;
  property(name: string): Property | undefined;
  /** Those of its bases that are objects or maps. */
  parents: Lazy<Model[]>;
  /** The properties that it adds to its parents or changes, and those that several of them declare. */
  ownProperties: Lazy<Property[]>;
  /** Set only on a type from `uncachedOf`. Types with the same twin have the same properties and admit the same others. */
  twin?: object | undefined;
}

export interface UnionMember {
  /** As it is written. */
  type: Type;
  /** Together with what all members have in common. */
  merged: Lazy<Type>;
  tag: Tag | undefined;
}

export interface UnionType extends TypeBase {
  kind: 'union';
  members: Lazy<UnionMember[]>;
  /** Whether a value fits exactly one member. */
  isExclusive: boolean;
  /** The property that tells the members apart. */
  discriminator: string | undefined;
  /** What every value must fit besides a member. It may be another union, so that unions are never multiplied out. */
  common: Lazy<Type>;
  /** Set if some of the type's bases are unions: those bases, and what the type adds to them. */
  extension: { unions: Model[]; added: Lazy<Type> } | undefined;
}

/** A model, with nothing added but annotations or null. */
export interface ReferenceType extends TypeBase {
  kind: 'reference';
  model: Model;
}

export type Type =
  SimpleType | BinaryType | EnumType | ArrayType | TupleType | MapType | ObjectType | UnionType | ReferenceType;

/** Any type but a reference. */
export type ResolvedType = Exclude<Type, ReferenceType>;
