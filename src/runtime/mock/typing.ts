// On the wire everything is text. The schema says what it stands for.
import { parseExactly } from '../values/exact-json.js';
import { own } from '../provided.js';
import { kindOf } from '../values/bytes.js';
import { definitionNameIn } from '../validation/applicators.js';
import type { Contract } from '../validation/schemas.js';
import { booleanInText, numberInText } from '../values/wire-text.js';

interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  format?: string;
  contentMediaType?: string;
  prefixItems?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
}

/** A value that came with its types, so that no text in it stands for anything else. */
export class Parsed {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** The schemas that one refers to or is composed of. */
function composedFrom({ $ref, allOf, anyOf, oneOf }: Schema, definitions: Contract['$defs']): Schema[] {
  const name = $ref && definitionNameIn($ref);
  const referenced = name ? (own(definitions, name) as Schema) : [];
  return [referenced, allOf ?? [], anyOf ?? [], oneOf ?? []].flat();
}

/** The types that a schema names, or else those that its other keywords imply. */
function typesAdmittedBy(schema: Schema): string[] {
  if (schema.type) return [schema.type].flat();
  const types: string[] = [];
  if (schema.properties) types.push('object');
  if (schema.items ?? schema.prefixItems) types.push('array');
  for (const value of schema.enum ?? [schema.const]) if (value !== null) types.push(typeof value);
  return types;
}

/** All that a value may be, over any references and compositions. */
export class Typing {
  readonly #parts: Schema[];
  readonly #definitions: Contract['$defs'];

  constructor(schemas: unknown[], definitions: Contract['$defs']) {
    this.#definitions = definitions;
    const parts = new Set(schemas as (Schema | undefined)[]);
    // The loop also visits what it adds, and each schema only once.
    for (const part of parts) {
      if (!part) continue;
      for (const inner of composedFrom(part, definitions)) parts.add(inner);
    }
    this.#parts = [...parts].filter((part) => typeof part === 'object');
  }

  /** Whether the value may have a JSON type. */
  may(type: string): boolean {
    return this.#parts.some((part) => typesAdmittedBy(part).includes(type));
  }

  get names(): string[] {
    return this.#parts.flatMap(({ properties }) => Object.keys(properties ?? {}));
  }

  get isBinary(): boolean {
    return this.#parts.some(({ format, contentMediaType, type }) => format === 'binary' || (contentMediaType && !type));
  }

  item(index: number): Typing {
    const schemas = this.#parts.map(({ prefixItems, items }) => prefixItems?.[index] ?? items);
    return new Typing(schemas, this.#definitions);
  }

  field(name: string): Typing {
    const declared = this.#parts.flatMap(({ properties }) => own(properties, name) ?? []);
    if (declared.length) return new Typing(declared, this.#definitions);
    const additional = this.#parts.map(({ additionalProperties }) => additionalProperties);
    return new Typing(additional, this.#definitions);
  }

  /** Turns the texts in a value into numbers, flags and JSON where the schema has those. What does not fit stays text. */
  convert(value: unknown): unknown {
    if (value instanceof Parsed) return value.value;
    if (Array.isArray(value)) return value.map((item, index) => this.item(index).convert(item));
    if (typeof value === 'string') return this.#convertText(value);
    if (kindOf(value) !== 'Object') return value;
    const entries = Object.entries(value as object);
    // A list in brackets has its indexes as keys.
    if (this.may('array') && entries.every(([key]) => /^\d*$/.test(key)))
      return this.convert(entries.flatMap(([, item]): unknown => item));
    return Object.fromEntries(entries.map(([key, field]) => [key, this.field(key).convert(field)]));
  }

  #convertText(value: string): unknown {
    const number = this.may('number') || this.may('integer') ? numberInText(value) : undefined;
    if (number !== undefined) return number;
    if (value === '' && this.may('null') && !this.may('string')) return null;
    const flag = this.may('boolean') ? booleanInText(value) : undefined;
    if (flag !== undefined) return flag;
    const wantsJson = !this.may('string') && (this.may('object') || this.may('array'));
    if (!wantsJson || !/^[[{]/.test(value)) return value;
    try {
      return parseExactly(value);
    } catch {
      return value;
    }
  }
}
