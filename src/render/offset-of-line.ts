/** Where a line starts in a text. The first line has the number 1. */
export function offsetOfLine(text: string, line: number): number {
  const earlierLines = text.split('\n', line - 1);
  return earlierLines.reduce((total, { length }) => total + length + 1, 0);
}
