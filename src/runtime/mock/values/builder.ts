import { parseExactly } from '../../values/exact-json.js';
import { toJson } from '../../values/json.js';
import { own } from '../../provided.js';
import { Chance } from './chance.js';
import { asScalar, fieldsOf, FirstOf, isFields, Outline, suitability, UNSET } from './given.js';
import { buildNumber } from './numbers.js';
import type { ArrayPlan, ObjectPlan, Plan, PlannedTag, UnionPlan } from './plan.js';
import type { Subject } from './subject.js';
import { buildText } from './texts.js';
import { singular, wordsOf } from './words.js';

// For each resource. Past the first, an object has only scalars and what is required. Past the second, it fails.
const RICH = { depth: 5, values: 300 };
const POSSIBLE = { depth: 60, values: 20_000 };

/** What is given up at a place, and inside it, after it has failed its schema so many times. */
export const DOUBTS = { examples: 1, optional: 2, given: 3, most: 4 };

const TEXT = { kind: 'string' } as const;

/** Gives the value of a scalar by the words of its name, outside of the resources. */
export type Hints = (name: string, plan: Plan) => unknown;

export interface Order {
  plan: number;
  seed: string;
  /** The words for what the value is. */
  name: string;
  given?: unknown;
  hints?: Hints | undefined;
  usesExamples: boolean;
}

interface Spot extends Subject, Pick<Order, 'given' | 'hints' | 'usesExamples'> {
  /** As an issue names it. */
  field: string;
  depth: number;
  doubt: number;
  /** Its index in the nearest list. */
  turn: number;
  /** Inside an object that has only scalars and what is required. */
  isLean?: boolean;
  tag?: PlannedTag | undefined;
}

const parsed = (text: string | undefined): unknown => (text === undefined ? undefined : parseExactly(text));

/** One attempt at a value. `undefined` stands for one that cannot be made. */
export class Builder {
  /** The fields that were built. */
  readonly visited = new Set<string>();
  readonly #plans: Plan[];
  readonly #doubts: ReadonlyMap<string, number>;
  /** The objects that the value being made is inside of. */
  readonly #open: Plan[] = [];
  #values = 0;

  constructor(plans: Plan[], doubts: ReadonlyMap<string, number> = new Map()) {
    this.#plans = plans;
    this.#doubts = doubts;
  }

  build({ plan, seed, ...order }: Order): unknown {
    const start = { field: 'body', owner: '', chance: new Chance(seed, 1), depth: 0, doubt: 0, turn: 0 };
    return this.#place(this.#plans[plan]!, { ...start, ...order });
  }

