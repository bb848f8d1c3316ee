// Where the values of an API hold 64-bit integers or dates, as data for the runtime.
import { reachable, nodesThatReach } from '../json/graph.js';
import { memoize } from '../json/lazy.js';
import { portablePattern } from '../runtime/values/patterns.js';
import type { Api, Content, Model, Operation } from '../model/api.js';
import { essenceOf, isStream } from '../model/media-types.js';
import type {
  CompositeConversion,
  Conversion,
  ConversionChoice,
  Conversions,
  DateLimits,
} from '../runtime/descriptors.js';
import type { ApiTypes } from '../types/api-types.js';
import { convertedForm, type ScalarOptions } from '../types/scalars.js';
import { eventDataOf, streamItemOf } from '../types/streams.js';
import { isKeyed, isList, propertiesOf } from '../types/structure.js';
import type { ResolvedType, Tag, Type } from '../types/type.js';
import { uniqueNames } from '../naming/unique.js';
import { spreadOverLines } from '../typescript/syntax.js';
import type { DescribedApi } from '../released/described-api.js';
import { recordUnlessEmpty, unlessEmpty } from './optional-fields.js';
import { UnionChoices } from './union-choices.js';

/** A type, or a parent that stands for its descendants too. */
type Node = ResolvedType | { kind: 'family'; model: Model };

/** Gives the conversion of a node that is inside the one being described. */
type ConversionOf = (node: Node) => Conversion | undefined;

/** One thing that a value of a union may be, with what the unions around it have in common. */
interface Alternative {
  type: ResolvedType;
  tag: Tag | undefined;
  common: ResolvedType[];
}

/** Without repeats and without `undefined`. */
function distinct<Item>(items: (Item | undefined)[]): Item[] {
  return [...new Set(items)].filter((item) => item !== undefined);
}

function mayBeText(type: ResolvedType): boolean {
  if (type.kind === 'enum') return type.members.some(({ value }) => typeof value === 'string');
  return type.kind === 'string' || type.kind === 'any';
}

/** Whether a text of this type could be taken for an integer. */
function mayBeDigits(type: ResolvedType): boolean {
  if (type.kind === 'enum') return type.members.some(({ value }) => typeof value === 'string' && /^-?\d+$/.test(value));
  return !/^(date|date-time|time|duration|uuid|email|uri|url|ipv4|ipv6)$/.test(type.format ?? '');
}

function combine(conversions: (Conversion | undefined)[]): Conversion | undefined {
  const all = distinct(conversions);
  return all.length > 1 ? { all } : all[0];
}

/** Nothing if any spelling will do. Some specs give Java's `yyyy-MM-dd` as a pattern, which no date could match. */
function dateLimitsOf({ constraints, rules }: ResolvedType): DateLimits | undefined {
  const { minLength, maxLength } = constraints;
  const further = rules.flatMap((rule) => (rule.kind === 'also' ? [rule.type().constraints.pattern] : []));
  const written = distinct([constraints.pattern, ...further]).filter((pattern) => !/yyyy/i.test(pattern));
  const patterns = unlessEmpty(distinct(written.map(portablePattern)));
  const usualLength = new Date(0).toISOString().length;
  const isLimited = patterns !== undefined || (minLength ?? 0) > usualLength || (maxLength ?? Infinity) < usualLength;
  return isLimited ? { patterns, minLength, maxLength } : undefined;
}

export class ConversionTable {
  readonly #types: ApiTypes;
  readonly #scalars: ScalarOptions;
  readonly #choices: UnionChoices;
  readonly #hasDateLimits: boolean;
  /** The nodes that are a 64-bit integer or a date, or that hold one at any depth. */
  readonly #converting: Set<Node>;
  /** The nodes whose conversion is written once, and referred to by this name. */
  readonly #names: Map<Node, string>;
  readonly #familyOf = memoize((model: Model): Node => ({ kind: 'family', model }));
  readonly #rootNodesOf = memoize((operation: Operation) => this.#rootsOf(operation).map((type) => this.#node(type)));

