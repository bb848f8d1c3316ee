const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
// On Windows a process cannot send it.
if (process.platform !== 'win32') SIGNALS.push('SIGHUP');

let holds = 0;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, passOn);
}

/**
 * Does what the signal would have done without this listener. It is called first and removes itself at once, so that a
 * listener of the user's that counts the others, or that was added with `once`, finds things as it expects.
 */
function passOn(signal: NodeJS.Signals): void {
  process.off(signal, passOn);
  if (!process.listenerCount(signal)) process.kill(process.pid, signal);
}

/**
 * Lets synchronous `work` finish before a signal takes effect. Node calls a signal's listeners from the event loop, so
 * merely having one puts the signal off.
 */
export function withSignalsHeld<Result>(work: () => Result): Result {
  holds++;
  for (const signal of SIGNALS)
    if (!process.listeners(signal).includes(passOn)) process.prependListener(signal, passOn);
  try {
    return work();
  } finally {
    // A signal that has come is lost if its listener goes before the loop has polled. It does so between two immediates.
    setImmediate(() =>
      setImmediate(() => {
        holds--;
        if (!holds) stopListening();
      }),
    );
  }
}
