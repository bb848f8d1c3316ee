import { memoize, once } from '../json/lazy.js';
import { asArray, asObject, asStrings, childOf, hasKeys, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import { mayBeFlagged } from '../schemas/parts.js';
import type { Reader, Reading } from './reading.js';
import { dependenciesOf } from './rules.js';
import type { MapType, ObjectType, OtherKeys, PatternProperty, Property, Rule, Type, TypeBase } from './type.js';

const declaredIn = ({ properties }: JsonObject): string[] => Object.keys(asObject(properties));

function declarationsOf(name: string, parts: JsonObject[]): Json[] {
  const declarations: Json[] = [];
  for (const { properties } of parts) {
    const declaration = childOf(properties, name);
    if (declaration !== undefined) declarations.push(declaration);
  }
  return declarations;
}

function valuesOf(parts: JsonObject[], keyword: string): Json[] {
  return parts.filter((part) => part[keyword] !== undefined).map((part) => part[keyword]!);
}

/** The parts that hold only under some condition. */
function conditionalParts(reader: Reader, parts: JsonObject[]): JsonObject[] {
  const found = new Set<JsonObject>();
  const branchesOf = (part: JsonObject): Json[] => [
    ...(part.if === undefined ? [] : [part.then ?? true, part.else ?? true]),
    ...((part.dependentSchemas ?? part.dependencies) ? dependenciesOf(part).map(([, needed]) => needed) : []),
  ];
  const queue = parts.flatMap(branchesOf);
  for (const branch of queue) {
    for (const part of reader.composer.expand(reader.composer.compose([branch])).parts) {
      if (parts.includes(part) || found.has(part)) continue;
      found.add(part);
      queue.push(...branchesOf(part), ...asArray(part.oneOf), ...asArray(part.anyOf));
    }
  }
  return [...found];
}

/** The properties that a condition tests or requires, which nothing may declare. */
function mentionedNames(parts: JsonObject[], branches: JsonObject[]): string[] {
  const tested = [...parts, ...branches].flatMap((part) => (part.if ? declaredIn(asObject(part.if)) : []));
  return [...tested, ...branches.flatMap((part) => asStrings(part.required))];
}

const neverApplied = new WeakMap<JsonObject, JsonObject>();

/** The type of a declared property. If it is an object, what a condition adds to it can be written too. */
function withBranches(reader: Reader, schemas: Json[], branches: Json[]): Type {
  const declared = reader.of(...schemas);
  const adding = branches.filter((branch): branch is JsonObject => isObject(branch) && branch.properties !== undefined);
  if (!adding.length || reader.resolve(declared).kind !== 'object') return declared;
  // Under a condition that never holds, a branch offers its properties and demands nothing.
  for (const branch of adding) if (!neverApplied.has(branch)) neverApplied.set(branch, { if: false, then: branch });
  return reader.of(...schemas, ...adding.map((branch) => neverApplied.get(branch)!));
}

function patternsIn(reader: Reader, { patternProperties }: JsonObject): PatternProperty[] {
  return Object.entries(asObject(patternProperties)).map(([pattern, schema]) => ({
    pattern,
    type: () => reader.of(schema),
  }));
}

function readOtherKeys(reader: Reader, { parts, composition }: Reading): OtherKeys {
  const additional = valuesOf(parts, 'additionalProperties');
  // Beside a choice, what is evaluated depends on the member.
  const others = additional.length || composition.settled ? additional : valuesOf(parts, 'unevaluatedProperties');
  const names = valuesOf(parts, 'propertyNames');
  const isClosed = others.includes(false);
  return {
    keys: names.length ? () => reader.of(...names) : undefined,
    patterns: parts.flatMap((part) => (part.patternProperties ? patternsIn(reader, part) : [])),
    values: others.length && !isClosed ? () => reader.of(...others) : undefined,
    isClosed,
  };
}

/**
 * `additionalProperties` sees only the properties beside it. The type gives a property of another part its declared
 * type all the same, as the author means it, and a rule says what JSON Schema does.
 */
function keyRules(reader: Reader, { parts, around }: Reading): Rule[] {
  const hasPatterns = parts.some((part) => part.patternProperties);
  return parts.flatMap((part): Rule[] => {
    const { additionalProperties = true, patternProperties, properties } = part;
    const isUnseen = (name: string): boolean => childOf(properties, name) === undefined;
    const isBlind = (other: JsonObject): boolean =>
      (other !== part && declaredIn(other).some(isUnseen)) ||
      ((additionalProperties === false || around !== undefined) && asStrings(other.required).some(isUnseen));
    if (!patternProperties && (additionalProperties === true || !(hasPatterns || parts.some(isBlind)))) return [];
    const others = (): Type => reader.of(additionalProperties);
    return [{ kind: 'keys', declared: declaredIn(part), patterns: patternsIn(reader, part), others }];
  });
}

/** The names that several parents declare in different ways. */
function contestedNames(parents: Type[]): string[] {
  const types = new Map<string, Property>();
  return parents.flatMap((parent) =>
    (parent.kind === 'object' ? parent.properties() : []).flatMap((property) => {
      const earlier = types.get(property.name) ?? property;
      types.set(property.name, property);
      return earlier.type() === property.type() ? [] : property.name;
    }),
  );
}

export function readObject(reader: Reader, reading: Reading, given: TypeBase): ObjectType | MapType {
  const { composition, parts, around } = reading;
  const otherKeys = readOtherKeys(reader, reading);
  const rules = keyRules(reader, reading);
  const base = rules.length ? { ...given, rules: [...given.rules, ...rules] } : given;
  const conditional = parts.some((part) => part.additionalProperties === false) ? [] : conditionalParts(reader, parts);
  const namesIn = (own: JsonObject[], branches: JsonObject[]): string[] => [
    ...own.flatMap(declaredIn),
    ...own.flatMap((part) => asStrings(part.required)),
    ...branches.flatMap(declaredIn),
    ...(branches.length ? mentionedNames(own, branches) : []),
  ];
  const hasNames = (part: JsonObject): boolean =>
    hasKeys(asObject(part.properties)) || asStrings(part.required).length > 0;
  const isEmpty = otherKeys.isClosed && !otherKeys.patterns.length;
  if (!isEmpty && !parts.some(hasNames) && !conditional.some((part) => declaredIn(part).length))
    return { ...base, ...otherKeys, kind: 'map' };

  const mentioned = conditional.length ? mentionedNames(parts, conditional) : [];
  const property = memoize((name: string): Property | undefined => {
    const required = parts.some((part) => Array.isArray(part.required) && part.required.includes(name));
    let schemas = declarationsOf(name, parts);
    // A member of a choice may require what is declared around it.
    if (!schemas.length && required && around) schemas = declarationsOf(name, around.parts);
    const branches = schemas.length ? [] : declarationsOf(name, conditional);
    const isConditional = !schemas.length && (branches.length > 0 || (!required && mentioned.includes(name)));
    if (!schemas.length && !required && !isConditional) return undefined;
    const flagged = (branches.length ? branches : schemas).filter(mayBeFlagged);
    const undeclared = otherKeys.patterns.length ? undefined : otherKeys.values;
    return {
      name,
      type: branches.length
        ? once(() => reader.of(branches.length > 1 ? { anyOf: branches } : branches[0]!))
        : (!schemas.length && undeclared) || (() => withBranches(reader, schemas, declarationsOf(name, conditional))),
      uncachedType: schemas.length && !conditional.length ? () => reader.uncachedOfAll(schemas) : undefined,
      required,
      readOnly: flagged.some((schema) => reader.isFlagged(schema, 'readOnly')),
      writeOnly: flagged.some((schema) => reader.isFlagged(schema, 'writeOnly')),
      isConditional,
    };
  });
  const named = (names: string[]): Property[] =>
    Array.from(new Set(names))
      .map(property)
      .filter((one) => one !== undefined);
  const properties = once(() => named(namesIn(parts, conditional)));

  const resolved = (model: Model): Type => reader.resolve(reader.ofModel(model));
  const parents = once(() => composition.bases.filter((model) => /^(object|map)$/.test(resolved(model).kind)));
  const ownProperties = once(() => {
    if (!parents().length) return properties();
    const bases = composition.bases.filter((model) => !parents().includes(model));
    const own = reader.composer.expand({ ...composition, bases }).parts;
    const contested = parents().length > 1 ? contestedNames(parents().map(resolved)) : [];
    return named([...contested, ...namesIn(own, conditional.length ? conditionalParts(reader, own) : [])]);
  });
  return { ...base, ...otherKeys, kind: 'object', properties, property, parents, ownProperties };
}
