// What must work whichever classes the globals `Blob`, `File` and `FormData` are. Each case gets the generated `client`,
// `mock` and `schemas` of gallery.yaml, and a `server` that records its requests.
import assert from 'node:assert/strict';
import { Blob as NodeBlob } from 'node:buffer';

const BYTES = [0, 255, 13, 10];
const photo = (bytes = BYTES) => new File([new Uint8Array(bytes)], 'größe.png', { type: 'image/png' });

function formWith(file) {
  const form = new FormData();
  form.append('caption', 'Åsa');
  form.append('photo', file);
  return form;
}

function assertPhotoIn({ headers, body }, fileName) {
  const [, boundary] = /^multipart\/form-data; boundary=(.+)/.exec(headers['content-type']);
  const head = `name="photo"; filename="${fileName}"\r\nContent-Type: image/png\r\n\r\n`;
  assert.ok(
    body.includes(Buffer.concat([head, BYTES, `\r\n--${boundary}`].map((piece) => Buffer.from(piece)))),
    `${body}`,
  );
  assert.equal(Number(headers['content-length']), body.length);
}

export const DOM_CASES = {
  async 'the mock answers a plain GET'({ client, mock }) {
    assert.equal((await mock('http://localhost/photos')).status, 200);
    assert.ok((await client.listPhotos({}, { fetch: mock })).body.photos.length);
  },

  async 'the mock checks an upload from a client'({ client, mock }) {
    for (const body of [{ photo: photo(), extras: [photo()] }, formWith(photo())])
      assert.equal((await client.addPhoto({ body }, { fetch: mock })).status, 204);
    await assert.rejects(client.addPhoto({ body: formWith(photo([1])) }, { fetch: mock }), { status: 422 });
  },

  async 'the mock checks an upload that it is given as fetch is'({ mock }) {
    const post = async (file) =>
      (await mock('http://localhost/photos', { method: 'POST', body: formWith(file) })).status;
    assert.deepEqual([await post(photo()), await post(photo([1]))], [204, 422]);
    assert.equal((await mock('http://localhost/original', { method: 'PUT', body: photo() })).status, 204);
  },

  async 'a form arrives with the bytes and the name of its file'({ client, server }) {
    for (const body of [{ photo: photo() }, formWith(photo())]) {
      await client.addPhoto({ body }, { baseUrl: server.url });
      assertPhotoIn(server.requests.at(-1), 'größe.png');
    }
    const ofNode = new NodeBlob([new Uint8Array(BYTES)], { type: 'image/png' });
    await client.addPhoto({ body: { photo: ofNode } }, { baseUrl: server.url });
    assertPhotoIn(server.requests.at(-1), 'photo');
  },

  async 'a whole body arrives with its bytes'({ client, server }) {
    for (const body of [photo(), new Uint8Array(BYTES)]) {
      await client.putOriginal({ body }, { baseUrl: server.url });
      assert.deepEqual([...server.requests.at(-1).body], BYTES);
    }
  },

  async 'validation and Zod know a file'({ client, mock, schemas }) {
    await assert.rejects(client.addPhoto({ body: { photo: photo([1]) } }, { fetch: mock }), /File has too few bytes/);
    const file = photo();
    assert.equal(schemas.UploadSchema.parse({ photo: file }).photo, file);
    assert.equal(schemas.UploadSchema.safeParse({ photo: {} }).success, false);
    const { body } = await client.getOriginal({}, { fetch: mock });
    assert.ok(schemas.GetOriginalResponseSchemas[200].parse(body).size > 50);
  },

  async 'a stream gives its items'({ client, mock }) {
    const items = [];
    const { signal } = new AbortController();
    for await (const item of (await client.listChanges({}, { fetch: mock, signal })).body) items.push(typeof item);
    assert.deepEqual([...new Set(items)], ['number']);
  },
};
