// Letter cases for names in any script. Marks belong to their letters, and digits to the word before them.
const SEPARATORS = /[^\p{L}\p{M}\p{N}]+/u;
const CASE_CHANGE = /(?<=[\p{Ll}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}(?<!\p{Lu}{2}s(?!\p{Ll})))/u;

const chunksOf = (text: string): string[] => text.normalize('NFC').split(SEPARATORS).filter(Boolean);

const upperFirst = (word: string): string => word.replace(/^./su, (first) => first.toUpperCase());

export function wordsOf(text: string): string[] {
  return chunksOf(text).flatMap((chunk) => chunk.split(CASE_CHANGE));
}

/** A name that is already in this case stays as it is, so `HTTPError` keeps its capitals. */
export function pascalCase(text: string): string {
  const chunks = chunksOf(text);
  return chunks
    .map((chunk) => upperFirst(chunks.length > 1 && chunk === chunk.toUpperCase() ? chunk.toLowerCase() : chunk))
    .join('');
}

export function camelCase(text: string): string {
  const [first = '', ...rest] = chunksOf(text);
  const [word = ''] = first.split(CASE_CHANGE, 1);
  return (
    word.toLowerCase() + first.slice(word.length) + (rest.length ? pascalCase(`x ${rest.join(' ')}`).slice(1) : '')
  );
}

export const kebabCase = (text: string): string => wordsOf(text).join('-').toLowerCase();
export const snakeCase = (text: string): string => wordsOf(text).join('_').toLowerCase();
export const constantCase = (text: string): string => wordsOf(text).join('_').toUpperCase();
export const titleCase = (text: string): string => wordsOf(text).map(upperFirst).join(' ');
