// The model as the data that the runtime works from.
import type {
  Api,
  Body,
  Content,
  Operation,
  Parameter,
  Response,
  SecurityScheme,
  Serialization,
  Server,
} from '../model/api.js';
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
import { targetOf } from '../model/routes.js';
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
import { propertiesOf } from '../types/structure.js';
import { argumentKeys, isRequiredArgument } from '../naming/argument-keys.js';
import { isBearer } from '../model/security.js';
import { contentForm, isStructured, successesOf } from '../types/content-forms.js';
import { conversionTableOf } from './conversions.js';
import { describeEvents } from './events.js';
import { withNullRules } from './nulls.js';
import { recordUnlessEmpty, unlessEmpty } from './optional-fields.js';
import type { DescribedApi } from '../released/described-api.js';
import { describeReplies } from './replies.js';

function describeServer({ url, variables }: Server): ServerDescriptor {
  return { url, variables: recordUnlessEmpty(variables.map(({ name, default: value }) => [name, value])) };
}

function describeScheme(scheme: SecurityScheme): SchemeDescriptor | undefined {
  if (scheme.type === 'apiKey') {
    if (!scheme.parameterName) return undefined;
    return { in: scheme.location ?? 'header', name: scheme.parameterName };
  }
  const name = isBearer(scheme) ? 'bearer' : scheme.scheme;
  if (!name) return undefined;
  return { prefix: name.charAt(0).toUpperCase() + name.slice(1) };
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
    schemes: recordUnlessEmpty(describeSchemes(api)),
    ...(conversions && { conversions }),
  };
}

/** Leaves out what the runtime assumes anyway. */
function describeStyle({ style, explode, allowReserved, delimiters }: Serialization, assumedStyle?: string): Encoding {
  const explodesByDefault = style === 'form' || style === 'cookie';
  return {
    style: style === assumedStyle ? undefined : style,
    explode: explode === explodesByDefault ? undefined : explode,
    allowReserved: allowReserved || undefined,
    delimiters,
  };
}

function describeEncoding(encoding: Content['encodings'][number]): Encoding {
  const { serialization, contentType, headers = [], encodings = [] } = encoding;
  if (serialization) return describeStyle(serialization);
  return { type: contentType, headers: recordUnlessEmpty(headers), fields: describeEncodings(encodings) };
}

function describeEncodings(encodings: Content['encodings']): Record<string, Encoding> | undefined {
  const entries: [string, Encoding][] = [];
  for (const encoding of encodings) {
    const described = describeEncoding(encoding);
    const saysSomething = Object.values(described).some((value) => value !== undefined);
    if (saysSomething) entries.push([encoding.name, described]);
  }
  return recordUnlessEmpty(entries);
}

/** Marks as JSON the fields of a form that are objects with a `uri`, which would otherwise pass for React Native's files. */
function describeUriData(content: Content, types: ApiTypes): Record<string, Encoding> | undefined {
  const form = types.resolve(types.ofContent(content));
  if (!/^multipart/i.test(content.mediaType) || form.kind !== 'object') return undefined;
  const marked = form.properties().filter((property) => {
    const field = types.resolve(property.type());
    const item = field.kind === 'array' && field.items ? types.resolve(field.items()) : field;
    return item.kind === 'object' && item.property('uri') !== undefined;
  });
  return recordUnlessEmpty(marked.map(({ name }) => [name, { type: 'application/json' }]));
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
  // The runtime leaves out an optional parameter that is null, unless it is a field of a form.
  const sendsNull = (required ?? location === 'formData') && !content && type.nullable;
  const common = {
    name,
    in: location,
    key: key === name ? undefined : key,
    required,
    nullable: sendsNull || undefined,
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

/** The keys that each media type requires, by which the runtime chooses one. Nothing if the first will always do. */
function describeRequirements(contents: Content[], types: ApiTypes): BodyDescriptor['requires'] {
  const entries: [mediaType: string, keys: string[]][] = [];
  for (const content of contents) {
    const type = types.resolve(types.ofContent(content));
    if (contentForm(content, 'request', types) !== 'data' || !isStructured(type, types)) continue;
    const required = propertiesOf(type).filter((property) => property.required && !property.readOnly);
    entries.push([content.mediaType, required.map(({ name }) => name)]);
  }
  const distinctKeys = new Set(entries.map(([, keys]) => keys.join()));
  const areAllAlike = entries.length === contents.length && distinctKeys.size === 1;
  return areAllAlike ? undefined : recordUnlessEmpty(entries);
}

function describeBody({ contents, required, fields }: Body, compiled: DescribedApi): BodyDescriptor {
  const forms: [mediaType: string, encodings: Record<string, Encoding>][] = [];
  for (const content of contents) {
    const encodings = describeForm(content, compiled);
    if (encodings) forms.push([content.mediaType, encodings]);
  }
  const typed = contents.filter((content) => /data|stream/.test(contentForm(content, 'request', compiled.types)));
  return {
    types: preferredFirst(contents).map(({ mediaType }) => mediaType),
    required: (required && !fields.length) || undefined,
    fields: recordUnlessEmpty(forms),
    requires: contents.length > 1 ? describeRequirements(contents, compiled.types) : undefined,
    conversion: conversionTableOf(compiled)?.ofBody(typed),
  };
}

/** The path to call, if it is not the path as written. */
function routeOf(operation: Operation): string | undefined {
  const { path, query } = targetOf(operation);
  const route = query.length ? `${path}?${query.join('&')}` : path;
  return route === operation.path ? undefined : route;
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

export function acceptHeaderOf(successes: Response[]): string | undefined {
  const mediaTypes = new Set<string>();
  for (const { contents } of successes) {
    const preferred = preferredContent(contents);
    if (preferred) mediaTypes.add(preferred.mediaType);
  }
  return [...mediaTypes].join(', ') || undefined;
}

/** The media types that look like text but hold a file. Each is a prefix, so that a range covers its types. */
function fileTypesOf(replies: Content[], types: ApiTypes): string[] | undefined {
  const prefixes = new Set<string>();
  for (const { mediaType, schema } of replies) {
    const looksLikeText = isText(mediaType) || isJson(mediaType) || isWildcard(mediaType);
    if (!looksLikeText || isStream(mediaType) || !types.isBytes(types.of(schema))) continue;
    prefixes.add(essenceOf(mediaType).replace(/\*.*/, ''));
  }
  return unlessEmpty([...prefixes]);
}

/** `name` is what an operation without an id goes by. */
export function describeOperation(operation: Operation, name: string, compiled: DescribedApi): OperationDescriptor {
  const { api, types } = compiled;
  const successes = successesOf(operation);
  const replies = successes.flatMap(({ contents }) => contents);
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
    accept: acceptHeaderOf(successes),
    files: fileTypesOf(replies, types),
    replies: describeReplies(operation, compiled),
    jsonEvents: events.some(({ json }) => json) || undefined,
    ...(events.length > 0 && !compiled.isForReleasedRuntime && { events: describeEvents(events, types) }),
    servers: operation.servers?.map(describeServer),
    security: describeSecurity(operation, api),
  };
}
