// A schema's `pattern` is read in Unicode mode, as JSON Schema asks. Many specs escape more, or less, than that allows.

const CLASS_OR_SIGN = /\[(?:\\[^]|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\0[0-7]{1,2}|\\[^]|\{\d*,?\d*\}|[{}\]]/gu;
const PART_OF_CLASS = /\\[pPu]\{[^}]*\}|\\0[0-7]{1,2}|\\[^]|[^]/gu;
const SET_OF_CHARACTERS = /^\\[dswp]/i;

/** How Ruby, Python and Java write the start and the end of a text. */
const FOREIGN_ANCHORS: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': '(?=\\n?$)' };

function inUnicodeMode(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'u');
  } catch {
    return undefined;
  }
}

/** An escaped letter stays, since `\h` or `\Q` means something in another language, and not that letter. */
function respellEscape(escape: string): string {
  if (/^\\0\d/.test(escape)) return `\\x${parseInt(escape.slice(1), 8).toString(16).padStart(2, '0')}`;
  return /^\\[\da-zA-Z^$\\.*+?()[\]{}|/]/.test(escape) ? escape : escape.slice(1);
}

function respellClass(source: string): string {
  const parts: string[] = source.match(PART_OF_CLASS) ?? [];
  const isSet = (index: number): boolean => SET_OF_CHARACTERS.test(parts[index] ?? '');
  const respelt = parts.map((part, index) => {
    // `[\w-.]` has always meant a dash, but Unicode mode takes it for a broken range.
    if (part === '-' && (isSet(index - 1) || isSet(index + 1))) return '\\-';
    return part.startsWith('\\') && part !== '\\-' ? respellEscape(part) : part;
  });
  return respelt.join('');
}

function respell(pattern: string): string {
  let mayBeInClass = false;
  return pattern.replace(CLASS_OR_SIGN, (token) => {
    if (token.startsWith('[')) {
      // In other languages `[[:alpha:]]`, `[a-z&&[^x]]` and `[^]]` go on after the first closing bracket.
      mayBeInClass = /^\[\^?\]$/.test(token) || token.replace(/\\[^]/g, '').includes('[', 1);
      return respellClass(token);
    }
    if (token.startsWith('\\')) return FOREIGN_ANCHORS[token] ?? respellEscape(token);
    if (token === ']' && mayBeInClass) return token;
    // A count stays, and so does Python's `{,3}`. Any other bracket stands for itself.
    return /\d/.test(token) ? token : token.replace(/[{}\]]/g, '\\$&');
  });
}

/** A pattern as Unicode mode takes it. Absent for one in another language's syntax, which nothing checks. */
export function portablePattern(pattern: string): string | undefined {
  if (inUnicodeMode(pattern)) return pattern;
  const respelt = respell(pattern);
  return inUnicodeMode(respelt) ? respelt : undefined;
}

/** The same as a regular expression. */
export function compilePattern(pattern: string): RegExp | undefined {
  return inUnicodeMode(pattern) ?? inUnicodeMode(respell(pattern));
}
