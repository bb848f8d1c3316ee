// What `test` prints.
import { stripVTControlCharacters } from 'node:util';
import { displayName, formatText, wantsColor } from '../../diagnostics/format.js';
import { printable } from '../../diagnostics/frame.js';
import { isError } from '../../diagnostics/problem.js';
import { count, enumerate } from '../../diagnostics/wording.js';
import type { TestCase } from './cases.js';
import type { Gap } from './coverage.js';
import type { Ending } from './shell.js';
import type { Result, Trial } from './trial.js';

// A compiler's first errors say the most, and so do the last lines of a traceback.
const FIRST_LINES = 40;
const LAST_LINES = 20;
const LONGEST_LINE = 1000;

function printIndented(text: string): void {
  console.log(text.replace(/^(?=.)/gm, '      '));
}

function excerpt(output: string): string[] {
  const lines = stripVTControlCharacters(output).trimEnd().split(/\r?\n/);
  if (lines.length > FIRST_LINES + LAST_LINES) lines.splice(FIRST_LINES, lines.length - FIRST_LINES - LAST_LINES, '…');
  return lines.map((line) => printable(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
}

function describeEnding({ status, hasTimedOut, output }: Ending): string {
  let verdict = typeof status === 'number' ? `exited with ${status}` : `was ended by ${status}`;
  if (hasTimedOut) verdict = 'did not end in time (see --run-timeout)';
  if (!output.trim()) return `The command ${verdict}, and printed nothing.`;
  return [`The command ${verdict}:`, ...excerpt(output).map((line) => `  ${line}`)].join('\n');
}

function printGaps(heading: string, gaps: Gap[]): void {
  if (!gaps.length) return;
  console.log(`\n${heading}`);
  for (const { file, first, last, column } of gaps) {
    const lines = first === last ? first : `${first}-${last}`;
    console.log(`  ${printable(displayName(file))}:${lines}${column ? `:${column}` : ''}`);
  }
}

export class Report {
  /** The names of the specs that have failed. */
  readonly failed: string[] = [];
  readonly #cases: TestCase[];

  constructor(cases: TestCase[]) {
    this.#cases = cases;
  }

  list(): void {
    const width = Math.max(...this.#cases.map(({ name }) => name.length));
    for (const { name, feature = 'Your spec.' } of this.#cases)
      console.log(`${printable(name).padEnd(width)}  ${feature}`);
  }

  result({ name, feature, input }: TestCase, { failure, diagnostics, fileCount, ending, workspace }: Result): void {
    if (!failure) {
      const kept = workspace ? `, in ${workspace.out}` : '';
      console.log(`ok    ${printable(name)} (${count(fileCount, 'file')}${kept})`);
      return;
    }
    this.failed.push(name);
    console.log(`FAIL  ${printable(name)}${feature ? `: ${feature}` : ''}`);
    if (feature) printIndented(`Spec:   ${displayName(input as string)}`);
    if (workspace) printIndented(`Output: ${workspace.out}`);
    if (ending) printIndented(describeEnding(ending));
    else printIndented(formatText(diagnostics.filter(isError), { color: wantsColor(process.stdout) }));
  }

  /** Follows the result of a failure. `parts` are the operations and models that it needs. */
  cause(parts: string[] | undefined): void {
    if (!parts) return;
    if (parts.length) printIndented(`It still fails with only ${enumerate(parts, 'and')}.`);
    else printIndented('It still fails without any operation or model.');
  }

  coverage(gaps: Gap[]): void {
    const whole = gaps.filter(({ column }) => !column);
    const partial = gaps.filter(({ column }) => column);
    if (!gaps.length) console.log('\nEvery template line was reached.');
    printGaps('Template lines that nothing reached:', whole);
    printGaps('Template lines that were reached only in part:', partial);
  }

  summary({ command }: Trial): void {
    const { failed } = this;
    const total = this.#cases.length;
    const verdict = failed.length ? `${failed.length} failed: ${printable(failed.join(', '))}` : '0 failed';
    console.log(`\n${count(total, 'spec')}, ${total - failed.length} passed, ${verdict}`);
    if (failed.length) console.log('--only NAME tests one of them again, and --skip NAME leaves it out.');
    if (!command) console.log('The output was only rendered. --run COMMAND compiles or runs it too.');
  }
}
