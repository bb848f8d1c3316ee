import { printable } from '../diagnostics/frame.js';
import { messageOf } from '../diagnostics/problem.js';

/** For what is said about an output folder, which has no place in a spec to point at. */
export function logWarning(message: string): void {
  console.error(`warning: ${printable(message)}`);
}

/** For a watcher, which goes on after it could not write. */
export function logFailure(thrown: unknown): void {
  console.error(printable(messageOf(thrown)));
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
