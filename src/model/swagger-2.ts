// https://spec.openapis.org/oas/v2.0
import {
  asObject,
  asString,
  asStrings,
  childOf,
  filterKeys,
  isObject,
  type Json,
  type JsonObject,
} from '../json/value.js';
import { CONSTRAINING_KEYWORDS } from '../spec/grammar.js';
import { isRemote } from '../spec/source.js';
import type { Spec } from '../spec/spec.js';
import type {
  Body,
  Content,
  Example,
  Parameter,
  ParameterLocation,
  Schema,
  Serialization,
  Server,
  Style,
} from './api.js';
import { DELIMITERS } from '../runtime/client/request/styles.js';
import { readFlow } from './flows.js';
import { isForm, isMultipart } from './media-types.js';
import { asSchema } from './models.js';
import { serializationOf } from './openapi-3.js';
import type { VersionReader } from './reader.js';

const DELIMITED = new Map<Json | undefined, Style>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);
const FLOWS = new Map([
  ['application', 'clientCredentials'],
  ['accessCode', 'authorizationCode'],
]);
const LOCATIONS = new Set<Json | undefined>(['path', 'query', 'header']);

function schemaOf(parameter: JsonObject): JsonObject {
  // Some frameworks give any parameter a schema, as OpenAPI 3 does.
  if (isObject(parameter.schema)) return parameter.schema;
  const isKept = (key: string): boolean =>
    CONSTRAINING_KEYWORDS.has(key) || (key === 'required' && Array.isArray(parameter[key]));
  const schema = filterKeys(parameter, isKept);
  return isObject(schema.items) ? { ...schema, items: schemaOf(schema.items) } : schema;
}

/** What joins the items at each level of a nested array, the outermost first. */
function delimitersOf({ type, collectionFormat, items }: JsonObject): string[] {
  if (type !== 'array') return [];
  const style = DELIMITED.get(collectionFormat) ?? 'form';
  return [DELIMITERS[style] ?? ',', ...delimitersOf(asObject(items))];
}

/**
 * Reads `collectionFormat`. An object, or a parameter with `style` or `explode`, is no Swagger 2.0 and follows OpenAPI
 * 3's rules.
 */
function serializationIn2(source: JsonObject, location: ParameterLocation): Serialization {
  const usual = location === 'query' || location === 'formData' ? 'form' : 'simple';
  const { type = 'object', collectionFormat, style, explode } = source;
  if (collectionFormat === undefined && (type === 'object' || (style ?? explode) !== undefined))
    return serializationOf(source, usual);
  return {
    style: DELIMITED.get(collectionFormat) ?? usual,
    explode: collectionFormat === 'multi',
    allowReserved: false,
    delimiters: asObject(source.items).type === 'array' ? delimitersOf(asObject(source.items)) : undefined,
  };
}

const examplesOf = (value: Json | undefined): Example[] =>
  value === undefined ? [] : [{ name: undefined, summary: undefined, value }];

function readParameter(source: JsonObject, name: string, location: ParameterLocation): Parameter {
  return {
    name,
    location,
    description: asString(source.description),
    required: location === 'path' || source.required === true,
    deprecated: source.deprecated === true,
    schema: schemaOf(source),
    content: undefined,
    ...serializationIn2(source, location),
    examples: examplesOf(source['x-example'] ?? source.example),
    source,
  };
}

function contentOf(mediaType: string, schema: Schema | undefined, examples: Example[] = []): Content {
  return { mediaType, schema, itemSchema: undefined, encodings: [], examples, source: {} };
}

function readForm(fields: Parameter[], consumes: string[]): Body {
  const hasFile = fields.some(({ source }) => source.type === 'file');
  const declared = consumes.filter(hasFile ? isMultipart : isForm);
  const required = fields.filter((field) => field.required).map(({ name }) => name);
  // A copy of a reference would no longer be one.
  const describe = ({ schema, description }: Parameter): Schema =>
    description && !asObject(schema).$ref ? { ...asObject(schema), description } : schema;
  const properties = Object.fromEntries(fields.map((field) => [field.name, describe(field)]));
  const schema = { type: 'object', properties, ...(required.length > 0 && { required }) };
  const encodings = fields
    .filter(({ source }) => source.type === 'array')
    .map(({ name, style, explode, delimiters }) => ({
      name,
      contentType: undefined,
      serialization: { style, explode, allowReserved: false, delimiters },
    }));
  const usualType = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const mediaTypes = declared.length ? declared : [usualType];
  const contents = mediaTypes.map((mediaType) => ({ ...contentOf(mediaType, schema), encodings }));
  return { description: undefined, required: required.length > 0, contents, fields, source: {} };
}

