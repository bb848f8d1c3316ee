import path from 'node:path';
import type { Diagnostic } from './diagnostic.js';
import { printable } from './frame.js';
import { isError } from './problem.js';
import { workaroundHints } from './verdict.js';
import { count } from './wording.js';

export interface TextStyle {
  color?: boolean;
  /** How many warnings of one code to print before summing up the rest. */
  warningsPerCode?: number;
}

// ANSI codes.
const BOLD = 1;
const DIM = 2;
const RED = 31;
const YELLOW = 33;
const CYAN = 36;

/** https://no-color.org */
export function wantsColor(stream: { isTTY?: boolean }): boolean {
  return Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** A path as short as the working directory allows; a URL as it is. */
export function displayName(file: string): string {
  const relative = path.isAbsolute(file) ? path.relative(process.cwd(), file) || '.' : file;
  return relative.startsWith(path.join('..', '..')) ? file : relative;
}

function formatOne({ severity, code, message, hint, file, line, column, frame }: Diagnostic, color: boolean): string {
  const paint = (style: number, text: string): string => (color ? `\x1b[${style}m${text}\x1b[0m` : text);
  const tone = severity === 'error' ? RED : YELLOW;
  const place = paint(BOLD, `${printable(displayName(file))}:${line}:${column}`);
  const rows = [`${place} ${paint(tone, severity)} ${paint(DIM, `${code}:`)} ${printable(message)}`];
  if (frame) rows.push(frame.replace(/\^+$/, (marker) => paint(tone, marker)));
  if (hint) rows.push(`  ${paint(CYAN, 'hint:')} ${printable(hint)}`);
  return rows.join('\n');
}

export function formatText(
  diagnostics: Diagnostic[],
  { color = false, warningsPerCode = Infinity }: TextStyle = {},
): string {
  const seen = new Map<string, number>();
  const blocks: string[] = [];
  for (const diagnostic of diagnostics) {
    if (!isError(diagnostic)) {
      const total = (seen.get(diagnostic.code) ?? 0) + 1;
      seen.set(diagnostic.code, total);
      if (total > warningsPerCode) continue;
    }
    blocks.push(formatOne(diagnostic, color));
  }
  for (const [code, total] of seen) {
    const rest = total - warningsPerCode;
    if (rest > 0)
      blocks.push(`… and ${count(rest, `more ${code} warning`)}; "openapi-compiler validate" lists them all.`);
  }
  return blocks.join('\n\n');
}

/** Prints the reports of a build, in which a large spec's warnings must not bury the result. `verdict` follows them. */
export function logDiagnostics(diagnostics: Diagnostic[], verdict?: string): void {
  if (!diagnostics.length) return;
  const reports = formatText(diagnostics, { color: wantsColor(process.stderr), warningsPerCode: 5 });
  const ending = [verdict ?? [], workaroundHints(diagnostics)].flat().map((line) => `${line}\n`);
  process.stderr.write(`${reports}\n\n${ending.join('')}`);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(diagnostics: Diagnostic[]): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const command = ({ severity, code, message, hint, file, line, column }: Diagnostic): string => {
    const name = property(displayName(file).replaceAll(path.sep, '/'));
    const text = [message, hint ?? []].flat().map(printable).join('\n');
    return `::${severity} file=${name},line=${line},col=${column},title=${code}::${data(text)}`;
  };
  return diagnostics.map(command).join('\n');
}
