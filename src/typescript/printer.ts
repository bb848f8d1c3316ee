import { stringify } from '../json/stringify.js';
import { isObject, type Json } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import { isOmittedIn, type ApiTypes } from '../types/api-types.js';
import { convertedForm, type ConvertedForm, type ScalarOptions } from '../types/scalars.js';
import type { ObjectType, ReferenceType, ResolvedType, Tag, TupleType, Type, UnionType } from '../types/type.js';
import { arrayOf, intersection, objectOf, print, spaced, union, type Expression } from './expression.js';
import { bindsProperties, intersectsWell, printMap, printObject } from './object-printer.js';
import { keepingSuggestions } from './suggestions.js';
import { convertedLiteral, propertyKey, stringLiteral } from './syntax.js';
import type { Declared, Variants } from './variants.js';

export interface PrinterContext {
  types: ApiTypes;
  scalars: ScalarOptions;
  variants: Variants;
  /** A global such as `Blob`, spelled so that no model can shadow it. */
  global(name: string): string;
  /** What the objects with a twin have been printed as. */
  printedTwins(direction: Direction | undefined, namespace: string): Map<object, PrintedTwin>;
}

export interface PrintedTwin {
  expression: Expression;
  imports: TypePrinter['imports'];
}

const KEYWORDS = {
  any: 'unknown',
  never: 'never',
  null: 'null',
  boolean: 'boolean',
  integer: 'number',
  number: 'number',
  string: 'string',
};

// Merging models that hold further models can double the text at every level.
const DEEPEST_MERGE = 4;
// Looking through nested unions can double the time at every level.
const DEEPEST_CLASH = 2;

