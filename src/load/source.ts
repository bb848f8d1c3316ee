import type { Position, Problem, SourceText } from '../diagnostics/problem.js';
import type { Path } from '../json/pointer.js';
import type { Json } from '../json/value.js';

/** One parsed file. It is never changed, so a watcher can keep it from one build to the next. */
export interface Source extends SourceText {
  /** What its relative references are resolved from. */
  url: string;
  /** Absent if the text could not be parsed; `problems` then says why. */
  value: Json | undefined;
  problems: Problem[];
}

export interface Location extends Position {
  source: Source;
  path: Path;
}

/** Why a reference cannot be followed, still without the place of that reference. */
export type Refusal = Pick<Problem, 'code' | 'message' | 'hint' | 'missing'>;

export interface DocumentRequest {
  /** The reference as written, without its fragment. */
  address: string;
  from: Source;
  /** The address as an absolute URL, with `$id` and `$self` applied. */
  url: string;
  /** Whether prose would do, as it does for a description. */
  acceptsText: boolean;
}

/** Gives the documents that references lead to. `undefined` means that it is on its way, so ask again later. */
export type OpenDocument = (request: DocumentRequest) => Source | Refusal | undefined;

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

export function resolveUrl(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}
