import assert from 'node:assert/strict';
import fs from 'node:fs';
import { builtInNames } from '../../dist/render/packs/locations.js';
import { command } from '../support/commands.js';
import { folder, read, readTree, write } from '../support/files.js';
import { cli } from '../support/processes.js';
import { generate, ORCHARD, shortSpec } from '../support/specs.js';

const withModels = (...names) =>
  shortSpec({ schemas: Object.fromEntries(names.map((name) => [name, { description: name }])) });
const PACK = {
  'pack/pack.yaml': 'files: [{template: m, each: model, output: "{{fileName}}/m.txt"}]',
  'pack/m.mustache': '{{description}}\n',
};
const MANIFEST = 'out/.openapi-compiler.json';

async function built(...models) {
  const at = folder({ ...PACK, 'api.json': withModels(...models) });
  const build = (...flags) => command(['build', 'api.json', '--pack', 'pack', '--out', 'out', ...flags], at());
  return { at, build, first: await build() };
}

describe('build', () => {
  it('ends with one line, and touches no unchanged file', async () => {
    const { at, build, first } = await built('a', 'b');
    assert.match(first.stdout, /^1 operation, 2 files \(2 written\) in \d+\.\d\d s\n$/);
    const before = fs.statSync(at('out/a/m.txt'));
    write(at('api.json'), withModels('a', 'b', 'c'));
    assert.match((await build()).stdout, /3 files \(1 written\)/);
    const after = fs.statSync(at('out/a/m.txt'));
    assert.deepEqual([after.ino, after.mtimeMs], [before.ino, before.mtimeMs]);
  });

  it('removes what it no longer generates, but nothing edited and nothing foreign', async () => {
    const { at, build } = await built('a', 'gone', 'edited', 'shared');
    write(at('out/edited/m.txt'), 'mine');
    write(at('out/shared/notes.txt'), 'mine');
    write(at('out/shared/m.txt'), 'shared\r\n');
    write(at('api.json'), withModels('a'));
    assert.match((await build()).stderr, /edited.m\.txt is no longer generated, but was edited/);
    assert.deepEqual(Object.keys(readTree(at('out'))), [
      '.openapi-compiler.json',
      'a/m.txt',
      'edited/m.txt',
      'shared/notes.txt',
    ]);
    assert.ok(!fs.existsSync(at('out/gone')));
  });

  it('reads a manifest of format 1', async () => {
    const files = {
      'old.txt': '01d09d19c2139a46aebfb577780d123d',
      '../outside.txt': '01d09d19c2139a46aebfb577780d123d',
      'link/outside.txt': '01d09d19c2139a46aebfb577780d123d',
    };
    const at = folder({
      ...PACK,
      'api.json': withModels('a'),
      [MANIFEST]: { version: 1, files },
      'out/old.txt': 'old\n',
      'outside.txt': 'old\n',
    });
    fs.symlinkSync(at(), at('out/link'));
    await command(['build', 'api.json', '--pack', 'pack', '--out', 'out'], at());
    assert.deepEqual([fs.existsSync(at('out/old.txt')), fs.existsSync(at('outside.txt'))], [false, true]);
  });

  it('removes nothing on the word of a damaged manifest, and stops at a newer one', async () => {
    const { at, build } = await built('a');
    write(at('api.json'), withModels('b'));
    write(at(MANIFEST), { version: 2 });
    assert.match((await build()).stderr, /newer release/);
    write(at(MANIFEST), '<<<<<<< HEAD');
    assert.match((await build()).stderr, /damaged/);
    assert.deepEqual(Object.keys(readTree(at('out'))).slice(1), ['a/m.txt', 'b/m.txt']);
  });

  it('leaves the earlier output whole after a bad spec, a bad template or a failed write', async () => {
    const { at, build } = await built('a', 'b');
    write(at('out/z'), 'a file where a folder is due');
    const before = readTree(at('out'));
    for (const [spec, template] of [
      ['{', 'x'],
      [withModels('a'), '{{nope}}'],
      [withModels('a', 'new', 'z'), 'changed'],
    ]) {
      write(at('api.json'), spec);
      write(at('pack/m.mustache'), template);
      assert.equal((await build()).status, 1);
      assert.deepEqual(readTree(at('out')), before);
    }
  });

  it('does not write over its input', async () => {
    const at = folder({ 'schema.json': shortSpec() });
    assert.match((await command(['build', 'schema.json', '--out', '.'], at())).stderr, /is an input/);
  });

  it('lists what is out of date with --check, and writes nothing', async () => {
    const { at, build } = await built('a', 'b');
    assert.equal((await build('--check')).status, 0);
    write(at('out/a/m.txt'), 'edited');
    write(at('api.json'), withModels('a', 'c'));
    const before = readTree(at('out'));
    const { status, stdout } = await build('--check');
    assert.equal(status, 1);
    assert.match(stdout, /^missing: out.c.m.txt\noutdated: out.a.m.txt\nstale: out.b.m.txt\n.*3 out of date/);
    assert.deepEqual(readTree(at('out')), before);
  });

  it('gives each of several specs a folder, and filters', async () => {
    const at = folder({ 'v1/api.json': shortSpec(), 'v2/api.json': shortSpec({ op: { tags: ['t'] } }) });
    await command(['build', 'v1/api.json', 'v2/api.json', '--out', 'out', '--exclude', 'tag=t'], at());
    assert.deepEqual(
      ['v1-api', 'v2-api'].map((name) => Object.keys(JSON.parse(read(at(`out/${name}/schema.json`))).paths)),
      [['/x'], []],
    );
  });
});

