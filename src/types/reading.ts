// What the functions that read one kind of type are given.
import type { Json, JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Composer, Composition } from './composition.js';
import type { Tags } from './tags.js';
import type { ResolvedType, Type } from './type.js';

/** What is known about a value from around a schema, which is a member of a choice or stands under `not` or `if`. */
export interface Surroundings {
  types: string[] | undefined;
  /** Whether null is among the values, so that a schema which does not mention null admits it. */
  nullable: boolean;
  parts: JsonObject[];
}

export interface Reading {
  composition: Composition;
  /** The parts of the composition and of all its ancestors. */
  parts: JsonObject[];
  around: Surroundings | undefined;
}

/** Where a type comes from. */
export interface Provenance {
  schema: Json;
  nullable: boolean;
  isMerged: boolean;
  around?: Surroundings | undefined;
  model?: Model | undefined;
}

export interface Reader {
  readonly composer: Composer;
  readonly tags: Tags;
  /** The type of the values that fit all of the schemas. */
  of(...schemas: Json[]): Type;
  /** Like `of` for one schema, but a plain schema's type is not kept. A large spec has tens of thousands. */
  uncachedOf(schema: Json): Type;
  uncachedOfAll(schemas: Json[]): Type;
  /** The type of a schema that describes the same value as those around it. `owner` is the model that it is a member of. */
  inPlace(schema: Json, around: Surroundings, owner?: Model): Type;
  build(composition: Composition, provenance: Provenance): Type;
  ofModel(model: Model): Type;
  isFlagged(schema: Json, flag: string): boolean;
  resolve(type: Type): ResolvedType;
}
