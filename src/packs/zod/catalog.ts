// The named schemas, each after those that it uses.
import { Components } from '../../json/graph.js';
import type { ModelView, ValueView } from '../../view/types.js';
import { docComment, indent } from '../../typescript/syntax.js';
import { closedType } from './closed-types.js';
import { LONGEST_LINE, wrap } from './layout.js';
import type { ZodSettings } from './variables.js';
import { SchemaWriter, type Surroundings } from './writer.js';

interface Entry {
  typeName: string;
  value: ValueView;
  /** The type that the `fetch` pack has for it. */
  type: () => string;
  comment: string;
  description?: string | undefined;
  isFamily?: boolean;
}

interface Written {
  code: string;
  /** The named schemas that it asked for. */
  schemas: Set<string>;
  isInferred: boolean;
  /** The length of what its type is inferred from. */
  weight: number;
}

// Beyond this many characters, its own and those of the schemas that it uses, an inferred type is too long to declare.
const LONGEST_INFERRED = 60_000;

function printConstant(name: string, code: string, stated: string | undefined): string {
  const head = `export const ${name}${stated === undefined ? '' : `: Typed<${stated}>`} =`;
  const opening = `/* @__PURE__ */ ${stated === undefined ? 'define' : 'typed'}(() =>`;
  const isRecord = code.startsWith('{');
  const line = `${head} ${opening} ${isRecord ? `(${code})` : code});`;
  if (isRecord || (!code.includes('\n') && line.length <= LONGEST_LINE)) return wrap(line);
  const value = `${opening}\n${indent(code)},\n);`;
  const fits = head.length - head.lastIndexOf('\n') + opening.length <= LONGEST_LINE;
  return wrap(fits ? `${head} ${value}` : `${head}\n${indent(value)}`);
}

export class Catalog {
  readonly declarations: string[] = [];
  readonly settings: ZodSettings;
  readonly #entries = new Map<string, Entry>();
  /** The names given to values without one, by their declaration and direction. */
  readonly #hoisted = new Map<string, string>();
  readonly #taken: Set<string>;
  readonly #inputNames = new Map<string, string>();
  /** Those that are written, with the length of what their types are inferred from. */
  readonly #weights = new Map<string, number>();
  readonly #objects = new Set<string>();

