// `.openapi-compiler.json`, and how it is read.
import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { asObject, asString, asStrings, isObject, type Json, type JsonObject } from '../json/value.js';
import { decode } from '../load/read/decode.js';
import type { Owner } from '../render/pack-info.js';
import { hasConflictMarkers, sidesOf, withMendedCommas } from './conflicts.js';
import type { Fingerprint } from './fingerprint.js';
import { pendingManifests } from './staging.js';

export const MANIFEST_NAME = '.openapi-compiler.json';

/** The first two releases skip an entry whose form they do not know, and do not remove its file. */
export const FORMAT_VERSION = 1;

/** What a file was generated from, and its path before any gulp plugin renamed it. */
export interface Origin {
  /** A URL, or a path relative to the output folder. It is empty for a file that another plugin made. */
  spec: string;
  path: string;
}

/** A file that was written once. */
export interface Stub {
  /** Absent if its entry has no `each`, or if a release that kept no owners has listed it. */
  owner?: Owner | undefined;
  origin?: Origin | undefined;
}

/** What a run has put into a folder, by relative path. */
export interface OutputManifest {
  files: Map<string, Fingerprint>;
  /** Kept apart from `files`, so that a release that does not know them never removes them. */
  writtenOnce: Map<string, Stub>;
  /** Of `files`. Only for gulp, where a run may see only some of them. */
  origins: Map<string, Origin>;
}

/** All that is known of earlier runs: the manifest, or both sides of its conflict, and what killed runs had planned. */
export interface EarlierOutput extends Omit<OutputManifest, 'files'> {
  /** Each version that a run may have left of a file. */
  files: Map<string, Fingerprint[]>;
  isConflicted: boolean;
}

function parse(text: string): JsonObject | undefined {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return undefined;
  }
}

const parseLoosely = (text: string): JsonObject | undefined => parse(text) ?? parse(withMendedCommas(text));

function readFingerprint(stored: Json): Fingerprint | undefined {
  if (!Array.isArray(stored)) return asString(stored);
  const { by } = asObject(stored.at(-1));
  return by === 'line' || by === 'block' ? { by, hashes: asStrings(stored) } : undefined;
}

function readStub(stored: Json): Stub {
  const { kind, name, route, spec, generatedAs } = asObject(stored);
  const stub: Stub = {};
  if (typeof kind === 'string') stub.owner = { kind, name: asString(name), route: asString(route) };
  if (typeof spec === 'string' && typeof generatedAs === 'string') stub.origin = { spec, path: generatedAs };
  return stub;
}

function readStubs(stored: Json | undefined): [string, Stub][] {
  // The second release stored only the paths.
  if (Array.isArray(stored)) return asStrings(stored).map((relative) => [relative, {}]);
  return Object.entries(asObject(stored)).map(([relative, stub]) => [relative, readStub(stub)]);
}

/** If two versions of the manifest give one file different owners, neither can be trusted. */
function combineStubs(known: Stub | undefined, stub: Stub): Stub {
  if (!known || JSON.stringify(known.owner) === JSON.stringify(stub.owner)) return stub;
  return { origin: stub.origin };
}

function addManifest(earlier: EarlierOutput, stored: JsonObject): void {
  for (const [relative, entry] of Object.entries(asObject(stored.files))) {
    const fingerprint = readFingerprint(entry);
    if (fingerprint) earlier.files.set(relative, [...(earlier.files.get(relative) ?? []), fingerprint]);
  }
  for (const [relative, stub] of readStubs(stored.writtenOnce))
    earlier.writtenOnce.set(relative, combineStubs(earlier.writtenOnce.get(relative), stub));
  for (const [spec, paths] of Object.entries(asObject(stored.specs))) {
    for (const [written, generated] of Object.entries(asObject(paths)))
      if (typeof generated === 'string') earlier.origins.set(written, { spec, path: generated });
  }
}

function checkVersion(file: string, stored: JsonObject | undefined): void {
  if (typeof stored?.version !== 'number' || stored.version <= FORMAT_VERSION) return;
  throw new Error(
    `${displayName(file)} is from a newer release (format ${stored.version}). Upgrade gulp-openapi-compiler.`,
  );
}

export function readEarlierOutput(folder: string, warn: (message: string) => void): EarlierOutput {
  const earlier: EarlierOutput = { files: new Map(), writtenOnce: new Map(), origins: new Map(), isConflicted: false };
  const file = path.join(folder, MANIFEST_NAME);
  if (fs.existsSync(file)) {
    const { text } = decode(fs.readFileSync(file));
    earlier.isConflicted = hasConflictMarkers(text);
    const sides = earlier.isConflicted ? sidesOf(text) : [text];
    const manifests = sides.map(parseLoosely);
    for (const stored of manifests) checkVersion(file, stored);
    if (!manifests.every((stored) => isObject(stored?.files)))
      warn(`${displayName(file)} is damaged, so files from earlier runs are not removed.`);
    for (const stored of manifests) addManifest(earlier, stored ?? {});
  }
  // A pending manifest that was cut short is from a run that had not yet moved any file.
  for (const text of pendingManifests(folder)) addManifest(earlier, parse(text) ?? {});
  return earlier;
}
