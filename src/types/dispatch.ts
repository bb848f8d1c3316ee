// To JSON Schema a discriminator means nothing. A client's types follow it, and so must its validation.
import { asArray, filterKeys, type Json, type JsonObject } from '../json/value.js';
import type { Models } from '../model/api.js';
import { liftNullMarks } from '../schemas/keywords.js';
import { partsOf } from '../schemas/parts.js';
import type { ApiTypes } from './api-types.js';
import type { Tag } from './type.js';

const COMPOSING = ['$ref', 'allOf', 'oneOf', 'anyOf', 'discriminator'];

const hasTag = (property: string, values: Json[]): JsonObject => ({
  type: 'object',
  required: [property],
  properties: { [property]: { enum: values } },
});

/** The members that each value selects. Values that select the same ones are one case. */
function casesOf(tagged: [Json, Tag][]): { values: Json[]; members: Json[] }[] {
  const selected = new Map<Json, number[]>();
  for (const [index, [, { values }]] of tagged.entries())
    for (const value of values) if (!selected.get(value)?.push(index)) selected.set(value, [index]);
  const cases = new Map<string, { values: Json[]; members: Json[] }>();
  for (const [value, indexes] of selected) {
    if (!cases.get(indexes.join())?.values.push(value))
      cases.set(indexes.join(), { values: [value], members: indexes.map((index) => tagged[index]![0]) });
  }
  return [...cases.values()];
}

/** Returns a function that rewrites a union, so that its discriminator chooses the one schema to check. */
export function dispatcher(types: ApiTypes, models: Models): (schema: JsonObject) => JsonObject {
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
    const tags = new Map(
      type?.kind === 'union' ? type.members().map((member) => [member.type.schema, member.tag]) : [],
    );
    const lifted = liftNullMarks(union);
    const members = asArray(lifted[keyword]).map((member) => [withoutUnion(member, union), tags.get(member)] as const);
    const tagged = members.filter((entry): entry is [Json, Tag] => entry[1] !== undefined);
    if (!tagged.length) return { ...lifted, [keyword]: members.map(([member]) => member) };

    const { property } = tagged[0]![1];
    const cases = casesOf(tagged);
    const known = hasTag(
      property,
      cases.flatMap(({ values }) => values),
    );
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
