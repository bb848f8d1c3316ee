// `tsc` writes a declaration file for each module, and the public types need only some of them.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { filesUnder } from './modules.ts';

const ENTRIES = ['dist/index.d.ts', 'dist/index.d.cts', 'dist/dynamic/node.d.ts', 'dist/dynamic/node.d.cts'];

function declarationsImportedBy(file: string): string[] {
  const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'));
  // The bundle step points these imports at a copy, since users do not get vinyl's types.
  if (importedFiles.some(({ fileName }) => fileName === 'vinyl')) throw new Error(`${file} still imports vinyl.`);
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.posix.join(file, '..', fileName.replace(/\.(c?)js$/, '.d.$1ts')));
}

export function removePrivateDeclarations(): void {
  const needed = new Set(ENTRIES);
  for (const file of needed) {
    for (const imported of declarationsImportedBy(file)) needed.add(imported);
  }
  for (const file of filesUnder('dist')) {
    if (/\.d\.c?ts$/.test(file) && !needed.has(file)) fs.rmSync(file);
  }
}
