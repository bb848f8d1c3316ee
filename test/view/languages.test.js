import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { runs } from '../support/effort.js';
import { folder, read, ROOT } from '../support/files.js';
import { itWith, outputOf } from '../support/judges.js';
import { seeded } from '../support/random-runs.js';
import { generate, onlyError, packWith, placeOf, renderWith, shortSpec, withModels } from '../support/specs.js';

const TABLES = Object.fromEntries(
  fs
    .readdirSync(path.join(ROOT, 'languages'))
    .map((file) => [path.parse(file).name, load(read(path.join(ROOT, 'languages', file)))]),
);
const wordsIn = (text = '') => text.match(/\S+/g) ?? [];
const propertiesOf = (names) => Object.fromEntries(names.map((name) => [name, { type: 'string' }]));
const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(''));
const titled = (title) => shortSpec({ top: { info: { title, version: '1' } } });

/** Renders a template as the file `name`, and gives the folder that it is in. */
async function fileIn(language, name, spec, text, mustache) {
  const manifest = { language, files: [{ template: 'main', output: name }] };
  return folder({ [name]: await renderWith(spec, manifest, text, {}, { mustache }) })();
}

describe('names in a language', () => {
  const PIECES = [...'aAB12_- +$.*éßİǅﬁ名٣²ªⅧ😀\u0301\u200d𐐀', 'id', 'ID', 'user', 'con', 'index', 'plus', 'n'];
  const keywordsOf = ({ keywords, reservedTypes, reservedMembers }) =>
    [keywords, reservedTypes, reservedMembers].flatMap(wordsIn);
  const nameIn = (table) => fc.oneof(joined(PIECES, 4), fc.constantFrom('from', ...keywordsOf(table)));

  /** Each name is that of a model, a property, an enum's value, a parameter and an operation. */
  function specNaming(names) {
    const filled = names.filter(Boolean);
    const parameters = filled.map((name) => ({ name, in: 'query', schema: {} }));
    const paths = filled.map((name, index) => [`/${index}`, { get: { operationId: name } }]);
    const schemas = {
      ...propertiesOf(filled),
      Holder: { properties: propertiesOf(names) },
      Choice: { enum: [...names, 1, -1, 1.5, true] },
    };
    return shortSpec({
      version: '3.1.0',
      schemas,
      top: { paths: { ...Object.fromEntries(paths), '/all': { get: { operationId: 'holder', parameters } } } },
    });
  }
  const listing = (list, key, form) => `{{#${list}}}{{#json}}{{${key}}}{{/json}}\t{{${form}}}\n{{/${list}}}`;
  const LISTINGS = {
    type: listing('declarations', 'name', 'typeName'),
    file: listing('declarations', 'name', 'fileName'),
    member: `{{#models}}${listing('properties', 'name', 'identifier')}{{/models}}`,
    enumValue: `{{#models}}${listing('enum', 'value', 'identifier')}{{/models}}`,
    variable: `{{#operations}}${listing('parameters', 'name', 'identifier')}{{/operations}}`,
    operation: listing('operations', 'name', 'identifier'),
  };
  async function namesOf(language, names) {
    const options = packWith({ language }, Object.values(LISTINGS).join('\0'));
    const { 'out.txt': text } = await generate(specNaming(names), { ...options, validate: 'warn' });
    const tables = text.split('\0').map((table) => [...table.matchAll(/^(.*)\t(.*)$/gm)].map(([, ...pair]) => pair));
    return Object.fromEntries(Object.keys(LISTINGS).map((role, index) => [role, Object.fromEntries(tables[index])]));
  }

  for (const [language, table] of Object.entries(TABLES))
    it(`are valid, unique and free of the spec's order in ${language}`, () =>
      fc.assert(
        fc.asyncProperty(fc.uniqueArray(nameIn(table), { minLength: 8, maxLength: 25 }), async (written) => {
          const byRole = await namesOf(language, written);
          assert.equal(Object.keys(byRole.member).length, written.length);
          assert.deepEqual(await namesOf(language, written.toReversed()), byRole);
          for (const [role, given] of Object.entries(byRole)) {
            const names = Object.values(given);
            const identities = names.map((name) => (role === 'type' || role === 'file' ? name.toLowerCase() : name));
            assert.equal(new Set(identities.map((name) => name.normalize('NFKC'))).size, names.length, `${names}`);
            for (const name of names) {
              if (role === 'file') assert.match(name, /^(?!(con|nul)$)[\p{L}\p{Nd}_-]+$/iu);
              else assert.match(name, /^\p{L}[\p{L}\p{Nd}_]*$/u);
              assert.ok(!wordsIn(table.keywords).includes(name), name);
              if (role === 'type') assert.ok(/^\p{Lu}/u.test(name) && !wordsIn(table.reservedTypes).includes(name));
            }
          }
        }),
        seeded(runs(2, 12)),
      ));

  // The words that the judge itself refuses, so that a gap in a table shows.
  const many = (language, more = []) =>
    specNaming([...new Set([...fc.sample(nameIn(TABLES[language]), seeded(400)), ...more])]);
  const compiled = async (language, name, text, more) => {
    const options = packWith({ language, files: [{ template: 'main', output: name }] }, text);
    return folder(await generate(many(language, more), { ...options, validate: 'warn' }))();
  };

  itWith('python3', 'are accepted by Python', async () => {
    const keywords = wordsIn(outputOf(ROOT, 'python3', '-c', 'import keyword; print(*keyword.kwlist)'));
    const text = `import enum
{{#declarations}}
class {{typeName}}({{#isEnum}}enum.Enum{{/isEnum}}):
    {{#enum}}
    {{identifier}} = {{index}}
    {{/enum}}
    def f(self{{#properties}}, {{identifier}}{{/properties}}): pass
{{/declarations}}
{{#operations}}
def {{identifier}}({{#parameters}}{{identifier}}, {{/parameters}}): pass
{{/operations}}`;
    outputOf(await compiled('python', 'a.py', text, keywords), 'python3', 'a.py');
  });

  itWith('go', 'are accepted by Go', async () => {
    const text = `package a
{{#declarations}}
type {{typeName}} struct { {{#properties}}{{identifier}} string \`json:"f{{index}}"\`; {{/properties}} }
{{#enum}}
const {{qualifiedName}} = {{index}}
{{/enum}}
{{/declarations}}
type service interface {
{{#operations}}
{{identifier}}({{#parameters}}{{identifier}} string, {{/parameters}})
{{/operations}}
}`;
    outputOf(await compiled('go', 'a.go', text), 'go', 'vet', 'a.go');
  });

  itWith('bash', 'are accepted by bash', async () => {
    const text = 'set -e\n{{#operations}}{{#parameters}}{{identifier}}=1\n{{/parameters}}{{/operations}}';
    outputOf(await compiled('shell', 'a.sh', text), 'bash', 'a.sh');
  });

  it('are those that the docs show', async () => {
    const page = read(path.join(ROOT, 'docs/languages.md')).split('A property in Go |')[1].split('\n\n')[0];
    const rows = [...page.matchAll(/^\| `(.+)` \| `(.+)` \| `(.+)` \|$/gm)];
    assert.equal(rows.length, 6);
    const spec = withModels({ A: { properties: propertiesOf(rows.map((row) => row[1])) } });
    const text = '{{#models}}{{#properties}}{{name}} {{identifier}}\n{{/properties}}{{/models}}';
    for (const [language, column] of Object.entries({ python: 2, go: 3 })) {
      const lines = (await renderWith(spec, { language }, text)).trim().split('\n');
      assert.deepEqual(lines.sort(), rows.map((row) => `${row[1]} ${row[column]}`).sort());
    }
  });

  it("avoid the language's types, the pack's reserved names, and in C# the name of the class", async () => {
    const spec = withModels({ None: { properties: propertiesOf(['none', 'mine']) } });
    const text = '{{#models}}{{typeName}}{{#properties}} {{identifier}}{{/properties}}{{/models}}';
    assert.equal(await renderWith(spec, { language: 'python', reserved: ['mine'] }, text), 'None_ none mine_');
    assert.equal(await renderWith(spec, { language: 'csharp' }, text), 'None None_ Mine');
    assert.equal(await renderWith(spec, {}, text), 'None none mine');
  });
});

