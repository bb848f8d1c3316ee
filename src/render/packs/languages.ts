// Reads the table of a language: one of those in languages/, or a pack's own.
import fs from 'node:fs';
import path from 'node:path';
import { FLAG, OBJECT, type Expectation } from '../../diagnostics/fields.js';
import type { Path } from '../../json/pointer.js';
import { asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../../json/value.js';
import { ownPath } from '../../load/own-files.js';
import { CASES, ROLES, type Language } from '../../naming/language.js';
import { TemplateFiles } from '../template-files.js';
import { oneOf, SettingsFile, TEXT, TEXTS } from './settings-file.js';
import { readSnippets, type Snippet } from './snippets.js';

export interface LanguageTable {
  language: Language;
  types: Map<string, Snippet>;
}

export const languageNames = (): string[] =>
  fs
    .readdirSync(ownPath('languages'))
    .map((file) => path.parse(file).name)
    .sort();

/** What a table leaves out is as in the languages that descend from C. */
const USUAL: Language = {
  extensions: [],
  names: {
    type: 'pascal',
    member: 'camel',
    variable: 'camel',
    operation: 'camel',
    enumValue: 'constant',
    file: 'snake',
  },
  keywords: [],
  reservedTypes: [],
  reservedMembers: [],
  initialisms: [],
  membersDifferFromType: false,
  operationsIgnoreCase: false,
  asciiNames: false,
  escapes: { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' },
  controlEscape: '\\uXXXX',
  literals: { true: 'true', false: 'false', null: 'null', list: '[…]', map: '{…}', entry: '…: …', separator: ', ' },
  numbers: {},
  comment: { line: '// ' },
  docComment: { line: '// ' },
};

const WORDS: Expectation = [
  'a list of words, or a string of them',
  (value) => typeof value === 'string' || TEXTS[1](value),
];
const REPLACEMENTS: Expectation = [
  'an object of strings',
  (value) => isObject(value) && Object.entries(value).every(([key, text]) => key !== '' && typeof text === 'string'),
];
const NUMBER_FORMS: Expectation = [
  'an object of strings with "…", whose keys are "integer" or "number", or one of those and a format',
  (value) =>
    isObject(value) &&
    Object.entries(value).every(([key, form]) => /^(integer|number)(\/|$)/.test(key) && asString(form)?.includes('…')),
];
const WORD_LISTS = ['extensions', 'keywords', 'reservedTypes', 'reservedMembers', 'initialisms'] as const;
const each = (keys: readonly string[], expectation: Expectation): Record<string, Expectation> =>
  Object.fromEntries(keys.map((key) => [key, expectation]));

const COMMENT_FIELDS = { ...each(['start', 'line', 'end'], TEXT), replace: REPLACEMENTS };
const SECTIONS: Record<string, Record<string, Expectation>> = {
  names: { ...each(ROLES, oneOf(CASES)), file: oneOf([...CASES, 'type']) },
  literals: each([...Object.keys(USUAL.literals), 'long', 'emptyMap', 'entrySeparator', 'listOfNull'], TEXT),
  comment: COMMENT_FIELDS,
  docComment: COMMENT_FIELDS,
};

/** Reads a value that has passed as `WORDS`. */
function wordsOf(value: Json | undefined): string[] {
  if (typeof value === 'string') return value.match(/\S+/g) ?? [];
  return asStrings(value);
}

/** A table's lists of words add to those of its base, and its other values replace the base's. */
function extendLanguage(base: Language, table: JsonObject): Language {
  const own = table as Partial<Language>;
  const language = {
    ...base,
    ...own,
    names: { ...base.names, ...own.names },
    literals: { ...base.literals, ...own.literals },
    numbers: { ...base.numbers, ...own.numbers },
    escapes: { ...base.escapes, ...own.escapes },
    docComment: own.docComment ?? own.comment ?? base.docComment,
  };
  for (const key of WORD_LISTS) language[key] = [...base[key], ...wordsOf(table[key])];
  return language;
}

function readTable(value: Json, file: SettingsFile, at: Path): LanguageTable {
  const table = file.checkFields(
    value,
    {
      extends: oneOf(languageNames()),
      ...each(WORD_LISTS, WORDS),
      ...each([...Object.keys(SECTIONS), 'types'], OBJECT),
      ...each(['membersDifferFromType', 'operationsIgnoreCase', 'asciiNames'], FLAG),
      escapes: REPLACEMENTS,
      numbers: NUMBER_FORMS,
      controlEscape: TEXT,
    },
    at,
  );
  for (const [key, fields] of Object.entries(SECTIONS))
    if (isObject(table[key])) file.checkFields(table[key], fields, [...at, key]);
  const types = readSnippets(table.types, file, [...at, 'types']);
  file.haltIfWrong();

  const base = table.extends ? builtInLanguage(table.extends as string) : { language: USUAL, types: [] };
  return { language: extendLanguage(base.language, table), types: new Map([...base.types, ...types]) };
}

const builtIn = new Map<string, LanguageTable>();

export function builtInLanguage(name: string): LanguageTable {
  if (!builtIn.has(name)) {
    const file = new SettingsFile(path.join(ownPath('languages'), `${name}.yaml`), new TemplateFiles());
    builtIn.set(name, readTable(file.value, file, []));
  }
  return builtIn.get(name)!;
}

/** The value of `language` in a pack.yaml. */
export function readLanguage(value: Json, file: SettingsFile): LanguageTable {
  if (typeof value !== 'string') return readTable(asObject(value), file, ['language']);
  file.checkFields({ language: value }, { language: oneOf(languageNames()) }, []);
  file.haltIfWrong();
  return builtInLanguage(value);
}
