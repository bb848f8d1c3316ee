// Which schemas describe one and the same value. Everything else in this folder starts from here.
import { Components } from '../json/graph.js';
import { memoize } from '../json/lazy.js';
import { asArray, asObject, asStrings, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { withoutNullMarks } from '../schemas/keywords.js';

/** A `oneOf` or an `anyOf`. */
export interface Choice {
  /** The schema that has the keyword. */
  holder: JsonObject;
  isExclusive: boolean;
  /** Without those that admit only null. */
  members: Json[];
  /** The model whose own value the choice describes, if any. */
  model: Model | undefined;
}

/** The schemas, models and choices that all apply to one value. */
export interface Composition {
  /** The schemas that are written in place, the most general first. Of each, only its own keywords count. */
  parts: JsonObject[];
  bases: Model[];
  choices: Choice[];
  /** The choices that a union around this has dealt with already, including those of the bases. */
  settled?: ReadonlySet<Choice> | undefined;
}

/** The schema `false`, as a part. */
export const NOTHING: JsonObject = { not: {} };
const ONLY_NULL: JsonObject = { type: 'null' };

// Far beyond any real hierarchy; it keeps a generated chain of thousands from taking quadratic time.
const MOST_ANCESTORS = 500;

export function isComposite(schema: JsonObject): boolean {
  return (schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf) !== undefined;
}

/** The only values that one schema allows, if it lists them. */
export function listedValues(schema: JsonObject): Json[] | undefined {
  const listed = Array.isArray(schema.enum) ? schema.enum : undefined;
  if (schema.const === undefined) return listed;
  const isContradiction = listed && typeof schema.const !== 'object' && !listed.includes(schema.const);
  return isContradiction ? [] : [schema.const];
}

/** The types that one schema names. */
export function namedTypes({ type }: JsonObject): string[] | undefined {
  if (typeof type === 'string') return [type === 'file' ? 'string' : type];
  return Array.isArray(type) ? asStrings(type) : undefined;
}

export function isOnlyNull(schema: Json): boolean {
  const values = listedValues(asObject(schema));
  if (values) return values.every((value) => value === null);
  return namedTypes(asObject(schema))?.join() === 'null';
}

export class Composer {
  readonly #models: Models;
  /** Models that name each other at their top, as a parent that lists its children and those children do. */
  readonly #cycles = new Components<Model>((model) => this.namedAtTop(model.schema));
  readonly #choiceCycles = new Components<Model>((model) => this.#namedInChoices(model.schema));
  readonly #membersOf = memoize((list: Json[]) => withoutNullMarks(list).filter((member) => !isOnlyNull(member)));

  constructor(models: Models) {
    this.#models = models;
  }

  ofModel = memoize((model: Model): Composition => this.compose([model.schema], model));

  /**
   * Flattens the `$ref`s and `allOf`s of some schemas. `owner` is the model that they define, or with `isMember`, the
   * model that has them as a member of a choice.
   *
   * A type cannot be defined in terms of itself, as `Cat` would be if it extends a `Pet` that is `oneOf: [Cat, Dog]`.
   * So a base that leads back to the owner is inlined without the choice that does so. In a member, such a base is
   * ignored.
   */
  compose(schemas: Json[], owner?: Model, { isMember = false } = {}): Composition {
    const composition: Composition = { parts: [], bases: [], choices: [] };
    const seen = new Set<Json>();
    const cycles = isMember ? this.#choiceCycles : this.#cycles;
    const leadsBack = (model: Model): boolean => owner !== undefined && cycles.areTogether(owner, model);
    if (owner) Array.from(cycles.explore(owner));

    const add = (schema: Json, isInlined: boolean): void => {
      if (schema === false) composition.parts.push(NOTHING);
      if (!isObject(schema) || seen.has(schema)) return;
      seen.add(schema);
      const target = schema.$ref === undefined ? undefined : this.#models.targetOf(schema);
      if (target && !leadsBack(target)) {
        if (!composition.bases.includes(target)) composition.bases.push(target);
      } else if (target && !isMember && seen.size < MOST_ANCESTORS) add(target.schema, true);
      for (const part of asArray(schema.allOf)) add(part, isInlined);
      for (const list of [schema.anyOf, schema.oneOf]) {
        if (!Array.isArray(list) || !list.length) continue;
        const members = this.#membersOf(list);
        if (isInlined && members.some((member) => this.namedAtTop(member).some(leadsBack))) continue;
        const isChoice = members.length > 1 || (members.length === 1 && schema.discriminator);
        if (isChoice)
          composition.choices.push({ holder: schema, isExclusive: list === schema.oneOf, members, model: owner });
        else add(members[0] ?? ONLY_NULL, isInlined);
      }
      composition.parts.push(schema);
    };
    for (const schema of schemas) add(schema, false);
    return composition;
  }

  /** The parts and the open choices of a composition and of all its ancestors. */
  expand(composition: Composition): Pick<Composition, 'parts' | 'choices'> & { ancestors: Set<Model> } {
    const ancestors = new Set<Model>();
    if (!composition.bases.length && !composition.settled) return { ...composition, ancestors };
    const parts = new Set<JsonObject>();
    const choices = new Set<Choice>();
    const visit = (next: Composition): void => {
      for (const base of next.bases) {
        if (ancestors.has(base) || ancestors.size >= MOST_ANCESTORS) continue;
        ancestors.add(base);
        visit(this.ofModel(base));
      }
      for (const part of next.parts) parts.add(part);
      for (const choice of next.choices) if (!composition.settled?.has(choice)) choices.add(choice);
    };
    visit(composition);
    return { parts: [...parts], choices: [...choices], ancestors };
  }

  /** The models that a schema names for its own value, through `$ref`, `allOf`, `oneOf` and `anyOf`. */
  namedAtTop(schema: Json | undefined): Model[] {
    if (!isObject(schema) || !isComposite(schema)) return [];
    const target = this.#models.targetOf(schema);
    const inner = [...asArray(schema.allOf), ...asArray(schema.oneOf), ...asArray(schema.anyOf)];
    const named = inner.flatMap((part) => this.namedAtTop(part));
    return target ? [target, ...named] : named;
  }

  /** Those of `namedAtTop` that are inside a `oneOf` or an `anyOf`. */
  #namedInChoices(schema: Json): Model[] {
    if (!isObject(schema) || !isComposite(schema)) return [];
    const members = [...asArray(schema.oneOf), ...asArray(schema.anyOf)];
    return [
      ...asArray(schema.allOf).flatMap((part) => this.#namedInChoices(part)),
      ...members.flatMap((member) => this.namedAtTop(member)),
    ];
  }
}
