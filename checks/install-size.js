// Installs the packed package into an empty project, as a user would, and fails if that brings too much.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CHECKS, write } from './install.js';
import { printTable } from '../bench/speed/table.js';

const MOST_PACKAGES = 50;
const MOST_MEGABYTES = 18;

const npm = (command, cwd) => execSync(`npm ${command} --loglevel=error`, { cwd, stdio: ['ignore', 'ignore', 2] });

/** Each file counts in whole blocks of 4 kB, as on a usual disk. Packages inside a package count for themselves. */
function sizeOf(folder) {
  const sizes = fs.readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return Math.ceil(fs.lstatSync(file).size / 4096) * 4096;
    return entry.name === 'node_modules' ? 0 : sizeOf(file);
  });
  return sizes.reduce((sum, size) => sum + size, 0);
}

const USE = `
import swagger, { compile, type Config } from 'gulp-openapi-compiler';
export const config: Config = { input: 'api.yaml', out: 'api' };
export const compiled = compile('api.yaml');
swagger((file) => file.stem).on('error', () => {});
// @ts-expect-error: the stem is known to be a string
swagger((file) => file.stem.trunk);
`;

const USE_IN_COMMONJS = `
import { SpecError } from 'gulp-openapi-compiler';
import { ApiError, createClient, type ApiClient } from 'gulp-openapi-compiler/client';
export const client: Promise<ApiClient> = createClient('api.yaml');
export const known = (thrown: unknown): ApiError | SpecError | false =>
  (thrown instanceof ApiError || thrown instanceof SpecError) && thrown;
// @ts-expect-error: a number is no spec
createClient(5);
`;

/** The types must work with nothing else installed. */
function checkTypes(project) {
  write(path.join(project, 'use.mts'), USE);
  write(path.join(project, 'use.cts'), USE_IN_COMMONJS);
  const tsc = path.join(CHECKS, '../node_modules/typescript/bin/tsc');
  const flags = '--strict --noEmit --module nodenext --target es2022 use.mts use.cts'.split(' ');
  execFileSync(process.execPath, [tsc, ...flags], { cwd: project, stdio: ['ignore', 2, 2] });
}

function installedPackages() {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'install-size-'));
  try {
    npm(`pack --pack-destination "${project}"`, path.join(CHECKS, '..'));
    const [tarball] = fs.readdirSync(project);
    write(path.join(project, 'package.json'), '{ "private": true }');
    npm(`install ./${tarball} --ignore-scripts --no-audit --no-fund`, project);
    checkTypes(project);
    const { packages } = JSON.parse(fs.readFileSync(path.join(project, 'node_modules/.package-lock.json'), 'utf8'));
    return Object.keys(packages).map((folder) => ({
      name: folder.replace('node_modules/', ''),
      megabytes: sizeOf(path.join(project, folder)) / 2 ** 20,
    }));
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}

const packages = installedPackages().sort((a, b) => b.megabytes - a.megabytes);
const total = packages.reduce((sum, { megabytes }) => sum + megabytes, 0);
const largest = packages.slice(0, 10).map(({ name, megabytes }) => [name, megabytes.toFixed(1)]);
printTable('The largest packages', [['Package', 'MB'], ...largest]);
printTable('The install', [
  ['', 'Installed', 'At most'],
  ['Packages', packages.length, MOST_PACKAGES],
  ['MB on disk', total.toFixed(1), MOST_MEGABYTES],
]);
if (packages.length > MOST_PACKAGES || total > MOST_MEGABYTES) {
  console.error('\nThe install is too large.');
  process.exitCode = 1;
}
