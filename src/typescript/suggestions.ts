// In a union, `string` swallows the listed strings beside it, and with them the editor's suggestions.
import { memoize } from '../json/lazy.js';
import type { ApiTypes } from '../types/api-types.js';
import type { Type } from '../types/type.js';
import { intersection, print, union, type Expression } from './expression.js';

const PRIMITIVES: Partial<Record<Type['kind'], string>> = { string: 'string', integer: 'number', number: 'number' };
const DEEPEST_UNION = 2;

function listsAny(types: ApiTypes, type: Type, primitive: string, depth = 0): boolean {
  const resolved = types.resolve(type);
  if (resolved.kind === 'enum') return resolved.members.some(({ value }) => typeof value === primitive);
  if (resolved.kind !== 'union' || depth >= DEEPEST_UNION) return false;
  return resolved.members().some((member) => listsAny(types, member.type, primitive, depth + 1));
}

/**
 * The printed members of a union, with `string & {}` for a `string` that has listed strings beside it. Numbers
 * likewise.
 */
export function keepingSuggestions(types: ApiTypes, members: Type[], printed: Expression[]): Expression[] {
  const isListed = memoize((primitive: string) => members.some((member) => listsAny(types, member, primitive)));
  return printed.map((expression, index) => {
    const member = members[index]!;
    const primitive = PRIMITIVES[types.resolve(member).kind];
    if (!primitive || !isListed(primitive)) return expression;
    const isKeyword = [primitive, `${primitive} | null`].includes(print(expression));
    // A string or a number may be printed as something else, such as a `Date`.
    if (!isKeyword && member.kind !== 'reference') return expression;
    const open = intersection([isKeyword ? primitive : expression, '{}']);
    return member.nullable ? union([open, 'null']) : open;
  });
}
