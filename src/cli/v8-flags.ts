// Only the command line tunes V8, since any other process is the user's.
import { host, type V8Flag } from '../load/host.js';

const LARGE_INPUT = 500_000;

// The flags are known to exist up to this version, and an unknown one is complained about.
const NEWEST_V8 = 13;

/** All of a parsed spec survives, which V8 takes as a reason to grow its young generation by 40 MB, for no gain. */
const SMALL_HEAP: V8Flag = { tuned: '--semi-space-growth-factor=1', usual: '--semi-space-growth-factor=2' };

/** Most code runs too briefly to repay a thorough optimisation, whose threads take the cores from the build. */
const QUICK_OPTIMISER: V8Flag = { tuned: '--no-turbo-inlining', usual: '--turbo-inlining' };

/** Optimising fewer functions takes no longer, and less memory. The usual count is that of V8 13. */
const LATE_OPTIMISER: V8Flag = {
  tuned: '--invocation-count-for-maglev=2000',
  usual: '--invocation-count-for-maglev=400',
};

const version = parseInt(process.versions.v8);

function tune(...flags: V8Flag[]): void {
  if (version <= NEWEST_V8) host.setFlags(flags);
}

export function tuneForBuild(inputSize: number): void {
  if (inputSize <= LARGE_INPUT) return;
  const flags = [SMALL_HEAP, QUICK_OPTIMISER];
  if (version === 13) flags.push(LATE_OPTIMISER);
  tune(...flags);
}

export const tuneForWatching = (): void => tune(QUICK_OPTIMISER);
