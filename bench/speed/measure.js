import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BENCH, newestNode, write } from '../install.js';

export const WORK = path.join(BENCH, 'work/speed');
export const OUT = path.join(WORK, 'out');
export const NODE = newestNode();
export const RUNS = Number(process.env.RUNS ?? 5);

const NODE_OPTIONS = `--require ${JSON.stringify(path.join(BENCH, 'speed/peak-memory.cjs'))}`;

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

function runOnce(args) {
  const PEAK_MEMORY_FILE = path.join(WORK, 'peak-memory');
  write(PEAK_MEMORY_FILE, '');
  fs.rmSync(OUT, { recursive: true, force: true });
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(NODE, args, {
    cwd: WORK,
    env: { ...process.env, PEAK_MEMORY_FILE, NODE_OPTIONS, NODE_DISABLE_COMPILE_CACHE: '1' },
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${(stdout + stderr).slice(-2000)}`);
  return { seconds, megabytes: Math.max(...fs.readFileSync(PEAK_MEMORY_FILE, 'utf8').split('\n').map(Number)) / 1024 };
}

/** Runs whole processes in turn, so that a busy moment hits all alike, and gives each one's medians. */
export function measure(commands, runs = RUNS) {
  const rounds = Array.from({ length: runs }, () => Object.values(commands).map(runOnce));
  return Object.keys(commands).map((name, index) => ({
    name,
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: median(rounds.map((round) => round[index].megabytes)),
  }));
}
