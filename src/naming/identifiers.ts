const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield globalThis exports require`.split(
    /\s+/,
  ),
);

const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
const LONGEST_FILE_NAME = 80;

/** A text as something that may follow a dot in JavaScript. */
export function memberName(text: string): string {
  if (/^[a-z_$][\w$]*$/i.test(text)) return text;
  const name = text.replace(/[^\p{ID_Continue}$]|[\p{Cf}\u30fb\uff65]/gu, '_');
  return /^[\p{ID_Start}_$]/u.test(name) ? name : `_${name}`;
}

/** A text as something that a JavaScript module may declare. */
export function identifier(text: string): string {
  const name = memberName(text);
  return RESERVED.has(name) ? `${name}_` : name;
}

/** A kebab-case text as a name that every file system takes, with room for a suffix. */
export function fileName(text: string): string {
  const name = /^[\w-]*$/.test(text)
    ? text.slice(0, LONGEST_FILE_NAME * 2)
    : [...text].slice(0, LONGEST_FILE_NAME / 2).join('');
  return DEVICE.test(name) ? `${name}_` : name;
}
