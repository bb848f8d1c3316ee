import { error, Halt, messageOf, wholeFile, type Problem } from './problem.js';

/** What to report for something that was thrown while working on `input`. */
export function problemsOf(thrown: unknown, input: string): Problem[] {
  if (thrown instanceof Halt) return thrown.problems;
  if (thrown instanceof RangeError && /call stack|string length/i.test(thrown.message)) {
    return [
      error('limit-exceeded', wholeFile(input), `The spec is too deep or too large for Node: ${thrown.message}.`),
    ];
  }
  const origin =
    thrown instanceof Error ? /[\w.-]+:\d+/.exec(thrown.stack?.split('\n    at ')[1] ?? '')?.[0] : undefined;
  const hint = `This is a bug in gulp-openapi-compiler${origin ? ` (${origin})` : ''}. Please report it with the spec.`;
  return [error('internal', wholeFile(input), `Unexpected failure: ${messageOf(thrown)}`, hint)];
}
