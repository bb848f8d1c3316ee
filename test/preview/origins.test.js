import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pairLines } from '../../dist/preview/line-pairs.js';
import { folder } from '../support/files.js';
import { PET, PETS, startPreview } from '../support/preview.js';

const placeOf = (at) => at && `${at.file.replace(/^pack./, '')}:${at.line}`;

/** For each line of a file: its text, its template lines, and its first item. */
async function originsIn(preview, path) {
  const origins = [];
  for (const [, line, text] of await preview.get('file', { path })) {
    const { templates, items, note } = await preview.get('origin', { path, line });
    const item = items[0] && `${items[0].label} at ${placeOf(items[0].at)}`;
    origins.push({ row: [text, templates.map(placeOf).join(' '), item], templates, items, note });
  }
  return origins;
}

const LIST = 'operation GET /pets at api.yaml:7';
const FREE = 'operation DELETE /pets at api.yaml:22';

describe('preview: the origin of a line', () => {
  it('holds through partials, indentation, helpers, omitted lines and a second rendering', async () => {
    const at = folder({
      'api.yaml': PETS,
      'pet.yaml': PET,
      'pack/pack.yaml': `language: python
types: { integer: { type: Whole, imports: [numbers] } }
files:
  - template: a.py.mustache
  - { template: reply.mustache, each: response, output: '{{fileName}}-{{status}}.txt' }
  - copy: NOTICE
  - template: moods.mustache
`,
      'pack/pack.mjs':
        "export const rawHelpers = { sorted: (text) => `${text.trim().split('\\n').sort().join('\\n')}\\nend\\n` };",
      'pack/moods.mustache': '{{#enums}}\n{{#enum}}\n{{value}}\n{{/enum}}\n{{/enums}}\n',
      'pack/NOTICE': 'one\ntwo\n',
      'pack/reply.mustache': 'the same\n',
      'pack/parameter.mustache': '{{! A remark }}\n{{name}}: {{> type}}\n',
      'pack/type.mustache': '{{&baseType}}',
      'pack/a.py.mustache': `# {{api.title}}
{{#targetImports}}
import {{.}}
{{/targetImports}}
{{#operations}}
  {{#lineComment}}{{description}}{{/lineComment}}

def {{#snakeCase}}{{name}}{{/snakeCase}}
  {{#parameters}}
  {{> parameter}}
  {{/parameters}}
{{/operations}}
{{#sorted}}
{{#models}}
{{#properties}}
{{name}}
{{/properties}}
{{/models}}
{{/sorted}}
{{#indent}}
{{#tags}}
tag {{name}}
{{/tags}}
{{/indent}}
`,
    });
    const preview = await startPreview(['api.yaml', '--pack', 'pack'], at());
    assert.deepEqual(preview.state.diagnostics, []);
    const origins = await originsIn(preview, 'a.py');
    assert.deepEqual(
      origins.map(({ row }) => row),
      [
        ['# Pets', 'a.py.mustache:1', 'api Pets at api.yaml:2'],
        ['import numbers', 'a.py.mustache:3', undefined],
        ['  # Lists the pets.', 'a.py.mustache:6', LIST],
        ['  # Oldest first.', 'a.py.mustache:6', LIST],
        ['', 'a.py.mustache:7', LIST],
        ['def list_pets', 'a.py.mustache:8', LIST],
        ['  limit: Whole', 'parameter.mustache:2 type.mustache:1', 'parameter limit at api.yaml:14'],
        ['  mood: ListPetsMood', 'parameter.mustache:2 type.mustache:1', 'parameter mood at api.yaml:15'],
        ['', 'a.py.mustache:7', FREE],
        ['def free_pets', 'a.py.mustache:8', FREE],
        ['mother', 'a.py.mustache:16', 'property mother at pet.yaml:4'],
        ['name', 'a.py.mustache:16', 'property name at pet.yaml:3'],
        ['end', 'a.py.mustache:13', undefined],
        ['  tag pets', 'a.py.mustache:22', 'tag pets at api.yaml:4'],
        ['  tag default', 'a.py.mustache:22', 'tag default at undefined'],
      ],
    );
    const { templates, items } = origins[6];
    assert.deepEqual(templates[1].through.map(placeOf), ['parameter.mustache:2', 'a.py.mustache:10']);
    assert.equal(items[1].label, 'operation GET /pets');

    const [calm] = await originsIn(preview, 'moods');
    assert.deepEqual(calm.row, ['calm', 'moods.mustache:3', 'declaration ListPetsMood at api.yaml:15']);
    const [reply] = await originsIn(preview, 'free_pets-204.txt');
    assert.deepEqual(reply.row, ['the same', 'reply.mustache:1', 'response 204 at api.yaml:25']);
    assert.deepEqual((await originsIn(preview, 'NOTICE'))[1].row, ['two', 'NOTICE:2', undefined]);
  });

  it('holds in a class template with a lambda, and says what a formatter has made unknown', async () => {
    const at = folder({
      'api.yaml': PETS,
      'pet.yaml': PET,
      'class.mustache':
        '{{#methods}}\r\n{{#same}}\r\n{{methodName}}\r\n{{#parameters}}\r\n  {{name}}\r\n{{/parameters}}\r\n{{/same}}\r\n{{/methods}}\r\n',
      'openapi-compiler.config.mjs': `export default { input: 'api.yaml', out: 'out', filename: 'a.txt', codegen: {
        template: 'class.mustache',
        mustache: { same: () => (text, render) => render(text) },
        format: (text) => 'A banner\\n' + text.replaceAll('  ', '\\t'),
      } };`,
    });
    const origins = await originsIn(await startPreview([], at()), 'a.txt');
    const visible = origins.filter(({ row }) => row[0]);
    assert.deepEqual(
      visible.map(({ row }) => row),
      [
        ['A banner', '', undefined],
        ['listPets', 'class.mustache:3', LIST],
        ['\tlimit', 'class.mustache:5', 'parameter limit at api.yaml:14'],
        ['\tmood', 'class.mustache:5', 'parameter mood at api.yaml:15'],
        ['freePets', 'class.mustache:3', FREE],
      ],
    );
    assert.match(visible[0].note, /not known/);
    assert.match(visible[1].note, /matched by its text/);
  });
});

describe('preview: the lines that two texts share', () => {
  const lines = fc.array(fc.constantFrom(...'abcdefg'), { maxLength: 30 });

  it('are equal, and in order', () => {
    const property = fc.property(lines, lines, (before, after) => {
      const pairs = [...pairLines(before, after).entries()].filter(([, partner]) => partner !== undefined);
      assert.equal(
        pairs.length > 0,
        after.some((line) => before.includes(line)),
      );
      for (const [turn, [index, partner]] of pairs.entries()) {
        assert.equal(before[partner], after[index]);
        assert.ok(turn === 0 || partner > pairs[turn - 1][1]);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('are all the old ones when a template adds a line for each item', () => {
    const before = Array.from({ length: 500 }, (_, index) => [`item ${index}`, '}', '']).flat();
    const after = before.flatMap((line) => (line === '}' ? ['}', 'new'] : line));
    const partners = pairLines(before, after);
    const added = after.filter((_, index) => partners[index] === undefined);
    assert.deepEqual(added, Array(500).fill('new'));
  });
});
