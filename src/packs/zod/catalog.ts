// The named schemas, each after those that it uses.
import { Components } from '../../json/graph.js';
import type { ModelView, ValueView } from '../../view/types.js';
import { docComment, indent } from '../../typescript/syntax.js';
import { closedType } from './closed-types.js';
import { LONGEST_LINE, wrap } from './layout.js';
import type { ZodSettings } from './variables.js';
import { SchemaWriter, type NamedSchemas } from './writer.js';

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

/**
 * A named schema is written twice. The `draft` finds out which schemas it uses, and gives names to the values that need
 * one. The `final` text is written once those are declared. The constant of an `operation` does both at once.
 */
type Pass = 'draft' | 'final' | 'operation';

// Beyond this many characters, its own and those of the schemas that it uses, an inferred type is too long to declare.
const LONGEST_INFERRED = 60_000;

/** Without a `statedType`, the constant has the type that Zod infers. */
function printConstant(name: string, code: string, statedType: string | undefined): string {
  const head = statedType === undefined ? `export const ${name} =` : `export const ${name}: Typed<${statedType}> =`;
  const wrapper = statedType === undefined ? 'define' : 'typed';
  const opening = `/* @__PURE__ */ ${wrapper}(() =>`;
  if (code.startsWith('{')) return wrap(`${head} ${opening} (${code}));`);

  const line = `${head} ${opening} ${code});`;
  if (!code.includes('\n') && line.length <= LONGEST_LINE) return wrap(line);

  const value = `${opening}\n${indent(code)},\n);`;
  const lastLineWidth = head.length - head.lastIndexOf('\n');
  if (lastLineWidth + opening.length <= LONGEST_LINE) return wrap(`${head} ${value}`);
  return wrap(`${head}\n${indent(value)}`);
}

export class Catalog {
  readonly declarations: string[] = [];
  readonly settings: ZodSettings;
  readonly #entries = new Map<string, Entry>();
  /** The names given to values without one, by their declaration and direction. */
  readonly #hoisted = new Map<string, string>();
  readonly #taken: Set<string>;
  readonly #inputNames = new Map<string, string>();
  /** The schemas that are declared by now, with the length of what their types are inferred from. */
  readonly #weights = new Map<string, number>();
  /** The declared schemas that are a `ZodObject`. */
  readonly #objects = new Set<string>();

  /** `taken` are the type names after which operations call their schemas. */
  constructor(models: ModelView[], taken: string[], settings: ZodSettings) {
    this.#taken = new Set(taken);
    this.settings = settings;
    for (const model of models) {
      const { typeName, inputTypeName, inputValue } = model;
      this.#addModel(model, typeName, model.ownValue, model.tsComment.replace(/^\{@link (.+?)\}/, '{@link $1Schema}'));
      if (!inputTypeName || !inputValue) continue;
      this.#addModel(model, inputTypeName, inputValue, `{@link ${typeName}Schema} as it is sent.`);
      this.#inputNames.set(typeName, inputTypeName);
    }
    this.#declareNew();
  }

