import { indent } from './syntax.js';

/** A TypeScript type: one that needs no parentheses, or one that joins several. */
export type Type = string | { operator: '|' | '&'; members: Type[] };

const LONGEST_LINE = 80;

function join(operator: '|' | '&', types: Type[], neutral: string, absorbing: string): Type {
  if (types.length === 1) return types[0]!;
  const flat = types.flatMap((type) => (typeof type !== 'string' && type.operator === operator ? type.members : type));
  if (flat.includes(absorbing)) return absorbing;
  const members = [...new Set(flat)].filter((type) => type !== neutral);
  // Null reads best at the end.
  if (members.includes('null')) members.push(...members.splice(members.indexOf('null'), 1));
  return members.length > 1 ? { operator, members } : (members[0] ?? neutral);
}

export const union = (types: Type[]): Type => join('|', types, 'never', 'unknown');
export const intersection = (types: Type[]): Type => join('&', types, 'unknown', 'never');

function printMember(type: Type): string {
  if (typeof type === 'string') return type;
  const text = print(type);
  return text.startsWith('\n') ? `(${text}\n)` : `(${text})`;
}

/** A long union starts with a line break, and has one member on each line. */
export function print(type: Type): string {
  if (typeof type === 'string') return type;
  const members = type.members.map(printMember);
  const line = members.join(` ${type.operator} `);
  const isOneBlock = members.length === 2 && members[1] === 'null';
  if (type.operator === '&' || isOneBlock || line.length <= LONGEST_LINE) return line;
  return members.map((member) => `\n  | ${indent(indent(member)).trimStart()}`).join('');
}

export const arrayOf = (item: Type): Type => `${printMember(item)}[]`;

/** A type with the space before it, for after a colon or an equals sign. */
export function spaced(text: string): string {
  return text.startsWith('\n') ? text : ` ${text}`;
}

export function objectOf(members: string[]): Type {
  const [only] = members;
  if (members.length === 1 && only!.length < LONGEST_LINE / 2 && !only!.includes('\n')) return `{ ${only} }`;
  return `{\n${indent(members.join(';\n'))};\n}`;
}
