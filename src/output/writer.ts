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

type Undo = () => void;

/** Takes every step that it can, and says whether all succeeded. */
function undoAll(steps: Undo[]): boolean {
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

/** Moves a stale file out of the output, to `aside`. */
function setAside(target: string, aside: string): Undo {
  renameWithRetries(target, aside);
  return () => {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    renameWithRetries(aside, target);
  };
}

/** Moves a staged file to its place in `folder`. A file that is there already is kept as `aside`, and passes its mode on. */
function moveIntoPlace(staged: string, folder: string, relative: string, aside: string): Undo {
  const target = path.join(folder, relative);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error('a folder is in its place');
  if (existing) {
    // A copy, so that at no moment is the file absent.
    fs.copyFileSync(target, aside, fs.constants.COPYFILE_FICLONE);
    fs.chmodSync(staged, existing.mode);
  }
  renameWithRetries(staged, target);
  return () => {
    if (existing) return renameWithRetries(aside, target);
    fs.rmSync(target);
    removeEmptyFolders(folder, relative);
  };
}

/**
 * Writes everything into a staging folder first, and then moves it into place. What it replaces or removes is set
 * aside until the end, so that after a failure the earlier output is put back whole. Whoever holds the folder's lock
 * gives its staging folder as `held`.
 */
export function writeOutput(plan: OutputPlan, warn: (message: string) => void, held?: Staging): void {
  if (!hasWork(plan)) return;
  const { folder, edited, stale, manifest } = plan;
  const files = filesToWrite(plan);
  // The manifest is staged under a known name and moved last, so that the next build can tell what a killed one wrote.
  if (manifest) files.push(manifest);
  keepCopies(folder, edited, warn);
  const staging = held ?? new Staging(folder);
  const stage = staging.folder;
  const stagedPath = (index: number): string =>
    files[index] === manifest ? staging.pendingManifest : path.join(stage, `new-${index}`);
  const undo: Undo[] = [];
  // The path that a failure is reported for.
  let current = folder;
  try {
    files.forEach(({ contents }, index) => fs.writeFileSync(stagedPath(index), contents));

    for (const [index, relative] of stale.entries()) {
      current = path.join(folder, relative);
      undo.push(setAside(current, path.join(stage, `stale-${index}`)));
      removeEmptyFolders(folder, relative);
    }

    const madeFolders = new Set<string>();
    for (const [index, file] of files.entries()) {
      current = path.join(folder, file.path);
      const parent = path.dirname(current);
      if (!madeFolders.has(parent)) fs.mkdirSync(parent, { recursive: true });
      madeFolders.add(parent);
      undo.push(moveIntoPlace(stagedPath(index), folder, file.path, path.join(stage, `old-${index}`)));
    }
  } catch (thrown) {
    if (undoAll(undo)) throw writeFailure(current, thrown);
    staging.abandon();
    throw writeFailure(current, thrown, `Earlier files that could not be put back are in ${displayName(stage)}.`);
  } finally {
    if (!held) staging.close();
  }
}
