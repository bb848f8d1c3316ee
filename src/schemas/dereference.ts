import { error, Halt, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import type { Extent } from '../json/measure.js';
import { parseReference, toReference, updateAt, valueAt, type Path } from '../json/pointer.js';
import type { Reference } from '../json/references.js';
import { stringify } from '../json/stringify.js';
import { asObject, filterKeys, setOwn, type Json, type JsonObject } from '../json/value.js';
import type { Spec } from '../spec/spec.js';
import { isTooLarge, printChecked, referencesKept } from './bounds.js';
import { Inliner } from './inliner.js';

/** The `dereference` options that only swagger-parser has. */
export interface ParserDereferenceOptions {
  /** Returns true for a path, such as `#/paths/~1pets`, at and below which references are to stay. */
  excludedPathMatcher?(path: string): boolean;
  /** Is called after each reference has been replaced by its target, and may change that. */
  onDereference?(reference: string, value: Record<string, unknown>, parent: Record<string, unknown>, key: string): void;
  /** Is called with the file and the pointer of each reference that closes a cycle. */
  onCircular?(path: string): void;
  /** The fields beside a reference that win over its target's. */
  preservedProperties?: readonly string[];
  /** With `'root'`, references to files start at the working directory. Default: `'relative'`. */
  externalReferenceResolution?: 'relative' | 'root';
}

/** A spec as swagger-parser has dereferenced it. */
export interface ParserResult {
  graph: JsonObject;
  /** Where the objects of `graph` stand in the spec. */
  paths: Map<Json, Path>;
  /** The same as finite JSON. */
  tree(): { tree: Json; extent: Extent };
}

export interface DereferenceSettings {
  /** Whether references within the root file are inlined too. */
  internal: boolean;
  /** As in swagger-parser: `false` makes a cycle an error, and `'ignore'` keeps cycles out of `swaggerObject`. */
  circular: boolean | 'ignore';
  /** If there are any, swagger-parser dereferences the whole spec. */
  parser?: ParserDereferenceOptions | undefined;
}

const LARGEST_DETACHED = { size: 100_000, depth: 100 };

/** The document without the additions of loading, other than those whose address is in `kept`. */
export function withHoisted(spec: Spec, document: JsonObject, kept: Map<string, Json>): JsonObject {
  const hoisted = new Set(spec.hoisted.map(toReference));
  const sections = new Map(spec.hoisted.map((path) => [toReference(path.slice(0, -1)), path.slice(0, -1)]));
  let result = document;
  for (const section of sections.values()) {
    const isWanted = (name: string): boolean =>
      !hoisted.has(toReference([...section, name])) || kept.has(toReference([...section, name]));
    result = updateAt(result, section, (entries) => filterKeys(entries, isWanted));
  }
  for (const section of spec.addedSections.toReversed()) {
    if (Object.keys(asObject(valueAt(result, section))).length) continue;
    result = updateAt(result, section.slice(0, -1), (holder) => filterKeys(holder, (key) => key !== section.at(-1)));
  }
  return result;
}

export function circularReference(spec: Spec, path: Path): Halt {
  const message = `${quote(path.at(-1) ?? '#')} contains itself, and the parser options forbid circular references.`;
  return new Halt(error('circular-reference', spec.locate(path), message));
}

/** The forms of a spec that have targets in place of references. */
export class Dereferencer {
  readonly #spec: Spec;
  readonly #settings: DereferenceSettings;
  readonly #problems: Problem[];
  readonly #inliner: Inliner;
  readonly #copies = new Map<Json, unknown>();
  readonly #parsed: ParserResult | undefined;
  /** For objects of the spec, what swagger-parser has made of them. */
  readonly #counterparts = new Map<Json | undefined, Json>();
  #text: string | undefined;

  constructor(spec: Spec, settings: DereferenceSettings, problems: Problem[], parsed?: ParserResult) {
    this.#parsed = parsed;
    for (const [object, path] of parsed?.paths ?? []) this.#counterparts.set(valueAt(spec.document, path), object);
    this.#spec = spec;
    this.#settings = settings;
    this.#problems = problems;
    this.#inliner = new Inliner({
      isReference: (value) => spec.isReference(value),
      isSchema: (reference) => spec.marks.references.get(reference) === 'schema',
      target: (address) => spec.target(address) ?? {},
      ...(!settings.internal && { stays: (reference: Reference) => !spec.marks.external.has(reference) }),
    });
  }

  /** A part of the spec as finite JSON, in which references on a cycle remain. It may share parts with the spec. */
  tree(value: Json): Json {
    return this.#inliner.inline(value);
  }

  /** A value for use outside the document, where no reference can remain. It is empty if that cannot be done in little room. */
  detached(value: Json): Json {
    const tree = this.tree(value);
    const { size, depth } = this.#inliner.measure(tree);
    if (size > LARGEST_DETACHED.size || depth > LARGEST_DETACHED.depth) return {};
    return this.#inliner.remaining(value).size ? {} : tree;
  }

  /** A part of the spec as objects of its own, in which a model that contains itself does so for real. */
  graph(value: Json): unknown {
    if (this.#makesCycles) return this.#copy(value, { followsReferences: true });
    const inlined = this.#counterparts.has(value) ? value : this.tree(value);
    return this.#copy(inlined, { followsReferences: false });
  }

  get #makesCycles(): boolean {
    return this.#settings.internal && this.#settings.circular !== 'ignore';
  }

  /** Copies without recursion: each object is first made empty, and filled later. */
  #copy(value: Json, { followsReferences }: { followsReferences: boolean }): unknown {
    const unfilled: [JsonObject, Record<string, unknown>][] = [];
    const copy = (written: Json): unknown => {
      const followed = followsReferences ? this.#spec.follow(written) : written;
      // Plain numbers, since templates' lambdas hand these objects to `JSON.stringify`.
      if (typeof followed === 'bigint') return Number(followed);
      if (typeof followed !== 'object' || !followed) return followed;
      const source = this.#counterparts.get(followed) ?? followed;
      if (!this.#copies.has(source)) {
        const shell = Array.isArray(source) ? [] : {};
        this.#copies.set(source, shell);
        unfilled.push([source as JsonObject, shell]);
      }
      return this.#copies.get(source);
    };
    const result = copy(value);
    for (let next = unfilled.pop(); next; next = unfilled.pop()) {
      const [source, shell] = next;
      for (const key in source) setOwn(shell, key, copy(source[key]!));
    }
    return result;
  }

  /** The whole spec as a `graph`. */
  object(): unknown {
    if (this.#parsed) return this.#copy(this.#parsed.graph, { followsReferences: false });
    const stillReferenced = this.#makesCycles ? new Map<string, Json>() : this.#remaining();
    return this.graph(withHoisted(this.#spec, this.#spec.document, stillReferenced));
  }

  /** The whole spec as JSON text. */
  text(): string {
    return (this.#text ??= this.#print());
  }

  refuseCycles(): void {
    const [address] = this.#remaining().keys();
    if (address && this.#inliner.hasCycle) throw circularReference(this.#spec, parseReference(address));
  }

  /** The targets of the references that stay when the spec is inlined, by address. */
  #remaining(): Map<string, Json> {
    const authored = withHoisted(this.#spec, this.#spec.document, new Map());
    // The inliner finds the cycles while it inlines.
    this.tree(authored);
    return this.#inliner.remaining(authored);
  }

  #wholeTree(): { tree: Json; extent: Extent } {
    const { document, hoisted } = this.#spec;
    const needed = hoisted.length ? withHoisted(this.#spec, document, this.#remaining()) : document;
    const tree = this.tree(needed);
    return { tree, extent: this.#inliner.measure(tree) };
  }

  #print(): string {
    const { document, root } = this.#spec;
    const { tree, extent } = this.#parsed?.tree() ?? this.#wholeTree();
    if (!isTooLarge(extent)) return stringify(tree);
    const at = { source: root };
    this.#problems.push(referencesKept(at, 'the spec', extent, 'all references within it stay as $ref'));
    return printChecked(document, 'the spec', at);
  }
}
