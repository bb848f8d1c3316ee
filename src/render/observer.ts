// Lets the commands for template authors see what the renderer does. A build has no observer, and pays nothing for this.
import type { Context } from './template-context.js';
import type { Template, Token } from './template.js';

export interface RenderObserver {
  /** Called before each text or tag that is reached, with the variables that it sees. */
  onToken(template: Template, token: Token, context: Context): void;
}

/** One for the whole process, since class templates, snippets and lambdas each make a renderer of their own. */
export const rendering: { observer: RenderObserver | undefined } = { observer: undefined };

/** Nothing else may render until `work` has ended. */
export async function withObserver<Result>(observer: RenderObserver, work: () => Promise<Result>): Promise<Result> {
  rendering.observer = observer;
  try {
    return await work();
  } finally {
    rendering.observer = undefined;
  }
}
