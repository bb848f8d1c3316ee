import { Readable } from 'node:stream';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { displayName, logDiagnostics } from './diagnostics/format.js';
import { printable } from './diagnostics/frame.js';
import { error, isError, messageOf, wholeFile } from './diagnostics/problem.js';
import { shownName } from './diagnostics/secrets.js';
import { SpecError } from './diagnostics/spec-error.js';
import { toDiagnostics } from './diagnostics/to-diagnostics.js';
import { count } from './diagnostics/wording.js';
import { filenameFor, nameOrFunction, PathOwners, standInFor } from './gulp/filenames.js';
import { Producer } from './gulp/producer.js';
import { atCreation, reportWarnings } from './gulp/vinyl.js';
import { nameOfInput } from './load/load.js';
import { Builds, expectInputs, isConfig } from './options/builds.js';
import { callback, OptionError, positive } from './options/checks.js';
import { checkInput } from './options/settings.js';
import type { GivenConfig } from './options/types.js';
import { logFailure } from './output/warnings.js';
import type { PluginOptions } from './plugin.js';
import type { OutputFile } from './render/output.js';
import { joinOutcomes, type BuildRun } from './run-builds.js';
import type { Outcome } from './run.js';
import { InputFinder, type FoundInput, type WatchInput } from './watch/inputs.js';
import { DEFAULT_POLL_INTERVAL, Session, type Rebuild } from './watch/session.js';

export interface WatchOptions extends Omit<PluginOptions, 'filename'> {
  /** The file to emit. For several specs, a function that gets each as a vinyl file without contents. */
  filename?: PluginOptions['filename'];
  /** Milliseconds between requests for an input URL. Default: 2,000. */
  interval?: number;
}

export interface WatchEvents {
  /** A build of the spec `input` succeeded, after a failure if `recovered`. The paths are relative. Logged if nothing listens. */
  build: { input: string; changed: string[]; removed: string[]; recovered: boolean };
  /** A file that was emitted earlier is no longer generated. Never one that is written once. Logged if nothing listens. */
  unlink: string;
  /** A build failed, and watching goes on. Logged if nothing listens. */
  failure: SpecError;
}

export type WatchStream = Readable & {
  /** Stops watching, and ends the stream. */
  close(): void;
} & { on<Name extends keyof WatchEvents>(event: Name, listener: (value: WatchEvents[Name]) => void): WatchStream };

interface WatchedSpec extends FoundInput {
  /** One for each build that has this spec as its input. */
  sessions: Session[];
  emitted: Map<string, OutputFile>;
  hasFailed: boolean;
  /** Whether `gulp.dest` has not written the latest build, so that the next must send every file. */
  wasRefused?: boolean;
}

function checkInputs(inputs: WatchInput[]): void {
  if (!inputs.length) throw new OptionError('The list of inputs is empty.');
  inputs.forEach(checkInput);
  if (new Set(inputs.map(nameOfInput)).size < inputs.length)
    throw new OptionError('The list of inputs has one of them twice, or more than one object.');
}

const log = (message: string): void => console.error(printable(message));

function logBuild({ input, changed, recovered }: WatchEvents['build'], fileCount: number, milliseconds: number): void {
  const state = recovered ? 'builds again' : 'is built';
  const seconds = (milliseconds / 1000).toFixed(2);
  log(`${displayName(input)} ${state}: ${count(fileCount, 'file')} (${changed.length} changed) in ${seconds} s`);
}

function readArguments(first: unknown, second: unknown): { inputs: WatchInput[]; builds: Builds<WatchOptions> } {
  const extra = { filename: nameOrFunction, onWarning: callback, interval: positive };
  if (isConfig(first)) {
    const builds = new Builds<WatchOptions>(first, second, extra);
    expectInputs(builds);
    return { inputs: builds.inputs, builds };
  }
  const inputs = [first].flat() as WatchInput[];
  checkInputs(inputs);
  return { inputs, builds: new Builds(second, undefined, extra) };
}

/** Watches what a config asks for, with `out` as the files' base. `options` replace those of every build. */
export function watch(config: GivenConfig, options?: WatchOptions): WatchStream;
/** The same for these specs in place of its `input`. */
export function watch(input: WatchInput | WatchInput[], config: GivenConfig): WatchStream;
/**
 * An endless vinyl stream: every generated file at first, and then each whose contents change.
 *
 * @param input A path, a glob, an HTTP URL, a spec as an object, or a list of these.
 */
