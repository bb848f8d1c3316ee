// https://spec.openapis.org/oas/v3.2.0
import { memoize } from '../json/lazy.js';
import { asArray, asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../json/value.js';
import { isRemote } from '../spec/source.js';
import type { Spec } from '../spec/spec.js';
import type {
  Body,
  Content,
  Encoding,
  Example,
  Parameter,
  ParameterLocation,
  Serialization,
  Server,
  Style,
} from './api.js';
import { readFlow } from './flows.js';
import { asSchema } from './models.js';
import type { VersionReader } from './reader.js';

const LOCATIONS = new Set<Json | undefined>(['path', 'query', 'querystring', 'header', 'cookie']);

export const defaultStyle = (location: ParameterLocation): Style =>
  location === 'path' || location === 'header' ? 'simple' : 'form';

export function serializationOf(source: JsonObject, fallback: Style): Serialization {
  const style = (asString(source.style) as Style | undefined) ?? fallback;
  const explode = typeof source.explode === 'boolean' ? source.explode : style === 'form' || style === 'cookie';
  return { style, explode, allowReserved: source.allowReserved === true };
}

/** A relative server is relative to where the spec was served. Variables must survive, so `URL` gets no braces. */
function absoluteUrl(url: string, specUrl: string): string {
  if (!isRemote(specUrl) || /^([a-z][\w+.-]*:|\{)/i.test(url)) return url;
  if (url.startsWith('//')) return new URL(specUrl).protocol + url;
  return new URL(url || '.', specUrl).href.replace(/%7B(.*?)%7D/g, '{$1}').replace(/\?.*/, '');
}

export function openApi3Reader(spec: Spec): VersionReader {
  const follow = (value: Json | undefined): JsonObject => asObject(spec.follow(value));

  function readServers(list: Json | undefined): Server[] | undefined {
    if (list === undefined) return undefined;
    const servers = asArray(list)
      .map(asObject)
      .filter(({ url }) => typeof url === 'string');
    if (!servers.length) return undefined;
    return servers.map((server) => ({
      url: absoluteUrl(server.url as string, spec.root.url),
      name: asString(server.name),
      description: asString(server.description),
      variables: Object.entries(asObject(server.variables)).map(([name, written]) => {
        const variable = asObject(written);
        const values = asStrings(variable.enum);
        return {
          name,
          default: asString(variable.default) ?? values[0] ?? '',
          values,
          description: asString(variable.description),
        };
      }),
    }));
  }

  function readExamples({ example, examples }: JsonObject): Example[] {
    if (example === undefined && examples === undefined) return [];
    if (example !== undefined) return [{ name: undefined, summary: undefined, value: example }];
    return Object.entries(asObject(examples)).flatMap(([name, written]) => {
      const source = follow(written);
      const value = 'dataValue' in source ? source.dataValue : source.value;
      return value === undefined ? [] : [{ name, summary: asString(source.summary), value }];
    });
  }

  /** The headers of a multipart part whose schema allows one value only. */
  function fixedHeaders(headers: Json | undefined): [string, string][] {
    return Object.entries(asObject(headers)).flatMap(([name, header]): [string, string][] => {
      const schema = follow(follow(header).schema);
      const listed = asArray(schema.enum);
      const onlyListed = listed.length === 1 ? listed[0] : undefined;
      const value = asString(schema.const ?? onlyListed);
      const isSendable = value && /^[\w-]+$/.test(name) && !/[\r\n]/.test(value) && !/^content-type$/i.test(name);
      return isSendable ? [[name.replace(/^content-disposition$/i, 'Content-Disposition'), value]] : [];
    });
  }

  function readEncodings({ encoding, prefixEncoding, itemEncoding }: JsonObject): Encoding[] {
    if ((encoding ?? prefixEncoding ?? itemEncoding) === undefined) return [];
    const all = {
      ...asArray(prefixEncoding),
      ...(isObject(itemEncoding) && { '*': itemEncoding }),
      ...asObject(encoding),
    };
    return Object.entries(all).map(([name, written]) => {
      const source = asObject(written as Json);
      const hasStyle = 'style' in source || 'explode' in source || 'allowReserved' in source;
      return {
        name,
        contentType: asString(source.contentType),
        serialization: hasStyle ? serializationOf(source, 'form') : undefined,
        headers: fixedHeaders(source.headers),
        encodings: readEncodings(source),
      };
    });
  }

  function readContents(content: Json | undefined): Content[] {
    if (content === undefined) return [];
    return Object.entries(asObject(content)).map(([mediaType, written]) => {
      const source = follow(written);
      const encodings = readEncodings(source);
      return {
        mediaType,
        schema: asSchema(source.schema),
        itemSchema: asSchema(source.itemSchema),
        encodings,
        examples: readExamples(source),
        source,
      };
    });
  }

  function readParameter(source: JsonObject, name: string, location: ParameterLocation): Parameter {
    const content = readContents(source.content)[0];
    const { style, explode, allowReserved } = serializationOf(source, defaultStyle(location));
    const examples = readExamples(source);
    return {
      name,
      location,
      description: asString(source.description),
      required: location === 'path' || source.required === true,
      deprecated: source.deprecated === true,
      schema: asSchema(source.schema) ?? content?.schema ?? {},
      content,
      style,
      explode,
      allowReserved,
      examples: examples.length ? examples : (content?.examples ?? []),
      source,
    };
  }

  function readBody(source: JsonObject): Body | undefined {
    const contents = readContents(source.content);
    if (!contents.length) return undefined;
    return {
      description: asString(source.description),
      required: source.required === true,
      contents,
      fields: [],
      source,
    };
  }

  // Many operations share one parameter or response, and later stages then share their work on it.
  const declaredParameter = memoize((source: JsonObject) =>
    readParameter(source, source.name as string, source.in as ParameterLocation),
  );

  return {
    root: {
      dialect: '2020-12',
      servers: readServers(spec.document.servers) ?? (isRemote(spec.root.url) ? readServers([{ url: '/' }])! : []),
    },

    servers: (operation, item) => readServers(operation.servers) ?? readServers(item.servers),

    request(operation, inherited, own) {
      const body = readBody(follow(operation.requestBody));
      const known = inherited.concat(own).filter((parameter) => LOCATIONS.has(parameter.in));
      return { parameters: known.map(declaredParameter), body };
    },

    response: memoize((response: JsonObject) => ({
      headers: Object.entries(asObject(response.headers)).map(([name, header]) =>
        readParameter(follow(header), name, 'header'),
      ),
      contents: readContents(response.content),
    })),

    securityScheme: (scheme) => ({
      type: scheme.type,
      scheme: asString(scheme.scheme)?.toLowerCase(),
      flows: Object.entries(asObject(scheme.flows)).flatMap(([type, flow]) =>
        isObject(flow) && !type.startsWith('x-') ? [readFlow(type, flow)] : [],
      ),
    }),
  };
}
