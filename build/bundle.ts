// Finding and linking some 300 modules takes longer than a small spec's build. So Node gets them as one script, in which a
// module still runs only when it is first needed.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build, buildSync, type BuildOptions, type Plugin } from 'esbuild';
import { filesUnder } from './modules.ts';
import { OFFICIAL_SCHEMAS } from './official-schemas.ts';

const PROGRAM_FILE = 'dist/program/program.cjs';
const CLIENT_FILE = 'dist/program/client.cjs';

const PROGRAM = `
exports.host = require('./load/host.js').host;
exports.commandLine = () => require('./cli/bin.js');
exports.library = () => require('./index.js');
`;

/** The files that the client reads, each named in a `require` that a user's bundler can follow. */
const CLIENT_FILES = Object.keys(OFFICIAL_SCHEMAS)
  .flatMap((version) => [`validate/official/${version}.cjs`, `validate/official/${version}.json`])
  .map((file) => `'dist/${file}': () => require('../${file}')`);

const CLIENT = `
const files = { ${CLIENT_FILES.join(', ')} };
require('./load/host.js').host.ownFile = (relative) => files[relative]?.();
const { createClient, ApiError, ApiValidationError } = require('./dynamic/node.js');
module.exports = { createClient, ApiError, ApiValidationError };
`;

const read = (file: string): string => fs.readFileSync(file, 'utf8');

function externalPackages(inlined: string[]): string[] {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { dependencies: object };
  return Object.keys(dependencies).filter((name) => !inlined.includes(name));
}

/** Writes a bundle, and returns the folders of the packages in it. */
async function bundle(outfile: string, options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    external: externalPackages([]),
    supported: { 'dynamic-import': false },
    preserveSymlinks: true,
    metafile: true,
    outfile,
    ...options,
  });
  return Object.keys(metafile!.inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
}

/** The URL is worked out late, because a user's bundle of the client may have no `__filename`. */
const BANNER = `'use strict';
const thisBundle = { get url() { return process.getBuiltinModule('node:url').pathToFileURL(__filename).href; } };`;

/** One other character, in a comment or a regular expression, would double the script's size in memory. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** In a user's bundle that is an ES module, `require` cannot reach Node's own modules. */
const builtInsFromProcess: Plugin = {
  name: 'built-ins from process',
  setup(build) {
    build.onResolve({ filter: /^[a-z]/ }, ({ path }) =>
      isBuiltin(path) ? { path, namespace: 'built-in' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** Both bundles take `SpecError` from one file, so that the library's class also matches what the client throws. */
const sharedSpecError: Plugin = {
  name: 'shared SpecError',
  setup: (build) =>
    build.onResolve({ filter: /\/spec-error\.js$/ }, () => ({ path: '../program/spec-error.cjs', external: true })),
};

/** Only a user's own `parser` plugins need this package. It is hidden from their bundler, since it is large. */
const hiddenSwaggerParser: Plugin = {
  name: 'hidden swagger-parser',
  setup(build) {
    build.onResolve({ filter: /^@apidevtools\/swagger-parser$/ }, ({ path }) => ({ path, namespace: 'hidden' }));
    build.onLoad({ filter: /./, namespace: 'hidden' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('node:module').createRequire(thisBundle.url)('${path}');`,
    }));
  },
};

/** Bundles our own code for Node, with a source map. */
async function bundleScript(file: string, options: BuildOptions): Promise<string[]> {
  const packages = await bundle(file, {
    sourcemap: 'external',
    sourcesContent: false,
    banner: { js: BANNER },
    define: { 'import.meta.url': 'thisBundle.url' },
    ...options,
    plugins: [builtInsFromProcess, ...(options.plugins ?? [])],
  });
  fs.writeFileSync(file, inAscii(read(file)));
  return packages;
}

function writeLicences(folders: string[]): void {
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8')) as Record<string, string>;
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}\n`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

/** Replaces an ES module with one that passes on the exports of its CommonJS twin, so that both give the same objects. */
function redirect(file: string): void {
  const { outputs } = buildSync({
    entryPoints: [file.replace(/^dist/, 'src').replace(/js$/, 'ts')],
    format: 'esm',
    metafile: true,
    write: false,
    outdir: 'dist',
  }).metafile;
  const names = Object.values(outputs)[0]!.exports;
  const lines = [
    `import entry from './${path.parse(file).name}.cjs';\n`,
    `export const { ${names.filter((name) => name !== 'default').join(', ')} } = entry;`,
    ...(names.includes('default') ? ['export default entry;'] : []),
  ];
  fs.writeFileSync(file, `${lines.join('\n')}\n`);
  fs.rmSync(`${file}.map`, { force: true });
}

/** Gives the declaration files a copy of vinyl's types, in place of their package and those that it brings. */
function bundleVinylTypes(): string {
  const folder = 'node_modules/@types/vinyl';
  fs.copyFileSync(`${folder}/index.d.ts`, 'dist/gulp/vinyl-types.d.cts');
  const users = filesUnder('dist/gulp').filter((file) => file.endsWith('.d.ts') && read(file).includes("from 'vinyl'"));
  for (const file of users) fs.writeFileSync(file, read(file).replace("from 'vinyl'", "from './vinyl-types.cjs'"));
  return folder;
}

/** Without indentation the bundles are a quarter smaller. Names stay, so that a stack trace can still be read. */
export const COMPACT: BuildOptions = { minifyWhitespace: true, lineLimit: 120 };

export async function bundleProgram(layout: BuildOptions = {}): Promise<void> {
  await bundleScript('dist/program/spec-error.cjs', { entryPoints: ['src/diagnostics/spec-error.ts'] });
  const inProgram = await bundleScript(PROGRAM_FILE, {
    ...layout,
    stdin: { contents: PROGRAM, resolveDir: 'src' },
    // Every build reads a pack.yaml, so this dependency gains from the code cache too.
    external: externalPackages(['js-yaml']),
    // through2 asks for a copy of Node's streams that is made for browsers.
    alias: { 'readable-stream': 'node:stream' },
    plugins: [sharedSpecError],
  });
  // The client has a script of its own, so that a user's bundle does not get the whole program.
  const inClient = await bundleScript(CLIENT_FILE, {
    ...layout,
    stdin: { contents: CLIENT, resolveDir: 'src' },
    // swagger-converter requires one of Node's modules, which has to be rewritten as ours are.
    external: [...externalPackages(['js-yaml', 'swagger-converter']), '../validate/official/*'],
    plugins: [sharedSpecError, hiddenSwaggerParser],
  });
  // Of its package, whose command line brings some fifty others, only this file is needed.
  const inBeautifier = await bundle('dist/program/beautify.cjs', {
    entryPoints: ['js-beautify/js/src/javascript/index.js'],
  });
  // With this, the package needs none of the single modules.
  await bundle('dist/dynamic/browser.js', {
    entryPoints: ['src/dynamic/browser.ts'],
    platform: 'browser',
    target: 'es2023',
    format: 'esm',
    packages: 'external',
  });
  fs.rmSync('dist/dynamic/browser.js.map', { force: true });
  writeLicences([...inProgram, ...inClient, ...inBeautifier, bundleVinylTypes()]);

  redirect('dist/index.js');
  redirect('dist/dynamic/node.js');
  fs.rmSync('dist/cli', { recursive: true });
  fs.mkdirSync('dist/cli');
  fs.writeFileSync('dist/cli/bin.cjs', "#!/usr/bin/env node\nrequire('../program/command-line.cjs');\n", {
    mode: 0o755,
  });
}
