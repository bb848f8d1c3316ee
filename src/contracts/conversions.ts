// Where the values of an API hold 64-bit integers or dates, as data for the runtime.
import { reachable, reaching } from '../json/graph.js';
import { memoize } from '../json/lazy.js';
import { portablePattern } from '../runtime/values/patterns.js';
import type { Content, Model, Operation } from '../model/api.js';
import { essenceOf, isStream } from '../model/media-types.js';
import type { CompositeConversion, Conversion, Conversions, DateLimits } from '../runtime/descriptors.js';
import type { ApiTypes } from '../types/api-types.js';
import { convertedForm, type ScalarOptions } from '../types/scalars.js';
import { eventDataOf, streamItemOf } from '../types/streams.js';
import { isKeyed, isList } from '../types/structure.js';
import type { ResolvedType, Tag, Type } from '../types/type.js';
import { uniqueNames } from '../naming/unique.js';
import { spreadOverLines } from '../typescript/syntax.js';
import type { DescribedApi } from '../released/described-api.js';
import { UnionChoices, unlessEmpty } from './union-choices.js';

/** A type, or a parent that stands for its descendants too. */
type Node = ResolvedType | { kind: 'family'; model: Model };

type Inner = (node: Node) => Conversion | undefined;

/** One thing that a value of a union may be, with what the unions around it have in common. */
interface Alternative {
  type: ResolvedType;
  tag: Tag | undefined;
  common: ResolvedType[];
}

const present = <Item>(items: (Item | undefined)[]): Item[] => [...new Set(items)].filter((item) => item !== undefined);
const mayBeText = (type: ResolvedType): boolean =>
  type.kind === 'enum'
    ? type.members.some(({ value }) => typeof value === 'string')
    : type.kind === 'string' || type.kind === 'any';

const mayBeDigits = (type: ResolvedType): boolean =>
  type.kind === 'enum'
    ? type.members.some(({ value }) => typeof value === 'string' && /^-?\d+$/.test(value))
    : !/^(date|date-time|time|duration|uuid|email|uri|url|ipv4|ipv6)$/.test(type.format ?? '');

function together(conversions: (Conversion | undefined)[]): Conversion | undefined {
  const all = present(conversions);
  return all.length > 1 ? { all } : all[0];
}

/** Nothing if any spelling will do. Some specs give Java's `yyyy-MM-dd` as a pattern, which no date could match. */
function dateLimitsOf({ constraints, rules }: ResolvedType): DateLimits | undefined {
  const { minLength, maxLength } = constraints;
  const further = rules.flatMap((rule) => (rule.kind === 'also' ? [rule.type().constraints.pattern] : []));
  const written = present([constraints.pattern, ...further]).filter((pattern) => !/yyyy/i.test(pattern));
  const patterns = unlessEmpty(present(written.map(portablePattern)));
  const usualLength = new Date(0).toISOString().length;
  const isLimited = patterns !== undefined || (minLength ?? 0) > usualLength || (maxLength ?? Infinity) < usualLength;
  return isLimited ? { patterns, minLength, maxLength } : undefined;
}

export class ConversionTable {
  readonly #types: ApiTypes;
  readonly #scalars: ScalarOptions;
  readonly #choices: UnionChoices;
  readonly #hasDateLimits: boolean;
  readonly #converting: Set<Node>;
  readonly #names: Map<Node, string>;
  readonly #familyOf = memoize((model: Model): Node => ({ kind: 'family', model }));

