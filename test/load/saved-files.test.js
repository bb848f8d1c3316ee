import assert from 'node:assert/strict';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { compile } from 'gulp-openapi-compiler';
import { load } from 'js-yaml';
import { folder } from '../support/files.js';
import { dereference, onlyError, shortSpec } from '../support/specs.js';

const root = (target) => `openapi: 3.0.3
info:
  title: Café “Süd” – 5 €
  version: '1'
  description: |
    Two
    lines
paths: {}
components:
  schemas:
    Cup: {$ref: '${target}'}
`;
const PART = 'type: string\ndescription: Crème – “brûlée”\n';

const WINDOWS = { '€': 0x80, '“': 0x93, '”': 0x94, '–': 0x96 };
const asJson = (text) => JSON.stringify(load(text), null, '\t');

const SAVED = {
  'UTF-8 with a BOM': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a BOM': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from([...text].map((character) => WINDOWS[character] ?? character.charCodeAt(0))),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  JSON: asJson,
  'JSON with a BOM': (text) => `\ufeff${asJson(text)}`,
  'JSON after a comment': (text) => `# exported\n${JSON.stringify(load(text))}`,
  'flow YAML': (text) => asJson(text).replace(/"(\w+)":/g, '$1:'),
  'a leading --- and comment': (text) => `# note\n%YAML 1.2\n---\n${text}`,
  'a trailing ---': (text) => `${text}---\n`,
};

describe('files as people save them', () => {
  let clean;
  before(
    async () => (clean = await dereference(folder({ 'api.yaml': root('cup.yaml'), 'cup.yaml': PART })('api.yaml'))),
  );

  for (const [name, save] of Object.entries(SAVED)) {
    for (const extension of ['.yaml', '.JSON', '.txt', '']) {
      it(`${name}, as api${extension}`, async () => {
        const at = folder({ [`api${extension}`]: save(root(`cup${extension}`)), [`cup${extension}`]: save(PART) });
        assert.deepEqual(await dereference(at(`api${extension}`)), clean);
      });
    }
  }

  it('keeps the UTF-8 in a file that has one stray byte', async () => {
    const cup = Buffer.concat([Buffer.from('description: Crème brûlée caf'), Buffer.from([0xe9])]);
    const spec = await dereference(folder({ 'api.yaml': root('cup.yaml'), 'cup.yaml': cup })('api.yaml'));
    assert.equal(spec.components.schemas.Cup.description, 'Crème brûlée café');
  });

  it('says when it has had to guess the encoding', async () => {
    const at = folder({ 'api.yaml': root('cup.yaml'), 'cup.yaml': SAVED['Windows-1252'](PART) });
    assert.deepEqual(
      (await compile(at('api.yaml'))).diagnostics.map(({ code, line, column }) => [code, line, column]),
      [['guessed-encoding', 2, 16]],
    );
  });

  for (const [written, name] of [
    ['mes modèles/春 1.yaml', 'mes modèles/春 1.yaml'],
    ['mes%20mod%C3%A8les/a.yaml', 'mes modèles/a.yaml'],
    ['100%.yaml', '100%.yaml'],
    ['a%20b.yaml', 'a%20b.yaml'],
    ['.\\models\\a.yaml', 'models/a.yaml'],
    ['é.yaml', 'é.yaml'.normalize('NFD')],
  ]) {
    it(`finds ${written}`, async () => {
      const at = folder({ 'Ä #1 50%/api.yaml': root(written), [`Ä #1 50%/${name}`]: PART });
      assert.deepEqual(await dereference(at('Ä #1 50%/api.yaml')), clean);
    });
  }

  it('follows symbolic links, and finds the neighbours of the file behind one', async () => {
    const at = folder({ 'real/api.yaml': root('cup.yaml'), 'store/cup.yaml': PART });
    fs.symlinkSync(at('store/cup.yaml'), at('real/cup.yaml'));
    fs.symlinkSync(at('real/api.yaml'), at('link.yaml'));
    fs.symlinkSync(at('real'), at('linked'));
    for (const name of ['link.yaml', 'linked/api.yaml']) assert.deepEqual(await dereference(at(name)), clean);
  });

  it('keeps keys and versions as they are typed', async () => {
    const text =
      'openapi: 3.1\ninfo: {title: T, version: 2.50}\npaths: {}\nx-keys: {1.10: a, 007: b, null: c, __proto__: d}';
    const spec = await dereference(folder({ 'a.yaml': text })('a.yaml'));
    assert.deepEqual(
      [spec.openapi, spec.info.version, ...Object.keys(spec['x-keys'])],
      ['3.1.0', '2.50', '1.10', '007', 'null', '__proto__'],
    );
  });

  for (const [contents, words] of [
    ['', /is empty/],
    ['\ufeff \n# only a comment\n', /is empty/],
    ['\n<!DOCTYPE html>\n<title>Sign in</title>', /HTML page/],
    ['a: 1\n---\nb: 2\n', /several YAML documents/],
    ['```yaml\na: 1\n```', /code fence/],
    ['// exported\n{"a": 1}', /Invalid JSON/],
    [zlib.gzipSync('openapi: 3.0.3'), /binary/],
  ]) {
    it(`says ${words.source}, of the root and of a referenced file`, async () => {
      const at = folder({
        'api.json': shortSpec({ schemas: { A: { $ref: 'odd.yaml' }, B: { $ref: 'odd.yaml#/B' } } }),
        'odd.yaml': contents,
      });
      for (const name of ['odd.yaml', 'api.json']) {
        const error = await onlyError(at(name));
        assert.equal(error.file, at('odd.yaml'));
        assert.match(error.message, words);
      }
    });
  }

  it('says so of a folder or a missing file', async () => {
    const at = folder({ 'api.yml': '' });
    assert.match((await onlyError(at())).message, /it is a folder/);
    assert.equal((await onlyError(at('api.yaml'))).hint, 'Did you mean "api.yml"?');
  });
});

describe('a pack that is not Unicode', () => {
  it('is read as Windows-1252, with a warning for each such file', async () => {
    const at = folder({
      'pack.yaml': Buffer.from('variables: {a: é}\nfiles: [{template: t}]', 'latin1'),
      't.mustache': Buffer.from('\n{{a}}è', 'latin1'),
    });
    const spec = { openapi: '3.1.0', info: { title: '', version: '' }, paths: {} };
    const { files, diagnostics } = await compile(spec, { codegen: { pack: at() } });
    assert.equal(files[0].contents, '\néè');
    assert.deepEqual(
      diagnostics.map(({ code, file, line }) => [code, file, line]),
      [
        ['guessed-encoding', at('pack.yaml'), 1],
        ['guessed-encoding', at('t.mustache'), 2],
      ],
    );
  });
});
