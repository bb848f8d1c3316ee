// People paste JSON into YAML without indenting it, and most parsers take that. The specification and js-yaml do not.

/** Spaces to add at the start of a line. */
export interface Padding {
  offset: number;
  spaces: number;
}

const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*'/y;
const DASHES = / *(?:-(?:[ \t]+|(?=\n)))*/y;
const KEY = /(?:&\S+ +)?(?:"(?:[^"\\\n]|\\.)*" *|'(?:[^'\n]|'')*' *|[^\s"'[{#|>](?:(?! #)[^\n])*?):(?=\s|$)/y;
const ANCHORS_AND_TAGS = /[ \t]*(?:[&!]\S*[ \t]*)*/y;
const FLOW_SCALAR = /(?:[^\s,[\]{}:]|:(?![\s,[\]{}])|[ \t]+(?![ \t#]))+/y;
const LINE_WITH_KEY = /\n[ \t]*(?:- +)?[\w$-]+:(?:\s|$)/;

/** The offset after what `token` matches at `offset`, or that offset itself. */
function after(token: RegExp, text: string, offset: number): number {
  token.lastIndex = offset;
  return token.test(text) ? token.lastIndex : offset;
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** The offset after the bracket that closes the one at `start`, or after a wrong one. It is `start` if there is none. */
function endOfCollection(text: string, start: number): number {
  const closers: string[] = [];
  for (let offset = start; offset < text.length;) {
    const character = text[offset]!;
    if (character === '[' || character === '{') closers.push(character === '[' ? ']' : '}');
    else if (character === ']' || character === '}') {
      if (closers.pop() !== character || !closers.length) return offset + 1;
    } else if (character === '#') offset = endOfLine(text, offset);
    else if (character === '"' || character === "'") offset = Math.max(offset, after(QUOTED, text, offset) - 1);
    else if (!/[\s,:]/.test(character)) offset = Math.max(offset, after(FLOW_SCALAR, text, offset) - 1);
    offset++;
  }
  return start;
}

/** A quote that was never closed would swallow the keys after it, so such a text is left to be refused. */
function endOfQuoted(text: string, start: number): number {
  const end = after(QUOTED, text, start);
  return LINE_WITH_KEY.test(text.slice(start, end)) ? start : end;
}

/** Whether a line belongs to the block scalar or plain scalar above it. It is then text, whatever it looks like. */
function continuesScalar(text: string, line: number, prefix: string, ownerColumn: number): boolean {
  const firstDash = prefix.search(/\S/);
  const indentation = firstDash < 0 ? prefix.length : firstDash;
  return indentation > ownerColumn || !text.slice(line, endOfLine(text, line)).trim();
}

/** The padding that puts all lines of each bracketed or quoted value to the right of its key. */
export function findPadding(text: string): Padding[] {
  const paddings: Padding[] = [];
  /** The column of the key or dash whose value is being read. */
  let ownerColumn = -1;
  let isInScalar = false;
  for (let line = 0, offset: number; line < text.length; line = endOfLine(text, offset) + 1) {
    offset = after(DASHES, text, line);
    const prefix = text.slice(line, offset);
    if (isInScalar && continuesScalar(text, line, prefix, ownerColumn)) continue;

    const afterKey = after(KEY, text, offset);
    const hasDash = prefix.includes('-');
    if (afterKey > offset) ownerColumn = prefix.length;
    else if (hasDash) ownerColumn = prefix.lastIndexOf('-');

    const start = after(ANCHORS_AND_TAGS, text, afterKey);
    const first = text[start] ?? '\n';
    const isBracketed = first === '[' || first === '{';
    const isQuoted = first === '"' || first === "'";
    isInScalar = ownerColumn >= 0 && !isBracketed && !isQuoted && first !== '#' && first !== '\n';
    if (isBracketed) offset = endOfCollection(text, start);
    else if (isQuoted) offset = endOfQuoted(text, start);
    else offset = start;
    // The bracket is never closed. The parser will stop here, and searching on from each later one could take quadratic time.
    if (isBracketed && offset === start) break;

    const startsItsLine = start === line + prefix.length && !hasDash;
    if (isBracketed && startsItsLine && prefix.length <= ownerColumn)
      paddings.push({ offset: line, spaces: ownerColumn + 1 - prefix.length });
    for (const { index, 0: lineBreak } of text.slice(start, offset).matchAll(/\n */g)) {
      const indentation = lineBreak.length - 1;
      const spaces = ownerColumn + 1 - indentation;
      if (spaces > 0) paddings.push({ offset: start + index + 1, spaces });
    }
  }
  return paddings;
}
