// The problems that have one clear meaning. docs/diagnostics.md shows this table. The first row that applies counts.
import { asObject, isNumeric, isObject, type Json } from '../../json/value.js';
import { CONSTRAINING_KEYWORDS, JSON_TYPES, SCHEMA_LIST_KEYWORDS, type Kind } from '../../spec/grammar.js';
import { keysOf, ownerPathOf, removalOf, type Edit, type ProblemInContext } from '../problem-in-context.js';
import * as mending from './mending.js';

export interface ToleratedForm {
  /** What the spec has, in Markdown. */
  form: string;
  /** How it is read. The warning gives this as its hint. */
  reading: string;
  applies: (problem: ProblemInContext) => boolean;
  /** Absent if the later stages read the form as it is written. */
  mend?: (problem: ProblemInContext) => Edit[];
}

/** In Swagger 2.0 a parameter is its own schema, and authors carry that over. */
const VALUE_OWNERS: Kind[] = ['schema', 'parameter', 'header', 'items', 'mediaType'];
const SCHEMA_ANNOTATIONS = ['examples', '$comment', 'writeOnly', 'deprecated'];
const ILLUSTRATIONS = ['example', 'examples', 'default', 'externalDocs', 'xml'];

/** Fields of a later version, by the kind of object that has them. */
const LATER_FIELDS: Partial<Record<Kind, string[]>> = {
  root: ['webhooks'],
  info: ['summary'],
  components: ['pathItems', 'mediaTypes'],
  pathItem: ['query', 'additionalOperations', 'summary', 'description'],
  mediaType: ['itemSchema', 'prefixEncoding', 'itemEncoding'],
  example: ['dataValue', 'serializedValue'],
  discriminator: ['defaultMapping'],
};

const isBadValue = ({ code }: ProblemInContext): boolean => code === 'wrong-type' || code === 'invalid-value';

/** An unknown field that is not a misspelling of a known one. */
const isUnknown = ({ code, meant }: ProblemInContext): boolean => code === 'unknown-field' && meant === undefined;

/** Whether the problem is a wrong value for one of these schema keywords. */
function isBadKeyword(problem: ProblemInContext, ...names: string[]): boolean {
  return isBadValue(problem) && VALUE_OWNERS.includes(problem.ownerKind) && names.includes(problem.key);
}

/** Whether the problem is about unknown fields that all pass `test`, in an object of one of these kinds. */
function areUnknown(problem: ProblemInContext, owners: Kind[], test: (key: string, value: Json) => boolean): boolean {
  if (!isUnknown(problem) || !owners.includes(problem.ownerKind)) return false;
  return keysOf(problem).every((key) => test(key, problem.owner[key]!));
}

function lacks({ code, fields = [] }: ProblemInContext, ...names: string[]): boolean {
  return code === 'missing-field' && fields.some((field) => names.includes(field));
}

function isEmpty(value: Json | undefined): boolean {
  return value === null || (typeof value === 'object' && !Object.keys(value).length);
}

/** A scalar, a list of scalars, or an empty value. */
function isFlat(value: Json): boolean {
  return isEmpty(value) || [value].flat().every((item) => typeof item !== 'object');
}

/** An empty value in a field that its object can do without. */
function isEmptyField(problem: ProblemInContext): boolean {
  const { value, owner, ownerKind, key } = problem;
  if (!isBadValue(problem) || !isEmpty(value) || !Object.hasOwn(owner, key)) return false;
  // In a map, such as `properties`, the key is a name that the author chose.
  return ownerKind.endsWith('[]') || !/^(\$ref|type|in|name|info)$/.test(key);
}

function isTypeOfOtherVersion(problem: ProblemInContext): boolean {
  if (!isBadKeyword(problem, 'type')) return false;
  const { value, ownerKind } = problem;
  if (Array.isArray(value)) return value.every((type) => JSON_TYPES.has(type));
  return value === 'null' || (value === 'file' && ownerKind === 'schema');
}

