import { portablePattern } from '../runtime/values/patterns.js';
import { stringify } from '../json/stringify.js';
import type { Json } from '../json/value.js';
import type { Model } from '../model/api.js';
import { impliedPlainText } from '../runtime/mock/values/plain.js';
import type {
  NumberPlan,
  ObjectPlan,
  Plan,
  PlannedProperty,
  PlannedTag,
  TextPlan,
} from '../runtime/mock/values/plan.js';
import { isOmittedIn, type ApiTypes } from '../types/api-types.js';
import type { MapType, ObjectType, ResolvedType, Tag, Type, UnionType } from '../types/type.js';
import { allows, isPossible, typeUnder } from '../types/examples/allowed.js';
import { examplesOf, fits } from '../types/examples/given.js';
import { piecesOf } from '../types/examples/pattern-pieces.js';
import type { Sampler } from '../types/examples/sampler.js';
import { exampleNumber } from '../types/examples/numbers.js';

// Merging can make new types without end. Past these limits, a type has no values.
const MOST = { plans: 100_000, depth: 64, members: 200, items: 100, length: 10_000 };
/** A pattern that backtracks still ends soon on a text this short. */
const HARMLESS_LENGTH = 20;

/** Beyond this, a number's bounds leave the mock no everyday value to choose. */
const ORDINARY = 2 ** 40;

const capped = (value: number | undefined, most: number): number | undefined =>
  value === undefined ? undefined : Math.min(Number(value), most);

function plannedTag(tag: Tag | undefined): PlannedTag | undefined {
  if (!tag?.values.length || isOmittedIn(tag, 'response')) return undefined;
  return { property: tag.property, values: tag.values.map((value) => stringify(value)) };
}

/** How far inside an exclusive bound a number has to be. */
const marginOf = (bound: number): number => Math.max(1e-9, Math.abs(bound) * 1e-14);
const justAbove = (bound: number): number => bound + marginOf(bound);
const justBelow = (bound: number): number => bound - marginOf(bound);

function numberPlan(kind: NumberPlan['kind'], { constraints, format }: Type): NumberPlan {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = constraints;
  let least = Number(minimum ?? -Infinity);
  let most = Number(maximum ?? Infinity);
  if (exclusiveMinimum !== undefined) least = Math.max(least, justAbove(Number(exclusiveMinimum)));
  if (exclusiveMaximum !== undefined) most = Math.min(most, justBelow(Number(exclusiveMaximum)));
  if (format === 'int8' || format === 'uint8') most = Math.min(most, 127);
  const isHardToHit = least > ORDINARY || most < -ORDINARY || most - least < 1 || multipleOf !== undefined;
  const variants = isHardToHit
    ? [0, 1, 2, 3, 4].map((variant) => exampleNumber(constraints, kind === 'integer', variant))
    : [];
  return {
    kind,
    least: Number.isFinite(least) ? least : undefined,
    most: Number.isFinite(most) ? most : undefined,
    step: Number(multipleOf) || undefined,
    lastResorts: isHardToHit ? [...new Set(variants.map((value) => stringify(value)))] : undefined,
  };
}

function textPlan({ constraints, format, annotations }: Type): TextPlan {
  const pattern = constraints.pattern === undefined ? undefined : portablePattern(constraints.pattern);
  const pieces = pattern === undefined ? undefined : piecesOf(pattern);
  return {
    kind: 'string',
    format: annotations.get('contentEncoding') === 'base64' ? 'byte' : format,
    minLength: capped(constraints.minLength, MOST.length),
    maxLength: capped(constraints.maxLength, Number.MAX_SAFE_INTEGER),
    pattern: pieces?.mayHang ? undefined : pattern,
    spelling: pieces?.whole,
  };
}

/** Writes the types of replies down as plans, from which the mock builds its values. */
export class Planner {
  /** For a plan that a reference has: the model, and the plan of a reference that adds nothing to it. */
  readonly references = new Map<number, { model: Model; bare: number }>();
  readonly #types: ApiTypes;
  readonly #sampler: Sampler | undefined;
  readonly #plans: Plan[] = [];
  readonly #byType = new Map<Type, number>();
  readonly #byResolved = new Map<Type, number>();
  readonly #byText = new Map<string, number>();
  /** Types are planned one after another, since a chain of models can be longer than the stack. */
  readonly #waiting: { index: number; type: ResolvedType; name: string | undefined; depth: number }[] = [];
  #depth = 0;

