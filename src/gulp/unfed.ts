import type { Transform } from 'node:stream';

/**
 * Calls back if a stream is being read, and by the next turn of the event loop nothing has been piped or written into it.
 * Such a stream stands at the head of its pipeline.
 */
export function whenReadUnfed(stream: Transform, hasInput: () => boolean, callback: () => void): void {
  let isPiped = false;
  stream.once('pipe', () => (isPiped = true));
  function decide(): void {
    if (!isPiped && !hasInput() && stream.writable) callback();
  }
  // `pipe` and a listener for `data` resume the stream. `for await` listens for `readable` instead.
  stream.on('resume', () => setImmediate(decide));
  stream.on('newListener', (event) => {
    if (event === 'readable') setImmediate(decide);
  });
}
