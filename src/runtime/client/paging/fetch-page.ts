// The request for one page.
import type { Arguments } from '../../descriptors.js';
import { isSet, own, provide } from '../../provided.js';
import { execute } from '../operation.js';
import { mergeOptions, type Options } from '../options.js';
import { toText } from '../request/values.js';
import type { Result } from '../response/response.js';
import { baseOptionsOf, type BoundDefinition } from './binding.js';
import type { FullPagingDescriptor, Keys } from './descriptor.js';
import type { FetchedPage } from './evidence.js';
import { PageRequest } from './next-url.js';
import { valueAt, withValueAt } from './places.js';
import type { Position } from './positions.js';

export interface PagedCall {
  operation: BoundDefinition;
  paging: FullPagingDescriptor;
  parameters: Arguments | undefined;
  options: Options;
}

export interface Fetched {
  reply: Result;
  page: FetchedPage;
}

/** The same call, with the `defaults` that concern paging among its parameters, where paging can read and change them. */
export async function withPagingDefaults(call: PagedCall): Promise<PagedCall> {
  const { operation, paging, options } = call;
  const { defaults } = mergeOptions(baseOptionsOf(operation), options);
  const paths = [paging.parameter, paging.size, paging.fallback?.parameter, paging.fallback?.size, paging.before];
  const keys = paths.map((path) => path?.[0]);
  const parameters = { ...call.parameters };
  const unset: Record<string, undefined> = {};
  for (const { name, key = name } of operation.descriptor.parameters ?? []) {
    if (!keys.includes(key)) continue;
    let source = own(parameters, key);
    if (source === undefined) source = own(defaults, key) ?? own(defaults, name);
    parameters[key] = await provide([source], operation.descriptor, ([value]) => value);
    Object.assign(unset, { [key]: undefined, [name]: undefined });
  }
  return { ...call, parameters, options: { ...options, defaults: { ...options.defaults, ...unset } } };
}

/** A reply may have as text what the parameter takes as a number, and the other way round. */
function asArgument(value: unknown, isText: boolean | undefined): unknown {
  if (!isSet(value)) return undefined;
  if (isText) return toText(value);
  if (typeof value !== 'string' || !/^(0|-?[1-9]\d*)$/.test(value)) return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
}

/** One argument chooses the page. Any other that chose the start would move each later page too. */
function parametersAt(
  { value, via, until }: Position,
  { operation, paging, parameters }: PagedCall,
): Arguments | undefined {
  if (value === undefined) return parameters;
  const { parameter, fallback, before, size, sizeBefore } = paging;
  const chosen = { fallback: fallback?.parameter, before, parameter }[via ?? 'parameter'];
  const dropped: (Keys | undefined)[] = [via && parameter, until && before];
  if (paging.kind === 'cursor') dropped.push(fallback?.parameter);

  let moved: unknown = parameters;
  for (const keys of dropped)
    if (keys && valueAt(moved, keys) !== undefined) moved = withValueAt(moved, keys, undefined);
  if (via === 'before' && size && sizeBefore) {
    const wanted = valueAt(moved, size) ?? valueAt(moved, sizeBefore);
    moved = withValueAt(withValueAt(moved, size, undefined), sizeBefore, wanted);
  }
  if (!chosen) return moved as Arguments | undefined;
  const isRequired = operation.descriptor.parameters?.some(
    ({ name, key = name, required }) => required && key === chosen.join(),
  );
  // Null asks for the server's default page. A required argument cannot be left out for that.
  const sent = value === null && isRequired ? 0 : value;
  const isText = via === 'fallback' ? fallback?.isText : paging.isText;
  return withValueAt(moved, chosen, asArgument(sent, isText)) as Arguments;
}

/** A number with more digits than JavaScript keeps becomes text. Strings are matched only to be passed over. */
function parseAsWritten(text: string): unknown {
  const quoteLong = (token: string): string => (token.startsWith('"') || token.length < 16 ? token : `"${token}"`);
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, quoteLong));
}

async function bodyAsWritten(copy: Response | undefined, body: unknown, { api }: BoundDefinition): Promise<unknown> {
  const text = await copy?.text();
  if (!text || typeof body !== 'object') return body;
  const mayHaveChanged = api.conversions || /[\d.]{16}/.test(text);
  if (!mayHaveChanged) return body;
  try {
    return parseAsWritten(text);
  } catch {
    // The body is in another charset, or was made by middleware.
    return body;
  }
}

export async function fetchPage(call: PagedCall, position: Position): Promise<Fetched> {
  const { operation, paging } = call;
  const parameters = parametersAt(position, call);
  const request = new PageRequest(operation, paging, position);
  const reply = await execute(operation, parameters, ...request.around(baseOptionsOf(operation), call.options));

  const headers: Record<string, string> = {};
  reply.headers.forEach((value, name) => (headers[name] = value));
  // A link is requested with GET, which would lose the body of a search.
  if (operation.descriptor.method !== 'GET' && !paging.nextUrl) delete headers['link'];
  const size = Number(paging.size && valueAt(parameters, paging.size));
  const page: FetchedPage = {
    body: reply.body,
    headers,
    written: { body: await bodyAsWritten(request.copyOfResponse, reply.body, operation), headers },
    size: size > 0 ? size : undefined,
    lacksArguments: request.lacksArguments,
    follow: (link) => request.positionOf(link),
  };
  return { reply, page };
}
