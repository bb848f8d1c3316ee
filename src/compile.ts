import type { Diagnostic } from './diagnostics/diagnostic.js';
import { SpecError } from './diagnostics/spec-error.js';
import { Builds, expectInputs, isConfig } from './options/builds.js';
import { checkInput } from './options/settings.js';
import type { CompileOptions, GivenConfig } from './options/types.js';
import type { OutputFile } from './render/output.js';
import { runBuilds, type BuildRun } from './run-builds.js';

export interface CompileResult {
  files: OutputFile[];
  /** The warnings. */
  diagnostics: Diagnostic[];
  /** The absolute paths and the URLs of all that was read, the folders of packs included. */
  dependencies: string[];
}

function runsOfConfig(config: unknown, overrides: unknown): BuildRun[] {
  const builds = new Builds<CompileOptions>(config, overrides);
  expectInputs(builds);
  return builds.list.map((build) => ({ ...build, input: build.input!, filename: build.options.filename }));
}

function runsOfSpec(input: string | URL | object, options: unknown = {}): BuildRun[] {
  checkInput(input);
  const builds = new Builds<CompileOptions>(options, undefined);
  return builds.for(input).map((build) => ({ ...build, input, filename: build.options.filename }));
}

/** Generates what a config asks for, with paths that start at its `out`. `options` replace those of every build. */
export function compile(config: GivenConfig, options?: CompileOptions): Promise<CompileResult>;
/** Generates what a config asks for, from this spec in place of its `input`. */
export function compile(input: string | URL | object, config: GivenConfig): Promise<CompileResult>;
/**
 * Validates a spec and generates what the options ask for. It writes nothing.
 *
 * @param input A path, an HTTP URL, or a spec as an object.
 * @throws {SpecError} If the spec or a template is wrong.
 */
export function compile(input: string | URL | object, options?: CompileOptions): Promise<CompileResult>;
export async function compile(first: string | URL | object, second?: unknown): Promise<CompileResult> {
  const runs = isConfig(first) ? runsOfConfig(first, second) : runsOfSpec(first, second);
  const { files, diagnostics, dependencies } = await runBuilds(runs);
  if (!files) throw new SpecError(diagnostics);
  return { files, diagnostics, dependencies };
}