describe('text in a language', () => {
  const PIECES = [
    ...'\\"\'`$#{}()*/!%@&<>? a0u\n\r\t\v\f\x01\x1b\x7f\x85\u2028\u202e\ufeff\uffffé😀',
    ...['"""', '*/', '/*', '\\u000a', '\\N', '$(echo x)', '${x}', '\r\n', '---'],
  ];
  const texts = fc.sample(joined(PIECES, 8), seeded(300));
  const eachText = (line) => `{{#texts}}\n${line}\n{{/texts}}\n`;
  const comments = (helper) => `{{#${helper}}}\n{{text}}\n{{/${helper}}}\n`;
  const fileWith = (language, name, text, list = texts) =>
    fileIn(language, name, shortSpec(), text, { texts: list.map((one) => ({ text: one })) });
  const STRING = '{{#stringLiteral}}{{text}}{{/stringLiteral}}';
  const withNul = [...texts, 'a\0b'];
  const twice = (list) => list.flatMap((text) => [text, text]);

  itWith('python3', 'stays text in Python', async () => {
    const body = `${comments('lineComment')}def f():\n  {{#docComment}}{{text}}{{/docComment}}\n  pass
found += ["{{text}}", ${STRING}] # {{text}}`;
    const text = `import json\nfound = []\n${eachText(body)}print(json.dumps(found))`;
    const at = await fileWith('python', 'a.py', text, withNul);
    assert.deepEqual(JSON.parse(outputOf(at, 'python3', '-W', 'error', 'a.py')), twice(withNul));
  });

  itWith('go', 'stays text in Go', async () => {
    const body = `${comments('docComment')}"{{text}}", /* {{text}} */ ${STRING}, // {{text}}`;
    const text = `package main\nimport ("encoding/json"; "os")
func main() { json.NewEncoder(os.Stdout).Encode([]string{\n${eachText(body)}}) }`;
    const at = await fileWith('go', 'a.go', text, withNul);
    assert.deepEqual(JSON.parse(outputOf(at, 'go', 'run', 'a.go')), twice(withNul));
  });

  itWith('bash', 'stays text in bash', async () => {
    const text = eachText(`${comments('lineComment')}printf '%s\\0' "{{text}}" ${STRING} # {{text}}`);
    const printed = outputOf(await fileWith('shell', 'a.sh', text), 'bash', '-e', 'a.sh');
    assert.deepEqual(printed.split('\0').slice(0, -1), twice(texts));
  });

  itWith('javac', 'stays text in Java', async () => {
    const body = `${comments('docComment')}${comments('lineComment')}"{{text}}", /* {{text}} */ ${STRING}, // {{text}}`;
    const text = `class A { public static void main(String[] a) { System.out.print(String.join("\\0",\n${eachText(body)}"")); } }`;
    const printed = outputOf(await fileWith('java', 'A.java', text), 'java', 'A.java');
    assert.deepEqual(printed.split('\0').slice(0, -1), twice(texts));
  });

  itWith('rustc', 'stays text in Rust', async () => {
    const body = `${comments('docComment')}const _: () = ();\nfor text in ["{{text}}", /* {{text}} */ ${STRING}] { print!("{}\\0", text) } // {{text}}`;
    const at = await fileWith('rust', 'a.rs', `fn main() {\n${eachText(body)}}`);
    outputOf(at, 'rustc', 'a.rs');
    assert.deepEqual(outputOf(at, path.join(at, 'a')).split('\0').slice(0, -1), twice(texts));
  });

  it('stays text in YAML', async () => {
    const text = eachText(`${comments('lineComment')}- "{{text}}" # {{text}}\n- ${STRING}`);
    assert.deepEqual(load(read(path.join(await fileWith('yaml', 'a.yaml', text, withNul), 'a.yaml'))), twice(withNul));
  });

  const VALUE = { 'a"': [1, -2.5, 3_000_000_000, true, null, '\n'], b: {}, c: [] };
  const literalIn = (language, text) =>
    renderWith(shortSpec(), { language }, text ?? '{{#toLiteral}}{{v}}{{/toLiteral}}', {}, { mustache: { v: VALUE } });

  itWith('python3', 'is a literal of the same value in Python', async () => {
    const program = `import json; print(json.dumps(${await literalIn('python')}))`;
    assert.deepEqual(JSON.parse(outputOf(ROOT, 'python3', '-c', program)), VALUE);
  });

  itWith('go', 'is a literal of the same value in Go', async () => {
    const program = `package main\nimport ("encoding/json"; "os")
func main() { json.NewEncoder(os.Stdout).Encode(${await literalIn('go')}) }`;
    assert.deepEqual(JSON.parse(outputOf(folder({ 'a.go': program })(), 'go', 'run', 'a.go')), VALUE);
  });

  it('is a literal in the other languages', async () => {
    assert.deepEqual(load(await literalIn('yaml')), VALUE);
    assert.deepEqual(await Promise.all(['kotlin', 'swift', 'php', 'ruby'].map((language) => literalIn(language))), [
      String.raw`mapOf("a\"" to listOf(1, -2.5, 3000000000L, true, null, "\n"), "b" to mapOf(), "c" to listOf())`,
      String.raw`["a\"": [1, -2.5, 3000000000, true, nil, "\n"], "b": [:], "c": []]`,
      String.raw`["a\"" => [1, -2.5, 3000000000, true, null, "\n"], "b" => [], "c" => []]`,
      String.raw`{ "a\"" => [1, -2.5, 3000000000, true, nil, "\n"], "b" => {  }, "c" => [] }`,
    ]);
  });

  it('starts no interpolation, and ends no comment, in the languages that have no judge here', async () => {
    const written = (language) =>
      renderWith(
        titled('$a #{b} \\(c) /* */ ?>\x01'),
        { language },
        '{{#stringLiteral}}{{api.title}}{{/stringLiteral}}',
      );
    assert.deepEqual(await Promise.all(['csharp', 'kotlin', 'swift', 'php', 'ruby'].map(written)), [
      String.raw`"$a #{b} \\(c) /* *\u002f ?>\u0001"`,
      String.raw`"\$a #{b} \\(c) \u002f\u002a *\u002f ?>\u0001"`,
      String.raw`"$a #{b} \\(c) \u{2f}\u{2a} *\u{2f} ?>\u{0001}"`,
      String.raw`"\$a #{b} \\(c) /* *\x2f ?\x3e\u{0001}"`,
      String.raw`"$a \#{b} \\(c) /* */ ?>\u0001"`,
    ]);
  });

  it('is a comment that is indented like its tag, whether or not the text ends its line', async () => {
    const text =
      '  {{#docComment}}{{api.title}}{{/docComment}}!\n  {{#lineComment}}\n  {{api.title}}\n  {{/lineComment}}\n';
    for (const title of ['a\nb', 'a\nb\n'])
      assert.equal(
        await renderWith(titled(title), { language: 'kotlin' }, text),
        '  /**\n   * a\n   * b\n   */!\n  // a\n  // b\n',
      );
    assert.equal(await renderWith(titled(' '), { language: 'kotlin' }, text), '  !\n');
  });

  it('is escaped by the file, and for YAML and shell only where the pack asks', async () => {
    const files = [
      ...['a.py', 'a.yml', 'a.sh', 'a.ts', 'a.txt'].map((output) => ({ template: 'main', output })),
      { template: 'main', output: 'run', escape: 'shell' },
    ];
    const written = async (language) =>
      Object.values(await generate(titled(`"$'.`), packWith({ language, files }, '{{api.title}}')));
    assert.deepEqual(await written('python'), [`\\"$\\'.`, `\\"$'.`, `\\"\\$'.`, `\\"$\\'.`, `"$'.`, `\\"\\$'.`]);
    assert.deepEqual(await written(undefined), [`"$'.`, `"$'.`, `"$'.`, `\\"$\\'.`, `"$'.`, `\\"\\$'.`]);
  });
});

