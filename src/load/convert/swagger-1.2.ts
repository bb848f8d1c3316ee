// https://github.com/OAI/OpenAPI-Specification/blob/main/versions/1.2.md
import converter from 'swagger-converter';
import { error, Halt, messageOf, type Position, type Problem } from '../../diagnostics/problem.js';
import { describeValue, quote } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { stringify } from '../../json/stringify.js';
import { asArray, asObject, asString, childOf, isObject, type Json, type JsonObject } from '../../json/value.js';
import type { DocumentStore } from '../read/document-store.js';
import type { Limits } from '../limits.js';
import { sourceOfObject } from '../parse/parse.js';
import { isRemote, resolveUrl, type NodePosition, type ReadProblem, type Source } from '../../spec/source.js';
import { readUnquotedVersion } from '../../spec/version.js';

interface Declaration extends NodePosition {
  /** The resource's path in the listing. */
  name: string;
  value: JsonObject;
}

/** On a server a declaration lies under the listing's URL; saved to disk it lies beside it, usually as a .json file. */
function addressesOf(resource: string, listing: Source): string[] {
  const name = resource.replace('{format}', 'json');
  if (isRemote(name)) return [name];
  const relative = name.replace(/^\/+/, '');
  const folder = new URL(listing.url).pathname.replace(/\/$/, '');
  const beside = `./${relative}`;
  if (isRemote(listing.url)) return [`${folder}/${relative}`, beside, `${beside}.json`, `/${relative}`];
  const underListing = `${folder.replace(/\.\w+$/, '')}/${relative}`;
  const stems = [beside, underListing, `./${relative.split('/').at(-1)}`];
  return stems.flatMap((stem) => ['.json', '', '.yaml', '.yml'].map((extension) => stem + extension));
}

async function openDeclaration(resource: string, from: Source, store: DocumentStore): Promise<Source | ReadProblem> {
  let first: ReadProblem | undefined;
  for (const address of addressesOf(resource, from)) {
    const url = resolveUrl(address, from.url);
    if (!url) continue;
    const request = { address, from, url, acceptsText: false };
    if (!store.open(request)) await store.fetchPending();
    const opened = store.open(request)!;
    if ('url' in opened && opened !== from) return opened;
    if ('code' in opened) first ??= opened;
  }
  const hint = first?.message;
  return {
    code: first?.code ?? 'unresolved-reference',
    message: `The API declaration ${quote(resource)} was not found.`,
    hint,
  };
}

/** Reads a declaration that has a file of its own. `at` is where the listing names it. */
async function readDeclaration(
  name: string,
  at: NodePosition,
  store: DocumentStore,
  problems: Problem[],
): Promise<Declaration | undefined> {
  const opened = await openDeclaration(name, at.source, store);
  if ('code' in opened) {
    problems.push(error(opened.code, at, opened.message, opened.hint));
    return undefined;
  }
  if (isObject(opened.value)) return { source: opened, path: [], name, value: opened.value };
  // A file that could not be parsed has its own report.
  if (opened.value !== undefined) {
    const message = `An API declaration is an object, not ${describeValue(opened.value)}.`;
    problems.push(error('wrong-type', { source: opened }, message));
  }
  return undefined;
}

async function gatherDeclarations(source: Source, store: DocumentStore, problems: Problem[]): Promise<Declaration[]> {
  const listing = asObject(source.value);
  const declarations: Declaration[] = [];
  const embedded = Object.entries(
    Array.isArray(listing.apiDeclarations) ? listing.apiDeclarations : asObject(listing.apiDeclarations),
  );
  for (const [key, value] of embedded) {
    const name = asString(asObject(value).resourcePath) ?? key;
    declarations.push({ source, path: ['apiDeclarations', key], name, value: asObject(value) });
  }
  const own = asArray(listing.apis).filter((api) => isObject(api) && 'operations' in api);
  if (own.length) declarations.push({ source, path: [], name: asString(listing.resourcePath) ?? '', value: listing });

  for (const [index, api] of asArray(listing.apis).entries()) {
    if (own.includes(api)) continue;
    const path = ['apis', String(index)];
    const entry = asObject(api);
    const name = asString(entry.path) ?? asString(entry.resourcePath);
    const inner = ['apiDeclaration', 'api'].find((key) => isObject(entry[key]));
    if (name === undefined) problems.push(error('missing-field', { source, path }, 'This resource needs a "path".'));
    else if (inner) declarations.push({ source, path: [...path, inner], name, value: asObject(entry[inner]) });
    else if ('apis' in entry) declarations.push({ source, path, name, value: entry });
    else if (!declarations.some((known) => known.name === name.replace('.{format}', ''))) {
      const declaration = await readDeclaration(name, { source, path: [...path, 'path'] }, store, problems);
      if (declaration) declarations.push(declaration);
    }
  }
  return declarations;
}