function literalType(value: Json): Expression {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map((item) => print(literalType(item))).join(', ')}]`;
  // These numbers have no literal type.
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return 'number';
  if (!isObject(value)) return stringify(value);
  const members = Object.entries(value).map(([key, field]) => `${propertyKey(key)}: ${print(literalType(field))}`);
  return members.length ? objectOf(members) : '{ [key: string]: never }';
}

/** Whether what the members of a union have in common is worth printing beside them. */
function addsToMembers(common: ResolvedType): boolean {
  if (common.kind === 'object') return common.properties().length > 0;
  if (common.kind === 'map') return common.values !== undefined;
  if (common.kind === 'array') return common.items !== undefined;
  return common.kind === 'tuple' || (common.kind === 'union' && common.common().schema !== true);
}

/** Writes types as TypeScript for one direction, and notes the names in them. */
export class TypePrinter {
  readonly imports = new Map<string, Declared['source']>();
  readonly types: ApiTypes;
  readonly direction: Direction | undefined;
  readonly #context: PrinterContext;
  readonly #namespace: string;
  /** The types with bases that are being written out. */
  readonly #open: Type[] = [];

  /** `namespace` stands before each name, as in `models.`. */
  constructor(context: PrinterContext, direction: Direction | undefined, namespace = '') {
    this.#context = context;
    this.#namespace = namespace;
    this.types = context.types;
    this.direction = direction;
  }

  /** The type of a property, an item or a body, where a parent stands for its descendants too. */
  value(type: Type): Expression {
    return this.#print(type, { withDescendants: true });
  }

  /** What a model is declared as. */
  model(model: Model): Expression {
    return this.#print(this.types.ofModel(model), { withDescendants: false });
  }

  /** A parent and its descendants. As it is received, each has only its own tags, so that a tag narrows it. */
  family(parent: Model): Expression {
    return union(
      this.types.subtypesOf(parent).flatMap(({ model, tag, isOnlyMapped }) => {
        if (isOnlyMapped) return intersection([this.name(parent), this.name(model), objectOf([this.tagMember(tag)])]);
        const declared = this.types.ofModel(model).tag?.();
        const isExact = !tag.narrows || declared?.values.length === tag.values.length;
        if (this.direction === 'request' || (isExact && !this.types.ofModel(model).nullable)) return this.name(model);
        return tag.values.length ? intersection([this.name(model), objectOf([this.tagMember(tag)])]) : [];
      }),
    );
  }

  name(model: Model): string {
    return this.#use(this.#context.variants.of(model, this.direction));
  }

  global(name: string): string {
    return this.#context.global(name);
  }

  convertedForm(type: Type): ConvertedForm | undefined {
    return convertedForm(this.types.resolve(type), this.#context.scalars);
  }

  tagMember(tag: Tag): string {
    const { property, values, nullable } = tag;
    const literals = values.map(literalType);
    if (nullable) literals.push('null');
    const mark = isOmittedIn(tag, this.direction) ? '?' : '';
    return `${propertyKey(property)}${mark}:${spaced(union(literals))}`;
  }

  #use({ typeName, source }: Declared): string {
    this.imports.set(typeName, source);
    return this.#namespace + typeName;
  }

  /** With `withDescendants`, a reference to a parent with a discriminator is printed as the union of its family. */
  #print(type: Type, { withDescendants }: { withDescendants: boolean }): Expression {
    if (type.kind === 'reference') return this.#reference(type, withDescendants);
    const expression = type.bases.length ? this.#withBases(type, withDescendants) : this.#byKind(type, withDescendants);
    return type.nullable ? union([expression, 'null']) : expression;
  }

  /** A type without a name cannot contain itself. Where it would, its bases stand in for it, and say nearly as much. */
  #withBases(type: ResolvedType, withDescendants: boolean): Expression {
    const isTooDeep = type.isMerged && this.#open.filter(({ isMerged }) => isMerged).length >= DEEPEST_MERGE;
    if (isTooDeep || this.#open.includes(type)) return intersection(type.bases.map((model) => this.name(model)));
    this.#open.push(type);
    const expression = this.#byKind(type, withDescendants);
    this.#open.pop();
    return expression;
  }

  #reference({ model, nullable }: ReferenceType, withDescendants: boolean): Expression {
    const family = withDescendants ? this.#context.variants.familyOf(model, this.direction) : undefined;
    if (family) return nullable ? union([this.#use(family), 'null']) : this.#use(family);
    const name = this.name(model);
    if (nullable === this.types.ofModel(model).nullable) return name;
    return nullable ? union([name, 'null']) : `${this.global('NonNullable')}<${name}>`;
  }

  #byKind(type: ResolvedType, withDescendants: boolean): Expression {
    // The options `int64` and `dates` give some scalars another type: `bigint`, `string` or `Date`.
    const convertedTo = this.convertedForm(type);
    if (convertedTo && type.kind === 'enum')
      return union(type.members.map(({ value }) => convertedLiteral(value, convertedTo)));
    if (convertedTo) return convertedTo === 'Date' ? this.global(convertedTo) : convertedTo;
    switch (type.kind) {
      case 'binary':
        if (this.direction === 'response') return this.global('File');
        return type.acceptsText ? union([this.global('Blob'), 'string']) : this.global('Blob');
      case 'enum':
        return union(type.members.map(({ value }) => literalType(value)));
      case 'array':
        return arrayOf(type.items ? this.value(type.items()) : 'unknown');
      case 'tuple':
        return this.#tuple(type);
      case 'map':
        return printMap(this, type);
      case 'object':
        return type.twin && !this.#open.length ? this.#twin(type, type.twin) : printObject(this, type);
      case 'union':
        return this.#withTag(this.#union(type, withDescendants), type.tag?.());
      default:
        return KEYWORDS[type.kind];
    }
  }

  /** Prints an object once for all that equal it. Inside a type that is still open, its text could depend on that type. */
  #twin(type: ObjectType, twin: object): Expression {
    const known = this.#context.printedTwins(this.direction, this.#namespace);
    let printed = known.get(twin);
    if (!printed) {
      const printer = new TypePrinter(this.#context, this.direction, this.#namespace);
      known.set(twin, (printed = { expression: printObject(printer, type), imports: printer.imports }));
    }
    printed.imports.forEach((source, typeName) => this.imports.set(typeName, source));
    return printed.expression;
  }

  #tuple({ prefixItems, required, items, isClosed }: TupleType): Expression {
    const members = prefixItems.map((item, index) => {
      const type = this.value(item());
      // An optional item needs the same parentheses as the item of an array.
      return index < required ? print(type) : print(arrayOf(type)).replace(/\[\]$/, '?');
    });
    if (!isClosed) {
      const rest = items ? this.value(items()) : 'unknown';
      members.push(`...${print(arrayOf(rest))}`);
    }
    return `[${members.join(', ')}]`;
  }

  #withTag(expression: Expression, tag: Tag | undefined): Expression {
    return tag?.narrows ? intersection([expression, objectOf([this.tagMember(tag)])]) : expression;
  }

  /** Whether `common & member` would keep a property that must go, or narrow one in a way that is of no use. */
  #clashes(common: ResolvedType, type: Type, depth = 0): boolean {
    const member = this.types.resolve(type);
    if (member.kind === 'union' && depth < DEEPEST_CLASH) {
      const parts = [member.common(), ...member.members().map((inner) => inner.type)];
      return parts.some((part) => this.#clashes(common, part, depth + 1));
    }
    if (common.kind === 'array')
      return member.kind === 'array' && common.items !== undefined && member.items !== undefined;
    if (bindsProperties(this, common, member) || bindsProperties(this, member, common)) return true;
    if (common.kind !== 'object' || member.kind !== 'object') return false;
    return common.properties().some((shared) => {
      const own = member.property(shared.name);
      if (!own) return false;
      if (isOmittedIn(shared, this.direction) !== isOmittedIn(own, this.direction)) return true;
      if (shared.isConditional !== own.isConditional) return true;
      return !intersectsWell(this, shared.type(), own.type()) && !intersectsWell(this, own.type(), shared.type());
    });
  }

  /** `Common & (A | B)` where that is right. Otherwise each member is merged with what is common. */
  #union(type: UnionType, withDescendants: boolean): Expression {
    const { extension } = type;
    const common = this.types.resolve(extension ? extension.added() : type.common());
    const hasCommon = addsToMembers(common);
    const mustMerge = hasCommon && this.#alternativesOf(type).some((other) => this.#clashes(common, other));
    const factors: Expression[] = [];
    if (hasCommon && !mustMerge) factors.push(this.#print({ ...common, nullable: false }, { withDescendants: false }));
    if (extension && !mustMerge)
      return intersection([...extension.unions.map((model) => this.name(model)), ...factors]);

    const members = type.members();
    const printed = members.map((member) => {
      const own = mustMerge ? member.merged() : member.type;
      return this.#withTag(this.#print(own, { withDescendants: withDescendants && !member.tag }), member.tag);
    });
    const types = members.map((member) => member.type);
    return intersection([...factors, union(keepingSuggestions(this.types, types, printed))]);
  }

  /** What would stand on the other side of the `&`: the unions that a union extends, or else its members. */
  #alternativesOf(type: UnionType): Type[] {
    if (type.extension) return type.extension.unions.map((model) => this.types.ofModel(model));
    return type.members().map((member) => member.type);
  }
}
