import { error, type Problem, type SourceText } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { endOfString, skipSpace } from '../../json/text.js';

const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;
/** An escape, a backslash that starts none, or a control character. */
const SPECIAL_IN_STRING = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?|[^ -\uffff]/g;

export function duplicateKey(source: SourceText, key: string, offset: number, length: number): Problem {
  const hint = 'Merge the two entries, or rename one of them.';
  return error(
    'duplicate-key',
    { source, offset, length },
    `The key ${quote(key)} appears twice in this object.`,
    hint,
  );
}

function dialectHint(rest: string): string | undefined {
  if (/^\/[/*]/.test(rest)) return 'JSON has no comments.';
  if (rest.startsWith('\u00a0')) return 'This is a no-break space (U+00A0). Replace it with a plain space.';
  return /^['“”‘’]/.test(rest) ? 'JSON strings take straight double quotes.' : undefined;
}

/** Finds what `JSON.parse` will not say: the place and cause of a syntax error, and keys that it silently drops. */
export function findJsonProblems(source: SourceText): Problem[] {
  const { text } = source;
  const problems: Problem[] = [];
  let offset = skipSpace(text, 0);

  function fail(message: string, at = offset, hint?: string): false {
    problems.push(error('syntax', { source, offset: at }, `Invalid JSON: ${message}.`, hint));
    return false;
  }

  function expected(what: string): false {
    if (offset >= text.length) return fail(`the file ends where ${what} should follow`, text.trimEnd().length);
    const rest = text.slice(offset, offset + 30);
    return fail(`expected ${what}, but found ${/^(\w+|"[^"\n]*"|.)/su.exec(rest)![0]}`, offset, dialectHint(rest));
  }

  function take(character: string): boolean {
    if (text[offset] !== character) return false;
    offset = skipSpace(text, offset + 1);
    return true;
  }

  function readString(): boolean {
    const end = endOfString(text, offset);
    for (const { 0: found, index } of text.slice(offset, end).matchAll(SPECIAL_IN_STRING)) {
      if (found === '\\') return fail('this backslash starts no escape', offset + index, 'Write a backslash as \\\\.');
      if (found === '\n') return fail('this string is not closed on its line', offset, 'Write a line break as \\n.');
      if (found.length === 1) return fail('a string holds a control character', offset + index, 'Write a tab as \\t.');
    }
    if (end === text.length && (text.at(-1) !== '"' || end === offset + 1)) return fail('this string is never closed');
    offset = skipSpace(text, end);
    return true;
  }

  function readKey(keys: Set<string>): boolean {
    const start = offset;
    if (text[offset] !== '"') return expected('a key in double quotes');
    if (!readString()) return false;
    const written = text.slice(start, offset).trimEnd();
    const key = JSON.parse(written) as string;
    if (keys.has(key)) problems.push(duplicateKey(source, key, start, written.length));
    keys.add(key);
    return take(':') || expected('a colon');
  }

  function readContainer(closer: string, keys?: Set<string>): boolean {
    if (take(closer)) return true;
    for (;;) {
      if (keys && !readKey(keys)) return false;
      if (!readValue()) return false;
      if (take(closer)) return true;
      const comma = offset;
      if (!take(',')) return expected(`a comma or ${closer}`);
      if (text[offset] === closer) return fail('a trailing comma', comma, 'Remove this comma.');
    }
  }

  function readValue(): boolean {
    if (text[offset] === '"') return readString();
    if (take('{')) return readContainer('}', new Set());
    if (take('[')) return readContainer(']');
    LITERAL.lastIndex = offset;
    if (!LITERAL.test(text)) return expected('a value');
    offset = skipSpace(text, LITERAL.lastIndex);
    return true;
  }

  if (readValue() && offset < text.length) expected('the end of the file');
  return problems;
}