function readBody(parameters: JsonObject[], consumes: string[]): Body | undefined {
  const source = parameters.findLast((parameter) => parameter.in === 'body');
  if (source) {
    const mediaTypes = consumes.length ? consumes : ['application/json'];
    const contents = mediaTypes.map((mediaType) => contentOf(mediaType, asSchema(source.schema)));
    return {
      description: asString(source.description),
      required: source.required === true,
      contents,
      fields: [],
      source,
    };
  }
  const fields = parameters
    .filter((parameter) => parameter.in === 'formData')
    .map((field) => readParameter(field, field.name as string, 'formData'));
  return fields.length ? readForm(fields, consumes) : undefined;
}

const serverAt = (url: string): Server => ({ url, name: undefined, description: undefined, variables: [] });

/** What is left out is taken from where the spec was served, or else left relative to the page. */
function serversOf({ document, root }: Spec, schemes: string[]): Server[] {
  const served = isRemote(root.url) ? new URL(root.url) : undefined;
  const host = asString(document.host) ?? served?.host;
  const basePath = asString(document.basePath) ?? '';
  const usable = schemes.length ? schemes : [served?.protocol.slice(0, -1) ?? 'https'];
  if (host) return usable.map((scheme) => serverAt(`${scheme}://${host}${basePath}`));
  return basePath ? [serverAt(basePath)] : [];
}

function responseTypes(schema: Json, produces: string[]): string[] {
  if (produces.length) return produces;
  return [asObject(schema).type === 'file' ? 'application/octet-stream' : 'application/json'];
}

export function swagger2Reader(spec: Spec): VersionReader {
  const { document } = spec;
  const mediaTypes = (operation: JsonObject, key: string): string[] | undefined => {
    const list = operation[key] ?? document[key];
    return list === undefined ? undefined : asStrings(list);
  };
  const schemes = asStrings(document.schemes);
  const servers = serversOf(spec, schemes);
  const hasDomain = schemes.length > 0 && document.host && document.basePath;
  const domain = hasDomain ? (servers[0]?.url.replace(/\/+$/, '') ?? '') : '';

  return {
    root: {
      dialect: 'draft-04',
      servers,
      swagger2: { domain, hasSecurityDefinitions: 'securityDefinitions' in document },
    },

    servers: (operation) =>
      asStrings(operation.schemes).length ? serversOf(spec, asStrings(operation.schemes)) : undefined,

    request(operation, inherited, own) {
      const all = [...inherited, ...own];
      const consumes = mediaTypes(operation, 'consumes');
      const hasOwnBody = own.some((parameter) => parameter.in === 'body');
      const parameters = [...own, ...inherited.filter((parameter) => !hasOwnBody || parameter.in !== 'body')];
      return {
        parameters: all
          .filter((source) => LOCATIONS.has(source.in))
          .map((source) => readParameter(source, source.name as string, source.in as ParameterLocation)),
        body: readBody(all, consumes ?? []),
        swagger2: { parameters, consumes, produces: mediaTypes(operation, 'produces') },
      };
    },

    response(response, operation) {
      const schema = asSchema(response.schema);
      const examples = asObject(spec.follow(response.examples));
      const produces = mediaTypes(operation, 'produces') ?? [];
      const types = schema === undefined ? Object.keys(examples) : responseTypes(schema, produces);
      return {
        headers: Object.entries(asObject(response.headers)).map(([name, header]) =>
          readParameter(asObject(header), name, 'header'),
        ),
        contents: types.map((type) => contentOf(type, schema, examplesOf(spec.follow(childOf(examples, type))))),
      };
    },

    securityScheme(scheme) {
      const flow = asString(scheme.flow);
      const isBasic = scheme.type === 'basic';
      const flows = flow ? [readFlow(FLOWS.get(flow) ?? flow, scheme)] : [];
      return { type: isBasic ? 'http' : scheme.type, scheme: isBasic ? 'basic' : undefined, flows };
    },
  };
}
