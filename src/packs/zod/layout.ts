// Calls, lists and objects as a formatter would lay them out.
import { indent } from '../../typescript/syntax.js';
import { withoutText } from './tokens.js';

const WIDEST = 90;
export const LONGEST_LINE = 120;

const fitsLine = (text: string): boolean => text.length <= WIDEST && !text.includes('\n');

export function list(items: string[], open = '[', close = ']'): string {
  const line = items.join(', ');
  const space = open === '{' ? ' ' : '';
  return fitsLine(line) ? open + space + line + space + close : `${open}\n${indent(items.join(',\n'))},\n${close}`;
}

/** A last argument in brackets stays on the line of the call. */
export function call(name: string, ...args: string[]): string {
  const hugs =
    args.length < 2
      ? /^[[{]|^[\w.]+\([[{]/.test(args[0] ?? '[')
      : /^[[{]/.test(args.at(-1)!) && fitsLine(args.slice(0, -1).join());
  return hugs ? `${name}(${args.join(', ')})` : name + list(args, '(', ')');
}

export const block = (entries: string[]): string => (entries.length ? `{\n${indent(entries.join(',\n'))},\n}` : '{}');

interface Brackets {
  /** The offsets of the opening bracket, of each comma, and of the closing one. */
  cuts: number[];
  width: number;
}

/** The pairs that open and close on a line, inner ones first. */
function bracketsIn(code: string): Brackets[] {
  const open: number[][] = [];
  const closed: Brackets[] = [];
  for (const { 0: sign, index } of code.replaceAll('=>', '  ').matchAll(/[()[\]{}<>,]/g)) {
    if ('([{<'.includes(sign)) open.push([index]);
    else open.at(-1)?.push(index);
    const cuts = ')]}>'.includes(sign) ? open.pop() : undefined;
    if (cuts && sign !== '>') closed.push({ cuts, width: index - cuts[0]! });
  }
  return closed;
}

function wrapLine(line: string): string {
  const margin = /^ */.exec(line)![0];
  if (line.length <= LONGEST_LINE || margin.length > WIDEST / 2 || /^ *\/?\*/.test(line)) return line;
  const code = withoutText(line);
  const [widest] = bracketsIn(code)
    .filter(({ cuts }) => cuts.length > 2)
    .sort((a, b) => b.width - a.width);
  if (!widest || widest.width < WIDEST / 3) return line;
  const { cuts } = widest;
  const items = cuts.slice(1).map((end, index) => `${margin}  ${line.slice(cuts[index]! + 1, end).trim()},`);
  return [line.slice(0, cuts[0]! + 1), ...items, margin + line.slice(cuts.at(-1))].map(wrapLine).join('\n');
}

/** An expression does not know how far it will be indented. This breaks the lists on lines that have grown too long. */
export const wrap = (code: string): string => code.split('\n').map(wrapLine).join('\n');
