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
  // The template's last character and the value's first could together end a comment or start a substitution.
  const seam = before.slice(-1) + escaped.charAt(0);
  return seam === '*/' || seam === '${' ? `\\${escaped}` : escaped;
};

const escapeJson: Escape = (text) =>
  JSON.stringify(text)
    .slice(1, -1)
    .replaceAll('*/', '*\\/')
    .replace(/[\u2028\u2029]/g, escapeCharacter);

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const escapeMarkup: Escape = (text) => text.replace(/[&<>"']/g, (special) => ENTITIES[special]!);

/** Safe inside double quotes. https://www.rfc-editor.org/rfc/rfc4180#section-2 */
const escapeCsv: Escape = (text) => text.replaceAll('"', '""');

/** Safe inside single quotes, where standard SQL gives no other character a meaning. */
const escapeSql: Escape = (text) => {
  if (text.includes('\0')) throw new Error('a string in SQL cannot hold the character U+0000');
  return text.replaceAll("'", "''");
};

const ESCAPES: Record<string, Escape> = {
  javascript: escapeScript,
  json: escapeJson,
  html: escapeMarkup,
  csv: escapeCsv,
  sql: escapeSql,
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

function nameByExtension(path: string, packSyntax: Syntax | undefined): string | undefined {
  if (/\.[cm]?[jt]sx?$/i.test(path)) return 'javascript';
  if (/\.json[c5]?$/i.test(path)) return 'json';
  if (/\.(x?html?|xml|svg|xsd|xslt?)$/i.test(path)) return 'html';
  // A pack without a language gets the escaping of YAML and the shell only where `escape` asks for it.
  return packSyntax && ['yaml', 'shell'].find((name) => hasExtensionOf(syntaxOf(name), path));
}

const hasExtensionOf = ({ language }: Syntax, path: string): boolean =>
  language.extensions.some((extension) => path.toLowerCase().endsWith(`.${extension.replace(/^\./, '')}`));

/** `named` is the file's `escape`, and `packSyntax` that of the pack's language. */
export function syntaxFor(path: string, named: string | undefined, packSyntax: Syntax | undefined): FileSyntax {
  if (!named && packSyntax && hasExtensionOf(packSyntax, path))
    return { escape: packSyntax.escape, syntax: packSyntax };
  const name = named ?? nameByExtension(path, packSyntax) ?? 'none';
  const escape = ESCAPES[name];
  if (!escape) return { escape: syntaxOf(name).escape, syntax: syntaxOf(name) };
  const writesJavaScript = name === 'javascript' || name === 'json';
  return { escape, syntax: writesJavaScript ? undefined : packSyntax };
}