describe('eject', () => {
  for (const type of builtInNames()) {
    it(`copies ${type} out, and the copy gives the same output`, async () => {
      const at = folder();
      assert.equal((await command(['eject', type, 'mine'], at())).status, 0);
      assert.deepEqual(
        await generate(ORCHARD, { codegen: { pack: at('mine') } }),
        await generate(ORCHARD, { codegen: { type } }),
      );
    });
  }

  it('copies the pack itself for its second name', async () => {
    const at = folder();
    for (const type of ['angular', 'angularjs']) await command(['eject', type, type], at());
    assert.deepEqual(readTree(at('angularjs')), readTree(at('angular')));
  });

  it('overwrites nothing', async () => {
    assert.equal((await cli(['eject', 'markdown', '.'], folder({ 'pack.yaml': 'mine' })())).status, 2);
  });
});

describe('view', () => {
  const view = async (...flags) => JSON.parse((await command(['view', ORCHARD, ...flags])).stdout);

  it('prints all of it, one operation or one model', async () => {
    const whole = JSON.parse((await cli(['view', ORCHARD, '--var', 'mine=1'])).stdout);
    assert.deepEqual([whole.mine, whole.tags[1].operations], ['1', ['(the operation log-harvest)']]);
    assert.deepEqual(await view('--operation', 'GET /trees'), whole.operations[0]);
    assert.deepEqual(await view('--model', 'Tree'), whole.models[2]);
    assert.match((await command(['view', ORCHARD, '--model', 'Tre'])).stderr, /Did you mean "Tree"/);
  });

  it("prints a pack's own fields, or a class template's variables", async () => {
    assert.equal((await view('--type', 'markdown', '--operation', 'listTrees')).heading, 'List trees');
    assert.equal((await view('--template', 'any')).methods[1].parameters[0].isBodyParameter, true);
  });

  for (const type of builtInNames()) {
    it(`prints the view of ${type}`, async () => {
      const whole = await view('--type', type);
      const operation = await view('--type', type, '--operation', 'listTrees');
      const model = await view('--type', type, '--model', 'Tree');
      assert.deepEqual([operation, model], [whole.operations[0], whole.models[2]]);
      assert.deepEqual([operation.name, model.name], ['listTrees', 'Tree']);
      assert.doesNotMatch(JSON.stringify(whole), /\(fails: /);
    });
  }

  it('prints whatever a field of a pack holds, and each object once', async () => {
    const module = `
      const ring = { name: 'ring' };
      ring.next = ring;
      let shared = ['leaf'];
      for (let level = 0; level < 30; level++) shared = [shared, shared];
      const endless = () => ({ get left() { return endless(); }, get right() { return endless(); } });
      export const fields = {
        root: { endless },
        operation: {
          links: (operation, root) => [operation, root, root.models[2], operation.responses[0]],
          table: (operation) => new Map([[operation, new Set([1n, () => 2, /3/])]]),
          ring: () => ring,
          shared: () => shared,
          sent: ({ body }) => body.content.mediaType,
        },
      };`;
    const pack = folder({ 'pack.yaml': 'extends: markdown', 'pack.mjs': module })();
    const { operations, endless } = await view('--pack', pack);
    const [{ links, table, ring, shared, sent }, second] = operations;
    assert.deepEqual(links, ['(the operation listTrees)', '(the root)', '(the model Tree)', '(the response 200)']);
    assert.deepEqual(table, [['(the operation listTrees)', [1, '(a function)', '/3/']]]);
    assert.deepEqual(ring, { name: 'ring', next: '(as in ring of the operation listTrees)' });
    assert.equal(second.ring, ring.next);
    assert.deepEqual(shared.flat(Infinity), ['leaf', ...Array(30).fill('(as in shared of the operation listTrees)')]);
    assert.match(sent, /^\(fails: /);
    assert.equal(second.sent, 'application/json');
    assert.equal(endless.right, '(not shown)');
  });
});
