import { didYouMean, nearMiss } from '../../diagnostics/near-miss.js';
import { quote } from '../../diagnostics/wording.js';
import { decodeLeniently, parsePointer, toPointer, toReference, valueAt, type Path } from '../../json/pointer.js';
import { asObject, childOf } from '../../json/value.js';
import type { Identifiers } from './identifiers.js';
import { baseInside, referenceOf, type SourceNode, type Scope } from './source-node.js';
import {
  escapeUserInfo,
  isRemote,
  resolveUrl,
  type NodePosition,
  type OpenDocument,
  type ReadProblem,
  type Source,
} from '../../spec/source.js';

/** A problem is `undefined` when there is nothing to add: the file is on its way, or has its own report. */
export type Resolution = SourceNode | { problem: ReadProblem | undefined };

/** The references that were found only in the root file, or only in a schema around them, by their nodes. */
export type Fallbacks = Record<'root' | 'schema', Map<string, NodePosition>>;

/** The path in the root document to which a node in another file has been moved, if it has. */
export type Relocate = (node: NodePosition) => Path | undefined;

// Looking for a near miss reads every name, which a spec with thousands of broken references cannot afford.
const MOST_HINTS = 200;
const MOST_DETOURS = 50;

const MODEL_SECTIONS = [['definitions'], ['components', 'schemas']];

export function isNode(resolution: Resolution): resolution is SourceNode {
  return !('problem' in resolution);
}

function unresolved(message: string, hint?: string, missing?: ReadProblem['missing']): Resolution {
  return { problem: { code: 'unresolved-reference', message, hint, missing } };
}

/** Finds what a reference points at. There is one `SourceNode` object for each node, so nodes can be keys. */
export class Resolver {
  readonly fallbacks: Fallbacks = { root: new Map(), schema: new Map() };
  readonly #root: Source;
  readonly #open: OpenDocument;
  readonly #identifiers: Identifiers | undefined;
  readonly #relocate: Relocate | undefined;
  readonly #resolutions = new Map<Source, Map<string, Resolution>>();
  readonly #nodes = new Map<Source, Map<string, SourceNode>>();
  /** By depth. */
  readonly #lastChildren: { parent: SourceNode; key: string; child: SourceNode }[] = [];
  #hints = 0;
  #detours = 0;

  /** `identifiers` is given for the versions that have `$id`. */
  constructor(root: Source, open: OpenDocument, identifiers: Identifiers | undefined, relocate?: Relocate) {
    this.#root = root;
    this.#open = open;
    this.#identifiers = identifiers;
    this.#relocate = relocate;
  }

  rootOf(source: Source): SourceNode {
    this.#identifiers?.index(source);
    return this.#intern({ source, path: [], value: source.value!, base: source.url });
  }

