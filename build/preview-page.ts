// The page of the `preview` command, as three files. The script ends in .mjs, since the package leaves out dist/**/*.js.
import fs from 'node:fs';
import { buildSync } from 'esbuild';

export const PAGE_FOLDER = 'src/preview/page';

export function writePreviewPage(): void {
  buildSync({
    entryPoints: [`${PAGE_FOLDER}/page.ts`, `${PAGE_FOLDER}/page.css`],
    outdir: 'dist/preview',
    outExtension: { '.js': '.mjs' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    logLevel: 'error',
  });
  fs.copyFileSync(`${PAGE_FOLDER}/page.html`, 'dist/preview/page.html');
}
