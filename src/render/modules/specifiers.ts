// How one generated TypeScript file names another.
import path from 'node:path';

/** What a relative import ends in: `./client.js`, `./client.ts` or `./client`. */
export const IMPORT_ENDINGS = ['js', 'ts', 'none'] as const;

export type ImportEnding = (typeof IMPORT_ENDINGS)[number];

export const isImportEnding = (value: unknown): value is ImportEnding => IMPORT_ENDINGS.includes(value as ImportEnding);

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);

/** A declaration file stands for JavaScript that comes from elsewhere, so its imports are not ours to spell. */
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** The TypeScript files that a path may mean, in the order in which the compiler tries them. */
function candidatesFor(target: string): string[] {
  const usual = [target, `${target}.ts`, `${target}.tsx`, path.posix.join(target, 'index.ts')];
  // A JavaScript ending stands for the source that is compiled to it.
  if (target.endsWith('.js')) return [target.replace(/js$/, 'ts'), target.replace(/js$/, 'tsx'), ...usual];
  if (/\.[cm]js$/.test(target)) return [target.replace(/js$/, 'ts'), ...usual];
  return usual;
}

/** The file among `files` that a relative specifier in `importer` names, whatever its ending. */
export function resolveSpecifier(
  specifier: string,
  importer: string,
  files: { has(file: string): boolean },
): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  const target = path.posix.join(path.posix.dirname(importer), specifier);
  return candidatesFor(target).find((candidate) => files.has(candidate));
}

export function relativePath(importer: string, file: string): string {
  const relative = path.posix.relative(path.posix.dirname(importer), file);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

export function specifierOf(file: string, importer: string, ending: ImportEnding): string {
  const relative = relativePath(importer, file);
  if (ending === 'ts') return relative;
  // No resolver finds a `.mts` or `.cts` file without an ending.
  const withoutEnding = relative.replace(/\.tsx?$/, '');
  if (withoutEnding === relative) return relative.replace(/ts$/, 'js');
  return ending === 'js' ? `${withoutEnding}.js` : withoutEnding;
}
