// Finding and linking some 300 modules takes longer than a small spec's build. So Node gets them as one script, in which a
// module still runs only when it is first needed.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync, type BuildOptions } from 'esbuild';

const PROGRAM_FILE = 'dist/program/program.cjs';

const PROGRAM = `
exports.host = require('./load/host.js').host;
exports.commandLine = () => require('./cli/bin.js');
exports.library = () => require('./index.js');
exports.client = () => require('./dynamic/node.js');
`;

/** Every build reads a pack.yaml, so this dependency gains from the code cache too. */
const INLINED = ['js-yaml'];

/** Writes a bundle, and returns the folders of the packages in it. */
function bundle(outfile: string, options: BuildOptions): string[] {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { dependencies: object };
  const { metafile } = buildSync({
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    supported: { 'dynamic-import': false },
    preserveSymlinks: true,
    metafile: true,
    outfile,
    ...options,
  });
  return Object.keys(metafile!.inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
}

const BANNER = `'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;
const imported = {};
const importOnce = (name) => (imported[name] ??= __toESM(require(name), 1));`;

/** One other character, in a comment or a regular expression, would double the script's size in memory. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** esbuild would copy all the exports of `node:fs` for each module that imports it. */
const withSharedImports = (code: string): string =>
  code.replace(/__toESM\(require\(("node:\w+")\), 1\)/g, 'importOnce($1)');

function writeLicences(folders: string[]): void {
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}\n`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

/** Puts a module that takes its exports from the program in the place of one that is in it. */
function redirect(file: string, entry: string): void {
  const { outputs } = buildSync({
    entryPoints: [file],
    format: 'esm',
    metafile: true,
    write: false,
    outdir: 'dist',
  }).metafile;
  const names = Object.values(outputs)[0]!.exports;
  const lines = [
    `import load from '${file.includes('dynamic') ? '..' : '.'}/program/load.cjs';\n`,
    `const entry = load('${entry}');\n`,
    `export const { ${names.filter((name) => name !== 'default').join(', ')} } = entry;`,
    ...(names.includes('default') ? ['export default entry.default;'] : []),
  ];
  fs.writeFileSync(file, `${lines.join('\n')}\n`);
  fs.rmSync(`${file}.map`, { force: true });
}

/** Gives the declaration files a copy of vinyl's types, in place of their package and those that it brings. */
function bundleVinylTypes(): string {
  const folder = 'node_modules/@types/vinyl';
  fs.copyFileSync(`${folder}/index.d.ts`, 'dist/gulp/vinyl-types.d.cts');
  for (const name of fs.readdirSync('dist/gulp').filter((one) => one.endsWith('.d.ts'))) {
    const file = `dist/gulp/${name}`;
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace("from 'vinyl'", "from './vinyl-types.cjs'"));
  }
  return folder;
}

export function bundleProgram(): void {
  const inProgram = bundle(PROGRAM_FILE, {
    stdin: { contents: PROGRAM, resolveDir: 'src' },
    sourcemap: 'external',
    sourcesContent: false,
    banner: { js: BANNER },
    define: { 'import.meta.url': 'bundleUrl' },
  });
  fs.writeFileSync(PROGRAM_FILE, inAscii(withSharedImports(fs.readFileSync(PROGRAM_FILE, 'utf8'))));
  // Of its package, whose command line brings some fifty others, only this file is needed.
  const inBeautifier = bundle('dist/program/beautify.cjs', { entryPoints: ['js-beautify/js/src/javascript/index.js'] });
  // With this, the package needs none of the single modules.
  bundle('dist/dynamic/browser.js', {
    entryPoints: ['src/dynamic/browser.ts'],
    platform: 'browser',
    target: 'es2023',
    format: 'esm',
    packages: 'external',
  });
  fs.rmSync('dist/dynamic/browser.js.map', { force: true });
  writeLicences([...inProgram, ...inBeautifier, bundleVinylTypes()]);

  redirect('dist/index.js', 'library');
  redirect('dist/dynamic/node.js', 'client');
  fs.rmSync('dist/cli', { recursive: true });
  fs.mkdirSync('dist/cli');
  fs.writeFileSync('dist/cli/bin.cjs', "#!/usr/bin/env node\nrequire('../program/load.cjs')('commandLine');\n", {
    mode: 0o755,
  });
}
