import { parseReference, valueAt } from '../json/pointer.js';
import { asArray, asObject, asString, asStrings, type Json, type JsonObject } from '../json/value.js';
import { operationsOf, parameterIdentity, securitySchemesPath } from '../spec/grammar.js';
import { isInQueryString, readPathTemplate, type PathTemplate } from '../spec/path-template.js';
import type { Spec } from '../spec/spec.js';
import type { Api, Operation, Parameter, Requirement, Response, SecurityScheme } from './api.js';
import { linkCallbacks } from './callbacks.js';
import { errorContents } from './error-contents.js';
import { readModels } from './models.js';
import { openApi3Reader } from './openapi-3.js';
import type { VersionReader } from './reader.js';
import { swagger2Reader } from './swagger-2.js';

const SCHEME_TYPES = new Set<unknown>(['apiKey', 'http', 'oauth2', 'openIdConnect', 'mutualTLS']);

const withoutExtensions = (object: Json | undefined): [string, Json][] =>
  Object.entries(asObject(object)).filter(([key]) => !key.startsWith('x-'));

function readSecurity(list: Json | undefined): Requirement[] | undefined {
  const nameOf = (key: string): string => (key.startsWith('#/') ? parseReference(key).at(-1)! : key);
  const read = (requirement: Json): Requirement =>
    Object.entries(asObject(requirement)).map(([key, scopes]) => ({ name: nameOf(key), scopes: asStrings(scopes) }));
  return Array.isArray(list) ? list.map(read) : undefined;
}

function readSecuritySchemes(spec: Spec, reader: VersionReader): SecurityScheme[] {
  const schemes = asObject(valueAt(spec.document, securitySchemesPath(spec.version)));
  return Object.entries(schemes).flatMap(([name, written]) => {
    const source = asObject(spec.follow(written));
    const { type, scheme, flows } = reader.securityScheme(source);
    if (!SCHEME_TYPES.has(type)) return [];
    return {
      name,
      type: type as SecurityScheme['type'],
      scheme,
      flows,
      source,
      description: asString(source.description),
      bearerFormat: asString(source.bearerFormat),
      location: asString(source.in) as SecurityScheme['location'],
      parameterName: asString(source.name),
      openIdConnectUrl: asString(source.openIdConnectUrl),
    };
  });
}

/** The parameters of a path item or an operation, by location and name. Of a repeated one, the last counts. */
function parametersOf(spec: Spec, owner: JsonObject): Map<string, JsonObject> {
  const parameters = new Map<string, JsonObject>();
  for (const written of asArray(owner.parameters)) {
    const parameter = asObject(spec.follow(written));
    const name = asString(parameter.name);
    const location = asString(parameter.in);
    if (name !== undefined && location) parameters.set(parameterIdentity(location, name), parameter);
  }
  return parameters;
}

/** Parameters for the variables and query names in a path that the spec does not declare. */
function impliedParameters({ route, variables, queryNames }: PathTemplate, declared: JsonObject[]): JsonObject[] {
  const isDeclared = (name: string, location?: string): boolean =>
    declared.some((parameter) => parameter.name === name && (!location || parameter.in === location));
  const inPath = variables.filter(({ name }) => {
    // Any parameter can fill a variable in the query string, as in `/search?q={term}`.
    const location = isInQueryString(route, name) ? undefined : 'path';
    if (isDeclared(name, location)) return false;
    const [beforeFragment = ''] = route.split('#');
    return beforeFragment.includes(`{${name}}`);
  });
  if (!inPath.length && !queryNames.length) return [];
  const text = { type: 'string', schema: { type: 'string' } };
  return [
    ...inPath.map(({ name }) => ({ name, in: 'path', required: true, ...text })),
    ...[...new Set(queryNames)]
      .filter((name) => !isDeclared(name, 'query'))
      .map((name) => ({ name, in: 'query', ...text })),
  ];
}