describe('a language of your own', () => {
  const spec = withModels({ A: { properties: propertiesOf(['final', 'from', 'user_id']) }, B: { enum: ['a $b'] } });
  const text =
    '{{#models}}{{#properties}}{{identifier}} {{/properties}}{{#enum}}{{identifier}}={{&literal}}{{/enum}}{{/models}}';

  it('is a table, as in the docs', async () => {
    const [, table] = /```yaml\n(language:\n[^]*?)```/.exec(read(path.join(ROOT, 'docs/languages.md')));
    assert.equal(await renderWith(spec, load(table), text), 'final_ from userId aB="a \\$b"');
  });

  it('can extend a built-in one', async () => {
    const language = { extends: 'python', keywords: ['final'], names: { member: 'camel' } };
    assert.equal(await renderWith(spec, { language }, text), 'final_ from_ userId A_B="a $b"');
  });

  it('is checked, with the place of a mistake', async () => {
    const cases = [
      ['language: pyton', /pack.yaml: (language: )?pyton/, /python/],
      ['language:\n  names: { type: camle }', /pack.yaml: (type: )?camle/, /camel/],
      ['language:\n  keyword: a', /pack.yaml: keyword/, /keywords/],
    ];
    for (const [written, place, advice] of cases) {
      const problem = await onlyError(spec, packWith(`${written}\nfiles: [{ template: main }]`, ''));
      assert.match(placeOf(problem), place);
      assert.match(problem.message + problem.hint, advice);
    }
  });
});
