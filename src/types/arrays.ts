import { asArray, type Json, type JsonObject } from '../json/value.js';
import type { Reader } from './reading.js';
import type { ArrayType, Lazy, TupleType, Type, TypeBase } from './type.js';

/** A part's tuple and the schema of the items after it, in either spelling. */
function itemsIn({ prefixItems, items, additionalItems }: JsonObject): { prefix: Json[]; rest: Json | undefined } {
  return Array.isArray(items)
    ? { prefix: items, rest: additionalItems }
    : { prefix: asArray(prefixItems), rest: items };
}

export function readArray(reader: Reader, parts: JsonObject[], base: TypeBase): ArrayType | TupleType {
  const all = parts.map(itemsIn);
  const length = Math.max(0, ...all.map(({ prefix }) => prefix.length));
  const schemasAt = (index: number): Json[] => {
    const schemas = all.map(({ prefix, rest }) => prefix[index] ?? rest).filter((schema) => schema !== undefined);
    if (schemas.length) return schemas;
    return parts.map((part) => part.unevaluatedItems).filter((schema) => schema !== undefined);
  };
  const typeAt =
    (index: number): Lazy<Type> =>
    () =>
      reader.of(...schemasAt(index));
  const rest = schemasAt(length);
  if (!length) return { ...base, kind: 'array', items: rest.length ? typeAt(0) : undefined };

  const { minItems = length, maxItems = Infinity } = base.constraints;
  const isClosed = rest.includes(false) || maxItems <= length;
  return {
    ...base,
    kind: 'tuple',
    prefixItems: Array.from({ length: Math.min(length, maxItems) }, (_, index) => typeAt(index)),
    required: Math.min(minItems, length, maxItems),
    items: rest.length && !isClosed ? typeAt(length) : undefined,
    isClosed,
  };
}
