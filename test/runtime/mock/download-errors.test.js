import assert from 'node:assert/strict';
import { fetchClient } from '../../support/clients.js';
import { mockOf } from '../../support/mocks.js';
import { shortSpec } from '../../support/specs.js';

const schema = { required: ['count'], properties: { count: { type: 'integer', enum: [3] } } };
const producing = (type) => ({
  version: '2.0',
  op: {
    produces: [type],
    responses: { 200: { description: '', schema: { type: 'string' } }, 409: { description: '', schema } },
  },
});
const converted = {
  op: {
    responses: {
      200: { description: '', content: { 'image/png': {} } },
      409: { description: '', content: { 'image/png': { schema } } },
    },
  },
};

describe("the mock's error for a download", () => {
  for (const [name, outline] of [
    ['an image', producing('image/png')],
    ['a table', producing('text/csv')],
    ['an image in OpenAPI 3', converted],
  ]) {
    it(`of ${name} reaches the client as the object that it is declared as`, async () => {
      const spec = shortSpec(outline);
      const options = {
        baseUrl: 'http://127.0.0.1',
        fetch: (await mockOf(spec)).mock,
        headers: { prefer: 'code=409' },
      };
      await assert.rejects((await fetchClient(spec)).run({}, options), { status: 409, body: { count: 3 } });
    });
  }
});
