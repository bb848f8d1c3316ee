import { isNewerViewField } from '../../released/first-names.js';
import { ENTRIES, entriesOf } from '../../view/entries.js';
import { ADDED, KIND } from '../../view/kinds.js';
import { holds, parseCondition, type Condition } from '../comparison.js';
import type { Context } from '../template-context.js';

const MISSING = Symbol('missing');

/** Fields that the spec's own objects may have. In a section over such an object, they never come from an outer item. */
const SPEC_FIELDS = new Set(
  `description summary title type format default example examples enum required deprecated
  properties items nullable readOnly writeOnly url version externalDocs`.split(/\s+/),
);

function fieldOf(holder: unknown, name: string): unknown {
  if (typeof holder === 'string') return name === 'length' ? holder.length : MISSING;
  if (typeof holder !== 'object' || !holder) return MISSING;
  // The getters of a class count, but not what every object or array inherits.
  const isField =
    Object.hasOwn(holder, name) || (name in holder && !(name in Object.prototype) && !Array.isArray(holder));
  if (isField) return (holder as Record<string, unknown>)[name];
  return name === ENTRIES ? entriesOf(holder) : MISSING;
}

/** What the text of a tag says, whatever the values around it are. */
interface Variable {
  condition: Condition | undefined;
  name: string;
  /** The names after dots. */
  inner: string[];
  isNewerViewField: boolean;
  isSpecField: boolean;
  /** Whether every object inherits a field of this name. */
  isInherited: boolean;
  /** Whether anything has had a field of this name so far. */
  wasFound: boolean;
}

function readVariable(text: string): Variable {
  const [name = '', ...inner] = text.split('.');
  return {
    condition: parseCondition(text),
    name,
    inner,
    isNewerViewField: isNewerViewField(name),
    isSpecField: SPEC_FIELDS.has(name),
    isInherited: name in Object.prototype,
    wasFound: false,
  };
}

type Holder = Record<string, unknown> & { [KIND]?: string; [ADDED]?: Set<string> };

/** A pack's variables at some point in a template. */
export class PackContext implements Context {
  readonly view: unknown;
  /** `view`, if that is an object. */
  readonly #holder: Holder | undefined;
  /** Set for one of the view's items, such as an `operation`. */
  readonly #kind: string | undefined;
  /** Set for any part of the view: the names of the fields that a pack has added to it. */
  readonly #added: Set<string> | undefined;
  readonly #parent: PackContext | undefined;
  readonly #index: number | undefined;
  readonly #total: number;
  readonly #variables: Map<string, Variable>;
  /** The view, which lies just inside the helpers. */
  readonly root: unknown;

  constructor(view: unknown, parent?: PackContext, index?: number, total = 0) {
    const holder = typeof view === 'object' && view ? (view as Holder) : undefined;
    this.view = view;
    this.#holder = holder;
    this.#added = holder && ADDED in holder ? holder[ADDED] : undefined;
    this.#kind = this.#added && holder![KIND];
    this.#parent = parent;
    this.#index = index;
    this.#total = total;
    this.#variables = parent ? parent.#variables : new Map<string, Variable>();
    this.root = parent && parent.#parent ? parent.root : view;
  }

  get parent(): PackContext | undefined {
    return this.#parent;
  }

  push(view: unknown, index?: number, total?: number): PackContext {
    return new PackContext(view, this, index, total);
  }

  lookup(text: string): unknown {
    if (text === '.') return this.view;
    let variable = this.#variables.get(text);
    if (!variable) {
      variable = readVariable(text);
      this.#variables.set(text, variable);
    }
    if (variable.condition) return holds(variable.condition, this);
    const found = this.#find(variable);
    const value = variable.inner.length ? variable.inner.reduce(fieldOf, found) : found;
    if (value === MISSING) return undefined;
    variable.wasFound = true;
    // As in mustache.js, a function gives the value, or the lambda that a section calls.
    return typeof value === 'function' ? (value as () => unknown).call(this.view) : value;
  }

  /** Whether a lookup of this text has found a field, in any context under the same root. */
  hasFound(text: string): boolean {
    return this.#variables.get(text)?.wasFound ?? false;
  }

  #outermost(): PackContext {
    return this.#parent ? this.#parent.#outermost() : this;
  }

  /** The innermost context in which a pack, its user or the spec's data defines a name, and not the view itself. */
  #definedOutsideView(name: string): PackContext | undefined {
    const isHere = this.#added ? this.#added.has(name) : this.#holder && fieldOf(this.#holder, name) !== MISSING;
    if (isHere) return this;
    return this.#parent && this.#parent.#definedOutsideView(name);
  }

  #field({ name, isInherited }: Variable): unknown {
    // A shortcut for the view's items, where the name is known to be there.
    if (this.#kind && !isInherited) return this.#holder![name];
    return fieldOf(this.view, name);
  }

  #find(variable: Variable): unknown {
    const { name } = variable;
    const holder = this.#holder;
    if (!holder || name in holder) {
      // A field that the view has gained since its first release does not hide one that a pack has on an outer item.
      const preferred = this.#added && variable.isNewerViewField ? this.#definedOutsideView(name) : undefined;
      const value = (preferred ?? this).#field(variable);
      if (value !== MISSING) return value;
    }
    if (name === ENTRIES) return entriesOf(this.view);
    if (this.#index !== undefined) {
      if (name === 'index') return this.#index;
      if (name === 'isFirst') return this.#index === 0;
      if (name === 'isLast') return this.#index === this.#total - 1;
    }
    if (this.#kind === name) return holder;
    if (!this.#parent) return MISSING;
    const skipsOuterItems = holder && !this.#kind && variable.isSpecField;
    const next = skipsOuterItems ? this.#outermost() : this.#parent;
    return next.#find(variable);
  }
}
