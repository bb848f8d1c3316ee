import assert from 'node:assert/strict';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { compile } from 'gulp-openapi-compiler';
import { runs } from '../support/effort.js';
import { seeded } from '../support/random-runs.js';
import { dereference, json, OK, ORCHARD, ref, renderInPack, shortSpec } from '../support/specs.js';

const valueOf = async (spec, name, options) =>
  JSON.parse(await renderInPack(spec, `{{#json}}{{${name}}}{{/json}}`, options));
const list = (spec, section, text, options) =>
  renderInPack(spec, `{{#${section}}}${text}{{^isLast}}; {{/isLast}}{{/${section}}}`, options);

describe('the view', () => {
  it('is the same for Swagger 2.0 and OpenAPI 3', async () => {
    const list2 = { type: 'array', items: { type: 'string' } };
    const old = shortSpec({
      version: '2.0',
      method: 'post',
      top: {
        host: 'a.test',
        basePath: '/v1',
        schemes: ['https'],
        securityDefinitions: { s: { type: 'basic' } },
        security: [{ s: [] }],
      },
      op: {
        parameters: [
          { name: 'q', in: 'query', ...list2, collectionFormat: 'pipes' },
          { name: 'b', in: 'body', required: true, schema: { $ref: '#/definitions/M' } },
        ],
        responses: {
          200: {
            description: 'ok',
            schema: { type: 'integer', minimum: 1, exclusiveMinimum: true, 'x-nullable': true },
          },
        },
      },
      schemas: { M: { properties: { a: { type: 'string' } } } },
    });
    const modern = shortSpec({
      version: '3.1.0',
      method: 'post',
      top: {
        servers: [{ url: 'https://a.test/v1' }],
        components: { securitySchemes: { s: { type: 'http', scheme: 'basic' } } },
        security: [{ s: [] }],
      },
      op: {
        parameters: [{ name: 'q', in: 'query', schema: list2, style: 'pipeDelimited' }],
        requestBody: { required: true, ...json(ref('M')) },
        responses: { 200: { description: 'ok', ...json({ type: ['integer', 'null'], exclusiveMinimum: 1 }) } },
      },
      schemas: { M: { properties: { a: { type: 'string' } } } },
    });
    for (const name of ['operations', 'models', 'servers', 'securitySchemes']) {
      const options = { schemas: { dialect: '2020-12' } };
      assert.deepEqual(await valueOf(old, name, options), await valueOf(modern, name, options));
    }
  });

  it('flattens a model', async () => {
    const text =
      '{{name}} {{type}} {{required}} {{nullable}} {{readOnly}} {{model.typeName}}{{items.model.name}} {{#enum}}{{identifier}}{{/enum}}{{#constraints}}{{name}}={{value}}{{/constraints}}';
    assert.deepEqual((await list(ORCHARD, 'models.2.properties', text)).split('; '), [
      'id integer true false true  ',
      'kind string true false false Kind ApplePear',
      'row integer false true false  exclusiveMinimum=0',
      'grafts array false false false Tree ',
    ]);
    assert.equal(
      await list(ORCHARD, 'models.2.imports', '{{typeName}} {{fileName}}'),
      'Kind kind; Plant plant; PlantInput plant',
    );
  });

  it('has parameters by location, and bodies and responses by media type', async () => {
    const text =
      '{{#queryParameters}}{{name}}={{example}} {{/queryParameters}}{{#pathParameters}}{{name}}={{example}} {{/pathParameters}}{{body.content.tsType}}{{#successResponses}} {{status}} {{content.tsType}}{{/successResponses}}{{extensions.x-rate.perMinute}}';
    const [listing, planting, felling] = (await list(ORCHARD, 'operations', text)).split('; ');
    assert.deepEqual(
      [listing, planting, felling],
      ['kind=["apple"] limit=20  200 Tree[]60', 'TreeInput 201 Tree', 'id=12  204 '],
    );
    assert.deepEqual(await valueOf(ORCHARD, 'operations.1.body.content.example'), { kind: 'pear', row: 3 });
  });

  it('has webhooks', async () => {
    const spec = shortSpec({
      version: '3.1.0',
      top: { webhooks: { ripe: { post: { requestBody: json({ type: 'string' }) } } } },
    });
    assert.equal(
      await list(spec, 'webhooks', '{{identifier}} {{path}} {{body.content.tsType}}'),
      'postRipe ripe string',
    );
  });

  it('gives safe, unique names that do not depend on the order of the spec', async () => {
    const name = fc.oneof(
      fc.constantFrom(
        'pet',
        'Pet',
        'pet_',
        'Pet2',
        'pet2',
        'PET',
        'class',
        'index',
        'con',
        '__proto__',
        '1',
        '-',
        '春',
        'ß',
        'SS',
      ),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 4 }),
    );
    const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 2 }), async (names) => {
      const namesIn = async (order) => {
        const spec = shortSpec({ schemas: Object.fromEntries(order.map((key) => [key, {}])) });
        spec.paths = Object.fromEntries(
          order.map((key) => [`/${names.indexOf(key)}`, { get: { operationId: key, tags: [key], responses: OK } }]),
        );
        const rows = await Promise.all(
          ['models', 'operations', 'tags'].map((section) =>
            list(spec, section, '{{identifier}} {{typeName}} {{fileName}} {{#json}}{{name}}{{/json}}'),
          ),
        );
        return rows.map((row) => row.split(/(?<="); /).sort());
      };
      const forwards = await namesIn(names);
      assert.deepEqual(await namesIn(names.toReversed()), forwards);
      for (const rows of forwards) {
        const column = (index) => rows.map((row) => row.split(' ')[index]);
        for (const index of [0, 1]) new Function(`'use strict'; let ${column(index)};`);
        assert.equal(new Set(column(2).map((file) => file.toLowerCase())).size, names.length);
        assert.ok(
          column(2).every((file) => /^[\p{L}\p{M}\p{N}_-]+$/u.test(file) && !/^(index|con)$/.test(file)),
          column(2).join(),
        );
      }
    });
    await fc.assert(property, seeded(runs(5, 25)));
  });

  it('lets the name that needed no change keep it', async () => {
    assert.equal(
      await list(shortSpec({ schemas: { tide_chart: {}, TideChart: {}, TideChart2: {} } }), 'models', '{{typeName}}'),
      'TideChart3; TideChart; TideChart2',
    );
  });

  for (const [name, schema] of Object.entries({
    bounds: { type: 'integer', exclusiveMinimum: 7, maximum: 20, multipleOf: 5 },
    'a narrow range': { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.5 },
    'a negative bound': { type: 'integer', maximum: -3 },
    lengths: { type: 'string', minLength: 9, maxLength: 9 },
    'a pattern': { type: 'string', pattern: '^(?:[A-Z]{2}|x)-\\d{3,}(\\.[^a-z]+)?$', minLength: 8 },
    'unique items': { type: 'array', minItems: 3, uniqueItems: true, items: { type: 'string' } },
    'a tuple': { type: 'array', prefixItems: [{ type: 'null' }, { const: 2 }], items: false },
    'a map': { type: 'object', minProperties: 2, additionalProperties: { type: 'boolean' } },
    'exclusive fields': { properties: { a: {}, b: {} }, oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    'a property whose example is wrong': {
      required: ['a'],
      properties: { a: { type: 'integer', examples: ['1'], default: 'x' } },
    },
    'a required cycle that null ends': {
      type: 'object',
      required: ['next'],
      properties: { next: { anyOf: [ref('M'), { type: 'null' }] } },
    },
    'a required cycle that a list ends': {
      type: 'object',
      required: ['all'],
      properties: { all: { type: 'array', items: ref('M') } },
    },
    'a base with an example': {
      allOf: [
        { properties: { a: {} }, examples: [{ a: 1 }] },
        { required: ['b'], properties: { b: { type: 'string' } } },
      ],
    },
  })) {
    it(`makes an example that fits ${name}`, async () => {
      const model = await valueOf(shortSpec({ version: '3.1.0', schemas: { M: schema } }), 'models.0');
      const ajv = new Ajv2020({ strict: false });
      assert.ok(ajv.validate(model.schema, model.example), `${JSON.stringify(model.example)}: ${ajv.errorsText()}`);
    });
  }
});

