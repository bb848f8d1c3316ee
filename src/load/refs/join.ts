import { didYouMean } from '../../diagnostics/near-miss.js';
import { error, warning, type Problem } from '../../diagnostics/problem.js';
import { quote, withArticle } from '../../diagnostics/wording.js';
import { toReference } from '../../json/pointer.js';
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
import { passMarks, Spec, type Marks } from '../../spec/spec.js';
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
    this.#scope = this.#rootScope = this.#resolver.scopeInside(this.#root, this.#root.value);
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
    if (typeof value !== 'object' || !value || kind === 'data') {
      return kind === 'version' && isNumeric(value) ? readUnquotedVersion(this.#here(), value, this.#problems) : value;
    }
    if (++this.#depth > this.#limits.depth) throw limitExceeded('depth', this.#limits, this.#here());
    if (this.#isRepeat && ++this.#expansion > this.#limits.expansion)
      throw limitExceeded('expansion', this.#limits, this.#here());
    const outer = this.#scope;
    const node =
      kind === 'schema' && isObject(value) && hasFullJsonSchema(this.#version) ? this.#enterSchema(value) : value;
    let result: Json;
    if (Array.isArray(node)) result = this.#visitItems(node, itemKind(kind));
    else if (typeof node.$ref === 'string') result = this.#visitReference(node, kind);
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
      if (typeof field !== 'object' && kind !== 'info') continue;
      const result = this.#visitChild(field, key, (kindOf ??= fieldKindsOf(kind))(key));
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

  #visitReference(written: JsonObject, kind: Kind): Json {
    const claimed = this.#bundledPaths.claims.get(written);
    if (claimed && kind !== 'extension' && !this.#copying.get(claimed)) return this.#copy(claimed, kind);

    const isBare = hasOneKey(written) && this.#scope === this.#rootScope;
    if (isBare && this.#unchanged.get(written.$ref as string) === kind) {
      this.#marks.references.set(written, kind);
      return written;
    }

    const target = this.#find(written.$ref as string, kind, '$ref', kind === 'extension');
    if (!target) return kind === 'extension' ? written : this.#standIn(written, kind);
    const isReferable = this.#referable.has(kind);
    const kept =
      isReferable && !this.#keepsFlaws
        ? dropIgnoredSiblings(written, kind, this.#version, () => this.#here(), this.#problems)
        : written;
    const node = this.#visitFields(kept, kind);

    const bundled = this.#bundledPaths.of(target);
    if (isReferable && bundled && (bundled.kind === kind || kind === 'extension')) {
      const reference = this.#pointAt(node, kind, target, bundled);
      if (isBare && reference === written && target.source === this.#root.source)
        this.#unchanged.set(written.$ref as string, kind);
      return reference;
    }
    if (
      isReferable &&
      bundled &&
      (kind === 'schema') !== (bundled.kind === 'schema') &&
      this.#isMisdirected(written, kind, bundled)
    ) {
      return this.#standIn(written, kind);
    }
    const isCircular = this.#copying.get(target);
    if (kind === 'schema' || kind === 'extension' || (isCircular && isReferable)) {
      const reference = this.#mark({ ...node }, kind, target);
      this.#hoisting.hoist(target, kind).slots.push([reference, '$ref']);
      return reference;
    }
    if (!isCircular) return this.#withSiblings(this.#copy(target, kind), node);
    const message = `The reference ${quote(written.$ref as string)} leads to something that contains it.`;
    this.#report(error('reference-loop', this.#here('$ref'), message, 'Only schemas and callbacks can be recursive.'));
    return this.#standIn(written, kind);
  }

  /** The target of a reference. Where it may just as well be data, a failure is only a warning. */
  #find(reference: string, kind: Kind, key: string, isLenient: boolean): SourceNode | undefined {
    const at = (): NodePosition => this.#here(key);
    const found = this.#resolver.resolve(reference, this.#scope, at, kind === 'text' || kind === 'extension');
    const loop = isNode(found) ? this.#loops.find(found) : undefined;
    if (isNode(found) && !loop) return this.#bundledPaths.skipAliases(found);
    const failure = isNode(found) ? undefined : found.problem;
    const problem = loop ?? (failure && { ...failure, at: at() });
    if (problem) this.#report({ ...problem, severity: isLenient ? 'warning' : 'error' }, failure?.document);
    return undefined;
  }

  /** Reports a reference that cannot be followed. `document` is given if a whole document is missing. */
  #report(problem: Problem, document?: string): void {
    if (this.#keepsFlaws) return;
    if (document === undefined) this.#problems.push(problem);
    else this.#missing.add(document, problem);
  }

  #isMisdirected(written: JsonObject, kind: Kind, bundled: BundledPath): boolean {
    if (['extension', 'data', 'plain', 'items'].includes(bundled.kind)) return false;
    const words = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    const noun = (of: Kind): string =>
      of.endsWith('[]') ? `a collection of ${words(of.slice(0, -2))} objects` : withArticle(words(of));
    const message = `The reference ${quote(written.$ref as string)} leads to ${noun(bundled.kind)}, but ${noun(kind)} belongs here.`;
    const hint =
      bundled.kind === 'schema' ? `Write the ${words(kind)} out, with this reference as its schema.` : undefined;
    this.#report(error('wrong-reference-target', this.#here('$ref'), message, hint));
    return true;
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

  #standIn(written: JsonObject, kind: Kind): JsonObject {
    const isLeft = this.#leavesExternal && !(written.$ref as string).startsWith('#');
    const standIn = this.#keepsFlaws
      ? { ...written, $ref: this.#fromRoot(written.$ref as string) }
      : filterKeys(written, (key) => isLeft || (kind === 'schema' && key === 'description'));
    this.#marks.broken.add(standIn);
    return standIn;
  }

  /** A reference as the root file would write it. A bare pointer stays, since it may mean the root's. */
  #fromRoot(reference: string): string {
    const { source } = this.#scope;
    const url =
      source === this.#root.source || reference.startsWith('#') ? undefined : resolveUrl(reference, source.url);
    return url === undefined ? reference : relativeUrl(url, this.#root.source.url);
  }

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
    passMarks(this.#marks, target, merged);
    this.#marks.origins.set(merged, { ...this.#marks.origins.get(target)!, site: { ...this.#here(), keys } });
    if (this.#marks.references.has(target)) {
      this.#hoisting.queue.find(({ slots }) => slots.some(([slot]) => slot === target))?.slots.push([merged, '$ref']);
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
      const target = this.#find(name, 'schema', key, true);
      const bundled = target && this.#bundledPaths.of(target);
      if (bundled?.kind === 'schema') setOwn(linked, key, this.#address(bundled));
      else if (target) this.#hoisting.hoist(target, 'schema').slots.push([linked, key]);
    }
    return linked;
  }
}
