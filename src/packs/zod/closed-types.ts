import { withoutText } from './tokens.js';

/** An index signature that follows a named member. That of a map is its only member, and does not match. */
const FURTHER_KEYS = /(?<=;)\s*\[key: string\]: unknown;/g;

/** A type without the index signature that `additionalProperties: true` adds to named properties. */
export function closedType(type: string): string {
  let closed = type;
  for (const { 0: member, index } of [...withoutText(type).matchAll(FURTHER_KEYS)].reverse())
    closed = closed.slice(0, index) + closed.slice(index + member.length);
  return closed;
}
