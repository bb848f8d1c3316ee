import assert from 'node:assert/strict';
import SwaggerParser from '@apidevtools/swagger-parser';
import { compile } from 'gulp-openapi-compiler';
import { folder, project, readTree } from '../support/files.js';
import { gulp } from '../support/processes.js';
import { serveDocuments } from '../support/server.js';
import { dereference, generate, json, OK, onlyError, placeOf, ref, render, shortSpec } from '../support/specs.js';

const using = (options, others) => ({ ...others, parser: { ...others?.parser, dereference: options } });
const IDLE = { onDereference() {} };
const bodyOf = (spec) => spec.paths['/x'].post.requestBody.content['application/json'].schema;

const SPLIT = {
  'api.json': shortSpec({
    schemas: { Leaf: { $ref: 'models/leaf.json' }, Bud: { items: ref('Leaf') } },
    top: { paths: { '/x': { $ref: 'paths/x.json' } } },
  }),
  'paths/x.json': {
    post: {
      operationId: 'run',
      parameters: [{ $ref: '../parameters.json#/depth' }],
      requestBody: json({ $ref: '../models/tree.json' }),
      responses: OK,
    },
  },
  'parameters.json': { depth: { name: 'max-depth', in: 'query', schema: { type: 'integer' } } },
  'models/tree.json': { properties: { next: { $ref: 'tree.json' }, leaf: { $ref: './leaf.json' } } },
  'models/leaf.json': { type: 'string' },
};

/** The `swaggerObject` that a pack sees. */
async function objectOf(input, options) {
  let object;
  function keep() {
    object = this.swaggerObject;
  }
  const pack = folder({ 'pack.yaml': 'files: [{ template: a.txt }]', 'a.txt.mustache': '{{keep}}' })();
  await compile(input, { ...options, codegen: { pack, mustache: { keep } } });
  return object;
}

