/** Puts `text` in the place of what stands from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The code from `start` to `end`, after edits within that range that do not overlap. */
export function applyEdits(code: string, edits: Edit[], start = 0, end = code.length): string {
  let result = '';
  let position = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += code.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + code.slice(position, end);
}
