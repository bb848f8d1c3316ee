// What the server tells the page.
import type { Diagnostic } from '../diagnostics/diagnostic.js';

export interface State {
  spec: string;
  /** The name of each view, after its pack or template. */
  targets: string[];
  status: 'building' | 'built' | 'failed';
  /** Each of these grows when there is something new to load, and is 0 until there is anything. */
  viewEdition: number;
  outputEdition: number;
  /** Of the last good build. */
  files: FileSummary[];
  milliseconds: number;
  /** The first ones, with errors before warnings. */
  diagnostics: Diagnostic[];
  errors: number;
  warnings: number;
}

export type Change = 'same' | 'added' | 'removed';

export interface FileSummary {
  path: string;
  change: Change | 'changed';
}

/** A line of a file. A removed one has the number that it had before. */
export type Row = [change: Change, number: number, text: string];

/** A few lines of a template or a spec, around the one that is meant. */
export interface Excerpt {
  file: string;
  line: number;
  column: number;
  rows: [number: number, text: string][];
}

export interface TemplateLine extends Excerpt {
  /** The tags of the partials and helpers that it was written through, the innermost first. */
  through: { tag: string; file: string; line: number }[];
}

export interface SpecItem {
  /** Such as `operation GET /pets`. */
  label: string;
  /** Absent if the item is only implied, or put together from several places. */
  at?: Excerpt | undefined;
}

/** Where a line of output comes from. Both lists start with what wrote the start of the line. */
export interface Origin {
  templates: TemplateLine[];
  items: SpecItem[];
  /** Why the origin is unknown or uncertain. */
  note?: string | undefined;
}

/** A field or a list's item in the view. */
export interface Entry {
  path: string[];
  /** The value in a few words. */
  summary: string;
  tone: 'text' | 'literal' | 'empty' | 'group' | 'failure';
  canOpen: boolean;
}

export interface Listing {
  entries: Entry[];
  total: number;
}

export interface SearchResult {
  entries: Entry[];
  /** Whether a limit has left out matches, or parts of the view. */
  isPartial: boolean;
}

export interface Usage {
  /** Where in a template it works. */
  where: string;
  mustache: string;
}

export interface FieldDetails {
  type: string;
  description: string;
  /** Absent for an object or a list. */
  value: string | undefined;
  /** Empty if no tag can name the field. */
  usages: Usage[];
}
