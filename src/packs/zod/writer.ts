// Writes one value as a Zod expression.
import type { PropertyView, ValueView } from '../../view/types.js';
import { docComment, literal, stringLiteral } from '../../typescript/syntax.js';
import { memberKey } from '../source-text.js';
import {
  ANYTHING,
  checked,
  limitedFile,
  limitedList,
  limitsByType,
  ruleCheck,
  sizeChecks,
  unmatchedKeysCheck,
} from './checks.js';
import { dependsOnKeys, defaultMaker } from './defaults.js';
import { block, call, list } from './layout.js';
import { enumSchema, hasPlainMembers, int64Schema, numberSchema, stringSchema } from './scalars.js';
import {
  differInType,
  distinguishingProperty,
  hasInheritedName,
  instancesFirst,
  isOmitted,
  isNarrowedByTag,
  listsManyTags,
  refusesOtherTypes,
} from './unions.js';
import type { ZodSettings } from './variables.js';

/** What a writer needs to know of the other schemas. */
export interface NamedSchemas {
  settings: ZodSettings;
  /** The expression for a named schema. The catalog notes the use, and declares that schema first if it can. */
  refer(typeName: string): string;
  /** Whether a named schema is a `ZodObject` by now, whose `shape` can be read. */
  isObject(typeName: string): boolean;
  /** The name of a parent's schema in a direction, if it has one. */
  parentName(typeName: string, direction: string | undefined): string | undefined;
  /** Gives a value without a name a schema of its own, and returns its name. Not every value can get one. */
  hoist(value: ValueView): string | undefined;
}

// Merged models can contain themselves, or double at every level.
const DEEPEST_MERGE = 2;
const DEEPEST = 60;

/** Ends the first attempt at a value, which most likely contains itself. */
class TooDeep extends Error {}

const keyOf = (name: string): string => (name === '__proto__' ? `['__proto__']` : memberKey(name));

/** Whether the rule `name`, such as `unevaluatedItems`, judges what the value's type only approximates. */
const isOverridden = ({ rules }: ValueView, name: string): boolean =>
  rules.some(({ rule, overridesType }) => rule === name && overridesType);

/** Whether the `keys` rule already checks the properties that are not declared and match no pattern. */
const ruleChecksOtherKeys = ({ rules }: ValueView): boolean =>
  rules.some(({ rule, value }) => rule === 'keys' && !value?.isAny);

const referredName = (reference: ValueView): string => reference.imports[0]!.typeName;

const isTagged = ({ tagValues }: ValueView): boolean => tagValues.length > 0;

/** `z.discriminatedUnion` cannot find the tag of a member that is wrapped in `ownKeys` or `tagged`. */
const showsTagToZod = (member: ValueView): boolean => !hasInheritedName(member) && !member.subtypes.length;

export class SchemaWriter {
  /** Whether Zod infers the very type that the `fetch` pack declares. */
  isInferred = true;
  readonly #schemas: NamedSchemas;
  /** The place of each value that is being written, the outermost first. */
  readonly #open: (string | undefined)[] = [];
  /** Not from the start, since it needs the declarations of the whole spec, which take time to work out. */
  #looksForCycles = false;
  #mergeDepth = 0;
  /** Inside a rule such as `not` or `if`, `properties` does not imply that the value is an object. */
  #isInRule = false;

  constructor(schemas: NamedSchemas) {
    this.#schemas = schemas;
  }

