// Lets the commands for template authors see what the renderer does. A build has no observer, and pays nothing for this.
import type { OutputFile } from './output.js';
import type { Context } from './template-context.js';
import type { Template, Token } from './template.js';

export interface RenderObserver {
  /** Called before each text or tag that is reached, with the variables that it sees. */
  onToken(template: Template, token: Token, context: Context): void;
}

/** Follows how texts are put together. Texts nest, since a helper's section or a partial is rendered on its own. */
export interface RenderTracer {
  onTextStart(template: Template): void;
  /** A token has added `piece` to the innermost text. */
  onPiece(piece: string, token: Token, context: Context): void;
  onTextEnd(text: string): void;
  /** Marks a file as made from the last text that has ended. */
  mark(file: OutputFile): OutputFile;
}

interface Rendering {
  observer: RenderObserver | undefined;
  tracer: RenderTracer | undefined;
}

/** One for the whole process, since class templates, snippets and lambdas each make a renderer of their own. */
export const rendering: Rendering = { observer: undefined, tracer: undefined };

/** For a file that has just been rendered. */
export const traced = (file: OutputFile): OutputFile => rendering.tracer?.mark(file) ?? file;

/** Nothing else may render until `work` has ended. */
export async function withObserver<Result>(observer: RenderObserver, work: () => Promise<Result>): Promise<Result> {
  rendering.observer = observer;
  try {
    return await work();
  } finally {
    rendering.observer = undefined;
  }
}
