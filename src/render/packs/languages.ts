// Reads the table of a language: one of those in languages/, or a pack's own.
import fs from 'node:fs';
import path from 'node:path';
import { FLAG, type Field } from '../../diagnostics/fields.js';
import { once } from '../../json/lazy.js';
import type { Path } from '../../json/pointer.js';
import { asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../../json/value.js';
import { ownPath } from '../../load/own-files.js';
import { CASES, type CommentSyntax, type Language, type Role } from '../../naming/language.js';
import { TemplateFiles } from '../template-files.js';
import { described, objectOf, oneOf, schemaOfFields, SettingsFile, TEXT, TEXTS, type Fields } from './settings-file.js';
import { readSnippets, SNIPPETS, type Snippet } from './snippets.js';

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
  directives: [],
  encodingComments: false,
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

const WORDS: Field = [
  'a list of words, or a string of them',
  (value) => typeof value === 'string' || TEXTS[1](value),
  { anyOf: [{ type: 'string' }, TEXTS[2]] },
];
const REPLACEMENTS: Field = [
  'an object of strings',
  (value) => isObject(value) && Object.entries(value).every(([key, text]) => key !== '' && typeof text === 'string'),
  { type: 'object', propertyNames: { minLength: 1 }, additionalProperties: { type: 'string' } },
];
const NUMBER_KEY = /^(integer|number)(\/|$)/;
const NUMBER_FORMS: Field = [
  'an object of strings with "…", whose keys are "integer" or "number", or one of those and a format',
  (value) =>
    isObject(value) &&
    Object.entries(value).every(([key, form]) => NUMBER_KEY.test(key) && asString(form)?.includes('…')),
  {
    type: 'object',
    propertyNames: { pattern: NUMBER_KEY.source },
    additionalProperties: { type: 'string', pattern: '…' },
  },
];
const WORD_LISTS = ['extensions', 'keywords', 'reservedTypes', 'reservedMembers', 'initialisms', 'directives'] as const;

const CASE = oneOf(CASES);
const NAME_FIELDS: Record<Role, Field> = {
  type: described('The case of types. Default: pascal.', CASE),
  member: described('The case of properties. Default: camel.', CASE),
  variable: described('The case of parameters and other variables. Default: camel.', CASE),
  operation: described('The case of operations. Default: camel.', CASE),
  enumValue: described("The case of an enum's values. Default: constant.", CASE),
  file: described(
    'The case of files, or "type" to name each like its type. Default: snake.',
    oneOf([...CASES, 'type']),
  ),
};

const LITERAL_FIELDS: Record<keyof Language['literals'], Field> = {
  true: described('The literal for true.', TEXT),
  false: described('The literal for false.', TEXT),
  null: described('The literal for null.', TEXT),
  list: described('A list, with … for its items.', TEXT),
  map: described('A map, with … for its entries.', TEXT),
  entry: described('An entry of a map, with … for its key and then for its value.', TEXT),
  separator: described('What stands between two items.', TEXT),
  long: described('An integer beyond 32 bits, with … for its digits.', TEXT),
  lowestLong: described('The whole literal for -2^63.', TEXT),
  unsignedLong: described('An integer beyond 63 bits, with … for its digits.', TEXT),
  bigInteger: described('An integer beyond 64 bits, with … for its digits.', TEXT),
  anyType: described('What TYPE stands for in "list" and "map" if the items have no one type.', TEXT),
  enumItem: described("An item that is an enum's value, with … for the enum's name and then for the value's.", TEXT),
  nullableItem: described('An item that could have been null, with … for its literal.', TEXT),
  emptyMap: described('A map without entries, if "map" cannot write that.', TEXT),
  entrySeparator: described('What stands between two entries, if not "separator".', TEXT),
  listOfNull: described('A list whose only item is null, if "list" cannot write that.', TEXT),
};

const COMMENT_FIELDS: Record<keyof CommentSyntax, Field> = {
  start: described('The text that opens the comment.', TEXT),
  line: described('The text before each line.', TEXT),
  end: described('The text that closes the comment.', TEXT),
  replace: described('Text that may not stand in the comment, and what is written instead.', REPLACEMENTS),
};

const SECTIONS = { names: NAME_FIELDS, literals: LITERAL_FIELDS, comment: COMMENT_FIELDS, docComment: COMMENT_FIELDS };
const section = (name: keyof typeof SECTIONS): Field => objectOf(schemaOfFields(SECTIONS[name]));

const tableFields = once((): Fields => ({
  extends: described('The built-in language to start from.', oneOf(languageNames())),
  extensions: described('The extensions of the files that are in the language.', WORDS),
  keywords: described('Words that no name may be. Such a name gets a _ at its end.', WORDS),
  reservedTypes: described('Words that no type may be named.', WORDS),
  reservedMembers: described('Words that no property, variable or operation may be named.', WORDS),
  initialisms: described('Words that stay in capitals, such as ID.', WORDS),
  directives: described('Words that give a line comment a meaning if it starts with them.', WORDS),
  encodingComments: described('Whether "coding:" in a comment on the first two lines declares an encoding.', FLAG),
  names: described('The letter case of each kind of name.', section('names')),
  literals: described('How values are written. Default: as in JSON.', section('literals')),
  comment: described('What the helper lineComment writes.', section('comment')),
  docComment: described('What the helper docComment writes.', section('docComment')),
  types: described('The type of each kind of value, by kind or by kind and format.', SNIPPETS),
  membersDifferFromType: described('Whether a property may not be named like its class, as in C#.', FLAG),
  operationsIgnoreCase: described('Whether operations need names that differ in more than case, as in PHP.', FLAG),
  asciiNames: described('Whether names may have only ASCII letters, as in shell.', FLAG),
  escapes: described('The escape sequence for a character, or a run of them, inside double quotes.', REPLACEMENTS),
  numbers: described('The literal for a kind of number, as in { integer: …L, number/float: …f }.', NUMBER_FORMS),
  controlEscape: described(
    'The escape for other invisible characters, with XXXX in hexadecimal or OOO in octal.',
    TEXT,
  ),
}));

/** What `readLanguage` accepts. */
export const languageField = (): Field => [
  'the name of a language, or its table',
  (value) => typeof value === 'string' || isObject(value),
  { anyOf: [{ enum: languageNames() }, schemaOfFields(tableFields())] },
];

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
  const table = file.checkFields(value, tableFields(), at);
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
