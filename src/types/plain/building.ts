import { asString, type Json, type JsonObject } from '../../json/value.js';
import type { Model, Models } from '../../model/api.js';
import type { Annotations } from '../annotations.js';
import { NO_CONSTRAINTS } from '../constraints.js';
import type { Reader } from '../reading.js';
import type { Lazy, Type, TypeBase, UnionType } from '../type.js';
import type { Twins } from './twins.js';

export interface PlainContext {
  reader: Reader;
  models: Models;
  twins?: Twins;
  /** Reads what a type contains. */
  read: (schema: Json) => Type;
  /**
   * The parts that a model's annotations come from. Absent if the model admits null, which needs the general reading.
   */
  partsOfModel(model: Model): Lazy<JsonObject[]> | undefined;
  /** A union as the general reading gives it, which alone can merge a member with what stands beside it. */
  generalUnion: (schema: JsonObject) => UnionType;
}

/** Never added to, so all types can share it. */
export const NONE = Object.freeze([]) as never[];

/** A type that does not have the fields of its kind yet. */
export type Building = TypeBase & Record<string, unknown>;

/** Every type starts with the same fields in the same order, which keeps the code that reads them fast. */
export function start(kind: string, schema: JsonObject, nullable: boolean, annotations: Annotations): Building {
  const format = kind === 'reference' ? undefined : asString(schema.format) || undefined;
  return {
    kind,
    nullable,
    format,
    constraints: NO_CONSTRAINTS,
    rules: NONE,
    annotations,
    schema,
    bases: NONE,
    isMerged: false,
  };
}
