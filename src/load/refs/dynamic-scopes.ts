// https://json-schema.org/draft/2020-12/json-schema-core#section-8.2.3.2
import { reachable } from '../../json/graph.js';
import { append, innerMap } from '../../json/maps.js';
import { toReference, type Path } from '../../json/pointer.js';
import { asString, isObject, type Json, type JsonObject } from '../../json/value.js';
import { childKind, itemKind, OTHER_SECTION, type Kind } from '../../spec/grammar.js';
import type { Spec } from '../../spec/spec.js';
import { DYNAMIC_NAME } from './dynamic-keywords.js';

/** For each name of a dynamic anchor, the schema that it stands for. */
export type Bindings = ReadonlyMap<string, SchemaNode>;

/** A schema at one place in the joined document. */
export interface SchemaNode {
  path: Path;
  address: string;
  value: JsonObject;
  parent: SchemaNode | undefined;
  /** The nearest schema with an `$id`, or else the outermost one. Absent if that is this one. */
  resource: SchemaNode | undefined;
  /** Whether it stands in `$defs`, and so applies only where something refers to it. */
  isDefinition: boolean;
  /** The anchors that entering this schema binds, unless a schema further out has bound the same name. */
  anchors: Bindings;
  /** The bindings that this schema has from its place in the document, when no reference leads to it. */
  inPlace: Bindings;
  /** Where its `$ref` leads, or its `$dynamicRef` if nothing binds the name. */
  target?: SchemaNode | undefined;
  /** The name that its `$dynamicRef` looks up, unless that is a plain reference. */
  dynamicName?: string;
}

const NONE: Bindings = new Map();
const OTHER_PREFIX = `#/${OTHER_SECTION}/`;

export const DEFINITIONS = ['$defs', 'definitions'];

/** The outermost binding of a name wins. */
export function bind(outer: Bindings, inner: Bindings): Bindings {
  if (!inner.size || inner === outer) return outer;
  return outer.size ? new Map([...inner, ...outer]) : inner;
}

const hasId = (node: SchemaNode): boolean => typeof (node.resource ?? node).value.$id === 'string';

/** Whether an anchor fills in the generic schema that the `$ref` beside its `$defs` leads to. */
const isArgument = ({ isDefinition, parent }: SchemaNode): boolean => isDefinition && '$ref' in parent!.value;

/** A schema, or the name of an anchor. A name stands between the references that look it up and all it may be bound to. */
type Dependency = SchemaNode | string;

/**
 * For each schema that comes to look up `name`, what the name stands for if nothing outside binds it. That is
 * `undefined` if different ways through the schema give different answers.
 */
function defaultsOf(
  name: string,
  usersOf: (used: Dependency) => Dependency[],
): Map<Dependency, SchemaNode | undefined> {
  const hasOwnDefault = (user: Dependency): user is SchemaNode =>
    typeof user !== 'string' && (user.anchors.has(name) || user.dynamicName === name);
  const defaults = new Map<Dependency, SchemaNode | undefined>();
  for (const user of reachable(usersOf(name), usersOf)) {
    if (hasOwnDefault(user)) defaults.set(user, user.anchors.get(name) ?? user.target);
  }

  // The others inherit from what they use. Each is queued at most twice: with a default, and when it has several.
  const queue = [...defaults.keys()];
  for (const used of queue) {
    for (const user of usersOf(used)) {
      if (hasOwnDefault(user)) continue;
      const inherited = defaults.get(used);
      const current = defaults.get(user);
      if (!defaults.has(user)) defaults.set(user, inherited);
      else if (current !== undefined && current !== inherited) defaults.set(user, undefined);
      else continue;
      queue.push(user);
    }
  }
  return defaults;
}

/** The schemas of a joined document, with the dynamic anchors that each binds and depends on. */
export class DynamicScopes {
  /** By address, and each after its parent. */
  readonly nodes = new Map<string, SchemaNode>();
  readonly #spec: Spec;
  /** For each schema, the names that it comes to look up, with what it binds them to if that is always the same. */
  readonly #defaults = new Map<SchemaNode, Map<string, SchemaNode | undefined>>();

  constructor(spec: Spec) {
    this.#spec = spec;
    this.#collect(spec.document, 'root', [], undefined);
    for (const [reference, kind] of spec.marks.references) {
      const { $ref } = reference as { $ref: string };
      if (!$ref.startsWith(OTHER_PREFIX)) continue;
      const name = decodeURIComponent($ref.slice(OTHER_PREFIX.length));
      if (name) this.#collect(spec.target($ref)!, kind, [OTHER_SECTION, name], undefined);
    }
    for (const node of this.nodes.values()) this.#link(node);
    this.#findDefaults(this.#bindAnchors());
  }

