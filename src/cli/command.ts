import { parseArgs } from 'node:util';
import { didYouMean } from '../diagnostics/near-miss.js';
import { enumerate, quote } from '../diagnostics/wording.js';
import { OptionError } from '../options/checks.js';

export const EXIT = { fine: 0, failed: 1, wrongCall: 2 } as const;

export interface Flag {
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  choices?: string[];
  multiple?: boolean;
  short?: string;
  help: string;
}

function parseArgsOption({ value, short }: Flag): { type: 'string' | 'boolean'; short?: string } {
  const type = value ? 'string' : 'boolean';
  return short ? { type, short } : { type };
}

/** A flag as `parseArgs` finds it. `inlineValue` is true for `--flag=value`. */
interface GivenFlag {
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

function findFlag({ name, rawName }: GivenFlag, flags: Record<string, Flag>): Flag {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (flag) return flag;
  const known = Object.keys(flags).map((other) => `--${other}`);
  throw new OptionError(`There is no flag ${rawName} here. ${didYouMean(rawName, known) ?? ''}`.trim());
}

function checkValue({ rawName, value, inlineValue }: GivenFlag, flag: Flag): void {
  if (!flag.value) {
    if (value !== undefined) throw new OptionError(`${rawName} takes no value.`);
    return;
  }
  // In `--out --watch`, the parser takes the next flag for the value.
  const isNextFlag = !inlineValue && value?.startsWith('--');
  if (!value || isNextFlag) throw new OptionError(`${rawName} needs a value: ${rawName} ${flag.value}.`);
  if (flag.choices && !flag.choices.includes(value))
    throw new OptionError(`${rawName} must be ${enumerate(flag.choices, 'or')}, not ${quote(value)}.`);
}

/** The arguments of one call, checked against its command's flags. */
export class Call {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: string[], flags: Record<string, Flag>) {
    const options = Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, parseArgsOption(flag)]));
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const { name, rawName, value } = token;
      const flag = findFlag(token, flags);
      checkValue(token, flag);
      if (this.has(name) && flag.value && !flag.multiple) throw new OptionError(`${rawName} is given twice.`);
      this.#values.set(name, [...this.all(name), value ?? '']);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  one(name: string): string | undefined {
    return this.all(name)[0];
  }

  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  number(name: string): number | undefined {
    const value = this.one(name);
    if (value === undefined) return undefined;
    if (!/^\d+$/.test(value)) throw new OptionError(`--${name} must be a whole number, not ${quote(value)}.`);
    return Number(value);
  }

  /** The values of a flag that is written `--flag KEY=VALUE`, or with another separator. */
  pairs(name: string, separator = '='): [string, string][] {
    return this.all(name).map((pair) => {
      const at = pair.indexOf(separator);
      if (at < 1) throw new OptionError(`--${name} needs a name and a value, joined by "${separator}".`);
      return [pair.slice(0, at).trim(), pair.slice(at + 1)];
    });
  }
}

export interface Command {
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** The fewest and the most operands. */
  operands: [number, number];
  run(call: Call): number | Promise<number>;
}
