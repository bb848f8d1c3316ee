// Names that are safe, conventional and unique in a language that a table describes.
import { once } from '../json/lazy.js';
import { camelCase, pascalCase, wordsOf } from './cases.js';
import { fileName } from './identifiers.js';
import type { FormRules, NameForms } from './forms.js';
import { SYMBOLS } from './symbols.js';
import { disambiguate } from './disambiguation.js';
import { groupBy, precedenceOf } from './unique.js';
import type { Case, Language, Role } from './language.js';

const NUMBER_SEPARATORS: Partial<Record<Case, string>> = { snake: '_', constant: '_', kebab: '-' };

/** Where a language allows only ASCII, a letter loses its accents, and any other is left out. */
const normalized = (text: string, { asciiNames }: Language): string =>
  asciiNames
    ? text
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .replace(/\P{ASCII}/gu, ' ')
    : text.normalize('NFKC');

/**
 * Only the letters and digits, normalized: Python takes names that differ only in Unicode form for one, and Go allows
 * no marks.
 */
const lettersOf = (text: string, language: Language): string =>
  normalized(text, language)
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{Nd}]|\P{XID_Continue}/gu, ' ')
    .trim();

const spell = (symbols: string): string => ` ${[...symbols].map((symbol) => SYMBOLS[symbol] ?? '').join(' ')} `;

/** With the symbols at either end as words. */
const spelledOut = (text: string): string => text.replace(/^[^\p{L}\p{N}]+|(?<=[\p{L}\p{N}])[^\p{L}\p{N}]+$/gu, spell);

function inCase(text: string, style: Case, initialisms: string[]): string {
  if (style === 'camel' || style === 'pascal') {
    const name = style === 'camel' ? camelCase(text) : pascalCase(/\p{Ll}/u.test(text) ? text : text.toLowerCase());
    const raiseInitialism = (word: string): string => {
      const stem = [word, word.replace(/s$/, '')].find((candidate) => initialisms.includes(candidate.toUpperCase()));
      return stem ? stem.toUpperCase() + word.slice(stem.length) : word;
    };
    return initialisms.length ? name.replace(/[A-Z][a-z]+/g, raiseInitialism) : name;
  }
  const joined = wordsOf(text).join({ snake: '_', constant: '_', kebab: '-', flat: '' }[style]);
  return style === 'constant' ? joined.toUpperCase() : joined.toLowerCase();
}

function wantedName(words: string, style: Case, { initialisms }: Language): string {
  // A change of case can make marks, as that of a dotted capital I does.
  const name = inCase(words, style, initialisms).normalize('NFKC').replace(/\p{M}/gu, '');
  const isCapital = style === 'pascal' || style === 'constant';
  if (/^\p{N}/u.test(name)) return (isCapital ? 'N' : 'n') + name;
  // In Go and Ruby a capital has a meaning, and many scripts have none.
  return isCapital && !/^\p{Lu}/u.test(name) ? `X${name}` : name;
}

export interface LanguageRules<Item> extends FormRules<Item> {
  role: Role;
}

