import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { realPath } from '../../load/read/disk.js';

export interface Import {
  importer: string;
  specifier: string;
  /** Where the specifier stands in the importer. */
  line: number;
  /** The file that it names, which need not exist. A package has none. */
  file: string | undefined;
}

/** Specifiers that name a file of the user's, as opposed to a package. */
export const OWN_SPECIFIER = /^(\.|\/|#|file:)/;

// Node tells what a module imports only to a loader hook, whose thread would slow every build down. This also finds
// text that merely looks like an import, at the cost of one more watched file.
const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?(['"`])([^'"`\n]+)\1/g;

/** The file that `require` would load. It tries endings, and knows the `imports` of a package.json. */
function resolveAsRequire(specifier: string, importerUrl: string, literalPath: string | undefined): string | undefined {
  try {
    const found = createRequire(importerUrl).resolve(specifier);
    return path.isAbsolute(found) ? found : undefined;
  } catch {
    if (!literalPath) return undefined;
    // The file is missing, so this is the path that a watcher waits for.
    return path.extname(literalPath) ? literalPath : `${literalPath}.js`;
  }
}

function resolve(specifier: string, importer: string): string | undefined {
  if (!OWN_SPECIFIER.test(specifier)) return undefined;
  const url = pathToFileURL(importer).href;
  try {
    const literalPath = specifier.startsWith('#') ? undefined : fileURLToPath(new URL(specifier, url));
    if (literalPath && fs.statSync(literalPath, { throwIfNoEntry: false })?.isFile()) return literalPath;
    return resolveAsRequire(specifier, url, literalPath);
  } catch {
    // The specifier is no path, which Node will report if it is a real import.
    return undefined;
  }
}

function textOf(file: string): string {
  try {
    return /\.[cm]?[jt]s$/.test(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** All that a module imports by a literal specifier, directly or not. It does not look into packages. */
export function importsFrom(module: string): Import[] {
  const imports: Import[] = [];
  const importers = new Set([realPath(module)]);
  for (const importer of importers) {
    const text = textOf(importer);
    for (const { 0: whole, 2: specifier = '', index } of text.matchAll(IMPORT)) {
      const file = resolve(specifier, importer);
      imports.push({ importer, specifier, file, line: text.slice(0, index + whole.length).split('\n').length });
      if (file) importers.add(realPath(file));
    }
  }
  return imports;
}
