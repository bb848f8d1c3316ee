import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import { runs } from '../support/effort.js';
import { read, ROOT } from '../support/files.js';
import { HIERARCHIES } from '../support/hierarchies.js';
import { seeded } from '../support/random-runs.js';
import { generate, json, OK, packWith, ref, renderWith, shortSpec, withModels } from '../support/specs.js';

const TEXT = { type: 'string' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const linesOf = async (...args) => (await renderWith(...args)).trim().split('\n');

describe('the type model in the view', () => {
  const TYPE = `{{#isReference}}{{model.typeName}}{{/isReference}}{{^isReference}}{{kind}}
{{#isEnum}}({{#enum}}{{&literal}};{{/enum}}){{/isEnum}}
{{#isArray}}({{#items}}{{> type}}{{/items}}){{/isArray}}
{{#isTuple}}({{#tupleItems}}{{> type}}{{#isOptional}}?{{/isOptional}};{{/tupleItems}}{{#items}}…{{> type}}{{/items}}){{/isTuple}}
{{#isMap}}({{#keys}}{{> type}}:{{/keys}}{{#values}}{{> type}}{{/values}}){{/isMap}}
{{#isObject}}({{#parents}}<{{typeName}};{{/parents}}{{#ownProperties}}{{name}}:{{> type}};{{/ownProperties}}){{/isObject}}
{{#isUnion}}({{#members}}{{#tagValues}}{{tagProperty}}={{value}}>{{/tagValues}}{{> type}};{{/members}}){{/isUnion}}
{{#isClosed}}!{{/isClosed}}{{/isReference}}{{#nullable}}|null{{/nullable}}`.replaceAll('\n', '');
  const tagged = (value) => object({ is: { const: value } }, { required: ['is'] });
  const CASES = [
    [{ type: 'boolean' }, 'boolean'],
    [{ type: ['integer', 'null'] }, 'integer|null'],
    [{ type: 'number' }, 'number'],
    [{ type: 'null' }, 'null|null'],
    [false, 'never'],
    [{ enum: ['a', 1] }, "enum('a';1;)"],
    [{ type: 'array', items: { type: 'array', items: ref('Case') } }, 'array(array(Case))'],
    [{ type: 'array', prefixItems: [TEXT, TEXT], minItems: 1, items: false }, 'tuple(string;string?;)!'],
    [{ type: 'array', prefixItems: [TEXT], minItems: 1, items: ref('Cat') }, 'tuple(string;…Cat)'],
    [{ type: 'object', propertyNames: { enum: ['k'] }, additionalProperties: TEXT }, "map(enum('k';):string)"],
    [object({ a: object({ b: TEXT }) }, { additionalProperties: false }), 'object(a:object(b:string;);)!'],
    [{ allOf: [ref('Cat'), object({ a: TEXT })] }, 'object(<Cat;a:string;)'],
    [{ type: ['string', 'number'] }, 'union(string;number;)'],
    [{ oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'is' } }, 'union(is=cat>Cat;is=dog>Dog;)'],
  ];
  const printed = (schema, text, partial = TYPE) =>
    renderWith(
      withModels({ Case: schema, Cat: tagged('cat'), Dog: tagged('dog') }),
      {},
      `{{#models.0}}${text}{{/models.0}}`,
      { 'type.mustache': partial },
    );

  it('lets a recursive partial print any type', async () => {
    const found = await Promise.all(CASES.map(([schema]) => printed(schema, '{{> type}}')));
    assert.deepEqual(
      found,
      CASES.map(([, expected]) => expected),
    );
  });

  it('lets the partial in the docs print a list that contains itself', async () => {
    const [, partial] = /```mustache\n(.*)/.exec(read(path.join(ROOT, 'docs/languages.md')));
    assert.equal(await printed(CASES[6][0], '{{> type}}', partial), 'array of array of Case');
  });

  it('sets exactly the flag of the kind', async () => {
    const kinds = 'Any Never Null Boolean Integer Number String Binary Enum Array Tuple Map Object Union'.split(' ');
    const flags = `{{kind}}:${kinds.map((kind) => `{{#is${kind}}}${kind.toLowerCase()}{{/is${kind}}}`).join('')}`;
    const found = await Promise.all([{}, TEXT, ...CASES.map(([schema]) => schema)].map((one) => printed(one, flags)));
    const requestBody = { content: { 'image/png': { schema: { ...TEXT, format: 'binary' } } } };
    const upload = shortSpec({ method: 'put', op: { requestBody } });
    found.push(await renderWith(upload, {}, `{{#operations.0.body.content}}${flags}{{/operations.0.body.content}}`));
    assert.deepEqual(new Set(found), new Set(kinds.map((kind) => `${kind}:${kind}`.toLowerCase())));
  });

  it("has constraints by name, a flag for a bound of 0, and never an outer value's", async () => {
    const bound = '{{#limits}}{{#hasMinItems}}{{minItems}}{{/hasMinItems}}{{^hasMinItems}}-{{/hasMinItems}}{{/limits}}';
    const schema = { type: 'array', minItems: 0, items: { type: 'number', minimum: 0 } };
    assert.equal(await printed(schema, `${bound}{{#items}}${bound}{{limits.minimum}}{{/items}}`), '0-0');
  });
});

describe('declarations', () => {
  const ENUM = (value) => ({ enum: [value] });
  const query = (name, value) => ({ name, in: 'query', schema: ENUM(value) });
  const component = (section, key) => ({ $ref: `#/components/${section}/${key}` });
  const components = {
    schemas: {
      Pet: object({ status: ENUM('a'), toys: { type: 'array', items: object({ size: ENUM('b') }) } }),
      Cat: { allOf: [ref('Pet'), object({ mood: ENUM('c') })] },
      Shop: object({ sign: ENUM('d') }),
      ShopSign: ENUM('e'),
    },
    parameters: { petSort: query('sort', 'f'), shopSort: query('sort', 'g') },
    responses: { Gone: { description: 'x', ...json(ENUM('h')) } },
  };
  const get = (operationId, sort, more) => ({
    ...{ operationId, parameters: [component('parameters', sort)] },
    responses: { ...OK, 410: component('responses', 'Gone') },
    ...more,
  });
  const addPet = {
    ...{ operationId: 'addPet', parameters: [query('mode', 'k')], requestBody: json(ENUM('l')) },
    responses: { 201: { description: 'x', ...json(ENUM('m')) }, 400: { description: 'x', ...json(ENUM('n')) } },
  };
  const paths = {
    '/pets': { parameters: [query('state', 'i')], get: get('listPets', 'petSort'), post: addPet },
    '/shops': { parameters: [query('state', 'j')], get: get('listShops', 'shopSort') },
  };
  const spec = { openapi: '3.1.0', info: { title: 'Pets', version: '1' }, paths, components };
  const namesIn = async (input, language) => {
    const lines = await linesOf(input, { language }, '{{#enums}}{{enum.0.value}} {{typeName}}\n{{/enums}}');
    return Object.fromEntries(lines.map((line) => line.split(' ')));
  };
  const NAMES = {
    ...{ a: 'PetStatus', b: 'PetToysItemSize', c: 'CatMood', d: 'ShopSign2', e: 'ShopSign', f: 'PetSortParameter' },
    ...{ g: 'ShopSortParameter', h: 'GoneResponse', i: 'PetsState', j: 'ShopsState', k: 'AddPetMode' },
    ...{ l: 'AddPetBody', m: 'AddPetResponse', n: 'AddPet400Response' },
  };
  const reversed = (value) =>
    typeof value !== 'object' || Array.isArray(value)
      ? value
      : Object.fromEntries(
          Object.entries(value)
            .reverse()
            .map(([key, inner]) => [key, reversed(inner)]),
        );

  for (const language of [undefined, 'go'])
    it(`are named after where they are written, however the spec is ordered or grows, in ${language ?? 'no language'}`, async () => {
      const grown = structuredClone(spec);
      grown.paths['/shops'].delete = get('abandonShop', 'shopSort');
      grown.paths['/a'] = { get: get('aaa', 'petSort') };
      grown.components.schemas = { Ant: { allOf: [ref('Cat'), object({ legs: TEXT })] }, ...components.schemas };
      for (const input of [spec, reversed(spec), grown]) assert.deepEqual(await namesIn(input, language), NAMES);
    });

  it('each get a file, with their imports', async () => {
    const files = ['declaration', 'enum'].map((each) => ({ template: 'main', each, output: `${each}/{{fileName}}` }));
    const text = '{{#imports}}{{typeName}} from {{fileName}};{{/imports}}';
    const written = await generate(spec, packWith({ language: 'python', files }, text));
    assert.equal(written['declaration/pet'], 'PetStatus from pet_status;PetToysItem from pet_toys_item;');
    assert.match(written['declaration/cat'], /^CatMood from cat_mood;Pet from pet;/);
    const count = (prefix) => Object.keys(written).filter((name) => name.startsWith(prefix)).length;
    assert.deepEqual([count('enum/'), count('declaration/')], [14, 18]);
  });

  it('come after what they depend on, and are flagged exactly on cycles', () => {
    const WRAPPERS = [
      (target) => target,
      (items) => ({ type: 'array', items }),
      (additionalProperties) => ({ type: 'object', additionalProperties }),
      (inner) => object({ inner }),
      (member) => ({ oneOf: [member, TEXT] }),
    ];
    const edge = fc.tuple(fc.nat(6), fc.nat(WRAPPERS.length - 1));
    const graphs = fc.array(fc.array(edge, { maxLength: 2 }), { minLength: 7, maxLength: 7 });
    const text = '{{#declarations}}{{typeName}} {{isCyclic}}{{#imports}} {{typeName}}{{/imports}}\n{{/declarations}}';
    const property = fc.asyncProperty(graphs, async (graph) => {
      const models = graph.map((edges, from) => {
        const properties = edges.map(([to, wrapper], index) => [`p${index}`, WRAPPERS[wrapper](ref(`M${to}`))]);
        return [`M${from}`, object({ ...Object.fromEntries(properties), name: TEXT })];
      });
      // What each declaration names, worked out from the graph alone.
      const expected = {};
      for (const [from, edges] of graph.entries())
        expected[`M${from}`] = edges.map(([to, wrapper], index) => {
          if (wrapper < 3) return `M${to}`;
          expected[`M${from}P${index}`] = [`M${to}`];
          return `M${from}P${index}`;
        });
      const reaches = (from, to) => {
        const queue = new Set(expected[from]);
        for (const name of queue) for (const next of expected[name]) queue.add(next);
        return queue.has(to);
      };
      const rows = (await linesOf(withModels(Object.fromEntries(models)), {}, text)).map((line) => line.split(' '));
      const order = rows.map(([name]) => name);
      assert.deepEqual(order.toSorted(), Object.keys(expected).sort());
      for (const [name, isCyclic, ...imports] of rows) {
        assert.equal(isCyclic, String(reaches(name, name)));
        assert.deepEqual(imports, [...new Set(expected[name])].filter((other) => other !== name).sort());
        for (const other of imports) assert.ok(order.indexOf(other) < order.indexOf(name) || reaches(other, name));
      }
    });
    return fc.assert(property, seeded(runs(15, 60)));
  });

  it('put a parent before its child on a cycle too', async () => {
    const schemas = { Child: { allOf: [ref('Base'), object({ a: TEXT })] }, Base: object({ child: ref('Child') }) };
    for (const input of [schemas, reversed(schemas)])
      assert.equal(
        await renderWith(withModels(input), {}, '{{#declarations}}{{name}} {{/declarations}}'),
        'Base Child ',
      );
  });

  const many = runs(500, 4000);
  for (const shape of ['children in a mapping', 'children in oneOf, a mapping and an enum'])
    it(`grow in step with ${many} ${shape}`, async () => {
      const codegen = { pack: path.join(ROOT, 'example/packs/go') };
      const sizeFor = async (count) =>
        (await generate(HIERARCHIES[shape].spec(count), { codegen }))['models.go'].length;
      const ratio = (await sizeFor(many)) / (await sizeFor(many / 10));
      assert.ok(ratio > 9 && ratio < 12, `${ratio}`);
    });
});
