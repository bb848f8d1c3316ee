import { escapeCharacter } from '../../view/typescript/syntax.js';
import { unescaped, type Escape } from '../renderer.js';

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

/** How `{{x}}` is escaped in the file that is being written. */
export function escapeFor(path: string): Escape {
  if (/\.[cm]?[jt]sx?$/i.test(path)) return escapeScript;
  if (/\.json[c5]?$/i.test(path)) return escapeJson;
  return /\.(x?html?|xml|svg|xsd|xslt?)$/i.test(path) ? escapeMarkup : unescaped;
}