  /** Describes the node only to learn which others it asks for. */
  readonly #innerNodesOf = memoize((node: Node): Node[] => {
    const found: Node[] = [];
    this.#describe(node, (inner) => void found.push(inner));
    return found;
  });

  constructor({ api, types, scalars, isForReleasedRuntime }: DescribedApi) {
    this.#hasDateLimits = !isForReleasedRuntime;
    this.#types = types;
    this.#scalars = scalars;
    this.#choices = new UnionChoices(types, scalars);

    const roots = api.operations.flatMap(this.#rootNodesOf);
    const nodes = [...reachable(roots, this.#innerNodesOf)];
    const leaves = nodes.filter((node) => this.#leaf(node));
    this.#converting = nodesThatReach(leaves, nodes, this.#innerNodesOf);

    const uses = new Map<Node, number>();
    for (const node of [...roots, ...nodes.flatMap(this.#innerNodesOf)]) uses.set(node, (uses.get(node) ?? 0) + 1);
    this.#names = this.#nameSharedNodes(api, uses);
  }

  /** Order and names follow the spec's models and operations, so that an edit to one leaves the others as they are. */
  #nameSharedNodes(api: Api, uses: Map<Node, number>): Map<Node, string> {
    const modelNames = new Map<Node, string>();
    for (const model of api.models.all) {
      modelNames.set(this.#types.ofModel(model) as Node, model.name);
      modelNames.set(this.#familyOf(model), `Any${model.name}`);
    }

    // A node that is no model is named after the first model or operation that has it.
    const wanted = new Map<Node, string>();
    const isUnclaimed = (node: Node): boolean => this.#converting.has(node) && !wanted.has(node);
    const partsOf = (node: Node): Node[] =>
      this.#innerNodesOf(node).filter((inner) => isUnclaimed(inner) && !modelNames.get(inner));
    const claim = (starts: Node[], owner: string): void => {
      const nodes = reachable(starts.filter(isUnclaimed), partsOf);
      for (const node of nodes) wanted.set(node, modelNames.get(node) ?? `${owner}_part`);
    };
    for (const model of api.models.all) claim([this.#types.ofModel(model) as Node, this.#familyOf(model)], model.name);
    for (const operation of api.operations)
      claim(this.#rootNodesOf(operation), operation.id ?? `${operation.method} ${operation.path}`);

    const isShared = (node: Node): boolean => Boolean(modelNames.get(node)) || (uses.get(node) ?? 0) > 1;
    const shared = [...wanted]
      .filter(([node]) => !this.#leaf(node) && isShared(node))
      .map(([node, name], index) => ({ node, wanted: name, written: `${index}`.padStart(9) }));
    const names = uniqueNames(shared, (claimed) => claimed);
    return new Map(shared.map((claimed) => [claimed.node, names.get(claimed)!]));
  }

  describeShared(): Conversions {
    const { int64 } = this.#scalars;
    const shared = [...this.#names].map(
      ([node, name]) => [name, spreadOverLines(this.#describe(node, this.#use)!)] as const,
    );
    return { int64: int64 === 'number' ? undefined : int64, shared: recordUnlessEmpty(shared) };
  }

  of(type: Type | undefined): Conversion | undefined {
    return type && this.#use(this.#node(type));
  }

  /** The conversion of a whole body, or of each item of a stream. */
  ofContent(content: Content): Conversion | undefined {
    const { type, isEventData } = this.#typeOf(content);
    const conversion = this.of(type);
    return conversion && isEventData ? { properties: { data: conversion } } : conversion;
  }

  ofBody(contents: Content[]): Conversion | undefined {
    return combine(
      contents.map((content) => {
        const conversion = this.ofContent(content);
        return conversion && isStream(content.mediaType) ? { items: conversion } : conversion;
      }),
    );
  }

  #typeOf(content: Content): { type: Type | undefined; isEventData: boolean } {
    if (!isStream(content.mediaType)) return { type: this.#types.ofContent(content), isEventData: false };
    const data = essenceOf(content.mediaType) === 'text/event-stream' ? eventDataOf(content, this.#types) : undefined;
    return { type: data ?? streamItemOf(content, this.#types), isEventData: data !== undefined };
  }

  #rootsOf({ parameters, body, responses }: Operation): Type[] {
    const contents = [...(body?.contents ?? []), ...responses.flatMap((response) => response.contents)];
    const values = [...parameters, ...(body?.fields ?? [])].map((parameter) => this.#types.ofParameter(parameter));
    return [...values, ...contents.flatMap((content) => this.#typeOf(content).type ?? [])];
  }

  #node(type: Type): Node {
    const model = type.kind === 'reference' ? this.#types.finalModel(type.model) : undefined;
    return model && this.#types.subtypesOf(model).length ? this.#familyOf(model) : this.#types.resolve(type);
  }

  /** The conversion of a node that is itself a 64-bit integer or a date. */
  #leaf(node: Node): Conversion | undefined {
    if (node.kind === 'family') return undefined;
    const form = convertedForm(node, this.#scalars);
    if (form !== 'Date') return form && 'int64';
    const dateTime = this.#hasDateLimits ? dateLimitsOf(node) : undefined;
    return dateTime ? { dateTime } : 'date-time';
  }

  /** What to write where a node is used: its name if it is shared, or else its whole conversion. */
  readonly #use: ConversionOf = memoize((node: Node) => {
    if (!this.#converting.has(node)) return undefined;
    const name = this.#names.get(node);
    return name === undefined ? this.#describe(node, this.#use) : { shared: name };
  });

  #describe(node: Node, inner: ConversionOf): Conversion | undefined {
    const of = (type: (() => Type) | undefined): Conversion | undefined => type && inner(this.#node(type()));
    if (node.kind === 'array') return { items: of(node.items) };
    if (node.kind === 'tuple')
      return { prefixItems: node.prefixItems.map((item) => of(item) ?? null), items: of(node.items) };
    if (node.kind === 'union' || node.kind === 'family') return this.#describeUnion(node, inner);
    if (!isKeyed(node)) return this.#leaf(node);

    const values = of(node.values);
    const patterns = node.patterns.map(({ pattern, type }): [string, Conversion | null] => [pattern, of(type) ?? null]);
    const convertsOtherKeys = values !== undefined || patterns.some(([, conversion]) => conversion);
    const properties: [string, Conversion | null][] = [];
    for (const { name, type } of propertiesOf(node)) {
      const conversion = of(type);
      if (conversion) properties.push([name, conversion]);
      // A null exempts a declared key from the conversion of the others.
      else if (convertsOtherKeys) properties.push([name, null]);
    }
    return {
      properties: recordUnlessEmpty(properties),
      patterns: convertsOtherKeys ? unlessEmpty(patterns) : undefined,
      values,
    };
  }

  #alternativesOf(union: Node): Alternative[] {
    const seen = new Set<Node>();
    const visit = (node: Node, tag: Tag | undefined, common: ResolvedType[]): Alternative[] => {
      if (node.kind !== 'union' && node.kind !== 'family') return [{ type: node, tag, common }];
      if (seen.has(node)) return [];
      seen.add(node);
      if (node.kind === 'family')
        return this.#types
          .subtypesOf(node.model)
          .flatMap((subtype) => visit(this.#types.resolve(this.#types.ofModel(subtype.model)), subtype.tag, common));
      // What is said about a scalar beside its choices is not in its TypeScript type either.
      const shared = this.#types.resolve(node.common());
      const all = /^(object|map|array|tuple|union)$/.test(shared.kind) ? [...common, shared] : common;
      return node.members().flatMap((member) => visit(this.#node(member.type), member.tag ?? tag, all));
    };
    return visit(union, undefined, []);
  }

  #describeUnion(union: Node, inner: ConversionOf): CompositeConversion {
    const alternatives = this.#alternativesOf(union);
    const conversionsOf = ({ type, common }: Alternative): Conversion[] => distinct([...common, type].map(inner));
    // A value's own kind tells an object from a list, so a choice is needed only between several of one kind.
    const rivalsOf = (isOfKind: (type: ResolvedType) => boolean): Alternative[] => {
      const ofKind = alternatives.filter(({ type }) => isOfKind(type));
      return ofKind.length > 1 ? ofKind : [];
    };
    const choicesBetween = (rivals: Alternative[]): ConversionChoice[] | undefined => {
      const conversions = rivals.map(conversionsOf);
      if (conversions.every((all) => all.length === 0)) return undefined;
      return this.#choices
        .describe(rivals)
        .map((choice, index) => ({ ...choice, all: unlessEmpty(conversions[index]!) }));
    };
    const objects = rivalsOf(isKeyed);
    const lists = rivalsOf(isList);
    const choices = choicesBetween(objects);
    const listChoices = choicesBetween(lists);

    const rivals = new Set([...objects, ...lists]);
    const others = alternatives.filter((alternative) => !rivals.has(alternative));
    const all = distinct(others.flatMap(conversionsOf));
    const admitsText = all.includes('int64') ? this.#admittedText(others) : undefined;
    return { all: unlessEmpty(all), choices, listChoices, admitsText };
  }

  /** Which texts a union admits as texts, and not as the spelling of an integer. */
  #admittedText(alternatives: Alternative[]): CompositeConversion['admitsText'] {
    const texts = alternatives.map(({ type }) => type).filter((type) => !this.#leaf(type) && mayBeText(type));
    if (!texts.length) return undefined;
    return texts.some(mayBeDigits) ? 'all' : 'except digits';
  }
}

const completeTables = new WeakMap<ApiTypes, ConversionTable>();
const releasedTables = new WeakMap<ApiTypes, ConversionTable>();

/** Nothing if the options `int64` and `dates` are both off. */
export function conversionTableOf(compiled: DescribedApi): ConversionTable | undefined {
  const { types, scalars } = compiled;
  if (scalars.int64 === 'number' && scalars.dates === 'string') return undefined;
  const tables = compiled.isForReleasedRuntime ? releasedTables : completeTables;
  if (!tables.has(types)) tables.set(types, new ConversionTable(compiled));
  return tables.get(types);
}
