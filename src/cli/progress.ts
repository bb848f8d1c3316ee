/** In milliseconds. A shorter run shows no progress. */
const SHOW_AFTER = 2000;

// Work between two stages blocks the event loop, so a timer could not show anything. A large input is shown at once.
const LARGE_INPUT = 8_000_000;

/** Shows the stage of a long run on a terminal. */
export class Progress {
  readonly #started = performance.now();
  readonly #timer: NodeJS.Timeout | undefined;
  #isDue: boolean;
  #stage = '';

  constructor(inputSize: number) {
    this.#isDue = inputSize > LARGE_INPUT;
    this.#timer = process.stderr.isTTY ? setTimeout(() => this.show(this.#stage), SHOW_AFTER + 1).unref() : undefined;
  }

  show = (stage: string): void => {
    this.#stage = stage;
    this.#isDue ||= performance.now() - this.#started >= SHOW_AFTER;
    if (this.#timer && this.#isDue) process.stderr.write(`\r\x1b[K${stage}…`);
  };

  end(): void {
    clearTimeout(this.#timer);
    if (this.#timer && this.#isDue) process.stderr.write('\r\x1b[K');
  }
}
