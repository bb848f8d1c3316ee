// Finds the places in templates that wrote one line of a trace.
import type { SourceText } from '../diagnostics/problem.js';
import type { Context } from '../render/template-context.js';
import type { Template, Token } from '../render/template.js';
import { offsetOfLine } from '../render/offset-of-line.js';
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

/** The place in a file of an offset in a template, which may be a text that a lambda has had rendered. */
function placeOf({ source, standsAt }: Template, offset: number): Place {
  if (!standsAt) return { source, offset };
  const { offset: tagStart = 0, length = 0 } = standsAt;
  const isSectionAsWritten = standsAt.source.text.startsWith(source.text, tagStart + length);
  return { source: standsAt.source, offset: isSectionAsWritten ? tagStart + length + offset : tagStart };
}

/** What stays of a line when a helper changes its case or its indentation, or makes a comment of it. */
const wordsOf = (line: string): string => line.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase() || line.trim();

/** A helper may add, drop or sort lines, so a line of its result is looked up by its words. */
function partsInSection({ text, inner = [] }: Piece, template: Template, index: number): Part[] {
  const results = text.split('\n', index + 1).map(wordsOf);
  const words = results.pop();
  let earlierAlike = results.filter((other) => other === words).length;
  // Reading a field may render the snippet of a type, which is no part of the section.
  const sections = inner.filter((trace) => trace.template.source.name === template.source.name);
  for (const section of sections) {
    for (const [sectionIndex, line] of section.text.split('\n').entries()) {
      if (wordsOf(line) !== words) continue;
      if (earlierAlike === 0) return partsOnLine(section, sectionIndex);
      earlierAlike--;
    }
  }
  return [];
}

/** The parts of the partial or the section that a line of a piece was made from. */
function innerParts(piece: Piece, template: Template, index: number): Part[] {
  const [type] = piece.token;
  // Indenting a partial adds no lines.
  if (type === '>') return partsOnLine(piece.inner!.at(-1)!, index);
  return type === '#' ? partsInSection(piece, template, index) : [];
}

/** `index` counts the lines of the piece itself. */
function partsOfPiece(piece: Piece, template: Template, index: number): Part[] {
  const { text, token, context } = piece;
  const start = offsetOfLine(text, index + 1);
  if (start === text.length) return [];
  const [line = ''] = text.slice(start).split('\n', 1);
  const [type, written, tokenStart] = token;
  // After an omitted line, a text has lost its beginning.
  const offset = type === 'text' ? tokenStart + (written.length - text.length) + start : tokenStart;
  const own: Part = { ...placeOf(template, offset), isBlank: !line.trim(), token, context, through: [] };
  const parts = innerParts(piece, template, index);
  return parts.length ? parts.map((part) => ({ ...part, through: [...part.through, own] })) : [own];
}

function countLineBreaks(text: string): number {
  let breaks = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) breaks++;
  return breaks;
}

/** `index` is counted from 0. */
export function partsOnLine({ template, pieces }: Trace, index: number): Part[] {
  const parts: Part[][] = [];
  let first = 0;
  for (const piece of pieces) {
    if (first > index) break;
    const last = first + countLineBreaks(piece.text);
    if (last >= index) parts.push(partsOfPiece(piece, template, index - first));
    first = last;
  }
  return parts.flat();
}
