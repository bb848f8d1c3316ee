import type { DiagnosticCode } from './codes.js';
import type { Diagnostic } from './diagnostic.js';
import { isError, type Problem } from './problem.js';

/** Which of a spec's errors stop a run: all, those whose meaning is not clear, or none. */
export type ValidateMode = 'error' | 'auto' | 'warn';

/** Turns the errors that a mode lets through into warnings, which say how the flaw is read. */
export function applyValidateMode(problems: Problem[], mode: ValidateMode): void {
  if (mode === 'error') return;
  for (const [index, problem] of problems.entries()) {
    const { reading, hint } = problem;
    const isLetThrough = mode === 'warn' || reading !== undefined;
    if (isError(problem) && isLetThrough) problems[index] = { ...problem, severity: 'warning', hint: reading ?? hint };
  }
}

/** The errors in a spec that could be read, as opposed to a file that could not, an overlay or a template. */
const FLAWS = new Set<DiagnosticCode>([
  ...(['duplicate-key', 'unresolved-reference', 'forbidden-reference', 'reference-loop'] as const),
  ...(['wrong-reference-target', 'unknown-field', 'missing-field', 'conflicting-fields', 'wrong-type'] as const),
  ...(['invalid-value', 'duplicate-item', 'duplicate-operation-id', 'duplicate-parameter'] as const),
  ...(['path-parameter-mismatch', 'conflicting-parameters', 'unknown-security-scheme'] as const),
]);

/** The last words of a refusal, if there is a way round it. */
export function workaroundHints(diagnostics: Diagnostic[]): string[] {
  const hasFlaw = diagnostics.some((diagnostic) => isError(diagnostic) && FLAWS.has(diagnostic.code));
  if (!hasFlaw) return [];
  return [
    `If you cannot change the spec, go on with --validate warn (validate: 'warn'), or mend it with an overlay (--overlay FILE).`,
  ];
}
