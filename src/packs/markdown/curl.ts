// A request as a command for a POSIX shell. Each word is quoted, and only the credentials are left for the shell to fill in.
import type { ContentView, OperationView, ParameterView, SecuritySchemeView, View } from '../../view/types.js';
import { jsonText } from '../source-text.js';

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

const withVariable = (start: string, variable: string): string =>
  `"${start.replace(/["$`\\!]/g, (mark) => `"${quoted(mark)}"`)}$${variable}"`;

const asText = (value: unknown): string => (typeof value === 'string' ? value : jsonText(value ?? ''));

/** On one line, the edits of two branches to any models in a body would conflict. */
const asLines = (value: unknown): string => JSON.stringify(JSON.parse(jsonText(value)), undefined, 2);

function credentialOf({ isApiKey, isBasic, isBearer, in: place, parameterName, scheme }: SecuritySchemeView): string[] {
  if (isBasic) return ['-u "$USERNAME:$PASSWORD"'];
  if (!isApiKey)
    return isBearer || scheme ? [`-H ${withVariable(`Authorization: ${isBearer ? 'Bearer' : scheme} `, 'TOKEN')}`] : [];
  if (place === 'query')
    return [`--url-query ${withVariable(`${encodeURIComponent(parameterName ?? '')}=`, 'API_KEY')}`];
  return [
    place === 'cookie'
      ? `-b ${withVariable(`${parameterName}=`, 'API_KEY')}`
      : `-H ${withVariable(`${parameterName}: `, 'API_KEY')}`,
  ];
}

/** A request has to say what it is, so a range becomes one media type. */
function sentMediaType({ mediaType, form }: ContentView): string {
  if (!mediaType.includes('*')) return mediaType;
  return form === 'data' ? 'application/json' : 'application/octet-stream';
}

/** With the space after it. Without an option curl sends a GET, or a POST if there is a body. */
function methodOption(method: string, content: ContentView | undefined): string {
  if (method === 'HEAD') return '--head ';
  if (method === 'GET' && !content) return '';
  return `-X ${/^[A-Z]+$/.test(method) ? method : quoted(method)} `;
}

function bodyOf(content: ContentView): string[] {
  const { mediaType, form, isForm, isJson, example, properties } = content;
  const type = sentMediaType(content);
  const header = `-H ${quoted(`Content-Type: ${type}`)}`;
  if (isForm && form === 'data' && properties.length) {
    const isMultipart = /^multipart/i.test(mediaType);
    const given = Object(example) as Record<string, unknown>;
    const required = properties.filter((property) => property.required && !property.readOnly);
    return (required.length ? required : properties.filter(({ readOnly }) => !readOnly).slice(0, 3)).flatMap(
      ({ name, isBinary, items, example: own }) => {
        if (isBinary || items?.isBinary) return `-F ${quoted(`${name}=@FILE`)}`;
        const values = [Object.hasOwn(given, name) ? given[name] : own].flat();
        // The plain flags would read a file for a value that starts with an at sign.
        const field = (value: unknown): string =>
          quoted(`${isMultipart ? name : encodeURIComponent(name)}=${asText(value)}`);
        return values.map((value) => `${isMultipart ? '--form-string' : '--data-urlencode'} ${field(value)}`);
      },
    );
  }
  if (form === 'data' && (isJson || mediaType.includes('*'))) return [header, `--data-raw ${quoted(asLines(example))}`];
  const isText = (form === 'data' || form === 'text') && typeof example !== 'object';
  return [header, isText ? `--data-raw ${quoted(asText(example))}` : '--data-binary @FILE'];
}

export function curlOf(operation: OperationView, { securitySchemes }: View): string {
  const { method, servers, parameters, security, body } = operation;
  const located = (place: string): ParameterView[] =>
    parameters.filter((parameter) => parameter.required && parameter.in.startsWith(place));
  const joined = (place: string, separator: string): string =>
    located(place)
      .map(({ sentExample }) => sentExample)
      .filter(Boolean)
      .join(separator);
  const inPath = new Map(located('path').map(({ name, sentExample }) => [name, sentExample]));
  const filled = operation.route
    .replace(/#.*/, '')
    .replace(/\{(.*?)\}/g, (placeholder, name: string) => inPath.get(name) ?? placeholder);
  const query = joined('query', '&');
  const server = servers[0]?.defaultUrl ?? '';
  const target = server + filled + (query && (filled.includes('?') ? '&' : '?') + query);
  const url = /^https?:\/\//i.test(server) ? quoted(target) : `"$BASE_URL"${quoted(target)}`;

  const schemes =
    security[0]?.schemes.flatMap(({ name }) => securitySchemes.filter((scheme) => scheme.name === name)) ?? [];
  const cookies = joined('cookie', '; ');
  const content = body?.content;
  const verb = methodOption(method, content);
  return [
    `curl ${/[[{]/.test(target) ? '--globoff ' : ''}${verb}${url}`,
    ...new Set(schemes.flatMap(credentialOf)),
    ...located('header').map(({ name, sentExample }) => `-H ${quoted(`${name}: ${sentExample}`)}`),
    ...(cookies ? [`-b ${quoted(cookies)}`] : []),
    ...(content ? bodyOf(content) : []),
  ].join(' \\\n  ');
}
