import assert from 'node:assert/strict';
import { runs } from '../support/effort.js';
import { changedLines, edited, EDITS, mergeTexts } from '../support/merges.js';
import { dice } from '../support/random-schemas.js';
import { generate, json, ref, shortSpec } from '../support/specs.js';

const TEXT = { type: 'string' };
const TIME = { type: 'string', format: 'date-time' };

// With a first `readOnly` field, a model would gain a second type, which is a copy that lacks the other branch's edit.
const model = (properties) => ({
  type: 'object',
  properties: {
    id: { ...TEXT, readOnly: true },
    state: { ...TEXT, enum: ['new', 'old'] },
    ...properties,
    seen: TIME,
    note: TEXT,
  },
});

function pathsOf(name) {
  const replying = (schema) => ({ 200: { description: 'ok', ...json(schema) } });
  const operation = (verb, more) => ({
    operationId: verb + name,
    tags: ['all'],
    responses: replying(ref(name)),
    ...more,
  });
  const parameters = [{ name: 'id', in: 'path', required: true, schema: TEXT }];
  return {
    [`/${name}`]: { post: operation('add', { requestBody: json(ref(name)) }) },
    [`/${name}/{id}`]: { get: operation('get', { parameters }) },
  };
}

/** Models that hold one another, so that one reply or one request has the edits of both branches. */
function nestedSpec(extraModels = 0) {
  const schemas = {
    Shelf: model({ books: { type: 'array', items: ref('Book') }, keeper: ref('Person') }),
    Book: model({ author: ref('Person'), press: ref('Press') }),
    Person: model({}),
    Press: model({}),
  };
  for (let index = 0; index < extraModels; index++) schemas[`Loan${index}`] = model({ book: ref('Book') });
  return shortSpec({ schemas, top: { paths: Object.assign({}, ...Object.keys(schemas).map(pathsOf)) } });
}

const TARGETS = {
  mock: { type: 'mock' },
  'tanstack-query': { type: 'tanstack-query', dates: 'date', int64: 'bigint', mustache: { validate: true } },
  zod: { type: 'zod' },
  markdown: { type: 'markdown' },
  'angular-forms': { type: 'angular-forms' },
};

const asFile = (spec) => JSON.stringify(spec, undefined, 2);

async function assertMerges(spec, codegen, first, second) {
  const ours = edited(spec, ...first, 'alpha');
  const theirs = edited(spec, ...second, 'omega');
  const merged = mergeTexts(asFile(spec), asFile(ours), asFile(theirs));
  assert.ok(merged, `the spec itself conflicts for ${first} and ${second}`);
  const outputs = [];
  for (const one of [spec, ours, theirs, JSON.parse(merged)]) outputs.push(await generate(one, { codegen }));
  const fresh = outputs.pop();
  for (const [file, contents] of Object.entries(fresh))
    assert.equal(mergeTexts(...outputs.map((files) => files[file])), contents, `${file} for ${first} and ${second}`);
}

describe('generated files in git', () => {
  for (const [name, codegen] of Object.entries(TARGETS)) {
    it(`of the ${name} pack merge into what the merged spec gives`, async () => {
      const kinds = Object.keys(EDITS);
      for (let seed = 1; seed <= Number(process.env.FUZZ ?? runs(2, 5)); seed++) {
        const { pick } = dice(seed);
        const place = pick([0, 1, 2, 3]);
        const otherPlace = (place + pick([1, 2, 3])) % 4;
        await assertMerges(nestedSpec(), codegen, [kinds[seed % kinds.length], place], [pick(kinds), otherPlace]);
      }
    });
  }

  it('of the mock merge when two models in one request gain a readOnly field', async () => {
    const spec = nestedSpec();
    spec.components.schemas.Place = model({});
    spec.components.schemas.Hall = model({});
    spec.components.schemas.Shelf.properties.hall = ref('Hall');
    await assertMerges(spec, TARGETS.mock, ['field', 1], ['field', 5]);
  });

  for (const [kind, mostLines] of Object.entries({
    field: 2,
    'enum value': 4,
    parameter: 6,
    model: 16,
    operation: 45,
  })) {
    it(`of the mock change by a few lines for a new ${kind}, however many replies have the model`, async () => {
      const spec = nestedSpec(20);
      const before = await generate(spec, { codegen: TARGETS.mock });
      const after = await generate(edited(spec, kind, 2, 'alpha'), { codegen: TARGETS.mock });
      const lines = Object.keys(after).flatMap((file) => changedLines(before[file], after[file]));
      assert.ok(lines.length > 0 && lines.length <= mostLines, lines.join('\n'));
      assert.ok(lines.every((line) => line.length < 120));
    });
  }

  it('keep the names of conversions and the anchors of errors when an operation is added above', async () => {
    const failure = (description) => ({ description, ...json(model({})) });
    const operation = (name, description) => {
      const base = { properties: { span: { properties: { [name]: TIME } } } };
      const schemas = { [name]: base, [`${name}Child`]: { allOf: [ref(name), model({})] } };
      const responses = { 200: { description: 'ok', ...json(ref(name)) }, 404: failure(description) };
      const get = {
        operationId: `get${name}`,
        responses: { ...responses, 201: { description: 'ok', ...json(ref(`${name}Child`)) } },
      };
      return { schemas, paths: { [`/${name}`]: { get } } };
    };
    const specOf = (parts) =>
      shortSpec({
        schemas: Object.assign({}, ...parts.map(({ schemas }) => schemas)),
        top: { paths: Object.assign({}, ...parts.map(({ paths }) => paths)) },
      });
    const earlier = [
      operation('B', 'No book'),
      operation('C', 'No book'),
      operation('D', 'No shelf'),
      operation('E', 'No shelf'),
    ];
    for (const [name, file] of [
      ['tanstack-query', 'api.ts'],
      ['markdown', 'shared/errors.md'],
    ]) {
      const before = await generate(specOf(earlier), { codegen: TARGETS[name] });
      const after = await generate(specOf([operation('A', 'No shelf'), ...earlier]), { codegen: TARGETS[name] });
      assert.match(before[file], /B_part|error-404-no-shelf/);
      assert.deepEqual(
        changedLines(before[file], after[file]).filter((line) => line.startsWith('-')),
        [],
      );
    }
  });
});
