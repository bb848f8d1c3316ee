// What a language such as Go has to name: each model, and each object, enum and union that is written in place.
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

const byLabel = (a: [string, unknown], b: [string, unknown]): number => (a[0] < b[0] ? -1 : Number(a[0] > b[0]));

/** The key of each parameter, body, response and header that the spec keeps for reuse. */
function componentKeys({ source }: Api): Map<Json, string> {
  const components = asObject(source.components ?? source);
  return new Map(
    ['parameters', 'requestBodies', 'responses', 'headers']
      .flatMap((section) => Object.entries(asObject(components[section])).sort(byLabel))
      .map(([key, component]) => [component, key]),
  );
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

    // A type that several places share is named after the nearest, and then after the first in the alphabet.
    const seen = new Set<Type>();
    const name = (roots: Labelled[], ownOnly: boolean): void => {
      const queue = roots.toSorted(byLabel);
      for (const [label, type] of queue) {
        if (seen.has(type)) continue;
        seen.add(type);
        if (needsName(type) && !this.#byType.has(type)) this.#byType.set(type, { type, model: undefined, name: label });
        const own = this.#byType.get(type)?.name ?? label;
        for (const [step, inner] of this.#inside(type, ownOnly).sort(byLabel)) queue.push([`${own} ${step}`, inner]);
      }
    };
    const ofModels = models.map(({ name: label, type }): Labelled => [label, type]);
    // An inherited property is named after the model that declares it.
    name(ofModels, true);
    seen.clear();
    name(ofModels, false);
    name(this.#ofOperations(api), false);

    const components = new Components(this.dependenciesOf);
    const groups = [...this.#byType.values()].flatMap((declaration) => [...components.explore(declaration)]);
    for (const group of groups)
      if (group.length > 1 || this.dependenciesOf(group[0]!).includes(group[0]!))
        for (const member of group) this.#cyclic.add(member);
    this.all = groups.flatMap((group) => (group.length > 1 ? this.#parentsFirst(group) : group));
  }

  /** The declaration that a type is, or that it refers to. */
  of(type: Type): Declaration | undefined {
    return this.#byType.get(type.kind === 'reference' ? this.#types.ofModel(type.model) : type);
  }

  ofModel(model: Model): Declaration {
    return this.#byType.get(this.#types.ofModel(model))!;
  }

  isCyclic(declaration: Declaration | undefined): boolean {
    return this.#cyclic.has(declaration!);
  }

  /** Whether each holds the other with no list or map between them, so that neither would have a finite size. */
  holdEachOther(outer: Declaration, inner: Declaration): boolean {
    Array.from(this.#containment.explore(outer));
    return this.#containment.areTogether(outer, inner);
  }

  /** What the spec calls a member of a union, if anything. */
  labelOf({ written, tag }: StandaloneMember): string | undefined {
    const model = written.bases[0];
    return (
      (model && this.#labels.model(model)) ||
      asString(tag?.values[0] ?? written.annotations.getOwn('title')) ||
      undefined
    );
  }

  /** The declarations that some types name, themselves or inside lists and maps. */
  namedBy(types: Type[]): Declaration[] {
    const queue = new Set(types);
    const found = new Set<Declaration>();
    for (const type of queue) {
      const declaration = this.of(type);
      if (declaration) found.add(declaration);
      else for (const [, inner] of this.#inside(type, false)) queue.add(inner);
    }
    return [...found];
  }

  dependenciesOf = memoize((declaration: Declaration): Declaration[] => {
    const inner = this.#inside(declaration.type, false).map(([, type]) => type);
    return [...new Set([...this.#basesOf(declaration), ...this.namedBy(inner)])];
  });

  #basesOf({ type }: Declaration): Declaration[] {
    if (type.kind === 'reference') return [this.ofModel(type.model)];
    if (type.kind === 'object') return type.parents().map((model) => this.ofModel(model));
    return [];
  }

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

  #inside(type: Type, ownOnly: boolean): Labelled[] {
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
        return [...(common.kind === 'union' ? [] : this.#inside(common, ownOnly)), ...members];
      }
      default:
        return [];
    }
  }

  /** Each is named after where it is written, so that it keeps its name when another operation comes to use it. */
  #ofOperations(api: Api): Labelled[] {
    const keys = componentKeys(api);
    const asComponent = ({ source }: { source: Json }, noun: string): string | undefined => {
      const key = keys.get(source);
      return key?.toLowerCase().endsWith(noun) ? key : key && `${key} ${noun}`;
    };
    const ofContents = (label: string, contents: Content[]): Labelled[] =>
      preferredFirst(contents).map((content, index) => [
        index ? `${label} ${content.mediaType.replace(/^[^/]*\/|;.*/g, '')}` : label,
        this.#types.ofContent(content),
      ]);
    return [...api.operations, ...api.webhooks, ...api.callbacks].flatMap((operation) => {
      const { parameters, body, responses, route, source } = operation;
      const own = this.#labels.operation(operation);
      const usual = responses
        .map(({ status }) => status)
        .filter((status) => status.startsWith('2'))
        .sort()[0];
      return [
        ...[...parameters, ...(body?.fields ?? [])].map((parameter): Labelled => [
          asComponent(parameter, 'parameter') ??
            `${asArray(source.parameters).includes(parameter.source) ? own : route} ${parameter.name}`,
          this.#types.ofParameter(parameter),
        ]),
        ...(body ? ofContents(asComponent(body, 'body') ?? `${own} body`, body.contents) : []),
        ...responses.flatMap((response) => {
          const { status, contents, headers } = response;
          const shared = asComponent(response, 'response');
          return [
            ...ofContents(shared ?? (status === usual ? `${own} response` : `${own} ${status} response`), contents),
            ...headers.map((header): Labelled => [
              asComponent(header, 'header') ?? `${shared ?? own} ${header.name} header`,
              this.#types.ofParameter(header),
            ]),
          ];
        }),
      ];
    });
  }
}
