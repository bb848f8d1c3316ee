// Loads code that is not in our bundle: a pack's module, a config, Prettier and its plugins.
// A plain `import()` would not do. A script with a code cache cannot call it, Jest refuses it without a flag, and it
// looks for packages only from the file that it stands in.
import type NodeModule from 'node:module';
import path from 'node:path';
import vm from 'node:vm';

/** Node's own `node:module`. Jest gives the code that it runs an imitation, which cannot load ES modules. */
export function nodeLoader(): typeof NodeModule {
  const realProcess = vm.runInThisContext('process') as NodeJS.Process;
  return realProcess.getBuiltinModule('node:module');
}

interface Importer {
  exports: (specifier: string) => Promise<Record<string, unknown>>;
  _compile(code: string, file: string): void;
}

/** The file, which does not exist, that Node's errors name for an import from `folder`. */
export const importerIn = (folder: string): string => path.resolve(folder, 'importer.cjs');

/** Does what `import(specifier)` would do in a file of `folder`. */
export function importFrom(folder: string, specifier: string): Promise<Record<string, unknown>> {
  const file = importerIn(folder);
  const Module = nodeLoader();
  const importer = new Module(file) as unknown as Importer;
  // Node's documented ways to name the importing file need a flag, or print a warning.
  importer._compile('module.exports = (specifier) => import(specifier);', file);
  return importer.exports(specifier);
}
