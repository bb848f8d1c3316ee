// Runs the user's command, and ends all that it has started.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';

export class Interruption extends Error {}

export interface Ending {
  /** The exit code, or the signal that ended it. */
  status: number | string;
  hasTimedOut: boolean;
  /** What it wrote to stdout and stderr. */
  output: string;
}

interface ShellSettings {
  cwd: string;
  env: NodeJS.ProcessEnv;
  timeout: number;
}

const IS_WINDOWS = process.platform === 'win32';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** How many characters are kept from the start of the output, and how many from its end. */
const KEPT_OUTPUT = 100_000;
/** In milliseconds. A daemon that the command has started may hold the pipes open for good. */
const LONGEST_DRAIN = 1000;

function killGroup({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (!IS_WINDOWS) process.kill(-pid, 'SIGKILL');
    else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
  } catch {
    // All of them have ended already.
  }
}

function shortened(output: string): string {
  if (output.length <= 2 * KEPT_OUTPUT) return output;
  return output.slice(0, KEPT_OUTPUT) + output.slice(-KEPT_OUTPUT);
}

/** @throws {Interruption} On Ctrl-C, once the command has ended. */
export async function runShell(command: string, { cwd, env, timeout }: ShellSettings): Promise<Ending> {
  let isInterrupted = false;
  let hasTimedOut = false;
  let output = '';
  const interrupt = (): void => {
    isInterrupted = true;
    killGroup(child);
  };
  const giveUp = (): void => {
    hasTimedOut = true;
    killGroup(child);
  };
  // Only for as long as the command runs: with a listener, Ctrl-C could not end a pack's module that loops forever.
  for (const signal of SIGNALS) process.on(signal, interrupt);
  const timer = setTimeout(giveUp, Math.min(timeout, LONGEST_TIMEOUT));

  // Detached, it leads a process group of its own, which can be ended as a whole.
  const child = spawn(command, { cwd, env, shell: true, detached: !IS_WINDOWS, stdio: ['ignore', 'pipe', 'pipe'] });
  const pipes = [child.stdout, child.stderr];
  for (const pipe of pipes) pipe.setEncoding('utf8').on('data', (text: string) => (output = shortened(output + text)));
  const closed = new Promise((resolve) => child.once('close', resolve));
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, string];
    clearTimeout(timer);
    killGroup(child);
    await Promise.race([closed, delay(LONGEST_DRAIN, undefined, { ref: false })]);
    if (isInterrupted) throw new Interruption();
    return { status: code ?? signal, hasTimedOut, output };
  } finally {
    clearTimeout(timer);
    for (const pipe of pipes) pipe.destroy();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
