import type { CompileOptions } from '../options/types.js';
import type { Call, Flag } from './command.js';

/** The flags of every command that reads a spec. */
export const READING_FLAGS: Record<string, Flag> = {
  header: { value: '"NAME: VALUE"', multiple: true, help: 'A header for the origin of a spec given by URL' },
  timeout: { value: 'MS', help: 'The time limit for each download (default 30000)' },
  'no-remote': { help: 'Refuse references to other origins' },
  'private-hosts': { help: 'Allow references to private and loopback hosts' },
  confine: { value: 'DIR', help: 'Refuse references to files outside this folder' },
  limit: { value: 'NAME=N', multiple: true, help: 'Change a limit: size, depth, files or expansion' },
};

export const VALIDATE_FLAG: Record<string, Flag> = {
  validate: {
    value: 'error|warn',
    choices: ['error', 'warn'],
    help: "With warn, report a spec's errors and still go on",
  },
};

export function specOptions(call: Call): CompileOptions {
  return {
    validate: call.one('validate') as CompileOptions['validate'],
    http: {
      headers: Object.fromEntries(call.pairs('header', ':').map(([name, value]) => [name, value.trim()])),
      timeout: call.number('timeout'),
    },
    references: {
      remote: !call.has('no-remote'),
      privateHosts: call.has('private-hosts'),
      folder: call.one('confine'),
    },
    limits: Object.fromEntries(call.pairs('limit').map(([name, value]) => [name, Number(value)])),
  };
}
