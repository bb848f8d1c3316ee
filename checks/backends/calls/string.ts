// Calls for the client with `--int64 string`. The server adds 2 to each id.
import assert from 'node:assert/strict';
import { moveBooking } from '../backend.js';
import { typeOf, type Calls } from './expect.js';

export const calls: Calls = {
  async 'keeps every digit, and leaves an instant as text'(options) {
    const since = '2031-02-03T04:05:06.789Z';
    const move = { guide: '9223372036854775805', starts: since, day: '2031-02-03' };
    const { body } = await moveBooking({ id: '9007199254740993', since, body: move }, options);
    typeOf(body.id).is<string>(true);
    typeOf(body.since).is<string>(true);
    assert.deepEqual([body.id, body.guide, typeof body.since], ['9007199254740995', '9223372036854775807', 'string']);
  },
};
