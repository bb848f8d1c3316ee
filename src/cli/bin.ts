import { EXIT } from './command.js';
import { main } from './main.js';

// A reader such as `head` may stop early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

/** Node ends when nothing is left to do, even if a promise is still awaited. That must not pass for success. */
function failUnfinished(): void {
  console.error(
    'openapi-compiler: The command did not finish: a promise in a config, a pack or a plugin never settled.',
  );
  process.exitCode = EXIT.failed;
}

function awaitExit(): void {
  // Not at once: another listener may yet reject the promise, with a message that says whose it is.
  process.once('exit', failUnfinished);
}

process.once('beforeExit', awaitExit);

void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
  process.off('beforeExit', awaitExit).off('exit', failUnfinished);
  // All is done and written by then, and this skips freeing the heap piece by piece.
  process.once('beforeExit', () => process.exit());
});
