const BACKSLASH = 92;

/** A space, a line feed, a tab or a carriage return. */
const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;

/** The offset after the JSON string that opens at `start`, or the end of the text if it never closes. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    const backslashes = end - 1 - before;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

export function skipSpace(text: string, start: number): number {
  let offset = start;
  while (isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}
