// `unevaluatedProperties` and `unevaluatedItems`, where the type of an object or a list does not say all that they do.
import { once } from '../json/lazy.js';
import { asArray, asObject, asStrings, type Json, type JsonObject } from '../json/value.js';
import type { Reader } from './reading.js';
import { dependenciesOf } from './rules.js';
import type { Evaluation, Rule } from './type.js';

type Keyword = 'unevaluatedProperties' | 'unevaluatedItems';

// Choices inside choices can double at every level.
const MOST_BRANCHES = 500;

/** Schemas that apply to a value if it fits all of the `tests`. */
interface Branch {
  tests: Json[];
  parts: JsonObject[];
}

/** The schemas in a part that apply only if a value fits a test. */
const conditionalIn = (part: JsonObject): [test: Json, schema: Json][] => {
  const dependent = dependenciesOf(part)
    .filter(([, needed]) => !Array.isArray(needed))
    .map(([name, schema]): [Json, Json] => [{ required: [name] }, schema]);
  if (part.if === undefined) return dependent;
  return [...dependent, [part.if, { allOf: [part.if, part.then ?? true] }], [{ not: part.if }, part.else ?? true]];
};

/** Absent if there are too many, or if one leads back to the holder, so that a test would never end. */
function branchesOf({ composer }: Reader, holder: JsonObject): Branch[] | undefined {
  const queue: [tests: Json[], schema: Json][] = [[[], holder]];
  const branches: Branch[] = [];
  for (const [tests, schema] of queue) {
    const { parts, choices } = composer.expand(composer.compose([schema]));
    if (queue.length > MOST_BRANCHES || (tests.length && parts.includes(holder))) return undefined;
    branches.push({ tests, parts });
    for (const member of choices.flatMap(({ members }) => members)) queue.push([[...tests, member], member]);
    for (const [test, inner] of parts.flatMap(conditionalIn)) queue.push([[...tests, test], inner]);
  }
  return branches;
}

const prefixLength = ({ prefixItems, items }: JsonObject): number =>
  asArray(Array.isArray(items) ? items : prefixItems).length;

/** The schema for the properties or items that a part does not list. */
function restOf(part: JsonObject, keyword: Keyword): Json | undefined {
  if (keyword === 'unevaluatedProperties') return part.additionalProperties;
  return Array.isArray(part.items) ? part.additionalItems : part.items;
}

function evaluationOf(reader: Reader, { tests, parts }: Branch, holder: JsonObject, keyword: Keyword): Evaluation {
  const isObject = keyword === 'unevaluatedProperties';
  const keysOf = (map: string): string[] =>
    isObject ? [...new Set(parts.flatMap((part) => Object.keys(asObject(part[map]))))] : [];
  const lists = isObject ? [] : parts;
  const evaluatesAll = (part: JsonObject): boolean => {
    const nested = part === holder ? undefined : part[keyword];
    return (restOf(part, keyword) ?? nested) !== undefined;
  };
  return {
    test: tests.length ? once(() => reader.of(...tests)) : undefined,
    isTotal: parts.some(evaluatesAll),
    names: keysOf('properties'),
    patterns: keysOf('patternProperties'),
    count: Math.max(0, ...lists.map(prefixLength)),
    contains: lists.flatMap(({ contains }) => (contains === undefined ? [] : () => reader.of(contains))),
  };
}

const evaluatesSome = ({ isTotal, names, patterns, count, contains }: Evaluation): boolean =>
  isTotal || names.length + patterns.length + count + contains.length > 0;

/** Whether the evaluated keys or items are always just those that `parts` declare, so that their type needs no rule. */
function isAsDeclared(parts: JsonObject[], keyword: Keyword, [first, ...more]: Evaluation[]): boolean {
  const { names = [], count = 0, patterns = [], contains = [], test } = first ?? {};
  if (test || more.length || patterns.length || contains.length) return false;
  return parts.every((part) => {
    if (restOf(part, keyword) !== undefined) return false;
    if (keyword === 'unevaluatedItems') return prefixLength(part) <= count;
    if (part.patternProperties || conditionalIn(part).length) return false;
    const declared = [...Object.keys(asObject(part.properties)), ...asStrings(part.required)];
    return declared.every((name) => names.includes(name));
  });
}

/**
 * `types` are the JSON types that the value may have. With `hasOwnShape`, the type itself can say what undeclared keys
 * and items are.
 */
export function unevaluatedRules(
  reader: Reader,
  parts: JsonObject[],
  types: string[] | undefined,
  { hasOwnShape }: { hasOwnShape: boolean },
): Rule[] {
  if (!parts.some((part) => (part.unevaluatedProperties ?? part.unevaluatedItems) !== undefined)) return [];
  const rulesFor = (keyword: Keyword, type: string): Rule[] => {
    if (types && !types.includes(type)) return [];
    const holders = parts.filter((part) => part[keyword] !== undefined);
    const overridesType = parts.every((part) => restOf(part, keyword) === undefined);
    const found = holders.flatMap((holder) => {
      const evaluations = branchesOf(reader, holder)?.map((branch) => evaluationOf(reader, branch, holder, keyword));
      if (!evaluations || (evaluations[0]!.isTotal && holders.length === 1)) return [];
      return {
        kind: keyword,
        type: () => reader.of(holder[keyword]!),
        evaluations: evaluations.filter(evaluatesSome),
        overridesType,
      };
    });
    if (!hasOwnShape || !types) return found;
    const isRedundant = found.every(({ evaluations }) => isAsDeclared(parts, keyword, evaluations));
    return isRedundant ? [] : found;
  };
  return [...rulesFor('unevaluatedProperties', 'object'), ...rulesFor('unevaluatedItems', 'array')];
}
