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

/** The error responses that are declared alike more than once, in an order that does not depend on the spec's. */
function repeatedErrors(operations: OperationView[]): ResponseView[][] {
  const byIdentity = new Map<string, ResponseView[]>();
  for (const { errorResponses, successResponses } of operations) {
    for (const response of errorResponses) {
      // An error without a body takes only a line, as a link would.
      if (!response.content || successResponses.includes(response)) continue;
      const identity = identityOf(response);
      const group = byIdentity.get(identity);
      if (group) group.push(response);
      else byIdentity.set(identity, [response]);
    }
  }
  return [...byIdentity]
    .filter(([, group]) => group.length > 1)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, group]) => group);
}

/** The shared error for each response that has one. */
export function findSharedErrors(operations: OperationView[]): Map<ResponseView, SharedError> {
  const groups = repeatedErrors(operations);
  const anchorCounts = new Map<string, number>();
  const byResponse = new Map<ResponseView, SharedError>();
  for (const group of groups) {
    const first = group[0]!;
    const isAlone = groups.every((other) => other === group || other[0]?.status !== first.status);
    const anchor = anchorOf(first, isAlone);
    const count = (anchorCounts.get(anchor) ?? 0) + 1;
    anchorCounts.set(anchor, count);
    const shared = { anchor: count > 1 ? `${anchor}--${count}` : anchor, response: first };
    for (const response of group) byResponse.set(response, shared);
  }
  return byResponse;
}
