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
  const pieces = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  let balance = 0;
  for (const [piece] of latin1.matchAll(pieces)) balance += piece.length > 1 ? 1 : -1;
  return latin1.replace(/^\xef\xbb\xbf/, '').replace(pieces, (piece) => {
    const codes = Uint8Array.from(piece, (byte) => byte.charCodeAt(0));
    if (piece.length > 1 && balance > 0) return new TextDecoder().decode(codes);
    return Array.from(codes, (code) => WINDOWS_1252[code - 0x80] ?? String.fromCharCode(code)).join('');
  });
}

/** Decodes a text file as people save it. A byte order mark is dropped; line ends are kept. */
export function decode(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    return { text: decodeLegacy(bytes), guessed: true };
  }
}

export function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
