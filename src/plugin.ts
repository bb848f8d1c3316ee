import fs from 'node:fs';
import type { Transform } from 'node:stream';
import { objectTransform } from 'through2';
import type Vinyl from 'vinyl';
import { run } from './run.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { SpecError } from './diagnostics/spec-error.js';
import { filenameFor, nameOrFunction, PathOwners, type Filename } from './gulp/filenames.js';
import { Producer } from './gulp/producer.js';
import { atCreation, keepErrorsFromSources, reportWarnings, toPluginError } from './gulp/vinyl.js';
import { statusOf } from './load/read/disk.js';
import { FileContents } from './load/load.js';
import { callback, OptionError, record } from './options/checks.js';
import { readOptions } from './options/settings.js';
import type { CompileOptions } from './options/types.js';

export interface PluginOptions extends Omit<CompileOptions, 'filename'> {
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

function mergeArguments(first: Filename | PluginOptions | undefined, second: PluginOptions | undefined): PluginOptions {
  if (second !== undefined) record(second, '');
  if (first === undefined) return second ?? {};
  if (typeof first !== 'object') return { ...second, filename: first };
  if (second !== undefined) throw new OptionError('With two arguments, the first is the option "filename".');
  return first;
}

/** Validates each spec and passes it on, or emits what the options ask for. */
export function swagger(options?: PluginOptions): Transform;
/** Emits each spec dereferenced, or rendered through `options.codegen`, under the given name. */
export function swagger(filename: Filename, options?: PluginOptions): Transform;
export function swagger(first?: Filename | PluginOptions, second?: PluginOptions): Transform {
  const options = atCreation(() => mergeArguments(first, second));
  const settings = atCreation(() => readOptions(options, { filename: nameOrFunction, onWarning: callback }));
  const { filename: naming, onWarning } = options;
  const owners = new PathOwners();

  async function transform(file: Vinyl): Promise<Vinyl[]> {
    producer.announceDownstream();
    if (file.isNull()) return [file];
    const contents = await contentsOf(file, settings.read.limits.size);
    const filename = filenameFor(file, naming);

    const input = new FileContents(file.path ?? 'spec', undamaged(contents, file.path));
    const { files, diagnostics, dependencies } = await run({ input, settings, filename });
    reportWarnings(diagnostics, onWarning);
    if (!files) throw new SpecError(diagnostics);
    // A stream of contents has been used up by now.
    if (!settings.targets.length) return [Object.assign(file, { contents })];
    owners.claim(input.path, files);
    // The file on disk, whatever an earlier plugin has renamed it to.
    const spec = file.history[0] ?? input.path;
    producer.record(spec, files, dependencies);
    return files.map((output) => producer.toVinyl(spec, output, file));
  }

  const stream = objectTransform((file: Vinyl, _encoding: unknown, done: () => void) => {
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
  }) as unknown as Transform;
  const producer = new Producer(stream);
  producer.on('refusal', (error: Error) => stream.emit('error', toPluginError(error)));
  keepErrorsFromSources(stream);
  return stream;
}
