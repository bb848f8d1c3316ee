import type { EventCursor } from '../features.js';

const USUAL_ATTEMPTS = 5;
const USUAL_PAUSE = 1000;

/** When an event stream that has ended or broken is opened again. */
export class Reconnection {
  readonly cursor: EventCursor = {};
  readonly #most: number;
  #attempts = 0;

  constructor(reconnect: boolean | number | undefined) {
    this.#most = reconnect === true ? USUAL_ATTEMPTS : Number(reconnect ?? 0);
  }

  /** The header's value: the id in UTF-8, one byte to a character. */
  get lastEventId(): string | undefined {
    return this.cursor.id ? unescape(encodeURIComponent(this.cursor.id)) : undefined;
  }

  /** The milliseconds until the next attempt, or nothing if there is none. */
  nextPause(): number | undefined {
    const { cursor } = this;
    if (cursor.wasAlive) this.#attempts = 0;
    cursor.wasAlive = false;
    if (cursor.isDone || this.#attempts >= this.#most) return undefined;
    this.#attempts++;
    return cursor.retry ?? USUAL_PAUSE;
  }

  /** Where there is no further attempt: the error, unless the stream is complete or was not to be opened again. */
  errorAtEnd(operationId: string): Error | undefined {
    if (this.cursor.isDone || this.#most <= 0) return undefined;
    return new Error(`${operationId} gave up on its event stream, since ${this.#most} reconnections brought nothing.`);
  }
}
