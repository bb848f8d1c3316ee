import { innerMap } from '../../json/maps.js';
import { toPointer, type Path } from '../../json/pointer.js';
import { asObject, childOf, hasOneKey, type Json } from '../../json/value.js';
import { childKind, itemKind, schemasPath, type Kind } from '../../spec/grammar.js';
import type { Loops } from './loops.js';
import { referenceOf, type SourceNode } from './source-node.js';
import { isNode, type Resolver } from './resolver.js';
import type { Source } from '../../spec/source.js';
import { hasFullJsonSchema, type Version } from '../../spec/version.js';

/** Where something stands in the joined document, and as what. */
export interface BundledPath {
  path: Path;
  kind: Kind;
}

/** Whether a node is a `$ref` with nothing beside it. */
function isAlias({ value }: SourceNode): boolean {
  return referenceOf(value) !== undefined && hasOneKey(asObject(value));
}

/**
 * Knows which nodes have an address in the joined document: all of the root file, and each file that the spec
 * names as a model (`Pet: { $ref: pet.yaml }`), so that other references to that file mean the same model.
 */
export class BundledPaths {
  /** The references whose target moves into their place. */
  readonly claims = new Map<Json, SourceNode>();
  /** The names of the models that the spec itself declares. */
  readonly modelNames: Set<string>;
  readonly #resolver: Resolver;
  readonly #loops: Loops;
  readonly #keepsSiblings: boolean;
  /** The root and the claimed targets, by file and pointer. The address of any other node follows from these. */
  readonly #placed = new Map<Source, Map<string, BundledPath & { value: Json }>>();
  readonly #bundledPaths = new Map<SourceNode, BundledPath | undefined>();
  readonly #aliasTargets = new Map<SourceNode, SourceNode>();

  constructor(root: SourceNode, version: Version, resolver: Resolver, loops: Loops) {
    this.#resolver = resolver;
    this.#loops = loops;
    this.#keepsSiblings = hasFullJsonSchema(version);
    this.#place(root, { path: [], kind: 'root' });

    const section = schemasPath(version);
    const models = this.#claimAlong(root, section);
    this.modelNames = new Set(Object.keys(asObject(models?.value)));
    if (!models) return;
    const aliases = [...this.modelNames].filter((name) => referenceOf(childOf(models.value, name)) !== undefined);
    for (const name of aliases.sort()) {
      this.#claim(resolver.child(models, name)!, { path: [...section, name], kind: 'schema' });
    }
  }

  of(node: SourceNode): BundledPath | undefined {
    if (!this.#bundledPaths.has(node)) this.#bundledPaths.set(node, this.#find(node));
    return this.#bundledPaths.get(node);
  }

  /** Passes over nodes that only point on and that have no address of their own. `start` must lead into no loop. */
  skipAliases(start: SourceNode): SourceNode {
    const passed: SourceNode[] = [];
    let node = start;
    while (isAlias(node) && !this.#aliasTargets.has(node) && !this.#find(node)) {
      if (this.#resolver.dynamicAnchorsAround(node).length) break;
      const next = this.#resolver.next(node)!;
      if (!isNode(next)) break;
      passed.push(node);
      node = next;
    }
    const end = this.#aliasTargets.get(node) ?? node;
    for (const alias of passed) this.#aliasTargets.set(alias, end);
    return end;
  }

  /** The node at a path of the root file. References on the way, as in `components: { $ref: … }`, are claimed. */
  #claimAlong(root: SourceNode, path: Path): SourceNode | undefined {
    let node = root;
    let bundled: BundledPath = { path: [], kind: 'root' };
    for (const key of path) {
      const written = this.#resolver.child(node, key);
      if (!written) return undefined;
      bundled = { path: [...bundled.path, key], kind: childKind(bundled.kind, key) };
      node = this.#claim(written, bundled) ?? written;
    }
    return node;
  }

  /** Gives an alias's target the alias's own address, unless it has one. Returns the target if so. */
  #claim(written: SourceNode, bundled: BundledPath): SourceNode | undefined {
    if (!isAlias(written)) return undefined;
    const next = this.#resolver.next(written);
    if (!next || !isNode(next) || this.#loops.find(next)) return undefined;
    const target = this.skipAliases(next);
    const current = this.#find(target);
    if (current && current.kind !== 'extension') return undefined;
    this.#place(target, bundled);
    this.claims.set(written.value, target);
    return target;
  }

  #place({ source, path, value }: SourceNode, bundled: BundledPath): void {
    innerMap(this.#placed, source).set(toPointer(path), { ...bundled, value });
  }

  /** Works out a node's address from that of the nearest placed node around it. */
  #find({ source, path }: SourceNode): BundledPath | undefined {
    const placed = this.#placed.get(source);
    if (!placed) return undefined;
    for (let length = path.length; length >= 0; length--) {
      const outer = placed.get(toPointer(path.slice(0, length)));
      if (!outer) continue;
      let { kind, value } = outer;
      for (const key of path.slice(length)) {
        // Before 3.1, what stands beside a schema's `$ref` is dropped, and so has no address.
        if (kind === 'schema' && !this.#keepsSiblings && referenceOf(value) !== undefined) return undefined;
        kind = Array.isArray(value) ? itemKind(kind) : childKind(kind, key);
        value = childOf(value, key)!;
      }
      return { path: [...outer.path, ...path.slice(length)], kind };
    }
    return undefined;
  }
}
