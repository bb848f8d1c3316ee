/** The words for symbols that have a meaning of their own. */
export const SYMBOLS: Record<string, string> = {
  ...{ '+': 'plus', '-': 'minus', '*': 'star', '/': 'slash', '<': 'less', '>': 'greater', '=': 'equal', '!': 'not' },
  ...{ '@': 'at', '#': 'hash', $: 'dollar', '%': 'percent', '&': 'and', '|': 'or', '^': 'caret', '~': 'tilde' },
  ...{ '?': 'question', '.': 'dot', ',': 'comma', ':': 'colon', ';': 'semicolon' },
};

const PUNCTUATION: Record<string, string> = {
  ...{ _: 'underscore', ' ': 'space', '\\': 'backslash', "'": 'apostrophe', '"': 'quote', '`': 'backtick' },
  ...{ '(': 'paren', '[': 'bracket', '{': 'brace', ')': 'end', ']': 'end', '}': 'end' },
  ...{ '-': 'dash', '\t': 'tab', '\n': 'newline', '\r': 'return' },
};

const SYMBOL = /[^\p{L}\p{M}\p{N}]/gu;
const SEPARATOR_OF_WORDS = /(?<=[\p{L}\p{M}\p{N}])[-./:](?=[\p{L}\p{N}])/gu;

/** A text without the symbols that only stand between its words, as in `created-at`. */
export const withoutSeparators = (text: string): string => text.replace(SEPARATOR_OF_WORDS, ' ');

/** `-created-at` as "minus created at", and `1.5` as "1 point 5". */
export function spellSigns(text: string): string {
  const words = withoutSeparators(text.replace(/(?<=\d)\.(?=\d)/g, ' point '));
  return words.replace(SYMBOL, (symbol) => ` ${SYMBOLS[symbol] ?? ''} `);
}

/** `created_at` as "created underscore at". A symbol without a word is given by its code point. */
export function spellEverySymbol(text: string): string {
  const wordFor = (symbol: string): string =>
    PUNCTUATION[symbol] ?? SYMBOLS[symbol] ?? `u${symbol.codePointAt(0)?.toString(16)}`;
  return text.replace(SYMBOL, (symbol) => ` ${wordFor(symbol)} `) || 'empty';
}
