export interface Claim {
  /** The name in the spec. */
  written: string;
  wanted: string;
  /** Decides between equal claims, so that the order of the spec does not. */
  rank?: string;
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
    claims.forEach(({ wanted }, index) => (names.set(items[index]!, wanted), taken.add(wanted)));
    return names;
  }

  const rivals = new Map<string, [Item, Claim][]>();
  for (const [index, item] of items.entries()) {
    const claim = claims[index]!;
    if (!rivals.get(claim.wanted)?.push([item, claim])) rivals.set(claim.wanted, [[item, claim]]);
  }
  const order = ({ written, wanted, rank = '' }: Claim): string => `${Number(written !== wanted)}${written}\0${rank}`;
  const crowded: [string, [Item, Claim][]][] = [];
  for (const [wanted, group] of rivals) {
    if (group.length > 1) group.sort(([, a], [, b]) => (order(a) < order(b) ? -1 : 1));
    if (!taken.has(wanted)) names.set(group.shift()![0], wanted);
    taken.add(wanted);
    if (group.length) crowded.push([wanted, group]);
  }
  for (const [wanted, group] of crowded.sort(([a], [b]) => (a < b ? -1 : 1))) {
    let number = 2;
    for (const [item] of group) {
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
    const name = nameOf(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}
