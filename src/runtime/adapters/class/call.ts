// gulp-swagger's generated classes, on the request builder that all clients share.
import { ALL_FEATURES } from '../../client/all-features.js';
import type {
  ApiDescriptor,
  Arguments,
  OperationDescriptor,
  ParameterDescriptor,
  SchemeDescriptor,
} from '../../descriptors.js';
import type { Credentials, Login, Provided, RequestOptions } from '../../client/options.js';
import { own, type Eventually } from '../../provided.js';
import { prepareRequest, type PreparedRequest } from '../../client/request/request.js';
import { writeStyled } from '../../client/request/styles.js';

/** How a method's parameter, under its camel-cased name, reaches the operation. */
export interface Alias {
  /** Its key among the operation's arguments. */
  key: string;
  /** Whether it is a field of the body. */
  inBody?: boolean;
  /** The one value of its enum, which is always sent. */
  fixed?: unknown;
  /** The default of a required parameter. That of an optional one is the server's to apply. */
  default?: unknown;
  /** Each argument whose name matches is a query parameter. */
  pattern?: string;
}

export interface MethodDescriptor extends OperationDescriptor {
  aliases?: [name: string, alias: Alias][];
}

export interface Key {
  value?: Provided<string>;
  headerOrQueryName?: string | null | undefined;
  isQuery?: boolean | undefined;
}

export interface Deferred {
  promise: unknown;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** What `request` takes. A method from a user's template passes its body, query and form unencoded. */
export type RequestArguments = [
  method: string,
  url: string,
  parameters: Arguments,
  body: unknown,
  headers: Arguments,
  queryParameters: Arguments,
  form: Arguments,
  deferred: Deferred,
];

/** An instance of the class. Methods go through `request`, so a user's own class or patch sees every call. */
export interface Instance {
  domain?: string;
  token?: Key;
  apiKey?: Key;
  basic?: Partial<Login>;
  /** As in the `fetch` client. */
  options?: RequestOptions;
  request(...args: RequestArguments): void;
}

/** How a token or an API key is sent. A place that it names itself wins over the spec's. */
function schemeForKey(scheme: SchemeDescriptor, key: Instance['token' | 'apiKey'], isToken: boolean): SchemeDescriptor {
  if (!key?.value) return scheme;
  if (key.headerOrQueryName) return { in: key.isQuery ? 'query' : 'header', name: key.headerOrQueryName };
  return isToken && !('prefix' in scheme) ? { prefix: 'Bearer' } : scheme;
}

/** The credentials that were set the old way, for the schemes that they can be meant for. */
function withCredentials(api: ApiDescriptor, { token, apiKey, basic }: Instance): [ApiDescriptor, Credentials] {
  const schemes: [string, SchemeDescriptor][] = [];
  const auth: [string, Credentials[string]][] = [];
  for (const [name, scheme] of Object.entries(api.schemes ?? {})) {
    if ('prefix' in scheme && scheme.prefix === 'Basic') {
      schemes.push([name, scheme]);
      if (basic?.username) auth.push([name, { username: basic.username, password: basic.password ?? '' }]);
      continue;
    }
    // Swagger 2.0 describes a bearer token as an API key in this header.
    const tokenHeader = token?.headerOrQueryName ?? 'authorization';
    const meansToken =
      'prefix' in scheme || (!apiKey?.value && scheme.name.toLowerCase() === tokenHeader.toLowerCase());
    const key = meansToken ? token : apiKey;
    schemes.push([name, schemeForKey(scheme, key, meansToken)]);
    if (key?.value) auth.push([name, key.value]);
  }
  return [{ ...api, schemes: Object.fromEntries(schemes) }, Object.fromEntries(auth)];
}

const undeclared = (name: string, value: unknown): ParameterDescriptor => ({
  name,
  in: 'query',
  style: Array.isArray(value) ? 'form' : 'deepObject',
});

export function addQuery(url: string, query: Arguments): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === null ? [] : writeStyled(undeclared(name, value), value),
  );
  if (!pairs.length) return url;
  const separator = url.includes('?') ? '&' : '?';
  return url + separator + pairs.join('&');
}

