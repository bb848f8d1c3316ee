import { displayName, logDiagnostics } from '../diagnostics/format.js';
import { isError } from '../diagnostics/problem.js';
import { count } from '../diagnostics/wording.js';
import { host } from '../load/host.js';
import { OptionError } from '../options/checks.js';
import { readOptions } from '../options/settings.js';
import type { CompileOptions } from '../options/types.js';
import type { PreviewServer } from '../preview/server.js';
import type { Run } from '../run.js';
import type { Rebuild } from '../watch/session.js';
import { EXIT, type Call, type Command } from './command.js';
import { ConfigError } from './config/config-error.js';
import { findConfig } from './config/find-config.js';
import { interrupted } from './interrupt.js';
import {
  filenameOf,
  FILTER_FLAGS,
  READING_FLAGS,
  specOptions,
  TARGET_FLAGS,
  targetOptions,
  VALIDATE_FLAG,
} from './spec-flags.js';
import { tuneForWatching } from './v8-flags.js';

const DEFAULT_PORT = 4020;

/** A spec, with what a config says about it. */
interface Subject {
  input: Run['input'];
  options?: CompileOptions;
  base?: string;
  out?: string;
}

async function subjectInConfig(file: string, call: Call): Promise<Subject> {
  const { readConfig } = await import('./config/read-config.js');
  const entries = await readConfig(file);
  const entry = entries[(call.number('build') ?? 1) - 1];
  if (!entry)
    throw new OptionError(`--build is out of range: ${displayName(file)} has ${count(entries.length, 'build')}.`);
  if (entries.length > 1 && !call.has('build'))
    console.log(`${displayName(file)} has ${entries.length} builds. This is the first; --build N shows another.`);
  return entry;
}

/** A pack or a template in the flags takes the place of the config's. */
function runOf({ input, options = {}, base, out }: Subject, call: Call): Run {
  const reading = specOptions(call, options);
  const { codegen } = targetOptions(call);
  if (codegen) {
    const filename = filenameOf(call);
    // The paths in flags start from the working directory, and those in a config from its own folder.
    const { targets } = readOptions({ codegen, filename });
    return { input, filename, settings: { ...readOptions({ ...reading, codegen: undefined }, {}, base), targets } };
  }
  const useless = ['var', 'strict', 'filename'].find((flag) => call.has(flag));
  if (useless) throw new OptionError(`--${useless} needs --type, --pack or --template.`);
  const settings = readOptions(reading, {}, base);
  if (options.codegen) return { input, settings, filename: options.filename, destination: out };
  // With nothing to render, there is still the view.
  return { input, settings: { ...settings, targets: [{ target: { kind: 'custom', prepare: () => () => [] } }] } };
}

/** A second preview finds the usual port taken, and moves on unless the user has asked for that port. */
async function listen(server: PreviewServer, port: number | undefined): Promise<string> {
  try {
    return await server.listen(port ?? DEFAULT_PORT);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw thrown;
    if (port === undefined) return server.listen(0);
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: thrown });
  }
}

function logBuild({ files, diagnostics, newWarnings, milliseconds }: Rebuild): void {
  const errors = diagnostics.filter(isError);
  logDiagnostics([...newWarnings, ...errors]);
  if (files) console.log(`${count(files.length, 'file')} in ${(milliseconds / 1000).toFixed(2)} s`);
  else console.log(`${count(errors.length, 'error')}; waiting for the next save.`);
}

export const previewCommand: Command = {
  usage: 'preview [SPEC]',
  summary: 'Serve a page with the view and the output of a pack or a template, and follow every save',
  operands: [0, 1],
  flags: {
    port: { value: 'N', short: 'p', help: `The port; 0 takes a free one (default ${DEFAULT_PORT}, if that is free)` },
    build: { value: 'N', help: 'Which build of a config that has several (default 1)' },
    ...TARGET_FLAGS,
    filename: { value: 'NAME', help: 'The name of the file, as for build' },
    format: { value: 'prettier', choices: ['prettier'], help: "Format the output with your project's Prettier" },
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const port = call.number('port');
    if (port !== undefined && port > 65_535) throw new OptionError('--port must be at most 65535.');
    const config = findConfig(call, previewCommand);
    if (!config && call.has('build')) throw new OptionError('--build chooses from a config, so it excludes SPEC.');
    const { Preview } = await import('../preview/preview.js');
    const { PreviewServer } = await import('../preview/server.js');
    const { followConfig } = await import('./config/follow-config.js');
    const preview = new Preview();
    const server = new PreviewServer(preview);

    async function start(): Promise<() => void> {
      try {
        const subject = config ? await subjectInConfig(config, call) : { input: call.operands[0]! };
        return preview.follow(runOf(subject, call), { onBuild: logBuild, pageHasOpened: () => server.pageHasOpened() });
      } catch (thrown) {
        if (thrown instanceof ConfigError) preview.fail(thrown.diagnostics);
        throw thrown;
      }
    }

    try {
      const url = await listen(server, port);
      tuneForWatching();
      // A preview writes nothing, not even the code cache that a build leaves in the user's home folder.
      host.noteBuild = () => {};
      // Before the URL is printed, since whoever reads that may send the signal at once.
      const ended = interrupted();
      const stop = config ? await followConfig(config, start) : await start();
      console.log(`Previewing at ${url}\nCtrl-C ends it.`);
      await ended;
      stop();
      return EXIT.fine;
    } finally {
      server.close();
    }
  },
};
