// Each module in dist/ has its source map beside it. No comment links the two, since the maps are not published.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

/** The files under a folder, by paths that begin with it and have forward slashes. */
export function filesUnder(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => fs.statSync(file).isFile());
}

/** Takes out the comments that `tsc` cannot be told to omit. */
export function unlinkSourceMaps(): void {
  for (const file of filesUnder('dist').filter((one) => /\.c?js$/.test(one)))
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/\/\/# sourceMappingURL=\S+$/, ''));
}

/** The others ship inside templates/, or only in the bundle. */
const isModule = (file: string): boolean =>
  /^src\/(?!packs\/|runtime\/adapters\/angular\/|cli\/).*(?<!\.d)\.c?ts$/.test(file);

/** Writes the modules of these sources without checking types, and removes those whose source is gone. */
export function transpile(files: string[]): void {
  const sources = files.filter(isModule);
  for (const gone of sources.filter((source) => !fs.existsSync(source))) {
    const output = gone.replace(/^src/, 'dist').replace(/ts$/, 'js');
    for (const file of [output, `${output}.map`]) fs.rmSync(file, { force: true });
  }
  for (const [from, to, format] of [
    ['.ts', '.js', 'esm'],
    ['.cts', '.cjs', 'cjs'],
  ] as const) {
    buildSync({
      entryPoints: sources.filter((source) => source.endsWith(from) && fs.existsSync(source)),
      outbase: 'src',
      outdir: 'dist',
      outExtension: { '.js': to },
      format,
      target: 'node20.19',
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'error',
    });
  }
  // The bundle step expects the folder that `tsc` makes.
  fs.mkdirSync('dist/cli', { recursive: true });
}
