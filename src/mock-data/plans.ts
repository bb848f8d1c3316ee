// The planner's numbered plans, written with names. A model's plan stands under the model's name, and any other in the
// place that uses it.
import { reachable } from '../json/graph.js';
import type { Model } from '../model/api.js';
import { PLAN_LINKS, PLAN_TEXTS, type ListedPlan, type WrittenPlan } from '../runtime/mock/listing.js';
import type { Plan } from '../runtime/mock/values/plan.js';
import { partsOf } from '../schemas/parts.js';
import type { CompiledApi } from '../types/compiled.js';
import type { Planner } from './planner.js';

/** Whether a text comes back the same from `JSON.parse`, which rounds large integers. */
export function survivesParsing(text: string): boolean {
  try {
    return JSON.stringify(JSON.parse(text)) === text;
  } catch {
    return false;
  }
}

function innerPlans(plan: Plan): (number | undefined)[] {
  if (plan.kind === 'object') return [...plan.properties.map(([, index]) => index), plan.keys, plan.values];
  if (plan.kind === 'array') return [...(plan.prefixItems ?? []), plan.items];
  return plan.kind === 'union' ? plan.members : [];
}

/** Values are easier to read than JSON inside JSON, and can have lines of their own. */
function parseTexts(plan: WrittenPlan): void {
  const isText = (key: string): boolean => PLAN_TEXTS[Array.isArray(plan[key]) ? 'many' : 'one'].includes(key);
  const keys = Object.keys(plan).filter(isText);
  if (!keys.flatMap((key) => plan[key] as string | string[]).every(survivesParsing)) {
    plan.hasTexts = true;
    return;
  }
  for (const key of keys) {
    const texts = plan[key] as string | string[];
    plan[key] = JSON.parse(Array.isArray(texts) ? `[${texts.join()}]` : texts);
  }
}

/** Where each plan without a name is written first. A later use refers to that place by a label. */
type FirstUses = Map<number, { written: WrittenPlan; path: string }>;

/** Turns numbered plans into the named and nested ones of a listing. */
export class PlanLister {
  /** The plans with a name that the roots lead to, in the order of the spec. */
  readonly models: Record<string, WrittenPlan>;
  readonly #plans: Plan[];
  readonly #references: Planner['references'];
  readonly #names = new Map<number, string>();
  readonly #taken = new Set<string>();
  readonly #inModels: FirstUses = new Map();

  constructor({ api, types }: CompiledApi, planner: Planner, plans: Plan[], roots: number[]) {
    this.#plans = plans;
    this.#references = planner.references;
    const used = reachable(roots, (index) =>
      [...innerPlans(plans[index]!), this.#baseOf(index)].filter((inner) => inner !== undefined),
    );
    const bareReferences = new Map<Model, number>();
    for (const [index, { model, bare }] of planner.references) if (index === bare) bareReferences.set(model, index);

    // Parents are written before their children, and unions last, so that a property stands in the model that declares
    // it.
    const orderOf = (model: Model): number =>
      types.ofModel(model).kind === 'union' ? Number.MAX_SAFE_INTEGER : partsOf(model.schema, api.models).length;
    const named: { index: number; name: string; order: number }[] = [];
    for (const model of api.models.all) {
      const own = planner.ofModel(model);
      const reference = bareReferences.get(model);
      // A bare reference has a plan of its own if it adds null, an example or descendants. That one gets the plain
      // name.
      const wishes = new Map([[own, reference === undefined ? model.name : `${model.name} itself`]]);
      if (reference !== own) wishes.set(reference, model.name);
      for (const [index, wish] of wishes) {
        if (index === undefined || !used.has(index)) continue;
        const name = this.#unique(wish);
        this.#names.set(index, name);
        named.push({ index, name, order: orderOf(model) });
      }
    }

    const written = new Map<string, WrittenPlan>();
    for (const { index, name } of named.toSorted((a, b) => a.order - b.order))
      written.set(name, this.#write(index, name, this.#inModels));
    this.models = Object.fromEntries(named.map(({ name }) => [name, written.get(name)!]));
  }

  /** Lists the plans of one operation, which shares with others only what the models have. */
  forOperation(name: string): (index: number) => ListedPlan {
    const firstUses: FirstUses = new Map();
    return (index) => this.#list(index, name, firstUses);
  }

  #unique(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(name); number++) name = `${wanted} ${number}`;
    this.#taken.add(name);
    return name;
  }

  /** For a reference that adds something to its model, the plan that it has the rest from. */
  #baseOf(index: number): number | undefined {
    const bare = this.#references.get(index)?.bare;
    if (bare === undefined || bare === index || !this.#references.has(bare)) return undefined;
    const own = new Map(Object.entries(this.#plans[index]!));
    const lacksKey = Object.entries(this.#plans[bare]!).some(
      ([key, value]) => value !== undefined && own.get(key) === undefined,
    );
    return lacksKey ? undefined : bare;
  }

  #list(index: number, path: string, firstUses: FirstUses): ListedPlan {
    const name = this.#names.get(index);
    if (name !== undefined) return name;
    const firstUse = this.#inModels.get(index) ?? firstUses.get(index);
    if (!firstUse) return this.#write(index, path, firstUses);
    // The builder knows an object again by its plan, so a copy would not do.
    firstUse.written.label ??= this.#unique(firstUse.path);
    return firstUse.written.label;
  }

  #write(index: number, path: string, firstUses: FirstUses): WrittenPlan {
    const plan = this.#plans[index]!;
    const written = this.#ownKeys(index);
    parseTexts(written);
    const isComposite = plan.kind === 'object' || plan.kind === 'array' || (plan.kind === 'union' && plan.isChoice);
    const isOwnEnum = plan.kind === 'enum' && !this.#references.has(index);
    if (isComposite || isOwnEnum) firstUses.set(index, { written, path });

    const list = (inner: number, step: string): ListedPlan => this.#list(inner, `${path}/${step}`, firstUses);
    if (plan.kind === 'object') {
      written.properties = plan.properties.map(([name, inner, ...isRequired]) => [
        name,
        list(inner, name),
        ...isRequired,
      ]);
    }
    for (const [key, value] of Object.entries(written)) {
      if (typeof value === 'number' && PLAN_LINKS.one.includes(key)) written[key] = list(value, key);
      if (PLAN_LINKS.many.includes(key)) written[key] = (value as number[]).map((inner) => list(inner, key));
    }
    return written;
  }

  /** A plan's keys, less those that it has from the plan which it is `like`. */
  #ownKeys(index: number): WrittenPlan {
    const entries = Object.entries(this.#plans[index]!).filter(([, value]) => value !== undefined);
    const base = this.#baseOf(index);
    if (base === undefined) return Object.fromEntries(entries);
    const inherited = new Map(Object.entries(this.#plans[base]!));
    const own = entries.filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(inherited.get(key)));
    return { like: this.#names.get(base), ...Object.fromEntries(own) };
  }
}
