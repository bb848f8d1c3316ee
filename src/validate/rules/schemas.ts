import { nearMiss } from '../../diagnostics/near-miss.js';
import { describeValue, enumerate, quote } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { asArray, asStrings, hasType, type Json, type JsonObject } from '../../json/value.js';
import { compilePattern } from '../../runtime/values/patterns.js';
import { JSON_TYPES } from '../../spec/grammar.js';
import { hasFullJsonSchema } from '../../spec/version.js';
import type { OfficialSchema } from '../official.js';
import { possibleFieldsOf } from '../rule-queries.js';
import { walk } from '../walk.js';
import type { RuleContext } from './context.js';

/** An enum of strings without a default. That is by far the most common case, and needs no closer look. */
function listsOnlyStrings({ type, default: fallback, enum: values }: JsonObject): boolean {
  return type === 'string' && fallback === undefined && Array.isArray(values) && values.every(isString);
}

const isString = (value: Json): boolean => typeof value === 'string';

function mismatchHint(value: Json, types: string[]): string | undefined {
  if (value === null) return 'Allow null, or remove this value.';
  if (types.includes('string') && typeof value !== 'object') return 'Put quotes around it.';
  return undefined;
}

function checkValues(context: RuleContext, schema: JsonObject, path: Path): void {
  if (listsOnlyStrings(schema)) return;
  const types = typeof schema.type === 'string' ? [schema.type] : asStrings(schema.type);
  if (!types.length || !types.every((type) => JSON_TYPES.has(type))) return;
  const isNullable = schema.nullable === true || schema['x-nullable'] === true;
  const fits = (value: Json): boolean => (value === null && isNullable) || types.some((type) => hasType(value, type));
  const report = (what: string, value: Json, ...keys: string[]): void => {
    context.report({
      code: 'value-type-mismatch',
      path: [...path, ...keys],
      isWarning: true,
      message: `${what} is ${describeValue(value)}, but the type is ${enumerate(types, 'or')}.`,
      hint: mismatchHint(value, types),
    });
  };
  if (schema.default !== undefined && !fits(schema.default)) report('The default', schema.default, 'default');
  const members = asArray(schema.enum);
  const index = members.findIndex((member) => !fits(member));
  if (index >= 0) report('This enum value', members[index]!, 'enum', String(index));
}

/** From 3.1 a schema may have any keyword, so a misspelt one is silently without effect. */
function checkKeywords(context: RuleContext, schema: JsonObject, path: Path, keywords: Set<string>): void {
  for (const key in schema) {
    if (keywords.has(key) || key.startsWith('x-') || key === 'example') continue;
    const report = (message: string, hint: string): void =>
      context.report({ code: 'suspicious-keyword', path: [...path, key], atKey: true, isWarning: true, message, hint });
    const meant = key === 'definitions' || key === 'id' ? undefined : nearMiss(key, keywords);
    if (key === 'nullable' && schema.nullable === true) {
      report(
        '"nullable" is not a keyword from OpenAPI 3.1 on; it is read as in 3.0.',
        'Add "null" to the type, as in type: [string, "null"].',
      );
    } else if (meant && !(meant in schema))
      report(`${quote(key)} is not a keyword, and has no effect.`, `Did you mean ${quote(meant)}?`);
  }
}

function checkPattern(context: RuleContext, pattern: string, path: Path): void {
  if (compilePattern(pattern)) return;
  context.report({
    code: 'invalid-value',
    path: [...path, 'pattern'],
    isWarning: true,
    message: `The pattern ${quote(pattern)} is not a regular expression in JavaScript's syntax, which OpenAPI uses.`,
    hint: 'Clients, forms and the mock do not check it.',
  });
}

function checkItems(context: RuleContext, { items, prefixItems }: JsonObject, path: Path): void {
  if (items !== undefined || prefixItems !== undefined || context.hasProblem(path)) return;
  context.report({
    code: 'missing-field',
    path: [...path],
    atKey: true,
    isWarning: true,
    message: 'In OpenAPI 3.0 an array needs "items".',
    hint: 'Its items may be any value. Write items: {} if that is meant.',
  });
}

export function checkSchemas(context: RuleContext, official: OfficialSchema): void {
  const { document, version } = context.spec;
  const keywords = hasFullJsonSchema(version) ? possibleFieldsOf(official, official.rule('#/$defs/schema')) : undefined;
  walk(document, (value, kind, path) => {
    if (kind === 'schema' && keywords) checkKeywords(context, value, path, keywords);
    // In Swagger 2.0 a parameter is its own schema.
    const describesValues = kind === 'schema' || (version === '2.0' && ['parameter', 'header', 'items'].includes(kind));
    if (!describesValues) return;
    if (value.default !== undefined || value.enum !== undefined) checkValues(context, value, path);
    if (typeof value.pattern === 'string') checkPattern(context, value.pattern, path);
    if (kind === 'schema' && value.type === 'array' && version === '3.0') checkItems(context, value, path);
  });
}
