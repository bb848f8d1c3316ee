// Calls for the client with the default options. They are the same for every backend.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import {
  asForm,
  createTrail,
  downloadMap,
  echoDocument,
  followLive,
  invalidFields,
  listTrails,
  LIVE_ID,
  NO_NOTE,
  readTrack,
  uploadPhoto,
  type Summit,
} from '../backend.js';
import { errorReply, typeOf, type Calls } from './expect.js';

type NewTrail = NonNullable<NonNullable<Parameters<typeof createTrail>[0]>['body']>;
type Surface = { kind: 'paved'; width: number } | { kind: 'natural'; ground: 'rock' | 'soil' };
type Position = { step: number; place: string };

const TRAIL: NewTrail = {
  name: 'Lisengrat',
  summit: ['Säntis', 2502],
  length: 12.5,
  slope: 20,
  surface: { kind: 'natural', ground: 'rock' },
};
const POSITIONS = [0, 1, 2].map((step) => ({ step, place: 'Säntis' }));
// Every value of a byte, so that a detour through text shows.
const BYTES = Uint8Array.from({ length: 256 * 1024 }, (_, index) => index % 256);

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');

export const calls: Calls = {
  async 'sends and receives a tuple'(options) {
    const { status, body } = await createTrail({ body: TRAIL }, options);
    typeOf(TRAIL.summit).is<Summit>(true);
    typeOf(body.summit).is<Summit>(true);
    assert.equal(status, 201);
    assert.deepEqual(body, { ...TRAIL, id: 6 });
  },

  async 'sends and receives each member of a union'(options) {
    const surfaces: Surface[] = [
      { kind: 'paved', width: 2.5 },
      { kind: 'natural', ground: 'soil' },
    ];
    for (const surface of surfaces) {
      const { body } = await createTrail({ body: { ...TRAIL, surface } }, options);
      typeOf(body.surface).is<Surface>(true);
      assert.deepEqual(body.surface, surface);
    }
  },

  async 'sends and receives text or nothing'(options) {
    for (const note of ['Steep', NO_NOTE]) {
      const { body } = await createTrail({ body: { ...TRAIL, note } }, options);
      typeOf(body.note ?? '').is<string>(true);
      assert.equal(body.note, note);
    }
  },

  async 'sends numbers at an inclusive bound and just inside an exclusive one'(options) {
    for (const numbers of [
      { length: 500, slope: 0 },
      { length: 1e-7, slope: 89.999 },
    ]) {
      const { length, slope } = (await createTrail({ body: { ...TRAIL, ...numbers } }, options)).body;
      typeOf(length).is<number>(true);
      typeOf(slope).is<number>(true);
      assert.deepEqual({ length, slope }, numbers);
    }
  },

  async 'gets a typed 422 for a body at an exclusive bound or beyond an inclusive one'(options) {
    for (const numbers of [{ length: 0 }, { length: 500.5 }, { slope: -0.5 }, { slope: 90 }]) {
      const { status, body } = await errorReply(createTrail, createTrail({ body: { ...TRAIL, ...numbers } }, options));
      typeOf(status).is<422>(true);
      typeOf(body).is<Parameters<typeof invalidFields>[0]>(true);
      assert.equal(status, 422);
      assert.deepEqual(invalidFields(body), Object.keys(numbers));
    }
  },

  async 'gets a typed 422 for a parameter at an exclusive bound'(options) {
    const { status, body } = await errorReply(listTrails, listTrails({ limit: 0 }, options));
    assert.equal(status, 422);
    assert.deepEqual(invalidFields(body), ['limit']);
  },

  async 'follows pages to the end'(options) {
    const pages: number[][] = [];
    const pageAt = async (offset: number) => (await listTrails({ offset, limit: 2 }, options)).body;
    for (let page = await pageAt(0); ; page = await pageAt(page.next)) {
      pages.push(page.items.map(({ id }) => id));
      if (typeof page.next !== 'number') break;
    }
    assert.deepEqual(pages, [[1, 2], [3, 4], [5]]);
  },

  async 'leaves the size of a page to the server'(options) {
    const { body } = await listTrails({}, options);
    typeOf(body.next ?? 0).is<number>(true);
    assert.deepEqual([body.items.length, body.next], [3, 3]);
  },

  async 'uploads a file in a multipart form'(options) {
    const photo = new File([BYTES], 'ridge.jpg', { type: 'image/jpeg' });
    const { body } = await uploadPhoto({ id: 4, ...asForm({ photo }) }, options);
    assert.deepEqual(body, { trail: 4, filename: 'ridge.jpg', sha256: sha256(BYTES) });
  },

  async 'downloads a file'(options) {
    const { body } = await downloadMap({ id: 4 }, options);
    typeOf(body).is<File>(true);
    assert.equal(body.name, 'map-4.bin');
    assert.ok(Buffer.from(await body.arrayBuffer()).equals(BYTES), 'The bytes differ.');
  },

  // The server sends a document back under the type and the name that it came with.
  async 'keeps the bytes and the name of a file, whatever its type'(options) {
    const json = new TextEncoder().encode('{ "id": 9007199254740993 }\n');
    for (const [name, type, bytes] of [
      ['Säntis 山.csv', 'text/csv', BYTES],
      ['Höhe; 100%.json', 'application/json', json],
      ['🥾.json', 'application/json', BYTES],
    ] as const) {
      const { body, headers } = await echoDocument(asForm({ document: new File([bytes], name, { type }) }), options);
      typeOf(body).is<File>(true);
      assert.deepEqual([body.name, headers.get('content-type')?.split(';')[0]], [name, type]);
      assert.ok(Buffer.from(await body.arrayBuffer()).equals(bytes), `The bytes of ${name} differ.`);
    }
  },

  async 'reads JSON Lines'(options) {
    const positions = [];
    for await (const position of (await readTrack({ id: 1 }, options)).body) {
      typeOf(position).is<Position>(true);
      positions.push(position);
    }
    assert.deepEqual(positions, POSITIONS);
  },

  // The stream has no end, so a client that waits for one times out.
  async 'reads server-sent events as they arrive'(options) {
    const events = [];
    for await (const { event, data } of (await followLive({ id: LIVE_ID }, options)).body) {
      typeOf(data).is<Position>(true);
      if (events.push({ event, data }) === POSITIONS.length) break;
    }
    assert.deepEqual(
      events,
      POSITIONS.map((data) => ({ event: 'moved', data })),
    );
  },
};
