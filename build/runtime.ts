// The runtime is ordinary tested source in src/runtime. This puts it into the packs that ship it.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { load } from 'js-yaml';
import { shippedPath } from '../src/released/runtime-paths.ts';
import { replaceExpected } from './edit.ts';

const SOURCE = 'src/runtime';

function withShippedImports(source: string): string {
  const folder = path.posix.dirname(shippedPath(source));
  return fs.readFileSync(path.join(SOURCE, source), 'utf8').replace(/(?<= from ')\.[^']+/g, (specifier) => {
    const target = shippedPath(path.posix.join(path.posix.dirname(source), specifier));
    return path.posix.relative(folder, target).replace(/^(?!\.)/, './');
  });
}

/** Copies the files that a pack lists under `runtime/`. */
function copyListed(pack: string, sources: string[]): void {
  const { files = [] } = load(fs.readFileSync(`${pack}/pack.yaml`, 'utf8')) as { files?: { copy?: string }[] };
  fs.rmSync(`${pack}/runtime`, { recursive: true, force: true });
  for (const { copy } of files) {
    if (!copy?.startsWith('runtime/')) continue;
    const source = sources.find((candidate) => `runtime/${shippedPath(candidate)}` === copy);
    if (!source) throw new Error(`${pack} lists ${copy}, which ${SOURCE} lacks`);
    fs.mkdirSync(path.dirname(path.join(pack, copy)), { recursive: true });
    fs.writeFileSync(path.join(pack, copy), withShippedImports(source));
  }
}

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'apiRuntime',
    target: 'es2020',
    // The beautifier, which runs when a user's template is part of the file, damages nested template literals.
    supported: { 'template-literal': false },
  });
  const withoutDirective = replaceExpected(outputFiles[0]!.text, /^"use strict";\n/g, () => '');
  return replaceExpected(withoutDirective, /^ *\/\/ src\/.*\n/gm, () => '');
}

export function shipRuntime(): void {
  const sources = fs
    .readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'));
  for (const name of fs.readdirSync('templates')) {
    copyListed(`templates/${name}`, sources);
    // A pack that writes a single file names what is to be bundled into it.
    const entry = `src/packs/${name}/runtime.ts`;
    if (!fs.existsSync(entry)) continue;
    // With other delimiters, the braces of the code are text.
    fs.writeFileSync(`templates/${name}/runtime.mustache`, `{{=<%% %%>=}}\n${bundle(entry)}`);
  }
}