function withSegments(parameter: Parameter, { variables }: PathTemplate): Parameter {
  const segments = parameter.location === 'path' && variables.find(({ name }) => name === parameter.name)?.segments;
  return segments ? { ...parameter, segments } : parameter;
}

function readResponses(spec: Spec, reader: VersionReader, operation: JsonObject): Response[] {
  const responses = withoutExtensions(operation.responses);
  const hasSuccess = responses.some(([status]) => status.startsWith('2'));
  return responses.map(([status, response]) => {
    const source = asObject(spec.follow(response));
    const { headers, contents: declared } = reader.response(source, operation);
    const isError = status === 'default' ? hasSuccess : /^[45]/.test(status);
    const contents = isError ? errorContents(declared, spec) : declared;
    return { status, description: asString(source.description), headers, contents, source };
  });
}

/**
 * The operations of a path item. Without `isUrl`, its key is a webhook's name or a callback's expression, and no path
 * template.
 */
function readOperations(
  spec: Spec,
  reader: VersionReader,
  [path, written]: [string, Json],
  { isUrl }: { isUrl: boolean },
): Operation[] {
  const item = asObject(spec.follow(written));
  const shared = [...parametersOf(spec, item)];
  return operationsOf(item).map(({ method, operation }) => {
    const own = parametersOf(spec, operation);
    const inherited = shared.filter(([identity]) => !own.has(identity)).map(([, parameter]) => parameter);
    const declared = [...inherited, ...own.values()];
    const pathNames = declared.filter((parameter) => parameter.in === 'path').map(({ name }) => name as string);
    const template = readPathTemplate(isUrl ? path : '', pathNames);
    const isUsed = (parameter: JsonObject): boolean =>
      !isUrl || parameter.in !== 'path' || template.variables.some(({ name }) => name === parameter.name);
    const ownUsed = declared.slice(inherited.length).filter(isUsed);
    const implied = impliedParameters(template, declared);
    const request = reader.request(operation, inherited.filter(isUsed), ownUsed.concat(implied));
    return {
      id: asString(operation.operationId) || undefined,
      method,
      path,
      route: isUrl ? template.route : path,
      summary: asString(operation.summary ?? item.summary),
      description: asString(operation.description ?? item.description),
      deprecated: operation.deprecated === true,
      tags: [...new Set(asStrings(operation.tags))],
      servers: reader.servers(operation, item),
      security: readSecurity(operation.security),
      ...request,
      parameters: request.parameters.map((parameter) => withSegments(parameter, template)),
      responses: readResponses(spec, reader, operation),
      callbacks: [],
      callbackOf: [],
      source: operation,
    };
  });
}

export function buildModel(spec: Spec): Api {
  const { document } = spec;
  const reader = spec.version === '2.0' ? swagger2Reader(spec) : openApi3Reader(spec);
  const paths = withoutExtensions(document.paths);
  const tags = asArray(document.tags).map(asObject);
  const readEvent = (entry: [string, Json]): Operation[] => readOperations(spec, reader, entry, { isUrl: false });
  const operations = paths.flatMap((entry) => readOperations(spec, reader, entry, { isUrl: true }));
  const webhooks = Object.entries(asObject(document.webhooks)).flatMap(readEvent);
  return {
    specVersion: asString(document.openapi ?? document.swagger) ?? spec.version,
    ...reader.root,
    info: asObject(document.info),
    securitySchemes: readSecuritySchemes(spec, reader),
    security: readSecurity(document.security),
    tags: tags.flatMap((source) => (typeof source.name === 'string' ? [{ name: source.name, source }] : [])),
    paths: paths.map(([path]) => path),
    operations,
    webhooks,
    callbacks: spec.version === '2.0' ? [] : linkCallbacks(spec, [...operations, ...webhooks], readEvent),
    models: readModels(spec),
    chosenNames: { operations: new Map(), models: new Map(), tags: new Map() },
    source: document,
  };
}
