// Finds the lines that two texts share. As in patience diff, the lines that are sure to belong together split the rest.
// That stays quick for a large file in which every tenth line has changed.

type Pair = [before: number, after: number];

interface Range {
  start: number;
  end: number;
}

/** The lines of a text. A line break at its end starts no further one. */
export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function indicesByText(lines: string[], { start, end }: Range): Map<string, number[]> {
  const indices = new Map<string, number[]>();
  for (let index = start; index < end; index++) {
    const known = indices.get(lines[index]!);
    if (known) known.push(index);
    else indices.set(lines[index]!, [index]);
  }
  return indices;
}

/** Pairs the lines that stand once on each side. If there are none, it pairs all equal lines in their order. */
function candidates(before: Map<string, number[]>, after: Map<string, number[]>): Pair[] {
  const unique: Pair[] = [];
  const repeated: Pair[] = [];
  for (const [text, indices] of after) {
    const earlier = before.get(text) ?? [];
    const pairs = indices.length === 1 && earlier.length === 1 ? unique : repeated;
    for (const [turn, index] of indices.slice(0, earlier.length).entries()) pairs.push([earlier[turn]!, index]);
  }
  return (unique.length ? unique : repeated).sort((a, b) => a[1] - b[1]);
}

/** The most pairs that do not cross each other. */
function longestChain(pairs: Pair[]): Pair[] {
  // For each length, the chain that ends earliest.
  const ends: Pair[] = [];
  const previous = new Map<Pair, Pair | undefined>();
  for (const pair of pairs) {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (ends[middle]![0] < pair[0]) low = middle + 1;
      else high = middle;
    }
    previous.set(pair, ends[low - 1]);
    ends[low] = pair;
  }
  const chain: Pair[] = [];
  for (let pair = ends.at(-1); pair; pair = previous.get(pair)) chain.push(pair);
  return chain.reverse();
}

/** For each line of `after`, the index of the same line in `before`, if it is there. The indices rise. */
export function pairLines(before: string[], after: string[]): (number | undefined)[] {
  const partners = new Array<number | undefined>(after.length).fill(undefined);
  const gaps: [Range, Range][] = [
    [
      { start: 0, end: before.length },
      { start: 0, end: after.length },
    ],
  ];
  // The loop also visits the gaps that it adds.
  for (const [old, now] of gaps) {
    const isOpen = (): boolean => old.start < old.end && now.start < now.end;
    while (isOpen() && before[old.start] === after[now.start]) partners[now.start++] = old.start++;
    while (isOpen() && before[old.end - 1] === after[now.end - 1]) partners[--now.end] = --old.end;
    if (!isOpen()) continue;

    const chain = longestChain(candidates(indicesByText(before, old), indicesByText(after, now)));
    for (const [oldIndex, index] of chain) {
      partners[index] = oldIndex;
      gaps.push([
        { start: old.start, end: oldIndex },
        { start: now.start, end: index },
      ]);
      old.start = oldIndex + 1;
      now.start = index + 1;
    }
    if (chain.length) gaps.push([old, now]);
  }
  return partners;
}
