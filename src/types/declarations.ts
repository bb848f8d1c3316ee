// What a language such as Go has to name: each model, and each object, enum and union that is written in place.
// A list or a map that is written in place needs a name only if it contains itself.
import { Components, reachable } from '../json/graph.js';
import { memoize } from '../json/lazy.js';
import { asArray, asObject, asString, type Json } from '../json/value.js';
import type { Api, Content, Model, Operation } from '../model/api.js';
import { preferredFirst } from '../model/media-types.js';
import type { ApiTypes } from './api-types.js';
import { standaloneMembers, type StandaloneMember } from './members.js';
import type { Property, Type } from './type.js';

export interface Declaration {
  type: Type;
  model: Model | undefined;
  /** The model's name, or the way to the type from a model or an operation, as in `Pet status`. */
  name: string;
}

interface Labels {
  model: (model: Model) => string;
  operation: (operation: Operation) => string;
}

type Labelled = [label: string, type: Type];

const needsName = ({ kind }: Type): boolean => kind === 'object' || kind === 'enum' || kind === 'union';

function byLabel(a: [string, unknown], b: [string, unknown]): number {
  if (a[0] === b[0]) return 0;
  return a[0] < b[0] ? -1 : 1;
}

/** The key of each parameter, body, response and header that the spec keeps for reuse. */
function componentKeys({ source }: Api): Map<Json, string> {
  const components = asObject(source.components ?? source);
  return new Map(
    ['parameters', 'requestBodies', 'responses', 'headers']
      .flatMap((section) => Object.entries(asObject(components[section])).sort(byLabel))
      .map(([key, component]) => [component, key]),
  );
}

/** `NotFound response` for the key `NotFound`. A key that ends with the noun stays as it is. */
function componentLabel(key: string | undefined, noun: string): string | undefined {
  if (!key || key.toLowerCase().endsWith(noun)) return key;
  return `${key} ${noun}`;
}

function propertiesOf(type: Type, ownOnly: boolean): Property[] {
  if (type.kind !== 'object') return [];
  return ownOnly ? type.ownProperties() : type.properties();
}

