// A request as a command for a POSIX shell. Each word is quoted, and only the credentials are left for the shell to fill in.
import type {
  ContentView,
  OperationView,
  ParameterView,
  PropertyView,
  SecuritySchemeView,
  View,
} from '../../view/types.js';
import { jsonText } from '../source-text.js';

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** One word in double quotes: the text `start`, and then the value of a shell variable. */
function withVariable(start: string, variable: string): string {
  // A character that means something inside double quotes is put between single ones.
  const escaped = start.replace(/["$`\\!]/g, (mark) => `"${quoted(mark)}"`);
  return `"${escaped}$${variable}"`;
}

const headerOption = (name: string, value: string): string => `-H ${quoted(`${name}: ${value}`)}`;

const asText = (value: unknown): string => (typeof value === 'string' ? value : jsonText(value ?? ''));

/** On one line, the edits of two branches to any models in a body would conflict. */
const asLines = (value: unknown): string => JSON.stringify(JSON.parse(jsonText(value)), undefined, 2);

function apiKeyOption({ in: place, parameterName }: SecuritySchemeView): string {
  const withKey = (start: string): string => withVariable(start, 'API_KEY');
  if (place === 'query') return `--url-query ${withKey(`${encodeURIComponent(parameterName ?? '')}=`)}`;
  if (place === 'cookie') return `-b ${withKey(`${parameterName}=`)}`;
  return `-H ${withKey(`${parameterName}: `)}`;
}

/** One option, or none for a scheme such as `mutualTLS`. */
function credentialOptions(scheme: SecuritySchemeView): string[] {
  if (scheme.isBasic) return ['-u "$USERNAME:$PASSWORD"'];
  if (scheme.isApiKey) return [apiKeyOption(scheme)];
  const prefix = scheme.isBearer ? 'Bearer' : scheme.scheme;
  if (!prefix) return [];
  return [`-H ${withVariable(`Authorization: ${prefix} `, 'TOKEN')}`];
}

/** A request cannot have a range such as `image/*` as its `Content-Type`, so a range becomes one media type. */
function sentMediaType({ mediaType, form }: ContentView): string {
  if (!mediaType.includes('*')) return mediaType;
  return form === 'data' ? 'application/json' : 'application/octet-stream';
}

/** Without an option curl sends a GET, or a POST if there is a body. */
function methodOption(method: string, content: ContentView | undefined): string | undefined {
  if (method === 'HEAD') return '--head';
  if (method === 'GET' && !content) return undefined;
  return /^[A-Z]+$/.test(method) ? `-X ${method}` : `-X ${quoted(method)}`;
}

/** The required fields of a form, or else its first three. */
function shownFields({ properties }: ContentView): PropertyView[] {
  const writable = properties.filter(({ readOnly }) => !readOnly);
  const required = writable.filter((property) => property.required);
  return required.length ? required : writable.slice(0, 3);
}

function formOptions(content: ContentView): string[] {
  const isMultipart = /^multipart/i.test(content.mediaType);
  const formExample = Object(content.example) as Record<string, unknown>;
  // `-F` and `-d` would read a file for a value that starts with an at sign.
  const flag = isMultipart ? '--form-string' : '--data-urlencode';
  return shownFields(content).flatMap((field) => {
    const { name } = field;
    if (field.isBinary || field.items?.isBinary) return `-F ${quoted(`${name}=@FILE`)}`;
    const example = Object.hasOwn(formExample, name) ? formExample[name] : field.example;
    const key = isMultipart ? name : encodeURIComponent(name);
    return [example].flat().map((value) => `${flag} ${quoted(`${key}=${asText(value)}`)}`);
  });
}

function bodyOptions(content: ContentView): string[] {
  const { mediaType, form, isForm, isJson, example, properties } = content;
  if (isForm && form === 'data' && properties.length) return formOptions(content);
  const header = headerOption('Content-Type', sentMediaType(content));
  if (form === 'data' && (isJson || mediaType.includes('*'))) return [header, `--data-raw ${quoted(asLines(example))}`];
  const isText = (form === 'data' || form === 'text') && typeof example !== 'object';
  return [header, isText ? `--data-raw ${quoted(asText(example))}` : '--data-binary @FILE'];
}

const onlyRequired = (parameters: ParameterView[]): ParameterView[] => parameters.filter(({ required }) => required);

function joinedExamples(parameters: ParameterView[], separator: string): string {
  const examples = onlyRequired(parameters).map(({ sentExample }) => sentExample);
  return examples.filter(Boolean).join(separator);
}

/** The path and the query, with an example for each required parameter. */
function pathAndQuery({ route, pathParameters, queryParameters }: OperationView): string {
  const examples = new Map(onlyRequired(pathParameters).map(({ name, sentExample }) => [name, sentExample]));
  const path = route
    .replace(/#.*/, '')
    .replace(/\{(.*?)\}/g, (placeholder, name: string) => examples.get(name) ?? placeholder);
  const query = joinedExamples(queryParameters, '&');
  if (!query) return path;
  return path.includes('?') ? `${path}&${query}` : `${path}?${query}`;
}

function firstLine(operation: OperationView): string {
  const server = operation.servers[0]?.defaultUrl ?? '';
  const url = server + pathAndQuery(operation);
  const method = methodOption(operation.method, operation.body?.content);
  const isAbsolute = /^https?:\/\//i.test(server);
  const words = ['curl'];
  // curl would take brackets and braces for a pattern of several URLs.
  if (/[[{]/.test(url)) words.push('--globoff');
  if (method) words.push(method);
  words.push(isAbsolute ? quoted(url) : `"$BASE_URL"${quoted(url)}`);
  return words.join(' ');
}

export function curlOf(operation: OperationView, { securitySchemes }: View): string {
  const { security, headerParameters, cookieParameters, body } = operation;
  const needed = security[0]?.schemes ?? [];
  const schemes = needed.flatMap(({ name }) => securitySchemes.filter((scheme) => scheme.name === name));
  const cookies = joinedExamples(cookieParameters, '; ');

  const lines = [firstLine(operation), ...new Set(schemes.flatMap(credentialOptions))];
  for (const { name, sentExample } of onlyRequired(headerParameters)) lines.push(headerOption(name, sentExample));
  if (cookies) lines.push(`-b ${quoted(cookies)}`);
  if (body) lines.push(...bodyOptions(body.content));
  return lines.join(' \\\n  ');
}
