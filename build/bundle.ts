import fs from 'node:fs';
import { buildSync } from 'esbuild';

/**
 * Joins the command line into one file, since finding and linking its modules takes longer than a small spec's build.
 * As CommonJS, a dependency is loaded only when the module that imports it is.
 */
export function bundleCommandLine(): void {
  const outfile = 'dist/cli/bin.cjs';
  const [bundle] = buildSync({
    entryPoints: ['dist/cli/bin.js'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
    define: { 'import.meta.url': 'bundleUrl' },
    outfile,
    write: false,
  }).outputFiles;
  fs.rmSync('dist/cli', { recursive: true });
  fs.mkdirSync('dist/cli');
  fs.writeFileSync(outfile, bundle!.contents, { mode: 0o755 });
}
