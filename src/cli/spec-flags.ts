import path from 'node:path';
import type { OperationFilter } from '../model/selection.js';
import { OptionError } from '../options/checks.js';
import { anchored } from '../options/settings.js';
import type { CodegenOptions, CompileOptions } from '../options/types.js';
import type { Call, Flag } from './command.js';

/** The flags of every command that reads a spec. */
export const READING_FLAGS: Record<string, Flag> = {
  config: { value: 'FILE', short: 'c', help: 'The config file to read in place of SPEC' },
  overlay: { value: 'FILE', multiple: true, help: 'An OpenAPI Overlay to apply first; a path or a URL' },
  encoding: { value: 'NAME', help: 'The encoding of files that are not Unicode, such as shift_jis' },
  header: { value: '"NAME: VALUE"', multiple: true, help: 'A header to send to the server of a spec given by URL' },
  timeout: { value: 'MS', help: 'The time limit for each download (default 30000)' },
  'no-remote': { help: 'Refuse references to other origins' },
  'private-hosts': { help: 'Allow references to private and loopback hosts' },
  confine: { value: 'DIR', help: 'Refuse references to files outside this folder' },
  'easy-mock': {
    value: 'PROJECT',
    help: 'Read SPEC as an Easy Mock server; needs EASY_MOCK_USERNAME and EASY_MOCK_PASSWORD',
  },
  limit: { value: 'NAME=N', multiple: true, help: 'Change a limit: size, depth, files or expansion' },
};

export const VALIDATE_FLAG: Record<string, Flag> = {
  validate: {
    value: 'error|auto|warn',
    choices: ['error', 'auto', 'warn'],
    help: 'Stop at every error in the spec (error), only at those without one clear meaning (auto), or go on (warn)',
  },
};

export const FILTER_FLAGS: Record<string, Flag> = {
  include: {
    value: 'KIND=VALUE',
    multiple: true,
    help: 'Keep only these operations: tag=NAME, path=GLOB or operationId=ID',
  },
  exclude: { value: 'KIND=VALUE', multiple: true, help: 'Leave out these operations, named as for --include' },
};

export const TARGET_FLAGS: Record<string, Flag> = {
  type: { value: 'NAME', short: 't', help: 'A built-in pack, such as fetch or markdown' },
  pack: { value: 'DIR|PACKAGE', help: 'A pack of your own, or one from npm' },
  template: { value: 'FILE', help: 'A single mustache template, with the variables of gulp-swagger' },
  strict: { help: 'Make a misspelt variable in --template an error' },
  tidy: { help: 'Drop what frameworks add to the names of operations, models and tags' },
  int64: {
    value: 'number|bigint|string',
    choices: ['number', 'bigint', 'string'],
    help: 'The type of a 64-bit integer in the client',
  },
  dates: { value: 'string|date', choices: ['string', 'date'], help: 'The type of a date-time in the client' },
  imports: {
    value: 'js|ts|none',
    choices: ['js', 'ts', 'none'],
    help: 'What relative imports end in (default js, unless your project needs another)',
  },
  runtime: {
    value: 'files|single',
    choices: ['files', 'single'],
    help: 'Write the runtime as a folder, or as one file with only what the spec needs',
  },
  snippet: {
    value: 'KIND=SNIPPET',
    multiple: true,
    help: "Replace one entry of a pack's types, as in string/uuid=UUID",
  },
  var: { value: 'KEY=VALUE', multiple: true, help: 'A variable for templates; true and false become booleans' },
};

const FILTER_KINDS = ['tag', 'path', 'operationId'];

function filterOf(call: Call, flag: string): OperationFilter {
  const pairs = call.pairs(flag);
  const unknown = pairs.find(([kind]) => !FILTER_KINDS.includes(kind));
  if (unknown) throw new OptionError(`--${flag} takes tag=NAME, path=GLOB or operationId=ID, not ${unknown[0]}=.`);
  const valuesOf = (kind: string): string[] => pairs.filter(([given]) => given === kind).map(([, value]) => value);
  return { tags: valuesOf('tag'), paths: valuesOf('path'), operationIds: valuesOf('operationId') };
}

function variableValue(text: string): string | boolean {
  if (text === 'true') return true;
  if (text === 'false') return false;
  return text;
}

/** A single template's file is named after it, unless `--filename` gives a name. A pack names its own files. */
export function filenameOf(call: Call): string | undefined {
  const template = call.one('template');
  return call.one('filename') ?? (template ? path.basename(template, '.mustache') : undefined);
}

export function targetOptions(call: Call): { codegen: CodegenOptions | undefined } {
  const codegen: CodegenOptions = {
    type: call.one('type'),
    pack: call.one('pack'),
    template: call.one('template'),
    mustache: Object.fromEntries(call.pairs('var').map(([name, text]) => [name, variableValue(text)])),
    names: call.has('tidy') ? { tidy: true } : undefined,
    types: Object.fromEntries(call.pairs('snippet')),
    int64: call.one('int64') as CodegenOptions['int64'],
    dates: call.one('dates') as CodegenOptions['dates'],
    imports: call.one('imports'),
    runtime: call.one('runtime') as CodegenOptions['runtime'],
    format: call.one('format') as 'prettier' | undefined,
    strict: call.has('strict'),
  };
  if (codegen.type ?? codegen.pack ?? codegen.template) return { codegen };
  const useless = ['tidy', 'int64', 'dates', 'imports', 'runtime', 'snippet', 'format'].find((flag) => call.has(flag));
  if (useless) throw new OptionError(`--${useless} needs --type, --pack or --template.`);
  return { codegen: undefined };
}

/** The options that the flags ask for, on top of those of a config. */
export function specOptions(call: Call, config: CompileOptions = {}): CompileOptions {
  const { http, references, easyMock } = config;
  const headers = Object.fromEntries(call.pairs('header', ':').map(([name, value]) => [name, value.trim()]));
  const limits = Object.fromEntries(call.pairs('limit').map(([name, value]) => [name, Number(value)]));
  const confine = call.one('confine');
  const project = call.one('easy-mock');
  return {
    ...config,
    validate: (call.one('validate') as CompileOptions['validate']) ?? config.validate,
    overlays: [...(config.overlays ?? []), ...call.all('overlay').map((overlay) => anchored(overlay))],
    encoding: call.one('encoding') ?? config.encoding,
    include: call.has('include') ? filterOf(call, 'include') : config.include,
    exclude: call.has('exclude') ? filterOf(call, 'exclude') : config.exclude,
    http: { ...http, headers: { ...http?.headers, ...headers }, timeout: call.number('timeout') ?? http?.timeout },
    references: {
      remote: call.has('no-remote') ? false : references?.remote,
      privateHosts: call.has('private-hosts') || references?.privateHosts,
      folder: confine ? path.resolve(confine) : references?.folder,
    },
    easyMock: project ? { ...easyMock, project } : easyMock,
    limits: { ...config.limits, ...limits },
  };
}
