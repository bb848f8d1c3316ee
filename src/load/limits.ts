import { error, Halt, type Position } from '../diagnostics/problem.js';
import { withThousandsSeparators } from '../diagnostics/wording.js';

/** Bounds on the input. Each is far above what the largest public specs need. */
export interface Limits {
  /** Bytes in all files of one spec together. */
  size: number;
  /** Levels of nesting. */
  depth: number;
  /** Files and URLs in one spec. */
  files: number;
  /** Values that YAML aliases, overlays, or references to things that must be copied may add to a spec. */
  expansion: number;
}

export const DEFAULT_LIMITS: Limits = { size: 128_000_000, depth: 256, files: 50_000, expansion: 2_000_000 };

const EXCEEDED: Record<keyof Limits, (limit: string) => string> = {
  size: (limit) => `The spec is larger than ${limit} bytes.`,
  depth: (limit) => `The spec is nested more than ${limit} levels deep.`,
  files: (limit) => `The spec is split over more than ${limit} files.`,
  expansion: (limit) => `Aliases, references or overlays expand to more than ${limit} values.`,
};

export function limitExceeded(name: keyof Limits, limits: Limits, at: Position): Halt {
  const message = EXCEEDED[name](withThousandsSeparators(limits[name]));
  return new Halt(error('limit-exceeded', at, message, `If this is intended, raise limits.${name}.`));
}
