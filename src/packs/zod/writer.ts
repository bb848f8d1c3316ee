// Writes one value as a Zod expression.
import type { PropertyView, ValueView } from '../../view/types.js';
import { docComment, literal, stringLiteral } from '../../typescript/syntax.js';
import { memberKey } from '../source-text.js';
import {
  ANYTHING,
  checked,
  keyPattern,
  limitedFile,
  limitedList,
  limitsByType,
  ruleCheck,
  sizeChecks,
} from './checks.js';
import { countsKeys, defaultMaker } from './defaults.js';
import { block, call, list } from './layout.js';
import { enumSchema, hasPlainMembers, int64Schema, numberSchema, stringSchema } from './scalars.js';
import {
  differInType,
  fixedTag,
  hasInheritedName,
  instancesFirst,
  isAbsent,
  isNarrowedByTag,
  listsManyTags,
} from './unions.js';
import type { ZodSettings } from './variables.js';

/** What a writer needs to know of the other schemas. */
export interface Surroundings {
  settings: ZodSettings;
  /** The expression for a named schema. */
  refer(typeName: string): string;
  /** Whether a named schema is a `ZodObject` by now, whose `shape` can be read. */
  isObject(typeName: string): boolean;
  /** The name of a parent's schema in a direction, if it has one. */
  parentName(typeName: string, direction: string | undefined): string | undefined;
  /** Gives a value without a name a schema of its own. */
  hoist(value: ValueView): string | undefined;
}

// Merged models can contain themselves, or double at every level.
const DEEPEST_MERGE = 2;
const DEEPEST = 60;

const keyOf = (name: string): string => (name === '__proto__' ? `['__proto__']` : memberKey(name));

const isOverridden = ({ rules }: ValueView, name: string): boolean =>
  rules.some(({ rule, overridesType }) => rule === name && overridesType);

export class SchemaWriter {
  /** Whether Zod infers the very type that the `fetch` pack declares. */
  isInferred = true;
  readonly #around: Surroundings;
  #depth = 0;
  #merges = 0;
  /** Under `not` and `if`, `properties` implies no object. */
  #isLogical = false;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  /** With `isOpen`, keywords about objects or lists say nothing about other values. */
  write(value: ValueView, isOpen = this.#isLogical): string {
    const isMerge = !value.isReference && (value.parents.length > 0 || value.model !== undefined);
    const hoisted =
      isMerge && !(isOpen && value.isImplied) && this.#merges >= DEEPEST_MERGE ? this.#around.hoist(value) : undefined;
    if (hoisted) return this.#around.refer(hoisted);
    if (this.#depth > DEEPEST) return this.#stated(ANYTHING);
    this.#depth++;
    this.#merges += Number(isMerge);
    const schema = this.#complete(value, isOpen && value.isImplied);
    this.#merges -= Number(isMerge);
    this.#depth--;
    return schema;
  }

  /** A parent and its descendants. Only the parent decides the verdict, but a descendant may convert more. */
  family(parent: ValueView): string {
    return this.#tagged(parent.tagProperty!, parent.subtypes, this.write(parent));
  }

  entry(key: string, schema: string, comment = ''): string {
    return `${docComment(comment)}${keyOf(key)}: ${schema}`;
  }

  /** An object that keeps unknown keys. */
  looseObject(shape: string): string {
    return call(this.#around.settings.closedTypes ? 'openObject' : 'z.looseObject', shape);
  }

  described(schema: string, description: string | undefined): string {
    const isWanted = this.#around.settings.descriptions && description && !this.#isLogical;
    return isWanted ? `${schema}.describe(${stringLiteral(description)})` : schema;
  }

  /** Absent if no default is to be filled in. */
  withDefault(schema: string, value: ValueView): string | undefined {
    const { defaults, formats } = this.#around.settings;
    const maker = defaults && !this.#isLogical ? defaultMaker(value, formats) : undefined;
    return maker && call('withDefault', schema, maker);
  }

  #stated(schema: string): string {
    this.isInferred = false;
    return schema;
  }

  #complete(value: ValueView, isOpen: boolean): string {
    const exemptsNull = value.rules.some(({ rule }) => rule === 'orNull');
    const checks = value.rules.flatMap((rule) =>
      rule.rule === 'orNull' ? [] : ruleCheck(rule, (test) => this.#logical(test)),
    );
    const schema = value.isReference ? this.#reference(value) : this.#byKind(value);
    if (isOpen) this.isInferred = false;
    const typed = isOpen ? checked(ANYTHING, [call('when', `'${value.type}'`, schema)]) : schema;
    if (exemptsNull) return `${checked(typed, checks)}.nullable()`;
    return checked(value.nullable && !value.isNull && !value.isAny && !isOpen ? `${typed}.nullable()` : typed, checks);
  }

  #reference(value: ValueView): string {
    const schema = this.#around.refer(value.imports[0]!.typeName);
    const losesNull = /^(globalThis\.)?NonNullable</.test(value.tsType);
    return losesNull ? this.#stated(checked(schema, ['not(z.null())'])) : schema;
  }

