import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../../diagnostics/near-miss.js';
import { error, Halt, type Position, type SourceText } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { withUnixLineEnds } from '../../load/read/decode.js';
import { innerTokens, mapAll, parseTemplate, type Template, type Token } from '../template.js';
import { BUILT_IN_HELPERS } from './helpers.js';
import type { LanguageTable } from './languages.js';
import { listPack, MANIFEST } from './locations.js';
import { addModule, type ModuleParts } from './module-parts.js';
import { parentFolder } from './parent-folder.js';
import { readManifest, type FileEntry, type PackManifest } from './manifest.js';
import type { Snippet } from './snippets.js';
import type { TemplateFiles } from '../template-files.js';

/** A pack with all that it extends merged in. */
export interface Pack extends ModuleParts {
  entries: FileEntry[];
  /** Every file by its path in the pack. */
  files: Map<string, string>;
  partials: Map<string, Template>;
  variables: Record<string, unknown>;
  reserved: string[];
  derivedModels: boolean;
  language: LanguageTable | undefined;
  /** Without those of its language. */
  types: Map<string, Snippet>;
}

export function emptyPack(): Pack {
  return {
    entries: [],
    files: new Map(),
    partials: new Map(),
    helpers: { ...BUILT_IN_HELPERS },
    fields: {},
    variables: {},
    reserved: [],
    derivedModels: false,
    language: undefined,
    types: new Map(),
  };
}

/** Reads a file with Unix line ends, so that output does not depend on how a pack was checked out. */
export function readPackText(file: string, reader: TemplateFiles): SourceText {
  const source = reader.read(file, 'the file');
  return { ...source, text: withUnixLineEnds(source.text) };
}

/** Makes each `{{> super}}` include the partial `name`. */
function redirectSuper(tokens: Token[], name: string): void {
  for (const token of tokens) {
    if (token[0] === '>' && token[1] === 'super') token[1] = name;
    redirectSuper(innerTokens(token), name);
  }
}

function addTemplates(pack: Pack, files: Map<string, string>, level: number, reader: TemplateFiles): void {
  const templates = [...files].filter(([name]) => name.endsWith('.mustache'));
  mapAll(templates, ([fileName, file]) => {
    const name = fileName.slice(0, -'.mustache'.length);
    const template = parseTemplate(readPackText(file, reader));
    const overridden = pack.partials.get(name);
    if (overridden) {
      const superName = `${name} (before override ${level})`;
      pack.partials.set(superName, overridden);
      redirectSuper(template.tokens, superName);
    }
    pack.partials.set(name, template);
  });
}

function missingFile(at: Position, name: string, known: Iterable<string>, where: string): Halt {
  return new Halt(error('invalid-pack', at, `There is no ${quote(name)} in ${where}.`, didYouMean(name, known)));
}

function checkOmitted({ omit, at }: PackManifest, inherited: FileEntry[]): void {
  const inputs = inherited.map(({ input }) => input);
  mapAll(omit.entries(), ([index, name]) => {
    if (!inputs.includes(name))
      throw missingFile(at('omit', String(index)), name, inputs, 'the files of the extended pack');
  });
}

function checkNeeds(entries: FileEntry[], inputs: string[]): void {
  mapAll(entries, ({ needs, at }) => {
    const missing = needs.find((name) => !inputs.includes(name));
    if (missing !== undefined) throw missingFile(at('needs'), missing, inputs, 'the files of the pack');
  });
}

/** The inherited entries that stay, followed by the manifest's own. `files` are those in the manifest's folder. */
function mergeEntries(inherited: FileEntry[], manifest: PackManifest, files: Map<string, string>): FileEntry[] {
  const replaced = new Set([...manifest.omit, ...manifest.files.map(({ input }) => input)]);
  // A file that overrides a needed one may export other names than an inherited template counts on.
  const lacksNeededFile = ({ needs, isCopy }: FileEntry): boolean =>
    needs.some((name) => replaced.has(name) || (!isCopy && files.has(name)));
  const kept = inherited.filter((entry) => !replaced.has(entry.input) && !lacksNeededFile(entry));
  return [...kept, ...manifest.files];
}

/** Reads the pack in a folder on top of those that it extends. `descendants` are the folders of those that extend it. */
async function readLevel(folder: string, reader: TemplateFiles, descendants: string[]): Promise<Pack> {
  const manifest = readManifest(path.join(folder, MANIFEST), reader);
  const lineage = [...descendants, fs.realpathSync(folder)];
  const pack: Pack = manifest.extends
    ? await readLevel(parentFolder(manifest, folder, lineage, reader), reader, lineage)
    : emptyPack();

  checkOmitted(manifest, pack.entries);
  const files = listPack(folder, reader.dependencies);
  pack.entries = mergeEntries(pack.entries, manifest, files);
  const listed = pack.entries.map(({ input }) => input);
  checkNeeds(manifest.files, listed);

  Object.assign(pack.variables, manifest.variables);
  pack.reserved.push(...manifest.reserved);
  pack.derivedModels = manifest.derivedModels ?? pack.derivedModels;
  pack.language = manifest.language ?? pack.language;
  for (const [key, snippet] of manifest.types) pack.types.set(key, snippet);

  for (const [name, file] of files) pack.files.set(name, file);
  addTemplates(pack, files, lineage.length, reader);
  await addModule(pack, files, new Set(listed), reader);
  return pack;
}

/** Lets `parts/field` be included as `field` too, if no other partial has that name. */
function addBareNames(partials: Map<string, Template>): void {
  const names = [...partials.keys()];
  for (const name of names.filter((candidate) => candidate.includes('/'))) {
    const bare = path.posix.basename(name);
    const namesakes = names.filter((other) => path.posix.basename(other) === bare);
    if (namesakes.length === 1) partials.set(bare, partials.get(name)!);
  }
}

export async function readPack(folder: string, reader: TemplateFiles): Promise<Pack> {
  const pack = await readLevel(folder, reader, []);
  mapAll(pack.entries, ({ input, isCopy, at }) => {
    if (!pack.files.has(input))
      throw missingFile(at(isCopy ? 'copy' : 'template'), input, pack.files.keys(), 'the pack');
  });
  addBareNames(pack.partials);
  return pack;
}
