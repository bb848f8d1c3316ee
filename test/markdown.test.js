import assert from 'node:assert/strict';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { generate, json, ORCHARD, ref, shortSpec } from './support/specs.js';

async function pages(spec) {
  const files = await generate(spec, { codegen: { type: 'markdown' } });
  // As permissive as the most trusting site generator.
  const markdown = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true });
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, markdown.render(text)]));
}

describe('the markdown pack', () => {
  it('does not describe a model as the union that it extends', async () => {
    const kind = { allOf: [ref('Pet'), { type: 'object' }] };
    const site = await pages(
      shortSpec({ schemas: { Pet: { oneOf: [ref('Cat'), ref('Dog')] }, Cat: kind, Dog: kind } }),
    );
    assert.deepEqual(
      ['pet', 'cat'].map((name) => site[`models/${name}.md`].includes('dog.md')),
      [true, false],
    );
  });

  it('has an index, a page for each tag, and links that all lead somewhere', async () => {
    const site = await pages(ORCHARD);
    let links = 0;
    for (const [name, html] of Object.entries(site)) {
      for (const [, file, anchor] of html.matchAll(/href="([^"#]+)#?([^"]*)"/g)) {
        const target = site[path.posix.join(name, '..', file)];
        assert.ok(target && (!anchor || target.includes(`id="${anchor}"`)), `${name}: ${file}#${anchor}`);
        links++;
      }
    }
    assert.ok(links > 25);
    assert.match(
      site['trees.md'],
      /<td><code>kind<\/code><\/td>\s*<td>query<\/td>\s*<td>array of <a href="models\/kind.md">Kind<\/a><\/td>/,
    );
    assert.match(site['models/tree.md'], /class="language-json">[^<]*&quot;kind&quot;: &quot;apple&quot;/);
  });

  it('keeps text from the spec as text', async () => {
    for (const evil of [
      '<script>x</script> | `` [a](javascript:x) <img src=x>',
      '```\n<script>',
      '\\`<script>`',
      '[a]: javascript:x\n\n[a]',
      '- ```\n  x\n<script>',
      '`\n`<script>`',
    ]) {
      const spec = shortSpec({
        version: '3.1.0',
        op: {
          summary: evil,
          description: evil,
          tags: [evil],
          parameters: [{ name: evil, in: 'query', description: evil, schema: { enum: [evil] } }],
          requestBody: json(ref('M')),
        },
        schemas: { M: { description: evil, properties: { [evil]: { description: evil, examples: [evil] } } } },
        top: { info: { title: evil, version: evil, description: evil }, webhooks: { [evil]: { post: {} } } },
      });
      for (const [name, html] of Object.entries(await pages(spec))) {
        assert.doesNotMatch(html, /<script|<img|href="javascript/, `${JSON.stringify(evil)} in ${name}`);
        if (name.startsWith('models/')) assert.equal(html.match(/<td>/g).length, 3);
      }
    }
  });
});
