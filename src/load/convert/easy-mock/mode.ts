// A mock's `mode` is JavaScript source for Mock.js. It is only ever parsed as data, and never run.
import JSON5 from 'json5';
import { asObject, filterKeys, isObject, typeOf, type Json, type JsonObject } from '../../../json/value.js';

export interface ModeReading {
  status: string;
  schema: JsonObject;
  /** Absent unless the mode is plain data. */
  example?: Json;
}

// https://github.com/nuysoft/Mock/wiki/Syntax-Specification
const RULE = /\|(\+\d+|-?\d+(--?\d+)?(\.\d+(-\d+)?)?)$/;
const PLACEHOLDER = /(?<![\w.\\])@[a-z]\w*/i;
const PLACEHOLDER_TYPES: [RegExp, string][] = [
  [/^@(integer|int|natural|increment|inc)(\(.*\))?$/i, 'integer'],
  [/^@float(\(.*\))?$/i, 'number'],
  [/^@bool(ean)?(\(.*\))?$/i, 'boolean'],
];
const DEEPEST = 50;

/** Whether a template is JSON as it stands, without Mock.js's rules and placeholders. */
function isPlain(value: Json): boolean {
  if (typeof value === 'string') return !PLACEHOLDER.test(value);
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || !value) return true;
  return Object.entries(value).every(([key, inner]) => !RULE.test(key) && isPlain(inner));
}

function generatedType(template: Json): string {
  if (typeof template !== 'string') return typeOf(template).replace('integer', 'number');
  for (const [placeholder, type] of PLACEHOLDER_TYPES) if (placeholder.test(template)) return type;
  return 'string';
}

/** The shape of the values that a template stands for. One sample cannot tell what is required, or whether a number is whole. */
function schemaOf(values: Json[], depth: number): JsonObject {
  const present = values.filter((value) => value !== null);
  const [type, ...others] = new Set(present.map(generatedType));
  if (!type || others.length || depth > DEEPEST) return {};
  const schema: JsonObject = { type };
  if (present.length < values.length) schema.nullable = true;
  if (type === 'array') return { ...schema, items: schemaOf(present.flat(), depth + 1) };
  if (type !== 'object') return schema;

  const fields = new Map<string, Json[]>();
  for (const [key, value] of present.flatMap((object) => Object.entries(asObject(object)))) {
    // These two rules pick one item of a list.
    const samples = Array.isArray(value) && /\|(1|\+\d+)$/.test(key) ? value : [value];
    const name = key.replace(RULE, '');
    fields.set(name, [...(fields.get(name) ?? []), ...samples]);
  }
  return {
    ...schema,
    properties: Object.fromEntries([...fields].map(([name, samples]) => [name, schemaOf(samples, depth + 1)])),
  };
}

function withoutReplySettings(template: Json): Json {
  return isObject(template) ? filterKeys(template, (key) => key !== '_res') : template;
}

/** Nothing for a mode with functions or regular expressions in it, or one that is the URL of a proxy. */
export function readMode(mode: string): ModeReading | undefined {
  let template: Json;
  try {
    template = JSON5.parse<Json>(mode.replace(/;\s*$/, ''));
  } catch {
    return undefined;
  }
  // `_res` sets the status of the reply, and for a failure its body.
  const { status, data } = asObject(asObject(template)._res);
  const code = typeof status === 'number' && status >= 200 && status < 600 ? String(Math.floor(status)) : '200';
  const value = code !== '200' && data !== undefined ? data : withoutReplySettings(template);
  return { status: code, schema: schemaOf([value], 0), example: isPlain(value) ? value : undefined };
}
