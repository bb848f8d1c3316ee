import { FLAG, OBJECT } from '../../diagnostics/fields.js';
import type { Position } from '../../diagnostics/problem.js';
import { once } from '../../json/lazy.js';
import type { Path } from '../../json/pointer.js';
import { asArray, asObject, asString, asStrings, type Json, type JsonObject } from '../../json/value.js';
import type { TemplateFiles } from '../template-files.js';
import { BUILT_IN_LISTS } from './each.js';
import { escapingNames } from './escaping.js';
import { languageField, readLanguage, type LanguageTable } from './languages.js';
import { builtInNames } from './locations.js';
import {
  described,
  oneOf,
  schemaOfFields,
  SettingsFile,
  TEXT,
  TEXTS,
  textSuchAs,
  type Fields,
} from './settings-file.js';
import { readSnippets, SNIPPETS, type Snippet } from './snippets.js';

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

// The tables are made on first use, since they list this package's packs and languages.
const packFields = once((): Fields => ({
  version: described('The version of the pack format.', [
    `${FORMAT_VERSION}, the pack format that this release reads`,
    (value) => value === FORMAT_VERSION,
    { enum: [FORMAT_VERSION] },
  ]),
  name: described('The name of the pack, for its readers.', TEXT),
  description: described('What the pack writes, for its readers.', TEXT),
  extends: described(
    'The pack to start from: a built-in one, a folder relative to this file, or an npm package.',
    textSuchAs(builtInNames()),
  ),
  files: described('The files to write. An entry replaces those of the extended pack for the same template.', [
    'a list',
    Array.isArray,
    { type: 'array', items: { ...schemaOfFields(fileFields()), ...COMBINATION } },
  ]),
  omit: described('Templates or copies of the extended pack that are not to be written.', TEXTS),
  variables: described('Defaults for variables that codegen.mustache or --var may set.', OBJECT),
  reserved: described('Names that the generated code declares, and that nothing from the spec may get.', TEXTS),
  derivedModels: described('Adds to "models" the TypeScript types that a discriminator needs, such as AnyPet.', FLAG),
  language: described('The target language, for names, types, literals and escaping.', languageField()),
  types: described('The type of each kind of value, by kind or by kind and format, as in string/date-time.', SNIPPETS),
  $schema: described('The JSON Schema of this file, for editors. It has no effect on the pack.', TEXT),
}));

const fileFields = once((): Fields => ({
  template: described('A template to render, by its path in the pack.', TEXT),
  copy: described('In place of "template": a text file to copy as it is.', TEXT),
  each: described(
    "Writes one file for each item of a built-in list, or of a list in fields.root of the pack's module.",
    textSuchAs([...BUILT_IN_LISTS.keys()]),
  ),
  output: described("The path to write, itself a template. Default: the template's path without .mustache.", TEXT),
  when: described('A variable that must be true or not empty, or a comparison that must hold.', TEXT),
  needs: described('The other templates or copies in "files" without which this file is not written.', TEXTS),
  overwrite: described("With false, the file is written once, as a start for the user's own code.", FLAG),
  escape: described("How {{x}} is escaped. Default: by the output's extension.", oneOf(escapingNames())),
  view: described("Renders the template with gulp-swagger's variables.", oneOf(['class'])),
}));

/** What `checkCombination` accepts. */
const COMBINATION: JsonObject = {
  oneOf: [{ required: ['template'] }, { required: ['copy'] }],
  dependencies: { each: ['output'], view: { not: { anyOf: [{ required: ['each'] }, { required: ['copy'] }] } } },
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
  const entry = file.checkFields(written, fileFields(), path);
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
    escape: asString(entry.escape),
    at: (key) => file.at(...path, key),
  };
}

export function readManifest(name: string, reader: TemplateFiles): PackManifest {
  const file = new SettingsFile(name, reader);
  const pack = file.checkFields(file.value, packFields(), []);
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

/** What `readManifest` accepts. */
export function manifestSchema(): JsonObject {
  return {
    ...schemaOfFields(packFields()),
    if: { required: ['extends'] },
    else: { required: ['files'], properties: { files: { type: 'array', minItems: 1 } } },
  };
}
