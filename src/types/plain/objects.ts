import { hasKeys, isObject, type Json, type JsonObject } from '../../json/value.js';
import { mayBeFlagged } from '../../schemas/parts.js';
import type { Lazy, Property, Type } from '../type.js';
import { NONE, type Building, type PlainContext } from './building.js';

const none = (): never[] => NONE;

/** A class, since a large spec has tens of thousands, and functions of their own would double their size. */
class PlainProperty implements Property {
  readonly name: string;
  readonly required: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly isConditional = false;
  readonly #context: PlainContext;
  readonly #schema: Json;

  constructor(context: PlainContext, name: string, schema: Json, required: boolean) {
    this.#context = context;
    this.#schema = schema;
    this.name = name;
    this.required = required;
    const hasFlags = mayBeFlagged(schema);
    this.readOnly = hasFlags && context.reader.isFlagged(schema, 'readOnly');
    this.writeOnly = hasFlags && context.reader.isFlagged(schema, 'writeOnly');
  }

  get type(): Lazy<Type> {
    return () => this.#context.read(this.#schema);
  }

  uncachedType(): Type {
    return this.#context.reader.uncachedOf(this.#schema);
  }
}

function addProperties(type: Building, context: PlainContext, declared: JsonObject, required: Json[]): void {
  let all: Property[] | undefined;
  let byName: Map<string, Property> | undefined;
  const properties = (): Property[] => {
    if (all) return all;
    const needed = required.length ? new Set(required) : undefined;
    all = [];
    for (const name in declared)
      all.push(new PlainProperty(context, name, declared[name]!, needed?.has(name) ?? false));
    return all;
  };
  type.properties = properties;
  type.property = (name: string): Property | undefined => {
    byName ??= new Map(properties().map((property) => [property.name, property]));
    return byName.get(name);
  };
  type.parents = none;
  type.ownProperties = properties;
}

export function readObject(context: PlainContext, schema: JsonObject, type: Building): Building | undefined {
  const { properties: declared = {}, required = NONE, additionalProperties: others } = schema;
  if (!isObject(declared) || !Array.isArray(required)) return undefined;
  for (const name of required) if (typeof name !== 'string' || !Object.hasOwn(declared, name)) return undefined;
  type.keys = undefined;
  type.patterns = NONE;
  type.values = others === undefined || others === false ? undefined : () => context.read(others);
  type.isClosed = others === false;
  if (others === false || hasKeys(declared)) addProperties(type, context, declared, required);
  else type.kind = 'map';
  type.twin = context.twins?.earlier(schema);
  return type;
}
