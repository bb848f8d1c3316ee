import { didYouMean } from '../../diagnostics/near-miss.js';
import { quote } from '../../diagnostics/wording.js';
import { innerMap } from '../../json/maps.js';
import { decodeLeniently, parsePointer, toPointer, toReference, valueAt, type Path } from '../../json/pointer.js';
import { asObject, childOf, type Json } from '../../json/value.js';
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
// A pointer may pass through a reference whose own pointer does so too, without end.
const MOST_NESTED_REFERENCES = 50;

const MODEL_SECTIONS = [['definitions'], ['components', 'schemas']];

export function isNode(resolution: Resolution): resolution is SourceNode {
  return !('problem' in resolution);
}

function unresolved(message: string, hint?: string, missing?: ReadProblem['missing']): Resolution {
  return { problem: { code: 'unresolved-reference', message, hint, missing } };
}

/** The path of the first model, parameter, response or other component that has a name. */
function findInSections(document: Json, name: string): Path | undefined {
  const components = Object.keys(asObject(childOf(document, 'components')));
  const sections = [...MODEL_SECTIONS, ['parameters'], ['responses'], ...components.map((key) => ['components', key])];
  const paths = sections.map((section) => [...section, name]);
  return paths.find((path) => valueAt(document, path) !== undefined);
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
  /** For each depth, the last answer of `child`. */
  readonly #lastChildren: { parent: SourceNode; key: string; child: SourceNode }[] = [];
  #hints = 0;
  #nestedReferences = 0;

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
    if (isNode(found) || !found.problem || !reference.startsWith('#/')) return found;
    return this.#fallBack(reference, at(), found);
  }

  /** A schema that was pasted in still means its own definitions, and a part of a split spec often means the root's. */
  #fallBack(reference: string, at: NodePosition, failure: Resolution): Resolution {
    const { source, path } = at;
    const [section = ''] = parsePointer(reference);
    const inSchema = this.#inEnclosingSchema(reference, section, at);
    if (inSchema) {
      this.fallbacks.schema.set(source.url + toPointer(path), at);
      return inSchema;
    }
    if (source === this.#root) return failure;

    const inRoot = this.#inFile(this.#root, reference);
    if (isNode(inRoot)) this.fallbacks.root.set(source.url + toPointer(path), at);
    if (isNode(inRoot) || !inRoot.problem) return inRoot;
    // The root's report says better what was meant if only the root has such a section.
    const isRootSection = childOf(source.value, section) === undefined && childOf(this.#root.value, section);
    return isRootSection ? inRoot : failure;
  }

  /** Reads `#/definitions/…` or `#/$defs/…` from the nearest object around the reference in which it leads somewhere. */
  #inEnclosingSchema(reference: string, section: string, { source, path }: NodePosition): SourceNode | undefined {
    if (section !== 'definitions' && section !== '$defs') return undefined;
    for (let length = path.length - 1; length > 0; length--) {
      const enclosing = path.slice(0, length);
      if (valueAt(source.value, [...enclosing, section]) === undefined) continue;
      const found = this.#inFile(source, toReference(enclosing) + reference.slice(1));
      if (isNode(found)) return found;
    }
    return undefined;
  }

  #inFile(source: Source, reference: string): Resolution {
    return this.#lookUp(reference, { source, base: source.url }, false);
  }

  /** Resolves a reference once for each scope, and remembers the result. */
  #lookUp(reference: string, scope: Scope, acceptsText: boolean): Resolution {
    const known = innerMap(this.#resolutions, scope.source);
    const isUsual = scope.base === scope.source.url && !acceptsText;
    const key = isUsual ? reference : `${acceptsText} ${scope.base} ${reference}`;
    let resolution = known.get(key);
    if (!resolution) {
      resolution = this.#relocated(this.#resolve(reference, scope, acceptsText), reference);
      known.set(key, resolution);
    }
    return resolution;
  }

  #relocated(found: Resolution, reference: string): Resolution {
    if (!isNode(found) || found.source === this.#root) return found;
    const path = this.#relocate?.(found);
    if (!path) return found;
    const moved = this.#descend(this.rootOf(this.#root), path, reference);
    return isNode(moved) ? moved : found;
  }

  /** Where a node leads, if it holds a reference. */
  next(node: SourceNode): Resolution | undefined {
    const reference = referenceOf(node.value);
    if (reference === undefined) return undefined;
    const at = (): NodePosition => ({ source: node.source, path: [...node.path, '$ref'] });
    return this.resolve(reference, this.scopeInside(node, node.value), at);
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
    const nodes = innerMap(this.#nodes, node.source);
    const pointer = toPointer(node.path);
    const known = nodes.get(pointer);
    if (known) return known;
    nodes.set(pointer, node);
    return node;
  }

  #resolve(written: string, scope: Scope, acceptsText: boolean): Resolution {
    const reference = escapeUserInfo(written);
    const hash = reference.indexOf('#');
    const address = (hash < 0 ? reference : reference.slice(0, hash)).trim();
    const fragment = hash < 0 ? '' : reference.slice(hash + 1);
    if (address) {
      const resource = this.#resource(address, scope, acceptsText && !fragment);
      if (isNode(resource)) return this.#inside(resource, fragment, reference);
      return this.#withNameHint(resource, address, scope);
    }
    const file = this.rootOf(scope.source);
    const resource = this.#identifiers?.nodes.get(scope.base);
    if (resource?.source === scope.source) {
      const found = this.#inside(resource, fragment, reference);
      if (isNode(found)) return found;
    }
    // Under an `$id`, authors often still mean `#/components/…` of the file.
    return this.#inside(file, fragment, reference);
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
      while (!child && referenceOf(node.value) !== undefined) {
        if (passed.has(node) || this.#nestedReferences >= MOST_NESTED_REFERENCES) break;
        passed.add(node);
        this.#nestedReferences++;
        const next = this.next(node)!;
        this.#nestedReferences--;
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

  /** For a pointer from `start` that got as far as `reached`, which lacks `path[index]`. */
  #hint(start: SourceNode, reached: SourceNode, path: Path, index: number): string | undefined {
    if (this.#hints++ > MOST_HINTS) return undefined;
    const keys = Object.keys(asObject(reached.value));
    const similar = didYouMean(path[index]!, keys);
    if (similar) return similar;
    const elsewhere = findInSections(start.value, path.at(-1)!);
    if (elsewhere) return `Did you mean ${quote(toReference(elsewhere))}?`;
    const rest = path.slice(index).join('/');
    const isUnescaped = keys.some((key) => key.includes('/') && rest.startsWith(key));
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