function isBooleanSchema({ code, kind, value, key, ownerKind }: ProblemInContext): boolean {
  if (code !== 'wrong-type' || kind !== 'schema' || typeof value !== 'boolean') return false;
  // Under `properties`, something like `nullable: true` is a keyword that is indented too far.
  const isKeyword = CONSTRAINING_KEYWORDS.has(key) || /^(required|readOnly|writeOnly|deprecated)$/.test(key);
  return !(ownerKind === 'schema[]' && isKeyword);
}

/** Whether the value of a keyword is at least the right kind of thing. The schemas in it are checked in turn. */
function isWellFormed(keyword: string, value: Json): boolean {
  if (SCHEMA_LIST_KEYWORDS.includes(keyword) || keyword === 'examples') return Array.isArray(value);
  if (/^(min|max)[A-Z]/.test(keyword)) return isNumeric(value);
  if (/^(content(MediaType|Encoding)|\$comment)$/.test(keyword)) return typeof value === 'string';
  return keyword === 'const' || isObject(value) || typeof value === 'boolean';
}

function isSchemaKeyword(key: string, value: Json): boolean {
  return (CONSTRAINING_KEYWORDS.has(key) || SCHEMA_ANNOTATIONS.includes(key)) && isWellFormed(key, value);
}

/** Whether OpenAPI 3 has this field on a parameter or in its schema. */
function isParameterFieldIn3(key: string, value: Json): boolean {
  if (CONSTRAINING_KEYWORDS.has(key) || key === 'schema') return isWellFormed(key, value);
  return /^(examples?|style|explode|allowReserved|deprecated|required)$/.test(key);
}

/** Unknown fields that can be ignored. An object under an unknown key is most often indented wrongly, and would be lost. */
function areHarmless(problem: ProblemInContext): boolean {
  const { owner, ownerKind, isInapplicable, hint = '' } = problem;
  if (!isUnknown(problem) || ownerKind === 'paths' || ownerKind === 'responses') return false;
  if (isInapplicable) return true;
  // The hint suggests "x-" only for a field that no other version has.
  const mayBeExtension = ['root', 'info'].includes(ownerKind) && hint.includes('"x-"');
  return keysOf(problem).every((key) => {
    if (isFlat(owner[key]!) || ILLUSTRATIONS.includes(key)) return true;
    const isPathOrMethod = /^\/|^(get|put|post|delete|patch)$/.test(key);
    return mayBeExtension && !isPathOrMethod;
  });
}

/** The style of another location, which would write a single value just as the default does. */
function isStyleWithoutEffect({ code, key, value, owner }: ProblemInContext): boolean {
  if (code !== 'invalid-value' || key !== 'style') return false;
  const isSingle = ['string', 'integer', 'number', 'boolean'].includes(asObject(owner.schema).type as string);
  return isSingle && ['form', 'simple', 'deepObject'].includes(value as string);
}

function isIgnorable(problem: ProblemInContext): boolean {
  const { code, key } = problem;
  // `example` and `examples` are both fields somewhere, so neither is a misspelling of the other.
  if (code === 'unknown-field') return areHarmless(problem) || /^examples?$/.test(key);
  if (code === 'conflicting-fields') return /^(examples?|style|explode|allowReserved|bearerFormat)$/.test(key);
  return isStyleWithoutEffect(problem);
}

