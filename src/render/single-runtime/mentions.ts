// Tells the words that name a variable or a type from those that name a property, which must keep their spelling.
import { closes, closingIndex, opens, type Token } from '../modules/tokens.js';

export interface Mention {
  /** The index of its token. */
  index: number;
  /** In `{ name }`, the word is a key as well. */
  isShorthand: boolean;
}

/** An `object` is a literal or a pattern. A `block` may also be the members of a type. */
type Brackets = 'object' | 'class' | 'block' | 'other';

const BEFORE_AN_OBJECT = new Set('( [ , = : ? ?? && || ... ${ return yield await const let var'.split(' '));
const MODIFIERS = new Set(
  'readonly static private protected public override abstract declare async get set *'.split(' '),
);

function startsMember(tokens: Token[], index: number, code: string): boolean {
  const previous = tokens[index - 1];
  if (!previous) return false;
  if (MODIFIERS.has(previous.text)) return startsMember(tokens, index - 1, code);
  if (['{', ',', ';', '}'].includes(previous.text)) return true;
  // Without semicolons, a member starts a line. After an operator, that line goes on with an expression.
  const isOperator = previous.kind === 'punctuator' && !closes(previous) && previous.text !== '>';
  return !isOperator && code.slice(previous.end, tokens[index]!.start).includes('\n');
}

/** Tells `name(value) {` and `name(value): Type` from a call. */
function isMethod(tokens: Token[], index: number): boolean {
  if (!['(', '<'].includes(tokens[index + 1]?.text ?? '')) return false;
  const opening = tokens.findIndex((token, other) => other > index && token.text === '(');
  const following = opening < 0 ? undefined : tokens[closingIndex(tokens, opening) + 1];
  return following?.text === '{' || following?.text === ':';
}

function isMemberName(tokens: Token[], index: number, brackets: Brackets): boolean {
  if (brackets === 'class') return true;
  const next = tokens[index + 1]?.text;
  if (next === '?') return [':', '('].includes(tokens[index + 2]?.text ?? '');
  return next === ':' || isMethod(tokens, index);
}

function isShorthand(tokens: Token[], index: number): boolean {
  return ['{', ','].includes(tokens[index - 1]!.text) && [',', '}', '='].includes(tokens[index + 1]?.text ?? '');
}

/** The words among `tokens` that name a variable or a type, or are keywords. */
export function mentionsIn(tokens: Token[], code: string): Mention[] {
  const mentions: Mention[] = [];
  const enclosing: Brackets[] = [];
  let depthOfClass: number | undefined;

  function bracketsAt(index: number): Brackets {
    if (tokens[index]!.text !== '{') return 'other';
    if (BEFORE_AN_OBJECT.has(tokens[index - 1]?.text ?? '')) return 'object';
    if (depthOfClass !== enclosing.length) return 'block';
    depthOfClass = undefined;
    return 'class';
  }

  for (const [index, token] of tokens.entries()) {
    if (opens(token)) enclosing.push(bracketsAt(index));
    if (closes(token)) enclosing.pop();
    if (token.kind !== 'word' || ['.', '?.'].includes(tokens[index - 1]?.text ?? '')) continue;
    const brackets = enclosing.at(-1) ?? 'other';
    const isMember = brackets !== 'other' && startsMember(tokens, index, code);
    if (isMember && isMemberName(tokens, index, brackets)) continue;
    if (token.text === 'class') depthOfClass = enclosing.length;
    mentions.push({ index, isShorthand: brackets === 'object' && isShorthand(tokens, index) });
  }
  return mentions;
}
