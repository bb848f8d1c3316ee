import { withoutText } from './tokens.js';

/** It is the last member, after a named one. A map has it as its only member. */
const FURTHER_KEYS = /(?<=;)\s*\[key: string\]: unknown;/g;

/** A type without the index signature that `additionalProperties: true` adds to named properties. */
export function closedType(type: string): string {
  let closed = type;
  for (const { 0: member, index } of [...withoutText(type).matchAll(FURTHER_KEYS)].reverse())
    closed = closed.slice(0, index) + closed.slice(index + member.length);
  return closed;
}
