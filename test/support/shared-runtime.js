// Most of a small client is its runtime, which hardly differs between specs. Here, clients import one copy of the files
// that they have in common, so that a table of cases does not compile them for each row.
import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { project, write } from './files.js';
import { generate } from './specs.js';

const RUNTIME = 'runtime/';
const RELATIVE_IMPORT = /(?<=from ')\.[\w./-]+(?=\.js';)/g;
const RUNTIME_IMPORT = /(?<=from ')(\.\.?\/)+runtime(?=\/)/g;

/** Makes `build` run once for the same arguments. They are compared as JSON, so a file must not change. */
export function remembered(build) {
  const results = new Map();
  return (...given) => {
    const key = JSON.stringify(given);
    if (!results.has(key)) results.set(key, build(...given));
    return results.get(key);
  };
}

/** For each project, its runtime folders, each with the text of its files. */
const runtimesIn = new WeakMap();

/** The first folder that has no other version of any of these files. */
function folderFor(runtime, at) {
  if (!runtimesIn.has(at)) runtimesIn.set(at, []);
  const folders = runtimesIn.get(at);
  const fits = ({ texts }) => runtime.every(([name, text]) => !texts.has(name) || texts.get(name) === text);
  if (!folders.some(fits)) folders.push({ name: `runtime${folders.length}`, texts: new Map() });
  return folders.find(fits);
}

/** A file that a client lacks must not go unnoticed because another client has brought it. */
function assertWhole(files) {
  for (const [name, text] of Object.entries(files)) {
    for (const [address] of text.matchAll(RELATIVE_IMPORT)) {
      const imported = path.posix.join(name, '..', `${address}.ts`);
      assert.ok(imported in files, `${name} imports ${imported}, which was not generated`);
    }
  }
}

function writeSharing(files, at, prefix, writeFile) {
  assertWhole(files);
  const runtime = Object.entries(files).filter(([name]) => name.startsWith(RUNTIME));
  const own = Object.entries(files).filter(([name]) => !name.startsWith(RUNTIME));
  const shared = folderFor(runtime, at);
  for (const [name, text] of runtime) {
    if (!shared.texts.has(name)) writeFile(at(`${shared.name}/${name.slice(RUNTIME.length)}`), text);
    shared.texts.set(name, text);
  }
  for (const [name, text] of own) {
    const address = path.posix.relative(path.posix.dirname(prefix + name), shared.name);
    writeFile(at(prefix + name), text.replace(RUNTIME_IMPORT, address));
  }
}

/** Writes a pack's output into the subfolder `prefix`, with its runtime at the top of the project. */
export async function generateSharing(input, codegen, at, prefix) {
  writeSharing(await generate(input, { codegen }), at, prefix, write);
}

const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
const toJavaScript = remembered((text) => transformSync(text, { loader: 'ts', tsconfigRaw }).code);

function writeAsJavaScript(file, text) {
  if (file.endsWith('.ts')) write(file.replace(/\.ts$/, '.js'), toJavaScript(text));
}

let home;
let count = 0;

/**
 * Imports a pack's output, which gets the same libraries as the tests. The runtime's state is shared too, so a test of
 * `$configure`, or of a warning that comes only once, needs `importGenerated`.
 */
export async function importSharing(input, codegen, entries = ['index.js']) {
  home ??= project();
  const prefix = `client${count++}/`;
  writeSharing(await generate(input, { codegen }), home, prefix, writeAsJavaScript);
  const modules = await Promise.all(entries.map((entry) => import(pathToFileURL(home(prefix + entry)))));
  return Object.assign({}, ...modules);
}

export const sharedFetchClient = remembered((spec) => importSharing(spec, { type: 'fetch' }));
