// The right form for what authors carry over from another version of the specification.
import { typeOf, type Json } from '../json/value.js';
import type { Version } from '../spec/version.js';

export interface FieldHint {
  versions: RegExp;
  /** The kinds of object, as messages name them. */
  owner: RegExp;
  /** Fields that come from one version together, and get one report. */
  fields: string[];
  /** What they stand in for, which is then not reported as missing. */
  replaces?: string[];
  hint: string;
}

const CONSTRAINTS = [
  ...['type', 'format', 'items', 'enum', 'default', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  ...[
    'minLength',
    'maxLength',
    'pattern',
    'minItems',
    'maxItems',
    'uniqueItems',
    'multipleOf',
    'properties',
    'nullable',
  ],
];

type Row = [versions: RegExp, owner: RegExp, fields: string, hint: string, replaces?: string];

const V2 = /^2/;
const V3 = /^3/;
const V30 = /^3\.0/;
const BEFORE_31 = /^(2|3\.0)/;
const BEFORE_32 = /^(2|3\.[01])/;

const ROWS: Row[] = [
  [V3, /^document/, 'host basePath schemes', 'OpenAPI 3 has servers: [{ url: "https://host/base" }].'],
  [V3, /^document/, 'definitions', 'OpenAPI 3 keeps models in components.schemas.'],
  [V3, /^document/, 'securityDefinitions', 'OpenAPI 3 keeps these in components.securitySchemes.'],
  [
    V3,
    /^document/,
    'parameters responses schemas securitySchemes requestBodies',
    'This section belongs under "components".',
  ],
  [
    V3,
    /^(document|operation)/,
    'consumes produces',
    'OpenAPI 3 names media types in the "content" of each request body and response.',
  ],
  [
    V3,
    /^(parameter|header)/,
    [...CONSTRAINTS, 'collectionFormat'].join(' '),
    'OpenAPI 3 describes the value under "schema", as in schema: { type: string }, and lists with "style" and "explode".',
    'schema',
  ],
  [
    V3,
    /^(response|request body)$/,
    'schema examples example',
    'OpenAPI 3 has content: { application/json: { schema: … } }.',
    'content',
  ],
  [V3, /^media type/, CONSTRAINTS.join(' '), 'Put the schema under "schema".'],
  [
    V3,
    /security scheme/,
    'flow authorizationUrl tokenUrl scopes',
    'OpenAPI 3 has flows: { authorizationCode: { … } }.',
    'flows',
  ],
  [V2, /^document/, 'servers', 'Swagger 2.0 has "host", "basePath" and "schemes".'],
  [
    V2,
    /^document/,
    'components',
    'Swagger 2.0 has "definitions", "parameters", "responses" and "securityDefinitions" at the top level.',
  ],
  [V2, /^operation/, 'requestBody', 'Swagger 2.0 has a parameter with in: body and a "schema".'],
  [V2, /^response$/, 'content', 'Swagger 2.0 has "schema" on the response, and media types in "produces".'],
  [
    V2,
    /^body parameter/,
    CONSTRAINTS.join(' '),
    'A body parameter describes its value under "schema", as in schema: { type: string }.',
    'schema',
  ],
  [
    V2,
    /parameter$|^header/,
    'schema content',
    'In Swagger 2.0 only a body parameter has a "schema"; write type: string here instead.',
    'type',
  ],
  [V2, /parameter$/, 'style explode', 'Swagger 2.0 has "collectionFormat".'],
  [V2, /parameter$/, 'example examples', 'Swagger 2.0 has no examples on parameters; many tools read "x-example".'],
  [V2, /^schema/, 'nullable', 'Swagger 2.0 has x-nullable: true.'],
  [V2, /^schema/, 'oneOf anyOf not writeOnly deprecated', 'This needs OpenAPI 3.'],
  [BEFORE_31, /^schema/, 'additionalItems', 'Tuples need OpenAPI 3.1, which has "prefixItems" and "items".'],
  [BEFORE_31, /^schema/, 'const', 'Before OpenAPI 3.1, write an enum with one value.'],
  [BEFORE_31, /^schema/, 'examples', 'Before OpenAPI 3.1, a schema has a single "example".'],
  [
    BEFORE_31,
    /^schema/,
    '$schema $id $defs $comment definitions patternProperties prefixItems propertyNames if then else contains dependentRequired dependentSchemas unevaluatedProperties contentMediaType contentEncoding',
    'This needs OpenAPI 3.1.',
  ],
  [
    V30,
    /^(document|components|license|info)/,
    'webhooks jsonSchemaDialect pathItems identifier summary',
    'This needs OpenAPI 3.1.',
  ],
  [
    BEFORE_32,
    /^(document|components|path item|media type|example|discriminator)/,
    '$self mediaTypes query additionalOperations itemSchema dataValue serializedValue defaultMapping',
    'This needs OpenAPI 3.2.',
  ],
];

const FIELD_HINTS: FieldHint[] = ROWS.map(([versions, owner, fields, hint, replaces]) => ({
  versions,
  owner,
  fields: fields.split(' '),
  hint,
  replaces: replaces?.split(' '),
}));

export function fieldHint(version: Version, owner: string, field: string): FieldHint | undefined {
  return FIELD_HINTS.find((row) => row.fields.includes(field) && row.versions.test(version) && row.owner.test(owner));
}

const VALUE_HINTS: [versions: RegExp, key: string, value: RegExp, hint: string][] = [
  [V3, 'in', /^(body|formData)$/, 'OpenAPI 3 describes a body or a form in the operation\'s "requestBody".'],
  [V2, 'in', /^cookie$/, 'Cookie parameters need OpenAPI 3.'],
  [BEFORE_32, 'in', /^querystring$/, 'This needs OpenAPI 3.2.'],
  [V3, 'type', /^file$/, 'OpenAPI 3 has type: string with format: binary.'],
  [V3, 'type', /^(basic|bearer)$/, 'OpenAPI 3 has type: http with scheme: basic or scheme: bearer.'],
  [
    V2,
    'type',
    /^(http|bearer)$/,
    'Swagger 2.0 has type: basic, and describes a bearer token as an apiKey in the Authorization header.',
  ],
  [V30, 'type', /^null$/, 'OpenAPI 3.0 has nullable: true.'],
  [/./, 'type', /^(int|int32|int64|long)$/, 'Write type: integer, with a "format" for the size.'],
  [/./, 'type', /^(float|double|decimal)$/, 'Write type: number, with a "format" for the precision.'],
  [/./, 'type', /^(date|date-?time|uuid|email)$/i, 'Write type: string, with this as its "format".'],
  [/./, 'type', /^bool$/, 'Did you mean "boolean"?'],
];

export function valueHint(version: Version, key: string | undefined, value: string): string | undefined {
  for (const [versions, field, pattern, hint] of VALUE_HINTS) {
    if (field === key && versions.test(version) && pattern.test(value)) return hint;
  }
  return undefined;
}

const TYPE_HINTS: [versions: RegExp, key: RegExp, found: string, hint: string][] = [
  [/./, /^required$/, 'boolean', 'List the property\'s name in the "required" of the object that has it.'],
  [V30, /^type$/, 'array', 'OpenAPI 3.0 has one type, with nullable: true for null, or oneOf.'],
  [/^3\.[12]/, /^type$/, 'null', 'Put quotes around "null".'],
  [V30, /^items$/, 'array', 'In OpenAPI 3.0 "items" is one schema; use oneOf inside it.'],
  [V3, /^items$/, 'array', 'From OpenAPI 3.1 a tuple is written with "prefixItems".'],
  [V3, /^exclusiveM/, 'boolean', 'From OpenAPI 3.1 this is the bound itself, as in exclusiveMinimum: 0.'],
  [BEFORE_31, /^exclusiveM/, 'integer', 'Before OpenAPI 3.1 this is true or false, beside "minimum" or "maximum".'],
  [V3, /^discriminator$/, 'string', 'OpenAPI 3 has discriminator: { propertyName: … }.'],
  [V2, /^discriminator$/, 'object', "In Swagger 2.0 this is just the property's name."],
  [/^3\.[12]/, /^examples$/, 'object', 'In a schema, "examples" is a list of values.'],
  [/./, /^\$ref$/, 'null', 'Put quotes around the reference: in YAML, "#" starts a comment.'],
];

export function typeHint(version: Version, key: string | undefined, value: Json, wanted: string[]): string | undefined {
  const found = typeOf(value);
  for (const [versions, field, type, hint] of TYPE_HINTS) {
    if (type === found && versions.test(version) && field.test(key ?? '')) return hint;
  }
  if (wanted.includes('string') && ['integer', 'number', 'boolean'].includes(found)) return 'Put quotes around it.';
  if (typeof value === 'string') {
    const wantsBoolean = wanted.includes('boolean');
    if (wantsBoolean && /^(yes|no|on|off)$/i.test(value)) return 'Write true or false.';
    const literal = wantsBoolean ? /^(true|false)$/ : /^-?\d+(\.\d+)?$/;
    if (literal.test(value) && !wanted.includes('array')) return 'Remove the quotes.';
  }
  if (wanted.includes('array') && found !== 'null') return 'Start each item with "- ", or put it in brackets.';
  if (wanted.includes('object') && found === 'array') return 'Remove the dashes or brackets.';
  return found === 'null' ? 'Give it a value, or check the indentation of the lines below it.' : undefined;
}
