// The same entry for browsers: one file, and no check against the official schemas, which are large.
import { problemsOf } from '../diagnostics/failure.js';
import { toDiagnostics } from '../diagnostics/to-diagnostics.js';
import { error, Halt, isError, messageOf, wholeFile, type Problem } from '../diagnostics/problem.js';
import { applyValidateMode } from '../diagnostics/verdict.js';
import { join } from '../load/refs/join.js';
import { DEFAULT_LIMITS } from '../load/limits.js';
import { parseSource, sourceOfObject } from '../load/parse/parse.js';
import { reportFallbacks } from '../load/refs/reference-reports.js';
import type { OpenDocument, Source } from '../spec/source.js';
import { charsetOf } from '../runtime/values/media-types.js';
import { chosenFormats } from '../runtime/values/format-choice.js';
import { clientFor } from './from-spec.js';
import type { ApiClient, ApiClientOptions } from './node.js';

export { ApiError } from '../runtime/client/response/response.js';
export { ApiValidationError } from '../runtime/validation/validation.js';

const refuseOthers: OpenDocument = ({ address }) => ({
  code: 'forbidden-reference',
  message: `In a browser a spec must be one file, but this one refers to ${address}.`,
  hint: "Join its files with swagger('schema.json').",
});

async function download(address: string, headers: Record<string, string> = {}): Promise<Source> {
  const fail = (cause: string): never => {
    throw new Halt(error('unreadable', wholeFile(address), `Cannot fetch ${address}: ${cause}.`));
  };
  // A browser would take the headers along to wherever a redirect leads.
  const redirect = Object.keys(headers).length ? 'error' : 'follow';
  const response = await fetch(address, { headers, redirect }).catch((thrown: unknown) => fail(messageOf(thrown)));
  if (!response.ok) fail(`the server answered ${response.status}`);
  const content = new Uint8Array(await response.arrayBuffer());
  const encodings = [charsetOf(response.headers.get('content-type') ?? '')];
  return parseSource({ name: address, url: response.url, content, encodings }, DEFAULT_LIMITS);
}

export async function createClient(input: string | URL | object, options: ApiClientOptions = {}): Promise<ApiClient> {
  if (options.spec?.overlays?.length)
    throw new TypeError("Overlays need Node. Apply them first, with swagger('schema.json', { overlays }).");
  // A misspelt format is a mistake of the caller's, so it must not be reported as one in the spec.
  chosenFormats(options.validateFormats);
  const address = typeof input === 'string' || input instanceof URL ? String(input) : undefined;
  let problems: Problem[];
  try {
    const source = address
      ? await download(address, options.spec?.http?.headers)
      : sourceOfObject(input, '<object>', 'object:/', DEFAULT_LIMITS);
    if (source.value === undefined) throw new Halt(source.problems);
    const joined = join(source, { limits: DEFAULT_LIMITS, open: refuseOthers });
    problems = [...joined.problems, ...reportFallbacks(joined.fallbacks)];
    applyValidateMode(problems, options.spec?.validate ?? 'auto');
    if (!problems.some(isError)) return clientFor(joined.spec, options);
  } catch (thrown) {
    problems = problemsOf(thrown, address ?? '<object>');
  }
  const diagnostics = toDiagnostics(problems);
  const lines = diagnostics
    .filter(isError)
    .map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`);
  throw Object.assign(new Error(lines.join('\n')), { name: 'SpecError', diagnostics });
}
