// Splits TypeScript into tokens, so that what looks like code inside a string or a comment is never taken for code.

export interface Token {
  /** A `literal` is a number, a regular expression, or the text of a template literal. */
  kind: 'word' | 'string' | 'literal' | 'punctuator';
  text: string;
  start: number;
  end: number;
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[#\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*/uy;
const NUMBER = /\d[\w.]*/y;
const PUNCTUATOR = /\.\.\.|=>|[=!]==?|\?\.(?!\d)|\?\?|&&|\|\||[^]/y;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/\w*/y;

const WORDS_BEFORE_A_VALUE = new Set([
  'return',
  'typeof',
  'case',
  'in',
  'of',
  'else',
  'void',
  'yield',
  'await',
  'throw',
]);

/** Where a match that starts at `start` ends, or 0 if there is none. */
function endOfMatch(pattern: RegExp, code: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(code) ? pattern.lastIndex : 0;
}

/** A loop, since a regular expression runs out of stack on a string of many megabytes. */
function endOfString(code: string, start: number): number {
  for (let index = start + 1; index < code.length && code[index] !== '\n'; index++) {
    if (code[index] === '\\') index++;
    else if (code[index] === code[start]) return index + 1;
  }
  return 0;
}

/** The index of the backtick or the `${` that ends a template literal's text. */
function endOfTemplateText(code: string, start: number): number {
  for (let index = start; index < code.length; index++) {
    if (code[index] === '\\') index++;
    else if (code[index] === '`' || code.startsWith('${', index)) return index;
  }
  return code.length;
}

/** Whether a token can be the last of an expression. A slash after such a token divides. */
export function endsValue(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === 'word') return !WORDS_BEFORE_A_VALUE.has(token.text);
  return token.kind !== 'punctuator' || [')', ']', '}'].includes(token.text);
}

function startsRegularExpression(tokens: Token[]): boolean {
  const previous = tokens.at(-1);
  // Neither the division in `total! / 2` nor a closing tag of JSX starts one.
  if (previous?.text === '!') return tokens.at(-2)?.end !== previous.start || !endsValue(tokens.at(-2));
  return previous?.text !== '<' && !endsValue(previous);
}

/** The tokens that start before `limit`. The `${` and `}` of a template literal are tokens like other brackets. */
export function tokensOf(code: string, limit = code.length): Token[] {
  const tokens: Token[] = [];
  const openBraces: string[] = [];
  let position = endOfMatch(SPACE_AND_COMMENTS, code, 0);

  function take(kind: Token['kind'], end: number): boolean {
    if (!end) return false;
    tokens.push({ kind, text: code.slice(position, end), start: position, end });
    position = end;
    return true;
  }

  function takeTemplateText(start: number): void {
    const end = endOfTemplateText(code, start);
    if (code[end] !== '$') return void take('literal', end + 1);
    take('literal', end);
    take('punctuator', end + 2);
    openBraces.push('${');
  }

  function takeNext(): void {
    const character = code[position];
    if (take('word', endOfMatch(WORD, code, position))) return;
    if (take('literal', endOfMatch(NUMBER, code, position))) return;
    if (character === '`') return takeTemplateText(position + 1);
    if ((character === '"' || character === "'") && take('string', endOfString(code, position))) return;
    const mayBeRegularExpression = character === '/' && startsRegularExpression(tokens);
    if (mayBeRegularExpression && take('literal', endOfMatch(REGULAR_EXPRESSION, code, position))) return;
    take('punctuator', endOfMatch(PUNCTUATOR, code, position));
    if (character === '{') openBraces.push('{');
    if (character === '}' && openBraces.pop() === '${') takeTemplateText(position);
  }

  while (position < limit) {
    takeNext();
    position = endOfMatch(SPACE_AND_COMMENTS, code, position);
  }
  return tokens;
}

const OPENING = new Set(['(', '[', '{', '${']);
const CLOSING = new Set([')', ']', '}']);

export const opens = (token: Token): boolean => token.kind === 'punctuator' && OPENING.has(token.text);

export const closes = (token: Token): boolean => token.kind === 'punctuator' && CLOSING.has(token.text);

/** The index of the bracket that closes the one at `opening`. */
export function closingIndex(tokens: Token[], opening: number): number {
  let depth = 0;
  for (let index = opening; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (opens(token)) depth++;
    if (!closes(token)) continue;
    depth--;
    if (depth === 0) return index;
  }
  return tokens.length;
}
