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
  readonly #settled = new Map<Source, Map<string, BundledPath & { value: Json }>>();
  readonly #bundledPaths = new Map<SourceNode, BundledPath | undefined>();
  readonly #ends = new Map<SourceNode, SourceNode>();

  constructor(root: SourceNode, version: Version, resolver: Resolver, loops: Loops) {
    this.#resolver = resolver;
    this.#loops = loops;
    this.#keepsSiblings = hasFullJsonSchema(version);
    let bundled: BundledPath = { path: [], kind: 'root' };
    this.#settle(root, bundled);

    let models: SourceNode | undefined = root;
    for (const key of schemasPath(version)) {
      bundled = { path: [...bundled.path, key], kind: childKind(bundled.kind, key) };
      const written: SourceNode | undefined = models && resolver.child(models, key);
      models = written && (this.#claim(written, bundled) ?? written);
    }
    this.modelNames = new Set(Object.keys(asObject(models?.value)));
    if (!models) return;
    const aliases = Object.entries(asObject(models.value)).filter(([, model]) => referenceOf(model) !== undefined);
    for (const name of aliases.map(([key]) => key).sort()) {
      this.#claim(resolver.child(models, name)!, { path: [...bundled.path, name], kind: 'schema' });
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
    while (isAlias(node) && !this.#ends.has(node) && !this.#find(node)) {
      if (this.#resolver.dynamicAnchorsAround(node).length) break;
      const next = this.#resolver.next(node)!;
      if (!isNode(next)) break;
      passed.push(node);
      node = next;
    }
    const end = this.#ends.get(node) ?? node;
    for (const alias of passed) this.#ends.set(alias, end);
    return end;
  }

  #claim(written: SourceNode, bundled: BundledPath): SourceNode | undefined {
    const next = isAlias(written) ? this.#resolver.next(written) : undefined;
    if (!next || !isNode(next) || this.#loops.find(next)) return undefined;
    const target = this.skipAliases(next);
    const current = this.#find(target);
    if (current && current.kind !== 'extension') return undefined;
    this.#settle(target, bundled);
    this.claims.set(written.value, target);
    return target;
  }

  #settle({ source, path, value }: SourceNode, bundled: BundledPath): void {
    if (!this.#settled.has(source)) this.#settled.set(source, new Map());
    this.#settled.get(source)!.set(toPointer(path), { ...bundled, value });
  }

  #find({ source, path }: SourceNode): BundledPath | undefined {
    const settled = this.#settled.get(source);
    for (let length = path.length; settled && length >= 0; length--) {
      const outer = settled.get(toPointer(path.slice(0, length)));
      if (!outer) continue;
      let { kind, value } = outer;
      for (const key of path.slice(length)) {
        if (kind === 'schema' && !this.#keepsSiblings && referenceOf(value) !== undefined) return undefined;
        kind = Array.isArray(value) ? itemKind(kind) : childKind(kind, key);
        value = childOf(value, key)!;
      }
      return { path: [...outer.path, ...path.slice(length)], kind };
    }
    return undefined;
  }
}
