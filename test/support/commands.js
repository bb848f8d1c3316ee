// The command line's `main`, called in this process. That is several times as fast as `cli` in processes.js, which is
// the one for a test of the process itself: its exit, signals, environment, or the modules that it loads.
import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, ROOT } from './files.js';

const SOURCE = path.join(ROOT, 'src');

/** Takes what lies outside src/cli from the build. */
function findBuilt({ path: specifier, resolveDir }) {
  const relative = path.relative(SOURCE, path.resolve(resolveDir, specifier));
  if (relative.startsWith(`cli${path.sep}`)) return undefined;
  return { path: pathToFileURL(path.join(ROOT, 'dist', relative)).href, external: true };
}

/** The build keeps src/cli only inside the program, which does not export `main`. */
async function importMain() {
  const { build } = await import('esbuild');
  const outfile = folder()('main.mjs');
  await build({
    entryPoints: [path.join(SOURCE, 'cli/main.ts')],
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
    plugins: [{ name: 'built modules', setup: ({ onResolve }) => onResolve({ filter: /^\.\.\// }, findBuilt) }],
  });
  return (await import(pathToFileURL(outfile))).main;
}

/** Goes to a folder and collects what is printed, as a pipe would. Returns the function that undoes both. */
function enter(cwd, printed) {
  const earlierCwd = process.cwd();
  process.chdir(cwd);
  const earlier = {};
  for (const name of ['stdout', 'stderr']) {
    earlier[name] = { write: process[name].write, isTTY: process[name].isTTY };
    process[name].isTTY = false;
    process[name].write = (text, onWritten) => {
      printed[name] += text;
      if (typeof onWritten === 'function') queueMicrotask(onWritten);
      return true;
    };
  }
  return () => {
    for (const name of ['stdout', 'stderr']) Object.assign(process[name], earlier[name]);
    process.chdir(earlierCwd);
  };
}

let importing, leave;

/** Also called after each test, so that a command which hangs does not swallow mocha's report. */
export function leaveCommand() {
  leave?.();
  leave = undefined;
}

/** Runs a command to its end, and gives the same as `cli`. */
export async function command(args, cwd = process.cwd()) {
  const main = await (importing ??= importMain());
  assert.ok(!leave, 'Commands share the working folder and the output, so only one can run at a time.');
  const printed = { stdout: '', stderr: '' };
  leave = enter(cwd, printed);
  const status = await main(args).finally(leaveCommand);
  return { status, ...printed };
}
