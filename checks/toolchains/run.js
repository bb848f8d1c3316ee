// Installs the packed package into stock projects, builds each, and makes a real call from it.
// `npm run check:toolchains -- next jest` runs only those projects.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pack, Project } from './project.js';
import { serveApi } from './server.js';
import { TOOLCHAINS } from './toolchains.js';

const known = Object.keys(TOOLCHAINS);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no project "${unknown}". The projects are ${known.join(', ')}.`);
  process.exit(2);
}

// Inside the checkout, a project would find our own packages and settings in the folders above it.
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'toolchains-')));
const tarball = pack(work);

async function check(name) {
  const start = performance.now();
  const api = await serveApi();
  const project = new Project(name, work, api.url);
  process.on('exit', () => project.stop());
  try {
    await project.create(tarball);
    await TOOLCHAINS[name](project, api);
    console.log(`${name}: passed in ${Math.round((performance.now() - start) / 1000)} s`);
  } catch (thrown) {
    console.error(`${name}: FAILED in ${project.folder}\n${thrown.stack}\n`);
    process.exitCode = 1;
  } finally {
    project.stop();
    api.close();
  }
}

// Ctrl-C does not reach the projects' commands, which have process groups of their own.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

for (const name of chosen) await check(name);

if (!process.exitCode) fs.rmSync(work, { recursive: true });