  constructor({ api, types, scalars, isForReleasedRuntime }: DescribedApi) {
    this.#hasDateLimits = !isForReleasedRuntime;
    this.#types = types;
    this.#scalars = scalars;
    this.#choices = new UnionChoices(types, scalars);
    const innerNodes = memoize((node: Node): Node[] => {
      const found: Node[] = [];
      this.#describe(node, (inner) => void found.push(inner));
      return found;
    });
    const rootsOf = memoize((operation: Operation) => this.#rootsOf(operation).map((type) => this.#node(type)));
    const roots = api.operations.flatMap((operation) => rootsOf(operation));
    const nodes = [...reachable(roots, innerNodes)];
    this.#converting = reaching(
      nodes.filter((node) => this.#leaf(node)),
      nodes,
      innerNodes,
    );

    const uses = new Map<Node, number>();
    for (const node of [...roots, ...nodes.flatMap(innerNodes)]) uses.set(node, (uses.get(node) ?? 0) + 1);
    const modelNames = new Map<Node, string>(api.models.all.map((model) => [types.ofModel(model) as Node, model.name]));
    const nameOf = (node: Node): string | undefined =>
      node.kind === 'family' ? `Any${node.model.name}` : modelNames.get(node);

    // Order and names follow the spec's models and operations, so that an edit to one leaves the others as they are.
    const wanted = new Map<Node, string>();
    const claim = (starts: Node[], owner: string): void => {
      const isFree = (node: Node): boolean => this.#converting.has(node) && !wanted.has(node);
      const partsOf = (node: Node): Node[] => innerNodes(node).filter((inner) => isFree(inner) && !nameOf(inner));
      for (const node of reachable(starts.filter(isFree), partsOf)) wanted.set(node, nameOf(node) ?? `${owner}_part`);
    };
    for (const model of api.models.all) claim([types.ofModel(model) as Node, this.#familyOf(model)], model.name);
    for (const operation of api.operations)
      claim(rootsOf(operation), operation.id ?? `${operation.method} ${operation.path}`);

    const shared = [...wanted.keys()].filter((node) => !this.#leaf(node) && (nameOf(node) || uses.get(node)! > 1));
    const order = new Map(shared.map((node, index) => [node, `${index}`.padStart(9)]));
    const names = uniqueNames(shared, (node) => ({ written: order.get(node)!, wanted: wanted.get(node)! }));
    this.#names = new Map(shared.map((node) => [node, names.get(node)!]));
  }

  describeShared(): Conversions {
    const { int64 } = this.#scalars;
    const shared = [...this.#names].map(
      ([node, name]) => [name, spreadOverLines(this.#describe(node, this.#use)!)] as const,
    );
    return {
      int64: int64 === 'number' ? undefined : int64,
      shared: shared.length ? Object.fromEntries(shared) : undefined,
    };
  }

  of(type: Type | undefined): Conversion | undefined {
    return type && this.#use(this.#node(type));
  }

  /** That of a whole body, or of each item of a stream. */
  ofContent(content: Content): Conversion | undefined {
    const { type, isEventData } = this.#typeOf(content);
    const conversion = this.of(type);
    return conversion && isEventData ? { properties: { data: conversion } } : conversion;
  }

  ofBody(contents: Content[]): Conversion | undefined {
    return together(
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

  #leaf(node: Node): Conversion | undefined {
    if (node.kind === 'family') return undefined;
    const form = convertedForm(node, this.#scalars);
    if (form !== 'Date') return form && 'int64';
    const dateTime = this.#hasDateLimits ? dateLimitsOf(node) : undefined;
    return dateTime ? { dateTime } : 'date-time';
  }

  readonly #use: Inner = memoize((node: Node) => {
    if (!this.#converting.has(node)) return undefined;
    return this.#names.has(node) ? { shared: this.#names.get(node)! } : this.#describe(node, this.#use);
  });

  #describe(node: Node, inner: Inner): Conversion | undefined {
    const of = (type: (() => Type) | undefined): Conversion | undefined => type && inner(this.#node(type()));
    if (node.kind === 'array') return { items: of(node.items) };
    if (node.kind === 'tuple')
      return { prefixItems: node.prefixItems.map((item) => of(item) ?? null), items: of(node.items) };
    if (node.kind === 'union' || node.kind === 'family') return this.#describeUnion(node, inner);
    if (!isKeyed(node)) return this.#leaf(node);
    const values = of(node.values);
    const patterns = node.patterns.map(({ pattern, type }): [string, Conversion | null] => [pattern, of(type) ?? null]);
    const hasOthers = values !== undefined || patterns.some(([, conversion]) => conversion);
    const properties = (node.kind === 'object' ? node.properties() : [])
      .map(({ name, type }) => [name, of(type) ?? null] as const)
      .filter(([, conversion]) => conversion ?? hasOthers);
    return {
      properties: properties.length ? Object.fromEntries(properties) : undefined,
      patterns: hasOthers ? unlessEmpty(patterns) : undefined,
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

  #describeUnion(union: Node, inner: Inner): CompositeConversion {
    const alternatives = this.#alternativesOf(union);
    const conversionsOf = ({ type, common }: Alternative): Conversion[] => present([...common, type].map(inner));
    // The only object and the only list among the members need no choice.
    const rivals = [isKeyed, isList]
      .map((isOfKind) => alternatives.filter(({ type }) => isOfKind(type)))
      .map((ofKind) => (ofKind.length > 1 ? ofKind : []));
    const [choices, listChoices] = rivals.map((ofKind) => {
      const conversions = ofKind.map(conversionsOf);
      if (!conversions.some((all) => all.length)) return undefined;
      return this.#choices
        .describe(ofKind)
        .map((choice, index) => ({ ...choice, all: unlessEmpty(conversions[index]!) }));
    });
    const chosen = new Set(rivals.flat());
    const others = alternatives.filter((alternative) => !chosen.has(alternative));
    const all = present(others.flatMap(conversionsOf));
    const texts = others.map(({ type }) => type).filter((type) => !this.#leaf(type) && mayBeText(type));
    const admitsText = texts.some(mayBeDigits) ? 'all' : 'except digits';
    return {
      all: unlessEmpty(all),
      choices,
      listChoices,
      admitsText: texts.length && all.includes('int64') ? admitsText : undefined,
    };
  }
}

const completeTables = new WeakMap<ApiTypes, ConversionTable>();
const releasedTables = new WeakMap<ApiTypes, ConversionTable>();

/** Nothing if neither option is on. */
export function conversionTableOf(compiled: DescribedApi): ConversionTable | undefined {
  const { types, scalars } = compiled;
  if (scalars.int64 === 'number' && scalars.dates === 'string') return undefined;
  const tables = compiled.isForReleasedRuntime ? releasedTables : completeTables;
  if (!tables.has(types)) tables.set(types, new ConversionTable(compiled));
  return tables.get(types);
}
