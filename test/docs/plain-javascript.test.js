import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { project, read, readTree, ROOT, write } from '../support/files.js';
import { gulp, node } from '../support/processes.js';
import { sendJson, serve } from '../support/server.js';

const CHECKED = path.join(ROOT, 'checks/toolchains');

function documentedFiles() {
  const blocks = read(path.join(ROOT, 'docs/toolchains.md')).matchAll(/^`([\w.]+)`:\n\n```\w+\n([^]*?)^```$/gm);
  return Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
}

describe('the gulpfile for plain JavaScript in the docs', () => {
  it('is the one that check:toolchains runs in a project of ES modules', () => {
    const names = ['gulpfile.mjs', 'tsconfig.api.json'];
    const checked = names.map((name) => [name, read(path.join(CHECKED, 'projects/gulp', name))]);
    assert.deepEqual(documentedFiles(), Object.fromEntries(checked));
  });

  it('gives a CommonJS project a client with types, and keeps it while the spec is wrong', async () => {
    const at = project({
      ...documentedFiles(),
      'package.json': {},
      'api.yaml': read(path.join(CHECKED, 'api.yaml')),
      'src/api/stale.js': '',
      'src/main.js': `require('./api').getPlant({ id: 1 }, { baseUrl: process.argv[2] })
        .then(({ body }) => console.log(body.name));`,
    });
    const built = await gulp(['api'], at());
    assert.equal(built.status, 0, built.stdout + built.stderr);
    assert.match(read(at('src/api/models.d.ts')), /Plant/);
    assert.ok(!fs.existsSync(at('src/api/stale.js')));
    const { url } = await serve((_request, response) => sendJson(response, { id: 1, name: 'Fern' }));
    assert.equal((await node(['src/main.js', url], at())).stdout, 'Fern\n');

    const before = readTree(at('src'));
    write(at('api.yaml'), 'openapi: [');
    assert.equal((await gulp(['api'], at())).status, 1);
    assert.deepEqual(readTree(at('src')), before);
  });
});
