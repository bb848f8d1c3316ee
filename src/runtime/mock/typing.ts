// On the wire everything is text. The schema says what it stands for.
import { parseExactly } from '../values/exact-json.js';
import { own } from '../provided.js';
import { kindOf } from '../values/bytes.js';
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

/** All that a value may be, over any references and compositions. */
export class Typing {
  readonly #parts: Schema[];
  readonly #definitions: Contract['$defs'];

  constructor(schemas: unknown[], definitions: Contract['$defs']) {
    this.#definitions = definitions;
    const parts = new Set(schemas as (Schema | undefined)[]);
    for (const part of parts) {
      const name =
        part?.$ref && decodeURIComponent(part.$ref.slice('#/$defs/'.length)).replace(/~1/g, '/').replace(/~0/g, '~');
      for (const inner of [
        name ? (own(definitions, name) as Schema) : [],
        part?.allOf ?? [],
        part?.anyOf ?? [],
        part?.oneOf ?? [],
      ].flat())
        parts.add(inner);
    }
    this.#parts = [...parts].filter((part) => typeof part === 'object');
  }

  may(type: string): boolean {
    const implied = (part: Schema): unknown[] => [
      part.properties && 'object',
      (part.items ?? part.prefixItems) && 'array',
      ...(part.enum ?? [part.const]).map((value) => (value === null ? '' : typeof value)),
    ];
    return this.#parts.some((part) => (part.type ? [part.type].flat() : implied(part)).includes(type));
  }

  get names(): string[] {
    return this.#parts.flatMap(({ properties }) => Object.keys(properties ?? {}));
  }

  get isBinary(): boolean {
    return this.#parts.some(({ format, contentMediaType, type }) => format === 'binary' || (contentMediaType && !type));
  }

  item(index: number): Typing {
    return new Typing(
      this.#parts.map(({ prefixItems, items }) => prefixItems?.[index] ?? items),
      this.#definitions,
    );
  }

  field(name: string): Typing {
    const declared = this.#parts.flatMap(({ properties }) => own(properties, name) ?? []);
    return new Typing(
      declared.length ? declared : this.#parts.map(({ additionalProperties }) => additionalProperties),
      this.#definitions,
    );
  }

  /** Turns the texts in a value into numbers, flags and JSON where the schema has those. What does not fit stays text. */
  convert(value: unknown): unknown {
    if (value instanceof Parsed) return value.value;
    if (Array.isArray(value)) return value.map((item, index) => this.item(index).convert(item));
    if (typeof value !== 'string') {
      if (kindOf(value) !== 'Object') return value;
      const entries = Object.entries(value as object);
      // A list in brackets has its indexes as keys.
      if (this.may('array') && entries.every(([key]) => /^\d*$/.test(key)))
        return this.convert(entries.flatMap(([, item]): unknown => item));
      return Object.fromEntries(entries.map(([key, field]) => [key, this.field(key).convert(field)]));
    }
    const number = this.may('number') || this.may('integer') ? numberInText(value) : undefined;
    if (number !== undefined) return number;
    if (value === '' && this.may('null') && !this.may('string')) return null;
    const flag = this.may('boolean') ? booleanInText(value) : undefined;
    if (flag !== undefined) return flag;
    try {
      return !this.may('string') && (this.may('object') || this.may('array')) && /^[[{]/.test(value)
        ? parseExactly(value)
        : value;
    } catch {
      return value;
    }
  }
}
