import assert from 'node:assert/strict';
import fs from 'node:fs';
import { compile } from 'gulp-openapi-compiler';
import { hideSecrets, maskSecrets } from '../../dist/diagnostics/secrets.js';
import { splitUserInfo } from '../../dist/diagnostics/user-info.js';
import { runs } from '../support/effort.js';
import { folder, readTree } from '../support/files.js';
import { cli } from '../support/processes.js';
import { serve, serveDocuments } from '../support/server.js';
import { failure, generate, onlyError, shortSpec } from '../support/specs.js';

const LEAK = /hunter|swordfish/;
const PASSWORDS = ['hunter/swordfish', 'hunter#swordfish', 'hunter@swordfish', 'hunter%swordfish', 'hunter?swordfish'];
PASSWORDS.push('hunter@x/swordfish', '42/swordfish', '/hunter:swordfish@');

const references = { privateHosts: true };
const referring = ($ref) => shortSpec({ body: { $ref } });
const withLogin = (url, login) => url.replace('//', () => `//${login}@`);
const loginOf = ({ headers }) => Buffer.from(headers.authorization.slice('Basic '.length), 'base64').toString();

describe('secrets in URLs', () => {
  for (const login of [...PASSWORDS.map((password) => `ann:${password}`), ':hunter', 'hunter:']) {
    it(`sends ${login}, from the input and from a reference, and never shows it`, async () => {
      const { url, requests } = await serveDocuments({ '/api': shortSpec(), '/a': 'type: string', '/bad': 'type: 7' });
      const own = withLogin(url, login);
      const results = [await compile(`${own}/api`), await compile(referring(`${own}/a`), { references })];
      assert.deepEqual(requests.map(loginOf), [login, login]);
      assert.deepEqual(results[1].dependencies, [`${url}/a`]);

      for (const route of ['/bad', '/missing', '/a#/nowhere'])
        results.push(await failure(own + route), await failure(referring(own + route), { references }));
      results.push(await failure(referring(`${own}/a`)));
      results.push(await failure(referring(`${own}/a`), { references: { remote: false } }));
      assert.doesNotMatch(JSON.stringify(results), LEAK);
    });
  }

  it('sends a token in the query, and shows it in no format', async () => {
    const query = '?ref=main&private_token=hunter';
    const { url, requests } = await serveDocuments({ [`/api${query}`]: referring('gone.yaml?key=swordfish') });
    for (const format of ['text', 'json', 'github']) {
      const { status, stdout, stderr } = await cli(['validate', `${url}/api${query}`, '--format', format]);
      assert.equal(status, 1);
      assert.match(stdout, /api\?ref=main&private_token=\*\*\*/);
      assert.doesNotMatch(stdout + stderr, LEAK);
    }
    assert.equal(requests[1].url, '/gone.yaml?key=swordfish');
  });

  it('masks them in a code frame, and keeps its columns', async () => {
    const line = "x-a: ['https://ann:hunter@a.example/?sig=swordfish', a: b: c]";
    const { frame, column } = await onlyError(folder({ 'a.yaml': line })('a.yaml'));
    const [shown, marker] = frame.split('\n');
    assert.equal(shown, "> 1 | x-a: ['https://**********@a.example/?sig=*********', a: b: c]");
    assert.equal(marker.indexOf('^'), '> 1 | '.length + column - 1);
  });

  it('keeps them out of folder names, model names, generated files and dependencies', async () => {
    const { url } = await serve((request, response) =>
      response.end(
        request.url.startsWith('/pet') ? 'type: object' : JSON.stringify(referring('pet.yaml?token=hunter')),
      ),
    );
    const inputs = ['one', 'two'].map((name) => `${withLogin(url, 'ann:swordfish')}/${name}.json?token=hunter`);
    const at = folder();
    const { stdout, stderr } = await cli(['build', ...inputs, '--type', 'fetch', '--out', at()]);
    assert.deepEqual(fs.readdirSync(at()).sort(), ['.openapi-compiler.json', 'one', 'two']);
    assert.doesNotMatch(stdout + stderr + JSON.stringify(readTree(at())), LEAK);
    assert.match(Object.values(await generate(inputs[0], { codegen: { type: 'fetch' } })).join(), /export \w+ Pet\b/);
    assert.deepEqual((await compile(inputs[0])).dependencies, [
      `${url}/one.json?token=***`,
      `${url}/pet.yaml?token=***`,
    ]);
  });

  it('hides them in a misspelt URL and in a wrong option', async () => {
    const url = 'htp://ann:hunter@127.0.0.1/api?token=swordfish';
    assert.doesNotMatch(JSON.stringify(await failure(url)), LEAK);
    await assert.rejects(
      compile({}, { overlays: url }),
      ({ message }) => /an array/.test(message) && !LEAK.test(message),
    );
  });

  it('leaves harmless URLs and text as they are', () => {
    for (const text of [
      'http://localhost:3000/@scope/a.yaml',
      'http://registry:4873/npm/@scope/a.yaml',
      'http://registry:4873/package@1.2.3/a.yaml',
      'http://backend:8080/docs?by=ann@example.com',
      'http://[::1]/users/ann@example.com/a.yaml',
      'https://cdn.example/package@2/a.yaml',
      'http://localhost:8080/v3/api-docs?group=v1',
      'Is it? Write to ann@example.com, or see https://example.com:8443/a?page=2&v=3.',
      '/pets?api_key={key}',
      "$.tags[?@.key == 'a']",
    ])
      assert.deepEqual([hideSecrets(text), maskSecrets(text), splitUserInfo(text).url], [text, text, text]);
  });

  // A pattern that took quadratic time would need minutes or hours for each of these.
  it('gets through megabytes of what nearly is a secret', () => {
    const length = runs(300_000, 1_000_000);
    for (const start of ['http://', 'http://a:', 'http://a:1/', 'a?', 'a?b='])
      for (const piece of ['.', 'a', 'a.', '1', ':', '@', '/@', '?', '&', '=', '{', 'a://']) {
        const text = `${start}${piece.repeat(length / piece.length)}!`;
        assert.equal(maskSecrets(text).length, text.length);
      }
  });
});
