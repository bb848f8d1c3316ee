import fs from 'node:fs';
import path from 'node:path';
import { nearMiss } from '../../diagnostics/near-miss.js';
import { messageOf } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';

export interface FileStatus {
  /** The path with symbolic links resolved. */
  real: string;
  size: number;
  /** Differs after any save. */
  stamp: string;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ERR_INVALID_ARG_VALUE: 'that is not a valid file name',
};

/** Throws for anything but a regular file: reading a device or a pipe might never end. */
export function statusOf(file: string, earlier?: FileStatus): FileStatus {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  const stamp = stampOf(stats);
  return stamp === earlier?.stamp ? earlier : { real: realPath(file), size: stats.size, stamp };
}

export const stampOf = ({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** Resolves symbolic links, as far as the path exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPath(folder), path.basename(file));
  }
}

export function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

function similarFile(file: string): string | undefined {
  try {
    const names = fs.readdirSync(path.dirname(file));
    const { name, base } = path.parse(file);
    return nearMiss(base, names) ?? names.find((other) => other !== base && path.parse(other).name === name);
  } catch {
    return undefined;
  }
}

/** Says why a file could not be read. `subject` is how the message names it. */
export function explainUnreadable(
  subject: string,
  file: string,
  thrown: unknown,
): { message: string; hint: string | undefined } {
  const code = (thrown as NodeJS.ErrnoException).code ?? '';
  const similar = code === 'ENOENT' ? similarFile(file) : undefined;
  return {
    message: `Cannot read ${subject}: ${CAUSES[code] ?? messageOf(thrown)}.`,
    hint: similar && `Did you mean ${quote(similar)}?`,
  };
}