  #byKind(value: ValueView): string {
    if (value.convertedTo === 'Date') return `dateTime(${this.#string(value)})`;
    if (value.convertedTo) return value.isEnum ? this.#stated(int64Schema(value)) : int64Schema(value);
    switch (value.kind) {
      case 'string':
        return this.#string(value);
      case 'integer':
      case 'number':
        return numberSchema(value);
      case 'binary':
        return this.#file(value);
      case 'enum':
        this.isInferred &&= hasPlainMembers(value);
        return checked(enumSchema(value), limitsByType(value, this.#around.settings.formats));
      case 'array':
      case 'tuple':
        return this.#list(value);
      case 'object':
      case 'map':
        return this.#object(value);
      case 'union':
        return this.#union(value);
      case 'any':
        return checked(ANYTHING, limitsByType(value, this.#around.settings.formats));
      default:
        return `z.${value.kind}()`;
    }
  }

  #string(value: ValueView): string {
    return stringSchema(value, this.#around.settings.formats);
  }

  #file(value: ValueView): string {
    if (value.direction === 'response') return limitedFile('anyFile()', value);
    const blob = limitedFile('anyBlob()', value);
    return value.tsType.includes('string') ? call('z.union', list([blob, this.#string(value)])) : blob;
  }

  /** The schema for the items of a list, or for those after a tuple's own. */
  #otherItems(value: ValueView): string {
    if (isOverridden(value, 'unevaluatedItems')) return this.#stated(ANYTHING);
    if (value.items) return this.write(value.items);
    return value.isClosed ? 'z.never()' : ANYTHING;
  }

  #list(value: ValueView): string {
    const isClosed = value.isClosed && !isOverridden(value, 'unevaluatedItems');
    const rest = this.#otherItems(value);
    if (value.isArray) return limitedList(call('z.array', rest), value);
    // JSON Schema takes a shorter list than its author is likely to have meant, and than its type does.
    const least = value.limits.minItems ?? 0;
    this.isInferred &&= least >= value.tupleItems.length;
    const items = value.tupleItems.map((item, index) => {
      const schema = this.write(item);
      if (index >= least) return `${schema}.optional()`;
      const mayAdmitUndefined = item.isAny || item.isUnion || item.isImplied;
      return mayAdmitUndefined ? `${schema}.nonoptional()` : schema;
    });
    return limitedList(call('z.tuple', list(items), ...(isClosed ? [] : [rest])), value);
  }

  /** The schema for the properties that an object does not declare, if it limits them. */
  #otherValues({ isClosed, values }: ValueView): string | undefined {
    if (isClosed) return 'z.never()';
    return values && this.write(values);
  }

  #propertyValue(property: PropertyView, owner: ValueView): string {
    const hoisted = listsManyTags(property, owner) ? this.#around.hoist(property) : undefined;
    if (property.isConditional) {
      // Its type holds only under an `if` or `dependentSchemas`, whose rule checks it. Here it counts as undeclared.
      const { values, patterns } = owner;
      const takesOtherValues = values && !patterns.length && !isOverridden(owner, 'unevaluatedProperties');
      return this.#stated(takesOtherValues ? this.write(values) : ANYTHING);
    }
    return hoisted ? this.#around.refer(hoisted) : this.write(property);
  }

  #property(property: PropertyView, owner: ValueView): string {
    const { name, required, tsComment } = property;
    const schema = this.#propertyValue(property, owner);
    const member = required && !isAbsent(property) ? schema : this.#optional(schema, property, owner);
    return this.entry(name, this.described(member, property.description), tsComment);
  }

