// The plain value of a plan, which a reply falls back on. Written out, it would repeat a model in every reply that has
// it. The compiler runs this too, and writes out only the values for which its own example is another.
import { parseExactly } from '../../values/exact-json.js';
import type { ArrayPlan, ObjectPlan, Plan, PlannedTag, UnionPlan } from './plan.js';

/** An example is for reading. Past the first limits, it holds only what is required, and past the last it just ends. */
export const PLAIN_LIMITS = {
  optional: { depth: 4, values: 400 },
  required: { depth: 40, values: 20_000 },
};

/** Unions in unions add no depth to a value, but they do to the stack. */
const MOST_OPEN_PLANS = 200;

const PLAIN_TEXTS: Partial<Record<Plan['kind'], string>> = {
  ['any']: '{}',
  null: 'null',
  boolean: 'true',
  integer: '1',
  number: '1',
  string: '"string"',
};

/** The JSON text of the plain value of a plan without `plain`. Absent for a value that is made of others. */
export function impliedPlainText(plan: Plan): string | undefined {
  const ofKind = plan.kind === 'enum' ? plan.values[0] : PLAIN_TEXTS[plan.kind];
  return plan.example ?? plan.default ?? ofKind;
}

const plainTagValue = ({ values: [first = 'null'] }: PlannedTag): unknown => parseExactly(first);

/** Where in a plain value a part is being made. */
interface PlainPlace {
  depth: number;
  /** Inside a plan's second occurrence, where only what is required is made. */
  isRepeat?: boolean;
  /** What the union around it has chosen. */
  tag?: PlannedTag | undefined;
}

/** Makes one value. `undefined` stands for one that would have to contain itself. */
class PlainMaker {
  readonly #plans: Plan[];
  /** The plans that the part being made is inside of. */
  readonly #open = new Set<Plan>();
  #values = 0;

  constructor(plans: Plan[]) {
    this.#plans = plans;
  }

  value(index: number, place: PlainPlace): unknown {
    const { optional, required } = PLAIN_LIMITS;
    if (place.depth > required.depth || this.#values++ > required.values) return undefined;
    const plan = this.#plans[index]!;
    const text = plan.plain ?? impliedPlainText(plan);
    if (text !== undefined) return parseExactly(text);
    if (plan.kind === 'never') return undefined;

    const { inner, tag } = this.#unwrap(index);
    const isRepeat = this.#open.has(inner);
    if (isRepeat && plan.nullable) return null;
    if (isRepeat && place.depth > optional.depth * 2) return undefined;
    this.#open.add(inner);
    const value = this.#composite(inner, { depth: place.depth, isRepeat, tag: place.tag ?? tag });
    if (!isRepeat) this.#open.delete(inner);
    return value === undefined && plan.nullable ? null : value;
  }

  /** Looks through the unions that only add something to their one member. */
  #unwrap(index: number): { inner: Plan; tag: PlannedTag | undefined } {
    let inner = this.#plans[index]!;
    let tag: PlannedTag | undefined;
    while (inner.kind === 'union' && !inner.isChoice && inner.members.length === 1) {
      tag ??= inner.tag;
      inner = this.#plans[inner.members[0]!]!;
    }
    if ('tag' in inner) tag ??= inner.tag;
    return { inner, tag };
  }

  #isOpen(index: number): boolean {
    return this.#open.has(this.#unwrap(index).inner);
  }

  #wantsOptional(index: number, { depth, isRepeat }: PlainPlace): boolean {
    const { optional } = PLAIN_LIMITS;
    if (isRepeat || depth >= optional.depth || this.#isOpen(index)) return false;
    return depth === 0 || this.#values < optional.values;
  }

  #composite(plan: Plan, place: PlainPlace): unknown {
    if (plan.kind === 'array') return this.#array(plan, place);
    if (plan.kind === 'object') return this.#object(plan, place);
    return plan.kind === 'union' ? this.#member(plan, place) : undefined;
  }

  /** The first member that gives a value. One that is being made already is the last resort. */
  #member({ members, isChoice }: UnionPlan, { depth, tag }: PlainPlace): unknown {
    if (this.#open.size > MOST_OPEN_PLANS) return undefined;
    for (const isLastResort of [false, true]) {
      for (const member of members) {
        if (this.#isOpen(member) !== isLastResort) continue;
        if (isChoice) this.#values++;
        const chosen = this.#unwrap(member).tag ?? tag;
        const value = this.value(member, { depth: depth + Number(isLastResort), tag: chosen });
        if (value !== undefined) return value;
      }
    }
    return undefined;
  }

  #array({ prefixItems = [], items, minItems = 0, maxItems = Infinity }: ArrayPlan, place: PlainPlace): unknown {
    const showsOneItem = !prefixItems.length && items !== undefined && this.#wantsOptional(items, place);
    const wanted = showsOneItem ? 1 : prefixItems.length;
    const length = Math.min(Math.max(minItems, wanted), maxItems);
    const list: unknown[] = [];
    while (list.length < length) {
      const index = prefixItems[list.length] ?? items;
      const item = index === undefined ? {} : this.value(index, { depth: place.depth + 1 });
      if (item === undefined) return list.length < minItems ? undefined : list;
      list.push(item);
    }
    return list;
  }

  #object(plan: ObjectPlan, place: PlainPlace): unknown {
    const { properties, values, minProperties = 0, maxProperties = Infinity } = plan;
    const { tag } = place;
    const inside = { depth: place.depth + 1 };
    const entries = new Map<string, unknown>();
    for (const [name, index, isRequired] of properties) {
      const isTag = name === tag?.property;
      const isWanted = entries.size < minProperties || this.#wantsOptional(index, place);
      const isIncluded = isRequired || isTag || (isWanted && entries.size < maxProperties);
      if (!isIncluded) continue;
      const value = isTag ? plainTagValue(tag) : this.value(index, inside);
      if (value !== undefined) entries.set(name, value);
      else if (isRequired) return undefined;
    }
    if (tag) entries.set(tag.property, plainTagValue(tag));

    if (plan.isMap && values !== undefined && (minProperties > 0 || this.#wantsOptional(values, place))) {
      const value = this.value(values, inside);
      if (value !== undefined) entries.set('key', value);
    }
    return Object.fromEntries(entries);
  }
}

export function plainValueOf(plans: Plan[], index: number): unknown {
  return new PlainMaker(plans).value(index, { depth: 0 }) ?? null;
}