describe('include and exclude', () => {
  const summary = async (options, spec = ORCHARD) =>
    `${await list(spec, 'operations', '{{name}}', options)} / ${await list(spec, 'models', '{{name}}', options)}`;

  it('choose by tag, path or id, and drop the models that nothing uses then', async () => {
    assert.equal(await summary({ include: { tags: ['Harvest Log'] } }), 'log-harvest / Crop; Crate; Juice; problem');
    assert.equal(await summary({ include: { paths: ['/trees/*'] } }), 'deleteTreesById / ');
    assert.equal(
      await summary({ include: { paths: ['/trees/{id}/**'] }, exclude: { operationIds: ['log-harvest'] } }),
      'deleteTreesById / ',
    );
    assert.equal(
      await summary({ exclude: { paths: ['/**/harvests'], operationIds: ['plantTree'] } }),
      'listTrees; deleteTreesById / Kind; Plant; Tree',
    );
  });

  it('keep the kinds of a model with a discriminator', async () => {
    const schemas = { Pet: { discriminator: { propertyName: 'k' } }, Cat: { allOf: [ref('Pet')] }, Rock: {} };
    assert.equal(
      await summary({ include: { tags: ['default'] } }, shortSpec({ body: ref('Pet'), schemas })),
      'run / Pet; Cat',
    );
  });

  it('leave a valid spec, also if a cycle went through a dropped operation', async () => {
    const inDropped = { $ref: '#/paths/~1x/post/requestBody/content/application~1json/schema' };
    const spec = shortSpec({
      body: { items: inDropped },
      item: { put: { requestBody: json(inDropped), responses: OK } },
    });
    const result = await dereference(spec, { exclude: { operationIds: ['run'] } });
    assert.deepEqual([Object.keys(result.paths['/x']), (await compile(result)).diagnostics], [['put'], []]);
  });

  it('warn about an entry that matches nothing', async () => {
    const { diagnostics } = await compile(ORCHARD, { include: { tags: ['tres'] } });
    assert.deepEqual(
      diagnostics.map(({ code, hint }) => [code, hint]),
      [['unmatched-filter', 'Did you mean "trees"?']],
    );
  });
});
