import { stringify } from '../json/stringify.js';
import { isObject, type Json } from '../json/value.js';
import type { Model } from '../model/api.js';
import type { Direction } from '../schemas/parts.js';
import { isAbsent, type ApiTypes } from '../types/api-types.js';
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
// So can looking through unions in unions double the time.
const DEEPEST_CLASH = 2;

function literalType(value: Json): Expression {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map((item) => print(literalType(item))).join(', ')}]`;
  if (!isObject(value))
    return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))
      ? 'number'
      : stringify(value);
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
    return this.#print(type, true);
  }

  /** What a model is declared as. */
  model(model: Model): Expression {
    return this.#print(this.types.ofModel(model), false);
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
    const type = union([...values.map(literalType), ...(nullable ? ['null'] : [])]);
    return `${propertyKey(property)}${isAbsent(tag, this.direction) ? '?' : ''}:${spaced(type)}`;
  }

  #use({ typeName, source }: Declared): string {
    this.imports.set(typeName, source);
    return this.#namespace + typeName;
  }

  #print(type: Type, isValue: boolean): Expression {
    if (type.kind === 'reference') return this.#reference(type, isValue);
    const expression = type.bases.length ? this.#narrowing(type, isValue) : this.#byKind(type, isValue);
    return type.nullable ? union([expression, 'null']) : expression;
  }

  /** A type without a name cannot contain itself. There, its bases say nearly as much. */
  #narrowing(type: ResolvedType, isValue: boolean): Expression {
    if (
      this.#open.includes(type) ||
      (type.isMerged && this.#open.filter(({ isMerged }) => isMerged).length >= DEEPEST_MERGE)
    )
      return intersection(type.bases.map((model) => this.name(model)));
    this.#open.push(type);
    const expression = this.#byKind(type, isValue);
    this.#open.pop();
    return expression;
  }

  #reference({ model, nullable }: ReferenceType, isValue: boolean): Expression {
    const family = isValue ? this.#context.variants.familyOf(model, this.direction) : undefined;
    if (family) return union([this.#use(family), ...(nullable ? ['null'] : [])]);
    const name = this.name(model);
    if (nullable === this.types.ofModel(model).nullable) return name;
    return nullable ? union([name, 'null']) : `${this.global('NonNullable')}<${name}>`;
  }

  #byKind(type: ResolvedType, isValue: boolean): Expression {
    const form = this.convertedForm(type);
    if (form && type.kind === 'enum') return union(type.members.map(({ value }) => convertedLiteral(value, form)));
    if (form) return form === 'Date' ? this.global(form) : form;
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
        return this.#withTag(this.#union(type, isValue), type.tag?.());
      default:
        return KEYWORDS[type.kind];
    }
  }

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
    const members = prefixItems.map((item, index) =>
      index < required ? print(this.value(item())) : print(arrayOf(this.value(item()))).replace(/\[\]$/, '?'),
    );
    if (!isClosed) members.push(`...${print(arrayOf(items ? this.value(items()) : 'unknown'))}`);
    return `[${members.join(', ')}]`;
  }

  #withTag(expression: Expression, tag: Tag | undefined): Expression {
    return tag?.narrows ? intersection([expression, objectOf([this.tagMember(tag)])]) : expression;
  }

  /** Whether `common & member` would keep a property that must go, or narrow one in a way that is of no use. */
  #clashes(common: ResolvedType, type: Type, depth = 0): boolean {
    const member = this.types.resolve(type);
    if (member.kind === 'union' && depth < DEEPEST_CLASH)
      return [member.common(), ...member.members().map((one) => one.type)].some((one) =>
        this.#clashes(common, one, depth + 1),
      );
    if (common.kind === 'array')
      return member.kind === 'array' && common.items !== undefined && member.items !== undefined;
    if (bindsProperties(this, common, member) || bindsProperties(this, member, common)) return true;
    if (common.kind !== 'object' || member.kind !== 'object') return false;
    return common.properties().some((shared) => {
      const own = member.property(shared.name);
      if (!own) return false;
      const [isGone, isOwnGone] = [shared, own].map((property) => isAbsent(property, this.direction));
      return (
        isGone !== isOwnGone ||
        shared.isConditional !== own.isConditional ||
        !(intersectsWell(this, shared.type(), own.type()) || intersectsWell(this, own.type(), shared.type()))
      );
    });
  }

  #union(type: UnionType, isValue: boolean): Expression {
    const { extension } = type;
    const beside = this.types.resolve(extension ? extension.added() : type.common());
    const others = (): Type[] =>
      extension?.unions.map((model) => this.types.ofModel(model)) ?? type.members().map((one) => one.type);
    const isClear = !addsToMembers(beside) || !others().some((other) => this.#clashes(beside, other));
    const common = isClear && addsToMembers(beside) ? [this.#print({ ...beside, nullable: false }, false)] : [];
    if (isClear && extension) return intersection([...extension.unions.map((model) => this.name(model)), ...common]);

    const members = type.members();
    const printed = members.map(({ type: own, merged, tag }) =>
      this.#withTag(this.#print(isClear ? own : merged(), isValue && !tag), tag),
    );
    const types = members.map((member) => member.type);
    return intersection([...common, union(keepingSuggestions(this.types, types, printed))]);
  }
}
