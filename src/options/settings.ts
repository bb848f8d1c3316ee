import path from 'node:path';
import type { ValidateMode } from '../diagnostics/verdict.js';
import { isObject } from '../json/value.js';
import { encodingNamed } from '../load/read/decode.js';
import { nameFrom, type Input } from '../load/load.js';
import { isRemote } from '../spec/source.js';
import type { ReadSettings } from '../load/read/settings.js';
import { DEFAULT_LIMITS } from '../load/limits.js';
import type { Selection } from '../model/selection.js';
import type { TargetSettings } from '../render/targets.js';
import type { CompileSettings } from '../types/compiled.js';
import { fields, filename, flag, is, oneOf, OptionError, positive, text, texts, type Check } from './checks.js';
import { checkParser, readParserOptions } from './parser.js';
import { checkTargets, readTargets } from './targets.js';
import type { CompileOptions } from './types.js';

/** Options after checking, with defaults filled in and paths made absolute. Nothing in it is shared with the caller's object. */
export interface Settings {
  read: ReadSettings;
  overlays: Input[];
  /** Absent if it depends on whether the run generates anything. */
  validate: ValidateMode | undefined;
  selection: Selection;
  schemas: CompileSettings;
  /** Empty if the spec is only validated. */
  targets: TargetSettings[];
}

const DEFAULT_TIMEOUT = 30_000;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

// The value may be a secret, so the message leaves it out.
const header: Check = (value, name) => {
  const isValid =
    /^[\w!#$%&'*+.^`|~-]+$/.test(name.slice('http.headers.'.length)) &&
    typeof value === 'string' &&
    /^[\t\x20-\x7e\x80-\xff]*$/.test(value);
  if (!isValid)
    throw new OptionError(
      `The option "${name}" must be a header with a plain name and a string on one line as its value.`,
      name,
    );
};

const secret: Check = (value, name) => {
  if (typeof value !== 'string') throw new OptionError(`The option "${name}" must be a string.`, name);
};

const filter = fields({ tags: texts, paths: texts, operationIds: texts });

const isInput = (input: unknown): boolean =>
  typeof input === 'string' ? input !== '' : isObject(input) && !ArrayBuffer.isView(input);

/** A path is made absolute at once, since the working directory may change before it is read. */
export const anchored = (input: Input, base = ''): Input =>
  typeof input === 'string' && !isRemote(input) ? nameFrom(base, input) : input;

const COMMON: Record<keyof CompileOptions, Check> = {
  filename,
  codegen: checkTargets,
  include: filter,
  exclude: filter,
  validate: oneOf('error', 'auto', 'warn'),
  overlays: is('an array of paths, URLs or objects', (value) => Array.isArray(value) && value.every(isInput)),
  encoding: is(
    'the name of an encoding, such as "shift_jis" or "windows-1251"',
    (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
  ),
  schemas: fields({ refs: oneOf('inline', 'shared'), dialect: oneOf('2020-12') }),
  http: fields({
    headers: fields({}, header),
    origin: is(
      'an HTTP origin such as https://example.com',
      (value) => typeof value === 'string' && /^https?:/i.test(value) && URL.canParse(value),
    ),
    timeout: positive,
  }),
  references: fields({ remote: flag, privateHosts: flag, folder: text }),
  easyMock(value, name) {
    fields({ project: text, username: secret, password: secret })(value, name);
    text((value as CompileOptions['easyMock'])!.project, `${name}.project`);
  },
  limits: fields({ size: positive, depth: positive, files: positive, expansion: positive }),
  parser: checkParser,
};

const defined = <T extends object>(object: T | undefined): Partial<T> =>
  Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;

function readEasyMock(given: CompileOptions['easyMock']): ReadSettings['easyMock'] {
  if (!given) return undefined;
  return {
    username: given.username ?? process.env.EASY_MOCK_USERNAME,
    password: given.password ?? process.env.EASY_MOCK_PASSWORD,
    project: given.project,
  };
}

function withLowerCaseNames(headers: Record<string, string> | undefined): Record<string, string> {
  return Object.fromEntries(Object.entries(defined(headers)).map(([name, value]) => [name.toLowerCase(), value!]));
}

/** `extra` checks the options that only one caller has. Paths are relative to `base`, or to the working directory. */
export function readOptions(
  options: Omit<CompileOptions, 'filename'> & { filename?: unknown },
  extra: Record<string, Check> = {},
  base?: string,
): Settings {
  fields({ ...COMMON, ...extra })(options, '');
  const { implied, dereference, ...reading } = readParserOptions(options.parser);
  const http = { ...implied.http, ...defined(options.http) };
  const references = { ...implied.references, ...defined(options.references) };
  return {
    read: {
      ...reading,
      base,
      encoding: options.encoding,
      limits: { ...DEFAULT_LIMITS, ...defined(options.limits) },
      headers: withLowerCaseNames(http.headers),
      headerOrigin: http.origin && new URL(http.origin).origin,
      timeout: Math.min(Math.ceil(http.timeout || DEFAULT_TIMEOUT), LONGEST_TIMEOUT),
      easyMock: readEasyMock(options.easyMock),
      remote: references.remote!,
      privateHosts: references.privateHosts!,
      folder: references.folder && path.resolve(base ?? '', references.folder),
    },
    overlays: (options.overlays ?? []).map((overlay) => anchored(overlay, base)),
    validate: options.validate ?? implied.validate,
    selection: structuredClone({ include: options.include, exclude: options.exclude }),
    schemas: {
      dereference,
      refs: options.schemas?.refs ?? 'inline',
      dialect: options.schemas?.dialect,
    },
    targets: readTargets(options.codegen, { hasFilename: options.filename !== undefined, base: base ?? process.cwd() }),
  };
}

export function checkInput(input: unknown): void {
  if (!isInput(input)) throw new OptionError('The input must be a path, a URL, or a spec as an object.', 'input');
}