  #doubtAt(field: string): number {
    return this.#doubts.get(field) ?? 0;
  }

  /** Settles what is given for a place, before its type is looked at. */
  #place(plan: Plan, outer: Spot): unknown {
    const doubt = this.#doubtAt(outer.field);
    const spot = { ...outer, doubt: Math.max(outer.doubt, doubt) };
    this.visited.add(spot.field);
    const { given } = spot;
    if (given instanceof FirstOf) spot.given = given.values.filter((one) => one !== null || plan.nullable)[doubt];
    else if (doubt >= (fieldsOf(given) || Array.isArray(given) ? DOUBTS.given : 1))
      spot.given = given instanceof Outline ? new Outline({}, given.ordinal, given.turn) : undefined;
    if (given instanceof Outline && given.ordinal !== undefined) {
      const { ordinal, turn } = given;
      this.#values = 0;
      Object.assign(spot, { chance: new Chance(spot.chance.seed, ordinal), depth: 0, turn: turn ?? 0, isLean: false });
      Object.assign(spot, { hints: undefined, usesExamples: spot.usesExamples && !turn });
    }
    if (spot.given === UNSET && plan.default !== undefined) return parsed(plan.default);
    if (spot.given === UNSET || spot.given === null) {
      if (plan.nullable) return null;
      spot.given = plan.kind === 'array' ? [] : undefined;
    }
    return doubt >= DOUBTS.given && plan.nullable ? null : this.#value(plan, spot);
  }

  #value(plan: Plan, spot: Spot): unknown {
    if (spot.depth > POSSIBLE.depth || this.#values++ > POSSIBLE.values) return undefined;
    const value = this.#known(plan, spot) ?? this.#built(plan, spot);
    return value === undefined && plan.nullable ? null : value;
  }

  /** What the request or the spec says that the value is. */
  #known(plan: Plan, spot: Spot): unknown {
    const { given, name, doubt, hints, tag } = spot;
    if (plan.kind === 'any' && given !== undefined) return given instanceof Outline ? this.#any(given) : given;
    const scalar = given instanceof Outline ? undefined : asScalar(given, plan);
    if (scalar !== undefined || !spot.usesExamples || doubt >= DOUBTS.examples || tag) return scalar;
    const isOpen = given === undefined || (given instanceof Outline && !Object.keys(given.fields).length);
    // The ids in a list have to differ, and hints are for the fields inside.
    const isItemId = name === 'id' && spot.field.includes('[');
    if (!isOpen || isItemId || (hints && /object|union|array/.test(plan.kind))) return undefined;
    return parsed(plan.example ?? (plan.kind === 'array' ? undefined : plan.default));
  }

  #any({ fields }: Outline): unknown {
    const entries = Object.entries(fields).flatMap(([key, field]): [string, unknown][] => {
      const first = field instanceof FirstOf ? field.values[0] : field;
      const plain = (value: unknown): unknown => (value instanceof Outline ? this.#any(value) : value);
      return first === UNSET ? [] : [[key, Array.isArray(first) ? first.map(plain) : plain(first)]];
    });
    return Object.fromEntries(entries);
  }

  #built(plan: Plan, spot: Spot): unknown {
    const doubt = this.#doubtAt(spot.field);
    const chance = doubt ? new Chance(`${spot.chance.seed} ${doubt}`, spot.chance.ordinal + doubt) : spot.chance;
    switch (plan.kind) {
      case 'never':
        return undefined;
      case 'null':
        return null;
      case 'any':
        return /^(data|meta|metadata|)$/.test(spot.name) || !spot.depth ? {} : buildText(TEXT, { ...spot, chance });
      case 'boolean':
        return chance.between(spot.name, 0, 1) === 1;
      case 'enum':
        return parsed(plan.values[(spot.chance.pick(spot.name, [...plan.values.keys()]) + doubt) % plan.values.length]);
      case 'integer':
      case 'number':
        return buildNumber(plan, { ...spot, chance });
      case 'string': {
        const example = spot.doubt ? undefined : parsed(plan.example ?? plan.default);
        return buildText(plan, { ...spot, chance }, typeof example === 'string' ? example : undefined);
      }
      case 'array':
        return this.#array(plan, spot);
      case 'object':
        return this.#object(plan, spot);
      case 'union':
        return this.#member(plan, spot);
    }
  }

  /** The plan itself, or for a union, that of its usual member. */
  #usual(plan: Plan): Plan {
    for (let steps = 0; plan.kind === 'union' && plan.members.length && steps < 8; steps++)
      plan = this.#plans[plan.members[0]!]!;
    return plan;
  }

  #member({ members, tag }: UnionPlan, spot: Spot): unknown {
    const plans = members.map((member) => this.#plans[member]!);
    const isVaried = plans.length > 1 && this.#usual(plans[0]!).kind === 'object';
    const turn = isVaried ? spot.turn % plans.length : 0;
    const ranked = [...plans.slice(turn), ...plans.slice(0, turn)]
      .map((plan) => ({ plan, score: spot.given === undefined ? 0 : suitability(spot.given, plan, this.#plans) }))
      .map(({ plan, score }) => ({ plan, score: score - Number(this.#open.includes(this.#usual(plan))) / 2 }))
      .sort((a, b) => b.score - a.score);
    const skipped = this.#doubtAt(spot.field) - Number(spot.given !== undefined);
    // A text that can be expanded into an object is its id.
    const isId = plans[0]?.kind === 'string' && plans.some((plan) => (this.#usual(plan) as ObjectPlan).name);
    const name = (plan: Plan): string => (isId && plan === plans[0] && !spot.hints ? `${spot.name}_id` : spot.name);
    // Unions in unions add no depth to a value, but they do to the stack.
    const inner = { ...spot, tag: tag ?? spot.tag, depth: spot.depth + 1 / 16 };
    for (let index = 0; index < ranked.length; index++) {
      const { plan } = ranked[(index + Math.max(0, skipped)) % ranked.length]!;
      const value = this.#value(plan, { ...inner, name: name(plan) });
      if (value !== undefined) return value;
    }
    return undefined;
  }

  #inside(spot: Spot, key: string, given: unknown): Spot {
    const field = spot.field + (/^\d+$/.test(key) ? `[${key}]` : `.${key}`);
    return { ...spot, field, given, depth: spot.depth + 1, tag: undefined };
  }

  #usualLength({ items, prefixItems }: ArrayPlan, spot: Spot): number {
    if (prefixItems || items === undefined || spot.doubt >= DOUBTS.optional) return prefixItems?.length ?? 0;
    const item = this.#usual(this.#plans[items]!);
    if (item.kind === 'object' && spot.isLean)
      return Number(!this.#open.includes(item) && this.#values < RICH.values * 3);
    return spot.depth < 1 ? 5 : spot.chance.between(`${spot.name} length`, 2, 3);
  }

  #array(plan: ArrayPlan, spot: Spot): unknown {
    const { prefixItems = [], items, minItems = 0, maxItems = Infinity } = plan;
    const given = Array.isArray(spot.given) ? (spot.given as unknown[]) : undefined;
    const wanted = Math.min(Math.max(given?.length ?? this.#usualLength(plan, spot), minItems), maxItems);
    const name = singular(spot.name);
    const first = spot.depth < 1 ? 1 : spot.chance.between(name, 1, 50);
    const [list, seen]: [unknown[], Set<string>] = [[], new Set()];
    for (let turn = 0; list.length < wanted && turn < wanted * 3 + 9; turn++) {
      const index = prefixItems[list.length] ?? items;
      const part = given?.[turn];
      const item = this.#place(index === undefined ? { kind: 'any' } : this.#plans[index]!, {
        ...this.#inside(spot, String(list.length), part),
        ...{ name, turn, chance: new Chance(spot.chance.seed, first + turn), usesExamples: spot.usesExamples && !turn },
      });
      if (item === undefined) break;
      const identity = toJson(isFields(item) && item['id'] !== undefined && turn < wanted * 2 ? item['id'] : item);
      const isBuilt = part === undefined && list.length >= prefixItems.length;
      const mayRepeat = !isBuilt || (turn >= wanted * 2 + 9 && list.length < minItems);
      if (mayRepeat || !seen.has(identity)) list.push(item);
      seen.add(identity);
    }
    return list.length < minItems ? undefined : list;
  }

  #object(plan: ObjectPlan, outer: Spot): unknown {
    const repeats = this.#open.filter((open) => open === plan).length;
    if (repeats > 1 && !fieldsOf(outer.given)) return undefined;
    const isLean = outer.isLean || repeats > 0 || outer.depth >= RICH.depth - 1 || this.#values > RICH.values;
    const isNested = outer.depth >= 1 && !outer.field.endsWith(']');
    const chance = isNested ? new Chance(outer.chance.seed, outer.chance.between(outer.name, 1, 60)) : outer.chance;
    this.#open.push(plan);
    const entries = this.#entries(plan, { ...outer, chance, isLean, owner: wordsOf(plan.name ?? '') || outer.name });
    this.#open.pop();
    return entries && Object.fromEntries(entries);
  }

  #wantsOptional(plan: Plan, spot: Spot): boolean {
    if (isFields(spot.given) || spot.doubt >= DOUBTS.optional) return false;
    const usual = this.#usual(plan);
    if (usual.kind === 'object') return !spot.isLean && !this.#open.includes(usual);
    if (usual.kind !== 'array' || usual.items === undefined) return true;
    return !spot.isLean || !/object|array/.test(this.#usual(this.#plans[usual.items]!).kind);
  }

  #entries(plan: ObjectPlan, spot: Spot): Map<string, unknown> | undefined {
    const { properties, minProperties = 0, maxProperties = Infinity } = plan;
    const [fields, tag] = [fieldsOf(spot.given), spot.tag ?? plan.tag];
    const entries = new Map<string, unknown>();
    const givenFor = (key: string, inner: Plan): unknown => {
      const [given, usual] = [own(fields, key), this.#usual(inner)];
      return given !== undefined || /object|array/.test(usual.kind) ? given : spot.hints?.(wordsOf(key), usual);
    };
    const add = (key: string, inner: Plan): boolean => {
      const value = this.#place(inner, { ...this.#inside(spot, key, givenFor(key, inner)), name: wordsOf(key) });
      if (value !== undefined) entries.set(key, value);
      return value !== undefined;
    };

    let room = maxProperties - properties.filter(([, , isRequired]) => isRequired).length;
    for (const [key, index, isRequired] of properties) {
      const inner = this.#plans[index]!;
      const given = givenFor(key, inner);
      if (key === tag?.property) entries.set(key, undefined);
      else if (isRequired && !add(key, inner)) return undefined;
      if (isRequired || entries.has(key) || room <= 0) continue;
      const isEmpty = given === UNSET || (given instanceof FirstOf ? given.values[0] : given) === null;
      const isUnwanted = isEmpty && (given === UNSET ? inner.default === undefined : !inner.nullable);
      if (isUnwanted || this.#doubtAt(this.#inside(spot, key, given).field) >= DOUBTS.optional) continue;
      const isWanted = given !== undefined || entries.size < minProperties || this.#wantsOptional(inner, spot);
      if (isWanted && add(key, inner)) room--;
    }
    if (tag) {
      const sent = asScalar(own(fields, tag.property), { kind: 'enum', values: tag.values });
      entries.set(tag.property, sent ?? parsed(tag.values[0]));
    }

    const values = plan.values === undefined ? undefined : this.#plans[plan.values]!;
    const declared = new Set(properties.map(([key]) => key));
    for (const [key, given] of Object.entries((values && fields) ?? {}))
      if (
        !declared.has(key) &&
        given !== UNSET &&
        this.#doubtAt(this.#inside(spot, key, given).field) < DOUBTS.optional
      )
        add(key, values!);
    const isMap = values && values.kind !== 'any' && !properties.length && !entries.size;
    const size = Math.min(Math.max(minProperties, isMap && this.#wantsOptional(values, spot) ? 2 : 0), maxProperties);
    for (let turn = 0; entries.size < size && turn < size * 3; turn++) {
      const subject = { ...spot, name: 'label', given: undefined, chance: new Chance(spot.chance.seed, turn + 1) };
      const key = String(this.#built(plan.keys === undefined ? TEXT : this.#plans[plan.keys]!, subject));
      add(entries.has(key) && plan.keys === undefined ? key + turn : key, values ?? TEXT);
    }
    return entries;
  }
}
