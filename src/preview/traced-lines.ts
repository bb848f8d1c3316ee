// Turns the pieces of a trace into lines, each with the places in templates that wrote it.
import type { SourceText } from '../diagnostics/problem.js';
import type { Context } from '../render/template-context.js';
import type { Template, Token } from '../render/template.js';
import type { Piece, Trace } from './tracer.js';

export interface Place {
  source: SourceText;
  offset: number;
}

/** What one token has put on one line. */
export interface Part extends Place {
  isBlank: boolean;
  token: Token;
  context: Context;
  /** The partials and helpers around it, the innermost first. */
  through: Part[];
}

interface TracedLine {
  text: string;
  parts: Part[];
}

/** The place in a file of an offset in a template, which may be a text that a lambda has had rendered. */
function placeOf({ source, standsAt }: Template, offset: number): Place {
  if (!standsAt) return { source, offset };
  const { offset: tagStart = 0, length = 0 } = standsAt;
  const isSectionAsWritten = standsAt.source.text.startsWith(source.text, tagStart + length);
  return { source: standsAt.source, offset: isSectionAsWritten ? tagStart + length + offset : tagStart };
}

/** What stays of a line when a helper changes its case or its indentation, or makes a comment of it. */
const wordsOf = (line: string): string => line.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase() || line.trim();

/** A helper may add, drop or sort lines, so each line of its result is looked up by its words. */
function findInSection(results: string[], section: TracedLine[]): (TracedLine | undefined)[] {
  const unused = new Map<string, TracedLine[]>();
  for (const line of section.toReversed()) {
    const words = wordsOf(line.text);
    const alike = unused.get(words) ?? [];
    alike.push(line);
    unused.set(words, alike);
  }
  return results.map((result) => unused.get(wordsOf(result))?.pop());
}

/** For each line of a piece, the line of a partial or a section that it was made from. */
function innerLines({ token, inner = [] }: Piece, lines: string[], template: Template): (TracedLine | undefined)[] {
  // Indenting a partial adds no lines.
  if (token[0] === '>') return tracedLines(inner.at(-1)!);
  if (token[0] !== '#') return [];
  // Reading a field may render the snippet of a type, which is no part of the section.
  const sections = inner.filter((trace) => trace.template.source.name === template.source.name);
  return findInSection(lines, sections.flatMap(tracedLines));
}

/** The parts on each line of a piece. */
function partsOf(piece: Piece, template: Template): Part[][] {
  const { text, token, context } = piece;
  const lines = text.split('\n');
  const inner = innerLines(piece, lines, template);
  const isText = token[0] === 'text';
  // After an omitted line, a text has lost its start.
  let offset = isText ? token[2] + token[1].length - text.length : token[2];

  return lines.map((line, index) => {
    const own: Part = { ...placeOf(template, offset), isBlank: !line.trim(), token, context, through: [] };
    if (isText) offset += line.length + 1;
    const isAfterLastBreak = index === lines.length - 1 && !line;
    if (isAfterLastBreak) return [];
    const parts = inner[index]?.parts ?? [];
    return parts.length ? parts.map((part) => ({ ...part, through: [...part.through, own] })) : [own];
  });
}

export function tracedLines({ template, text, pieces }: Trace): TracedLine[] {
  const lines = text.split('\n').map((line): TracedLine => ({ text: line, parts: [] }));
  let index = 0;
  for (const piece of pieces) {
    const partsByLine = partsOf(piece, template);
    for (const [step, parts] of partsByLine.entries()) {
      for (const part of parts) lines[index + step]!.parts.push(part);
    }
    index += partsByLine.length - 1;
  }
  return lines;
}
