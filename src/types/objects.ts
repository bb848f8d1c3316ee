import { memoize, once } from '../json/lazy.js';
import { asArray, asObject, asStrings, childOf, hasKeys, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model } from '../model/api.js';
import { mayBeFlagged } from '../schemas/parts.js';
import type { Reader, Reading } from './reading.js';
import { dependenciesOf } from './rules.js';
import type { Lazy, MapType, ObjectType, OtherKeys, PatternProperty, Property, Rule, Type, TypeBase } from './type.js';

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

/** The schemas under a part's `then`, `else` and dependencies. */
function branchesOf(part: JsonObject): Json[] {
  const branches: Json[] = part.if === undefined ? [] : [part.then ?? true, part.else ?? true];
  if (part.dependentSchemas ?? part.dependencies) {
    for (const [, needed] of dependenciesOf(part)) branches.push(needed);
  }
  return branches;
}

/** The parts that hold only under some condition. */
function conditionalParts(reader: Reader, parts: JsonObject[]): JsonObject[] {
  const found = new Set<JsonObject>();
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

/** The properties that a condition tests or requires. They need not be declared anywhere. */
function mentionedNames(parts: JsonObject[], branches: JsonObject[]): string[] {
  const tested = [...parts, ...branches].flatMap((part) => (part.if ? declaredIn(asObject(part.if)) : []));
  return [...tested, ...branches.flatMap((part) => asStrings(part.required))];
}

/** Every name that some parts and their conditional branches have, with repeats. */
function namesIn(parts: JsonObject[], branches: JsonObject[]): string[] {
  const names = [...parts.flatMap(declaredIn), ...parts.flatMap((part) => asStrings(part.required))];
  if (!branches.length) return names;
  return [...names, ...branches.flatMap(declaredIn), ...mentionedNames(parts, branches)];
}

const hasNames = (part: JsonObject): boolean =>
  hasKeys(asObject(part.properties)) || asStrings(part.required).length > 0;

const wrappers = new WeakMap<JsonObject, JsonObject>();

/**
 * Under a condition that never holds, a branch offers its properties and demands nothing. Types are cached by schema,
 * so each is wrapped once.
 */
function neverApplied(branch: JsonObject): JsonObject {
  const wrapper = wrappers.get(branch) ?? { if: false, then: branch };
  wrappers.set(branch, wrapper);
  return wrapper;
}

/** The type of a declared property. If it is an object, what a condition adds to it can be written too. */
function withBranches(reader: Reader, schemas: Json[], branches: Json[]): Type {
  const declared = reader.of(...schemas);
  const adding = branches.filter((branch): branch is JsonObject => isObject(branch) && branch.properties !== undefined);
  if (!adding.length || reader.resolve(declared).kind !== 'object') return declared;
  return reader.of(...schemas, ...adding.map(neverApplied));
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
    const isUndeclared = (name: string): boolean => childOf(properties, name) === undefined;
    const countsRequired = additionalProperties === false || around !== undefined;
    const hasFurtherNames = (other: JsonObject): boolean => {
      if (other !== part && declaredIn(other).some(isUndeclared)) return true;
      return countsRequired && asStrings(other.required).some(isUndeclared);
    };
    if (!patternProperties) {
      if (additionalProperties === true) return [];
      if (!hasPatterns && !parts.some(hasFurtherNames)) return [];
    }
    const others = (): Type => reader.of(additionalProperties);
    return [{ kind: 'keys', declared: declaredIn(part), patterns: patternsIn(reader, part), others }];
  });
}

/** The names that several parents declare in different ways. */
function contestedNames(parents: Type[]): string[] {
  const latest = new Map<string, Property>();
  const names: string[] = [];
  for (const parent of parents) {
    if (parent.kind !== 'object') continue;
    for (const property of parent.properties()) {
      const earlier = latest.get(property.name) ?? property;
      latest.set(property.name, property);
      if (earlier.type() !== property.type()) names.push(property.name);
    }
  }
  return names;
}

/** Returns a function that reads one property of an object. `conditional` are the object's `conditionalParts`. */
function propertyReader(
  reader: Reader,
  { parts, around }: Reading,
  conditional: JsonObject[],
  otherKeys: OtherKeys,
): (name: string) => Property | undefined {
  const mentioned = conditional.length ? mentionedNames(parts, conditional) : [];

  const typeOf = (name: string, schemas: Json[], branches: Json[]): Lazy<Type> => {
    if (branches.length) return once(() => reader.of(branches.length > 1 ? { anyOf: branches } : branches[0]!));
    // A name that nothing declares has the type of any other key.
    if (!schemas.length && otherKeys.values && !otherKeys.patterns.length) return otherKeys.values;
    return () => withBranches(reader, schemas, declarationsOf(name, conditional));
  };

  return (name) => {
    const required = parts.some((part) => Array.isArray(part.required) && part.required.includes(name));
    let schemas = declarationsOf(name, parts);
    // A member of a choice may require what is declared around it.
    if (!schemas.length && required && around) schemas = declarationsOf(name, around.parts);
    const isDeclared = schemas.length > 0;
    const branches = isDeclared ? [] : declarationsOf(name, conditional);
    const isOnlyMentioned = !isDeclared && !required && mentioned.includes(name);
    const isConditional = branches.length > 0 || isOnlyMentioned;
    if (!isDeclared && !required && !isConditional) return undefined;
    const flagged = (isDeclared ? schemas : branches).filter(mayBeFlagged);
    return {
      name,
      type: typeOf(name, schemas, branches),
      uncachedType: isDeclared && !conditional.length ? () => reader.uncachedOfAll(schemas) : undefined,
      required,
      readOnly: flagged.some((schema) => reader.isFlagged(schema, 'readOnly')),
      writeOnly: flagged.some((schema) => reader.isFlagged(schema, 'writeOnly')),
      isConditional,
    };
  };
}

/** An object, or a map if the schemas name no property and admit some key. */
export function readObject(reader: Reader, reading: Reading, given: TypeBase): ObjectType | MapType {
  const { composition, parts } = reading;
  const otherKeys = readOtherKeys(reader, reading);
  const rules = keyRules(reader, reading);
  const base = rules.length ? { ...given, rules: [...given.rules, ...rules] } : given;
  const conditional = parts.some((part) => part.additionalProperties === false) ? [] : conditionalParts(reader, parts);
  const isEmpty = otherKeys.isClosed && !otherKeys.patterns.length;
  const isMap = !isEmpty && !parts.some(hasNames) && !conditional.some((part) => declaredIn(part).length);
  if (isMap) return { ...base, ...otherKeys, kind: 'map' };

  const property = memoize(propertyReader(reader, reading, conditional, otherKeys));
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
    const ownConditional = conditional.length ? conditionalParts(reader, own) : [];
    return named([...contested, ...namesIn(own, ownConditional)]);
  });
  return { ...base, ...otherKeys, kind: 'object', properties, property, parents, ownProperties };
}
