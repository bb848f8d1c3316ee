// Does `view` print the whole of GitHub's and Stripe's specs into a pipe, within a heap of 512 MB?
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { CHECKS, REAL_SPECS } from './install.js';

const CLI = path.join(CHECKS, '../dist/cli/bin.cjs');

for (const name of ['GitHub', 'Stripe']) {
  const args = ['--max-old-space-size=512', CLI, 'view', REAL_SPECS[name]()];
  const view = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  let bytes = 0;
  view.stdout.on('data', ({ length }) => (bytes += length));
  const [status, signal] = await once(view, 'close');
  console.log(`${name}: ${Math.round(bytes / 1e6)} MB, ended with ${signal ?? status}`);
  if (status !== 0 || bytes === 0) process.exitCode = 1;
}