  #addModel({ description, isFamily }: ModelView, typeName: string, value: ValueView, comment: string): void {
    this.#entries.set(typeName, { typeName, value, comment, description, isFamily, type: () => `models.${typeName}` });
  }

  /** Declares the entries that are not declared yet, each after those that it uses. */
  #declareNew(): void {
    const isNew = (name: string): boolean => !this.#weights.has(name);
    const uses = new Map<Entry, Entry[]>();
    // A draft can add entries, which this loop then reaches too.
    for (const entry of this.#entries.values()) {
      if (!isNew(entry.typeName)) continue;
      const { schemas } = this.#writeEntry(entry, 'draft');
      const used = [...schemas].filter(isNew).map((name) => this.#entries.get(name)!);
      uses.set(entry, used);
    }

    const usedBy = (entry: Entry): Entry[] => uses.get(entry)!;
    const order = new Components(usedBy);
    for (const entry of uses.keys()) {
      for (const group of order.explore(entry)) {
        for (const member of group.reverse()) {
          const isCyclic = group.length > 1 || usedBy(member).includes(member);
          this.#declare(member, isCyclic);
        }
      }
    }
  }

  /** Whether `schemas.ts` exports a name. */
  exports(name: string): boolean {
    return name.endsWith('Schema') && this.#entries.has(name.slice(0, -'Schema'.length));
  }

  /** Writes a constant in a file that imports the named schemas. `type` is absent for one that is no schema itself. */
  constant(name: string, write: (writer: SchemaWriter) => string, type?: () => string): string {
    const { code, isInferred, weight } = this.#write(write, 'operation');
    const hasHoisted = this.#entries.size > this.#weights.size;
    if (hasHoisted) {
      this.#declareNew();
      return this.constant(name, write, type);
    }
    const needsType = !isInferred || weight > LONGEST_INFERRED;
    const statedType = type && needsType ? this.#typeText(type) : undefined;
    return printConstant(name, code, statedType);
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

  /** What one writer gets to see of this catalog. The names that it refers to are added to `used`. */
  #namedSchemas(used: Set<string>, pass: Pass): NamedSchemas {
    return {
      settings: this.settings,
      refer: (name) => {
        used.add(name);
        return this.#weights.has(name) ? `${name}Schema` : `z.lazy(() => ${name}Schema)`;
      },
      isObject: (name) => this.#objects.has(name),
      parentName: (typeName, direction) => this.#parentName(typeName, direction, pass),
      hoist: (value) => this.#hoist(value, pass),
    };
  }

  #parentName(typeName: string, direction: string | undefined, pass: Pass): string | undefined {
    const inputName = direction === 'request' ? this.#inputNames.get(typeName) : undefined;
    const name = inputName ?? typeName;
    const parentDirection = this.#entries.get(name)?.value.direction;
    if (parentDirection !== undefined && parentDirection !== direction) return undefined;
    // During a draft it is not known yet whether the parent will be a `ZodObject`.
    return pass === 'draft' || this.#objects.has(name) ? name : undefined;
  }

  #hoist(value: ValueView, pass: Pass): string | undefined {
    const declared = value.declaration?.typeName;
    if (!declared) return undefined;
    const key = `${declared} ${value.direction}`;
    if (pass === 'final' || this.#hoisted.has(key)) return this.#hoisted.get(key);

    const wanted = value.direction === 'request' ? `${declared}Input` : declared;
    let typeName = wanted;
    for (let count = 2; this.#entries.has(typeName) || this.#taken.has(typeName); count++) typeName = wanted + count;
    this.#hoisted.set(key, typeName);
    this.#entries.set(typeName, { typeName, value, comment: '', type: () => value.qualifiedTsType });
    return typeName;
  }

  #write(write: (writer: SchemaWriter) => string, pass: Pass): Written {
    const schemas = new Set<string>();
    const writer = new SchemaWriter(this.#namedSchemas(schemas, pass));
    const code = write(writer);
    return { code, schemas, isInferred: writer.isInferred, weight: this.#weightOf(code, schemas) };
  }

  /** The length of `code` and of the named schemas that it uses. */
  #weightOf(code: string, schemas: Set<string>): number {
    // Parents mostly share their properties, and spreading them keeps each once.
    const parents = new Set(code.match(/(?<=\.\.\.)\S+(?=Schema\.shape)/g));
    let inner = code.length;
    let inherited = 0;
    for (const name of schemas) {
      const own = this.#weights.get(name) ?? 0;
      if (parents.has(name)) inherited = Math.max(inherited, own);
      else inner += own;
    }
    return inner + inherited;
  }

  #writeEntry({ value, isFamily, description }: Entry, pass: Pass): Written {
    const write = (writer: SchemaWriter): string => {
      const schema = isFamily ? writer.family(value) : writer.write(value);
      return writer.described(schema, description);
    };
    return this.#write(write, pass);
  }

  #declare(entry: Entry, isCyclic: boolean): void {
    const { typeName, value, comment } = entry;
    const { code, isInferred, weight } = this.#writeEntry(entry, 'final');
    const refersToFamily = value.isReference && value.subtypes.length > 0;
    const needsType = isCyclic || !isInferred || weight > LONGEST_INFERRED || refersToFamily;
    this.#weights.set(typeName, needsType ? 0 : weight);

    const isPlainObject = value.isObject && !value.isReference && !value.nullable && !value.rules.length;
    if (isPlainObject && !needsType) this.#objects.add(typeName);

    const statedType = needsType ? this.#typeText(entry.type) : undefined;
    const constant = printConstant(`${typeName}Schema`, code, statedType);
    this.declarations.push(docComment(comment) + constant);
  }
}