/** What a method was given, under the names that the operation knows. */
interface ResolvedArguments {
  values: [key: string, value: unknown][];
  defaults: [name: string, value: unknown][];
  /** From `$queryParameters`, and the arguments whose names match a pattern. */
  extraQuery: [name: string, value: unknown][];
}

function resolveAliases(method: MethodDescriptor, given: Arguments, options: RequestOptions): ResolvedArguments {
  const { aliases = [], parameters = [] } = method;
  const extraQuery = Object.entries((given['$queryParameters'] ?? {}) as Arguments);
  // A form's fields are parameters of their own, but may also come in `body`, as the other clients take them.
  const form = given['body'] as Arguments | undefined;
  const values: [string, unknown][] = [];
  const fields: [string, unknown][] = [];
  const defaults: [string, unknown][] = [];
  for (const [name, { key, inBody, fixed, pattern, default: fallback }] of aliases) {
    if (pattern) {
      extraQuery.push(...Object.entries(given).filter(([other]) => new RegExp(pattern).test(other)));
      continue;
    }
    const spellings = [own(given, key), own(given, name), inBody ? own(form, key) : undefined];
    const value = fixed ?? spellings.find((spelt) => spelt !== undefined);
    const userDefault = own(options.defaults, name);
    if (value !== undefined) {
      if (inBody) fields.push([key, value]);
      else values.push([key, value]);
    } else if (inBody && userDefault !== undefined) {
      fields.push([key, userDefault]);
    } else {
      // A default may go by either spelling, and the user's wins over the spec's.
      const specName = parameters.find((parameter) => (parameter.key ?? parameter.name) === key)?.name ?? key;
      defaults.push([specName, userDefault ?? own(options.defaults, specName) ?? fallback]);
    }
  }
  if (fields.length) values.push(['body', Object.fromEntries(fields)]);
  return { values, defaults, extraQuery };
}

function prepare(
  api: ApiDescriptor,
  method: MethodDescriptor,
  instance: Instance,
  given: Arguments,
): Eventually<PreparedRequest> {
  const { options = {} } = instance;
  const { values, defaults, extraQuery } = resolveAliases(method, given, options);

  // `$queryParameters` adds to the query, and replaces a declared parameter of the same name.
  const isReplaced = (parameter: ParameterDescriptor): boolean =>
    parameter.in === 'query' && extraQuery.some(([name]) => name === parameter.name);
  const parameters = (method.parameters ?? []).filter((parameter) => !isReplaced(parameter));
  for (const [name, value] of extraQuery) {
    const key = `$query.${name}`;
    parameters.push({ ...undeclared(name, value), key });
    values.push([key, value]);
  }

  const [described, auth] = withCredentials(api, instance);
  return prepareRequest(
    { api: described, descriptor: { ...method, parameters }, features: ALL_FEATURES },
    Object.fromEntries(values),
    {
      ...options,
      baseUrl: instance.domain,
      auth: { ...options.auth, ...auth },
      defaults: { ...options.defaults, ...Object.fromEntries(defaults) },
    },
    { contentType: given['$contentType'] as string | undefined, accept: given['$accept'] as string | undefined },
  );
}

/** The body of every generated method. Any failure rejects the promise. */
export function call(
  instance: Instance,
  api: ApiDescriptor,
  given: Arguments | undefined,
  deferred: Deferred,
  method: MethodDescriptor,
): unknown {
  const parameters = { ...given, $operation: method, $api: api };
  const send = ({ url, body, headers }: PreparedRequest): void =>
    instance.request(method.method, url, parameters, body, headers, {}, {}, deferred);
  try {
    const prepared = prepare(api, method, instance, given ?? {});
    if ('then' in prepared) prepared.then(send).catch((reason: unknown) => deferred.reject(reason));
    else send(prepared);
  } catch (reason) {
    deferred.reject(reason);
  }
  return deferred.promise;
}
