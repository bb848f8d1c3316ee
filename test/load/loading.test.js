import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from 'gulp-openapi-compiler';
import { setups, SPEC } from '../fixtures/pasted/setups.js';
import { folder, project, read, write } from '../support/files.js';
import { cli, gulp, node } from '../support/processes.js';
import { serveDocuments } from '../support/server.js';
import { dereference, failure, generate, onlyError, placeOf, ref, shortSpec } from '../support/specs.js';

const modelOf = async (input, options) => (await dereference(input, options)).components.schemas.A;
const referring = ($ref, rest) => shortSpec({ schemas: { A: { $ref } }, ...rest });

describe("a project with gulp-swagger's habits", () => {
  for (const [name, options] of Object.entries(setups())) {
    it(`gives gulp-swagger's ${name}, with one warning`, async () => {
      const { files, diagnostics } = await compile(SPEC, options);
      assert.equal(files[0].contents, read(path.join(SPEC, '../expected', name)));
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ['reference-to-root'],
      );
      assert.match(diagnostics[0].message, /3 other references/);
    });
  }

  it("prefers a file's own definition to the root's, and names a typo", async () => {
    const root = shortSpec({ version: '2.0', schemas: { A: { $ref: 'a.yaml#/A' }, Leaf: { type: 'string' } } });
    const at = folder({
      'api.json': root,
      'a.yaml': "A: {type: array, items: {$ref: '#/definitions/Leaf'}}\ndefinitions: {Leaf: {type: integer}}",
    });
    assert.equal((await dereference(at('api.json'))).definitions.A.items.type, 'integer');
    write(at('a.yaml'), "A: {type: array, items: {$ref: '#/definitions/Laef'}}");
    const error = await onlyError(at('api.json'));
    assert.deepEqual([error.file, error.hint], [at('a.yaml'), 'Did you mean "Leaf"?']);
  });
});

describe('a further partial', () => {
  const at = folder({ 'class.mustache': '<{{> type}}>', 'type.mustache': '{{className}}', '{{name}}/bare': 'file' });
  const withPartial = (type) => ({ filename: 'a', codegen: { template: { class: at('class.mustache'), type } } });

  for (const [name, given, expected] of [
    ['a path', at('type.mustache'), '<API>'],
    ['a path that looks like a template', at('{{name}}/bare'), '<file>'],
    ['a template', '{{className}}!', '<API!>'],
    ['a plain word', 'any', '<any>'],
    ['a word that is the name of a folder', '.', '<.>'],
  ]) {
    it(`may be ${name}`, async () => assert.equal((await generate(shortSpec(), withPartial(given))).a, expected));
  }

  it('is reported if its file is missing or its text is wrong', async () => {
    assert.equal((await onlyError(shortSpec(), withPartial(at('my types.mustache')))).code, 'unreadable');
    const { code, file, line } = await onlyError(shortSpec(), withPartial('\n{{#open}}'));
    assert.deepEqual([code, file, line], ['template-syntax', '<codegen.template.type>', 2]);
  });
});

describe("a reference that starts at a schema's own definitions", () => {
  const A = {
    properties: { id: { $ref: '#/$defs/Id' }, other: { $ref: '#/$defs/Id' } },
    $defs: { Id: { type: 'integer' } },
  };
  const spec = shortSpec({ version: '3.1.0', schemas: { A } });

  it('is one error', async () => assert.match((await onlyError(spec)).message, /starts at a schema.*1 other/));

  it('is a warning when generating, and is read from that schema', async () => {
    const { files, diagnostics } = await compile(spec, { filename: 'a.json' });
    assert.equal(JSON.parse(files[0].contents).components.schemas.A.properties.id.type, 'integer');
    assert.deepEqual(
      diagnostics.map(({ severity, hint }) => [severity, hint]),
      [['warning', 'It is read from that schema.']],
    );
  });
});

