// Turns the listing of an Easy Mock project (https://github.com/easy-mock/easy-mock) into OpenAPI 3.0.
import { error, Halt, warning, type Problem } from '../../../diagnostics/problem.js';
import { quote } from '../../../diagnostics/wording.js';
import type { Path } from '../../../json/pointer.js';
import { asArray, asObject, asString, isObject, type JsonObject } from '../../../json/value.js';
import { METHODS } from '../../../spec/grammar.js';
import type { Limits } from '../../limits.js';
import { sourceOfObject } from '../../parse/parse.js';
import { readPathTemplate } from '../../../spec/path-template.js';
import { isRemote, type Source } from '../../../spec/source.js';
import { readMode } from './mode.js';
import { toRequest, toResponses } from './swagger-parts.js';

const toTemplate = (url: string): string =>
  url.replace(/(?<=[/.-]):(\w+)(\([^)]*\))?(\?(?=\/|$))?/g, '{$1}').replace(/[?#].*/, '');

function responsesOf(mock: JsonObject): JsonObject {
  const responses = toResponses(mock.response_model);
  const mode = readMode(asString(mock.mode) ?? '');
  // The mode is what is served, so it stands for the success that the stored responses describe.
  const success = [...responses.keys()].find((status) => status.startsWith('2')) ?? '200';
  const served = !mode || mode.status === '200' ? success : mode.status;
  // Synchronizing gives `{}` to an operation that has no reply of its own.
  const reading = responses.has(served) && /^\s*\{\s*\}\s*$/.test(asString(mock.mode) ?? '') ? undefined : mode;
  const known = responses.get(served);
  responses.set(served, {
    description: known?.description ?? "The mock's reply.",
    schema: known?.schema ?? reading?.schema ?? (known ? undefined : {}),
  });

  return Object.fromEntries(
    [...responses].map(([status, { description, schema }]) => {
      const example: JsonObject =
        status === served && reading?.example !== undefined ? { example: reading.example } : {};
      return [status, { description, ...(schema && { content: { 'application/json': { schema, ...example } } }) }];
    }),
  );
}

function operationOf(mock: JsonObject, path: string, method: string): JsonObject {
  const { parameters, requestBody } = toRequest(
    mock.parameters,
    readPathTemplate(path, []).variables.map(({ name }) => name),
  );
  // A mock that was written by hand says nothing about its request, and takes any.
  const anyBody =
    !mock.parameters && ['post', 'put', 'patch'].includes(method)
      ? { content: { 'application/json': { schema: {} } } }
      : undefined;
  const operationId = asString(mock.serviceName);
  const summary = asString(mock.description);
  const body = requestBody ?? anyBody;
  return {
    ...(operationId && { operationId }),
    ...(summary && { summary }),
    ...(parameters.length > 0 && { parameters }),
    ...(body && { requestBody: body }),
    responses: responsesOf(mock),
  };
}

export function convertEasyMock(source: Source, limits: Limits, problems: Problem[]): Source {
  const reply = asObject(source.value);
  const base = 'mocks' in reply ? [] : ['data'];
  const { project, mocks } = 'mocks' in reply ? reply : asObject(reply.data);
  if (!Array.isArray(mocks) || !isObject(project)) {
    const cause =
      reply.success === false
        ? `it is the failure ${quote(asString(reply.message) ?? '')}`
        : 'it needs "project" and "mocks"';
    throw new Halt(
      error('conversion-failed', { source, path: base }, `This is no listing of an Easy Mock project: ${cause}.`),
    );
  }

  const paths = new Map<string, JsonObject>();
  const origins = new Map<string, Path>();
  const ids = new Set<unknown>();
  // Easy Mock lists the newest first. In the order of their URLs, adding one moves no other.
  const sortKey = ([, mock]: [number, JsonObject]): string => `${asString(mock.url)} ${asString(mock.method)}`;
  for (const [index, mock] of [...asArray(mocks).map(asObject).entries()].sort((a, b) =>
    sortKey(a) < sortKey(b) ? -1 : 1,
  )) {
    const at = { source, path: [...base, 'mocks', String(index)] };
    const path = toTemplate(asString(mock.url) ?? '');
    const method = asString(mock.method)?.toLowerCase() ?? '';
    if (!path.startsWith('/') || !METHODS.includes(method))
      problems.push(error('conversion-failed', at, 'A mock needs a "method", and a "url" that starts with "/".'));
    else if (origins.has(`${path} ${method}`))
      problems.push(
        warning('conversion-failed', at, `This mock repeats ${method.toUpperCase()} ${path}, and is left out.`),
      );
    else {
      const operation = operationOf(mock, path, method);
      if (operation.operationId && ids.has(operation.operationId)) {
        problems.push(
          warning(
            'duplicate-operation-id',
            at,
            `The serviceName ${quote(operation.operationId as string)} is used twice, so this mock is named after its URL.`,
          ),
        );
        delete operation.operationId;
      }
      ids.add(operation.operationId);
      paths.set(path, { ...paths.get(path), [method]: operation });
      origins.set(`${path} ${method}`, at.path);
    }
  }

  const server = isRemote(source.url) ? source.url.replace(/\/(api\/mock\b.*)?$/, '') : '';
  const spec = {
    openapi: '3.0.3',
    info: {
      title: asString(project.name) ?? 'Easy Mock',
      version: '1.0.0',
      description: asString(project.description),
    },
    servers: [
      { url: `${server}/mock/${asString(project._id) ?? ''}${(asString(project.url) ?? '').replace(/\/$/, '')}` },
    ],
    paths: Object.fromEntries(paths),
  };
  const converted = sourceOfObject(spec, source.name, source.url, limits);
  converted.writtenAt = ([, path, method]) => ({ source, path: origins.get(`${path} ${method}`) ?? base });
  return converted;
}
