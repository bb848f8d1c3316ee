import { toPointer } from '../json/pointer.js';
import type { Diagnostic } from './diagnostic.js';
import { Lines } from './frame.js';
import { Locator } from './locate.js';
import { asWritten, positionKey, type Problem, type SourceText } from './problem.js';
import { hideSecrets, shownName } from './secrets.js';

interface Reader {
  locator: Locator;
  lines: Lines;
}

// A watcher reports the same warnings after each build, and finding them in YAML means parsing it again.
const readers = new WeakMap<SourceText, Reader>();

function readerOf(source: SourceText): Reader {
  let reader = readers.get(source);
  if (!reader) {
    reader = { locator: new Locator(source), lines: new Lines(source.text) };
    readers.set(source, reader);
  }
  return reader;
}

/** Gives problems their lines and columns, in reading order, with each mistake reported once. */
export function toDiagnostics(problems: Problem[]): Diagnostic[] {
  const misspelt = new Set(problems.flatMap(({ meant }) => (meant ? positionKey(meant) : [])));
  const diagnostics = new Map<string, Diagnostic>();

  for (const { severity, code, message, hint, at: reported, missing } of problems) {
    if (missing && misspelt.has(positionKey(missing))) continue;
    const at = asWritten(reported);
    const { locator, lines } = readerOf(at.source);
    const { line, column, frame } = lines.describe(locator.rangeOf(at));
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
