import assert from 'node:assert/strict';
import { compile } from '../../dist/index.js';
import { folder } from '../support/files.js';
import { PET, PETS, startPreview } from '../support/preview.js';

const SPEC = { 'api.yaml': PETS, 'pet.yaml': PET };

/** The output of a pack whose one template is `mustache`. */
async function pasted(mustache, at, each) {
  const entry = { template: 'a.mustache', output: each ? '{{index}}.ts' : 'a.ts', each };
  const pack = folder({ 'pack.yaml': { files: [entry] }, 'a.mustache': mustache });
  const { files } = await compile(at('api.yaml'), { codegen: { pack: pack() } });
  return files.map(({ contents }) => contents).join('');
}

describe("preview: the view's tree", () => {
  it('describes fields, has no end in a cycle, and gives mustache that works where it says', async () => {
    const at = folder(SPEC);
    const preview = await startPreview(['api.yaml'], at());
    const field = (path) => preview.get('field', { key: path.split(' ') });

    const deep = await field(`models 0 ${'properties 1 '.repeat(30)}name`);
    assert.equal(deep.value, 'mother');
    assert.match((await field('operations 0 route')).description, /\w+ \w+/);

    for (const [path, expected] of [
      ['api title', 'Pets'],
      ['operations 0 parameters 1 tsType', "number\n'calm' | 'wild'\n"],
      ['operations 0 parameters', 'limit\nmood\n'],
      ['operations 0 parameters 0', 'limit\nmood\n'],
      ['operations 0 parameters 0 isInteger', '…\n\n'],
      ['operations 0 parameters 0 limits minimum', '1\n\n'],
      ['operations 0 parameters 1 schema enum 0', 'calm\nwild\n'],
      ['operations 0 responses 0 content model', 'pet\n\n'],
      ['api info', '{\n  "title": "Pets",\n  "version": "1"\n}'],
      ['swaggerObject paths /pets get operationId', 'listPets'],
    ]) {
      const [top] = (await field(path)).usages;
      assert.equal(await pasted(top.mustache, at), expected, top.mustache);
    }

    const [, inOperation, inParameter, hidden] = (await field('operations 0 parameters 0 name')).usages;
    assert.equal(inOperation.where, 'Inside {{#operations}}, or with each: operation');
    assert.equal(await pasted(inOperation.mustache, at, 'operation'), 'limit\nmood\n');
    assert.deepEqual(inParameter, { where: 'Inside {{#parameters}}', mustache: '{{name}}' });
    assert.equal(await pasted(hidden.mustache, at, 'tag'), 'limit\nmood\n'.repeat(2));
  });

  it('gives a class template its own view, and no tag for a key with a dot', async () => {
    const at = folder({ ...SPEC, 'api.yaml': `${PETS}x-a.b: 1\n`, 'a.txt.mustache': '' });
    const preview = await startPreview(['api.yaml', '--template', 'a.txt.mustache'], at());
    const { usages } = await preview.get('field', { key: ['methods', 0, 'path'] });
    const codegen = { template: folder({ a: usages[0].mustache })('a') };
    const { files } = await compile(at('api.yaml'), { filename: 'a.txt', codegen });
    assert.equal(files[0].contents, '/pets\n/pets\n');
    assert.deepEqual(await preview.get('field', { key: 'beautify' }), { status: 404 });
    assert.deepEqual((await preview.get('field', { key: ['swaggerObject', 'x-a.b'] })).usages, []);
  });

  it("searches within limits, lists in pages, and survives a pack's endless and failing fields", async () => {
    const at = folder({
      ...SPEC,
      'pack/pack.yaml': 'files:\n  - template: a.mustache\n',
      'pack/a.mustache': '{{misspelt}}',
      'pack/pack.mjs': `const endless = () => ({ get left() { return endless(); }, get right() { return endless(); } });
        export const fields = { root: { endless, many: () => [...Array(450).keys()], broken: () => { throw new Error('no'); } } };`,
    });
    const preview = await startPreview(['api.yaml', '--pack', 'pack'], at());
    assert.equal(preview.state.status, 'failed');
    const { entries } = await preview.get('view');
    assert.match(entries.find(({ path }) => path[0] === 'broken').summary, /^fails: no /);
    const first = await preview.get('view', { key: 'many' });
    const last = await preview.get('view', { key: 'many', start: 400 });
    assert.deepEqual([first.total, first.entries.length, last.entries.length], [450, 200, 50]);

    for (const [text, best] of [
      ['FREEPETS', 'operations.1.name'],
      ['hasMinimum', 'models.0.limits.hasMinimum'],
      ['it feels', 'operations.0.parameters.1.description'],
      ['operations.0.responses', 'operations.0.responses'],
    ]) {
      const found = await preview.get('search', { text });
      assert.equal(found.entries[0].path.join('.'), best);
      assert.ok(found.isPartial);
    }
  });
});
