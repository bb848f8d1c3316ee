// `codegen.runtime: 'single'`. It joins the rendered files, so that it also holds for a runtime that a user has copied.
import path from 'node:path';
import { isDeclarationFile, isTypeScript } from '../modules/specifiers.js';
import { pathIdentity, type OutputFile } from '../output.js';
import { readImporter, rewriteImporter } from './importers.js';
import { chooseNames } from './joined-names.js';
import { findNeededCode } from './needed-code.js';
import { printRuntime } from './print-runtime.js';
import { cannotJoin, RuntimeModules, type Binding } from './runtime-modules.js';

/** Puts `runtime.ts`, with only what the other files use, in the place of the modules in `runtime/`. */
export function withSingleRuntime(files: OutputFile[], packFolder: string): OutputFile[] {
  const folder = path.posix.join(packFolder, 'runtime/');
  const joinedPath = path.posix.join(packFolder, 'runtime.ts');
  const isJoined = (file: OutputFile): boolean =>
    file.path.startsWith(folder) &&
    file.path.endsWith('.ts') &&
    !isDeclarationFile(file.path) &&
    file.overwrite !== false;
  if (!files.some(isJoined)) return files;

  const runtime = new RuntimeModules(files.filter(isJoined), joinedPath);
  const others = files.filter((file) => !isJoined(file));
  const importers = others.map((file) => (isTypeScript(file.path) ? readImporter(file, runtime) : { file, uses: [] }));
  if (!importers.some(({ uses }) => uses.length)) return others;
  const rival = others.find((file) => pathIdentity(file.path) === pathIdentity(joinedPath));
  if (rival) throw cannotJoin(rival, 0, 'the pack writes a file of that name itself');

  const needed = findNeededCode(importers, runtime);
  const names = chooseNames(needed, runtime);
  const nameOf = (binding: Binding): string => names.get(binding)!;
  return [
    ...importers.map((importer) => rewriteImporter(importer, joinedPath, nameOf)),
    { path: joinedPath, contents: printRuntime(needed, runtime, nameOf) },
  ];
}
