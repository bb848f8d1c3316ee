// File names that keep the spec's spelling, where `fileName` would change it to kebab case.
import { fileName } from './identifiers.js';
import { uniqueNames, type Claim } from './unique.js';

// A file name may have 255 bytes, and a character may take four.
const SHORT_ENOUGH = /^[\w.-]{1,160}$|^[\w.-]{160}|^.{0,50}/u;

/** Only letters, digits, `_`, `-` and inner dots, since the other characters mean something in a URL or a path. */
function safeStem(text: string): string {
  const plain = text.normalize('NFC').replace(/[^\p{L}\p{M}\p{Nd}_.-]+|^\.|^$/gu, '_');
  const stem = SHORT_ENOUGH.exec(plain)![0];
  // Windows takes `con.v1.json` for a device too.
  const [start = ''] = stem.toLowerCase().split('.');
  return fileName(start) === `${start}_` ? `_${stem}` : stem;
}

/** Gives each item a safe name that differs from the others and from those in `taken` by more than letter case. */
export function fileStems<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  taken = new Set<string>(),
): Map<Item, string> {
  function claimOf(item: Item): Claim {
    const name = nameOf(item);
    return { written: name.toLowerCase(), wanted: safeStem(name).toLowerCase(), rank: name };
  }

  const stems = new Map<Item, string>();
  for (const [item, inLowerCase] of uniqueNames(items, claimOf, taken, '-')) {
    const stem = safeStem(nameOf(item));
    const number = inLowerCase.slice(stem.toLowerCase().length);
    stems.set(item, stem + number);
  }
  return stems;
}
