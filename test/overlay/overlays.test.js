import assert from 'node:assert/strict';
import path from 'node:path';
import { compile, watch } from 'gulp-openapi-compiler';
import { createClient } from 'gulp-openapi-compiler/client';
import { command } from '../support/commands.js';
import { folder, project, read, readTree, ROOT, write } from '../support/files.js';
import { CLI, gulp, start, until } from '../support/processes.js';
import { sendJson, serveDocuments } from '../support/server.js';
import { dereference, failure, generate, json, onlyError, ORCHARD, placeOf, ref, shortSpec } from '../support/specs.js';

const overlay = (...actions) => ({ overlay: '1.1.0', info: { title: 'Fixes', version: '1' }, actions });
const inYaml = (...actions) =>
  `overlay: 1.0.0\ninfo: {title: Fixes, version: '1'}\nactions:\n${actions.map((action) => `  - ${action}\n`).join('')}`;
const applying = (...actions) => ({ overlays: [overlay(...actions)] });
const retitle = (title) => overlay({ target: '$.info', update: { title } });
const repoint = (from, $ref) => ({ target: `$..[?@['$ref'] == '${from}']`, update: { $ref } });

const SPLIT = {
  'api.yaml': `openapi: 3.0.3
info: {title: T, version: '1'}
tags:
  - name: first
  - name: second
  - name: third
paths:
  /pets: {$ref: paths/pets.yaml}
components:
  schemas:
    Pet: {$ref: models/pet.yaml}
`,
  'paths/pets.yaml': `get:
  responses:
    '200':
      description: ok
      content:
        application/json:
          schema: {$ref: ../models/pet.yaml}
`,
  'models/pet.yaml': 'type: object\nproperties:\n  name: {type: string}\n  owner: {$ref: owner.yaml}\n',
  'models/owner.yaml': 'type: object\n',
};

/** The split spec with some text replaced, and the options for overlays that each have the given actions. */
function split(replacements, ...overlays) {
  const edit = (text) => Object.entries(replacements).reduce((edited, [from, to]) => edited.replace(from, to), text);
  const at = folder(Object.fromEntries(Object.entries(SPLIT).map(([name, text]) => [name, edit(text)])));
  const files = overlays.map((actions, index) => {
    write(at(`fix${index + 1}.yaml`), inYaml(...actions));
    return at(`fix${index + 1}.yaml`);
  });
  return [at('api.yaml'), { overlays: files }];
}

const modelsOf = async (input, options) =>
  (await dereference(input, { validate: 'error', ...options })).components.schemas;

