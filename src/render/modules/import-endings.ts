// `codegen.imports`. It is applied to the rendered files, so that it holds for every pack, whatever its templates write.
import type { OutputFile } from '../output.js';
import { applyEdits, type Edit } from './edits.js';
import { relativeRequests, specifierText } from './module-requests.js';
import { isDeclarationFile, isTypeScript, resolveSpecifier, specifierOf, type ImportEnding } from './specifiers.js';

function respell(file: OutputFile, modules: Set<string>, ending: ImportEnding): OutputFile {
  const edits: Edit[] = [];
  for (const { specifier } of relativeRequests(file.contents)) {
    const target = resolveSpecifier(specifierText(specifier), file.path, modules);
    if (!target) continue;
    edits.push({ start: specifier.start + 1, end: specifier.end - 1, text: specifierOf(target, file.path, ending) });
  }
  return { ...file, contents: applyEdits(file.contents, edits) };
}

/** Respells the imports in `files` that lead to one of `allFiles`. Of any other file, only the author knows the ending. */
export function withImportEnding(files: OutputFile[], allFiles: OutputFile[], ending: ImportEnding): OutputFile[] {
  const paths = allFiles.map(({ path }) => path);
  const modules = new Set(paths.filter((path) => isTypeScript(path) && !isDeclarationFile(path)));
  return files.map((file) => (isTypeScript(file.path) ? respell(file, modules, ending) : file));
}
