// One build at a time may change an output folder.
//
// A build makes its staging folder, and then looks for those of others. Of two that do so together, at least one sees the
// other, and steps back. Nobody ever has to take a lock away from a dead owner, which two could try at once.
import { setTimeout as delay } from 'node:timers/promises';
import { displayName } from '../diagnostics/format.js';
import { realPath } from '../load/read/disk.js';
import { withSignalsHeld } from './signals.js';
import { Staging, stagingFoldersIn, type StagingFolder } from './staging.js';
import { logWarning } from './warnings.js';
import { writeFailure } from './writer.js';

/** In milliseconds. */
const LONGEST_PAUSE = 60;
const WARN_AFTER = 5000;

/** The latest turn that this process has asked for at each folder. */
const lastTurns = new Map<string, Promise<unknown>>();

/** Resolves when no build is at work in the folder. */
export async function untilIdle(folder: string, signal?: AbortSignal): Promise<void> {
  const started = Date.now();
  let hasWarned = false;
  for (;;) {
    const rival = stagingFoldersIn(folder).find(({ isLive }) => isLive);
    if (!rival) return;
    if (!hasWarned && Date.now() - started > WARN_AFTER) {
      const owner = rival.pid ? ` (process ${rival.pid})` : '';
      logWarning(`Waiting for another build${owner} to finish writing to ${displayName(folder)}.`);
      hasWarned = true;
    }
    await pause(signal);
  }
}

/** Of a random length, so that two builds that have both stepped back do not meet again. */
const pause = (signal: AbortSignal | undefined): Promise<void> =>
  delay(Math.random() * LONGEST_PAUSE, undefined, signal && { signal });

/** `dead` are the staging folders of builds that were killed. */
type Work<Result> = (staging: Staging, dead: StagingFolder[]) => Result;

function attempt<Result>(folder: string, work: Work<Result>): { result: Result } | undefined {
  let staging: Staging;
  try {
    staging = new Staging(folder);
  } catch (thrown) {
    throw writeFailure(folder, thrown);
  }
  try {
    const others = stagingFoldersIn(folder).filter((other) => other.folder !== staging.folder);
    if (others.some(({ isLive }) => isLive)) return undefined;
    return { result: work(staging, others) };
  } finally {
    staging.close();
  }
}

async function takeTurn<Result>(folder: string, work: Work<Result>, signal: AbortSignal | undefined): Promise<Result> {
  for (;;) {
    await untilIdle(folder, signal);
    const done = withSignalsHeld(() => attempt(folder, work));
    if (done) return done.result;
    await pause(signal);
  }
}

/**
 * Does synchronous `work` while no other build changes the folder, and while no signal but SIGKILL ends the process. Calls
 * in one process are served in their order, so that a watcher's latest build is the one that stays. `signal` ends the wait.
 */
export async function withLock<Result>(folder: string, work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  const key = realPath(folder);
  const take = (): Promise<Result> => takeTurn(folder, work, signal);
  const turn = lastTurns.get(key)?.then(take, take) ?? take();
  lastTurns.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lastTurns.get(key) === turn) lastTurns.delete(key);
  }
}

/** Whether a build of this process is waiting to write to the folder. */
export const hasQueuedWrite = (folder: string): boolean => lastTurns.has(realPath(folder));
