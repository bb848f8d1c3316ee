// Keys are plain JSON, and hold no credential, since they end up in logs, in storage and in server-rendered pages.
import type { ApiDescriptor, Arguments } from '../../descriptors.js';
import { own } from '../../provided.js';
import { mergeOptions, type Options } from '../../client/options.js';
import { baseOptionsOf, type BoundDefinition } from '../../client/paging/binding.js';
import { isCredential, mayBeCredential } from '../../client/paging/credentials.js';
import { asBlob } from '../../values/bytes.js';
import { baseUrlOf } from '../../client/request/servers.js';

/** A filter matches the keys that have all of its fields, so each is left out unless it says something. */
export interface KeyFields {
  api: string;
  tags?: Record<string, true>;
  operation?: string;
  server?: string;
  accept?: string;
  headers?: Record<string, string>;
  parameters?: Record<string, unknown>;
  infinite?: true;
  skipped?: true;
}

export type Key = readonly [KeyFields];

/** What the keys of one operation have in common. */
export interface KeyScope {
  api: string;
  operation: string;
  tags: string[];
  /** The keys of the parameters that the spec calls passwords. */
  passwords?: string[];
}

const withoutUndefined = (entries: [string, unknown][]): Record<string, unknown> =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined));

const unlessEmpty = (fields: object): object | undefined => (Object.keys(fields).length ? fields : undefined);

/** Tells values apart without showing them. It is 64-bit FNV-1a, since Web Crypto only hashes asynchronously. */
function fingerprint(value: unknown): string {
  let hash = BigInt('0xcbf29ce484222325');
  // One character for each byte of UTF-8, since Jest's jsdom has no `TextEncoder`.
  for (const byte of unescape(encodeURIComponent(JSON.stringify(value))))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte.charCodeAt(0))) * BigInt('0x100000001b3'));
  return `#${hash.toString(36)}`;
}

const fileNames = /* @__PURE__ */ new WeakMap<object, string>();

/** Bytes cannot be read here, so a file equals only itself. */
function fileName(file: object): string {
  if (!fileNames.has(file)) fileNames.set(file, `file ${Math.random()}`);
  return fileNames.get(file)!;
}

function toPlain(value: unknown, api: ApiDescriptor): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || !value) return value;
  if (asBlob(value)) return fileName(value);
  if (Array.isArray(value)) return value.map((item) => toPlain(item, api));
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return toJSON.call(value);
  return withoutUndefined(
    Object.entries(value).map(([name, field]) => [name, toField(field, mayBeCredential(name, api), api)]),
  );
}

/** A value that only may be a credential may also decide which data comes back, so the key has its fingerprint. */
function toField(value: unknown, isHidden: boolean, api: ApiDescriptor): unknown {
  const plain = toPlain(value, api);
  return isHidden && plain !== undefined ? fingerprint(plain) : plain;
}

function parametersIn(
  { api, descriptor }: BoundDefinition,
  { passwords = [] }: KeyScope,
  given: Arguments | undefined,
  { defaults }: Options,
): object {
  const entries = (descriptor.parameters ?? []).map(({ name, key = name, in: place }): [string, unknown] => {
    const explicit = own(given, key);
    const value = explicit !== undefined ? explicit : (own(defaults, key) ?? own(defaults, name));
    if (typeof value === 'function') return [key, undefined];
    const isHeader = place === 'header' || place === 'cookie';
    if (isHeader && isCredential(name, api)) return [key, undefined];
    const isHidden = isHeader || place === 'querystring' || passwords.includes(key) || mayBeCredential(name, api);
    return [key, toField(value, isHidden, api)];
  });
  const hasOwnBody = descriptor.body && !descriptor.parameters?.some((parameter) => parameter.in === 'formData');
  if (hasOwnBody) {
    const body = given?.['body'];
    // Text may be an encoded form, whose fields cannot be told apart.
    const isHidden = typeof body === 'string';
    entries.push(['body', toField(body, isHidden, api)]);
  }
  return withoutUndefined(entries);
}

/** The server that the options choose, if any. Only its origin is shown, since some APIs have a token in their path. */
function serverIn({ api, descriptor }: BoundDefinition, options: Options): string | undefined {
  const { baseUrl, server, serverVariables = {} } = options;
  if ((baseUrl ?? server ?? unlessEmpty(serverVariables)) === undefined) return undefined;
  const url = baseUrlOf(api, descriptor, options).replace(/\/\/[^/]*@/, '//');
  const [origin = ''] = /^(\w+:)?\/\/[\w.-]+(:\d+)?(?=\/|$)/.exec(url) ?? [];
  if (Object.keys(serverVariables).some((name) => mayBeCredential(name, api))) return fingerprint(url);
  return origin === url ? url : origin + fingerprint(url);
}

function headersIn(api: ApiDescriptor, ...layers: Options['headers'][]): object {
  const entries = layers.flatMap((layer = {}) =>
    Symbol.iterator in layer ? [...(layer as Iterable<[string, string]>)] : Object.entries(layer),
  );
  const merged = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
  return withoutUndefined(
    [...merged].map(([name, value]) => [name, isCredential(name, api) ? undefined : toField(value, true, api)]),
  );
}

export function keyOf(
  operation: BoundDefinition,
  scope: KeyScope,
  parameters: Arguments | symbol | undefined,
  call: Options,
  infinite?: true,
): Key {
  const client = baseOptionsOf(operation);
  const options = mergeOptions(client, call);
  const isSkipped = typeof parameters === 'symbol';
  const fields = {
    api: scope.api,
    tags: Object.fromEntries(scope.tags.map((tag) => [tag, true])),
    operation: scope.operation,
    server: serverIn(operation, options),
    accept: options.accept,
    headers: unlessEmpty(headersIn(operation.api, client.headers, call.headers)),
    parameters: isSkipped ? undefined : unlessEmpty(parametersIn(operation, scope, parameters, options)),
    infinite,
    // Otherwise it would show the data of a call without parameters.
    skipped: isSkipped || undefined,
  };
  return [withoutUndefined(Object.entries(fields)) as unknown as KeyFields];
}

export const keyOfApi = (api: string, tag: string | undefined): Key => [
  tag === undefined ? { api } : { api, tags: { [tag]: true } },
];
