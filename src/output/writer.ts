import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { messageOf } from '../diagnostics/problem.js';
import { keepCopies } from './edited-copies.js';
import { filesToWrite, hasWork, type OutputPlan } from './plan.js';
import { renameWithRetries } from './rename.js';
import { Staging } from './staging.js';

function removeEmptyFolders(folder: string, relative: string): void {
  for (let inner = path.dirname(relative); inner !== '.'; inner = path.dirname(inner)) {
    const full = path.join(folder, inner);
    if (!fs.lstatSync(full, { throwIfNoEntry: false })?.isDirectory() || fs.readdirSync(full).length) return;
    fs.rmdirSync(full);
  }
}

/** Takes every step that it can, and says whether all succeeded. */
function undoAll(steps: (() => void)[]): boolean {
  let isWhole = true;
  for (const step of steps.reverse()) {
    try {
      step();
    } catch {
      isWhole = false;
    }
  }
  return isWhole;
}

export function writeFailure(target: string, thrown: unknown, state = 'The earlier output is unchanged.'): Error {
  const isBlocked = ['EEXIST', 'ENOTDIR'].includes((thrown as NodeJS.ErrnoException).code ?? '');
  const cause = isBlocked
    ? 'a file is in the place of one of its folders'
    : messageOf(thrown).replace(/, \w+ '.*$/s, '');
  return new Error(`Cannot write ${displayName(target)}: ${cause}. ${state}`, { cause: thrown });
}

/**
 * Writes everything into a staging folder first, and then moves it into place. What it replaces or removes is set
 * aside until the end, so that after a failure the earlier output is put back whole. Whoever holds the folder's lock
 * gives its staging folder as `held`.
 */
export function writeOutput(plan: OutputPlan, warn: (message: string) => void, held?: Staging): void {
  if (!hasWork(plan)) return;
  const { folder, edited, stale, manifest } = plan;
  const files = [...filesToWrite(plan), ...(manifest ? [manifest] : [])];
  keepCopies(folder, edited, warn);
  const staging = held ?? new Staging(folder);
  const stage = staging.folder;
  const stagedPath = (index: number): string =>
    files[index] === manifest ? staging.pendingManifest : path.join(stage, `new-${index}`);
  const undo: (() => void)[] = [];
  let current = folder;
  try {
    files.forEach(({ contents }, index) => fs.writeFileSync(stagedPath(index), contents));

    for (const [index, relative] of stale.entries()) {
      const target = path.join(folder, relative);
      current = target;
      const aside = path.join(stage, `stale-${index}`);
      renameWithRetries(target, aside);
      undo.push(() => {
        fs.mkdirSync(path.dirname(target), { recursive: true });
        renameWithRetries(aside, target);
      });
      removeEmptyFolders(folder, relative);
    }

    const made = new Set<string>();
    for (const [index, file] of files.entries()) {
      const target = path.join(folder, file.path);
      current = target;
      const fresh = stagedPath(index);
      const aside = path.join(stage, `old-${index}`);
      if (!made.has(path.dirname(target))) fs.mkdirSync(path.dirname(target), { recursive: true });
      made.add(path.dirname(target));
      const existing = fs.statSync(target, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Error('a folder is in its place');
      if (existing) {
        // A copy, so that at no moment is the file absent.
        fs.copyFileSync(target, aside, fs.constants.COPYFILE_FICLONE);
        fs.chmodSync(fresh, existing.mode);
      }
      renameWithRetries(fresh, target);
      undo.push(() => {
        if (existing) return renameWithRetries(aside, target);
        fs.rmSync(target);
        removeEmptyFolders(folder, file.path);
      });
    }
  } catch (thrown) {
    if (undoAll(undo)) throw writeFailure(current, thrown);
    staging.abandon();
    throw writeFailure(current, thrown, `Earlier files that could not be put back are in ${displayName(stage)}.`);
  } finally {
    if (!held) staging.close();
  }
}
