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

/** The arguments of one call, checked against its command's flags. */
export class Call {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(args: string[], flags: Record<string, Flag>) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag)
        throw new OptionError(
          `There is no flag ${rawName} here. ${
            didYouMean(
              rawName,
              Object.keys(flags).map((known) => `--${known}`),
            ) ?? ''
          }`.trim(),
        );
      if (flag.value && (!value || (!inlineValue && value.startsWith('--'))))
        throw new OptionError(`${rawName} needs a value: ${rawName} ${flag.value}.`);
      if (!flag.value && value !== undefined) throw new OptionError(`${rawName} takes no value.`);
      if (flag.choices && !flag.choices.includes(value!))
        throw new OptionError(`${rawName} must be ${enumerate(flag.choices, 'or')}, not ${quote(value!)}.`);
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
    if (value !== undefined && !/^\d+$/.test(value))
      throw new OptionError(`--${name} must be a whole number, not ${quote(value)}.`);
    return value === undefined ? undefined : Number(value);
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
