// Other languages' own tools. A test that needs one is skipped where it is not installed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

const VERSION_ARGUMENT = { go: 'version', java: '-version', javac: '-version' };

// These programs end before Java's optimising compiler repays its work.
const QUICK_JAVA = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

const installed = new Map();

function isInstalled(command) {
  if (!installed.has(command))
    installed.set(command, spawnSync(command, [VERSION_ARGUMENT[command] ?? '--version']).status === 0);
  return installed.get(command);
}

/** Like `it`, if the command exists. */
export const itWith = (command, ...test) => (isInstalled(command) ? it : it.skip)(...test);

/** What a command prints. It must succeed. */
export function outputOf(cwd, command, ...args) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', JDK_JAVA_OPTIONS: QUICK_JAVA };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 1e8 });
  assert.equal(status, 0, (stderr || stdout).slice(0, 2000));
  return stdout;
}
