import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { error, Halt, isError, type Position, type Problem, type SourceText } from '../../diagnostics/problem.js';
import { DEFAULT_LIMITS } from '../../load/limits.js';
import type { Input } from '../../load/load.js';
import { parseSource } from '../../load/parse/parse.js';
import { OptionError } from '../../options/checks.js';
import { checkBuild } from '../../options/config.js';
import { anchored } from '../../options/settings.js';
import type { CompileOptions } from '../../options/types.js';
import { TemplateFiles } from '../../render/template-files.js';
import { logDiagnostics } from '../../diagnostics/format.js';
import { toDiagnostics } from '../../diagnostics/to-diagnostics.js';
import { ConfigError } from './config-error.js';
import { importConfig } from './import-config.js';
import { locateOption } from './locate-option.js';

/** One build of a config, checked. `input` and `out` are absolute, and the paths in `options` are relative to `base`. */
export interface ConfigEntry {
  input: Input;
  out: string;
  options: CompileOptions;
  base: string;
  /** Where the file writes one of this build's options. */
  at: (option: string) => Position;
}

async function load(file: string): Promise<{ source: SourceText; value: unknown }> {
  const warnings: Problem[] = [];
  const written = new TemplateFiles(new Set(), warnings).read(file, 'the config');
  logDiagnostics(toDiagnostics(warnings));
  if (/\.[cm]?[jt]s$/i.test(file)) return { source: written, value: await importConfig(written) };
  const source = parseSource({ name: file, url: pathToFileURL(file).href, content: written.text }, DEFAULT_LIMITS);
  const errors = source.problems.filter(isError);
  if (!errors.length) return { source, value: source.value };
  throw new Halt(
    errors.map((problem) => (problem.code === 'not-a-spec' ? { ...problem, code: 'invalid-config' } : problem)),
  );
}

function readEntry(written: unknown, base: string): Omit<ConfigEntry, 'at'> {
  const { input, out, ...options } = checkBuild(written, base);
  delete options.$schema;
  return { input: anchored(input, base), out: path.resolve(base, out), options, base };
}

/** @throws {ConfigError} With the first mistake of each build. */
export async function readConfig(file: string): Promise<ConfigEntry[]> {
  const { source, value } = await load(file).catch((thrown: unknown) => {
    throw thrown instanceof Halt ? new ConfigError(thrown.problems) : thrown;
  });
  const isList = Array.isArray(value) && value.length > 0;
  const problems: Problem[] = [];
  const builds: unknown[] = isList ? value : [value];
  const entries: ConfigEntry[] = [];
  for (const [index, written] of builds.entries()) {
    const prefix = isList ? `${index}.` : '';
    const at = (option: string): Position => locateOption(source, value, prefix + option);
    try {
      entries.push({ ...readEntry(written, path.dirname(file)), at });
    } catch (thrown) {
      if (!(thrown instanceof OptionError)) throw thrown;
      problems.push(error('invalid-config', at(thrown.option), thrown.message));
    }
  }
  if (problems.length) throw new ConfigError(problems);
  return entries;
}