  #optional(schema: string, property: PropertyView, owner: ValueView): string {
    const mayFill = this.#around.settings.defaults && !isAbsent(property) && !countsKeys(owner);
    return (mayFill && this.withDefault(schema, property)) || call('optional', schema);
  }

  #shape(value: ValueView): string {
    const parents = value.parents.map(({ typeName }) => this.#around.parentName(typeName, value.direction));
    // Each parent is asked for, so that it comes first even if it turns out to have no shape.
    const shapes = parents.map((name) => name !== undefined && `...${this.#around.refer(name)}.shape`);
    const inherits =
      parents.length > 0 &&
      // A parent's shape may fill in defaults.
      !(this.#around.settings.defaults && countsKeys(value)) &&
      parents.every((name) => name !== undefined && this.#around.isObject(name)) &&
      !value.properties.some(({ isConditional }) => isConditional);
    return block([
      ...(inherits ? (shapes as string[]) : []),
      ...(inherits ? value.ownProperties : value.properties).map((property) => this.#property(property, value)),
    ]);
  }

  #object(value: ValueView): string {
    const { isClosed, values, patterns, keys, properties } = value;
    if (isNarrowedByTag(value) || keys || patterns.length || hasInheritedName(value)) this.isInferred = false;

    const checks = sizeChecks(value);
    const isRuled = isOverridden(value, 'unevaluatedProperties');
    if (isRuled && (isClosed || values)) this.isInferred = false;
    const others = isRuled ? undefined : this.#otherValues(value);
    if (patterns.length && others && !value.rules.some((rule) => rule.rule === 'keys' && !rule.value!.isAny)) {
      const matched = patterns.map(({ pattern }) => list([keyPattern(pattern), ANYTHING]));
      checks.push(call('patternProperties', list(matched), literal(properties.map(({ name }) => name)), others));
    }
    const rest = patterns.length || others === ANYTHING ? undefined : others;
    if (value.isMap) return checked(call('z.record', 'z.string()', rest ?? ANYTHING), checks);
    const shape = this.#shape(value);
    let schema = rest ? call(isClosed ? 'z.strictObject' : 'z.object', shape) : this.looseObject(shape);
    if (rest && !isClosed) schema = this.#stated(call(`${schema}.catchall`, rest));
    // To TypeScript, an object without properties that it knows of is any object.
    if (properties.every(isAbsent) && (properties.length || !isClosed)) this.isInferred = false;
    return checked(hasInheritedName(value) ? call('ownKeys', schema) : schema, checks);
  }

  #tagged(property: string, members: ValueView[], otherwise: string): string {
    const entries = members
      .filter(({ tagValues }) => tagValues.length)
      .map((member) => list([literal(member.tagValues.map(({ value }) => value)), this.write(member)]));
    return this.#stated(call('tagged', stringLiteral(property), list(entries), otherwise));
  }

  #union(value: ValueView): string {
    const { common, isExclusive, tagProperty } = value;
    const choices = value.choices.length ? value.choices : value.members;
    const tag = value.choices.length ? fixedTag(value) : undefined;
    // A value of another type fits all such members or none, and either way it is refused.
    const isImplied = (choice: ValueView): boolean => choice.isImplied && choice.type === choices[0]!.type;
    const isOpen = this.#isLogical || !(choices.every(isImplied) && (isExclusive || common?.type === choices[0]?.type));
    const hasOpen = isOpen && choices.some((choice) => choice.isImplied);
    const members = instancesFirst(choices).map((choice) => this.write(choice, isOpen));
    const isOne = !isExclusive || (!hasOpen && (tag !== undefined || differInType(choices)));
    let schema = members.length < 2 ? (members[0] ?? 'z.never()') : call(isOne ? 'z.union' : 'z.xor', list(members));
    const isShape = (choice: ValueView, index: number): boolean =>
      choice.isReference
        ? this.#around.isObject(choice.imports[0]!.typeName)
        : /^(z\.\w*[oO]bject|openObject)\(/.test(members[index]!);
    const showsTag = (choice: ValueView): boolean => !hasInheritedName(choice) && !choice.subtypes.length;
    if (tag !== undefined && !hasOpen && choices.every(showsTag))
      schema = call(
        choices.every(isShape) ? 'z.discriminatedUnion' : 'discriminatedUnion',
        stringLiteral(tag),
        list(members),
      );
    else if (tagProperty !== undefined && choices.some(({ tagValues }) => tagValues.length))
      schema = this.#tagged(tagProperty, choices, schema);
    // The printer of types may have narrowed a member by its tag, or kept the suggestions beside `string`.
    if (choices.some(({ tagValues, subtypes }) => tagValues.length || subtypes.length) && tag === undefined)
      this.isInferred = false;
    if (!common) return schema;
    return this.#stated(checked(schema, [call('also', this.write(common))]));
  }

  #logical(value: ValueView): string {
    const wasLogical = this.#isLogical;
    const wasInferred = this.isInferred;
    this.#isLogical = true;
    const schema = this.write(value);
    this.#isLogical = wasLogical;
    this.isInferred = wasInferred;
    return schema;
  }
}
