// Notes which token wrote each piece of a file. A line's origin is worked out only when someone asks for it.
import type { RenderTracer } from '../render/observer.js';
import type { OutputFile } from '../render/output.js';
import type { Context } from '../render/template-context.js';
import type { Template, Token } from '../render/template.js';

export interface Piece {
  text: string;
  token: Token;
  context: Context;
  /** The texts that were rendered to make it: a partial's, or the inside of a helper's section. */
  inner: Trace[] | undefined;
}

/** How one template made one text. */
export interface Trace {
  template: Template;
  text: string;
  pieces: Piece[];
  /** The texts that have ended since the last piece. */
  ended?: Trace[] | undefined;
}

/** A symbol follows a file through the copies that later steps make. */
const TRACE = Symbol('trace');

type TracedFile = OutputFile & { [TRACE]?: Trace | undefined };

export const traceOf = (file: TracedFile): Trace | undefined => file[TRACE];

export class Tracer implements RenderTracer {
  readonly #open: Trace[] = [];
  #last: Trace | undefined;

  onTextStart(template: Template): void {
    this.#open.push({ template, text: '', pieces: [], ended: undefined });
  }

  onPiece(text: string, token: Token, context: Context): void {
    const trace = this.#open.at(-1)!;
    if (text) trace.pieces.push({ text, token, context, inner: trace.ended });
    trace.ended = undefined;
  }

  onTextEnd(text: string): void {
    const trace = this.#open.pop()!;
    trace.text = text;
    const outer = this.#open.at(-1);
    if (outer) (outer.ended ??= []).push(trace);
    else this.#last = trace;
  }

  mark(file: OutputFile): TracedFile {
    return { ...file, [TRACE]: this.#last };
  }
}
