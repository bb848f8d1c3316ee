// The model as the data that the runtime works from.
import type { Api, Body, Content, Operation, Parameter, SecurityScheme, Serialization, Server } from '../model/api.js';
import {
  essenceOf,
  isForm,
  isJson,
  isStream,
  isText,
  isWildcard,
  preferredContent,
  preferredFirst,
} from '../model/media-types.js';
import { defaultStyle } from '../model/openapi-3.js';
import type {
  ApiDescriptor,
  BodyDescriptor,
  Encoding,
  OperationDescriptor,
  ParameterDescriptor,
  SchemeDescriptor,
  ServerDescriptor,
} from '../runtime/descriptors.js';
import type { ApiTypes } from '../types/api-types.js';
import { eventKindsOf } from '../types/streams.js';
import { argumentKeys, isRequiredArgument } from '../naming/argument-keys.js';
import { isBearer } from '../model/security.js';
import { contentForm, isStructured, successesOf } from '../types/content-forms.js';
import { conversionTableOf } from './conversions.js';
import { describeEvents } from './events.js';
import { withNullRules } from './nulls.js';
import type { DescribedApi } from '../released/described-api.js';
import { describeReplies } from './replies.js';

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length ? list : undefined);
const recordOf = <T>(entries: [string, T][]): Record<string, T> | undefined =>
  entries.length ? Object.fromEntries(entries) : undefined;

function describeServer({ url, variables }: Server): ServerDescriptor {
  return { url, variables: recordOf(variables.map(({ name, default: value }) => [name, value])) };
}

function describeScheme(scheme: SecurityScheme): SchemeDescriptor | undefined {
  if (scheme.type === 'apiKey')
    return scheme.parameterName ? { in: scheme.location ?? 'header', name: scheme.parameterName } : undefined;
  const name = isBearer(scheme) ? 'bearer' : scheme.scheme;
  return name ? { prefix: name.charAt(0).toUpperCase() + name.slice(1) } : undefined;
}

function describeSchemes({ securitySchemes }: Api): [string, SchemeDescriptor][] {
  return securitySchemes.flatMap((scheme): [string, SchemeDescriptor][] => {
    const described = describeScheme(scheme);
    return described ? [[scheme.name, described]] : [];
  });
}

export function describeApi(compiled: DescribedApi): ApiDescriptor {
  const { api } = compiled;
  const conversions = conversionTableOf(compiled)?.describeShared();
  return {
    servers: unlessEmpty(api.servers.map(describeServer)),
    schemes: recordOf(describeSchemes(api)),
    ...(conversions && { conversions }),
  };
}

function describeStyle({ style, explode, allowReserved, delimiters }: Serialization, usual?: string): Encoding {
  return {
    style: style === usual ? undefined : style,
    explode: explode === (style === 'form' || style === 'cookie') ? undefined : explode,
    allowReserved: allowReserved || undefined,
    delimiters,
  };
}

function describeEncodings(encodings: Content['encodings']): Record<string, Encoding> | undefined {
  if (!encodings.length) return undefined;
  const described = encodings.map(
    ({ name, serialization, contentType, headers = [], encodings: inner = [] }): [string, Encoding] => [
      name,
      serialization
        ? describeStyle(serialization)
        : { type: contentType, headers: recordOf(headers), fields: describeEncodings(inner) },
    ],
  );
  return recordOf(described.filter(([, encoding]) => Object.values(encoding).some((value) => value !== undefined)));
}

/** The fields of a form that are objects with a `uri`. Unless they are marked as JSON, they pass for React Native's files. */
function describeUriData(content: Content, types: ApiTypes): Record<string, Encoding> | undefined {
  const form = types.resolve(types.ofContent(content));
  if (!/^multipart/i.test(content.mediaType) || form.kind !== 'object') return undefined;
  const marked = form.properties().filter((property) => {
    const field = types.resolve(property.type());
    const item = field.kind === 'array' && field.items ? types.resolve(field.items()) : field;
    return item.kind === 'object' && item.property('uri') !== undefined;
  });
  return recordOf(marked.map(({ name }): [string, Encoding] => [name, { type: 'application/json' }]));
}

function describeForm(
  content: Content,
  { types, isForReleasedRuntime }: DescribedApi,
): Record<string, Encoding> | undefined {
  if (!isForm(content.mediaType)) return undefined;
  const declared = describeEncodings(content.encodings);
  const implied = describeUriData(content, types);
  const encodings = implied ? { ...implied, ...declared } : declared;
  return isForReleasedRuntime ? encodings : withNullRules(encodings, content, types);
}

