import assert from 'node:assert/strict';
import fs from 'node:fs';
import { folder, read } from '../support/files.js';
import { cli } from '../support/processes.js';
import { generate, OK, onlyError, packWith, placeOf, shortSpec } from '../support/specs.js';

const GONE = { 404: { description: 'gone' } };
const operation = (operationId, responses, more) => ({ operationId, responses, ...more });
const specOf = (paths) => shortSpec({ top: { paths } });

const SPEC = specOf({
  '/pets': { get: operation('listPets', OK), post: operation('addPet', { ...OK, ...GONE }, { deprecated: true }) },
});

function eachOf(each, output, text, module, entry) {
  const files = module && { 'pack.mjs': `export const fields = { root: { ${module} } };` };
  return packWith({ files: [{ template: 'main', each, output, ...entry }] }, text, files);
}

describe('each: response', () => {
  it('writes a file for each response, inside its operation', async () => {
    const text = '{{index}} {{description}} {{method}} {{operation.name}}';
    assert.deepEqual(await generate(SPEC, eachOf('response', '{{fileName}}/{{status}}.txt', text)), {
      'list-pets/200.txt': '0 ok GET listPets',
      'add-pet/200.txt': '1 ok POST addPet',
      'add-pet/404.txt': '2 gone POST addPet',
    });
  });

  it('names both responses when their paths collide', async () => {
    const { message } = await onlyError(SPEC, eachOf('response', '{{fileName}}.txt', ''));
    assert.match(message, /the response 404 of "addPet" collides with .* the response 200 of "addPet"/);
  });

  it('reports a misspelt name', async () => {
    const { hint } = await onlyError(SPEC, eachOf('response', '{{index}}', '{{statsu}}'));
    assert.match(hint, /"status"/);
  });

  it('says which response a file was written once for, when that is gone', async () => {
    const { pack } = eachOf('response', '{{fileName}}-{{status}}', 'x', undefined, { overwrite: false }).codegen;
    const at = folder({ 'old.json': SPEC, 'new.json': specOf({ '/pets': { post: operation('addPet', OK) } }) });
    await cli(['build', 'old.json', '--pack', pack, '--out', 'out'], at());
    fs.writeFileSync(at('out/add-pet-404'), 'mine');
    const { stderr } = await cli(['build', 'new.json', '--pack', pack, '--out', 'out'], at());
    assert.match(stderr, /add-pet-404 was written for the response "addPet 404" .*, which is gone/);
    assert.equal(read(at('out/add-pet-404')), 'mine');
  });
});

describe("each over a list of the pack's module", () => {
  const OLD = 'old: (view) => view.operations.filter((one) => one.deprecated)';

  for (const [name, module, output, text, want] of [
    ["the view's items", OLD, '{{fileName}}', '{{method}} {{api.title}}', { 'add-pet': 'POST Case' }],
    ['new objects', 'old: () => [{ key: "a" }, { key: "b" }]', '{{key}}', '{{isLast}}', { a: 'false', b: 'true' }],
    ['texts', 'old: () => ["a", ""]', '{{.}}.txt', '{{index}}', { 'a.txt': '0', '.txt': '1' }],
    ['nothing', 'old: () => []', '{{index}}', '', {}],
  ]) {
    it(`takes ${name}`, async () => assert.deepEqual(await generate(SPEC, eachOf('old', output, text, module)), want));
  }

  it("reports a misspelt field of the view's items", async () => {
    const { hint } = await onlyError(SPEC, eachOf('old', '{{fileName}}', '{{mehtod}}', OLD));
    assert.match(hint, /"method"/);
  });

  for (const [name, each, module, want] of [
    ['a misspelt list', 'olde', OLD, /no list "olde".*Did you mean "old"/],
    ['a field that is no list', 'old', 'old: () => new Map()', /"old" gives no list/],
    ['a field that throws', 'old', 'old() { throw new Error("boom"); }', /boom \(at .*pack\.mjs:1\)/],
  ]) {
    it(`points at each for ${name}`, async () => {
      const error = await onlyError(SPEC, eachOf(each, '{{index}}', '', module));
      assert.match(`${error.message} ${error.hint}`, want);
      assert.match(placeOf(error), /^pack\.yaml: .*"olde?"/);
    });
  }
});
