import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { median, NODE, RUNS } from './measure.js';

/** For each edit, the median time from saving the file until a watching process has written its output. */
export async function measureRebuilds(args, edits) {
  const child = spawn(NODE, [...args, '--watch'], { stdio: ['ignore', 'pipe', 'ignore'] });
  const lines = on(createInterface(child.stdout), 'line', { signal: AbortSignal.timeout(120_000) });
  async function built() {
    const [line] = (await lines.next()).value;
    return line.includes(' written') ? line : built();
  }

  try {
    await built();
    const rows = [];
    for (const [name, edit] of Object.entries(edits)) {
      const times = [];
      for (let round = 0; round < RUNS; round++) {
        await setTimeout(1000);
        const started = performance.now();
        edit(round);
        if ((await built()).includes('(0 written')) throw new Error('The edit changed no output.');
        times.push((performance.now() - started) / 1000);
      }
      rows.push({ name, seconds: median(times) });
    }
    return rows;
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}
