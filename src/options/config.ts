// The shape of a config: one build or a list of them, each with the options of `compile()` and a few keys of its own.
import { isObject, type JsonObject } from '../json/value.js';
import { described, fields, OptionError, text, type Rule } from './checks.js';
import { COMMON, inputRule } from './common.js';
import { readOptions } from './settings.js';
import { templateFilenameSchema } from './targets.js';
import type { BuildOptions, CompileOptions } from './types.js';

export const CONFIG_KEYS: Record<Exclude<keyof BuildOptions, keyof CompileOptions>, Rule> = {
  input: described('The spec: a path relative to this file, an HTTP URL, or the spec itself.', inputRule),
  out: described('The folder to write to, relative to this file.', text),
  $schema: described('The JSON Schema of this file, for editors. It has no effect on the build.', text),
};

const NEEDED = ['input', 'out'] as const;

/** What a build without `codegen` and `filename` writes the dereferenced spec to. */
export const SPEC_FILE = 'schema.json';

/** Its paths are relative to `base`, or to the working directory. */
export function checkBuild(written: unknown, base?: string): BuildOptions {
  if (!isObject(written)) throw new OptionError('A config is an object with "input" and "out", or a list of those.');
  const build = written as object as BuildOptions;
  readOptions(build, CONFIG_KEYS, base);
  const missing = NEEDED.find((option) => build[option] === undefined);
  if (missing) throw new OptionError(`The option "${missing}" is needed.`);
  return build;
}

/** What `checkBuild` accepts, alone or in a list. */
export function configSchema(): JsonObject {
  const build = {
    title: 'Build',
    ...fields({ ...CONFIG_KEYS, ...COMMON }).schema(),
    required: [...NEEDED],
    ...templateFilenameSchema(),
  };
  return { anyOf: [build, { type: 'array', minItems: 1, items: build }] };
}