export const TOLERATED_FORMS: ToleratedForm[] = [
  {
    form: 'An empty list, an empty object or no value, where something else belongs',
    reading: 'It is read as empty.',
    applies: isEmptyField,
    mend: mending.emptyOrRemove,
  },
  {
    form: '`[]` as a member of `anyOf`, `oneOf`, `allOf` or a tuple, which is how PHP writes `{}`',
    reading: 'It is read as the schema that admits all values.',
    applies: ({ code, value, path, schemaDepth }) =>
      code === 'wrong-type' && Array.isArray(value) && !value.length && schemaDepth === path.length,
    mend: mending.replaceWith(() => ({})),
  },
  {
    form: '`exclusiveMinimum` or `exclusiveMaximum` as a number before 3.1, or as `true` or `false` from 3.1 on',
    reading: 'It is read as the exclusive bound that it states.',
    applies: (problem) =>
      isBadKeyword(problem, 'exclusiveMinimum', 'exclusiveMaximum') &&
      (isNumeric(problem.value) || typeof problem.value === 'boolean'),
  },
  {
    form: 'A list of `items`',
    reading: 'It is read as a tuple.',
    applies: (problem) => isBadKeyword(problem, 'items') && Array.isArray(problem.value),
  },
  {
    form: 'A list of types or `type: "null"` in 3.0, or `type: file` in 3.x',
    reading: 'It is read as in the versions that have it.',
    applies: isTypeOfOtherVersion,
  },
  {
    form: "Another version's keyword in a schema, such as `const`, `definitions`, `additionalItems`, or `oneOf` and `nullable` in 2.0",
    reading: 'It is read as in the versions that have it.',
    applies: (problem) => areUnknown(problem, ['schema'], isSchemaKeyword),
  },
  {
    form: '`true` or `false` as a schema before 3.1',
    reading: 'It is read as the schema that admits all values, or none.',
    applies: isBooleanSchema,
    mend: mending.replaceWith((admits): Json => (admits ? {} : { not: {} })),
  },
  {
    form: '`required: true` or `false` on a property',
    reading: 'It is read as saying whether the property is required.',
    applies: (problem) =>
      isBadKeyword(problem, 'required') && problem.ownerKind === 'schema' && typeof problem.value === 'boolean',
    mend: mending.intoRequiredList,
  },
  {
    form: "A schema's `examples` as a map",
    reading: 'It is read as a list of examples.',
    applies: ({ key, ownerKind, value }) => key === 'examples' && ownerKind === 'schema' && isObject(value),
    mend: mending.replaceWith((map) => Object.values(asObject(map)).map((entry) => asObject(entry).value ?? entry)),
  },
  {
    form: "A `discriminator` in the other version's form",
    reading: 'It is read as in the versions that have it.',
    applies: (problem) =>
      isBadKeyword(problem, 'discriminator') &&
      typeof (asObject(problem.value).propertyName ?? problem.value) === 'string',
  },
  {
    form: "A later version's field, such as `itemSchema` in 3.1 or `webhooks` in 3.0",
    reading: 'It is read as in the versions that have it.',
    applies: (problem) =>
      problem.version !== '2.0' &&
      areUnknown(problem, [problem.ownerKind], (key) => LATER_FIELDS[problem.ownerKind]?.includes(key) ?? false),
  },
  {
    form: '`example`, `schema`, `style`, `deprecated` or a schema keyword on a 2.0 parameter that is not the body',
    reading: 'It is read as in OpenAPI 3.',
    applies: (problem) =>
      problem.version === '2.0' &&
      problem.owner.in !== 'body' &&
      areUnknown(problem, ['parameter', 'header', 'items'], isParameterFieldIn3),
  },
  {
    form: 'A 2.0 parameter of type `object`',
    reading: 'It is read as in OpenAPI 3: in a query, each field is a parameter of its own.',
    applies: (problem) => problem.version === '2.0' && isBadKeyword(problem, 'type') && problem.value === 'object',
  },
  {
    form: 'A parameter or a header without a type or a schema',
    reading: 'It is read as taking any value.',
    applies: (problem) => ['parameter', 'header'].includes(problem.kind) && lacks(problem, 'type', 'schema'),
  },
  {
    form: '`type` and other schema keywords directly on a 3.x parameter, header or media type, or on a 2.0 body parameter',
    reading: 'It is read as part of "schema".',
    applies: (problem) =>
      areUnknown(
        problem,
        ['parameter', 'header', 'mediaType'],
        (key) => CONSTRAINING_KEYWORDS.has(key) || key === 'collectionFormat',
      ) &&
      (problem.version !== '2.0' || problem.owner.in === 'body'),
    mend: mending.intoSchema,
  },
  {
    form: '`schema` directly on a 3.x response or request body',
    reading: 'It is read as JSON content, unless there is "content" too.',
    applies: (problem) =>
      areUnknown(problem, ['response', 'requestBody'], (key) => /^(schema|examples?)$/.test(key)) &&
      keysOf(problem).includes('schema'),
    mend: mending.intoContent,
  },
  {
    form: '`host`, `basePath` and `schemes` in 3.x',
    reading: 'It is read as a server, unless there are "servers" too.',
    applies: (problem) => areUnknown(problem, ['root'], (key) => /^(host|basePath|schemes)$/.test(key)),
    mend: mending.intoServers,
  },
  {
    form: '`definitions` at the top of a 3.x spec',
    reading: 'Those that something refers to are read as models.',
    applies: (problem) => areUnknown(problem, ['root'], (key, value) => key === 'definitions' && isObject(value)),
  },
  {
    form: 'A `host` with a scheme or a path, or a `basePath` without its slash',
    reading: 'It is read as the URL that it spells.',
    applies: ({ code, ownerKind, key, value }) =>
      code === 'invalid-value' &&
      ownerKind === 'root' &&
      /^(host|basePath)$/.test(key) &&
      /^(https?:\/\/)?[\w.:/-]*$/.test(value as string),
    mend: mending.splitHost,
  },
  {
    form: 'A version without its last number, such as `openapi: "3.0"`',
    reading: 'It is read as that version.',
    applies: ({ ownerKind, key, value }) =>
      ownerKind === 'root' && key === 'openapi' && /^3\.\d$/.test(value as string),
  },
  {
    form: 'A range of statuses in lower case, or in 2.0',
    reading: 'It is read as that range.',
    applies: ({ code, ownerKind, key }) =>
      code === 'unknown-field' && ownerKind === 'responses' && /^[1-5]xx$/i.test(key),
    mend: mending.rewriteFields((taken) =>
      Object.fromEntries(Object.entries(taken).map(([range, response]) => [range.toUpperCase(), response])),
    ),
  },
  {
    form: 'A number or a flag where a text belongs, or one in quotes',
    reading: 'It is read as the value that it spells.',
    applies: (problem) =>
      problem.code === 'wrong-type' &&
      !/^(\$ref|type|in)$/.test(problem.key) &&
      mending.convertedScalar(problem) !== undefined,
    mend: (problem) => [{ path: problem.path, change: () => mending.convertedScalar(problem) }],
  },
  {
    form: 'A response without a `description`, an operation without responses, or an OAuth flow without `scopes`',
    reading: 'It is read as empty.',
    applies: (problem) =>
      (problem.kind === 'response' && lacks(problem, 'description')) ||
      (problem.kind === 'operation' && lacks(problem, 'responses')) ||
      (problem.kind === 'responses' && lacks(problem, 'default')) ||
      lacks(problem, 'scopes'),
  },
  {
    form: 'An item twice in a list, such as a name in `required`, or the very same parameter twice',
    reading: 'It is read once.',
    applies: ({ code, finding }) => code === 'duplicate-item' || finding === 'identical-parameter',
    mend: ({ path }) => [removalOf(path)],
  },
  {
    form: '`bearerFormat` on a scheme other than `bearer`',
    reading: 'It is ignored.',
    applies: ({ code, key, owner }) => code === 'invalid-value' && key === 'scheme' && 'bearerFormat' in owner,
    mend: (problem) => [removalOf([...ownerPathOf(problem), 'bearerFormat'])],
  },
  {
    form: 'A field where it does not apply, or a plain value under a name that is close to no field',
    reading: 'It is ignored.',
    applies: isIgnorable,
    mend: mending.ignore,
  },
  {
    form: 'A path parameter that is not marked as required',
    reading: 'It is read as required.',
    applies: (problem) =>
      (problem.kind === 'parameter' && lacks(problem, 'required')) ||
      (problem.key === 'required' && problem.value === false && problem.owner.in === 'path'),
  },
  {
    form: 'A path parameter that the path lacks',
    reading: 'It is left out.',
    applies: ({ finding }) => finding === 'unused-path-parameter',
  },
  {
    form: 'A path variable that nothing declares',
    reading: 'It is read as a required string.',
    applies: ({ finding }) => finding === 'undeclared-variable',
  },
  {
    form: 'A path such as `/tags{?page,size}`, `/v1/{name=shelves/*}`, `/{+file}`, `/{id:\\d+}` or `/:id`',
    reading: 'It is read as its framework means it.',
    applies: ({ finding }) => finding === 'foreign-template',
  },
];
