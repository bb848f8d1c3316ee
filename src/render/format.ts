// `codegen.format`
import path from 'node:path';
import { error, Halt, messageOf, wholeFile, type Position } from '../diagnostics/problem.js';
import { unlessAbandoned } from './abandoned.js';
import { withHiddenPackInfo } from './pack-info.js';
import { offsetOfLine } from './offset-of-line.js';
import type { OutputFile } from './output.js';

/** `path` is the file's, relative to the destination and with forward slashes. */
export type Formatter = (contents: string, path: string) => string | Promise<string>;

/** The user's function, or the folder from which their Prettier is found. */
export type FormatSettings = Formatter | { prettierFrom: string };

/** The last step of a run. Without a `destination`, the files are taken to lie in the working directory. */
type FormatFiles = (files: OutputFile[], destination: string | undefined) => Promise<OutputFile[]>;

/** Prettier and the parsers behind it say at which line of the unformatted text they stopped. */
function positionOf(thrown: unknown, name: string, text: string): Position {
  const { line, column = 1 } = (thrown as { loc?: { start?: { line?: number; column?: number } } })?.loc?.start ?? {};
  if (!line) return wholeFile(name);
  const offset = offsetOfLine(text, line) + Math.max(column - 1, 0);
  return { source: { name, text, format: 'text' }, offset };
}

async function formatFile(
  file: OutputFile,
  fullPath: string,
  format: Formatter,
  formatterName: string,
): Promise<OutputFile> {
  let contents: unknown;
  try {
    const result = format(file.contents, file.path);
    contents = typeof result === 'string' ? result : await unlessAbandoned(result);
  } catch (thrown) {
    const message = `${formatterName} failed on ${file.path}: ${messageOf(thrown).split('\n')[0]}`;
    throw new Halt(error('format-failed', positionOf(thrown, fullPath, file.contents), message));
  }
  if (typeof contents === 'string') return withHiddenPackInfo({ ...file, contents });
  const message = `${formatterName} returned no string for ${file.path}.`;
  throw new Halt(
    error('format-failed', wholeFile(fullPath), message, 'Return the contents, formatted or as they are.'),
  );
}

/** Gives the formatter for the files of a destination. */
async function loadFormatter(
  settings: FormatSettings,
  dependencies: Set<string>,
): Promise<(destination: string) => Formatter> {
  if (typeof settings === 'function') return () => settings;
  const { loadPrettier } = await import('./prettier.js');
  return loadPrettier(settings.prettierFrom, dependencies);
}

export async function prepareFormat(
  settings: FormatSettings | undefined,
  dependencies: Set<string>,
): Promise<FormatFiles> {
  if (!settings) return (files) => Promise.resolve(files.map(withHiddenPackInfo));
  const name = typeof settings === 'function' ? 'The function codegen.format' : 'Prettier';
  const formatterFor = await loadFormatter(settings, dependencies);
  return async (files, destination = process.cwd()) => {
    const format = formatterFor(destination);
    const formatted: OutputFile[] = [];
    for (const file of files) formatted.push(await formatFile(file, path.join(destination, file.path), format, name));
    return formatted;
  };
}
