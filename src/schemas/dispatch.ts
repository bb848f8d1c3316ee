// To JSON Schema a discriminator means nothing. A client's types follow it, and so must its validation.
import { asArray, filterKeys, type Json, type JsonObject } from '../json/value.js';
import type { Models } from '../model/api.js';
import { partsOf } from './compose.js';
import { Discriminators, type Marking } from './discriminators.js';

const COMPOSING = ['$ref', 'allOf', 'oneOf', 'anyOf', 'discriminator'];

const isMarked = ({ property, values }: Marking): JsonObject => ({
  type: 'object',
  required: [property],
  properties: { [property]: { enum: values } },
});

/** Returns a function that rewrites a union, so that its discriminator chooses the one schema to check. */
export function dispatcher(models: Models): (schema: JsonObject) => JsonObject {
  const discriminators = new Discriminators(models);

  /** A choice that extends its own union would send a validator round in circles. Its other parts will do. */
  function withoutUnion(choice: Json, union: JsonObject): Json {
    const parts = partsOf(choice, models);
    if (!parts.includes(union)) return choice;
    const inherited = partsOf(union, models);
    const own = parts.filter((part) => !inherited.includes(part));
    return { allOf: own.map((part) => filterKeys(part, (key) => !COMPOSING.includes(key))) };
  }

  return (union) => {
    const keyword = union.oneOf ? 'oneOf' : 'anyOf';
    if (union.$ref !== undefined || !asArray(union[keyword]).length) return union;
    const cases: [Marking, Json][] = [];
    const others: Json[] = [];
    for (const choice of asArray(union[keyword])) {
      const marking = discriminators.ofChoice(union, choice);
      if (marking) cases.push([marking, withoutUnion(choice, union)]);
      else others.push(withoutUnion(choice, union));
    }
    if (!cases.length) return { ...union, [keyword]: others };

    const known = isMarked({ property: cases[0]![0].property, values: cases.flatMap(([{ values }]) => values) });
    const allOf: Json[] = [
      ...asArray(union.allOf),
      ...cases.map(([marking, choice]) => ({ if: isMarked(marking), then: choice })),
      others.length ? { if: known, else: { [keyword]: others } } : known,
    ];
    return { ...filterKeys(union, (key) => key !== keyword), allOf };
  };
}
