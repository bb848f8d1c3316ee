import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { messageOf } from '../diagnostics/problem.js';
import { count } from '../diagnostics/wording.js';
import { realPath } from '../load/read/disk.js';
import type { EditedFile } from './plan.js';

const RUNS_PER_FOLDER = 20;
const FOLDERS = 50;
const FILES_NAMED = 5;

/** Outside the project, so that neither a clean task, `git clean` nor `npm ci` deletes the copies. */
function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const chosen = [XDG_STATE_HOME, LOCALAPPDATA].find((folder) => folder && path.isAbsolute(folder));
  return path.join(chosen ?? path.join(os.homedir(), '.local', 'state'), 'openapi-compiler', 'edited');
}

function keepNewest(parent: string, total: number): void {
  const folders = fs.readdirSync(parent).map((name) => {
    const folder = path.join(parent, name);
    return { folder, time: fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0 };
  });
  folders.sort((a, b) => b.time - a.time || (a.folder < b.folder ? 1 : -1));
  for (const { folder } of folders.slice(total)) fs.rmSync(folder, { recursive: true, force: true });
}

/** A new folder for one run's copies, for which the oldest make room. */
function makeRunFolder(output: string): string {
  const hash = createHash('sha256').update(realPath(output)).digest('hex').slice(0, 8);
  const time = new Date().toISOString().replace(/[:.]/g, '-');
  try {
    const own = path.join(stateFolder(), `${path.basename(output).slice(0, 40)}-${hash}`);
    fs.mkdirSync(own, { recursive: true, mode: 0o700 });
    const folder = fs.mkdtempSync(path.join(own, `${time}-`));
    keepNewest(own, RUNS_PER_FOLDER);
    keepNewest(stateFolder(), FOLDERS);
    return folder;
  } catch {
    // A container's user often has no home to write to.
    return fs.mkdtempSync(path.join(os.tmpdir(), 'openapi-compiler-edited-'));
  }
}

/** Copies files that are about to be overwritten out of the output folder, and says where to. */
export function keepCopies(output: string, edited: EditedFile[], warn: (message: string) => void): void {
  if (!edited.length) return;
  let copies: string;
  try {
    copies = makeRunFolder(output);
    for (const { path: relative } of edited) {
      fs.mkdirSync(path.dirname(path.join(copies, relative)), { recursive: true });
      fs.copyFileSync(path.join(output, relative), path.join(copies, relative));
    }
  } catch (thrown) {
    const name = displayName(path.join(output, edited[0]!.path));
    throw new Error(`Cannot keep a copy of the edited ${name}: ${messageOf(thrown)}. Nothing was written.`, {
      cause: thrown,
    });
  }
  for (const { path: relative, isListed } of edited.slice(0, FILES_NAMED)) {
    const cause = isListed ? 'was edited by hand' : 'is not listed as generated';
    const name = displayName(path.join(output, relative));
    warn(`${name} ${cause}, and is overwritten. A copy is kept as ${path.join(copies, relative)}`);
  }
  if (edited.length > FILES_NAMED)
    warn(`The same goes for ${count(edited.length - FILES_NAMED, 'more file')}. All copies are in ${copies}`);
}