  scopeInside({ source, base }: Scope, value: SourceNode['value']): Scope {
    return { source, base: this.#identifiers ? baseInside(value, base) : base };
  }

  dynamicAnchorsAround(node: SourceNode): string[] {
    return this.#identifiers?.dynamicAnchorsAround(node) ?? [];
  }

  /** `at` gives the position of the reference, which matters only if its pointer leads nowhere in its own file. */
  resolve(reference: string, scope: Scope, at: () => NodePosition, acceptsText = false): Resolution {
    const found = this.#lookUp(reference, scope, acceptsText);
    return isNode(found) || !found.problem || !reference.startsWith('#/')
      ? found
      : this.#fallBack(reference, at(), found);
  }

  /** A schema that was pasted in still means its own definitions, and a part of a split spec often means the root's. */
  #fallBack(reference: string, at: NodePosition, failure: Resolution): Resolution {
    const { source, path } = at;
    const inFile = (file: Source, pointer: string): Resolution =>
      this.#lookUp(pointer, { source: file, base: file.url }, false);
    const note = (kind: 'root' | 'schema'): unknown => this.fallbacks[kind].set(source.url + toPointer(path), at);
    const [section = ''] = parsePointer(reference);
    for (let length = /^(definitions|\$defs)$/.test(section) ? path.length - 1 : 0; length > 0; length--) {
      if (valueAt(source.value, [...path.slice(0, length), section]) === undefined) continue;
      const local = inFile(source, toReference(path.slice(0, length)) + reference.slice(1));
      if (!isNode(local)) continue;
      note('schema');
      return local;
    }
    const inRoot = source === this.#root ? failure : inFile(this.#root, reference);
    if (isNode(inRoot)) note('root');
    if (isNode(inRoot) || !inRoot.problem) return inRoot;
    // The root knows better what was meant if the file has no such section at all.
    return childOf(source.value, section) === undefined && childOf(this.#root.value, section) ? inRoot : failure;
  }

  #lookUp(reference: string, scope: Scope, acceptsText: boolean): Resolution {
    let known = this.#resolutions.get(scope.source);
    if (!known) this.#resolutions.set(scope.source, (known = new Map<string, Resolution>()));
    const key =
      scope.base === scope.source.url && !acceptsText ? reference : `${acceptsText} ${scope.base} ${reference}`;
    let resolution = known.get(key);
    if (!resolution)
      known.set(key, (resolution = this.#relocated(this.#resolve(reference, scope, acceptsText), reference)));
    return resolution;
  }

  #relocated(found: Resolution, reference: string): Resolution {
    const path = isNode(found) && found.source !== this.#root ? this.#relocate?.(found) : undefined;
    const moved = path && this.#descend(this.rootOf(this.#root), path, reference);
    return moved && isNode(moved) ? moved : found;
  }

  /** Where a node leads, if it holds a reference. */
  next(node: SourceNode): Resolution | undefined {
    const reference = referenceOf(node.value);
    const at = (): NodePosition => ({ source: node.source, path: [...node.path, '$ref'] });
    return reference === undefined ? undefined : this.resolve(reference, this.scopeInside(node, node.value), at);
  }

  child(parent: SourceNode, key: string): SourceNode | undefined {
    const value = childOf(parent.value, key);
    if (value === undefined) return undefined;
    // Most pointers pass through the same few nodes.
    const last = this.#lastChildren[parent.path.length];
    if (last?.parent === parent && last.key === key) return last.child;
    const { source, base } = this.scopeInside(parent, parent.value);
    const child = this.#intern({ source, path: [...parent.path, key], value, base });
    this.#lastChildren[parent.path.length] = { parent, key, child };
    return child;
  }

  #intern(node: SourceNode): SourceNode {
    let nodes = this.#nodes.get(node.source);
    if (!nodes) this.#nodes.set(node.source, (nodes = new Map<string, SourceNode>()));
    const pointer = toPointer(node.path);
    if (!nodes.has(pointer)) nodes.set(pointer, node);
    return nodes.get(pointer)!;
  }

