import { error, Halt, messageOf, wholeFile, type Problem } from './problem.js';

/** The file and the line at the top of an error's stack, such as `join.js:42`. */
function originOf(thrown: unknown): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const topFrame = thrown.stack?.split('\n    at ')[1] ?? '';
  return /[\w.-]+:\d+/.exec(topFrame)?.[0];
}

/** What to report for something that was thrown while working on `input`. */
export function problemsOf(thrown: unknown, input: string): Problem[] {
  if (thrown instanceof Halt) return thrown.problems;
  if (thrown instanceof RangeError && /call stack|string length/i.test(thrown.message)) {
    return [
      error('limit-exceeded', wholeFile(input), `The spec is too deep or too large for Node: ${thrown.message}.`),
    ];
  }
  const origin = originOf(thrown);
  const where = origin ? ` (${origin})` : '';
  const hint = `This is a bug in gulp-openapi-compiler${where}. Please report it with the spec.`;
  return [error('internal', wholeFile(input), `Unexpected failure: ${messageOf(thrown)}`, hint)];
}
