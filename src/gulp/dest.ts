import path from 'node:path';
import { Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import Vinyl from 'vinyl';
import { displayName } from '../diagnostics/format.js';
import { OptionError } from '../options/checks.js';
import { logFailure, logWarning } from '../output/warnings.js';
import { Delivery } from './delivery.js';
import { PRODUCER, provenanceOf, type Producer } from './producer.js';
import { atCreation, keepErrorsFromSources, toPluginError } from './vinyl.js';

/** How long a watcher's build waits, in milliseconds, for files that a plugin may have dropped. */
const WAIT_FOR_FILES = 300;

function checkArguments(folder: unknown, others: unknown[]): void {
  if (typeof folder !== 'string' || !folder || others.length)
    throw new OptionError('dest() takes the path of a folder, and no options.');
}

/**
 * Takes the place of `gulp.dest`, and writes as the command line does: all files or none, without those that are no
 * longer generated. It writes when its input ends, or after each build of `watch()`, and then passes the files on.
 */
export function dest(folder: string): Transform;
export function dest(folder: string, ...others: unknown[]): Transform {
  atCreation(() => checkArguments(folder, others));
  const base = path.resolve(folder);
  const delivery = new Delivery(base);
  const { producers } = delivery;
  const waiting: Vinyl[] = [];
  const closing = new AbortController();
  /** Settles when the watcher's builds so far are written. One may be waiting for another build's lock. */
  let writing: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function write(): Promise<void> {
    clearTimeout(timer);
    const files = waiting.splice(0);
    if ([...producers].some(({ hasFailed }) => hasFailed))
      return logWarning(`Nothing was written to ${displayName(base)}, because of the error before it.`);
    await delivery.write(closing.signal);
    for (const file of files) {
      // The owners have been checked against the manifest, so a later `gulp.dest` need not guess them.
      delete file.guard;
      stream.push(Object.assign(file, { base, path: path.join(base, file.relative) }));
    }
  }

  function writeRound(): void {
    if ([...producers].some((producer) => producer.isBusyBefore(stream))) return writeRoundLater();
    const round = write().catch((thrown) => {
      // An `error` event would undo the pipe, and the next build may succeed.
      if (!stream.destroyed) logFailure(thrown);
    });
    writing = writing.then(() => round);
  }

  /** Replaces the pending step. Without a watcher there is none, since the files are written when the input ends. */
  function schedule(step: () => void, delay: number): void {
    clearTimeout(timer);
    const hasWatcher = [...producers].some(({ round }) => round > 0);
    if (hasWatcher && !stream.destroyed) timer = setTimeout(step, delay);
  }

  function writeRoundLater(): void {
    schedule(writeRound, WAIT_FOR_FILES);
  }

  /** Writes soon if all of the round's files have arrived, and otherwise waits for the rest. */
  function awaitRound(): void {
    schedule(() => {
      if ([...producers].every((producer) => delivery.hasRoundOf(producer))) writeRound();
      else writeRoundLater();
    }, 0);
  }

  function addProducer(producer: Producer): void {
    if (producers.has(producer)) return;
    producers.add(producer);
    producer.on('round', awaitRound);
  }

  async function receive(file: Vinyl): Promise<void> {
    if (!Vinyl.isVinyl(file)) throw new Error('dest() takes vinyl files.');
    const producer = provenanceOf(file)?.producer;
    if (producer) addProducer(producer);
    const contents: Vinyl['contents'] = file.contents;
    if (contents) {
      const bytes = Buffer.isBuffer(contents) ? contents : await buffer(contents);
      delivery.add(Object.assign(file, { contents: bytes }), bytes);
    }
    waiting.push(file);
    awaitRound();
  }

  const stream = new Transform({
    objectMode: true,
    transform(file: Vinyl, _encoding, done) {
      receive(file).then(
        () => process.nextTick(done),
        (thrown: Error) => process.nextTick(done, toPluginError(thrown)),
      );
    },
    flush(done) {
      writing.then(write).then(
        () => process.nextTick(done),
        (thrown: Error) => process.nextTick(done, toPluginError(thrown)),
      );
    },
  });
  stream.on(PRODUCER, addProducer).on('close', () => {
    clearTimeout(timer);
    closing.abort();
  });
  keepErrorsFromSources(stream);
  // As with `gulp.dest`, nothing has to read what is passed on.
  process.nextTick(() => stream.readableFlowing ?? stream.resume());
  return stream;
}
