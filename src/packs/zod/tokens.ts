// Reads the code that this pack writes, in which a slash is never a division.

/** A block comment, a string in single quotes, or a regular expression. */
const TEXT = /\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//g;

/** Code of the same length, with spaces for what comments, strings and patterns hold. */
export const withoutText = (code: string): string => code.replace(TEXT, (text) => ' '.repeat(text.length));

/** The variables, types and namespaces that code uses, as opposed to its keys and members. */
export const namesIn = (code: string): Set<string> =>
  new Set(
    withoutText(code).match(
      /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}_$][\p{ID_Continue}$]*(?![\p{ID_Continue}$]|\??:)/gu,
    ),
  );
