import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { error, Halt, wholeFile } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { ownPath } from '../../load/own-files.js';
import { realPath } from '../../load/read/disk.js';

export const MANIFEST = 'pack.yaml';

export function builtInNames(): string[] {
  const templates = ownPath('templates');
  return fs
    .readdirSync(templates)
    .filter((name) => fs.existsSync(path.join(templates, name, MANIFEST)))
    .sort();
}

export function builtInFolder(name: string): string | undefined {
  return builtInNames().includes(name) ? path.join(ownPath('templates'), name) : undefined;
}

export const isPack = (folder: string): boolean => fs.existsSync(path.join(folder, MANIFEST));

/** Whether it could be a package, with or without a scope and a path inside it. */
export const isPackageName = (name: string): boolean => /^(@[\w.~-]+\/)?\w[\w.~-]*(\/|$)/.test(name);

function packageFolder(name: string, from: string): string | undefined {
  // As in Node, a linked package finds its dependencies from where it really is.
  const { resolve } = createRequire(path.join(realPath(from), MANIFEST));
  const exported = (request: string): string[] => {
    try {
      return [path.dirname(resolve(request))].filter((folder) => path.isAbsolute(folder));
    } catch {
      return [];
    }
  };
  // A package's `exports` may lead to the pack, but more often it hides it.
  const installed = (resolve.paths(`${name}/${MANIFEST}`) ?? []).map((modules) => path.join(modules, name));
  const found = [...exported(`${name}/${MANIFEST}`), ...installed, ...exported(name)].find(isPack);
  return found && realPath(found);
}

/** The folder that `pack` or `extends` names, which need not exist. A pack in a folder comes before one in a package. */
export function packFolder(name: string, from: string): string {
  const folder = path.resolve(from, name);
  if (isPack(folder) || !isPackageName(name)) return folder;
  return packageFolder(name, from) ?? folder;
}

/** Halts if a name that may mean a package or a folder has led to no pack. */
export function expectPack(name: string, folder: string, dependencies: Set<string>): void {
  const manifest = path.join(folder, MANIFEST);
  dependencies.add(manifest);
  // For a folder that is there, the reader's own report can point to a misspelt file.
  if (fs.existsSync(folder)) return;
  const message = `Cannot read the pack: ${quote(name)} is neither a folder nor an installed package with a ${MANIFEST}.`;
  const hint = builtInFolder(name) && 'A built-in pack is chosen with "type" (--type).';
  throw new Halt(error('unreadable', wholeFile(manifest), message, hint));
}

/** The files in a pack, by their paths with forward slashes. The folders go into `dependencies`, for files to come. */
export function listPack(
  folder: string,
  dependencies: Set<string>,
  prefix = '',
  seen = new Set<string>(),
): Map<string, string> {
  const files = new Map<string, string>();
  const real = fs.realpathSync(folder);
  if (seen.has(real)) return files;
  seen.add(real);
  dependencies.add(folder);
  for (const name of fs.readdirSync(folder).sort()) {
    // Emacs leaves `.#name` beside a file, and macOS `._name`.
    if (name.startsWith('.#') || name.startsWith('._')) continue;
    const file = path.join(folder, name);
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) files.set(prefix + name, file);
    if (!stats?.isDirectory() || name === 'node_modules' || name === '.git') continue;
    for (const [inner, innerFile] of listPack(file, dependencies, `${prefix}${name}/`, seen))
      files.set(inner, innerFile);
  }
  return files;
}
