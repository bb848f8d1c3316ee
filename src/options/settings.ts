import path from 'node:path';
import type { ValidateMode } from '../diagnostics/verdict.js';
import { nameFrom, type Input } from '../load/load.js';
import { isRemote } from '../spec/source.js';
import type { ReadSettings } from '../load/read/settings.js';
import { DEFAULT_LIMITS } from '../load/limits.js';
import type { Selection } from '../model/selection.js';
import type { TargetSettings } from '../render/targets.js';
import type { CompileSettings } from '../types/compiled.js';
import { checkFields, type Check } from './checks.js';
import { COMMON, inputRule } from './common.js';
import { readParserOptions } from './parser.js';
import { readTargets } from './targets.js';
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

/** A path is made absolute at once, since the working directory may change before it is read. */
export const anchored = (input: Input, base = ''): Input =>
  typeof input === 'string' && !isRemote(input) ? nameFrom(base, input) : input;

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
  checkFields(options, '', { ...COMMON, ...extra });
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
  inputRule(input, 'input');
}