describe("an overlay's action", () => {
  const DATA = { text: 'a', list: [1, 2, 3], nested: { kept: 1, list: [1] } };

  for (const [name, actions, change] of [
    [
      'merges objects',
      [{ target: '$.nested', update: { list: [2], b: 2 } }],
      { nested: { kept: 1, list: [1, 2], b: 2 } },
    ],
    ['appends to a list', [{ target: '$.list', update: { a: 1 } }], { list: [1, 2, 3, { a: 1 }] }],
    ['concatenates lists', [{ target: '$.list', update: [4, 5] }], { list: [1, 2, 3, 4, 5] }],
    ['replaces scalars', [{ target: '$.list[?@ > 1]', update: false }], { list: [1, false, false] }],
    ['removes items, each once', [{ target: '$.list[0,2,0]', remove: true }], { list: [2] }],
    [
      'updates a node once if the target selects it twice',
      [{ target: "$['list','list']", update: 4 }],
      { list: [1, 2, 3, 4] },
    ],
    ['replaces a scalar with null', [{ target: '$.text', update: null }], { text: null }],
    ['appends null to a list', [{ target: '$.list', update: null }], { list: [1, 2, 3, null] }],
    ['leaves an object as it is for a null update', [{ target: '$.nested', update: null }], {}],
    ['leaves a list as it is for a key without a value', [{ target: '$.nested', update: { list: null } }], {}],
    [
      'replaces null with an object',
      [
        { target: '$.text', update: null },
        { target: '$.text', update: { a: 1 } },
      ],
      { text: { a: 1 } },
    ],
    ['removes nodes inside each other', [{ target: '$.nested..*', remove: true }], { nested: {} }],
    ['lets remove win', [{ target: '$.list[*]', remove: true, update: 1 }], { list: [] }],
    ['copies a node into itself', [{ target: '$.list', copy: "$['x-data'].list" }], { list: [1, 2, 3, 1, 2, 3] }],
    [
      'gives each target a value of its own',
      [
        { target: '$.list', update: [{}, {}] },
        { target: '$.list[3:]', update: { a: [] } },
        { target: '$.list[-1].a', update: 1 },
      ],
      { list: [1, 2, 3, { a: [] }, { a: [1] }] },
    ],
    [
      'takes __proto__ for a name',
      [{ target: '$', update: JSON.parse('{"__proto__": {"a": 1}}') }],
      JSON.parse('{"__proto__": {"a": 1}}'),
    ],
  ]) {
    it(name, async () => {
      const inData = actions.map((action) => ({ ...action, target: action.target.replace('$', "$['x-data']") }));
      const spec = await dereference(shortSpec({ top: { 'x-data': DATA } }), applying(...inData));
      assert.deepEqual(spec['x-data'], { ...DATA, ...change });
    });
  }

  for (const [version, list, wanted, warnings] of [
    [
      '1.0.0',
      [[1, 2]],
      [
        [1, 2],
        [3, 4],
      ],
      0,
    ],
    ['1.0.0', [1, 2], [1, 2, [3, 4]], 1],
    [1, [], [[3, 4]], 1],
    ['1.1.0', [[1, 2]], [[1, 2], 3, 4], 0],
    [1.1, [1, 2], [1, 2, 3, 4], 0],
  ]) {
    it(`of version ${version} adds a list to ${JSON.stringify(list)} as that version says`, async () => {
      const spec = shortSpec({ top: { 'x-list': list, 'x-data': { list } } });
      const actions = [
        { target: "$['x-list']", update: [3, 4] },
        { target: "$['x-data']", update: { list: [3, 4] } },
      ];
      const options = { overlays: [{ ...overlay(...actions), overlay: version }] };
      const result = await dereference(spec, options);
      assert.deepEqual([result['x-list'], result['x-data'].list], [wanted, [...list, 3, 4]]);
      const { diagnostics } = await compile(spec, options);
      assert.equal(diagnostics.filter(({ message }) => message.includes('as one entry')).length, warnings);
    });
  }

  it('warns if an extension stands where its change belongs', async () => {
    const actions = [
      { target: '$.info', 'x-update': { title: 'A' } },
      { target: '$.info', 'x-remove': true },
      { target: '$.info', update: { title: 'A' }, 'x-update': 1, 'x-target': 1 },
    ];
    const { diagnostics } = await compile(shortSpec(), applying(...actions));
    assert.deepEqual(
      diagnostics.map(({ severity, pointer, hint }) => `${severity} ${pointer} ${hint.split(' ').at(-1)}`),
      ['warning /actions/0 "update"?', 'warning /actions/1 "remove"?'],
    );
  });

  it('changes one use of a YAML alias, and keeps the digits of an integer', async () => {
    const text = "openapi: 3.0.3\ninfo: {title: T, version: '1'}\npaths: {}\nx-a: &a {n: 9007199254740993}\nx-b: *a";
    const options = { filename: 'a', ...applying({ target: "$['x-b']", update: { n: 1 } }) };
    const { a } = await generate(folder({ 'a.yaml': text })('a.yaml'), options);
    assert.match(a, /"x-a":\{"n":9007199254740993\},"x-b":\{"n":1\}/);
  });

  it('warns if it matches nothing, and says why', async () => {
    const targets = [
      '$.components.schemas.Pte',
      '$.components.schemas.Pet.properties.owner.type',
      '$.info.constructor',
    ];
    const actions = targets.map((target) => `{target: ${target}, remove: true}`);
    const { diagnostics } = await compile(...split({}, actions));
    assert.deepEqual(
      diagnostics.map(({ code, line, hint }) => `${code} ${line} ${hint.slice(0, 30)}`),
      [
        'unmatched-target 4 Did you mean "Pet"?',
        'unmatched-target 5 A target does not pass through',
        'unmatched-target 6 It finds no "constructor".',
      ],
    );
  });

  it('cannot grow a spec without end', async () => {
    const doubling = Array(40).fill({ target: '$.tags', copy: '$.tags' });
    const options = { ...applying(...doubling), limits: { expansion: 10_000 } };
    assert.equal((await onlyError(shortSpec({ top: { tags: [{ name: 'a' }] } }), options)).code, 'limit-exceeded');
  });
});

