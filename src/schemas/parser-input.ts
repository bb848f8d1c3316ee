import { shownName } from '../diagnostics/secrets.js';
import { parseReference, toReference, valueAt, type Path } from '../json/pointer.js';
import type { Reference } from '../json/references.js';
import { asObject, asString, filterKeys, setOwn, type Json, type JsonObject } from '../json/value.js';
import { relativeUrl, resolveUrl, type NodePosition } from '../spec/source.js';
import type { Spec } from '../spec/spec.js';

/** A reference that joining has respelt or replaced. */
interface ChangedReference {
  written: string;
  /** Its spelling if swagger-parser leaves it in place. */
  kept: string;
  /** Where its target stands in the spec. */
  path: Path;
  /** Whether joining has put the target in its place. */
  isReplaced: boolean;
}

export interface ParserInputSettings {
  internal: boolean;
  preservedProperties: readonly string[];
  /** Whether a reference is relative to its own file. */
  isRelative: boolean;
}

const TARGET_LIST = 'x-joined-references';

const writtenAt = ({ source, path }: NodePosition): JsonObject => asObject(valueAt(source.value, path));

/**
 * A copy of a spec for swagger-parser to change. It is one document, so that there is nothing left to read, yet it has a
 * reference wherever the author wrote one. Those that joining changed lead through a list that is not enumerable.
 */
export class ParserInput {
  readonly document: JsonObject;
  /** Where each object of the copy stands in the spec. */
  readonly paths = new Map<Json, Path>();
  /** The number of values in the copy. */
  size = 0;
  readonly #spec: Spec;
  readonly #settings: ParserInputSettings;
  readonly #copies = new Map<Json, Json>();
  /** By the address that each has in the copy. */
  readonly #changed = new Map<string, ChangedReference>();
  readonly #aliases = new Map<string, string>();
  readonly #targets: Json[] = [];

  constructor(spec: Spec, settings: ParserInputSettings) {
    this.#spec = spec;
    this.#settings = settings;
    this.document = this.#copy(spec.document, []) as JsonObject;
    Object.defineProperty(this.document, TARGET_LIST, { value: this.#targets });
  }

  /** A `$ref` of the copy as its author wrote it. */
  written(address: string): string {
    return this.#changed.get(address)?.written ?? address;
  }

  /** What the spec has for a reference of the copy, unless it has the target there. */
  reference(address: string, holder: Json, key: string): Reference | undefined {
    if (this.#changed.get(address)?.isReplaced) return undefined;
    const path = this.paths.get(holder);
    const own = path && valueAt(this.#spec.document, [...path, key]);
    if (!this.#spec.isReference(own)) return { $ref: toReference(this.pathOf(address)) };
    return { ...this.#dropped(writtenAt(this.#spec.locate([...path!, key])), own), ...own };
  }

  /** The path in the spec for an address in the copy. */
  pathOf(address: string): Path {
    const path = parseReference(address);
    const changed = this.#changed.get(toReference(path.slice(0, 2)));
    return changed ? [...changed.path, ...path.slice(2)] : path;
  }

  /** Gives an object that swagger-parser has finished with a `$ref` that means something outside the copy. */
  restore(object: JsonObject): void {
    const address: unknown = object.$ref;
    if (address instanceof String) object.$ref = String(address);
    else if (typeof address === 'string') object.$ref = this.#changed.get(address)?.kept ?? address;
  }

  /** Copies a value. Where joining has put a target in the place of a reference, the copy gets a reference again. */
  #child(value: Json, path: Path): Json {
    this.size++;
    if (typeof value !== 'object' || !value) return value;
    const copy = this.#copy(value, path);
    if (!this.#spec.marks.origins.has(value)) return copy;
    const site = this.#spec.locate(path, true);
    const written = writtenAt(site);
    if (typeof written.$ref !== 'string' || written === writtenAt(this.#spec.locate(path))) return copy;
    const kept = this.#fromRoot(written.$ref, site);
    const $ref = this.#addChanged({ written: written.$ref, kept, path, isReplaced: true }, copy);
    const siblings = filterKeys(asObject(copy), (key) => Object.hasOwn(written, key));
    return { ...siblings, ...this.#preserved(written, siblings, path), $ref };
  }

  #copy(value: Json[] | JsonObject, path: Path): Json {
    if (this.#copies.has(value)) return this.#copies.get(value)!;
    const copy = (Array.isArray(value) ? [] : {}) as JsonObject;
    this.#copies.set(value, copy);
    this.paths.set(copy, path);
    for (const [key, child] of Object.entries(value)) setOwn(copy, key, this.#child(child, [...path, key]));
    if (typeof copy.$ref !== 'string') return copy;

    if (this.#spec.isReference(value) && (this.#settings.internal || this.#spec.marks.external.has(value))) {
      const at = this.#spec.locate(path);
      return Object.assign(copy, this.#preserved(writtenAt(at), copy, path), { $ref: this.#address(value, at) });
    }
    // swagger-parser takes any `$ref` that is a string for a reference, also in an example.
    return Object.assign(copy, { $ref: new String(copy.$ref) });
  }

  /** The fields beside a reference that joining has dropped, and that the user wants. */
  #dropped(written: JsonObject, present: JsonObject): JsonObject {
    const isWanted = (key: string): boolean =>
      key !== '$ref' && this.#settings.preservedProperties.includes(key) && !Object.hasOwn(present, key);
    return filterKeys(written, isWanted);
  }

  /** Copies of the dropped fields. */
  #preserved(written: JsonObject, present: JsonObject, path: Path): JsonObject {
    const fields = Object.entries(this.#dropped(written, present));
    return Object.fromEntries(fields.map(([key, field]) => [key, this.#child(field, [...path, key])]));
  }

  /** The `$ref` for the copy. If the author spelt it otherwise, it leads through the list, which keeps that spelling. */
  #address({ $ref }: Reference, at: NodePosition): string {
    const written = asString(writtenAt(at).$ref) ?? $ref;
    if (written === $ref) return $ref;
    const fromRoot = this.#fromRoot(written, at);
    const kept = fromRoot.startsWith('#') ? $ref : fromRoot;
    // swagger-parser remembers its work by address, so equal references must share one.
    const key = JSON.stringify([$ref, written, kept]);
    let address = this.#aliases.get(key);
    if (address === undefined) {
      address = this.#addChanged({ written, kept, path: parseReference($ref), isReplaced: false }, { $ref });
      this.#aliases.set(key, address);
    }
    return address;
  }

  #addChanged(changed: ChangedReference, target: Json): string {
    const address = toReference([TARGET_LIST, String(this.#targets.length)]);
    this.#targets.push(target);
    this.#changed.set(address, { ...changed, written: shownName(changed.written), kept: shownName(changed.kept) });
    return address;
  }

  /** A reference as the root file would write it. */
  #fromRoot(written: string, { source }: NodePosition): string {
    const { root } = this.#spec;
    const isSame = source.url === root.url || (!this.#settings.isRelative && !written.startsWith('#'));
    const url = isSame ? undefined : resolveUrl(written, source.url);
    if (url === undefined) return written;
    return url.startsWith(`${root.url}#`) ? url.slice(root.url.length) : relativeUrl(url, root.url);
  }
}
