import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { JSDOM } from 'jsdom';
import MarkdownIt from 'markdown-it';
import { serve } from '../support/server.js';
import { generate, json, ORCHARD, ref, shortSpec } from '../support/specs.js';
import { partsOf } from '../support/wire.js';

async function pages(spec, mustache) {
  const files = await generate(spec, { codegen: { type: 'markdown', mustache } });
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

  it('ends the type of a list or a map that contains itself through allOf', async () => {
    const List = { type: 'array', items: { anyOf: [{ type: 'string' }, { allOf: [ref('List'), { maxItems: 3 }] }] } };
    const Tree = { type: 'object', additionalProperties: { allOf: [ref('Tree'), { maxProperties: 3 }] } };
    const site = await pages(shortSpec({ schemas: { List, Tree } }));
    assert.match(site['models/list.md'], /Type: array of \(string or array of \(string or array\)\)\./);
    assert.match(site['models/tree.md'], /Type: map of map of object\./);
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
    const { window } = new JSDOM();
    const parser = new window.DOMParser();
    for (const evil of [
      '<script>x</script> | `` [a](javascript:x) <img src=x>',
      '```\n<script>',
      '\\`<script>`',
      '[a]: javascript:x\n\n[a]',
      '- ```\n  x\n<script>',
      '`\n`<script>`',
      '<p>\n`<script>`',
      '- <div>\n  \\<script>',
      '<br>\n```\n<script>\n```',
      '<a href="java&#115;cript:x">a</a> <a href=" javascript:x" onclick=x>b</a> <b onmouseover=x>',
      '</td><td><table><td>',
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
      for (const allowHtml of [false, true]) {
        const written = await pages(spec, { allowHtml });
        assert.ok('models/m.md' in written);
        for (const [name, html] of Object.entries(written)) {
          const document = parser.parseFromString(html, 'text/html');
          const harmful = [...document.querySelectorAll('*')].filter(
            (element) =>
              element.localName === 'script' ||
              (element.localName === 'img' && !allowHtml) ||
              element.protocol === 'javascript:' ||
              element.getAttributeNames().some((attribute) => attribute.startsWith('on')),
          );
          assert.deepEqual(
            harmful.map(({ outerHTML }) => outerHTML),
            [],
            `${JSON.stringify(evil)} in ${name}`,
          );
          if (name.startsWith('models/')) assert.equal(document.querySelector('thead + tbody tr').children.length, 3);
        }
      }
    }
  });

  it('lets harmless HTML render on request, and closes what is left open', async () => {
    const description = 'One<br/>two <a href="https://example.com/?a=1&b=2" style="x">link</a> <details><b>open';
    const spec = shortSpec({ schemas: { M: { description, properties: { p: { description } } } } });
    assert.doesNotMatch((await pages(spec))['models/m.md'], /<br|<details/);
    const { document } = new JSDOM((await pages(spec, { allowHtml: true }))['models/m.md']).window;
    assert.equal(document.querySelectorAll('br').length, 2);
    assert.equal(document.querySelector('td a').outerHTML, '<a href="https://example.com/?a=1&amp;b=2">link</a>');
    assert.deepEqual(
      [...document.querySelectorAll('h2')].map(({ parentElement }) => parentElement.localName),
      ['body', 'body'],
    );
  });

  it('shows what lies inside lists, maps, tuples and unions, and the rules beside them', async () => {
    const card = {
      required: ['via'],
      properties: { via: { const: 'card' }, cvc: { type: 'string', description: 'On its back.' } },
    };
    const bank = { required: ['via'], properties: { via: { const: 'bank' }, iban: { type: 'string' } } };
    const Order = {
      type: 'object',
      additionalProperties: false,
      dependentRequired: { payment: ['sizes'] },
      properties: {
        payment: { oneOf: [card, bank], discriminator: { propertyName: 'via' } },
        sizes: { type: 'array', items: { enum: ['S', 'XL'] } },
        stock: { additionalProperties: { properties: { count: { type: 'integer' } } } },
        spot: { type: 'array', prefixItems: [{ type: 'number', maximum: 90 }, { type: 'number' }], items: false },
      },
    };
    const Tide = { oneOf: [{ const: 7, description: 'At its highest.' }, { const: 3 }] };
    const parameters = [{ name: 'market', in: 'query', schema: { type: 'string', description: 'A country.' } }];
    const site = await pages(shortSpec({ version: '3.1.0', op: { parameters }, schemas: { Order, Tide } }));
    const textOf = (name) => new JSDOM(site[name]).window.document.body.textContent;
    for (const expected of [
      'payment (via: card).cvc\nstring\nOn its back.',
      'payment (via: bank).iban',
      'Each item: one of S, XL.',
      'stock.*.count',
      'array of number, number\nItem 1: maximum 90.',
      'No other properties are allowed. With payment, sizes must be present too.',
    ])
      assert.ok(textOf('models/order.md').includes(expected), `${expected} in ${textOf('models/order.md')}`);
    assert.match(textOf('models/tide.md'), /7\nAt its highest\./);
    assert.match(textOf('default.md'), /A country\./);
  });

  it('writes a shared error once, and gives the URLs of OAuth', async () => {
    const gone = { description: 'Gone.', ...json({ properties: { since: { type: 'string' } } }) };
    const operation = (own) => ({
      get: { responses: { 410: structuredClone(gone), 409: { ...gone, description: own } } },
    });
    const flows = { clientCredentials: { tokenUrl: 'https://example.com/token', scopes: { read: 'Looks.' } } };
    const site = await pages(
      shortSpec({
        top: {
          paths: { '/a': operation('A'), '/b': operation('B') },
          components: { securitySchemes: { o: { type: 'oauth2', flows } } },
        },
      }),
    );
    const count = (name, pattern) => site[name].match(pattern)?.length;
    assert.deepEqual([count('shared/errors.md', /<code>since/g), count('default.md', /<code>since/g)], [1, 2]);
    assert.equal(count('default.md', /href="shared\/errors.md#error-410"/g), 2);
    assert.match(site['shared/errors.md'], /id="error-410"/);
    assert.match(site['index.md'], /Token URL: <code>https:\/\/example.com\/token<[^]*Looks\./);
  });

  it('gives curl commands that a shell runs as they stand', async function () {
    if (spawnSync('sh', ['-c', 'curl --version']).status !== 0) this.skip();
    const { url, requests } = await serve((request, response) => response.end());
    const odd = `it's "$HOME" \`id\` [1] @a`;
    const required = (name, place) => ({ name, in: place, required: true, example: odd, schema: { type: 'string' } });
    const form = { schema: { required: ['note'], properties: { note: { type: 'string', example: `@${odd}` } } } };
    const post = (content) => ({ post: { requestBody: { content }, responses: { 204: { description: 'ok' } } } });
    const paths = {
      '/a/{id}': {
        ...post({ 'application/json': form }),
        parameters: [required('id', 'path'), required('q', 'query'), required('x-h', 'header')],
      },
      '/b': post({ 'application/x-www-form-urlencoded': form }),
      '/c': post({ 'multipart/form-data': form }),
    };
    const securitySchemes = { key: { type: 'apiKey', in: 'header', name: 'X-$Key' } };
    const site = await pages(
      shortSpec({ top: { paths, servers: [{ url }], security: [{ key: [] }], components: { securitySchemes } } }),
    );
    for (const { textContent } of new JSDOM(site['default.md']).window.document.querySelectorAll('.language-sh'))
      await promisify(execFile)('sh', ['-c', textContent], { env: { PATH: process.env.PATH, API_KEY: 'k' } });

    const [first, second, third] = requests;
    const { pathname, searchParams } = new URL(first.url, url);
    assert.deepEqual(
      [
        decodeURIComponent(pathname),
        searchParams.get('q'),
        first.headers['x-h'],
        first.headers['x-$key'],
        JSON.parse(first.body),
      ],
      [`/a/${odd}`, odd, odd, 'k', { note: `@${odd}` }],
    );
    assert.equal(new URLSearchParams(String(second.body)).get('note'), `@${odd}`);
    assert.deepEqual(await partsOf(third), [['note', `@${odd}`]]);
  });
});
