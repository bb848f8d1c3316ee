import { memoize } from '../../json/lazy.js';
import { Syntax } from '../../view/language-syntax.js';
import { escapeCharacter } from '../../typescript/syntax.js';
import { unescaped, type Escape } from '../escape.js';
import { builtInLanguage, languageNames } from './languages.js';

const SCRIPT_SPECIALS =
  /[\\'"`\p{Cc}\p{Surrogate}\u2028\u2029\u202a-\u202e\u2066-\u2069]|(?<=\$)\{|(?<=[*<])\/|[*$]$/gu;

/** Safe inside any kind of string literal or comment, and the same text again when a literal is evaluated. */
const escapeScript: Escape = (text, before) => {
  const escaped = text.replace(SCRIPT_SPECIALS, (special) =>
    '"`{/'.includes(special) ? `\\${special}` : escapeCharacter(special),
  );
  return /^(\*\/|\$\{)/.test(before.slice(-1) + escaped.charAt(0)) ? `\\${escaped}` : escaped;
};

const escapeJson: Escape = (text) =>
  JSON.stringify(text)
    .slice(1, -1)
    .replaceAll('*/', '*\\/')
    .replace(/[\u2028\u2029]/g, escapeCharacter);

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const escapeMarkup: Escape = (text) => text.replace(/[&<>"']/g, (special) => ENTITIES[special]!);

const ESCAPES: Record<string, Escape> = {
  javascript: escapeScript,
  json: escapeJson,
  html: escapeMarkup,
  none: unescaped,
};

/** What `escape` may be in a pack.yaml. */
export const escapingNames = (): string[] => [...Object.keys(ESCAPES), ...languageNames()];

/** How text is kept text in one file. */
export interface FileSyntax {
  escape: Escape;
  /** Absent if the helpers write JavaScript. */
  syntax: Syntax | undefined;
}

const syntaxOf = memoize((name: string) => new Syntax(builtInLanguage(name).language));

function nameByExtension(path: string, own: Syntax | undefined): string | undefined {
  if (/\.[cm]?[jt]sx?$/i.test(path)) return 'javascript';
  if (/\.json[c5]?$/i.test(path)) return 'json';
  if (/\.(x?html?|xml|svg|xsd|xslt?)$/i.test(path)) return 'html';
  // A pack without a language gets these only where it asks.
  return own && ['yaml', 'shell'].find((name) => isIn(syntaxOf(name), path));
}

const isIn = ({ language }: Syntax, path: string): boolean =>
  language.extensions.some((extension) => path.toLowerCase().endsWith(`.${extension.replace(/^\./, '')}`));

/** `named` is the file's `escape`, and `own` the pack's language. */
export function syntaxFor(path: string, named: string | undefined, own: Syntax | undefined): FileSyntax {
  if (!named && own && isIn(own, path)) return { escape: own.escape, syntax: own };
  const name = named ?? nameByExtension(path, own) ?? 'none';
  if (!(name in ESCAPES)) return { escape: syntaxOf(name).escape, syntax: syntaxOf(name) };
  return { escape: ESCAPES[name]!, syntax: name === 'javascript' || name === 'json' ? undefined : own };
}
