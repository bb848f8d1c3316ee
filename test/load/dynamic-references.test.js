import assert from 'node:assert/strict';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { runs } from '../support/effort.js';
import { seeded } from '../support/random-runs.js';
import {
  dereference,
  generate,
  json,
  OK,
  onlyError,
  ref,
  render,
  renderInPack,
  shortSpec,
  writeCase,
} from '../support/specs.js';

const version = '3.1.0';
const slot = (schema, name = 'item') => ({ $defs: { [name]: { $dynamicAnchor: name, ...schema } } });
const ITEMS = { type: 'array', items: { $dynamicRef: '#item' } };
const LIST = { ...ITEMS, ...slot({ type: 'boolean' }) };
const [INTEGER, STRING] = [{ type: 'integer' }, { type: 'string' }];
const both = (a, b) => ({ properties: { a, b } });
const TREE = { $dynamicAnchor: 'node', type: 'object', properties: { kids: { items: { $dynamicRef: '#node' } } } };
const strict = (tree) => ({ $dynamicAnchor: 'node', ...tree, unevaluatedProperties: false });
const TREES = {
  accepts: [{ a: { kids: [{ kids: [] }] }, b: { kids: [{ odd: 1 }] } }],
  rejects: [{ a: { odd: 1 } }, { a: { kids: [{ kids: [{ odd: 1 }] }] } }, { b: { kids: [1] } }],
};
const LISTS = { accepts: [{ a: [1], b: ['x'] }], rejects: [{ a: ['x'] }, { b: [1] }, { a: [true] }] };
const overlay = (...actions) => ({ overlay: '1.0.0', info: { title: 'o', version: '1' }, actions });

const CASES = {
  'takes the outermost anchor, and leaves the generic schema its default': {
    body: { properties: { a: ref('Counts'), b: ref('Words'), c: ref('List') } },
    schemas: {
      List: { $id: 'urn:t:list', ...LIST },
      Counts: { $id: 'urn:t:counts', $ref: 'urn:t:list', ...slot(INTEGER) },
      Words: { $id: 'urn:t:words', $ref: 'urn:t:counts', ...slot(STRING) },
    },
    accepts: [{ a: [1], b: ['x'], c: [true] }],
    rejects: [...LISTS.rejects, { c: [1] }],
  },
  'binds in each component if there is no $id': {
    body: both(ref('Counts'), ref('Words')),
    schemas: {
      Counts: { ...ref('List'), ...slot(INTEGER) },
      Words: { allOf: [ref('List')], ...slot(ref('Word')) },
      Word: STRING,
      List: LIST,
    },
    ...LISTS,
  },
  'binds beside each reference, and takes anything where there is no default': {
    body: {
      properties: { a: { ...ref('List'), ...slot(INTEGER) }, b: { ...ref('List'), ...slot(STRING) }, c: ref('List') },
    },
    schemas: { List: ITEMS },
    accepts: [{ a: [1], b: ['x'], c: [1, 'x'] }],
    rejects: LISTS.rejects,
  },
  'is a plain reference if it starts at a plain anchor or at a pointer': {
    body: { $id: 'urn:t:body', ...both({ $ref: 'urn:t:a' }, { $ref: 'urn:t:b' }), ...slot({ type: 'boolean' }) },
    schemas: {
      A: { $id: 'urn:t:a', ...ITEMS, $defs: { item: { $anchor: 'item', ...INTEGER } } },
      B: { $id: 'urn:t:b', items: { $dynamicRef: '#/$defs/item' }, ...slot(STRING) },
    },
    ...LISTS,
  },
  'applies beside a $ref': {
    body: { items: { ...ref('Small'), $dynamicRef: '#item' }, ...slot(INTEGER) },
    schemas: { Small: { maximum: 5 } },
    accepts: [[1]],
    rejects: [[6], [1.5]],
  },
  'extends a recursive schema': {
    body: both(ref('StrictTree'), ref('Tree')),
    schemas: {
      Tree: { $id: 'urn:t:tree', ...TREE },
      StrictTree: { $id: 'urn:t:strict', ...strict({ $ref: 'urn:t:tree' }) },
    },
    ...TREES,
  },
  'extends a recursive schema without $id': {
    body: both(ref('StrictTree'), ref('Tree')),
    schemas: { StrictTree: strict(ref('Tree')), Tree: TREE },
    ...TREES,
  },
  'extends a recursive schema in another file': {
    body: both({ $ref: 'strict.json' }, { $ref: 'tree.json' }),
    files: { 'tree.json': TREE, 'strict.json': strict({ $ref: 'tree.json' }) },
    ...TREES,
  },
  'fills in a generic schema from another file': {
    body: both({ $ref: 'counts.json' }, ref('Words')),
    schemas: { Words: { $ref: 'list.json', ...slot(STRING) } },
    files: { 'list.json': LIST, 'counts.json': { $ref: 'list.json', ...slot(INTEGER) } },
    ...LISTS,
  },
  'binds the anchors of a file that is entered below its root': {
    body: both({ $ref: 'counts.json#/$defs/all' }, { $ref: 'list.json#/$defs/all' }),
    files: {
      'list.json': { $defs: { all: ITEMS, ...slot(STRING).$defs } },
      'counts.json': { $defs: { all: { $ref: 'list.json#/$defs/all' }, ...slot(INTEGER).$defs } },
    },
    ...LISTS,
  },
};

