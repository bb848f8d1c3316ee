// What kind of thing stands where in a spec, for all versions at once. It decides whether `$ref` is a reference,
// a name or data. Whether a field is allowed is for the official schemas to say.
import { memoize } from '../json/lazy.js';
import { isObject, type JsonObject } from '../json/value.js';
import type { Version } from './version.js';

export const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

type ObjectKind =
  | 'root'
  | 'info'
  | 'components'
  | 'paths'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'requestBody'
  | 'responses'
  | 'response'
  | 'header'
  | 'mediaType'
  | 'encoding'
  | 'example'
  | 'link'
  | 'callback'
  | 'securityScheme'
  | 'schema'
  | 'discriminator'
  | 'items';

/**
 * `data` holds no references. `values` may be given by a reference, but holds data. `text` may come from a prose file.
 * `plain` is structure of no further interest. `extension` has no known structure. `X[]` is a list or map of X.
 */
type LeafKind = 'data' | 'values' | 'text' | 'plain' | 'extension' | 'version' | 'mapping';
export type Kind = ObjectKind | LeafKind | `${ObjectKind | 'extension'}[]`;

const each = (keys: string[], kind: Kind): Record<string, Kind> => Object.fromEntries(keys.map((key) => [key, kind]));

/** Keywords whose value is a schema, or a list of schemas. */
export const SUBSCHEMA_KEYWORDS = [
  ...['items', 'additionalProperties', 'not', 'if', 'then', 'else', 'contains', 'propertyNames', 'additionalItems'],
  ...['unevaluatedItems', 'unevaluatedProperties', 'contentSchema'],
];
export const SCHEMA_LIST_KEYWORDS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
export const SCHEMA_MAP_KEYWORDS = [
  ...['properties', 'patternProperties', 'dependentSchemas', 'dependencies', '$defs', 'definitions'],
];

/** The keywords of any version that say which values there may be, other than those that hold schemas. */
export const VALUE_KEYWORDS = [
  ...['type', 'format', 'default', 'enum', 'const', 'nullable', 'x-nullable', 'multipleOf'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'minLength', 'maxLength', 'pattern'],
  ...['minItems', 'maxItems', 'uniqueItems', 'minContains', 'maxContains', 'minProperties', 'maxProperties'],
  ...['dependentRequired', 'contentMediaType', 'contentEncoding'],
];

export const CONSTRAINING_KEYWORDS = new Set([
  ...VALUE_KEYWORDS,
  ...SUBSCHEMA_KEYWORDS,
  ...SCHEMA_LIST_KEYWORDS,
  ...SCHEMA_MAP_KEYWORDS,
]);

export const JSON_TYPES = new Set<unknown>(['string', 'number', 'integer', 'boolean', 'array', 'object', 'null']);

const PROSE = each(['description', 'summary'], 'text');
const DATA = { ...each(['example', 'default', 'const'], 'data'), enum: 'values' } as const;
const CONTENT = { schema: 'schema', content: 'mediaType[]' } as const;
const SUBSCHEMAS = {
  ...each(SUBSCHEMA_KEYWORDS, 'schema'),
  ...each([...SCHEMA_LIST_KEYWORDS, ...SCHEMA_MAP_KEYWORDS], 'schema[]'),
};
// Schema keywords do not belong on a parameter, but are read there.
const SERIALIZED = { ...PROSE, ...DATA, ...CONTENT, ...SUBSCHEMAS, examples: 'example[]', items: 'items' } as const;
const ENCODINGS = { encoding: 'encoding[]', prefixEncoding: 'encoding[]', itemEncoding: 'encoding' } as const;
const SHARED = { parameters: 'parameter[]', responses: 'response[]' } as const;

const FIELDS: Partial<Record<Kind, Record<string, Kind>>> = {
  root: {
    ...SHARED,
    info: 'info',
    paths: 'paths',
    webhooks: 'pathItem[]',
    components: 'components',
    definitions: 'schema[]',
  },
  info: { ...PROSE, version: 'version' },
  components: {
    ...SHARED,
    schemas: 'schema[]',
    examples: 'example[]',
    requestBodies: 'requestBody[]',
    headers: 'header[]',
    securitySchemes: 'securityScheme[]',
    links: 'link[]',
    callbacks: 'callback[]',
    pathItems: 'pathItem[]',
    mediaTypes: 'mediaType[]',
  },
  pathItem: { ...PROSE, ...each(METHODS, 'operation'), parameters: 'parameter[]', additionalOperations: 'operation[]' },
  operation: {
    ...PROSE,
    parameters: 'parameter[]',
    requestBody: 'requestBody',
    responses: 'responses',
    callbacks: 'callback[]',
  },
  parameter: SERIALIZED,
  header: SERIALIZED,
  items: { ...DATA, ...SUBSCHEMAS, items: 'items' },
  requestBody: { ...PROSE, ...CONTENT },
  response: { ...PROSE, ...CONTENT, headers: 'header[]', links: 'link[]', examples: 'extension' },
  mediaType: { ...SERIALIZED, ...ENCODINGS, itemSchema: 'schema' },
  encoding: { ...ENCODINGS, headers: 'header[]' },
  example: { ...PROSE, value: 'data', dataValue: 'data' },
  link: { ...PROSE, parameters: 'data', requestBody: 'data' },
  schema: {
    ...PROSE,
    ...DATA,
    ...SUBSCHEMAS,
    ...each(['type', 'required', 'title', 'format', 'pattern', 'xml', 'externalDocs'], 'plain'),
    examples: 'values',
    discriminator: 'discriminator',
  },
  discriminator: { mapping: 'mapping' },
  plain: PROSE,
  extension: { ...PROSE, ...DATA, properties: 'extension[]', responses: 'extension[]' },
};

