import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { isInside, realPath } from '../load/read/disk.js';
import type { PackInfo } from '../render/pack-info.js';
import { pathIdentity, windowsFlaw, type OutputFile } from '../render/output.js';
import { hasConflictMarkers, sidesOf } from './conflicts.js';
import { isTaken, readIfFile } from './disk.js';
import {
  isPiecedTogether,
  matches,
  mergeableFingerprint,
  wholeHash,
  withoutCheckoutChanges,
  type Fingerprint,
} from './fingerprint.js';
import { inEarlierPlaces, printManifest, saysTheSame } from './manifest-text.js';
import { MANIFEST_NAME, readEarlierOutput, type EarlierOutput, type Origin, type OutputManifest } from './manifest.js';
import { Stubs } from './stubs.js';

/** After a gulp plugin, a file need not be text. */
export interface PlannedFile extends Omit<OutputFile, 'contents'> {
  contents: string | Buffer;
  origin?: Origin;
  packInfo?: PackInfo | undefined;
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
  /** Whether the manifest in the folder has git's conflict markers. */
  isConflicted: boolean;
}

/** Whether a file of an earlier run is still wanted, although this run did not bring it. */
export type IsSkipped = (relative: string, origin: Origin | undefined) => boolean;

interface PlanOptions {
  isSkipped?: IsSkipped | undefined;
  /** Is called before each file is looked at. */
  onFile?: (() => void) | undefined;
}

/** What the steps of planning share. */
interface Planning extends PlanOptions {
  plan: OutputPlan;
  earlier: EarlierOutput;
  stubs: Stubs;
  warn: (message: string) => void;
}

const emptyManifest = (): OutputManifest => ({ files: new Map(), writtenOnce: new Map(), origins: new Map() });

const isCurrent = (existing: Buffer, bytes: Buffer): boolean =>
  existing.equals(bytes) || withoutCheckoutChanges(existing).equals(bytes);

function checkPath(folder: string, relative: string, isInput: boolean): void {
  const target = path.join(folder, relative);
  if (!isInside(folder, target) || relative === MANIFEST_NAME)
    throw new Error(`The output path ${relative} is not allowed in ${displayName(folder)}.`);
  const flaw = windowsFlaw(relative);
  if (flaw) throw new Error(`The output path ${relative} ${flaw}.`);
  if (isInput)
    throw new Error(`${displayName(target)} is an input, and would be overwritten. Choose another folder or filename.`);
}

/** The fingerprint of the version that a file holds. There is none if it has something that no run wrote. */
function versionOf(existing: Buffer, relative: string, earlier: EarlierOutput): Fingerprint | undefined {
  const recorded = earlier.files.get(relative) ?? [];
  const version = recorded.find((fingerprint) => matches(existing, fingerprint));
  if (version || !earlier.isConflicted) return version;

  // The merge has probably left markers in this file too.
  const text = existing.toString('latin1');
  const sides = hasConflictMarkers(text) ? sidesOf(text).map((side) => Buffer.from(side, 'latin1')) : [existing];
  const isKnown = (side: Buffer): boolean =>
    recorded.some((fingerprint) => matches(side, fingerprint)) || isPiecedTogether(side, recorded);
  return sides.every(isKnown) ? mergeableFingerprint(existing, recorded[0]) : undefined;
}

/** Sorts this run's files into the plan, and returns the manifest that lists them. */
function planFiles(files: PlannedFile[], { plan, earlier, stubs, warn, onFile }: Planning): OutputManifest {
  const manifest = emptyManifest();
  for (const file of files) {
    onFile?.();
    const target = path.join(plan.folder, file.path);
    const stub = stubs.recordOf(file.path);
    if (file.overwrite === false) {
      manifest.writtenOnce.set(file.path, { owner: file.packInfo?.owner, origin: file.origin });
      const list = stub ? plan.renewed : plan.missing;
      if (!isTaken(target)) list.push(file);
      continue;
    }
    const existing = readIfFile(target);
    if (existing && stub) {
      manifest.writtenOnce.set(file.path, stub);
      warn(`${displayName(target)} was written once, so it is kept. Delete it to have it generated from now on.`);
      continue;
    }
    const bytes = Buffer.isBuffer(file.contents) ? file.contents : Buffer.from(file.contents);
    const recorded = earlier.files.get(file.path);
    const fingerprint = file.packInfo?.isCopy ? wholeHash(bytes) : mergeableFingerprint(bytes, recorded?.[0]);
    manifest.files.set(file.path, fingerprint);
    if (!existing) {
      plan.missing.push({ ...file, contents: bytes });
    } else if (!isCurrent(existing, bytes)) {
      plan.outdated.push({ ...file, contents: bytes });
      const isEdited = !versionOf(existing, file.path, earlier);
      if (isEdited) plan.edited.push({ path: file.path, isListed: recorded !== undefined });
    }
  }
  // A line that ends a list has no comma, so the files that every spec has come last, where nothing is added after them.
  const ofItemsFirst = files.toSorted((a, b) => Number(!a.packInfo?.owner) - Number(!b.packInfo?.owner));
  for (const { path: relative, origin } of ofItemsFirst)
    if (origin && manifest.files.has(relative)) manifest.origins.set(relative, origin);
  return manifest;
}

