// What the two vinyl streams, the plugin and the watcher, have in common.
import path from 'node:path';
import PluginError from 'plugin-error';
import Vinyl from 'vinyl';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { logDiagnostics } from './diagnostics/format.js';
import { isError } from './diagnostics/problem.js';
import { OptionError } from './options/checks.js';
import type { OutputFile } from './render/output.js';

const PLUGIN = 'gulp-openapi-compiler';

/** The file is new, and takes no time or mode from the spec. */
export function toVinyl({ path: relative, contents }: OutputFile, { cwd, base }: { cwd: string; base: string }): Vinyl {
  return new Vinyl({ cwd, base, path: path.join(base, relative), contents: Buffer.from(contents) });
}

export function toPluginError(cause: Error): Error {
  const error = new PluginError(PLUGIN, cause.message, { showProperties: false });
  return Object.assign(error, { cause, diagnostics: 'diagnostics' in cause ? cause.diagnostics : [] });
}

/** Gulp's convention is that a wrong call throws a `PluginError` at once. */
export function atCreation<T>(read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof OptionError ? toPluginError(thrown) : thrown;
  }
}

export function reportWarnings(
  diagnostics: Diagnostic[],
  onWarning: ((warning: Diagnostic) => void) | undefined,
): void {
  const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic));
  if (onWarning) for (const warning of warnings) onWarning(warning);
  else logDiagnostics(warnings);
}
