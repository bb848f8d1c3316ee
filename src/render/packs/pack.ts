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
import { readManifest, type FileEntry } from './manifest.js';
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

/** Output does not depend on how a pack was checked out. */
export function readPackText(file: string, reader: TemplateFiles): SourceText {
  const source = reader.read(file, 'the file');
  return { ...source, text: withUnixLineEnds(source.text) };
}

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
      pack.partials.set(`${name} (before override ${level})`, overridden);
      redirectSuper(template.tokens, `${name} (before override ${level})`);
    }
    pack.partials.set(name, template);
  });
}

function missingFile(at: Position, name: string, known: Iterable<string>, where: string): Halt {
  return new Halt(error('invalid-pack', at, `There is no ${quote(name)} in ${where}.`, didYouMean(name, known)));
}

async function readLevel(folder: string, reader: TemplateFiles, descendants: string[]): Promise<Pack> {
  const manifest = readManifest(path.join(folder, MANIFEST), reader);
  const lineage = [...descendants, fs.realpathSync(folder)];
  const pack: Pack = manifest.extends
    ? await readLevel(parentFolder(manifest, folder, lineage, reader), reader, lineage)
    : emptyPack();

  const inherited = pack.entries.map(({ input }) => input);
  mapAll(manifest.omit.entries(), ([index, name]) => {
    if (!inherited.includes(name))
      throw missingFile(manifest.at('omit', String(index)), name, inherited, 'the files of the extended pack');
  });
  const replaced = new Set([...manifest.omit, ...manifest.files.map(({ input }) => input)]);
  const files = listPack(folder, reader.dependencies);
  // What overrides a file may export other names than a template counts on.
  const isLacking = ({ needs, isCopy }: Pack['entries'][number]): boolean =>
    needs.some((name) => replaced.has(name) || (!isCopy && files.has(name)));
  const kept = pack.entries.filter((entry) => !replaced.has(entry.input) && !isLacking(entry));
  pack.entries = [...kept, ...manifest.files];
  const listed = pack.entries.map(({ input }) => input);
  mapAll(manifest.files, ({ needs, at }) => {
    const missing = needs.find((name) => !listed.includes(name));
    if (missing !== undefined) throw missingFile(at('needs'), missing, listed, 'the files of the pack');
  });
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

export async function readPack(folder: string, reader: TemplateFiles): Promise<Pack> {
  const pack = await readLevel(folder, reader, []);
  mapAll(pack.entries, ({ input, isCopy, at }) => {
    if (!pack.files.has(input))
      throw missingFile(at(isCopy ? 'copy' : 'template'), input, pack.files.keys(), 'the pack');
  });
  // A partial in a folder also goes by its bare name, if no other does.
  const names = [...pack.partials.keys()];
  for (const name of names.filter((candidate) => candidate.includes('/'))) {
    const bare = path.posix.basename(name);
    if (names.filter((other) => path.posix.basename(other) === bare).length === 1)
      pack.partials.set(bare, pack.partials.get(name)!);
  }
  return pack;
}
