// What `validateFormats` means, in every place that has it.
import { FORMATS } from './formats.js';

/**
 * `false` checks no format, and `{ time: false }` checks all but that one. A command line writes the latter as text:
 * `-time`, or `-time,-date-time` for several.
 */
export type FormatChoice = boolean | string | Readonly<Record<string, boolean | undefined>>;

function refuseChoice(flaw: string): never {
  throw new TypeError(`validateFormats ${flaw}.`);
}

function switchesIn(choice: Exclude<FormatChoice, boolean>): [name: string, isOn: unknown][] {
  if (Array.isArray(choice)) refuseChoice('must be true, false or an object such as { time: false }, not a list');
  if (typeof choice !== 'string') return Object.entries(choice);
  return choice.split(',').map((part) => {
    const word = part.trim();
    if (!word.startsWith('-')) refuseChoice(`must be true, false or formats to leave out, as in -time, not "${word}"`);
    return [word.slice(1), false];
  });
}

/** The formats that are checked, by name. It throws for a name that is none of them. */
export function chosenFormats(choice: FormatChoice = true): typeof FORMATS {
  if (!choice || choice === 'false') return new Map();
  if (choice === true || (typeof choice === 'string' && /^(true|yes|on|1)$/i.test(choice))) return FORMATS;
  const chosen = new Map(FORMATS);
  for (const [name, isOn] of switchesIn(choice)) {
    if (!FORMATS.has(name))
      refuseChoice(`names "${name}", but the formats that are checked are ${[...FORMATS.keys()].join(', ')}`);
    if (isOn !== undefined && typeof isOn !== 'boolean') refuseChoice(`must have true or false for "${name}"`);
    if (isOn === false) chosen.delete(name);
  }
  return chosen;
}
