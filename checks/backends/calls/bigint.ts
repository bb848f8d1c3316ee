// Calls for the client with `--int64 bigint --dates date`. The server adds 2 to each id, and an hour to the start.
import assert from 'node:assert/strict';
import { moveBooking } from '../backend.js';
import { typeOf, type Calls } from './expect.js';

const since = new Date('2031-02-03T04:05:06.789Z');
const move = { guide: 1n, starts: new Date('2031-12-31T23:30:00.001Z'), day: '2031-12-31' };

export const calls: Calls = {
  async 'keeps every digit in a path, a body and a reply'(options) {
    for (const id of [7n, 2n ** 53n + 1n, 2n ** 63n - 3n, -(2n ** 63n) + 1n]) {
      const { body } = await moveBooking({ id, since, body: { ...move, guide: id } }, options);
      typeOf(body.id).is<bigint>(true);
      assert.deepEqual([body.id, body.guide], [id + 2n, id + 2n]);
    }
  },

  async 'keeps an instant in a query, a body and a reply, and leaves a day as text'(options) {
    const { body } = await moveBooking({ id: 1n, since, body: move }, options);
    typeOf(body.starts).is<Date>(true);
    typeOf(body.day).is<string>(true);
    assert.deepEqual([body.since, body.starts, body.day], [since, new Date('2032-01-01T00:30:00.001Z'), move.day]);
  },
};
