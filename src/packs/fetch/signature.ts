import type { BodyView, ContentView, OperationView, ResponseView, ValueView } from '../../view/types.js';
import { stringLiteral } from '../../typescript/syntax.js';
import { paragraphs } from './comments.js';
import { headerTypes } from './headers.js';
import type { Argument, FetchOperation, FetchView, Member } from './view.js';

/** A long union starts with a line break, and has one member on each line. */
function union(types: string[]): string {
  if (types.length === 1) return types[0]!;
  const members = types.filter((type, index) => types.indexOf(type) === index);
  if (members.includes('unknown')) return 'unknown';
  if (!members.some((type) => type.startsWith('\n'))) return members.join(' | ');
  return members.map((type) => (type.startsWith('\n') ? type : `\n  | ${type.replaceAll('\n', '\n    ')}`)).join('');
}

/** Whether a variable of the pack, which is a list or names with commas between them, has `name`. */
function isListed(name: string, variable: unknown): boolean {
  if (variable === '') return false;
  const names = String(variable).split(/\s*,\s*/);
  return names.includes(name);
}

/** An optional argument may also be given as `undefined`, under `exactOptionalPropertyTypes` too. */
function argument(key: string, types: string[], source: Argument['source'], { defaulted }: FetchView): Argument {
  const parameter = 'name' in source ? source : undefined;
  const optional = !source.required || (parameter !== undefined && isListed(parameter.name, defaulted));
  const doc = parameter ? parameter.tsComment : paragraphs(source.description);
  return { key, source, optional, doc, tsType: union(optional ? [...types, 'undefined'] : types) };
}

/** A second media type that would admit anything is left out, since it would undo the type of the first. */
const bodyContents = ({ content, contents }: BodyView): ContentView[] => [
  content,
  ...contents.filter((other) => other !== content && other.tsType !== 'unknown'),
];

/** What a call takes: one flat object. */
export function argumentsOf({ parameters, body }: OperationView, view: FetchView): Argument[] {
  const flat = [...parameters, ...(body?.fields ?? [])].map((parameter) =>
    argument(parameter.key, [parameter.tsType], parameter, view),
  );
  if (!body || body.fields.length) return flat;
  const bodyTypes = bodyContents(body).map(({ tsType }) => tsType);
  return [...flat, argument('body', bodyTypes, body, view)];
}

/** The body of a reply. One to HEAD, and one with the status 204 or 205, has none whatever the spec declares. */
export function replyContent({ status, content }: ResponseView, method: string): ContentView | undefined {
  return method === 'HEAD' || status === '204' || status === '205' ? undefined : content;
}

/** What a call gives: a body for each status. */
export function repliesOf({ responses, method }: OperationView): Member[] {
  if (!responses.length) return [{ key: 'default', optional: false, doc: '', tsType: 'unknown' }];
  return responses.map((response) => ({
    key: response.status,
    optional: false,
    doc: response.description?.trim(),
    tsType: replyContent(response, method)?.tsType ?? (response.hasUndeclaredBody ? 'unknown' : 'undefined'),
  }));
}

/** The bodies that another `accept` gives, where their types differ from the usual one. */
function alternativesOf({ successResponses }: OperationView): ContentView[] {
  if (successResponses.every(({ contents }) => contents.length < 2)) return [];
  const differing = successResponses.flatMap(({ content, contents }) =>
    contents.filter(({ tsType }) => tsType !== content?.tsType),
  );
  return [...new Map(differing.map((content) => [content.mediaType, content])).values()];
}

export function typeArguments(operation: FetchOperation): string {
  const alternatives = [
    ...alternativesOf(operation).map(({ mediaType, tsType }) => `${stringLiteral(mediaType)}: ${tsType}`),
    ...headerTypes(operation),
  ];
  const parameters = operation.arguments.length ? operation.parametersTypeName : 'NoParameters';
  const types = [parameters, operation.responsesTypeName];
  if (alternatives.length) types.push(`{ ${alternatives.join('; ')} }`);
  return types.join(', ');
}

function sentValues(body: BodyView): ValueView[] {
  if (body.fields.length) return body.fields;
  return body.content.tsType === 'unknown' ? [] : bodyContents(body);
}

/** The values whose types are printed for an operation. */
export function typedValues(operation: OperationView): ValueView[] {
  const { parameters, body, responses, method } = operation;
  return [
    ...parameters,
    ...(body ? sentValues(body) : []),
    ...responses.map((response) => replyContent(response, method)).filter((content) => content !== undefined),
    ...alternativesOf(operation),
  ];
}
