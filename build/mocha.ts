import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

/** What `npm test` runs. */
export const ALL_TESTS = 'test/!(browser)/**/*.test.js';

/** A test is given by its path, or by a name such as `writer`. */
function findTest(name: string): string {
  const tests = fs.readdirSync('test', { recursive: true, encoding: 'utf8' }).map((file) => path.join('test', file));
  const named = tests.filter((file) => path.basename(file) === `${name}.test.js`);
  const found = named.find((file) => !file.includes('browser')) ?? name;
  if (!fs.existsSync(found)) throw Object.assign(new Error(`test/ has no ${name}.test.js.`), { showStack: false });
  return found;
}

/** Mocha's arguments for the `--test` and `--grep` on gulp's command line. There are none if neither is given. */
export function chosenTests(): string[] {
  const options = { test: { type: 'string', multiple: true }, grep: { type: 'string' } } as const;
  const { test = [], grep } = parseArgs({ options, strict: false }).values;
  const files = test.map((name) => findTest(String(name)));
  if (!grep) return files;
  return [...(files.length ? files : [ALL_TESTS]), '--grep', String(grep)];
}

export function startMocha(args: string[], env?: NodeJS.ProcessEnv): ChildProcess {
  return spawn(process.execPath, ['node_modules/mocha/bin/mocha.js', ...args], {
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
}
