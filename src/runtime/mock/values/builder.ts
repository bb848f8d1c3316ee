// Builds a value for a plan. What the request gives comes first, then the spec's examples, and then made-up data.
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

/** Once a resource is this deep or this large, its further objects are lean: only scalars and what is required. */
const RICH = { depth: 5, values: 300 };
/** A resource that needs more than this cannot be built. */
const POSSIBLE = { depth: 60, values: 20_000 };

/**
 * How often a field must have failed its schema before the builder does without the spec's examples, without optional
 * parts, and without a given object or list. After the `most` failures, the field's parent is blamed instead.
 */
export const FAILURE_THRESHOLDS = { examples: 1, optional: 2, given: 3, most: 4 };

/** A union adds no depth to a value. It counts a little all the same, so that one that contains itself ends. */
const UNION_DEPTH = 1 / 16;

const TEXT = { kind: 'string' } as const;

/** Suggests a scalar by the words of its name, such as a page's `total`. It is not asked inside a resource. */
export type Hints = (name: string, plan: Plan) => unknown;

/** What to build. */
export interface Order {
  plan: number;
  seed: string;
  /** The words for what the value is. */
  name: string;
  given?: unknown;
  hints?: Hints | undefined;
  usesExamples: boolean;
}

/** A position in the value that is being built, with all that decides what goes there. */
interface Slot extends Subject, Pick<Order, 'given' | 'hints' | 'usesExamples'> {
  /** Its path, as a validation issue writes it: `body.tags[0]`. */
  field: string;
  depth: number;
  /** The most failures in earlier attempts, of this field or of any that contains it. */
  worstFailures: number;
  /** Its index in the nearest list. */
  turn: number;
  /** Whether it is inside an object that has only scalars and what is required. */
  isLean?: boolean;
  /** The discriminator of the union that it is a member of. */
  tag?: PlannedTag | undefined;
}

/** An object while its properties are being built. */
interface ObjectDraft {
  plan: ObjectPlan;
  slot: Slot;
  entries: Map<string, unknown>;
}

const parsed = (text: string | undefined): unknown => (text === undefined ? undefined : parseExactly(text));

const holdsOtherValues = ({ kind }: Plan): boolean => kind === 'object' || kind === 'array';

const pathOfChild = ({ field }: Slot, key: string): string => field + (/^\d+$/.test(key) ? `[${key}]` : `.${key}`);

function childSlot(parent: Slot, key: string, given: unknown): Slot {
  return { ...parent, field: pathOfChild(parent, key), given, depth: parent.depth + 1, tag: undefined };
}

/** A resource starts afresh, so that it has the same data wherever it appears. */
function resourceSlot(slot: Slot, ordinal: number, turn = 0): Slot {
  const chance = new Chance(slot.chance.seed, ordinal);
  const usesExamples = slot.usesExamples && turn === 0;
  return { ...slot, chance, depth: 0, turn, isLean: false, hints: undefined, usesExamples };
}

/** What is left of a given value after its field has failed so many times. */
function stillGiven(given: unknown, plan: Plan, failures: number): unknown {
  if (given instanceof FirstOf) {
    const candidates = given.values.filter((value) => value !== null || plan.nullable);
    return candidates[failures];
  }
  // An object or a list is kept for longer, since the fault may be in a part that was built.
  const hasParts = fieldsOf(given) !== undefined || Array.isArray(given);
  if (failures < (hasParts ? FAILURE_THRESHOLDS.given : 1)) return given;
  return given instanceof Outline ? new Outline({}, given.ordinal, given.turn) : undefined;
}

/** Whether a property is given as unset or null, and its plan has no default or null to show for that. */
function isGivenAsAbsent(given: unknown, plan: Plan): boolean {
  if (given === UNSET) return plan.default === undefined;
  const preferred = given instanceof FirstOf ? given.values[0] : given;
  return preferred === null && !plan.nullable;
}

