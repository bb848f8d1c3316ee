import type { Severity } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-miss.js';
import { error, warning, type Problem } from '../../diagnostics/problem.js';
import { quote, withArticle } from '../../diagnostics/wording.js';
import { toReference } from '../../json/pointer.js';
import type { Reference } from '../../json/references.js';
import {
  asObject,
  filterKeys,
  hasOneKey,
  isNumeric,
  isObject,
  mapChildren,
  setOwn,
  type Json,
  type JsonObject,
} from '../../json/value.js';
import { DYNAMIC_NAME, withOuterAnchors, withStartingPoint } from './dynamic-keywords.js';
import { resolveDynamicReferences } from './dynamic-references.js';
import { Hoisting } from './hoisting.js';
import { fieldKindsOf, itemKind, referableKinds, type Kind } from '../../spec/grammar.js';
import { BundledPaths, type BundledPath } from './bundled-paths.js';
import { Identifiers } from './identifiers.js';
import { limitExceeded, type Limits } from '../limits.js';
import { Loops } from './loops.js';
import type { SourceNode, Scope } from './source-node.js';
import { MissingDocuments } from './reference-reports.js';
import { isNode, Resolver, type Fallbacks, type Relocate } from './resolver.js';
import { dropIgnoredSiblings, inPlaceOf } from '../../spec/siblings.js';
import { relativeUrl, resolveUrl, type NodePosition, type OpenDocument, type Source } from '../../spec/source.js';
import { copyMarks, Spec, type Marks } from '../../spec/spec.js';
import { detectVersion, hasFullJsonSchema, readUnquotedVersion, type Version } from '../../spec/version.js';

export interface JoinOptions {
  limits: Limits;
  open: OpenDocument;
  /** Leaves references to other files as they are written. */
  leavesExternal?: boolean;
  /** Leaves what it would report and drop as it is written, for an overlay to mend. */
  keepsFlaws?: boolean;
  relocate?: Relocate | undefined;
  /** What earlier attempts on the same spec have learnt. */
  identifiers?: Identifiers;
}

export interface Joined {
  spec: Spec;
  problems: Problem[];
  /** For `reportFallbacks`, once no overlay can mend them any more. */
  fallbacks: Fallbacks;
}

const NAMING_KEYWORDS = ['$id', '$anchor', '$dynamicAnchor'];

const hasRef = (object: JsonObject): object is Reference => typeof object.$ref === 'string';

/** Whether a reference for one kind leads to another that cannot be read as it: a schema for a response, or the reverse. */
function isWrongKind(wanted: Kind, found: Kind): boolean {
  if ((wanted === 'schema') === (found === 'schema')) return false;
  return !['extension', 'data', 'plain', 'items'].includes(found);
}

function wrongTarget(reference: string, wanted: Kind, found: Kind, at: NodePosition): Problem {
  const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  const noun = (kind: Kind): string =>
    kind.endsWith('[]') ? `a collection of ${words(kind.slice(0, -2))} objects` : withArticle(words(kind));
  const message = `The reference ${quote(reference)} leads to ${noun(found)}, but ${noun(wanted)} belongs here.`;
  const hint = found === 'schema' ? `Write the ${words(wanted)} out, with this reference as its schema.` : undefined;
  return error('wrong-reference-target', at, message, hint);
}

/** Joins a root file and all that it refers to into one document. Parsed files are shared with it, never changed. */
export function join(root: Source, options: JoinOptions): Joined {
  const problems: Problem[] = [];
  const { version, field } = detectVersion(root, problems);
  return new Joiner(root, version, options, problems).join(field);
}

class Joiner {
  readonly #root: SourceNode;
  readonly #version: Version;
  readonly #limits: Limits;
  readonly #leavesExternal: boolean;
  readonly #keepsFlaws: boolean;
  readonly #problems: Problem[];
  readonly #missing = new MissingDocuments();
  readonly #referable: Set<Kind>;
  readonly #identifiers: Identifiers;
  readonly #resolver: Resolver;
  readonly #loops: Loops;
  readonly #bundledPaths: BundledPaths;
  readonly #hoisting = new Hoisting();
  readonly #marks: Marks = { references: new Map(), external: new Set(), broken: new Set(), origins: new Map() };
  readonly #addresses = new Map<BundledPath, string>();
  /** For each target that has been copied, whether that is still going on. */
  readonly #copying = new Map<SourceNode, boolean>();
  /** The root file's references that have turned out to be right as they are. A large spec repeats each many times. */
  readonly #unchanged = new Map<string, Kind>();
  readonly #rootScope: Scope;
  #scope: Scope;
  #path: string[] = [];
  #depth = 0;
  /** Whether the visit is inside a target that has been copied before. Only such values count as expansion. */
  #isRepeat = false;
  #expansion = 0;
  #hasDynamicKeywords = false;