export class Declarations {
  /** Each after those that it depends on, as far as cycles allow. */
  readonly all: Declaration[];
  readonly #types: ApiTypes;
  readonly #labels: Labels;
  readonly #byType = new Map<Type, Declaration>();
  readonly #cyclic = new Set<Declaration>();
  readonly #containment = new Components((declaration: Declaration) => [
    ...this.#basesOf(declaration),
    ...this.#heldBy(declaration.type),
  ]);

  constructor(api: Api, types: ApiTypes, labels: Labels) {
    this.#types = types;
    this.#labels = labels;
    const models = api.models.all.map((model) => ({ type: types.ofModel(model), model, name: labels.model(model) }));
    for (const declaration of models) this.#byType.set(declaration.type, declaration);

    const ofModels = models.map(({ name, type }): Labelled => [name, type]);
    // Own properties go first, so that an inherited one is named after the model that declares it.
    this.#declareInside(ofModels, { ownOnly: true, seen: new Set() });
    const seen = new Set<Type>();
    this.#declareInside(ofModels, { ownOnly: false, seen });
    this.#declareInside(this.#ofOperations(api), { ownOnly: false, seen });

    const components = new Components(this.dependenciesOf);
    const groups = [...this.#byType.values()].flatMap((declaration) => [...components.explore(declaration)]);
    for (const group of groups) {
      const isCycle = group.length > 1 || group.some((only) => this.dependenciesOf(only).includes(only));
      if (isCycle) for (const member of group) this.#cyclic.add(member);
    }
    this.all = groups.flatMap((group) => (group.length > 1 ? this.#parentsFirst(group) : group));
  }

  /**
   * Declares the types in and below `roots` that need a name. A type that several places share is named after the
   * nearest, and then after the first in the alphabet.
   */
  #declareInside(roots: Labelled[], { ownOnly, seen }: { ownOnly: boolean; seen: Set<Type> }): void {
    const queue = roots.toSorted(byLabel);
    for (const [label, type] of queue) {
      if (seen.has(type)) continue;
      seen.add(type);
      const isNew = !this.of(type) && (needsName(type) || this.#containsItself(type));
      if (isNew) this.#byType.set(type, { type, model: undefined, name: label });
      const name = this.#byType.get(type)?.name ?? label;
      for (const [step, inner] of this.#inside(type, { ownOnly }).sort(byLabel)) queue.push([`${name} ${step}`, inner]);
    }
  }

  /** Whether spelling a type out would never end, because no name stands on the way back to it. */
  #containsItself(type: Type): boolean {
    const unnamedIn = (outer: Type): Type[] =>
      this.#inside(outer)
        .map(([, inner]) => inner)
        .filter((inner) => !needsName(inner) && !this.of(inner));
    return reachable(unnamedIn(type), unnamedIn).has(type);
  }

  /** Whether it is a list or a map that has a name only because it contains itself. */
  isNamedForCycle(type: Type): boolean {
    const declaration = this.#byType.get(type);
    return declaration !== undefined && !declaration.model && !needsName(type);
  }

  /** The declaration that a type is, or that it refers to. */
  of(type: Type): Declaration | undefined {
    return this.#byType.get(type.kind === 'reference' ? this.#types.ofModel(type.model) : type);
  }

  ofModel(model: Model): Declaration {
    return this.#byType.get(this.#types.ofModel(model))!;
  }

  isCyclic(declaration: Declaration | undefined): boolean {
    return declaration !== undefined && this.#cyclic.has(declaration);
  }

  /** Whether each holds the other with no list or map between them, so that neither would have a finite size. */
  holdEachOther(outer: Declaration, inner: Declaration): boolean {
    Array.from(this.#containment.explore(outer));
    return this.#containment.areTogether(outer, inner);
  }

  /** What the spec calls a member of a union, if anything. */
  labelOf({ written, tag }: StandaloneMember): string | undefined {
    const model = written.bases[0];
    const modelLabel = model && this.#labels.model(model);
    if (modelLabel) return modelLabel;
    return asString(tag?.values[0] ?? written.annotations.getOwn('title')) || undefined;
  }

  /** The declarations that some types name, themselves or inside lists and maps. */
  namedBy(types: Type[]): Declaration[] {
    const queue = new Set(types);
    const found = new Set<Declaration>();
    for (const type of queue) {
      const declaration = this.of(type);
      if (declaration) found.add(declaration);
      else for (const [, inner] of this.#inside(type)) queue.add(inner);
    }
    return [...found];
  }

  dependenciesOf = memoize((declaration: Declaration): Declaration[] => {
    const inner = this.#inside(declaration.type).map(([, type]) => type);
    return [...new Set([...this.#basesOf(declaration), ...this.namedBy(inner)])];
  });

  #basesOf({ type }: Declaration): Declaration[] {
    if (type.kind === 'reference') return [this.ofModel(type.model)];
    if (type.kind === 'object') return type.parents().map((model) => this.ofModel(model));
    return [];
  }

  /** The declarations that a type contains by value, with no list or map between them. */
  #heldBy(type: Type): Declaration[] {
    const parts = reachable(this.#partsOf(type), (part) => (this.of(part) ? [] : this.#partsOf(part)));
    return [...parts].flatMap((part) => this.of(part) ?? []);
  }

  #partsOf(type: Type): Type[] {
    if (type.kind === 'object') return type.properties().map((property) => property.type());
    if (type.kind === 'tuple') return type.prefixItems.map((item) => item());
    return type.kind === 'union' ? standaloneMembers(type, this.#types).map((member) => member.type) : [];
  }

  /** On a cycle too, a class comes after its parents, and classes come before the aliases that list them. */
  #parentsFirst(group: Declaration[]): Declaration[] {
    const members = new Set(group);
    const order = new Components((declaration: Declaration) =>
      this.#basesOf(declaration).filter((base) => members.has(base)),
    );
    const isClass = ({ type }: Declaration): number => Number(type.kind === 'object');
    return group
      .toSorted((a, b) => isClass(b) - isClass(a))
      .flatMap((declaration) => [...order.explore(declaration)].flat());
  }

  /**
   * The types directly inside a type, each with the words that it adds to a name. `ownOnly` leaves out inherited
   * properties.
   */
  #inside(type: Type, { ownOnly = false } = {}): Labelled[] {
    const optional = (label: string, inner: (() => Type) | undefined): Labelled[] => (inner ? [[label, inner()]] : []);
    switch (type.kind) {
      case 'array':
        return optional('item', type.items);
      case 'tuple':
        return [
          ...type.prefixItems.map((item, index): Labelled => [`item ${index + 1}`, item()]),
          ...optional('item', type.items),
        ];
      case 'object':
      case 'map': {
        const properties = propertiesOf(type, ownOnly);
        return [
          ...properties.map((property): Labelled => [property.name, property.type()]),
          ...optional('value', type.values),
          ...optional('key', type.keys),
          ...type.patterns.map((pattern, index): Labelled => [`value ${index + 1}`, pattern.type()]),
        ];
      }
      case 'union': {
        const common = this.#types.resolve(type.common());
        const members = standaloneMembers(type, this.#types).map((member, index): Labelled => [
          this.labelOf(member) ?? `option ${index + 1}`,
          member.type,
        ]);
        if (common.kind === 'union') return members;
        return [...this.#inside(common, { ownOnly }), ...members];
      }
      default:
        return [];
    }
  }

  /**
   * The types of all parameters, bodies and headers. Each is named after where it is written, so that it keeps its name
   * when another operation comes to use it.
   */
  #ofOperations(api: Api): Labelled[] {
    const keys = componentKeys(api);
    const operations = [...api.operations, ...api.webhooks, ...api.callbacks];
    return operations.flatMap((operation) => [
      ...this.#ofRequest(operation, keys),
      ...this.#ofResponses(operation, keys),
    ]);
  }

  #ofRequest(operation: Operation, keys: Map<Json, string>): Labelled[] {
    const { parameters, body, route, source } = operation;
    const operationLabel = this.#labels.operation(operation);
    const found: Labelled[] = [];
    for (const parameter of [...parameters, ...(body?.fields ?? [])]) {
      // A parameter of the path item belongs to all operations on that route.
      const owner = asArray(source.parameters).includes(parameter.source) ? operationLabel : route;
      const label = componentLabel(keys.get(parameter.source), 'parameter') ?? `${owner} ${parameter.name}`;
      found.push([label, this.#types.ofParameter(parameter)]);
    }
    if (!body) return found;
    const bodyLabel = componentLabel(keys.get(body.source), 'body') ?? `${operationLabel} body`;
    return [...found, ...this.#ofContents(bodyLabel, body.contents)];
  }

  #ofResponses(operation: Operation, keys: Map<Json, string>): Labelled[] {
    const operationLabel = this.#labels.operation(operation);
    const statuses = operation.responses.map(({ status }) => status);
    const [firstSuccess] = statuses.filter((status) => status.startsWith('2')).sort();
    const found: Labelled[] = [];
    for (const { status, contents, headers, source } of operation.responses) {
      const sharedLabel = componentLabel(keys.get(source), 'response');
      const ownLabel = status === firstSuccess ? `${operationLabel} response` : `${operationLabel} ${status} response`;
      found.push(...this.#ofContents(sharedLabel ?? ownLabel, contents));
      const owner = sharedLabel ?? operationLabel;
      for (const header of headers) {
        const label = componentLabel(keys.get(header.source), 'header') ?? `${owner} ${header.name} header`;
        found.push([label, this.#types.ofParameter(header)]);
      }
    }
    return found;
  }

  /** The preferred content has the label itself, and the others add their subtype, as in `addPet body xml`. */
  #ofContents(label: string, contents: Content[]): Labelled[] {
    return preferredFirst(contents).map((content, index) => {
      const type = this.#types.ofContent(content);
      if (index === 0) return [label, type];
      const subtype = content.mediaType.replace(/^[^/]*\/|;.*/g, '');
      return [`${label} ${subtype}`, type];
    });
  }
}
