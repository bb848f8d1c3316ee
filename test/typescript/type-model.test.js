// What the packs make of the type model, where tsc alone cannot tell.
import assert from 'node:assert/strict';
import { bundle, fetchClient, generateInto, importGenerated } from '../support/clients.js';
import { write } from '../support/files.js';
import { generate, json, OK, ref, renderInPack, shortSpec } from '../support/specs.js';

const modern = (options) => shortSpec({ version: '3.1.0', ...options });
const fetchFiles = (options) => generate(modern(options), { codegen: { type: 'fetch' } });
const modelsOf = async (schemas) => (await fetchFiles({ schemas }))['models.ts'];

describe('enum constants', () => {
  const schemas = {
    Gear: {
      type: 'integer',
      enum: [1, -1],
      'x-enum-varnames': ['Ahead', 'Astern'],
      'x-enum-descriptions': ['Onward.', 'Back */'],
    },
    Wind: { type: ['string', 'null'], enum: [null, 'n', 's'], 'x-enumNames': ['None', 'north wind', 'SOUTH'] },
    Sky: {
      oneOf: [
        { const: 0, title: 'Clear', description: 'No cloud.' },
        { const: 8, title: 'Overcast' },
      ],
    },
    Twins: { enum: ['a', 'b', 'c'], 'x-enum-varnames': ['Same', 'Same', '__proto__'] },
    Odd: { type: 'string', enum: ['__proto__', 'constructor', 'a-b', 'a_b', 'A B', '', '1st', '+', '-', '春', "it's"] },
    Forward: { allOf: [ref('Gear'), { enum: [1] }] },
  };

  it('have the names that the spec gives', async () => {
    const api = await fetchClient(modern({ schemas }));
    assert.deepEqual(api.Gear, { Ahead: 1, Astern: -1 });
    assert.deepEqual(api.Wind, { NorthWind: 'n', SOUTH: 's' });
    assert.deepEqual(api.Sky, { Clear: 0, Overcast: 8 });
    assert.deepEqual(api.Forward, { Ahead: 1 });
  });

  it('keep every value under names that are odd or the same', async () => {
    const api = await fetchClient(modern({ schemas }));
    for (const name of ['Twins', 'Odd'])
      assert.deepEqual(Object.values(api[name]).sort(), schemas[name].enum.toSorted());
  });

  it('carry their descriptions', async () => {
    const text = await modelsOf(schemas);
    assert.match(text, /\/\*\* Onward\. \*\/\n {2}Ahead: 1,/);
    assert.match(text, /\/\*\* No cloud\. \*\/\n {2}Clear: 0,/);
  });

  it('are dropped by a bundler unless they are used', async () => {
    const at = await generateInto(modern({ schemas }), { type: 'fetch' });
    write(at('app.ts'), `import { run, Sky } from './index.js'; console.log(run, Sky);`);
    const code = bundle(at('app.ts'));
    assert.match(code, /Overcast/);
    assert.deepEqual(code.match(/\b(Gear|Wind|Twins|Odd|Forward)\b/g), null);
  });
});

describe('the text of a type', () => {
  it('has a narrowed enum as its values, and a plain child as its parent with more', async () => {
    const text = await modelsOf({
      Colour: { type: 'string', enum: ['red', 'green', 'blue'] },
      Light: { allOf: [ref('Colour'), { enum: ['red', 'green'] }] },
      Boat: { properties: { name: { type: 'string' } } },
      Tug: { allOf: [ref('Boat'), { properties: { pull: { type: 'integer' } } }] },
    });
    assert.match(text, /type Light = 'red' \| 'green';/);
    assert.match(text, /type Tug = Boat & \{ pull\?: number \};/);
  });

  it('has formats and limits in its comments, and no title that repeats a name', async () => {
    const properties = {
      user_id: { type: 'string', title: 'User Id' },
      born: { type: 'string', format: 'date', title: 'Birthday' },
      age: { anyOf: [{ type: 'integer', minimum: 0, maximum: 130 }, { type: 'null' }], title: 'Age' },
    };
    const text = await modelsOf({ User: { title: 'User', properties } });
    assert.doesNotMatch(text, /\* (User|Age)/);
    assert.match(text, /Birthday\n.*\n.*@format date\n.*\n {2}born\?/);
    assert.match(text, /@minimum 0\n.*@maximum 130\n.*\n {2}age\?/);
  });

  it("finds a parameter's description in its schema", async () => {
    const schema = { type: 'string', description: 'From the schema.' };
    const parameters = [
      { name: 'a', in: 'query', schema },
      { name: 'b', in: 'query', schema, description: 'Its own.' },
    ];
    const text = Object.values(await fetchFiles({ op: { parameters } })).join();
    assert.match(text, /From the schema\. \*\/\n +a\?/);
    assert.match(text, /Its own\. \*\/\n +b\?/);
  });
});

describe('the other outputs', () => {
  it('give no one type to a value that has several', async () => {
    const spec = modern({ schemas: { Id: { type: ['string', 'integer'] }, Name: { type: ['null', 'string'] } } });
    const template = '{{#models}}{{name}}={{type}}({{#choices}}{{type}};{{/choices}}) {{/models}}';
    assert.equal(await renderInPack(spec, template), 'Id=(string;integer;) Name=string() ');
  });

  it('keep the example of a property that allOf declares twice', async () => {
    const first = { properties: { name: { type: 'string', example: 'Ada' }, age: { type: 'integer' } } };
    const second = { properties: { name: { maxLength: 9 }, age: { example: 36 } } };
    const responses = { 200: { ...OK[200], ...json({ allOf: [ref('First'), second] }) } };
    const { mock } = await importGenerated(modern({ op: { responses }, schemas: { First: first } }), { type: 'mock' });
    assert.deepEqual(await (await mock(new Request('http://mock.test/x'))).json(), { name: 'Ada', age: 36 });
  });

  it('make no file control of a model named Blob', async () => {
    const formFor = async (name) => {
      const schemas = {
        [name]: { type: 'object', properties: { sha: { type: 'string' } } },
        Commit: { type: 'object', properties: { content: ref(name) } },
      };
      const files = await generate(modern({ body: ref('Commit'), schemas }), { codegen: { type: 'angular-forms' } });
      return Object.entries(files)
        .flatMap(([path, text]) => (/form/.test(path) && /Commit/.test(text) ? text : []))
        .join();
    };
    const text = await formFor('Blob');
    assert.match(text, /sha/);
    assert.equal(text, (await formFor('Blot')).replaceAll('Blot', 'Blob').replaceAll('blot', 'blob'));
  });
});