  /** Those of the bindings that make a schema differ from what it is on its own, in the order of their names. */
  relevant(node: SchemaNode, bindings: Bindings): Bindings {
    const defaults = this.#defaults.get(node);
    if (!defaults) return NONE;
    const differing = [...bindings].filter(([name, bound]) => defaults.has(name) && defaults.get(name) !== bound);
    return new Map(differing.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  #collect(value: Json, kind: Kind, path: Path, parent: SchemaNode | undefined): void {
    if (typeof value !== 'object' || !value || kind === 'data' || kind === 'extension') return;
    let node = parent;
    if (kind === 'schema' && isObject(value)) {
      node = {
        path,
        address: toReference(path),
        value,
        parent,
        resource: typeof value.$id === 'string' ? undefined : (parent?.resource ?? parent),
        isDefinition: parent !== undefined && DEFINITIONS.includes(path[parent.path.length]!),
        anchors: NONE,
        inPlace: NONE,
      };
      this.nodes.set(node.address, node);
    }
    for (const [key, child] of Object.entries(value)) {
      const innerKind = Array.isArray(value) ? itemKind(kind) : childKind(kind, key);
      this.#collect(child, innerKind, [...path, key], node);
    }
  }

  #link(node: SchemaNode): void {
    const { value } = node;
    const target = this.#spec.isReference(value) ? this.nodes.get(value.$ref) : undefined;
    node.target = target;
    const name = asString(value[DYNAMIC_NAME]);
    if (name === undefined || target?.value.$dynamicAnchor !== name) return;
    node.dynamicName = name;
    // Without any `$id`, the anchor that was found may be the argument of some other use, which is no default.
    if (isArgument(target) && !hasId(target)) node.target = undefined;
  }

  /** Sets `anchors` and `inPlace` on every node. Returns all that each name may be bound to. */
  #bindAnchors(): Map<string, SchemaNode[]> {
    const byResource = new Map<SchemaNode, SchemaNode[]>();
    for (const node of this.nodes.values())
      if (typeof node.value.$dynamicAnchor === 'string') append(byResource, node.resource ?? node, node);

    const choices = new Map<string, SchemaNode[]>();
    const declaredIn = new Map<SchemaNode, Map<string, SchemaNode>>();
    for (const [resource, anchors] of byResource) {
      const byName = new Map<string, SchemaNode[]>();
      for (const anchor of anchors) append(byName, anchor.value.$dynamicAnchor as string, anchor);
      for (const [name, namesakes] of byName) {
        for (const anchor of namesakes) {
          // Where the specification leaves it open, an argument is for the reference beside it alone.
          const isLocal = isArgument(anchor) && (namesakes.length > 1 || !hasId(resource));
          const declared = innerMap(declaredIn, isLocal ? anchor.parent! : resource);
          // A definition with only `$dynamicAnchor` and `$ref` stands for its target.
          const isAlias = anchor.isDefinition && Object.keys(anchor.value).length === 2;
          const bound = isAlias && anchor.target ? anchor.target : anchor;
          if (!declared.has(name)) declared.set(name, bound);
          append(choices, name, bound);
        }
      }
    }
    for (const node of this.nodes.values()) {
      const ofResource = node.resource ? node.parent!.anchors : NONE;
      node.anchors = bind(ofResource, declaredIn.get(node) ?? NONE);
      node.inPlace = bind(node.parent?.inPlace ?? NONE, node.anchors);
    }
    return choices;
  }

  #findDefaults(choices: Map<string, SchemaNode[]>): void {
    const users = new Map<Dependency, Dependency[]>();
    const addUser = (used: Dependency, user: Dependency): void => append(users, used, user);
    for (const node of this.nodes.values()) {
      if (node.parent && !node.isDefinition) addUser(node, node.parent);
      if (node.target) addUser(node.target, node);
      if (node.dynamicName !== undefined) addUser(node.dynamicName, node);
    }
    for (const [name, bound] of choices) for (const node of bound) addUser(node, name);
    const usersOf = (used: Dependency): Dependency[] => users.get(used) ?? [];

    for (const name of choices.keys()) {
      for (const [user, bound] of defaultsOf(name, usersOf)) {
        if (typeof user !== 'string') innerMap(this.#defaults, user).set(name, bound);
      }
    }
  }
}
