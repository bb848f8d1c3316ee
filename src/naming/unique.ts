import { append } from '../json/maps.js';

/** The name that something asks for. */
export interface Claim {
  /** The name in the spec. */
  written: string;
  wanted: string;
  /** Decides between equal claims, so that the order of the spec does not. */
  rank?: string;
}

/** A key to sort claims by: a name that needed no change comes first, and the alphabet decides among the rest. */
export function precedenceOf({ written, wanted, rank = '' }: Claim): string {
  const isChanged = written !== wanted;
  return `${Number(isChanged)}${written}\0${rank}`;
}

/**
 * Gives each item a name that is not in `taken`, and adds it there. A name that needed no change is kept first; the
 * others get a number from 2 up.
 */
export function uniqueNames<Item>(
  items: readonly Item[],
  claimOf: (item: Item, index: number) => Claim,
  taken = new Set<string>(),
  separator = '',
): Map<Item, string> {
  const claims = items.map(claimOf);
  const names = new Map<Item, string>();
  const wishes = new Set(claims.map(({ wanted }) => wanted));
  if (wishes.size === items.length && !claims.some(({ wanted }) => taken.has(wanted))) {
    claims.forEach(({ wanted }, index) => {
      names.set(items[index]!, wanted);
      taken.add(wanted);
    });
    return names;
  }

  const entries = items.map((item, index) => ({ item, claim: claims[index]! }));
  const crowded: [wanted: string, unnamed: typeof entries][] = [];
  for (const [wanted, group] of groupBy(entries, ({ claim }) => claim.wanted)) {
    if (group.length > 1) group.sort((a, b) => (precedenceOf(a.claim) < precedenceOf(b.claim) ? -1 : 1));
    if (!taken.has(wanted)) names.set(group.shift()!.item, wanted);
    taken.add(wanted);
    if (group.length) crowded.push([wanted, group]);
  }
  for (const [wanted, group] of crowded.sort(([a], [b]) => (a < b ? -1 : 1))) {
    let number = 2;
    for (const { item } of group) {
      while (taken.has(wanted + separator + number)) number++;
      names.set(item, wanted + separator + number);
      taken.add(wanted + separator + number);
    }
  }
  return names;
}

/** The names that only one item wants. */
export function withoutRivals<Item>(items: readonly Item[], wanted: (item: Item) => string): Map<Item, string> {
  const groups = [...groupBy(items, wanted)].filter(([, group]) => group.length === 1);
  return new Map(groups.map(([name, [item]]) => [item!, name]));
}

export function groupBy<Item>(items: readonly Item[], nameOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    append(groups, nameOf(item), item);
  }
  return groups;
}
