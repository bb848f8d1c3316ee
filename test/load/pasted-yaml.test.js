import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from 'gulp-openapi-compiler';
import { runs } from '../support/effort.js';
import { folder, write } from '../support/files.js';
import { dereference, failure, onlyError, placeOf } from '../support/specs.js';

const HEAD = "openapi: 3.0.3\ninfo: {title: T, version: '1'}\npaths: {}\n";
const RUNS = { seed: 2024, numRuns: Number(process.env.FUZZ ?? runs(40, 200)) };

const word = fc.constantFrom('a', ']', '} {', '# no', "it's", 'say "x"', 'k: v', '- [', '\\', 'é😀', '');
const { collection } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, word, fc.constantFrom(1, -2.5, true, null), tie('collection')),
  collection: fc.oneof(
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(word, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

/** How a line is pasted: what it starts with, and what follows it. */
const layout = fc.array(
  fc.tuple(
    fc.constantFrom('', ' ', '  ', '    ', '      ', '           ', '\t', '  \t\t'),
    fc.constantFrom('', '', ' ', ' # a ] "comment', '\n', "\n# it's {"),
  ),
  { minLength: 1, maxLength: 6 },
);

function paste(value, lines) {
  const pasted = JSON.stringify(value, null, 1).split('\n');
  const layOut = (line, index) => {
    const [before, after] = lines[index % lines.length];
    return (index ? before : '') + line.trim() + after;
  };
  return pasted.map(layOut).join('\n');
}

/** Where a value can stand, among texts that only look like brackets. */
const SETTINGS = [
  (json) => `top: ${json}`,
  (json) => `outer:\n  inner:\n    value: ${json}\n    next: 1`,
  (json) => `list:\n- ${json}\n- 2`,
  (json) => `list:\n  - name: a\n    value: ${json}\n  - - ${json}`,
  (json) => `list:\n  -\n    value: ${json}`,
  (json) => `outer:\n  "quoted: key": &anchor ${json}\n  again: *anchor`,
  (json) => `outer:\n  value:\n  ${json}`,
  (json) =>
    `outer:\n  text: |\n    example: {\n    "a": [\n\n     }\n  value: ${json}\n  folded: >-\n    [ it's\n    }`,
  (json) => `list:\n  - |\n    - [\n    x\n  - ${json}`,
  (json) => `outer:\n  plain: one\n    [two\n    {three "four\n  value: ${json}\n  below:\n    five\n    [six`,
];

const parts = fc.array(fc.record({ value: collection, lines: layout, setting: fc.constantFrom(...SETTINGS) }), {
  minLength: 1,
  maxLength: 3,
});

function specWith(chosen, print) {
  const extensions = chosen.map(({ value, lines, setting }, index) =>
    setting(print(value, lines)).replace(/^\w+/, `x-${index}`),
  );
  return `${HEAD}${extensions.join('\n')}\n`;
}

describe('JSON that is pasted into YAML', () => {
  const file = folder()('api.yaml');
  const saved = (text) => {
    write(file, text);
    return file;
  };

  it('has the value of its clean form, in whatever column its lines stand', async () => {
    const property = fc.asyncProperty(parts, async (chosen) => {
      const onOneLine = specWith(chosen, (value) => JSON.stringify(value)).replace(/value:\n +/g, 'value: ');
      const clean = await dereference(saved(onOneLine));
      assert.deepEqual(await dereference(saved(specWith(chosen, paste))), clean);
    });
    await fc.assert(property, RUNS);
  });

  it('leaves a mistake inside it, and one after it, in their places', async () => {
    const property = fc.asyncProperty(parts, layout, async (chosen, lines) => {
      const schema = paste({ required: ['a'], properties: { a: { type: 'strnig' } } }, lines);
      const text = `${specWith(chosen, paste)}components:\n  schemas:\n    A: ${schema}\n    B: {type: nubmer}\n`;
      const places = (await failure(saved(text))).map((error) => placeOf(error).slice(0, 18));
      assert.deepEqual(places, ['api.yaml: "strnig"', 'api.yaml: nubmer}']);
    });
    await fc.assert(property, RUNS);
  });

  for (const [name, text, line] of [
    ['a missing comma', 'x-a: {\n"a": 1,\n"b": [1] [2]\n}', 6],
    ['the wrong bracket', 'x-a: {\n"a": [\n1\n}\n}', 7],
    ['a repeated key', 'x-a: {\n"a": 1,\n"a": 2\n}', 6],
    ['a slip after it', 'x-a: [\n1\n]\nx-b: a: b', 7],
    ['a bracket that is never closed', 'x-a: [1, 2\nx-b: 1', 5],
    ['a quote that is never closed', 'x-a: "one\nx-b: "two"', 5],
  ]) {
    it(`reports ${name} on its line`, async () => assert.equal((await onlyError(saved(HEAD + text))).line, line));
  }

  it('may have CRLF line ends', async () => {
    const spec = await dereference(saved(`${HEAD}x-a: {\n"a": [\n1]\n}\n`.replaceAll('\n', '\r\n')));
    assert.deepEqual(spec['x-a'], { a: [1] });
  });
});

describe('a no-break space', () => {
  const spec = (text) => folder({ 'api.yaml': text.replaceAll('~', '\u00a0') })('api.yaml');

  for (const [name, text, line, column] of [
    ['in the indentation', `${HEAD}x-a:\n~~b: 1\n  c: 2`, 5, 1],
    ['in all the indentation', `${HEAD}tags:\n~~- name: a`, 5, 1],
    ['after a colon', `${HEAD}x-a:~1\nx-b: 2`, 4, 5],
    ['after a dash', `${HEAD}tags:\n  - name: a\n  -~name: b`, 6, 4],
    ['on an empty line', `${HEAD}x-a: 1\n~\n\nx-b: 2`, 5, 1],
    ['after a quote', `${HEAD}x-a: 'b'~\nx-b: 2`, 4, 9],
    ['after the start of a block scalar', `${HEAD}x-a: |~\n  b`, 4, 7],
    ['in JSON', '{"openapi":~"3.0.3"}', 1, 12],
  ]) {
    it(`is named ${name}`, async () => {
      const named = (await failure(spec(text))).filter(({ message, hint }) => /U\+00A0/.test(message + hint));
      assert.deepEqual(
        named.map((found) => [found.line, found.column]),
        [[line, column]],
      );
    });
  }

  it('is left alone in text, and is not blamed for a slip beside it', async () => {
    const text = `${HEAD}x-a: 5~km\nx-b: |\n  ~indented\n`;
    assert.deepEqual((await compile(spec(text))).diagnostics, []);
    assert.doesNotMatch((await onlyError(spec(`${text}x-c: a: b`))).message, /no-break/);
  });
});
