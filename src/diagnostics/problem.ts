import { toPointer, type Path } from '../json/pointer.js';
import type { DiagnosticCode } from './codes.js';
import type { Severity } from './diagnostic.js';

/** A text that problems can point into. */
export interface SourceText {
  /** An absolute path or a URL. */
  name: string;
  text: string;
  format: 'json' | 'yaml' | 'text';
  /** For a document that was converted or overlaid: where its parts were written. */
  writtenAt?: (path: Path, atKey: boolean | undefined) => Position;
  /** What the YAML parser made of it. While they last, placing a report needs no second parse. */
  events?: WeakRef<object>;
  /** For JSON: where its long objects and lists end, by their start. Placing a report then need not read through them. */
  ends?: Map<number, number>;
}

/** A place by its path, which costs nothing until it is printed, or by its offset in the text. */
export interface Position {
  source: SourceText;
  path?: Path;
  /** Points at the key even if the value is a scalar. */
  atKey?: boolean;
  offset?: number;
  length?: number;
}

/** A diagnostic that has not been given its line and column yet. */
export interface Problem {
  severity: Severity;
  code: DiagnosticCode;
  message: string;
  hint?: string | undefined;
  at: Position;
  /** The key that a misspelt field should have been. */
  meant?: Position | undefined;
  /** The key whose absence is the cause. The problem is dropped if another one says that it was misspelt. */
  missing?: Position | undefined;
  /** For an error whose meaning is clear: how it is read, as a sentence. */
  reading?: string | undefined;
}

export function error(code: DiagnosticCode, at: Position, message: string, hint?: string): Problem {
  return { severity: 'error', code, at, message, hint };
}

export function warning(code: DiagnosticCode, at: Position, message: string, hint?: string): Problem {
  return { severity: 'warning', code, at, message, hint };
}

export function isError({ severity }: { severity: Severity }): boolean {
  return severity === 'error';
}

/** Where the author wrote what stands at a position. */
export function asWritten(at: Position): Position {
  return at.source.writtenAt ? asWritten(at.source.writtenAt(at.path ?? [], at.atKey)) : at;
}

/** A text that is the same for positions with the same file and path. */
export function positionKey({ source, path = [] }: Position): string {
  return `${source.name}#${toPointer(path)}`;
}

/** The position of a file that has no text to point into. */
export function wholeFile(name: string): Position {
  return { source: { name, text: '', format: 'text' } };
}

/** Ends a run that cannot go on. `compile` turns it into a `SpecError`. */
export class Halt extends Error {
  readonly problems: Problem[];

  constructor(cause: Problem | Problem[]) {
    super();
    this.problems = [cause].flat();
    this.message = this.problems[0]?.message ?? '';
  }
}

export function messageOf(thrown: unknown): string {
  // Under Jest, the errors that Node throws come from another realm, and are no instances of our `Error`.
  const hasMessage = thrown instanceof Error || Object.prototype.toString.call(thrown) === '[object Error]';
  return hasMessage ? (thrown as Error).message : String(thrown);
}
