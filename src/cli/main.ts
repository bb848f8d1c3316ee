import { logDiagnostics } from '../diagnostics/format.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { quote } from '../diagnostics/wording.js';
import { requireOwn } from '../load/own-files.js';
import { OptionError } from '../options/checks.js';
import { describeFailure } from '../output/warnings.js';
import { Call, EXIT, type Command, type Flag } from './command.js';
import { ConfigError } from './config/config-error.js';

// Loaded on demand, so that a command pays only for what it uses.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['init', async () => (await import('./init.js')).initCommand],
  ['build', async () => (await import('./build.js')).buildCommand],
  ['validate', async () => (await import('./validate.js')).validateCommand],
  ['view', async () => (await import('./view.js')).viewCommand],
  ['test', async () => (await import('./test.js')).testCommand],
  ['preview', async () => (await import('./preview.js')).previewCommand],
  ['eject', async () => (await import('./eject.js')).ejectCommand],
  ['mock', async () => (await import('./mock.js')).mockCommand],
]);

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}

async function overview(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  return [
    'Usage: openapi-compiler COMMAND',
    table(commands.map(({ usage, summary }) => [usage, summary])),
    table([
      ['COMMAND --help', "List a command's flags"],
      ['--version', 'Print the version'],
    ]),
    'SPEC is a path or an HTTP URL. Without it, a command reads openapi-compiler.config.mjs, .json, .yaml or the like.',
    `Exit codes:\n${table([
      ['0', 'The command succeeded.'],
      ['1', 'A spec or a template has an error, the run failed, or --check found output that is out of date.'],
      ['2', 'The arguments or the config file have a mistake.'],
    ])}`,
  ].join('\n\n');
}

/** For example, `-o, --out DIR`. */
function flagUsage(name: string, { short, value }: Flag): string {
  const long = value ? `--${name} ${value}` : `--${name}`;
  return short ? `-${short}, ${long}` : long;
}

function helpFor({ usage, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([name, flag]): [string, string] => [flagUsage(name, flag), flag.help]);
  const paragraphs = [`Usage: openapi-compiler ${usage}`, `${summary}.`];
  if (rows.length) paragraphs.push(table(rows));
  return paragraphs.join('\n\n');
}

function print(text: string): number {
  console.log(text);
  return EXIT.fine;
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(await overview());
    return EXIT.wrongCall;
  }
  if (['--help', '-h', 'help'].includes(name)) return print(await overview());
  if (['--version', '-v'].includes(name)) return print((requireOwn('package.json') as { version: string }).version);
  const command = await COMMANDS.get(name)?.();
  if (!command)
    throw new OptionError(`There is no command ${quote(name)}. ${didYouMean(name, COMMANDS.keys()) ?? ''}`.trim());
  if (args.includes('--help') || args.includes('-h')) return print(helpFor(command));

  const call = new Call(args, command.flags);
  const [fewest, most] = command.operands;
  if (call.operands.length < fewest || call.operands.length > most || call.operands.includes('')) {
    throw new OptionError(`Usage: openapi-compiler ${command.usage}`);
  }
  return command.run(call);
}

/** Runs the command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (thrown) {
    if (thrown instanceof ConfigError) {
      logDiagnostics(thrown.diagnostics);
      return EXIT.wrongCall;
    }
    console.error(`openapi-compiler: ${describeFailure(thrown)}`);
    if (!(thrown instanceof OptionError)) return EXIT.failed;
    console.error('See openapi-compiler --help.');
    return EXIT.wrongCall;
  }
}