const OTHER_FIELDS: Partial<Record<Kind, Kind>> = {
  paths: 'pathItem',
  responses: 'response',
  callback: 'pathItem',
  schema: 'extension',
  extension: 'extension',
};

const ITEM_KINDS = new Map<Kind, Kind>([
  ['data', 'data'],
  ['values', 'data'],
]);
for (const field of Object.values(FIELDS).flatMap((fields) => Object.values(fields)))
  if (field.endsWith('[]')) ITEM_KINDS.set(field, field.slice(0, -2) as Kind);

/** Gives the kind of a field by its key. A loop over an object's fields asks for this once. */
export const fieldKindsOf = memoize((kind: Kind): ((key: string) => Kind) => {
  const item = ITEM_KINDS.get(kind);
  if (item) return () => item;
  const named = new Map(Object.entries(FIELDS[kind] ?? {}));
  const other = OTHER_FIELDS[kind] ?? 'plain';
  return (key) => named.get(key) ?? (key.startsWith('x-') ? 'extension' : other);
});

export const childKind = (kind: Kind, key: string): Kind => fieldKindsOf(kind)(key);

/** The kind of a list's items. A list where one schema belongs is the tuple form of `items`. */
export function itemKind(kind: Kind): Kind {
  return ITEM_KINDS.get(kind) ?? (kind === 'schema' || kind === 'extension' ? kind : 'plain');
}

const REFERABLE_IN_2: Kind[] = ['schema', 'parameter', 'response', 'pathItem', 'extension'];
const REFERABLE_IN_3: Kind[] = [
  ...REFERABLE_IN_2,
  'requestBody',
  'header',
  'example',
  'link',
  'callback',
  'securityScheme',
];

/** The kinds that a version lets a reference stand for. Anywhere else, loading puts the target in its place. */
export function referableKinds(version: Version): Set<Kind> {
  if (version === '2.0') return new Set(REFERABLE_IN_2);
  return new Set(version === '3.2' ? [...REFERABLE_IN_3, 'mediaType'] : REFERABLE_IN_3);
}

/** The section for things from other files that have none of their own. */
export const OTHER_SECTION = 'x-referenced';

export function schemasPath(version: Version): string[] {
  return version === '2.0' ? ['definitions'] : ['components', 'schemas'];
}

const ANNOTATIONS = new Set([
  ...['title', 'description', 'summary', 'default', 'deprecated', 'readOnly', 'writeOnly', 'example', 'examples'],
  ...['externalDocs', 'xml', '$comment'],
]);

/** Whether a schema keyword describes values without ruling any out. */
export function isAnnotation(keyword: string): boolean {
  return ANNOTATIONS.has(keyword) || keyword.startsWith('x-');
}

export function securitySchemesPath(version: Version): string[] {
  return version === '2.0' ? ['securityDefinitions'] : ['components', 'securitySchemes'];
}

export interface PathOperation {
  /** As it is sent. */
  method: string;
  /** The way to it from the path item. */
  keys: string[];
  operation: JsonObject;
}

/** The operations of a path item, in the order they are written. */
export function operationsOf(item: JsonObject): PathOperation[] {
  const operations: PathOperation[] = [];
  for (const key in item) {
    const value = item[key];
    if (!isObject(value)) continue;
    if (METHODS.includes(key)) operations.push({ method: key.toUpperCase(), keys: [key], operation: value });
    else if (key === 'additionalOperations')
      for (const [method, operation] of Object.entries(value))
        if (isObject(operation)) operations.push({ method, keys: [key, method], operation });
  }
  return operations;
}

/** What makes two parameters the same one. */
export function parameterIdentity(location: string, name: string): string {
  return `${location} ${location === 'header' ? name.toLowerCase() : name}`;
}
