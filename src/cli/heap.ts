const LARGE_INPUT = 500_000;

// The flag is known to exist up to this version, and an unknown one is complained about.
const NEWEST_V8 = 13;

/**
 * Keeps V8's young generation small. All of a parsed spec survives, which V8 takes as a reason to grow it, and the
 * rest of the build then touches 40 MB more for no gain.
 */
export function tuneHeap(inputSize: number): void {
  if (inputSize > LARGE_INPUT && parseInt(process.versions.v8) <= NEWEST_V8)
    process.getBuiltinModule('node:v8').setFlagsFromString('--semi-space-growth-factor=1');
}
