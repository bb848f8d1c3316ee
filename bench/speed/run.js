// One timed process.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { write } from '../../checks/install.js';
import { BENCH, CACHE, OUT, WORK } from './folders.js';

const PEAK_MEMORY_FILE = path.join(WORK, 'peak-memory');
const EMPTY_CACHE = path.join(WORK, 'empty-cache');

/** The same for every tool. Each may cache its code as it does for its users, and none reports home. */
export const ENVIRONMENT = {
  ...process.env,
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(BENCH, 'speed/peak-memory.cjs'))}`,
  PEAK_MEMORY_FILE,
  // No tool uses the network, and Node 20 would read these certificates at every start.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_COMPILE_CACHE: undefined,
  NODE_DISABLE_COMPILE_CACHE: undefined,
  XDG_CACHE_HOME: CACHE,
  XDG_STATE_HOME: path.join(WORK, 'state'),
  DO_NOT_TRACK: '1',
  REDOCLY_TELEMETRY: 'off',
  REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
};

function causeOf({ error, status, signal, stdout, stderr }) {
  const lines = stripVTControlCharacters(`${stderr}\n${stdout}`).split('\n');
  const line = lines.find((text) => /^\W*\w*error\b.*:/i.test(text)) ?? lines.find((text) => /\w/.test(text));
  return error?.message ?? line?.trim().slice(0, 200) ?? `it ended with ${signal ?? status}`;
}

/** Gives `seconds` and `megabytes`, or a `failure`. `limit` is in seconds. */
export function run(node, { args, env, emptyCache, writesNothing, toleratedStatus }, limit) {
  write(PEAK_MEMORY_FILE, '');
  for (const folder of [OUT, EMPTY_CACHE]) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
  }
  const started = performance.now();
  const result = spawnSync(node, args, {
    cwd: WORK,
    env: { ...ENVIRONMENT, ...env, ...(emptyCache && { XDG_CACHE_HOME: EMPTY_CACHE }) },
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: limit && limit * 1000,
    killSignal: 'SIGKILL',
  });
  const seconds = (performance.now() - started) / 1000;
  if (result.error?.code === 'ETIMEDOUT') return { failure: `Stopped after ${limit} s` };
  if (result.status !== 0 && result.status !== toleratedStatus) return { failure: `Failed: ${causeOf(result)}` };
  if (!writesNothing && !fs.readdirSync(OUT).length) return { failure: `Wrote nothing: ${causeOf(result)}` };
  return { seconds, megabytes: Math.max(...fs.readFileSync(PEAK_MEMORY_FILE, 'utf8').split('\n').map(Number)) / 1024 };
}
