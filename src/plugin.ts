import fs from 'node:fs';
import type { Transform } from 'node:stream';
import { objectTransform } from 'through2';
import type Vinyl from 'vinyl';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { warning, wholeFile } from './diagnostics/problem.js';
import { SpecError } from './diagnostics/spec-error.js';
import { toDiagnostics } from './diagnostics/to-diagnostics.js';
import { filenameFor, nameOrFunction, PathOwners, standInFor, type Filename } from './gulp/filenames.js';
import { Producer } from './gulp/producer.js';
import { whenReadUnfed } from './gulp/unfed.js';
import { atCreation, keepErrorsFromSources, reportWarnings, toPluginError } from './gulp/vinyl.js';
import { statusOf } from './load/read/disk.js';
import { FileContents, nameOfInput, type Input } from './load/load.js';
import { Builds, isConfig } from './options/builds.js';
import { callback, OptionError } from './options/checks.js';
import type { BuildOptions, GivenConfig } from './options/types.js';
import { runBuilds } from './run-builds.js';

export interface PluginOptions extends Omit<Partial<BuildOptions>, 'filename'> {
  /** The file to emit, relative to the input's base. Without `codegen` it holds the dereferenced spec. */
  filename?: Filename;
  /** Takes each warning, which is then not logged. */
  onWarning?: (warning: Diagnostic) => void;
}

/** Reading stops soon after `limit`, which is enough for the size to be refused. */
async function contentsOf(file: Vinyl, limit: number): Promise<Buffer> {
  if (file.isBuffer()) return file.contents;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file.contents as AsyncIterable<Buffer | string>) {
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks);
}

/** gulp 5's `src` decodes every file as UTF-8. If that damage is all that has happened, the bytes on disk are the contents. */
function undamaged(contents: Buffer, file: string): Buffer {
  if (!contents.includes('\ufffd')) return contents;
  try {
    const original = fs.readFileSync(statusOf(file).real);
    const asGulpReadsIt = Buffer.from(new TextDecoder().decode(original));
    return contents.equals(asGulpReadsIt) ? original : contents;
  } catch {
    return contents;
  }
}

function readArguments(first: unknown, second: unknown): Builds<PluginOptions> {
  const extra = { filename: nameOrFunction, onWarning: callback };
  const options = second === undefined ? {} : second;
  if (first === undefined) return new Builds(options, undefined, extra);
  if (typeof first !== 'object') return new Builds(options, { filename: first }, extra);
  if (second !== undefined && !isConfig(first))
    throw new OptionError('With two arguments, the first is the option "filename", or a config.');
  return new Builds(first, second, extra);
}

/** A spec that the config names, and that the plugin reads itself. */
class OwnInput {
  constructor(readonly input: Input) {}
}

function absenceOf(input: Input): Diagnostic[] {
  const message = 'The config has this spec as its "input", but it did not come through the stream, and was not built.';
  const hint = 'Give it to gulp.src. Or pipe nothing into the plugin, which then reads each "input" itself.';
  return toDiagnostics([warning('invalid-config', wholeFile(nameOfInput(input)), message, hint)]);
}

/**
 * Emits what a config asks for, with `out` as the files' base. If nothing is piped into it, it reads `input` itself.
 * `options` replace those of every build.
 */
export function swagger(config: GivenConfig, options?: PluginOptions): Transform;
/** The same under another `filename`. */
export function swagger(filename: Filename, config: GivenConfig): Transform;
/** Validates each spec and passes it on, or emits what the options ask for. */
export function swagger(options?: PluginOptions): Transform;
/** Emits each spec dereferenced, or rendered through `options.codegen`, under the given name. */
export function swagger(filename: Filename, options?: PluginOptions): Transform;
export function swagger(first?: unknown, second?: unknown): Transform {
  const builds = atCreation(() => readArguments(first, second));
  const { onWarning } = builds.options;
  const owners = new PathOwners();
  const received: Input[] = [];
  let hasInput = false;

  /** `spec` is where the file was read from. Without `contents`, each build reads its own input. */
  async function generate(spec: Input, file: Vinyl, contents?: FileContents): Promise<Vinyl[]> {
    received.push(spec);
    const runs = builds.for(spec).map((build) => ({
      ...build,
      input: contents ?? build.input!,
      filename: filenameFor(file, build.options.filename),
    }));
    const { files, diagnostics, dependencies } = await runBuilds(runs);
    reportWarnings(diagnostics, onWarning);
    if (!files) throw new SpecError(diagnostics);
    const name = nameOfInput(spec);
    owners.claim(contents?.path ?? name, files);
    producer.record(name, files, dependencies);
    const base = { cwd: file.cwd, base: builds.root ?? file.base };
    return files.map((output) => producer.toVinyl(name, output, base));
  }

  async function transform(file: Vinyl | OwnInput): Promise<Vinyl[]> {
    hasInput = true;
    producer.announceDownstream();
    if (file instanceof OwnInput)
      return generate(file.input, standInFor(nameOfInput(file.input), process.cwd(), process.cwd()));
    if (file.isNull()) return [file];
    const limit = Math.max(...builds.list.map(({ settings }) => settings.read.limits.size));
    const contents = await contentsOf(file, limit);
    const input = new FileContents(file.path ?? 'spec', undamaged(contents, file.path));
    // The file on disk, whatever an earlier plugin has renamed it to.
    const outputs = await generate(file.history[0] ?? input.path, file, input);
    const onlyValidates = builds.list.every(({ settings }) => !settings.targets.length);
    // A stream of contents has been used up by now.
    return onlyValidates ? [Object.assign(file, { contents })] : outputs;
  }

  function receive(file: Vinyl | OwnInput, _encoding: unknown, done: () => void): void {
    function pushAll(outputs: Vinyl[]): void {
      for (const output of outputs) stream.push(output);
      done();
    }
    function fail(thrown: Error): void {
      // Passing the error to `done` would destroy the stream, and with it the output of the other specs.
      stream.emit('error', toPluginError(thrown));
      done();
    }
    // Outside the promise chain, so that what a listener throws is not a rejection.
    transform(file).then(
      (outputs) => process.nextTick(pushAll, outputs),
      (thrown: Error) => process.nextTick(fail, thrown),
    );
  }

  function finish(done: () => void): void {
    const absent = builds.inputsBesides(received);
    // So that `dest()` keeps what the command line has built from the others.
    producer.hasAllSpecs = !absent.length;
    // No file at all is what `since` gives if nothing has changed.
    if (hasInput && absent.length) reportWarnings(absent.flatMap(absenceOf), onWarning);
    done();
  }

  function readOwnInputs(): void {
    for (const input of builds.inputs) stream.write(new OwnInput(input));
    stream.end();
  }

  const stream = objectTransform(receive, finish) as unknown as Transform;
  const producer = new Producer(stream);
  producer.on('refusal', (error: Error) => stream.emit('error', toPluginError(error)));
  keepErrorsFromSources(stream);
  if (builds.inputs.length) whenReadUnfed(stream, () => hasInput, readOwnInputs);
  return stream;
}
