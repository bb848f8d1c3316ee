import type { DiagnosticCode } from './codes.js';

export type Severity = 'error' | 'warning';

/** An error or a warning, at the place where it is written. */
export interface Diagnostic {
  severity: Severity;
  code: DiagnosticCode;
  message: string;
  hint?: string;
  /** An absolute path or a URL. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column: number;
  /** A JSON Pointer into `file`; empty for the file as a whole. */
  pointer: string;
  /** The lines around the place, numbered, with a marker under it. Empty if the file has no text to show. */
  frame: string;
}
