import { toPointer } from '../json/pointer.js';
import type { Diagnostic } from './diagnostic.js';
import { Lines } from './frame.js';
import { Locator } from './locate.js';
import { asWritten, type Position, type Problem, type SourceText } from './problem.js';
import { hideSecrets, shownName } from './secrets.js';

const identify = ({ source, path = [] }: Position): string => `${source.name}#${toPointer(path)}`;

// A watcher reports the same warnings after each build, and finding them in YAML means parsing it again.
const readers = new WeakMap<SourceText, { locator: Locator; lines: Lines }>();

/** Gives problems their lines and columns, in reading order, with each mistake reported once. */
export function toDiagnostics(problems: Problem[]): Diagnostic[] {
  const misspelt = new Set(problems.flatMap(({ meant }) => (meant ? identify(meant) : [])));
  const diagnostics = new Map<string, Diagnostic>();

  for (const { severity, code, message, hint, at: reported, missing } of problems) {
    if (missing && misspelt.has(identify(missing))) continue;
    const at = asWritten(reported);
    let reader = readers.get(at.source);
    if (!reader)
      readers.set(at.source, (reader = { locator: new Locator(at.source), lines: new Lines(at.source.text) }));
    const { line, column, frame } = reader.lines.describe(reader.locator.rangeOf(at));
    const file = shownName(at.source.name);
    // What is written once may be used in many places, through references or YAML aliases.
    const identity = `${file}:${line}:${column} ${message}`;
    if (diagnostics.has(identity)) continue;
    const pointer = toPointer(at.path ?? []);
    const texts = { message: hideSecrets(message), ...(hint && { hint: hideSecrets(hint) }) };
    diagnostics.set(identity, { severity, code, ...texts, file, line, column, pointer, frame });
  }

  const byFile = (a: Diagnostic, b: Diagnostic): number => Number(a.file > b.file) - Number(a.file < b.file);
  return [...diagnostics.values()].sort((a, b) => byFile(a, b) || a.line - b.line || a.column - b.column);
}

/** Specs may share files, whose mistakes would otherwise come once for each. */
export function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}
