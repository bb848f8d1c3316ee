import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { folder, readTree, write } from '../support/files.js';
import { PET, PETS, startPreview } from '../support/preview.js';
import { cli, CLI, start, until } from '../support/processes.js';

const FILES = {
  'api.yaml': PETS,
  'pet.yaml': PET,
  'pack/pack.yaml': 'files:\n  - template: list.txt.mustache\n',
  'pack/pack.mjs': "export const fields = { root: { greeting: () => 'hello' } };",
  'pack/list.txt.mustache':
    '{{greeting}}\n{{#operations}}\n{{name}}\n{{/operations}}\n{{#models}}{{#properties}}{{name}} {{/properties}}{{/models}}\n',
};

async function changesIn(preview, path) {
  const rows = await preview.get('file', { path });
  return rows.filter(([change]) => change !== 'same').map(([change, , text]) => `${change} ${text}`);
}

async function statusOf(url, options) {
  const [response] = await once(http.request(url, { agent: false, ...options }).end(), 'response');
  return response.resume().statusCode;
}

describe('preview: the server', () => {
  it('follows each kind of save, shows what it changed, and keeps the output through errors', async () => {
    const at = folder(FILES);
    const preview = await startPreview(['api.yaml', '--pack', 'pack'], at());
    const edit = (name, from, to) => preview.after(() => write(at(name), FILES[name].replace(from, to)));
    assert.deepEqual(preview.state.files, [{ path: 'list.txt', change: 'same' }]);

    await edit('api.yaml', 'listPets', 'findPets');
    assert.deepEqual(await changesIn(preview, 'list.txt'), ['removed listPets', 'added findPets']);
    assert.equal((await preview.get('field', { key: ['operations', 0, 'name'] })).value, 'findPets');
    await edit('pet.yaml', 'mother', 'father');
    assert.deepEqual(await changesIn(preview, 'list.txt'), ['removed name mother ', 'added name father ']);
    await edit('pack/pack.mjs', 'hello', 'hi');
    assert.deepEqual(await changesIn(preview, 'list.txt'), ['removed hello', 'added hi']);

    for (const [name, from, to, line] of [
      ['pack/list.txt.mustache', '{{name}}', '{{nmae}}', 3],
      ['api.yaml', "'pet.yaml'", "'gone.yaml'", 21],
    ]) {
      const { status, diagnostics } = await edit(name, from, to);
      assert.equal(status, 'failed');
      assert.ok(diagnostics.some((found) => found.file.replace('\\', '/') === name && found.line === line));
      assert.deepEqual(await changesIn(preview, 'list.txt'), ['removed hello', 'added hi']);
      assert.equal((await preview.get('view', { key: 'operations' })).total, 2);
    }
    await edit('api.yaml', 'listPets', 'findPets');
    await edit('pack/list.txt.mustache', '{{greeting}}', '{{greeting}}\nall:');
    assert.deepEqual(await changesIn(preview, 'list.txt'), ['added all:']);
    assert.deepEqual(preview.state.diagnostics, []);

    await preview.after(() => write(at('pack/.list.swp'), ''));
    assert.deepEqual(await changesIn(preview, 'list.txt'), ['added all:']);
    await edit('pack/list.txt.mustache', '{{greeting}}', '{{! a remark }}\n{{greeting}}\nall:');
    assert.deepEqual(await changesIn(preview, 'list.txt'), []);

    const { files } = await edit('pack/pack.yaml', /$/, '    output: all.txt\n');
    assert.deepEqual(files, [
      { path: 'all.txt', change: 'added' },
      { path: 'list.txt', change: 'removed' },
    ]);
  });

  it('answers only its own page, with only its own data, and writes nothing', async () => {
    const at = folder(FILES);
    const preview = await startPreview(['api.yaml', '--pack', 'pack'], at());
    const { url } = preview;
    const { port } = new URL(url);
    for (const [options, status] of [
      [{}, 200],
      [{ headers: { host: `localhost:${port}`, origin: `http://localhost:${port}` } }, 200],
      [{ headers: { host: `site.test:${port}` } }, 403],
      [{ headers: { host: `localhost.site.test:${port}` } }, 403],
      [{ headers: { origin: 'http://site.test' } }, 403],
      [{ headers: { origin: 'null' } }, 403],
      [{ headers: { origin: 'http://127.0.0.1:1' } }, 403],
      [{ path: '/view', headers: { 'sec-fetch-site': 'cross-site' } }, 403],
      [{ path: '/events', headers: { host: 'site.test' } }, 403],
      [{ method: 'POST' }, 405],
      [{ path: '/api.yaml' }, 404],
      [{ path: '/../package.json' }, 404],
      [{ path: '/file?path=api.yaml' }, 404],
      [{ path: '/origin?path=list.txt&line=99' }, 404],
      [{ path: '/view?key=constructor' }, 404],
      [{ path: '/view?target=length' }, 404],
    ]) {
      assert.equal(await statusOf(url, options), status, JSON.stringify(options));
    }
    assert.match((await fetch(url)).headers.get('content-security-policy'), /^default-src 'none'; script-src 'self';/);

    const second = await cli(['preview', 'api.yaml', '--port', port], at());
    assert.equal(second.status, 1);
    assert.match(second.stderr, /is in use/);

    preview.command.child.kill();
    await preview.command.ended;
    assert.deepEqual(readTree(at()), FILES);
  });

  it('shows the view of a large spec before it renders', async () => {
    const at = folder({ ...FILES, 'api.yaml': `${PETS}x-padding: ${'x'.repeat(1_000_000)}\n` });
    const command = start([CLI, 'preview', 'api.yaml', '--pack', 'pack', '--port', '0'], at());
    const url = await until(() => /http:\S+/.exec(command.stdout)?.[0]);
    await until(async () => (await fetch(`${url}field?key=api`)).ok);
    assert.equal(await statusOf(`${url}file?path=list.txt`), 404);
    assert.equal(await statusOf(`${url}view`), 200);
    await until(async () => (await statusOf(`${url}file?path=list.txt`)) === 200);
  });

  it('follows a config, with a view for each of its targets', async () => {
    const template = { template: 'class.mustache', filename: 'class.txt' };
    const config = { input: 'api.yaml', out: 'out', codegen: [{ pack: './pack', filename: 'lists/' }, template] };
    const at = folder({ ...FILES, 'class.mustache': '{{domain}}', 'openapi-compiler.config.json': config });
    const preview = await startPreview([], at());
    const paths = () => preview.state.files.map(({ path }) => path);
    assert.deepEqual(paths(), ['lists/list.txt', 'class.txt']);
    assert.deepEqual(preview.state.targets, ['pack', 'class.mustache']);
    assert.equal((await preview.get('view', { target: 1, key: 'methods' })).total, 2);
    const { items } = await preview.get('origin', { path: 'lists/list.txt', line: 3 });
    assert.equal(items[0].at.line, 22);

    await preview.after(() => write(at('openapi-compiler.config.json'), { ...config, inptu: 1 }));
    assert.match(preview.state.diagnostics[0].message, /inptu/);
    write(at('openapi-compiler.config.json'), { ...config, codegen: { ...template, filename: 'new.txt' } });
    await until(() => paths().includes('new.txt'));
    assert.ok(!fs.existsSync(at('out')));
  });
});
