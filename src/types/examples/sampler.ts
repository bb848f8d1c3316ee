import { asObject, isObject, setOwn, type Json, type JsonObject } from '../../json/value.js';
import { PLAIN_LIMITS } from '../../runtime/mock/values/plain.js';
import type { Direction } from '../../schemas/parts.js';
import { isAbsent, type ApiTypes } from '../api-types.js';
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

const TEXT: JsonObject = { type: 'string' };

/** Where in an example a value is being made. */
interface Spot {
  depth: number;
  /** Above zero for the further items of a list whose items must differ. */
  variant: number;
  /** Inside a type's second occurrence, where only what is required is made. */
  isMinimal?: boolean;
  /** What the union around it has chosen. */
  tag?: Tag | undefined;
  /** Optional properties that would make the value fit another member of that union too. */
  rivals?: string[];
  /** What a reference to a union asks of its members besides. */
  also?: Type[];
}

const inside = ({ depth }: Spot, variant = 0): Spot => ({ depth: depth + 1, variant });

/** Makes the same example value for a type every time, from what the spec offers and else from its constraints. */
export class Sampler {
  readonly #types: ApiTypes;
  readonly #direction: Direction | undefined;
  /** The types that the value being made is inside of. */
  readonly #open = new Set<Type>();
  #values = 0;
  /** Whether to go round a schema that contradicts itself, rather than make what it most likely means. */
  #isStrict = true;

  constructor(types: ApiTypes, direction: Direction | undefined) {
    this.#types = types;
    this.#direction = direction;
  }

