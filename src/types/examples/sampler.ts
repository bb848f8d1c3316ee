import { asObject, isObject, setOwn, type Json, type JsonObject } from '../../json/value.js';
import { PLAIN_LIMITS } from '../../runtime/mock/values/plain.js';
import type { Direction } from '../../schemas/parts.js';
import { isOmittedIn, type ApiTypes } from '../api-types.js';
import type { Subtype } from '../tags.js';
import type {
  ArrayType,
  EnumType,
  MapType,
  ObjectType,
  Property,
  ResolvedType,
  Tag,
  TupleType,
  Type,
  UnionMember,
  UnionType,
} from '../type.js';
import { allows, isPossible, typeUnder } from './allowed.js';
import { examplesOf, fits } from './given.js';
import { exampleNumber, isValidNumber } from './numbers.js';
import { exampleString, isValidText } from './texts.js';

const { optional: OPTIONAL, required: REQUIRED } = PLAIN_LIMITS;
const MOST_ITEMS = 100;
// Unions in unions add no depth to a value, but they do to the stack.
const MOST_OPEN = 200;

const COMPOSITE_KINDS = new Set(['array', 'tuple', 'object', 'map', 'union']);
const TEXT: JsonObject = { type: 'string' };

/** Where in an example a value is being made. */
interface Position {
  depth: number;
  /** Above zero for the further items of a list whose items must differ. */
  variant: number;
  /** Inside a type's second occurrence, where only what is required is made. */
  isMinimal?: boolean;
  /** The discriminator's value that the enclosing union has chosen. */
  tag?: Tag | undefined;
  /** Optional properties that would make the value fit another member of that union too. */
  avoidedNames?: string[];
  /** The further types that the value must fit, from `also` rules on the way to it. */
  also?: Type[];
}

const inside = ({ depth }: Position, variant = 0): Position => ({ depth: depth + 1, variant });

/** A given example, with the tag that the union around it has chosen. */
function withTag(value: JsonObject, { property, values }: Tag): JsonObject {
  if (values.includes(value[property]!)) return value;
  return { ...value, [property]: values[0]! };
}

function requiredNames(type: Type): string[] {
  if (type.kind !== 'object') return [];
  return type
    .properties()
    .filter(({ required }) => required)
    .map(({ name }) => name);
}

/** How many properties an example of an object has at least and at most. */
function sizeLimits({ constraints }: Type): { least: number; most: number } {
  return {
    least: Math.min(Number(constraints.minProperties ?? 0), MOST_ITEMS),
    most: Number(constraints.maxProperties ?? Infinity),
  };
}

/** Makes the same example value for a type every time, from what the spec offers and else from its constraints. */
export class Sampler {
  readonly #types: ApiTypes;
  readonly #direction: Direction | undefined;
  /** The types that the value being made is inside of. */
  readonly #open = new Set<Type>();
  /** How many values this attempt has begun. It is limited, so that a huge schema ends. */
  #valueCount = 0;
  /** A strict attempt avoids schemas that contradict themselves. A lenient one makes what they most likely mean. */
  #isStrict = true;

  constructor(types: ApiTypes, direction: Direction | undefined) {
    this.#types = types;
    this.#direction = direction;
  }

