import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ROOT } from './files.js';

export const CLI = path.join(ROOT, 'dist/cli/bin.cjs');
export const GULP = path.join(ROOT, 'node_modules/gulp/bin/gulp.js');
const NATIVE_TSC = path.join(ROOT, 'node_modules/typescript-7/bin/tsc');
const TSC_5 = path.join(ROOT, 'node_modules/typescript/bin/tsc');

/** The native compiler is several times as fast. `TYPESCRIPT=5` has the tests ask the older one, which many users have. */
export const TSC = process.env.TYPESCRIPT === '5' ? TSC_5 : NATIVE_TSC;

const running = new Set();

export function stopProcesses() {
  for (const child of running) child.kill();
}

/** Starts Node. `stdout` and `stderr` grow while it runs, and `ended` gives them with the exit status. */
export function start(args, cwd, env) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  running.add(child);
  const state = { child, stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (state[name] += text));
  state.ended = once(child, 'close').then(([status]) => {
    running.delete(child);
    return { status, stdout: state.stdout, stderr: state.stderr };
  });
  return state;
}

export const node = (args, cwd, env) => start(args, cwd, env).ended;
export const cli = (args, cwd, env) => node([CLI, ...args], cwd, env);
export const gulp = (args, cwd) => node([GULP, ...args], cwd);

/** Runs `tsc`, whose complaints are in `stdout`. One that crashed or was killed has none either, which is no pass. */
export async function tsc(args, cwd) {
  const ended = await node([TSC, ...args], cwd);
  assert.ok(ended.status === 0 || (ended.status !== null && ended.stdout), `tsc did not finish: ${ended.stderr}`);
  return ended;
}

/** Waits until `condition` holds. It may throw until then. */
export async function until(condition) {
  const deadline = Date.now() + 20_000;
  for (let cause; ; await delay(15)) {
    try {
      const result = await condition();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`Never happened: ${condition}`, { cause });
  }
}
