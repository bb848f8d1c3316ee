import { endOfString, skipSpace } from '../json/text.js';
import { noChildren, type Span } from './outline.js';
import type { SourceText } from './problem.js';

// Bounded, so that it cannot exhaust the engine's stack.
const BEFORE_BRACKET = /(?:[^"{}[\]]+|"[^"\\]*"){1,100}/y;

/** Outlines well-formed JSON, reading only the objects that are asked about. */
export function outlineJson({ text, ends }: SourceText): Span {
  function endOfContainer(start: number): number {
    const known = ends?.get(start);
    if (known) return known;
    let depth = 0;
    for (let offset = start; offset < text.length; offset++) {
      BEFORE_BRACKET.lastIndex = offset;
      if (BEFORE_BRACKET.test(text)) offset = BEFORE_BRACKET.lastIndex;
      const character = text[offset];
      if (character === '"') offset = endOfString(text, offset) - 1;
      else if (character === '{' || character === '[') depth++;
      else if (character === '}' || character === ']') {
        depth--;
        if (depth === 0) return offset + 1;
      }
    }
    return text.length;
  }

  function spanAt(start: number): Span {
    if (text[start] === '{' || text[start] === '[') {
      let children: Map<string, Span> | undefined;
      return { start, children: () => (children ??= childrenAt(start)) };
    }
    if (text[start] === '"') return { start, end: endOfString(text, start), children: noChildren };
    let end = start + 1;
    while (/[\w.+-]/.test(text[end] ?? '')) end++;
    return { start, end, children: noChildren };
  }

  function childrenAt(start: number): Map<string, Span> {
    const children = new Map<string, Span>();
    let offset = skipSpace(text, start + 1);
    while (offset < text.length && text[offset] !== '}' && text[offset] !== ']') {
      let name = String(children.size);
      let key: Span['key'];
      if (text[start] === '{') {
        key = { start: offset, end: endOfString(text, offset) };
        name = JSON.parse(text.slice(key.start, key.end)) as string;
        const colon = skipSpace(text, key.end);
        offset = skipSpace(text, colon + 1);
      }
      const span = spanAt(offset);
      span.key = key;
      children.set(name, span);
      offset = skipSpace(text, span.end ?? endOfContainer(offset));
      if (text[offset] === ',') offset = skipSpace(text, offset + 1);
    }
    return children;
  }

  return spanAt(skipSpace(text, 0));
}