  /**
   * A schema with `properties` but no `type` is normally written as an object. With `admitsOtherTypes` it is read as JSON
   * Schema reads it: an object must fit, and any other value passes.
   */
  write(value: ValueView, admitsOtherTypes = this.#isInRule): string {
    if (this.#open.length || this.#looksForCycles) return this.#writeOrRefer(value, admitsOtherTypes);
    try {
      return this.#writeOrRefer(value, admitsOtherTypes);
    } catch (thrown) {
      if (!(thrown instanceof TooDeep)) throw thrown;
      this.#open.length = 0;
      this.#mergeDepth = 0;
      this.#isInRule = false;
      this.#looksForCycles = true;
      return this.#writeOrRefer(value, admitsOtherTypes);
    }
  }

  /** If a value comes up inside itself at the same place, then nothing on the way back to it gets a name. */
  #placeOf(value: ValueView): string | undefined {
    if (!this.#looksForCycles || value.isReference || !value.declaration) return undefined;
    return `${value.declaration.typeName} ${Math.min(this.#mergeDepth, DEEPEST_MERGE)}`;
  }

  #writeOrRefer(value: ValueView, admitsOtherTypes: boolean): string {
    const isTypeOptional = admitsOtherTypes && value.isImplied;
    const isMerge = !value.isReference && (value.parents.length > 0 || value.model !== undefined);
    const isDeepMerge = isMerge && this.#mergeDepth >= DEEPEST_MERGE;
    const place = this.#placeOf(value);
    const isEndless = place !== undefined && this.#open.includes(place);
    if ((isDeepMerge || isEndless) && !isTypeOptional) {
      const hoisted = this.#schemas.hoist(value);
      if (hoisted) return this.#schemas.refer(hoisted);
    }
    if (this.#open.length > DEEPEST) {
      if (!this.#looksForCycles) throw new TooDeep();
      return this.#withStatedType(ANYTHING);
    }

    this.#open.push(place);
    if (isMerge) this.#mergeDepth++;
    const schema = this.#withRules(value, isTypeOptional);
    if (isMerge) this.#mergeDepth--;
    this.#open.pop();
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
    return call(this.#schemas.settings.closedTypes ? 'openObject' : 'z.looseObject', shape);
  }

  described(schema: string, description: string | undefined): string {
    const isWanted = this.#schemas.settings.descriptions && description && !this.#isInRule;
    return isWanted ? `${schema}.describe(${stringLiteral(description)})` : schema;
  }

  /** Absent if no default is to be filled in. */
  withDefault(schema: string, value: ValueView): string | undefined {
    const { defaults, formats } = this.#schemas.settings;
    if (!defaults || this.#isInRule) return undefined;
    const maker = defaultMaker(value, formats);
    return maker && call('withDefault', schema, maker);
  }

  /** Returns `schema`, and notes that Zod would infer another type than the client's, so the type has to be stated. */
  #withStatedType(schema: string): string {
    this.isInferred = false;
    return schema;
  }

  /** The schema for a value's kind, with its rules and its null. */
  #withRules(value: ValueView, isTypeOptional: boolean): string {
    const checks = value.rules
      .filter(({ rule }) => rule !== 'orNull')
      .map((rule) => ruleCheck(rule, (test) => this.#writeInRule(test)));
    let schema = value.isReference ? this.#reference(value) : this.#byKind(value);
    if (isTypeOptional) schema = this.#withStatedType(checked(ANYTHING, [call('when', `'${value.type}'`, schema)]));

    const isNullExempt = value.rules.some(({ rule }) => rule === 'orNull');
    if (isNullExempt) return `${checked(schema, checks)}.nullable()`;
    const admitsNullAlready = value.isNull || value.isAny || isTypeOptional;
    if (value.nullable && !admitsNullAlready) schema += '.nullable()';
    return checked(schema, checks);
  }

  #reference(value: ValueView): string {
    const schema = this.#schemas.refer(referredName(value));
    const losesNull = /^(globalThis\.)?NonNullable</.test(value.tsType);
    return losesNull ? this.#withStatedType(checked(schema, ['not(z.null())'])) : schema;
  }

  #byKind(value: ValueView): string {
    if (value.convertedTo === 'Date') return `dateTime(${this.#string(value)})`;
    if (value.convertedTo) return value.isEnum ? this.#withStatedType(int64Schema(value)) : int64Schema(value);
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
        return checked(enumSchema(value), limitsByType(value, this.#schemas.settings.formats));
      case 'array':
      case 'tuple':
        return this.#list(value);
      case 'object':
      case 'map':
        return this.#object(value);
      case 'union':
        return this.#union(value);
      case 'any':
        return checked(ANYTHING, limitsByType(value, this.#schemas.settings.formats));
      default:
        return `z.${value.kind}()`;
    }
  }

  #string(value: ValueView): string {
    return stringSchema(value, this.#schemas.settings.formats);
  }

  #file(value: ValueView): string {
    if (value.direction === 'response') return limitedFile('anyFile()', value);
    const blob = limitedFile('anyBlob()', value);
    return value.tsType.includes('string') ? call('z.union', list([blob, this.#string(value)])) : blob;
  }

  /** The schema for the items of a list, or for those after a tuple's own. */
  #otherItems(value: ValueView): string {
    if (isOverridden(value, 'unevaluatedItems')) return this.#withStatedType(ANYTHING);
    if (value.items) return this.write(value.items);
    return value.isClosed ? 'z.never()' : ANYTHING;
  }

  #list(value: ValueView): string {
    const rest = this.#otherItems(value);
    if (value.isArray) return limitedList(call('z.array', rest), value);
    // JSON Schema requires only `minItems` items of a tuple, while the client's type may require all of them.
    const least = value.limits.minItems ?? 0;
    this.isInferred &&= least >= value.tupleItems.length;
    const items = value.tupleItems.map((item, index) => {
      const schema = this.write(item);
      if (index >= least) return `${schema}.optional()`;
      const mayAdmitUndefined = item.isAny || item.isUnion || item.isImplied;
      return mayAdmitUndefined ? `${schema}.nonoptional()` : schema;
    });
    const isClosed = value.isClosed && !isOverridden(value, 'unevaluatedItems');
    const tuple = isClosed ? call('z.tuple', list(items)) : call('z.tuple', list(items), rest);
    return limitedList(tuple, value);
  }

  /** The schema for the properties that an object does not declare, if it limits them. */
  #otherValues({ isClosed, values }: ValueView): string | undefined {
    if (isClosed) return 'z.never()';
    return values && this.write(values);
  }

  #propertyValue(property: PropertyView, owner: ValueView): string {
    // A conditional property does not use the hoisted schema. Released output exports it, so users may import it.
    const hoisted = listsManyTags(property, owner) ? this.#schemas.hoist(property) : undefined;
    if (property.isConditional) {
      // Only an `if` or `dependentSchemas` declares this property, and that rule checks it. Here it counts as undeclared.
      const { values, patterns } = owner;
      const takesOtherValues = values && !patterns.length && !isOverridden(owner, 'unevaluatedProperties');
      return this.#withStatedType(takesOtherValues ? this.write(values) : ANYTHING);
    }
    return hoisted ? this.#schemas.refer(hoisted) : this.write(property);
  }

  #property(property: PropertyView, owner: ValueView): string {
    const { name, required, tsComment } = property;
    const schema = this.#propertyValue(property, owner);
    const member = required && !isOmitted(property) ? schema : this.#optional(schema, property, owner);
    return this.entry(name, this.described(member, property.description), tsComment);
  }

  #optional(schema: string, property: PropertyView, owner: ValueView): string {
    const mayFill = this.#schemas.settings.defaults && !isOmitted(property) && !dependsOnKeys(owner);
    const defaulted = mayFill ? this.withDefault(schema, property) : undefined;
    return defaulted ?? call('optional', schema);
  }

