// The imports and the exports by name in a module. ECMAScript calls a mention of another module a module request.
import { closingIndex, tokensOf, type Token } from './tokens.js';

/** `a as b` has the name `a` and the alias `b`. The name of a namespace is `*`, and `export *` has it as its alias too. */
export interface ListedName {
  name: string;
  alias: string;
  isType: boolean;
}

export interface ModuleRequest {
  /** A `call` is `import('…')`, as an expression or a type. */
  kind: 'import' | 'export' | 'call';
  names: ListedName[];
  /** The string with the other module's name. `export { a }` has none. */
  specifier: Token | undefined;
  start: number;
  end: number;
}

export const specifierText = (specifier: Token): string => specifier.text.slice(1, -1);

/** Reads `a`, `a as b` or `* as b`, with or without `type` in front. */
function listedName(words: string[], isInTypeList: boolean): ListedName {
  // Those forms have one word or three, so an even number means that `type` comes first.
  const hasTypeWord = words.length % 2 === 0;
  const name = words[hasTypeWord ? 1 : 0]!;
  return { name, alias: words.at(-1)!, isType: isInTypeList || hasTypeWord };
}

/** Reads what stands between `import` or `export` and `from`. */
function namesIn(clause: Token[]): ListedName[] {
  // In `import type from` and `import type, { a } from`, `type` is the name of the default import.
  const isTypeList = clause.length > 1 && clause[0]!.text === 'type' && clause[1]!.text !== ',';
  const names: ListedName[] = [];
  let words: string[] = [];
  let isInBraces = false;

  function endName(): void {
    const isDefault = !isInBraces && words.length === 1 && words[0] !== '*';
    if (isDefault) words.unshift('default', 'as');
    if (words.length) names.push(listedName(words, isTypeList));
    words = [];
  }

  for (const { text } of clause.slice(isTypeList ? 1 : 0)) {
    if (text === '{') isInBraces = true;
    else if (text === ',' || text === '}') endName();
    else words.push(text);
  }
  endName();
  return names;
}

/** The index of the first token after the names, or nothing if the keyword starts something else, such as `export const`. */
function endOfClause(tokens: Token[], keyword: number): number | undefined {
  let index = keyword + 1;
  if (tokens[index]?.text === 'type' && tokens[index + 2]?.kind !== 'string') index++;
  const hasDefault = tokens[keyword]!.text === 'import' && tokens[index]?.kind === 'word';
  if (hasDefault && tokens[index + 1]?.text !== ',') return index + 1;
  if (hasDefault) index += 2;
  if (tokens[index]?.text === '{') return closingIndex(tokens, index) + 1;
  if (tokens[index]?.text !== '*') return undefined;
  return tokens[index + 1]?.text === 'as' ? index + 3 : index + 1;
}

/** The request that starts at a token, if one does. */
export function requestAt(tokens: Token[], index: number): ModuleRequest | undefined {
  const { text: kind, start } = tokens[index]!;
  if ((kind !== 'import' && kind !== 'export') || tokens[index - 1]?.text === '.') return undefined;

  function endAfter(last: number): number {
    const following = tokens[last + 1];
    return following?.text === ';' ? following.end : tokens[last]!.end;
  }

  const next = tokens[index + 1];
  if (kind === 'import' && next?.kind === 'string') {
    return { kind, names: [], specifier: next, start, end: endAfter(index + 1) };
  }
  if (kind === 'import' && next?.text === '(') {
    const specifier = tokens[index + 2];
    const isWholeArgument = specifier?.kind === 'string' && tokens[index + 3]?.text !== '+';
    return isWholeArgument ? { kind: 'call', names: [], specifier, start, end: specifier.end } : undefined;
  }

  const clauseEnd = endOfClause(tokens, index);
  if (clauseEnd === undefined || clauseEnd > tokens.length) return undefined;
  const names = namesIn(tokens.slice(index + 1, clauseEnd));
  const specifier = tokens[clauseEnd + 1];
  if (tokens[clauseEnd]?.text === 'from' && specifier?.kind === 'string') {
    return { kind, names, specifier, start, end: endAfter(clauseEnd + 1) };
  }
  return kind === 'export' ? { kind, names, specifier: undefined, start, end: endAfter(clauseEnd - 1) } : undefined;
}

const RELATIVE_SPECIFIER = /(?:from|import)[\s(]*['"]\.\.?[/'"].*/g;

/** The requests for relative paths. They mostly stand at the top, and a large file is read no further than the last. */
export function relativeRequests(code: string): (ModuleRequest & { specifier: Token })[] {
  const last = [...code.matchAll(RELATIVE_SPECIFIER)].at(-1);
  if (!last) return [];
  const tokens = tokensOf(code, last.index + last[0].length);
  return tokens.flatMap((_token, index) => {
    const request = requestAt(tokens, index);
    const specifier = request?.specifier;
    if (!specifier || !/^\.\.?(\/|$)/.test(specifierText(specifier))) return [];
    return { ...request, specifier };
  });
}
