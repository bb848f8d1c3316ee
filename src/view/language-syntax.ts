// Text from a spec, written so that it stays text in a language that a table describes.
import type { CommentSyntax, Language } from '../naming/language.js';
import { Literals, type LiteralType } from './language-literals.js';

export type { LiteralType };

// Compilers refuse some of these even in a comment, and others end a line or turn the text around.
const INVISIBLE = '\\p{Cc}\\p{Surrogate}\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069\\ufeff\\ufffe\\uffff';

const asPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Matches each of the texts, the longest first, and each invisible character. */
function textsOrInvisible(texts: string[]): RegExp {
  const longestFirst = texts.toSorted((a, b) => b.length - a.length);
  return new RegExp([...longestFirst.map(asPattern), `[${INVISIBLE}]`].join('|'), 'gu');
}

function escapeControl(character: string, form: string): string {
  const code = /\p{Surrogate}/u.test(character) ? 0xfffd : character.charCodeAt(0);
  const hexadecimal = code.toString(16).padStart(4, '0');
  // Only three octal digits are read.
  if (form.includes('OOO') && code > 0xff) return `\\u${hexadecimal}`;
  return form.replace('XXXX', hexadecimal).replace('OOO', code.toString(8).padStart(3, '0'));
}

/** Matches a directive at the start of a text. Ruby also reads one with `-` for `_`, or a space before its colon. */
function directivePattern(directives: string[]): RegExp | undefined {
  if (!directives.length) return undefined;
  const patterns = directives.map((text) => asPattern(text).replaceAll('_', '[_-]').replace(/:$/, '[ \\t]*:'));
  return new RegExp(`^[ \\t]*(?:${patterns.join('|')})`, 'i');
}

/** The character that is escaped to take a directive's meaning away: its first symbol, or else its last letter. */
const DIRECTIVE_MARK = /[^\w\s-]|.$/;

// https://peps.python.org/pep-0263/#defining-the-encoding. Ruby also allows capitals and spaces.
const FIRST_TWO_COMMENTS = /^(?:[ \t\f]*(?:#[^\n]*)?(?:\n|$)){1,2}/;
const OTHER_ENCODING = /(coding[ \t]*)([:=])(?![ \t]*utf-8(?![\w.-]))(?=([ \t]*[\w.-]*))/gi;

export class Syntax {
  readonly language: Language;
  readonly #specials: RegExp;
  readonly #directives: RegExp | undefined;
  readonly #literals: Literals;

  constructor(language: Language) {
    this.language = language;
    this.#specials = textsOrInvisible(Object.keys(language.escapes));
    this.#directives = directivePattern(language.directives);
    this.#literals = new Literals(language, this.string);
  }

  /** Safe inside double quotes, where it gives the same text again, and inside a line comment. */
  escape = (text: string, before: string): string => {
    const { comment, controlEscape } = this.language;
    const escaped = this.#escapeSpecials(text);
    if (!this.#directives) return escaped;
    // At the start of a section, `before` is empty and does not tell.
    const mayStartComment = !before || before.trimEnd().endsWith(comment.line?.trim() ?? '');
    return mayStartComment ? this.#withoutDirectives(escaped, (mark) => escapeControl(mark, controlEscape)) : escaped;
  };

  string = (text: string): string => `"${this.#escapeSpecials(text)}"`;

  literal = (value: unknown, type?: LiteralType): string => this.#literals.write(value, type);

  comment = (text: string): string => this.#comment(text, this.language.comment);

  docComment = (text: string): string => this.#comment(text, this.language.docComment);

  /**
   * A file whose first comments declare no encoding by accident, as `# Geocoding: v1` would. This looks at the whole
   * file, since the word may come from the spec and the colon from the template.
   */
  withoutStrayEncoding(file: string, isMeant: (declaration: string) => boolean): string {
    if (!this.language.encodingComments) return file;
    const disarm = (found: string, word: string, sign: string, name: string): string =>
      name.trim() && isMeant(found + name) ? found : `${word}\\${sign}`;
    return file.replace(FIRST_TWO_COMMENTS, (comments) => comments.replace(OTHER_ENCODING, disarm));
  }

  #escapeSpecials(text: string): string {
    const { escapes, controlEscape } = this.language;
    return text.replace(this.#specials, (special) => escapes[special] ?? escapeControl(special, controlEscape));
  }

  #withoutDirectives(text: string, escapeMark: (mark: string) => string): string {
    if (!this.#directives) return text;
    return text.replace(this.#directives, (directive) => directive.replace(DIRECTIVE_MARK, escapeMark));
  }

  #comment(text: string, syntax: CommentSyntax): string {
    if (syntax.start) return writeComment(text, syntax);
    return writeComment(text, syntax, (line) => this.#withoutDirectives(line, (mark) => `\\${mark}`));
  }
}

/** A comment with its line end, or nothing for no text. */
export function writeComment(
  text: string,
  { start = '', line = '', end = '', replace = {} }: CommentSyntax,
  mendLine = (written: string) => written,
): string {
  const forbidden = textsOrInvisible(Object.keys(replace));
  const lines = text
    .trim()
    .split(/\r\n|[\n\r\v\f\x85\u2028\u2029]/)
    .map((written) => written.replace(forbidden, (found) => replace[found] ?? ' ').trimEnd())
    .map(mendLine);
  if (!lines.join('')) return '';
  if (start && lines.length === 1) {
    const gapBefore = line ? ' ' : '';
    const gapAfter = end.startsWith(' ') ? '' : gapBefore;
    return `${start}${gapBefore}${lines[0]}${gapAfter}${end}\n`;
  }
  const comment = lines.map((written) => (line + written).trimEnd());
  if (start) comment.unshift(start);
  if (end) comment.push(end);
  return `${comment.join('\n')}\n`;
}
