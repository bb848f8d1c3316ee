// The specs of the commands that write nothing: those that the call names, or else those of the config.
import type { Run } from '../run.js';
import { displayName } from '../diagnostics/format.js';
import { shownName } from '../diagnostics/secrets.js';
import { enumerate } from '../diagnostics/wording.js';
import { nameOfInput } from '../load/load.js';
import { OptionError } from '../options/checks.js';
import { readOptions } from '../options/settings.js';
import type { Call, Command } from './command.js';
import { findConfig } from './config/find-config.js';
import { specOptions } from './spec-flags.js';

export async function specsOf(call: Call, command: Command): Promise<Run[]> {
  const config = findConfig(call, command);
  if (!config) return call.operands.map((input) => ({ input, settings: readOptions(specOptions(call)) }));
  const { readConfig } = await import('./config/read-config.js');
  return (await readConfig(config)).map(({ input, options, base }) => ({
    input,
    settings: { ...readOptions(specOptions(call, options), {}, base), targets: [] },
  }));
}

/** The names of the specs, of which several builds may share one. */
export function inputNames(specs: Run[]): string[] {
  return [...new Set(specs.map(({ input }) => displayName(shownName(nameOfInput(input)))))];
}

export async function onlySpecOf(call: Call, command: Command): Promise<Run> {
  const specs = await specsOf(call, command);
  const names = inputNames(specs);
  if (names.length > 1) throw new OptionError(`The config has several specs. Name ${enumerate(names, 'or')}.`);
  return specs[0]!;
}
