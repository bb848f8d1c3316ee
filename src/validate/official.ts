import { parseReference, valueAt } from '../json/pointer.js';
import type { Json } from '../json/value.js';
import { requireOwn } from '../load/own-files.js';
import type { Version } from '../spec/version.js';

/** The keywords that the official schemas use. */
export interface Rule {
  $ref?: string;
  type?: string | string[];
  enum?: Json[];
  const?: Json;
  pattern?: string;
  minimum?: number;
  exclusiveMinimum?: number | boolean;
  items?: RuleOrFlag;
  minItems?: number;
  uniqueItems?: boolean;
  contains?: Rule;
  maxContains?: number;
  required?: string[];
  properties?: Record<string, RuleOrFlag>;
  patternProperties?: Record<string, RuleOrFlag>;
  additionalProperties?: RuleOrFlag;
  unevaluatedProperties?: RuleOrFlag;
  propertyNames?: Rule;
  minProperties?: number;
  maxProperties?: number;
  dependentSchemas?: Record<string, Rule>;
  allOf?: Rule[];
  anyOf?: Rule[];
  oneOf?: Rule[];
  not?: Rule;
  if?: Rule;
  then?: Rule;
  else?: Rule;
}

export type RuleOrFlag = Rule | boolean;

/** One version's official schema: compiled by the build for a quick verdict, and as data for explaining a failure. */
export class OfficialSchema {
  readonly version: Version;
  readonly #validators: Record<string, ((value: Json) => boolean) | undefined>;
  readonly #rules = new Map<string, Rule>();

  constructor(version: Version) {
    this.version = version;
    this.#validators = requireOwn(`dist/validate/official/${version}.cjs`) as Record<string, (value: Json) => boolean>;
  }

  /** False does not prove the value wrong, since the compiled code does not take a bigint for a number. */
  surelyAccepts(reference: string, value: Json): boolean {
    return this.#validators[reference]?.(value) ?? false;
  }

  rule(reference: string): Rule {
    const known = this.#rules.get(reference);
    if (known) return known;
    const schema = requireOwn(`dist/validate/official/${this.version}.json`) as Json;
    const rule = valueAt(schema, parseReference(reference)) as Rule;
    this.#rules.set(reference, rule);
    return rule;
  }
}

const patterns = new Map<string, RegExp>();

export function matches(pattern: string, text: string): boolean {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern, 'u'));
  return patterns.get(pattern)!.test(text);
}
