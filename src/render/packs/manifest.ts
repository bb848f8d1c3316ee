import { FLAG, OBJECT, type Expectation } from '../../diagnostics/fields.js';
import type { Position } from '../../diagnostics/problem.js';
import type { Path } from '../../json/pointer.js';
import { asArray, asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../../json/value.js';
import type { TemplateFiles } from '../template-files.js';
import { escapingNames } from './escaping.js';
import { readLanguage, type LanguageTable } from './languages.js';
import { oneOf, SettingsFile, TEXT, TEXTS } from './settings-file.js';
import { readSnippets, type Snippet } from './snippets.js';

const FORMAT_VERSION = 1;

export interface FileEntry {
  /** A path in the pack. */
  input: string;
  isCopy: boolean;
  /** Whether it is rendered like `codegen.template`, with gulp-swagger's variables. */
  isClass: boolean;
  each: string | undefined;
  output: string;
  when: string | undefined;
  /** The inputs of the entries without which it makes no sense. */
  needs: string[];
  overwrite: boolean;
  /** Absent if the extension of the output decides. */
  escape: string | undefined;
  at: (key: string) => Position;
}

/** A pack.yaml. */
export interface PackManifest {
  extends: string | undefined;
  files: FileEntry[];
  omit: string[];
  variables: JsonObject;
  reserved: string[];
  derivedModels: boolean | undefined;
  language: LanguageTable | undefined;
  types: Map<string, Snippet>;
  at: (...path: Path) => Position;
}

const PACK_FIELDS: Record<string, Expectation> = {
  version: [`${FORMAT_VERSION}, the pack format that this release reads`, (value) => value === FORMAT_VERSION],
  name: TEXT,
  description: TEXT,
  extends: TEXT,
  files: ['a list', Array.isArray],
  omit: TEXTS,
  variables: OBJECT,
  reserved: TEXTS,
  derivedModels: FLAG,
  language: ['the name of a language, or its table', (value) => typeof value === 'string' || isObject(value)],
  types: OBJECT,
};

const FILE_FIELDS: Record<string, Expectation> = {
  template: TEXT,
  copy: TEXT,
  each: TEXT,
  output: TEXT,
  when: TEXT,
  needs: TEXTS,
  overwrite: FLAG,
  escape: TEXT,
  view: oneOf(['class']),
};

/** Reports the first way in which an entry's fields do not go together. */
function checkCombination(entry: JsonObject, path: Path, file: SettingsFile): void {
  const hasTemplate = 'template' in entry;
  const hasCopy = 'copy' in entry;
  if (hasTemplate === hasCopy) {
    file.complain(path, 'A file needs either "template" or "copy".');
  } else if (entry.each && !entry.output) {
    file.complain(path, 'A file with "each" needs an "output".', 'For example: output: "{{fileName}}.md"');
  } else if (entry.view && (entry.each ?? entry.copy)) {
    file.complain(path, 'A file with "view" is one template, without "each" or "copy".');
  }
}

function readEntry(written: Json, index: number, file: SettingsFile): FileEntry {
  const path = ['files', String(index)];
  const earlierProblems = file.problems.length;
  const entry = file.checkFields(written, FILE_FIELDS, path);
  const escape = asString(entry.escape);
  if (escape) file.checkFields({ escape }, { escape: oneOf(escapingNames()) }, path);
  if (file.problems.length === earlierProblems) checkCombination(entry, path, file);

  const input = (asString(entry.template ?? entry.copy) ?? '').replaceAll('\\', '/').replace(/^\.\//, '');
  const isCopy = 'copy' in entry;
  return {
    input: isCopy || input.endsWith('.mustache') ? input : `${input}.mustache`,
    isCopy,
    isClass: 'view' in entry,
    each: asString(entry.each),
    output: asString(entry.output) ?? input.replace(/\.mustache$/, ''),
    when: asString(entry.when),
    needs: asStrings(entry.needs),
    overwrite: entry.overwrite !== false,
    escape,
    at: (key) => file.at(...path, key),
  };
}

export function readManifest(name: string, reader: TemplateFiles): PackManifest {
  const file = new SettingsFile(name, reader);
  const pack = file.checkFields(file.value, PACK_FIELDS, []);
  const files = asArray(pack.files).map((entry, index) => readEntry(entry, index, file));
  const types = readSnippets(pack.types, file, ['types']);
  if (!file.problems.length && !files.length && !pack.extends) file.complain([], 'A pack needs "files" or "extends".');
  file.haltIfWrong();
  return {
    extends: asString(pack.extends),
    files,
    omit: asStrings(pack.omit),
    variables: asObject(pack.variables),
    reserved: asStrings(pack.reserved),
    derivedModels: pack.derivedModels as boolean | undefined,
    language: pack.language === undefined ? undefined : readLanguage(pack.language, file),
    types,
    at: file.at,
  };
}
