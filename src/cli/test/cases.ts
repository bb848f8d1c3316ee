// The specs that a pack is tested with: those in test-specs/, and the user's.
import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../../diagnostics/near-miss.js';
import { quote } from '../../diagnostics/wording.js';
import type { Input } from '../../load/load.js';
import { ownPath } from '../../load/own-files.js';
import { OptionError } from '../../options/checks.js';
import { anchored, type Settings } from '../../options/settings.js';
import type { Run } from '../../run.js';
import { inputNames } from '../specs.js';

export interface TestCase {
  /** What `--only` and `--skip` call it. */
  name: string;
  /** What is awkward about it. Only a shipped spec has one. */
  feature?: string;
  input: Input;
  settings: Settings;
}

/** Each file says its feature in a comment on its first line. */
export function shippedCases(settings: Settings): TestCase[] {
  const folder = ownPath('test-specs');
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.yaml'));
  return files.sort().map((file) => {
    const input = path.join(folder, file);
    const feature = /^# (.*)/.exec(fs.readFileSync(input, 'utf8'))?.[1] ?? '';
    return { name: path.basename(file, '.yaml'), feature, input, settings };
  });
}

/** The specs keep their own options for reading and filtering, and get the pack that is tested. */
export function userCases(specs: Run[], targets: Settings['targets']): TestCase[] {
  return specs.map((spec) => ({
    name: inputNames([spec])[0]!,
    input: anchored(spec.input),
    settings: { ...spec.settings, targets },
  }));
}

/** A user's spec also answers to another spelling of its path, such as `./api.yaml`. */
const isCalled = ({ name, input }: TestCase, given: string): boolean => name === given || input === path.resolve(given);

export function chooseCases(all: TestCase[], only: string[], skip: string[]): TestCase[] {
  const unknown = [...only, ...skip].find((given) => !all.some((one) => isCalled(one, given)));
  if (unknown !== undefined) {
    const names = all.map(({ name }) => name);
    const hint = didYouMean(unknown, names) ?? '--list prints them.';
    throw new OptionError(`There is no feature or spec ${quote(unknown)}. ${hint}`);
  }
  const isAmong = (names: string[], one: TestCase): boolean => names.some((given) => isCalled(one, given));
  const chosen = all.filter((one) => (!only.length || isAmong(only, one)) && !isAmong(skip, one));
  if (!chosen.length) throw new OptionError('--skip leaves nothing to test.');
  return chosen;
}
