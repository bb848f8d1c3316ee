// Letter cases for names in any script. Marks belong to their letters, and digits to the word before them.
const SEPARATORS = /[^\p{L}\p{M}\p{N}]+/u;
const CASE_CHANGE = /(?<=[\p{Ll}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}(?<!\p{Lu}{2}s(?!\p{Ll})))/u;

// The same for ASCII, at a fraction of the cost.
const ASCII_CASE_CHANGE = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z](?<![A-Z]{2}s(?![a-z])))/;

const isAscii = (text: string): boolean => !/[^ -~]/.test(text);
const caseChangeIn = (text: string): RegExp => (isAscii(text) ? ASCII_CASE_CHANGE : CASE_CHANGE);

const chunksOf = (text: string): string[] =>
  isAscii(text) ? (text.match(/[a-z\d]+/gi) ?? []) : text.normalize('NFC').split(SEPARATORS).filter(Boolean);

function upperFirst(word: string): string {
  const length = word.codePointAt(0)! > 0xffff ? 2 : 1;
  return word.slice(0, length).toUpperCase() + word.slice(length);
}

const asLaterWord = (chunk: string): string => upperFirst(chunk === chunk.toUpperCase() ? chunk.toLowerCase() : chunk);

export function wordsOf(text: string): string[] {
  return chunksOf(text).flatMap((chunk) => chunk.split(caseChangeIn(chunk)));
}

/** A name that is already in this case stays as it is, so `HTTPError` keeps its capitals. */
export function pascalCase(text: string): string {
  const chunks = chunksOf(text);
  return chunks.map(chunks.length > 1 ? asLaterWord : upperFirst).join('');
}

export function camelCase(text: string): string {
  const [first = '', ...rest] = chunksOf(text);
  const [word = ''] = first.split(caseChangeIn(first), 1);
  return word.toLowerCase() + first.slice(word.length) + rest.map(asLaterWord).join('');
}

const EVERY_ASCII_CASE_CHANGE = new RegExp(ASCII_CASE_CHANGE, 'g');

const joinWords = (text: string, separator: string): string =>
  isAscii(text)
    ? chunksOf(text).join(separator).replace(EVERY_ASCII_CASE_CHANGE, separator)
    : wordsOf(text).join(separator);

export const kebabCase = (text: string): string => joinWords(text, '-').toLowerCase();
export const snakeCase = (text: string): string => joinWords(text, '_').toLowerCase();
export const constantCase = (text: string): string => joinWords(text, '_').toUpperCase();
export const titleCase = (text: string): string => wordsOf(text).map(upperFirst).join(' ');
