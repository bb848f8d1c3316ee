import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { folder, read, ROOT } from '../support/files.js';
import { itWith, outputOf } from '../support/judges.js';
import { onlyError, packWith, ref, renderWith, shortSpec, withModels } from '../support/specs.js';

const PAGE = read(path.join(ROOT, 'docs/languages.md'));
const exampleAfter = (words) => /```mustache\n([^]*?)```/.exec(PAGE.slice(PAGE.indexOf(words)))[1];
const STRING = { type: 'string' };
const runJava = (text) => outputOf(folder({ 'A.java': text })(), 'java', 'A.java');
const checkRust = (text) =>
  outputOf(folder({ 'a.rs': text })(), 'rustc', '--crate-type=lib', '--emit=metadata', 'a.rs');

describe('a literal', () => {
  const properties = {
    long: { type: 'integer', enum: [1, 5_000_000_000], default: 1 },
    short: { type: 'integer', format: 'int32', enum: [2], default: 2 },
    real: { type: 'number', enum: [3, 0.5, -1.5], default: 3 },
    list: { type: 'array', items: { type: 'number' }, default: [4] },
    map: { type: 'object', additionalProperties: { type: 'integer' }, default: { a: 5, b: 6 } },
  };
  const spec = withModels({ A: { properties, required: Object.keys(properties) } });
  const each = (line) =>
    `{{#models.0.properties}}${line('{{#toLiteral}}{{default}}{{/toLiteral}}')}{{#enum}}${line('{{&literal}}')}{{/enum}}{{/models.0.properties}}`;
  const inMain = (body) => `import java.util.*; class A { public static void main(String[] a) { ${body} } }`;

  itWith('javac', 'fits its type in Java', async () => {
    const text = inMain(each((value) => `{ {{&underlyingType}} v = ${value}; System.out.print(v + " "); }`));
    assert.equal(
      runJava(await renderWith(spec, { language: 'java' }, text)).trim(),
      '1 1 5000000000 2 2 3.0 3.0 0.5 -1.5 [4.0] {a=5, b=6}',
    );
  });

  itWith('rustc', 'fits its type in Rust', async () => {
    const body = each((value) => `let _: {{&underlyingType}} = ${value};`);
    const types = { string: '&str', map: 'std::collections::HashMap<&str, {{&values.targetType}}>' };
    checkRust(await renderWith(spec, { language: 'rust', types }, `pub fn f() { ${body} }`));
  });

  itWith('javac', 'may hold null in Java', async () => {
    const mustache = { v: { a: null, b: [null], c: { d: {} } } };
    const text = inMain('Object v = {{#toLiteral}}{{v}}{{/toLiteral}}; System.out.print(v);');
    const program = await renderWith(shortSpec(), { language: 'java' }, text, {}, { mustache });
    assert.equal(runJava(program).trim(), '{a=null, b=[null], c={d={}}}');
  });

  it("follows a pack's own table, for the fields that are of the value's type", async () => {
    const floats = withModels({ A: { type: 'number', format: 'float', default: 1, minimum: 0 } });
    const fields = ['default', 'limits.minimum', 'constraints.length'];
    const text = `{{#models}}${fields.map((name) => `{{#toLiteral}}{{${name}}}{{/toLiteral}} `).join('')}{{#default}}{{#toLiteral}}{{.}}{{/toLiteral}}{{/default}}{{/models}}`;
    const language = { extends: 'java', numbers: { 'number/float': '…f' } };
    assert.equal(await renderWith(floats, { language }, text), '1.0f 0.0f 1 1.0f');
    const wrong = packWith({ language: { numbers: { float: '…f' } } }, '');
    assert.match((await onlyError(floats, wrong)).message, /"integer" or "number"/);
  });
});

describe("an enum's value", () => {
  const spec = withModels({ A: { type: 'number', format: 'float', enum: [1.5, 15, -0.5], default: 15 } });
  const each = (text) => `{{#models}}{{#enum}}${text} {{/enum}}{{/models}}`;

  it("sees the enum's keywords only in a pack with a language", async () => {
    const text = each('{{type}}/{{format}}{{#value == default}}!{{/value == default}}');
    assert.equal(await renderWith(spec, { language: 'rust' }, text), 'number/float number/float! number/float ');
    assert.equal(await renderWith(spec, {}, text), '/ / / ');
  });

  it('keeps its decimal point in its name', async () => {
    assert.equal(await renderWith(spec, { language: 'rust' }, each('{{identifier}}')), 'N1Point5 N15 Minus0Point5 ');
  });
});

describe('unions and cycles', () => {
  const tagged = (more) => ({ required: ['kind'], properties: { kind: STRING, ...more } });
  const spec = withModels({
    Pet: {
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind', mapping: { puss: ref('Cat').$ref } },
    },
    Hunter: { oneOf: [ref('Cat'), { properties: { bow: STRING } }] },
    Cat: tagged({ friend: ref('Pet') }),
    Dog: tagged({ pack: { type: 'array', items: ref('Pet') }, byName: { additionalProperties: ref('Dog') } }),
    Text: { anyOf: [{ ...STRING, format: 'date' }, STRING, { type: 'integer', title: 'self' }] },
    Node: { properties: { next: ref('Link'), more: { allOf: [ref('Node'), { properties: { a: STRING } }] } } },
    Link: ref('Node'),
  });
  const lines = async (text) =>
    (await renderWith(spec, { language: 'rust' }, `{{#models}}${text}{{/models}}`)).trim().split('\n').sort();

  it('name each member, and the declaration around it', async () => {
    assert.deepEqual(await lines('{{#members}}{{owner.typeName}}::{{variantName}}\n{{/members}}'), [
      ...['Hunter::Cat', 'Hunter::Object', 'Pet::Cat', 'Pet::Dog'],
      ...['Text::Self_', 'Text::String', 'Text::String2'],
    ]);
    assert.deepEqual(await lines('{{#properties}}{{#items}}{{owner.typeName}}\n{{/items}}{{/properties}}'), ['Dog']);
  });

  it('lead from a member to its unions', async () => {
    const text =
      '{{#memberOf}}{{name}} {{typeName}} {{tagProperty}}={{#tagValues}}{{value}}{{/tagValues}}\n{{/memberOf}}';
    assert.deepEqual(await lines(text), ['Cat Hunter =', 'Cat Pet kind=puss', 'Dog Pet kind=Dog']);
  });

  it('flag only what closes a cycle outside lists and maps', async () => {
    const flagged = '{{#closesCycle}}{{owner.typeName}} {{&targetType}}\n{{/closesCycle}}';
    const text = `{{#members}}${flagged}{{/members}}{{#properties}}${flagged}{{#items}}${flagged}{{/items}}{{#values}}${flagged}{{/values}}{{/properties}}`;
    assert.deepEqual(await lines(`{{^isReference}}${text}{{/isReference}}`), [
      'Cat Option<Box<Pet>>',
      'Node Option<Box<Link>>',
      'Node Option<Box<NodeMore>>',
      'Pet Box<Cat>',
    ]);
  });

  itWith('rustc', 'compile in Rust with the built-in snippets', async () => {
    const text = `{{#targetImports}}use {{&.}};{{/targetImports}}{{#declarations}}
{{#isReference}}pub type {{typeName}} = {{&baseType}};{{/isReference}}{{^isReference}}
{{#isObject}}pub struct {{typeName}} { {{#properties}}{{identifier}}: {{&targetType}},{{/properties}} }{{/isObject}}
{{#isUnion}}pub enum {{typeName}} { {{#members}}{{variantName}}({{&targetType}}),{{/members}} }{{/isUnion}}
${exampleAfter('In Rust:')}{{/isReference}}{{/declarations}}`;
    checkRust(await renderWith(spec, { language: 'rust' }, text));
  });

  itWith('javac', 'are sealed interfaces in Java', async () => {
    const text = `class A { public static void main(String[] a) { System.out.print(new Cat() instanceof Hunter); } }
{{#declarations}}{{#isObject}}${exampleAfter('In Java:')}{{/isObject}}
{{#isUnion}}{{#name != "Text"}}sealed interface {{typeName}} {}{{/name != "Text"}}{{/isUnion}}{{/declarations}}`;
    assert.equal(runJava(await renderWith(spec, { language: 'java' }, text)).trim(), 'true');
  });
});

describe('a pack with a language', () => {
  it('has the built-in snippets that the docs list', () => {
    const [head, , ...rows] = PAGE.slice(PAGE.indexOf('| Language |'))
      .split('\n\n')[0]
      .split('\n')
      .map((row) =>
        row
          .split(/(?<!\\)\|/)
          .slice(1, -1)
          .map((cell) => cell.trim().replace(/[`\\]/g, '')),
      );
    const listed = rows.flatMap(([language, ...cells]) => {
      const others = cells.pop().split(', ');
      const usual = cells.map((cell, index) => cell && `${head[index + 1]}: ${cell}`);
      return [...usual, ...others].filter(Boolean).map((entry) => `${language} ${entry}`);
    });
    const shown = (snippet) =>
      (snippet.type ?? snippet)
        .replace(/\{\{#baseType == .*?\{\{\/.*?\}\}/g, '')
        .replace(/\{\{&.*?\}\}/g, 'T')
        .replace(/\{\{.*?\}\}/g, '');
    const shipped = fs
      .readdirSync(path.join(ROOT, 'languages'))
      .flatMap((file) =>
        Object.entries(load(read(path.join(ROOT, 'languages', file))).types ?? {}).map(
          ([key, snippet]) => `${path.parse(file).name} ${key}: ${shown(snippet)}`,
        ),
      );
    assert.deepEqual(listed.sort(), shipped.sort());
  });

  it('lets no model hide a type that a snippet names', async () => {
    const spec = withModels({ Instant: STRING, Duration: STRING, Money: STRING });
    const types = { 'string/date-time': 'Instant', 'string/duration': 'java.time.Duration' };
    const text = '{{#models}}{{typeName}} {{/models}}';
    const options = { types: { 'string/money': 'Money' } };
    assert.equal(await renderWith(spec, { language: 'java', types }, text, {}, options), 'Instant_ Duration Money_ ');
    assert.equal(await renderWith(spec, { types }, text), 'Instant2 Duration Money ');
  });

  it('makes the content of an optional body optional', async () => {
    const operation = (required) => ({
      requestBody: { required, content: { 'application/json': { schema: STRING } } },
      responses: { 204: { description: '' } },
    });
    const spec = shortSpec({ top: { paths: { '/a': { put: operation(true), post: operation(false) } } } });
    const text = '{{#operations}}{{&body.content.targetType}} {{/operations}}';
    assert.equal(await renderWith(spec, { language: 'rust' }, text), 'String Option<String> ');
  });

  it('keeps operations apart that differ only in case, in PHP', async () => {
    const operation = (operationId) => ({ operationId, responses: { 204: { description: '' } } });
    const spec = shortSpec({ top: { paths: { '/a': { get: operation('logIn'), put: operation('login') } } } });
    const text = '{{#operations}}{{identifier}} {{/operations}}';
    assert.equal(await renderWith(spec, { language: 'php' }, text), 'logIn login2 ');
    assert.equal(await renderWith(spec, { language: 'java' }, text), 'logIn login ');
  });

  it('leaves out the line of an empty comment, and no other', async () => {
    const comment = '{{#docComment}}{{api.summary}}{{/docComment}}';
    const text = `a\n  ${comment}\n  ${comment}\n\n  b ${comment}\n{{#api}}\n\t${comment}\n{{/api}}\nc`;
    assert.equal(await renderWith(shortSpec(), { language: 'java' }, text), 'a\n\n  b \nc');
    assert.equal(await renderWith(shortSpec(), {}, text), 'a\n  \n  \n\n  b \n\t\nc');
  });

  it('is told what to write for "../"', async () => {
    const { message, hint } = await onlyError(shortSpec(), packWith({}, '{{#models}}{{../typeName}}{{/models}}'));
    assert.match(message, /"\.\.\/typeName"/);
    assert.match(hint, /"owner"/);
  });
});