describe("swagger-parser's dereference options", () => {
  it('give the object and the calls that swagger-parser gives on the files themselves', async () => {
    const input = folder(SPLIT)('api.json');
    const record = async (run) => {
      const calls = { asked: new Set(), replaced: [], cycles: new Set() };
      const object = await run({
        excludedPathMatcher: (path) => calls.asked.add(path) && path.endsWith('/Bud/items'),
        onDereference(reference, value, parent, key) {
          calls.replaced.push([reference, key, parent[key] === value]);
          value['x-seen'] = true;
        },
        onCircular: (path) => calls.cycles.add(path),
      });
      return { object, ...calls };
    };
    const ours = await record((options) => objectOf(input, using(options)));
    assert.deepEqual(ours, await record((options) => SwaggerParser.dereference(input, { dereference: options })));
    assert.deepEqual([ours.object.components.schemas.Bud.items, ours.cycles.size], [ref('Leaf'), 1]);
  });

  it('write the same JSON as ours if they change nothing, with cycles, examples and large integers', async () => {
    const at = folder({
      ...SPLIT,
      'models/leaf.json': `{"maximum": 9223372036854775807, "example": {"$ref": "#/nowhere"}, "default": {"$ref": "gone.json"}}`,
    });
    for (const others of [{}, { parser: { $refs: { internal: false } } }]) {
      const options = { filename: 'a.json', ...others };
      assert.deepEqual(await generate(at('api.json'), using(IDLE, options)), await generate(at('api.json'), options));
    }
  });

  it('leave an excluded reference as the root file would write it', async () => {
    const excludedPathMatcher = (path) => /\/(parameters\/0|leaf)$/.test(path);
    const spec = await dereference(folder(SPLIT)('api.json'), using({ excludedPathMatcher }));
    assert.deepEqual(spec.paths['/x'].post.parameters, [{ $ref: 'parameters.json#/depth' }]);
    assert.deepEqual(bodyOf(spec).properties, { next: ref('tree'), leaf: { $ref: 'models/leaf.json' } });
    assert.deepEqual(spec.components.schemas.tree, bodyOf(spec));
  });

  it('preserve fields beside a reference, also on a cycle and where the version ignores them', async () => {
    const beside = (name) => ({ ...ref(name), description: 'Here', nullable: true });
    const schemas = {
      Word: { type: 'string', description: 'There' },
      Node: { properties: { first: ref('Word'), second: beside('Word'), next: beside('Node') } },
    };
    const options = using({ preservedProperties: ['description', 'nullable'] });
    assert.deepEqual((await dereference(shortSpec({ schemas }), options)).components.schemas.Node.properties, {
      first: schemas.Word,
      second: { type: 'string', description: 'Here', nullable: true },
      next: beside('Node'),
    });
  });

  it('reach class templates, whose parameters are still those of swaggerObject', async () => {
    const text =
      '{{#methods}}{{#parameters}}{{x-from}}{{/parameters}}{{/methods}} {{#swaggerObject.paths./x.post.parameters}}{{camelCaseName}}{{/swaggerObject.paths./x.post.parameters}} {{&swaggerJSON}}';
    const onDereference = (reference, value) => (value['x-from'] = reference);
    const at = folder({
      'api.json': shortSpec({ version: '2.0', method: 'post', op: { parameters: [{ $ref: 'depth.json' }] } }),
      'depth.json': { name: 'max-depth', in: 'query', type: 'integer' },
    });
    const output = await render(at('api.json'), text, using({ onDereference }));
    assert.match(output, /^depth.json maxDepth \{/);
    assert.doesNotMatch(output, /camelCaseName/);
  });

  it('apply after overlays and filters, and once for all targets', async () => {
    const actions = [
      { target: '$.components.schemas.Leaf', update: { title: 'Mended' } },
      { target: '$.paths', update: { '/y': { get: { operationId: 'other', responses: OK } } } },
    ];
    const overlays = [{ overlay: '1.0.0', info: { title: 'T', version: '1' }, actions }];
    const titles = [];
    const onDereference = (_, value, parent, key) => key === 'leaf' && titles.push(value.title);
    const template = folder({ 'a.mustache': '{{&swaggerJSON}}' })('a.mustache');
    const codegen = ['a.txt', 'b.txt'].map((filename) => ({ template, filename }));
    const others = { overlays, codegen, exclude: { operationIds: ['other'] } };
    const input = folder(SPLIT)('api.json');
    const files = await generate(input, using({ onDereference }, others));
    assert.deepEqual(titles, ['Mended']);
    assert.deepEqual(files, await generate(input, others));
  });

  it('can ignore or forbid cycles, and an excluded one is none', async () => {
    const input = folder(SPLIT)('api.json');
    const ignoring = { ...IDLE, circular: 'ignore' };
    assert.deepEqual(
      await objectOf(input, using(ignoring)),
      await SwaggerParser.dereference(input, { dereference: ignoring }),
    );
    const problem = await onlyError(input, using({ ...IDLE, circular: false }));
    assert.deepEqual([problem.code, placeOf(problem).split(':')[0]], ['circular-reference', 'tree.json']);
    assert.match(problem.message, /"tree" contains itself/);
    const excludedPathMatcher = (path) => path.endsWith('/next');
    const spec = await dereference(input, using({ excludedPathMatcher, circular: false }));
    assert.deepEqual(bodyOf(spec).properties.next, { $ref: 'models/tree.json' });
  });

  for (const [name, isMeant, place] of [
    ['excludedPathMatcher', (path) => path.endsWith('/leaf'), /^tree\.json: "leaf"/],
    ['onDereference', (reference) => reference === './leaf.json', /^tree\.json: "leaf"/],
    ['onCircular', () => true, /^tree\.json: "next"/],
  ]) {
    it(`report where ${name} threw, and why`, async () => {
      const callback = (subject) => {
        if (isMeant(subject)) throw new Error('Not today');
      };
      const problem = await onlyError(folder(SPLIT)('api.json'), using({ [name]: callback }));
      assert.equal(problem.code, 'dereference-failed');
      assert.match(problem.message, new RegExp(`${name}.*Not today`));
      assert.match(placeOf(problem), place);
    });
  }

  it('refuse a wrong value or a misspelt name', async () => {
    await assert.rejects(compile(shortSpec(), using({ onCircular: true })), /onCircular" must be a function/);
    await assert.rejects(compile(shortSpec(), using({ onDereferance() {} })), /Did you mean "onDereference"/);
  });

  it("keep the loader's guards, fetch nothing twice, and repeat no secret", async () => {
    const { url, requests } = await serveDocuments({ '/a.json?token=hush': { type: 'string' } });
    const spec = shortSpec({ schemas: { A: { $ref: `${url}/a.json?token=hush` } } });
    assert.equal((await onlyError(spec, using(IDLE, { references: { remote: false } }))).code, 'forbidden-reference');
    const excludedPathMatcher = (path) => path.endsWith('/A');
    const kept = await dereference(spec, using({ excludedPathMatcher }, { references: { privateHosts: true } }));
    assert.deepEqual([kept.components.schemas.A, requests.length], [{ $ref: `${url}/a.json?token=***` }, 1]);

    const at = folder({ 'api/api.json': shortSpec({ body: { $ref: 'package.json' } }) });
    const confined = using({ externalReferenceResolution: 'root' }, { references: { folder: at('api') } });
    assert.equal((await onlyError(at('api/api.json'), confined)).code, 'forbidden-reference');
  });

  it('stay within the limits on a spec that doubles at each level', async () => {
    const level = (index) => ({ properties: { a: ref(`M${index + 1}`), b: ref(`M${index + 1}`) } });
    const schemas = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`M${index}`, level(index)]));
    const spec = shortSpec({ schemas: { ...schemas, M40: { type: 'string' } } });
    const { diagnostics } = await compile(spec, using(IDLE, { filename: 'a.json' }));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['references-kept'],
    );
    const ignoring = using({ ...IDLE, circular: 'ignore' }, { limits: { expansion: 1000 } });
    assert.equal((await onlyError(spec, ignoring)).code, 'limit-exceeded');
  });

  describe('under gulp', () => {
    const gulpfile = (options) => `
      const gulp = require('gulp');
      const swagger = require('gulp-openapi-compiler');
      const retitle = new (require('node:stream').Transform)({ objectMode: true, transform: (file, _, done) =>
        done(null, Object.assign(file, { contents: Buffer.from(String(file.contents).replace('Case', 'In memory')) })) });
      process.on('exit', () => console.log('loaded', Object.keys(require.cache).some((name) => name.includes('swagger-parser'))));
      exports.default = () => gulp.src('spec/api.json').pipe(retitle)
        .pipe(swagger({ filename: 'schema.json', parser: { dereference: ${options} } })).pipe(gulp.dest('build'));`;
    const files = {
      'spec/api.json': shortSpec({ body: { $ref: 'shared/list.json' } }),
      'shared/list.json': { items: { $ref: 'shared/word.json' } },
      'shared/word.json': { type: 'string' },
    };

    it("dereference a file's contents, with references that start at the working directory", async () => {
      const options = `{ externalReferenceResolution: 'root', onDereference: (reference, value) => (value.title = reference) }`;
      const at = project({ ...files, 'gulpfile.cjs': gulpfile(options) });
      assert.match((await gulp([], at())).stdout, /loaded true/);
      const spec = JSON.parse(readTree(at('build'))['schema.json']);
      assert.equal(spec.info.title, 'In memory');
      assert.deepEqual(bodyOf(spec), {
        title: 'shared/list.json',
        items: { type: 'string', title: 'shared/word.json' },
      });
    });

    it('do not load swagger-parser for "circular" alone', async () => {
      const at = project({ 'spec/api.json': shortSpec(), 'gulpfile.cjs': gulpfile('{ circular: false }') });
      const { status, stdout } = await gulp([], at());
      assert.deepEqual([status, /loaded false/.test(stdout)], [0, true]);
    });
  });
});