export function describeParameter(parameter: Parameter, key: string, compiled: DescribedApi): ParameterDescriptor {
  const { name, location, content } = parameter;
  const type = compiled.types.ofParameter(parameter);
  const required = isRequiredArgument(parameter) || undefined;
  const common = {
    name,
    in: location,
    key: key === name ? undefined : key,
    required,
    nullable: ((required ?? location === 'formData') && !content && type.nullable) || undefined,
    conversion: conversionTableOf(compiled)?.of(type),
  };
  if (content) return Object.assign(common, { type: content.mediaType, fields: describeForm(content, compiled) });
  if (location === 'formData') return common;
  if (parameter.segments) return Object.assign(common, { segments: parameter.segments });
  // Explode makes no difference to a single value, and Swagger 2.0's default is not the runtime's.
  const isSingle = /^(string|integer|number|boolean|enum|binary)$/.test(compiled.types.resolve(type).kind);
  const style = describeStyle(parameter, defaultStyle(location));
  if (isSingle) style.explode = undefined;
  return Object.assign(common, style);
}

/** Nothing if all media types take the same, and the first will therefore do. */
function describeRequirements(contents: Content[], types: ApiTypes): BodyDescriptor['requires'] {
  const entries = contents.flatMap((content): [string, string[]][] => {
    const type = types.resolve(types.ofContent(content));
    if (contentForm(content, 'request', types) !== 'data' || !isStructured(type, types)) return [];
    const required = type.kind === 'object' ? type.properties().filter((one) => one.required && !one.readOnly) : [];
    return [[content.mediaType, required.map(({ name }) => name)]];
  });
  const isAlike = entries.length === contents.length && new Set(entries.map(([, keys]) => keys.join())).size === 1;
  return isAlike ? undefined : recordOf(entries);
}

function describeBody({ contents, required, fields }: Body, compiled: DescribedApi): BodyDescriptor {
  const forms = contents.map((content) => [content.mediaType, describeForm(content, compiled)] as const);
  const typed = contents.filter((content) => /data|stream/.test(contentForm(content, 'request', compiled.types)));
  return {
    types: preferredFirst(contents).map(({ mediaType }) => mediaType),
    required: (required && !fields.length) || undefined,
    fields: recordOf(forms.filter((form): form is [string, Record<string, Encoding>] => form[1] !== undefined)),
    requires: contents.length > 1 ? describeRequirements(contents, compiled.types) : undefined,
    conversion: conversionTableOf(compiled)?.ofBody(typed),
  };
}

/** A fragment only tells two paths apart, and query parameters add themselves. */
function routeOf({ path, route: template, parameters }: Operation): string | undefined {
  if (template === path && !/[?#]/.test(path)) return undefined;
  const [route = '', ...query] = template.split('#')[0]!.split(/[?&]/);
  const isFilled = (name: string): boolean =>
    parameters.some((parameter) => parameter.location === 'path' && parameter.name === name);
  const kept = query.filter((pair) => pair && [...pair.matchAll(/\{(.*?)\}/g)].every(([, name]) => isFilled(name!)));
  const full = kept.length ? `${route}?${kept.join('&')}` : route;
  return full === path ? undefined : full;
}

function describeSecurity(operation: Operation, api: Api): string[][] | undefined {
  const requirements = operation.security ?? api.security;
  if (!requirements?.length) return undefined;
  // A client certificate is the transport's business, and an unknown scheme cannot be sent.
  const known = new Set(describeSchemes(api).map(([name]) => name));
  return unlessEmpty(
    requirements
      .map((schemes) => schemes.map(({ name }) => name).filter((name) => known.has(name)))
      .filter((names) => names.length),
  );
}

/** `name` is what an operation without an id goes by. */
export function describeOperation(operation: Operation, name: string, compiled: DescribedApi): OperationDescriptor {
  const { api, types } = compiled;
  const successes = successesOf(operation);
  const replies: Content[] = [];
  const preferred = new Set<string>();
  for (const { contents } of successes) {
    replies.push(...contents);
    if (contents.length) preferred.add(preferredContent(contents)!.mediaType);
  }
  const looksLikeText = (type: string): boolean => isText(type) || isJson(type) || isWildcard(type);
  const files = replies.filter(
    ({ mediaType, schema }) => looksLikeText(mediaType) && !isStream(mediaType) && types.isBytes(types.of(schema)),
  );
  const events = replies.flatMap((content) => eventKindsOf(content, types));
  const parameters: ParameterDescriptor[] = [];
  argumentKeys(operation).forEach((key, parameter) => parameters.push(describeParameter(parameter, key, compiled)));
  return {
    id: operation.id ?? name,
    method: operation.method,
    path: operation.path,
    route: routeOf(operation),
    parameters: unlessEmpty(parameters),
    body: operation.body && describeBody(operation.body, compiled),
    accept: [...preferred].join(', ') || undefined,
    // As prefixes, so that a range covers its types.
    files: unlessEmpty([...new Set(files.map(({ mediaType }) => essenceOf(mediaType).replace(/\*.*/, '')))]),
    replies: describeReplies(operation, compiled),
    jsonEvents: events.some(({ json }) => json) || undefined,
    ...(events.length > 0 && !compiled.isForReleasedRuntime && { events: describeEvents(events, types) }),
    servers: operation.servers?.map(describeServer),
    security: describeSecurity(operation, api),
  };
}
