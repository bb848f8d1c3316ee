// What a value is to have in place of built data: parts of the request, stored fields, or the facts of a page.
import { parseExactly, toInteger } from '../../values/exact-json.js';
import { toJson } from '../../values/json.js';
import { own } from '../../provided.js';
import type { Plan, PlannedTag } from './plan.js';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Some fields of an object, whose others are all built. A given plain object gets only the required ones added. */
export class Outline {
  readonly fields: Fields;
  /** Which of its kind it is, if it is a resource. */
  readonly ordinal: number | undefined;
  /** Which item of a built list it is, counted from 0. Only the first shows the spec's examples. */
  readonly turn: number | undefined;

  constructor(fields: Fields, ordinal?: number, turn?: number) {
    this.fields = fields;
    this.ordinal = ordinal;
    this.turn = turn;
  }
}

/** The first of these values that the schema admits. */
export class FirstOf {
  readonly values: unknown[];

  constructor(...values: unknown[]) {
    this.values = values;
  }
}

/** For a property that is left out, or if it is required, as empty as it may be. */
export const UNSET = Symbol('unset');

export function fieldsOf(given: unknown): Fields | undefined {
  if (given instanceof Outline) return given.fields;
  return isFields(given) ? given : undefined;
}

/** An outline that also has a value under the keys. */
export function outlineWith(whole: unknown, [key, ...deeper]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const fields = fieldsOf(whole);
  return new Outline({ ...fields, [key]: outlineWith(own(fields, key), deeper, value) });
}

/** A given scalar in the plan's type, if it can have that. An id is often text in a path and a number in a body. */
export function asScalar(given: unknown, plan: Plan): unknown {
  const isNumber = typeof given === 'number' || typeof given === 'bigint';
  switch (plan.kind) {
    case 'string':
      return typeof given === 'string' || isNumber ? String(given) : undefined;
    case 'integer':
    case 'number':
      if (isNumber) return given;
      return typeof given === 'string' && /^-?\d+$/.test(given) ? toInteger(given) : undefined;
    case 'boolean':
      return typeof given === 'boolean' ? given : undefined;
    case 'enum': {
      const text = given === undefined || typeof given === 'symbol' ? undefined : toJson(given);
      // The values are JSON texts. A number also matches its digits in quotes, and the other way round.
      const found = plan.values.find((value) => value === text || value === `"${text}"` || `"${value}"` === text);
      return found === undefined ? undefined : parseExactly(found);
    }
    default:
      return undefined;
  }
}

const NO_FIT = -1000;
const TAG_FITS = 1000;
const ENUM_MISFITS = -100;

/** A discriminator that is given outweighs all other properties. */
function tagScore(tag: PlannedTag | undefined, fields: Fields | undefined): number {
  if (!tag) return 0;
  const value = own(fields, tag.property);
  if (value === undefined || value === UNSET) return 0;
  return tag.values.includes(toJson(value)) ? TAG_FITS : NO_FIT;
}

function propertyScore(value: unknown, plan: Plan): number {
  if (value === undefined || value === null || value === UNSET) return 0;
  return plan.kind === 'enum' && asScalar(value, plan) === undefined ? ENUM_MISFITS : 1;
}

/** How well a member of a union suits a given value. Higher is better. */
export function suitability(given: unknown, plan: Plan, plans: Plan[], depth = 0): number {
  const fields = fieldsOf(given);
  if (plan.kind === 'any' || depth > 4) return 0;
  if (plan.kind === 'union') {
    const scores = plan.members.map((member) => suitability(given, plans[member]!, plans, depth + 1));
    return tagScore(plan.tag, fields) + Math.max(NO_FIT, ...scores);
  }
  if (plan.kind === 'array') return Array.isArray(given) ? 1 : NO_FIT;
  if (plan.kind !== 'object') {
    const value = fields ? undefined : asScalar(given, plan);
    return value === undefined ? NO_FIT : Number(value === given);
  }
  if (!fields) return NO_FIT;
  let score = tagScore(plan.tag, fields);
  for (const [name, index] of plan.properties) score += propertyScore(own(fields, name), plans[index]!);
  return score;
}