/** A given value as plain data, for a plan that admits anything and so has nothing to add. */
function withoutOutlines(given: unknown): unknown {
  if (!(given instanceof Outline)) return given;
  const entries: [string, unknown][] = [];
  for (const [key, field] of Object.entries(given.fields)) {
    const value = field instanceof FirstOf ? field.values[0] : field;
    if (value === UNSET) continue;
    entries.push([key, Array.isArray(value) ? value.map(withoutOutlines) : withoutOutlines(value)]);
  }
  return Object.fromEntries(entries);
}

function exampleInSlot(plan: Plan, slot: Slot): unknown {
  const { given } = slot;
  if (!slot.usesExamples || slot.worstFailures >= FAILURE_THRESHOLDS.examples || slot.tag) return undefined;
  const isNothingGiven = given === undefined || (given instanceof Outline && !Object.keys(given.fields).length);
  if (!isNothingGiven) return undefined;
  // The ids in a list have to differ.
  if (slot.name === 'id' && slot.field.includes('[')) return undefined;
  // An example of the whole would hide the hints for the fields inside.
  if (slot.hints && (holdsOtherValues(plan) || plan.kind === 'union')) return undefined;
  return parsed(plan.kind === 'array' ? plan.example : (plan.example ?? plan.default));
}

/** What the request or the spec says that the value is. */
function statedValue(plan: Plan, slot: Slot): unknown {
  const { given } = slot;
  if (plan.kind === 'any' && given !== undefined) return withoutOutlines(given);
  const scalar = given instanceof Outline ? undefined : asScalar(given, plan);
  if (scalar !== undefined) return scalar;
  return exampleInSlot(plan, slot);
}

/** One attempt at a value. `undefined` stands for one that cannot be made. */
export class Builder {
  /** The fields that were built. */
  readonly visited = new Set<string>();
  readonly #plans: Plan[];
  /** How often each field has failed its schema in earlier attempts. */
  readonly #failures: ReadonlyMap<string, number>;
  /** The objects that the value being made is inside of. */
  readonly #ancestors: Plan[] = [];
  /** How many values the current resource has so far. */
  #valueCount = 0;

  constructor(plans: Plan[], failures: ReadonlyMap<string, number> = new Map()) {
    this.#plans = plans;
    this.#failures = failures;
  }

  build({ plan, seed, ...order }: Order): unknown {
    const root = { field: 'body', owner: '', chance: new Chance(seed, 1), depth: 0, worstFailures: 0, turn: 0 };
    return this.#fill(this.#planAt(plan), { ...root, ...order });
  }

