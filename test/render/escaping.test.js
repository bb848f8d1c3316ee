import assert from 'node:assert/strict';
import vm from 'node:vm';
import { load } from 'js-yaml';
import { syntaxFor } from '../../dist/render/packs/escaping.js';
import { docComment, literal, stringLiteral } from '../../dist/typescript/syntax.js';
import { itWith, outputOf } from '../support/judges.js';

const escaped = (path, text, named) => syntaxFor(path, named, undefined).escape(text, '');

/** Characters that cannot be seen, end a line, or turn the text around. */
const HIDDEN = [...'\0\x1b\x7f\x85\u2028\u2029\u202a\u202e\u2066\u2069', '\ud800'];

const TEXT = `<a b='c' d="e">&amp; */ \\ \n\t\${f} 春 😀`;

describe('escaping', () => {
  for (const extension of ['html', 'htm', 'xhtml', 'xml', 'svg', 'xsd', 'xsl', 'xslt', 'HTML']) {
    it(`writes all five entities in a .${extension} file`, () =>
      assert.equal(escaped(`a.${extension}`, `<>&"'`.repeat(2)), '&lt;&gt;&amp;&quot;&#39;'.repeat(2)));
  }

  for (const extension of ['json', 'jsonc', 'json5']) {
    it(`keeps text inside a string or a comment of a .${extension} file`, () => {
      const text = `${TEXT}\u2028\u2029`;
      const written = escaped(`a.${extension}`, text);
      assert.equal(JSON.parse(`"${written}"`), text);
      assert.doesNotMatch(written, /\*\/|[\u2028\u2029]/);
    });
  }

  for (const extension of ['js', 'cjs', 'mjs', 'jsx', 'ts', 'cts', 'mts', 'tsx']) {
    it(`cannot end a script element from a .${extension} file`, () =>
      assert.equal(escaped(`a.${extension}`, "</script>'"), "<\\/script>\\'"));
  }

  itWith('python3', 'keeps text inside the quotes of CSV and of SQL', () => {
    const text = `${TEXT}",'); -- \r\n`;
    const script = [
      'import csv, io, json, sqlite3, sys',
      'row = next(csv.reader(io.StringIO(sys.argv[1], newline="")))',
      'print(json.dumps([*row, *sqlite3.connect(":memory:").execute(sys.argv[2]).fetchone()]))',
    ].join('\n');
    const row = `"${escaped('a', text, 'csv')}",end`;
    const query = `select '${escaped('a', text, 'sql')}'`;
    assert.deepEqual(JSON.parse(outputOf('.', 'python3', '-c', script, row, query)), [text, 'end', text]);
  });

  it('refuses the one character that SQL cannot hold', () => assert.throws(() => escaped('a', '\0', 'sql'), /U\+0000/));

  it("follows a file's own setting before its extension", () => {
    assert.equal(escaped('a.html', TEXT, 'none'), TEXT);
    assert.equal(escaped('a.txt', "'", 'html'), '&#39;');
    assert.equal(escaped('a.html.txt', TEXT), TEXT);
  });

  for (const [name, write, evaluate] of [
    ['JavaScript', (text) => `'${escaped('a.js', text)}'`, vm.runInThisContext],
    ['a string literal', stringLiteral, vm.runInThisContext],
  ]) {
    it(`spells out hidden characters in ${name}`, () => {
      for (const character of HIDDEN) assert.match(write(character), /^'\\u[\da-f]{4}'$/);
      for (const text of [...HIDDEN, TEXT]) assert.equal(evaluate(write(text)), text);
    });
  }

  it('spells out hidden characters in a language that a table describes', () => {
    for (const character of [...HIDDEN, '\ufeff', '\ufffe', '\uffff']) {
      const written = escaped('a', character, 'yaml');
      assert.match(written, /^\\[ -~]+$/);
      assert.equal(load(`"${written}"`), character.toWellFormed());
    }
    assert.equal(load(`"${escaped('a', TEXT, 'yaml')}"`), TEXT);
  });

  it('keeps __proto__ a key of a literal', () => {
    const json = '{"__proto__":{"a":1},"a-b":2,"01":3}';
    assert.equal(JSON.stringify(vm.runInThisContext(`(${literal(JSON.parse(json))})`)), json);
  });

  it('breaks the words in a comment that compilers and bundlers obey', () => {
    for (const word of ['@ts-ignore', '@jsx', '@internal', '@license', '@preserve', '@__PURE__', '#__PURE__'])
      assert.equal(docComment(word), `/** ${word[0]}\u200b${word.slice(1)} */\n`);
    assert.equal(docComment('@deprecated */'), '/** @deprecated *\\/ */\n');
  });

  it('gives each kind of line end a new line of a comment', () => {
    for (const end of ['\n', '\r\n', '\r', '\u2028', '\u2029']) {
      assert.equal(docComment(`a${end}b`), '/**\n * a\n * b\n */\n');
      assert.equal(syntaxFor('a', 'yaml', undefined).syntax.comment(`a${end}b\0c`), '# a\n# b c\n');
    }
  });
});
