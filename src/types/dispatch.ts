// To JSON Schema a discriminator means nothing. A client's types follow it, and so must its validation.
import { asArray, filterKeys, type Json, type JsonObject } from '../json/value.js';
import type { Models } from '../model/api.js';
import { liftNullMarks } from '../schemas/keywords.js';
import { partsOf } from '../schemas/parts.js';
import type { ApiTypes } from './api-types.js';
import { append } from '../json/maps.js';
import type { Tag } from './type.js';

const COMPOSING = ['$ref', 'allOf', 'oneOf', 'anyOf', 'discriminator'];

const hasTag = (property: string, values: Json[]): JsonObject => ({
  type: 'object',
  required: [property],
  properties: { [property]: { enum: values } },
});

/** The members of a union that some values of its discriminator select. */
interface Case {
  values: Json[];
  members: Json[];
}

/** Values that select the same members are one case. */
function casesOf(tagged: [member: Json, tag: Tag][]): Case[] {
  const indexesByValue = new Map<Json, number[]>();
  for (const [index, [, tag]] of tagged.entries()) {
    for (const value of tag.values) append(indexesByValue, value, index);
  }
  const cases = new Map<string, Case>();
  for (const [value, indexes] of indexesByValue) {
    const key = indexes.join();
    const known = cases.get(key);
    if (known) known.values.push(value);
    else cases.set(key, { values: [value], members: indexes.map((index) => tagged[index]![0]) });
  }
  return [...cases.values()];
}

/** Returns a function that rewrites a union, so that its discriminator chooses the one schema to check. */
export function discriminatorRewriter(types: ApiTypes, models: Models): (schema: JsonObject) => JsonObject {
  /** A member that extends its own union would send a validator round in circles. Its other parts will do. */
  function withoutUnion(member: Json, union: JsonObject): Json {
    const parts = partsOf(member, models);
    if (!parts.includes(union)) return member;
    const inherited = partsOf(union, models);
    const own = parts.filter((part) => !inherited.includes(part));
    return { allOf: own.map((part) => filterKeys(part, (key) => !COMPOSING.includes(key))) };
  }

  return (union) => {
    const keyword = union.oneOf ? 'oneOf' : 'anyOf';
    if (union.$ref !== undefined || !asArray(union[keyword]).length) return union;
    const type = union.discriminator ? types.of(union) : undefined;
    const typed = type?.kind === 'union' ? type.members() : [];
    const tags = new Map(typed.map((member) => [member.type.schema, member.tag]));
    const lifted = liftNullMarks(union);
    const members = asArray(lifted[keyword]).map((member) => [withoutUnion(member, union), tags.get(member)] as const);
    const tagged = members.filter((entry): entry is [Json, Tag] => entry[1] !== undefined);
    if (!tagged.length) return { ...lifted, [keyword]: members.map(([member]) => member) };

    const { property } = tagged[0]![1];
    const cases = casesOf(tagged);
    const knownValues = cases.flatMap(({ values }) => values);
    const known = hasTag(property, knownValues);
    const untagged = members.filter(([, tag]) => !tag?.required || tag.nullable).map(([member]) => member);
    const allOf: Json[] = [
      ...asArray(union.allOf),
      ...cases.map(({ values, members: chosen }) => ({
        if: hasTag(property, values),
        then: chosen.length > 1 ? { anyOf: chosen } : chosen[0]!,
      })),
      // `known` cannot pass under `else`. It is there so that a wrong tag is reported as one.
      untagged.length ? { if: known, else: { anyOf: [known, { [keyword]: untagged }] } } : known,
    ];
    return { ...filterKeys(lifted, (key) => key !== keyword), allOf };
  };
}