  #planAt(index: number): Plan {
    return this.#plans[index]!;
  }

  #failuresAt(field: string): number {
    return this.#failures.get(field) ?? 0;
  }

  /** The plan itself, or for a union, that of its first member. */
  #usualPlan(plan: Plan): Plan {
    // The steps are limited because a union can be its own first member.
    for (let steps = 0; plan.kind === 'union' && plan.members.length && steps < 8; steps++)
      plan = this.#planAt(plan.members[0]!);
    return plan;
  }

  /** Gives the value of a field. It first settles what is given for it, whatever its type. */
  #fill(plan: Plan, start: Slot): unknown {
    const { field, given } = start;
    this.visited.add(field);
    const failures = this.#failuresAt(field);
    const worstFailures = Math.max(start.worstFailures, failures);
    let slot: Slot = { ...start, worstFailures, given: stillGiven(given, plan, failures) };
    if (given instanceof Outline && given.ordinal !== undefined) {
      this.#valueCount = 0;
      slot = resourceSlot(slot, given.ordinal, given.turn);
    }

    if (slot.given === UNSET && plan.default !== undefined) return parsed(plan.default);
    if (slot.given === UNSET || slot.given === null) {
      if (plan.nullable) return null;
      slot.given = plan.kind === 'array' ? [] : undefined;
    }
    if (failures >= FAILURE_THRESHOLDS.given && plan.nullable) return null;
    return this.#value(plan, slot);
  }

  #value(plan: Plan, slot: Slot): unknown {
    if (slot.depth > POSSIBLE.depth) return undefined;
    if (this.#valueCount++ > POSSIBLE.values) return undefined;
    const value = statedValue(plan, slot) ?? this.#madeUp(plan, slot);
    return value === undefined && plan.nullable ? null : value;
  }

  #madeUp(plan: Plan, slot: Slot): unknown {
    const failures = this.#failuresAt(slot.field);
    // A scalar that has failed is drawn differently the next time.
    const { seed, ordinal } = slot.chance;
    const chance = failures ? new Chance(`${seed} ${failures}`, ordinal + failures) : slot.chance;
    switch (plan.kind) {
      case 'never':
        return undefined;
      case 'null':
        return null;
      case 'any': {
        const seemsAnObject = slot.depth === 0 || ['', 'data', 'meta', 'metadata'].includes(slot.name);
        return seemsAnObject ? {} : buildText(TEXT, { ...slot, chance });
      }
      case 'boolean':
        return chance.between(slot.name, 0, 1) === 1;
      case 'enum': {
        const firstChoice = slot.chance.pick(slot.name, [...plan.values.keys()]);
        return parsed(plan.values[(firstChoice + failures) % plan.values.length]);
      }
      case 'integer':
      case 'number':
        return buildNumber(plan, { ...slot, chance });
      case 'string': {
        const example = slot.worstFailures ? undefined : parsed(plan.example ?? plan.default);
        return buildText(plan, { ...slot, chance }, typeof example === 'string' ? example : undefined);
      }
      case 'array':
        return this.#array(plan, slot);
      case 'object':
        return this.#object(plan, slot);
      case 'union':
        return this.#union(plan, slot);
    }
  }

  /** The value of the best member that can be built. */
  #union(plan: UnionPlan, slot: Slot): unknown {
    const members = plan.members.map((index) => this.#planAt(index));
    const ranked = this.#rankMembers(members, slot);
    // Each failure moves on by one member, except that the first is blamed on a given value.
    const failures = this.#failuresAt(slot.field);
    const skipped = slot.given === undefined ? failures : Math.max(0, failures - 1);
    const idMember = slot.hints ? undefined : this.#idMember(members);
    const memberSlot = { ...slot, tag: plan.tag ?? slot.tag, depth: slot.depth + UNION_DEPTH };
    for (let tried = 0; tried < ranked.length; tried++) {
      const member = ranked[(skipped + tried) % ranked.length]!;
      const name = member === idMember ? `${slot.name}_id` : slot.name;
      const value = this.#value(member, { ...memberSlot, name });
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Those that suit the given value come first. Among equals, the objects of a list take turns. */
  #rankMembers(members: Plan[], slot: Slot): Plan[] {
    const takesTurns = members.length > 1 && this.#usualPlan(members[0]!).kind === 'object';
    const start = takesTurns ? slot.turn % members.length : 0;
    const rotated = [...members.slice(start), ...members.slice(0, start)];
    const scored = rotated.map((member) => {
      const fit = slot.given === undefined ? 0 : suitability(slot.given, member, this.#plans);
      const isRecursive = this.#ancestors.includes(this.#usualPlan(member));
      return { member, score: isRecursive ? fit - 0.5 : fit };
    });
    return scored.sort((a, b) => b.score - a.score).map(({ member }) => member);
  }

  /** In a union of a text and a model, such as `customer: string | Customer`, the text is the model's id. */
  #idMember(members: Plan[]): Plan | undefined {
    const [first] = members;
    if (first?.kind !== 'string') return undefined;
    const hasModel = members.some((member) => (this.#usualPlan(member) as ObjectPlan).name);
    return hasModel ? first : undefined;
  }

  #usualLength({ items, prefixItems }: ArrayPlan, slot: Slot): number {
    if (prefixItems) return prefixItems.length;
    if (items === undefined || slot.worstFailures >= FAILURE_THRESHOLDS.optional) return 0;
    const item = this.#usualPlan(this.#planAt(items));
    if (item.kind === 'object' && slot.isLean) {
      const hasRoom = this.#valueCount < RICH.values * 3;
      return hasRoom && !this.#ancestors.includes(item) ? 1 : 0;
    }
    return slot.depth < 1 ? 5 : slot.chance.between(`${slot.name} length`, 2, 3);
  }

  /** An item that repeats an earlier one is built again, so there can be more turns than items. */
  #array(plan: ArrayPlan, slot: Slot): unknown {
    const { prefixItems = [], items, minItems = 0, maxItems = Infinity } = plan;
    const givenItems = Array.isArray(slot.given) ? (slot.given as unknown[]) : undefined;
    const preferredLength = givenItems?.length ?? this.#usualLength(plan, slot);
    const length = Math.min(Math.max(preferredLength, minItems), maxItems);
    const name = singular(slot.name);
    const firstOrdinal = slot.depth < 1 ? 1 : slot.chance.between(name, 1, 50);
    // At first the ids have to differ, then only the items, and in the end a list that is too short takes repeats.
    const turnsForNewIds = length * 2;
    const turnsForNewItems = turnsForNewIds + 9;
    const mostTurns = turnsForNewItems + length;

    const list: unknown[] = [];
    const seen = new Set<string>();
    for (let turn = 0; list.length < length && turn < mostTurns; turn++) {
      const planIndex = prefixItems[list.length] ?? items;
      const given = givenItems?.[turn];
      const item = this.#fill(planIndex === undefined ? { kind: 'any' } : this.#planAt(planIndex), {
        ...childSlot(slot, String(list.length), given),
        name,
        turn,
        chance: new Chance(slot.chance.seed, firstOrdinal + turn),
        usesExamples: slot.usesExamples && turn === 0,
      });
      if (item === undefined) break;

      const isKnownById = turn < turnsForNewIds && isFields(item) && item['id'] !== undefined;
      const identity = toJson(isKnownById ? item['id'] : item);
      const isPrescribed = given !== undefined || list.length < prefixItems.length;
      const isNeeded = turn >= turnsForNewItems && list.length < minItems;
      if (isPrescribed || isNeeded || !seen.has(identity)) list.push(item);
      seen.add(identity);
    }
    return list.length < minItems ? undefined : list;
  }

  #object(plan: ObjectPlan, outer: Slot): unknown {
    // A model is nested in itself only once, unless the given value goes deeper.
    const repeats = this.#ancestors.filter((ancestor) => ancestor === plan).length;
    if (repeats > 1 && !fieldsOf(outer.given)) return undefined;
    const isLean = outer.isLean || repeats > 0 || outer.depth >= RICH.depth - 1 || this.#valueCount > RICH.values;
    // An object in a property gets an ordinal of its own. An item already has one from its list.
    const isProperty = outer.depth >= 1 && !outer.field.endsWith(']');
    const chance = isProperty ? new Chance(outer.chance.seed, outer.chance.between(outer.name, 1, 60)) : outer.chance;
    const owner = wordsOf(plan.name ?? '') || outer.name;
    const draft: ObjectDraft = { plan, slot: { ...outer, chance, isLean, owner }, entries: new Map() };

    this.#ancestors.push(plan);
    const isPossible = this.#addDeclared(draft);
    if (isPossible) {
      this.#addGivenExtras(draft);
      this.#addMadeUpExtras(draft);
    }
    this.#ancestors.pop();
    return isPossible ? Object.fromEntries(draft.entries) : undefined;
  }

  /** Adds the discriminator and the properties that the plan names. Returns false if a required one cannot be built. */
  #addDeclared(draft: ObjectDraft): boolean {
    const { plan, slot, entries } = draft;
    const { properties, maxProperties = Infinity } = plan;
    const tag = slot.tag ?? plan.tag;
    let roomForOptional = maxProperties - properties.filter(([, , isRequired]) => isRequired).length;
    for (const [key, index, isRequired] of properties) {
      const property = this.#planAt(index);
      if (key === tag?.property) {
        // This keeps its place in the order. It gets its value below.
        entries.set(key, undefined);
      } else if (isRequired) {
        if (!this.#add(draft, key, property)) return false;
      } else if (roomForOptional > 0 && this.#takesOptional(draft, key, property)) {
        if (this.#add(draft, key, property)) roomForOptional--;
      }
    }
    if (tag) {
      const sent = asScalar(own(fieldsOf(slot.given), tag.property), { kind: 'enum', values: tag.values });
      entries.set(tag.property, sent ?? parsed(tag.values[0]));
    }
    return true;
  }

  /** Adds the given fields that the plan does not name, if it admits others. */
  #addGivenExtras(draft: ObjectDraft): void {
    const { plan, slot } = draft;
    if (plan.values === undefined) return;
    const declared = new Set(plan.properties.map(([key]) => key));
    for (const [key, given] of Object.entries(fieldsOf(slot.given) ?? {})) {
      if (declared.has(key) || given === UNSET || this.#keepsFailing(slot, key)) continue;
      this.#add(draft, key, this.#planAt(plan.values));
    }
  }

  /** Makes up entries to reach `minProperties`, and two for a map that would be empty. */
  #addMadeUpExtras(draft: ObjectDraft): void {
    const { plan, slot, entries } = draft;
    const { minProperties = 0, maxProperties = Infinity } = plan;
    const keyPlan = plan.keys === undefined ? undefined : this.#planAt(plan.keys);
    const valuePlan = plan.values === undefined ? undefined : this.#planAt(plan.values);
    const isEmptyMap = valuePlan && valuePlan.kind !== 'any' && !plan.properties.length && !entries.size;
    const preferredSize = isEmptyMap && this.#isWorthMakingUp(valuePlan, slot) ? 2 : 0;
    const size = Math.min(Math.max(minProperties, preferredSize), maxProperties);
    for (let turn = 0; entries.size < size && turn < size * 3; turn++) {
      const keySlot = { ...slot, name: 'label', given: undefined, chance: new Chance(slot.chance.seed, turn + 1) };
      let key = String(this.#madeUp(keyPlan ?? TEXT, keySlot));
      // A number makes a key unique, but it could break a rule for the keys.
      if (entries.has(key) && !keyPlan) key += turn;
      this.#add(draft, key, valuePlan ?? TEXT);
    }
  }

  /** Builds one property, and returns whether that was possible. */
  #add({ slot, entries }: ObjectDraft, key: string, property: Plan): boolean {
    const given = this.#givenFor(slot, key, property);
    const value = this.#fill(property, { ...childSlot(slot, key, given), name: wordsOf(key) });
    if (value === undefined) return false;
    entries.set(key, value);
    return true;
  }

  /** The given value of a property, or else the hint for it. */
  #givenFor(parent: Slot, key: string, property: Plan): unknown {
    const given = own(fieldsOf(parent.given), key);
    if (given !== undefined) return given;
    const usual = this.#usualPlan(property);
    return holdsOtherValues(usual) ? undefined : parent.hints?.(wordsOf(key), usual);
  }

  #keepsFailing(parent: Slot, key: string): boolean {
    return this.#failuresAt(pathOfChild(parent, key)) >= FAILURE_THRESHOLDS.optional;
  }

  #takesOptional({ plan, slot, entries }: ObjectDraft, key: string, property: Plan): boolean {
    if (entries.has(key) || this.#keepsFailing(slot, key)) return false;
    const given = this.#givenFor(slot, key, property);
    if (given !== undefined) return !isGivenAsAbsent(given, property);
    return entries.size < (plan.minProperties ?? 0) || this.#isWorthMakingUp(property, slot);
  }

  /** Whether an object gets an optional part that nothing asks for. */
  #isWorthMakingUp(part: Plan, parent: Slot): boolean {
    // A given plain object, unlike an outline, is meant to be complete.
    if (isFields(parent.given) || parent.worstFailures >= FAILURE_THRESHOLDS.optional) return false;
    const usual = this.#usualPlan(part);
    if (usual.kind === 'object') return !parent.isLean && !this.#ancestors.includes(usual);
    if (!parent.isLean || usual.kind !== 'array' || usual.items === undefined) return true;
    // A lean object still has lists of scalars.
    return !holdsOtherValues(this.#usualPlan(this.#planAt(usual.items)));
  }
}
