// The view as a tree. It has no end, and each field costs time to work out, so a node reads only its own value.
import { messageOf } from '../diagnostics/problem.js';
import { once } from '../json/lazy.js';
import { viewSchema } from '../render/variable-check.js';
import { ADDED, KIND, KINDS, WHOLE_SPEC } from '../view/kinds.js';
import type { ViewField } from '../view/view-schema.js';

type Fields = Record<string, unknown> & { [KIND]?: string; [ADDED]?: Set<string> };

/** The fields that tell an item from its neighbours, the best first. */
export const NAME_FIELDS = ['name', 'methodName', 'status', 'mediaType', 'url', 'typeName', 'title', 'literal', 'kind'];

/** A class template's view has these besides. */
const DESCRIPTORS = ['apiDescriptor', 'completeApiDescriptor'];

export const isGroup = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

export function nameOf(item: Fields): string {
  const field = NAME_FIELDS.find((name) => typeof item[name] === 'string');
  return field ? String(item[field]) : '';
}

/** Stands for the value of a field that throws, as one that a pack adds may do for the items that it does not suit. */
export class Failure {
  readonly message: string;

  constructor(thrown: unknown) {
    this.message = messageOf(thrown);
  }
}

export class ViewNode {
  readonly parent: ViewNode | undefined;
  readonly key: string;
  /** What the view's types say about it. Absent in the spec's own data, and for what a pack adds. */
  readonly declared: ViewField | undefined;
  readonly value: () => unknown;

  constructor(parent: ViewNode | undefined, key: string, declared: ViewField | undefined, read: () => unknown) {
    this.parent = parent;
    this.key = key;
    this.declared = declared;
    this.value = once(() => {
      try {
        return read();
      } catch (thrown) {
        return new Failure(thrown);
      }
    });
  }

  /** The nodes from the root's child down to this one. */
  get lineage(): ViewNode[] {
    return this.parent ? [...this.parent.lineage, this] : [];
  }

  get isTopLevel(): boolean {
    return this.parent !== undefined && this.parent.parent === undefined;
  }

  get isWholeSpec(): boolean {
    return this.isTopLevel && this.declared !== undefined && [...WHOLE_SPEC, ...DESCRIPTORS].includes(this.key);
  }

  get isListItem(): boolean {
    return Array.isArray(this.parent?.value());
  }

  /** Whether the pack or its user has added the field. */
  get isAdded(): boolean {
    const holder = this.parent?.value() as Fields | undefined;
    return holder?.[ADDED]?.has(this.key) ?? false;
  }

  /** The name of its interface among the view's types, or else its declared type. */
  get type(): string | undefined {
    const value = this.value();
    return (isGroup(value) ? KINDS[value[KIND] ?? ''] : undefined) ?? this.declared?.type;
  }

  keys(): string[] {
    const value = this.value();
    if (!isGroup(value) || value instanceof Failure) return [];
    const keys = new Set<string>();
    // An item inherits its fields.
    for (const key in value) keys.add(key);
    // The view of a class template hides some from a listing.
    for (const key of Object.keys(this.#fields())) if (key in value) keys.add(key);
    return [...keys];
  }

  child(key: string): ViewNode {
    const holder = this.value() as Fields;
    return new ViewNode(this, key, this.#declarationOf(holder, key), () => holder[key]);
  }

  find(path: string[]): ViewNode | undefined {
    const [key, ...rest] = path;
    if (key === undefined) return this;
    return this.keys().includes(key) ? this.child(key).find(rest) : undefined;
  }

  #fields(): Record<string, ViewField> {
    return viewSchema()[this.type ?? '']?.fields ?? {};
  }

  #declarationOf(holder: Fields, key: string): ViewField | undefined {
    if (Array.isArray(holder)) {
      const type = /^(.*)\[\]$/.exec(this.declared?.type ?? '')?.[1];
      return type ? { type, doc: '' } : undefined;
    }
    const fields = this.#fields();
    return Object.hasOwn(fields, key) && !holder[ADDED]?.has(key) ? fields[key] : undefined;
  }
}

export function rootNode(view: object, type: 'View' | 'TemplateView'): ViewNode {
  return new ViewNode(undefined, '', { type, doc: '' }, () => view);
}
