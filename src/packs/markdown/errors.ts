// An error that several operations declare alike is written once, and linked from each.
import type { OperationView, ResponseView } from '../../view/types.js';
import { jsonText } from '../source-text.js';

export interface SharedError {
  anchor: string;
  response: ResponseView;
}

function identityOf({ status, description, headers, contents }: ResponseView): string {
  return jsonText([
    status,
    description,
    headers.map(({ name, tsType, tsComment }) => [name, tsType, tsComment]),
    contents.map(({ mediaType, tsType, examples }) => [mediaType, tsType, examples]),
  ]);
}

/** Several errors with one status go by their descriptions, since a number would change when another is added. */
function anchorOf({ status, description = '' }: ResponseView, isAlone: boolean): string {
  const words = isAlone ? [] : (description.toLowerCase().match(/[a-z0-9]+/g) ?? []);
  return ['error', status.toLowerCase().replace(/\W/g, ''), ...words.slice(0, 6)].join('-');
}

/** For each response that is one of them. One without a body takes a line anyway. */
export function findSharedErrors(operations: OperationView[]): Map<ResponseView, SharedError> {
  const alike = new Map<string, ResponseView[]>();
  for (const { errorResponses, successResponses } of operations) {
    for (const response of errorResponses.filter((one) => one.content && !successResponses.includes(one))) {
      const identity = identityOf(response);
      if (!alike.get(identity)?.push(response)) alike.set(identity, [response]);
    }
  }
  const counts = new Map<string, number>();
  const groups = [...alike]
    .filter(([, group]) => group.length > 1)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, group]) => group);
  return new Map(
    groups.flatMap((group) => {
      const first = group[0]!;
      const isAlone = groups.every((other) => other === group || other[0]!.status !== first.status);
      const anchor = anchorOf(first, isAlone);
      const count = (counts.get(anchor) ?? 0) + 1;
      counts.set(anchor, count);
      const shared = { anchor: count > 1 ? `${anchor}--${count}` : anchor, response: first };
      return group.map((response) => [response, shared] as const);
    }),
  );
}
