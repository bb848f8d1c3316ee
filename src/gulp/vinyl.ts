// What the plugin, the watcher and the destination have in common.
import path from 'node:path';
import type { Readable, Transform } from 'node:stream';
import PluginError from 'plugin-error';
import Vinyl from 'vinyl';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { logDiagnostics } from '../diagnostics/format.js';
import { isError } from '../diagnostics/problem.js';
import { OptionError } from '../options/checks.js';
import type { OutputFile } from '../render/output.js';
import { CautiousFile } from './cautious-file.js';
import type { Guard } from './guard.js';

const PLUGIN = 'gulp-openapi-compiler';

export type Base = Pick<Vinyl, 'cwd' | 'base'>;

/** The file is new, and takes no time or mode from the spec. */
export function toVinyl(file: OutputFile, { cwd, base }: Base, guard: Guard | undefined): Vinyl {
  const options = { cwd, base, path: path.join(base, file.path), contents: Buffer.from(file.contents) };
  const guarded = guard ? { ...options, guard } : options;
  if (file.overwrite === false) return new CautiousFile({ ...guarded, overwrite: false });
  return guard ? new CautiousFile(guarded) : new Vinyl(options);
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

/**
 * `pipe` adds an error listener just before it announces itself. That of gulp 5's `src` swallows the error, so that the
 * task succeeds, and any other cuts off the specs that follow. Without it, an error that nobody handles fails the task.
 */
export function keepErrorsFromSources(stream: Transform): void {
  let newest: (() => void) | undefined;
  stream.on('newListener', (event: string, listener: () => void) => {
    if (event === 'error') newest = listener;
  });
  stream.on('pipe', (source: Readable) => {
    if (newest) stream.off('error', newest);
    // A `for await` loop that ends early destroys this stream. gulp 5's `src` then fails too, where nobody listens.
    stream.prependOnceListener('close', () => source.on('error', () => {}));
  });
}
