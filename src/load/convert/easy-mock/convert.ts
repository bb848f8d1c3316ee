// Turns the listing of an Easy Mock project (https://github.com/easy-mock/easy-mock) into OpenAPI 3.0.
import { error, Halt, warning, type Problem } from '../../../diagnostics/problem.js';
import { quote } from '../../../diagnostics/wording.js';
import { valueAt, type Path } from '../../../json/pointer.js';
import { asObject, asString, isObject, type JsonObject } from '../../../json/value.js';
import { METHODS } from '../../../spec/grammar.js';
import type { Limits } from '../../limits.js';
import { sourceOfObject } from '../../parse/parse.js';
import { readPathTemplate } from '../../../spec/path-template.js';
import { isRemote, type Source } from '../../../spec/source.js';
import { readMode } from './mode.js';
import { toRequest, toResponses } from './swagger-parts.js';

/** `/pets/:id(\d+)?` becomes `/pets/{id}`, and a query is dropped. */
const toTemplate = (url: string): string =>
  url.replace(/(?<=[/.-]):(\w+)(\([^)]*\))?(\?(?=\/|$))?/g, '{$1}').replace(/[?#].*/, '');

function responsesOf(mock: JsonObject): JsonObject {
  const responses = toResponses(mock.response_model);
  const modeText = asString(mock.mode) ?? '';
  const mode = readMode(modeText);
  // The mode is what is served, so it stands for the success that the stored responses describe.
  const success = [...responses.keys()].find((status) => status.startsWith('2')) ?? '200';
  const served = !mode || mode.status === '200' ? success : mode.status;
  const stored = responses.get(served);
  // Synchronizing gives `{}` to an operation that has no reply of its own.
  const isPlaceholder = stored !== undefined && /^\s*\{\s*\}\s*$/.test(modeText);
  const reply = isPlaceholder ? undefined : mode;
  if (stored) stored.schema ??= reply?.schema;
  else responses.set(served, { description: "The mock's reply.", schema: reply?.schema ?? {} });

  const converted: JsonObject = {};
  for (const [status, { description, schema }] of responses) {
    const response: JsonObject = { description };
    if (schema) {
      const mediaType: JsonObject = { schema };
      if (status === served && reply?.example !== undefined) mediaType.example = reply.example;
      response.content = { 'application/json': mediaType };
    }
    converted[status] = response;
  }
  return converted;
}

function operationOf(mock: JsonObject, path: string, method: string): JsonObject {
  const pathNames = readPathTemplate(path, []).variables.map(({ name }) => name);
  const { parameters, requestBody } = toRequest(mock.parameters, pathNames);
  // A mock that was written by hand says nothing about its request, and takes any.
  const takesAnyBody = !mock.parameters && ['post', 'put', 'patch'].includes(method);
  const operationId = asString(mock.serviceName);
  const summary = asString(mock.description);

  const operation: JsonObject = {};
  if (operationId) operation.operationId = operationId;
  if (summary) operation.summary = summary;
  if (parameters.length) operation.parameters = parameters;
  if (requestBody) operation.requestBody = requestBody;
  else if (takesAnyBody) operation.requestBody = { content: { 'application/json': { schema: {} } } };
  operation.responses = responsesOf(mock);
  return operation;
}

interface Listing {
  project: JsonObject;
  mocks: JsonObject[];
  /** Where these two stand in the file, which may be the server's whole reply. */
  base: Path;
}

function readListing(source: Source): Listing {
  const reply = asObject(source.value);
  const base = 'mocks' in reply ? [] : ['data'];
  const { project, mocks } = asObject(valueAt(reply, base));
  if (Array.isArray(mocks) && isObject(project)) return { project, mocks: mocks.map(asObject), base };

  const failure = quote(asString(reply.message) ?? '');
  const cause = reply.success === false ? `it is the failure ${failure}` : 'it needs "project" and "mocks"';
  const message = `This is no listing of an Easy Mock project: ${cause}.`;
  throw new Halt(error('conversion-failed', { source, path: base }, message));
}

/** `origins` has the path of each operation's mock in the listing, under a key such as `/pets get`. */
function convertMocks(
  source: Source,
  { mocks, base }: Listing,
  problems: Problem[],
): { paths: JsonObject; origins: Map<string, Path> } {
  const paths = new Map<string, JsonObject>();
  const origins = new Map<string, Path>();
  const ids = new Set<string>();
  // Easy Mock lists the newest first. In the order of their URLs, adding one moves no other.
  const sortKey = ([, mock]: [number, JsonObject]): string => `${asString(mock.url)} ${asString(mock.method)}`;
  const sorted = [...mocks.entries()].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  for (const [index, mock] of sorted) {
    const at = { source, path: [...base, 'mocks', String(index)] };
    const path = toTemplate(asString(mock.url) ?? '');
    const method = asString(mock.method)?.toLowerCase() ?? '';
    if (!path.startsWith('/') || !METHODS.includes(method)) {
      problems.push(error('conversion-failed', at, 'A mock needs a "method", and a "url" that starts with "/".'));
      continue;
    }
    if (origins.has(`${path} ${method}`)) {
      const message = `This mock repeats ${method.toUpperCase()} ${path}, and is left out.`;
      problems.push(warning('conversion-failed', at, message));
      continue;
    }
    const operation = operationOf(mock, path, method);
    const id = asString(operation.operationId);
    if (id && ids.has(id)) {
      const message = `The serviceName ${quote(id)} is used twice, so this mock is named after its URL.`;
      problems.push(warning('duplicate-operation-id', at, message));
      delete operation.operationId;
    }
    if (id) ids.add(id);
    paths.set(path, { ...paths.get(path), [method]: operation });
    origins.set(`${path} ${method}`, at.path);
  }
  return { paths: Object.fromEntries(paths), origins };
}

/** Where Easy Mock serves a project's mocks. For a listing that was saved to disk, that is a URL without a host. */
function serverUrl(source: Source, project: JsonObject): string {
  const server = isRemote(source.url) ? source.url.replace(/\/(api\/mock\b.*)?$/, '') : '';
  const id = asString(project._id) ?? '';
  const basePath = asString(project.url)?.replace(/\/$/, '') ?? '';
  return `${server}/mock/${id}${basePath}`;
}

export function convertEasyMock(source: Source, limits: Limits, problems: Problem[]): Source {
  const listing = readListing(source);
  const { project, base } = listing;
  const { paths, origins } = convertMocks(source, listing, problems);
  const spec = {
    openapi: '3.0.3',
    info: {
      title: asString(project.name) ?? 'Easy Mock',
      version: '1.0.0',
      description: asString(project.description),
    },
    servers: [{ url: serverUrl(source, project) }],
    paths,
  };
  const converted = sourceOfObject(spec, source.name, source.url, limits);
  converted.writtenAt = ([, path, method]) => ({ source, path: origins.get(`${path} ${method}`) ?? base });
  return converted;
}
