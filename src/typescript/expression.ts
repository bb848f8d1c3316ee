import { indent } from './syntax.js';

/** A TypeScript type: one that needs no parentheses, or one that joins several. */
export type Expression = string | { operator: '|' | '&'; members: Expression[] };

const LONGEST_LINE = 80;
const KEYWORDS = ['null', 'never', 'unknown'];

/**
 * Flattens and drops repeats. The `neutral` type changes nothing, as `never` in a union, and the `absorbing` one
 * swallows the rest.
 */
function join(operator: '|' | '&', types: Expression[], neutral: string, absorbing: string): Expression {
  if (types.length === 1) return types[0]!;
  // By far the most common case: something that may be null.
  const first = types[0];
  if (types.length === 2 && types[1] === 'null' && typeof first === 'string' && !KEYWORDS.includes(first))
    return { operator, members: types };
  const distinct = new Set<Expression>();
  for (const type of types) {
    if (typeof type === 'string' || type.operator !== operator) distinct.add(type);
    else for (const member of type.members) distinct.add(member);
  }
  if (distinct.has(absorbing)) return absorbing;
  distinct.delete(neutral);
  // Null reads best at the end.
  if (distinct.delete('null')) distinct.add('null');
  const members = [...distinct];
  return members.length > 1 ? { operator, members } : (members[0] ?? neutral);
}

export const union = (types: Expression[]): Expression => join('|', types, 'never', 'unknown');
export const intersection = (types: Expression[]): Expression => join('&', types, 'unknown', 'never');

function printMember(type: Expression): string {
  if (typeof type === 'string') return type;
  const text = print(type);
  return text.startsWith('\n') ? `(${text}\n)` : `(${text})`;
}

/** A long union starts with a line break, and has one member on each line. */
export function print(type: Expression): string {
  if (typeof type === 'string') return type;
  const members = type.members.map(printMember);
  if (members.length === 2 && members[1] === 'null') return `${members[0]} ${type.operator} null`;
  const length = members.reduce((total, member) => total + member.length + 3, -3);
  if (type.operator === '&' || length <= LONGEST_LINE) return members.join(` ${type.operator} `);
  return members.map((member) => `\n  | ${member.replaceAll('\n', '\n    ')}`).join('');
}

export const arrayOf = (item: Expression): Expression => `${printMember(item)}[]`;

/** A type with the space before it, for after a colon. */
export function spaced(type: Expression): string {
  const text = print(type);
  return typeof type !== 'string' && text.startsWith('\n') ? text : ` ${text}`;
}

export function objectOf(members: string[]): Expression {
  const only = members.length === 1 ? members[0] : undefined;
  if (only !== undefined && only.length < LONGEST_LINE / 2 && !only.includes('\n')) return `{ ${only} }`;
  return `{\n${indent(members.join(';\n'))};\n}`;
}
