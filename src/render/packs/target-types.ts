// Writes a value's type in the target language, from the pack's snippets.
import { quote } from '../../diagnostics/wording.js';
import type { TypeForm } from '../../view/context.js';
import type { Named, ValueView } from '../../view/types.js';
import type { Template } from '../template.js';
import type { Snippet } from './snippets.js';

interface Printed {
  text: string;
  imports: Set<string>;
}

/** The kind whose snippet is used for one that has none. */
const FALLBACKS: Record<string, string> = {
  never: 'any',
  null: 'any',
  integer: 'number',
  binary: 'string',
  tuple: 'array',
};

/** Where an enum does not go by its name, it is written as the type of its members. */
function kindOfMembers({ type }: ValueView): string {
  return type === 'object' ? 'map' : (type ?? 'any');
}

export class TargetTypes {
  /** Collects the imports of each type that is read. */
  #imports = new Set<string>();
  /** The imports of the file that is being written, once a template has asked for them. */
  #listed: string[] | undefined;
  readonly #snippets: Map<string, Snippet>;
  readonly #render: (template: Template, value: ValueView) => string;
  readonly #printed = new Map<ValueView, Partial<Record<TypeForm, Printed>>>();
  /** The value behind each one that a snippet sees. */
  readonly #originals = new WeakMap<ValueView, ValueView>();
  /** For each value, the keys of the snippets that are being rendered, to catch one that asks for itself. */
  readonly #applying = new Map<ValueView, string[]>();

  constructor(snippets: Map<string, Snippet>, render: (template: Template, value: ValueView) => string) {
    this.#snippets = snippets;
    this.#render = render;
  }

  /** A file's imports stand at its top, but are known only at its end. So one that lists them is rendered twice. */
  withImports(render: () => string): string {
    this.#imports = new Set();
    this.#listed = undefined;
    const text = render();
    if (!this.#listed || !this.#imports.size) return text;
    this.#listed = [...this.#imports].sort();
    return render();
  }

  listImports(): string[] {
    return (this.#listed ??= []);
  }

  /** `any` is the value that allows everything, which stands in for items and values that the spec leaves out. */
  print(form: TypeForm, seen: ValueView, any: ValueView): string {
    const value = this.#originals.get(seen) ?? seen;
    const forms = this.#printed.get(value) ?? {};
    this.#printed.set(value, forms);
    forms[form] ??= this.#writeWithImports(form, value, any);
    for (const name of forms[form].imports) this.#imports.add(name);
    return forms[form].text;
  }

  /** A type keeps its own imports, since each file that uses it needs them. */
  #writeWithImports(form: TypeForm, value: ValueView, any: ValueView): Printed {
    const outer = this.#imports;
    const imports = new Set<string>();
    this.#imports = imports;
    try {
      return { text: this.#write(form, value, any), imports };
    } finally {
      this.#imports = outer;
    }
  }

  #writeTargetType(value: ValueView, any: ValueView): string {
    const takesNull = value.nullable && !value.isAny && !value.isNull;
    let text: string | undefined;
    if (value.isOptional) text = this.#apply('optional', value, any);
    if (takesNull) text ??= this.#apply('nullable', value, any);
    return text ?? value.baseType!;
  }

  #write(form: TypeForm, value: ValueView, any: ValueView): string {
    if (form === 'targetType') return this.#writeTargetType(value, any);
    const plain = this.#writePlain(form, value, any);
    const isWrapped = form === 'baseType' && this.#snippets.has('cycle') && value.closesCycle;
    return isWrapped ? this.#apply('cycle', value, any, plain)! : plain;
  }

  #writePlain(form: TypeForm, value: ValueView, any: ValueView): string {
    const apply = (key: string): string | undefined => this.#apply(key, value, any);
    if (form === 'baseType' && value.isReference) return apply('reference') ?? value.declaration!.typeName;
    const isNamed = value.isObject || value.isUnion || (value.isEnum && form === 'baseType');
    const own = value.isEnum && !isNamed ? kindOfMembers(value) : value.kind;
    for (let kind: string | undefined = own; kind; kind = FALLBACKS[kind]) {
      const text = apply(`${kind}/${value.format}`) ?? apply(kind);
      if (text !== undefined) return text;
    }
    if (isNamed) return nameOf(value)?.typeName ?? any.baseType!;
    throw new Error(`"types" has no snippet for the kind ${quote(own)}.`);
  }

  #apply(key: string, value: ValueView, any: ValueView, baseType?: string): string | undefined {
    const snippet = this.#snippets.get(key);
    if (!snippet) return undefined;
    const outerKeys = this.#applying.get(value) ?? [];
    if (outerKeys.includes(key)) throw new Error(`The snippet ${quote(key)} asks for the type that it writes itself.`);
    for (const name of snippet.imports) this.#imports.add(name);
    const complete = completed(value, key, any);
    if (baseType !== undefined) Object.defineProperty(complete, 'baseType', { value: baseType });
    this.#originals.set(complete, value);
    this.#applying.set(value, [...outerKeys, key]);
    try {
      return this.#render(snippet.template, complete);
    } finally {
      this.#applying.set(value, outerKeys);
    }
  }
}

/** The value as the snippet `key` sees it. It always has `items` and `values`, so that a snippet needs no second case. */
function completed(value: ValueView, key: string, any: ValueView): ValueView {
  function items(): ValueView {
    if (value.isTuple && key !== 'tuple') return any;
    return value.items ?? any;
  }

  function values(): ValueView {
    const all = [value.values, ...value.patterns.map((pattern) => pattern.value)];
    const [only, ...others] = all.filter((one) => one !== undefined);
    return only && !others.length ? only : any;
  }

  return Object.create(value, {
    items: { get: items },
    values: { get: values },
    declaration: { get: () => nameOf(value) },
  }) as ValueView;
}

/** A model and a declaration have their own names. */
function nameOf(value: ValueView): Named | undefined {
  const isDeclaration = 'isModel' in value || 'isDerived' in value;
  return value.declaration ?? (isDeclaration ? (value as unknown as Named) : undefined);
}
