// A build prepares its files in a staging folder inside the output folder. The folder's name says which process made it,
// so it also serves as the lock, and as the trace that a killed build leaves.
import fs from 'node:fs';
import path from 'node:path';
import { readIfFile, statusIfAny, unlessGone } from './disk.js';
import { ownIdentity, stateOf } from './process-identity.js';

const NAME = /^\.staging-([\da-f]{8})-([1-9]\d*)-(\d+)-[\dA-Za-z]{6}$/;
/** What the first two releases made, and all that they put in there. */
const RELEASED_NAME = /^\.staging-[\dA-Za-z]{6}$/;
const RELEASED_ENTRY = /^(new|old|stale)-\d+$/;

/** The manifest as it will be. It is written before any file is moved, and is the last to be moved itself. */
const PENDING_MANIFEST = 'manifest';
/** Marks a folder that its process has left behind on purpose. */
const ABANDONED = 'abandoned';

/** In milliseconds. An owner that cannot be asked counts as dead once its folder has not changed for this long. */
const DEAD_AFTER = 10_000;
const RELEASED_DEAD_AFTER = 2000;
const HEARTBEAT = 500;

/** A staging folder that is found in an output folder. */
export interface StagingFolder {
  folder: string;
  /** Whether its build may still be at work. */
  isLive: boolean;
  pid?: number;
}

/** Either way round, because a file server's clock may be ahead. */
function hasChangedWithin(folder: string, milliseconds: number): boolean {
  return Math.abs(Date.now() - (statusIfAny(folder)?.mtimeMs ?? 0)) < milliseconds;
}

function inspect(folder: string): StagingFolder | undefined {
  const name = path.basename(folder);
  if (RELEASED_NAME.test(name)) {
    // A user's own folder could have such a name.
    const isOurs = unlessGone(() => fs.readdirSync(folder))?.every((entry) => RELEASED_ENTRY.test(entry));
    return isOurs ? { folder, isLive: hasChangedWithin(folder, RELEASED_DEAD_AFTER) } : undefined;
  }
  const [, system, pid, start] = NAME.exec(name) ?? [];
  if (!system) return undefined;
  if (fs.existsSync(path.join(folder, ABANDONED))) return { folder, isLive: false };
  const state = stateOf({ system, pid: Number(pid), start: Number(start) });
  const isLive = state === 'unknown' ? hasChangedWithin(folder, DEAD_AFTER) : state === 'running';
  return { folder, isLive, pid: Number(pid) };
}

/** All that is named like a staging folder. */
function candidatesIn(output: string): string[] {
  const names = unlessGone(() => fs.readdirSync(output)) ?? [];
  return names.filter((name) => name.startsWith('.staging-')).map((name) => path.join(output, name));
}

export const stagingFoldersIn = (output: string): StagingFolder[] =>
  candidatesIn(output).flatMap((inner) => inspect(inner) ?? []);

/** What builds that did not finish were about to record. Any of the files that it lists may be in place already. */
export function pendingManifests(output: string): string[] {
  return candidatesIn(output).flatMap((inner) => readIfFile(path.join(inner, PENDING_MANIFEST))?.toString() ?? []);
}

export function removeStagingFolder(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export class Staging {
  readonly folder: string;
  readonly pendingManifest: string;
  #lastBeat = Date.now();
  #isAbandoned = false;

  constructor(output: string) {
    const { system, pid, start } = ownIdentity();
    fs.mkdirSync(output, { recursive: true });
    this.folder = fs.mkdtempSync(path.join(output, `.staging-${system}-${pid}-${start}-`));
    this.pendingManifest = path.join(this.folder, PENDING_MANIFEST);
  }

  /** Shows that this build is alive, during work that does not change the folder. */
  beat(): void {
    const now = new Date();
    if (now.getTime() - this.#lastBeat < HEARTBEAT) return;
    this.#lastBeat = now.getTime();
    fs.utimesSync(this.folder, now, now);
  }

  /** Keeps the folder, and lets the next build take it for a killed one's, even while this process lives on. */
  abandon(): void {
    this.#isAbandoned = true;
    try {
      fs.writeFileSync(path.join(this.folder, ABANDONED), '');
    } catch {
      // Other builds then wait until this process has ended.
    }
  }

  close(): void {
    if (!this.#isAbandoned) removeStagingFolder(this.folder);
  }
}
