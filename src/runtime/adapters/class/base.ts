// What the Node class and the AngularJS class have in common, apart from their methods.
import { ALL_FEATURES } from '../../client/all-features.js';
import { asBlob, encodeBody, kindOf, type Payload } from '../../client/request/body.js';
import type { Arguments, OperationDescriptor } from '../../descriptors.js';
import type { Definition } from '../../client/features.js';
import type { RequestOptions } from '../../client/options.js';
import type { PreparedRequest } from '../../client/request/request.js';
import { addQuery, type Instance, type Key, type RequestArguments } from './call.js';

type Settings = RequestOptions & Pick<Instance, 'domain' | 'token' | 'apiKey' | 'basic'>;

export function initialize(instance: Instance, given: string | Settings | undefined, defaultDomain: string): void {
  const {
    domain,
    token = {},
    apiKey = {},
    basic = {},
    ...options
  } = typeof given === 'string' ? { domain: given } : (given ?? {});
  const choosesServer = 'server' in options || 'serverVariables' in options;
  const fallback = choosesServer ? undefined : defaultDomain;
  Object.assign(instance, { domain: domain || fallback || undefined, token, apiKey, basic, options });
}

/** The members that every instance has. `setAuthHeaders` is for methods from a user's template. */
export const members = {
  setToken(this: Instance, value: Key['value'], headerOrQueryName?: string, isQuery?: boolean): void {
    this.token = { value, headerOrQueryName, isQuery };
  },
  setApiKey(this: Instance, value: Key['value'], headerOrQueryName?: string, isQuery?: boolean): void {
    this.apiKey = { value, headerOrQueryName, isQuery };
  },
  setBasicAuth(this: Instance, username: string, password: string): void {
    this.basic = { username, password };
  },
  setAuthHeaders(this: Instance, headers?: Arguments): Arguments {
    const { token, apiKey, basic } = this;
    const all = { ...headers };
    if (basic?.username) all['Authorization'] = `Basic ${btoa(`${basic.username}:${basic.password ?? ''}`)}`;
    if (typeof token?.value === 'string' && !token.isQuery) {
      if (token.headerOrQueryName) all[token.headerOrQueryName] = token.value;
      else all['Authorization'] = `Bearer ${token.value}`;
    }
    if (apiKey?.value && apiKey.headerOrQueryName && !apiKey.isQuery) all[apiKey.headerOrQueryName] = apiKey.value;
    return all;
  },
};

/** For methods from a user's template. */
export function mergeQueryParams(parameters: Arguments, queryParameters: Arguments): Arguments {
  return Object.assign(queryParameters, parameters['$queryParameters']);
}

/** A method from a user's template lists every media type of its operation. This picks one that suits what is sent. */
function suitableMediaType(listed: string | undefined, sent: 'form' | 'body'): string {
  const types = listed?.split(',') ?? [];
  const isFormType = (type: string): boolean => /urlencoded|multipart/.test(type);
  if (sent === 'form') return types.find(isFormType) ?? 'application/x-www-form-urlencoded';
  return types.find((type) => !isFormType(type)) ?? 'application/json';
}

/** The arguments of `request` as a request. Those of a generated method are encoded already. */
export function toPrepared(...[method, url, , given, headerValues, query, form]: RequestArguments): PreparedRequest {
  const headers = Object.fromEntries(
    Object.entries(headerValues ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  const isEncoded = typeof given === 'string' || asBlob(given) || kindOf(given) === 'FormData';
  let body = isEncoded ? (given as Payload) : undefined;
  const hasForm = Object.keys(form ?? {}).length > 0;
  if (!isEncoded && !/^(GET|HEAD)$/.test(method) && (hasForm || given !== undefined)) {
    const mediaType = suitableMediaType(headers['content-type'], hasForm ? 'form' : 'body');
    const encoded = encodeBody(hasForm ? form : given, mediaType, undefined, ALL_FEATURES);
    body = encoded.payload;
    headers['content-type'] = encoded.type!;
  }
  return { method, url: addQuery(url, query ?? {}), headers, body };
}

/** The operation that the arguments of `request` are for. A method from a user's template does not say. */
export function definitionOf(...[method, url, parameters]: RequestArguments): Definition {
  const descriptor = parameters?.['$operation'] ?? { id: `${method} ${url}`, method, path: url };
  return {
    api: parameters?.['$api'] ?? {},
    descriptor: descriptor as OperationDescriptor,
    features: ALL_FEATURES,
  };
}