describe('one missing file', () => {
  const many = (refer) => ({ properties: Object.fromEntries(['a', 'b', 'c'].map((name) => [name, refer(name)])) });

  for (const [name, spec] of Object.entries({
    'that many references lead to': shortSpec({ body: many((key) => ({ $ref: `./gone.yaml#/${key}` })) }),
    'that several files refer to': shortSpec({ schemas: { A: { $ref: 'gone.yaml' }, B: { $ref: 'in/b.yaml' } } }),
    'that holds the definitions': shortSpec({
      version: '2.0',
      body: { allOf: [many((key) => ({ $ref: `#/definitions/${key}` })), { $ref: 'in/c.yaml' }] },
      schemas: { $ref: 'gone.yaml' },
    }),
    'that holds the schemas': shortSpec({ body: many(ref), schemas: { $ref: 'gone.yaml' } }),
    'that holds the components': { ...shortSpec({ body: many(ref) }), components: { $ref: 'gone.yaml' } },
  })) {
    it(`${name} is one mistake`, async () => {
      const others = { 'in/b.yaml': 'items: {$ref: ../gone.yaml}', 'in/c.yaml': "items: {$ref: '#/definitions/a'}" };
      const reports = await failure(folder({ 'api.json': spec, ...others })('api.json'));
      assert.deepEqual(
        reports.map(({ code, message }) => [code, message.includes('gone.yaml')]),
        [['unresolved-reference', true]],
      );
    });
  }
});

describe('a relative reference under $id or $self', () => {
  const references = { privateHosts: true };
  const under = {
    $id: (base) => shortSpec({ version: '3.1.0', schemas: { A: { $id: base, items: { $ref: 'b.yaml' } } } }),
    $self: (base) =>
      shortSpec({ version: '3.2.0', top: { $self: base }, schemas: { A: { items: { $ref: 'b.yaml' } } } }),
  };

  for (const [keyword, specAt] of Object.entries(under)) {
    const titleFrom = async (base, options) => {
      const at = folder({ 'api.json': specAt(base), 'b.yaml': 'title: beside' });
      return (await modelOf(at('api.json'), options)).items.title;
    };

    it(`is read from the ${keyword} where it exists there, and otherwise beside its file`, async () => {
      const { url } = await serveDocuments({
        '/live/b.yaml': 'title: published',
        '/page/b.yaml': '<!doctype html>',
        '/text/b.yaml': 'No such page',
      });
      const onDisk = pathToFileURL(folder({ 'b.yaml': 'title: published' })('a')).href;
      for (const base of [`${url}/live/a`, onDisk]) assert.equal(await titleFrom(base, { references }), 'published');
      for (const base of [`${url}/gone/a`, `${url}/page/a`, `${url}/text/a`, 'file:///gone/a', 'urn:models:a'])
        assert.equal(await titleFrom(base, { references }), 'beside');
    });

    it(`does not get round the guards through the ${keyword}`, async () => {
      const { url, requests } = await serveDocuments({ '/b.yaml': 'title: published' });
      assert.equal(await titleFrom(`${url}/a`), 'beside');
      assert.equal(await titleFrom(`${url}/a`, { references: { ...references, remote: false } }), 'beside');
      assert.equal(requests.length, 0);
    });
  }

  it('needs no download for a neighbour that has that very $id', async () => {
    const { url, requests } = await serveDocuments({});
    const at = folder({ 'api.json': under.$id(`${url}/a`), 'b.yaml': { $id: `${url}/b.yaml`, title: 'beside' } });
    assert.equal((await modelOf(at('api.json'), { references })).items.title, 'beside');
    assert.equal(requests.length, 0);
  });

  it('is one error, which names both places, if it is in neither', async () => {
    const { url } = await serveDocuments({});
    const error = await onlyError(folder({ 'api.json': under.$id(`${url}/a`) })('api.json'), { references });
    assert.equal(placeOf(error), 'api.json: "b.yaml"');
    assert.ok(error.hint.includes(`${url}/b.yaml`), error.hint);
  });
});

