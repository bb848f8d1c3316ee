import { once } from '../json/lazy.js';
import { asObject, asStrings, isNumeric, type Json, type JsonObject } from '../json/value.js';
import type { Reader, Surroundings } from './reading.js';
import type { Lazy, Rule, Type } from './type.js';

const hasRules = (part: JsonObject): boolean =>
  (part.not ??
    part.if ??
    part.contains ??
    part.propertyNames ??
    part.dependentRequired ??
    part.dependentSchemas ??
    part.dependencies) !== undefined;

/** What each property brings with it: a list of other properties, or a schema. */
export function dependenciesOf({ dependencies, dependentRequired, dependentSchemas }: JsonObject): [string, Json][] {
  return [dependencies, dependentRequired, dependentSchemas].flatMap((map) => Object.entries(asObject(map)));
}

/** The keywords that a validator checks but no type can express, such as `not` and `dependencies`. */
export function readRules(reader: Reader, around: Surroundings): Rule[] {
  const inPlace = (schema: Json = true): Lazy<Type> => once(() => reader.inPlace(schema, around));
  return around.parts.filter(hasRules).flatMap((part) => {
    const { not, contains, minContains, maxContains, propertyNames } = part;
    const rules: Rule[] = dependenciesOf(part).map(([property, needed]) => ({
      kind: 'dependency',
      property,
      required: asStrings(needed),
      type: inPlace(Array.isArray(needed) ? true : needed),
    }));
    if (not !== undefined) rules.push({ kind: 'not', type: inPlace(not) });
    if (part.if !== undefined && (part.then ?? part.else) !== undefined)
      rules.push({
        kind: 'condition',
        test: inPlace(part.if),
        then: inPlace(part.then),
        otherwise: inPlace(part.else),
      });
    if (propertyNames !== undefined) rules.push({ kind: 'propertyNames', type: () => reader.of(propertyNames) });
    if (contains !== undefined) {
      const least = isNumeric(minContains) ? Number(minContains) : 1;
      const most = isNumeric(maxContains) ? Number(maxContains) : undefined;
      rules.push({ kind: 'contains', type: () => reader.of(contains), least, most });
    }
    return rules;
  });
}
