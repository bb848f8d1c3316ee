// What a call of the plugin, `compile()` or `watch()` asks for. Plain options are one build, and a config may be several.
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { error, wholeFile } from '../diagnostics/problem.js';
import { shownName } from '../diagnostics/secrets.js';
import { SpecError } from '../diagnostics/spec-error.js';
import { toDiagnostics } from '../diagnostics/to-diagnostics.js';
import { enumerate } from '../diagnostics/wording.js';
import { isObject } from '../json/value.js';
import { nameOfInput, type Input } from '../load/load.js';
import { isInside, realPath } from '../load/read/disk.js';
import { isRemote } from '../spec/source.js';
import { OptionError, record, type Check } from './checks.js';
import { checkBuild, CONFIG_KEYS, SPEC_FILE } from './config.js';
import { anchored, readOptions, type Settings } from './settings.js';
import type { BuildOptions } from './types.js';

type CallOptions = Omit<Partial<BuildOptions>, 'filename'> & { filename?: unknown };

export interface Build<Options = unknown> {
  /** Its place in the config, from 1. */
  number: number;
  options: Options;
  settings: Settings;
  /** The config's `input`, as an absolute path if it is a path. */
  input: Input | undefined;
  /** The config's `out`, as an absolute path. */
  destination: string | undefined;
  /** The way to `destination` from the root of all builds, with forward slashes. */
  folder: string;
}

const VERSION_FIELDS = ['openapi', 'swagger', 'swaggerVersion'];

const isPromise = (value: unknown): boolean => isObject(value) && typeof value.then === 'function';

function isModule(value: unknown): value is { default: unknown } {
  if (!isObject(value) || !('default' in value)) return false;
  if (value.__esModule || Reflect.get(value, Symbol.toStringTag) === 'Module') return true;
  // A compiler's stand-in for a CommonJS module has no mark. It repeats the exports beside `default`.
  const exported = value.default;
  return Object.keys(value).every((key) => key === 'default' || (isObject(exported) && value[key] === exported[key]));
}

const defaultExportOf = (value: unknown): unknown => (isModule(value) ? defaultExportOf(value.default) : value);

function looksLikeBuild(value: unknown): boolean {
  if (!isObject(value) || VERSION_FIELDS.some((field) => field in value)) return false;
  return 'input' in value || 'out' in value;
}

/** Whether an argument is meant as a config, as opposed to a spec, a list of specs or plain options. */
export function isConfig(argument: unknown): boolean {
  const value = defaultExportOf(argument);
  return isPromise(value) || [value].flat().some(looksLikeBuild);
}

/** The options of each build, as they are written. */
function listBuilds(given: unknown): unknown[] {
  const config = defaultExportOf(given);
  if (isPromise(config)) throw new OptionError('The config is a promise. Await it, and pass what it gives.');
  if (!Array.isArray(config) || !config.length) return [config];
  return Array.from(config, (written, index) => {
    try {
      return checkBuild(written);
    } catch (thrown) {
      if (!(thrown instanceof OptionError)) throw thrown;
      throw new OptionError(`Build ${index + 1} of the config: ${thrown.message}`, thrown.option);
    }
  });
}

function withAdditions(written: unknown, overrides: unknown): CallOptions {
  record(written, '');
  if (overrides !== undefined) record(overrides, '');
  const options: CallOptions = overrides ? { ...(written as object), ...overrides } : (written as object);
  const writesSpec = options.out !== undefined && !options.codegen && options.filename === undefined;
  return writesSpec ? { ...options, filename: SPEC_FILE } : options;
}

/** The innermost folder that holds all of them. */
function folderAround(folders: string[], candidate = folders[0]): string | undefined {
  if (candidate === undefined || folders.every((folder) => isInside(candidate, folder))) return candidate;
  const parent = path.dirname(candidate);
  if (parent === candidate) throw new OptionError('The builds of the config write to different drives.', 'out');
  return folderAround(folders, parent);
}

/** The same for two ways to one file. */
function identityOf(input: Input): string {
  const name = nameOfInput(input);
  return path.isAbsolute(name) && !isRemote(name) ? realPath(name) : name;
}

const describeInput = (input: Input): string => displayName(shownName(nameOfInput(input)));

export class Builds<Options extends CallOptions> {
  readonly list: Build<Options>[];
  /** What the paths of the generated files start from: `out`, or the folder around those of all builds. */
  readonly root: string | undefined;
  readonly #byInput = new Map<string, Build<Options>[]>();

  /** `overrides` replace options in every build. `extra` checks the options that only this caller has. */
  constructor(given: unknown, overrides: unknown, extra: Record<string, Check> = {}) {
    const builds = listBuilds(given).map((written, index) => {
      const options = withAdditions(written, overrides) as Options;
      const settings = readOptions(options, { ...CONFIG_KEYS, ...extra });
      const { input, out } = options;
      return {
        number: index + 1,
        options,
        settings,
        input: input && anchored(input),
        destination: out && path.resolve(out),
      };
    });
    this.root = folderAround(builds.flatMap(({ destination }) => destination ?? []));
    this.list = builds.map((build) => ({ ...build, folder: this.#wayTo(build.destination) }));
    for (const build of this.list) {
      if (!build.input) continue;
      const identity = identityOf(build.input);
      this.#byInput.set(identity, [...(this.#byInput.get(identity) ?? []), build]);
    }
  }

  /** For the options that belong to the call, and are the same in every build. */
  get options(): Options {
    return this.list[0]!.options;
  }

  /** The specs that the config names, each once. */
  get inputs(): Input[] {
    return [...this.#byInput.values()].map(([first]) => first!.input!);
  }

  /** Those of them that are not among `specs`. */
  inputsBesides(specs: Input[]): Input[] {
    if (!this.#byInput.size) return [];
    const given = new Set(specs.map(identityOf));
    return this.inputs.filter((input) => !given.has(identityOf(input)));
  }

  /** The builds for a spec that the caller gives. If the config has only one, any spec may take its place. */
  for(spec: Input): Build<Options>[] {
    if (this.#byInput.size <= 1) return this.list;
    const builds = this.#byInput.get(identityOf(spec));
    if (builds) return builds;
    const message = 'No build of the config has this spec as its "input".';
    const hint = `From the working directory, the inputs are ${enumerate(this.inputs.map(describeInput), 'and')}.`;
    throw new SpecError(toDiagnostics([error('invalid-config', wholeFile(nameOfInput(spec)), message, hint)]));
  }

  #wayTo(destination: string | undefined): string {
    if (!this.root || !destination) return '';
    return path.relative(this.root, destination).replaceAll(path.sep, '/');
  }
}

/** For a call that has a config in place of the spec. */
export function expectInputs(builds: Builds<CallOptions>): void {
  if (builds.list.some(({ input }) => !input)) throw new OptionError('The option "input" is needed.', 'input');
}