  /** With a sampler, the plans are for a listing: they imply its values too, and `references` is filled. */
  constructor(types: ApiTypes, sampler?: Sampler) {
    this.#types = types;
    this.#sampler = sampler;
  }

  /** The index of a type's plan. */
  of(type: Type): number {
    const index = this.#byType.get(type) ?? this.#planOf(type);
    this.#byType.set(type, index);
    return index;
  }

  /** The index of the plan for what a model itself is made of, if a reply uses that. */
  ofModel(model: Model): number | undefined {
    return this.#byResolved.get(this.#types.ofModel(model));
  }

  /** For a server-sent event whose data is JSON. */
  ofEvent(event: Type | undefined, data: Type): number {
    const resolved = event && this.#types.resolve(event);
    const others = resolved?.kind === 'object' ? this.#object(resolved).properties : [];
    return this.#shared({
      kind: 'object',
      properties: [...others.filter(([name]) => name !== 'data'), ['data', this.of(data), 1]],
    });
  }

  /** Fills in the reserved plans, which may reserve more, and returns all plans. */
  finish(): Plan[] {
    for (const { index, type, name, depth } of this.#waiting) {
      this.#depth = name === undefined ? depth : 0;
      if (this.#plans.length < MOST.plans && this.#depth < MOST.depth) this.#plans[index] = this.#composite(type, name);
    }
    return this.#plans;
  }

  /** Adds a plan, unless an equal one is there, and returns its index. */
  #shared(plan: Plan, modelName = ''): number {
    const text = JSON.stringify(plan) + modelName;
    const index = this.#byText.get(text) ?? this.#add(plan);
    this.#byText.set(text, index);
    return index;
  }

  #add(plan: Plan): number {
    return this.#plans.push(plan) - 1;
  }

  /** The sampler's value for a type as JSON text, if the runtime would not derive the same from the plan. */
  #plainOf(type: Type, plan: Plan): string | undefined {
    const value = this.#sampler?.leaf(type);
    const text = value === undefined ? undefined : stringify(value);
    return text === impliedPlainText(plan) ? undefined : text;
  }

  /** Adds a type's plan, with what a listing needs to know about it, and returns its index. */
  #register(type: Type, plan: Plan): number {
    plan.plain = this.#plainOf(type, plan);
    // A listing writes an inherited enum once. Another that happens to equal it may be edited on its own.
    if (this.#sampler && type.kind === 'enum') return this.#add(plan);
    if (!this.#sampler || type.kind !== 'reference' || plan.kind === 'never') return this.#shared(plan);
    const { model } = type;
    const index = this.#shared(plan, model.name);
    const bareType = this.#types.referenceTo(model);
    this.references.set(index, { model, bare: type === bareType ? index : this.of(bareType) });
    return index;
  }

  /**
   * Plans a type where it is used. Null, an example or a default on an object, list or union is kept in a union of one
   * member.
   */
  #planOf(type: Type): number {
    const types = this.#types;
    const resolved = types.resolve(type);
    const scalar = this.#scalar(resolved);
    const mayHang = scalar?.kind === 'string' && scalar.spelling && scalar.pattern === undefined;
    const usable = (values: (Json | undefined)[]): string | undefined => {
      const found = values.find((value) => value !== undefined && value !== null && fits(value, type, types));
      const text = found === undefined ? undefined : stringify(found);
      return mayHang && text && text.length > HARMLESS_LENGTH ? undefined : text;
    };
    const added = {
      nullable: type.nullable || undefined,
      example: usable(examplesOf(type)),
      default: usable([type.annotations.get('default')]),
    };
    if (!isPossible(type, types) && (type.nullable || !scalar))
      return this.#register(type, { kind: 'never', ...added });
    if (scalar) return this.#register(type, { ...scalar, ...added });
    const members = this.#subtypes(type) ?? [this.#reserve(resolved, type)];
    const isBare = members.length === 1 && Object.values(added).every((value) => value === undefined);
    return isBare ? members[0]! : this.#register(type, { kind: 'union', members, ...added });
  }

  /** The index of the plan for an object, a list or a union, which `finish` fills in. */
  #reserve(resolved: ResolvedType, written: Type): number {
    const known = this.#byResolved.get(resolved);
    if (known !== undefined) return known;
    const index = this.#add({ kind: 'never' });
    const name = written.kind === 'reference' ? written.model.name : undefined;
    this.#byResolved.set(resolved, index);
    this.#waiting.push({ index, type: resolved, name, depth: this.#depth + 1 });
    return index;
  }

  /** A plan for exactly this type, and none of its descendants, with a discriminator's value. */
  #tagged(type: Type, tag: PlannedTag | undefined): number {
    return this.#shared({ kind: 'union', members: [this.#reserve(this.#types.resolve(type), type)], tag });
  }

  /** Where a parent with a discriminator is used, a real value is one of its descendants. */
  #subtypes(type: Type): number[] | undefined {
    const types = this.#types;
    if (type.kind !== 'reference') return undefined;
    const family = types.subtypesOf(types.finalModel(type.model));
    const tagged = family.slice(0, MOST.members).filter(({ tag }) => tag.values.length);
    if (!tagged.length) return undefined;
    const parent = family.at(-1);
    const chosen = tagged.length > 1 ? tagged.filter((subtype) => subtype !== parent) : tagged;
    return chosen.map(({ model, tag, isOnlyMapped }) => {
      const own = isOnlyMapped ? types.of(types.resolve(type).schema, model.schema) : types.referenceTo(model);
      return this.#tagged(own, plannedTag(tag));
    });
  }

  #scalar(type: ResolvedType): Plan | undefined {
    switch (type.kind) {
      case 'never':
      case 'null':
      case 'boolean':
        return { kind: type.kind };
      case 'integer':
      case 'number':
        return numberPlan(type.kind, type);
      case 'enum': {
        const allowed = type.members.filter(({ value }) => allows(value, type, this.#types));
        return { kind: 'enum', values: (allowed.length ? allowed : type.members).map(({ value }) => stringify(value)) };
      }
      case 'any':
        return (type.format ?? type.constraints.pattern) ? textPlan(type) : { kind: 'any' };
      case 'string':
      case 'binary':
        return textPlan(type);
      default:
        return undefined;
    }
  }

  #composite(type: ResolvedType, name: string | undefined): Plan {
    switch (type.kind) {
      case 'array':
      case 'tuple':
        return {
          kind: 'array',
          prefixItems: type.kind === 'tuple' ? type.prefixItems.map((item) => this.of(item())) : undefined,
          items: type.items && this.of(type.items()),
          minItems: capped(type.constraints.minItems, MOST.items),
          maxItems: capped(type.constraints.maxItems, Number.MAX_SAFE_INTEGER),
        };
      case 'object':
      case 'map':
        return { ...this.#object(type), name: name ?? type.bases[0]?.name };
      case 'union':
        return {
          kind: 'union',
          members: this.#members(type),
          tag: plannedTag(type.tag?.()),
          isChoice: this.#sampler && true,
        };
      default:
        return this.#scalar(type)!;
    }
  }

  #members(union: UnionType): number[] {
    const isBare = this.#types.resolve(union.common()).kind === 'any';
    return union
      .members()
      .slice(0, MOST.members)
      .map((member) => {
        const type = isBare ? member.type : member.merged();
        const tag = plannedTag(member.tag);
        return tag ? this.#tagged(type, tag) : this.of(type);
      });
  }

  #object(type: ObjectType | MapType): ObjectPlan {
    const declared = type.kind === 'object' ? type.properties() : [];
    const properties = declared.flatMap((property): PlannedProperty[] => {
      if (isOmittedIn(property, 'response')) return [];
      const admitted = typeUnder(property, type, this.#types);
      if (property.required) return [[property.name, this.of(admitted ?? property.type()), 1]];
      return admitted ? [[property.name, this.of(admitted)]] : [];
    });
    // The mock repeats a request's undeclared keys. A property that was left out, such as a `writeOnly` one, must not
    // pass for one.
    const hasLeftOut = properties.length < declared.length;
    const isFree = !declared.length && !type.isClosed && !type.patterns.length;
    let values = hasLeftOut ? undefined : type.values?.();
    if (isFree) values ??= this.#types.of();
    const pattern = values ? undefined : type.patterns[0];
    const keys = pattern ? this.#types.of({ type: 'string', pattern: pattern.pattern }) : type.keys?.();
    const others = values ?? pattern?.type();
    const isMap = !declared.length && !type.patterns.length && values !== undefined && values.schema !== true;
    return {
      kind: 'object',
      properties,
      keys: keys && this.of(keys),
      values: others && this.of(others),
      minProperties: capped(type.constraints.minProperties, MOST.items),
      maxProperties: capped(type.constraints.maxProperties, Number.MAX_SAFE_INTEGER),
      tag: plannedTag(type.tag?.()),
      isMap: (this.#sampler && isMap) || undefined,
    };
  }
}
