// One model may need several TypeScript types, because what is sent differs from what is received.
import { reachable, nodesThatReach } from '../json/graph.js';
import type { Api, Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import type { ApiTypes } from '../types/api-types.js';
import type { References, Usage } from '../types/usage.js';

/** A type that the spec does not name, and that is declared beside its models. */
export interface DerivedModel {
  typeName: string;
  model: Model;
  direction: Direction;
  /** Whether it is the union of a parent and its descendants, rather than the model as it is received. */
  isFamily: boolean;
}

/** What a name in a type stands for. */
export interface Declared {
  typeName: string;
  source: Model | DerivedModel;
}

export interface VariantNaming {
  typeName: (model: Model) => string;
  claim: <Item>(items: readonly Item[], wanted: (item: Item) => string) => Map<Item, string>;
}

/** What is printed in one direction. */
interface Reach {
  models: Set<Model>;
  /** The parents that stand for their descendants there. */
  parents: Set<Model>;
}

/** The parents with a discriminator that some references use as values. */
function parentsIn({ asValues }: References, types: ApiTypes): Model[] {
  // This spares a spec without discriminators the reading of every model's type.
  if (!types.usage().discriminators().length) return [];
  return asValues.map((model) => types.finalModel(model)).filter((model) => types.subtypesOf(model).length);
}

/** The models that hold a parent with a discriminator, at any depth. */
function polymorphicModels(all: Model[], usage: Usage, types: ApiTypes): Set<Model> {
  const holders = all.filter((model) => parentsIn(usage.referencesOf(model), types).length);
  return nodesThatReach(holders, all, usage.usesOf);
}

/** All that `roots` and `more` lead to, through references and from a parent to its descendants. */
function reachFrom(roots: References[], more: Model[], types: ApiTypes): Reach {
  const parents = new Set<Model>();
  const follow = (references: References): Model[] => {
    const next = [...references.all];
    for (const parent of parentsIn(references, types)) {
      if (parents.has(parent)) continue;
      parents.add(parent);
      for (const { model } of types.subtypesOf(parent)) next.push(model);
    }
    return next;
  };
  const models = reachable([...roots.flatMap(follow), ...more], (model) => follow(types.usage().referencesOf(model)));
  return { models, parents };
}

/**
 * A model's own name has one meaning. Where a direction needs another type, that gets a further name: `PetInput` and
 * `PetOutput`, and for a parent with its descendants `AnyPetInput` and `AnyPet`.
 */
export class Variants {
  readonly derived: DerivedModel[] = [];
  readonly #types: ApiTypes;
  readonly #typeName: VariantNaming['typeName'];
  readonly #directions = new Map<Model, Direction>();
  readonly #inputNames: Map<Model, string>;
  readonly #outputs = new Map<Model, DerivedModel>();
  readonly #families = { request: new Map<Model, DerivedModel>(), response: new Map<Model, DerivedModel>() };

  /** Without `derives`, the templates declare no derived models, so no type may name one. */
  constructor(api: Api, types: ApiTypes, { typeName, claim }: VariantNaming, derives: boolean) {
    this.#types = types;
    this.#typeName = typeName;
    const usage = types.usage();
    const { all } = api.models;
    const directional = usage.directional();
    const hasFamilies = derives && usage.discriminators().length > 0;
    if (!directional.size && !hasFamilies) {
      this.#inputNames = new Map();
      return;
    }

    const polymorphic = hasFamilies ? polymorphicModels(all, usage, types) : new Set<Model>();
    const sent = usage.usedIn('request');
    const received = usage.usedIn('response');
    let response: Reach = { models: received, parents: new Set() };
    let request: Reach = { models: sent, parents: new Set() };
    if (derives) response = reachFrom([usage.namedIn('response'), usage.namedInIncoming()], [], types);
    if (hasFamilies) {
      // A model that nothing receives keeps the open form, in which any value of a parent fits.
      const open = [...polymorphic].filter((model) => !directional.has(model) && !response.models.has(model));
      request = reachFrom([usage.namedIn('request')], open, types);
    }

    const varying = all.filter((model) => directional.has(model) || polymorphic.has(model));
    for (const model of varying) {
      if (!directional.has(model)) this.#directions.set(model, request.models.has(model) ? 'request' : 'response');
      else if (received.has(model)) this.#directions.set(model, 'response');
      else if (sent.has(model)) this.#directions.set(model, 'request');
    }
    const needingName = (direction: Direction, { models }: Reach): Model[] =>
      varying.filter((model) => models.has(model) && this.directionOf(model) !== direction);
    this.#inputNames = claim(needingName('request', request), (model) => `${typeName(model)}Input`);

    const outputNames = claim(needingName('response', response), (model) => `${typeName(model)}Output`);
    const responseParents = all.filter((model) => response.parents.has(model));
    const requestParents = all.filter((model) => request.parents.has(model));
    const responseFamilies = claim(responseParents, (model) => `Any${typeName(model)}`);
    const requestFamilies = claim(requestParents, (model) => `Any${typeName(model)}Input`);
    this.#derive(outputNames, { direction: 'response', isFamily: false });
    this.#derive(responseFamilies, { direction: 'response', isFamily: true });
    this.#derive(requestFamilies, { direction: 'request', isFamily: true });
  }

  #derive(names: Map<Model, string>, { direction, isFamily }: Pick<DerivedModel, 'direction' | 'isFamily'>): void {
    const byModel = isFamily ? this.#families[direction] : this.#outputs;
    for (const [model, typeName] of names) {
      const derived = { typeName, model, direction, isFamily };
      byModel.set(model, derived);
      this.derived.push(derived);
    }
  }

  /** The direction that a model's own name describes. With none, it has all of its properties. */
  directionOf(model: Model): Direction | undefined {
    return this.#directions.get(model);
  }

  inputName(model: Model): string | undefined {
    return this.#inputNames.get(model);
  }

  /** The type of exactly this model. */
  of(model: Model, direction: Direction | undefined): Declared {
    const output = direction === 'response' ? this.#outputs.get(model) : undefined;
    if (output) return { typeName: output.typeName, source: output };
    const inputName = direction === 'request' ? this.inputName(model) : undefined;
    return { typeName: inputName ?? this.#typeName(model), source: model };
  }

  /** The type of a value where the model is used, if that may be one of its descendants. */
  familyOf(model: Model, direction: Direction | undefined): Declared | undefined {
    const families = direction && this.#families[direction];
    const family = families?.size ? families.get(this.#types.finalModel(model)) : undefined;
    return family && { typeName: family.typeName, source: family };
  }
}
