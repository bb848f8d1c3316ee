// The mock's data as it stands in a repository. Nothing in it is numbered, and a model is there only once, so that a
// small change to the spec is a small change to the text.
import { writeBody } from './body-text.js';
import type { MockAction, MockBody, MockData, MockOperation, MockReply, MockResource, Recipe } from './data.js';
import { SentFields } from './sent-fields.js';
import { plainValueOf } from './values/plain.js';
import type { Plan } from './values/plan.js';

/** The keys of a plan that hold another plan, and those that hold a list of them. */
export const PLAN_LINKS = { one: ['items', 'keys', 'values'], many: ['prefixItems', 'members'] };

/** The keys of a plan that hold JSON text, and those that hold a list of such texts. */
export const PLAN_TEXTS = { one: ['example', 'default', 'plain'], many: ['values', 'lastResorts'] };

/** A plan with the plans inside it written in their places, and with values in place of JSON texts. */
export interface WrittenPlan {
  [key: string]: unknown;
  properties?: [name: string, plan: ListedPlan, isRequired?: 1][];
  /** The name of a plan from which it takes the keys that it lacks. */
  like?: string;
  /** The name by which other places refer to it. */
  label?: string;
  /** Whether its JSON texts are still texts, because parsing would change one. */
  hasTexts?: boolean;
}

/** A text is a key of `models`, or a label. */
export type ListedPlan = WrittenPlan | string;

/** Without `text` and `json`, its text is the plain value of its recipe. */
export interface ListedBody extends Omit<MockBody, 'text' | 'recipe'> {
  text?: string;
  json?: unknown;
  recipe?: Omit<Recipe, 'plan'> & { plan: ListedPlan };
}

/** The contract implies the `withheld` and `writable` that its resource lacks. */
export interface ListedOperation extends Omit<MockOperation, 'replies' | 'action'> {
  replies: (Omit<MockReply, 'bodies'> & { bodies?: ListedBody[] })[];
  action?: Omit<MockAction, 'idPlan'> & { idPlan: ListedPlan };
}

export interface MockListing extends Omit<MockData, 'operations' | 'plans'> {
  operations: ListedOperation[];
  models: Record<string, WrittenPlan>;
}

export function plainBodyText(plans: Plan[], { plan, isStream, xmlRoot }: Recipe, mediaType: string): string {
  const value = plainValueOf(plans, plan);
  return writeBody(isStream ? [value] : value, mediaType, xmlRoot);
}

/** Gives each plan its number. It changes the written plans into the real ones. */
class PlanNumbering {
  readonly #plans: WrittenPlan[] = [];
  readonly #byName = new Map<string, number>();

  constructor(models: MockListing['models']) {
    for (const [name, plan] of Object.entries(models)) this.#add(plan, name);
  }

  indexOf(listed: ListedPlan): number {
    return typeof listed === 'string' ? this.#named(listed) : this.#add(listed, listed.label);
  }

  finish(): Plan[] {
    const plans = this.#plans;
    for (const [index, plan] of plans.entries()) {
      if (plan.like !== undefined) plans[index] = { ...plans[this.#named(plan.like)], ...plan };
    }
    return plans as unknown as Plan[];
  }

  /** A name may be used before its plan is read. */
  #named(name: string): number {
    const index = this.#byName.get(name) ?? this.#plans.push({}) - 1;
    this.#byName.set(name, index);
    return index;
  }

  #add(plan: WrittenPlan, name: string | undefined): number {
    const index = name === undefined ? this.#plans.length : this.#named(name);
    this.#plans[index] = plan;
    for (const property of plan.properties ?? []) (property as unknown[])[1] = this.indexOf(property[1]);
    // `values` is the one key with two meanings: a list for an enum, and a plan for an object.
    for (const key in plan) {
      const value = plan[key];
      if (Array.isArray(value) && PLAN_LINKS.many.includes(key)) {
        plan[key] = value.map((one) => this.indexOf(one as ListedPlan));
      } else if (!Array.isArray(value) && PLAN_LINKS.one.includes(key)) {
        plan[key] = this.indexOf(value as ListedPlan);
      } else if (!plan.hasTexts && PLAN_TEXTS.one.includes(key)) {
        plan[key] = JSON.stringify(value);
      } else if (!plan.hasTexts && PLAN_TEXTS.many.includes(key)) {
        plan[key] = (value as unknown[]).map((one) => JSON.stringify(one));
      }
    }
    return index;
  }
}

/** The listing is JSON, but for the comma after each last entry. */
export function readMockListing(listing: string): MockData {
  const { models, operations, ...rest } = JSON.parse(listing.replace(/,\n\s*(?=[\]}])/g, '')) as MockListing;
  const numbering = new PlanNumbering(models);
  const sentFields = new SentFields(rest.contract);

  function readBody({ text, json, recipe: listed, ...body }: ListedBody): MockBody {
    const recipe = listed && { ...listed, plan: numbering.indexOf(listed.plan) };
    // Most texts are never asked for. For a target before ES2018, a spread beside a getter would call it at once.
    const lazy = {
      get text() {
        text ??= recipe && json === undefined ? plainBodyText(plans, recipe, body.mediaType) : JSON.stringify(json);
        return text;
      },
    };
    return Object.assign(lazy, body, { recipe });
  }

  function readResource({ withheld, writable, ...resource }: MockResource, operation: MockOperation): MockResource {
    const lazy = {
      get withheld() {
        withheld ??= sentFields.withheld(operation);
        return withheld;
      },
      get writable() {
        writable ??= sentFields.writable(operation, this.withheld);
        return writable;
      },
    };
    return Object.assign(lazy, resource);
  }

  function readOperation({ replies, action, resource, ...listed }: ListedOperation): MockOperation {
    const operation: MockOperation = {
      ...listed,
      replies: replies.map((reply) => ({ ...reply, bodies: reply.bodies?.map(readBody) })),
      action: action && { ...action, idPlan: numbering.indexOf(action.idPlan) },
    };
    operation.resource = resource && readResource(resource, operation);
    return operation;
  }

  const read = operations.map(readOperation);
  const plans = numbering.finish();
  return { ...rest, operations: read, plans };
}
