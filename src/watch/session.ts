import { Analysis } from '../analysis.js';
import { run, type Outcome, type Run } from '../run.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isError } from '../diagnostics/problem.js';
import { isFolder } from '../load/read/disk.js';
import type { SourceCache } from '../load/read/document-store.js';
import { nameOfInput } from '../load/load.js';
import { isRemote } from '../spec/source.js';
import type { KeptViews } from '../render/packs/kept-views.js';
import { readSpec } from '../read-spec.js';
import { FileWatcher, stampAt } from './file-watcher.js';

export interface Rebuild extends Outcome {
  milliseconds: number;
  /** A warning is worth saying when it appears, and not again on every save. */
  newWarnings: Diagnostic[];
}

export const DEFAULT_POLL_INTERVAL = 2000;

// Long enough for the steps of one save to be over, and too short to be felt.
const SETTLE_TIME = 25;

/** Takes each file's stamp at the moment before it is read. */
class StampedPaths extends Set<string> {
  readonly stamps = new Map<string, string>();

  override add(file: string): this {
    if (!isRemote(file) && !this.stamps.has(file)) this.stamps.set(file, stampAt(file));
    return super.add(file);
  }
}

/** What a build leaves to the next one, if only templates change in between. */
interface Kept {
  analysis: Analysis;
  views: KeptViews;
  specFiles: StampedPaths;
}

/** A pack's folder changes with every save that renames a file. */
function isTemplateOrFolder(file: string): boolean {
  return file.endsWith('.mustache') || isFolder(file);
}

/** Builds one spec now, and again whenever something that the last build read has changed. */
export class Session {
  readonly #run: Run;
  readonly #onBuild: (rebuild: Rebuild) => void;
  readonly #runner: typeof run;
  readonly #aborter = new AbortController();
  readonly #cache: SourceCache = new Map();
  readonly #watcher = new FileWatcher((file) => this.#schedule(file));
  #kept: Kept | undefined;
  #settling: NodeJS.Timeout | undefined;
  #polling: NodeJS.Timeout | undefined;
  #work: Promise<void> = Promise.resolve();
  readonly #warned = new Set<string>();
  #isQueued = false;
  #isClosed = false;
  /** What the last build got from the network. */
  #fetched = '';

  /** `runner` is for a command that has work of its own to do around each build. */
  constructor(options: Run, pollInterval: number, onBuild: (rebuild: Rebuild) => void, runner = run) {
    const { settings } = options;
    this.#run = { ...options, settings: { ...settings, read: { ...settings.read, signal: this.#aborter.signal } } };
    this.#onBuild = onBuild;
    this.#runner = runner;
    this.#queueBuild();
    if ([options.input, ...settings.overlays].map(nameOfInput).some(isRemote)) this.#pollLater(pollInterval);
  }

  close(): void {
    this.#isClosed = true;
    this.#watcher.close();
    clearTimeout(this.#settling);
    clearTimeout(this.#polling);
    this.#aborter.abort();
  }

  #schedule(file: string): void {
    // Two saves within one tick of the file system's clock can leave the same stamp.
    this.#cache.delete(file);
    if (this.#kept?.specFiles.has(file) || !isTemplateOrFolder(file)) this.#kept = undefined;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#queueBuild(), SETTLE_TIME);
  }

  #queueBuild(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    this.#work = this.#work.then(() => this.#build());
  }

  async #build(): Promise<void> {
    this.#isQueued = false;
    if (this.#isClosed) return;
    const started = performance.now();
    this.#kept ??= this.#startAnew();
    const { analysis, views, specFiles } = this.#kept;
    const otherFiles = new StampedPaths();
    const outcome = await this.#runner({ ...this.#run, analysis, views, dependencies: otherFiles });
    if (this.#isClosed) return;
    // A failed build reads only part of the spec, and the rest will be wanted again.
    if (outcome.files) this.#pruneCache(specFiles);
    if (!analysis.hasPassed) this.#kept = undefined;
    this.#fetched = this.#describeFetched(specFiles);
    const rebuild = {
      ...outcome,
      newWarnings: this.#takeNewWarnings(outcome),
      milliseconds: performance.now() - started,
    };
    this.#watcher.follow(new Map([...otherFiles.stamps, ...specFiles.stamps]));
    // Outside the promise chain, so that a listener that throws does not end the session silently.
    process.nextTick(() => {
      if (!this.#isClosed) this.#onBuild(rebuild);
    });
  }

  #pruneCache(wanted: Set<string>): void {
    for (const name of this.#cache.keys()) if (!wanted.has(name)) this.#cache.delete(name);
  }

  #startAnew(): Kept {
    const specFiles = new StampedPaths();
    const analysis = new Analysis(this.#run.input, this.#run.settings, specFiles, this.#cache);
    return { analysis, views: new Map(), specFiles };
  }

  #takeNewWarnings({ files, diagnostics }: Outcome): Diagnostic[] {
    const identity = ({ file, pointer, message }: Diagnostic): string => `${file}#${pointer} ${message}`;
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic));
    const fresh = warnings.filter((warning) => !this.#warned.has(identity(warning)));
    // A failed build may have stopped before it came to a warning, so only a good one shows that a warning has gone.
    if (files) this.#warned.clear();
    for (const warning of warnings) this.#warned.add(identity(warning));
    return fresh;
  }

  #describeFetched(dependencies: Set<string>): string {
    return [...dependencies]
      .filter(isRemote)
      .sort()
      .map((url) => `${url} ${this.#cache.get(url)?.stamp}`)
      .join();
  }

  /** A poll only loads, which costs little while the documents are the same. */
  #pollLater(interval: number): void {
    const poll = async (): Promise<void> => {
      if (this.#isClosed) return;
      const dependencies = new Set<string>();
      const context = { problems: [], dependencies, cache: this.#cache };
      // The build that follows a change reports any failure.
      await readSpec(this.#run.input, this.#run.settings, context).catch(() => {});
      if (this.#describeFetched(dependencies) !== this.#fetched) {
        this.#kept = undefined;
        this.#queueBuild();
      }
      if (!this.#isClosed) this.#pollLater(interval);
    };
    this.#polling = setTimeout(() => {
      this.#work = this.#work.then(poll);
    }, interval);
  }
}
