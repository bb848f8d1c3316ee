// Values such as `created` and `-created` want one name. A number would not say which of them has which.
import { spellEverySymbol, spellSigns, withoutSeparators } from './symbols.js';
import { groupBy, withoutRivals, type Claim } from './unique.js';

const SIGN = /[-+*/<>=!#%&|^~?.:]/;
/** Symbols that a name loses although they do not just separate words: those at either end, and those in a number. */
const LOST_SYMBOLS = /^[^\p{L}\p{N}]+|(?<=[\p{L}\p{M}\p{N}])[^\p{L}\p{M}\p{N}]+$|(?<=\d)[^\p{L}\p{N}]+(?=\d)/gu;

function caseOf(text: string): string {
  if (text === text.toLowerCase()) return 'lower';
  return text === text.toUpperCase() ? 'upper' : 'mixed';
}

/** Ways to say what sets a text apart, the shortest first. */
const SPELLINGS: ((text: string) => string)[] = [
  spellSigns,
  spellEverySymbol,
  (text) => `${spellSigns(text)} ${caseOf(text)}`,
  (text) => `${spellEverySymbol(text)} ${caseOf(text)}`,
];

/**
 * The text that keeps the plain name, as `created` does beside `-created`. Of `+x` and `-x`, or `<` and `>`, neither
 * does.
 */
function plainest(texts: string[], rivals: Claim[]): string | undefined {
  const isInAll = (text: string): boolean => texts.every((other) => other.toLowerCase().includes(text.toLowerCase()));
  const isPlain = ({ written }: Claim): boolean =>
    /[\p{L}\p{N}]/u.test(written) && (!SIGN.test(withoutSeparators(written)) || isInAll(written));
  const countLost = ({ written }: Claim): number => written.length - written.replace(LOST_SYMBOLS, '').length;
  const order = ({ written, wanted }: Claim): string => `${Number(written !== wanted)}${written}`;
  const plain = rivals.filter(isPlain);
  plain.sort((a, b) => countLost(a) - countLost(b) || (order(a) < order(b) ? -1 : 1));
  return plain[0]?.written;
}

/**
 * Where different texts want one name, changes the wish of all but the plain one to a name that says how it differs.
 * `convert` makes a name of words, and `identityOf` says which names count as one.
 */
export function disambiguate(
  claims: Claim[],
  convert: (words: string) => string,
  identityOf = (name: string): string => name,
): void {
  const groups = groupBy(claims, ({ wanted }) => identityOf(wanted));
  const taken = new Set(groups.keys());
  const crowded = [...groups].filter(([, rivals]) => rivals.length > 1).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [, rivals] of crowded) {
    const texts = [...new Set(rivals.map(({ written }) => written))];
    if (texts.length === 1) continue;
    const plain = plainest(texts, rivals);
    const names = new Map<string, string>();
    for (const spell of SPELLINGS) {
      for (const [text, identity] of withoutRivals(texts, (text) => identityOf(convert(spell(text))))) {
        if (text === plain || names.has(text) || taken.has(identity)) continue;
        taken.add(identity);
        names.set(text, convert(spell(text)));
      }
    }
    for (const claim of rivals) claim.wanted = names.get(claim.written) ?? claim.wanted;
  }
}
