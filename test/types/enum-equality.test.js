import assert from 'node:assert/strict';
import { renderInPack, withModels } from '../support/specs.js';

const VALUES = '{{#models}}{{#enum}}{{#json}}{{value}}{{/json}};{{/enum}}{{/models}}';

async function valuesOf(schema) {
  const text = await renderInPack(withModels({ Listed: schema }), VALUES);
  return text
    .split(';')
    .slice(0, -1)
    .map((value) => JSON.parse(value));
}

describe('the values of an enum', () => {
  it('are the same whatever the order of their keys', async () => {
    const values = await valuesOf({ allOf: [{ enum: [[{ a: 1, b: 2 }], 'x'] }, { enum: [[{ b: 2, a: 1 }], 'y'] }] });
    assert.deepEqual(values, [[{ a: 1, b: 2 }]]);
  });

  it('differ by the order of their items, and from text that looks like them', async () => {
    const listed = [[1, 2], [2, 1], '[1,2]'];
    assert.deepEqual(await valuesOf({ enum: listed }), listed);
  });
});
