import { own } from '../provided.js';
import { joinBytes } from '../client/request/foreign-bodies.js';
import type { Check } from '../validation/schemas.js';
import type { RoutedCall } from './call.js';
import type { MockData, MockOperation } from './data.js';
import { ProblemDetails } from './problem.js';
import { RequestReader } from './reader.js';
import type { Match } from './routes.js';

async function readLimited(request: Request, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  const refusal = new ProblemDetails(413, `The body is larger than ${limit} bytes.`);
  if (Number(request.headers.get('content-length')) > limit) throw refusal;
  // Some browsers give a request's body only as a whole.
  if (!request.body?.getReader) {
    const whole = new Uint8Array(await request.arrayBuffer());
    if (whole.length > limit) throw refusal;
    return whole;
  }
  const reader = request.body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const bytes = chunk.value;
    size += bytes.length;
    if (size > limit) throw refusal;
    chunks.push(bytes);
  }
  return joinBytes(chunks);
}

/** The value of `WWW-Authenticate`, with a challenge for each kind of scheme. */
function challengeFor(names: string[], schemes: MockData['schemes']): string {
  const prefixes = new Set<string>();
  for (const name of names) {
    const scheme = own(schemes, name);
    if (scheme && 'prefix' in scheme) prefixes.add(scheme.prefix);
  }
  if (!prefixes.size) prefixes.add('ApiKey');
  return [...prefixes].map((prefix) => `${prefix} realm="mock"`).join(', ');
}

/** Any credential of the right kind will do. */
function checkCredentials(
  { headers }: Request,
  reader: RequestReader,
  { security, allowsAnonymous }: MockOperation,
  { schemes }: MockData,
): void {
  const isGiven = (name: string): boolean => {
    const scheme = own(schemes, name)!;
    if ('prefix' in scheme) {
      const authorization = headers.get('authorization') ?? '';
      return authorization.toLowerCase().startsWith(`${scheme.prefix.toLowerCase()} `);
    }
    if (scheme.in === 'header') return Boolean(headers.get(scheme.name));
    return reader.pairsIn(scheme.in).some(([key, value]) => key === scheme.name && value);
  };
  if (!security || allowsAnonymous || security.some((names) => names.every(isGiven))) return;
  const challenge = challengeFor(security.flat(), schemes);
  const needed = security.map((names) => names.join(' and ')).join(', or ');
  throw new ProblemDetails(401, `The request needs credentials for ${needed}.`, [], { 'www-authenticate': challenge });
}

/** Reads a request by the spec, and throws `ProblemDetails` if it is wrong. */
export async function readCall(
  request: Request,
  match: Match,
  data: MockData,
  check: Check,
  bodyLimit: number,
): Promise<RoutedCall> {
  const { operation } = match;
  const reader = new RequestReader(request, match, data, check);
  checkCredentials(request, reader, operation, data);
  const parameterIssues = reader.checkParameters();
  const bodyIssues = reader.checkBody(await readLimited(request, bodyLimit));
  const issues = [...parameterIssues, ...bodyIssues];
  if (issues.length) {
    const status = parameterIssues.length ? 400 : 422;
    const fields = issues.slice(0, 10).map(({ field }) => field);
    const detail = `The request does not match the spec: ${fields.join(', ')}.`;
    throw new ProblemDetails(status, detail, issues.slice(0, 1000));
  }
  const { body, ...parameters } = Object.fromEntries(reader.values);
  // Swagger 2.0 has the fields of a form as parameters.
  const form: [string, unknown][] = [];
  for (const { name, key = name, in: place } of operation.parameters ?? []) {
    if (place === 'formData' && reader.values.has(key)) form.push([name, reader.values.get(key)]);
  }
  return { request, operation, parameters, body: form.length ? Object.fromEntries(form) : body };
}