  /** `taken` are the type names after which operations call their schemas. */
  constructor(models: ModelView[], taken: string[], settings: ZodSettings) {
    this.#taken = new Set(taken);
    this.settings = settings;
    for (const { typeName, ownValue, inputTypeName, inputValue, tsComment, description, isFamily } of models) {
      const add = (name: string, value: ValueView, comment: string): unknown =>
        this.#entries.set(name, {
          typeName: name,
          value,
          comment,
          description,
          isFamily,
          type: () => `models.${name}`,
        });
      add(typeName, ownValue, tsComment.replace(/^\{@link (.+?)\}/, '{@link $1Schema}'));
      if (!inputTypeName) continue;
      add(inputTypeName, inputValue!, `{@link ${typeName}Schema} as it is sent.`);
      this.#inputNames.set(typeName, inputTypeName);
    }
    this.#declareNew();
  }

  #declareNew(): void {
    // A first writing shows what each one uses, and adds the values that need a name.
    const uses = new Map<Entry, Entry[]>();
    const isNew = (name: string): boolean => !this.#weights.has(name);
    for (const entry of this.#entries.values()) {
      if (!isNew(entry.typeName)) continue;
      const names = [...this.#writeEntry(entry, true).schemas].filter(isNew);
      uses.set(
        entry,
        names.map((name) => this.#entries.get(name)!),
      );
    }
    const order = new Components((entry: Entry) => uses.get(entry)!);
    for (const entry of uses.keys())
      for (const group of order.explore(entry))
        for (const member of group.reverse())
          this.#declare(member, group.length > 1 || uses.get(member)!.includes(member));
  }

  /** Whether `schemas.ts` exports a name. */
  exports(name: string): boolean {
    return name.endsWith('Schema') && this.#entries.has(name.slice(0, -'Schema'.length));
  }

  /** Writes a constant in a file that imports the named schemas. `type` is absent for one that is no schema itself. */
  constant(name: string, write: (writer: SchemaWriter) => string, type?: () => string): string {
    const { code, isInferred, weight } = this.#write(write, false, true);
    if (this.#entries.size > this.#weights.size) {
      this.#declareNew();
      return this.constant(name, write, type);
    }
    const stated = type && (!isInferred || weight > LONGEST_INFERRED) ? this.#typeText(type) : undefined;
    return printConstant(name, code, stated);
  }

  /** An expression whose type is stated if it has to be, for use inside another. */
  inline(outer: SchemaWriter, write: () => string, type: () => string): string {
    outer.isInferred = true;
    const code = write();
    return outer.isInferred ? code : `typed<${this.#typeText(type).trim()}>(() => ${code})`;
  }

  #typeText(type: () => string): string {
    return this.settings.closedTypes ? closedType(type()) : type();
  }

  #surroundings(schemas: Set<string>, isFirst: boolean, mayHoist: boolean): Surroundings {
    return {
      settings: this.settings,
      refer: (name) => {
        schemas.add(name);
        return this.#weights.has(name) ? `${name}Schema` : `z.lazy(() => ${name}Schema)`;
      },
      isObject: (name) => this.#objects.has(name),
      parentName: (typeName, direction) => {
        const name = (direction === 'request' && this.#inputNames.get(typeName)) || typeName;
        const own = this.#entries.get(name)?.value.direction;
        const isUsable = (own === undefined || own === direction) && (isFirst || this.#objects.has(name));
        return isUsable ? name : undefined;
      },
      hoist: (value) => this.#hoist(value, mayHoist),
    };
  }

  #hoist(value: ValueView, mayAdd: boolean): string | undefined {
    const declared = value.declaration?.typeName;
    const key = `${declared} ${value.direction}`;
    if (!declared || !mayAdd || this.#hoisted.has(key)) return this.#hoisted.get(key);
    const wanted = value.direction === 'request' ? `${declared}Input` : declared;
    let typeName = wanted;
    for (let count = 2; this.#entries.has(typeName) || this.#taken.has(typeName); count++) typeName = wanted + count;
    this.#hoisted.set(key, typeName);
    this.#entries.set(typeName, { typeName, value, comment: '', type: () => value.qualifiedTsType });
    return typeName;
  }

  #write(write: (writer: SchemaWriter) => string, isFirst: boolean, mayHoist = isFirst): Written {
    const schemas = new Set<string>();
    const writer = new SchemaWriter(this.#surroundings(schemas, isFirst, mayHoist));
    const code = write(writer);
    // Parents mostly share their properties, and spreading them keeps each once.
    const parents = new Set(code.match(/(?<=\.\.\.)\S+(?=Schema\.shape)/g));
    let inner = code.length;
    let inherited = 0;
    for (const name of schemas) {
      const own = this.#weights.get(name) ?? 0;
      if (parents.has(name)) inherited = Math.max(inherited, own);
      else inner += own;
    }
    const weight = inner + inherited;
    return { code, schemas, isInferred: writer.isInferred, weight };
  }

  #writeEntry({ value, isFamily, description }: Entry, isFirst: boolean): Written {
    return this.#write(
      (writer) => writer.described(isFamily ? writer.family(value) : writer.write(value), description),
      isFirst,
    );
  }

  #declare(entry: Entry, isCyclic: boolean): void {
    const { typeName, value, comment } = entry;
    const { code, isInferred, weight } = this.#writeEntry(entry, false);
    const isStated =
      isCyclic || !isInferred || weight > LONGEST_INFERRED || (value.isReference && value.subtypes.length > 0);
    this.#weights.set(typeName, isStated ? 0 : weight);
    if (!isStated && value.isObject && !value.isReference && !value.nullable && !value.rules.length)
      this.#objects.add(typeName);
    const constant = printConstant(`${typeName}Schema`, code, isStated ? this.#typeText(entry.type) : undefined);
    this.declarations.push(docComment(comment) + constant);
  }
}
