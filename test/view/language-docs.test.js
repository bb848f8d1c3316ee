// The advice in docs/languages.md, tried as it is written there.
import assert from 'node:assert/strict';
import path from 'node:path';
import { load } from 'js-yaml';
import { read, ROOT } from '../support/files.js';
import { ref, renderWith, shortSpec, withModels } from '../support/specs.js';

const PAGE = read(path.join(ROOT, 'docs/languages.md'));
const TEXT = { type: 'string' };

describe('the page on languages', () => {
  it("gives Go's values one pointer where they need one", async () => {
    const { types } = load(/```yaml\n(types:\n {2}cycle:[^]*?)```/.exec(PAGE)[1]);
    const properties = { next: ref('Ring'), last: ref('Ring'), id: TEXT, note: TEXT, all: { items: ref('Ring') } };
    const spec = withModels({ Ring: { required: ['next', 'id'], properties } });
    const text = '{{#models.0.properties}}{{&targetType}} {{/models.0.properties}}';
    assert.equal(await renderWith(spec, { language: 'go', types }, text), '*Ring *Ring string *string []Ring ');
  });

  it('says which letter case each kind of item has', async () => {
    const spec = shortSpec({
      op: {
        operationId: 'pageSize',
        tags: ['pageSize'],
        parameters: [{ name: 'pageSize', in: 'query', schema: TEXT }],
      },
      top: {
        components: {
          schemas: { A: { properties: { pageSize: { enum: ['pageSize'] } } } },
          securitySchemes: { pageSize: { type: 'http', scheme: 'basic' } },
        },
      },
    });
    const items = {
      member: ['models.0.properties.0'],
      variable: ['operations.0.parameters.0', 'tags.0', 'securitySchemes.0'],
      operation: ['operations.0'],
      enumValue: ['enums.0.enum.0'],
    };
    for (const [role, paths] of Object.entries(items)) {
      const [, python, go] = new RegExp(`\\| \`${role}\` \\| \`(\\w+)\` \\| \`(\\w+)\``).exec(PAGE);
      const text = paths.map((item) => `{{${item}.identifier}}`).join();
      assert.equal(await renderWith(spec, { language: 'python' }, text), paths.map(() => python).join());
      assert.equal(await renderWith(spec, { language: 'go' }, text), paths.map(() => go).join());
    }
  });
});
