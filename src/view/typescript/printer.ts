import { stringify } from '../../json/stringify.js';
import {
  asArray,
  asObject,
  asString,
  asStrings,
  childOf,
  hasType,
  isObject,
  type Json,
  type JsonObject,
} from '../../json/value.js';
import type { Model, Models } from '../../model/api.js';
import {
  ABSENT_FROM,
  isBinary,
  isFlagged,
  listedValues,
  ownTypes,
  partsOf,
  type Direction,
} from '../../schemas/compose.js';
import type { Discriminators, Marking } from '../../schemas/discriminators.js';
import { isMarkedNullable } from '../../schemas/keywords.js';
import { arrayOf, intersection, objectOf, print, spaced, union, type Type } from './expression.js';
import type { ModelGraph } from './model-graph.js';
import { docComment, propertyKey, stringLiteral } from './syntax.js';

export interface PrinterContext {
  models: Models;
  graph: ModelGraph;
  discriminators: Discriminators;
  /** The name of a model's type. With `isInput`, that of its second type. */
  nameOf(model: Model, isInput: boolean): string;
  /** A global such as `Blob`, spelled so that no model can shadow it. */
  global(name: string): string;
}

/** Where a schema stands while the same value is being described, that is, until the next property or item. */
interface Level {
  /** The schemas around it that describe that value too. */
  around: JsonObject[];
  /** The model whose type starts here. */
  owner?: Model | undefined;
  isChoice?: boolean;
  /** The models that are being written out because they cannot be named here. */
  expanded?: Model[];
}

const NEW_VALUE: Level = { around: [] };
const PRIMITIVES = new Map<unknown, string>(
  Object.entries({ string: 'string', integer: 'number', number: 'number', boolean: 'boolean', null: 'null' }),
);
const WITHOUT_EFFECT = new Set([
  'description',
  'title',
  'example',
  'default',
  'readOnly',
  'maxLength',
  'minLength',
  'pattern',
]);
const FREE_OBJECT = '{ [key: string]: unknown }';
const LONGEST_EXPANSION = 20;

function commentOn({ title, description = title, deprecated }: JsonObject): string {
  const text = asString(description) ?? '';
  return docComment(deprecated === true ? `${text}\n\n@deprecated` : text);
}

/** The name of the type of a schema that is a string, a number or a flag and no more, as most are. */
function plainType(schema: JsonObject): string | undefined {
  let type: string | undefined;
  for (const keyword in schema) {
    if (keyword === 'type') type = PRIMITIVES.get(schema.type);
    else if (!WITHOUT_EFFECT.has(keyword) && (keyword !== 'format' || schema.format === 'binary')) return undefined;
  }
  return type;
}

