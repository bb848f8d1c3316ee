import type { OperationView, ParameterView } from '../../view/types.js';
import { stringLiteral } from '../../typescript/syntax.js';
import { memberKey } from '../source-text.js';

/** A header is always text, so its type says which. */
function headerText({ enum: members, type }: ParameterView): string {
  if (members.length && type !== 'array' && type !== 'object')
    return members.map(({ value }) => stringLiteral(String(value))).join(' | ');
  if (type === 'integer' || type === 'number') return '`${number}`';
  return type === 'boolean' ? '`${boolean}`' : 'string';
}

/** The member `headers` of an operation's last type argument, if it has more to say than `string | null`. */
export function headerTypes({ responses }: OperationView): string[] {
  const described = responses.filter(({ headers }) => headers.length);
  const byStatus = described.flatMap(({ status, headers }) => {
    const types = new Map(
      headers.map((header) => [header.name.toLowerCase(), `${headerText(header)}${header.required ? '' : ' | null'}`]),
    );
    const members = [...types]
      .filter(([, type]) => type !== 'string | null')
      .map(([name, type]) => `${memberKey(name)}: ${type}`);
    return members.length ? `${/^\d+$/.test(status) ? status : memberKey(status)}: { ${members.join('; ')} }` : [];
  });
  return byStatus.length ? [`headers: { ${byStatus.join('; ')} }`] : [];
}
