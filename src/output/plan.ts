import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { isInside, realPath } from '../load/read/disk.js';
import { pathIdentity, windowsFlaw, type OutputFile } from '../render/output.js';
import {
  emptyManifest,
  fingerprint,
  MANIFEST_NAME,
  printManifest,
  readManifest,
  withoutCheckoutChanges,
  type Origin,
  type OutputManifest,
} from './manifest.js';

/** After a gulp plugin, a file need not be text. */
export interface PlannedFile extends Omit<OutputFile, 'contents'> {
  contents: string | Buffer;
  origin?: Origin;
}

/** A file that is about to be overwritten, and holds something that no run wrote. */
export interface EditedFile {
  path: string;
  /** Whether the manifest lists it. If not, it may never have been ours. */
  isListed: boolean;
}

/** What it takes to bring a folder up to date. All paths are relative to it. */
export interface OutputPlan {
  folder: string;
  missing: PlannedFile[];
  outdated: PlannedFile[];
  /** Written once and deleted since. They are written again, but a check does not count them. */
  renewed: PlannedFile[];
  /** Those of the outdated files that need a copy. */
  edited: EditedFile[];
  /** Written by an earlier run, not edited since, and no longer generated. */
  stale: string[];
  /** Absent if the one in the folder is right. */
  manifest: PlannedFile | undefined;
}

/** Whether a file of an earlier run is still wanted, although this run did not bring it. */
export type IsSkipped = (relative: string, origin: Origin | undefined) => boolean;

function unlessBlocked<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ENOTDIR') return undefined;
    throw thrown;
  }
}

const readIfFile = (file: string): Buffer | undefined =>
  unlessBlocked(() => (fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined));

/** Even a link that leads nowhere takes a path. */
export const isTaken = (file: string): boolean =>
  unlessBlocked(() => fs.lstatSync(file, { throwIfNoEntry: false })) !== undefined;

const isCurrent = (existing: Buffer | undefined, bytes: Buffer): boolean =>
  existing !== undefined && (existing.equals(bytes) || withoutCheckoutChanges(existing).equals(bytes));

function checkPath(folder: string, relative: string, isInput: boolean): void {
  const target = path.join(folder, relative);
  if (!isInside(folder, target) || relative === MANIFEST_NAME)
    throw new Error(`The output path ${relative} is not allowed in ${displayName(folder)}.`);
  const flaw = windowsFlaw(relative);
  if (flaw) throw new Error(`The output path ${relative} ${flaw}.`);
  if (isInput)
    throw new Error(`${displayName(target)} is an input, and would be overwritten. Choose another folder or filename.`);
}

/** A formatter may have laid the manifest out in its own way. */
function saysTheSame(existing: Buffer | undefined, json: Buffer): boolean {
  const compact = (bytes: Buffer): string => String(bytes).replace(/("(?:\\.|[^"\\])*")|\s+/g, '$1');
  return existing !== undefined && compact(existing) === compact(json);
}

/** Sorts this run's files into the plan, and returns the manifest that lists them. */
function planFiles(
  plan: OutputPlan,
  files: PlannedFile[],
  earlier: OutputManifest,
  warn: (message: string) => void,
): OutputManifest {
  const manifest = emptyManifest();
  const writtenOnce = new Set([...earlier.writtenOnce].map(pathIdentity));
  for (const file of files) {
    const target = path.join(plan.folder, file.path);
    const wasWrittenOnce = writtenOnce.has(pathIdentity(file.path));
    if (file.overwrite === false) {
      manifest.writtenOnce.add(file.path);
      if (!isTaken(target)) plan[wasWrittenOnce ? 'renewed' : 'missing'].push(file);
      continue;
    }
    const [existing, bytes] = [
      readIfFile(target),
      Buffer.isBuffer(file.contents) ? file.contents : Buffer.from(file.contents),
    ];
    if (existing && wasWrittenOnce) {
      manifest.writtenOnce.add(file.path);
      warn(`${displayName(target)} was written once, so it is kept. Delete it to have it generated from now on.`);
      continue;
    }
    manifest.files.set(file.path, fingerprint(bytes));
    if (file.origin) manifest.origins.set(file.path, file.origin);
    if (isCurrent(existing, bytes)) continue;
    plan[existing ? 'outdated' : 'missing'].push({ ...file, contents: bytes });
    const recorded = earlier.files.get(file.path);
    if (existing && fingerprint(existing) !== recorded)
      plan.edited.push({ path: file.path, isListed: recorded !== undefined });
  }
  return manifest;
}

/** `inputs` are the files that the run read, which it must not write over. */
export function planOutput(
  folder: string,
  files: PlannedFile[],
  inputs: string[],
  warn: (message: string) => void,
  isSkipped: IsSkipped = () => false,
): OutputPlan {
  const realFolder = realPath(folder);
  const read = new Set(inputs);
  const isInput = (relative: string): boolean =>
    read.has(path.join(folder, relative)) || read.has(path.join(realFolder, relative));
  for (const file of files) checkPath(folder, file.path, isInput(file.path));

  const plan: OutputPlan = {
    folder,
    missing: [],
    outdated: [],
    renewed: [],
    edited: [],
    stale: [],
    manifest: undefined,
  };
  const earlier = readManifest(folder, warn);
  const manifest = planFiles(plan, files, earlier, warn);

  // A manifest comes with a checkout, so its paths are not trusted.
  const isLeftOver = (relative: string): boolean =>
    !manifest.files.has(path.posix.normalize(relative)) &&
    !manifest.writtenOnce.has(path.posix.normalize(relative)) &&
    !relative.includes('\0') &&
    !isInput(relative) &&
    isInside(realFolder, realPath(path.join(folder, relative)));

  for (const relative of earlier.writtenOnce)
    if (isLeftOver(relative) && isTaken(path.join(folder, relative))) manifest.writtenOnce.add(relative);

  for (const [relative, recorded] of earlier.files) {
    const target = path.join(folder, relative);
    const existing = isLeftOver(relative) && readIfFile(target);
    if (!existing) continue;
    const origin = earlier.origins.get(relative);
    if (isSkipped(relative, origin)) {
      manifest.files.set(relative, recorded);
      if (origin) manifest.origins.set(relative, origin);
    } else if (fingerprint(existing) === recorded) plan.stale.push(relative);
    else warn(`${displayName(target)} is no longer generated, but was edited, so it is kept.`);
  }

  // Where only the letter case of a path has changed, some file systems have found the stale file in its place.
  const leaving = new Set(plan.stale.map(pathIdentity));
  const planned = new Set(filesToWrite(plan).map((file) => file.path));
  const inode = (relative: string): number | undefined =>
    fs.lstatSync(path.join(folder, relative), { throwIfNoEntry: false })?.ino;
  const isLeaving = (relative: string): boolean =>
    leaving.has(pathIdentity(relative)) && plan.stale.some((stale) => inode(stale) === inode(relative));
  plan.missing.push(...files.filter((file) => !planned.has(file.path) && isLeaving(file.path)));

  const contents = Buffer.from(printManifest(manifest));
  if (!saysTheSame(readIfFile(path.join(folder, MANIFEST_NAME)), contents))
    plan.manifest = { path: MANIFEST_NAME, contents };
  return plan;
}

export function filesToWrite({ missing, outdated, renewed }: OutputPlan): PlannedFile[] {
  return [...missing, ...outdated, ...renewed];
}
