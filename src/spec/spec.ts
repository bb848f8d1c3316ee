import { parseReference, valueAt, type Path } from '../json/pointer.js';
import type { Reference } from '../json/references.js';
import { childOf, hasOneKey, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Kind } from './grammar.js';
import { inPlaceOf } from './siblings.js';
import type { NodePosition, Source } from './source.js';
import type { Version } from './version.js';

/** Where a value was written before it moved. Fields beside the reference that moved it stay with that reference. */
export interface OriginalPosition extends NodePosition {
  site?: NodePosition & { keys: string[] };
}

/** What joining found out about values in the document. All of it goes by identity, not by path. */
export interface Marks {
  /** The objects that are references, as opposed to data with a `$ref` key, and what each stands for. */
  references: Map<Json, Kind>;
  /** The references that pointed into another file. */
  external: Set<Json>;
  /** The stand-ins for references that could not be followed. */
  broken: Set<Json>;
  origins: Map<Json, OriginalPosition>;
}

export interface SpecParts {
  version: Version;
  root: Source;
  document: JsonObject;
  marks: Marks;
  /** The paths at which joining added things from other files. */
  hoisted: Path[];
  /** The sections that it had to add for them. */
  addedSections: Path[];
}

/** A spec as one document, in which every reference is internal and has one spelling. */
export class Spec implements SpecParts {
  readonly version: Version;
  readonly root: Source;
  readonly document: JsonObject;
  readonly marks: Marks;
  readonly hoisted: Path[];
  readonly addedSections: Path[];
  readonly #targets = new Map<string, Json | undefined>();
  readonly #followed = new Map<Json, Json | undefined>();

  constructor(parts: SpecParts) {
    this.version = parts.version;
    this.root = parts.root;
    this.document = parts.document;
    this.marks = parts.marks;
    this.hoisted = parts.hoisted;
    this.addedSections = parts.addedSections;
  }

  withDocument(document: JsonObject): Spec {
    return new Spec({ ...(this as SpecParts), document });
  }

  isReference(value: Json | undefined): value is Reference {
    return isObject(value) && typeof value.$ref === 'string' && this.marks.references.has(value);
  }

  target(reference: string): Json | undefined {
    let target = this.#targets.get(reference);
    if (target === undefined) {
      target = valueAt(this.document, parseReference(reference));
      this.#targets.set(reference, target);
    }
    return target;
  }

  /** What a value stands for, through any chain of references. */
  follow(start: Json | undefined): Json | undefined {
    if (!this.isReference(start)) return start;
    const target = this.target(start.$ref);
    const isSimple = target !== undefined && hasOneKey(start) && !this.isReference(target);
    if (isSimple) return target ?? {};
    return this.#followed.has(start) ? this.#followed.get(start) : this.#followChain(start);
  }

  /** Goes to the end of a chain of references, and on the way back applies the fields beside each of them. */
  #followChain(start: Reference): Json | undefined {
    const chain = new Set<JsonObject>();
    let value: Json | undefined = start;
    while (this.isReference(value) && !this.#followed.has(value) && !chain.has(value)) {
      chain.add(value);
      value = this.target(value.$ref);
    }
    let result = this.isReference(value) ? this.#followed.get(value) : value;
    for (const link of [...chain].reverse()) {
      result = inPlaceOf(link, result ?? {}, this.marks.references.get(link) === 'schema');
      this.#followed.set(link, result);
    }
    return result;
  }

  /** The path in the document at which a field of a possibly referenced object stands. */
  pathOfField(start: Path, key: string): Path {
    let path = start;
    let value = valueAt(this.document, start);
    const passed = new Set<Json>();
    while (this.isReference(value) && !(key in value) && !passed.has(value)) {
      passed.add(value);
      path = parseReference(value.$ref);
      value = this.target(value.$ref);
    }
    return [...path, key];
  }

  /** The file and the path at which the author wrote what stands at `path`. With `atKey`, where its key is. */
  locate(path: Path, atKey = false): NodePosition {
    let at: OriginalPosition = { source: this.root, path: [] };
    let value: Json | undefined = this.document;
    for (const [index, key] of path.entries()) {
      const holder: NodePosition = at.site?.keys.includes(key) ? at.site : at;
      value = childOf(value, key);
      // A value that has moved has left its key behind.
      const wantsKey = atKey && index === path.length - 1;
      const moved = value === undefined || wantsKey ? undefined : this.marks.origins.get(value);
      at = moved ?? { source: holder.source, path: [...holder.path, key] };
    }
    return { source: at.source, path: at.path, atKey };
  }
}

/** Lets an edited copy take the place of a marked value. */
export function copyMarks(marks: Marks, from: Json, to: Json): void {
  for (const set of [marks.external, marks.broken]) if (set.has(from)) set.add(to);
  const kind = marks.references.get(from);
  if (kind) marks.references.set(to, kind);
  const origin = marks.origins.get(from);
  if (origin) marks.origins.set(to, origin);
}