describe('an overlay on a split spec', () => {
  it('reaches listed and unlisted models, and paths, in other files', async () => {
    const actions = [
      '{target: $.components.schemas.Pet.properties.name, update: {minLength: 1}}',
      '{target: $.components.schemas.owner, update: {title: Owner}}',
      '{target: $.paths.*.get, update: {operationId: list}}',
    ];
    const { get } = (await dereference(...split({}, actions))).paths['/pets'];
    const { name, owner } = get.responses[200].content['application/json'].schema.properties;
    assert.deepEqual([get.operationId, name.minLength, owner.title], ['list', 1, 'Owner']);
  });

  it('replaces a description that is a file', async () => {
    const info = { title: 'T', version: '1', description: { $ref: 'intro.md' } };
    const at = folder({ 'api.json': shortSpec({ top: { info } }), 'intro.md': 'Old' });
    const spec = await dereference(at('api.json'), applying({ target: '$.info', update: { description: 'New' } }));
    assert.equal(spec.info.description, 'New');
  });

  it('changes no output if it changes nothing', async () => {
    const specs = [ORCHARD, 'example/api/index.yaml', 'test/fixtures/ferry/api.yaml', 'test/fixtures/pasted/kiln.yaml'];
    for (const spec of specs.map((name) => path.resolve(ROOT, name))) {
      for (const options of [
        { filename: 'a.json' },
        { filename: 'a.json', parser: { $refs: { internal: false } } },
        { codegen: { type: 'fetch' } },
      ]) {
        const idle = applying({ target: '$', update: {} });
        assert.deepEqual(await compile(spec, { ...options, ...idle }), await compile(spec, options));
      }
    }
  });

  it('means the overlaid model by a reference to its file, or to the root file', async () => {
    const [input] = split({});
    const properties = { a: { $ref: 'models/pet.yaml' }, b: { $ref: 'api.yaml#/components/schemas/Pet' } };
    const update = { Pet: { title: 'Overlaid' }, Pair: { properties } };
    const { Pair } = await modelsOf(input, applying({ target: '$.components.schemas', update }));
    assert.deepEqual([Pair.properties.a.title, Pair.properties.b.title], ['Overlaid', 'Overlaid']);
  });

  it('can refer to an $anchor', async () => {
    const [input] = split({ '3.0.3': '3.1.0', 'name: {type': 'name: {$anchor: name, type' });
    const { Name } = await modelsOf(
      input,
      applying({ target: '$.components.schemas', update: { Name: { $ref: '#name' } } }),
    );
    assert.equal(Name.type, 'string');
  });
});

