import { printable } from '../diagnostics/frame.js';
import { messageOf } from '../diagnostics/problem.js';

/** For what is said about an output folder, which has no place in a spec to point at. */
export function logWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/** An error that takes several lines. Only these line ends are printed, and none from a spec's text. */
export class Refusal extends Error {
  constructor(lines: string[]) {
    super(lines.map(printable).join('\n'));
  }
}

export function describeFailure(thrown: unknown): string {
  return thrown instanceof Refusal ? thrown.message : printable(messageOf(thrown));
}

/** For a watcher, which goes on after it could not write. */
export function logFailure(thrown: unknown): void {
  console.error(describeFailure(thrown));
}

/** For a watcher: a warning is worth saying when it appears, and not again on every save. */
export class FreshWarnings {
  #earlier = new Set<string>();
  #current = new Set<string>();

  beginBuild(): void {
    this.#earlier = this.#current;
    this.#current = new Set();
  }

  warn = (message: string): void => {
    if (!this.#earlier.has(message)) logWarning(message);
    this.#current.add(message);
  };
}
