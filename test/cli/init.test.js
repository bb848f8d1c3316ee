import assert from 'node:assert/strict';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { command } from '../support/commands.js';
import { runs } from '../support/effort.js';
import { folder, project, read, readTree, write } from '../support/files.js';
import { cli, node, tsc } from '../support/processes.js';
import { ORCHARD, shortSpec } from '../support/specs.js';

const NAME = 'openapi-compiler.config';
const BUNDLED = { compilerOptions: { moduleResolution: 'bundler', module: 'esnext', noEmit: true } };

async function initIn(files) {
  const at = folder(files);
  const { stdout, stderr } = await command(['init'], at());
  assert.equal(stderr, '');
  const { default: config } = await import(pathToFileURL(at(`${NAME}.mjs`)));
  return { stdout, ...config };
}

describe('init', () => {
  it('finds the spec, and writes a config that builds', async () => {
    const at = folder({
      'package.json': { dependencies: { swagger: '2.0.0' } },
      'compose.yaml': 'services: {}',
      "api/it's.yaml": read(ORCHARD),
    });
    assert.equal((await cli(['init'], at())).status, 0);
    assert.equal((await command(['build'], at())).status, 0);
    assert.ok(fs.existsSync(at('generated/index.ts')));
  });

  it('names a settings file that it cannot read', async () => {
    const { stdout } = await initIn({ 'package.json': { type: 'module' }, 'tsconfig.json': '{ "compilerOptions": ' });
    assert.deepEqual(stdout.match(/^\S+(?= cannot be read as JSON)/gm), ['tsconfig.json']);
  });

  it('writes a valid spec if it finds none', async () => {
    const at = folder();
    assert.match((await command(['init'], at())).stdout, /found no spec/);
    const { status, stderr } = await command(['validate'], at());
    assert.deepEqual([status, stderr], [0, '']);
  });

  it('leaves a file alone that has the name of its spec', async () => {
    const at = folder({ 'openapi.yaml': '# To do\n' });
    await command(['init'], at());
    assert.equal(read(at('openapi.yaml')), '# To do\n');
  });

  for (const [dependencies, packs] of [
    [{}, ['fetch']],
    [{ '@tanstack/vue-query': '^5.0.0', zod: 'latest', vitest: '4' }, ['tanstack-query', 'zod', 'mock']],
    [{ '@angular/core': '^20.1.0' }, ['angular-http']],
    [{ '@angular/core': '^21', '@angular/forms': '^21', msw: '2' }, ['angular-forms', 'mock']],
    [{ '@angular/core': '20.x', '@angular/forms': '*', '@ngrx/store': '*', '@ngrx/effects': '*' }, ['ngrx']],
  ]) {
    it(`chooses ${packs.join(', ')} by the dependencies`, async () => {
      const { codegen } = await initIn({ 'package.json': { dependencies } });
      assert.deepEqual(
        codegen.map(({ type }) => type),
        packs,
      );
      for (const { runtime, names } of codegen) assert.deepEqual([runtime, names], ['single', { tidy: true }]);
    });
  }

  it('leaves out the pack of a library that is too old, and says so', async () => {
    const { codegen, stdout } = await initIn({
      'package.json': { dependencies: { zod: '^4.0.0', '@tanstack/react-query': '^4.36.1' } },
      'node_modules/zod/package.json': { version: '4.1.12' },
    });
    assert.deepEqual(
      codegen.map(({ type }) => type),
      ['fetch'],
    );
    assert.match(stdout, /react-query is left out.* 5\.\d+ or later.\n.*zod is left out.* 4\.\d+ or later/);
  });

  for (const [imports, files] of Object.entries({
    js: { 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions: { module: 'nodenext' } } },
    none: { 'package.json': { type: 'module' }, 'tsconfig.json': BUNDLED },
    ts: { 'package.json': { type: 'module', scripts: { start: 'node src/main.ts' } } },
  })) {
    it(`chooses the imports "${imports}"`, async () => {
      assert.equal((await initIn(files)).codegen[0].imports, imports);
    });
  }

  it("writes a config whose output passes the project's compiler and its Prettier", async () => {
    const compilerOptions = { ...BUNDLED.compilerOptions, strict: true, target: 'es2022', skipLibCheck: true };
    const at = project({ 'src/.keep': '', '.prettierrc': { semi: false }, 'openapi.yaml': read(ORCHARD) });
    write(at('tsconfig.json'), {
      compilerOptions: { ...compilerOptions, types: [], checkJs: true },
      include: ['src', '*.mjs'],
    });
    write(at('package.json'), { devDependencies: { '@tanstack/react-query': '5', zod: '4', msw: '2', prettier: '3' } });
    // Prettier needs many seconds for these two, which are nine tenths of the text.
    write(at('.prettierignore'), runs('src/generated/runtime.ts\nsrc/generated/mock/runtime.ts\n', ''));
    await command(['init'], at());
    assert.equal((await command(['build'], at())).status, 0);
    assert.deepEqual(
      Object.keys(readTree(at('src/generated'))).filter((name) => name.includes('runtime')),
      ['mock/runtime.ts', 'runtime.ts', 'zod/runtime.ts'],
    );
    assert.equal((await tsc([], at())).stdout, '');
    const prettier = await node([at('node_modules/prettier/bin/prettier.cjs'), '--check', 'src/generated'], at());
    assert.equal(prettier.status, 0, prettier.stderr);
  });

  it('writes a starter pack that builds with the command that it prints', async () => {
    const at = folder({ 'api.json': shortSpec({ schemas: { Kite: { required: ['id'], properties: { id: {} } } } }) });
    const { stdout } = await command(['init', '--pack', 'mine'], at());
    assert.equal((await command(stdout.trim().split('openapi-compiler ')[1].split(' '), at())).stderr, '');
    assert.equal(read(at('generated/models/kite.md')), '# Kite\n\n- `id` (required)\n');
    assert.match(read(at('generated/operations.md')), /`GET \/x`/);
  });

  it('overwrites nothing', async () => {
    const files = { 'mine/pack.yaml': 'mine', [`${NAME}.yaml`]: 'mine' };
    const at = folder(files);
    for (const args of [['init'], ['init', '--pack', 'mine']]) assert.equal((await command(args, at())).status, 2);
    assert.deepEqual(readTree(at()), files);
  });
});
