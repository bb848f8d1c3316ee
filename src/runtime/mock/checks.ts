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
    if ((size += bytes.length) > limit) throw refusal;
    chunks.push(bytes);
  }
  return joinBytes(chunks);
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
    if ('prefix' in scheme)
      return (headers.get('authorization') ?? '').toLowerCase().startsWith(`${scheme.prefix.toLowerCase()} `);
    return scheme.in === 'header'
      ? Boolean(headers.get(scheme.name))
      : reader.pairsIn(scheme.in).some(([key, value]) => key === scheme.name && value);
  };
  if (!security || allowsAnonymous || security.some((names) => names.every(isGiven))) return;
  const prefixes = security.flat().flatMap((name) => (own(schemes, name) as { prefix?: string }).prefix ?? []);
  const challenge = [...new Set(prefixes.length ? prefixes : ['ApiKey'])]
    .map((prefix) => `${prefix} realm="mock"`)
    .join(', ');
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
  const ofParameters = reader.checkParameters();
  const issues = [...ofParameters, ...reader.checkBody(await readLimited(request, bodyLimit))];
  if (issues.length) {
    const fields = issues.slice(0, 10).map(({ field }) => field);
    throw new ProblemDetails(
      ofParameters.length ? 400 : 422,
      `The request does not match the spec: ${fields.join(', ')}.`,
      issues.slice(0, 1000),
    );
  }
  const { body, ...parameters } = Object.fromEntries(reader.values);
  // Swagger 2.0 has the fields of a form as parameters.
  const form = (operation.parameters ?? []).flatMap(({ name, key = name, in: place }): [string, unknown][] =>
    place === 'formData' && reader.values.has(key) ? [[name, reader.values.get(key)]] : [],
  );
  return { request, operation, parameters, body: form.length ? Object.fromEntries(form) : body };
}
