import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { displayName } from '../diagnostics/format.js';
import { asObject, isObject } from '../json/value.js';
import { decode, withUnixLineEnds } from '../load/read/decode.js';

export const MANIFEST_NAME = '.openapi-compiler.json';

const FORMAT_VERSION = 1;

/** What a file was generated from, and its path before any gulp plugin renamed it. */
export interface Origin {
  /** A URL, or a path relative to the output folder. It is empty for a file that another plugin made. */
  spec: string;
  path: string;
}

/** What earlier runs wrote into a folder, by relative path. */
export interface OutputManifest {
  /** The fingerprint of each generated file. */
  files: Map<string, string>;
  /** Kept apart from `files`, so that a release that does not know them never removes them. */
  writtenOnce: Set<string>;
  /** Only for gulp, where a run may see only some of the files. */
  origins: Map<string, Origin>;
}

export const emptyManifest = (): OutputManifest => ({ files: new Map(), writtenOnce: new Set(), origins: new Map() });

/** A checkout that changes line ends has not edited the file. Latin-1 keeps every byte of one that is not text. */
export function withoutCheckoutChanges(bytes: Buffer): Buffer {
  return bytes.includes('\r') ? Buffer.from(withUnixLineEnds(bytes.toString('latin1')), 'latin1') : bytes;
}

export function fingerprint(bytes: Buffer): string {
  return createHash('sha256').update(withoutCheckoutChanges(bytes)).digest('hex').slice(0, 32);
}

const sorted = <Value>(entries: Iterable<[string, Value]>): Record<string, Value> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

export function printManifest({ files, writtenOnce, origins }: OutputManifest): string {
  const bySpec = new Map<string, [string, string][]>();
  for (const [written, origin] of origins) {
    if (!bySpec.has(origin.spec)) bySpec.set(origin.spec, []);
    bySpec.get(origin.spec)!.push([written, origin.path]);
  }
  const stored = {
    version: FORMAT_VERSION,
    files: sorted(files),
    writtenOnce: writtenOnce.size ? [...writtenOnce].sort() : undefined,
    specs: bySpec.size ? sorted([...bySpec].map(([spec, paths]) => [spec, sorted(paths)])) : undefined,
  };
  return `${JSON.stringify(stored, undefined, 2)}\n`;
}

const textEntries = (value: unknown): [string, string][] =>
  Object.entries(asObject(value)).filter((entry): entry is [string, string] => typeof entry[1] === 'string');

export function readManifest(folder: string, warn: (message: string) => void): OutputManifest {
  const file = path.join(folder, MANIFEST_NAME);
  if (!fs.existsSync(file)) return emptyManifest();
  const { text } = decode(fs.readFileSync(file));
  let stored;
  try {
    stored = asObject(JSON.parse(text));
  } catch {
    // Most likely a merge conflict, which the warning below covers.
  }
  if (typeof stored?.version === 'number' && stored.version > FORMAT_VERSION) {
    throw new Error(
      `${displayName(file)} is from a newer release (format ${stored.version}). Upgrade gulp-openapi-compiler.`,
    );
  }
  if (!isObject(stored?.files)) warn(`${displayName(file)} is damaged, so files from earlier runs are not removed.`);
  const writtenOnce: unknown[] = Array.isArray(stored?.writtenOnce) ? stored.writtenOnce : [];
  return {
    files: new Map(textEntries(stored?.files)),
    writtenOnce: new Set(writtenOnce.filter((relative) => typeof relative === 'string')),
    origins: new Map(
      Object.entries(asObject(stored?.specs)).flatMap(([spec, paths]) =>
        textEntries(paths).map(([written, generated]) => [written, { spec, path: generated }]),
      ),
    ),
  };
}