  #resolve(written: string, scope: Scope, acceptsText: boolean): Resolution {
    const reference = escapeUserInfo(written);
    const hash = reference.indexOf('#');
    const address = (hash < 0 ? reference : reference.slice(0, hash)).trim();
    const fragment = hash < 0 ? '' : reference.slice(hash + 1);
    if (address) {
      const resource = this.#resource(address, scope, acceptsText && !fragment);
      return isNode(resource)
        ? this.#inside(resource, fragment, reference)
        : this.#withNameHint(resource, address, scope);
    }
    const file = this.rootOf(scope.source);
    const resource = this.#identifiers?.nodes.get(scope.base);
    const found = resource?.source === scope.source ? this.#inside(resource, fragment, reference) : undefined;
    // Under an `$id`, authors often still mean `#/components/…` of the file.
    return found && isNode(found) ? found : this.#inside(file, fragment, reference);
  }

  #resource(address: string, { source: from, base }: Scope, acceptsText: boolean): Resolution {
    const url = resolveUrl(address, base) ?? resolveUrl(address, from.url);
    if (!url) return unresolved(`The reference ${quote(address)} is not a valid path or URL.`);
    if (isRemote(from.url) && /^file:/i.test(url)) {
      const message = `A document that was fetched may not read the local file ${quote(address)}.`;
      return { problem: { code: 'forbidden-reference', message } };
    }
    const identified = this.#identifiers?.nodes.get(url);
    if (identified) return identified;
    const opened = this.#open({ address, from, url, acceptsText });
    if (!opened || !('url' in opened)) return { problem: opened };
    return opened.value === undefined ? { problem: undefined } : this.rootOf(opened);
  }

  #inside(resource: SourceNode, fragment: string, reference: string): Resolution {
    if (fragment === '' || fragment === '/') return this.#intern(resource);
    const decoded = decodeLeniently(fragment);
    if (!decoded.startsWith('/')) return this.#anchor(resource, decoded, reference);
    const found = this.#descend(resource, parsePointer(decoded), reference);
    if (isNode(found) || decoded === fragment) return found;
    // A key may itself contain a percent escape, or a slash that was escaped as %2F.
    const retries = [parsePointer(fragment), parsePointer(fragment).map(decodeLeniently)];
    return retries.map((path) => this.#descend(resource, path, reference)).find(isNode) ?? found;
  }

  #anchor(resource: SourceNode, name: string, reference: string): Resolution {
    const prefix = `${baseInside(resource.value, resource.base)}#`;
    const anchored = this.#identifiers?.nodes.get(prefix + name);
    if (anchored) return this.#intern(anchored);
    if (valueAt(resource.value, parsePointer(`/${name}`)) !== undefined) {
      const hint = `Did you mean ${quote(reference.replace('#', '#/'))}?`;
      return unresolved(`The reference ${quote(reference)} lacks the slash after "#".`, hint);
    }
    const urls = [...(this.#identifiers?.nodes.keys() ?? [])];
    const anchors = urls.filter((url) => url.startsWith(prefix)).map((url) => url.slice(prefix.length));
    const hint = didYouMean(name, anchors) ?? 'A pointer starts with "#/".';
    return unresolved(`The reference ${quote(reference)} leads nowhere: there is no anchor ${quote(name)}.`, hint);
  }

  #descend(start: SourceNode, path: Path, reference: string): Resolution {
    let node = start;
    for (const [index, key] of path.entries()) {
      let child = this.child(node, key);
      // The pointer may pass through a reference, as in `definitions: { $ref: models.yaml }`.
      const passed = new Set<SourceNode>();
      while (!child && referenceOf(node.value) !== undefined && !passed.has(node) && this.#detours < MOST_DETOURS) {
        passed.add(node);
        this.#detours++;
        const next = this.next(node)!;
        this.#detours--;
        if (!isNode(next)) return { problem: undefined };
        node = next;
        child = this.child(node, key);
      }
      if (!child) {
        const where = node.path.length ? toPointer(node.path).slice(1) : 'the file';
        const message = `The reference ${quote(reference)} leads nowhere: there is no ${quote(key)} in ${where}.`;
        const missing = { source: node.source, path: [...node.path, key] };
        return unresolved(message, this.#hint(start, node, path, index), missing);
      }
      node = child;
    }
    return node;
  }

  #hint(start: SourceNode, reached: SourceNode, path: Path, index: number): string | undefined {
    if (this.#hints++ > MOST_HINTS) return undefined;
    const meant = nearMiss(path[index]!, Object.keys(asObject(reached.value)));
    if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
    const sections = Object.keys(asObject(childOf(start.value, 'components'))).map((section) => [
      'components',
      section,
    ]);
    const bundledPaths = [...MODEL_SECTIONS, ['parameters'], ['responses'], ...sections];
    const elsewhere = bundledPaths
      .map((section) => [...section, path.at(-1)!])
      .find((other) => valueAt(start.value, other) !== undefined);
    if (elsewhere) return `Did you mean ${quote(toReference(elsewhere))}?`;
    const withSlashes = path.slice(index).join('/');
    const isUnescaped = Object.keys(asObject(reached.value)).some(
      (key) => key.includes('/') && withSlashes.startsWith(key),
    );
    return isUnescaped ? 'Write a "/" inside a key as "~1".' : undefined;
  }

  /** A bare model name, as Swagger 1.2 had it, reads as the name of a file. */
  #withNameHint(failure: Resolution, address: string, { source }: Scope): Resolution {
    if (isNode(failure) || !failure.problem) return failure;
    const candidates = [
      parsePointer(`/${address.replace(/^\//, '')}`),
      ...MODEL_SECTIONS.map((section) => [...section, address]),
    ];
    const meant = candidates.find((path) => valueAt(source.value, path) !== undefined);
    return meant ? { problem: { ...failure.problem, hint: `Did you mean ${quote(toReference(meant))}?` } } : failure;
  }
}