  /** A spread of each parent's shape, such as `...PetSchema.shape`. Absent if the properties have to be repeated. */
  #parentSpreads(value: ValueView): string[] | undefined {
    if (!value.parents.length) return undefined;
    const spreads: string[] = [];
    for (const { typeName } of value.parents) {
      const name = this.#schemas.parentName(typeName, value.direction);
      if (name === undefined) continue;
      // Each parent is referred to, so that it is declared first even if it turns out to have no shape.
      const parent = this.#schemas.refer(name);
      if (this.#schemas.isObject(name)) spreads.push(`...${parent}.shape`);
    }
    if (spreads.length < value.parents.length) return undefined;
    // A parent's shape may fill in defaults.
    if (this.#schemas.settings.defaults && dependsOnKeys(value)) return undefined;
    return value.properties.some(({ isConditional }) => isConditional) ? undefined : spreads;
  }

  #shape(value: ValueView): string {
    const spreads = this.#parentSpreads(value);
    const properties = spreads ? value.ownProperties : value.properties;
    const entries = properties.map((property) => this.#property(property, value));
    return block(spreads ? [...spreads, ...entries] : entries);
  }

  #object(value: ValueView): string {
    const { isClosed, values, patterns, keys, properties } = value;
    if (isNarrowedByTag(value) || keys || patterns.length || hasInheritedName(value)) this.isInferred = false;

    const checks = sizeChecks(value);
    const leavesOthersToRule = isOverridden(value, 'unevaluatedProperties');
    if (leavesOthersToRule && (isClosed || values)) this.isInferred = false;
    const others = leavesOthersToRule ? undefined : this.#otherValues(value);
    if (patterns.length && others && !ruleChecksOtherKeys(value)) checks.push(unmatchedKeysCheck(value, others));
    // Zod would also apply `rest` to the keys that match a pattern.
    const rest = patterns.length || others === ANYTHING ? undefined : others;
    if (value.isMap) return checked(call('z.record', 'z.string()', rest ?? ANYTHING), checks);

    const schema = this.#objectWithRest(value, rest);
    // To TypeScript, an object without properties that it knows of is any object.
    if (properties.every(isOmitted) && (properties.length || !isClosed)) this.isInferred = false;
    return checked(hasInheritedName(value) ? call('ownKeys', schema) : schema, checks);
  }

