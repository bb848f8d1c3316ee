// Questions about a rule of an official schema that do not depend on the value being checked.
import type { Json } from '../json/value.js';
import type { OfficialSchema, Rule } from './official.js';

/** A rule, and all that always applies with it. */
function unconditional(schema: OfficialSchema, rule: Rule): Rule[] {
  const inner = [...(rule.$ref ? [schema.rule(rule.$ref)] : []), ...(rule.allOf ?? [])];
  return [rule, ...inner.flatMap((part) => unconditional(schema, part))];
}

export function typesOf(schema: OfficialSchema, rule: Rule): string[] | undefined {
  for (const part of unconditional(schema, rule)) {
    if (part.type) return [part.type].flat();
    if (part.enum?.every((item) => typeof item === 'string')) return ['string'];
  }
  return undefined;
}

/** The values that a rule allows for one field, if it allows only some. */
export function allowedValues(schema: OfficialSchema, rule: Rule, key: string): Json[] | undefined {
  for (const part of unconditional(schema, rule)) {
    const field = part.properties?.[key];
    if (typeof field === 'object' && field.enum) return field.enum;
    const branches = part.oneOf?.map((branch) => allowedValues(schema, branch, key));
    if (branches?.every((values) => values !== undefined)) return branches.flat();
  }
  return undefined;
}

const fieldSets = new WeakMap<Rule, Set<string>>();

/** Every field that a rule names, under any condition. */
export function possibleFieldsOf(schema: OfficialSchema, rule: Rule): Set<string> {
  const known = fieldSets.get(rule);
  if (known) return known;
  const fields = new Set(Object.keys(rule.properties ?? {}));
  // Stored before it is complete, since rules refer to each other in cycles.
  fieldSets.set(rule, fields);
  // A rule for references says nothing about the fields of what is written out instead.
  const then = rule.if?.required?.includes('$ref') ? undefined : rule.then;
  const inner = [
    rule.$ref && schema.rule(rule.$ref),
    rule.allOf,
    rule.anyOf,
    rule.oneOf,
    then,
    rule.else,
    Object.values(rule.dependentSchemas ?? {}),
  ];
  for (const part of inner.flat()) {
    if (!part) continue;
    for (const field of possibleFieldsOf(schema, part)) fields.add(field);
  }
  return fields;
}

const NOUNS: Record<string, string> = {
  '#': 'document',
  paths: 'paths object',
  responses: 'responses object',
  components: 'components object',
  info: 'info object',
  xml: 'xml object',
  'external docs': 'external documentation',
  'non body parameter': 'parameter',
  'form data parameter': 'formData parameter',
  'primitives items': 'items object',
  'file schema': 'schema',
  'json reference': 'reference',
  callbacks: 'callback',
};

const OAUTH_FLOW = /^(implicit|password|client credentials|authorization code|device authorization)$/;

/** What messages call the thing that a definition describes: "path item" for `#/definitions/PathItem`. */
export function nounOf(reference: string): string {
  const words = reference
    .split('/')
    .at(-1)!
    .replace(/SubSchema$/, '')
    .replace(/OAuth/, 'Oauth')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replaceAll('-', ' ')
    .toLowerCase()
    .replace(/security$/, 'security scheme');
  if (OAUTH_FLOW.test(words)) return `${words} flow`;
  return NOUNS[words] ?? words;
}