export function watch(input: WatchInput | WatchInput[], options?: WatchOptions): WatchStream;
export function watch(first: unknown, second: unknown = {}): WatchStream {
  const { inputs, builds } = atCreation(() => readArguments(first, second));
  const { onWarning, interval = DEFAULT_POLL_INTERVAL } = builds.options;
  const cwd = process.cwd();
  const specs = new Map<string, WatchedSpec>();
  const owners = new PathOwners();
  let isOpen = true;

  function fail(spec: WatchedSpec, diagnostics: Diagnostic[]): void {
    spec.hasFailed = true;
    // Not an `error` event, which would undo the pipe to `gulp.dest`.
    if (!stream.emit('failure', new SpecError(diagnostics))) logDiagnostics(diagnostics.filter(isError));
  }

  /** If it is not, `dest()` keeps what the command line has built from the config's other inputs. */
  function isWholeConfig(): boolean {
    return !builds.inputsBesides([...specs.values()].map(({ input }) => input)).length;
  }

  function send(spec: WatchedSpec, files: OutputFile[]): { changed: string[]; removed: string[] } {
    const changed = files.filter(({ path: relative, contents, overwrite }) => {
      const earlier = spec.emitted.get(relative);
      return spec.wasRefused || earlier?.contents !== contents || earlier.overwrite !== overwrite;
    });
    const current = new Map(files.map((file) => [file.path, file]));
    const removed = [...spec.emitted.values()]
      .filter((file) => !current.has(file.path) && file.overwrite !== false)
      .map((file) => file.path);
    spec.emitted = current;
    spec.wasRefused = false;
    producer.hasAllSpecs = isWholeConfig() && [...specs.keys()].every((name) => producer.builds.has(name));
    producer.beginRound(changed.length);
    for (const relative of removed) {
      const hasListener = stream.emit('unlink', relative);
      if (!hasListener) log(`${relative} is no longer generated.`);
    }
    const base = builds.root ?? spec.base;
    for (const file of changed) if (isOpen) stream.push(producer.toVinyl(spec.name, file, { cwd, base }));
    return { changed: changed.map((file) => file.path), removed };
  }

  function publish(spec: WatchedSpec, { files, diagnostics, dependencies }: Outcome, milliseconds: number): void {
    if (!files) return fail(spec, diagnostics);
    try {
      owners.claim(spec.name, files);
    } catch (thrown) {
      return fail(spec, (thrown as SpecError).diagnostics);
    }
    producer.record(spec.name, files, dependencies);
    const { changed, removed } = send(spec, files);
    const build = { input: shownName(spec.name), changed, removed, recovered: spec.hasFailed };
    spec.hasFailed = false;
    const hasListener = stream.emit('build', build);
    if (!hasListener) logBuild(build, files.length, milliseconds);
  }

  function startSessions(spec: WatchedSpec, runs: BuildRun[]): Session[] {
    const latest: (Outcome | undefined)[] = runs.map(() => undefined);
    function onRebuild(index: number, rebuild: Rebuild): void {
      latest[index] = rebuild;
      reportWarnings(rebuild.newWarnings, onWarning);
      if (!rebuild.files) return fail(spec, rebuild.diagnostics);
      // The spec's files go out together, so they wait for each of its builds to succeed.
      if (latest.every((outcome): outcome is Outcome => outcome?.files !== undefined))
        publish(spec, joinOutcomes(runs, latest), rebuild.milliseconds);
    }
    return runs.map((one, index) => new Session(one, interval, (rebuild) => onRebuild(index, rebuild)));
  }

  function add(found: FoundInput): void {
    const { name, base } = found;
    const spec: WatchedSpec = { ...found, sessions: [], emitted: new Map(), hasFailed: false };
    specs.set(name, spec);
    try {
      const runs = builds.for(found.input).map((build) => ({
        ...build,
        input: isConfig(first) ? build.input! : found.input,
        filename: filenameFor(standInFor(name, cwd, base), build.options.filename),
      }));
      spec.sessions = startSessions(spec, runs);
    } catch (thrown) {
      if (thrown instanceof SpecError) return fail(spec, thrown.diagnostics);
      fail(spec, toDiagnostics([error('invalid-output-path', wholeFile(name), messageOf(thrown))]));
    }
  }

  function drop(spec: WatchedSpec): void {
    for (const session of spec.sessions) session.close();
    specs.delete(spec.name);
    owners.claim(spec.name, []);
    producer.builds.delete(spec.name);
    send(spec, []);
  }

  const finder = new InputFinder(inputs, (found) => {
    const names = new Set(found.map(({ name }) => name));
    for (const spec of specs.values()) if (!names.has(spec.name)) drop(spec);
    for (const one of found) if (isOpen && !specs.has(one.name)) add(one);
    if (!found.length) log(`No file matches ${inputs.filter((glob) => typeof glob === 'string').join(', ')} yet.`);
  });

  function stop(): void {
    isOpen = false;
    finder.close();
    for (const { sessions } of specs.values()) for (const session of sessions) session.close();
  }

  function close(): void {
    if (!isOpen) return;
    stop();
    stream.push(null);
  }

  const stream = new Readable({
    objectMode: true,
    read() {},
    destroy(cause, done) {
      stop();
      done(cause);
    },
  });
  const producer = new Producer(stream);
  producer.on('refusal', (refusal: Error, name: string) => {
    logFailure(refusal);
    const spec = specs.get(name);
    if (spec) spec.wasRefused = true;
  });
  return Object.assign(stream, { close });
}