/** Decides on the files of earlier runs that this one did not bring, and returns the entries that stay. */
function planLeftOvers(isLeftOver: (relative: string) => boolean, planning: Planning): OutputManifest {
  const { plan, earlier, stubs, warn, isSkipped, onFile } = planning;
  const kept = emptyManifest();
  for (const [relative, stub] of earlier.writtenOnce) {
    if (!isLeftOver(relative) || !isTaken(path.join(plan.folder, relative))) continue;
    kept.writtenOnce.set(relative, stub);
    if (!isSkipped?.(relative, stub.origin)) warn(stubs.describeLeftOver(relative, stub));
  }

  for (const [relative, recorded] of earlier.files) {
    onFile?.();
    const target = path.join(plan.folder, relative);
    if (!isLeftOver(relative) || kept.writtenOnce.has(relative)) continue;
    const existing = readIfFile(target);
    if (!existing) continue;
    const origin = earlier.origins.get(relative);
    const version = versionOf(existing, relative, earlier);
    if (isSkipped?.(relative, origin)) {
      kept.files.set(relative, version ?? recorded[0]!);
      if (origin) kept.origins.set(relative, origin);
    } else if (version) plan.stale.push(relative);
    else warn(`${displayName(target)} is no longer generated, but was edited, so it is kept.`);
  }
  return kept;
}

/**
 * The files that seemed to be there, but leave with a stale one. If `Pet.ts` becomes `pet.ts`, a file system that ignores
 * case finds the old file under the new name.
 */
function hiddenByStale(files: PlannedFile[], plan: OutputPlan): PlannedFile[] {
  const leaving = new Set(plan.stale.map(pathIdentity));
  const planned = new Set(filesToWrite(plan).map((file) => file.path));
  const inode = (relative: string): number | undefined =>
    fs.lstatSync(path.join(plan.folder, relative), { throwIfNoEntry: false })?.ino;
  const isLeaving = (relative: string): boolean =>
    leaving.has(pathIdentity(relative)) && plan.stale.some((stale) => inode(stale) === inode(relative));
  return files.filter((file) => !planned.has(file.path) && isLeaving(file.path));
}

function manifestText(
  files: PlannedFile[],
  fresh: OutputManifest,
  kept: OutputManifest,
  earlier: EarlierOutput,
): string {
  const manifest = {
    files: inEarlierPlaces(fresh.files, kept.files, earlier.files.keys()),
    writtenOnce: inEarlierPlaces(fresh.writtenOnce, kept.writtenOnce, earlier.writtenOnce.keys()),
    origins: inEarlierPlaces(fresh.origins, kept.origins, earlier.origins.keys()),
  };
  const entries = new Map(files.map((file) => [file.path, file.packInfo?.owner && file.packInfo.entry]));
  return printManifest(manifest, (relative) => entries.get(relative));
}

/**
 * Works out how to bring a folder up to date, and changes nothing. `inputs` are the files that the run read, which it must
 * not write over.
 */
export function planOutput(
  folder: string,
  files: PlannedFile[],
  inputs: string[],
  warn: (message: string) => void,
  options: PlanOptions = {},
): OutputPlan {
  const realFolder = realPath(folder);
  const read = new Set(inputs);
  const isInput = (relative: string): boolean =>
    read.has(path.join(folder, relative)) || read.has(path.join(realFolder, relative));
  for (const file of files) checkPath(folder, file.path, isInput(file.path));

  const earlier = readEarlierOutput(folder, warn);
  const stubs = new Stubs(folder, files, earlier.writtenOnce);
  stubs.check();

  const plan: OutputPlan = {
    folder,
    missing: [],
    outdated: [],
    renewed: [],
    edited: [],
    stale: [],
    manifest: undefined,
    isConflicted: earlier.isConflicted,
  };
  const planning = { ...options, plan, earlier, stubs, warn };
  const fresh = planFiles(files, planning);

  // A manifest comes with a checkout, so its paths are not trusted.
  const isLeftOver = (relative: string): boolean =>
    !fresh.files.has(path.posix.normalize(relative)) &&
    !fresh.writtenOnce.has(path.posix.normalize(relative)) &&
    !relative.includes('\0') &&
    !isInput(relative) &&
    isInside(realFolder, realPath(path.join(folder, relative)));
  const kept = planLeftOvers(isLeftOver, planning);
  plan.missing.push(...hiddenByStale(files, plan));

  const contents = Buffer.from(manifestText(files, fresh, kept, earlier));
  const existing = readIfFile(path.join(folder, MANIFEST_NAME));
  if (!existing || !saysTheSame(existing, contents)) plan.manifest = { path: MANIFEST_NAME, contents };
  return plan;
}

export function filesToWrite({ missing, outdated, renewed }: OutputPlan): PlannedFile[] {
  return [...missing, ...outdated, ...renewed];
}

export function hasWork(plan: OutputPlan): boolean {
  return plan.manifest !== undefined || plan.stale.length > 0 || filesToWrite(plan).length > 0;
}
