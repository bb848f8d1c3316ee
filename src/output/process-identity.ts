// Names a process in a way that lets another find out whether it still runs.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';

export interface ProcessIdentity {
  /** The same for two processes only if a pid means the same to both: one machine, one boot, one container. */
  system: string;
  pid: number;
  /** When it started, which tells it from a later process with its pid. It is 0 where the system does not say. */
  start: number;
}

function orNothing(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** The fields 3 and 22 of https://man7.org/linux/man-pages/man5/proc_pid_stat.5.html, which only Linux has. */
function statusOf(pid: number): { hasEnded: boolean; start: number } | undefined {
  const text = orNothing(() => fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  // The second field is the program's name in parentheses, and may have spaces.
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const start = Number(fields[19]);
  return start ? { hasEnded: fields[0] === 'Z' || fields[0] === 'X', start } : undefined;
}

let own: ProcessIdentity | undefined;

export function ownIdentity(): ProcessIdentity {
  if (own) return own;
  const boot = orNothing(() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1'));
  const container = orNothing(() => fs.readlinkSync('/proc/self/ns/pid'));
  const system = createHash('sha256').update(`${os.hostname()} ${boot} ${container}`).digest('hex').slice(0, 8);
  own = { system, pid: process.pid, start: statusOf(process.pid)?.start ?? 0 };
  return own;
}

function exists(pid: number): boolean {
  try {
    // The signal 0 is not sent.
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export function stateOf({ system, pid, start }: ProcessIdentity): 'running' | 'ended' | 'unknown' {
  if (system !== ownIdentity().system) return 'unknown';
  if (!exists(pid)) return 'ended';
  const status = statusOf(pid);
  if (!status || !start) return 'unknown';
  if (status.hasEnded || status.start !== start) return 'ended';
  // If the pid is our own, the owner is a worker thread, which may have been terminated.
  return pid === process.pid ? 'unknown' : 'running';
}
