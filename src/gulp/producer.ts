import { errorMonitor, EventEmitter } from 'node:events';
import type Vinyl from 'vinyl';
import { packInfoOf, type PackInfo } from '../render/pack-info.js';
import type { OutputFile } from '../render/output.js';
import { guardFor, type Guard } from './guard.js';
import { toVinyl, type Base } from './vinyl.js';

/** Where a vinyl file came from. */
export interface Provenance {
  producer: Producer;
  spec: string;
  /** As it was generated. */
  path: string;
  round: number;
}

/** The event by which a producer makes itself known to the streams after it. */
export const PRODUCER = Symbol('producer');

interface PipedStream extends EventEmitter {
  readableLength?: number;
  writableLength?: number;
  /** Node's streams have `pipes`, and streamx has `pipeTo`. Neither has a public way to ask. */
  _readableState?: { pipes?: PipedStream | PipedStream[] | null; pipeTo?: PipedStream | null };
}

/** A stream, and all that it is piped into, directly or not. */
function streamsFrom(first: PipedStream): Set<PipedStream> {
  const streams = new Set([first]);
  for (const { _readableState: state } of streams)
    for (const next of [state?.pipes ?? state?.pipeTo ?? []].flat()) streams.add(next);
  return streams;
}

export function provenanceOf(file: Vinyl): Provenance | undefined {
  return (file.openapiCompiler as (() => Provenance) | undefined)?.();
}

/**
 * What the plugin or `watch()` knows and files alone cannot tell `dest`: all that each spec generates, whether anything
 * has failed, and when a watcher's build is over. It emits `round` before the files of each such build, and
 * `refusal` if a spec's files have been kept from `gulp.dest`.
 */
export class Producer extends EventEmitter {
  /** The paths that each spec's latest good build generated, and the files that it read. */
  readonly builds = new Map<string, { paths: Map<string, PackInfo | undefined>; inputs: string[]; round: number }>();
  /** The number of a watcher's latest build. The plugin has only round 0. */
  round = 0;
  /** How many files this round sends. */
  sent = 0;
  /** Whether this stream or a later one has had an error in this round. */
  hasFailed = false;
  /** Whether `builds` has every spec that the stream was given. */
  hasAllSpecs = true;
  readonly #stream: PipedStream;
  readonly #guards = new Map<string, Guard | undefined>();
  readonly #announcedTo = new WeakSet<PipedStream>();

  constructor(stream: PipedStream) {
    super();
    this.#stream = stream;
  }

  /** Makes this producer known to the streams that its pipes lead to. Any other learns of it from its first file. */
  announceDownstream(): void {
    for (const stream of streamsFrom(this.#stream)) {
      if (this.#announcedTo.has(stream)) continue;
      this.#announcedTo.add(stream);
      stream.on(errorMonitor, () => (this.hasFailed = true));
      stream.emit(PRODUCER, this);
    }
  }

  /** Whether a stream before `end` still holds a file. */
  isBusyBefore(end: PipedStream): boolean {
    const later = streamsFrom(end);
    for (const stream of streamsFrom(this.#stream)) {
      const isBefore = !later.has(stream) && streamsFrom(stream).has(end);
      if (isBefore && (stream.readableLength || stream.writableLength)) return true;
    }
    return false;
  }

  /**
   * Notes what a spec generates. Within a round the paths add up, since an earlier plugin may have split one file into
   * several specs.
   */
  record(spec: string, files: OutputFile[], inputs: string[]): void {
    const earlier = this.builds.get(spec);
    const paths = earlier?.round === this.round ? earlier.paths : new Map<string, PackInfo | undefined>();
    for (const file of files) paths.set(file.path, packInfoOf(file));
    this.builds.set(spec, { paths, inputs, round: this.round });
    const guard = guardFor(files, (error) => this.emit('refusal', error, spec));
    this.#guards.set(spec, guard);
  }

  beginRound(sent: number): void {
    this.round++;
    this.sent = sent;
    this.hasFailed = false;
    this.announceDownstream();
    this.emit('round');
  }

  toVinyl(spec: string, file: OutputFile, base: Base): Vinyl {
    const provenance: Provenance = { producer: this, spec, path: file.path, round: this.round };
    const guard = this.#guards.get(spec);
    // A function, since `clone()` would copy an object and all that it leads to.
    return Object.assign(toVinyl(file, base, guard), { openapiCompiler: () => provenance });
  }
}
