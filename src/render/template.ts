import Mustache from 'mustache';
import { error, Halt, messageOf, type Position, type Problem, type SourceText } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';

/** A piece of a template as mustache.js parses it. A section also has its contents, and where they end. */
export type Token = [
  type: string,
  name: string,
  start: number,
  end: number,
  inner?: unknown,
  innerEnd?: unknown,
  ...rest: unknown[],
];

export interface Template {
  source: SourceText;
  tokens: Token[];
  /** Where problems are reported for a template that is not a file of its own. */
  standsAt?: Position | undefined;
  /** Set for a part of `codegen.template`, which keeps gulp-swagger's escaping and indentation inside a pack. */
  isClassPart?: boolean;
}

// The default writer would remember every template for good, which a watcher cannot afford.
const parser = Object.assign(new Mustache.Writer(), { templateCache: undefined });

export function positionOf({ source, standsAt }: Template, [, , start, end]: Token): Position {
  return standsAt ?? { source, offset: start, length: end - start };
}

export function innerTokens(token: Token): Token[] {
  return token[0] === '#' || token[0] === '^' ? (token[4] as Token[]) : [];
}

type Span = [start: number, end: number];

/** A section up to the end of its closing tag. With delimiters other than braces, that is not known. */
export function wholeSection({ source: { text } }: Template, token: Token): Span {
  const closing = token[5] as number;
  return [token[2], closing + (/^\{\{[^}]*\}\}/.exec(text.slice(closing))?.[0].length ?? 0)];
}

/** The space before a tag that has its line to itself. */
export function ownLineIndentation({ source: { text } }: Template, [start, end]: Span): string | undefined {
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  const lineEnd = text.indexOf('\n', end);
  return /^[ \t]*$/.test(before) && !text.slice(end, lineEnd < 0 ? undefined : lineEnd).trim() ? before : undefined;
}

/** The parser names only the offset at which it gave up, which for something unclosed is far from the mistake. */
function syntaxProblem(source: SourceText, thrown: unknown): Problem {
  const { text } = source;
  const [, kind, name = '', where] =
    /^(Unclosed tag|Unclosed section|Unopened section)(?: "(.*)")? at (\d+)$/s.exec(messageOf(thrown)) ?? [];
  const offset = Number(where);
  const report = (at: number, message: string, hint?: string): Problem =>
    error(
      'template-syntax',
      { source, offset: Math.max(0, at), length: Math.max(2, text.indexOf('}}', at) + 2 - at) },
      message,
      hint,
    );
  if (kind === 'Unclosed tag') {
    const triple = text.indexOf('{{{', text.lastIndexOf('}}}') + 1);
    return report(triple >= 0 ? triple : text.indexOf('{{', text.lastIndexOf('}}') + 1), 'This tag is never closed.');
  }
  if (kind === 'Unopened section')
    return report(offset, `The section ${quote(name)} is closed here, but was never opened.`);
  if (!kind) return report(text.indexOf('{{='), `${messageOf(thrown)}.`);

  const open: number[] = [];
  for (const { 1: sign, 2: tag, index } of text.slice(0, offset).matchAll(/\{\{\s*([#^/])\s*(.*?)\s*\}\}/gs)) {
    if (tag === name && sign === '/') open.pop();
    else if (tag === name) open.push(index);
  }
  const closer = /^\{\{.*?\}\}/s.exec(text.slice(offset))?.[0];
  const line = text.slice(0, offset).split('\n').length;
  const hint = closer ? `Line ${line} has ${closer} where {{/${name}}} is due.` : `Close it with {{/${name}}}.`;
  return report(open.at(-1) ?? offset, `The section ${quote(name)} is never closed.`, hint);
}

/** `{{a} … {{b}}` parses, as one tag with a very odd name. */
function findRunOnTag(tokens: Token[]): Token | undefined {
  for (const token of tokens) {
    const found =
      !['text', '!', '='].includes(token[0]) && token[1].includes('{{') ? token : findRunOnTag(innerTokens(token));
    if (found) return found;
  }
  return undefined;
}

export function parseTemplate(source: SourceText, standsAt?: Position): Template {
  const halt = (problem: Problem): Halt => new Halt({ ...problem, at: standsAt ?? problem.at });
  let tokens: Token[];
  try {
    tokens = parser.parse(source.text) as Token[];
  } catch (thrown) {
    throw halt(syntaxProblem(source, thrown));
  }
  const runOn = findRunOnTag(tokens);
  if (runOn)
    throw halt(
      error(
        'template-syntax',
        { source, offset: runOn[2], length: 2 },
        'This tag is not closed before the next one opens.',
      ),
    );
  return { source, tokens, standsAt };
}

/** Does something for each item, and halts with the problems of all of them rather than of the first. */
export function mapAll<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Result[] {
  const problems: Problem[] = [];
  const results: Result[] = [];
  for (const item of items) {
    try {
      results.push(work(item));
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      problems.push(...thrown.problems);
    }
  }
  if (problems.length) throw new Halt(problems);
  return results;
}