describe('an overlay mends', () => {
  const OWNER = '{$ref: owner.yaml}';
  const addOwner = { target: '$.components.schemas', update: { Owner: { type: 'object' } } };
  const setOwner = (update) => ({ target: '$.components.schemas.Pet.properties', update: { owner: update } });
  const removeOwner = { target: '$.components.schemas.Pet.properties.owner', remove: true };

  it('a dangling reference, by changing it or by adding its target', async () => {
    const spec = shortSpec({ schemas: { A: ref('Owner'), B: { type: 'object' } } });
    for (const action of [addOwner, repoint(ref('Owner').$ref, ref('B').$ref)])
      assert.equal((await modelsOf(spec, applying(action))).A.type, 'object');
  });

  for (const [name, replacements, ...actions] of [
    ['a dangling reference in a referenced file', { [OWNER]: "{$ref: '#/components/schemas/Owner'}" }, addOwner],
    ['a missing file', { [OWNER]: '{$ref: gone.yaml}' }, repoint('models/gone.yaml', 'models/owner.yaml')],
    [
      'a reference to a broken file',
      { 'type: object\nproperties': 'properties', 'type: object\n': '[' },
      removeOwner,
      setOwner({ type: 'object' }),
    ],
    [
      "a reference to a schema's own definitions",
      { '3.0.3': '3.1.0', [OWNER]: "{items: {$ref: '#/$defs/a'}, $defs: {a: {}}}" },
      removeOwner,
      setOwner({ type: 'object' }),
    ],
    [
      'a bad version field, and then a model in another file',
      { 'openapi: 3.0.3': 'openapi: three', 'name: {type: string}': 'name: {type: text}' },
      { target: '$.openapi', update: '3.0.3' },
      { target: '$.components.schemas.Pet.properties.name.type', update: 'string' },
    ],
  ]) {
    it(name, async () => {
      const [input] = split(replacements);
      await failure(input);
      assert.equal((await modelsOf(input, applying(...actions))).Pet.properties.owner.type, 'object');
    });
  }
});

describe('a mistake after overlays is placed', () => {
  const IDLE = ['{target: $.info, update: {title: New}}'];
  const addTag = (tag) => `{target: $.tags, update: ${tag}}`;
  const removeTag = (index) => `{target: '$.tags[${index}]', remove: true}`;
  const WRONG_NAME = { 'name: {type: string}': 'name: {type: text}' };

  for (const [name, place, replacements, ...overlays] of [
    ['in the spec', 'api.yaml: 7', { second: '7' }, IDLE],
    ['in a referenced file', 'pet.yaml: text}', WRONG_NAME, IDLE],
    ['at a reference to a missing file', 'pet.yaml: gone.yaml}', { 'owner.yaml': 'gone.yaml' }, IDLE],
    ['at a misspelt key', 'pets.yaml: sumary: a', { 'get:': 'get:\n  sumary: a' }, IDLE],
    ['in the overlay', 'fix1.yaml: 7}}', {}, ['{target: $.info, update: {title: 7}}']],
    ["at the overlay's key", 'fix1.yaml: descripton: a}}', {}, ['{target: $.info, update: {descripton: a}}']],
    [
      "at the overlay's reference",
      'fix1.yaml: b.yaml}}}',
      {},
      ['{target: $.components.schemas, update: {B: {$ref: b.yaml}}}'],
    ],
    ['after items before it are removed', 'api.yaml: 7', { third: '7' }, [removeTag(0), removeTag(0)]],
    ['in an appended item that has moved', 'fix1.yaml: 7}}', {}, [addTag('{name: 7}'), removeTag(1)]],
    ['in the first of two overlays', 'fix1.yaml: 7}}', {}, [addTag('{name: 7}')], [removeTag(0), addTag('{name: a}')]],
    [
      'in the second of two overlays',
      'fix2.yaml: 8}}',
      {},
      [addTag('{name: 7}')],
      ["{target: '$.tags[3]', update: {name: 8}}"],
    ],
    [
      'where the original of a copy was written',
      'pet.yaml: text}',
      WRONG_NAME,
      [
        '{target: $.components.schemas, update: {Copy: {}}}',
        '{target: $.components.schemas.Copy, copy: $.components.schemas.Pet}',
        '{target: $.components.schemas.Pet.properties.name, remove: true}',
      ],
    ],
  ]) {
    it(name, async () => assert.equal(placeOf(await onlyError(...split(replacements, ...overlays))), place));
  }

  it('in a Swagger 1.2 file, or in its overlay', async () => {
    const at = folder({
      'api.yaml': "swaggerVersion: '1.2'\napiVersion: '1'\napis: [{path: /pets}]",
      'pets.json': {
        swaggerVersion: '1.2',
        basePath: 'http://localhost/v1',
        apis: [{ path: '/pets', operations: [{ method: 'GET', nickname: 'list', type: 'Pet', parameters: [] }] }],
        models: { Pet: { id: 'Pet', properties: { friend: { $ref: 'Gone' } } } },
      },
      'fix.yaml': inYaml('{target: $.definitions.Pet, update: {title: 7}}'),
    });
    const errors = await failure(at('api.yaml'), { overlays: [at('fix.yaml')] });
    assert.deepEqual(errors.map(placeOf), ['fix.yaml: 7}}', 'pets.json: "Gone"']);
  });
});

