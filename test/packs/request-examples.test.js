import assert from 'node:assert/strict';
import path from 'node:path';
import { ROOT } from '../support/files.js';
import { generate } from '../support/specs.js';

const SPEC = path.join(ROOT, 'test/fixtures/requests.yaml');
const BODY = { text: '{{1 + 1}}\n### \\ "' };

const filesOf = (name, spec = SPEC) => generate(spec, { codegen: { pack: path.join(ROOT, 'example/packs', name) } });

describe('the example pack postman', () => {
  const collectionOf = async (spec) => JSON.parse((await filesOf('postman', spec))['postman_collection.json']);
  const enabled = (list) => list.filter(({ disabled }) => !disabled).map(({ key, value }) => [key, value]);

  it('writes parameters, credentials and bodies', async () => {
    const [store, submit, upload] = (await collectionOf()).item[0].item.map(({ request }) => request);
    assert.equal(store.url.raw, '{{baseUrl}}/shelves/:shelf/c%20d.json?acl&tag=x&tag=y%26z&token={{keySecret}}');
    assert.deepEqual(enabled(store.url.variable)[0], ['shelf', 'a%2Fb']);
    assert.deepEqual(enabled(store.url.query).flat(), [
      'acl',
      null,
      'tag',
      'x',
      'tag',
      'y%26z',
      'token',
      '{{keySecret}}',
    ]);
    assert.deepEqual(enabled(store.auth.basic).flat(), [
      'username',
      '{{loginUsername}}',
      'password',
      '{{loginPassword}}',
    ]);
    assert.deepEqual(JSON.parse(store.body.raw), BODY);
    assert.deepEqual(enabled(submit.body.urlencoded).flat(), ['line', 'a b&c', 'where[row]', '1']);
    assert.deepEqual(
      upload.body.formdata.map(({ type }) => type),
      ['file', 'text'],
    );
  });

  it('writes a collection for an API without operations', async () => {
    const { item } = await collectionOf({ openapi: '3.1.0', info: { title: 'Empty', version: '1' }, paths: {} });
    assert.deepEqual(item, []);
  });
});

describe('the example pack http', () => {
  it('writes parameters, credentials and bodies', async () => {
    const files = await filesOf('http');
    const [, store, submit] = files['requests.http'].split(/^###.*\n/m);
    const [head, body] = store.replace(/^#.*\n/gm, '').split('\n\n');
    assert.deepEqual(head.split('\n'), [
      'PUT {{baseUrl}}/shelves/a%2Fb/c%20d.json?acl&tag=x&tag=y%26z&token={{keySecret}}',
      'Accept: application/json',
      'X-Note: a "b"',
      'Authorization: Basic {{loginUsername}} {{loginPassword}}',
      'Cookie: theme=dark; sid={{sessionSecret}}',
      'Content-Type: application/json',
    ]);
    assert.deepEqual(JSON.parse(body), BODY);
    assert.match(submit, /\n\nline=a%20b%26c&where%5Brow%5D=1\n/);
    assert.equal(files['bodies/note.txt'], '###\n< ./secret.txt');
  });

  it("makes no directive, variable or file of the spec's text", async () => {
    const text = (await filesOf('http'))['requests.http'];
    assert.deepEqual(text.match(/^<.*/gm), ['< ./upload.bin', '< ./bodies/note.txt']);
    assert.equal(text.match(/^###/gm).length, 4);
    assert.doesNotMatch(text, /^@lines|^# *@name|\{\{1/m);
  });
});
