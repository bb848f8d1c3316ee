// The literals and comments of languages/. `npm run check:packs` also runs Java and Kotlin, which start slowly.
import assert from 'node:assert/strict';
import path from 'node:path';
import { folder, ROOT } from '../support/files.js';
import { itWith, outputOf } from '../support/judges.js';
import { generate, packWith, ref, renderWith, shortSpec, withModels } from '../support/specs.js';

const LITERALS = path.join(ROOT, 'test/fixtures/literals.yaml');
const DEFAULT = '{{#toLiteral}}{{default}}{{/toLiteral}}';

/** The folder with one file in a language. */
async function fileIn(language, output, spec, text) {
  const manifest = { language, files: [{ template: 'main', output }] };
  return folder(await generate(spec, packWith(manifest, text)))();
}

const eachDefault = (line) => `{{#models}}{{#properties}}\n${line}\n{{/properties}}{{/models}}`;
const EXTREMES = '-9223372036854775808 9223372036854775807 -2147483648 18446744073709551615 7 4294967295 ';

describe('a literal at the edge of its type', () => {
  itWith('mcs', 'compiles and keeps its value in C#, as lists and maps do', async () => {
    const text = `using System.Collections.Generic; class Numbers {} enum Shade { Dark, LightGrey }
class A { static void Main() { ${eachDefault(`{ {{&underlyingType}} v = ${DEFAULT}; System.Console.Write(v + " "); }`)} } }`;
    const at = await fileIn('csharp', 'a.cs', LITERALS, text);
    outputOf(at, 'mcs', 'a.cs');
    assert.equal(outputOf(at, 'mono', 'a.exe').slice(0, EXTREMES.length), EXTREMES);
  });

  itWith('go', 'compiles and keeps its value in Go, as lists and maps do', async () => {
    const text = `package main\nimport "fmt"\ntype Numbers struct{}\ntype Shade string
func main() { ${eachDefault(`{ var v {{&underlyingType}} = ${DEFAULT}; fmt.Print(v, " ") }`)} }`;
    const printed = outputOf(await fileIn('go', 'a.go', LITERALS, text), 'go', 'run', 'a.go');
    assert.equal(printed.slice(0, EXTREMES.length), EXTREMES);
  });

  itWith('php', 'is of its type and keeps its value in PHP', async () => {
    const text = `<?php declare(strict_types=1);
{{#enums}}enum {{typeName}}: {{&underlyingType}} { {{#enum}}case {{identifier}} = {{&literal}}; {{/enum}}}{{/enums}}
${eachDefault(`echo json_encode((fn(): {{&targetType}} => ${DEFAULT})()), " ";`)}`;
    const printed = outputOf(await fileIn('php', 'a.php', LITERALS, text), 'php', 'a.php');
    const expected = EXTREMES.replace('18446744073709551615', '"$&"');
    assert.equal(printed.slice(0, expected.length), expected);
  });

  const defaultIn = (language, schema, types) =>
    renderWith(
      withModels({ A: schema, Pet: { properties: { a: {} } } }),
      { language, types },
      `{{#models.0}}${DEFAULT}{{/models.0}}`,
    );
  const listOf = (items, list) => ({ type: 'array', items, default: list });

  it('is wider than a type that cannot hold it', async () => {
    const schema = { type: 'integer', format: 'int32', default: 2 ** 32 };
    assert.equal(await defaultIn('java', schema), '4294967296L');
    assert.equal(await defaultIn('kotlin', { type: 'integer', format: 'uint64', default: -1 }), '-1');
  });

  it("is a list of anything if an item's literal is not of the items' type", async () => {
    const day = { type: 'string', format: 'date' };
    assert.equal(await defaultIn('go', listOf(day, ['a'])), '[]string{"a"}');
    assert.equal(await defaultIn('go', listOf(day, ['a']), { 'string/date': 'time.Time' }), '[]any{"a"}');
    assert.equal(await defaultIn('go', listOf({ type: 'integer' }, [1, 'a'])), '[]any{1, "a"}');
    assert.equal(await defaultIn('go', listOf(ref('Pet'), [{}])), '[]any{map[string]any{}}');
  });

  it("keeps a pack's own form for lists, and wraps what may be null in Rust", async () => {
    const language = { extends: 'csharp', literals: { list: 'new object[] { … }' } };
    assert.equal(await defaultIn(language, listOf({ enum: ['a'] }, ['a'])), 'new object[] { "a" }');
    assert.equal(await defaultIn('rust', listOf({ type: ['integer', 'null'] }, [1, null])), 'vec![Some(1), None]');
  });
});

describe('text that a language would read as a directive', () => {
  const titled = (title, description) => shortSpec({ top: { info: { title, description, version: 'v1' } } });
  const COMMENT = '{{#lineComment}}{{api.description}}{{/lineComment}}';
  const HEADS = [
    '# {{api.title}}: {{api.version}}',
    '#!/bin/x\n# {{api.description}}',
    COMMENT,
    `#!/bin/x\n${COMMENT}`,
  ];

  /** Files that each start with a comment from the spec, and then have `code`. */
  async function filesWith(language, extension, description, code) {
    const files = HEADS.map((_, index) => ({ template: `t${index}`, output: `a${index}.${extension}` }));
    const templates = Object.fromEntries(HEADS.map((head, index) => [`t${index}.mustache`, `${head}\n${code}\n`]));
    const made = await generate(titled('Geocoding', description), packWith({ language, files }, '', templates));
    return { at: folder(made)(), names: Object.keys(made) };
  }

  itWith('python3', 'is only text in Python', async () => {
    const description = 'type: ignore coding=latin-1 é\ntype: the coding: x';
    const { at, names } = await filesWith('python', 'py', description, 'print("é", "{{api.description}}")');
    const program = `import ast, sys
for name in sys.argv[1:]:
  tree = ast.parse(open(name, "rb").read(), type_comments=True)
  assert not tree.type_ignores
  exec(compile(tree, name, "exec"))`;
    assert.equal(outputOf(at, 'python3', '-c', program, ...names), `é ${description}\n`.repeat(HEADS.length));
  });

  itWith('ruby', 'is only text in Ruby', async () => {
    for (const description of [
      'ENCODING = x',
      'Frozen-String-Literal : true',
      'a -*- frozen_string_literal: true -*-',
    ]) {
      const code = 'puts "é".size, "a".frozen?, "{{#api}}{{description}}{{/api}}"';
      const { at, names } = await filesWith('ruby', 'rb', description, code);
      const printed = outputOf(at, 'ruby', '--disable-gems', '-e', 'ARGV.each { |name| load name }', ...names);
      assert.equal(printed, `1\nfalse\n${description}\n`.repeat(HEADS.length));
    }
  });

  it('takes no file out of a build in Go', async () => {
    assert.equal(await renderWith(titled('a', '+build never'), { language: 'go' }, COMMENT), '// \\+build never');
  });

  it("leaves the template's own directives alone, and text further down", async () => {
    const head = '# encoding: ascii-8bit\n# frozen_string_literal: true\n';
    const text = await renderWith(titled('a', 'Content-Encoding: gzip'), { language: 'ruby' }, head + COMMENT);
    assert.equal(text, `${head}# Content-Encoding: gzip`);
  });
});