describe('a bad overlay', () => {
  for (const [text, place, words] of [
    [inYaml('{target: info, remove: true}'), 'info, remove: true}', /not a JSONPath/],
    [inYaml('{target: $.paths./pets, remove: true}'), '$.paths./pets, remove: true}', /in brackets/],
    [inYaml('{traget: $.info}'), 'traget: $.info}', /Did you mean "target"/],
    [inYaml('{x-target: $.info}'), '{x-target: $.info}', /needs the field "target".*"x-target" is an extension/],
    [inYaml('{xtarget: $.info}'), 'xtarget: $.info}', /"xtarget" is not a field/],
    [inYaml('{target: $}').replace('actions', 'x-actions'), 'overlay: 1.0.0', /"x-actions" is an extension/],
    [inYaml('{target: $}').replace('actions', 'x-action'), 'overlay: 1.0.0', /"x-action" is an extension/],
    [`x-${inYaml('{target: $}')}`, 'x-overlay: 1.0.0', /"x-overlay" is an extension/],
    [inYaml('{target: $.info, remove: yes}'), 'yes}', /true or false/],
    [inYaml('{target: $, remove: true}'), '$, remove: true}', /whole document/],
    [inYaml('{target: $.info, update: {}, copy: $.info}'), '$.info}', /both/],
    [inYaml('{target: $.info, copy: $.tags.*}'), '$.tags.*}', /selects 3 nodes/],
    [inYaml('{target: $, update: {info: text}}'), 'text}}', /cannot be merged/],
    [inYaml('{target: $}').replace('1.0.0', '2.0.0'), '2.0.0', /version/],
    [inYaml(), 'actions:', /at least one action/],
    [SPLIT['api.yaml'], 'openapi: 3.0.3', /a spec, not an overlay/],
  ]) {
    it(`is an error that says ${words.source}, even with warn`, async () => {
      const overlays = [folder({ 'fix.yaml': text })('fix.yaml')];
      const error = await onlyError(split({})[0], { overlays, validate: 'warn' });
      assert.deepEqual([error.code, placeOf(error)], ['invalid-overlay', `fix.yaml: ${place}`]);
      assert.match(error.message + error.hint, words);
    });
  }

  it('is named if it is missing, empty or no object', async () => {
    const at = folder({ 'empty.yaml': '', 'list.yaml': '- a', 'null.json': 'null' });
    for (const name of ['gone.yaml', 'empty.yaml', 'list.yaml', 'null.json'])
      assert.equal((await onlyError(shortSpec(), { overlays: [at(name)] })).file, at(name));
  });

  it('is not blamed for a spec that is no object', async () => {
    const at = folder({ 'api.json': '[1]' });
    assert.equal((await onlyError(at('api.json'), applying({ target: '$.*', update: {} }))).code, 'not-a-spec');
  });
});

