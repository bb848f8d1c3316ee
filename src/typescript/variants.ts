// One model may need several TypeScript types, because what is sent differs from what is received.
import { reachable, reaching } from '../json/graph.js';
import type { Api, Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import type { ApiTypes } from '../types/api-types.js';
import type { References } from '../types/usage.js';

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

const DIRECTIONS: Direction[] = ['request', 'response'];

/**
 * A model's own name never changes its meaning because another model has a discriminator. What that calls for gets
 * further names: `PetInput` and `PetOutput`, and for a parent with its descendants `AnyPetInput` and `AnyPet`.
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

    const parentsIn = ({ asValues }: References): Model[] =>
      hasFamilies
        ? asValues.map((model) => types.finalModel(model)).filter((model) => types.subtypesOf(model).length)
        : [];
    const holders = all.filter((model) => parentsIn(usage.referencesOf(model)).length);
    const polymorphic = reaching(holders, all, usage.usesOf);
    const sent = usage.usedIn('request');
    const received = usage.usedIn('response');
    const roots = (direction: Direction): References[] => [
      usage.namedIn(direction),
      ...(direction === 'response' ? [usage.namedInIncoming()] : []),
    ];

    /** All that is printed in a direction, and the parents that stand for their descendants there. */
    const reach = (direction: Direction, more: Model[]): { models: Set<Model>; parents: Set<Model> } => {
      const parents = new Set<Model>();
      const follow = (references: References): Model[] => {
        const fresh = [...new Set(parentsIn(references))].filter((parent) => !parents.has(parent));
        for (const parent of fresh) parents.add(parent);
        return [...references.all, ...fresh.flatMap((parent) => types.subtypesOf(parent).map(({ model }) => model))];
      };
      const models = reachable([...roots(direction).flatMap(follow), ...more], (model) =>
        follow(usage.referencesOf(model)),
      );
      return { models, parents };
    };
    const response = derives ? reach('response', []) : { models: received, parents: new Set<Model>() };
    // A model that nothing receives keeps the open form, in which any value of a parent fits.
    const open = [...polymorphic].filter((model) => !directional.has(model) && !response.models.has(model));
    const request = hasFamilies ? reach('request', open) : { models: sent, parents: new Set<Model>() };

    const varying = all.filter((model) => directional.has(model) || polymorphic.has(model));
    for (const model of varying) {
      if (!directional.has(model)) this.#directions.set(model, request.models.has(model) ? 'request' : 'response');
      else if (received.has(model) || sent.has(model))
        this.#directions.set(model, received.has(model) ? 'response' : 'request');
    }
    const needing = (direction: Direction, { models }: typeof request): Model[] =>
      varying.filter((model) => models.has(model) && this.directionOf(model) !== direction);
    this.#inputNames = claim(needing('request', request), (model) => `${typeName(model)}Input`);

    const derive = (models: Model[], direction: Direction, isFamily: boolean, into: Map<Model, DerivedModel>): void => {
      for (const [model, name] of claim(models, (one) => derivedName(typeName(one), direction, isFamily))) {
        into.set(model, { typeName: name, model, direction, isFamily });
        this.derived.push(into.get(model)!);
      }
    };
    derive(needing('response', response), 'response', false, this.#outputs);
    for (const direction of DIRECTIONS.toReversed()) {
      const { parents } = direction === 'request' ? request : response;
      derive(
        all.filter((model) => parents.has(model)),
        direction,
        true,
        this.#families[direction],
      );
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
    return { typeName: (direction === 'request' && this.inputName(model)) || this.#typeName(model), source: model };
  }

  /** The type of a value where the model is used, if that may be one of its descendants. */
  familyOf(model: Model, direction: Direction | undefined): Declared | undefined {
    const families = direction && this.#families[direction];
    const family = families?.size ? families.get(this.#types.finalModel(model)) : undefined;
    return family && { typeName: family.typeName, source: family };
  }
}

/** `PetInput` and `PetOutput`, or for a parent with its descendants `AnyPetInput` and `AnyPet`. */
function derivedName(name: string, direction: Direction, isFamily: boolean): string {
  if (isFamily) return direction === 'request' ? `Any${name}Input` : `Any${name}`;
  return direction === 'request' ? `${name}Input` : `${name}Output`;
}
