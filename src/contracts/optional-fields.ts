// A descriptor ships in the user's bundle, so it leaves out each field that would be empty.

export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length ? items : undefined;
}

export function recordUnlessEmpty<Value>(entries: (readonly [string, Value])[]): Record<string, Value> | undefined {
  return entries.length ? Object.fromEntries(entries) : undefined;
}
