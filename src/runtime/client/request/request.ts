// The one place where an operation and its arguments become a request. Every client sends what this builds.
import { encodeBody, type EncodedBody, type Payload } from './body.js';
import type { Arguments, OperationDescriptor } from '../../descriptors.js';
import type { Definition } from '../features.js';
import { mergeOptions, type RequestOptions } from '../options.js';
import { isSet, own, provide, type Eventually } from '../../provided.js';
import { withCredentials, type Binding } from './security.js';
import { baseUrlOf } from './servers.js';
import { writePlain } from './values.js';

export interface PreparedRequest {
  method: string;
  /** Relative if the server's URL is. */
  url: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body: Payload | undefined;
  adapt?: EncodedBody['adapt'];
}

export type { Definition };

function refuse({ id }: OperationDescriptor, name: string, cause: string): never {
  throw new TypeError(`${id}: "${name}" ${cause}.`);
}

/** Puts the written parameters, the credentials and the body into their places. */
function assemble(
  { api, descriptor: operation, features }: Definition,
  bindings: Binding[],
  body: unknown,
  client: RequestOptions,
  call: RequestOptions,
): PreparedRequest {
  const options = mergeOptions(client, call);
  // By prefix, so that `query` also finds `querystring`, and `form` finds `formData`.
  const located = (place: string): Binding[] => bindings.filter(([parameter]) => parameter.in.startsWith(place));
  const piecesIn = (place: string): unknown[] =>
    located(place)
      .flatMap(([, pieces]) => pieces)
      .filter(Boolean);
  const entriesIn = (place: string): [string, unknown][] => located(place).map(([{ name }, [piece]]) => [name, piece]);

  const headers: Record<string, string> = {};
  // A later call wins over an earlier one, and `undefined` removes a header.
  const setHeaders = (given: object = {}): void => {
    const entries = Symbol.iterator in given ? given : Object.entries(given);
    for (const [name, value] of entries as [string, string | undefined][]) {
      if (/[^\t -\xff]/.test(value!)) refuse(operation, name, 'is not a valid header');
      headers[name.toLowerCase()] = value!;
      if (value === undefined) delete headers[name.toLowerCase()];
    }
  };
  setHeaders({ accept: operation.accept });
  setHeaders(client.headers);
  setHeaders({ 'content-type': undefined });
  // A parameter wins over the credentials in Authorization, unless it is empty.
  setHeaders(entriesIn('auth'));
  setHeaders(entriesIn('header'));
  if (!headers['authorization']) setHeaders(entriesIn('auth'));
  setHeaders(call.headers);
  setHeaders({
    accept: options.accept ?? headers['accept'],
    cookie: [headers['cookie'] ?? [], piecesIn('cookie')].flat().join('; ') || undefined,
  });

  const content = located('form').length ? Object.fromEntries(entriesIn('form')) : body;
  let encoded;
  if (operation.body && content !== undefined) {
    const chosen = options.contentType ?? headers['content-type'];
    const type = chosen ?? operation.body.types[0]!;
    encoded =
      features.writeBody?.(content, chosen, operation.body, features) ??
      encodeBody(content, type, own(operation.body.fields, type), features);
    setHeaders({ 'content-type': encoded.type });
  }

  const inPath = new Map(entriesIn('path'));
  const route = (operation.route ?? operation.path).replace(/[^/?]+/g, (segment) => {
    let lastVariable = '';
    const filled = segment.replace(/\{(.*?)\}/g, (_, name: string) => {
      lastVariable = name;
      return inPath.get(name) as string;
    });
    // A segment that is empty, `.` or `..` would lead to another path.
    if (lastVariable && /(^|\/)(\.|%2e){0,2}(\/|$)/i.test(filled))
      refuse(operation, lastVariable, 'would change the route');
    return filled;
  });
  const search = piecesIn('query').join('&');
  const separator = route.includes('?') ? '&' : '?';
  const url = baseUrlOf(api, operation, options) + route + (search && separator + search);
  return { method: operation.method, url, headers, body: encoded?.payload, adapt: encoded?.adapt };
}

/** Builds a request, or throws if an argument is missing or cannot be sent. It waits only if a default or a credential does. */
export function prepareRequest(
  definition: Definition,
  given: Arguments | undefined,
  client: RequestOptions,
  call: RequestOptions,
): Eventually<PreparedRequest> {
  const { api, descriptor: operation, features } = definition;
  const { parameters = [] } = operation;
  const { defaults, auth, contentType } = mergeOptions(client, call);
  const sources = parameters.map(({ name, key = name }) => {
    const value = own(given, key);
    return value !== undefined ? value : (own(defaults, key) ?? own(defaults, name));
  });

  return provide(sources, operation, (provided) => {
    // In Swagger 2.0 the parameters make up the body, and `body` may be the name of one.
    const hasFormParameters = parameters.some((parameter) => parameter.in === 'formData');
    const all = [hasFormParameters ? undefined : given?.['body'], ...provided];
    const [body, ...values] = features.convert?.request(all, api, operation) ?? all;
    const bindings = parameters.flatMap((parameter, index): Binding[] => {
      const value = values[index] === null && parameter.nullable ? '' : values[index];
      // Only a media type can say null.
      const isAbsent = parameter.type ? value === undefined : !isSet(value);
      if (isAbsent) return parameter.required ? refuse(operation, parameter.key ?? parameter.name, 'is required') : [];
      const pieces = parameter.in === 'formData' ? [value] : (features.writeStyled ?? writePlain)(parameter, value);
      return [[parameter, pieces]];
    });
    if (operation.body?.required && body === undefined) refuse(operation, 'body', 'is required');
    api.validator?.request(operation, values, body, contentType);
    return withCredentials(api, operation, auth, call.auth, (credentials) =>
      assemble(definition, [...bindings, ...credentials], body, client, call),
    );
  });
}
