import Mustache from 'mustache';
import { error, Halt, messageOf, type Position, type Problem, type SourceText } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { blockHint } from './foreign-syntax.js';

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

/** What stands between a section's tags, as it is written. */
export function innerText({ source }: Template, section: Token): string {
  return source.text.slice(section[3], section[5] as number);
}

type Span = [start: number, end: number];

/** A section up to the end of its closing tag. With delimiters other than braces, that is not known. */
export function wholeSection({ source: { text } }: Template, token: Token): Span {
  const innerEnd = token[5] as number;
  const closingTag = /^\{\{[^}]*\}\}/.exec(text.slice(innerEnd))?.[0] ?? '';
  return [token[2], innerEnd + closingTag.length];
}

/** The space before a tag that has its line to itself. */
export function ownLineIndentation({ source: { text } }: Template, [start, end]: Span): string | undefined {
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  if (!/^[ \t]*$/.test(before)) return undefined;
  const lineEnd = text.indexOf('\n', end);
  const after = lineEnd < 0 ? text.slice(end) : text.slice(end, lineEnd);
  return after.trim() ? undefined : before;
}

/** The offset of the first opening braces after the last closing ones. */
function startOfUnclosedTag(text: string): number {
  const triple = text.indexOf('{{{', text.lastIndexOf('}}}') + 1);
  return triple >= 0 ? triple : text.indexOf('{{', text.lastIndexOf('}}') + 1);
}

/** The offset of the innermost section of this name that is still open at the end of `text`. */
function startOfOpenSection(text: string, name: string): number | undefined {
  const starts: number[] = [];
  for (const { 1: sign, 2: tag, index } of text.matchAll(/\{\{\s*([#^/])\s*(.*?)\s*\}\}/gs)) {
    if (tag !== name) continue;
    if (sign === '/') starts.pop();
    else starts.push(index);
  }
  return starts.at(-1);
}

/** The parser names only the offset at which it gave up, which for something unclosed is far from the mistake. */
function syntaxProblem(source: SourceText, thrown: unknown): Problem {
  const { text } = source;
  const [, kind, name = '', where] =
    /^(Unclosed tag|Unclosed section|Unopened section)(?: "(.*)")? at (\d+)$/s.exec(messageOf(thrown)) ?? [];
  const offset = Number(where);

  function report(start: number, message: string, hint?: string): Problem {
    const tagLength = text.indexOf('}}', start) + 2 - start;
    const position = { source, offset: Math.max(0, start), length: Math.max(2, tagLength) };
    return error('template-syntax', position, message, hint);
  }

  if (kind === 'Unclosed tag') return report(startOfUnclosedTag(text), 'This tag is never closed.');
  if (kind === 'Unopened section')
    return report(offset, `The section ${quote(name)} is closed here, but was never opened.`);
  // The parser's only other complaint is about a tag that sets the delimiters.
  if (!kind) return report(text.indexOf('{{='), `${messageOf(thrown)}.`);

  const parsed = text.slice(0, offset);
  const wrongTag = /^\{\{.*?\}\}/s.exec(text.slice(offset))?.[0];
  const line = parsed.split('\n').length;
  const hint = wrongTag ? `Line ${line} has ${wrongTag} where {{/${name}}} is due.` : `Close it with {{/${name}}}.`;
  const start = startOfOpenSection(parsed, name) ?? offset;
  return report(start, `The section ${quote(name)} is never closed.`, blockHint(name) ?? hint);
}

/** `{{a} … {{b}}` parses, as one tag with a very odd name. */
function findRunOnTag(tokens: Token[]): Token | undefined {
  for (const token of tokens) {
    const hasName = !['text', '!', '='].includes(token[0]);
    if (hasName && token[1].includes('{{')) return token;
    const found = findRunOnTag(innerTokens(token));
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
  if (runOn) {
    const message = 'This tag is not closed before the next one opens.';
    throw halt(error('template-syntax', { source, offset: runOn[2], length: 2 }, message));
  }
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