  sample(type: Type): Json {
    const given = examplesOf(type);
    const own = given.find((example) => fits(example, type, this.#types)) ?? given[0];
    if (own !== undefined) return own;
    const valid = this.#attempt(type, { isStrict: true });
    if (valid !== undefined) return valid;
    return this.#attempt(type, { isStrict: false }) ?? null;
  }

  /** The value of a scalar, or the one that the spec gives. Absent for a value that is made of others. */
  leaf(type: Type): Json | undefined {
    if (COMPOSITE_KINDS.has(this.#types.resolve(type).kind)) return this.#given(type);
    return this.#attempt(type, { isStrict: true });
  }

  /** The first of the spec's examples that fits the type, or else its default if that does. */
  #given(type: Type): Json | undefined {
    const given = [...examplesOf(type)];
    const defaultValue = type.annotations.get('default');
    if (defaultValue !== undefined && defaultValue !== null) given.push(defaultValue);
    return given.find((value) => fits(value, type, this.#types));
  }

  #attempt(type: Type, { isStrict }: { isStrict: boolean }): Json | undefined {
    this.#valueCount = 0;
    this.#isStrict = isStrict;
    return this.#value(type, { depth: 0, variant: 0 });
  }

  /** Absent if the value would have to contain itself. */
  #value(type: Type, position: Position): Json | undefined {
    if (position.depth > REQUIRED.depth || this.#valueCount++ > REQUIRED.values) return undefined;
    const known = position.variant ? undefined : this.#given(type);
    if (known !== undefined) return position.tag && isObject(known) ? withTag(known, position.tag) : known;

    if (this.#isStrict && !isPossible(type, this.#types)) return undefined;
    const resolved = this.#types.resolve(type);
    const isRepeat = this.#open.has(resolved);
    if (isRepeat && type.nullable) return null;
    if (isRepeat && position.depth > OPTIONAL.depth * 2) return undefined;
    this.#open.add(resolved);
    const ownAlso = type.rules.flatMap((rule) => (rule.kind === 'also' ? rule.type() : []));
    const also = [...(position.also ?? []), ...ownAlso];
    const here = { ...position, also, isMinimal: isRepeat, tag: position.tag ?? resolved.tag?.() };
    // A tag from the enclosing union has chosen the subtype already.
    const value = position.tag ? this.#build(resolved, here) : this.#buildAnySubtype(type, here);
    if (!isRepeat) this.#open.delete(resolved);
    return value === undefined && type.nullable ? null : value;
  }

  /** Where a parent with a discriminator is used, a real value is one of its descendants. */
  #buildAnySubtype(type: Type, position: Position): Json | undefined {
    const resolved = this.#types.resolve(type);
    if (type.kind !== 'reference') return this.#build(resolved, position);
    const subtypes = this.#types.subtypesOf(this.#types.finalModel(type.model));
    const chosen = subtypes.find(({ model, tag }) => tag.values.length && !this.#open.has(this.#types.ofModel(model)));
    if (chosen) return this.#descendant(chosen, resolved, position) ?? this.#build(resolved, position);
    // No descendant is free, so the type is made as it is, with the last tag of its family.
    const lastTag = subtypes.at(-1)?.tag;
    return this.#build(resolved, lastTag?.values.length ? { ...position, tag: lastTag } : position);
  }

  #descendant({ model, tag }: Subtype, parent: ResolvedType, position: Position): Json | undefined {
    const value = this.#value(this.#types.ofModel(model), { ...position, tag });
    if (!isObject(value) || parent.kind !== 'object') return value;
    // A model that is only in the parent's mapping does not inherit what the parent requires.
    const isLacking = (property: Property): boolean =>
      property.required && !isOmittedIn(property, this.#direction) && !Object.hasOwn(value, property.name);
    if (!parent.properties().some(isLacking)) return value;
    return { ...asObject(this.#object(parent, position)), ...value };
  }

  #build(type: ResolvedType, position: Position): Json | undefined {
    switch (type.kind) {
      case 'never':
        return undefined;
      case 'null':
        return null;
      case 'boolean':
        return position.variant === 0;
      case 'integer':
      case 'number':
        return exampleNumber(type.constraints, type.kind === 'integer', position.variant);
      case 'enum':
        return this.#listed(type, position);
      case 'array':
      case 'tuple':
        return this.#array(type, position);
      case 'object':
      case 'map':
        return this.#object(type, position);
      case 'union':
        return this.#member(type, position);
      case 'any':
        return (type.format ?? type.constraints.pattern) ? exampleString(type, position.variant) : {};
      default:
        return exampleString(type, position.variant);
    }
  }

  #listed(type: EnumType, { variant }: Position): Json | undefined {
    const allowed: Json[] = [];
    for (const { value } of type.members) {
      if (typeof value === 'number' && !isValidNumber(value, type.constraints)) continue;
      if (typeof value === 'string' && !isValidText(value, type.constraints)) continue;
      if (!allows(value, type, this.#types)) continue;
      if (allowed.length === variant) return value;
      allowed.push(value);
    }
    if (allowed.length) return allowed[variant % allowed.length];
    return this.#isStrict ? undefined : type.members[0]!.value;
  }

  #isOpen(type: Type): boolean {
    return this.#open.has(this.#types.resolve(type));
  }

  /** The members in the order to try them. One that is being made already is the last resort, after null. */
  *#candidates(union: UnionType): Generator<UnionMember> {
    const repeated: UnionMember[] = [];
    for (const member of union.members()) {
      if (this.#isOpen(member.type)) repeated.push(member);
      else yield member;
    }
    if (!union.nullable) yield* repeated;
  }

  /** The value of the first member that gives one. */
  #member(union: UnionType, position: Position): Json | undefined {
    if (this.#open.size > MOST_OPEN) return undefined;
    const hasCommonPart = this.#types.resolve(union.common()).kind !== 'any';
    // With `oneOf: [{ required: [a] }, { required: [b] }]`, having both would match neither.
    const competing = union.isExclusive && hasCommonPart ? union.members() : [];
    const avoidedNames = [...(position.avoidedNames ?? []), ...competing.flatMap(({ type }) => requiredNames(type))];

    for (const member of this.#candidates(union)) {
      if (this.#valueCount++ > REQUIRED.values) return undefined;
      const type = hasCommonPart ? member.merged() : member.type;
      const depth = this.#isOpen(member.type) ? position.depth + 1 : position.depth;
      const value = this.#value(type, { ...position, depth, avoidedNames, tag: member.tag ?? position.tag });
      if (value === undefined) continue;
      if (!this.#isStrict || (position.also ?? []).every((other) => fits(value, other, this.#types))) return value;
    }
    return undefined;
  }

  /** Whether to make a value that the schema does not require. */
  #wantsOptional({ depth, isMinimal }: Position, type: Type): boolean {
    if (isMinimal || this.#isOpen(type) || depth >= OPTIONAL.depth) return false;
    return depth === 0 || this.#valueCount < OPTIONAL.values;
  }

  #array(type: ArrayType | TupleType, position: Position): Json | undefined {
    const { minItems = 0, maxItems = Infinity, uniqueItems } = type.constraints;
    const prefix = type.kind === 'tuple' ? type.prefixItems : [];
    const rest = type.items?.() ?? this.#types.of();
    const least = Math.min(Number(minItems), MOST_ITEMS);
    const wantsItem = type.items !== undefined && this.#wantsOptional(position, rest);
    const wanted = Math.max(least, prefix.length, wantsItem ? 1 : 0);
    const length = Math.min(wanted, Number(maxItems));
    const list: Json[] = [];
    while (list.length < length) {
      const itemType = prefix[list.length]?.() ?? rest;
      const variant = uniqueItems ? list.length : 0;
      const item = this.#value(itemType, inside(position, variant));
      if (item === undefined) return list.length < least ? undefined : list;
      list.push(item);
    }
    return list;
  }

  #object(type: ObjectType | MapType, position: Position): Json | undefined {
    const { tag, avoidedNames = [] } = position;
    const object: JsonObject = {};
    const properties = type.kind === 'object' ? type.properties() : [];
    const { least, most } = sizeLimits(type);
    let size = 0;

    for (const property of properties) {
      const { name, required } = property;
      if (isOmittedIn(property, this.#direction)) continue;
      const isTag = name === tag?.property;
      const isWanted = (): boolean => {
        if (size >= most || avoidedNames.includes(name)) return false;
        return size < least || this.#wantsOptional(position, property.type());
      };
      if (!required && !isTag && !isWanted()) continue;
      const admitted = typeUnder(property, type, this.#types);
      if (!admitted && required && this.#isStrict) return undefined;
      if (!admitted && !required && !isTag) continue;
      // It is enough for the first property to differ between the items of a list.
      const variant = size === 0 ? position.variant : 0;
      const valueType = this.#textIfAny(admitted ?? property.type());
      const value = isTag ? tag.values[0] : this.#value(valueType, inside(position, variant));
      if (value === undefined && required) return undefined;
      if (value === undefined) continue;
      setOwn(object, name, value);
      size++;
    }
    if (tag) setOwn(object, tag.property, tag.values[0]!);
    this.#addEntries(object, size, type, position);
    return object;
  }

  #textIfAny(type: Type): Type {
    return type.schema === true ? this.#types.of(TEXT) : type;
  }

  /** Adds undeclared keys to an object that has `size`: as many as `minProperties` asks for, and one to show a map. */
  #addEntries(object: JsonObject, size: number, type: ObjectType | MapType, position: Position): void {
    const { least, most } = sizeLimits(type);
    const values = type.values?.();
    const hasProperties = type.kind === 'object' && type.properties().length > 0;
    const isTypedMap = !hasProperties && values !== undefined && values.schema !== true;
    const wantsEntry = isTypedMap && !type.patterns.length && this.#wantsOptional(position, values);
    const wanted = Math.max(least, wantsEntry ? 1 : 0);
    for (let index = size; index < Math.min(wanted, most); index++) {
      const key = this.#key(type, index);
      const value = this.#value(values ?? this.#types.of(TEXT), inside(position));
      if (value !== undefined) setOwn(object, key, value);
    }
  }

  #key({ keys }: ObjectType | MapType, index: number): string {
    if (!keys) return index === 0 ? 'key' : `key${index}`;
    const type = this.#types.resolve(keys());
    const listed = type.kind === 'enum' ? type.members[index % type.members.length]!.value : undefined;
    return typeof listed === 'string' ? listed : exampleString(type, index);
  }
}
