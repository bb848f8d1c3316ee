import type { Diagnostic } from './diagnostics/diagnostic.js';
import { SpecError } from './diagnostics/spec-error.js';
import { checkInput, readOptions } from './options/settings.js';
import type { CompileOptions } from './options/types.js';
import type { OutputFile } from './render/output.js';
import { run } from './run.js';

export interface CompileResult {
  files: OutputFile[];
  /** The warnings. */
  diagnostics: Diagnostic[];
  /** The absolute paths and the URLs of all that was read, the folders of packs included. */
  dependencies: string[];
}

/**
 * Validates a spec and generates what the options ask for. It writes nothing.
 *
 * @param input A path, an HTTP URL, or a spec as an object.
 * @throws {SpecError} If the spec or a template is wrong.
 */
export async function compile(input: string | URL | object, options: CompileOptions = {}): Promise<CompileResult> {
  checkInput(input);
  const { files, diagnostics, dependencies } = await run({
    input,
    settings: readOptions(options),
    filename: options.filename,
  });
  if (!files) throw new SpecError(diagnostics);
  return { files, diagnostics, dependencies };
}