describe('overlays are taken', () => {
  const responses = { 200: { description: 'ok', ...json(ref('Gone')) } };
  const BROKEN = shortSpec({ op: { responses } });
  const FIX = overlay(
    { target: '$.components', update: { schemas: { Gone: { type: 'string', example: 'mended' } } } },
    { target: '$.paths.*.get', update: { operationId: 'renamed', tags: ['words'] } },
  );
  const FILES = { 'api.json': BROKEN, 'fix.json': FIX, 'a.json': retitle('A'), 'b.json': retitle('B') };
  const flags = ['fix', 'a', 'b'].flatMap((name) => ['--overlay', `${name}.json`]);

  it('by build, validate, view and mock, in order', async () => {
    const at = folder(FILES);
    assert.equal((await command(['validate', 'api.json'], at())).status, 1);
    assert.equal((await command(['validate', 'api.json', ...flags], at())).status, 0);
    await command(['build', 'api.json', ...flags, '--out', 'out'], at());
    assert.equal(JSON.parse(read(at('out/schema.json'))).info.title, 'B');
    assert.match((await command(['view', 'api.json', ...flags, '--model', 'Gone'], at())).stdout, /mended/);
    const mock = start([CLI, 'mock', 'api.json', ...flags, '--port', '0'], at());
    const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(mock.stdout));
    assert.equal(await (await fetch(`${url}/x`)).json(), 'mended');
  });

  it('by gulp', async () => {
    const at = project({
      ...FILES,
      'gulpfile.js': `import gulp from 'gulp';
        import swagger from 'gulp-openapi-compiler';
        const overlays = ['fix.json', new URL('a.json', import.meta.url)];
        export default () => gulp.src('api.json').pipe(swagger('spec.json', { overlays })).pipe(gulp.dest('out'));`,
    });
    assert.equal((await gulp([], at())).stderr, '');
    assert.equal(JSON.parse(read(at('out/spec.json'))).info.title, 'A');
  });

  it('by the dynamic client', async () => {
    const { url } = await serveDocuments({ '/api': BROKEN, '/x': (request, response) => sendJson(response, 'hello') });
    const client = await createClient(`${url}/api`, { spec: { overlays: [FIX] } });
    assert.equal((await client.apis.words.renamed()).body, 'hello');
  });

  it("by URL, with the spec's credentials only on the spec's origin", async () => {
    const own = await serveDocuments({ '/api': BROKEN, '/fix': FIX });
    const other = await serveDocuments({ '/a': retitle('A') });
    const loggedIn = (url, user) => url.replace('//', `//${user}:x@`);
    const overlays = [`${own.url}/fix`, loggedIn(`${own.url}/fix`, 'b'), `${other.url}/a`];
    const { dependencies } = await compile(loggedIn(`${own.url}/api`, 'a'), { overlays });
    assert.deepEqual(dependencies, [`${own.url}/api`, `${own.url}/fix`, `${other.url}/a`]);
    assert.deepEqual(
      [...own.requests, ...other.requests].map(({ headers }) => headers.authorization),
      ['Basic YTp4', 'Basic YTp4', 'Basic Yjp4', undefined],
    );
  });

  it('by watch(), which follows files and URLs', async () => {
    const documents = { '/fix': overlay({ target: '$.info', update: { version: '2' } }) };
    const { url } = await serveDocuments(documents);
    const at = folder({ 'api.json': shortSpec(), 'a.json': retitle('A') });
    let latest;
    const stream = watch(at('api.json'), { filename: 'a', overlays: [at('a.json'), `${url}/fix`], interval: 20 })
      .on('data', ({ contents }) => (latest = Object.values(JSON.parse(contents).info).join()))
      .on('failure', ({ diagnostics }) => (latest = diagnostics[0].code));
    try {
      await until(() => latest === 'A,2');
      write(at('a.json'), overlay({ target: 'info' }));
      await until(() => latest === 'invalid-overlay');
      write(at('a.json'), retitle('B'));
      await until(() => latest === 'B,2');
      documents['/fix'] = overlay({ target: '$.info', update: { version: '3' } });
      assert.equal(await until(() => latest.endsWith('3') && latest), 'B,3');
    } finally {
      stream.close();
    }
  });

  it('as the docs show', async () => {
    const page = read(path.join(ROOT, 'docs/overlays.md'));
    const blocks = [...page.matchAll(/`([\w.]+)`:\n\n```yaml\n([^]*?)^```/gm)];
    const at = folder(Object.fromEntries(blocks.map(([, name, text]) => [name, text])));
    const { status, stderr } = await command(/^npx openapi-compiler (.*)/m.exec(page)[1].split(' '), at());
    assert.deepEqual([status, stderr], [0, '']);
    const code = Object.values(readTree(at('src/api'))).join();
    assert.match(code, /listPets/);
    assert.match(code, /Pet\b[^}]*\bname: string/);
    assert.doesNotMatch(code, /deletePets/);
  });
});
