// What a user of each project in projects/ would type, and what must come of it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { newestNode, oldestNode } from '../install.js';
import { launchChromium } from '../../test/browser/chromium.js';

async function generate(project) {
  await project.run('openapi-compiler init');
  await project.run('openapi-compiler build');
}

async function next(project, api) {
  // This client gets no help from `init`, so it is built before there is a config.
  await project.run('openapi-compiler build api.yaml --type fetch --out bare');
  await generate(project);
  await project.run('npm run build');
  const url = await project.serve('npm start -- --hostname 127.0.0.1 --port 0');
  const page = await (await fetch(url)).text();
  assert.match(page, /<h1>Fern 1<\/h1><h2>Fern 2<\/h2>/);
  assert.deepEqual(api.calls, ['GET /plants/1', 'GET /plants/2']);
}

async function vite(project, api) {
  await generate(project);
  await project.run('npm run build');
  const url = await project.serve('npm run preview -- --host 127.0.0.1 --port 0');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(url);
    assert.equal(await page.textContent('h1'), 'Fern 1');
  } finally {
    await browser.close();
  }
  assert.deepEqual(api.calls, ['GET /plants/1']);
}

async function node(project, api) {
  project.useNode(newestNode());
  await generate(project);
  await project.run('npm run typecheck');
  assert.equal(await project.run('node src/main.ts'), 'Fern 1\n');
  assert.deepEqual(api.calls, ['GET /plants/1']);
}

async function vitest(project, api) {
  await generate(project);
  assert.match(await project.run('npm test'), /Tests +4 passed \(4\)/);
  assert.deepEqual(api.calls, ['GET /plants/1']);
}

async function jest(project, api) {
  project.useNode(oldestNode());
  assert.match(await project.run('npm test -- require.test'), /Tests: +(\d+) passed, \1 total/);
  assert.match(await project.run('npm run test:esm -- import.test'), /Tests: +(\d+) passed, \1 total/);
  // The call with a stubbed `fetch` must not be among them.
  assert.deepEqual(api.calls, ['GET /plants/1', 'GET /plants/1']);
}

async function gulp(project, api) {
  await project.run('npm run build');
  const files = fs.readdirSync(path.join(project.folder, 'src/api'));
  assert.ok(files.includes('index.js') && files.includes('index.d.ts'), files.join());
  assert.equal(await project.run('node src/main.js'), 'Fern 1\n');
  // An editor reads the types in the same way.
  await project.run('tsc --project jsconfig.json');
  assert.deepEqual(api.calls, ['GET /plants/1']);
}

export const TOOLCHAINS = { next, vite, node, vitest, jest, gulp };