  sample(type: Type): Json {
    const given = examplesOf(type);
    const own = given.find((example) => fits(example, type, this.#types)) ?? given[0];
    if (own !== undefined) return own;
    const valid = this.#attempt(type, true);
    return valid === undefined ? (this.#attempt(type, false) ?? null) : valid;
  }

  /** The value of a scalar, or the one that the spec gives. Absent for a value that is made of others. */
  leaf(type: Type): Json | undefined {
    const isComposite = /^(array|tuple|object|map|union)$/.test(this.#types.resolve(type).kind);
    return isComposite ? this.#given(type) : this.#attempt(type, true);
  }

  #given(type: Type): Json | undefined {
    const fallback = type.annotations.get('default') ?? undefined;
    const given = [...examplesOf(type), ...(fallback === undefined ? [] : [fallback])];
    return given.find((value) => fits(value, type, this.#types));
  }

  #attempt(type: Type, isStrict: boolean): Json | undefined {
    this.#values = 0;
    this.#isStrict = isStrict;
    return this.#value(type, { depth: 0, variant: 0 });
  }

  /** Absent if the value would have to contain itself. */
  #value(type: Type, spot: Spot): Json | undefined {
    if (spot.depth > REQUIRED.depth || this.#values++ > REQUIRED.values) return undefined;
    const known = spot.variant ? undefined : this.#given(type);
    if (known !== undefined) return spot.tag && isObject(known) ? this.#tagged(known, spot.tag) : known;

    if (this.#isStrict && !isPossible(type, this.#types)) return undefined;
    const resolved = this.#types.resolve(type);
    const isRepeat = this.#open.has(resolved);
    if (isRepeat && type.nullable) return null;
    if (isRepeat && spot.depth > OPTIONAL.depth * 2) return undefined;
    this.#open.add(resolved);
    const also = [...(spot.also ?? []), ...type.rules.flatMap((rule) => (rule.kind === 'also' ? rule.type() : []))];
    const here = { ...spot, also, isMinimal: isRepeat, tag: spot.tag ?? resolved.tag?.() };
    const value = (spot.tag ? undefined : this.#subtype(type, here)) ?? this.#build(resolved, here);
    if (!isRepeat) this.#open.delete(resolved);
    return value === undefined && type.nullable ? null : value;
  }

  #tagged(value: JsonObject, { property, values }: Tag): JsonObject {
    return values.includes(value[property]!) ? value : { ...value, [property]: values[0]! };
  }

  /** Where a parent with a discriminator is used, a real value is one of its descendants. */
  #subtype(type: Type, spot: Spot): Json | undefined {
    const subtypes = type.kind === 'reference' ? this.#types.subtypesOf(this.#types.finalModel(type.model)) : [];
    const chosen = subtypes.find(({ model, tag }) => tag.values.length && !this.#open.has(this.#types.ofModel(model)));
    if (!chosen && subtypes.at(-1)?.tag.values.length) spot.tag = subtypes.at(-1)!.tag;
    const value = chosen && this.#value(this.#types.ofModel(chosen.model), { ...spot, tag: chosen.tag });
    const parent = this.#types.resolve(type);
    if (!isObject(value) || parent.kind !== 'object') return value;
    const isLacking = (property: Property): boolean =>
      property.required && !isAbsent(property, this.#direction) && !Object.hasOwn(value, property.name);
    return parent.properties().some(isLacking) ? { ...asObject(this.#object(parent, spot)), ...value } : value;
  }

  #build(type: ResolvedType, spot: Spot): Json | undefined {
    switch (type.kind) {
      case 'never':
        return undefined;
      case 'null':
        return null;
      case 'boolean':
        return spot.variant === 0;
      case 'integer':
      case 'number':
        return exampleNumber(type.constraints, type.kind === 'integer', spot.variant);
      case 'enum':
        return this.#listed(type, spot);
      case 'array':
      case 'tuple':
        return this.#array(type, spot);
      case 'object':
      case 'map':
        return this.#object(type, spot);
      case 'union':
        return this.#member(type, spot);
      default:
        return type.kind !== 'any' || (type.format ?? type.constraints.pattern)
          ? exampleString(type, spot.variant)
          : {};
    }
  }

  #listed(type: EnumType, { variant }: Spot): Json | undefined {
    const allowed: Json[] = [];
    for (const { value } of type.members) {
      if (typeof value === 'number' && !isValidNumber(value, type.constraints)) continue;
      if (typeof value === 'string' && !isValidText(value, type.constraints)) continue;
      if (allows(value, type, this.#types) && allowed.push(value) > variant) break;
    }
    return allowed.length || this.#isStrict ? allowed[variant % allowed.length] : type.members[0]!.value;
  }

  #isOpen(type: Type): boolean {
    return this.#open.has(this.#types.resolve(type));
  }

  /** The first member that gives a value. One that is being made already is the last resort. */
  #member(union: UnionType, spot: Spot): Json | undefined {
    if (this.#open.size > MOST_OPEN) return undefined;
    const members = union.members();
    const isBare = this.#types.resolve(union.common()).kind === 'any';
    for (const isLastResort of [false, true]) {
      for (const member of members) {
        if (this.#isOpen(member.type) !== isLastResort || (isLastResort && union.nullable)) continue;
        if (this.#values++ > REQUIRED.values) return undefined;
        // With `oneOf: [{ required: [a] }, { required: [b] }]`, having both would match neither.
        const requiredBy = ({ type }: typeof member): string[] =>
          type.kind === 'object' ? type.properties().flatMap(({ name, required }) => (required ? name : [])) : [];
        const rivals = union.isExclusive && !isBare ? members.flatMap(requiredBy) : [];
        const chosen = { ...spot, tag: member.tag ?? spot.tag, rivals: [...(spot.rivals ?? []), ...rivals] };
        const value = this.#value(isBare ? member.type : member.merged(), {
          ...chosen,
          depth: spot.depth + Number(isLastResort),
        });
        if (value === undefined) continue;
        if (!this.#isStrict || (spot.also ?? []).every((type) => fits(value, type, this.#types))) return value;
      }
    }
    return undefined;
  }

  #wantsOptional({ depth, isMinimal }: Spot, type: Type): boolean {
    return (
      !isMinimal && !this.#isOpen(type) && depth < OPTIONAL.depth && (depth === 0 || this.#values < OPTIONAL.values)
    );
  }

  #array(type: ArrayType | TupleType, spot: Spot): Json | undefined {
    const { minItems = 0, maxItems = Infinity, uniqueItems } = type.constraints;
    const prefix = type.kind === 'tuple' ? type.prefixItems : [];
    const rest = type.items?.() ?? this.#types.of();
    const least = Math.min(Number(minItems), MOST_ITEMS);
    const wanted = prefix.length || Number(type.items !== undefined && this.#wantsOptional(spot, rest));
    const list: Json[] = [];
    while (list.length < Math.min(Math.max(least, wanted), Number(maxItems))) {
      const item = this.#value(prefix[list.length]?.() ?? rest, inside(spot, uniqueItems ? list.length : 0));
      if (item === undefined) return list.length < least ? undefined : list;
      list.push(item);
    }
    return list;
  }

  #object(type: ObjectType | MapType, spot: Spot): Json | undefined {
    const { tag, rivals = [] } = spot;
    const object: JsonObject = {};
    const properties = type.kind === 'object' ? type.properties() : [];
    const least = Math.min(Number(type.constraints.minProperties ?? 0), MOST_ITEMS);
    const room = Number(type.constraints.maxProperties ?? Infinity);
    let size = 0;

    for (const property of properties) {
      const { name, required } = property;
      if (isAbsent(property, this.#direction)) continue;
      const isTag = name === tag?.property;
      const isWanted = (): boolean =>
        size < room && !rivals.includes(name) && (size < least || this.#wantsOptional(spot, property.type()));
      if (!required && !isTag && !isWanted()) continue;
      const admitted = typeUnder(property, type, this.#types);
      if (!admitted && required && this.#isStrict) return undefined;
      if (!admitted && !required && !isTag) continue;
      const known = admitted ?? property.type();
      const declared = known.schema === true ? this.#types.of(TEXT) : known;
      const value = isTag ? tag.values[0] : this.#value(declared, inside(spot, size ? 0 : spot.variant));
      if (value === undefined && required) return undefined;
      if (value === undefined) continue;
      setOwn(object, name, value);
      size++;
    }
    if (tag) setOwn(object, tag.property, tag.values[0]!);

    const values = type.values?.();
    const isMap = !properties.length && values !== undefined && values.schema !== true;
    const entries = Math.max(least, Number(isMap && !type.patterns.length && this.#wantsOptional(spot, values)));
    for (; size < Math.min(entries, room); size++) {
      const key = type.keys ? this.#key(type.keys(), size) : `key${size || ''}`;
      const value = this.#value(values ?? this.#types.of(TEXT), inside(spot));
      if (value !== undefined) setOwn(object, key, value);
    }
    return object;
  }

  #key(keys: Type, variant: number): string {
    const type = this.#types.resolve(keys);
    const key = type.kind === 'enum' ? type.members[variant % type.members.length]!.value : undefined;
    return typeof key === 'string' ? key : exampleString(type, variant);
  }
}