  /** `rest` is the schema for the properties that the object does not declare. */
  #objectWithRest(value: ValueView, rest: string | undefined): string {
    const shape = this.#shape(value);
    if (!rest) return this.looseObject(shape);
    if (value.isClosed) return call('z.strictObject', shape);
    const object = call('z.object', shape);
    return this.#withStatedType(call(`${object}.catchall`, rest));
  }

  #tagged(property: string, members: ValueView[], otherwise: string): string {
    const entries = members.filter(isTagged).map((member) => {
      const tags = member.tagValues.map(({ value }) => value);
      return list([literal(tags), this.write(member)]);
    });
    return this.#withStatedType(call('tagged', stringLiteral(property), list(entries), otherwise));
  }

  #union(value: ValueView): string {
    const choices = value.choices.length ? value.choices : value.members;
    const tag = value.choices.length ? distinguishingProperty(value) : undefined;
    // The printer of types may have narrowed a member by its tag, or kept the suggestions beside `string`.
    if (tag === undefined && choices.some((choice) => isTagged(choice) || choice.subtypes.length))
      this.isInferred = false;
    const schema = this.#choice(value, choices, tag);
    if (!value.common) return schema;
    return this.#withStatedType(checked(schema, [call('also', this.write(value.common))]));
  }

  /** The schema that chooses among the members of a union. `tag` is a property that tells them apart, if one does. */
  #choice(union: ValueView, choices: ValueView[], tag: string | undefined): string {
    const admitsOtherTypes = this.#isInRule || !refusesOtherTypes(union, choices);
    const members = instancesFirst(choices).map((choice) => this.write(choice, admitsOtherTypes));
    const hasUntypedMember = admitsOtherTypes && choices.some(({ isImplied }) => isImplied);

    if (tag !== undefined && !hasUntypedMember && choices.every(showsTagToZod)) {
      const areObjects = choices.every((choice, index) => this.#isZodObject(choice, members[index]!));
      return call(areObjects ? 'z.discriminatedUnion' : 'discriminatedUnion', stringLiteral(tag), list(members));
    }

    let schema = members[0] ?? 'z.never()';
    if (members.length > 1) {
      const mayOverlap = (): boolean => hasUntypedMember || (tag === undefined && !differInType(choices));
      schema = call(union.isExclusive && mayOverlap() ? 'z.xor' : 'z.union', list(members));
    }
    if (union.tagProperty === undefined || !choices.some(isTagged)) return schema;
    return this.#tagged(union.tagProperty, choices, schema);
  }

  /** Whether `schema`, which was written for `value`, has the type `ZodObject`. */
  #isZodObject(value: ValueView, schema: string): boolean {
    if (value.isReference) return this.#schemas.isObject(referredName(value));
    return /^(z\.\w*[oO]bject|openObject)\(/.test(schema);
  }

  /** Writes a value that a rule only tests against, and that so has no say in the inferred type. */
  #writeInRule(value: ValueView): string {
    const wasInRule = this.#isInRule;
    const wasInferred = this.isInferred;
    this.#isInRule = true;
    const schema = this.write(value);
    this.#isInRule = wasInRule;
    this.isInferred = wasInferred;
    return schema;
  }
}