function literalType(value: Json): Type {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map((item) => print(literalType(item))).join(', ')}]`;
  if (!isObject(value))
    return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))
      ? 'number'
      : stringify(value);
  const members = Object.entries(value).map(([key, field]) => `${propertyKey(key)}: ${print(literalType(field))}`);
  return members.length ? objectOf(members) : '{ [key: string]: never }';
}

/** Writes schemas as TypeScript types for one direction, and notes the models that they name. */
export class TypePrinter {
  /** The type names used so far, with their models. */
  readonly imports = new Map<string, Model>();
  readonly #context: PrinterContext;
  readonly #direction: Direction | undefined;

  constructor(context: PrinterContext, direction: Direction | undefined) {
    this.#context = context;
    this.#direction = direction;
  }

  type(schema: Json | undefined): Type {
    return this.#convert(schema, NEW_VALUE);
  }

  model(model: Model): Type {
    return this.#convert(model.schema, { around: [], owner: model }, this.#context.discriminators.ofModel(model));
  }

  #convert(schema: Json | undefined, level: Level, marking?: Marking): Type {
    if (!isObject(schema)) return schema === false ? 'never' : 'unknown';
    const plain = plainType(schema);
    if (plain) return plain;
    const isComposite = schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf;
    const type = isComposite === undefined ? this.#own(schema, level) : this.#composite(schema, level, marking);
    return isMarkedNullable(schema) ? union([type, 'null']) : type;
  }

  #composite(schema: JsonObject, level: Level, marking: Marking | undefined): Type {
    const inner = { ...level, around: [...level.around, schema] };
    const target = this.#context.models.targetOf(schema);
    if (target && !marking && Object.keys(schema).length === 1) return this.#reference(target, inner);
    const parts = [
      ...(target ? [this.#reference(target, inner)] : []),
      ...asArray(schema.allOf).map((part) => this.#convert(part, inner)),
    ];
    // What is written out in place of a parent is only the part that its children have in common.
    for (const choices of level.expanded ? [] : [asArray(schema.oneOf), asArray(schema.anyOf)]) {
      if (choices.length)
        parts.push(union(choices.map((choice) => this.#choice(schema, choice, { ...inner, isChoice: true }))));
    }
    const known = parts.filter((part) => part !== 'unknown');
    const own = this.#own(schema, level);
    // A bare type beside a composition says nothing new.
    const isBare =
      !listedValues(schema) &&
      !schema.items &&
      (typeof own === 'string' ? own === FREE_OBJECT || /^\w+(\[\])?$/.test(own) : !schema.properties);
    const all = [...known, ...(known.length && isBare ? [] : [own]), ...(marking ? [this.#marker(marking)] : [])];
    const described = all.filter((part) => part !== FREE_OBJECT);
    const type = intersection(described.length ? described : all);
    return isBare && known.length && ownTypes(schema).includes('null') && !schema.$ref ? union([type, 'null']) : type;
  }

  #marker({ property, values }: Marking): Type {
    return objectOf([`${propertyKey(property)}:${spaced(union(values.map(stringLiteral)))}`]);
  }

  #choice(parent: JsonObject, choice: Json, level: Level): Type {
    const { discriminators, models } = this.#context;
    const type = this.#convert(choice, level);
    const marking = parent.discriminator ? discriminators.ofChoice(parent, choice) : undefined;
    const isMarked = marking && discriminators.ofModel(models.targetOf(choice)!)?.property === marking.property;
    return marking && !isMarked ? intersection([type, this.#marker(marking)]) : type;
  }

  #reference(target: Model, level: Level): Type {
    const { graph, models } = this.#context;
    const { owner, isChoice = false, expanded = [] } = level;
    if (owner && graph.isCircular(owner, target, isChoice)) {
      if (isChoice) return target === owner ? 'never' : 'unknown';
      if (target === owner || expanded.includes(target) || expanded.length > LONGEST_EXPANSION) return 'unknown';
      return this.#convert(target.schema, { ...level, expanded: [...expanded, target] });
    }
    const name = this.#context.nameOf(target, this.#direction === 'request' && graph.twoWay.has(target));
    this.imports.set(name, target);
    if (!this.#direction || !level.around.some((schema) => schema.allOf ?? schema.properties)) return name;

    // A model that extends this one may be the one to make a property readOnly.
    const inherited = partsOf(target.schema, models);
    const declarations = this.#partsAround(level).filter((part) => !inherited.includes(part));
    const removed = declarations.flatMap((part) =>
      Object.keys(asObject(part.properties)).filter((key) => this.#isAbsent(key, [part])),
    );
    const keys = removed.filter(
      (key) => this.#declaration(key, inherited) !== undefined && !this.#isAbsent(key, inherited),
    );
    return keys.length
      ? `${this.#context.global('Omit')}<${name}, ${[...new Set(keys)].map(stringLiteral).join(' | ')}>`
      : name;
  }

  #partsAround({ around }: Level): JsonObject[] {
    return around.flatMap((schema) => partsOf(schema, this.#context.models));
  }

  #declaration(name: string, parts: JsonObject[]): Json | undefined {
    return childOf(parts.findLast((part) => childOf(part.properties, name) !== undefined)?.properties, name);
  }

  #isAbsent(name: string, parts: JsonObject[]): boolean {
    const flag = this.#direction && ABSENT_FROM[this.#direction];
    return (
      flag !== undefined && parts.some((part) => isFlagged(childOf(part.properties, name), flag, this.#context.models))
    );
  }

  /** The type that a schema's own keywords give, leaving its compositions aside. */
  #own(schema: JsonObject, level: Level): Type {
    let types = ownTypes(schema);
    if (level.isChoice && schema.type === undefined && !types.length && !listedValues(schema)) {
      types =
        level.around
          .map(ownTypes)
          .findLast((outer) => outer.length && !outer.includes('object') && !outer.includes('array')) ?? [];
      if (schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf) types = [];
    }
    const values = listedValues(schema)?.filter(
      (value) => schema.type === undefined || types.some((type) => hasType(value, type)),
    );
    if (values?.length) return union(values.map(literalType));
    if (isBinary(schema) && !types.includes('array') && !types.includes('object')) {
      return union([this.#context.global('Blob'), ...(types.includes('null') ? ['null'] : [])]);
    }
    const convert = (type: string): Type =>
      PRIMITIVES.get(type) ?? (type === 'array' ? this.#array(schema) : this.#object(schema, level));
    return types.length ? union(types.map(convert)) : 'unknown';
  }

  #array(schema: JsonObject): Type {
    const isOldTuple = Array.isArray(schema.items);
    const tuple = asArray(isOldTuple ? schema.items : schema.prefixItems);
    const rest = isOldTuple ? schema.additionalItems : (schema.items ?? schema.unevaluatedItems);
    if (!tuple.length) return arrayOf(this.type(rest));
    // Authors of a tuple mean all of it, unless they say how little will do.
    const least = typeof schema.minItems === 'number' ? schema.minItems : tuple.length;
    const items = tuple.map((item, index) =>
      index < least ? print(this.type(item)) : print(arrayOf(this.type(item))).replace(/\[\]$/, '?'),
    );
    const isClosed = rest === false || (typeof schema.maxItems === 'number' && schema.maxItems <= tuple.length);
    return `[${[...items, ...(isClosed ? [] : [`...${print(arrayOf(this.type(rest)))}`])].join(', ')}]`;
  }

  #object(schema: JsonObject, level: Level): Type {
    const properties = asObject(schema.properties);
    const required = new Set(asStrings(schema.required));
    const isAlone = !level.around.length && !schema.allOf && !schema.$ref;
    const parts = isAlone ? [schema] : this.#partsAround({ around: [...level.around, schema] });
    const other = [
      ...Object.values(asObject(schema.patternProperties)),
      schema.additionalProperties ?? schema.unevaluatedProperties ?? false,
    ];
    const otherTypes = other.filter((value) => value !== false).map((value) => this.type(value));
    const members: string[] = [];
    const memberTypes: Type[] = [];

    // A name that is required here may be declared in another part, or nowhere.
    const names = Object.keys(properties);
    for (const name of required) if (!Object.hasOwn(properties, name)) names.push(name);
    for (const name of names) {
      if (this.#isAbsent(name, parts)) continue;
      const own = childOf(properties, name);
      const declared = own ?? this.#declaration(name, parts);
      const type = declared === undefined && otherTypes.length ? union(otherTypes) : this.type(declared);
      members.push(`${commentOn(asObject(own))}${propertyKey(name)}${required.has(name) ? '' : '?'}:${spaced(type)}`);
      if (otherTypes.length) memberTypes.push(type, ...(required.has(name) ? [] : ['undefined']));
    }

    if (otherTypes.length) {
      // TypeScript applies an index signature to the named properties too, those of other parts included.
      const foreign = parts.flatMap((part) => (part === schema ? [] : Object.values(asObject(part.properties))));
      const isSimple = !foreign.length && memberTypes.every((type) => !print(type).includes('\n'));
      // Not `key` if it had a type, so that an intersection does not drop it as it does a free-form object.
      const key = isSimple || otherTypes.includes('unknown') ? 'key' : 'other';
      members.push(`[${key}: string]:${spaced(isSimple ? union([...otherTypes, ...memberTypes]) : 'unknown')}`);
    }
    if (members.length) return objectOf(members);
    // All of its properties belong to the other direction.
    if (Object.keys(properties).length) return 'object';
    return schema.additionalProperties === false && isAlone && !schema.oneOf && !schema.anyOf
      ? '{ [key: string]: never }'
      : FREE_OBJECT;
  }
}
