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

function assemble(
  { api, descriptor: operation, features }: Definition,
  bindings: Binding[],
  body: unknown,
  client: RequestOptions,
  call: RequestOptions,
): PreparedRequest {
  const options = mergeOptions(client, call);
  const located = (place: string): Binding[] => bindings.filter(([parameter]) => parameter.in.startsWith(place));
  const piecesIn = (place: string): unknown[] =>
    located(place)
      .flatMap(([, pieces]) => pieces)
      .filter(Boolean);
  const entriesIn = (place: string): [string, unknown][] => located(place).map(([{ name }, [piece]]) => [name, piece]);

  const headers: Record<string, string> = {};
  const setHeaders = (given: object = {}): void => {
    for (const [name, value] of (Symbol.iterator in given ? given : Object.entries(given)) as [
      string,
      string | undefined,
    ][]) {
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
    let culprit = '';
    const filled = segment.replace(/\{(.*?)\}/g, (_, name: string) => inPath.get((culprit = name)) as string);
    return culprit && /(^|\/)(\.|%2e){0,2}(\/|$)/i.test(filled)
      ? refuse(operation, culprit, 'would change the route')
      : filled;
  });
  const search = piecesIn('query').join('&');
  const url = baseUrlOf(api, operation, options) + route + (search && (route.includes('?') ? '&' : '?') + search);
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
    const all = [
      parameters.some((parameter) => parameter.in === 'formData') ? undefined : given?.['body'],
      ...provided,
    ];
    const [body, ...values] = features.convert?.request(all, api, operation) ?? all;
    const bindings = parameters.flatMap((parameter, index): Binding[] => {
      const value = values[index] === null && parameter.nullable ? '' : values[index];
      // Only a media type can say null.
      if (parameter.type ? value === undefined : !isSet(value))
        return parameter.required ? refuse(operation, parameter.key ?? parameter.name, 'is required') : [];
      return [
        [parameter, parameter.in === 'formData' ? [value] : (features.writeStyled ?? writePlain)(parameter, value)],
      ];
    });
    if (operation.body?.required && body === undefined) refuse(operation, 'body', 'is required');
    api.validator?.request(operation, values, body, contentType);
    return withCredentials(api, operation, auth, call.auth, (credentials) =>
      assemble(definition, [...bindings, ...credentials], body, client, call),
    );
  });
}
