const BACKSLASH = 92;

/** The offset after the JSON string that opens at `start`, or the end of the text if it never closes. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end + 1;
  }
  return text.length;
}

export function skipSpace(text: string, start: number): number {
  let offset = start;
  for (let code = text.charCodeAt(offset); code === 32 || code === 10 || code === 9 || code === 13;) {
    code = text.charCodeAt(++offset);
  }
  return offset;
}
