import type { OperationView, ParameterView } from '../../view/types.js';
import { stringLiteral } from '../../typescript/syntax.js';
import { memberKey, statusKey } from '../source-text.js';

/** A header is always text, so its type says which. */
function headerText({ enum: members, type }: ParameterView): string {
  if (members.length && type !== 'array' && type !== 'object')
    return members.map(({ value }) => stringLiteral(String(value))).join(' | ');
  if (type === 'integer' || type === 'number') return '`${number}`';
  return type === 'boolean' ? '`${boolean}`' : 'string';
}

/** The headers of one response as members of a type, without those that are just `string | null`. */
function headerMembers(headers: ParameterView[]): string[] {
  const types = new Map<string, string>();
  for (const header of headers) {
    const text = headerText(header);
    types.set(header.name.toLowerCase(), header.required ? text : `${text} | null`);
  }
  return [...types].filter(([, type]) => type !== 'string | null').map(([name, type]) => `${memberKey(name)}: ${type}`);
}

/** The member `headers` of an operation's last type argument, if it has more to say than `string | null`. */
export function headerTypes({ responses }: OperationView): string[] {
  const byStatus: string[] = [];
  for (const { status, headers } of responses) {
    if (!headers.length) continue;
    const members = headerMembers(headers);
    if (members.length) byStatus.push(`${statusKey(status)}: { ${members.join('; ')} }`);
  }
  return byStatus.length ? [`headers: { ${byStatus.join('; ')} }`] : [];
}
