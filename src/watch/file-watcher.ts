import fs from 'node:fs';
import path from 'node:path';
import { stampOf } from '../load/read/disk.js';

// Events do not arrive from network drives, some containers, or a folder that was removed and made again.
const POLL_INTERVAL = 1000;

/** Differs after any change to a file, or to the list of a folder's files. */
export function stampAt(file: string): string {
  try {
    return stampOf(fs.statSync(file));
  } catch {
    return 'missing';
  }
}

/** Watches a changing set of paths, which need not exist. It watches their folders, since editors save by renaming. */
export class FileWatcher {
  readonly #onChange: (file: string) => void;
  readonly #watchers = new Map<string, fs.FSWatcher>();
  readonly #timer = setInterval(() => this.#poll(), POLL_INTERVAL);
  #stamps = new Map<string, string>();

  constructor(onChange: (file: string) => void) {
    this.#onChange = onChange;
  }

  /** `stamps` are from before each path was read, so that a change since then is noticed at once. */
  follow(stamps: Map<string, string>): void {
    this.#stamps = stamps;
    const folders = new Set([...stamps.keys()].map((file) => path.dirname(file)));
    for (const folder of [...this.#watchers.keys()]) if (!folders.has(folder)) this.#drop(folder);
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#add(folder);
    // After the build's output has been handed over.
    setImmediate(() => this.#poll());
  }

  close(): void {
    clearInterval(this.#timer);
    this.#stamps = new Map();
    for (const folder of [...this.#watchers.keys()]) this.#drop(folder);
  }

  #add(folder: string): void {
    try {
      const watcher = fs.watch(folder, (_event, name) => this.#notice(folder, name));
      watcher.on('error', () => this.#drop(folder));
      this.#watchers.set(folder, watcher);
    } catch {
      // The folder is missing, or the system is out of watches. Polling covers both.
    }
  }

  #drop(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }

  #notice(folder: string, name: string | null): void {
    const file = path.join(folder, name ?? '');
    if (this.#stamps.has(file)) this.#report(file);
    else if (this.#stamps.has(folder) && stampAt(folder) !== this.#stamps.get(folder)) this.#report(folder);
    // The folder itself may be gone, and its watcher dead. The next build starts a new one.
    if (name === path.basename(folder) && !fs.existsSync(file)) {
      this.#drop(folder);
      this.#poll();
    }
  }

  #poll(): void {
    for (const [file, stamp] of this.#stamps) if (stampAt(file) !== stamp) this.#report(file);
  }

  /** Renews the stamp, or a poll during the build would report the same change again. */
  #report(file: string): void {
    this.#stamps.set(file, stampAt(file));
    this.#onChange(file);
  }
}