  constructor(
    root: Source,
    version: Version,
    {
      limits,
      open,
      leavesExternal = false,
      keepsFlaws = false,
      relocate,
      identifiers = new Identifiers(),
    }: JoinOptions,
    problems: Problem[],
  ) {
    this.#version = version;
    this.#limits = limits;
    this.#leavesExternal = leavesExternal;
    this.#keepsFlaws = keepsFlaws;
    this.#problems = problems;
    this.#referable = referableKinds(version);
    this.#identifiers = identifiers;
    this.#resolver = new Resolver(
      root,
      leavesExternal ? () => undefined : open,
      hasFullJsonSchema(version) ? identifiers : undefined,
      relocate,
    );
    this.#root = this.#resolver.rootOf(root);
    this.#rootScope = this.#resolver.scopeInside(this.#root, this.#root.value);
    this.#scope = this.#rootScope;
    this.#loops = new Loops(this.#resolver);
    this.#bundledPaths = new BundledPaths(this.#root, version, this.#resolver, this.#loops);
  }

  join(versionField: JsonObject): Joined {
    const { source, value } = this.#root;
    const joined = this.#visitFields({ ...asObject(value), ...versionField }, 'root');
    for (const hoistedNode of this.#hoisting.queue) hoistedNode.value = this.#copy(hoistedNode.node, hoistedNode.kind);
    const parts = this.#hoisting.addTo(joined, this.#version, source.url, this.#marks);
    const spec = new Spec({ ...parts, version: this.#version, root: source, marks: this.#marks });
    return {
      // An overlay is to change a generic schema before it is copied.
      spec: this.#hasDynamicKeywords && !this.#keepsFlaws ? resolveDynamicReferences(spec, this.#limits) : spec,
      problems: [...this.#problems, ...this.#missing.problems],
      fallbacks: this.#resolver.fallbacks,
    };
  }

  #here(...keys: string[]): NodePosition {
    return { source: this.#scope.source, path: [...this.#path, ...keys] };
  }

  #visit(value: Json, kind: Kind): Json {
    if (kind === 'version' && isNumeric(value)) return readUnquotedVersion(this.#here(), value, this.#problems);
    if (typeof value !== 'object' || !value || kind === 'data') return value;
    if (++this.#depth > this.#limits.depth) throw limitExceeded('depth', this.#limits, this.#here());
    if (this.#isRepeat && ++this.#expansion > this.#limits.expansion)
      throw limitExceeded('expansion', this.#limits, this.#here());
    const outer = this.#scope;
    let node = value;
    if (kind === 'schema' && isObject(value) && hasFullJsonSchema(this.#version)) node = this.#enterSchema(value);
    let result: Json;
    if (Array.isArray(node)) result = this.#visitItems(node, itemKind(kind));
    else if (hasRef(node)) result = this.#visitReference(node, kind);
    else result = this.#visitFields(node, kind);
    this.#scope = outer;
    this.#depth--;
    return result;
  }

  #visitChild(child: Json, key: string, kind: Kind): Json {
    this.#path.push(key);
    const result = this.#visit(child, kind);
    this.#path.pop();
    return result;
  }

  #visitItems(items: Json[], kind: Kind): Json[] {
    return mapChildren(items, (item, key) => (typeof item === 'object' ? this.#visitChild(item, key, kind) : item));
  }

  #visitFields(written: JsonObject, kind: Kind): JsonObject {
    let visited = written;
    let kindOf: ((key: string) => Kind) | undefined;
    // Without `mapChildren`: this is the hottest loop of loading, and most fields are scalars.
    for (const key in written) {
      const field = written[key]!;
      // The one scalar that needs a visit is `info.version`.
      if (typeof field !== 'object' && kind !== 'info') continue;
      kindOf ??= fieldKindsOf(kind);
      const result = this.#visitChild(field, key, kindOf(key));
      if (result === field) continue;
      if (visited === written) visited = { ...written };
      visited[key] = result;
    }
    if (kind === 'mapping') return this.#linkModels(visited, Object.keys(visited));
    return kind === 'discriminator' ? this.#linkModels(visited, ['defaultMapping']) : visited;
  }

  /** Applies `$id`. Every reference is about to be relative to the document, so the names have to go, unless they make dynamic scopes. */
  #enterSchema(schema: JsonObject): JsonObject {
    const node = typeof schema.$dynamicRef === 'string' ? withStartingPoint(schema, schema.$dynamicRef) : schema;
    if (DYNAMIC_NAME in node) this.#hasDynamicKeywords = true;
    if (!NAMING_KEYWORDS.some((key) => typeof schema[key] === 'string')) return node;
    this.#scope = this.#resolver.scopeInside(this.#scope, schema);
    const isDynamic = this.#identifiers.withDynamicAnchors.has(this.#scope.source);
    this.#hasDynamicKeywords ||= isDynamic;
    return this.#keepsFlaws || isDynamic ? node : filterKeys(node, (key) => !NAMING_KEYWORDS.includes(key));
  }

  /** What takes the place of a reference: an internal reference, a copy of its target, or a stand-in if it is broken. */
  #visitReference(written: Reference, kind: Kind): Json {
    const claimed = this.#bundledPaths.claims.get(written);
    if (claimed && kind !== 'extension' && !this.#copying.get(claimed)) return this.#copy(claimed, kind);

    const isBare = hasOneKey(written) && this.#scope === this.#rootScope;
    if (isBare && this.#unchanged.get(written.$ref) === kind) {
      this.#marks.references.set(written, kind);
      return written;
    }

    // In an extension, `$ref` may just as well be data.
    const target = this.#find(written.$ref, kind, '$ref', kind === 'extension' ? 'warning' : 'error');
    if (!target) return kind === 'extension' ? written : this.#standIn(written, kind);
    const node = this.#visitFields(this.#withoutIgnoredSiblings(written, kind), kind);

    const bundled = this.#referable.has(kind) ? this.#bundledPaths.of(target) : undefined;
    if (bundled && (bundled.kind === kind || kind === 'extension')) {
      const reference = this.#pointAt(node, kind, target, bundled);
      const isUnchanged = isBare && reference === written && target.source === this.#root.source;
      if (isUnchanged) this.#unchanged.set(written.$ref, kind);
      return reference;
    }
    if (bundled && isWrongKind(kind, bundled.kind)) {
      this.#report(wrongTarget(written.$ref, kind, bundled.kind, this.#here('$ref')));
      return this.#standIn(written, kind);
    }
    return this.#bringIn(target, kind, written, node);
  }

  #withoutIgnoredSiblings(written: Reference, kind: Kind): JsonObject {
    if (this.#keepsFlaws || !this.#referable.has(kind)) return written;
    return dropIgnoredSiblings(written, kind, this.#version, () => this.#here(), this.#problems);
  }

  /** Hoists or copies a target that has no address to point at. `node` is the reference with its siblings visited. */
  #bringIn(target: SourceNode, kind: Kind, written: Reference, node: JsonObject): Json {
    const isCircular = this.#copying.get(target);
    if (kind === 'schema' || kind === 'extension' || (isCircular && this.#referable.has(kind))) {
      const reference = this.#mark({ ...node }, kind, target);
      this.#hoisting.hoist(target, kind).slots.push([reference, '$ref']);
      return reference;
    }
    if (!isCircular) return this.#withSiblings(this.#copy(target, kind), node);
    const message = `The reference ${quote(written.$ref)} leads to something that contains it.`;
    this.#report(error('reference-loop', this.#here('$ref'), message, 'Only schemas and callbacks can be recursive.'));
    return this.#standIn(written, kind);
  }

  /** The target of the reference that stands under `key`. A failure is reported with `severity`. */
  #find(reference: string, kind: Kind, key: string, severity: Severity): SourceNode | undefined {
    const at = (): NodePosition => this.#here(key);
    const acceptsText = kind === 'text' || kind === 'extension';
    const found = this.#resolver.resolve(reference, this.#scope, at, acceptsText);
    if (!isNode(found)) {
      if (found.problem) this.#report({ ...found.problem, at: at(), severity }, found.problem.document);
      return undefined;
    }
    const loop = this.#loops.find(found);
    if (!loop) return this.#bundledPaths.skipAliases(found);
    this.#report({ ...loop, severity });
    return undefined;
  }

  /** Reports a reference that cannot be followed. `document` is given if a whole document is missing. */
  #report(problem: Problem, document?: string): void {
    if (this.#keepsFlaws) return;
    if (document === undefined) this.#problems.push(problem);
    else this.#missing.add(document, problem);
  }

  #address(bundled: BundledPath): string {
    if (!this.#addresses.has(bundled)) this.#addresses.set(bundled, toReference(bundled.path));
    return this.#addresses.get(bundled)!;
  }

  #pointAt(node: JsonObject, kind: Kind, target: SourceNode, bundled: BundledPath): JsonObject {
    const $ref = this.#address(bundled);
    return this.#mark(node.$ref === $ref ? node : { ...node, $ref }, kind, target);
  }

  #mark(reference: JsonObject, kind: Kind, target: SourceNode): JsonObject {
    this.#marks.references.set(reference, kind);
    const { source } = this.#root;
    if (target.source !== source || this.#scope.source !== source) this.#marks.external.add(reference);
    return reference;
  }

  /** What takes the place of a reference that cannot be followed. */
  #standIn(written: Reference, kind: Kind): JsonObject {
    let standIn: JsonObject;
    if (this.#keepsFlaws) standIn = { ...written, $ref: this.#fromRoot(written.$ref) };
    else if (this.#leavesExternal && !written.$ref.startsWith('#')) standIn = { ...written };
    else standIn = filterKeys(written, (key) => kind === 'schema' && key === 'description');
    this.#marks.broken.add(standIn);
    return standIn;
  }

  /** A reference as the root file would write it. A bare pointer stays, since it may mean the root's. */
  #fromRoot(reference: string): string {
    const { source } = this.#scope;
    if (source === this.#root.source || reference.startsWith('#')) return reference;
    const url = resolveUrl(reference, source.url);
    return url === undefined ? reference : relativeUrl(url, this.#root.source.url);
  }

  /** Visits a target in the scope of its own file, and notes where the result came from. */
  #copy(target: SourceNode, kind: Kind): Json {
    const outer = { scope: this.#scope, path: this.#path, isRepeat: this.#isRepeat };
    this.#scope = target;
    this.#path = [...target.path];
    this.#isRepeat ||= this.#copying.has(target);
    this.#copying.set(target, true);
    const outerAnchors = kind === 'schema' ? this.#resolver.dynamicAnchorsAround(target) : [];
    const value = this.#visit(withOuterAnchors(target.value, outerAnchors), kind);
    this.#copying.set(target, false);
    this.#scope = outer.scope;
    this.#path = outer.path;
    this.#isRepeat = outer.isRepeat;
    if (typeof value === 'object' && value && !this.#marks.origins.has(value)) this.#marks.origins.set(value, target);
    return value;
  }

  #withSiblings(target: Json, reference: JsonObject): Json {
    const merged = inPlaceOf(reference, target, false);
    if (merged === target || !isObject(merged)) return target;
    const keys = Object.keys(reference).filter((key) => key !== '$ref');
    copyMarks(this.#marks, target, merged);
    this.#marks.origins.set(merged, { ...this.#marks.origins.get(target)!, site: { ...this.#here(), keys } });
    if (this.#marks.references.has(target)) {
      // The target is itself a reference. If that still waits for an address, the merged copy needs the same one.
      const hoistedNode = this.#hoisting.queue.find(({ slots }) => slots.some(([holder]) => holder === target));
      hoistedNode?.slots.push([merged, '$ref']);
    }
    return merged;
  }

  /** A discriminator gives a model by its name, which stays, or by a reference in a plain string. */
  #linkModels(written: JsonObject, keys: string[]): JsonObject {
    const linked = { ...written };
    for (const key of keys) {
      const name = written[key];
      if (typeof name !== 'string') continue;
      const models = this.#bundledPaths.modelNames;
      if (models.has(name)) continue;
      if (!/[/#]|\.(ya?ml|json)$/i.test(name)) {
        const message = `The discriminator maps to ${quote(name)}, but no schema has that name.`;
        this.#report(warning('unresolved-reference', this.#here(key), message, didYouMean(name, models)));
        continue;
      }
      const target = this.#find(name, 'schema', key, 'warning');
      if (!target) continue;
      const bundled = this.#bundledPaths.of(target);
      if (bundled?.kind === 'schema') setOwn(linked, key, this.#address(bundled));
      else this.#hoisting.hoist(target, 'schema').slots.push([linked, key]);
    }
    return linked;
  }
}