describe('other encodings', () => {
  const CAT = { 'windows-1251': ['кот', 0xea, 0xee, 0xf2], shift_jis: ['猫', 0x94, 0x4c] };

  for (const [encoding, [cat, ...bytes]] of Object.entries(CAT)) {
    const encoded = (text) => Buffer.from(text.replaceAll('CAT', String.fromCharCode(...bytes)), 'latin1');
    const files = {
      'api.json': encoded(JSON.stringify(referring('a.yaml', { top: { info: { title: 'CAT', version: '1' } } }))),
      'a.yaml': encoded('title: CAT'),
      'class.mustache': encoded('CAT {{swaggerObject.info.title}} {{swaggerObject.components.schemas.A.title}}'),
      'pack/pack.yaml': encoded('variables: {a: CAT}\nfiles: [{template: t}]'),
      'pack/t.mustache': encoded('CAT {{a}}'),
    };

    it(`takes ${encoding} from the HTTP charset`, async () => {
      const send = (body) => (request, response) =>
        response.writeHead(200, { 'content-type': `text/yaml; Charset="${encoding}"` }).end(body);
      const { url } = await serveDocuments({
        '/api': send(files['api.json']),
        '/a.yaml': send(files['a.yaml']),
        '/mislabelled': send(JSON.stringify(shortSpec({ schemas: { A: { title: cat } } }))),
      });
      for (const route of ['/api', '/mislabelled']) assert.equal((await modelOf(url + route)).title, cat);
      assert.deepEqual((await compile(`${url}/api`)).diagnostics, []);
    });

    it(`takes ${encoding} from the option, for specs, templates and packs`, async () => {
      const at = project({
        ...files,
        'gulpfile.js': `import gulp from 'gulp';
          import swagger from 'gulp-openapi-compiler';
          const options = { encoding: '${encoding}', codegen: { template: 'class.mustache' } };
          export default () => gulp.src('api.json').pipe(swagger('class', options)).pipe(gulp.dest('from-gulp'));`,
      });
      const runs = [
        await gulp([], at()),
        await cli(['build', 'api.json', '--pack', 'pack', '--encoding', encoding, '--out', 'out'], at()),
      ];
      assert.equal(runs.map(({ stderr }) => stderr).join(''), '');
      assert.deepEqual([read(at('from-gulp/class')), read(at('out/t'))], [`${cat} ${cat} ${cat}`, `${cat} ${cat}`]);
      assert.match((await compile(at('api.json'))).diagnostics[0].hint, /--encoding/);
    });
  }

  it('still reads Unicode as Unicode, and refuses an unknown name', async () => {
    const at = folder({ 'api.json': shortSpec({ schemas: { A: { title: 'é猫' } } }) });
    assert.equal((await modelOf(at('api.json'), { encoding: 'windows-1251' })).title, 'é猫');
    await assert.rejects(
      compile(at('api.json'), { encoding: 'klingon' }),
      /"encoding" must be the name of an encoding/,
    );
  });
});

describe('addresses', () => {
  it('follows a Location in raw UTF-8', async () => {
    const location = Buffer.from('/café/猫').toString('latin1');
    const { url } = await serveDocuments({
      '/api': (request, response) => response.writeHead(302, { location }).end(),
      [encodeURI('/café/猫')]: shortSpec({ schemas: { A: { title: 'found' } } }),
    });
    assert.equal((await modelOf(`${url}/api`)).title, 'found');
  });

  it('takes a Windows drive for a path, in the input and in a reference', async () => {
    // Elsewhere than on Windows, `C:` is a folder like any other.
    const isWindows = process.platform === 'win32';
    const at = folder();
    const specs = isWindows ? at('specs').replaceAll('\\', '/') : 'C:/specs';
    write(path.resolve(at(), specs, 'a.yaml'), shortSpec({ schemas: { A: { title: 'found' } } }));
    write(at('api.json'), referring(`${specs}/a.yaml#/components/schemas/A`));
    assert.equal((await modelOf(at('api.json'))).title, 'found');
    assert.equal((await cli(['validate', `${specs}/a.yaml`], at())).status, 0);
  });
});

describe('a for await loop over the plugin', () => {
  const good = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`specs/b${index}.json`, shortSpec()]));
  const loop = (body) => `import gulp from 'gulp';
    import swagger from 'gulp-openapi-compiler';
    process.on('exit', () => console.log('ended'));
    try {
      for await (const file of gulp.src('specs/*.json').pipe(swagger())) { ${body} }
    } catch (error) {
      console.log(error.diagnostics[0].code);
    }`;

  for (const [name, files, body, stdout] of [
    ['catches the error of its only spec', { 'specs/a.json': '{}' }, '', 'not-a-spec\nended\n'],
    ['catches the error of one of many', { 'specs/a.json': '{}', ...good }, '', 'not-a-spec\nended\n'],
    ['can break', good, 'console.log(file.extname); break;', '.json\nended\n'],
  ]) {
    it(name, async () => {
      const at = project({ ...files, 'loop.js': loop(body) });
      assert.deepEqual(await node(['loop.js'], at()), { status: 0, stdout, stderr: '' });
    });
  }
});
