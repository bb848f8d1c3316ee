// Calls, lists and objects as a formatter would lay them out.
import { indent } from '../../typescript/syntax.js';
import { withoutText } from './tokens.js';

const WIDEST = 90;
export const LONGEST_LINE = 120;

const fitsLine = (text: string): boolean => text.length <= WIDEST && !text.includes('\n');

export function list(items: string[], open = '[', close = ']'): string {
  const line = items.join(', ');
  const space = open === '{' ? ' ' : '';
  if (fitsLine(line)) return open + space + line + space + close;
  return `${open}\n${indent(items.join(',\n'))},\n${close}`;
}

/** Whether the last argument is in brackets that can open on the line of the call, as in `z.object({`. */
function staysOnLine(args: string[]): boolean {
  const last = args.at(-1);
  if (last === undefined) return true;
  // A single argument may also be a call that opens in this way, as in `z.array(z.object({`.
  if (args.length === 1) return /^[[{]|^[\w.]+\([[{]/.test(last);
  return /^[[{]/.test(last) && fitsLine(args.slice(0, -1).join());
}

export function call(name: string, ...args: string[]): string {
  return staysOnLine(args) ? `${name}(${args.join(', ')})` : name + list(args, '(', ')');
}

export const block = (entries: string[]): string => (entries.length ? `{\n${indent(entries.join(',\n'))},\n}` : '{}');

interface Brackets {
  /** The offsets of the opening bracket, of the commas directly inside, and of the closing bracket. */
  start: number;
  commas: number[];
  end: number;
}

const widthOf = ({ start, end }: Brackets): number => end - start;

/** The pairs that open and close on a line, inner ones first. Angle brackets only keep their commas from the others. */
function bracketsIn(code: string): Brackets[] {
  const open: Omit<Brackets, 'end'>[] = [];
  const closed: Brackets[] = [];
  for (const { 0: sign, index } of code.replaceAll('=>', '  ').matchAll(/[()[\]{}<>,]/g)) {
    if ('([{<'.includes(sign)) open.push({ start: index, commas: [] });
    else if (sign === ',') open.at(-1)?.commas.push(index);
    else {
      const pair = open.pop();
      if (pair && sign !== '>') closed.push({ start: pair.start, commas: pair.commas, end: index });
    }
  }
  return closed;
}

/** Gives each item of the widest list on a long line a line of its own. */
function wrapLine(line: string): string {
  if (line.length <= LONGEST_LINE) return line;
  const margin = /^ */.exec(line)![0];
  const isComment = /^ *\/?\*/.test(line);
  if (isComment || margin.length > WIDEST / 2) return line;

  const lists = bracketsIn(withoutText(line)).filter(({ commas }) => commas.length > 0);
  const [widest] = lists.sort((a, b) => widthOf(b) - widthOf(a));
  if (!widest || widthOf(widest) < WIDEST / 3) return line;

  const lines = [line.slice(0, widest.start + 1)];
  let itemStart = widest.start + 1;
  for (const itemEnd of [...widest.commas, widest.end]) {
    lines.push(`${margin}  ${line.slice(itemStart, itemEnd).trim()},`);
    itemStart = itemEnd + 1;
  }
  lines.push(margin + line.slice(widest.end));
  return lines.map(wrapLine).join('\n');
}

/** An expression does not know how far it will be indented. This breaks the lists on lines that have grown too long. */
export const wrap = (code: string): string => code.split('\n').map(wrapLine).join('\n');
