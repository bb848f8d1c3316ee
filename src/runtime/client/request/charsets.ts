// The platform can read any charset, but write only UTF-8. So a charset is written by reading it backwards.

const tables = new Map<string, Map<string, number[]>>();

function tableOf(decoder: InstanceType<typeof TextDecoder>): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const learn = (bytes: number[]): boolean => {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    const text = decoder.decode(new Uint8Array(bytes), { stream: true }) + decoder.decode();
    const isCharacter = [...text].length === 1 && text !== '\ufffd';
    if (isCharacter && !table.has(text)) table.set(text, bytes);
    return isCharacter;
  };
  const all = Array.from({ length: 256 }, (_, byte) => byte);
  // A byte that is no character by itself may be the first of two.
  const leads = all.filter((byte) => !learn([byte]));
  for (const lead of leads) for (const trail of all) learn([lead, trail]);
  return table;
}

function decoderFor(charset: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(charset);
  } catch {
    throw new TypeError(`Cannot send text in the charset ${charset}: pass its bytes.`);
  }
}

/** For a charset whose bytes are the character codes below a limit. */
function encoderBelow(limit: number): (character: string) => number[] | undefined {
  return (character) => (character.charCodeAt(0) < limit ? [character.charCodeAt(0)] : undefined);
}

function encoderFor(charset: string): (character: string) => number[] | undefined {
  // The platform takes these two for Windows-1252, which has more characters.
  if (/^(us-)?ascii$/.test(charset)) return encoderBelow(0x80);
  if (/^(iso[-_]?8859-1|latin1)$/.test(charset)) return encoderBelow(0x100);
  if (charset.startsWith('utf-16')) {
    const shifts = charset.endsWith('le') ? [0, 8] : [8, 0];
    return (character) => character.split('').flatMap((unit) => shifts.map((by) => (unit.charCodeAt(0) >> by) & 0xff));
  }
  const table = tables.get(charset) ?? tableOf(decoderFor(charset));
  tables.set(charset, table);
  return (character) => table.get(character);
}

const isUtf8 = (label: string): boolean => /^utf-?8$/i.test(label);

/** Throws if the charset is unknown, or lacks one of the characters. */
function toBytes(text: string, label: string): number[] {
  const encode = encoderFor(label.toLowerCase());
  return [...text].flatMap((character) => {
    const encoded = encode(character);
    if (!encoded) throw new TypeError(`Cannot send "${character}" in the charset ${label}.`);
    return encoded;
  });
}

export function encodeText(text: string, charset: string): string | Blob {
  if (isUtf8(charset)) return text;
  const isSameAsInUtf8 = !/[^\0-\x7f]/.test(text) && !/^utf-(16|32)/i.test(charset);
  if (isSameAsInUtf8) return text;
  // Without its byte order in its name, UTF-16 starts with a mark.
  const marked = /^utf-16$/i.test(charset) ? `\ufeff${text}` : text;
  return new Blob([new Uint8Array(toBytes(marked, charset))]);
}

/** Turns the percent escapes of UTF-8 in a form into those of another charset. */
export function recodeEscapes(form: string, charset: string): string | Blob {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  const recode = (escapes: string): string => toBytes(decodeURIComponent(escapes), charset).map(escape).join('');
  const recoded = isUtf8(charset) ? form : form.replace(/(%[89a-f][\da-f])+/gi, recode);
  // XMLHttpRequest would label a string as UTF-8.
  return recoded === form ? form : new Blob([recoded]);
}
