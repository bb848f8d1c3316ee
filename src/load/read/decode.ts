export interface Decoded {
  text: string;
  /** Set if the bytes were not Unicode and were taken for Windows-1252. */
  guessed?: boolean;
}

// Where Windows-1252 differs from Latin-1. In some Node 20 releases `TextDecoder` confuses the two.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  // Without a byte order mark, the ASCII character that starts a file gives the order away.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** In a file that is mostly UTF-8, only the stray bytes are Windows-1252. */
function decodeLegacy(bytes: Uint8Array): string {
  let latin1 = '';
  for (let start = 0; start < bytes.length; start += 8192)
    latin1 += String.fromCharCode(...bytes.subarray(start, start + 8192));
  // A UTF-8 sequence of two, three or four bytes, or else a stray byte.
  const pieces = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  let utf8Lead = 0;
  for (const [piece] of latin1.matchAll(pieces)) utf8Lead += piece.length > 1 ? 1 : -1;
  return latin1.replace(/^\xef\xbb\xbf/, '').replace(pieces, (piece) => {
    const codes = Uint8Array.from(piece, (byte) => byte.charCodeAt(0));
    if (piece.length > 1 && utf8Lead > 0) return new TextDecoder().decode(codes);
    return Array.from(codes, (code) => WINDOWS_1252[code - 0x80] ?? String.fromCharCode(code)).join('');
  });
}

/** The standard name of an encoding, if Node knows it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return encoding === 'windows-1252' ? decodeLegacy(bytes) : new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * Decodes a text file as people save it. A byte order mark is dropped; line ends are kept. The `declared` encodings are
 * tried after Unicode, since servers often call UTF-8 Latin-1, and text in a code page is hardly ever valid UTF-8.
 */
export function decode(bytes: Uint8Array, ...declared: (string | undefined)[]): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  const encodings = declared.filter((label) => label !== undefined).flatMap((label) => encodingNamed(label) ?? []);
  // This one uses only ASCII bytes, and so is valid UTF-8 too.
  const beforeUtf8 = encodings.filter((encoding) => encoding === 'iso-2022-jp');
  const codePages = encodings.filter((encoding) => !encoding.startsWith('utf-'));
  for (const encoding of [...beforeUtf8, 'utf-8', ...codePages]) {
    const text = decodeStrictly(bytes, encoding);
    if (text !== undefined) return { text };
  }
  return { text: decodeLegacy(bytes), guessed: true };
}

export function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
