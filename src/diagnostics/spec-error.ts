import type { Diagnostic } from './diagnostic.js';
import { formatText } from './format.js';
import { isError } from './problem.js';
import { workaroundHints } from './verdict.js';

/** A spec or a template is wrong. The message is the errors as they are printed; `diagnostics` has the warnings too. */
export class SpecError extends Error {
  override readonly name = 'SpecError';
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super([formatText(diagnostics.filter(isError)), ...workaroundHints(diagnostics)].join('\n\n'));
    this.diagnostics = diagnostics;
  }
}
