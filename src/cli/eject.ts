import fs from 'node:fs';
import path from 'node:path';
import { didYouMean } from '../diagnostics/near-miss.js';
import { count, enumerate, quote } from '../diagnostics/wording.js';
import { OptionError } from '../options/checks.js';
import { builtInFolder, builtInNames, listPack, MANIFEST } from '../render/packs/locations.js';
import { readManifest, type PackManifest } from '../render/packs/manifest.js';
import { TemplateFiles } from '../render/template-files.js';
import { EXIT, type Command } from './command.js';
import { schemaComment } from './editor-schema.js';
import { expectEmptyFolder } from './empty-folder.js';

/** Such a pack is only a second name for the one that it extends. */
function addsNothing({ files, omit, variables, reserved }: PackManifest): boolean {
  return [files, omit, Object.keys(variables), reserved].every((list) => !list.length);
}

/** Copies a pack into a folder, and the packs that it extends into `base` inside it. Returns how many files that is. */
function copyPack(source: string, destination: string): number {
  const files = listPack(source, new Set());
  const own = readManifest(path.join(source, MANIFEST), new TemplateFiles());
  const parent = own.extends && (builtInFolder(own.extends) ?? path.resolve(source, own.extends));
  if (parent && files.size === 1 && addsNothing(own)) return copyPack(parent, destination);
  for (const [name, file] of files) {
    fs.mkdirSync(path.dirname(path.join(destination, name)), { recursive: true });
    fs.writeFileSync(path.join(destination, name), fs.readFileSync(file));
  }
  const manifest = path.join(destination, MANIFEST);
  const text = fs.readFileSync(manifest, 'utf8').replace(/^extends: .*/m, 'extends: ./base');
  fs.writeFileSync(manifest, schemaComment('pack', destination) + text);
  if (!parent) return files.size;
  return files.size + copyPack(parent, path.join(destination, 'base'));
}

export const ejectCommand: Command = {
  usage: 'eject TYPE DIR',
  summary: 'Copy a built-in pack into a folder, to change it',
  operands: [2, 2],
  flags: {},

  run({ operands: [type = '', folder = ''] }) {
    const source = builtInFolder(type);
    if (!source) {
      const hint = didYouMean(type, builtInNames()) ?? `There are ${enumerate(builtInNames(), 'and')}.`;
      throw new OptionError(`There is no built-in pack ${quote(type)}. ${hint}`);
    }
    expectEmptyFolder(folder);
    const copied = copyPack(source, folder);
    console.log(`Copied ${count(copied, 'file')}. Use them with --pack ${folder}`);
    return EXIT.fine;
  },
};
