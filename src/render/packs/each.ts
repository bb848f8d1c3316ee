// The items for which an entry of a pack writes one file each.
import { didYouMean } from '../../diagnostics/near-miss.js';
import { error, Halt, messageOf, type Position } from '../../diagnostics/problem.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import type { View } from '../../view/types.js';

/** An item, after the items that it is part of. A response comes after its operation. */
export type ItemChain = unknown[];

interface BuiltInList {
  /** The kind of each item in a chain. */
  kinds: string[];
  chainsIn: (view: View) => ItemChain[];
}

const alone = (items: unknown[]): ItemChain[] => items.map((item) => [item]);

function responsesIn({ operations }: View): ItemChain[] {
  return operations.flatMap((operation) => operation.responses.map((response) => [operation, response]));
}

/** What `each` may be in any pack. */
export const BUILT_IN_LISTS = new Map<string, BuiltInList>([
  ['operation', { kinds: ['operation'], chainsIn: (view) => alone(view.operations) }],
  ['response', { kinds: ['operation', 'response'], chainsIn: responsesIn }],
  ['model', { kinds: ['model'], chainsIn: (view) => alone(view.models) }],
  ['tag', { kinds: ['tag'], chainsIn: (view) => alone(view.tags) }],
  ['webhook', { kinds: ['operation'], chainsIn: (view) => alone(view.webhooks) }],
  ['declaration', { kinds: ['declaration'], chainsIn: (view) => alone(view.declarations) }],
  ['enum', { kinds: ['declaration'], chainsIn: (view) => alone(view.enums) }],
]);

/** The value of an entry's `each`, and where it is written. */
export interface Each {
  name: string;
  at: Position;
}

/** Halts unless `each` names a built-in list or one of `rootFields`, which the pack's module adds. */
export function checkEach({ name, at }: Each, rootFields: string[]): void {
  const known = [...BUILT_IN_LISTS.keys(), ...rootFields];
  if (known.includes(name)) return;
  const builtIn = enumerate([...BUILT_IN_LISTS.keys()], 'or');
  const hint = didYouMean(name, known) ?? `Use ${builtIn}, or a list in fields.root of the pack's module.`;
  throw new Halt(error('invalid-pack', at, `There is no list ${quote(name)} to write a file for each item of.`, hint));
}

function addedList({ name, at }: Each, view: View): unknown[] {
  let list: unknown;
  try {
    list = Reflect.get(view, name);
  } catch (thrown) {
    if (thrown instanceof Halt) throw thrown;
    throw new Halt(error('template-failed', at, `${quote(name)} failed: ${messageOf(thrown)}`));
  }
  if (Array.isArray(list)) return list;
  const hint = 'Have the field return an array. Spread a Map or a Set into one, as in [...groups.values()].';
  throw new Halt(error('invalid-pack', at, `The field ${quote(name)} gives no list.`, hint));
}

export function chainsOf(each: Each, view: View): ItemChain[] {
  return BUILT_IN_LISTS.get(each.name)?.chainsIn(view) ?? alone(addedList(each, view));
}
