import { problemsOf } from '../diagnostics/failure.js';
import { toDiagnostics } from '../diagnostics/to-diagnostics.js';
import { isError, type Problem } from '../diagnostics/problem.js';
import { SpecError } from '../diagnostics/spec-error.js';
import { applyValidateMode } from '../diagnostics/verdict.js';
import { nameOfInput } from '../load/load.js';
import { checkInput, readOptions } from '../options/settings.js';
import type { CompileOptions } from '../options/types.js';
import { readSpec } from '../read-spec.js';
import { chosenFormats } from '../runtime/values/format-choice.js';
import { validate } from '../validate/validate.js';
import { clientFor, type DynamicClient, type DynamicOptions } from './from-spec.js';

export { ApiError } from '../runtime/client/response/response.js';
export { ApiValidationError } from '../runtime/validation/validation.js';

export type ApiClient = DynamicClient;

export interface ApiClientOptions extends DynamicOptions {
  /** How the spec itself is read. In a browser only `validate` and `http.headers` apply. */
  spec?: Pick<CompileOptions, 'validate' | 'overlays' | 'encoding' | 'http' | 'references' | 'limits' | 'easyMock'>;
}

/**
 * The `fetch` client for a spec, with no build step.
 *
 * @param input A URL, a spec as an object, or in Node a path.
 */
export async function createClient(input: string | URL | object, options: ApiClientOptions = {}): Promise<ApiClient> {
  checkInput(input);
  // A misspelt format is a mistake of the caller's, so it must not be reported as one in the spec.
  chosenFormats(options.validateFormats);
  const settings = readOptions(options.spec ?? {});
  let problems: Problem[] = [];
  try {
    const spec = validate(await readSpec(input, settings, { problems, dependencies: new Set() }), problems);
    applyValidateMode(problems, settings.validate ?? 'auto');
    if (!problems.some(isError)) return clientFor(spec, options);
  } catch (thrown) {
    problems = problems.concat(problemsOf(thrown, nameOfInput(input)));
  }
  throw new SpecError(toDiagnostics(problems));
}
