export type Query = [name: string, value: string | number][];

/** Gives nothing for what the last save has removed. Rejects with the server's words if it fails. */
export async function load<Data>(route: string, query: Query): Promise<Data | undefined> {
  const parameters = new URLSearchParams(query.map(([name, value]) => [name, String(value)]));
  const response = await fetch(`${route}?${parameters}`);
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Data;
}

/**
 * Returns a function that starts `work`. While that runs, further calls lead to just one more run, so a key that is held
 * down queues no requests, and an old answer never overtakes a new one.
 */
export function inTurn(work: () => Promise<void>, onFailure: (message: string) => void): () => void {
  let isRunning = false;
  let isWanted = false;
  async function runWhileWanted(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await work().catch((thrown: Error) => onFailure(thrown.message));
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void runWhileWanted();
  };
}