/** Gives each item a name. One that needed no change goes first, and the order of the spec has no say. */
export function namesIn<Item>(
  language: Language,
  items: readonly Item[],
  rules: LanguageRules<Item>,
  taken = new Set<string>(),
): Map<Item, string> {
  const { role, written, rank, fallback, reserved = [] } = rules;
  const style = language.names[role] as Case;
  const reservedMembers = role === 'type' || role === 'enumValue' ? [] : language.reservedMembers;
  const refused = new Set([...language.keywords, ...reservedMembers, ...reserved]);
  const refusedTypes = new Set(role === 'type' ? language.reservedTypes.map((name) => name.toLowerCase()) : []);
  // File systems, and PHP, take no notice of case.
  const ignoresCase = role === 'type' || role === 'file' || (role === 'operation' && language.operationsIgnoreCase);
  const identityOf = (name: string): string => (ignoresCase ? name.toLowerCase() : name);
  const convert = (text: string): string => {
    const name = wantedName(lettersOf(text, language) || fallback, style, language);
    const isDevice = role === 'type' && language.names.file === 'type' && fileName(name.toLowerCase()).endsWith('_');
    const isRefused = refused.has(name) || refusedTypes.has(name.toLowerCase()) || isDevice;
    const free = isRefused ? `${name}_` : name;
    return role === 'file' ? fileName(free) : free;
  };
  const claims = items.map((item) => {
    const text = written(item);
    const needsWords = !lettersOf(text, language) || /^[+-]\d/.test(text);
    return { item, written: text, wanted: convert(needsWords ? spelledOut(text) : text) };
  });
  for (const rivals of groupBy(claims, ({ wanted }) => identityOf(wanted)).values()) {
    if (rivals.length === 1) continue;
    for (const claim of rivals) claim.wanted = convert(spelledOut(claim.written));
  }
  if (rules.spellsDifferences) {
    // Symbols say nothing about a text whose letters the language does not allow.
    const legible = claims.filter((claim) => lettersOf(claim.written, language) || !/\p{L}/u.test(claim.written));
    disambiguate(legible, convert, identityOf);
  }

  const sorted = claims
    .map((claim) => ({ ...claim, order: precedenceOf({ ...claim, rank: rank?.(claim.item) }) }))
    .sort((a, b) => (a.order < b.order ? -1 : 1));
  return allocate(sorted, taken, identityOf, NUMBER_SEPARATORS[style] ?? '');
}

/**
 * Gives each claim its name, or else that name with a number. Unlike `uniqueNames` it numbers in the order of the
 * claims, drops the `_` of an escaped keyword first (`class_`, `class2`), and lets `identityOf` say which names clash.
 */
function allocate<Item>(
  claims: { item: Item; wanted: string }[],
  taken: Set<string>,
  identityOf: (name: string) => string,
  separator: string,
): Map<Item, string> {
  const names = new Map<Item, string>();
  const isFree = (name: string): boolean => !taken.has(identityOf(name));
  const give = (item: Item, name: string): void => {
    taken.add(identityOf(name));
    names.set(item, name);
  };
  const unnamed: typeof claims = [];
  for (const claim of claims) {
    if (isFree(claim.wanted)) give(claim.item, claim.wanted);
    else unnamed.push(claim);
  }
  const lastNumbers = new Map<string, number>();
  for (const { item, wanted } of unnamed) {
    const stem = wanted.replace(/_$/, '') + separator;
    let number = lastNumbers.get(stem) ?? 2;
    while (!isFree(stem + number)) number++;
    give(item, stem + number);
    lastNumbers.set(stem, number);
  }
  return names;
}

/** The forms of names where a pack has a language. `memberName` and `identifier` are then the same. */
export function nameFormsIn<Item>(
  language: Language,
  items: readonly Item[],
  rules: LanguageRules<Item>,
): NameForms<Item> {
  const form = (own: LanguageRules<Item>): ((item: Item) => string) => {
    const taken = new Set<string>();
    const names = once(() => namesIn(language, items, own, taken));
    const laterNames = once(() => namesIn(language, rules.later ?? [], own, taken));
    return (item) => names().get(item) ?? laterNames().get(item)!;
  };
  const member = form(rules);
  const typeName = form({ ...rules, role: 'type' });
  return {
    name: rules.written,
    memberName: member,
    identifier: member,
    typeName,
    fileName:
      language.names.file === 'type'
        ? typeName
        : form({ ...rules, role: 'file', written: typeName, reserved: ['index'] }),
  };
}

/** Any text as the name of a variable. */
export function identifierIn(language: Language, text: string): string {
  const name = normalized(text, language)
    .replace(/[^\p{L}\p{Nd}_]|\P{XID_Continue}/gu, '_')
    .replace(/^(?=\p{N}|_?$)/u, '_');
  return language.keywords.includes(name) || name === '_' ? `${name}_` : name;
}