/** Swagger 2.0 has one base path, so where declarations differ, the difference moves into their paths. */
function withCommonBasePath(declarations: Declaration[]): JsonObject[] {
  const bases = declarations.map(({ value }) => asString(value.basePath)?.replace(/\/$/, '').split('/'));
  const [first = [], ...others] = bases.filter((base) => base !== undefined);
  const differsAt = (index: number): boolean => others.some((base) => base[index] !== first[index]);
  const length = [...first.keys()].find(differsAt) ?? first.length;
  // Split at its slashes, `http://host` is three segments.
  const isOneHost = length >= (isRemote(first.join('/')) ? 3 : 1);
  return declarations.map(({ value }, index) => {
    const base = bases[index];
    if (!base || !isOneHost) return value;
    const prefix = base
      .slice(length)
      .map((segment) => `/${segment}`)
      .join('');
    const apis = asArray(value.apis).map((api) => ({
      ...asObject(api),
      path: prefix + (asString(asObject(api).path) ?? ''),
    }));
    return { ...value, basePath: first.slice(0, length).join('/') || '/', apis };
  });
}

const RENAMED: Record<string, string> = {
  operationId: 'nickname',
  in: 'paramType',
  description: 'notes',
  security: 'authorizations',
};

/** Maps a path in the converted document back to the 1.2 files, as far as they correspond. */
function findWritten(listing: Source, declarations: Declaration[], path: Path): Position {
  const [section, name = '', method, ...rest] = path;
  for (const { source, path: base, value } of declarations) {
    if (section === 'definitions' && childOf(value.models, name) !== undefined)
      return { source, path: [...base, 'models', ...path.slice(1)] };
    if (section !== 'paths') continue;
    for (const [index, api] of asArray(value.apis).map(asObject).entries()) {
      const apiPath = asString(api.path)?.replace('{format}', 'json');
      if (apiPath === undefined || !name.endsWith(apiPath)) continue;
      const at = [...base, 'apis', String(index)];
      if (method === undefined) return { source, path: [...at, 'path'] };
      const hasMethod = (operation: Json): boolean => asString(asObject(operation).method)?.toLowerCase() === method;
      const operation = asArray(api.operations).findIndex(hasMethod);
      if (operation < 0) continue;
      const keys = rest.map((key) => RENAMED[key] ?? key);
      return { source, path: [...at, 'operations', String(operation), ...keys] };
    }
  }
  return { source: listing, path: section === 'securityDefinitions' ? ['authorizations', ...path.slice(1)] : path };
}

/** Turns a resource listing and its API declarations into one Swagger 2.0 document. */
export async function upgradeSwagger12(
  source: Source,
  store: DocumentStore,
  limits: Limits,
  problems: Problem[],
): Promise<Source> {
  const listing = { ...asObject(source.value) };
  if (!/^1(\.[012])?$/.test(stringify(listing.swaggerVersion).replaceAll('"', ''))) {
    const message = `"swaggerVersion" is ${describeValue(listing.swaggerVersion!)}, but that field belongs to Swagger 1.2.`;
    const hint = 'Version 2 is written swagger: "2.0".';
    throw new Halt(error('unsupported-version', { source, path: ['swaggerVersion'] }, message, hint));
  }
  if (typeof listing.apiVersion === 'number') {
    listing.apiVersion = readUnquotedVersion({ source, path: ['apiVersion'] }, listing.apiVersion, problems);
  }
  const declarations = await gatherDeclarations(source, store, problems);
  let converted: JsonObject;
  try {
    const described = asArray(listing.apis).map(asObject);
    const apis = declarations.map(({ name }) => ({
      path: name,
      description: described.find((api) => api.path === name)?.description ?? null,
    }));
    const values = withCommonBasePath(declarations);
    const byName = Object.fromEntries(declarations.map(({ name }, index) => [name, values[index]!]));
    converted = converter.convert<JsonObject>(structuredClone({ ...listing, apis }), structuredClone(byName));
  } catch (thrown) {
    const cause = asString(asObject(thrown).message) ?? messageOf(thrown);
    throw new Halt(
      error('conversion-failed', { source, path: ['apis'] }, `This Swagger 1.2 spec cannot be upgraded: ${cause}`),
    );
  }
  const upgraded = sourceOfObject(
    { swagger: '2.0', ...converted, paths: converted.paths ?? {} },
    source.name,
    source.url,
    limits,
  );
  upgraded.writtenAt = (path) => findWritten(source, declarations, path);
  return upgraded;
}
