// A promise from the user's code may never settle. Node would then end with status 0, or a watcher would wait for ever.

const TIMEOUT_IN_SECONDS = 60;

/** For each promise that is awaited, what gives it up. */
const waiting = new Set<(reason: string) => void>();

function giveUpAll(): void {
  const abandoned = [...waiting];
  // A further turn of the event loop, so that `beforeExit` comes again if the next promise hangs too.
  setImmediate(() => abandoned.forEach((giveUp) => giveUp('its promise never settled')));
}

/** Rejects once the process has nothing left to do that could settle the promise, or after a minute of waiting. */
export async function unlessAbandoned<Value>(promise: PromiseLike<Value>): Promise<Value> {
  let giveUp!: (reason: string) => void;
  const abandoned = new Promise<never>((_resolve, reject) => {
    giveUp = (reason) => reject(new Error(reason));
  });

  // Ticks are counted, so that neither blocking work nor a laptop's sleep uses the time up.
  let seconds = 0;
  const timer = setInterval(() => {
    seconds++;
    if (seconds === TIMEOUT_IN_SECONDS) giveUp(`its promise did not settle within ${seconds} seconds`);
  }, 1000).unref();

  if (!waiting.size) process.on('beforeExit', giveUpAll);
  waiting.add(giveUp);
  try {
    return await Promise.race([promise, abandoned]);
  } finally {
    clearInterval(timer);
    waiting.delete(giveUp);
    if (!waiting.size) process.off('beforeExit', giveUpAll);
  }
}
