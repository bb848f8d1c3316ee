import fs from 'node:fs';
import path from 'node:path';
import { enumerate } from '../../diagnostics/wording.js';
import { OptionError } from '../../options/checks.js';
import type { Call, Command } from '../command.js';

export const CONFIG_STEM = 'openapi-compiler.config';

const EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts', 'json', 'yaml', 'yml'];

/** The names of the config files in the working directory. */
export function configsHere(): string[] {
  return EXTENSIONS.map((extension) => `${CONFIG_STEM}.${extension}`).filter((name) => fs.existsSync(name));
}

/** Whether a call names a config, or the working directory has one. */
export const hasConfig = (call: Call): boolean => call.has('config') || configsHere().length > 0;

/** The absolute path of the config that a call means. A call that names a spec means none. */
export function findConfig(call: Call, { usage }: Command): string | undefined {
  const named = call.one('config');
  if (call.operands.length && named) throw new OptionError('SPEC and --config exclude each other.');
  if (call.operands.length) return undefined;
  const names = named ? [named] : configsHere();
  if (names.length > 1)
    throw new OptionError(`This folder has ${enumerate(names, 'and')}. Keep one, or choose it with --config.`);
  if (names[0]) return path.resolve(names[0]);
  throw new OptionError(
    `Name a spec, or write a config with "openapi-compiler init". Usage: openapi-compiler ${usage}`,
  );
}
