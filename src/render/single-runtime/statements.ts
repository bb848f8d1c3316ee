// A module's top-level statements, and the names that they declare.
import { closes, closingIndex, endsValue, opens, tokensOf, type Token } from '../modules/tokens.js';
import { mentionsIn, type Mention } from './mentions.js';

export interface Statement {
  tokens: Token[];
  /** Its range in the module, with the comments above it and the one that ends its last line. */
  start: number;
  end: number;
  /** The names that it declares. A statement without any is there for its side effects. */
  declares: string[];
  /** Whether it is an interface or a type alias. */
  isType: boolean;
  /** Its keyword `export`. */
  exportWord: Token | undefined;
  mentions: Mention[];
}

const CONTINUING_WORDS = new Set(
  'extends implements else catch finally as satisfies in instanceof from with'.split(' '),
);
const MODIFIERS = new Set(['export', 'declare', 'abstract', 'async']);
const NAMING_WORDS = new Set(['function', 'class', 'interface', 'type', 'enum', 'namespace']);
const VARIABLE_WORDS = new Set(['const', 'let', 'var']);

const columnOf = (token: Token, code: string): number => token.start - code.lastIndexOf('\n', token.start);

/** The index of the first token after any decorators. */
function skipDecorators(tokens: Token[], start: number): number {
  let index = start;
  while (tokens[index]?.text === '@') {
    index += 2;
    while (tokens[index]?.text === '.') index += 2;
    if (tokens[index]?.text === '(') index = closingIndex(tokens, index) + 1;
  }
  return index;
}

/** Whether a token outside all brackets starts the next statement. Without a semicolon, the layout tells. */
function startsStatement(token: Token, current: Token[], code: string): boolean {
  const previous = current.at(-1)!;
  if (previous.text === ';') return true;
  if (token.kind !== 'word' && token.text !== '@') return false;
  if (!endsValue(previous) && !['>', '!'].includes(previous.text)) return false;
  if (!code.slice(previous.end, token.start).includes('\n')) return false;
  const isIndented = columnOf(token, code) > columnOf(current[0]!, code);
  return !isIndented && !CONTINUING_WORDS.has(token.text) && skipDecorators(current, 0) < current.length;
}

function splitIntoStatements(code: string): Token[][] {
  const statements: Token[][] = [];
  let depth = 0;
  for (const token of tokensOf(code)) {
    const current = statements.at(-1);
    if (!current || (depth === 0 && startsStatement(token, current, code))) statements.push([token]);
    else current.push(token);
    if (opens(token)) depth++;
    if (closes(token)) depth--;
  }
  return statements;
}

/** The names in `a`, `{ a, b: c }` or `[a, b]`. */
function namesInPattern(tokens: Token[], start: number, mentions: Mention[]): string[] {
  const end = opens(tokens[start]!) ? closingIndex(tokens, start) : start;
  return mentions
    .filter(({ index }) => index >= start && index <= end && tokens[index - 1]!.text !== '=')
    .map(({ index }) => tokens[index]!.text);
}

/** The names in `const a = 1, b = 2`. The comma in `Map<K, V>` does not start another variable. */
function variableNames(tokens: Token[], keyword: number, mentions: Mention[]): string[] {
  const names = namesInPattern(tokens, keyword + 1, mentions);
  let angles = 0;
  for (let index = keyword + 1; index < tokens.length - 1; index++) {
    const token = tokens[index]!;
    // A comparison has a space after its `<`.
    if (token.text === '<' && tokens[index + 1]!.start !== token.end + 1) angles++;
    else if (token.text === '>' && angles > 0) angles--;
    else if (token.text === ',' && angles === 0) names.push(...namesInPattern(tokens, index + 1, mentions));
    else if (opens(token)) index = closingIndex(tokens, index);
  }
  return names;
}

function declarationIn(tokens: Token[], mentions: Mention[]): Pick<Statement, 'declares' | 'isType' | 'exportWord'> {
  let index = skipDecorators(tokens, 0);
  const exportWord = tokens[index]?.text === 'export' ? tokens[index] : undefined;
  while (MODIFIERS.has(tokens[index]?.text ?? '')) index = skipDecorators(tokens, index + 1);
  if (tokens[index]?.text === 'const' && tokens[index + 1]?.text === 'enum') index++;

  const keyword = tokens[index]?.text ?? '';
  const isType = keyword === 'interface' || keyword === 'type';
  if (VARIABLE_WORDS.has(keyword) && tokens[index + 1]) {
    return { declares: variableNames(tokens, index, mentions), isType, exportWord };
  }
  const name = tokens[index + 1]?.text === '*' ? tokens[index + 2] : tokens[index + 1];
  const declares = NAMING_WORDS.has(keyword) && name?.kind === 'word' ? [name.text] : [];
  return { declares, isType, exportWord };
}

const TRAILING_COMMENT = /([ \t]*\/\/.*)?/y;

/** `start` is where the module's own opening comment ends. */
export function statementsOf(code: string, start: number): Statement[] {
  let end = start;
  return splitIntoStatements(code).map((tokens) => {
    const previousEnd = end;
    TRAILING_COMMENT.lastIndex = tokens.at(-1)!.end;
    TRAILING_COMMENT.test(code);
    end = TRAILING_COMMENT.lastIndex;
    const mentions = mentionsIn(tokens, code);
    return { tokens, start: previousEnd, end, mentions, ...declarationIn(tokens, mentions) };
  });
}
