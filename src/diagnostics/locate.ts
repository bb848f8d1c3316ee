import type { Path } from '../json/pointer.js';
import type { Span } from './outline.js';
import { outlineJson } from './outline-json.js';
import { outlineYaml } from './outline-yaml.js';
import type { Position, SourceText } from './problem.js';

export interface Range {
  offset: number;
  length: number;
}

/** Finds paths in one text. Make one only when there is something to report: it reads the text again. */
export class Locator {
  readonly #source: SourceText;
  #root: Span | undefined;

  constructor(source: SourceText) {
    this.#source = source;
  }

  /** The scalar at a path, character for character. */
  textAt(path: Path): string {
    const { start, end } = this.#nearest(path).span;
    return this.#source.text.slice(start, end ?? start);
  }

  rangeOf({ path, atKey, offset, length = 1 }: Position): Range {
    if (offset !== undefined || !path || this.#source.format === 'text') return { offset: offset ?? 0, length };
    const { span, exact } = this.#nearest(path);
    const onOneLine = span.end !== undefined && !this.#source.text.slice(span.start, span.end).includes('\n');
    const prefersKey = atKey || !exact || !onOneLine;
    const { start, end = start + 1 } = prefersKey && span.key ? span.key : span;
    return { offset: start, length: end - start };
  }

  #nearest(path: Path): { span: Span; exact: boolean } {
    const outline = this.#source.format === 'json' ? outlineJson : outlineYaml;
    this.#root ??= outline(this.#source);
    let span = this.#root;
    for (const key of path) {
      const child = span.children().get(key);
      if (!child) return { span, exact: false };
      span = child;
    }
    return { span, exact: true };
  }
}