async function validator(input, options) {
  const text = await render(input, '{{&JSONSchemas}}', options);
  assert.doesNotMatch(text, /\$dynamic/);
  return new Ajv2020({ strict: false }).compile(JSON.parse(text)['/x'].post.request);
}

function judge(isValid, { accepts, rejects }) {
  for (const value of accepts) assert.ok(isValid(value), `must accept ${JSON.stringify(value)}`);
  for (const value of rejects) assert.ok(!isValid(value), `must reject ${JSON.stringify(value)}`);
}

describe('$dynamicRef', () => {
  for (const [name, testCase] of Object.entries(CASES)) {
    it(name, async () => {
      const input = writeCase({ version, ...testCase });
      for (const overlays of [[], [overlay({ target: '$.info', update: { title: 'Other' } })]]) {
        judge(await validator(input, { overlays }), testCase);
        const spec = await dereference(input, { overlays });
        assert.doesNotMatch(JSON.stringify(spec), /\$dynamic|"\$id"/);
        const $ref = 'spec#/paths/~1x/post/requestBody/content/application~1json/schema';
        judge(new Ajv2020({ strict: false }).addSchema(spec, 'spec').compile({ $ref }), testCase);
      }
    });
  }

  it('sees what an overlay does to a generic schema and to an anchor', async () => {
    const input = writeCase({ version, ...CASES['fills in a generic schema from another file'] });
    const changes = overlay(
      { target: '$.components.schemas.list', update: { maxItems: 1 } },
      { target: "$.components.schemas.Words['$defs'].item", update: { maxLength: 1 } },
    );
    judge(await validator(input, { overlays: [changes] }), { ...LISTS, rejects: [{ a: [1, 2] }, { b: ['xy'] }] });
  });

  it('names its copies, and makes none that would be the same as the original', async () => {
    const schemas = {
      List: LIST,
      Counts: { ...ref('List'), ...slot(INTEGER) },
      Pets: { ...ref('List'), ...slot(ref('Pet')) },
      Pet: { properties: { friends: ref('Pets') } },
    };
    const spec = shortSpec({ version, schemas, body: { ...ref('List'), ...slot(ref('Pet')) } });
    assert.equal(
      await renderInPack(spec, '{{#models}}{{name}} {{/models}}'),
      'List Counts Pets Pet Counts_List List_of_Pet Counts_item List_item ',
    );
  });

  it('keeps the values that choose the members of a generic union', async () => {
    const member = (key) => ({ required: ['kind'], properties: { kind: STRING, [key]: { $dynamicRef: '#item' } } });
    const schemas = {
      Result: {
        oneOf: [ref('Good'), ref('Bad')],
        discriminator: { propertyName: 'kind', mapping: { ok: 'Good' } },
        ...slot({}),
      },
      Good: member('value'),
      Bad: member('partial'),
      Count: { ...ref('Result'), ...slot(INTEGER) },
    };
    const { components } = await dereference(shortSpec({ version, schemas }));
    assert.deepEqual(components.schemas.Count.allOf[0].discriminator.mapping, {
      ok: ref('Count_Good').$ref,
      Bad: ref('Count_Bad').$ref,
    });
    assert.deepEqual(components.schemas.Count.allOf[0].oneOf[0].properties.value, INTEGER);
  });

  it('resolves in a recursive callback from another file', async () => {
    const again = { $ref: 'callback.json' };
    const post = { requestBody: json({ $ref: 'list.json', ...slot(INTEGER) }), responses: OK, callbacks: { again } };
    const files = { 'callback.json': { '{$url}': { post } }, 'list.json': LIST };
    const spec = await dereference(writeCase({ version, op: { callbacks: { again } }, files }));
    assert.doesNotMatch(JSON.stringify(spec), /\$dynamic/);
    assert.doesNotMatch(JSON.stringify(spec['x-referenced']), /boolean/);
  });

  it('ends where a binding leads back to its own reference', async () => {
    const schemas = { Any: { $dynamicRef: '#item', ...slot({}) }, Loop: { ...ref('Any'), ...slot(ref('Any')) } };
    const files = await generate(shortSpec({ version, schemas, body: ref('Loop') }), { codegen: { type: 'fetch' } });
    assert.match(Object.values(files).join(), /export type Loop\b/);
  });

  it('stops at the limit where bindings multiply', async () => {
    const names = Array.from({ length: 30 }, (_, index) => `n${index}`);
    const schemas = { S30: { prefixItems: names.map((name) => ({ $dynamicRef: `#${name}` })) } };
    for (const [index, name] of names.entries())
      schemas[`S${index}`] = {
        anyOf: [INTEGER, STRING].map((type) => ({ ...ref(`S${index + 1}`), ...slot(type, name) })),
      };
    const { code } = await onlyError(shortSpec({ version, schemas }), { limits: { expansion: 5000 } });
    assert.equal(code, 'limit-exceeded');
  });

  it('comes to the same schema as a walk that keeps the dynamic scope', async function () {
    this.timeout(60_000);
    const [index, name] = [fc.nat(3), fc.constantFrom('m', 'n')];
    const link = fc.oneof(
      index.map((to) => ({ $ref: `urn:t:${to}` })),
      fc
        .tuple(fc.constantFrom('$ref', '$dynamicRef', '$dynamicRef'), index, name)
        .map(([key, to, anchor]) => ({ [key]: `urn:t:${to}#${anchor}` })),
    );
    const links = fc.record({ a: link, b: link });
    const anchor = fc.record({ isDynamic: fc.boolean(), properties: links });
    const resources = fc.array(fc.record({ properties: links, m: anchor, n: anchor }), { minLength: 4, maxLength: 4 });
    const check = async (written) => {
      const define = (at, key) => {
        const { isDynamic, properties } = written[at][key];
        return { [isDynamic ? '$dynamicAnchor' : '$anchor']: key, title: `${at}${key}`, properties };
      };
      const schemas = written.map(({ properties }, at) => ({
        $id: `urn:t:${at}`,
        title: `${at}`,
        properties,
        $defs: { m: define(at, 'm'), n: define(at, 'n') },
      }));
      const spec = shortSpec({ version, body: ref('0'), schemas: { ...schemas } });
      const all = JSON.parse(await render(spec, '{{&JSONSchemas}}', { schemas: { refs: 'shared' } }));
      const follow = (schema) => (schema.$ref ? follow(all.$defs[schema.$ref.split('/').at(-1)]) : schema);
      const compare = (expected, actual, scope) => {
        assert.equal(actual.title, expected.title);
        for (const key of scope.length < 7 ? ['a', 'b'] : []) {
          const { $ref, $dynamicRef } = expected.properties[key];
          const [start, fragment] = ($ref ?? $dynamicRef).slice('urn:t:'.length).split('#');
          const binds = (at) => written[at][fragment].isDynamic;
          const at = ($dynamicRef && binds(start) && scope.find(binds)) || start;
          compare(fragment ? schemas[at].$defs[fragment] : schemas[at], follow(actual.properties[key]), [...scope, at]);
        }
      };
      compare(schemas[0], follow(all['/x'].post.request), ['0']);
    };
    await fc.assert(fc.asyncProperty(resources, check), seeded(runs(12, 60)));
  });
});
